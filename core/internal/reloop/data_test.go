package main

import (
	"bytes"
	"testing"
)

func TestDataIsJoinedOverShortGapsOnly(t *testing.T) {
	far := []byte{0, opI32Const, 0x80, 0x20, opEnd, 1, 9}
	section := append(append([]byte{3}, far...), 0, opI32Const, 8, opEnd, 2, 1, 2, 0, opI32Const, 13, opEnd, 1, 3)
	want := append([]byte{2, 0, opI32Const, 8, opEnd, 6, 1, 2, 0, 0, 0, 3}, far...)
	if memory, ok := readData(section); !ok || !bytes.Equal(writeData(memory), want) {
		t.Errorf("got %v, %v; want %v", writeData(memory), ok, want)
	}
	if _, ok := readData(section[:len(section)-1]); ok {
		t.Error("a section that is cut short was read")
	}
}
