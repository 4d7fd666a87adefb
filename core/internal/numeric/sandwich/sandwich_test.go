package sandwich

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/newton"
)

// line is least squares of y on a constant and u.
type line struct{ u, y []float64 }

func (l line) Terms(x []float64) (terms []float64) {
	for t, y := range l.y {
		terms = append(terms, math.Pow(y-x[0]-x[1]*l.u[t], 2)/2)
	}
	return terms
}
func (l line) Value(x []float64) float64    { return floats.Sum(l.Terms(x)) }
func (l line) Params(x []float64) []float64 { return []float64{x[0], 3 * x[1]} }
func (l line) Derivatives(_, _, hessian []float64) {
	hessian[0], hessian[2], hessian[3] = float64(len(l.u)), floats.Sum(l.u), floats.Dot(l.u, l.u)
}

func TestErrorsAreWhitesForARegression(t *testing.T) {
	l := line{fixture.Returns(1, 200), fixture.Returns(2, 200)}
	floats.AddConst(2, l.u)
	intercept, slope := stat.LinearRegression(l.u, l.y, nil, false)
	var meat, bread float64
	for i, u := range l.u {
		centred := u - stat.Mean(l.u, nil)
		meat, bread = meat+math.Pow(centred*(l.y[i]-intercept-slope*u), 2), bread+centred*centred
	}
	x, box := []float64{intercept, slope}, newton.Box{Lower: []float64{-9, -9}, Upper: []float64{9, 9}}
	if got, ok := Errors(l, x, box); !ok || math.Abs(got[1]/(3*math.Sqrt(meat)/bread)-1) > 1e-7 {
		t.Errorf("got %v, want %v for the slope", got, 3*math.Sqrt(meat)/bread)
	}
	if _, ok := Errors(line{make([]float64, 200), l.y}, x, box); ok {
		t.Error("a slope on zeros is not identified")
	}
	box.Upper[1] = slope
	if got, ok := Errors(l, x, box); !ok || !math.IsNaN(got[1]) || !(got[0] > 0) {
		t.Errorf("with the slope on its bound, got %v", got)
	}
}
