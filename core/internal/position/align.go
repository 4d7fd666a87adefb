package position

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// leastCommon is the fewest shared dates that any model can use.
const leastCommon = 10

const twoMonths = 61 * secondsPerDay

// column is an asset's usable values: prices, or returns in percent or money.
type column struct {
	values []float64
	times  []int64
	prices bool
}

func newColumn(asset Asset, simple bool) column {
	s := asset.Series
	if prices, times := s.Prices(); s.Kind.Levels() {
		return column{prices, times, true}
	}
	returns, times, _ := s.Returns()
	if asset.givesLogReturns(simple) {
		for t, r := range returns {
			returns[t] = sample.ToSimple(r)
		}
	}
	return column{returns, times, false}
}

// align keeps the dates that every asset has, and takes simple returns between them.
func (p *Position) align(assets []Asset, rules Rules) error {
	if err := checkAlike(assets, rules.OneTable); err != nil {
		return err
	}
	dated, columns := assets[0].Series.Times != nil, make([]column, len(assets))
	for i, asset := range assets {
		columns[i] = newColumn(asset, rules.Simple)
		if !dated {
			columns[i].times = rowNumbers(asset.Series)
		}
	}
	p.matchPeriods(assets, columns)
	times := commonTimes(columns)
	if len(assets) > 1 && len(times) < leastCommon {
		return fmt.Errorf("the assets have too few dates in common (%d); choose series that cover the same days (%s)",
			len(times), spans(assets))
	}
	// A price needs the one before it; a column of returns has its first already.
	skip := 0
	if slices.ContainsFunc(columns, func(c column) bool { return c.prices }) {
		skip = min(1, len(times))
	}
	for i, c := range columns {
		returns := c.returnsAt(times, assets[i].Series.InMoney())
		p.Components = append(p.Components, Component{assets[i].Name, rules.Weights[i], len(c.times) - len(times), returns[skip:]})
	}
	p.columns, p.commonTimes = columns, times
	if dated {
		p.times = times[skip:]
		p.Warnings = append(p.Warnings, Warning{Kind: checkkind.DatesLost, About: p.datesLost})
	}
	return nil
}

func commonTimes(columns []column) []int64 {
	times := slices.Clone(columns[0].times)
	for _, c := range columns[1:] {
		times = intersect(times, c.times)
	}
	return times
}

func checkAlike(assets []Asset, oneTable bool) error {
	first, step := assets[0], stepName(assets[0].Series)
	for _, asset := range assets[1:] {
		a, b := first.Series, asset.Series
		switch {
		case a.InMoney() != b.InMoney():
			return fmt.Errorf("%s holds %s and %s holds %s, which cannot be added; give the same kind of values for both",
				first.Name, a.Kind.Phrase(), asset.Name, b.Kind.Phrase())
		case a.Times == nil && b.Times == nil && oneTable && len(a.Values) == len(b.Values):
		case a.Times == nil || b.Times == nil:
			undated := first.Name
			if a.Times != nil {
				undated = asset.Name
			}
			return fmt.Errorf("%s has no dates, so its rows cannot be matched with those of the other assets; "+
				"add dates, or put all the assets in one table with no gaps", undated)
		}
		if next := stepName(b); step == "" {
			first, step = asset, next
		} else if next != "" && next != step {
			return fmt.Errorf("%s is %s and %s is %s; a portfolio needs the same frequency for all its assets",
				first.Name, step, asset.Name, next)
		}
	}
	return nil
}

// stepName is empty for irregular dates, as a thinly traded stock has.
func stepName(s series.Series) string {
	if s.Intraday() {
		return "intraday"
	}
	period, last := s.Period(), len(s.Times)-1
	if last > 0 && period == "period" && s.Times[last]-s.Times[0] > int64(last)*twoMonths {
		return "less often than monthly"
	}
	return map[string]string{"day": "daily", "week": "weekly", "month": "monthly"}[period]
}

// rowNumbers stands in for the times of an undated series' usable values.
func rowNumbers(s series.Series) []int64 {
	s.Times = make([]int64, len(s.Values))
	for i := range s.Times {
		s.Times[i] = int64(i)
	}
	return newColumn(Asset{Series: s}, true).times
}

// intersect keeps those of the increasing times that the others have too.
func intersect(times, others []int64) []int64 {
	return slices.DeleteFunc(times, func(t int64) bool {
		for len(others) > 0 && others[0] < t {
			others = others[1:]
		}
		return len(others) == 0 || others[0] != t
	})
}

// returnsAt gives the return that ends at each of the times, from the time before.
func (c column) returnsAt(times []int64, inMoney bool) []float64 {
	returns, row := make([]float64, len(times)), 0
	for i, t := range times {
		from := row
		for c.times[row] < t {
			row++
		}
		switch {
		case c.prices:
			returns[i] = 100 * (c.values[row]/c.values[from] - 1)
		case i == 0:
			returns[i] = c.values[row]
		default:
			returns[i] = accumulate(c.values[from+1:row+1], !inMoney)
		}
	}
	return returns
}

func spans(assets []Asset) string {
	const most = 4
	var each []string
	for _, asset := range assets[:min(most, len(assets))] {
		if times := asset.Series.Times; len(times) > 0 {
			first, last := series.FormatTime(times[0], false), series.FormatTime(times[len(times)-1], false)
			each = append(each, fmt.Sprintf("%s runs from %s to %s", asset.Name, first, last))
		} else {
			each = append(each, fmt.Sprintf("%s has %d rows", asset.Name, len(asset.Series.Values)))
		}
	}
	return strings.Join(each, "; ")
}

func (p *Position) keptNote() string {
	if p.times == nil {
		return "The assets have no dates, and are matched row by row."
	}
	note := fmt.Sprintf("Only the dates that every asset has are kept, which gives %s from %s to %s.",
		prose.Counted(len(p.Returns), "return"), p.Date(0), p.Date(len(p.Returns)-1))
	var lost []string
	for _, h := range p.Components {
		if h.DatesLost > 0 {
			lost = append(lost, fmt.Sprintf("%s from %s", prose.Grouped(h.DatesLost), h.Name))
		}
	}
	if lost == nil {
		return note + " No date is lost."
	}
	return note + " Dates lost: " + strings.Join(lost, ", ") + "."
}
