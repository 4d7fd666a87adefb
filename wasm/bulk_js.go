package main

import (
	"strings"
	"syscall/js"
	"unsafe"
)

// putInto gives the list its place in a parsed answer, as a plain array.
func (b bulk) putInto(answer js.Value) {
	reflect, last := js.Global().Get("Reflect"), len(b.path)-1
	for _, key := range b.path[:last] {
		answer = reflect.Call("get", answer, key)
	}
	reflect.Call("set", answer, b.path[last], b.array())
}

func (b bulk) array() js.Value {
	global := js.Global()
	if b.lines != nil {
		return global.Get("String").New(strings.Join(b.lines, "\n")).Call("split", "\n")
	}
	bytes := global.Get("Uint8Array").New(8 * len(b.numbers))
	js.CopyBytesToJS(bytes, unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(b.numbers))), 8*len(b.numbers)))
	return global.Get("Array").Call("from", global.Get("Float64Array").New(bytes.Get("buffer")))
}
