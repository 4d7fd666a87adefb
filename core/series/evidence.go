package series

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// This file holds the evidence on which column is the series and on what it holds, and weighs it.

// The thresholds. A size is a median magnitude, and a daily size is that scaled to one day.
const (
	fewValues     = 10   // fewer show nothing by the way they move
	oftenNegative = 0.15 // returns are negative nearly half the time, and prices hardly ever

	largestDecimal  = 0.04 // few assets move over 4% on a typical day
	smallestPercent = 0.1  // and few under 0.1%
	calmestPercent  = 0.03 // those that do, such as short bonds, seldom move under 0.03%
	wildReturn      = 3    // percent on a typical day, which only the wildest shares and coins pass
	doubtfulReturn  = 6    // which hardly any passes
	absurdReturn    = 15   // which none passes
	largestGain     = 20   // in percent, for returns that are never negative
	sameDay         = 0.03 // one day's prices of an asset differ by less than this share
	largestBill     = 5e-4 // a day's interest at 12% a year

	largestLog   = 40   // the logarithm of a price beyond any
	usualLog     = 15   // that of a price of three million
	calmestShare = 0.35 // percent a day; a share's logarithm, taken for a price, moves about a fifth as much as the share
	smallestLog  = 2    // that of a price of 7; a smaller, calm number is likelier an exchange rate

	// Roughness is the mean step over the mean size.
	roughGross   = 0.002 // gross returns pass it, and a pegged rate near 1 does not
	roughShare   = 0.004 // a share passes it, and a high rate of interest does not
	roughLog     = 0.05  // no logarithm of a price passes it
	roughVolume  = 0.15  // volumes pass it, and whole prices do not
	roughPrice   = 0.2   // no price passes it
	roughLosses  = 0.3   // losses pass it, even if all are positive
	roughReturns = 0.7   // returns pass it, and spiky prices seldom do

	usualInterest    = 8     // percent a year, which few risk-free rates pass
	highInterest     = 25    // which hardly any passes
	leastBasisPoints = 5     // a daily size that the share BP does not reach
	leastPrice       = 5     // a few values of this size, named as a price, are likelier prices than returns
	oftenHuge        = 0.05  // a share of values beyond 100 that no returns have
	oftenRuinous     = 0.005 // a share of total losses that no decimal returns have
)

const (
	priceTags = words.Adjusted | words.Close | words.Last | words.Price | words.RawPrice | words.Open | words.HighLow
	valueTags = priceTags | words.Return | words.Change | words.Profit | words.Loss
)

// tickerWords are also tickers, if so many other columns are. It takes more to overrule a word for a price.
var tickerWords = map[string]int{
	"LOW": 1, "OPEN": 1, "HI": 1, "MAX": 1, "PRE": 1, "SPOT": 3, "NAV": 3, "PX": 3, "MID": 3, "CLS": 3, "SON": 3,
}

var purchaseWords = strings.Fields("purchase purchased bought buy acquired acquisition kaufdatum achat compra")

// looksLikeTicker reports whether a name is a few capitals.
func looksLikeTicker(name string) bool {
	return name != "" && len(name) <= 5 && name == strings.ToUpper(name)
}

// tickersNeeded is how many plain tickers must stand beside a column for its word to be a ticker too, or 0 if no number will do.
// A ratio, a volatility or a variance may move as a price does, so one is not enough for those.
func (c profile) tickersNeeded() int {
	const seriesTags = valueTags &^ (words.Open | words.HighLow | words.Change | words.Loss)
	switch {
	case tickerWords[c.Name] > 0 || !looksLikeTicker(c.Name) || c.Tags == 0 || c.Tags.Has(seriesTags|words.Level|words.Bond):
		return tickerWords[c.Name]
	case c.swings && c.Tags == words.Volume && !c.Whole():
		return 1
	case !c.movesLikePrice() || c.Tags.Has(words.Yield) && typicalSize(c.Numbers) < usualInterest:
		return 0
	case c.Tags.Has(words.Other | words.Volume | words.Change):
		return 2
	}
	return 1
}

