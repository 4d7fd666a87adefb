package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/series"
)

// Progress is told how many of the steps are done. It may be nil.
type Progress func(done, total int)

func (p Progress) tell(done, total int) {
	if p != nil {
		p(done, total)
	}
}

// FitResult holds each model's forecast for the steps after the window.
type FitResult struct {
	Window Window     `json:"window"`
	Alpha  float64    `json:"alpha"`
	Lowest float64    `json:"lowest"`
	Cap    float64    `json:"cap"`
	Notes  []string   `json:"notes"` // the inputs' and the position's
	Models []ModelFit `json:"models"`
	Paths  *Paths     `json:"paths,omitempty"`

	Revision int          `json:"revision"`
	Settings Settings     `json:"settings"`
	Unit     string       `json:"unit"` // "percent", or "money" for profit and loss
	Columns  []ColumnInfo `json:"columns"`
	Position PositionInfo `json:"position"`
	Auto     *Choice      `json:"auto,omitempty"`
	Refused  []Refusal    `json:"refused"`
	Spread   string       `json:"spread,omitempty"`  // says so if the models differ widely
	Outcome  *Realised    `json:"outcome,omitempty"` // if the data goes on past the horizon
	Levels   []LevelTable `json:"levels,omitempty"`

	ConventionsText string        `json:"conventionsText,omitzero"` // the conventions of these figures, in full sentences
	FailedChecks    []FailedCheck `json:"failedChecks,omitzero"`
	ZeroMeanModels  []string      `json:"zeroMeanModels,omitempty"` // those that take the mean to be zero
}

// ColumnInfo says what one input was taken for.
type ColumnInfo struct {
	Name   string      `json:"name"`
	Column string      `json:"column"`
	Kind   series.Kind `json:"kind"`
}

func columnsOf(inputs []Input) (columns []ColumnInfo) {
	for _, input := range inputs {
		columns = append(columns, ColumnInfo{input.Name, input.Series.Column, input.Series.Kind})
	}
	return columns
}

// Realised is what happened over the steps that were forecast.
type Realised struct {
	First  string  `json:"first"`
	Last   string  `json:"last"`
	Return float64 `json:"return"`
}

// Fit fits the models to the latest window of a series.
func Fit(ctx context.Context, input Input, options Options, progress Progress) (*FitResult, error) {
	return FitPortfolio(ctx, []Input{input}, options, progress)
}

// FitPortfolio is [Fit] for the inputs held together, with the options' weights.
func FitPortfolio(ctx context.Context, inputs []Input, options Options, progress Progress) (*FitResult, error) {
	f, err := planFit(inputs, options)
	if err != nil {
		return nil, err
	}
	done, total := 0, len(f.lineup.models)+f.furtherFits()
	f.stepDone = func() {
		done++
		progress.tell(done, total)
	}
	result := &FitResult{
		Window: f.window, Alpha: f.Alpha, Lowest: f.lowest(f.lineup.models[0], f.window.N), Cap: f.Cap, Notes: f.position.notes,
		Revision: Revision, Settings: f.Settings, Unit: f.position.unit(), Columns: columnsOf(inputs), Position: f.describePosition(),
		Auto: f.lineup.auto, Refused: f.lineup.refused,
	}
	result.Settings.Window = []int{f.window.N}
	if result.Outcome, err = f.outcome(); err != nil {
		result.Outcome = nil
		result.Position.Notes = append(result.Position.Notes, fmt.Sprintf("What then happened is not shown: %v.", err))
		result.Notes = append(result.Notes, result.Position.Notes[len(result.Position.Notes)-1])
	}
	var refusal error
	err = f.fitEach(ctx, f.lineup.models, func(i int, estimate catalog.Estimate) {
		if err := cmp.Or(estimate.Direct, &estimate).Err; errors.Is(err, textbook.ErrFewExceedances) && len(f.lineup.models) == 1 {
			refusal = fmt.Errorf("%w; choose a smaller threshold", err)
		}
		fit := f.describeModel(f.lineup.models[i], estimate)
		if f.Interval > 0 {
			// Only the context's end is an error, and that is looked at below.
			_ = f.addInterval(ctx, &fit, f.lineup.models[i], estimate)
		}
		if options.Working {
			f.addWorking(&fit, &estimate)
		}
		result.Models = append(result.Models, fit)
		if i == 0 && options.Paths {
			result.Paths = newPaths(estimate, f.sample.Returns, f.position.Dates(f.window.Offset, f.windowPlan.available, 1))
			f.addPictures(result.Paths, f.lineup.models[i], estimate)
		}
		f.stepDone()
	})
	if err := cmp.Or(err, ctx.Err(), refusal); err != nil {
		return nil, err
	}
	if err := f.addStandAlone(ctx, result.Models); err != nil {
		return nil, err
	}
	if result.Levels, err = f.levelTables(ctx, result); err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, f.tableNotes(result)...)
	others, err := f.answersAgainst(ctx, result)
	if err != nil {
		return nil, err
	}
	f.annotate(result, others)
	return result, nil
}

