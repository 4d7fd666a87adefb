package care

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
)

func plainPath(params, window []float64, alpha float64) []float64 {
	start, _ := empirical.Start(window, alpha)
	return caviar.Fit{Params: params, Start: start}.Path(nil, window)
}

func plainWeight(tau, r, expectile float64) float64 {
	if r < expectile {
		return 1 - tau
	}
	return tau
}

func plainLoss(tau float64, window, path []float64) (loss float64) {
	for t, r := range window {
		loss += plainWeight(tau, r, path[t]) * (r - path[t]) * (r - path[t])
	}
	return loss
}

// plainRegression gives AS's least loss at a fixed persistence, by reweighted
// least squares over all days.
func plainRegression(window []float64, alpha, tau, persistence float64) float64 {
	n, offset := len(window), plainPath([]float64{0, 0, 0, persistence}, window, alpha)
	params, loss := []float64{0, 0, 0, persistence}, math.Inf(1)
	var columns [3][]float64
	for j := range columns {
		params[j] = 1
		columns[j] = caviar.Fit{Params: params}.Path(nil, window)
		params[j] = 0
	}
	x, y, path := mat.NewDense(n, 3, nil), mat.NewVecDense(n, nil), offset
	for range 20 {
		for t, r := range window {
			root := math.Sqrt(plainWeight(tau, r, path[t]))
			x.SetRow(t, []float64{root * columns[0][t], root * columns[1][t], root * columns[2][t]})
			y.SetVec(t, root*(r-offset[t]))
		}
		if mat.NewVecDense(3, params[:3]).SolveVec(x, y) != nil {
			return math.NaN()
		}
		path = plainPath(params, window, alpha)
		loss = min(loss, plainLoss(tau, window, path))
	}
	return loss
}

// plainChoice applies the rule for τ to all levels of the window last fitted,
// refining each from every persistence of the grid that stride reaches.
func plainChoice(f *Fitter, stride int) (tau, loss float64) {
	f.profile(span{0, levels - 1}, f.others)
	bestMiss, bestQuantileLoss := math.Inf(1), math.Inf(1)
	for level := range levels {
		best := f.refine(level)
		for i := 0; i < len(f.grid); i += stride {
			t := f.profiles[level][i]
			if half, _ := f.solver.Minimize(&f.problem, t.recursion[:], f.box, tolerance*t.loss); 2*half < best.loss*(1-1e-9) {
				best = trial{recursion: t.recursion, loss: 2 * half}
			}
		}
		violations, quantileLoss := f.problem.violationsAndLoss(best.recursion, f.alpha)
		miss := math.Round(1e6 * math.Abs(float64(violations)-f.alpha*float64(len(f.problem.days))))
		if miss < bestMiss || miss == bestMiss && quantileLoss < bestQuantileLoss {
			tau, loss, bestMiss, bestQuantileLoss = f.tau(level), best.loss, miss, quantileLoss
		}
	}
	return tau, loss
}
