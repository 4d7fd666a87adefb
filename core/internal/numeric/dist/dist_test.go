package dist

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// moment integrates z^power·density up to end, in two pieces if that is past the kink.
func moment(density func(float64) float64, power, kink, end float64) float64 {
	f := func(z float64) float64 { return math.Pow(z, power) * density(z) }
	split := min(kink, end)
	// With z = split + 1 − 1/s⁴, even the heaviest tail is smooth in s.
	tail := quad.Fixed(func(s float64) float64 { return f(split+1-math.Pow(s, -4)) * 4 * math.Pow(s, -5) }, 0, 1, 3000, nil, 0)
	return tail + quad.Fixed(f, split, end, 3000, nil, 0)
}

func checkTail(t *testing.T, density func(float64) float64, kink, alpha, quantile, es float64) {
	t.Helper()
	mass, mean := moment(density, 0, kink, quantile), moment(density, 1, kink, quantile)/alpha
	if !scalar.EqualWithinRel(mass, alpha, 1e-8) || !scalar.EqualWithinRel(mean, es, 1e-8) {
		t.Errorf("quadrature gives mass %v and ES %v, want %v and %v", mass, mean, alpha, es)
	}
}

func TestTailsMatchQuadrature(t *testing.T) {
	for _, alpha := range []float64{0.005, 0.025, 0.1} {
		quantile, es := NormalTail(alpha)
		checkTail(t, distuv.UnitNormal.Prob, 0, alpha, quantile, es)
		for _, nu := range []float64{2.05, 3, 8, 500} {
			quantile, es = StudentTail(nu, alpha)
			checkTail(t, func(z float64) float64 { return StudentDensity(nu, z) }, 0, alpha, quantile, es)
			// The largest λ puts the quantile above the mode.
			for _, lambda := range []float64{-0.9, -0.1, 0, 0.4, 0.995} {
				density, mode := hansen(nu, lambda)
				quantile, es = SkewTail(nu, lambda, alpha)
				checkTail(t, density, mode, alpha, quantile, es)
			}
		}
	}
}

func hansen(nu, lambda float64) (density func(float64) float64, mode float64) {
	a := 4 * lambda * StudentDensity(nu, 0) * (nu - 2) / (nu - 1)
	b := math.Sqrt(1 + 3*lambda*lambda - a*a)
	return func(z float64) float64 {
		return b * StudentDensity(nu, (b*z+a)/(1+math.Copysign(1, b*z+a)*lambda))
	}, -a / b
}

func TestStudentMoments(t *testing.T) {
	for _, nu := range []float64{3, 8, 500} {
		density := func(z float64) float64 { return StudentDensity(nu, z) }
		if variance := 2 * moment(density, 2, 0, 0); math.Abs(variance-1) > 1e-8 {
			t.Errorf("ν = %v: variance %v", nu, variance)
		}
		if got, want := StudentMeanAbs(nu), -2*moment(density, 1, 0, 0); math.Abs(got-want) > 1e-8 {
			t.Errorf("ν = %v: E|z| = %v, want %v", nu, got, want)
		}
	}
}

func TestStudentQuantileMatchesR(t *testing.T) {
	// fGarch 4022.89: qstd(0.025, nu = 5)
	if got := StudentQuantile(5, 0.025); math.Abs(got+1.9911641279) > 1e-9 {
		t.Errorf("got %v", got)
	}
}

func TestTrigammaMatchesZeta(t *testing.T) {
	for x := 1e-4; x < 1e4; x *= 1.7 {
		if got, want := Trigamma(x), mathext.Zeta(2, x); !scalar.EqualWithinRel(got, want, 1e-9) {
			t.Errorf("Trigamma(%v) = %v, want %v", x, got, want)
		}
	}
}
