package backtest

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

const (
	// Two returns are the same if they differ by less than this share of a standard deviation, which leaves room for rounding.
	sameReturn = 0.05
	// If more than this share of the returns differ, they are of another series.
	mostDiffering = 0.2
)

// sharedDay is a day of both the table of forecasts and the position.
type sharedDay struct{ row, index int }

// planBeside plans the period that a record of forecasts covers, so that our models forecast the same days.
func planBeside(r request.Request, held []plan.Input, size *int, own Record) (periodPlan, error) {
	if r.Horizon > 1 {
		return periodPlan{}, errors.New("your forecasts can stand beside our models only at a horizon of 1; leave the horizon out")
	}
	d, err := plan.NewData(r, held)
	if err != nil {
		return periodPlan{}, err
	}
	if d.Unit() != own.Unit {
		return periodPlan{}, fmt.Errorf("the forecasts are in %s, but the data is in %s; give both in one unit", own.Unit, d.Unit())
	}
	days, err := sharedDays(r, d.Position, own.Period)
	if err != nil {
		return periodPlan{}, err
	}
	var notes []string
	if other, fitsBetter := withOtherKind(r, held, d, own.Returns, days); fitsBetter {
		r = other
		notes = append(notes, fmt.Sprintf("Your forecasts come with %s returns, so our models use those too.", r.Returns))
	}
	first, last := days[0].index, days[len(days)-1].index
	t, err := planPeriod(r, held, size, &span{first: first, days: last - first + 1})
	if err != nil && first < request.Or(size, request.UsualWindow) {
		err = fmt.Errorf("our models need earlier returns, and the data has %s before your first forecast (%s); "+
			"give prices that start earlier, or a later start (%w)", prose.Grouped(first), d.Place(first), err)
	}
	if err != nil {
		return periodPlan{}, err
	}
	differing, err := checkSameReturns(t.position, own.Returns, days)
	if err != nil {
		return periodPlan{}, err
	}
	t.failedChecks = append(t.failedChecks, differing...)
	t.Notes = slices.Concat(t.Notes, notes, unsharedDays(r, t.position, own.Period, days))
	t.own = new(own.onDays(lists.Map(days, func(day sharedDay) int { return day.row })))
	t.judgedDays = lists.Map(days, func(day sharedDay) int { return day.index - first })
	return t, nil
}

// sharedDays matches the rows by date, and keeps those that the options start and days ask for.
func sharedDays(r request.Request, p *position.Position, own report.Period) (days []sharedDay, err error) {
	dates := p.Dates(0, len(p.Returns), 1)
	if len(dates) == 0 || len(own.Dates) == 0 {
		days = matchByReturns(p.Returns, own.Returns)
	}
	for row, date := range own.Dates {
		if index, found := slices.BinarySearch(dates, date); found {
			days = append(days, sharedDay{row, index})
		}
	}
	if r.Start != "" {
		first, err := p.CountBefore("start", r.Start)
		if err != nil {
			return nil, err
		}
		days = lists.Filter(days, func(day sharedDay) bool { return day.index >= first })
	}
	switch {
	case days == nil:
		return nil, errors.New("the data has no return on any day of your forecasts; give prices that cover those days and the years before")
	case r.Days > len(days):
		return nil, fmt.Errorf("%d days were asked for, but your forecasts and the data share only %d; ask for fewer", r.Days, len(days))
	case r.Days > 0 && r.Start != "":
		return days[:r.Days], nil
	case r.Days > 0:
		return days[len(days)-r.Days:], nil
	}
	return days, nil
}

// matchByReturns lays rows without dates on the run of the data's returns that is nearest to their own.
func matchByReturns(data, own []float64) (days []sharedDay) {
	const rowsCompared = 50
	start, least := -1, math.Inf(1)
	for from := 0; from+len(own) <= len(data); from++ {
		gap := 0.0
		for row, r := range lists.Head(own, rowsCompared) {
			gap += math.Abs(r - data[from+row])
		}
		if gap <= least {
			start, least = from, gap
		}
	}
	for row := 0; start >= 0 && row < len(own); row++ {
		days = append(days, sharedDay{row, start + row})
	}
	return days
}

// withOtherKind gives the request with simple returns in place of log returns, or the reverse.
// It reports whether the kind was left open, and the table's returns are clearly of that other kind.
func withOtherKind(r request.Request, held []plan.Input, d plan.Data, own []float64, days []sharedDay) (request.Request, bool) {
	if r.ReturnsAreChosen || d.InMoney {
		return r, false
	}
	r.Returns, r.ReturnsAreChosen = string(position.Simple), true
	if d.ReturnKind == position.Simple {
		r.Returns = string(position.Log)
	}
	other, err := plan.NewData(r, held)
	if err != nil || len(other.Returns) != len(d.Returns) {
		return r, false
	}
	closer := lists.Count(len(days), func(i int) bool {
		theirs, index := own[days[i].row], days[i].index
		return math.Abs(theirs-other.Returns[index]) < math.Abs(theirs-d.Returns[index])
	})
	return r, 3*closer > 2*len(days)
}

