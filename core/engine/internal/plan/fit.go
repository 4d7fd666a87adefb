package plan

import (
	"context"

	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
)

// Returns gives all of a position's returns, as a window's offset counts them,
// with their dates if it has any.
func Returns(inputs []Input, options request.Options) (dates []string, returns []float64, err error) {
	// Only counts of shares depend on the day of the forecast.
	options.Window = nil
	if len(options.Shares) == 0 {
		options.Before = ""
	}
	f, err := NewFit(inputs, options)
	if err != nil {
		return nil, nil, err
	}
	p := f.Data
	return p.Dates(0, len(p.Returns), 1), p.Returns, nil
}

// Fit is a request on one window of one position.
type Fit struct {
	request.Request
	Data       Data
	WindowPlan WindowPlan
	Window     report.Window
	Sample     sample.Sample // the window's
	Lineup     Lineup
}

// NewFit settles the position and the size of its window.
func NewFit(inputs []Input, options request.Options) (f Fit, err error) {
	if f.Request, err = request.Resolve(options, request.FitDraws); err != nil {
		return f, err
	}
	if f.Data, err = NewData(f.Request, inputs); err != nil {
		return f, err
	}
	f.Conventions = f.Data.Settled(f.Conventions)
	if f.WindowPlan, err = latest(f.Request, f.Data.Position); err != nil || f.Shares == nil {
		return f, err
	}
	if f.Data, err = WithShares(f.Request, inputs, f.Data, f.WindowPlan.Available); err != nil {
		return f, err
	}
	f.Amount, f.Weights = f.Data.worth, nil
	for _, asset := range f.Data.Components {
		f.Weights = append(f.Weights, asset.Weight)
	}
	return f, nil
}

// FitEach hands use each model's estimate on the window.
func (f Fit) FitEach(ctx context.Context, models []catalog.Model, use func(int, *catalog.Estimate)) error {
	return f.Panel(models, f.Window.N, f.Data.Position).Fit(ctx, f.Sample, f.Window.N, use)
}

// mostInMatrices is how many assets get their matrices even in a fit that is to be quick, with no stand-alone figures.
const mostInMatrices = 50

// DescribePosition says what was held over the window.
func (f Fit) DescribePosition() report.PositionInfo {
	p := f.Data
	info := report.PositionInfo{Step: p.Step, Logarithmic: p.Logarithmic, Parts: AssetsOf(p), Notes: lists.NonNil(p.Notes)}
	if len(p.Components) > mostInMatrices && !f.StandAlone {
		return info
	}
	correlations, covariances := p.Correlations(f.Window.Offset, f.Window.N)
	info.Covariances = covariances
	for _, row := range correlations {
		cells := make([]*float64, len(row))
		for j, correlation := range row {
			cells[j] = report.Finite(correlation)
		}
		info.Correlations = append(info.Correlations, cells)
	}
	return info
}

// SettleConventions gives the conventions that a request comes to for inputs held together. It looks only
// at their kinds and the names of their columns, so they need no values.
func SettleConventions(inputs []Input, options request.Options) (request.Conventions, error) {
	r, err := request.Resolve(options, request.FitDraws)
	return kindsOf(r, inputs).Settled(r.Conventions), err
}