// movesLikePrice reports whether the numbers are positive, have fractions, and take a small step up or down in most rows.
func (c profile) movesLikePrice() bool {
	return persistent(c.Numbers) && c.Within(0, math.MaxFloat64) && !c.Whole() && !c.Monotone() &&
		2*c.Distinct > len(c.Numbers) && roughness(c.Run) < roughLog
}

// contradictedWords gives the meanings in a column's name that its numbers or its neighbours rule out.
func (p *profiles) contradictedWords(c profile, tickersBeside int) words.Tags {
	size := typicalSize(c.Numbers)
	movesLikeShare := c.swings || size > usualInterest && roughness(c.Run) > roughShare || size > 2*highInterest
	near := func(i int) bool { return math.Abs(typicalSize(p.columns[i].Numbers)/size-1) < sameDay }
	switch needed := c.tickersNeeded(); {
	case needed > 0 && tickersBeside >= needed && len(lists.Filter(p.offered, near)) == 1, c.Name == "RF" && movesLikeShare:
		return c.Tags
	case c.swings && c.Tags.Has(words.HighLow) && !c.Tags.Has(words.Change): // a portfolio, such as low_vol or "High beta"
		return words.Bond | words.HighLow | words.Volume | words.Other
	case c.swings && strings.HasSuffix(strings.ToLower(c.Name), "factor"): // its returns, whatever it is named after
		return words.Bond | words.Volume | words.Other | words.Loss
	case c.swings: // as do the returns of the share GS, and of the portfolio "Lo 30"
		return words.Bond | words.HighLow
	}
	return 0
}

// isLow reports whether a column has a meaning, and numbers as low as rates of interest are.
func (c profile) isLow(meaning words.Tags) bool {
	return c.Tags.Has(meaning) && c.Within(math.Inf(-1), highInterest)
}

// rank orders columns by how well they serve as the series.
type rank int

const (
	never rank = iota
	lastResort
	partOfDay
	unknown
	level
	profit
	logPrice
	rawPrice
	returns
	price
	last
	closing
	adjusted
	adjustedClose
)

// rankOf ranks a column by its name. The words that qualify a price come first, so that "Close change" is a change.
func rankOf(c table.Column) rank {
	has := c.Tags.Has
	label := has(words.Other|words.Ticker|words.Label|table.DateNames) && !has(valueTags|words.Level|words.Yield)
	timeIndex := has(table.DateNames) && !has(valueTags|words.Level) && c.Monotone()
	switch {
	case has(words.Volume | words.Previous), (label || has(words.Time) && has(priceTags)) && c.Whole():
		return never
	case has(words.Payout) && has(words.Adjusted) && has(words.Close): // "Close, adjusted for splits"
		if first, _, _ := strings.Cut(c.Name, " "); words.Meaning(first).Has(words.Adjusted) {
			return adjustedClose
		}
		return adjusted
	case has(words.Other), has(words.Yield) && !has(words.Adjusted|words.Close|words.Last), timeIndex:
		return lastResort
	case has(words.Profit|words.Loss) && !persistent(c.Numbers):
		return profit
	case has(words.Return) && !has(words.Level):
		return returns
	case has(words.Change | words.Percent):
		return lastResort
	case has(words.Open|words.HighLow) || has(words.Quote) && !has(words.Close):
		return partOfDay
	case has(words.Log) && has(priceTags):
		return logPrice
	case has(words.Adjusted) && !has(words.Unadjusted) && has(words.Close):
		return adjustedClose
	case has(words.Adjusted) && !has(words.Unadjusted):
		return adjusted
	case has(words.Close) && !has(words.Unadjusted):
		return closing
	case has(words.Last | words.Close):
		return last
	case has(words.Price):
		return price
	case has(words.RawPrice):
		return rawPrice
	case has(words.Return):
		return level
	}
	return unknown
}

