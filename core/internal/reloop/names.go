package main

import (
	"bytes"
	"encoding/binary"
)

// More of the runtime's layout: pcHeader, _func, moduledata and inlinedCall.
const (
	headerNames = 32

	functionName      = 4
	functionDataCount = 43

	// Which of a function's tables, and which of its data, describe the calls that were inlined into it.
	inlinedTable, inlinedData = 2, 3

	inlinedSize, inlinedName, inlinedStartLine = 16, 4, 12
)

// anyName stands for every name that is dropped. The runtime parses a method's name
// when it is called on a nil pointer, so this one has that form.
const anyName = "go.(*Type).Method"

// dropNames takes the functions' names out of a crash's traceback. The runtime tells its own functions
// and reflect's by their names, so those stay. The table starts at the given address of the memory.
func dropNames(memory []byte, address int) {
	table := memory[address:]
	names, list := table[field(table, headerNames):field(table, headerUnits)], table[field(table, headerList):]
	values := table[field(table, headerValues):]
	// The module's record starts with the addresses of the table and of the names.
	start := binary.LittleEndian.AppendUint64(nil, uint64(address))
	start = binary.LittleEndian.AppendUint64(start, uint64(address+field(table, headerNames)))
	if bytes.Count(memory, start) != 1 {
		return
	}
	functionData := memory[field(memory, bytes.Index(memory, start)+8*functionDataWord):]

	// The runtime reads the offset 0 as no name.
	kept := []byte("\x00" + anyName + "\x00")
	for i := range field(table, headerFunctions) {
		function := list[field(list, 8*i+4):]
		name, _, _ := bytes.Cut(names[field(function, functionName):], []byte{0})
		at := 1
		if bytes.HasPrefix(name, []byte("runtime")) || bytes.HasPrefix(name, []byte("reflect.")) {
			at = len(kept)
			kept = append(append(kept, name...), 0)
		}
		binary.LittleEndian.PutUint32(function[functionName:], uint32(at))
		dropInlinedNames(function, values, functionData)
	}
	clear(names)
	copy(names, kept)
}

// dropInlinedNames leaves what recover needs of an inlined call: its kind, and its place in the caller.
func dropInlinedNames(function, values, functionData []byte) {
	tables := field(function, functionTableCount)
	if tables <= inlinedTable || function[functionDataCount] <= inlinedData {
		return
	}
	indices, calls := field(function, functionTables+4*inlinedTable), field(function, functionTables+4*(tables+inlinedData))
	if indices == 0 || calls == noData {
		return
	}
	for i := range largestValue(values[indices:]) + 1 {
		call := functionData[calls+i*inlinedSize:]
		clear(call[inlinedName:][:4])
		clear(call[inlinedStartLine:][:4])
	}
}

// largestValue reads a table as valueTable does. Its values start from −1, and its steps have their sign in the lowest bit.
func largestValue(data []byte) int {
	r, value, largest := reader{rest: valueTable(data)}, -1, -1
	for len(r.rest) > 1 {
		step := int(r.number())
		value += step>>1 ^ -(step & 1)
		largest = max(largest, value)
		r.number()
	}
	return largest
}
