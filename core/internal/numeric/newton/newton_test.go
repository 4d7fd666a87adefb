package newton

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/functions"
)

type smooth interface {
	Func(x []float64) float64
	Grad(gradient, x []float64)
	Hess(hessian *mat.SymDense, x []float64)
}

// adapted is a Problem made from one of gonum's test functions.
type adapted struct{ smooth }

func (a adapted) Value(x []float64) float64 { return a.Func(x) }

func (a adapted) Derivatives(x, gradient, hessian []float64) {
	a.Grad(gradient, x)
	upper := mat.NewSymDense(len(x), nil)
	a.Hess(upper, x)
	mat.NewDense(len(x), len(x), hessian).Copy(upper)
}

func cube(n int, lower, upper float64) Box {
	return Box{slices.Repeat([]float64{lower}, n), slices.Repeat([]float64{upper}, n)}
}

func TestFindsKnownMinima(t *testing.T) {
	for _, c := range []struct {
		f       smooth
		x, want []float64
	}{
		{functions.BrownAndDennis{}, []float64{25, 5, -5, -1}, functions.BrownAndDennis{}.Minima()[0].X},
		{functions.Wood{}, []float64{-3, -1, -3, -1}, []float64{1, 1, 1, 1}},
	} {
		_, converged := new(Solver).Minimize(adapted{c.f}, c.x, cube(len(c.x), math.Inf(-1), math.Inf(1)), 1e-12)
		if !converged || !floats.EqualApprox(c.x, c.want, 1e-6) {
			t.Errorf("%T: reached %v (converged %v), want %v", c.f, c.x, converged, c.want)
		}
	}
}

// leastSquares is ½·Σ (row·x − 1)².
type leastSquares [][]float64

func (l leastSquares) Value(x []float64) (sum float64) {
	for _, row := range l {
		sum += math.Pow(floats.Dot(row, x)-1, 2) / 2
	}
	return sum
}

func (l leastSquares) Derivatives(x, gradient, hessian []float64) {
	clear(gradient)
	clear(hessian)
	for _, row := range l {
		floats.AddScaled(gradient, floats.Dot(row, x)-1, row)
		for i, entry := range row {
			floats.AddScaled(hessian[i*len(x):][:len(x)], entry, row)
		}
	}
}

// A convex problem's minimum is where every variable is level or held by a bound.
func TestBoundedLeastSquaresOfAnyRank(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var solver Solver
	for trial := range 200 {
		n := 1 + random.IntN(20)
		problem := make(leastSquares, 1+random.IntN(30))
		for i := range problem {
			for range n {
				problem[i] = append(problem[i], random.NormFloat64())
			}
		}
		x, box, gradient := make([]float64, n), cube(n, 0, 0.3), make([]float64, n)
		_, converged := solver.Minimize(problem, x, box, 1e-13)
		problem.Derivatives(x, gradient, make([]float64, n*n))
		for i, slope := range gradient {
			if !converged || x[i] < 0 || x[i] > 0.3 || math.Abs(slope) > 1e-5 && !box.Held(i, x[i], slope) {
				t.Fatalf("trial %d: variable %d is %v with slope %v (converged %v)", trial, i, x[i], slope, converged)
			}
		}
	}
}

func TestReportsAStartOutsideTheDomain(t *testing.T) {
	value, converged := new(Solver).Minimize(leastSquares{{math.NaN()}}, []float64{0}, cube(1, -1, 1), 1e-9)
	if converged || !math.IsInf(value, 1) {
		t.Errorf("got %v, converged %v", value, converged)
	}
}

// hinged is ½·(x0 − x1)² + ½·(x1 − 1)² + Σ jump·max(0, x1 − place), with a jump for each place.
type hinged struct {
	jumps       map[float64]float64
	at          float64
	evaluations int
}

func (h *hinged) Value(x []float64) float64 {
	h.evaluations++
	sum := (math.Pow(x[0]-x[1], 2) + math.Pow(x[1]-1, 2)) / 2
	for place, jump := range h.jumps {
		sum += jump * max(0, x[1]-place)
	}
	return sum
}

func (h *hinged) Derivatives(x, gradient, hessian []float64) {
	h.at, gradient[0], gradient[1] = x[1], x[0]-x[1], 2*x[1]-x[0]-1
	copy(hessian, []float64{1, -1, -1, 2})
	for place, jump := range h.jumps {
		if x[1] > place {
			gradient[1] += jump
		}
	}
}

func (h *hinged) near(float64) (kinks []Kink) {
	for place, jump := range h.jumps {
		kinks = append(kinks, Kink{math.Abs(place - h.at), math.Copysign(1, place-h.at), jump})
	}
	return kinks
}

// The model of this problem is exact, so one step must reach the lowest of its many minima.
func TestOneStepCrossesValleysAndRidges(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 50 {
		problem := &hinged{jumps: map[float64]float64{}}
		for range 20 {
			place := float64(random.IntN(200)) / 100
			problem.jumps[place], problem.jumps[place+1e-14] = random.NormFloat64()/10, random.NormFloat64()/10
		}
		x := []float64{0.9, 1.005}
		solver := Solver{Kinks: Kinks{1, problem.near}}
		value, converged := solver.Minimize(problem, x, cube(2, -9, 9), 1e-10)
		if !converged || problem.evaluations > 2 {
			t.Errorf("trial %d: %d evaluations (converged %v)", trial, problem.evaluations, converged)
		}
		for step := -200; step < 400; step++ {
			place := float64(step) / 100
			if other := problem.Value([]float64{place, place}); other < value-1e-9 {
				t.Fatalf("trial %d: %v at %v, but %v at %v", trial, value, x, other, place)
			}
		}
	}
}

func TestSuggestsAStartBeyondARidge(t *testing.T) {
	// With the steeper ridge, the minimum at 1.9 is only a little above the one at 1.
	for jump, want := range map[float64][]float64{-0.9: {1.9, 1.9}, -0.1: nil} {
		problem, x := &hinged{jumps: map[float64]float64{1.5: jump}}, []float64{1, 1}
		solver := Solver{Kinks: Kinks{1, problem.near}}
		solver.Minimize(problem, x, cube(2, -9, 9), 1e-10)
		if start := solver.BeyondRidge(x); x[1] != 1 || !floats.EqualApprox(start, want, 1e-6) {
			t.Errorf("jump %v: ended at %v and suggests %v", jump, x, start)
		}
	}
}
