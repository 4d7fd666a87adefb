package catalog

import (
	"fmt"
	"math"
	"slices"

	"tailweight/core/caviar"
)

// stage fits one CAViaR specification, once a window, at every level that any
// model of the panel needs.
type stage struct {
	panel  *Panel
	spec   caviar.Spec
	levels []float64
	fitter *caviar.Fitter
	round  int
	fits   []caviar.Fit
	err    error
}

// needQuantiles asks for CAViaR fits at the levels, and returns the function
// that gives them for the current window.
func (p *Panel) needQuantiles(spec caviar.Spec, levels ...float64) func() ([]caviar.Fit, error) {
	s := p.stages[spec]
	if s == nil {
		s = &stage{panel: p, spec: spec}
		p.stages[spec] = s
	}
	for i, level := range levels {
		// Grids of different sizes reach the same level with different rounding.
		levels[i] = math.Round(level*1e13) / 1e13
		if at, known := slices.BinarySearch(s.levels, levels[i]); !known {
			s.levels = slices.Insert(s.levels, at, levels[i])
		}
	}
	return func() ([]caviar.Fit, error) { return s.at(levels) }
}

func (s *stage) at(levels []float64) ([]caviar.Fit, error) {
	if s.fitter == nil {
		s.fitter = caviar.NewFitter(s.spec, s.levels, s.panel.settings.Cap)
	}
	if s.round != s.panel.round {
		s.round = s.panel.round
		s.fits, s.err = s.fitter.Fit(s.panel.window)
	}
	if s.err != nil {
		return nil, s.err
	}
	fits := make([]caviar.Fit, len(levels))
	for i, level := range levels {
		at, _ := slices.BinarySearch(s.levels, level)
		fits[i] = s.fits[at]
	}
	return fits, nil
}

// RecursionNames names the parameters of a CAViaR recursion.
func RecursionNames(spec caviar.Spec) []string {
	if spec == caviar.AS {
		return []string{"intercept", "gain slope", "loss slope", "persistence"}
	}
	return []string{"intercept", "slope", "persistence"}
}

func (p *Panel) capWarning(where string) string {
	return fmt.Sprintf("Persistence sits on its cap of %g%s.", p.settings.Cap, where)
}
