package cell

import (
	"math"
	"slices"
)

// Marks counts the cells that only one decimal mark can read.
type Marks struct{ Point, Comma int }

// Add counts a cell.
func (m *Marks) Add(n Number) {
	noPoint, noComma := math.IsNaN(n.Point), math.IsNaN(n.Comma)
	if noComma && !noPoint {
		m.Point++
	} else if noPoint && !noComma {
		m.Comma++
	}
}

// HasPercent reports whether any of some cells has a percent sign.
func HasPercent(cells []Number) bool {
	return slices.ContainsFunc(cells, func(n Number) bool { return n.Percent })
}
