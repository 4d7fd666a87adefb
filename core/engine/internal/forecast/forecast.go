// Package forecast fits models to one window, and adds what the request asks for beside their answers.
package forecast

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/textbook"
)

// job is one forecast while it is made.
type job struct {
	plan.Fit
	seconds  float64 // the estimate of its work
	stepDone func()
}

// Fit fits the models to the latest window of the inputs, held together.
func Fit(ctx context.Context, inputs []plan.Input, options request.Options, progress func(done, total int)) (*report.FitResult, error) {
	f, err := newJob(inputs, options)
	if err != nil {
		return nil, err
	}
	done, total := 0, len(f.Lineup.Models)+f.furtherFits()
	f.stepDone = func() {
		done++
		progress(done, total)
	}
	result := &report.FitResult{
		Window: f.Window, Alpha: f.Alpha, Lowest: f.Lineup.Models[0].Lowest(f.ForModels(f.Data.Position), f.Window.N), Cap: f.Cap,
		Revision: request.Revision, Settings: f.Settings, Unit: f.Data.Unit(), Columns: plan.ColumnsOf(inputs),
		Position: f.DescribePosition(), Notes: f.Data.AllNotes, Auto: f.Lineup.Auto, Refused: f.Lineup.Refused,
	}
	result.Settings.Window = []int{f.Window.N}
	if result.Outcome, err = f.outcome(); err != nil {
		result.Outcome = nil
		result.Position.Notes = append(result.Position.Notes, fmt.Sprintf("What then happened is not shown: %v.", err))
		result.Notes = append(result.Notes, result.Position.Notes[len(result.Position.Notes)-1])
	}
	var refusal error
	var evidence []checks.Evidence
	var estimates []*catalog.Estimate
	err = f.FitEach(ctx, f.Lineup.Models, func(i int, estimate *catalog.Estimate) {
		if err := cmp.Or(estimate.Direct, estimate).Err; errors.Is(err, textbook.ErrFewExceedances) && len(f.Lineup.Models) == 1 {
			refusal = fmt.Errorf("%w; choose a smaller threshold", err)
		}
		fit, found := f.describeModel(f.Lineup.Models[i], estimate)
		if f.Interval > 0 {
			// Only the context's end is an error, and that is looked at below.
			_ = f.addInterval(ctx, &fit, f.Lineup.Models[i], estimate)
		}
		if options.Working {
			f.addWorking(&fit, estimate)
		}
		result.Models, evidence = append(result.Models, fit), append(evidence, found)
		estimates = append(estimates, estimate)
		if i == 0 && options.Paths {
			result.Paths = newPaths(estimate, f.Sample.Returns, f.Data.Dates(f.Window.Offset, f.WindowPlan.Available, 1))
			f.addPictures(result.Paths, estimate)
		}
		f.stepDone()
	})
	if err := cmp.Or(err, ctx.Err(), refusal); err != nil {
		return nil, err
	}
	if err := f.addStandAlone(ctx, result.Models); err != nil {
		return nil, err
	}
	for i, estimate := range estimates {
		f.splitAgain(&result.Models[i], estimate)
	}
	if result.Levels, err = f.levelTables(ctx, result); err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, f.tableNotes(result)...)
	others, err := f.answersAgainst(ctx, result)
	if err != nil {
		return nil, err
	}
	f.annotate(result, evidence, others)
	return result, nil
}

// Work checks a fit's request, and estimates the seconds that it takes.
func Work(inputs []plan.Input, options request.Options) (float64, error) {
	f, err := newJob(inputs, options)
	return f.seconds, err
}

func newJob(inputs []plan.Input, options request.Options) (f job, err error) {
	if f.Fit, err = plan.NewFit(inputs, options); err != nil {
		return f, err
	}
	if err := f.CheckCombination(); err != nil {
		return f, err
	}
	if f.Lineup, err = plan.NewLineup(f.Request, f.WindowPlan, f.Alpha); err != nil {
		// Nobody holds a result of a request that its version refused, so today's rule may answer it.
		f.Rules.TakesTinyWindows = true
		f.Lineup, err = plan.NewLineup(f.Request, f.WindowPlan, f.Alpha)
	}
	if err != nil {
		return f, err
	}
	f.Window, f.Sample = f.WindowPlan.Window(f.Data.Position)
	models, returns := f.Lineup.Models, f.Sample.Returns
	once := work.FitSeconds(models, f.Window.N) + work.DrawSeconds(f.Request, models) + work.HorizonSeconds(f.Request, models)
	f.seconds = once*float64(1+f.furtherFits()) + work.IntervalSeconds(f.Request, models, f.Window.N)
	return f, cmp.Or(
		plan.CheckVaries(returns), plan.CheckHasTail(returns, f.Alpha),
		work.CheckMemory(models, f.Window.N), work.CheckSeconds(f.seconds, "models, levels or draws"),
	)
}

// furtherFits counts the times that the models are fitted beside the answer itself.
func (f job) furtherFits() int { return len(f.Levels) + len(f.CheckAgainst) + f.assetsAlone() }

// outcome is nil unless the data goes on to the horizon.
func (f job) outcome() (*report.Realised, error) {
	p, from := f.Data, f.WindowPlan.Available
	if from+f.Horizon > len(p.Returns) {
		return nil, nil
	}
	total, err := p.Outcome(from, f.Horizon)
	return &report.Realised{First: p.Date(from), Last: p.Date(from + f.Horizon - 1), Return: total}, err
}
