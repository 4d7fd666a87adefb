package series

import (
	"math"
	"slices"
	"strings"

	"tailweight/core/series/internal/words"
)

// settleKind fills in the values and says what they are.
func (r *reader) settleKind() *Error {
	s := &r.Series
	s.Values = make([]float64, len(r.rows))
	signs, currencies := 0, 0
	for i, row := range r.rows {
		if s.Values[i] = row.number.Point; row.number.Percent {
			signs++
		} else if row.number.Currency {
			currencies++
		}
	}
	if signs > 0 && signs < len(r.rows) {
		r.matchPercentSigns()
	}
	column := r.table.Columns[r.value]
	if s.Kind = r.given.Kind; (s.Kind == "" || s.Kind == Prices) && r.readQuotes() {
		s.Kind = Prices
	}
	if s.Kind == "" {
		var err *Error
		if s.Kind, err = r.guessKind(signs > 0, 2*currencies > len(r.rows)); err != nil {
			return err
		}
	}
	r.Used.Kind = s.Kind
	switch {
	case (s.Kind == Decimal || s.Kind == DecimalLosses) && signs > 0:
		r.convert(func(v float64) float64 { return v / 100 })
		r.note("The values have percent signs, so they were divided by 100 to give decimal returns.")
	case s.Kind == Decimal && around(s.Values, 1):
		r.convert(func(v float64) float64 { return v - 1 })
		r.note("The values lie around 1, so they were read as gross returns: 1.01 became 0.01, a gain of 1%%.")
	case (s.Kind == Percent || s.Kind == PercentLosses) && r.named("bp", "bps", "basis") && r.inBasisPoints():
		r.convert(func(v float64) float64 { return v / 100 })
		r.note("The values are in basis points, so they were divided by 100 to give percent.")
	case s.Kind == LogPrices && r.named("log10"):
		r.convert(func(v float64) float64 { return v * math.Ln10 })
		r.note("The logarithms are to base 10, so they were multiplied by ln 10 to give natural ones.")
	case s.Kind == LogPrices && typicalSize(s.Values) > largestLog:
		r.convert(func(v float64) float64 { return v / 100 })
		r.note("The values are too large for logarithms of prices, so they were taken for 100 times those and divided by 100.")
	case s.Kind == Prices && (signs > 0 || column.Tags.Has(words.Yield) && (r.named("yield", "yld") || rankOf(column) < last)):
		r.warn("The values look like yields or rates. They were treated as prices, so the risk is that of the rate's relative change, not of a bond.")
	}
	return nil
}

// largestLog is the logarithm of a price beyond any.
const largestLog = 40

// named reports whether the column's name has any of some words.
func (r *reader) named(some ...string) bool {
	return hasAnyWord(r.Series.Column, some...)
}

// inBasisPoints tells them from the returns of the share BP by their size.
func (r *reader) inBasisPoints() bool { return typicalSize(r.Series.Values)/r.Series.daysScale() > 5 }

// readQuotes drops the minus signs with which CRSP marks a price that is the mean
// of bid and ask. Under another name, they must leave the size of the price unmoved.
func (r *reader) readQuotes() bool {
	values, tags := r.Series.Values, r.table.Columns[r.value].Tags
	var flips, smooth int
	for i, v := range values[1:] {
		if ratio := -v / values[i]; ratio > 0 {
			if flips++; ratio > 0.8 && ratio < 1.25 {
				smooth++
			}
		}
	}
	negatives := indices(len(values), func(i int) bool { return values[i] < 0 })
	marks := tags.Has(words.RawPrice) || flips >= 2 && 10*smooth >= 9*flips && (tags.Has(priceTags) || persistent(sizes(values)))
	if negatives == nil || !marks || tags.Has(words.Return|words.Change|words.Profit|words.Loss|words.Log) {
		return false
	}
	r.convert(math.Abs)
	r.note("Took the absolute value of %s, the first on line %d. CRSP marks with a minus sign a price that is a quote, midway between bid and ask.",
		counted(len(negatives), "negative price"), r.rows[negatives[0]].line)
	return true
}

func sizes(values []float64) []float64 {
	sizes := make([]float64, len(values))
	for i, v := range values {
		sizes[i] = math.Abs(v)
	}
	return sizes
}

func (r *reader) convert(f func(float64) float64) {
	for i, v := range r.Series.Values {
		r.Series.Values[i] = f(v)
	}
}

