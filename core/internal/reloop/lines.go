package main

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's pcHeader and _func, in runtime/symtab.go and runtime2.go.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	headerFunctions = 8
	headerUnits     = 40 // the files of each compilation unit, followed by the files' names
	headerValues    = 56 // the tables of values by program counter
	headerList      = 64

	functionStackDepths = 16
	functionFiles       = 20
	functionLines       = 24
	functionTableCount  = 28
	functionUnit        = 32
	functionStartLine   = 36
	functionTables      = 44

	noData = 1<<32 - 1 // in place of the offset of a function's data
)

func field(b []byte, at int) int { return int(binary.LittleEndian.Uint32(b[at:])) }

// findTable gives the address of the runtime's table of functions, unless something else looks like it too.
func findTable(memory []byte) (address int, found bool) {
	return bytes.Index(memory, []byte(tableMagic)), bytes.Count(memory, []byte(tableMagic)) == 1
}

// dropLines zeros the runtime's record of files, line numbers and names, which only a
// crash's traceback reads and -ldflags=-s leaves in. The
// tables that the collector and recover read stay as they are.
func dropLines(memory []byte) {
	address, found := findTable(memory)
	if !found {
		return
	}
	dropNames(memory, address)
	table := memory[address:]
	values, list := table[field(table, headerValues):field(table, headerList)], table[field(table, headerList):]

	kept, moved := []byte{0}, map[int]int{0: 0}
	keep := func(function []byte, at int) {
		from := field(function, at)
		if _, known := moved[from]; !known {
			moved[from], kept = len(kept), append(kept, valueTable(values[from:])...)
		}
		binary.LittleEndian.PutUint32(function[at:], uint32(moved[from]))
	}
	for i := range field(table, headerFunctions) {
		function := list[field(list, 8*i+4):]
		for _, at := range []int{functionFiles, functionLines, functionUnit, functionStartLine} {
			clear(function[at : at+4])
		}
		dropArgumentRecords(function)
		keep(function, functionStackDepths)
		for j := range field(function, functionTableCount) {
			keep(function, functionTables+4*j)
		}
	}
	clear(values)
	copy(values, kept)
	clear(table[field(table, headerUnits):field(table, headerValues)])
}

// dropArgumentRecords unlinks what a traceback needs to print a function's arguments, and the
// places where a signal may stop it. There are no signals in wasm.
func dropArgumentRecords(function []byte) {
	const unsafePointsTable, liveArgumentsTable, argumentsData, liveArgumentsData = 0, 3, 5, 6
	tables := field(function, functionTableCount)
	for _, table := range []int{unsafePointsTable, liveArgumentsTable} {
		if table < tables {
			clear(function[functionTables+4*table:][:4])
		}
	}
	for _, data := range []int{argumentsData, liveArgumentsData} {
		if data < int(function[functionDataCount]) {
			binary.LittleEndian.PutUint32(function[functionTables+4*(tables+data):], noData)
		}
	}
}

// valueTable gives the table that data begins with: pairs of steps in value and in
// program counter, ended by a zero step in value that is not the first.
func valueTable(data []byte) []byte {
	r := reader{rest: data}
	for isFirst := true; r.number() != 0 || isFirst; isFirst = false {
		r.number()
	}
	return data[:len(data)-len(r.rest)]
}
