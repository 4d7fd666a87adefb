package series

import (
	"math"
	"slices"
	"strings"

	"tailweight/core/series/internal/words"
)

// guessKind tells levels from changes by how they move, and what they are of by their name and size.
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
	case wanders && !namedReturn && r.hintsAtLogs():
		r.note("Column %s was read as logarithms of prices, going by its name and its small steps, so their differences are the returns.", column)
		return LogPrices, nil
	case wanders && areLogsOfCents(values):
		r.note("The values in %s are the logarithms of prices in whole cents, so their differences are the returns.", column)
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

// hintsAtLogs reports whether a name such as lndax or VOD LN, which proves nothing, goes
// with values that are too calm for a share: the logarithm of 100 moves a fifth as much as 100 does.
func (r *reader) hintsAtLogs() bool {
	s := Series{Kind: Prices, Times: r.Series.Times, Values: r.Series.Values}
	hinted := slices.ContainsFunc(words.Split(r.Series.Column), func(word string) bool { return strings.HasPrefix(word, "log") || strings.HasPrefix(word, "ln") })
	if size := typicalSize(s.Values); !hinted || size < 2 || size > 15 {
		return false
	}
	returns, _, _ := s.Returns()
	return typicalSize(returns)/s.daysScale() < 0.35
}

// areLogsOfCents reports whether values, to six places or more, nearly all give round prices when raised.
func areLogsOfCents(values []float64) bool {
	const rounding, byChance = 5.1e-7, 0.15 // in the logarithm, and in cents
	values = values[:min(len(values), 200)]
	round := share(values, func(v float64) bool {
		cents := 100 * math.Exp(v)
		return v > 1 && v < 15 && math.Abs(cents-math.Round(cents)) <= min(rounding*cents, byChance)
	})
	return round > 0.95 && len(slices.Compact(slices.Sorted(slices.Values(values)))) >= 20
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
	case currency && daily >= 0.1, !has(words.Return) && (daily > 15 || daily > 6 && s.Times != nil || daily > 3 && has(words.Loss)):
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
