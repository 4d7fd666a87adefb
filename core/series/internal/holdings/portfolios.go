package holdings

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/words"
)

// This file holds what is special to a list of several portfolios.

// wholeOf gives 1 or 100 if a column's numbers add up to that, as weights do, and otherwise 0.
func (l *Layout) wholeOf(column int) float64 {
	const rounding = 0.015
	for _, comma := range []bool{false, true} {
		sum := 0.0
		for _, row := range l.rows {
			name, text := row.Cell(l.names[0]), row.Cell(column)
			if cell.IsMissing(text) {
				continue
			}
			size := cell.ParseNumber(text).With(comma)
			if isTotal := (name == "" || namesTotal(name)) && isNear(sum, size); isTotal {
				continue
			}
			sum += size
			if name == "" {
				sum = math.NaN()
			}
		}
		for _, whole := range []float64{1, 100} {
			if math.Abs(sum/whole-1) < rounding {
				return whole
			}
		}
	}
	return 0
}

// otherWeights finds the columns that are portfolios too, whatever their headings: their numbers add up to
// the same whole as the weights that were found by name.
func (l *Layout) otherWeights(wanted string) []int {
	unit := cmp.Or(wanted, l.unit, InWeights)
	if l.names == nil || l.portfolio >= 0 || l.sides != nil || unit != InWeights || len(l.rows) < 2 {
		return nil
	}
	numeric := lists.Indices(len(l.table.Columns), func(i int) bool {
		return l.table.Columns[i].Numeric() && !slices.Contains(l.names, i) && !l.isRowNumber(i) && !namesTotal(l.title(i))
	})
	if len(numeric) > mostPortfolios || slices.ContainsFunc(numeric, func(i int) bool { return l.sideOfColumn(i) == shortSide }) {
		return nil
	}
	addingUpTo := func(whole float64) []int {
		return lists.Filter(numeric, func(i int) bool { return whole != 0 && !slices.Contains(l.sizes, i) && l.wholeOf(i) == whole })
	}
	if l.sizes != nil {
		return addingUpTo(l.wholeOf(l.sizes[0]))
	}
	// With none found by name, one column may add up by chance.
	for _, whole := range []float64{1, 100} {
		if columns := addingUpTo(whole); len(columns) > 1 {
			return columns
		}
	}
	return nil
}

const equalMoney = "Weights do not say how large each portfolio is, so their total has equal money in each."

// addTotal ends several portfolios with their total. Portfolios that stand side by side may be alternatives,
// such as today's and a proposed one, so the choice among them is then marked as a guess.
func (r *listReader) addTotal() {
	if len(r.Portfolios) == 1 {
		return
	}
	own := slices.IndexFunc(r.Portfolios, func(p Portfolio) bool { return namesTotal(p.Name) })
	if own >= 0 {
		total := r.Portfolios[own]
		r.Portfolios = append(slices.Delete(r.Portfolios, own, own+1), total)
		return
	}
	total, share := Portfolio{"Total", make([]float64, len(r.Assets))}, 1.0
	if r.Unit == InWeights {
		share /= float64(len(r.Portfolios))
	}
	for _, p := range r.Portfolios {
		for i, size := range p.Sizes {
			total.Sizes[i] += share * size
		}
	}
	likeliest := r.Portfolios[max(0, r.portfolioNamed(r.title(r.likeliest)))]
	_, held := likeliest.sums()
	switch isSideBySide := r.portfolio < 0; {
	case isSideBySide && r.Unit == InWeights && held > 0:
		r.Guessed = likeliest.Name
	case isSideBySide:
		r.Guessed = total.Name
	case r.Unit == InWeights:
		r.note("%s", equalMoney)
	}
	r.Portfolios = append(r.Portfolios, total)
}

// Names gives the names of the list's portfolios.
func (l List) Names() []string {
	return lists.Map(l.Portfolios, func(p Portfolio) string { return p.Name })
}

// Choose finds the portfolio that goes by a name. With no name, it is the one that was guessed, or else the last.
func (l List) Choose(name string) (chosen Portfolio, found bool) {
	names := l.Names()
	at := slices.Index(names, cmp.Or(name, l.Guessed, names[len(names)-1]))
	if near := words.Closest(name, len(names), func(i int) []string { return names[i : i+1] }); at < 0 && len(near) == 1 {
		at = near[0]
	}
	if at < 0 {
		return chosen, false
	}
	return l.Portfolios[at], true
}

// SayWhich names the portfolio that was used, if the list has several.
func (l List) SayWhich(used string) string {
	names := l.Names()
	last := len(names) - 1
	several := "The list has several portfolios (" + say.QuoteFew(names[:last]) + "), and "
	switch {
	case last == 0:
		return ""
	case used != names[last]:
		return several + say.Quote(used) + " was used."
	case l.Unit == InWeights && l.Guessed != "":
		return several + "their total was used. " + equalMoney
	}
	return several + "their total was used."
}
