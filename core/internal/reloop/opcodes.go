package main

// The opcodes that reloop tells apart.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI32Load      = 0x28
	opI32Store     = 0x36
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32LtU       = 0x49
	opI64Eqz       = 0x50
	opI32Add       = 0x6a
	opI32Sub       = 0x6b
	opI64Add       = 0x7c
	opWrap         = 0xa7 // i32.wrap_i64
	opExtend       = 0xad // i64.extend_i32_u
	opExtended     = 0xfc // a second opcode follows
)

// Second opcodes. Those up to lastTruncation turn floats into integers.
const lastTruncation, memoryCopy, memoryFill = 7, 10, 11

// noResult is the type of a block that leaves no value.
const noResult = 0x40

const typeI32, typeFunction = 0x7f, 0x60

func isLoad(op byte) bool    { return opI32Load <= op && op <= 0x35 }
func isStore(op byte) bool   { return opI32Store <= op && op <= 0x3e }
func isNumeric(op byte) bool { return opI32Eqz <= op && op <= 0xc4 }

// isUnary picks from the numeric opcodes the tests for zero, the counts of bits, the
// floats' functions of one value, and the conversions. The rest take two values.
func isUnary(op byte) bool {
	return op == opI32Eqz || op == opI64Eqz || 0x67 <= op && op <= 0x69 || 0x79 <= op && op <= 0x7b ||
		0x8b <= op && op <= 0x91 || 0x99 <= op && op <= 0x9f || opWrap <= op && op <= 0xc4
}

// The sections of a module that reloop tells apart.
const (
	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	startSection    = 8
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)
