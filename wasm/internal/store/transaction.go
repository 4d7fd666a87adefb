//go:build js && wasm

package store

import (
	"context"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// transaction keeps the first error of the requests issued on it.
type transaction struct {
	*idb.Transaction
	err error
}

func (t *transaction) on(name string, request func(*idb.ObjectStore) error) {
	if t.err != nil {
		return
	}
	var objects *idb.ObjectStore
	if objects, t.err = t.ObjectStore(name); t.err == nil {
		t.err = request(objects)
	}
}

func (t *transaction) put(name string, key, value any) {
	t.on(name, func(objects *idb.ObjectStore) error {
		_, err := objects.PutKey(js.ValueOf(key), js.ValueOf(value))
		return err
	})
}

func (t *transaction) delete(name string, keyOrRange any) {
	t.on(name, func(objects *idb.ObjectStore) error {
		_, err := objects.Delete(js.ValueOf(keyOrRange))
		return err
	})
}

// has waits for its answer. Go resumes inside the browser's callback, so the transaction stays open.
func (t *transaction) has(ctx context.Context, name, key string) bool {
	var count uint
	t.on(name, func(objects *idb.ObjectStore) error {
		request, err := objects.CountKey(js.ValueOf(key))
		if err == nil {
			count, err = request.Await(ctx)
		}
		return err
	})
	return count > 0
}

func (t *transaction) keys(ctx context.Context, name string) (keys []js.Value) {
	t.on(name, func(objects *idb.ObjectStore) error {
		request, err := objects.GetAllKeys()
		if err == nil {
			keys, err = request.Await(ctx)
		}
		return err
	})
	return keys
}

// entries gives each [key, value] that matches a query.
func (t *transaction) entries(ctx context.Context, q query) []any {
	entries := []any{}
	t.on(q.store, func(objects *idb.ObjectStore) error {
		request, err := objects.OpenCursorKey(q.keys, idb.CursorNext)
		if err != nil {
			return err
		}
		return request.Iter(ctx, func(cursor *idb.CursorWithValue) error {
			key, err := cursor.Key()
			if err != nil {
				return err
			}
			value, err := cursor.Value()
			entries = append(entries, []any{key, value})
			return err
		})
	})
	return entries
}
