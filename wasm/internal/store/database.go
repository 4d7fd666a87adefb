//go:build js && wasm

package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"syscall/js"
	"time"

	"github.com/hack-pad/go-indexeddb/idb"
)

const (
	databaseName = "tailweight"
	// A blocked open is never reported, so it is known by its silence.
	openTimeout        = 8 * time.Second
	transactionTimeout = time.Minute
)

// upgrades[v] takes the database from version v to v+1. Released steps never change.
var upgrades = []func(*idb.Database) error{
	func(db *idb.Database) error {
		for _, name := range []string{summaries, analyses, titles, blocks} {
			if _, err := db.CreateObjectStore(name, idb.ObjectStoreOptions{}); err != nil {
				return err
			}
		}
		return nil
	},
}

var errMissing = errors.New("this browser offers no storage here")

// transact runs work in one transaction on a connection of its own. Held open,
// a connection would be closed unannounced by another tab's upgrade.
func transact(mode idb.TransactionMode, work func(context.Context, *transaction) error) error {
	db, err := open()
	if err != nil {
		return explain(err)
	}
	defer db.Close()
	ctx, cancel := context.WithTimeout(context.Background(), transactionTimeout)
	defer cancel()
	begun, err := db.Transaction(mode, summaries, analyses, titles, blocks)
	if err != nil {
		return explain(err)
	}
	// A request whose context ends reports no error of its own.
	return explain(cmp.Or(work(ctx, &transaction{Transaction: begun}), ctx.Err()))
}

func open() (*idb.Database, error) {
	// Reflect turns a getter that throws into a panic that can be recovered.
	indexedDB, err := func() (value js.Value, err error) {
		defer func() {
			if recover() != nil {
				err = errMissing
			}
		}()
		return js.Global().Get("Reflect").Call("get", js.Global(), "indexedDB"), nil
	}()
	if err != nil || !indexedDB.Truthy() {
		return nil, errMissing
	}
	factory, err := idb.WrapFactory(indexedDB)
	if err != nil {
		return nil, err
	}
	var upgradeErr error
	// The upgrader outlives the wait: an open that ends late must still create its
	// stores. It returns nil because the library panics on an error.
	request, err := factory.Open(context.Background(), databaseName, uint(len(upgrades)), func(db *idb.Database, from, _ uint) error {
		for _, upgrade := range upgrades[from:] {
			if upgradeErr = upgrade(db); upgradeErr != nil {
				break
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), openTimeout)
	defer cancel()
	db, err := request.Await(ctx)
	return db, cmp.Or(ctx.Err(), upgradeErr, err)
}

// explain gives a storage failure as a cause that the page can put in a sentence.
func explain(err error) error {
	switch {
	case err == nil, errors.Is(err, errMissing):
		return err
	case errors.Is(err, idb.NewDOMException("QuotaExceededError")):
		return errors.New("the browser's storage is full; delete analyses that you no longer need")
	case errors.Is(err, idb.NewDOMException("VersionError")):
		return errors.New("a newer release of Tailweight has stored analyses here; reload the page to get it")
	case errors.Is(err, context.DeadlineExceeded):
		return errors.New("the browser's storage does not answer; close Tailweight's other tabs")
	}
	return fmt.Errorf("the browser has blocked its storage (%w)", err)
}
