package dist

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/working"
)

// Distribution is an error distribution with its parameters set.
type Distribution interface {
	Tail(alpha float64) (quantile, es float64)
	LogDensity(z float64) float64
	MeanAbs() float64 // E|z|
	// Draw fills z with independent errors.
	Draw(random *Random, z []float64)
	// Explain writes the step that gives the tail, z and zₑₛ, at the sheet's level p.
	Explain(w *working.Sheet)
}

// Normal is the standard normal distribution.
type Normal struct{}

func (Normal) Tail(alpha float64) (quantile, es float64) { return NormalTail(alpha) }
func (Normal) MeanAbs() float64                          { return math.Sqrt(2 / math.Pi) }
func (Normal) LogDensity(z float64) float64              { return distuv.UnitNormal.LogProb(z) }

func (Normal) Draw(random *Random, z []float64) {
	normal := rand.New(random)
	for i := range z {
		z[i] = normal.NormFloat64()
	}
}

// Student is Student's t with Nu > 2 degrees of freedom.
type Student struct{ Nu float64 }

func (s Student) Tail(alpha float64) (quantile, es float64) { return StudentTail(s.Nu, alpha) }
func (s Student) MeanAbs() float64                          { return StudentMeanAbs(s.Nu) }
func (s Student) LogDensity(z float64) float64              { return student(s.Nu).LogProb(z) }

// Draw uses Bailey's (1994) polar method, which needs no gamma variate.
func (s Student) Draw(random *Random, z []float64) {
	for i := 0; i < len(z); {
		bits := random.Uint64()
		u, v := (float64(int32(bits))+0.5)/(1<<31), (float64(int32(bits>>32))+0.5)/(1<<31)
		if w := u*u + v*v; w < 1 {
			z[i] = u * math.Sqrt((s.Nu-2)*(vec.Exp(-2/s.Nu*vec.Log(w))-1)/w)
			i++
		}
	}
}

// Skewed is Hansen's skewed t: see SkewTail.
type Skewed struct{ Nu, Lambda float64 }

func (s Skewed) Tail(alpha float64) (quantile, es float64) { return SkewTail(s.Nu, s.Lambda, alpha) }

// MeanAbs is twice the mean of the negative part, which is the tail at zero. The
// mirrored distribution has the same, so λ can be taken positive: zero then lies above the mode.
func (s Skewed) MeanAbs() float64 {
	lambda := math.Abs(s.Lambda)
	a, _ := skewConstants(s.Nu, lambda)
	below := 1 - (1+lambda)*student(s.Nu).Survival(a/(1+lambda))
	_, es := SkewTail(s.Nu, lambda, below)
	return -2 * below * es
}

func (s Skewed) LogDensity(z float64) float64 {
	a, b := skewConstants(s.Nu, s.Lambda)
	side := 1 + s.Lambda
	if b*z+a < 0 {
		side = 1 - s.Lambda
	}
	return math.Log(b) + Student{s.Nu}.LogDensity((b*z+a)/side)
}

// Draw puts a half t on one side of the mode, the lower with probability (1−λ)/2.
func (s Skewed) Draw(random *Random, z []float64) {
	a, b := skewConstants(s.Nu, s.Lambda)
	Student{s.Nu}.Draw(random, z)
	for i, t := range z {
		side := 1 + s.Lambda
		if random.Share() < (1-s.Lambda)/2 {
			side = s.Lambda - 1
		}
		z[i] = (side*math.Abs(t) - a) / b
	}
}
