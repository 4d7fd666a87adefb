// Package submitted reads and judges forecasts that were made elsewhere.
package submitted

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/engine/internal/backtest"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// JudgeOptions choose how someone's own forecasts are judged. They default as in [Options].
type JudgeOptions struct {
	Alpha      *float64 `json:"alpha,omitempty"`
	Confidence *float64 `json:"confidence,omitempty"`
	Resamples  *int     `json:"resamples,omitempty"`
	Block      *int     `json:"block,omitempty"`
	Seed       *uint64  `json:"seed,omitempty"`
}

// The names of the columns that [Judge] takes. The last three follow a model's name.
const (
	returnColumn = "return"
	varColumn    = " var"
	esColumn     = " es"
	flagColumn   = " flag"
)

const flaggedInFile = "The file flags this forecast."

// record is one series with the forecasts made for it.
type record struct {
	period    report.Period
	names     []string
	forecasts []judge.Forecasts
}

// Judge judges the columns that [ForecastFile.Read] gives.
func Judge(columns []plan.Input, options JudgeOptions) (*report.BacktestResult, error) {
	settings, err := options.resolve()
	if err != nil {
		return nil, err
	}
	all, err := gatherColumns(columns)
	if err != nil {
		return nil, err
	}
	judging := backtest.Judging(settings)
	judging.MadeElsewhere = true
	var load work.JudgingLoad
	for _, s := range all {
		if len(s.names) == 0 {
			return nil, fmt.Errorf("%s has no column of VaR to judge", s.period.Name)
		}
		if err := load.Add(s.names, len(s.period.Returns), judging); err != nil {
			return nil, err
		}
	}
	var judged []report.SeriesResult
	for _, s := range all {
		if options.Alpha == nil {
			s.period.Notes = append(s.period.Notes, fmt.Sprintf("No level was given, "+
				"so the forecasts are assumed to be %s VaR (α = %s). Set the level if that is wrong.",
				prose.Percent(1-settings.Alpha), prose.Percent(settings.Alpha)))
		}
		s.period.Notes = append(s.period.Notes, s.oddities()...)
		judged = append(judged, backtest.JudgeSeries(s.period, s.names, s.forecasts, judging))
	}
	return backtest.SumUp(settings, judged), nil
}

func (o JudgeOptions) resolve() (report.BacktestSettings, error) {
	options := request.Options{Alpha: o.Alpha, Confidence: o.Confidence, Resamples: o.Resamples, Block: o.Block, Seed: o.Seed}
	r, err := request.Resolve(options, request.BacktestDraws)
	return backtest.SettingsOf(r), err
}

func gatherColumns(columns []plan.Input) (all []*record, err error) {
	if len(columns) == 0 || columns[0].Series.Column != returnColumn {
		return nil, errors.New("judging needs a column of returns, and then the forecasts")
	}
	for _, column := range columns {
		s := column.Series
		at := slices.IndexFunc(s.Values, func(v float64) bool { return !(math.Abs(v) <= largestJudged) })
		if at >= 0 {
			return nil, fmt.Errorf("value %d of %q is %g, which is too large to be real; check the column", at+1, s.Column, s.Values[at])
		}
		if s.Kind != series.Percent && s.Kind != series.Money {
			return nil, fmt.Errorf("the column %q holds %s; give the returns and forecasts in percent or in money",
				s.Column, s.Kind.Phrase())
		}
		if s.Column == returnColumn && len(s.Values) > 0 {
			all = append(all, &record{period: submittedPeriod(column)})
		} else if len(all) == 0 || !all[len(all)-1].add(s) {
			return nil, fmt.Errorf("the column %q does not go with the returns and forecasts before it; give the table of forecasts again",
				s.Column)
		}
	}
	return all, nil
}

// largestJudged bounds a return or a forecast, so that sums of their squares stay finite.
const largestJudged = 1e50

func submittedPeriod(returns plan.Input) report.Period {
	s := returns.Series
	period := report.Period{
		Name: returns.Name, Dates: []string{}, Returns: s.Values, Notes: lists.NonNil(returns.Notes),
		Unit: report.InPercent, Step: s.Period(),
	}
	if s.InMoney() {
		period.Unit = report.InMoney
	}
	intraday := s.Intraday()
	for _, t := range s.Times {
		period.Dates = append(period.Dates, series.FormatTime(t, intraday))
	}
	return period
}

// add takes a column of forecasts, and reports whether it is in its place.
func (s *record) add(column series.Series) bool {
	if len(column.Values) != len(s.period.Returns) {
		return false
	}
	name, isVaR := strings.CutSuffix(column.Column, varColumn)
	if isVaR && !slices.Contains(s.names, name) {
		s.names, s.forecasts = append(s.names, name), append(s.forecasts, judge.Forecasts{VaR: column.Values})
		return true
	}
	last := len(s.names) - 1
	switch {
	case last >= 0 && column.Column == s.names[last]+esColumn:
		s.forecasts[last].ES = column.Values
	case last >= 0 && column.Column == s.names[last]+flagColumn:
		for day, mark := range column.Values {
			if mark != 0 {
				s.forecasts[last].Flags = append(s.forecasts[last].Flags, judge.Flag{Day: day, Reason: flaggedInFile})
			}
		}
	default:
		return false
	}
	return true
}

// oddities tells of forecasts that no model should give. They are judged as they are.
func (s *record) oddities() (notes []string) {
	for i, f := range s.forecasts {
		var gains, crossed int
		for day, valueAtRisk := range f.VaR {
			if valueAtRisk > 0 {
				gains++
			}
			if f.ES != nil && f.ES[day] > valueAtRisk {
				crossed++
			}
		}
		if gains > 0 {
			notes = append(notes, fmt.Sprintf("%s: VaR is a gain in %d of the %d forecasts. Check its sign.",
				s.names[i], gains, len(f.VaR)))
		}
		if crossed > 0 {
			notes = append(notes, fmt.Sprintf("%s: ES is a smaller loss than VaR in %d of the %d forecasts, which is impossible. "+
				"Check that the columns are not swapped.", s.names[i], crossed, len(f.VaR)))
		}
	}
	return notes
}
