package table

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// Fit is how well a header's names match the columns.
type Fit uint8

// The degrees of fit. All but the first are for too many or too few names.
const (
	Fits      Fit = iota
	Moved         // by what the columns hold
	Unmatched     // so that the columns go without names
)

// match places too many or too few names by what the columns hold.
func (t *Table) match(header Row) Row {
	const mostAmiss, mostNames = 4, 100
	names, count := header.Cells[:header.Width()], t.filled(t.Width)
	amiss := len(names) - count
	fits := len(names) >= count && len(names) <= t.Width || amiss < 0 && len(header.Cells) >= count
	if fits || len(names) > mostNames || amiss == -1 && t.endsInDecimals() {
		return header
	}
	ways := [][]string{names}
	if amiss > 0 {
		ways = append(ways, lists.Filter(names, func(name string) bool { return cell.Trim(name) != "" }), pairWords(names))
	} else {
		ways = append(ways, t.overFilled(names, count))
		for i, name := range names {
			if t.Delimiter == ' ' { // Low and Price may be two names
				ways = append(ways, slices.Concat(names[:i], strings.Fields(name), names[i+1:]))
			}
		}
	}
	for at := 0; at < min(len(names), count) && max(amiss, -amiss) <= mostAmiss; at++ {
		if amiss < 0 {
			ways = append(ways, slices.Concat(names[:at], make([]string, -amiss), names[at:]))
		} else if !isDateName(names[at]) || !words.Meaning(names[at+amiss]).Has(ValueNames) {
			ways = append(ways, slices.Concat(names[:at], []string{merge(names[at : at+amiss+1])}, names[at+amiss+1:]))
		}
	}
	best, most := names, t.suitability(names)
	var rivals [][]string
	for _, way := range lists.Filter(ways[1:], func(way []string) bool { return len(way) == count }) {
		switch score := t.suitability(way); {
		case score > most:
			best, most, rivals, t.Fit = way, score, nil, Moved
		case score == most:
			rivals = append(rivals, way)
		}
	}
	for i := range min(count, len(best)) {
		c := &t.Columns[i]
		c.Doubtful = c.Numeric() && !c.holdsDates() && slices.ContainsFunc(rivals, func(rival []string) bool { return rival[i] != best[i] })
	}
	if len(best) != count {
		return header
	}
	return Row{header.Line, best}
}

// overFilled puts names over the columns that hold anything.
func (t *Table) overFilled(names []string, count int) (placed []string) {
	for _, c := range t.Columns[:count] {
		if c.Class == cell.Missing {
			placed = append(placed, "")
		} else if len(names) > 0 {
			placed, names = append(placed, names[0]), names[1:]
		}
	}
	if len(names) > 0 {
		return nil
	}
	return placed
}

// pairWords joins each word of no known meaning to a known one after it, as in "Trade Date".
func pairWords(names []string) (paired []string) {
	for i, name := range names {
		if i > 0 && words.Meaning(names[i-1]) == 0 && words.Meaning(name) != 0 {
			paired[len(paired)-1] += " " + name
		} else {
			paired = append(paired, name)
		}
	}
	return paired
}

// merge makes one name of several. Of two that each name a value, the second has no column.
func merge(names []string) string {
	if words.Meaning(names[0]).Has(ValueNames) && words.Meaning(names[1]).Has(ValueNames&^words.Price) {
		return names[0]
	}
	return strings.TrimSpace(strings.Join(names, " "))
}

func isDateName(name string) bool {
	tags := words.Meaning(name)
	return tags.Has(DateNames) && !tags.Has(ValueNames)
}

// holdsDates reports whether a column may hold dates, times or their parts.
func (c Column) holdsDates() bool {
	if !c.Numeric() {
		return c.Class == cell.Dated || c.Class == cell.Clock
	}
	coding := cell.FindCoding(c.Numbers)
	return c.Whole() && (slices.Max(c.Numbers) <= 31 || coding == cell.Years || coding != nil && c.Monotone() || c.Counts())
}

// suitability scores names against what their columns hold.
func (t *Table) suitability(names []string) (score int) {
	vote := func(agrees bool) {
		score--
		if agrees {
			score += 2
		}
	}
	fractions := slices.ContainsFunc(t.Columns, func(c Column) bool { return !c.Whole() })
	var day []int // the open, high, low and close
	for i := range max(len(names), t.filled(t.Width)) {
		name, c := Row{Cells: names}.Cell(i), Column{}
		if i < len(t.Columns) {
			c = t.Columns[i]
		}
		values := c.Numeric() && !c.holdsDates()
		switch tags := words.Meaning(name); {
		case c.Class == cell.Missing:
			if tags.Has(ValueNames) || name != "" && i < t.Width {
				vote(false)
			}
		case name == "":
			if values && !c.Whole() {
				vote(false)
			}
		case isDateName(name):
			vote(c.holdsDates())
			if tags.Has(words.Date) && c.Class != cell.Dated && t.HasDates() {
				vote(false)
			}
		case tags.Has(words.Volume):
			vote(c.Numeric() && c.Whole())
		case tags.Has(ValueNames):
			vote(values && !(fractions && c.Whole()))
			if values && tags.Has(words.Open|words.HighLow|words.Close) && !tags.Has(words.Adjusted) {
				day = append(day, i)
			}
		case tags.Has(words.Ticker | words.Label):
			vote(c.Class == cell.Text || c.Whole() && c.Numeric())
		case c.holdsDates():
			vote(false)
		}
	}
	for _, i := range day {
		if words.Meaning(names[i]).Has(words.HighLow) && len(day) > 2 {
			vote(t.Bounds(i, day, 1) || t.Bounds(i, day, -1))
		}
	}
	return score
}

// Bounds reports whether a column is nearly always the highest of a group, or
// with a sign of -1 the lowest.
func (t *Table) Bounds(column int, group []int, sign float64) bool {
	run := t.Columns[column].Run
	return len(run) >= 20*lists.Count(len(run), func(at int) bool {
		return slices.ContainsFunc(group, func(i int) bool { return sign*t.Columns[i].Run[at] > sign*run[at] })
	})
}
