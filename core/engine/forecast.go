package engine

import (
	"context"

	"tailweight/core/engine/internal/description"
	"tailweight/core/engine/internal/export"
	"tailweight/core/engine/internal/forecast"
)

// Fit fits the models to the latest window of a series.
func Fit(ctx context.Context, input Input, options Options, progress Progress) (*FitResult, error) {
	return FitPortfolio(ctx, []Input{input}, options, progress)
}

// FitPortfolio is [Fit] for the inputs held together, with the options' weights.
func FitPortfolio(ctx context.Context, inputs []Input, options Options, progress Progress) (*FitResult, error) {
	return forecast.Fit(ctx, inputs, options, progress.tell)
}

// FitWorkbook gives an xlsx file in which formulas lead from the inputs to a result's figures.
// The inputs and the options must be those that gave the result. Nothing is fitted again.
// The warnings are the caller's, such as the reader's about the data, which a result has only among its notes.
func FitWorkbook(result *FitResult, inputs []Input, options Options, warnings ...string) ([]byte, error) {
	return export.FitWorkbook(result, inputs, options, warnings...)
}

// DescribeReturns is the command describe: a look at the latest window of a position.
func DescribeReturns(ctx context.Context, inputs []Input, options DescribeOptions) (*Description, error) {
	return description.Describe(ctx, inputs, options)
}
