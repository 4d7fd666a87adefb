// Package description gives the statistics of the returns that a forecast would see.
package description

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/wording"
	"tailweight/core/internal/diagnostics"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/garch"
	"tailweight/core/internal/numeric/dist"
)

// job is one description while it is made.
type job struct{ plan.Fit }

// DescribeOptions choose what is described. Of a fit's options it uses the
// position, the conventions, Window, Before and Paths; Alpha only words its sentences.
type DescribeOptions struct {
	request.Options
	// Residuals names a model with a volatility. Its standardised residuals are then
	// described in place of the returns.
	Residuals string `json:"residuals,omitempty"`
	// Whole keeps every value of the paths, however long the window.
	Whole bool `json:"whole,omitempty"`
}

// Description describes the returns that a fit with the same options would see.
type Description struct {
	diagnostics.Findings
	Window    report.Window `json:"window"`
	Residuals *Residuals    `json:"residuals,omitempty"`
	Paths     *DataCourse   `json:"paths,omitempty"`

	Revision    int                 `json:"revision"`
	Alpha       float64             `json:"alpha"`
	Conventions request.Conventions `json:"conventions"`
	Unit        string              `json:"unit"` // of the returns: "percent" or "money"
	Columns     []report.ColumnInfo `json:"columns"`
	Position    report.PositionInfo `json:"position"`
	Notes       []string            `json:"notes"`
	// Warnings are the doubts about the data that touch the returns which were used. The notes have those of the whole series.
	Warnings []string `json:"warnings,omitzero"`
	// ConventionsText says, in full sentences, what the returns are.
	ConventionsText string               `json:"conventionsText"`
	FailedChecks    []report.FailedCheck `json:"failedChecks"` // of the position
}

// Residuals says whose standardised residuals, r_t/σ_t, were described.
type Residuals struct {
	Model    string   `json:"model"`
	Warnings []string `json:"warnings"`
}

// Describe looks at the latest window of a position.
func Describe(ctx context.Context, inputs []plan.Input, options DescribeOptions) (*Description, error) {
	f, err := newJob(inputs, options)
	if err != nil {
		return nil, err
	}
	d := &Description{
		Window: f.Window, Revision: request.Revision, Alpha: f.Alpha, Conventions: f.Conventions, Unit: f.Data.Unit(),
		Columns: plan.ColumnsOf(inputs), Position: f.DescribePosition(), Notes: f.Data.AllNotes,
		ConventionsText: wording.Conventions(f.Request, f.Data, f.Lineup.Models),
		Warnings:        f.Data.WarningsAbout(f.Window.Offset, f.WindowPlan.Available),
		FailedChecks:    checks.OfPosition(f.Data.Position, f.Window.Offset, f.WindowPlan.Available),
	}
	if f.Window.Offset > 0 && len(f.Settings.Window) == 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("As in a forecast, these are the latest %d of the %d returns%s. "+
			"Choose a longer window to include more.", f.Window.N, f.WindowPlan.Available, f.WindowPlan.Where))
	}
	sample := diagnostics.Sample{Values: f.Sample.Returns, Alpha: f.Alpha, Step: f.Data.Step}
	var sigmas []float64
	if options.Residuals != "" {
		volatility, err := f.volatility(ctx)
		if err != nil {
			return nil, err
		}
		d.Residuals, sigmas = &Residuals{f.Lineup.Models[0].Name, lists.NonNil(volatility.Warnings)}, volatility.Sigmas[:f.Window.N]
		sample.Values, sample.Residuals = volatility.Residuals(), true
	} else {
		if !f.Data.InMoney {
			sample.Unit = "%"
		}
		if f.MeanModel.Estimated > 0 {
			sample.Centre = stat.Mean(sample.Values, nil)
		}
	}
	sample.Student, err = fitStudent(sample)
	if err != nil {
		d.Notes = append(d.Notes, fmt.Sprintf("No t distribution is shown: %v.", err))
	}
	d.Findings = diagnostics.Describe(sample)
	for i, day := range d.Worst {
		d.Worst[i].Date, d.Worst[i].Number = f.Data.Date(f.Window.Offset+day.Number-1), f.Window.Offset+day.Number
	}
	if options.Paths {
		d.Paths = f.paths(inputs, sample.Values, sigmas, options.Whole)
	}
	return d, nil
}

func newJob(inputs []plan.Input, options DescribeOptions) (f job, err error) {
	if options.Residuals != "" {
		options.Models = []string{options.Residuals}
	}
	if f.Fit, err = plan.NewFit(inputs, options.Options); err != nil {
		return f, err
	}
	f.Horizon, f.Amount = 1, 0
	s := f.WindowPlan
	if s.Available < 2 {
		return f, fmt.Errorf("%s%s, and a description needs at least 2; use a longer series", plan.OnlyReturns(s.Available), s.Where)
	}
	if s.N < 2 {
		return f, fmt.Errorf("a window of %d returns is too short to describe; choose at least 2", s.N)
	}
	if options.Residuals != "" {
		if f.Lineup, err = plan.NewLineup(f.Request, f.WindowPlan, f.Alpha); err != nil {
			return f, err
		}
		if len(f.Asked) > 1 {
			return f, noVolatility(options.Residuals)
		}
	}
	f.Window, f.Sample = f.WindowPlan.Window(f.Data.Position)
	return f, plan.CheckVaries(f.Sample.Returns)
}

func noVolatility(name string) error {
	return fmt.Errorf("%s has no single volatility to divide the returns by; "+
		"for residuals, name a model such as GARCH-t, EWMA-Normal or %s", name, catalog.SteadyModel)
}

// volatility fits the plan's one model. A failure is an error, since no fallback has residuals.
func (f job) volatility(ctx context.Context) (*catalog.Volatility, error) {
	var estimate *catalog.Estimate
	if err := f.FitEach(ctx, f.Lineup.Models, func(_ int, e *catalog.Estimate) { estimate = e }); err != nil {
		return nil, err
	}
	if estimate.Err != nil {
		return nil, fmt.Errorf("%s could not be fitted to this window (%w), so it has no residuals; choose another model or window",
			f.Lineup.Models[0].Name, estimate.Err)
	}
	if estimate.Volatility == nil {
		return nil, noVolatility(f.Lineup.Models[0].Name)
	}
	return estimate.Volatility, plan.CheckVaries(estimate.Volatility.Residuals())
}

// fitStudent fits the distribution of the model Student-t, about the sample's centre.
func fitStudent(sample diagnostics.Sample) (*diagnostics.Student, error) {
	if least := catalog.Named("Student-t").Needs.Returns; len(sample.Values) < least {
		return nil, fmt.Errorf("its fit needs at least %d returns", least)
	}
	centred := lists.NonNil(sample.Values)
	floats.AddConst(-sample.Centre, centred)
	fit, err := garch.NewFitter(garch.Model{Volatility: garch.Constant, Distribution: garch.Student{}}).Fit(centred)
	if err != nil {
		return nil, err
	}
	return &diagnostics.Student{SD: fit.Sigmas(nil, centred[:1])[0], Nu: fit.Errors.(dist.Student).Nu}, nil
}
