package quantreg

import "math"

const (
	// nearby is how far above the fit a row is worth activating in advance, as the
	// next problem's fit may well pass over it.
	nearby = 0.15
	// A batch of new rows is half as many again as lie in the tail, and a few more for
	// a very thin one: enough to hold the fit, while one wild fit can't activate all.
	batchPerTailRow, leastBatch = 1.5, 8
)

func (s *Solver) activate(t int) {
	// A hash spreads the jitters, so that they are not linear in any regressor.
	hash := uint32(t+1) * 0x9e3779b1
	hash = (hash ^ hash>>15) * 0x85ebca6b
	s.active = append(s.active, ActiveRow{Index: t, jitter: maxJitter / (1 << 32) * float64(hash^hash>>13)})
	s.place[t] = int32(len(s.active))
}

// admitBelow reports whether any inactive row lies below a fit, and if so
// activates the lowest ones.
func (s *Solver) admitBelow(p *Problem, coef Vec) bool {
	near := p.Under(s.queue, coef, s.offset+nearby)
	count, below := 0, false
	for _, row := range near {
		if s.place[row.Index] == 0 {
			below = below || row.Key < s.offset-maxJitter
			near[count] = row
			count++
		}
	}
	if below {
		s.admitLowest(near[:count])
	}
	return below
}

// admitAhead activates the first inactive rows that the fit would meet along an
// edge, and reports whether there were any.
func (s *Solver) admitAhead(p *Problem, edge Vec) bool {
	now, alongEdge := p.Under(s.queue, s.coef(p), math.Inf(1)), p.Under(s.spare, edge, math.Inf(1))
	if len(now) < len(p.Y) || len(alongEdge) < len(p.Y) {
		return false // the fit has overflowed
	}
	count, least := 0, smallestPivot(p)*edge.norm()
	for t, y := range p.Y {
		if rate := y - alongEdge[t].Key; rate > least && s.place[t] == 0 {
			s.queue[count] = Entry{(now[t].Key - s.offset) / rate, t}
			count++
		}
	}
	s.admitLowest(s.queue[:count])
	return count > 0
}

func (s *Solver) admitLowest(waiting queue) {
	for _, next := range waiting.lowest(leastBatch + int(batchPerTailRow*s.level*float64(len(s.place)))) {
		s.activate(next.Index)
	}
}
