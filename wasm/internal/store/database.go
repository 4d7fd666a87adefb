//go:build js && wasm

package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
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

var objectStores = []string{summaries, analyses, titles, blocks}

var (
	errMissing    = errors.New("this browser offers no storage here")
	errUnfinished = errors.New("the database lacks some of its stores")
)

// transact runs work in one transaction on a connection of its own. Held open,
// a connection would be closed unannounced when another tab clears the storage.
func transact(mode idb.TransactionMode, work func(context.Context, *transaction) error) error {
	db, err := open()
	if err != nil {
		return explain(err)
	}
	defer db.Close()
	ctx, cancel := context.WithTimeout(context.Background(), transactionTimeout)
	defer cancel()
	begun, err := db.Transaction(mode, objectStores[0], objectStores[1:]...)
	if err != nil {
		return explain(err)
	}
	// A request whose context ends reports no error of its own.
	return explain(cmp.Or(work(ctx, &transaction{Transaction: begun}), ctx.Err()))
}

// open gives the database with all its stores. The first release could leave it
// at version 1 without some. Every write spans them all, so nothing was ever kept
// in such a database, and it is made afresh.
func open() (*idb.Database, error) {
	ctx, cancel := context.WithTimeout(context.Background(), openTimeout)
	defer cancel()
	db, err := connect(ctx)
	if err != nil || hasAllStores(db) {
		return db, err
	}
	version, err := db.Version()
	if err := cmp.Or(err, db.Close()); err != nil || version != 1 {
		return nil, cmp.Or(err, errUnfinished)
	}
	// Requests are served in order, so the deletion needs no wait of its own.
	if _, err := callIndexedDB("deleteDatabase"); err != nil {
		return nil, err
	}
	return connect(ctx)
}

func hasAllStores(db *idb.Database) bool {
	names, err := db.ObjectStoreNames()
	return err != nil || !slices.ContainsFunc(objectStores, func(name string) bool { return !slices.Contains(names, name) })
}

// connect opens the database at whatever version it has, creating it at version 1.
func connect(ctx context.Context) (*idb.Database, error) {
	opening, err := callIndexedDB("open")
	if err != nil {
		return nil, err
	}
	// The library hides the request, which alone can abort an upgrade. So it is handed ours.
	handOver := js.FuncOf(func(js.Value, []js.Value) any { return opening })
	defer handOver.Release()
	factory, err := idb.WrapFactory(js.ValueOf(map[string]any{"open": handOver}))
	if err != nil {
		return nil, err
	}
	var createErr error
	// The upgrader outlives the wait: an open that ends late must still create its
	// stores. It returns nil because the library panics on an error.
	request, err := factory.Open(context.Background(), databaseName, 0, func(db *idb.Database, _, _ uint) error {
		for _, name := range objectStores {
			if _, createErr = db.CreateObjectStore(name, idb.ObjectStoreOptions{}); createErr != nil {
				// This fails only if the browser has aborted it already.
				_, _ = callSafely(func() js.Value { return opening.Get("transaction").Call("abort") })
				break
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	db, err := request.Await(ctx)
	return db, cmp.Or(ctx.Err(), createErr, err)
}

// callIndexedDB calls a method of the browser's factory on our database.
func callIndexedDB(method string) (js.Value, error) {
	// Reflect turns a getter that throws into a panic that can be recovered.
	factory, err := callSafely(func() js.Value { return js.Global().Get("Reflect").Call("get", js.Global(), "indexedDB") })
	if err != nil || !factory.Truthy() {
		return js.Value{}, errMissing
	}
	return callSafely(func() js.Value { return factory.Call(method, databaseName) })
}

// callSafely gives what JavaScript throws as an error.
func callSafely(call func() js.Value) (value js.Value, err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = errors.New(strings.TrimPrefix(fmt.Sprint(thrown), "JavaScript error: "))
		}
	}()
	return call(), nil
}

// explain gives a storage failure as a cause that the page can put in a sentence.
func explain(err error) error {
	switch {
	case err == nil, errors.Is(err, errMissing):
		return err
	case errors.Is(err, idb.NewDOMException("QuotaExceededError")):
		return errors.New("the browser's storage is full; delete analyses that you no longer need")
	case errors.Is(err, errUnfinished):
		return errors.New("a newer release of Tailweight has rearranged the storage here; reload the page to get it")
	case errors.Is(err, context.DeadlineExceeded):
		return errors.New("the browser's storage does not answer; close Tailweight's other tabs")
	}
	return fmt.Errorf("the browser has blocked its storage (%w)", err)
}
