package main

import (
	"bytes"
	"encoding/binary"
)

// longestGap is the longest run of zeros that is cheaper, once gzipped, than a new segment's header.
const longestGap = 1024

// readData gives the memory that a data section fills, which is zero elsewhere.
func readData(section []byte) (memory []byte, ok bool) {
	r := reader{rest: section}
	for count := r.number(); count > 0; count-- {
		isActive := r.accept(0, opI32Const)
		address := r.number()
		if !isActive || !r.accept(opEnd) {
			return nil, false
		}
		data := r.sized()
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return memory, !r.failed && len(r.rest) == 0
}

// writeData gives a data section that fills that memory. Go's linker leaves out every
// short run of zeros, which makes 100,000 segments whose addresses gzip far worse
// than the zeros would.
func writeData(memory []byte) []byte {
	var segments []byte
	count, gap := 0, make([]byte, longestGap)
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		data, _, _ := bytes.Cut(rest, gap)
		segments = appendSized(append(appendConstant(append(segments, 0), len(memory)-len(rest)), opEnd), data)
		rest = bytes.TrimLeft(rest[len(data):], "\x00")
	}
	return append(binary.AppendUvarint(nil, uint64(count)), segments...)
}
