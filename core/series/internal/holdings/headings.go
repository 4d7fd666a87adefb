package holdings

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// The sides of a holding, as signs.
const longSide, shortSide = 1, -1

var (
	longWords  = strings.Fields("long longs buy bought purchase purchased kauf achat 多头 买入")
	shortWords = strings.Fields("short shorts shorted sell sold sale verkauf vente 空头 卖出")
	// Under one of these headings, Short or Sell is about something else.
	notSideWords = strings.Fields("term period duration maturity rating recommendation size cap class")
)

// sideIn gives the one side that a heading names, or 0.
func sideIn(heading string) int {
	isLong, isShort := words.Says(heading, longWords...), words.Says(heading, shortWords...)
	switch {
	case isLong == isShort || words.Says(heading, notSideWords...):
		return 0
	case isShort:
		return shortSide
	}
	return longSide
}

// besideSides gives a heading without its words for sides.
func besideSides(heading string) string {
	all := strings.FieldsFunc(heading, func(r rune) bool { return strings.ContainsRune(" _-/()?", r) })
	rest := lists.Filter(all, func(word string) bool { return sideIn(word) == 0 && !words.Says(word, "position", "positions") })
	return strings.Join(rest, " ")
}

// sideOf gives the side that is all that a cell says, or 0.
func sideOf(text string) int {
	switch strings.ToLower(text) {
	case "l", "b", "+", "1", "+1":
		return longSide
	case "s", "ss", "-1":
		return shortSide
	}
	if besideSides(text) != "" {
		return 0
	}
	return sideIn(text)
}

// holdsSides reports whether a column is one of sides, by its heading or else by its different cells.
func holdsSides(c table.Column, cells []string, isFirst bool) bool {
	heading := strings.Join(words.Split(c.Name), " ")
	known := lists.Filter(cells, func(text string) bool { return sideOf(text) != 0 })
	isSpelled := slices.ContainsFunc(known, func(text string) bool { return sideIn(text) != 0 })
	switch {
	case slices.Contains([]string{"l s", "ls", "b s", "long short", "long or short", "buy sell"}, heading):
		return !c.Numeric() || len(known) == len(cells)
	case words.Says(c.Name, "side", "direction"):
		return true
	case c.Class != cell.Text || words.Says(c.Name, notSideWords...):
		return false
	case sideOf(c.Name) == shortSide || heading == "is short": // over Yes and No
		return true
	case namesPortfolios(c) || namesAssets(c) > 0 && !words.Says(c.Name, "position"): // L and S are tickers too
		return isSpelled && len(known) == len(cells)
	}
	mayBeSides := !isFirst && len(cells) <= 3 && words.Says(c.Name, "position", "type", "trade", "action")
	return isSpelled || len(known) == len(cells) || len(known) > 0 && mayBeSides
}

// multipleIn gives what a heading says that its numbers count, such as 1000 for "Shares (000s)".
func multipleIn(heading string) float64 {
	hasCurrency := strings.ContainsAny(heading, "$€£¥") || words.Says(heading, "usd", "eur", "gbp")
	parts, multiple := words.Split(heading), 1.0
	for _, word := range parts {
		letters := word
		for _, currency := range []string{"usd", "eur", "gbp"} {
			letters = strings.TrimPrefix(letters, currency)
		}
		// A letter or two alone may be a portfolio's name.
		isMoney := hasCurrency || letters != word
		isMarked := isMoney || strings.Contains(heading, "(") || len(parts) > 1 && !words.Says(heading, portfolioWords...)
		is := func(some string) bool { return slices.Contains(strings.Fields(some), letters) }
		switch {
		case is("000 000s 1000s thousand thousands tsd") || is("k 1000") && isMarked:
			multiple *= 1e3
		case is("million millions mio mln") || is("m mm mn mil") && isMarked:
			multiple *= 1e6
		case is("billion billions bn mrd") || is("b") && isMoney:
			multiple *= 1e9
		}
	}
	return multiple
}

// NamesHoldings reports whether a heading says that its numbers are what is held.
func NamesHoldings(heading string) bool { return words.Says(heading, holdingWords...) }

var holdingWords = strings.Fields("holding holdings position positions quantity qty shares units weight weights amount exposure notional")

// multipleFor gives its heading's multiple to a cell, unless that has one of its own, as 3M does.
func multipleFor(text string, ofHeading float64) float64 {
	if strings.TrimRight(text, "kKmMbBn") != text {
		return 1
	}
	return ofHeading
}
