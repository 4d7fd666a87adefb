package garch

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// Threshold gives the penalised threshold GARCH with t errors that WQ-Steady rests
// on. It is the process whose true quantiles are CAViaR-AS. With m the window's
// mean |r|, the expected |r_t| starts at s_1 = m. The search's variables x give its formula's parameters:
//
//	L = e^{x0}·m,  p = logistic(x1),  k = p·logistic(x2),  g = tanh(x3),  ν = 2.05 + e^{x4}.
//
// The penalty holds prior beliefs about daily returns: round values, set once and
// not tuned. Falls in price raise volatility most, and for a short position those
// are gains.
func Threshold(short bool) Model { return thresholdWith(0.98, 0.075, 0.4, false, short) }

// thresholdWith centres the prior on a persistence p, a share k/p of it for the news, and x3.
func thresholdWith(persistence, reaction, asymmetry float64, hasRanges, short bool) Model {
	logit := func(p float64) float64 { return math.Log(p / (1 - p)) }
	if short {
		asymmetry = -asymmetry
	}
	beliefs := &prior{
		centre: []float64{0, logit(persistence), logit(reaction), asymmetry, math.Log(4)},
		spread: []float64{0.3, 0.8, 0.5, 0.6, 0.6},
	}
	return Model{threshold{prior: beliefs, sizeSlope: 1, hasRanges: hasRanges}, absoluteStudent{beliefs}, beliefs}
}

// prior is the penalty ½ Σ ((x_i − centre_i)/spread_i)².
type prior struct{ centre, spread []float64 }

func (p *prior) penalty(x []float64) (sum float64) {
	for i, centre := range p.centre {
		distance := (x[i] - centre) / p.spread[i]
		sum += distance * distance / 2
	}
	return sum
}

func (p *prior) addDerivatives(x, gradient, hessian []float64) {
	for i, centre := range p.centre {
		weight := 1 / (p.spread[i] * p.spread[i])
		gradient[i] += weight * (x[i] - centre)
		hessian[i*len(x)+i] += weight
	}
}

// farOut bounds the variables, only so that none overflows: the penalty holds them.
const farOut = 30

// threshold is s_{t+1} = c0 + max(0, c1·a_t + c2·r_t) + c3·s_t, where the size a_t is |r_t| or a scaled range.
type threshold struct {
	*prior
	// A simulated day has the size usualSize·s_t + sizeSlope·|r_t|.
	usualSize, sizeSlope float64
	hasRanges            bool
}

func (t threshold) Formula() formula.Rule {
	news := "(|rₜ| − g × rₜ)"
	if t.hasRanges {
		news = "max(0, c × Rₜ − g × rₜ)"
	}
	return formula.Rule{Text: "(1 − p) × L + k × " + news + " + (p − k) × sₜ", Params: []formula.Param{
		{Symbol: "L", Name: "level", Meaning: "the long-run size of a return"},
		{Symbol: "p", Name: "persistence", Meaning: "the persistence"},
		{Symbol: "k", Name: "reaction", Meaning: "the reaction"},
		{Symbol: "g", Name: "asymmetry", Meaning: "the asymmetry"},
	}}
}

// SigmaOfSize gives the volatility from the threshold recursion's state.
const SigmaOfSize = "σ = s ÷ E"

func (threshold) warnings([]float64) []string { return nil }

func (threshold) box() newton.Box {
	return newton.Box{Lower: []float64{-farOut, -farOut, -farOut, -farOut}, Upper: []float64{farOut, farOut, farOut, farOut}}
}

// starts gives the prior's centre, and a quicker and a slower volatility.
func (t threshold) starts() (starts [][]float64) {
	c, d, fan := t.centre, t.spread, 0.0
	if t.hasRanges { // whose loss has several minima in the asymmetry
		fan = 2
	}
	for _, away := range []float64{0, -2, 2} {
		starts = append(starts, []float64{c[0], c[1] + away*d[1], c[2] - away*d[2], c[3] * (1 + away*fan)})
	}
	return starts
}

func (threshold) unit(window []float64) float64 { return floats.Norm(window, 1) / float64(len(window)) }

func (threshold) coefficients(x []hyperdual.Number) [4]hyperdual.Number {
	sub, mul, one := hyperdual.Sub, hyperdual.Mul, constant(1)
	logistic := func(k float64, x hyperdual.Number) hyperdual.Number {
		return hyperdual.Inv(hyperdual.Add(one, hyperdual.Exp(hyperdual.Scale(-k, x))))
	}
	p := logistic(1, x[1])
	k := mul(p, logistic(1, x[2]))
	minusG := sub(one, hyperdual.Scale(2, logistic(2, x[3])))
	return [...]hyperdual.Number{mul(sub(one, p), hyperdual.Exp(x[0])), k, mul(k, minusG), sub(p, k)}
}

