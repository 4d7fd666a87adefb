//go:build js && wasm

package main

import (
	"runtime"
	"runtime/debug"
	"time"
)

// ballast puts off garbage collection, which is slow in wasm, until there is
// enough garbage to be worth it.
var ballast []byte

// garbagePercent is how much garbage may gather, beside the memory in use.
var garbagePercent = 100

// putOffCollecting makes room for garbage. Making the ballast starts a collection, which would
// delay a worker's first answer. So until the first one, the collector's own setting gives the room.
func putOffCollecting() {
	debug.SetGCPercent(800)
	runtime.SetFinalizer(new([32]byte), func(*[32]byte) {
		ballast = make([]byte, 16<<20)
		debug.SetGCPercent(garbagePercent)
	})
}

// largeRequest is the size of a request, in bytes, from which memory matters more than time.
const largeRequest = 1_500_000

// collectOften is for such work. It gives the function that ends this.
func collectOften() (end func()) {
	usual := garbagePercent
	garbagePercent = 30
	debug.SetGCPercent(garbagePercent)
	return func() {
		garbagePercent = usual
		debug.SetGCPercent(usual)
	}
}

// restBeforeCollecting is the pause in calls after which garbage is collected, so that
// this seldom falls within an answer that someone waits for.
const restBeforeCollecting = 200 * time.Millisecond

var collectAtRest = time.AfterFunc(time.Hour, runtime.GC)
