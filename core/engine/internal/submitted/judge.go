// Package submitted reads and judges forecasts that were made elsewhere.
package submitted

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/engine/internal/backtest"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/lists"
	"tailweight/core/series"
)

// JudgeOptions choose how someone's own forecasts are judged. They default as in [Options].
type JudgeOptions struct {
	Alpha      *float64 `json:"alpha,omitempty"`
	Confidence *float64 `json:"confidence,omitempty"`
	Resamples  *int     `json:"resamples,omitempty"`
	Block      *int     `json:"block,omitempty"`
	Seed       *uint64  `json:"seed,omitempty"`
	Combine    bool     `json:"combine,omitempty"`
	AddEs      bool     `json:"addEs,omitempty"`
}

// The names of the columns that [Judge] takes. All but the first follow a model's name.
const (
	returnColumn   = "return"
	varColumn      = " var"
	esColumn       = " es"
	flagColumn     = " flag"
	quantileColumn = " quantile " // and then its level
)

const flaggedInFile = "The file flags this forecast."

// record is one series with the forecasts made for it, and their models' lower quantiles.
type record struct {
	backtest.Record
	quantiles map[string][]quantile
}

// Judge judges the columns that [ForecastFile.Read] gives.
func Judge(columns []plan.Input, options JudgeOptions) (*report.BacktestResult, error) {
	r, err := options.resolve()
	if err != nil {
		return nil, err
	}
	all, err := recordsOf(columns, r, options.Alpha == nil)
	if err != nil {
		return nil, err
	}
	settings := backtest.SettingsOf(r)
	judging := backtest.Judging(settings)
	judging.MadeElsewhere = true
	var load work.JudgingLoad
	for _, s := range all {
		names, err := backtest.JudgedNames(s.Names, s.AddedES, r.Combine)
		if err := cmp.Or(err, load.Add(names, len(s.Returns), judging)); err != nil {
			return nil, err
		}
	}
	var judged []report.SeriesResult
	for _, s := range all {
		if r.Combine {
			s = s.Combining(r.Alpha)
		}
		judged = append(judged, s.Judge(judging))
	}
	return backtest.SumUp(settings, judged), nil
}

func (o JudgeOptions) resolve() (request.Request, error) {
	return request.Resolve(request.Options{
		Alpha: o.Alpha, Confidence: o.Confidence, Resamples: o.Resamples, Block: o.Block, Seed: o.Seed, Combine: o.Combine, AddEs: o.AddEs,
	}, request.BacktestDraws)
}

// recordsOf makes each series' columns ready to be judged.
func recordsOf(columns []plan.Input, r request.Request, isLevelAssumed bool) (records []backtest.Record, err error) {
	all, err := gatherColumns(columns)
	if err != nil {
		return nil, err
	}
	for _, s := range all {
		if len(s.Names) == 0 {
			return nil, fmt.Errorf("%s has no column of VaR to judge", s.Name)
		}
		if isLevelAssumed {
			s.FailedChecks = append(s.FailedChecks, levelAssumed(s.Record, r.Alpha))
		}
		s.Notes = slices.Concat(s.Notes, s.oddities())
		if r.AddEs {
			if err := s.addES(r.Alpha); err != nil {
				return nil, err
			}
		}
		records = append(records, s.Record)
	}
	return records, nil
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
			all = append(all, &record{backtest.Record{Period: submittedPeriod(column)}, map[string][]quantile{}})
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
		Name: returns.Name, Dates: []string{}, Returns: s.Values, Notes: lists.NonNil(returns.Notes), Warnings: returns.Warnings,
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
	if len(column.Values) != len(s.Returns) {
		return false
	}
	name, isVaR := strings.CutSuffix(column.Column, varColumn)
	if isVaR && !slices.Contains(s.Names, name) {
		s.Add(name, judge.Forecasts{VaR: column.Values})
		return true
	}
	last := len(s.Names) - 1
	switch {
	case last >= 0 && column.Column == s.Names[last]+esColumn:
		s.Forecasts[last].ES = column.Values
	case last >= 0 && column.Column == s.Names[last]+flagColumn:
		for day, mark := range column.Values {
			if mark != 0 {
				s.Forecasts[last].Flags = append(s.Forecasts[last].Flags, judge.Flag{Day: day, Reason: flaggedInFile})
			}
		}
	case last >= 0 && strings.HasPrefix(column.Column, s.Names[last]+quantileColumn):
		return s.addQuantile(s.Names[last], column)
	default:
		return false
	}
	return true
}

// addQuantile reports whether the column names a level above that of the model's last quantile.
func (s *record) addQuantile(model string, column series.Series) bool {
	level, err := strconv.ParseFloat(strings.TrimPrefix(column.Column, model+quantileColumn), 64)
	lower := s.quantiles[model]
	s.quantiles[model] = append(lower, quantile{level, column.Values})
	return err == nil && level > 0 && (lower == nil || level > lower[len(lower)-1].level)
}

// oddities tells of forecasts that no model should give. They are judged as they are.
func (s *record) oddities() (notes []string) {
	for i, f := range s.Forecasts {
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
				s.Names[i], gains, len(f.VaR)))
		}
		if crossed > 0 {
			notes = append(notes, fmt.Sprintf("%s: ES is a smaller loss than VaR in %d of the %d forecasts, which is impossible. "+
				"Check that the columns are not swapped.", s.Names[i], crossed, len(f.VaR)))
		}
	}
	return notes
}
