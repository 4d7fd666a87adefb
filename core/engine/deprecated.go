package engine

import (
	"context"

	"tailweight/core/engine/internal/forecast"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/work"
	"tailweight/core/series"
)

// Annotate gives a result that an earlier release stored what this one says beside its figures: the
// conventions in words, the money on the options' amount, and the failed checks. No figure changes.
//
// Deprecated: Only the page needs it. [Fit] gives all of this.
func Annotate(result *FitResult, inputs []Input, options Options) error {
	return forecast.Annotate(result, inputs, options)
}

// FitWork checks a fit's request, and estimates the seconds that it takes.
//
// Deprecated: Only the page needs it, and the seconds are those of a browser.
func FitWork(inputs []Input, options Options) (float64, error) { return forecast.Work(inputs, options) }

// Returns gives all of a position's returns, as a window's offset counts them, with their dates if it has any.
//
// Deprecated: Only the page needs it. The option Paths gives the returns of a window.
func Returns(inputs []Input, options Options) (dates []string, returns []float64, err error) {
	return plan.Returns(inputs, options)
}

// SettleConventions gives the conventions that a request comes to for inputs held together.
//
// Deprecated: Only the page needs it. A result's Settings hold them.
func SettleConventions(inputs []Input, options Options) (Conventions, error) {
	return plan.SettleConventions(inputs, options)
}

// KeepWithinTab has the engine refuse, from now on, work that a browser's tab could not finish or hold.
//
// Deprecated: Only the page needs it.
func KeepWithinTab() { work.Host = work.Tab }

// Describe sums up a reading that has at least one value.
//
// Deprecated: Use [NewReadResult]. The command describe is [DescribeReturns].
func Describe(reading *series.Reading) ReadResult { return NewReadResult(reading) }

// Diagnose looks at the latest window of a position.
//
// Deprecated: Use [DescribeReturns].
func Diagnose(ctx context.Context, inputs []Input, options DiagnoseOptions) (*Diagnosis, error) {
	return DescribeReturns(ctx, inputs, options)
}

// DiagnoseOptions are the options of [Diagnose].
//
// Deprecated: Use [DescribeOptions].
type DiagnoseOptions = DescribeOptions

// Diagnosis is the result of [Diagnose].
//
// Deprecated: Use [Description].
type Diagnosis = Description
