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
func rival(family, name, idea string, spec caviar.Spec, cost float64, join func(*Panel) func() (*rivalFit, error)) Model {
	return define(Model{
		Name: fmt.Sprintf("%s-%v", name, spec), Family: family, Label: idea,
		Description: idea + "; VaR has its own recursion, in which " + strings.ToLower(specLabels[spec]),
		Parts:       Parts{Quantiles: spec.String()}, Options: []string{"cap"}, Needs: CAViaRNeeds,
		Cost: cost, PathCost: plainPathCost, Mean: WindowsMean,
	}, join)
}

func jointModel(form escaviar.Form, spec caviar.Spec) Model {
	name, idea, names := "ES-CAViaR-Mult", "ES is a fitted multiple of VaR", append(recursions[spec].Names(), "gamma0")
	if form == escaviar.Add {
		name, idea, names = "ES-CAViaR-Add", "ES is VaR plus a moving gap", append(names, "gamma1", "gamma2")
	}
	m := rival("ES-CAViaR", name, idea, spec, 5, func(p *Panel) func() (*rivalFit, error) {
		quantile := p.needQuantiles(spec, p.settings.Alpha)
		joint := escaviar.NewFitter(form, p.settings.Cap)
		var vars, ess []float64
		return func() (*rivalFit, error) {
			start, err := quantile()
			if err != nil {
				return nil, err
			}
			fit, err := joint.Fit(p.window, start[0])
			if err != nil {
				return nil, err
			}
			vars, ess = fit.Path(vars, ess, p.returns)
			f := p.newRivalFit(spec, vars, ess, fit.Loss, fit.Params, names, fit.AtCap)
			f.steps = func(w *working.Sheet) { p.explainJoint(w, spec, fit.Params, vars, ess) }
			return f, nil
		}
	})
	m.ColdCost = 7
	if form == escaviar.Add { // whose joint search is long, above all with no fit of the day before to start from
		m.Cost, m.ColdCost = 12, 70
	}
	return m
}

func expectileModel(spec caviar.Spec) Model {
	names := append(recursions[spec].Names(), "tau")
	return rival("CARE", "CARE", "VaR is estimated by an expectile", spec, 8, func(p *Panel) func() (*rivalFit, error) {
		expectile := care.NewFitter(spec, p.settings.Alpha, p.settings.Cap)
		var vars, ess []float64
		return func() (*rivalFit, error) {
			fit, err := expectile.Fit(p.window)
			if err != nil {
				return nil, err
			}
			vars, ess = fit.Path(vars, ess, p.returns)
			f := p.newRivalFit(spec, vars, ess, fit.Loss, fit.Params, names, fit.AtCap)
			f.steps = func(w *working.Sheet) { explainExpectile(w, spec, fit.Params, vars[len(p.window)-1]) }
			return f, nil
		}
	})
}

// rivalFit has its VaR and ES for each day, and the one recursion that VaR follows.
type rivalFit struct {
	Report
	shareRule
	spec      caviar.Spec
	vars, ess []float64
	steps     func(*working.Sheet)
}

func (p *Panel) newRivalFit(spec caviar.Spec, vars, ess []float64, loss float64, params []float64, names []string, atCap bool) *rivalFit {
	f := &rivalFit{shareRule: byVolatility, spec: spec, vars: vars, ess: ess}
	f.Objective, f.Params, f.ParamNames = &loss, params, names
	if atCap {
		f.Notes = []string{p.capNote("")}
	}
	return f
}

func (f *rivalFit) at(t int) (float64, float64)     { return f.vars[t], f.ess[t] }
func (f *rivalFit) explain(w *working.Sheet)        { f.steps(w) }
func (f *rivalFit) bootstrap(e *Estimate) bootstrap { return e.refitting(e.simulateWindows(f)) }

func (f *rivalFit) future(e *Estimate, t int, rules pathRules) (Future, ErrorSource) {
	return quantileFuture(e, []recursion{newRecursion(f.Params[:len(recursions[f.spec].Params)], f.vars[t])}, rules)
}
