// Package care fits Taylor's (2008) conditional autoregressive expectiles. The
// τ-expectile μ_t follows CAViaR's recursion and minimises
//
//	Σ |τ − 1[r_t<μ_t]|·(r_t − μ_t)².
//
// Of the levels τ = j·α/50, the one whose violation count is closest to α·n gives
// VaR_t = μ_t and ES_t = (1 + τ/((1−2τ)·α))·μ_t.
package care

import (
	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/vec"
)

// Fit is a fitted model.
type Fit struct {
	Params []float64 // as CAViaR's, then τ
	Loss   float64   // the asymmetric sum of squares
	AtCap  bool      // the persistence sits on its cap

	expectile caviar.Fit
	esRatio   float64
}

// Path gives VaR and ES for each day of returns and the day after, in vars and ess if
// they have room. The returns begin on the fitted window's first day and may run past its end.
func (f Fit) Path(vars, ess, returns []float64) (_, _ []float64) {
	vars = f.expectile.Path(vars, returns)
	return vars, vec.Scaled(ess, f.esRatio, vars)
}
