package wq

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/newton"
)

// farExcess is the excess over UNC beyond which Beta's weights may have quite
// another sum than UNC's. So they may if that sum is far from 1.
const farExcess = 1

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

	atCentre   float64 // the score that excesses are measured from
	best       candidate
	bestExcess float64
	finished   [][]float64 // the weights that finish has started from
}

// point is a seed or a minimum of the model, with an estimate of its excess.
type point struct {
	seed   *seed      // nil for a minimum
	at     [2]float64 // a minimum's ln a and ln b
	excess float64
}

func sortByExcess(points []point) {
	slices.SortStableFunc(points, func(p, q point) int {
		return cmp.Compare(math.Round(p.excess/tie), math.Round(q.excess/tie))
	})
}

// sumRung gives the whole power of 2 that is nearest to the sum of x's weights.
func sumRung(x []float64) int {
	return int(math.Round(math.Log2(min(max(floats.Sum(x[1:]), 1.0/8), 8))))
}

// optimistic gives the least true excess that a modelled one is taken to allow.
// The model is trusted less the further it is from its centre.
func optimistic(excess float64) float64 { return 0.6 * excess / (1 + math.Abs(excess)/8) }

// fit searches around centre, the best free intercept and weights.
func (b *betaSearch) fit(s *score, solver *newton.Solver, centre []float64) candidate {
	if m := len(centre) - 1; b.model.curve == nil || len(b.model.curve.weights) != m {
		b.model.curve, b.branches = newBetaCurve(m), map[int][][]seed{}
	}
	b.exact.load(s, b.model.curve)
	b.atCentre = b.model.expand(s, centre)
	b.best, b.bestExcess, b.finished = candidate{}, math.Inf(1), nil

	rung := sumRung(centre)
	b.explore(solver, b.screen(rung))
	if rung != 0 || b.bestExcess > farExcess {
		for other := min(rung, 0) - 1; other <= max(rung, 0)+1; other++ {
			if other != rung {
				b.explore(solver, b.screen(other))
			}
		}
	}
	return b.best
}

func (b *betaSearch) couldWin(p point) bool {
	return b.best.x == nil || optimistic(p.excess) < b.bestExcess-tie
}

// explore always takes the most promising point next: a seed is descended on the
// model, and a minimum of the model is finished.
func (b *betaSearch) explore(solver *newton.Solver, queue []point) {
	for len(queue) > 0 {
		sortByExcess(queue)
		switch p := &queue[0]; {
		case !b.couldWin(*p):
			return
		case p.seed == nil:
			b.finish(solver, *p)
			queue = queue[1:]
		default:
			*p = b.model.descend(solver, *p.seed)
		}
	}
}

// screen gives the seeds with weights summing to 2^rung that beat their
// neighbours, each with a hopeful estimate of the minimum near it.
func (b *betaSearch) screen(rung int) []point {
	if b.branches[rung] == nil {
		b.branches[rung] = b.model.curve.branches(math.Ldexp(1, rung))
	}
	var starts []point
	var excesses []float64
	for _, branch := range b.branches[rung] {
		excesses = excesses[:0]
		for _, s := range branch {
			excesses = append(excesses, b.model.rescaled(s))
		}
		for i, excess := range excesses {
			before, after := excesses[max(i-1, 0)], excesses[min(i+1, len(branch)-1)]
			if (i == 0 || excess < before-tie) && !(excess >= after+tie) {
				starts = append(starts, point{seed: &branch[i], excess: excess - (max(before, after)-excess)/2})
			}
		}
	}
	return starts
}

// finish minimises the score itself from a minimum of the model, unless another
// branch has given the same weights.
func (b *betaSearch) finish(solver *newton.Solver, p point) {
	e := &b.exact
	e.curve.set(math.Exp(p.at[0]), math.Exp(p.at[1]))
	weights := slices.Clone(e.curve.weights)
	if slices.ContainsFunc(b.finished, func(other []float64) bool { return floats.Distance(weights, other, 1) < 1e-3 }) {
		return
	}
	b.finished = append(b.finished, weights)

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
