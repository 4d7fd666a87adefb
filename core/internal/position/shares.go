package position

import "slices"

// PriceBefore gives an asset's last traded price before the position's return of that index. The asset must be one of prices.
func (p *Position) PriceBefore(asset Asset, index int) float64 {
	prices, times := asset.Series.AsTraded().Prices()
	row := len(prices) - 1 - (len(p.Returns) - index)
	if p.times != nil && index > 0 {
		row, _ = slices.BinarySearch(times, p.times[index-1]+1)
		row--
	}
	return prices[max(0, row)]
}
