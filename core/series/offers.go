package series

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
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
		for _, i := range p.bestCalled(asset, byAsset[asset]) {
			options.Column = p.columns[i].Label
			if asset != "" {
				offers = append(offers, Offer{lists.Distinct(append([]string{asset, p.columns[i].Name}, p.columns[i].Aliases...)), options})
			}
		}
	}
	return offers
}
