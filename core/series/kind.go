package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/words"
)

// interpret makes the series of some rows, and says what its values are. It reports whether they are a bill's returns.
func (c *choice) interpret(rows []row, log *account) (s Series, isBill bool, err *Error) {
	column, cells := c.columns[c.value], fromRows(rows, func(r *row) cell.Number { return r.number })
	s = Series{Column: cmp.Or(column.Name, column.Label), Kind: c.wanted.Kind, Times: c.timesOf(rows), Values: evenPercents(cells, log)}
	negatives := lists.Indices(len(rows), func(i int) bool { return s.Values[i] < 0 })
	if negatives != nil && (s.Kind == "" || s.Kind == Prices) && areQuotes(s.Values, column.Tags) {
		s.Kind, s.Values = Prices, lists.Map(s.Values, math.Abs)
		log.note("Took the absolute value of %s, the first on line %d. CRSP marks with a minus sign a price that is a quote, "+
			"midway between bid and ask.", prose.Counted(len(negatives), "negative price"), rows[negatives[0]].line)
	}
	f := c.factsOf(c.value, s.Values, cells, s.Times)
	f.guessed = !c.isNamed()
	if s.Kind == "" {
		v := guessKind(f)
		if v.question != "" {
			return s, false, ask(0, "kind", lists.Map(v.choices, Kind.name),
				"It is not clear what column %s holds: %s. Choose the kind of value.", say.Quote(s.Column), v.question)
		}
		s.Kind, log.warnings = v.answer, slices.Concat(log.warnings, v.warnings(s.Column))
		v.explain(say.Quote(s.Column), f, log)
	}
	log.used.Kind = s.Kind
	if f.sorted || c.sortedBy >= 0 {
		log.warn("The rows are sorted by size, and are not in time order. Historical VaR and ES of all the rows still hold, " +
			"if the column has each row's own gain or loss. A shorter window, a backtest and the models that follow volatility do not.")
	}
	if s.Kind == Prices && (f.percentSigns || f.has(words.Yield) && (f.says("yield", "yld") || column.rank < last)) {
		log.warn("The values look like yields or rates. " +
			"They were treated as prices, so the risk is that of the rate's relative change, not of a bond.")
	}
	if divisor, shift, note := f.conversion(s.Kind); note != "" {
		s.Values = lists.Map(s.Values, func(v float64) float64 { return v/divisor + shift })
		log.note("%s", note)
	}
	return s, f.isBill && !s.Kind.Levels(), nil
}

// explain notes a guess that the user may want to correct.
func (v verdict) explain(column string, f facts, log *account) {
	unit, flipped := strings.CutSuffix(v.answer.name(), losses.name())
	noun := "returns"
	if flipped {
		noun = "losses"
		log.note("The name of column %s says that it holds losses, so a positive value is a loss and the signs were flipped.", column)
	}
	switch kind := Kind(unit); {
	case kind == LogPrices:
		log.note("Column %s was read as logarithms of prices, as %s. Their differences are the returns.", column, v.reason)
	case kind == Money:
		log.note("Column %s was read as sums of money, as %s. So the risk is in money too.", column, v.reason)
	case kind != Prices && !f.percentSigns && !f.isGross && !f.inBasisPoints():
		log.note("The values were read as %s %s, which makes a typical move %.2g%%.", unit, noun, f.size*kind.traits().factor)
	}
}

// conversion brings values to the unit that their kind stands for. There is no note if they have it.
func (f *facts) conversion(kind Kind) (divisor, shift float64, note string) {
	switch {
	case (kind == Decimal || kind == DecimalLosses) && f.percentSigns:
		return 100, 0, "The values have percent signs, so they were divided by 100 to give decimal returns."
	case kind == Decimal && around(f.values, 1):
		return 1, -1, "The values lie around 1, so they were read as gross returns: 1.01 became 0.01, a gain of 1%."
	case (kind == Percent || kind == PercentLosses) && f.inBasisPoints():
		return 100, 0, "The values are in basis points, so they were divided by 100 to give percent."
	case kind == LogPrices && f.says("log10"):
		return math.Log10E, 0, "The logarithms are to base 10, so they were multiplied by ln 10 to give natural ones."
	case kind == LogPrices && f.size > largestLog:
		return 100, 0, "The values are too large for logarithms of prices, so they were taken for 100 times those and divided by 100."
	}
	return 1, 0, ""
}

// areQuotes reports whether minus signs are those with which CRSP marks a price that is the mean
// of bid and ask. Under another name, they must leave the size of the price unmoved.
func areQuotes(values []float64, tags words.Tags) bool {
	flips := lists.Indices(len(values)-1, func(i int) bool { return -values[i+1]/values[i] > 0 })
	smooth := lists.Filter(flips, func(i int) bool { return math.Abs(math.Log(-values[i+1]/values[i])) < math.Log(1.25) })
	unmoved := len(flips) >= 2 && 10*len(smooth) >= 9*len(flips) && (tags.Has(priceTags) || persistent(lists.Map(values, math.Abs)))
	return (unmoved || tags.Has(words.RawPrice)) && !tags.Has(words.Return|words.Change|words.Profit|words.Loss|words.Log)
}

// evenPercents gives the cells' values. It scales those that lack the others' percent sign, if
// their size shows them to be fractions, as a half-formatted spreadsheet has them.
func evenPercents(cells []cell.Number, log *account) []float64 {
	values := valuesOf(cells)
	if !cell.HasPercent(cells) {
		return values
	}
	signed := valuesOf(lists.Filter(cells, func(n cell.Number) bool { return n.Percent }))
	bare := lists.Indices(len(cells), func(i int) bool { return !cells[i].Percent })
	if size := typicalSize(lists.Map(bare, func(i int) float64 { return values[i] })); size > 0 && size <= typicalSize(signed)/10 {
		for _, i := range bare {
			values[i] *= 100
		}
		log.warn("Multiplied by 100 the %s without a percent sign, which looked like fractions among percentages.",
			prose.Counted(len(bare), "value"))
	}
	return values
}

func valuesOf(cells []cell.Number) []float64 {
	return lists.Map(cells, func(n cell.Number) float64 { return n.Point })
}

// warnings words the doubts about a guess, and the question if it was not asked.
func (v verdict) warnings(column string) []string {
	if v.question != "" {
		v.doubts = []string{v.question}
	}
	return lists.Map(v.doubts, func(doubt string) string {
		return fmt.Sprintf("Column %s was read as %s, but %s. If that reading is wrong, choose another kind of value.",
			say.Quote(column), v.answer.Phrase(), doubt)
	})
}
