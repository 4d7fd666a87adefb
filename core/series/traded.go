package series

import (
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/words"
)

// AsTraded gives the series of the prices that value a share: the traded closes if there are any, and otherwise
// the series itself. Its [Series.Prices] are those of the same rows.
func (s Series) AsTraded() Series {
	if s.Traded == nil {
		return s
	}
	traded := Series{Column: s.Column, Kind: s.Kind, Times: s.Times, Values: slices.Clone(s.Values)}
	for row, value := range s.Values {
		if value > 0 && s.Traded[row] > 0 {
			traded.Values[row] = s.Traded[row]
		}
	}
	return traded
}

// tradedCandidate goes by the columns' names. It gives the plain close of the asset whose adjusted one was chosen, or -1.
func (c *choice) tradedCandidate() int {
	chosen := c.columns[c.value]
	if chosen.rank < price {
		return -1
	}
	asset := chosen.asset()
	plain := lists.Filter(c.offered, func(i int) bool {
		other := &c.columns[i]
		isPrice := other.merit >= price || other.merit == rawPrice
		// A column that is called unadjusted shows that the other is adjusted.
		isPlain := other.Tags.Has(words.Unadjusted) || chosen.rank >= adjusted && other.rank < adjusted
		return i != c.value && isPrice && isPlain && !chosen.Tags.Has(words.Unadjusted) && other.asset() == asset
	})
	if at := slices.IndexFunc(plain, func(i int) bool { return c.columns[i].Tags.Has(words.Unadjusted) }); at >= 0 {
		return plain[at]
	}
	best, _ := c.bestOf(plain)
	return append(best, -1)[0]
}

// findTraded gives the candidate's prices, if they move with the series and differ from it.
func (s selection) findTraded(series Series) []float64 {
	if s.traded < 0 || series.Kind != Prices {
		return nil
	}
	traded := s.pricesIn(slices.Index(s.otherNumbers, s.traded))
	if !moveTogether(traded, series.Values) {
		return nil
	}
	filled := fillTraded(traded, series.Values)
	if lists.Count(len(traded), func(row int) bool { return series.Values[row] > 0 && traded[row] != series.Values[row] }) == 0 {
		return nil
	}
	if filled > 0 {
		s.log.note("Column %s has no price in %s. Shares are valued there at the adjusted price, "+
			"times the ratio of the two columns on a day nearby.", say.Quote(s.columns[s.traded].Label), prose.Counted(filled, "row"))
	}
	return traded
}

// moveTogether reports whether two lists of prices rise and fall together on nearly all days. They part on the days of dividends.
func moveTogether(a, b []float64) bool {
	var priced, along, against int
	for row := range a {
		if a[row] <= 0 || b[row] <= 0 {
			continue
		}
		priced++
		if row == 0 || a[row-1] <= 0 || b[row-1] <= 0 {
			continue
		}
		if product := (a[row] - a[row-1]) * (b[row] - b[row-1]); product > 0 {
			along++
		} else if product < 0 {
			against++
		}
	}
	return 2*priced > len(a) && 4*against <= along
}

// fillTraded gives a price to each row that has only an adjusted one, by the latest ratio of the two or else the first. It counts them.
func fillTraded(traded, adjusted []float64) (filled int) {
	hasBoth := func(row int) bool { return traded[row] > 0 && adjusted[row] > 0 }
	known := lists.Indices(len(traded), hasBoth)[0]
	for row := range traded {
		if hasBoth(row) {
			known = row
		} else if adjusted[row] > 0 {
			traded[row] = min(adjusted[row]*(traded[known]/adjusted[known]), math.MaxFloat64)
			filled++
		}
	}
	return filled
}