func (t threshold) next(c *coefficients, scale, r float64) float64 {
	return nextScale(c, scale, t.usualSize*scale+t.sizeSlope*math.Abs(r), r)
}

func nextScale(c *coefficients, scale, size, r float64) float64 {
	if c[1]*size+c[2]*r < 0 {
		size, r = 0, 0
	}
	return c[0] + c[1]*size + c[2]*r + c[3]*scale
}

// sizeOf takes the sizes alone, because in wasm a method would copy all of the news on each day.
func sizeOf(sizes []float64, t int, r float64) float64 {
	if t < len(sizes) {
		return sizes[t]
	}
	return math.Abs(r)
}

func (threshold) filter(c coefficients, past news, precision []float64) (sumLog float64, days int) {
	scale, sizes := 1.0, past.sizes
	for t, r := range past.returns {
		if !(scale > 1e-150 && scale < 1e150) {
			return 0, t
		}
		size := sizeOf(sizes, t, r)
		precision[t] = 1 / scale
		scale = nextScale(&c, scale, size, r)
	}
	return -vec.SumLog(precision), len(past.returns)
}

func (threshold) differentiate(c coefficients, d *daily) (m [4][4]float64) {
	n, persistence, sizes := len(d.returns), c[3], d.sizes
	slopes, curves, crosses, precisions := d.slope[:n], d.curve[:n], d.cross[0][:n], d.precision[:n]
	by0, by1, by2, by3 := d.sensitivity[0][:n], d.sensitivity[1][:n], d.sensitivity[2][:n], d.sensitivity[3][:n]
	var s0, s1, s2, s3 float64 // the scale's derivatives
	var p0, p1, p2, p3 float64 // theirs in the persistence, halved for the last
	var m0, m1, m2, m3 float64
	for t, r := range d.returns {
		rate := 2 * precisions[t] // of ln σ² in the scale
		slope := slopes[t] * rate
		slopes[t], curves[t], crosses[t] = slope, (curves[t]*rate-slope/2)*rate, crosses[t]*rate
		by0[t], by1[t], by2[t], by3[t] = s0, s1, s2, s3
		m0, m1, m2, m3 = m0+slope*p0, m1+slope*p1, m2+slope*p2, m3+slope*p3
		p0, p1, p2, p3 = s0+persistence*p0, s1+persistence*p1, s2+persistence*p2, s3+persistence*p3
		size := sizeOf(sizes, t, r)
		if c[1]*size+c[2]*r < 0 {
			size, r = 0, 0
		}
		s0, s1, s2, s3 = 1+persistence*s0, size+persistence*s1, r+persistence*s2, 2/rate+persistence*s3
	}
	m[3] = [...]float64{m0, m1, m2, m3}
	return m
}

// report gives the long-run expected |r|, p, k and g.
func (threshold) report(c coefficients, unit float64, _ dist.Distribution) []float64 {
	p := c[1] + c[3]
	return []float64{unit * c[0] / (1 - p), p, c[1], -c[2] / c[1]}
}

// absoluteStudent is Student's t scaled to E|z| = 1. Its variable is ln(ν − 2.05).
type absoluteStudent struct{ *prior }

func (absoluteStudent) names() []string              { return []string{"nu"} }
func (absoluteStudent) warnings([]float64) []string  { return nil }
func (s absoluteStudent) start() []float64           { return s.centre[4:] }
func (absoluteStudent) report(x []float64) []float64 { return []float64{minNu + math.Exp(x[0])} }

func (absoluteStudent) box() newton.Box {
	return newton.Box{Lower: []float64{-farOut}, Upper: []float64{math.Log(maxNu - minNu)}}
}

func (s absoluteStudent) at(x []float64) (dist.Distribution, float64) {
	nu := s.report(x)[0]
	return dist.Student{Nu: nu}, 1 / dist.StudentMeanAbs(nu)
}

func (absoluteStudent) loss(x []float64, d *daily) float64 { return absoluteDensity(x, 0, 0).loss(d) }

func (absoluteStudent) differentiate(x []float64, d *daily) errorDerivatives {
	return d.studentDerivatives(x, absoluteDensity, absoluteDensity(x, 0, 0).differentiateSymmetric(d))
}

// absoluteDensity has the scale E|z|/√(ν−2), which is Γ((ν−1)/2)/(√π·Γ(ν/2)).
func absoluteDensity(x []float64, i, j int) density {
	nu := hyperdual.Add(constant(minNu), hyperdual.Exp(variable(x, 0, i, j)))
	half := hyperdual.Scale(0.5, nu)
	ratio := hyperdual.Exp(hyperdual.Sub(logGamma(hyperdual.Sub(half, constant(0.5))), logGamma(half)))
	return scaledDensity(nu, hyperdual.Scale(1/math.SqrtPi, ratio))
}
