package dist

import (
	"math"
	"strings"

	"tailweight/core/internal/working"
)

// These work out the tail z and zₑₛ from what a statistical table gives. The Working and the workbook both follow them.
const (
	// NormalFormulas take z.
	NormalFormulas = `
		f = exp(−z² ÷ 2) ÷ √(2 × π)
		zₑₛ = −f ÷ α`
	// StudentFormulas take ν, with the quantile t and the density f of the t distribution whose scale is 1.
	StudentFormulas = `
		z = t × √((ν − 2) ÷ ν)
		zₑₛ = −f ÷ α × (ν + t²) ÷ (ν − 1) × √((ν − 2) ÷ ν)`

	// A skewed t takes the skewness s and the mean size E, and reads the t distribution at the level α′.
	SkewedShape = `
		a = 2 × s × E
		b = √(1 + 3 × s² − a²)`
	LevelBelowMode = `
		α′ = α ÷ (1 − s)`
	TailBelowMode = `
		z = ((1 − s) × u − a) ÷ b
		zₑₛ = ((1 − s) × uₑₛ − a) ÷ b`
	levelAboveMode = `
		α′ = (1 − α) ÷ (1 + s)`
	tailAboveMode = `
		z = −((1 + s) × u + a) ÷ b
		zₑₛ = ((1 + s) × uₑₛ + a) ÷ b × (1 − α) ÷ α`
)

// UnskewedFormulas give that reading, u and uₑₛ.
var UnskewedFormulas = strings.NewReplacer("z", "u", "α", "α′").Replace(StudentFormulas)

const tailRule = `
	The probability of an error below z is α, and zₑₛ is the mean of the errors below z.
	recall α
`

func (Normal) Explain(w *working.Sheet) {
	quantile, _ := NormalTail(w.Value("α"))
	w.Write(`# The tail of the normal distribution`+tailRule+`
		Look z up in a table of the normal distribution, or use NORM.S.INV(α) in a spreadsheet; f is the density there.
		given z`+NormalFormulas, quantile)
}

func (s Student) Explain(w *working.Sheet) {
	w.Write(`# The tail of Student's t` + tailRule)
	giveStudent(w, s.Nu, w.Value("α"))
	w.Write(StudentFormulas)
}

// giveStudent gives the quantile and the density as a table of the t has them, before its variance is made 1.
func giveStudent(w *working.Sheet, nu, level float64) {
	quantile, scale := StudentQuantile(nu, level), math.Sqrt((nu-2)/nu)
	w.Write(`
		With ν degrees of freedom, t is the quantile at that level, and f the density there. The square root makes the variance 1.
		In a spreadsheet, t is T.INV(level, ν) and f is T.DIST(t, ν, FALSE).
		Excel drops the fraction of ν in those, so its numbers differ unless ν is whole; the workbook shows an exact way.
		given ν t f`, nu, quantile/scale, StudentDensity(nu, quantile)*scale)
}

func (s Skewed) Explain(w *working.Sheet) {
	level, tail := LevelBelowMode, TailBelowMode
	if w.Value("α") >= (1-s.Lambda)/2 {
		level, tail = levelAboveMode, tailAboveMode
	}
	w.Write(`# The tail of the skewed t`+tailRule+`
		Hansen's distribution stretches the two sides of a t by the skewness s. Then a and b restore a mean of 0 and a variance of 1.
		E is the mean size of the t's errors. The t is read at the level α′.
		given s E`+SkewedShape+level, s.Lambda, StudentMeanAbs(s.Nu))
	giveStudent(w, s.Nu, w.Value("α′"))
	w.Write(UnskewedFormulas + tail)
}
