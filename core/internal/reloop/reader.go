package main

import "encoding/binary"

// The opcodes that reloop tells apart, and the type of a block without a result.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opLastStore    = 0x3e
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opLastNumeric  = 0xc4
	opExtended     = 0xfc
	noResult       = 0x40
)

// reader consumes wasm's binary format. After a failure it is empty and gives zeros.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) fail() { r.rest, r.failed = nil, true }

func (r *reader) take(n int) (taken []byte) {
	if n < 0 || n > len(r.rest) {
		r.fail()
		return nil
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

// number reads a LEB128 number. A signed one comes out right if it is not negative.
func (r *reader) number() (value int) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		if value |= int(b&0x7f) << shift; b < 0x80 {
			return value
		}
	}
}

func (r *reader) sized() []byte { return r.take(r.number()) }

// accept consumes the given bytes if they come next.
func (r *reader) accept(code ...byte) bool {
	found := len(r.rest) >= len(code) && string(r.rest[:len(code)]) == string(code)
	if found {
		r.take(len(code))
	}
	return found
}

// instruction reads one instruction, and gives its first operand if that is an
// integer. It fails on those that Go doesn't put within a segment.
func (r *reader) instruction() (op byte, operand int) {
	const drop, choose, memorySize, memoryGrow, lastTruncation, memoryCopy, memoryFill = 0x1a, 0x1b, 0x3f, 0x40, 7, 10, 11
	switch op = r.byte(); {
	case op == opUnreachable, op == opNop, op == opEnd, op == opReturn, op == drop, op == choose, opI32Eqz <= op && op <= opLastNumeric:
	case opBlock <= op && op <= opIf, op == opBr, op == opBrIf, op == opCall, opLocalGet <= op && op <= opGlobalSet,
		op == memorySize, op == memoryGrow, op == opI32Const, op == opI64Const:
		operand = r.number()
	case op == opCallIndirect, opFirstLoad <= op && op <= opLastStore:
		operand, _ = r.number(), r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opExtended:
		switch operand = r.number(); {
		case operand == memoryCopy:
			r.take(2)
		case operand == memoryFill:
			r.take(1)
		case operand > lastTruncation:
			r.fail()
		}
	default:
		r.fail()
	}
	return op, operand
}

func appendNumber(code []byte, n int) []byte { return binary.AppendUvarint(code, uint64(n)) }

// appendConstant appends an i32.const that is not negative. Its last byte must leave
// the sign bit clear.
func appendConstant(code []byte, n int) []byte {
	code = appendNumber(append(code, opI32Const), n)
	if last := &code[len(code)-1]; *last&0x40 != 0 {
		*last |= 0x80
		code = append(code, 0)
	}
	return code
}
