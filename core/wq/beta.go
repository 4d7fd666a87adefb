package wq

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/vec"
)

const (
	// maxLogShape bounds ln a and ln b on both sides.
	maxLogShape = 7
	// leastLogWeight is where a weight, lost in any sum, becomes zero and is skipped.
	leastLogWeight = -46
	// A step is corrected until the weights' sum is within sumTolerance of its aim,
	// relatively, which Newton's method does in maxCorrections if it ever will.
	sumTolerance, maxCorrections = 1e-4, 3
)

// BetaWeights gives the Beta(a, b) density at i/(m+1) for i = 1…m. As in the
// paper they are not normalised: their sum is part of the fit. Weights
// below 1e-20 are given as zero.
func BetaWeights(m int, a, b float64) []float64 {
	curve := newBetaCurve(m)
	curve.set(a, b)
	return curve.weights
}

// betaCurve gives Beta weights and their derivatives in ln a and ln b.
type betaCurve struct {
	logs     []float64 // ln(i/(m+1)); read backwards, ln(1 − i/(m+1))
	a, b     float64
	weights  []float64
	byA, byB []float64

	// At the latest differentiate: the weights' sum and its logarithm's gradient.
	sum, sumByA, sumByB float64
}

func newBetaCurve(m int) *betaCurve {
	c := &betaCurve{logs: make([]float64, m), weights: make([]float64, m), byA: make([]float64, m), byB: make([]float64, m)}
	for i := range c.logs {
		c.logs[i] = math.Log(float64(i+1) / float64(m+1))
	}
	return c
}

// set computes the weights and gives their sum.
func (c *betaCurve) set(a, b float64) (sum float64) {
	c.a, c.b = a, b
	logBeta, last := mathext.Lbeta(a, b), len(c.logs)-1
	for i, log := range c.logs {
		c.weights[i] = 0
		if logWeight := (a-1)*log + (b-1)*c.logs[last-i] - logBeta; !(logWeight < leastLogWeight) {
			c.weights[i] = vec.Exp(logWeight)
			sum += c.weights[i]
		}
	}
	return sum
}

// differentiate sets byA and byB. Given a function's gradient in the weights, it
// gives the terms Σ gradient_i·∂²w_i of that function's Hessian in (ln a, ln b).
func (c *betaCurve) differentiate(gradient []float64) (aa, ab, bb float64) {
	a, b, last := c.a, c.b, len(c.logs)-1
	digamma, trigamma := mathext.Digamma(a+b), dist.Trigamma(a+b)
	meanA, meanB := mathext.Digamma(a)-digamma, mathext.Digamma(b)-digamma
	total := 0.0
	for i, weight := range c.weights {
		u, v := a*(c.logs[i]-meanA), b*(c.logs[last-i]-meanB)
		c.byA[i], c.byB[i] = weight*u, weight*v
		weighted := gradient[i] * weight
		total, aa, ab, bb = total+weighted, aa+weighted*u*(u+1), ab+weighted*u*v, bb+weighted*v*(v+1)
	}
	c.sum = floats.Sum(c.weights)
	c.sumByA, c.sumByB = floats.Sum(c.byA)/c.sum, floats.Sum(c.byB)/c.sum
	aa += total * a * a * (trigamma - dist.Trigamma(a))
	bb += total * b * b * (trigamma - dist.Trigamma(b))
	return aa, ab + total*a*b*trigamma, bb
}

// correctStep changes a step in (ln a, ln b) so that the weights' sum changes as the
// gradient promised. The score is far more sensitive to the sum than to the shape,
// so its valleys follow the sum's curved contours.
func (c *betaCurve) correctStep(from, to []float64) {
	stepA, stepB, alongA, alongB := to[0]-from[0], to[1]-from[1], c.sumByA, c.sumByB
	promised := c.sum * (1 + alongA*stepA + alongB*stepB)
	if math.Abs(to[0]) == maxLogShape {
		alongA = 0
	}
	if math.Abs(to[1]) == maxLogShape {
		alongB = 0
	}
	squared := alongA*alongA + alongB*alongB
	for range maxCorrections {
		shortBy := math.Log(promised / c.set(vec.Exp(to[0]), vec.Exp(to[1])))
		// A correction longer than the step means that this is no valley.
		if !(shortBy*shortBy < squared*(stepA*stepA+stepB*stepB)) {
			return
		}
		to[0] = min(max(to[0]+shortBy*alongA/squared, -maxLogShape), maxLogShape)
		to[1] = min(max(to[1]+shortBy*alongB/squared, -maxLogShape), maxLogShape)
		if math.Abs(shortBy) < sumTolerance {
			return
		}
	}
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
	e.curve.set(vec.Exp(x[1]), vec.Exp(x[2]))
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
		vec.Combine(e.directions[k+1], change, s.columns[1:])
	}
	s.hessian(hessian, e.directions[:], nil)
	hessian[4] += aa
	hessian[7] += ab
	hessian[8] += bb
}

func (e *betaScore) Correct(x, trial []float64) { e.curve.correctStep(x[1:], trial[1:]) }
