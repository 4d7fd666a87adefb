package catalog

import (
	"fmt"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/care"
	"tailweight/core/internal/models/escaviar"
	"tailweight/core/internal/models/garch"
)

func jointModel(formName string, form escaviar.Form, spec caviar.Spec) Model {
	names := append(RecursionNames(spec), "gamma0")
	if form == escaviar.Add {
		names = append(names, "gamma1", "gamma2")
	}
	return Model{Name: fmt.Sprintf("ES-CAViaR-%s-%v", formName, spec), Family: "ES-CAViaR", join: func(p *Panel) fitter {
		quantile := p.needQuantiles(spec, p.settings.Alpha)
		joint := escaviar.NewFitter(form, p.settings.Cap)
		return func() (Estimate, error) {
			start, err := quantile()
			if err != nil {
				return Estimate{}, err
			}
			fit, err := joint.Fit(p.window, start[0])
			if err != nil {
				return Estimate{}, err
			}
			return p.recursive(fit.Path, &fit.Loss, fit.Params, names, p.warnIfCapped(fit.AtCap)), nil
		}
	}}
}

func expectileModel(spec caviar.Spec) Model {
	names := append(RecursionNames(spec), "tau")
	return Model{Name: fmt.Sprintf("CARE-%v", spec), Family: "CARE", join: func(p *Panel) fitter {
		expectile := care.NewFitter(spec, p.settings.Alpha, p.settings.Cap)
		return func() (Estimate, error) {
			fit, err := expectile.Fit(p.window)
			if err != nil {
				return Estimate{}, err
			}
			return p.recursive(fit.Path, &fit.Loss, fit.Params, names, p.warnIfCapped(fit.AtCap)), nil
		}
	}}
}

func volatilityModel(kind garch.Model, family string) Model {
	return Model{Name: kind.String(), Family: family, join: func(p *Panel) fitter {
		volatility := garch.NewFitter(kind, p.settings.Alpha)
		return func() (Estimate, error) {
			fit, err := volatility.Fit(p.window)
			if err != nil {
				return Estimate{}, err
			}
			objective := &fit.Loss
			if kind == garch.EWMA {
				objective = nil
			}
			return p.recursive(fit.Path, objective, fit.Params, kind.ParamNames(), fit.Warnings), nil
		}
	}}
}

func historicalModel() Model {
	return Model{Name: "Historical", Family: "Textbook", join: func(p *Panel) fitter {
		return func() (Estimate, error) {
			return Estimate{path: func(int) (float64, float64) { return p.fallback.VaR, p.fallback.ES }}, nil
		}
	}}
}

// recursive is the estimate of a model that runs its own recursion over the returns.
func (p *Panel) recursive(run func([]float64) (vars, ess []float64), objective *float64, params []float64, names, warnings []string) Estimate {
	vars, ess := run(p.returns)
	return Estimate{
		Objective: objective, Params: params, ParamNames: names, Warnings: warnings,
		path: func(t int) (float64, float64) { return vars[t], ess[t] },
	}
}

func (p *Panel) warnIfCapped(atCap bool) []string {
	if !atCap {
		return nil
	}
	return []string{p.capWarning("")}
}