// meritOf lowers a column's rank where its numbers speak against its name. The prices are those of each asset.
func (p *profiles) meritOf(c profile, prices map[string][]float64) rank {
	unnamed := c.rank == unknown
	blank := !c.Varies && len(c.Numbers) > 1 && (unnamed || c.Numbers[0] == 0)
	sparse := p.isSideCalculation(c) || unnamed && 2*c.Filled < p.table.MostFilled
	likeVolume := unnamed && c.Whole() && roughness(c.Run) > roughVolume
	likeCode := unnamed && (isCode(c.Column) || c.Whole() && p.datesRepeat && c.Monotone())
	likeYield := c.rank <= price && c.isLow(words.Bond)
	sorted := c.rank <= returns && c.Steady() // a time index, or sorted returns
	weighted := c.rank == returns && isWeight(multipleOfReturns(c.Run, prices[c.asset()]))
	switch {
	case blank, sparse, likeVolume, likeCode, likeYield, sorted, weighted:
		return min(c.rank, lastResort)
	case c.Aside && c.rank < closing:
		return min(c.rank, unknown)
	}
	return c.rank
}

// isWeight reports whether a multiple of an asset's returns is neither zero nor a unit: decimal, percent or basis points.
func isWeight(multiple float64) bool {
	isUnit := func(unit float64) bool { return math.Abs(multiple/unit-1) < 0.05 }
	return multiple != 0 && !isUnit(1) && !isUnit(100) && !isUnit(1e4)
}

// The weights of clues. The numbers outweigh a word, and a proof outweighs both.
const (
	doubt   = 0 // never decides, but is said if it is overruled
	hint    = 1
	word    = 2
	numbers = 4
	proof   = 8
)

// The answers that a clue may favour, beside the kinds. To favour unclear is to ask the user.
const (
	changes Kind = "changes"
	gains   Kind = ""
	losses  Kind = "-losses"
	unclear Kind = "?"
)

// clue is one piece of evidence on what a column holds.
type clue struct {
	favours Kind
	weight  int
	holds   bool
	says    string
}

// verdict is the answer to one question, or to all that make up a kind.
type verdict struct {
	answer Kind
	reason string   // the heaviest clue for it
	doubts []string // the heaviest against it
	// question is set if the matter is unclear, and choices are then the kinds to offer. The answer is still the likeliest.
	question string
	choices  []Kind
}

// weigh adds up the clues for each answer. The first answer is the usual one, and wins a tie.
func weigh(clues []clue, answers ...Kind) verdict {
	clues = slices.DeleteFunc(clues, func(c clue) bool { return !c.holds })
	order.Stable(clues, func(a, b clue) int { return b.weight - a.weight })
	total := map[Kind]int{}
	for _, c := range clues {
		total[c.favours] += c.weight
	}
	v := verdict{answer: slices.MaxFunc(answers, func(a, b Kind) int { return total[a] - total[b] })}
	for _, c := range slices.Backward(clues) {
		switch {
		case c.favours == v.answer:
			v.reason = c.says
		case c.favours == unclear && total[unclear] > total[v.answer]:
			v.question = c.says
		case total[v.answer] < proof:
			v.doubts = []string{c.says}
		}
	}
	return v
}

// guessKind tells levels from changes by how they move, and then what they are of by their name and their size.
func guessKind(f facts) verdict {
	form := weigh(f.formClues(), Prices, changes)
	if form.answer == Prices || form.question != "" {
		scale := weigh(f.scaleClues(), Prices, LogPrices)
		if scale.answer == LogPrices || scale.question != "" {
			scale.choices = []Kind{LogPrices, Prices}
			return scale
		}
		form.answer, form.doubts = Prices, append(form.doubts, scale.doubts...)
		form.choices = []Kind{Prices, LogPrices, Percent, Decimal, Money}
		return form
	}
	v, sign := weigh(f.unitClues(), Percent, Decimal, Money), weigh(f.signClues(), gains, losses)
	v.choices = []Kind{Money + sign.answer, Percent + sign.answer}
	if f.isBetweenUnits() {
		v.choices = []Kind{Percent + sign.answer, Decimal + sign.answer}
	}
	if v.question == "" && sign.question != "" {
		v.question, v.choices = sign.question, []Kind{v.answer + losses, v.answer}
	}
	v.answer, v.doubts = v.answer+sign.answer, slices.Concat(form.doubts, v.doubts, sign.doubts)
	return v
}

