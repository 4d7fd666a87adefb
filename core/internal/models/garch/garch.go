// Package garch fits volatility models by maximum likelihood. Each is
// r_t = σ_t·z_t, made of two parts that combine freely: a Volatility, which is a
// recursion for σ_t, and a Distribution for z_t, with mean 0 and variance 1.
package garch

import (
	"slices"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// Model pairs a volatility with a distribution.
type Model struct {
	Volatility   Volatility
	Distribution Distribution
	prior        *prior
}

// ParamNames names the entries of a Fit's Params.
func (m Model) ParamNames() []string {
	ofVolatility, ofErrors := m.Volatility.Formula().Names(), m.Distribution.names()
	// EWMA's decay and the skewness are both called λ.
	if ofVolatility[0] == "lambda" && len(ofErrors) > 1 {
		ofErrors[1] = "skewness"
	}
	return inReportedOrder(m, slices.Concat(ofVolatility, ofErrors))
}

// SetParams names the parameters that are set, and not estimated.
func (m Model) SetParams() (names []string) {
	box := m.box()
	for i, name := range slices.Concat(m.Volatility.Formula().Names(), m.Distribution.names()) {
		if box.Lower[i] == box.Upper[i] {
			names = append(names, name)
		}
	}
	return names
}

func (m Model) box() newton.Box {
	ofVolatility, ofErrors := m.Volatility.box(), m.Distribution.box()
	return newton.Box{Lower: slices.Concat(ofVolatility.Lower, ofErrors.Lower), Upper: slices.Concat(ofVolatility.Upper, ofErrors.Upper)}
}

// MostZeros gives the largest share of zero returns that the model can be fitted to. Beyond
// ν/(ν + 1) of them, a t likelihood grows without end as the scale shrinks to nothing.
func (m Model) MostZeros() float64 {
	if m.Distribution == (Normal{}) {
		return 1
	}
	return 2.0 / 3
}

// inReportedOrder moves γ last, so that ω, α, β and ν have one place in every model.
func inReportedOrder[T any](m Model, values []T) []T {
	if at := slices.Index(m.Volatility.Formula().Params, leverage); at >= 0 {
		return slices.Concat(values[:at], values[at+1:], values[at:at+1])
	}
	return values
}

// Fit is a fitted model.
type Fit struct {
	Params   []float64
	Loss     float64 // the negative log-likelihood, with all constants and any penalty
	Errors   dist.Distribution
	Warnings []string

	volatility   Volatility
	coefficients coefficients // for returns measured in unit
	unit         float64
	sigmaUnit    float64 // σ_t when the recursion's scale is 1
	rangeUnit    float64 // the window's mean range, if it has ranges
}

// Sigmas gives σ for each day of returns and the day after, in dst if that has room. The
// returns begin on the fitted window's first day and may run past its end. If the recursion
// overflows there, σ is 0 from then on, which gives no usable forecast.
func (f Fit) Sigmas(dst, returns []float64) []float64 { return f.RangeSigmas(dst, returns, nil) }

// RangeSigmas is Sigmas for a fit with ranges, which are as many as the returns.
func (f Fit) RangeSigmas(dst, returns, ranges []float64) []float64 {
	n := len(returns) + 1
	sigmas := vec.Resize(dst, n+len(ranges)+1)[:n] // with room for the sizes behind them
	vec.Scaled(sigmas, 1/f.unit, returns)
	sigmas[len(returns)] = 0 // any last return lets the filter reach the day after
	past := news{returns: sigmas}
	if ranges != nil {
		past.sizes = append(vec.Scaled(sigmas[n:], 1/f.rangeUnit, ranges), 0)
	}
	_, days := f.volatility.filter(f.coefficients, past, sigmas)
	clear(sigmas[days:])
	for t, precision := range sigmas[:days] {
		sigmas[t] = f.sigmaUnit / precision
	}
	return sigmas
}

// Walk turns errors into the returns of successive days, the first with the given σ.
func (f *Fit) Walk(sigma float64, errors []float64) {
	scale, sd := sigma/f.sigmaUnit, f.sigmaUnit/f.unit
	for day, z := range errors {
		r := scale * sd * z
		errors[day] = r * f.unit
		scale = f.volatility.next(&f.coefficients, scale, r)
	}
}