// matchPercentSigns scales the cells that lack the others' percent sign, if
// their size shows them to be fractions, as a half-formatted spreadsheet has them.
func (r *reader) matchPercentSigns() {
	var signed, bare []float64
	for _, row := range r.rows {
		if row.number.Percent {
			signed = append(signed, row.number.Point)
		} else {
			bare = append(bare, row.number.Point)
		}
	}
	if size := typicalSize(bare); size == 0 || size > typicalSize(signed)/10 {
		return
	}
	for i, row := range r.rows {
		if !row.number.Percent {
			r.Series.Values[i] *= 100
		}
	}
	r.warn("Multiplied by 100 the %s without a percent sign, which looked like fractions among percentages.", counted(len(bare), "value"))
}

func (r *reader) guessKind(percentSigns, currencySigns bool) (Kind, *Error) {
	values, tags := r.Series.Values, r.table.Columns[r.value].Tags
	column, line := quote(r.Series.Column), int(r.rows[0].line)
	if len(r.Columns) == 1 && r.named("pl") { // among others it is a ticker
		tags |= words.Profit
	}
	negative := share(values, func(v float64) bool { return v < 0 })
	namedReturn := tags.Has(words.Return|words.Change) && !tags.Has(words.Level)
	namedPrice := tags.Has(priceTags) && !namedReturn && !tags.Has(words.Profit|words.Loss)
	wanders, titled := persistent(values), r.titleTags()
	switch {
	case titled.Has(words.Log) && titled.Has(priceTags) && wanders && typicalSize(values) < 15:
		return "", ask(line, "kind", kindNames(LogPrices, Prices), "A title speaks of log prices, but the name of column %s does not. Choose what it holds.", column)
	case (tags.Has(words.Log) || r.named("log10")) && !namedReturn && (wanders || roughness(values) < 0.05) && typicalSize(values) < 100*largestLog:
		r.note("Going by its name, column %s holds logarithms of prices, so their differences are the returns.", column)
		return LogPrices, nil
	case negative >= 0.15 && namedPrice && (wanders || roughness(sizes(values)) < 0.2 && len(values) > 2):
		return Prices, nil
	case wanders && (negative >= 0.15 && (!namedReturn || tags.Has(words.Other)) || tags.Has(words.Profit) && !r.named("pl")):
		return "", ask(line, "kind", kindNames(Prices, LogPrices, Percent, Decimal, Money),
			"Column %s drifts like a price but may be negative, as a spread, a running total or a logarithm may. Use a column of prices or of each period's returns, or choose what it holds.", column)
	case tags.Has(words.Profit|words.Loss) && !wanders && (negative > 0 || roughness(values) > 0.3):
	case negative >= 0.15 && (len(values) >= 10 || !namedPrice || typicalSize(values) < 5):
	case negative > 0 && !wanders && !namedPrice && roughness(values) > 0.7:
	case around(values, 1) && !percentSigns && (namedReturn && !wanders || !namedPrice && !wanders && len(values) >= 20 && roughness(values) > 0.002):
		return Decimal, nil
	case (namedReturn || percentSigns) && !wanders && typicalSize(values) < 20:
	default:
		return Prices, nil
	}
	kind, err := Percent, (*Error)(nil)
	if !percentSigns {
		kind, err = r.guessUnit(tags|titled&words.Profit, currencySigns)
	}
	if titled.Has(words.Loss) && !namedReturn && !tags.Has(words.Profit) && err == nil {
		return "", ask(line, "kind", kindNames(kind+lossesSuffix, kind), "A title speaks of losses, but the name of column %s does not. Choose whether a positive value is a loss or a gain.", column)
	}
	if !tags.Has(words.Loss) {
		return kind, err
	}
	if err != nil {
		for i := range err.Choices {
			err.Choices[i] += lossesSuffix
		}
		return "", err
	}
	r.note("Going by its name, column %s holds losses, so a positive value is a loss and the signs were flipped.", column)
	return kind + lossesSuffix, nil
}

const lossesSuffix = "-losses"

// titleTags gives the meanings in the sheet's name and the short titles above the
// table, unless the column's own name is clearer.
func (r *reader) titleTags() (tags words.Tags) {
	const longestTitle, mostTitles = 60, 3
	c := r.table.Columns[r.value]
	if c.Tags.Has(valueTags&^words.Price | words.Log) {
		return 0
	}
	titles := append([]string{r.Used.Sheet}, c.Aliases...)
	for _, line := range r.table.Titles[:min(len(r.table.Titles), mostTitles)] {
		titles = append(titles, strings.Join(r.table.RowAt(line).Cells, " "))
	}
	for _, title := range titles {
		if meaning := words.Meaning(title); len(strings.TrimSpace(title)) <= longestTitle && !meaning.Has(words.Return) {
			tags |= meaning
		}
	}
	return tags
}

