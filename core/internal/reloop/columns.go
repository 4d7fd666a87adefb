package main

import (
	"bytes"
	"encoding/binary"
)

// column is a list of 32-bit numbers in the memory, which rise by about the same step. Gzip can't shorten those, but it can their differences.
type column struct{ address, stride, count, step int }

// The runtime's findfunctab says where in its list of functions to start a search. In wasm each function
// has 16 buckets of 20 bytes there, which all hold its own number. That is a fifth of the file.
const bucketSize, bucketsOfFunction = 20, 16

func bucketsOf(function int) []byte {
	bucket := make([]byte, bucketSize)
	binary.LittleEndian.PutUint32(bucket, uint32(function))
	return bytes.Repeat(bucket, bucketsOfFunction)
}

// keepFirstBuckets clears all but the bucket of each function that is read. If another were read,
// its zero would make the search longer, but not wrong.
func keepFirstBuckets(memory []byte) column {
	c := column{stride: bucketSize * bucketsOfFunction, step: 1}
	c.address = bytes.Index(memory, append(bucketsOf(1), bucketsOf(2)...)) - c.stride
	for ; c.address >= 0 && bytes.HasPrefix(memory[c.address+c.count*c.stride:], bucketsOf(c.count)); c.count++ {
		clear(memory[c.address+c.count*c.stride:][bucketSize:c.stride])
	}
	return c
}

// functionList gives the two columns of the runtime's list of functions: each one's number, and the place of its record.
func functionList(memory []byte) []column {
	table, found := findTable(memory)
	if !found {
		return nil
	}
	address, count := table+field(memory, table+headerList), field(memory, table+headerFunctions)
	return []column{{address, 8, count, 1}, {address + 4, 8, count, 0}}
}

// storeDifferences leaves only differences in the memory's columns, and adds a start function that adds them up again.
func storeDifferences(memory []byte, sections map[byte][]byte) {
	imported, isRead := countImports(sections[importSection])
	if !isRead || sections[startSection] != nil {
		return
	}
	body := []byte{1, 1, typeI32}
	for _, c := range append(functionList(memory), keepFirstBuckets(memory)) {
		if c.count > 1 {
			c.subtract(memory)
			body = c.appendSum(body)
		}
	}
	addEntry := func(id byte, entry []byte) (index int) {
		r := reader{rest: sections[id]}
		index = r.number()
		sections[id] = append(append(appendNumber(nil, index+1), r.rest...), entry...)
		return index
	}
	signature := addEntry(typeSection, []byte{typeFunction, 0, 0})
	addEntry(functionSection, appendNumber(nil, signature))
	sections[startSection] = appendNumber(nil, imported+addEntry(codeSection, appendSized(nil, append(body, opEnd))))
}

func (c column) subtract(memory []byte) {
	for at := c.address + (c.count-1)*c.stride; at > c.address; at -= c.stride {
		binary.LittleEndian.PutUint32(memory[at:], uint32(field(memory, at)-field(memory, at-c.stride)-c.step))
	}
}

// appendSum writes the loop that undoes subtract. Its local 0 is the address of the number before.
func (c column) appendSum(code []byte) []byte {
	const alignment = 2
	code = append(appendConstant(code, c.address), opLocalSet, 0, opLoop, noResult, opLocalGet, 0)
	code = appendNumber(append(code, opLocalGet, 0, opI32Load, alignment), c.stride)
	code = append(code, opLocalGet, 0, opI32Load, alignment, 0, opI32Add)
	code = appendNumber(append(appendConstant(code, c.step), opI32Add, opI32Store, alignment), c.stride)
	code = append(appendConstant(append(code, opLocalGet, 0), c.stride), opI32Add, opLocalTee, 0)
	return append(appendConstant(code, c.address+(c.count-1)*c.stride), opI32LtU, opBrIf, 0, opEnd)
}
