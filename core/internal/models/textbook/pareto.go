package textbook

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/numeric/sandwich"
)

const (
	// maxShape bounds |ξ|: from 1 up there is no ES, and from −1 down no maximum.
	maxShape = 0.95
	// smallShape is the |ξ·y/β| below which a series replaces formulas that divide by ξ.
	smallShape = 1e-3
	// tolerance is the gain in log-likelihood at which the search stops.
	tolerance = 1e-12
	// mostTies is the share of the tail that may lie on the threshold. On rounded returns, a
	// quarter raised ES by up to 40%, and two fifths made it several times too large.
	mostTies = 0.25
	// tieWidth is how near to the threshold a tied return is, as a share of it. Prices that
	// move by one tick give returns that are nearly equal, but not exactly.
	tieWidth = 0.01
)

// ErrNoPareto is FitPareto's failure.
var ErrNoPareto = errors.New("no generalised Pareto distribution fits the worst tenth of the returns")

// ErrFewExceedances is the failure of a threshold that is too far out.
var ErrFewExceedances = errors.New("the threshold leaves too few returns in the tail")

var paretoBox = newton.Box{Lower: []float64{-maxShape, math.Inf(-1)}, Upper: []float64{maxShape, math.Inf(1)}}

// Pareto is a generalised Pareto distribution for how far the worst returns
// lie below a threshold: P(Y > y) = (1 + ξ·y/β)^(−1/ξ).
type Pareto struct {
	Xi, Beta, Threshold float64
	Exceedances         int
	Loss                float64 // the negative log-likelihood
	AtBound             bool

	share    float64 // of the returns that are exceedances
	excesses excesses
	x        []float64
}

// leastExceedances is the fewest returns beyond a chosen threshold that two parameters are fitted to.
const leastExceedances = 10

// FitPareto fits the distribution to the worst tenth of the returns, by maximum likelihood. It needs ten returns or more.
func FitPareto(returns []float64) (Pareto, error) {
	k := len(returns) / 10
	worst := empirical.Smallest(returns, k+1)
	return fitExceedances(worst[:k], worst[k], len(returns))
}

// LeastBeyond is how many of n returns must lie beyond a chosen threshold.
func LeastBeyond(n int, alpha float64) int { return max(leastExceedances, empirical.Count(n, alpha)) }

// FitParetoBeyond fits it to the returns below a threshold, which must be at least as many as lie beyond VaR.
func FitParetoBeyond(returns []float64, threshold, alpha float64) (Pareto, error) {
	beyond := slices.DeleteFunc(slices.Clone(returns), func(r float64) bool { return r >= threshold })
	if least := LeastBeyond(len(returns), alpha); len(beyond) < least {
		return Pareto{}, fmt.Errorf("%w: %d lie beyond a loss of %.4g, and %d are needed",
			ErrFewExceedances, len(beyond), -threshold, least)
	}
	return fitExceedances(beyond, threshold, len(returns))
}

// fitExceedances takes the exceedances among n returns, and overwrites them.
func fitExceedances(y []float64, threshold float64, n int) (Pareto, error) {
	k := len(y)
	floats.AddConst(-threshold, y)
	ties := floats.Count(func(excess float64) bool { return -excess <= tieWidth*math.Abs(threshold) }, y)
	if float64(ties) > mostTies*float64(k) {
		return Pareto{}, fmt.Errorf("%d of the %d returns in the tail are ties at the threshold, "+
			"and no generalised Pareto distribution fits so many", ties, k)
	}
	mean := stat.Mean(y, nil)
	floats.Scale(1/mean, y)
	// The exponential distribution, ξ = 0 with β the mean, is a start that every sample allows.
	problem, x := excesses{y, -mean}, []float64{0, 0}
	loss, converged := new(newton.Solver).Minimize(problem, x, paretoBox, tolerance)
	if !converged {
		return Pareto{}, ErrNoPareto
	}
	return Pareto{
		Xi: x[0], Beta: problem.Params(x)[1], Threshold: threshold, Exceedances: k, AtBound: math.Abs(x[0]) == maxShape,
		Loss: loss + float64(k)*math.Log(-mean), share: float64(k) / float64(n), excesses: problem, x: x,
	}, nil
}