// Returns gives all of a position's returns, as a window's offset counts them,
// with their dates if it has any.
func Returns(inputs []Input, options Options) (dates []string, returns []float64, err error) {
	// Only counts of shares depend on the day of the forecast.
	options.Window = nil
	if len(options.Shares) == 0 {
		options.Before = ""
	}
	f, err := planWindow(inputs, options)
	if err != nil {
		return nil, nil, err
	}
	p := f.position
	return p.Dates(0, len(p.Returns), 1), p.Returns, nil
}

// FitWork checks a fit's request, and estimates the seconds that it takes.
func FitWork(inputs []Input, options Options) (float64, error) {
	f, err := planFit(inputs, options)
	return f.work, err
}

// fitPlan is a request on one window of one position.
type fitPlan struct {
	request
	position   holding
	windowPlan windowPlan
	window     Window
	sample     sample.Sample // the window's
	lineup     lineup
	work       float64
	stepDone   func()
}

// planWindow settles the position and the size of its window.
func planWindow(inputs []Input, options Options) (f fitPlan, err error) {
	if f.request, err = resolve(options, fitDraws); err != nil {
		return f, err
	}
	if f.position, err = f.hold(inputs); err != nil {
		return f, err
	}
	f.Conventions = f.position.settled(f.Conventions)
	if f.windowPlan, err = f.latest(f.position.Position); err != nil || f.Shares == nil {
		return f, err
	}
	if f.position, err = f.holdShares(inputs, f.position, f.windowPlan.available); err != nil {
		return f, err
	}
	f.Amount, f.Weights = f.position.worth, nil
	for _, asset := range f.position.Holdings {
		f.Weights = append(f.Weights, asset.Weight)
	}
	return f, nil
}

func planFit(inputs []Input, options Options) (f fitPlan, err error) {
	if f, err = planWindow(inputs, options); err != nil {
		return f, err
	}
	if err := f.checkCombination(); err != nil {
		return f, err
	}
	if f.lineup, err = f.request.lineup(f.windowPlan, f.Alpha); err != nil {
		return f, err
	}
	f.window, f.sample = f.windowPlan.window(f.position.Position)
	models, returns := f.lineup.models, f.sample.Returns
	f.work = (fitSeconds(models, f.window.N) + f.drawSeconds(models) + f.horizonSeconds(models)) * float64(1+f.furtherFits())
	f.work += f.intervalSeconds()
	return f, cmp.Or(
		checkVaries(returns), checkHasTail(returns, f.Alpha), checkMemory(models, f.window.N), checkWork(f.work, "models, levels or draws"),
	)
}

// furtherFits counts the times that the models are fitted beside the answer itself.
func (f fitPlan) furtherFits() int { return len(f.Levels) + len(f.CheckAgainst) + f.assetsAlone() }

// fitEach hands use each model's estimate on the window.
func (f fitPlan) fitEach(ctx context.Context, models []catalog.Model, use func(int, catalog.Estimate)) error {
	return f.panel(models, f.window.N, f.position.Position).Fit(ctx, f.sample, f.window.N, use)
}

// outcome is nil unless the data goes on to the horizon.
func (f fitPlan) outcome() (*Realised, error) {
	p, from := f.position, f.windowPlan.available
	if from+f.Horizon > len(p.Returns) {
		return nil, nil
	}
	total, err := p.Outcome(from, f.Horizon)
	return &Realised{p.Date(from), p.Date(from + f.Horizon - 1), total}, err
}
