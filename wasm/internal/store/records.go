//go:build js && wasm

// Package store keeps analyses in IndexedDB.
//
// Version 1 of the database "tailweight" has four object stores:
//
//	summaries  id → what the list shows
//	analyses   id → data, settings and, once finished, the result
//	titles     id → the name that the user gave
//	blocks     [id, index] → a finished block of an unfinished study
//
// Every change is one transaction that only writes. Titles stand apart so that
// a rename in one tab and a refit in another can't undo each other.
package store

import (
	"context"
	"errors"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

const (
	summaries = "summaries"
	analyses  = "analyses"
	titles    = "titles"
	blocks    = "blocks"
)

// Save writes an analysis and its summary. A finished one no longer needs its blocks.
func Save(id string, summary, analysis js.Value) error {
	return write(func(t *transaction) {
		t.put(analyses, id, analysis)
		t.put(summaries, id, summary)
		if analysis.Get("result").Truthy() {
			t.delete(blocks, blocksOf(id))
		}
	})
}

// SaveBlock writes one finished block of a study.
func SaveBlock(id string, index int, block js.Value) error {
	return write(func(t *transaction) { t.put(blocks, []any{id, index}, block) })
}

// Rename gives an analysis the user's own title.
func Rename(id, title string) error {
	return write(func(t *transaction) { t.put(titles, id, title) })
}

// Delete removes all that is kept of an analysis.
func Delete(id string) error {
	return write(func(t *transaction) {
		t.delete(summaries, id)
		t.delete(analyses, id)
		t.delete(titles, id)
		t.delete(blocks, blocksOf(id))
	})
}

// List gives {summaries, titles}, each a list of [key, value].
func List() (map[string]any, error) {
	return read(map[string]js.Value{summaries: js.Undefined(), titles: js.Undefined()})
}

// Load gives {analyses, titles, blocks} of one id, each a list of [key, value].
func Load(id string) (map[string]any, error) {
	return read(map[string]js.Value{analyses: js.ValueOf(id), titles: js.ValueOf(id), blocks: blocksOf(id)})
}

// blocksOf is the range of an analysis' block keys: an array sorts after every number.
func blocksOf(id string) js.Value {
	return js.Global().Get("IDBKeyRange").Call("bound", []any{id}, []any{id, []any{}})
}

// read gives the entries of each store that match its query, as of one moment.
func read(queries map[string]js.Value) (map[string]any, error) {
	found := map[string]any{}
	err := transact(idb.TransactionReadOnly, func(ctx context.Context, t *transaction) error {
		for name, query := range queries {
			entries, err := t.entries(ctx, name, query)
			if err != nil {
				return err
			}
			found[name] = entries
		}
		return nil
	})
	return found, err
}

// write issues every request and then waits at once: only the transaction tells
// of a full disk, and it must be awaited before it has finished.
func write(issue func(*transaction)) error {
	return transact(idb.TransactionReadWrite, func(ctx context.Context, t *transaction) error {
		if issue(t); t.err != nil {
			return errors.Join(t.err, t.Abort())
		}
		return t.Await(ctx)
	})
}
