// Package newton minimises a smooth function of a few variables within a box.
//
// Each iteration makes the Hessian positive definite, minimises the quadratic model
// within the box by an active-set method, and shortens that step until the function
// falls by enough (Armijo's rule). It stops when the model promises next to nothing.
//
// gonum's optimisers take no bounds and hand each evaluation to a goroutine,
// which in a browser costs more than the evaluations made here.
package newton

import (
	"math"
	"slices"
)

const (
	// maxEvaluations is far above the dozen that a smooth problem takes, and ends a
	// descent that has no minimum.
	maxEvaluations = 200
	// A step that fails is multiplied by backtrackShare, at most maxBacktracks times. That
	// leaves 1e-10 of it, whose effect is rounding.
	backtrackShare, maxBacktracks = 0.4, 25
	// roundingSlack is how many tolerances a step may promise and yet be lost in rounding.
	roundingSlack = 1000
	// sufficientDecrease is the share of the predicted fall that a step must achieve.
	sufficientDecrease = 1e-4
	// maxMove limits one step in any variable, so that a flat direction cannot
	// carry the search out of its basin.
	maxMove = 2
)

// Problem is a function to minimise. Its variables should be of order one.
type Problem interface {
	// Value gives the function at x, and +Inf or NaN outside its domain.
	Value(x []float64) float64
	// Derivatives fills in the gradient and the Hessian's lower triangle, whose
	// entry (i, j) is hessian[i*len(x)+j]. It is called only at the point of the
	// latest Value. Entries of a variable that is Held are never read.
	Derivatives(x, gradient, hessian []float64)
}

// A Corrector is a Problem that knows how its valleys curve, and makes a second-order
// correction to each step. Straight steps can only crawl along those.
type Corrector interface {
	// Correct moves a trial point within the box, by the order of its squared distance
	// from x, the point of the latest Derivatives.
	Correct(x, trial []float64)
}

// Box bounds each variable. Bounds may be infinite or equal.
type Box struct{ Lower, Upper []float64 }

// Held reports whether variable i, at x with the given slope, presses on a bound.
func (b Box) Held(i int, x, slope float64) bool {
	return x <= b.Lower[i] && slope >= 0 || x >= b.Upper[i] && slope <= 0
}

// Solver holds the memory that searches reuse. The zero value is ready.
type Solver struct {
	Kinks Kinks // left zero for a smooth problem

	gradient, hessian, trial []float64
	step                     step
	evaluations              int
	gain                     float64
}

// Gain gives how far the latest search lowered the value.
func (s *Solver) Gain() float64 { return s.gain }

// Minimize moves x downhill to a local minimum and gives the value there. It has
// converged once a Newton step promises less than the tolerance. Otherwise x is
// the best point reached; a start outside the domain gives +Inf.
func (s *Solver) Minimize(p Problem, x []float64, box Box, tolerance float64) (value float64, converged bool) {
	n, isKinked := len(x), s.Kinks.Near != nil
	s.gain = 0
	s.gradient, s.hessian, s.trial = resize(s.gradient, n), resize(s.hessian, n*n), resize(s.trial, n)
	for i := range x {
		x[i] = clamp(x[i], box.Lower[i], box.Upper[i])
	}
	if value = p.Value(x); !(value < math.Inf(1)) {
		return math.Inf(1), false
	}
	for s.evaluations = 1; s.evaluations < maxEvaluations; {
		p.Derivatives(x, s.gradient, s.hessian)
		fall := s.step.solve(x, s.gradient, s.hessian, box)
		if math.IsNaN(fall) {
			break
		}
		var lower float64
		var found bool
		if isKinked {
			nearest, lowest := s.step.kinkedStops(s.Kinks, fall)
			// A shorter step towards a minimum beyond a ridge may go uphill, so that step has one try.
			if lowest.fall > nearest.fall+tolerance {
				s.step.shift(lowest.shift)
				lower, found = s.backtrack(1, p, x, box, value, lowest.fall)
				s.step.shift(-lowest.shift)
			}
			s.step.shift(nearest.shift)
			fall = nearest.fall
		}
		if !found {
			if fall < tolerance {
				return value, true
			}
			lower, found = s.backtrack(maxBacktracks, p, x, box, value, fall)
		}
		if !found {
			return value, fall < roundingSlack*tolerance
		}
		// A small step that fell just as promised has reached the minimum. A smooth problem still makes sure
		// with new derivatives, because its results are released, and must keep their last digits.
		hasArrived := isKinked && fall < roundingSlack*tolerance && math.Abs(value-lower-fall) < tolerance
		s.gain += value - lower
		value = lower
		copy(x, s.trial)
		if hasArrived {
			return value, true
		}
	}
	return value, false
}

// backtrack shortens the step until the trial point is low enough.
func (s *Solver) backtrack(tries int, p Problem, x []float64, box Box, value, fall float64) (lower float64, found bool) {
	length := 1.0
	for _, move := range s.step.move {
		if size := math.Abs(move); size*length > maxMove {
			length = maxMove / size
		}
	}
	for range tries {
		copy(s.trial, x)
		for k, i := range s.step.variables {
			// Comparing moves lands exactly on a bound, which adding may not.
			switch move := length * s.step.move[k]; {
			case move <= s.step.lower[k]:
				s.trial[i] = box.Lower[i]
			case move >= s.step.upper[k]:
				s.trial[i] = box.Upper[i]
			default:
				s.trial[i] = clamp(x[i]+move, box.Lower[i], box.Upper[i])
			}
		}
		if corrector, ok := p.(Corrector); ok {
			corrector.Correct(x, s.trial)
		}
		s.evaluations++
		if lower = p.Value(s.trial); lower < value-sufficientDecrease*length*fall {
			return lower, true
		}
		length *= backtrackShare
	}
	return value, false
}

func clamp(x, lower, upper float64) float64 {
	if x < lower {
		return lower
	}
	if x > upper {
		return upper
	}
	return x
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
