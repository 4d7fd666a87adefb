package forecastfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/lists"
)

// readGridLevels gives a level to a column such as q_0.015, if one such as q_0.025 shows that the number is a level.
func readGridLevels(columns []*column) {
	levelled := lists.Filter(columns, func(c *column) bool { return c.level != 0 })
	for _, c := range lists.Filter(columns, func(c *column) bool { return c.level == 0 && !c.exported }) {
		for i, word := range c.words {
			sibling := firstOf(levelled, func(s *column) bool {
				return len(s.words) == len(c.words) && levelIn(s.words[i], false) == s.level &&
					slices.Equal(s.words[:i], c.words[:i]) && slices.Equal(s.words[i+1:], c.words[i+1:])
			})
			if sibling != nil && levelLike(word, sibling.words[i], sibling.level) != 0 {
				c.role, c.model, c.level = sibling.role, sibling.model, levelLike(word, sibling.words[i], sibling.level)
			}
		}
	}
}

// levelLike reads a tail's probability in the way that an example writes its level: as 0.025 or as 2.5. It gives 0 for anything else.
func levelLike(word, example string, level float64) float64 {
	number := func(text string) float64 {
		x, _ := strconv.ParseFloat(strings.Replace(strings.TrimRight(text, "%.,"), ",", ".", 1), 64)
		return x
	}
	for _, unit := range []float64{1, 100} {
		if x := number(word) / unit; sameLevel(number(example)/unit, level) && x > 0 && x < 0.5 {
			return x
		}
	}
	return 0
}

// withoutUpperQuantiles leaves out q_0.95 beside q_0.05. Alone, it would be a 95% VaR that is written as a loss.
func (f *File) withoutUpperQuantiles(chosen []*column) []*column {
	isUpper := func(c *column) bool {
		return c.balance > 0 && c.level != 0 && !c.says("var", "risk") &&
			slices.ContainsFunc(chosen, func(lower *column) bool { return lower.model == c.model && lower.balance < 0 })
	}
	sayOf(f.note, lists.Filter(chosen, isUpper), "These columns were left out, because they are quantiles of the gains: %s.")
	return lists.Filter(chosen, func(c *column) bool { return !isUpper(c) })
}

// lowerQuantiles finds the same model's quantiles further out in the tail, one for each level, the lowest first.
func lowerQuantiles(of *column, columns []*column) []*column {
	lower := lists.Filter(columns, func(c *column) bool {
		return c.role == of.role && c.model == of.model && c.level != 0 && c.level < of.level &&
			c.balance*of.balance > 0 && !c.isTwoSided() && !c.marksViolations()
	})
	slices.SortStableFunc(lower, func(a, b *column) int { return cmp.Compare(a.level, b.level) })
	return slices.CompactFunc(lower, func(a, b *column) bool { return a.level == b.level })
}

// levelForES gives the level nearest to the preferred one at which a model has lower quantiles, or 0 if there is none.
func levelForES(chosen, columns []*column) float64 {
	usable := lists.Filter(chosen, func(c *column) bool { return lowerQuantiles(c, columns) != nil })
	if usable == nil {
		return 0
	}
	distance := func(c *column) float64 { return max(c.level/preferredLevel, preferredLevel/c.level) }
	return slices.MinFunc(usable, func(a, b *column) int { return cmp.Compare(distance(a), distance(b)) }).level
}

// chooseQuantiles gives each model without ES its lower quantiles, if ES is to be added.
func (f *File) chooseQuantiles(columns []*column, models []pairing, given Choices) {
	isTaken := false
	for i, m := range models {
		if m.es != nil {
			continue
		}
		sibling := func(c *column) bool { return c.role == m.valueAtRisk.role && c.model == m.valueAtRisk.model }
		f.CanAddES = f.CanAddES || levelForES(lists.Filter(columns, sibling), columns) != 0
		if given.AddES && sameLevel(m.valueAtRisk.level, f.Used.Alpha) {
			models[i].lower = lowerQuantiles(m.valueAtRisk, columns)
			isTaken = isTaken || models[i].lower != nil
		}
	}
	switch {
	case !given.AddES || isTaken:
	case f.CanAddES:
		f.warn("No ES was added, because no model has a quantile below the level that was judged. Choose the level of a higher quantile.")
	default:
		f.warn("No ES was added. That needs a model without ES and with quantiles at two or more levels, such as q_0.01 and q_0.025.")
	}
}

// noteOtherLevels names the forecasts that were left out for their level.
func (f *File) noteOtherLevels(guessed []*column, models []pairing) {
	left := lists.Filter(guessed, func(c *column) bool { return !isForecast(models, c) })
	sayOf(f.note, left, "These columns were left out, because their names give another level: %s. Choose that level to judge them.")
}
