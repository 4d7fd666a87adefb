package holdings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// Match is one portfolio of a list, with the series of its assets.
type Match struct {
	Assets    []Asset
	Unmatched []string
	Notes     []string // on how the names were matched
}

// Asset is a holding with its place among the offers.
type Asset struct {
	Name  string
	Size  float64
	Offer int
	Price float64 // the list's own, or 0
}

// Match finds the series of a portfolio's assets. Each offer is the names of one series.
func (l List) Match(portfolio Portfolio, offers [][]string) (m Match, err *table.Refusal) {
	_, gross := portfolio.sums()
	if gross == 0 {
		return m, table.Refuse(0, "Every size in the portfolio is zero, so it holds nothing.")
	}
	found, remarks := matchNames(l.Assets, offers)
	for i, size := range portfolio.Sizes {
		switch name := l.Assets[i][0]; {
		case math.Abs(size) <= 1e-14*gross: // not held, or netted out
		case found[i] < 0:
			m.Unmatched = append(m.Unmatched, name)
		default:
			m.Assets = append(m.Assets, Asset{name, size, found[i], l.priceOf(i)})
			if remarks[i] != "" {
				m.Notes = append(m.Notes, remarks[i])
			}
		}
	}
	return m, nil
}

func (l List) priceOf(asset int) float64 {
	if asset < len(l.Prices) {
		return l.Prices[asset]
	}
	return 0
}

// Position gives the sizes of some assets as an analysis takes them: counts of shares, or else weights.
// Amounts of money become weights, and the amount is their sum, with shorts counted by their size.
func (l List) Position(assets []Asset) (weights, shares []float64, amount *float64) {
	sizes := lists.Map(assets, func(a Asset) float64 { return a.Size })
	switch {
	case len(assets) == 0:
		return nil, nil, nil
	case l.Unit == InWeights:
		return sizes, nil, nil
	case l.Unit == InShares:
		return nil, sizes, nil
	}
	_, gross := Portfolio{Sizes: sizes}.sums()
	return lists.Map(sizes, func(size float64) float64 { return size / gross }), nil, &gross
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
func matchNames(assets, offers [][]string) (found []int, remarks []string) {
	plain := func(names []string) []string {
		return lists.Filter(lists.Map(names, plainName), func(name string) bool { return name != "  " })
	}
	offered := lists.Map(offers, plain)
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
					remarks[i] = fmt.Sprintf("The series %s was used for %s.", say.Quote(offers[like[0]][0]), say.Quote(names[0]))
				} else if len(like) > 1 {
					remarks[i] = fmt.Sprintf("%d series are called %s, and the first was taken.", len(like), say.Quote(names[0]))
				}
			}
		}
	}
	return found, remarks
}
