package wq

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

const (
	// farExcess is the excess over UNC beyond which Beta's weights may have quite
	// another sum than UNC's. So they may if that sum is far from 1.
	farExcess = 1
	// widestSum bounds the sums of weights that are searched, and its reciprocal does from
	// below: an ES so far from its quantiles is no estimate.
	widestSum = 8
	// The true excess is taken to be at least modelTrust times a small modelled one. The
	// model is trusted less further out, and half as much at an excess of trustHalved.
	modelTrust, trustHalved = 0.6, 8
	// sameWeights is the summed difference within which two branches have met.
	sameWeights = 1e-3
)

var (
	shapeBox = newton.Box{Lower: []float64{-maxLogShape, -maxLogShape}, Upper: []float64{maxLogShape, maxLogShape}}
	betaBox  = newton.Box{
		Lower: []float64{math.Inf(-1), -maxLogShape, -maxLogShape},
		Upper: []float64{math.Inf(1), maxLogShape, maxLogShape},
	}
)

// betaSearch fits WQ-Beta, whose score has a local minimum on each of several branches
// of (a, b), by a multi-start search on a surrogate.
//
// UNC's fit is the best that any weights can do, so the score is expanded around it
// to a quadratic model, which costs nothing per day. The search evaluates the model at
// fixed starts along every branch, and keeps those that beat their neighbours. Best
// first, it descends from each by Newton's method on the model, and then polishes
// that minimum on the score itself. It stops when the rest can't improve on the best.
// An excess is how far a score is above UNC's.
type betaSearch struct {
	model quadratic
	exact betaScore

	atCentre   float64 // the score that excesses are measured from
	best       candidate
	bestExcess float64
	polished   [][]float64 // the weights that polish has started from
}

// point is a start or a minimum of the model, with an estimate of its excess.
type point struct {
	start  *start     // nil for a minimum
	at     [2]float64 // a minimum's ln a and ln b
	excess float64
}

// sortByExcess is a stable insertion sort. The points are few and nearly in order, and the library's sort would add to the download.
func sortByExcess(points []point) {
	rank := func(i int) float64 { return math.Round(points[i].excess / tie) }
	for next := range points {
		for i := next; i > 0 && cmp.Less(rank(i), rank(i-1)); i-- {
			points[i], points[i-1] = points[i-1], points[i]
		}
	}
}

// log2Sum gives log₂ of the sum of x's weights, rounded.
func log2Sum(x []float64) int {
	return int(math.Round(math.Log2(min(max(floats.Sum(x[1:]), 1.0/widestSum), widestSum))))
}

// lowerBound gives the least true excess that a modelled one is taken to allow.
func lowerBound(excess float64) float64 {
	return modelTrust * excess / (1 + math.Abs(excess)/trustHalved)
}

// fit searches around centre, the best free intercept and weights.
func (b *betaSearch) fit(s *score, solver *newton.Solver, centre []float64) candidate {
	if m := len(centre) - 1; b.model.curve == nil || len(b.model.curve.weights) != m {
		b.model.curve = newBetaCurve(m)
	}
	b.exact.load(s, b.model.curve)
	b.atCentre = b.model.expand(s, centre)
	b.best, b.bestExcess, b.polished = candidate{}, math.Inf(1), nil

	power := log2Sum(centre)
	b.explore(solver, b.screen(power))
	if power != 0 || b.bestExcess > farExcess {
		for other := min(power, 0) - 1; other <= max(power, 0)+1; other++ {
			if other != power {
				b.explore(solver, b.screen(other))
			}
		}
	}
	return b.best
}

func (b *betaSearch) mayImprove(p point) bool {
	return b.best.x == nil || lowerBound(p.excess) < b.bestExcess-tie
}

// explore always takes the most promising point next: a start is descended on the
// model, and a minimum of the model is polished.
func (b *betaSearch) explore(solver *newton.Solver, queue []point) {
	for len(queue) > 0 {
		sortByExcess(queue)
		switch p := &queue[0]; {
		case !b.mayImprove(*p):
			return
		case p.start == nil:
			b.polish(solver, *p)
			queue = queue[1:]
		default:
			*p = b.model.descend(solver, *p.start)
		}
	}
}

// screen gives the starts with weights summing to 2^power that beat their
// neighbours, each with a low estimate of the minimum near it.
func (b *betaSearch) screen(power int) []point {
	var starts []point
	var excesses []float64
	for _, branch := range b.model.curve.knownBranches(power) {
		excesses = excesses[:0]
		for _, s := range branch {
			excesses = append(excesses, b.model.rescaled(s))
		}
		for i, excess := range excesses {
			before, after := excesses[max(i-1, 0)], excesses[min(i+1, len(branch)-1)]
			if (i == 0 || excess < before-tie) && !(excess >= after+tie) {
				starts = append(starts, point{start: &branch[i], excess: excess - (max(before, after)-excess)/2})
			}
		}
	}
	return starts
}

// polish minimises the score itself from a minimum of the model, unless another
// branch has given the same weights.
func (b *betaSearch) polish(solver *newton.Solver, p point) {
	e := &b.exact
	e.curve.set(vec.Exp(p.at[0]), vec.Exp(p.at[1]))
	weights := slices.Clone(e.curve.weights)
	if slices.ContainsFunc(b.polished, func(other []float64) bool { return floats.Distance(weights, other, 1) < sameWeights }) {
		return
	}
	b.polished = append(b.polished, weights)

	x := []float64{b.model.intercept(weights), p.at[0], p.at[1]}
	value, _ := solver.Minimize(e, x, betaBox, tolerance)
	if math.IsInf(value, 1) {
		x[0] += safeDepth - slices.Min(e.score.depth)
		value, _ = solver.Minimize(e, x, betaBox, tolerance)
	}
	if excess := value - b.atCentre; b.best.x == nil || excess < b.bestExcess-tie {
		loss := e.score.withoutFloor(e.Value(x))
		b.best, b.bestExcess = candidate{x: slices.Clone(e.x), a: e.curve.a, b: e.curve.b, loss: loss}, excess
	}
}
