package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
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

// The units of a result.
const inPercent, inMoney = "percent", "money"

func unitOf(p *position.Position) string {
	if p.InMoney {
		return inMoney
	}
	return inPercent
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
	done, total := 0, len(f.lineup.models)+len(f.Levels)+f.partsAlone()
	f.stepDone = func() {
		done++
		progress.tell(done, total)
	}
	result := &FitResult{
		Window: f.window, Alpha: f.Alpha, Lowest: f.lowest(f.lineup.models[0], f.window.N), Cap: f.Cap, Notes: f.notes,
		Revision: Revision, Settings: f.Settings, Unit: unitOf(f.position), Columns: columnsOf(inputs), Position: f.describePosition(),
		Auto: f.lineup.auto, Refused: f.lineup.refused, Outcome: f.outcome(),
	}
	result.Settings.Window = []int{f.window.N}
	contribute := f.contributor()
	err = f.fitEach(ctx, f.lineup.models, f.returns, f.position.Short, func(i int, estimate catalog.Estimate, forecast ahead) {
		fit := f.describeModel(f.lineup.models[i], estimate, forecast)
		fit.Contributions = contribute(f.lineup.models[i], estimate, fit.ES)
		result.Models = append(result.Models, fit)
		if i == 0 && options.Paths {
			result.Paths = newPaths(estimate, f.returns, f.position.Dates(f.window.Offset, f.stretch.available, 1))
		}
		f.stepDone()
	})
	if err == nil {
		err = f.addStandAlone(ctx, result.Models)
	}
	if err == nil {
		result.Levels, err = f.levelTables(ctx, result)
	}
	if err != nil {
		return nil, err
	}
	result.Spread = disagreement(result.Models)
	return result, nil
}

// Returns gives all of a position's returns, as a window's offset counts them,
// with their dates if it has any.
func Returns(inputs []Input, options Options) (dates []string, returns []float64, err error) {
	r, err := resolve(options, fitDraws)
	if err != nil {
		return nil, nil, err
	}
	p, _, err := r.position(inputs)
	if err != nil {
		return nil, nil, err
	}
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
	position *position.Position
	notes    []string
	stretch  stretch
	window   Window
	returns  []float64
	lineup   lineup
	work     float64
	stepDone func()
}

func planFit(inputs []Input, options Options) (f fitPlan, err error) {
	if f.request, err = resolve(options, fitDraws); err != nil {
		return f, err
	}
	if f.position, f.notes, err = f.request.position(inputs); err != nil {
		return f, err
	}
	if f.stretch, err = f.latest(f.position); err != nil {
		return f, err
	}
	if f.lineup, err = f.request.lineup(f.stretch); err != nil {
		return f, err
	}
	f.window, f.returns = f.stretch.window(f.position)
	models := f.lineup.models
	f.work = (fitSeconds(models, f.window.N, coldFit) + f.horizonSeconds(models)) * float64(1+len(f.Levels)+f.partsAlone())
	return f, cmp.Or(checkVaries(f.returns), checkHasTail(f.returns, f.Alpha), checkMemory(models, f.window.N), checkWork(f.work, "models, levels or draws"))
}

// fitEach hands use each model's estimate on the returns, with its forecast at the horizon.
func (f fitPlan) fitEach(ctx context.Context, models []catalog.Model, returns []float64, short bool, use func(int, catalog.Estimate, ahead)) error {
	n := len(returns)
	return f.panel(models, n, short).Fit(ctx, returns, n, func(i int, estimate catalog.Estimate) {
		use(i, estimate, f.forecast(f.position, estimate, n))
	})
}

func (f fitPlan) outcome() *Realised {
	p, from := f.position, f.stretch.available
	if to := from + f.Horizon; to <= len(p.Returns) {
		return &Realised{p.Date(from), p.Date(to - 1), p.Over(p.Returns[from:to])}
	}
	return nil
}

// money gives the risk of the position's amount, if it has one.
func (f fitPlan) money(valueAtRisk, shortfall float64) *Risk {
	if f.Amount == 0 || f.position.InMoney {
		return nil
	}
	return &Risk{f.position.Value(f.Amount, valueAtRisk), f.position.Value(f.Amount, shortfall)}
}

// wideSpread is the ratio of two models' ES that is worth a remark. On a long window
// of an index, sound models are usually within a quarter of each other.
const wideSpread = 1.5

func disagreement(models []ModelFit) string {
	byES := func(a, b ModelFit) int { return cmp.Compare(a.ES, b.ES) }
	gravest, mildest := slices.MinFunc(models, byES), slices.MaxFunc(models, byES)
	if mildest.ES >= 0 || gravest.ES/mildest.ES < wideSpread {
		return ""
	}
	reason := "They see the tail differently"
	switch {
	case gravest.About.Recursive && !mildest.About.Recursive:
		reason = "The first follows recent returns, which are stormier than the window as a whole"
	case mildest.About.Recursive && !gravest.About.Recursive:
		reason = "The second follows recent returns, which are calmer than the window as a whole"
	}
	return fmt.Sprintf("The models differ widely: the ES of %s is %.1f times that of %s. %s. The choice of model matters here, so let a backtest say which to trust.",
		gravest.Name, gravest.ES/mildest.ES, mildest.Name, reason)
}
