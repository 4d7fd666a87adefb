package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/words"
)

// Offer is a series that a name in a list of holdings could stand for.
type Offer struct {
	Names   []string `json:"names"`
	Options Options  `json:"options"` // those that read it from its file
}

// ListOffers gives the series in a file: its tickers or columns, its sheets or members, and the file itself if it has only one.
// The options' Column says which of each asset's numbers is wanted. Every error is an [*Error].
func ListOffers(fileName string, data []byte, options Options) ([]Offer, error) {
	s := open(data, request{Options: options})[0]
	if s.refusal != nil {
		return nil, s.placed()
	}
	p := profileOf(s.sheet, findDates(s.table, options.DateOrigin))
	inTable := options
	inTable.Sheet, inTable.Member = s.found.Sheet, s.found.Member
	offers := p.tickerOffers(inTable)
	if offers == nil {
		offers = p.columnOffers(inTable)
	}
	isOneSeries := len(offers) <= 1 || p.hasUnnamedPrice()
	for _, name := range s.sheets {
		offers = withOffer(offers, name, options, func(o *Options) { o.Sheet, o.Member = name, s.found.Member })
	}
	for _, name := range s.members {
		offers = withOffer(offers, stem(name), options, func(o *Options) { o.Member = name })
	}
	if isOneSeries {
		offers = withOffer(offers, stem(fileName), options, func(*Options) {})
	}
	return offers, nil
}

// withOffer adds an offer under a name that no other has.
func withOffer(offers []Offer, name string, options Options, change func(*Options)) []Offer {
	if slices.ContainsFunc(offers, func(o Offer) bool { return strings.EqualFold(o.Names[0], name) }) {
		return offers
	}
	change(&options)
	return append(offers, Offer{[]string{name}, options})
}

func (p *profiles) tickerOffers(options Options) (offers []Offer) {
	if !p.mayBeLong() {
		return nil
	}
	c, err := p.choose(request{Options: options})
	if err != nil {
		return nil
	}
	collected, err := collect(c)
	if err != nil {
		return nil
	}
	tickers := collected[0].partition()
	if tickers == nil {
		return nil
	}
	for id, name := range tickers.names {
		options.Ticker = name
		offers = append(offers, Offer{lists.Distinct(append([]string{name}, tickers.aliases[id]...)), options})
	}
	return offers
}

// hasUnnamedPrice reports whether the best column is about no asset in particular, as Close is.
func (p *profiles) hasUnnamedPrice() bool {
	best, _ := p.bestOf(p.offered)
	return len(best) == 1 && p.columns[best[0]].asset() == "" && !p.datesRepeat
}

// columnOffers takes the best column of each asset, such as its close.
func (p *profiles) columnOffers(options Options) (offers []Offer) {
	columns := p.offered
	if field := p.called(options.Column); field != nil {
		columns = field
	}
	byAsset := map[string][]int{}
	assets := lists.Map(columns, func(i int) string {
		c := p.columns[i]
		asset := c.asset()
		if asset == "" && !p.hasUnnamedPrice() { // a ticker that is also a word
			asset = c.Name
		}
		byAsset[asset] = append(byAsset[asset], i)
		return asset
	})
	for _, asset := range lists.Distinct(assets) {
		best, _ := p.bestOf(byAsset[asset])
		for _, i := range best {
			options.Column = p.columns[i].Label
			if asset != "" {
				offers = append(offers, Offer{lists.Distinct(append([]string{asset, p.columns[i].Name}, p.columns[i].Aliases...)), options})
			}
		}
	}
	return offers
}

// Matched is one portfolio of a list, with the series of its assets.
type Matched struct {
	Portfolio string      `json:"portfolio"`
	Assets    []HeldAsset `json:"assets"`
	// Unmatched has the name of each asset that is held, but has no series.
	Unmatched []string `json:"unmatched"`
	Notes     []string `json:"notes"` // the list's, and those on how its names were matched
}

// HeldAsset is an asset with its size, and its place among the offers.
type HeldAsset struct {
	Name  string  `json:"name"`
	Size  float64 `json:"size"`
	Offer int     `json:"offer"`
}

