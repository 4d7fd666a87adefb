// Package caviar fits the conditional autoregressive quantile models of Engle
// and Manganelli (2004) by minimising the summed quantile loss
//
//	Σ (r_t − Q_t)·(level − 1[r_t < Q_t]).
//
// With the persistence, the coefficient on Q_{t−1}, held fixed, that is a linear
// quantile regression, which is solved exactly. Only the persistence then needs
// searching, so a fit needs no random starts.
package caviar

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Spec says how a quantile responds to the last return.
type Spec int

const (
	// SAV is the symmetric absolute value model, Q_t = β0 + β1·|r_{t−1}| + β2·Q_{t−1}.
	SAV Spec = iota
	// AS is the asymmetric slope model,
	// Q_t = β0 + β1·max(r_{t−1}, 0) + β2·max(−r_{t−1}, 0) + β3·Q_{t−1}.
	AS
)

// String gives "SAV" or "AS".
func (s Spec) String() string {
	switch s {
	case SAV:
		return "SAV"
	case AS:
		return "AS"
	}
	return fmt.Sprintf("Spec(%d)", int(s))
}

// DefaultCap is the usual limit on persistence. Fits nearer to a unit root can
// win in sample, but forecast badly.
const DefaultCap = 0.98

// highestCap is the limit up to which the filter's sums are accurate.
const highestCap = 0.9999

// The errors for input that cannot be fitted.
var (
	ErrSetting = errors.New("CAViaR needs the SAV or AS model, levels between 0 and 1, and a persistence from 0 to 0.9999")
	ErrWindow  = errors.New("CAViaR needs at least two returns, all finite and not all zero")
)

// Fit is a fitted model of one quantile.
type Fit struct {
	Spec   Spec
	Level  float64
	Params []float64 // β0, β1, for AS β2, and last the persistence
	Start  float64   // Q_1
	Loss   float64   // summed over the window
	AtCap  bool      // whether the persistence sits on its limit
}

// Path gives Q_1…Q_{len(returns)+1}, in dst if that has room. The returns begin
// at the window's first day and may run past its end.
func (f Fit) Path(dst, returns []float64) []float64 {
	dst = slices.Grow(dst[:0], len(returns)+1)[:len(returns)+1]
	last := len(f.Params) - 1
	intercept, up, down, persistence := f.Params[0], f.Params[1], f.Params[last-1], f.Params[last]
	q := f.Start
	dst[0] = q
	next := dst[1:][:len(returns)]
	for t, r := range returns {
		// Splitting r by arithmetic avoids a branch that cannot be predicted.
		gain := 0.5 * (math.Abs(r) + r)
		q = intercept + up*gain + down*(gain-r) + persistence*q
		next[t] = q
	}
	return dst
}

func checkSettings(spec Spec, levels []float64, persistences ...float64) error {
	badLevel := func(level float64) bool { return !(0 < level && level < 1) }
	badPersistence := func(b float64) bool { return !(0 <= b && b <= highestCap) }
	if spec != SAV && spec != AS || slices.ContainsFunc(levels, badLevel) || slices.ContainsFunc(persistences, badPersistence) {
		return ErrSetting
	}
	return nil
}
