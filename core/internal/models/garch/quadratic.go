package garch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// leastIntercept keeps the variance positive.
const leastIntercept = 1e-10

// quadratic is the kernel of GARCH, GJR and EWMA. Its coefficients c1 and c2 multiply the squares of a gain and of a loss.
//
// The search's variables are c0 and then shares in [0, 1]: each term in turn takes
// its share of the persistence still unspent. That makes stationarity a box.
type quadratic struct {
	meanSquare
	asymmetric bool
}

var (
	garchFormula = formula.Rule{Text: "ω + α₁ × rₜ² + β₁ × σₜ²", Params: []formula.Param{Intercept, Reaction, Persistence}}
	gjrFormula   = formula.Rule{
		Text: "ω + α₁ × rₜ² + γ × min(rₜ, 0)² + β₁ × σₜ²", Params: []formula.Param{Intercept, Reaction, leverage, Persistence},
	}
)

func (q quadratic) Formula() formula.Rule {
	if q.asymmetric {
		return gjrFormula
	}
	return garchFormula
}

func (q quadratic) box() newton.Box {
	size := len(q.Formula().Params)
	return newton.Box{
		Lower: []float64{leastIntercept, 0, 0, 0}[:size],
		Upper: []float64{math.Inf(1), 1, 1, 1}[:size],
	}
}

// starts gives pairs of α and β: usual, slow, quick, nearly ARCH and nearly constant.
func (q quadratic) starts() (starts [][]float64) {
	for _, s := range [][2]float64{{0.08, 0.9}, {0.015, 0.983}, {0.15, 0.55}, {0.2, 0.02}, {0, 0.9995}} {
		alpha, beta := s[0], s[1]
		x := []float64{1 - alpha - beta, alpha}
		if q.asymmetric {
			x = []float64{x[0], alpha / 2, alpha / (2 - alpha)}
		}
		starts = append(starts, append(x, beta/(1-alpha)))
	}
	return starts
}

func (q quadratic) coefficients(x []hyperdual.Number) [4]hyperdual.Number {
	unspent := constant(maxPersistence)
	take := func(share hyperdual.Number) hyperdual.Number {
		taken := hyperdual.Mul(share, unspent)
		unspent = hyperdual.Sub(unspent, taken)
		return taken
	}
	if q.asymmetric {
		// Each sign of return comes half of the time.
		return [...]hyperdual.Number{x[0], hyperdual.Scale(2, take(x[1])), hyperdual.Scale(2, take(x[2])), take(x[3])}
	}
	alpha := take(x[1])
	return [...]hyperdual.Number{x[0], alpha, alpha, take(x[2])}
}

// squares gives max(r,0)² and min(r,0)² without a branch that would be mispredicted.
func squares(r float64) (up, down float64) {
	up = r * (r + math.Abs(r)) / 2
	return up, r*r - up
}

func (quadratic) next(c *coefficients, sigma, r float64) float64 {
	up, down := squares(r)
	return math.Sqrt(c[0] + c[1]*up + c[2]*down + c[3]*sigma*sigma)
}

func (quadratic) filter(c coefficients, past news, precision []float64) (sumLog float64, days int) {
	c0, c1, c2, c3, variance := c[0], c[1], c[2], c[3], 1.0
	for t, r := range past.returns {
		if !(variance > 1e-300 && variance < 1e300) {
			return 0, t
		}
		precision[t] = 1 / math.Sqrt(variance)
		up, down := squares(r)
		variance = c0 + c1*up + c2*down + c3*variance
	}
	return -vec.SumLog(precision), len(past.returns)
}

func (quadratic) differentiate(c coefficients, d *daily) (m [4][4]float64) {
	n, persistence, inverses := len(d.returns), c[3], d.scratch
	slopes, curves := d.slope[:n], d.curve[:n]
	by0, by1, by2, by3 := d.sensitivity[0][:n], d.sensitivity[1][:n], d.sensitivity[2][:n], d.sensitivity[3][:n]
	vec.Mul(inverses, d.precision, d.precision)
	for _, cross := range d.cross {
		vec.Mul(cross, cross, inverses)
	}
	var s0, s1, s2, s3 float64 // the variance's derivatives
	var p0, p1, p2, p3 float64 // theirs in the persistence, halved for the last
	var m0, m1, m2, m3 float64
	for t, r := range d.returns {
		inverse := inverses[t]
		slope := slopes[t] * inverse
		slopes[t], curves[t] = slope, (curves[t]*inverse-slope)*inverse
		by0[t], by1[t], by2[t], by3[t] = s0, s1, s2, s3
		m0, m1, m2, m3 = m0+slope*p0, m1+slope*p1, m2+slope*p2, m3+slope*p3
		p0, p1, p2, p3 = s0+persistence*p0, s1+persistence*p1, s2+persistence*p2, s3+persistence*p3
		up, down := squares(r)
		s0, s1, s2, s3 = 1+persistence*s0, up+persistence*s1, down+persistence*s2, 1/inverse+persistence*s3
	}
	m[3] = [...]float64{m0, m1, m2, m3}
	return m
}

func (q quadratic) report(c coefficients, unit float64, _ dist.Distribution) []float64 {
	if q.asymmetric {
		return []float64{c[0] * unit * unit, c[1], c[2] - c[1], c[3]}
	}
	return []float64{c[0] * unit * unit, c[1], c[3]}
}

func (quadratic) warnings(x []float64) (warnings []string) {
	news := x[1 : len(x)-1]
	if slices.Contains(x[1:], 1) {
		warnings = append(warnings, warnStationarity)
	}
	if x[0] == leastIntercept {
		warnings = append(warnings, warnCollapse)
	}
	if slices.Max(news) == 0 {
		warnings = append(warnings, warnNoNews)
	}
	return warnings
}
