package garch

import (
	"cmp"
	"math"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

const (
	minNu, maxNu = 2.05, 500.0
	usualNu      = 7.0 // where a search starts
	maxSkew      = 0.995
)

// Distribution is a family of distributions for the errors z_t, with at most two variables.
type Distribution interface {
	part
	names() []string
	start() []float64
	report(x []float64) []float64
	// at gives the distribution scaled to unit variance, and its standard deviation before that.
	at(x []float64) (errors dist.Distribution, sd float64)
	// loss gives −Σ ln f(z_t).
	loss(x []float64, d *daily) float64
	// differentiate gives the latest loss's derivatives in x, and sets d's in ln σ².
	differentiate(x []float64, d *daily) errorDerivatives
}

type errorDerivatives struct {
	gradient [2]float64
	hessian  [2][2]float64 // the lower triangle
}

// Normal is the normal distribution, which has no variables.
type Normal struct{}

func (Normal) names() []string                           { return nil }
func (Normal) box() newton.Box                           { return newton.Box{} }
func (Normal) warnings([]float64) []string               { return nil }
func (Normal) start() []float64                          { return nil }
func (Normal) report([]float64) []float64                { return nil }
func (Normal) at([]float64) (dist.Distribution, float64) { return dist.Normal{}, 1 }

func (Normal) loss(_ []float64, d *daily) float64 {
	return (vec.Dot(d.z, d.z) + float64(len(d.z))*math.Log(2*math.Pi)) / 2
}

func (Normal) differentiate(_ []float64, d *daily) errorDerivatives {
	for t, z := range d.z {
		d.slope[t], d.curve[t] = (1-z*z)/2, z*z/2
	}
	return errorDerivatives{}
}

// Student is Student's t. Its variable is 1/ν, in which the likelihood is nearly quadratic.
type Student struct {
	Nu float64 // set, unless it is zero
}

func (Student) names() []string  { return []string{"nu"} }
func (Student) start() []float64 { return []float64{1 / usualNu} }

func (s Student) box() newton.Box {
	if s.Nu > 0 {
		return newton.Box{Lower: []float64{1 / s.Nu}, Upper: []float64{1 / s.Nu}}
	}
	return newton.Box{Lower: []float64{1 / maxNu}, Upper: []float64{1 / minNu}}
}

func (s Student) report(x []float64) []float64 {
	return []float64{cmp.Or(s.Nu, min(max(1/x[0], minNu), maxNu))}
}
func (Student) at(x []float64) (dist.Distribution, float64) { return dist.Student{Nu: 1 / x[0]}, 1 }

func (s Student) warnings(x []float64) []string {
	if s.Nu > 0 {
		return nil
	}
	switch x[0] {
	case 1 / maxNu:
		return []string{"ν is at its upper bound of 500: the errors' tails are no heavier than the normal's."}
	case 1 / minNu:
		return []string{"ν is at its lower bound of 2.05: the tails are so heavy that the variance is almost infinite."}
	}
	return nil
}

func (Student) loss(x []float64, d *daily) float64 { return studentDensity(x, 0, 0).loss(d) }

func (Student) differentiate(x []float64, d *daily) errorDerivatives {
	return d.studentDerivatives(x, studentDensity, studentDensity(x, 0, 0).differentiateSymmetric(d))
}

// SkewedStudent is Hansen's skewed t. Its variables are 1/ν and λ.
type SkewedStudent Student

func (SkewedStudent) names() []string  { return []string{"nu", "lambda"} }
func (SkewedStudent) start() []float64 { return []float64{1 / usualNu, 0} }

func (s SkewedStudent) box() newton.Box {
	ofNu := Student(s).box()
	return newton.Box{Lower: append(ofNu.Lower, -maxSkew), Upper: append(ofNu.Upper, maxSkew)}
}

func (s SkewedStudent) report(x []float64) []float64 { return append(Student(s).report(x), x[1]) }

func (SkewedStudent) at(x []float64) (dist.Distribution, float64) {
	return dist.Skewed{Nu: 1 / x[0], Lambda: x[1]}, 1
}

func (s SkewedStudent) warnings(x []float64) []string {
	warnings := Student(s).warnings(x)
	if math.Abs(x[1]) == maxSkew {
		warnings = append(warnings, "The skewness λ is at its bound: nearly all errors fall on one side of the mode.")
	}
	return warnings
}

func (SkewedStudent) loss(x []float64, d *daily) float64 { return skewedDensity(x, 0, 0).loss(d) }

func (SkewedStudent) differentiate(x []float64, d *daily) errorDerivatives {
	return d.studentDerivatives(x, skewedDensity, skewedDensity(x, 0, 1).differentiateSkewed(d))
}
