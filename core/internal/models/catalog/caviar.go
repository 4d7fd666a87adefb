package catalog

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/caviar"
	"tailweight/core/internal/working"
)

var specLabels = map[caviar.Spec]string{
	caviar.SAV: "Gains and losses have the same effect",
	caviar.AS:  "Gains and losses have different effects",
}

// CAViaR is the paper's source of quantiles: each level has its own recursion.
func CAViaR(spec caviar.Spec) Source {
	return Source{
		Name: spec.String(), Label: specLabels[spec], Description: "CAViaR, in which " + strings.ToLower(specLabels[spec]),
		origin: FromPaper, since: 1, options: []string{"lowest", "cap"}, needs: CAViaRNeeds, costPerLevel: 1,
		// The lowest level should have two or three returns beyond it.
		lowest: func(alpha float64, n int) float64 { return max(alpha/5, 2.5/float64(n)) },
		join: func(p *Panel, levels []float64) stepOne {
			fitLevels := p.needQuantiles(spec, levels...)
			return func(quantiles [][]float64) (Estimate, error) {
				fits, err := fitLevels()
				if err != nil {
					return Estimate{}, err
				}
				return p.caviarEstimate(fits, quantiles), nil
			}
		},
	}
}

func (p *Panel) caviarEstimate(fits []caviar.Fit, quantiles [][]float64) (e Estimate) {
	capped := 0
	for i, fit := range fits {
		quantiles[i] = fit.Path(quantiles[i], p.returns)
		if fit.AtCap {
			capped++
		}
	}
	if capped > 0 {
		e.Warnings = []string{p.capWarning(fmt.Sprintf(" at %d of the %d levels", capped, len(fits)))}
	}
	e.Grid = &GridFit{LevelFits: func() (levels []LevelFit) {
		for _, fit := range fits {
			forecast := fit.Path(nil, p.window)[len(p.window)]
			levels = append(levels, LevelFit{fit.Loss, forecast, fit.Params, recursionNames(fit.Spec), fit.AtCap})
		}
		return levels
	}}
	e.explain = func(w *working.Sheet) { p.explainLevels(w, fits) }
	e.recursions = func(t int) (levels []recursion) {
		for _, fit := range fits {
			levels = append(levels, newRecursion(fit.Params, fit.Path(nil, p.returns[:t])[t]))
		}
		return levels
	}
	return e
}

// stage fits one CAViaR specification at every level that any model of the panel needs.
type stage struct {
	levels []float64
	fit    func() ([]caviar.Fit, error)
}

// needQuantiles asks for CAViaR fits at the levels, and returns the function
// that gives them for the current window.
func (p *Panel) needQuantiles(spec caviar.Spec, levels ...float64) func() ([]caviar.Fit, error) {
	s := p.stages[spec]
	if s == nil {
		s = new(stage)
		var fitter *caviar.Fitter
		s.fit = oncePerWindow(p, func() ([]caviar.Fit, error) {
			if fitter == nil {
				fitter = caviar.NewFitter(spec, s.levels, p.settings.Cap)
			}
			return fitter.Fit(p.window)
		})
		p.stages[spec] = s
	}
	for i, level := range levels {
		// Grids of different sizes reach the same level with different rounding.
		levels[i] = math.Round(level*1e13) / 1e13
		if at, known := slices.BinarySearch(s.levels, levels[i]); !known {
			s.levels = slices.Insert(s.levels, at, levels[i])
		}
	}
	return func() ([]caviar.Fit, error) {
		all, err := s.fit()
		if err != nil {
			return nil, err
		}
		fits := make([]caviar.Fit, len(levels))
		for i, level := range levels {
			at, _ := slices.BinarySearch(s.levels, level)
			fits[i] = all[at]
		}
		return fits, nil
	}
}

func recursionNames(spec caviar.Spec) []string {
	if spec == caviar.AS {
		return []string{"intercept", "gain slope", "loss slope", "persistence"}
	}
	return []string{"intercept", "slope", "persistence"}
}

func (p *Panel) capWarning(where string) string {
	return fmt.Sprintf("The persistence is at its cap of %g%s. Without it, past shocks would fade more slowly. "+
		"This is common and not an error.", p.settings.Cap, where)
}