// formClues tell levels, such as prices, from changes, such as returns.
func (f *facts) formClues() []clue {
	negative, profit := f.negative >= oftenNegative, f.has(words.Profit)
	few := len(f.values) < fewValues
	summed := f.drifts && f.has(words.Other) // as in "cumulative return"
	keepsSize := negative && f.namedPrice &&
		(few && f.size >= leastPrice || len(f.values) > 2 && roughness(lists.Map(f.values, math.Abs)) < roughPrice)
	rough := !f.drifts && (f.negative > 0 || f.roughness > roughLosses)
	return []clue{
		{Prices, numbers, f.drifts && !negative, "it drifts as a price does"},
		{Prices, numbers, keepsSize, "it keeps its size when its sign changes"},
		{Prices, word, f.namedPrice && (f.drifts || keepsSize || !negative), "it is named as a price"},
		{changes, proof, f.isBill, "it is as small as the returns of a bill"},
		{changes, numbers, !f.drifts && negative, "it is often negative"},
		{changes, numbers, f.isGross, "it scatters around 1"},
		{changes, numbers, f.percentSigns && !f.drifts && f.size < largestGain, "it has percent signs"},
		{changes, word, f.namedReturn && !summed && (negative || f.size < largestGain), "it is named as a return"},
		{changes, word, f.has(words.Profit|words.Loss) && rough, "it is named as a profit or a loss"},
		{changes, hint, !f.drifts && f.negative > 0 && f.roughness > roughReturns, "it jumps about, and is sometimes negative"},
		{unclear, proof, profit && f.drifts && (f.name != "PNL" || f.negative > 0), "it drifts as a running total of profits does"},
		{unclear, doubt, profit && f.drifts, "it may be a running total of profits"}, // PNL is a ticker too
		{unclear, hint, f.drifts && negative, "it drifts but is often negative, as a spread, a running total or a logarithm may be"},
	}
}

// scaleClues tell prices from their logarithms.
func (f *facts) scaleClues() []clue {
	named := (f.has(words.Log) || f.says("log10")) && !f.namedReturn && (f.drifts || f.roughness < roughLog) && f.size < 100*largestLog
	// A name such as lndax or Logitech proves nothing by itself.
	hinted := f.drifts && !f.namedReturn && f.size >= smallestLog && f.size <= usualLog &&
		slices.ContainsFunc(f.words, func(word string) bool { return strings.HasPrefix(word, "log") || strings.HasPrefix(word, "ln") })
	titled := f.titles.Has(words.Log) && f.titles.Has(priceTags) && f.drifts && f.size < usualLog
	var calm, lively bool
	if named || hinted || titled {
		// A logarithm's step is a return. Over largestLog it may be in percent, so there it takes whole cents or a ticker's capitals.
		step, cents := f.dailyStep(), areCents(f.values)
		calm = step < calmestShare*f.size
		lively = cents && step > wildReturn || step > doubtfulReturn && (f.size <= largestLog || strings.Contains(f.name, "LOG"))
	}
	return []clue{
		{LogPrices, proof, f.drifts && areLogsOfCents(f.values), "its values are the logarithms of whole cents"},
		{LogPrices, word, named, "its name mentions logarithms"},
		{LogPrices, hint, hinted && calm, "its name and its small steps suggest logarithms"},
		{Prices, numbers, lively && !calm && f.drifts && !f.says("100"), "it moves as a share does"},
		{unclear, word, titled, "a title mentions log prices, but the column's name does not"},
	}
}

func (f *facts) isBetweenUnits() bool {
	return f.daily > largestDecimal && f.daily < smallestPercent && !f.isTooLargeForDecimals()
}

// isTooLargeForDecimals is also true if decimals would now and then lose more than all.
func (f *facts) isTooLargeForDecimals() bool {
	return f.daily >= smallestPercent || f.has(words.Percent) && f.daily > calmestPercent || f.shareLosing(1) > oftenRuinous
}

