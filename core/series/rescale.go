package series

import (
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/prose"
)

// unitChange is a step between two prices by very nearly a power of ten.
type unitChange struct {
	from, to int // the values' places
	power    int
}

// unitChanges finds the steps that a change of unit or a slipped decimal mark would make.
// A step of ten counts only if the next undoes it, as shares do split and crash by that much.
func (s Series) unitChanges() (changes []unitChange) {
	if s.Kind != Prices {
		return nil
	}
	tolerance := 0.0
	before := -1
	for i, v := range s.Values {
		if v <= 0 {
			continue
		}
		if before >= 0 && (v > 5*s.Values[before] || 5*v < s.Values[before]) {
			if tolerance == 0 { // found only now, as few series get this far
				returns, _, _ := s.Returns()
				// A day's own move may be a quarter, or five times the typical one.
				tolerance = max(0.1, 5*typicalSize(returns)/100/math.Ln10)
				if tolerance > 0.3 {
					return nil
				}
			}
			step := math.Log10(v) - math.Log10(s.Values[before])
			if power := math.Round(step); math.Abs(step-power) < tolerance && math.Abs(power) <= 9 {
				changes = append(changes, unitChange{before, i, int(power)})
			}
		}
		before = i
	}
	var kept []unitChange
	for i, c := range changes {
		undone := i+1 < len(changes) && changes[i+1].from == c.to && changes[i+1].power == -c.power
		undoes := len(kept) > 0 && kept[len(kept)-1].to == c.from && kept[len(kept)-1].power == -c.power
		if c.power*c.power > 1 || undone || undoes {
			kept = append(kept, c)
		}
	}
	return kept
}

func factorOf(power int) string { return prose.Grouped(int(math.Pow10(max(power, -power)))) }

// UnitWarning names the dates on which prices change by a power of ten, as when
// pence become pounds, and the factor. It is empty if there are none.
func (s Series) UnitWarning() string {
	changes, intraday := s.unitChanges(), s.Intraday()
	if changes == nil {
		return ""
	}
	steps := listed(len(changes), func(i int) string {
		c, verb := changes[i], "rises"
		if c.power < 0 {
			verb = "falls"
		}
		return fmt.Sprintf("%s by a factor of %s on %s (%.6g to %.6g)",
			verb, factorOf(c.power), place(s.Times, c.to, "value", intraday), s.Values[c.from], s.Values[c.to])
	})
	return "The price " + steps + ", as when pence and pounds are mixed. " +
		"Unless that is real, the risk is far off until the prices are repaired."
}

// Repaired gives the series with all its prices in the unit that most of them
// have, and a sentence that says what changed, which is empty if nothing did.
func (s Series) Repaired() (Series, string) {
	changes := s.unitChanges()
	if changes == nil {
		return s, ""
	}
	type stretch struct{ from, to, power int }
	stretches, counts, usual := []stretch{{}}, map[int]int{}, 0
	for _, c := range changes {
		last := &stretches[len(stretches)-1]
		last.to = c.to
		stretches = append(stretches, stretch{from: c.to, power: last.power + c.power})
	}
	stretches[len(stretches)-1].to = len(s.Values)
	for _, part := range stretches {
		counts[part.power] += part.to - part.from
		if counts[part.power] > counts[usual] {
			usual = part.power
		}
	}
	stretches = slices.DeleteFunc(stretches, func(part stretch) bool { return part.power == usual })
	if slices.ContainsFunc(stretches, func(part stretch) bool { return max(part.power-usual, usual-part.power) > 18 }) {
		return s, "" // no unit is that far from another
	}
	s.Values = slices.Clone(s.Values)
	for _, part := range stretches {
		for i := part.from; i < part.to; i++ {
			if part.power > usual {
				s.Values[i] /= math.Pow10(part.power - usual)
			} else {
				s.Values[i] *= math.Pow10(usual - part.power)
			}
		}
	}
	intraday := s.Intraday()
	return s, "As asked, the prices were repaired: " + listed(len(stretches), func(i int) string {
		part, verb := stretches[i], "multiplied"
		if part.power > usual {
			verb = "divided"
		}
		span := "on " + place(s.Times, part.from, "value", intraday)
		if part.to-part.from > 1 {
			span = "from" + span[2:] + " to " + place(s.Times, part.to-1, "value", intraday)
		}
		return fmt.Sprintf("%s by %s %s", verb, factorOf(part.power-usual), span)
	}) + "."
}
