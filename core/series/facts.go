package series

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// facts is what the clues to a column's kind are drawn from.
type facts struct {
	// The name, and the titles above it
	name                                   string
	words                                  []string
	tags, titles                           words.Tags
	namedPrice, namedReturn, namesCurrency bool
	// The values
	values                           []float64
	size, daily, negative, roughness float64
	percentSigns, currencySigns      bool
	dated, drifts, sorted            bool
	isGross                          bool // 1.01 for a gain of 1%
	// The other columns
	alone, guessed bool
	amongTickers   bool    // though named as a loss
	dailyBeside    float64 // the daily size of their returns, or 0
	isBill         bool    // the values are returns too, though they drift and are never negative
}

// factsOf measures a column's values, and the signs in their cells. The times may be nil.
func (p *profiles) factsOf(column int, values []float64, cells []cell.Number, times []int64) facts {
	c, scale := p.columns[column], daysScale(times)
	f := facts{
		name: c.Name, words: words.Split(c.Name), tags: c.Tags, titles: p.titleTags(c), namesCurrency: namesCurrency(c),
		values: values, size: typicalSize(values), negative: share(values, isNegative), roughness: roughness(values),
		percentSigns:  cell.HasPercent(cells),
		currencySigns: 2*lists.Count(len(cells), func(i int) bool { return cells[i].Currency && !cells[i].Percent }) > len(cells),
		dated:         times != nil, alone: len(p.offered) == 1, dailyBeside: p.returnsBeside(column) / scale,
	}
	f.daily = f.size / scale
	f.amongTickers = f.has(words.Loss) && p.isAmongTickers(c)
	f.namedReturn = f.has(words.Return|words.Change) && !f.has(words.Level)
	f.namedPrice = f.has(priceTags) && !f.namedReturn && !f.has(words.Profit|words.Loss)
	descending := func(a, b float64) int { return cmp.Compare(b, a) }
	f.sorted = len(values) >= 2*fewValues && (slices.IsSorted(values) || slices.IsSortedFunc(values, descending)) && changesSign(values)
	f.drifts = !f.sorted && persistent(values)
	mayBeGross := f.namedReturn || !f.namedPrice && len(values) >= 2*fewValues && f.roughness > roughGross
	f.isGross = mayBeGross && !f.drifts && !f.percentSigns && !f.has(words.Loss) && around(values, 1)
	// Of its name, its size and the returns beside it, two must speak for a bill.
	named, tiny, beside := f.has(words.Yield|words.Bond|words.Return), f.daily < largestBill, 3*f.daily < f.dailyBeside
	likeBill := named && (tiny || beside) || tiny && beside && f.dailyBeside <= largestDecimal && !f.namedPrice
	f.isBill = likeBill && (f.drifts || f.roughness < roughLosses) && f.size > 0 && !p.hasReturns(column)
	return f
}

// guessKindOf weighs the evidence on a column that is not read as a series. A cell whose Point is no number is left out.
func (p *profiles) guessKindOf(column int, cells []cell.Number, times []int64) verdict {
	cells = lists.Filter(cells, func(n cell.Number) bool { return !math.IsNaN(n.Point) })
	if cells == nil {
		return verdict{}
	}
	return guessKind(p.factsOf(column, valuesOf(cells), cells, times))
}

func (f *facts) has(some words.Tags) bool { return f.tags.Has(some) }

func (f *facts) says(some ...string) bool { return words.HasAny(f.words, some...) }

// inBasisPoints tells them from the returns of the share BP by their size.
func (f *facts) inBasisPoints() bool {
	return f.says("bp", "bps", "basis") && f.daily > leastBasisPoints
}

// dailyStep is the daily size of the returns in percent, if the values are logarithms.
func (f *facts) dailyStep() float64 {
	returns, _, _ := Series{Kind: LogPrices, Values: f.values}.Returns()
	return typicalSize(returns) * f.daily / f.size
}

// shareLosing is the share of the values that lose more than an amount.
func (f *facts) shareLosing(amount float64) float64 {
	return share(f.values, func(v float64) bool { return f.has(words.Loss) && v > amount || !f.has(words.Loss) && v < -amount })
}

// titleTags gives the meanings in the sheet's name and the short titles above the
// table, unless the column's own name is clearer.
func (p *profiles) titleTags(c profile) (tags words.Tags) {
	const longestTitle, mostTitles = 60, 3
	if c.Tags.Has(valueTags&^words.Price | words.Log) {
		return 0
	}
	titles := append([]string{p.found.Sheet}, c.Aliases...)
	for _, line := range lists.Head(p.table.Titles, mostTitles) {
		titles = append(titles, strings.Join(p.table.RowAt(line).Cells, " "))
	}
	for _, title := range titles {
		if meaning := words.Meaning(title); len(strings.TrimSpace(title)) <= longestTitle && !meaning.Has(words.Return) {
			tags |= meaning
		}
	}
	return tags
}

// namesCurrency reports whether a name, or a row of units under it, gives a currency as the unit: "Return (USD)" does, and
// "EUR/USD" does not.
func namesCurrency(c profile) bool {
	name := c.Name + " "
	for _, unit := range c.Aliases {
		if len(unit) <= len("(in USD)") {
			name += "(" + strings.Trim(unit, "([") + " "
		}
	}
	name = strings.ToLower(name)
	return strings.HasPrefix(name, "dollar ") || slices.ContainsFunc(currencyUnits, func(unit string) bool {
		sign := unit[0] < 'a' || unit[0] > 'z'
		return strings.Contains(name, "("+unit) || strings.Contains(name, "["+unit) || strings.Contains(name, " in "+unit+" ") ||
			sign && strings.Contains(name, unit+" ")
	})
}

var currencyUnits = strings.Fields("$ € £ ¥ ₹ usd eur gbp chf jpy inr cny dollars euros")
