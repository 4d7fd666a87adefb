package series

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/words"
)

// interpret fills in the series' values and says what they are.
func (e *extract) interpret() *Error {
	s, column := &e.series, e.columns[e.value]
	var seen signs
	s.Column, s.Kind = cmp.Or(column.Name, column.Label), e.wanted.Kind
	s.Values = mapped(e.rows, func(r row) float64 {
		seen.add(r.number)
		return r.number.Point
	})
	if seen.percent > 0 && seen.percent < len(e.rows) {
		e.matchPercentSigns()
	}
	if (s.Kind == "" || s.Kind == Prices) && e.readQuotes() {
		s.Kind = Prices
	}
	f := e.factsOf(e.value, s.Values, s.Times, seen)
	f.guessed = !e.isNamed()
	if s.Kind == "" {
		v := guessKind(f)
		if v.question != "" {
			return ask(0, "kind", kindNames(v.choices...), "It is not clear what column %s holds: %s. Choose the kind of value.",
				quote(s.Column), v.question)
		}
		s.Kind = v.answer
		e.explain(v, f)
		e.warnings = append(e.warnings, v.warnings(s.Column)...)
	}
	e.used.Kind, e.steady = s.Kind, f.isBill && !s.Kind.Levels()
	if f.sorted || e.sortedBy >= 0 {
		e.warn("The rows are sorted by size, and are not in time order. Historical VaR and ES of all the rows still hold, " +
			"if the column has each row's own gain or loss. A shorter window, a backtest and the models that follow volatility do not.")
	}
	e.convertUnit(f)
	s.Bars = e.findBars()
	return nil
}

// explain notes a guess that the user may want to correct.
func (e *extract) explain(v verdict, f facts) {
	column := quote(e.series.Column)
	unit, flipped := strings.CutSuffix(string(v.answer), string(losses))
	noun := "returns"
	if flipped {
		noun = "losses"
		e.note("Going by its name, column %s holds losses, so a positive value is a loss and the signs were flipped.", column)
	}
	switch Kind(unit) {
	case LogPrices:
		e.note("Column %s was read as logarithms of prices, as %s. Their differences are the returns.", column, v.reason)
	case Money:
		e.note("Column %s was read as sums of money, as %s. So the risk is in money too.", column, v.reason)
	case Percent, Decimal:
		if !f.percentSigns && !f.isGross && !f.inBasisPoints() {
			e.note("The values were read as %s %s, which makes a typical move %.2g%%.", unit, noun, f.size*Kind(unit).factor())
		}
	}
}

// warnings words the doubts about a guess, and the question if it was not asked.
func (v verdict) warnings(column string) []string {
	if v.question != "" {
		v.doubts = []string{v.question}
	}
	return mapped(v.doubts, func(doubt string) string {
		return fmt.Sprintf("Column %s was read as %s, but %s. If that reading is wrong, choose another kind of value.",
			quote(column), v.answer.Phrase(), doubt)
	})
}

// convertUnit brings values to the unit that their kind stands for.
func (e *extract) convertUnit(f facts) {
	convert := func(factor, shift float64, note string) {
		for i, v := range f.values {
			f.values[i] = v/factor + shift
		}
		e.note("%s", note)
	}
	switch kind := e.series.Kind; {
	case (kind == Decimal || kind == DecimalLosses) && f.percentSigns:
		convert(100, 0, "The values have percent signs, so they were divided by 100 to give decimal returns.")
	case kind == Decimal && around(f.values, 1):
		convert(1, -1, "The values lie around 1, so they were read as gross returns: 1.01 became 0.01, a gain of 1%.")
	case (kind == Percent || kind == PercentLosses) && f.inBasisPoints():
		convert(100, 0, "The values are in basis points, so they were divided by 100 to give percent.")
	case kind == LogPrices && f.says("log10"):
		convert(math.Log10E, 0, "The logarithms are to base 10, so they were multiplied by ln 10 to give natural ones.")
	case kind == LogPrices && f.size > largestLog:
		convert(100, 0, "The values are too large for logarithms of prices, so they were taken for 100 times those and divided by 100.")
	case kind == Prices && (f.percentSigns || f.has(words.Yield) && (f.says("yield", "yld") || e.columns[e.value].rank < last)):
		e.warn("The values look like yields or rates. " +
			"They were treated as prices, so the risk is that of the rate's relative change, not of a bond.")
	}
}

// readQuotes drops the minus signs with which CRSP marks a price that is the mean
// of bid and ask. Under another name, they must leave the size of the price unmoved.
func (e *extract) readQuotes() bool {
	values, tags := e.series.Values, e.columns[e.value].Tags
	negatives := indices(len(values), func(i int) bool { return values[i] < 0 })
	if negatives == nil || tags.Has(words.Return|words.Change|words.Profit|words.Loss|words.Log) {
		return false
	}
	flips := indices(len(values)-1, func(i int) bool { return -values[i+1]/values[i] > 0 })
	smooth := filtered(flips, func(i int) bool { return math.Abs(math.Log(-values[i+1]/values[i])) < math.Log(1.25) })
	sizes := mapped(values, math.Abs)
	unmoved := len(flips) >= 2 && 10*len(smooth) >= 9*len(flips) && (tags.Has(priceTags) || persistent(sizes))
	if !unmoved && !tags.Has(words.RawPrice) {
		return false
	}
	e.series.Values = sizes
	e.note("Took the absolute value of %s, the first on line %d. "+
		"CRSP marks with a minus sign a price that is a quote, midway between bid and ask.",
		prose.Counted(len(negatives), "negative price"), e.rows[negatives[0]].line)
	return true
}

// matchPercentSigns scales the cells that lack the others' percent sign, if
// their size shows them to be fractions, as a half-formatted spreadsheet has them.
func (e *extract) matchPercentSigns() {
	values := e.series.Values
	bare := indices(len(values), func(i int) bool { return !e.rows[i].number.Percent })
	signed := indices(len(values), func(i int) bool { return e.rows[i].number.Percent })
	sizeOf := func(rows []int) float64 { return typicalSize(mapped(rows, func(i int) float64 { return values[i] })) }
	if size := sizeOf(bare); size == 0 || size > sizeOf(signed)/10 {
		return
	}
	for _, i := range bare {
		values[i] *= 100
	}
	e.warn("Multiplied by 100 the %s without a percent sign, which looked like fractions among percentages.",
		prose.Counted(len(bare), "value"))
}
