package workbook

import (
	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
)

func (m *modelSheet) NormalTail() {
	m.section("The tail of the standard normal distribution")
	m.step("z", "z, its quantile at α", "NORMSINV({α})")
	m.work(dist.NormalFormulas)
}

func (m *modelSheet) StudentTail() {
	m.section("The tail of the t distribution with variance 1")
	m.addNu()
	m.lookUpStudent("α")
	m.work(dist.StudentFormulas)
}

// SkewedTail is for a level below the mode. One beyond it gives an error.
func (m *modelSheet) SkewedTail() {
	m.section("The tail of Hansen's skewed t distribution")
	skewness := formula.Param{Symbol: "s", Name: "skewness", Meaning: "the skewness"}
	// It has that name only beside another λ.
	if _, isKnown := m.Params[skewness.Name]; !isKnown {
		skewness.Name = "lambda"
	}
	m.param(skewness)
	m.addMeanSize()
	m.work(dist.SkewedShape + dist.LevelBelowMode)
	m.lookUpStudent("α′")
	m.work(dist.UnskewedFormulas + dist.TailBelowMode)
}

func (m *modelSheet) addNu() {
	if m.addresses["ν"] == "" {
		m.param(formula.Param{Symbol: "ν", Name: "nu", Meaning: "the degrees of freedom"})
	}
}

// gammaRatio is the part of the t distribution's constant that has the gamma function.
const gammaRatio = "EXP(GAMMALN(({ν}+1)/2)-GAMMALN({ν}/2))"

func (m *modelSheet) addMeanSize() {
	m.addNu()
	m.step("E", "E, the mean size of a t variable with variance 1", "2*"+gammaRatio+"*SQRT(({ν}-2)/PI())/({ν}-1)")
}

// studentQuantile gives that of a t distribution whose variance is its spread over ν − 2.
// It goes by way of the Beta distribution, because TINV drops the fraction of ν.
func studentQuantile(level, spread string) string {
	return "-SQRT(" + spread + "*(1/BETAINV(2*" + level + ",{ν}/2,0.5,0,1)-1))"
}

// lookUpStudent gives what a table of the t distribution has at a level.
func (m *modelSheet) lookUpStudent(level string) {
	m.step("t", "t, the quantile at "+level+". TINV is not used, because it rounds ν down.", studentQuantile("{"+level+"}", "{ν}"))
	m.step("f", "f, the density at t", gammaRatio+"/SQRT(PI()*{ν})*(1+{t}^2/{ν})^(-({ν}+1)/2)")
}
