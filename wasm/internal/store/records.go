//go:build js && wasm

// Package store keeps analyses in IndexedDB.
//
// All copies of the page on a host share the database "tailweight", and raising
// its version would lock the older ones out. So it stays at version 1, with four
// object stores, and each record has a version of its own. The first release wrote:
//
//	summaries  id → what the list shows
//	analyses   id → data, settings and, once finished, the result
//	titles     id → the name that the user gave
//	blocks     [id, index] → a finished block of an unfinished study
//
// What that release would misread lies under keys that it never asks for:
//
//	analyses   ["summary", id] → the summary of an analysis of version 2 or later
//	analyses   ["deleted", id] → {analysis, title, blocks}, until it is purged
//	analyses   ["deleted summary", id] → {id, title, deleted: when}
//	blocks     [id, [revision, index]] → a block by that revision of the engine
//
// Every change is one transaction. Titles stand apart so that a rename in one
// tab and a refit in another can't undo each other.
package store

import (
	"context"
	"errors"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// The object stores.
const (
	summaries = "summaries"
	analyses  = "analyses"
	titles    = "titles"
	blocks    = "blocks"
)

// The first parts of the keys in analyses that are no id.
const (
	laterSummary   = "summary"
	deleted        = "deleted"
	deletedSummary = "deleted summary"
)

// Save writes an analysis and its summary, and its title and [key, block] pairs
// if they are given. A finished one no longer needs its blocks.
func Save(id string, summary, analysis, title, keyedBlocks js.Value) error {
	return write(func(_ context.Context, t *transaction) {
		t.put(analyses, id, analysis)
		if analysis.Get("version").Equal(js.ValueOf(1)) {
			t.put(summaries, id, summary)
			t.delete(analyses, []any{laterSummary, id})
		} else {
			t.put(analyses, []any{laterSummary, id}, summary)
			t.delete(summaries, id)
		}
		if title.Truthy() {
			t.put(titles, id, title)
		}
		for i := 0; keyedBlocks.Truthy() && i < keyedBlocks.Length(); i++ {
			t.put(blocks, []any{id, keyedBlocks.Index(i).Index(0)}, keyedBlocks.Index(i).Index(1))
		}
		if analysis.Get("result").Truthy() {
			t.delete(blocks, keysUnder(id))
		}
		t.purge(id)
	})
}

// SaveBlock writes one finished block of a study, unless the study has been deleted.
func SaveBlock(id string, key, block js.Value) error {
	return write(func(ctx context.Context, t *transaction) {
		if t.has(ctx, analyses, id) {
			t.put(blocks, []any{id, key}, block)
		}
	})
}

// Rename gives an analysis the user's own title.
func Rename(id, title string) error {
	return write(func(ctx context.Context, t *transaction) {
		if t.has(ctx, analyses, id) {
			t.put(titles, id, title)
		}
	})
}

// SaveSummary replaces the summary of an analysis of version 2 or later, unless that has been deleted.
func SaveSummary(id string, summary js.Value) error {
	return write(func(ctx context.Context, t *transaction) {
		if t.has(ctx, analyses, id) {
			t.put(analyses, []any{laterSummary, id}, summary)
		}
	})
}

// Delete removes an analysis. What is given as its remains is kept, under their summary.
func Delete(id string, summary, remains js.Value) error {
	return write(func(_ context.Context, t *transaction) {
		t.delete(summaries, id)
		t.delete(analyses, []any{laterSummary, id})
		t.delete(analyses, id)
		t.delete(titles, id)
		t.delete(blocks, keysUnder(id))
		if remains.Truthy() {
			t.put(analyses, []any{deleted, id}, remains)
			t.put(analyses, []any{deletedSummary, id}, summary)
		}
	})
}

// Purge removes the remains of a deleted analysis.
func Purge(id string) error {
	return write(func(_ context.Context, t *transaction) { t.purge(id) })
}

func (t *transaction) purge(id string) {
	t.delete(analyses, []any{deleted, id})
	t.delete(analyses, []any{deletedSummary, id})
}

// Sweep removes the blocks that belong to no analysis, which the first release leaves behind.
func Sweep() error {
	return write(func(ctx context.Context, t *transaction) {
		seen := map[string]bool{}
		for _, key := range t.keys(ctx, blocks) {
			if key.Type() != js.TypeObject || key.Index(0).Type() != js.TypeString {
				continue
			}
			if id := key.Index(0).String(); !seen[id] {
				if seen[id] = true; !t.has(ctx, analyses, id) {
					t.delete(blocks, keysUnder(id))
				}
			}
		}
	})
}

// List gives {summaries, laterSummaries, deleted, titles}, each a list of [key, value].
func List() (map[string]any, error) {
	return read(map[string]query{
		"summaries":      {summaries, js.Undefined()},
		"laterSummaries": {analyses, keysUnder(laterSummary)},
		"deleted":        {analyses, keysUnder(deletedSummary)},
		"titles":         {titles, js.Undefined()},
	})
}

// Load gives {analyses, titles, blocks, deleted} of one id, each a list of [key, value].
func Load(id string) (map[string]any, error) {
	return read(map[string]query{
		"analyses": {analyses, js.ValueOf(id)},
		"titles":   {titles, js.ValueOf(id)},
		"blocks":   {blocks, keysUnder(id)},
		"deleted":  {analyses, js.ValueOf([]any{deleted, id})},
	})
}

// keysUnder is the range of the arrays that begin with a text: no text sorts between it and itself with a NUL.
func keysUnder(first string) js.Value {
	return js.Global().Get("IDBKeyRange").Call("bound", []any{first}, []any{first + "\x00"}, false, true)
}

// query names a key of a store, a range of them or, if undefined, all.
type query struct {
	store string
	keys  js.Value
}

// read gives the entries that match each query, as of one moment.
func read(queries map[string]query) (map[string]any, error) {
	found := map[string]any{}
	err := transact(idb.TransactionReadOnly, func(ctx context.Context, t *transaction) error {
		for name, q := range queries {
			found[name] = t.entries(ctx, q)
		}
		return t.err
	})
	return found, err
}

// write issues every request and then waits at once: only the transaction tells
// of a full disk, and it must be awaited before it has finished.
func write(issue func(context.Context, *transaction)) error {
	return transact(idb.TransactionReadWrite, func(ctx context.Context, t *transaction) error {
		if issue(ctx, t); t.err != nil {
			return errors.Join(t.err, t.Abort())
		}
		return t.Await(ctx)
	})
}
