package main

import "bytes"

// Go's functions have this shape, where local 0 is the place to go to:
//
//	(load the stack pointer)
//	block                    only if it calls: leaving it suspends the function
//	  loop                   only if it jumps
//	    block … block        one for each segment
//	      local.get 0, br_table
//	    end  segment 0
//	    end  segment 1 …
//	  end
//	  unreachable
//	end, i32.const 1
var (
	loadStackPointer = []byte{opGlobalGet, 0, opLocalSet, 1}
	pushReturnPlace  = []byte{opLocalGet, 1, opI32Const, 8, opI32Sub} // how every call begins
)

// function is a function's flow graph.
type function struct {
	prologue []byte // its locals, and the loading of the stack pointer
	suspends bool
	places   []int // the segment that each value of local 0 stands for
	segments []*segment
}

// segment is code that is entered only at its top.
type segment struct {
	pieces []piece
	entry  bool // the switch must lead here

	// Set by findLoops:
	order    int      // in reverse postorder, from 1; 0 if it can't be reached
	switched bool     // it heads a loop that is closed through the switch
	header   bool     // it heads a wasm loop
	outer    *segment // the header of the innermost wasm loop around it, apart from its own
	sources  []*segment
}

// piece is code to copy, and then a branch out of the segment.
type piece struct {
	code   []byte
	branch byte     // opBr, opBrIf, or 0 for none
	target *segment // nil to suspend
	depth  int      // of the segment's own blocks around the branch
}

// parseFunction reports false for a body that has not quite that shape.
func parseFunction(body []byte) (*function, bool) {
	r := &reader{rest: body}
	r.skipLocals()
	if !r.accept(loadStackPointer...) {
		return nil, false
	}
	f := &function{prologue: body[:len(body)-len(r.rest)]}
	f.suspends = r.accept(opBlock, noResult)
	if !r.accept(opLoop, noResult) {
		return nil, false // without jumps there is nothing to gain
	}
	for r.accept(opBlock, noResult) {
		f.segments = append(f.segments, new(segment))
	}
	if !r.accept(opLocalGet, 0, opBrTable) {
		return nil, false
	}
	for count := r.number(); count >= 0; count-- {
		index := r.number()
		if r.failed || index >= len(f.segments) {
			return nil, false
		}
		f.places = append(f.places, index)
	}
	if !r.accept(opEnd) {
		return nil, false
	}
	f.segments[0].entry = true
	for i := range f.segments {
		f.parseSegment(r, i)
	}
	epilogue := []byte{opUnreachable, opEnd}
	if f.suspends {
		epilogue = append(epilogue, opI32Const, 1, opEnd)
	}
	return f, !r.failed && bytes.Equal(r.rest, epilogue)
}

// parseSegment reads segment i and the end that follows it.
func (f *function) parseSegment(r *reader, i int) {
	s, toSwitch := f.segments[i], len(f.segments)-1-i
	// A recovered panic resumes at a call of deferreturn, which opens its segment.
	for r.accept(opNop) {
	}
	s.entry = s.entry || bytes.HasPrefix(r.rest, pushReturnPlace)
	from, depth, last := r.rest, 0, byte(opEnd)
	for !r.failed {
		code := from[:len(from)-len(r.rest)]
		cut := func(branch byte, target *segment) {
			s.pieces, from, last = append(s.pieces, piece{code, branch, target, depth}), r.rest, branch
		}
		if branch, target := f.parseJump(r, toSwitch+depth); target != nil {
			cut(branch, target)
			continue
		}
		in := r.instruction()
		switch op, operand := in.op, in.operand; {
		case op == opBrTable, op == opElse:
			r.fail()
		case op == opEnd && depth == 0:
			if last == opBr || last == opReturn || last == opUnreachable {
				cut(0, nil)
			} else if toSwitch > 0 {
				cut(opBr, f.segments[i+1])
			} else {
				code = append(bytes.Clone(code), opUnreachable)
				cut(0, nil)
			}
			return
		case (op == opBr || op == opBrIf) && operand >= depth:
			if op != opBrIf || !f.suspends || operand != toSwitch+depth+1 || depth == 0 && toSwitch == 0 {
				r.fail()
				return
			}
			// A call resumes in the next segment. Within a block it is one that starts
			// the function again on a larger stack, or one that panics.
			cut(op, nil)
			if depth == 0 {
				f.segments[i+1].entry = true
			}
		default:
			last = op
			if opBlock <= op && op <= opIf {
				depth++
			} else if op == opEnd {
				depth--
			}
		}
	}
}

// parseJump consumes a jump, or an "if" around just a jump, if one comes next.
func (f *function) parseJump(r *reader, toSwitch int) (branch byte, target *segment) {
	ahead, branch := *r, byte(opBr)
	if ahead.accept(opIf, noResult) {
		branch = opBrIf
		toSwitch++
	}
	if !ahead.accept(opI32Const) {
		return 0, nil
	}
	place := ahead.number()
	if !ahead.accept(opLocalSet, 0, opBr) || ahead.number() != toSwitch || branch == opBrIf && !ahead.accept(opEnd) {
		return 0, nil
	}
	*r = ahead
	return branch, f.segments[f.places[min(place, len(f.places)-1)]]
}
