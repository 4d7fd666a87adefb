package main

import (
	"cmp"
	"slices"
)

// Functions shorter than this many bytes are mostly wrappers, closures and copies of generic code, which come in near twins.
const shortFunction = 600

// gatherTwins puts the short functions in the order of their opcodes, because gzip finds only the repeats that are near each other.
// Go finds a function by its place in the table, which stays the same. A module that it can't read stays as it is.
func gatherTwins(sections map[byte][]byte) {
	types, code := reader{rest: sections[functionSection]}, reader{rest: sections[codeSection]}
	imported, isRead := countImports(sections[importSection])
	type definition struct {
		index, typeIndex int
		body             []byte
		opcodes          string
	}
	functions := make([]definition, code.number())
	types.number()
	for i := range functions {
		f := definition{index: imported + i, typeIndex: types.number(), body: code.sized()}
		if len(f.body) < shortFunction {
			f.opcodes = opcodesOf(f.body)
		}
		functions[i] = f
	}
	slices.SortStableFunc(functions, func(a, b definition) int { return cmp.Compare(a.opcodes, b.opcodes) })
	moved := map[int]int{}
	for i, f := range functions {
		moved[f.index] = imported + i
	}
	newIndex := func(index int) int { return cmp.Or(moved[index], index) }

	newTypes, newCode := appendNumber(nil, len(functions)), appendNumber(nil, len(functions))
	for _, f := range functions {
		body, ok := renumberCalls(f.body, newIndex)
		newTypes, newCode, isRead = appendNumber(newTypes, f.typeIndex), appendSized(newCode, body), isRead && ok
	}
	exports, hasExports := renumberExports(sections[exportSection], newIndex)
	table, hasTable := renumberTable(sections[elementSection], newIndex)
	if isRead && hasExports && hasTable && !types.failed && !code.failed {
		sections[functionSection], sections[codeSection] = newTypes, newCode
		sections[exportSection], sections[elementSection] = exports, table
	}
}

// functionKind marks an import or an export as a function.
const functionKind = 0

// countImports fails unless there are some, and all are functions.
func countImports(section []byte) (count int, ok bool) {
	r := reader{rest: section}
	count = r.number()
	for range count {
		r.sized()
		r.sized()
		if !r.accept(functionKind) {
			return 0, false
		}
		r.number()
	}
	return count, count > 0 && !r.failed
}

func opcodesOf(body []byte) string {
	var opcodes []byte
	r := reader{rest: body}
	for r.skipLocals(); len(r.rest) > 0; {
		opcodes = append(opcodes, r.instruction().op)
	}
	return string(opcodes)
}

func renumberCalls(body []byte, newIndex func(int) int) (out []byte, ok bool) {
	r := reader{rest: body}
	r.skipLocals()
	out = slices.Clone(body[:len(body)-len(r.rest)])
	for len(r.rest) > 0 {
		if in := r.instruction(); in.op == opCall {
			out = appendNumber(append(out, opCall), newIndex(in.operand))
		} else {
			out = append(out, in.bytes...)
		}
	}
	return out, !r.failed
}

func renumberExports(section []byte, newIndex func(int) int) (out []byte, ok bool) {
	r := reader{rest: section}
	out = appendNumber(nil, r.number())
	for len(r.rest) > 0 {
		name, kind, index := r.sized(), r.byte(), r.number()
		if kind == functionKind {
			index = newIndex(index)
		}
		out = appendNumber(append(appendSized(out, name), kind), index)
	}
	return out, !r.failed
}

// renumberTable reads the one list of functions that Go writes: its place in the table, its length, and its entries.
func renumberTable(section []byte, newIndex func(int) int) (out []byte, ok bool) {
	r := reader{rest: section}
	ok = r.accept(1, 0) && r.instruction().op == opI32Const && r.accept(opEnd)
	r.number()
	out = slices.Clone(section[:len(section)-len(r.rest)])
	for len(r.rest) > 0 {
		out = appendNumber(out, newIndex(r.number()))
	}
	return out, ok && !r.failed
}
