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
	s, layout := first, first.findList(unit)
	// The likeliest table of a workbook or an archive is its prices, so the list may be in another.
	for _, options := range first.otherTables() {
		if layout == nil && !onlyPlain {
			s = open(data, request{Options: options})[0]
			layout = s.findList(unit)
		}
	}
	switch {
	case onlyPlain && (layout == nil || !layout.IsPlain(areReturns)):
		return nil, nil
	case layout == nil && first.refusal != nil:
		return nil, first.placed()
	case layout == nil:
		return nil, refuse(0, "This is not a list of holdings. It needs a column of names, and one of counts, amounts or weights, "+
			"in at most %s rows.", prose.Grouped(holdings.MostRows))
	}
	list, why := layout.Read(unit)
	if why != nil {
		return nil, errorOf(why)
	}
	portfolios := lists.Map(list.Portfolios, func(p holdings.Portfolio) Portfolio { return Portfolio(p) })
	return &Holdings{list.Unit, list.Assets, portfolios, append([]string{}, slices.Concat(s.notes, s.warnings, list.Notes)...)}, nil
}

func areReturns(numbers []float64, rows int) bool { return rows >= enoughRows && swings(numbers) }

func (s source) findList(unit string) *holdings.Layout {
	if s.refusal != nil || s.lines > holdings.MostRows {
		return nil
	}
	return holdings.Find(s.table, unit)
}

// otherTables gives the options that open the first sheets and members of a source's file.
func (s source) otherTables() (others []Options) {
	const most = 20
	for _, name := range s.sheets {
		others = append(others, Options{Direction: down, Sheet: name, Member: s.found.Member})
	}
	for _, name := range s.members {
		others = append(others, Options{Direction: down, Member: name})
	}
	return lists.Head(others, most)
}

// Matched is one portfolio of a list, with the series of its assets.
type Matched struct {
	Portfolio string      `json:"portfolio"`
	Assets    []HeldAsset `json:"assets"`
	// Unmatched has the name of each asset that is held, but has no series.
	Unmatched []string `json:"unmatched"`
	Notes     []string `json:"notes"` // the list's, and those on how its names were matched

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
}

// Match finds the series of a portfolio's assets. With no name, the portfolio is the list's total. Every error is an [*Error].
func (h *Holdings) Match(portfolio string, offers []Offer) (*Matched, error) {
	list := holdings.List{Unit: h.Unit, Assets: h.Assets}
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
	m.Weights, m.Shares, m.Amount = list.Position(match.Assets)
	return m, nil
}
