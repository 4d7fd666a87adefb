package series

import (
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/say"
)

// unitChange is a step between two prices by very nearly a power of ten, or a run of prices that are off by one.
type unitChange struct {
	from, to int // the values' places
	power    int
}

// unitChanges finds the steps that a change of unit or a slipped decimal mark would make.
// A step of ten counts only if the next undoes it, as shares do split and crash by that much.
func (s Series) unitChanges() (kept []unitChange) {
	var changes []unitChange
	tolerance, before := 0.0, -1
	for i, v := range s.Values {
		if v <= 0 || s.Kind != Prices {
			continue
		}
		if before >= 0 && (v > 5*s.Values[before] || 5*v < s.Values[before]) {
			if tolerance == 0 { // found only now, as few series get this far
				returns, _, _ := s.Returns()
				// A day's own move may be a quarter, or five times the typical one.
				tolerance = max(0.1, 5*typicalSize(returns)/100/math.Ln10)
			}
			step := math.Log10(v) - math.Log10(s.Values[before])
			if power := math.Round(step); math.Abs(step-power) < tolerance && tolerance <= 0.3 && math.Abs(power) <= 9 {
				changes = append(changes, unitChange{before, i, int(power)})
			}
		}
		before = i
	}
	undoes := func(a, b unitChange) bool { return a.to == b.from && a.power == -b.power }
	for i, c := range changes {
		if c.power*c.power > 1 || i+1 < len(changes) && undoes(c, changes[i+1]) || len(kept) > 0 && undoes(kept[len(kept)-1], c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// describe gives the factor, after the words for its direction.
func (c unitChange) describe(up, down string) string {
	if c.power < 0 {
		return down + prose.Grouped(int(math.Pow10(-c.power)))
	}
	return up + prose.Grouped(int(math.Pow10(c.power)))
}

// UnitWarning names the dates on which prices change by a power of ten, as when
// pence become pounds, and the factor. It is empty if there are none.
func (s Series) UnitWarning() string { return s.unitWarning(rowRange{0, len(s.Values)}) }

func (s Series) unitWarning(rows rowRange) string {
	changes := lists.Filter(s.unitChanges(), func(c unitChange) bool { return rows.has(c.from) && rows.has(c.to) })
	on := s.placeIn(s.Times, "value")
	if changes == nil {
		return ""
	}
	return "The price " + say.Few(changes, func(c unitChange) string {
		step := c.describe("rises by a factor of ", "falls by a factor of ")
		return fmt.Sprintf("%s on %s (%.6g to %.6g)", step, on(c.to), s.Values[c.from], s.Values[c.to])
	}) + ", as when pence and pounds are mixed. Unless that is real, the risk is very wrong until the prices are repaired."
}

// Repaired gives the series with all its prices in the unit that most of them
// have, and a sentence that says what changed, which is empty if nothing did.
func (s Series) Repaired() (Series, string) {
	spans := s.oddSpans()
	if len(spans) == 0 || slices.ContainsFunc(spans, func(c unitChange) bool { return max(c.power, -c.power) > 18 }) {
		return s, "" // no unit is that far from another
	}
	// A slip may be in one of the two columns alone.
	tradedSpans := Series{Kind: Prices, Values: s.Traded}.oddSpans()
	s.Traded = rescaled(s.Traded, lists.Filter(tradedSpans, func(span unitChange) bool { return slices.Contains(spans, span) }))
	s.Values = rescaled(s.Values, spans)
	on := s.placeIn(s.Times, "value")
	return s, "As asked, the prices were repaired: " + say.Few(spans, func(span unitChange) string {
		when := "on " + on(span.from)
		if span.to-span.from > 1 {
			when = "from " + on(span.from) + " to " + on(span.to-1)
		}
		return span.describe("divided by ", "multiplied by ") + " " + when
	}) + "."
}

// rescaled gives a copy of some prices, with those of the odd spans in the usual unit.
func rescaled(prices []float64, spans []unitChange) []float64 {
	prices = slices.Clone(prices)
	for _, span := range spans {
		for i := span.from; i < span.to; i++ {
			prices[i] = prices[i] * math.Pow10(max(0, -span.power)) / math.Pow10(max(0, span.power))
		}
	}
	return prices
}

// oddSpans gives the runs of prices that are not in the commonest unit, each with how far it is from that.
func (s Series) oddSpans() (spans []unitChange) {
	counts, from, power, usual := map[int]int{}, 0, 0, 0
	for _, next := range append(s.unitChanges(), unitChange{to: len(s.Values)}) {
		counts[power] += next.to - from
		if counts[power] > counts[usual] {
			usual = power
		}
		spans, from, power = append(spans, unitChange{from, next.to, power}), next.to, power+next.power
	}
	for i := range spans {
		spans[i].power -= usual
	}
	return lists.Filter(spans, func(span unitChange) bool { return span.power != 0 })
}
