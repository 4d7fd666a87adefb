package position

import (
	"fmt"
	"slices"

	"tailweight/core/internal/prose"
)

// datesLost warns if the returns from one index up to another leave out over a tenth of an asset's dates.
// Different holidays cost less than that. Dates outside the window do not touch its returns, and a note counts them.
// But an asset that ends long before the others is likely to be the wrong file.
func (p *Position) datesLost(from, to int) string {
	if len(p.columns) < 2 || from >= to {
		return ""
	}
	skipped := len(p.commonTimes) - len(p.Returns)
	common := p.commonTimes[from : to+skipped]
	first, last := common[0], common[len(common)-1]
	var within, after loss
	for i, c := range p.columns {
		start, _ := slices.BinarySearch(c.times, first)
		end, _ := slices.BinarySearch(c.times, last+1)
		within.offer(i, end-start-len(common))
		after.offer(i, len(c.times)-end)
	}
	switch {
	case 10*within.dates > within.dates+len(common):
		return fmt.Sprintf("%s loses %s of its %s dates from %s to %s, because another asset has no value on them. "+
			"Some returns therefore cover more than one step, which can overstate the risk. Check that the dates mean the same in every file.",
			p.Components[within.asset].Name, prose.Grouped(within.dates), prose.Grouped(within.dates+len(common)), p.Date(from), p.Date(to-1))
	case to == len(p.Returns) && 4*after.dates > after.dates+len(p.commonTimes):
		return fmt.Sprintf("%s loses its last %s, because another asset ends earlier. So only the data up to %s is used.",
			p.Components[after.asset].Name, prose.Counted(after.dates, "date"), p.Date(to-1))
	}
	return ""
}

// loss holds the asset that loses the most dates.
type loss struct{ asset, dates int }

func (l *loss) offer(asset, dates int) {
	if dates > l.dates {
		*l = loss{asset, dates}
	}
}
