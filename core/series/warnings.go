package series

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/say"
)

// Warnings says what in the series may spoil a fit: prices that are not
// positive, long gaps, jumps like a split, many zeros and returns out of scale.
func (s Series) Warnings() []string {
	m := s.measured()
	all := append(m.rowWarnings(rowRange{0, len(s.Values)}), s.scale(m.returns, m.typical))
	return slices.DeleteFunc(all, func(warning string) bool { return warning == "" })
}

// WarningsAbout gives those of the reading's Warnings that bear on the values from one place up to, but not including,
// another. For prices, start at the price before the first return that is used. A warning about several rows may be
// worded anew for those in the range, and one about the whole series is always given.
//
// It needs only Series, Warnings and WarnedRows, so it serves for a series that came from a link or was saved.
func (r *Reading) WarningsAbout(from, to int) (warnings []string) {
	if len(r.Warnings) == 0 {
		return nil
	}
	m, used := r.Series.measured(), rowRange{from, to}
	ofAll, ofUsed := m.rowWarnings(rowRange{0, len(r.Series.Values)}), m.rowWarnings(used)
	for _, warning := range r.Warnings {
		// A front may have added the way out to a warning.
		at := slices.IndexFunc(ofAll, func(whole string) bool { return whole != "" && strings.HasPrefix(warning, whole) })
		rows, hasRows := r.WarnedRows[warning]
		switch {
		case at >= 0 && ofUsed[at] != "":
			warnings = append(warnings, ofUsed[at]+strings.TrimPrefix(warning, ofAll[at]))
		case at < 0 && (!hasRows || slices.ContainsFunc(rows, used.has)):
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// rowRange is the places of some values, from one up to but not including another.
type rowRange struct{ from, to int }

func (r rowRange) has(row int) bool { return r.from <= row && row < r.to }

// measured is a series with what its warnings are drawn from.
type measured struct {
	Series
	returns, steps []float64 // the steps are the returns after any repair, so that a change of unit is not called a jump as well
	returnTimes    []int64
	typical        float64
}

func (s Series) measured() measured {
	returns, times, _ := s.Returns()
	steps := returns
	if repaired, note := s.Repaired(); note != "" {
		steps, _, _ = repaired.Returns()
	}
	return measured{s, returns, steps, times, typicalSize(returns)}
}

// rowWarnings gives a sentence for each kind of fault that some rows may have, which is empty if they are free of it.
func (m measured) rowWarnings(rows rowRange) []string {
	on, onReturn, used := m.placeIn(m.Times, "value"), m.placeIn(m.returnTimes, "return"), m.returnsIn(rows)
	return []string{
		m.unitWarning(rows), m.unpriced(rows, on), m.gaps(rows, on),
		m.jumps(m.steps, used, m.typical, onReturn), zeros(m.returns, used, onReturn),
	}
}

// returnsIn gives the places among [Series.Returns] of those that some rows make by themselves.
func (s Series) returnsIn(rows rowRange) rowRange {
	usable := func(before int) int {
		return lists.Count(min(before, len(s.Values)), func(i int) bool { return s.Kind != Prices || s.Values[i] > 0 })
	}
	returns := rowRange{usable(rows.from), usable(rows.to)}
	if s.Kind.Levels() {
		returns.to--
	}
	return returns
}

// placeIn gives a function that names a place in a list by its time, or without times by its number.
func (s Series) placeIn(times []int64, noun string) func(int) string {
	return func(i int) string {
		if times == nil {
			return noun + " " + prose.Grouped(i+1)
		}
		return FormatTime(times[i], s.Intraday())
	}
}

// warnOf fills a format with the number of places that were found and the first few of them. With none it gives nothing.
func warnOf(found []int, noun, format string, describe func(int) string) string {
	if found == nil {
		return ""
	}
	return fmt.Sprintf(format, prose.Counted(len(found), noun), say.Few(found, describe))
}

func (s Series) unpriced(rows rowRange, on func(int) string) string {
	found := lists.Indices(len(s.Values), func(i int) bool { return s.Kind == Prices && s.Values[i] <= 0 && rows.has(i) })
	return warnOf(found, "price", "The series has %s of zero or less (%s). "+
		"Such a price has no log return, so the return runs from the positive price before it to the one after.",
		func(i int) string { return fmt.Sprintf("%s: %g", on(i), s.Values[i]) })
}

func (s Series) gaps(rows rowRange, on func(int) string) string {
	const longestHoliday = 12 * secondsPerDay
	limit := int64(max(longestHoliday, 2.5*usualStep(s.Times)))
	found := lists.Indices(len(s.Times)-1, func(i int) bool {
		// A return's own row is enough, but a price needs the one before it.
		return s.Times[i+1]-s.Times[i] > limit && rows.has(i+1) && (rows.has(i) || !s.Kind.Levels())
	})
	return warnOf(found, "long gap", "The dates have %s (%s). A return across a gap counts as one step, though it covers many.",
		func(i int) string { return on(i) + " to " + on(i+1) })
}

func (s Series) jumps(returns []float64, used rowRange, typical float64, on func(int) string) string {
	limit := max(27, 15*typical) // a 4-for-3 split, the smallest common one, is a log return of -28.8%
	found := lists.Indices(len(returns), func(i int) bool { return math.Abs(returns[i]) > limit && used.has(i) && !s.InMoney() })
	return warnOf(found, "jump", "The series has %s (%s). An unadjusted split or a wrong value could cause a move this large. "+
		"If the move is not real, use adjusted prices or correct it.",
		func(i int) string { return fmt.Sprintf("%s: a log return of %+.0f%%", on(i), returns[i]) })
}

func zeros(returns []float64, used rowRange, on func(int) string) string {
	var count, run, longest, end int
	for i, r := range returns {
		if r != 0 || !used.has(i) {
			run = 0
			continue
		}
		count++
		run++
		if run > longest {
			longest, end = run, i
		}
	}
	all := used.to - used.from
	if count < 5 || 10*count < all && longest < 20 {
		return ""
	}
	return fmt.Sprintf("%s of the %s returns are zero, with up to %s in a row (ending at %s). "+
		"Stale, pegged or filled-in prices make the risk look smaller than it is.",
		prose.Grouped(count), prose.Grouped(all), prose.Grouped(longest), on(end))
}

func (s Series) scale(returns []float64, typical float64) string {
	daily := typical / daysScale(s.Times)
	switch {
	case len(returns) < fewValues || typical == 0:
	case !s.Kind.Levels() && share(returns, isNegative) < 0.02:
		return "Hardly any return is negative. The column may hold prices or rates rather than returns."
	case s.InMoney():
	case s.Kind.Levels() && daily > absurdReturn:
		return fmt.Sprintf("A typical move is %.0f%%, too large for a price. The column may hold returns or volumes.", typical)
	case daily > absurdReturn:
		return fmt.Sprintf("A typical return is %.0f%%, which is very large. "+
			"The values may be on another scale: percent rather than decimal, or basis points.", typical)
	case (s.Kind == Percent || s.Kind == PercentLosses) && daily < calmestPercent:
		return fmt.Sprintf("A typical return is %.2g%%, which is very small. The values may be decimal returns rather than percent.",
			typical)
	}
	return ""
}
