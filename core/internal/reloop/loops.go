package main

import "slices"

// findLoops gives the segments that can be reached, in reverse postorder, and marks
// their loops. A wasm loop has one way in, so a loop that can also be entered from
// the switch is closed through the switch.
func (f *function) findLoops() []*segment {
	var ordered []*segment
	var visit func(s *segment)
	visit = func(s *segment) {
		if s.order != 0 {
			return
		}
		s.order = -1
		// The last piece falls through, and being visited last keeps it next.
		for _, p := range s.pieces {
			if p.target != nil {
				p.target.sources = append(p.target.sources, s)
				visit(p.target)
			}
		}
		ordered = append(ordered, s)
	}
	for _, s := range f.segments {
		if s.entry {
			visit(s)
		}
	}
	slices.Reverse(ordered)
	for i, s := range ordered {
		s.order = i + 1
	}

	// A loop closed through the switch is a new way into the loops around it.
	for changed := true; changed; {
		changed = false
		for _, s := range ordered {
			if slices.ContainsFunc(s.loopBody(), func(member *segment) bool { return member != s && member.entry }) {
				s.switched, s.entry, changed = true, true, true
			}
		}
	}
	// Outer loops come first, so the innermost has the last word.
	for _, s := range ordered {
		for _, member := range s.loopBody() {
			s.header = true
			if member != s {
				member.outer = s
			}
		}
	}
	return ordered
}

// jumpsDirectly reports whether a jump from s to target needs no switch.
func (s *segment) jumpsDirectly(target *segment) bool {
	return !target.switched || target.order > s.order
}

// loopBody gives the segments that lead to a direct jump back to s without passing s.
func (s *segment) loopBody() (body []*segment) {
	seen := map[*segment]bool{}
	var add func(member *segment)
	add = func(member *segment) {
		if seen[member] {
			return
		}
		seen[member], body = true, append(body, member)
		for _, source := range member.sources {
			if member != s && source.jumpsDirectly(member) {
				add(source)
			}
		}
	}
	for _, source := range s.sources {
		if source.order >= s.order && !s.switched {
			add(source)
		}
	}
	return body
}
