package position

import (
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/series"
)

// calendar gives the date of a period's row.
type calendar func(period int) time.Time

func monthly(months, day int) calendar {
	return func(i int) time.Time { return time.Date(1980, time.Month(1+months*i), day, 0, 0, 0, 0, time.UTC) }
}

func periodEnds(months int) calendar {
	return func(i int) time.Time { return monthly(months, 0)(i + 1) }
}

func onWorkingDay(date calendar) calendar {
	return func(i int) time.Time { return date(i).AddDate(0, 0, -[]int{2, 0, 0, 0, 0, 0, 1}[date(i).Weekday()]) }
}

// weekly counts the days from Monday, in weeks that cross two New Years.
func weekly(day int) calendar {
	return func(i int) time.Time { return time.Date(2019, 12, 16+7*i+day, 0, 0, 0, 0, time.UTC) }
}

const periodCount = 60

// periodic has the same returns under any calendar, so a hedge of two has none only if every period meets its own.
func periodic(name string, kind series.Kind, date calendar) Asset {
	p, price := Asset{Name: name, Series: series.Series{Kind: kind}}, 100.0
	for i := range periodCount {
		value := float64(i*7%13 - 6)
		price *= 1 + value/100
		if kind == series.Prices {
			value = price
		}
		p.Series.Times, p.Series.Values = append(p.Series.Times, date(i).Unix()), append(p.Series.Values, value)
	}
	return p
}

func hedge(t *testing.T, a, b Asset) *Position {
	t.Helper()
	p, err := New([]Asset{a, b}, Rules{Weights: []float64{1, -1}, Simple: true})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func warnings(p *Position) (all string) {
	for _, warning := range p.Warnings {
		if text := warning.About(0, len(p.Returns)); text != "" {
			all += warning.Kind + ": " + text
		}
	}
	return all
}

func warns(p *Position, words string) bool { return strings.Contains(warnings(p), words) }

func TestPeriodsMeetHoweverTheyAreDated(t *testing.T) {
	holidays := func(i int) time.Time { return weekly(4)(i).AddDate(0, 0, -min(1, (i+1)%20/19)) }
	for name, c := range map[string]struct {
		early, late calendar
		kind        series.Kind
		doubt       bool
	}{
		"month: working days":      {onWorkingDay(periodEnds(1)), periodEnds(1), series.Prices, false},
		"month: returns by label":  {monthly(1, 1), onWorkingDay(periodEnds(1)), series.Percent, false},
		"month: prices of the 1st": {monthly(1, 1), periodEnds(1), series.Prices, true},
		"month: of the 15th":       {monthly(1, 15), periodEnds(1), series.Percent, true},
		"quarter: working days":    {onWorkingDay(periodEnds(3)), periodEnds(3), series.Prices, false},
		"quarter: by label":        {monthly(3, 1), periodEnds(3), series.Percent, false},
		"half-year: working days":  {onWorkingDay(periodEnds(6)), periodEnds(6), series.Percent, false},
		"year: by label":           {monthly(12, 1), periodEnds(12), series.Percent, false},
		"week: holidays":           {holidays, weekly(4), series.Prices, false},
		"week: returns by label":   {weekly(0), weekly(4), series.Percent, false},
		"week: prices of Monday":   {weekly(0), weekly(4), series.Prices, true},
		"week: Monday and Sunday":  {weekly(0), weekly(6), series.Percent, true},
	} {
		p := hedge(t, periodic("A", c.kind, c.early), periodic("B", c.kind, c.late))
		period, _, _ := strings.Cut(name, ":")
		last := len(p.Returns) - 1
		if p.Components[0].DatesLost > 0 || floats.Norm(p.Returns, 1) > 1e-9 || p.Date(last) != c.late(periodCount-1).Format(time.DateOnly) {
			t.Errorf("%s: %d dates are lost, and the returns to %s are %.1f", name, p.Components[0].DatesLost, p.Date(last), p.Returns)
		}
		if warns(p, "different dates") != c.doubt || !strings.Contains(strings.Join(p.Notes, " "), "matched by "+period) {
			t.Errorf("%s: the notes are %q, and the warnings %v", name, p.Notes, warnings(p))
		}
	}
}

func TestDatesThatMeetStayAsTheyAre(t *testing.T) {
	everyFourWeeks := func(i int) time.Time { return weekly(4)(4 * i) }
	unfinished := func(i int) time.Time { return periodEnds(1)(i).AddDate(0, 0, -15*(i/(periodCount-1))) }
	for name, c := range map[string]struct {
		a, b calendar
		kept int
	}{
		"thirteen rows a year":     {everyFourWeeks, everyFourWeeks, periodCount},
		"an unfinished last month": {periodEnds(1), unfinished, periodCount - 1},
	} {
		a := periodic("A", series.Percent, c.a)
		p := hedge(t, a, periodic("B", series.Percent, c.b))
		if !slices.Equal(p.times, a.Series.Times[:c.kept]) || strings.Contains(strings.Join(p.Notes, " "), "matched by") {
			t.Errorf("%s: %d dates are kept, with %q", name, len(p.times), p.Notes)
		}
	}
}

func TestLosingOverATenthOfTheDatesIsAWarning(t *testing.T) {
	whole := asset("A", series.Prices, 100, 1, growing)
	gaps := []int{5, 15, 25, 35, 45, 55, 65, 75, 85, 95}
	for want, other := range map[string]Asset{
		"":                            asset("B", series.Prices, 100, 1, growing, gaps...),
		"A loses 11 of its 100 dates": asset("B", series.Prices, 100, 1, growing, append(gaps, 50)...),
		"A loses its last 40 dates":   asset("B", series.Prices, 60, 1, growing),
	} {
		p := hedge(t, other, whole)
		if warns(p, "dates-lost") != (want != "") || !warns(p, want) {
			t.Errorf("got %v, want %q", warnings(p), want)
		}
	}
}
