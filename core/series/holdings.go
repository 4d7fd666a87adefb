package series

import (
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/holdings"
	"tailweight/core/series/internal/say"
)

// What the sizes in a list of holdings are.
const (
	InShares  = "shares"
	InMoney   = "money"
	InWeights = "weights" // as shares of one
)

// Holdings is a list of what one or more portfolios hold.
type Holdings struct {
	Unit string `json:"unit"`
	// Assets has each asset's name, and then what other columns call it.
	Assets [][]string `json:"assets"`
	// Portfolios ends with their total, if there are several.
	Portfolios []Portfolio `json:"portfolios"`
	Notes      []string    `json:"notes"`
	// Guessed names the portfolio to use if none is asked for, where they may be alternatives, such as today's and a new one.
	Guessed string `json:"guessed,omitempty"`
	// Prices has what a list of shares says that one of each asset is worth, or 0. It is nil if the list has no prices.
	Prices []float64 `json:"prices,omitempty"`
}

// Portfolio has a size for each of a list's assets, negative if it is short.
type Portfolio struct {
	Name  string    `json:"name"`
	Sizes []float64 `json:"sizes"`
}

// ReadHoldings reads a list of holdings from a file of any form that [Read] takes. The unit is guessed if it is empty.
// With a nil error, the list is nil if onlyPlain is set and the file could as well be a series. Every error is an [*Error].
func ReadHoldings(data []byte, unit string, onlyPlain bool) (*Holdings, error) {
	units := []string{InShares, InMoney, InWeights}
	if unit != "" && !slices.Contains(units, unit) {
		return nil, ask(0, "holdings-in", units, "The unit %s is not known. Choose shares, money or weights.", say.Quote(unit))
	}
	first := open(data, request{Options: Options{Direction: down}})[0]
	best := first.readList(unit, onlyPlain)
	// The likeliest table of a workbook or an archive is its prices or its summary, so the list may be in another.
	isSeries := best.merit == noList && first.refusal == nil && (first.table.HasDates() || first.lines >= 2*fewValues)
	for _, options := range first.otherTables() {
		if best.merit == headedList || onlyPlain && isSeries {
			break
		}
		other := open(data, request{Options: options})[0].readList(unit, onlyPlain)
		mayBeSeries := onlyPlain && best.merit == noList && other.merit != headedList
		if other.isLikelierThan(best) && !mayBeSeries {
			best = other
		}
	}
	switch {
	case best.refusal != nil:
		return nil, best.refusal
	case best.list != nil || onlyPlain:
		return best.list, nil
	case first.refusal != nil:
		return nil, first.placed()
	}
	return nil, refuse(0, "This is not a list of holdings. It needs a column of names, and one of counts, amounts or weights, "+
		"in at most %s rows.", prose.Grouped(holdings.MostRows))
}

// Matched is one portfolio of a list, with the series of its assets.
type Matched struct {
	Portfolio string      `json:"portfolio"`
	Assets    []HeldAsset `json:"assets"`
	// Unmatched has the name of each asset that is held, but has no series.
	Unmatched []string `json:"unmatched"`
	Notes     []string `json:"notes"` // the list's, and those on how its names were matched
	// Warnings has those of the notes that tell of a guess which changes the answer.
	Warnings []string `json:"warnings,omitempty"`

	// Weights, Shares and Amount are the position in Assets, as the engine's options of those names take it.
	// A list in money gives weights and an amount, which counts shorts by their size.
	Weights []float64 `json:"weights,omitempty"`
	Shares  []float64 `json:"shares,omitempty"`
	Amount  *float64  `json:"amount,omitempty"`
}

// HeldAsset is an asset with its size, and its place among the offers.
type HeldAsset struct {
	Name  string  `json:"name"`
	Size  float64 `json:"size"`
	Offer int     `json:"offer"`
	// Price is that of one share as the list has it, or 0.
	Price float64 `json:"price,omitempty"`
}

// Match finds the series of a portfolio's assets. With no name, the portfolio is the one that was guessed,
// or else the list's total. Every error is an [*Error].
func (h *Holdings) Match(portfolio string, offers []Offer) (*Matched, error) {
	list := holdings.List{Unit: h.Unit, Assets: h.Assets, Guessed: h.Guessed, Prices: h.Prices}
	list.Portfolios = lists.Map(h.Portfolios, func(p Portfolio) holdings.Portfolio { return holdings.Portfolio(p) })
	chosen, found := list.Choose(portfolio)
	switch names := list.Names(); {
	case !found && len(names) == 1:
		return nil, refuse(0, "The list has no portfolio %s. It has only one, so name none.", say.Quote(portfolio))
	case !found:
		return nil, ask(0, "portfolio", names, "The list has no portfolio %s. It has %s.", say.Quote(portfolio), say.QuoteFew(names))
	}
	match, why := list.Match(chosen, lists.Map(offers, func(o Offer) []string { return o.Names }))
	if why != nil {
		return nil, errorOf(why)
	}
	m := &Matched{
		Portfolio: chosen.Name, Assets: []HeldAsset{},
		Unmatched: append([]string{}, match.Unmatched...), Notes: append([]string{}, slices.Concat(h.Notes, match.Notes)...),
	}
	for _, asset := range match.Assets {
		m.Assets = append(m.Assets, HeldAsset(asset))
	}
	if which := list.SayWhich(chosen.Name); which != "" {
		m.Notes = append(m.Notes, which)
		if portfolio == "" && h.Guessed != "" {
			m.Warnings = []string{which}
		}
	}
	m.Weights, m.Shares, m.Amount = list.Position(match.Assets)
	return m, nil
}

// PriceWarning compares the list's own prices with the series that were read for Assets, in their order.
// It is empty unless some are far apart, as pence and pounds are.
func (m *Matched) PriceWarning(held []Series) string {
	return holdings.PriceWarning(
		lists.Map(m.Assets, func(a HeldAsset) holdings.Asset { return holdings.Asset(a) }),
		lists.Map(held, func(s Series) []float64 {
			prices, _ := s.AsTraded().Prices()
			return prices
		}),
	)
}