// namesCurrency reports whether a name gives a currency as its unit, as "Return (USD)" does and "EUR/USD" does not.
func namesCurrency(name string) bool {
	name = strings.ToLower(name) + " "
	for _, unit := range strings.Fields("$ € £ ¥ ₹ usd eur gbp chf jpy inr cny dollars euros") {
		sign := unit[0] < 'a' || unit[0] > 'z'
		if strings.Contains(name, "("+unit) || strings.Contains(name, "["+unit) || strings.Contains(name, " in "+unit+" ") || sign && strings.Contains(name, unit+" ") {
			return true
		}
	}
	return strings.HasPrefix(name, "dollar ")
}

// guessUnit tells money from returns, by signs, names and a size that no return has.
func (r *reader) guessUnit(tags words.Tags, currencySigns bool) (Kind, *Error) {
	s, has := r.Series, tags.Has
	size := typicalSize(s.Values)
	// A row of units may stand under the names.
	units := slices.ContainsFunc(r.table.Columns[r.value].Aliases, func(unit string) bool { return len(unit) <= 8 && namesCurrency("("+strings.Trim(unit, "([")) })
	daily, currency := size/s.daysScale(), units || namesCurrency(s.Column)
	profit := has(words.Profit) && !has(words.Return)
	beyondRuin := share(s.Values, func(v float64) bool { return math.Abs(v) > 100 }) > 0.05 && daily > 15
	doubt := func(other Kind, shown float64) (Kind, *Error) {
		return "", ask(0, "kind", kindNames(Money, other),
			"A typical value in %s is %.3g, which could be a sum of money or a return of %.3g%% (%s). Choose which.", quote(s.Column), size, shown, other)
	}
	switch {
	case r.named("bp", "bps", "basis") && r.inBasisPoints():
		return Percent, nil
	case has(words.Percent):
	case currencySigns && daily > 0.04, currency && has(words.Profit|words.Loss), profit && daily >= 0.1, beyondRuin && (currency || !has(words.Return)):
		r.note("Column %s was read as sums of money, typically %.3g in size, so the risk is in money too.", quote(s.Column), size)
		return Money, nil
	case profit:
		return doubt(Decimal, 100*size)
	case currency && daily >= 0.1, !has(words.Return) && (daily > 15 || daily > 3 && has(words.Loss)):
		return doubt(Percent, size)
	}
	if has(words.Change) && !has(words.Percent|words.Return|words.Log) && r.given.Column == "" {
		r.warn("Column %s may hold changes in points rather than returns.", quote(s.Column))
	}
	return r.guessScale(has(words.Percent), has(words.Loss))
}

// guessScale tells percent from decimal returns by the size of a typical day.
// Few assets move under 0.1% a day, and few over 4%; in between it has to ask.
func (r *reader) guessScale(namedPercent, losses bool) (Kind, *Error) {
	s := r.Series
	size := typicalSize(s.Values)
	daily := size / s.daysScale()
	kind := Decimal
	switch ruinous := share(s.Values, func(v float64) bool { return v < -1 && !losses || v > 1 && losses }); {
	case daily >= 0.1, ruinous > 0.005, namedPercent && daily > 0.03:
		kind = Percent
	case daily > 0.04:
		return "", ask(0, "kind", []string{string(Percent), string(Decimal)},
			"A typical value in %s is %.2g, which could be a return of %.2g%% (percent) or of %.2g%% (decimal). Choose which.", quote(s.Column), size, size, 100*size)
	default:
		size *= 100
	}
	noun := "returns"
	if losses {
		noun = "losses"
	}
	r.note("The values were read as %s %s, which makes a typical move %.2g%%.", kind, noun, size)
	return kind, nil
}

// around reports whether values scatter closely on both sides of a centre.
func around(values []float64, centre float64) bool {
	above := share(values, func(v float64) bool { return v > centre })
	below := share(values, func(v float64) bool { return v < centre })
	return min(above, below) >= 0.2 && slices.Min(values) > 0 && share(values, func(v float64) bool { return math.Abs(v-centre) < 0.3 }) > 0.9
}

// persistent reports whether values stay near their predecessors, as levels do.
// Independent values step about 1.4 times their distance from the mean.
func persistent(values []float64) bool {
	if len(values) < 10 {
		return false
	}
	var mean, steps, distances float64
	for _, v := range values {
		mean += v / float64(len(values))
	}
	for i, v := range values[1:] {
		steps += math.Abs(v - values[i])
		distances += math.Abs(v - mean)
	}
	return steps < 0.6*distances
}

func share(values []float64, test func(float64) bool) float64 {
	count := 0
	for _, v := range values {
		if test(v) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(values)))
}

// typicalSize is the median magnitude of the values other than zero, from an even sample.
func typicalSize(values []float64) float64 {
	var sizes []float64
	for i := 0; i < len(values); i += len(values)/500 | 1 {
		if values[i] != 0 {
			sizes = append(sizes, math.Abs(values[i]))
		}
	}
	if sizes == nil {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}
