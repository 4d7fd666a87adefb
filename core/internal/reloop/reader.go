package main

import "encoding/binary"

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

// number reads a LEB128 number.
func (r *reader) number() (value int) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		value |= int(b&0x7f) << shift
		if b < 0x80 {
			return value
		}
	}
}

func (r *reader) signedNumber() int {
	before := len(r.rest)
	value := r.number()
	spare := max(0, 64-7*(before-len(r.rest)))
	return value << spare >> spare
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

func (r *reader) skipLocals() {
	for groups := r.number(); groups > 0 && !r.failed; groups-- {
		r.number()
		r.byte()
	}
}

type instruction struct {
	op      byte
	operand int // its last integer, such as a depth, a constant or an offset
	bytes   []byte
}

// instruction fails on those that Go doesn't write.
func (r *reader) instruction() instruction {
	from := r.rest
	op, operand := r.byte(), 0
	switch {
	case op == opUnreachable, op == opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect, isNumeric(op):
	case opBlock <= op && op <= opIf, op == opBr, op == opBrIf, op == opCall, opLocalGet <= op && op <= opGlobalSet,
		op == opMemorySize, op == opMemoryGrow:
		operand = r.number()
	case op == opI32Const, op == opI64Const:
		operand = r.signedNumber()
	case op == opCallIndirect, isLoad(op), isStore(op):
		_, operand = r.number(), r.number()
	case op == opBrTable:
		for count := r.number(); count >= 0 && !r.failed; count-- {
			r.number()
		}
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opExtended:
		switch second := r.number(); {
		case second == memoryCopy:
			r.take(2)
		case second == memoryFill:
			r.take(1)
		case second > lastTruncation:
			r.fail()
		}
	default:
		r.fail()
	}
	return instruction{op, operand, from[:len(from)-len(r.rest)]}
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
