//go:build js && wasm

package store

import (
	"context"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// transaction keeps the first error of the writes issued on it.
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

// entries gives each [key, value] that matches a key, a range or, if undefined, all.
func (t *transaction) entries(ctx context.Context, name string, query js.Value) ([]any, error) {
	entries := []any{}
	t.on(name, func(objects *idb.ObjectStore) error {
		request, err := objects.OpenCursorKey(query, idb.CursorNext)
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
	return entries, t.err
}
