package escaviar

import (
	"math"
	"slices"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/rolling"
)

// mostNewDays is the most days after which the last fit is still a good start.
const mostNewDays = 20

// Fitter fits one form, window after window. It is not safe for concurrent use.
type Fitter struct {
	search
	previous []float64 // the last window that was fitted
	last     params    // its fit
	lastLoss float64
}

// NewFitter gives a Fitter whose persistence lies in [0, maxPersistence].
func NewFitter(form Form, maxPersistence float64) *Fitter {
	f := new(Fitter)
	f.form, f.cap, f.longest = form, maxPersistence, -math.Log(1-maxPersistence)
	return f
}

// Fit fits the window, starting from its CAViaR fit, which sets the model, the
// level and Q_1. It is faster when the window is the last one slid forward or grown
// at its end.
func (f *Fitter) Fit(window []float64, start caviar.Fit) (Fit, error) {
	if len(start.Params) < 3 || !(0 < start.Level && start.Level < 1) || !(0 <= f.cap && f.cap < 1) {
		return Fit{}, caviar.ErrSetting
	}
	_, newDays, warm := rolling.Shift(f.previous, window)
	warm = warm && newDays <= mostNewDays && start.Spec == f.spec && start.Level == f.level
	growth := float64(len(window)) / float64(len(f.previous))
	f.previous, f.spec = f.previous[:0], start.Spec
	lastScale := f.scale
	if err := f.load(f.form, window, start); err != nil {
		return Fit{}, err
	}

	end := len(start.Params) - 1
	from := params{intercept: start.Params[0] / f.scale, up: start.Params[1], down: start.Params[end-1], persistence: start.Params[end]}
	var best vertex
	if warm {
		f.last.intercept *= lastScale / f.scale
		f.last.base *= lastScale / f.scale
		best = f.searchWarm(from, f.last, f.lastLoss*growth-f.constants(), newDays)
	} else {
		best = f.searchCold(from)
	}
	if math.IsInf(best.value, 0) {
		return Fit{}, ErrInfeasible
	}
	f.last, _ = f.params(best.at)
	f.lastLoss = best.value + f.constants()
	f.previous = append(f.previous, window...)
	return f.result(start, f.last), nil
}

// result gives the fit with parameters p in the window's own units.
func (f *Fitter) result(start caviar.Fit, p params) Fit {
	logs, ratios := f.sums(&p)
	score, markup := f.score(f.form, logs, ratios)
	quantile := caviar.Fit{Spec: start.Spec, Level: start.Level, Start: start.Start}
	quantile.Params = []float64{p.intercept * f.scale, p.up, p.down, p.persistence}
	if start.Spec == caviar.SAV {
		quantile.Params = slices.Delete(quantile.Params, 2, 3)
	}
	gamma := []float64{p.base * f.scale, p.response, p.memory}
	if f.form == Mult {
		gamma = []float64{math.Log(markup)}
	}
	return Fit{
		Params:   slices.Concat(quantile.Params, gamma),
		Loss:     score + f.constants(),
		AtCap:    p.persistence == f.cap,
		form:     f.form,
		quantile: quantile,
		firstGap: f.firstGap * f.scale,
		scale:    f.scale,
	}
}
