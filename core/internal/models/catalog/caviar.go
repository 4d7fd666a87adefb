package catalog

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/caviar"
	"tailweight/core/internal/lists"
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
		lowest:   func(alpha float64, n int) float64 { return max(alpha/5, 2.5/float64(n)) },
		pathCost: func(levels int) float64 { return plainPathCost + 0.04*float64(levels) },
		mean:     WindowsMean, layOut: func(s Spreadsheet, _ Settings) { s.CAViaR(recursions[spec]) },
		method: func(_, grid, weighing string) string {
			return fmt.Sprintf("Following %s, CAViaR-%v models were fitted at %s and sorted, and %s.", citation, spec, grid, weighing)
		},
		join: func(p *Panel, levels []float64) stepOne {
			fitLevels := p.needQuantiles(spec, levels...)
			return func(quantiles [][]float64) (quantileFit, error) {
				fits, err := fitLevels()
				if err != nil {
					return nil, err
				}
				return p.newCAViaRFit(fits, quantiles), nil
			}
		},
	}
}

// caviarFit has a recursion for each level.
type caviarFit struct {
	Report
	panel *Panel
	fits  []caviar.Fit
}

func (p *Panel) newCAViaRFit(fits []caviar.Fit, quantiles [][]float64) *caviarFit {
	f, capped := &caviarFit{panel: p, fits: fits}, 0
	for i, fit := range fits {
		quantiles[i] = fit.Path(quantiles[i], p.returns)
		if fit.AtCap {
			capped++
		}
	}
	if capped > 0 {
		f.Notes = []string{p.capNote(fmt.Sprintf(" at %d of the %d levels", capped, len(fits)))}
	}
	return f
}

func (f *caviarFit) levelFits() []LevelFit {
	window := f.panel.window
	return lists.Map(f.fits, func(fit caviar.Fit) LevelFit {
		return LevelFit{fit.Loss, fit.Path(nil, window)[len(window)], fit.Params, recursions[fit.Spec].Names(), fit.AtCap}
	})
}

func (f *caviarFit) explain(w *working.Sheet)        { f.panel.explainLevels(w, f.fits) }
func (f *caviarFit) bootstrap(e *Estimate) bootstrap { return e.refitting(e.simulateWindows(f)) }

func (f *caviarFit) future(e *Estimate, t int, rules pathRules) (Future, ErrorSource) {
	return quantileFuture(e, lists.Map(f.fits, func(fit caviar.Fit) recursion {
		return newRecursion(fit.Params, fit.Path(nil, f.panel.returns[:t])[t])
	}), rules)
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

func (p *Panel) capNote(where string) string {
	return fmt.Sprintf("The persistence is at its cap of %g%s. Without it, past shocks would fade more slowly.", p.settings.Cap, where)
}