// Tail gives VaR and ES.
func (p Pareto) Tail(alpha float64) (valueAtRisk, shortfall float64) {
	excess := p.Beta * math.Log(p.share/alpha)
	if p.Xi != 0 {
		excess = p.Beta * math.Expm1(p.Xi*math.Log(p.share/alpha)) / p.Xi
	}
	return p.Threshold - excess, p.Threshold - (excess+p.Beta)/(1-p.Xi)
}

// StandardErrors gives those of ξ and β: see sandwich.Errors.
func (p Pareto) StandardErrors() ([]float64, bool) {
	return sandwich.Errors(p.excesses, p.x, paretoBox)
}

// excesses is the negative log-likelihood of y, whose mean was unit and is now 1,
// in ξ and ln β. With u = y/β and g(v) = ln(1+v)/v, a term is ln β + (1+ξ)·u·g(ξu).
type excesses struct {
	y    []float64
	unit float64
}

// logRatio gives g and its first two derivatives.
func logRatio(v float64) (g, slope, curve float64) {
	if math.Abs(v) < smallShape {
		return 1 - v*(1.0/2-v*(1.0/3-v*(1.0/4-v/5))), -1.0/2 + v*(2.0/3-v*(3.0/4-v*4/5)), 2.0/3 - v*(3.0/2-v*12/5)
	}
	g = math.Log1p(v) / v
	slope = (1/(1+v) - g) / v
	return g, slope, -(1/((1+v)*(1+v)) + 2*slope) / v
}

func (e excesses) Terms(x []float64) []float64 {
	terms, rate := make([]float64, len(e.y)), math.Exp(-x[1])
	for i, y := range e.y {
		g, _, _ := logRatio(x[0] * y * rate)
		terms[i] = x[1] + (1+x[0])*y*rate*g
	}
	return terms
}

func (e excesses) Value(x []float64) float64    { return floats.Sum(e.Terms(x)) }
func (e excesses) Params(x []float64) []float64 { return []float64{x[0], e.unit * math.Exp(x[1])} }

func (e excesses) Derivatives(x, gradient, hessian []float64) {
	clear(gradient)
	clear(hessian)
	xi, rate := x[0], math.Exp(-x[1])
	for _, y := range e.y {
		u := y * rate
		g, slope, curve := logRatio(xi * u)
		inverse := 1 / (1 + xi*u)
		gradient[0] += u * (g + (1+xi)*u*slope)
		gradient[1] += 1 - (1+xi)*u*inverse
		hessian[0] += u * u * (2*slope + (1+xi)*u*curve)
		hessian[2] += u * (u - 1) * inverse * inverse
		hessian[3] += (1 + xi) * u * inverse * inverse
	}
}

// MeanExcess gives, for up to that many thresholds among the losses, how far the losses beyond each lie from it on
// average, and how many those are. Where a generalised Pareto distribution fits, the mean excess is a straight line.
func MeanExcess(returns []float64, most int) (thresholds, means []float64, counts []int) {
	ordered := order.Sorted(returns)
	losses, _ := slices.BinarySearch(ordered, 0)
	sum, next := 0.0, 3.0
	// The steps grow, so that the far tail keeps its detail.
	growth := math.Pow(float64(losses)/next, 1/float64(most))
	for k, r := range ordered[:losses] {
		if float64(k) >= next && r > ordered[k-1] {
			thresholds, means, counts = append(thresholds, -r), append(means, r-sum/float64(k)), append(counts, k)
			next *= growth
		}
		sum += r
	}
	slices.Reverse(thresholds)
	slices.Reverse(means)
	slices.Reverse(counts)
	return thresholds, means, counts
}
