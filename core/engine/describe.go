package engine

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/diagnostics"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/garch"
	"tailweight/core/internal/numeric/dist"
)

// DiagnoseOptions choose what [Diagnose] looks at. Of a fit's options it uses the
// position, the conventions, Window, Before and Paths; Alpha only words its sentences.
type DiagnoseOptions struct {
	Options
	// Residuals names a model with a volatility. Its standardised residuals are then
	// described in place of the returns.
	Residuals string `json:"residuals,omitempty"`
	// Whole keeps every value of the paths, however long the window.
	Whole bool `json:"whole,omitempty"`
}

// Diagnosis describes the returns that a fit with the same options would see.
type Diagnosis struct {
	diagnostics.Findings
	Window    Window      `json:"window"`
	Residuals *Residuals  `json:"residuals,omitempty"`
	Paths     *DataCourse `json:"paths,omitempty"`

	Revision    int          `json:"revision"`
	Alpha       float64      `json:"alpha"`
	Conventions Conventions  `json:"conventions"`
	Unit        string       `json:"unit"` // of the returns: "percent" or "money"
	Columns     []ColumnInfo `json:"columns"`
	Position    PositionInfo `json:"position"`
	Notes       []string     `json:"notes"`
	// ConventionsText says, in full sentences, what the returns are.
	ConventionsText string        `json:"conventionsText"`
	FailedChecks    []FailedCheck `json:"failedChecks"` // of the position
}

// Residuals says whose standardised residuals, r_t/σ_t, were described.
type Residuals struct {
	Model    string   `json:"model"`
	Warnings []string `json:"warnings"`
}

// Diagnose is the command describe: a look at the latest window of a position.
func Diagnose(ctx context.Context, inputs []Input, options DiagnoseOptions) (*Diagnosis, error) {
	f, err := planDiagnosis(inputs, options)
	if err != nil {
		return nil, err
	}
	d := &Diagnosis{
		Window: f.window, Revision: Revision, Alpha: f.Alpha, Conventions: f.Conventions, Unit: f.position.unit(),
		Columns: columnsOf(inputs), Position: f.describePosition(), Notes: f.position.notes,
		ConventionsText: f.conventionsText(f.position, f.lineup.models),
		FailedChecks:    failedChecksOf(f.position.Position, f.window.Offset, f.windowPlan.available),
	}
	if f.window.Offset > 0 && len(f.Window) == 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("As in a forecast, these are the latest %d of the %d returns%s. "+
			"Choose a longer window to include more.", f.window.N, f.windowPlan.available, f.windowPlan.where))
	}
	sample := diagnostics.Sample{Values: f.sample.Returns, Alpha: f.Alpha, Step: f.position.Step}
	var sigmas []float64
	if options.Residuals != "" {
		volatility, err := f.volatility(ctx)
		if err != nil {
			return nil, err
		}
		d.Residuals, sigmas = &Residuals{f.lineup.models[0].Name, array(volatility.Warnings)}, volatility.Sigmas[:f.window.N]
		sample.Values, sample.Residuals = volatility.Residuals(), true
	} else {
		if !f.position.InMoney {
			sample.Unit = "%"
		}
		if f.mean.Estimated > 0 {
			sample.Centre = stat.Mean(sample.Values, nil)
		}
	}
	sample.Student, err = fitStudent(sample)
	if err != nil {
		d.Notes = append(d.Notes, fmt.Sprintf("No t distribution is shown: %v.", err))
	}
	d.Findings = diagnostics.Describe(sample)
	for i, day := range d.Worst {
		d.Worst[i].Date, d.Worst[i].Number = f.position.Date(f.window.Offset+day.Number-1), f.window.Offset+day.Number
	}
	if options.Paths {
		d.Paths = f.paths(inputs, sample.Values, sigmas, options.Whole)
	}
	return d, nil
}

func planDiagnosis(inputs []Input, options DiagnoseOptions) (f fitPlan, err error) {
	if options.Residuals != "" {
		options.Models = []string{options.Residuals}
	}
	if f, err = planWindow(inputs, options.Options); err != nil {
		return f, err
	}
	f.Horizon, f.Amount = 1, 0
	s := f.windowPlan
	if s.available < 2 {
		return f, fmt.Errorf("%s%s, and a description needs at least 2; use a longer series", onlyReturns(s.available), s.where)
	}
	if s.n < 2 {
		return f, fmt.Errorf("a window of %d returns is too short to describe; choose at least 2", s.n)
	}
	if options.Residuals != "" {
		if f.lineup, err = f.request.lineup(f.windowPlan, f.Alpha); err != nil {
			return f, err
		}
		if len(f.models) > 1 || f.lineup.models[0].Parts.Volatility == "" {
			return f, fmt.Errorf("%s has no single volatility to divide the returns by; "+
				"for residuals, name a model such as GARCH-t, EWMA-Normal or %s", options.Residuals, catalog.SteadyModel)
		}
	}
	f.window, f.sample = f.windowPlan.window(f.position.Position)
	return f, checkVaries(f.sample.Returns)
}

// volatility fits the plan's one model. A failure is an error, since no fallback has residuals.
func (f fitPlan) volatility(ctx context.Context) (*catalog.Volatility, error) {
	var estimate catalog.Estimate
	if err := f.fitEach(ctx, f.lineup.models, func(_ int, e catalog.Estimate) { estimate = e }); err != nil {
		return nil, err
	}
	if estimate.Err != nil {
		return nil, fmt.Errorf("%s could not be fitted to this window (%w), so it has no residuals; choose another model or window",
			f.lineup.models[0].Name, estimate.Err)
	}
	return estimate.Volatility, checkVaries(estimate.Volatility.Residuals())
}

// fitStudent fits the distribution of the model Student-t, about the sample's centre.
func fitStudent(sample diagnostics.Sample) (*diagnostics.Student, error) {
	if least := catalog.Named("Student-t").Needs.Returns; len(sample.Values) < least {
		return nil, fmt.Errorf("its fit needs at least %d returns", least)
	}
	centred := array(sample.Values)
	floats.AddConst(-sample.Centre, centred)
	fit, err := garch.NewFitter(garch.Model{Volatility: garch.Constant, Distribution: garch.Student{}}).Fit(centred)
	if err != nil {
		return nil, err
	}
	return &diagnostics.Student{SD: fit.Sigmas(nil, centred[:1])[0], Nu: fit.Errors.(dist.Student).Nu}, nil
}
