package catalog

import (
	"fmt"
	"strings"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/care"
	"tailweight/core/internal/models/escaviar"
	"tailweight/core/internal/working"
)

// rival is a model of the paper's in which VaR follows one CAViaR recursion.
func rival(family, name, idea string, spec caviar.Spec, cost float64, join func(*Panel) fitter) Model {
	return Model{
		Name: fmt.Sprintf("%s-%v", name, spec), Family: family, Label: idea,
		Description: idea + "; VaR has its own recursion, in which " + strings.ToLower(specLabels[spec]),
		Parts:       Parts{Quantiles: spec.String()}, Options: []string{"cap"}, Needs: CAViaRNeeds, Cost: cost, Recursive: true, join: join,
	}
}

func jointModel(form escaviar.Form, spec caviar.Spec) Model {
	name, idea, names := "ES-CAViaR-Mult", "ES is a fitted multiple of VaR", append(recursionNames(spec), "gamma0")
	if form == escaviar.Add {
		name, idea, names = "ES-CAViaR-Add", "ES is VaR plus a moving gap", append(names, "gamma1", "gamma2")
	}
	m := rival("ES-CAViaR", name, idea, spec, 5, func(p *Panel) fitter {
		quantile := p.needQuantiles(spec, p.settings.Alpha)
		joint := escaviar.NewFitter(form, p.settings.Cap)
		var vars, ess []float64
		return func() (Estimate, error) {
			start, err := quantile()
			if err != nil {
				return Estimate{}, err
			}
			fit, err := joint.Fit(p.window, start[0])
			if err != nil {
				return Estimate{}, err
			}
			vars, ess = fit.Path(vars, ess, p.returns)
			e := p.rivalEstimate(spec, vars, ess, fit.Loss, fit.Params, names, fit.AtCap)
			e.explain = func(w *working.Sheet) { p.explainJoint(w, spec, fit.Params, vars, ess) }
			return e, nil
		}
	})
	m.ColdCost = 7
	if form == escaviar.Add { // whose joint search is long, above all with no fit of the day before to start from
		m.Cost, m.ColdCost = 12, 70
	}
	return m
}

func expectileModel(spec caviar.Spec) Model {
	names := append(recursionNames(spec), "tau")
	return rival("CARE", "CARE", "VaR is estimated by an expectile", spec, 8, func(p *Panel) fitter {
		expectile := care.NewFitter(spec, p.settings.Alpha, p.settings.Cap)
		var vars, ess []float64
		return func() (Estimate, error) {
			fit, err := expectile.Fit(p.window)
			if err != nil {
				return Estimate{}, err
			}
			vars, ess = fit.Path(vars, ess, p.returns)
			e := p.rivalEstimate(spec, vars, ess, fit.Loss, fit.Params, names, fit.AtCap)
			e.explain = func(w *working.Sheet) { explainExpectile(w, spec, fit.Params, vars[len(p.window)-1]) }
			return e, nil
		}
	})
}

func (p *Panel) rivalEstimate(spec caviar.Spec, vars, ess []float64, loss float64, params []float64, names []string, atCap bool) Estimate {
	e := Estimate{
		Objective: &loss, Params: params, ParamNames: names,
		path: func(t int) (float64, float64) { return vars[t], ess[t] },
		recursions: func(t int) []recursion {
			return []recursion{newRecursion(params[:len(recursionNames(spec))], vars[t])}
		},
	}
	if atCap {
		e.Warnings = []string{p.capWarning("")}
	}
	return e
}
