package holdings

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// pastWords mark a price or a value as one of another day.
var pastWords = strings.Fields("cost basis book purchase purchased bought buy paid entry initial average avg target")

// readPrices keeps what a list of shares says that one share is worth: its value over its count, or else its price.
// The value comes first, as a broker may give the price in pence and the value in pounds.
func (r *listReader) readPrices() {
	find := func(holds func(table.Column) bool) int {
		return slices.IndexFunc(r.table.Columns, func(c table.Column) bool {
			return c.Numeric() && holds(c) && !words.Says(c.Name, pastWords...)
		})
	}
	value := find(func(c table.Column) bool {
		unit, _ := unitOf(c)
		return unit == InMoney
	})
	price := find(func(c table.Column) bool {
		return c.Tags.Has(words.Price|words.Close|words.Last) && !c.Tags.Has(words.Change|words.Percent|words.Return|words.Other|words.Rate)
	})
	if len(r.columns) > 1 || slices.Contains(r.sizes, value) {
		value = -1
	}
	if r.Unit != InShares || value < 0 && price < 0 {
		return
	}
	r.Prices = make([]float64, len(r.Assets))
	for _, row := range r.rows {
		asset, isHeld := r.places[strings.ToLower(row.Cell(r.names[0]))]
		each := r.numberIn(row, value) / r.numberIn(row, r.sizes[0])
		if !isPrice(each) {
			each = r.numberIn(row, price)
		}
		if isHeld && isPrice(each) {
			r.Prices[asset] = each
		}
	}
}

func isPrice(number float64) bool { return number > 0 && number <= math.MaxFloat64 }

// numberIn gives a cell's number without its sign, or NaN.
func (r *listReader) numberIn(row table.Row, column int) float64 {
	if column < 0 {
		return math.NaN()
	}
	text := row.Cell(column)
	return math.Abs(cell.ParseNumber(text).With(r.comma) * multipleFor(text, multipleIn(r.title(column))))
}

// A list may be of another day than the last price. So a price is doubted if it is far from the last one and the series
// was never near it, or if it is about as far as pence are from pounds.
const farFactor, unitFactor = 5, 50

// PriceWarning names the assets whose price in the list is far from those of their series, which are in the same order.
// It is empty if there are none.
func PriceWarning(assets []Asset, prices [][]float64) string {
	var doubts []string
	for i, asset := range lists.Head(assets, len(prices)) {
		if asset.Price == 0 || len(prices[i]) == 0 {
			continue
		}
		last := prices[i][len(prices[i])-1]
		factor := max(last/asset.Price, asset.Price/last)
		wasNear := asset.Price > slices.Min(prices[i])/2 && asset.Price < 2*slices.Max(prices[i])
		if factor < farFactor || factor < unitFactor && wasNear {
			continue
		}
		way := "smaller"
		if asset.Price > last {
			way = "larger"
		}
		doubts = append(doubts, fmt.Sprintf("that of %s (%.6g) is %.0f times %s than its last price (%.6g)",
			say.Quote(asset.Name), asset.Price, factor, way, last))
	}
	if doubts == nil {
		return ""
	}
	return "The list has its own prices, and " + prose.Listed(doubts, say.MostListed) + ". The shares were valued at the last prices. " +
		"If those are in another unit or currency, such as pence, the answer is wrong: convert them, or give the holdings in money."
}
