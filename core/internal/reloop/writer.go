package main

import (
	"bytes"
	"slices"
)

// label names an open block by where a branch to it leads.
type label struct {
	kind    labelKind
	segment *segment
}

type labelKind int

const (
	toSwitch labelKind = iota
	toTrap
	forward
	backward
)

// suspendIfTold follows a call. It is longer than a branch to a shared exit, but the same everywhere, so it gzips far better.
var suspendIfTold = []byte{opIf, noResult, opI32Const, 1, opReturn, opEnd}

// writer lays out a function as nested loops. Within each, the segments and inner
// loops follow one another, and a block ends just before each that is jumped to.
type writer struct {
	*function
	code    []byte
	open    []label
	members map[*segment][]*segment // of each loop, by its header; nil is the function
}

func (f *function) write() []byte {
	w := writer{function: f, code: bytes.Clone(f.prologue), members: map[*segment][]*segment{}}
	ordered := f.findLoops()
	for _, s := range ordered {
		w.members[s.outer] = append(w.members[s.outer], s)
	}
	switched := slices.ContainsFunc(ordered, func(s *segment) bool { return s.switched })
	if switched {
		w.begin(opLoop, label{kind: toSwitch})
	}
	w.sequence(w.members[nil], func(*segment) { w.dispatch() })
	if switched {
		w.end()
	}
	return append(w.code, opUnreachable, opEnd)
}

func (w *writer) begin(op byte, l label) {
	w.code, w.open = append(w.code, op, noResult), append(w.open, l)
}

func (w *writer) end() { w.code, w.open = append(w.code, opEnd), w.open[:len(w.open)-1] }

// depth counts the open blocks within the one with the label.
func (w *writer) depth(l label) int {
	at := slices.Index(w.open, l)
	if at < 0 {
		panic("reloop: a jump leads to no open block")
	}
	return len(w.open) - 1 - at
}

// sequence writes a head and then the members. The head is told what follows it.
func (w *writer) sequence(members []*segment, head func(next *segment)) {
	for _, s := range slices.Backward(members) {
		w.begin(opBlock, label{forward, s})
	}
	at := func(i int) *segment {
		if i < len(members) {
			return members[i]
		}
		return nil
	}
	head(at(0))
	for i, s := range members {
		w.end()
		if !s.header {
			w.segment(s, at(i+1))
			continue
		}
		w.begin(opLoop, label{backward, s})
		w.sequence(w.members[s], func(next *segment) { w.segment(s, next) })
		w.end()
	}
}

// dispatch writes the switch. An ordinary call goes round it, and a place at which
// nothing should resume is a trap.
func (w *writer) dispatch() {
	w.begin(opBlock, label{kind: toTrap})
	w.code = appendNumber(append(w.code, opLocalGet, 0, opI32Eqz, opBrIf), w.depth(label{forward, w.segments[0]}))
	// The last place stands for all beyond it, so a run of traps at the end can be one.
	places := w.places
	for n := len(places); n > 1 && !w.segments[places[n-1]].entry && !w.segments[places[n-2]].entry; n-- {
		places = places[:n-1]
	}
	w.code = appendNumber(append(w.code, opLocalGet, 0, opBrTable), len(places)-1)
	for _, index := range places {
		to := label{kind: toTrap}
		if s := w.segments[index]; s.entry {
			to = label{forward, s}
		}
		w.code = appendNumber(w.code, w.depth(to))
	}
	w.end()
	w.code = append(w.code, opUnreachable)
}

func (w *writer) segment(s, next *segment) {
	for i, p := range s.pieces {
		w.code = append(w.code, p.code...)
		to := label{forward, p.target}
		switch {
		case p.branch == 0, p.branch == opBr && p.target == next && i == len(s.pieces)-1:
			continue
		case p.target == nil:
			w.code = append(w.code, suspendIfTold...)
			continue
		case !s.jumpsDirectly(p.target):
			// Only the switch reads the place, so it may be set for a jump that isn't taken.
			place := slices.Index(w.places, slices.Index(w.segments, p.target))
			w.code, to = append(appendConstant(w.code, place), opLocalSet, 0), label{kind: toSwitch}
		case p.target.order <= s.order:
			to.kind = backward
		}
		w.code = appendNumber(append(w.code, p.branch), p.depth+w.depth(to))
	}
}
