// Package sandwich gives the standard errors of a maximum-likelihood fit that
// hold even if its distribution is wrong (White 1982; Bollerslev and Wooldridge 1992):
// the covariance is H⁻¹·(Σ g_t·g_tᵀ)·H⁻¹, with H the Hessian of the negative
// log-likelihood and g_t the gradient of observation t's term.
package sandwich

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/newton"
)

const (
	// step is that of the central differences, for variables of order one.
	step = 1e-6
	// leastPivot is the share of a variable's curvature that the others must leave it.
	leastPivot = 1e-10
)

// Likelihood is a negative log-likelihood in the variables of a search.
type Likelihood interface {
	newton.Problem
	// Terms gives each observation's term.
	Terms(x []float64) []float64
	// Params gives the parameters that are reported, one for each variable.
	Params(x []float64) []float64
}

// Errors gives each parameter's standard error at the minimum x. A variable on
// its bound is held there, and its parameter gets NaN. If the others are not
// identified, ok is false.
func Errors(l Likelihood, x []float64, box newton.Box) (errors []float64, ok bool) {
	size := len(x)
	gradient, hessian := make([]float64, size), make([]float64, size*size)
	l.Value(x)
	l.Derivatives(x, gradient, hessian)
	var free []int
	var scores, jacobian [][]float64
	for i := range x {
		if room := min(x[i]-box.Lower[i], box.Upper[i]-x[i]); room > 0 {
			free = append(free, i)
			h := min(step, room/100)
			scores, jacobian = append(scores, derivative(l.Terms, x, i, h)), append(jacobian, derivative(l.Params, x, i, h))
		}
	}
	factor, ok := cholesky(len(free), func(i, j int) float64 { return hessian[free[i]*size+free[j]] })
	if !ok {
		return nil, false
	}
	errors = slices.Repeat([]float64{math.NaN()}, size)
	for _, p := range free {
		direction := make([]float64, len(free))
		for k := range free {
			direction[k] = jacobian[k][p]
		}
		factor.solve(direction)
		influence := make([]float64, len(scores[0]))
		for k, weight := range direction {
			floats.AddScaled(influence, weight, scores[k])
		}
		if errors[p] = floats.Norm(influence, 2); !(errors[p] < math.Inf(1)) {
			return nil, false
		}
	}
	return errors, true
}

func derivative(f func([]float64) []float64, x []float64, i int, h float64) []float64 {
	above, below := slices.Clone(x), slices.Clone(x)
	above[i], below[i] = x[i]+h, x[i]-h
	change := f(above)
	floats.Sub(change, f(below))
	floats.Scale(0.5/h, change)
	return change
}

// triangle is a lower Cholesky factor. gonum's would bring all of LAPACK into the download.
type triangle [][]float64

func cholesky(n int, lower func(i, j int) float64) (l triangle, definite bool) {
	for i := range n {
		row := make([]float64, i+1)
		for j := range i {
			row[j] = (lower(i, j) - floats.Dot(row[:j], l[j][:j])) / l[j][j]
		}
		pivot := lower(i, i) - floats.Dot(row[:i], row[:i])
		if !(pivot > leastPivot*math.Abs(lower(i, i))) {
			return nil, false
		}
		row[i] = math.Sqrt(pivot)
		l = append(l, row)
	}
	return l, true
}

// solve turns b into (L·Lᵀ)⁻¹·b.
func (l triangle) solve(b []float64) {
	for i, row := range l {
		b[i] = (b[i] - floats.Dot(row[:i], b[:i])) / row[i]
	}
	for i, row := range slices.Backward(l) {
		b[i] /= row[i]
		floats.AddScaled(b[:i], -b[i], row[:i])
	}
}