// Match finds the series of a portfolio's assets. With no name, the portfolio is the list's total. Every error is an [*Error].
func (h *Holdings) Match(portfolio string, offers []Offer) (*Matched, error) {
	chosen, err := h.choose(portfolio)
	if err != nil {
		return nil, err
	}
	m := &Matched{Portfolio: chosen.Name, Assets: []HeldAsset{}, Unmatched: []string{}, Notes: append([]string{}, h.Notes...)}
	found, remarks := matchNames(h.Assets, offers)
	_, gross := chosen.sums()
	for i, size := range chosen.Sizes {
		switch name := h.Assets[i][0]; {
		case math.Abs(size) <= 1e-14*gross: // not held, or netted out
		case found[i] < 0:
			m.Unmatched = append(m.Unmatched, name)
		default:
			m.Assets = append(m.Assets, HeldAsset{name, size, found[i]})
			if remarks[i] != "" {
				m.Notes = append(m.Notes, remarks[i])
			}
		}
	}
	if gross == 0 {
		return nil, refuse(0, "Every size in the portfolio is zero, so it holds nothing.")
	}
	return m, nil
}

func (h *Holdings) choose(portfolio string) (Portfolio, *Error) {
	names := lists.Map(h.Portfolios, func(p Portfolio) string { return p.Name })
	at := slices.Index(names, cmp.Or(portfolio, names[len(names)-1]))
	if near := closest(portfolio, len(names), func(i int) []string { return names[i : i+1] }); at < 0 && len(near) == 1 {
		at = near[0]
	}
	switch {
	case at >= 0:
		return h.Portfolios[at], nil
	case len(names) == 1:
		return Portfolio{}, refuse(0, "The list has no portfolio %s. It has only one, so name none.", quote(portfolio))
	}
	return Portfolio{}, ask(0, "portfolio", names, "The list has no portfolio %s. It has %s.", quote(portfolio), quoteAll(names))
}

// plainName keeps a name's words, without the zeros that spreadsheets drop from codes. It has a space at each end of each word.
func plainName(name string) string {
	plain := lists.Map(words.Split(name), func(word string) string { return cmp.Or(strings.TrimLeft(word, "0"), "0") })
	return " " + strings.Join(plain, " ") + " "
}

// likenesses are the ways in which a series' name may stand for an asset's, the surest first.
var likenesses = []func(asset, series string) bool{
	func(asset, series string) bool { return asset == series },
	// One has an exchange or a "Ltd" after it.
	func(asset, series string) bool {
		return strings.HasPrefix(series, asset) || strings.HasPrefix(asset, series)
	},
	// A letter or two could be anything, such as a class of share.
	func(asset, series string) bool { return len(asset) > len(" AB ") && strings.Contains(series, asset) },
}

// matchNames gives each asset an offer of its own, or -1, with a remark where the match is not plain.
func matchNames(assets [][]string, offers []Offer) (found []int, remarks []string) {
	plain := func(names []string) []string {
		return lists.Filter(lists.Map(names, plainName), func(name string) bool { return name != "  " })
	}
	offered := lists.Map(offers, func(o Offer) []string { return plain(o.Names) })
	found, remarks = slices.Repeat([]int{-1}, len(assets)), make([]string, len(assets))
	taken := make([]bool, len(offers))
	for rank, isLike := range likenesses {
		for i, names := range assets {
			for _, name := range plain(names) {
				if found[i] >= 0 {
					break
				}
				like := lists.Indices(len(offers), func(offer int) bool {
					return !taken[offer] && slices.ContainsFunc(offered[offer], func(series string) bool { return isLike(name, series) })
				})
				if like == nil || rank > 0 && len(like) > 1 {
					continue
				}
				found[i], taken[like[0]] = like[0], true
				if rank > 0 {
					remarks[i] = fmt.Sprintf("The series %s was used for %s.", quote(offers[like[0]].Names[0]), quote(names[0]))
				} else if len(like) > 1 {
					remarks[i] = fmt.Sprintf("%d series are called %s, and the first was taken.", len(like), quote(names[0]))
				}
			}
		}
	}
	return found, remarks
}
