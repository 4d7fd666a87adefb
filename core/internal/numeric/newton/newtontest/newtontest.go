// Package newtontest checks a problem's derivatives in tests.
package newtontest

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"tailweight/core/internal/numeric/newton"
)

// CheckDerivatives compares the gradient and Hessian at x with finite differences.
func CheckDerivatives(t *testing.T, p newton.Problem, x []float64) {
	t.Helper()
	const step, tolerance = 1e-6, 1e-5
	n := len(x)
	derive := func(gradient, at []float64) (hessian []float64) {
		hessian = make([]float64, n*n)
		p.Value(at)
		p.Derivatives(at, gradient, hessian)
		return hessian
	}
	gradient := make([]float64, n)
	hessian := derive(gradient, x)
	slopes := fd.Gradient(nil, p.Value, x, &fd.Settings{Formula: fd.Central, Step: step})
	curves := mat.NewDense(n, n, nil)
	fd.Jacobian(curves, func(dst, at []float64) { derive(dst, at) }, x, &fd.JacobianSettings{Formula: fd.Central, Step: step})
	near := func(got, want float64) bool { return math.Abs(got-want) <= tolerance*(1+math.Abs(want)) }
	for i := range n {
		if !near(gradient[i], slopes[i]) {
			t.Errorf("%T: gradient %d is %v, want %v", p, i, gradient[i], slopes[i])
		}
		for j := range i + 1 {
			if !near(hessian[i*n+j], curves.At(i, j)) {
				t.Errorf("%T: Hessian (%d, %d) is %v, want %v", p, i, j, hessian[i*n+j], curves.At(i, j))
			}
		}
	}
}
