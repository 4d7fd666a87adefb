package care

import (
	"errors"
	"math"
	"slices"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/persistence"
	"tailweight/core/internal/numeric/vec"
)

// Errors that Fitter.Fit gives.
var (
	ErrSetting = errors.New("CARE needs a level between 0 and 0.5 and a persistence cap from 0 to below 1")
	ErrWindow  = errors.New("CARE needs finite returns that are not all zero")
)

const (
	// levels is how many values of τ there are, evenly spaced up to α.
	levels = 50
	// gridStep is the widest gap between persistences b, in −ln(1−b).
	gridStep = 0.3
	// tolerance is the relative fall in the loss at which a search stops.
	tolerance = 1e-11
)

// Fitter fits one specification. It keeps memory between calls but no estimates,
// so a fit depends on its window alone. It is not safe for concurrent use.
//
// With the persistence fixed, an expectile is a weighted least-squares regression. So it
// solves the levels exactly on a grid of persistences, by iterated reweighting. Then it
// refines all the parameters by Newton's method, from the local minima of those levels
// whose violation count could be the closest.
type Fitter struct {
	spec           caviar.Spec
	alpha          float64
	box            newton.Box
	grid           []float64 // nil if the settings are unusable
	pilots, others []int     // its nodes

	problem    problem
	regression regression
	profiles   [levels][]trial // by level, then by persistence
	below      []int32
	solver     newton.Solver
}

// trial is a recursion fitted at one level, for returns with a mean square of 1.
type trial struct {
	recursion  recursion
	loss       float64
	violations int
}

// NewFitter makes a Fitter for VaR and ES at level alpha, with the persistence
// in [0, maxPersistence].
func NewFitter(spec caviar.Spec, alpha, maxPersistence float64) *Fitter {
	inf := math.Inf(1)
	f := &Fitter{spec: spec, alpha: alpha}
	if !(alpha > 0 && alpha < 0.5 && maxPersistence >= 0 && maxPersistence < 1) {
		return f
	}
	f.box = newton.Box{Lower: []float64{-inf, -inf, -inf, 0}, Upper: []float64{inf, inf, inf, maxPersistence}}
	if spec == caviar.SAV {
		f.box.Lower[2], f.box.Upper[2] = 0, 0
	}
	f.grid = persistence.Grid(maxPersistence, gridStep)
	for i := range f.grid {
		// Counts are usually lowest without persistence, and highest about the middle.
		if i == 0 || i == len(f.grid)/2 {
			f.pilots = append(f.pilots, i)
		} else {
			f.others = append(f.others, i)
		}
	}
	for level := range f.profiles {
		f.profiles[level] = make([]trial, len(f.grid))
	}
	return f
}

func (f *Fitter) tau(level int) float64 { return float64(level+1) * f.alpha / levels }

// Fit chooses τ and fits the window at it.
func (f *Fitter) Fit(window []float64) (Fit, error) {
	if f.grid == nil {
		return Fit{}, ErrSetting
	}
	unit := vec.RootMeanSquare(window)
	if !(unit > 0 && unit < math.Inf(1)) {
		return Fit{}, ErrWindow
	}
	start, _ := empirical.Start(window, f.alpha)
	f.load(window, start, unit)
	level, best := f.search()

	c, tau := best.recursion, f.tau(level)
	c[0] *= unit
	params := append(slices.Clone(c[:]), tau)
	if f.spec == caviar.SAV {
		params = slices.Delete(params, 2, 3)
	}
	return Fit{
		Params: params, Loss: best.loss * unit * unit, AtCap: c[3] == f.box.Upper[3],
		expectile: caviar.Fit{Spec: f.spec, Params: params[:len(params)-1], Start: start},
		esRatio:   1 + tau/((1-2*tau)*f.alpha),
	}, nil
}

func (f *Fitter) load(window []float64, start, unit float64) {
	days := f.problem.days[:0]
	for _, r := range window {
		r /= unit
		d := day{r: r, first: math.Abs(r)}
		if f.spec == caviar.AS {
			d.first, d.second = (d.first+r)/2, (d.first-r)/2
		}
		days = append(days, d)
	}
	f.problem.days, f.problem.start = days, start/unit
}

// search gives the chosen level and its fit.
//
// At one persistence the count of violations all but rises with τ. So the levels that
// are far from the target at two pilot persistences are left out at the others, unless
// the result shows that they might have been nearer than the chosen one.
func (f *Fitter) search() (level int, best trial) {
	all := span{0, levels - 1}
	f.profile(all, f.pilots)
	likely := f.likelyLevels()
	f.profile(likely, f.others)
	level, best, distance := f.choose(likely)
	if !f.rulesOutTheRest(likely, distance) {
		f.profile(all, f.others)
		level, best, _ = f.choose(all)
	}
	return level, best
}

// profile fits the levels at some nodes of the grid, each from its neighbour.
func (f *Fitter) profile(s span, nodes []int) {
	g := &f.regression
	below := f.below[:0] // at the highest level; they differ little between persistences
	for t, d := range f.problem.days {
		if d.r < f.problem.start {
			below = append(below, int32(t))
		}
	}
	for _, i := range nodes {
		g.load(f.problem.days, f.problem.start, f.grid[i], f.tau(s.highest), below)
		for level := s.highest; level >= s.lowest; level-- {
			loss := g.fit(f.tau(level))
			f.profiles[level][i] = trial{recursion{g.beta[0], g.beta[1], g.beta[2], f.grid[i]}, loss, g.violations}
			if level == s.highest {
				below = g.appendBelow(below[:0])
			}
		}
	}
	f.below = below
}
