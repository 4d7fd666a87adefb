package position

import "slices"

// Origin says which of an asset's values each of the position's returns comes from.
type Origin struct {
	// Bounds holds indices of the series' values. Return t runs from the value at Bounds[t] to the one at Bounds[t+1].
	// In a column of returns, it takes in those after the first of the two, up to the second.
	Bounds []int
	// Times holds each value's time, as it was matched with the other assets'. It is nil without dates.
	Times []int64
	// HoldsLogs is set if the values are log returns.
	HoldsLogs bool
}

// Origins gives the origin of each of the assets that the position was built from.
func (p *Position) Origins(assets []Asset) []Origin {
	columns, origins := make([]column, len(assets)), make([]Origin, len(assets))
	for i, asset := range assets {
		columns[i] = newColumn(asset, p.simple)
		columns[i].times = slices.Clone(columns[i].times)
		if asset.Series.Times == nil {
			columns[i].times = rowNumbers(asset.Series)
		}
	}
	new(Position).matchPeriods(assets, columns)
	common := commonTimes(columns)
	for i, asset := range assets {
		var bounds []int
		rows, times := rowNumbers(asset.Series), slices.Clone(asset.Series.Times)
		for _, t := range common {
			at, _ := slices.BinarySearch(columns[i].times, t)
			bounds = append(bounds, int(rows[at]))
			if times != nil {
				times[rows[at]] = t
			}
		}
		if len(bounds) == len(p.Returns) {
			bounds = append([]int{bounds[0] - 1}, bounds...)
		}
		origins[i] = Origin{bounds, times, asset.HasReturns() && asset.givesLogReturns(p.simple)}
	}
	return origins
}
