package wq

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/newton"
	"tailweight/core/internal/vec"
)

const (
	// trust is the least share of its modelled excess that a point is taken to have.
	trust = 0.6
	// tie is the gain for which one branch replaces another. Several can give the
	// same weights, and rounding must not choose between them.
	tie = 1e-5
)

var (
	shapeBox = newton.Box{Lower: []float64{-maxLogShape, -maxLogShape}, Upper: []float64{maxLogShape, maxLogShape}}
	betaBox  = newton.Box{
		Lower: []float64{math.Inf(-1), -maxLogShape, -maxLogShape},
		Upper: []float64{math.Inf(1), maxLogShape, maxLogShape},
	}
)

// betaSearch fits WQ-Beta. It screens seeds along every branch on a quadratic
// model of the score, descends from the promising ones on the model, and finishes
// on the score itself those that could still win.
type betaSearch struct {
	model    quadratic
	exact    betaScore
	branches map[int][][]seed // by log₂ of the weights' sum
}

// point is a value of (ln a, ln b) with an estimate of its excess.
type point struct {
	at     [2]float64
	excess float64
}

func sortByExcess(points []point) {
	slices.SortStableFunc(points, func(p, q point) int {
		return cmp.Compare(math.Round(p.excess/tie), math.Round(q.excess/tie))
	})
}

// fit searches around centre, the best free intercept and weights.
func (b *betaSearch) fit(s *score, solver *newton.Solver, centre []float64) candidate {
	if m := len(centre) - 1; b.model.curve == nil || len(b.model.curve.weights) != m {
		b.model.curve, b.branches = newBetaCurve(m), map[int][][]seed{}
	}
	b.exact.load(s, b.model.curve)
	least := s.Value(centre)
	b.model.expand(s, centre)

	best := candidate{loss: math.Inf(1)}
	bestExcess := math.Inf(1)
	starts := b.screen(floats.Sum(centre[1:]))
	var minima []point
	var finished [][]float64
	for len(starts)+len(minima) > 0 {
		if len(minima) == 0 || len(starts) > 0 && starts[0].excess < minima[0].excess {
			p := starts[0]
			starts = starts[1:]
			if trust*p.excess < bestExcess-tie {
				p.excess, _ = solver.Minimize(&b.model, p.at[:], shapeBox, tolerance)
				minima = append(minima, p)
				sortByExcess(minima)
			}
			continue
		}
		p := minima[0]
		minima = minima[1:]
		b.model.Value(p.at[:])
		weights := b.model.curve.weights
		same := func(other []float64) bool { return floats.Distance(weights, other, 1) < 1e-3 }
		if best.x != nil && (trust*p.excess >= bestExcess-tie || slices.ContainsFunc(finished, same)) {
			continue
		}
		finished = append(finished, slices.Clone(weights))
		if found, value := b.finish(solver, p); value-least < bestExcess-tie {
			best, bestExcess = found, value-least
		}
	}
	return best
}

// screen gives the seeds that beat their neighbours, each with an optimistic
// estimate of the minimum near it, best first.
func (b *betaSearch) screen(total float64) []point {
	rung := int(math.Round(math.Log2(min(max(total, 1.0/8), 8))))
	if b.branches[rung] == nil {
		b.branches[rung] = b.model.curve.branches(math.Ldexp(1, rung))
	}
	var starts []point
	var excesses []float64
	for _, branch := range b.branches[rung] {
		excesses = excesses[:0]
		for _, s := range branch {
			excesses = append(excesses, b.model.rescaled(s.weights))
		}
		for i, excess := range excesses {
			before, after := excesses[max(i-1, 0)], excesses[min(i+1, len(branch)-1)]
			if (i == 0 || excess < before-tie) && !(excess >= after+tie) {
				at := [2]float64{branch[i].logA, branch[i].logB}
				starts = append(starts, point{at, excess - (max(before, after)-excess)/2})
			}
		}
	}
	sortByExcess(starts)
	return starts
}

// finish minimises the score itself from a minimum of the model.
func (b *betaSearch) finish(solver *newton.Solver, p point) (found candidate, value float64) {
	e := &b.exact
	x := []float64{b.model.intercept(e.curve.weights), p.at[0], p.at[1]}
	if value, _ = solver.Minimize(e, x, betaBox, tolerance); math.IsInf(value, 1) {
		x[0] += safeDepth - slices.Min(e.score.depth)
		value, _ = solver.Minimize(e, x, betaBox, tolerance)
	}
	loss := e.score.withoutFloor(e.Value(x))
	return candidate{x: slices.Clone(e.x), a: e.curve.a, b: e.curve.b, loss: loss}, value
}

// betaScore is the score as a function of the intercept, ln a and ln b.
type betaScore struct {
	score       *score
	curve       *betaCurve
	x, gradient []float64    // in the intercept and the weights
	directions  [3][]float64 // the derivatives of each day's depth
}

func (e *betaScore) load(s *score, curve *betaCurve) {
	n, size := len(s.cost), len(s.columns)
	e.score, e.curve = s, curve
	e.x, e.gradient = vec.Resize(e.x, size), vec.Resize(e.gradient, size)
	e.directions = [3][]float64{s.columns[0], vec.Resize(e.directions[1], n), vec.Resize(e.directions[2], n)}
}

func (e *betaScore) Value(x []float64) float64 {
	e.curve.set(math.Exp(x[1]), math.Exp(x[2]))
	e.x[0] = x[0]
	copy(e.x[1:], e.curve.weights)
	return e.score.Value(e.x)
}

func (e *betaScore) Derivatives(_, gradient, hessian []float64) {
	s := e.score
	s.gradient(e.gradient)
	aa, ab, bb := e.curve.differentiate(e.gradient[1:])
	gradient[0] = e.gradient[0]
	for k, change := range [][]float64{e.curve.byA, e.curve.byB} {
		gradient[k+1] = vec.Dot(change, e.gradient[1:])
		combine(e.directions[k+1], change, s.columns[1:])
	}
	s.hessian(hessian, e.directions[:], all)
	hessian[4] += aa
	hessian[7] += ab
	hessian[8] += bb
}
