//go:build js && wasm

package main

import "tailweight/wasm/internal/store"

// addStoreOperations passes records through as they are, never copied into Go.
func addStoreOperations(operations map[string]operation) {
	id := func(c call) string { return c.request.Get("id").String() }
	operations["list"] = func(call) (any, error) { return store.List() }
	operations["load"] = func(c call) (any, error) { return store.Load(id(c)) }
	operations["delete"] = func(c call) (any, error) { return nil, store.Delete(id(c)) }
	operations["rename"] = func(c call) (any, error) { return nil, store.Rename(id(c), c.request.Get("title").String()) }
	operations["save"] = func(c call) (any, error) {
		return nil, store.Save(id(c), c.request.Get("summary"), c.request.Get("analysis"))
	}
	operations["saveBlock"] = func(c call) (any, error) {
		return nil, store.SaveBlock(id(c), c.request.Get("index").Int(), c.request.Get("block"))
	}
}
