package forecastfile

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/series"
)

// Sizes of a large return, the one that a tenth of them exceed, as written.
const (
	decimalBelow = 0.15 // few series move under 0.15% that often, or over 15%
	moneyAbove   = 40
	// A VaR is one or two large returns. One that is this many times more or less is in another unit.
	otherUnit = 15
)

// size gives the magnitude that a share of the values other than zero stay within.
func size(values []float64, share float64) float64 {
	var sizes []float64
	for _, v := range values {
		if isNumber(v) && v != 0 {
			sizes = append(sizes, math.Abs(v))
		}
	}
	if sizes == nil {
		return 0
	}
	slices.Sort(sizes)
	return sizes[int(share*float64(len(sizes)))]
}

// exported reports whether this is our own Daily CSV, whose units and signs need no guess.
func (r *reader) exported() bool {
	return r.returns.name == "return" && text(r.table.Sections[0], r.models[0].name+" flag") != nil
}

// scales bring each kind of return to percent or money, a loss negative.
var scales = map[series.Kind]float64{
	series.Percent: 1, series.Decimal: 100, series.Money: 1, series.Prices: 1, series.LogPrices: 1,
	series.PercentLosses: -1, series.DecimalLosses: -100, series.MoneyLosses: -1,
}

func (r *reader) settleKind() error {
	kind := cmp.Or(r.given.Kind, r.guessKind())
	if r.returns.scale = scales[kind]; r.returns.scale == 0 {
		question := &series.Error{Message: "The kind \"" + string(kind) + "\" is not known. Choose what the column of returns holds.", Option: "kind"}
		for _, known := range series.Kinds() {
			question.Choices = append(question.Choices, string(known))
		}
		return question
	}
	r.Used.Kind, r.Money = kind, series.Series{Kind: kind}.InMoney()
	if kind.Levels() {
		r.note("Column %q was taken to hold %s, and the forecasts were judged against its log returns.", r.returns.label, kind.Phrase())
	} else {
		r.note("Column %q was taken to hold %s.", r.returns.label, kind.Phrase())
	}
	return nil
}

func (r *reader) guessKind() series.Kind {
	c := r.returns
	large := size(c.values, 0.9)
	kind := series.Percent
	switch {
	case r.exported():
		if slices.Contains(text(r.table.Sections[0], "unit"), "money") {
			kind = series.Money
		}
	case c.percentSign:
	case slices.Min(c.values) > 0 && !c.saysReturn():
		return series.Prices
	case large < decimalBelow && slices.Min(c.values) > -1:
		kind = series.Decimal
	case large > moneyAbove || c.saysProfit():
		kind = series.Money
	}
	if c.saysLoss() {
		return kind + "-losses"
	}
	return kind
}

// asReturns turns a column of prices into log returns, none in a row after a gap.
func (r *reader) asReturns(values []float64) []float64 {
	if !r.Used.Kind.Levels() || values == nil {
		return values
	}
	returns, before := make([]float64, len(values)), math.NaN()
	for i, level := range values {
		if r.Used.Kind == series.Prices {
			if level = math.Log(level); math.IsInf(level, 0) {
				level = math.NaN()
			}
		}
		returns[i], before = 100*(level-before), level
	}
	return returns
}

// settleForecasts finds each forecast's sign and unit.
func (r *reader) settleForecasts() error {
	if sign := r.given.Sign; sign != "" && sign != Negative && sign != Positive {
		return &series.Error{Message: "The sign \"" + sign + "\" is not known. Say whether VaR is written as a negative return or a positive loss.", Option: "sign", Choices: []string{Negative, Positive}}
	}
	large := size(r.asReturns(r.returns.values), 0.9) * math.Abs(r.returns.scale)
	var all, positive, percent, decimal, odd []*column
	for _, p := range r.models {
		if all = append(all, p.valueAtRisk); p.es != nil {
			all = append(all, p.es)
		}
	}
	for _, c := range all {
		c.scale = math.Abs(r.returns.scale)
		ratio := size(c.values, 0.5) * c.scale / large
		switch {
		case r.exported() || ratio < otherUnit && ratio > 1.0/otherUnit:
		case c.scale == 100 && ratio >= otherUnit && ratio < 100*otherUnit:
			c.scale, percent = 1, append(percent, c)
		case c.scale == 1 && !r.Money && !c.percentSign && ratio < 1 && ratio > 0.01/otherUnit:
			c.scale, decimal = 100, append(decimal, c)
		default:
			odd = append(odd, c)
		}
		if r.given.Sign == Positive || r.given.Sign == "" && !r.exported() && mostlyPositive(c.values) {
			c.scale, positive = -c.scale, append(positive, c)
		}
	}
	switch len(positive) {
	case 0:
		r.Used.Sign = Negative
	case len(all):
		r.Used.Sign = Positive
	}
	r.noteOf(positive, "Read as positive losses, and given the sign of a return: %s.")
	r.noteOf(percent, "Read as percent, unlike the returns, going by their size: %s.")
	r.noteOf(decimal, "Read as decimals and multiplied by 100, going by their size: %s.")
	r.noteOf(odd, "Far from the size of the returns, so check that the units agree: %s.")
	return nil
}

func mostlyPositive(values []float64) bool {
	balance := 0
	for _, v := range values {
		balance += cmp.Compare(v, 0)
	}
	return balance > 0
}

func (r *reader) noteOf(columns []*column, format string) {
	if len(columns) > 0 {
		r.note(format, labels(columns))
	}
}
