// Package escaviar fits the joint VaR and ES models of Taylor (2019). VaR follows
// a CAViaR recursion Q_t, and
//
//	Mult: ES_t = (1 + exp γ0)·Q_t
//	Add:  ES_t = Q_t − x_t,  x_{t+1} = γ0 + γ1·(Q_t − r_t) + γ2·x_t if r_t ≤ Q_t, else x_t
//
// with γ0, γ1 ≥ 0 and 0 ≤ γ2 ≤ 1 for Add. All parameters are chosen together to
// minimise the summed asymmetric Laplace log score.
package escaviar

import (
	"errors"
	"math"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/vec"
)

// Form says how ES follows from VaR.
type Form int

// The two forms.
const (
	Add Form = iota
	Mult
)

// ErrInfeasible reports that the score, which needs ES < 0 on every day, is undefined.
var ErrInfeasible = errors.New("ES-CAViaR cannot start: the window's first returns have too few losses")

// touching is how far above Q_t, in mean absolute returns, a return still counts
// as a violation. A CAViaR fit passes through some returns, and rounding must not
// decide on which side they fall.
const touching = 1e-9

// Fit is a fitted model.
type Fit struct {
	Params []float64 // CAViaR's, then γ0 for Mult or γ0, γ1, γ2 for Add
	Loss   float64   // the score summed over the window
	AtCap  bool      // whether the persistence sits on its limit

	form     Form
	quantile caviar.Fit
	firstGap float64 // x_1
	scale    float64 // the window's mean absolute return
}

// Path gives VaR and ES for days 1…len(returns)+1, in vars and ess if they have room.
// The returns begin at the window's first day and may run past its end.
func (f Fit) Path(vars, ess, returns []float64) (_, _ []float64) {
	vars = f.quantile.Path(vars, returns)
	gamma := f.Params[len(f.quantile.Params):]
	if f.form == Mult {
		return vars, vec.Scaled(ess, 1+math.Exp(gamma[0]), vars)
	}
	ess = vec.Resize(ess, len(vars))
	gap := f.firstGap
	for t, q := range vars {
		ess[t] = q - gap
		if t < len(returns) && returns[t]-q <= touching*f.scale {
			gap = nextGap(gap, returns[t]-q, gamma[0], gamma[1], gamma[2])
		}
	}
	return vars, ess
}

// nextGap gives x_{t+1} after a violation with r_t − Q_t = excess.
func nextGap(gap, excess, base, response, memory float64) float64 {
	if excess > 0 {
		excess = 0
	}
	return base - response*excess + memory*gap
}
