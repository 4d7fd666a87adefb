package escaviar

import "math"

const (
	// stageLength is how many estimates, for each free coordinate, pass between checks.
	stageLength = 5
	// maxRise is the rise in the true score which shows that the estimates have misled.
	// The simplex then shrinks by shrinkage, as a trust region would.
	maxRise, shrinkage = 10, 0.3
	// leastEstimatedSize is the relative size at which a simplex that still misleads
	// turns to true scores, if it is within contendingGap of the incumbent.
	leastEstimatedSize, contendingGap = 0.07, 3
	// An estimate's error allowedError if it is above these shares of the simplex's spread, and
	// of the distance to the incumbent. Smaller errors change neither the step nor the verdict.
	errorPerSpread, errorPerGap = 0.5, 0.2
	// stagesOfGain is how many more stages like the last a descent is credited with, when
	// it is asked whether it can reach the incumbent.
	stagesOfGain = 3
)

// descend runs Nelder–Mead once, from a simplex of the given relative size, and gives
// up when it is unlikely to beat the incumbent, the best score so far.
//
// It runs on a local expansion's estimates, in stages, and takes the true score of each
// stage's best point. If the estimate was off by enough to matter, the score is expanded
// anew around that point. The result has its true score, and is never worse than from.
func (s *search) descend(from vertex, size, incumbent float64) vertex {
	if math.IsInf(from.value, 0) {
		return from
	}
	s.newSimplex(from.at, size)
	e, n := budgets[s.form], len(s.simplex)-1
	tolerance, end := size*e.tolerance, s.evaluations+e.perDescent*n
	best, reached, stale := from, from, true
	for s.evaluations < end {
		if stale {
			s.anchor(reached.at, size)
			s.rescore(s.estimate)
		}
		before, estimated := reached, nelderMead(s.estimate, s.simplex, tolerance, stageLength*n)
		reached = s.evaluate(estimated.at)
		best = better(best, reached)
		if reached.value > best.value+maxRise {
			size *= shrinkage
			s.newSimplex(best.at, size)
			if size < leastEstimatedSize && best.value < incumbent+contendingGap {
				// Even small steps mislead, as they do where ES nears zero.
				s.rescore(s.evaluate)
				return nelderMead(s.evaluate, s.simplex, tolerance, end-s.evaluations)
			}
			reached, stale = best, true
			continue
		}
		spread := s.simplex[n].value - estimated.value
		allowedError := max(tolerance, errorPerSpread*spread, errorPerGap*(reached.value-incumbent))
		stale = math.IsInf(spread, 0) || math.Abs(reached.value-estimated.value) > allowedError
		likelyGain := stagesOfGain * (spread + max(0, before.value-reached.value))
		if !stale && (spread <= tolerance || best.value-likelyGain > incumbent) {
			break
		}
	}
	return best
}

// newSimplex lays out a simplex of the given relative size at x, without scores.
func (s *search) newSimplex(x point, size float64) {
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