// unitClues tell percent, decimals and money apart.
func (f *facts) unitClues() []clue {
	mayBeMoney, namedReturn := !f.has(words.Percent), f.has(words.Return)
	currency, small := mayBeMoney && f.namesCurrency, f.daily <= largestDecimal && !f.isTooLargeForDecimals()
	// PL alone is a ticker too, and among other columns nothing else.
	ticker := f.name == "PL" && f.daily <= wildReturn
	profit := mayBeMoney && !namedReturn && (f.has(words.Profit) || f.titles.Has(words.Profit) || f.alone && f.says("pl") && !ticker)
	huge := mayBeMoney && f.daily > absurdReturn && share(f.values, func(v float64) bool { return math.Abs(v) > 100 }) > oftenHuge &&
		(currency || !namedReturn || f.shareLosing(100) > oftenHuge/2)
	large := f.daily > absurdReturn || f.daily > doubtfulReturn && f.dated || f.daily > wildReturn && (f.has(words.Loss) || currency)
	inPoints := mayBeMoney && f.has(words.Change) && !f.has(words.Return|words.Log)
	large = mayBeMoney && !namedReturn && large || currency && (f.daily > doubtfulReturn || inPoints && f.daily >= smallestPercent)
	neighbours := Percent
	if f.dailyBeside <= largestDecimal {
		neighbours = Decimal
	}
	besideClear := f.dailyBeside >= smallestPercent || f.dailyBeside > 0 && neighbours == Decimal
	typical := fmt.Sprintf("a typical value is %.3g", f.size)
	if f.size >= 100 {
		typical = fmt.Sprintf("a typical value is %.0f", f.size)
	}
	return []clue{
		{Percent, 2 * proof, f.percentSigns, "it has percent signs"},
		{Percent, proof, f.inBasisPoints(), "it is in basis points"},
		{Percent, word, huge && namedReturn && !currency, "it is named as a return"},
		{Decimal, proof, f.isGross, "it scatters around 1"},
		{Decimal, numbers, small && !f.isBill, typical},
		{neighbours, proof, f.isBill, "the returns beside it are in that unit"},
		{neighbours, numbers, f.isBetweenUnits() && besideClear, "the returns beside it are in that unit"},
		{Percent, doubt, small && f.tags == 0 && f.dailyBeside >= smallestPercent, "the returns beside it are in percent"},
		{Money, proof, mayBeMoney && f.currencySigns && f.daily > largestDecimal, "it has currency signs"},
		{Money, proof, currency && f.has(words.Profit|words.Loss), "it is named as a profit or a loss in a currency"},
		{Money, numbers, huge, typical + ", too large for a return"},
		{Money, word, profit, "it is named as profit and loss"},
		{Money, hint, mayBeMoney && !namedReturn && f.daily > absurdReturn, typical},
		{Money, doubt, ticker && f.alone, "its name could mean profit and loss"},
		{Money, doubt, currency && f.daily >= smallestPercent, "its name has a currency, so it could be sums of money"},
		{Money, doubt, inPoints && f.guessed, "it may hold changes in points rather than returns"},
		{unclear, word, large && !huge && !profit, typical + ", which could be a sum of money or a return in percent"},
		{unclear, word, f.isBetweenUnits(), typical + fmt.Sprintf(", which could be in percent, or a decimal for %.2g%%", 100*f.size)},
	}
}

// signClues tell whether a positive value is a gain or a loss.
func (f *facts) signClues() []clue {
	// The last word of a name says what it is: a loss_aversion_return is a return.
	mixed := f.has(words.Loss) && f.says("loss", "losses") && words.Meaning(f.words[len(f.words)-1]).Has(words.Return) &&
		!strings.ContainsAny(f.name, "(-=")
	titled := f.titles.Has(words.Loss) && !f.namedReturn && !f.has(words.Profit)
	others := lists.Filter(f.words, func(word string) bool { return words.Meaning(word) == 0 && !slices.Contains(fieldWords, word) })
	return []clue{
		{losses, word, f.has(words.Loss), "its name mentions losses"},
		{gains, word, mixed && others != nil, "it is named as a return"},
		{gains, numbers, f.amongTickers, "it moves as the tickers beside it do"},
		{gains, doubt, mixed, "it is named as a return"},
		{unclear, hint, titled, "a title mentions losses, but the column's name does not"},
	}
}
