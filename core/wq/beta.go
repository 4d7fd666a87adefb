package wq

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"tailweight/core/internal/dist"
)

// maxLogShape bounds ln a and ln b on both sides.
const maxLogShape = 7

// BetaWeights gives the Beta(a, b) density at i/(m+1) for i = 1…m. As in the
// paper they are not normalised: their sum is part of the fit.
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
		c.weights[i] = math.Exp((a-1)*log + (b-1)*c.logs[last-i] - logBeta)
		sum += c.weights[i]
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
		pull := gradient[i] * weight
		total, aa, ab, bb = total+pull, aa+pull*u*(u+1), ab+pull*u*v, bb+pull*v*(v+1)
	}
	aa += total * a * a * (trigamma - dist.Trigamma(a))
	bb += total * b * b * (trigamma - dist.Trigamma(b))
	return aa, ab + total*a*b*trigamma, bb
}
