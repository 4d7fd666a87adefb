//go:build js && wasm

package main

import (
	"math"
	"slices"
	"strings"
	"syscall/js"
	"unsafe"
)

// bulk is a long list that crosses to the page beside the JSON, as writing and parsing it would take longer than a fit.
type bulk struct {
	path    []any // the keys and indices that lead to its place in the answer
	numbers []float64
	lines   []string
	bytes   []byte
}

// bulky is an answer that has such lists. Taking them leaves empty ones in their places.
type bulky interface{ takeBulk() bulkLists }

// bulkLists gathers an answer's lists.
type bulkLists []bulk

func (lists *bulkLists) takeNumbers(numbers *[]float64, path ...any) {
	// What is not finite stays for the JSON to refuse.
	if !slices.ContainsFunc(*numbers, isNotFinite) {
		*lists = append(*lists, bulk{path: path, numbers: *numbers})
		*numbers = []float64{}
	}
}

func (lists *bulkLists) takeLines(lines *[]string, path ...any) {
	if len(*lines) > 0 {
		*lists = append(*lists, bulk{path: path, lines: *lines})
		*lines = []string{}
	}
}

func (a fitAnswer) takeBulk() (lists bulkLists) {
	paths := a.Paths
	if paths == nil {
		return nil
	}
	lists.takeNumbers(&paths.Returns, "paths", "returns")
	lists.takeNumbers(&paths.VaR, "paths", "var")
	lists.takeNumbers(&paths.ES, "paths", "es")
	for level := range paths.Fan {
		lists.takeNumbers(&paths.Fan[level], "paths", "fan", level)
	}
	lists.takeLines(&paths.Dates, "paths", "dates")
	return lists
}

func (r *returnsOverTime) takeBulk() (lists bulkLists) {
	lists.takeNumbers(&r.Returns, "returns")
	lists.takeLines(&r.Dates, "dates")
	return lists
}

func (f *workbookFile) takeBulk() bulkLists {
	lists := bulkLists{{path: []any{"bytes"}, bytes: f.Bytes}}
	f.Bytes = nil
	return lists
}

func isNotFinite(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }

// putBeside gives a parsed answer the lists, in its field "bulk". The page puts them in their places.
func (lists bulkLists) putBeside(answer js.Value) {
	var all []any
	for _, list := range lists {
		all = append(all, []any{list.path, list.items()})
	}
	answer.Set("bulk", all)
}

func (b bulk) items() any {
	if b.lines != nil {
		return strings.Join(b.lines, "\n")
	}
	if b.bytes != nil {
		return bytesInJS(b.bytes)
	}
	bytes := bytesInJS(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(b.numbers))), 8*len(b.numbers)))
	return js.Global().Get("Float64Array").New(bytes.Get("buffer"))
}

func bytesInJS(bytes []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(bytes))
	js.CopyBytesToJS(array, bytes)
	return array
}