// checkSameReturns refuses the returns of another series, and warns of a few days that differ.
func checkSameReturns(p *position.Position, own []float64, days []sharedDay) ([]report.FailedCheck, error) {
	tolerance := sameReturn * stat.StdDev(p.Returns, nil)
	differing := lists.Filter(days, func(day sharedDay) bool { return math.Abs(own[day.row]-p.Returns[day.index]) > tolerance })
	if differing == nil {
		return nil, nil
	}
	first := differing[0]
	places := lists.Map(differing, func(day sharedDay) string { return p.Place(day.index) })
	evidence := fmt.Sprintf("differ from the data's on %s of the %s (%s). On the first, yours is %.4g and the data's is %.4g",
		prose.Grouped(len(differing)), prose.Counted(len(days), "day"), prose.Listed(places, prose.MostNamed),
		own[first.row], p.Returns[first.index])
	if float64(len(differing)) > mostDiffering*float64(len(days)) {
		return nil, fmt.Errorf("the returns beside your forecasts %s. Give the prices that the forecasts were made for, "+
			"and check that each forecast has the date of its return", evidence)
	}
	text := "The returns beside your forecasts " + evidence + ". All the models were judged against the data's returns."
	return []report.FailedCheck{{Kind: checkkind.ReturnsDiffer, Text: text}}, nil
}

// unsharedDays names the days that only one side has. Those that the options left out are not among them.
func unsharedDays(r request.Request, p *position.Position, own report.Period, days []sharedDay) (notes []string) {
	first, last := days[0], days[len(days)-1]
	rows, dates := own.Dates, p.Dates(first.index, last.index+1, 1)
	if len(rows) == 0 || len(dates) == 0 {
		return []string{"There are no dates to match by, so your forecasts were placed where their returns match the data's."}
	}
	if r.Start != "" || r.Days > 0 {
		rows = rows[first.row : last.row+1]
	}
	say := func(have, lack []string, reason string) {
		only := lists.Filter(have, func(date string) bool { _, found := slices.BinarySearch(lack, date); return !found })
		if only != nil {
			notes = append(notes, fmt.Sprintf("Left out %s on which %s: %s.", prose.Counted(len(only), "day"), reason, prose.Listed(only, 10)))
		}
	}
	say(rows, dates, "you have a forecast, but the data has no return")
	say(dates, rows, "the data has a return, but you have no forecast")
	return notes
}

// beside puts the forecasts that were made elsewhere before ours, on the days that both have.
func (own Record) beside(ours Record) Record {
	both := ours
	renamed := func(name string) string {
		for slices.Contains(ours.Names, name) {
			name += " (yours)"
		}
		return name
	}
	both.Submitted, both.AddedES = lists.Map(own.Names, renamed), lists.Map(own.AddedES, renamed)
	both.Names = slices.Concat(both.Submitted, ours.Names)
	both.Forecasts = slices.Concat(own.Forecasts, ours.Forecasts)
	marked := func(note string) string { return "Your forecasts: " + note }
	both.Notes = slices.Concat(ours.Notes, lists.Map(own.Notes, marked))
	both.Warnings = append(slices.Clip(ours.Warnings), lists.Map(own.Warnings, marked)...)
	both.FailedChecks = slices.Concat(own.FailedChecks, ours.FailedChecks)
	return both
}

// onDays keeps some of the days, which are in order.
func (s Record) onDays(days []int) Record {
	s.Returns, s.Dates = picked(s.Returns, days), lists.NonNil(picked(s.Dates, days))
	s.Forecasts = lists.Map(s.Forecasts, func(f judge.Forecasts) judge.Forecasts {
		kept := judge.Forecasts{VaR: picked(f.VaR, days), ES: picked(f.ES, days)}
		for _, flag := range f.Flags {
			if day, found := slices.BinarySearch(days, flag.Day); found {
				kept.Flags = append(kept.Flags, judge.Flag{Day: day, Reason: flag.Reason})
			}
		}
		return kept
	})
	return s
}

// picked gives nil for a list that is empty.
func picked[T any](values []T, days []int) []T {
	if len(values) == 0 {
		return nil
	}
	return lists.Map(days, func(day int) T { return values[day] })
}
