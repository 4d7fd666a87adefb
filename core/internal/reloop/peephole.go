package main

import "slices"

// leastAddress is the lowest address that Go uses. An offset below it can't have
// brought a negative base into memory, so the load itself may add it.
const leastAddress = 4096

// shorten rewrites the detours that come of Go's 64-bit pointers and booleans:
//
//	i64.const k, i64.add, i32.wrap … load or store   →  i32.wrap … the same at offset k
//	i64.extend_u, i32.wrap                           →  nothing
//	i64.extend_u, i64.eqz                            →  i32.eqz
//	i32.eqz, i32.eqz, br_if or if                    →  br_if or if
//
// A body that it can't read stays as it is.
func shorten(body []byte) []byte {
	r := &reader{rest: body}
	r.skipLocals()
	out := slices.Clone(body[:len(body)-len(r.rest)])
	var code []instruction
	for len(r.rest) > 0 {
		code = append(code, r.instruction())
	}
	if r.failed {
		return body
	}
	var kept []instruction
	endsWith := func(ops ...byte) bool {
		from := len(kept) - len(ops)
		return from >= 0 && slices.EqualFunc(kept[from:], ops, func(in instruction, op byte) bool { return in.op == op })
	}
	for i := range code {
		next := code[i]
		if next.op == opWrap && endsWith(opI64Const, opI64Add) {
			if k, access := kept[len(kept)-2].operand, accessAt(code[i+1:]); 0 <= k && k < leastAddress && access != nil {
				access.operand += k
				// The alignment is the one byte between the opcode and the offset.
				access.bytes = appendNumber(slices.Clone(access.bytes[:2]), access.operand)
				kept = kept[:len(kept)-2]
			}
		}
		switch {
		case next.op == opWrap && endsWith(opExtend):
			kept = kept[:len(kept)-1]
		case next.op == opI64Eqz && endsWith(opExtend):
			kept[len(kept)-1] = instruction{op: opI32Eqz, bytes: []byte{opI32Eqz}}
		case (next.op == opBrIf || next.op == opIf) && endsWith(opI32Eqz, opI32Eqz):
			kept = append(kept[:len(kept)-2], next)
		default:
			kept = append(kept, next)
		}
	}
	for _, in := range kept {
		out = append(out, in.bytes...)
	}
	return out
}

// accessAt finds the load or store whose address is on top of the stack before the
// code. It gives nil unless only plain arithmetic comes between.
func accessAt(code []instruction) *instruction {
	above := 0 // values on top of the address
	for i := range code {
		op, takes := code[i].op, 0
		switch {
		case isLoad(op) && above == 0, isStore(op) && above == 1:
			return &code[i]
		case op == opLocalGet, opI32Const <= op && op <= opF64Const:
		case isLoad(op), isUnary(op):
			takes = 1
		case isNumeric(op):
			takes = 2
		default:
			return nil
		}
		if takes > above {
			return nil
		}
		above += 1 - takes
	}
	return nil
}
