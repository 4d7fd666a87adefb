package quantreg

// nearby is how far above the fit a row is worth activating in advance.
const nearby = 0.15

func (s *Solver) activate(t int) {
	// A hash spreads the shifts, so that they are not linear in any regressor.
	hash := uint32(t+1) * 0x9e3779b1
	hash = (hash ^ hash>>15) * 0x85ebca6b
	s.active = append(s.active, activeRow{index: t, shift: jitter / (1 << 32) * float64(hash^hash>>13)})
	s.place[t] = int32(len(s.active))
	if cap(s.queue) < len(s.active) {
		s.queue = append(make(queue, 0, cap(s.active)), s.queue...)
	}
}

// admitBelow reports whether any inactive row lies below a fit, and if so
// activates the lowest ones.
func (s *Solver) admitBelow(p *Problem, coef Vec) bool {
	s.queue = s.queue[:0]
	below := false
	for t := nextUnder(p, 0, coef, s.offset+nearby); t < len(p.Y); t = nextUnder(p, t+1, coef, s.offset+nearby) {
		if s.place[t] == 0 {
			residual := p.Y[t] - s.offset - p.Rows[t].X.Dot(coef)
			below = below || residual < -jitter
			s.queue = append(s.queue, entry{residual, t})
		}
	}
	if below {
		s.admitQueued()
	}
	return below
}

// nextUnder gives the first row from t on with y − x·coef < limit, or the number
// of rows. It stands apart because a loop without calls compiles to far better wasm.
//
//go:noinline
func nextUnder(p *Problem, t int, coef Vec, limit float64) int {
	ys := p.Y
	rows := p.Rows[:len(ys)]
	for ; t+4 <= len(ys); t += 4 {
		y, row := (*[4]float64)(ys[t:t+4]), (*[4]Row)(rows[t:t+4])
		if y[0]-row[0].X.Dot(coef) < limit {
			return t
		}
		if y[1]-row[1].X.Dot(coef) < limit {
			return t + 1
		}
		if y[2]-row[2].X.Dot(coef) < limit {
			return t + 2
		}
		if y[3]-row[3].X.Dot(coef) < limit {
			return t + 3
		}
	}
	for t < len(ys) && ys[t]-rows[t].X.Dot(coef) >= limit {
		t++
	}
	return t
}

// admitAhead activates the first inactive rows that the fit would meet along an
// edge, and reports whether there were any.
func (s *Solver) admitAhead(p *Problem, edge Vec) bool {
	s.queue = s.queue[:0]
	coef, least := s.coef(p), smallestPivot(p)*edge.norm()
	for t := range p.Rows {
		x := p.Rows[t].X
		if rate := x.Dot(edge); rate > least && s.place[t] == 0 {
			s.queue = append(s.queue, entry{(p.Y[t] - s.offset - x.Dot(coef)) / rate, t})
		}
	}
	s.admitQueued()
	return len(s.queue) > 0
}

// admitQueued activates the lowest queued rows: about as many as lie in the
// tail, so that one wild fit does not activate everything.
func (s *Solver) admitQueued() {
	waiting := s.queue
	batch := min(len(waiting), 8+int(1.5*s.level*float64(len(s.place))))
	for taken := range batch {
		var next entry
		next, waiting = waiting.pop(taken)
		s.activate(next.index)
	}
}
