package caviar

import (
	"slices"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/persistence"
	"tailweight/core/internal/numeric/quantreg"
	"tailweight/core/internal/numeric/rolling"
)

// gridStep is the widest gap in ln(1−b) between the persistences tried first.
const gridStep = 0.28

// Fitter fits one model at several levels, window after window. It is not safe
// for concurrent use.
type Fitter struct {
	spec     Spec
	err      error
	grid     []float64
	searches []search
	design   design
	previous []float64 // the last window that was fitted
}

// NewFitter gives a Fitter whose persistence lies in [0, maxPersistence], which
// is at most 0.9999. Each level's fit is the same whatever the other levels are.
func NewFitter(spec Spec, levels []float64, maxPersistence float64) *Fitter {
	f := &Fitter{spec: spec, err: checkSettings(spec, levels, maxPersistence)}
	if f.err != nil {
		return f
	}
	f.grid = persistence.Grid(maxPersistence, gridStep)
	scratch := new(quantreg.Scratch)
	for _, level := range levels {
		f.searches = append(f.searches, search{
			level:  level,
			design: &f.design,
			solver: quantreg.NewSolver(level, scratch),
			nodes:  make([]point, len(f.grid)),
		})
	}
	return f
}

// Fit gives each level's fit to the window. It is faster when the window is the
// last one slid forward or grown at its end.
func (f *Fitter) Fit(window []float64) ([]Fit, error) {
	if f.err != nil {
		return nil, f.err
	}
	if err := f.design.load(f.spec, window); err != nil {
		return nil, err
	}
	shift, _, warm := rolling.Shift(f.previous, window)
	f.previous = f.previous[:0]

	fits := make([]Fit, len(f.searches))
	for i := range f.searches {
		s := &f.searches[i]
		start, _ := empirical.Start(window, s.level)
		fits[i] = Fit{Spec: f.spec, Level: s.level, Start: start}
		if err := s.begin(start, shift, warm); err != nil {
			return nil, err
		}
	}
	// The grid is the outer loop so that the levels share each filtered design.
	for node, b := range f.grid {
		for i := range f.searches {
			if err := f.searches[i].visit(node, b, warm); err != nil {
				return nil, err
			}
		}
	}
	for i := range f.searches {
		if err := f.searches[i].refine(); err != nil {
			return nil, err
		}
		f.complete(&fits[i], f.searches[i].best)
	}
	f.previous = append(f.previous, window...)
	return fits, nil
}

// complete fills in a fit from the best point of its profile.
func (f *Fitter) complete(fit *Fit, best point) {
	b := best.persistence
	fit.Params = []float64{best.Coef.A*f.design.scale + (1-b)*fit.Start, best.Coef.B, best.Coef.C, b}
	if f.spec == SAV {
		fit.Params = slices.Delete(fit.Params, 2, 3)
	}
	fit.AtCap = b == f.grid[len(f.grid)-1]
	fit.Loss = max(0, best.Loss) * f.design.scale
}

// Profile gives the least loss at each of the fixed persistences.
func Profile(spec Spec, window []float64, level float64, persistences []float64) ([]float64, error) {
	if err := checkSettings(spec, []float64{level}, persistences...); err != nil {
		return nil, err
	}
	var d design
	if err := d.load(spec, window); err != nil {
		return nil, err
	}
	start, _ := empirical.Start(window, level)
	solver := quantreg.NewSolver(level, new(quantreg.Scratch))
	solver.Reset(len(window), start/d.scale)
	losses := make([]float64, len(persistences))
	var basis quantreg.Basis
	for i, b := range persistences {
		found, err := solver.Solve(d.at(b), basis)
		if err != nil {
			return nil, err
		}
		losses[i], basis = max(0, found.Loss)*d.scale, found.Basis
	}
	return losses, nil
}
