package escaviar

import "math"

const (
	// stage is how many estimates, for each free coordinate, pass between checks.
	stage = 5
	// astray is the rise in the true score which shows that estimates have misled.
	astray = 10
	// contention is how far above the record a descent is still worth true scores.
	contention = 3
)

// descend runs Nelder–Mead once, from a simplex of the given relative size, and
// gives up when it has no prospect of beating the record.
//
// It runs on estimates, in stages, and takes the true score of each stage's best
// point. If the estimate was off by enough to matter, that point becomes the
// anchor. The result has its true score, and is never worse than from.
func (s *search) descend(from vertex, size, record float64) vertex {
	if math.IsInf(from.value, 0) {
		return from
	}
	s.surround(from.at, size)
	e, n := efforts[s.form], len(s.simplex)-1
	tolerance, end := size*e.tolerance, s.evaluations+e.descent*n
	best, reached, stale := from, from, true
	for s.evaluations < end {
		if stale {
			s.anchor(reached.at, size)
			s.rescore(s.estimate)
		}
		before, guess := reached, nelderMead(s.estimate, s.simplex, tolerance, stage*n)
		reached = s.evaluate(guess.at)
		best = better(best, reached)
		if reached.value > best.value+astray {
			size *= 0.3
			s.surround(best.at, size)
			if size < 0.07 && best.value < record+contention {
				// Even small steps mislead, as they do where ES nears zero.
				s.rescore(s.evaluate)
				return nelderMead(s.evaluate, s.simplex, tolerance, end-s.evaluations)
			}
			reached, stale = best, true
			continue
		}
		spread := s.simplex[n].value - guess.value
		matters := max(tolerance, 0.5*spread, 0.2*(reached.value-record))
		stale = math.IsInf(spread, 0) || math.Abs(reached.value-guess.value) > matters
		prospect := 3 * (spread + max(0, before.value-reached.value))
		if !stale && (spread <= tolerance || best.value-prospect > record) {
			break
		}
	}
	return best
}

// surround lays out a simplex of the given relative size at x, without scores.
func (s *search) surround(x point, size float64) {
	s.simplex = append(s.simplex[:0], vertex{at: x})
	for i, step := range steps {
		if s.free(i) {
			corner := x
			corner[i] += math.Copysign(size*step, s.uniform())
			s.simplex = append(s.simplex, vertex{at: corner})
		}
	}
}

func (s *search) rescore(f func(point) vertex) {
	for i, v := range s.simplex {
		s.simplex[i] = f(v.at)
	}
}
