//go:build js && wasm

package main

import (
	"syscall/js"

	"tailweight/wasm/internal/store"
)

// storeOperations pass the page's records through as they are, never copied into Go.
// Each answers with anything that js.ValueOf takes.
var storeOperations = map[string]func(request js.Value) (any, error){
	"list":  func(js.Value) (any, error) { return store.List() },
	"sweep": func(js.Value) (any, error) { return nil, store.Sweep() },
	"load":  func(r js.Value) (any, error) { return store.Load(idOf(r)) },
	"save": func(r js.Value) (any, error) {
		return nil, store.Save(idOf(r), r.Get("summary"), r.Get("analysis"), r.Get("title"), r.Get("blocks"))
	},
	"saveBlock":   func(r js.Value) (any, error) { return nil, store.SaveBlock(idOf(r), r.Get("key"), r.Get("block")) },
	"saveSummary": func(r js.Value) (any, error) { return nil, store.SaveSummary(idOf(r), r.Get("summary")) },
	"rename":      func(r js.Value) (any, error) { return nil, store.Rename(idOf(r), r.Get("title").String()) },
	"delete":      func(r js.Value) (any, error) { return nil, store.Delete(idOf(r), r.Get("summary"), r.Get("remains")) },
	"purge":       func(r js.Value) (any, error) { return nil, store.Purge(idOf(r)) },
}

func idOf(request js.Value) string { return request.Get("id").String() }
