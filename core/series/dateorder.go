package series

import (
	"cmp"
	"slices"

	"tailweight/core/internal/numeric/order"
	"tailweight/core/series/internal/cell"
)

var orderTexts = []string{cell.DMY: "day, month, year", cell.MDY: "month, day, year", cell.YMD: "year, month, day"}

// trial is how a column of dates fares under one order.
type trial struct {
	order        cell.Order
	impossible   int
	rises, falls int
	longest      int64 // step
}

func (t trial) reversals() int { return min(t.rises, t.falls) }

// tryOrders gives a trial of each order, the most plausible first.
func tryOrders(rows []row) []trial {
	trials := []trial{{order: cell.DMY}, {order: cell.MDY}, {order: cell.YMD}}
	for i := range trials {
		t := &trials[i]
		previous, started := int64(0), false
		for _, row := range rows {
			now, ok := row.stamp.Unix(t.order)
			if !ok {
				t.impossible++
				continue
			}
			if started && now > previous {
				t.rises++
				t.longest = max(t.longest, now-previous)
			} else if started && now < previous {
				t.falls++
				t.longest = max(t.longest, previous-now)
			}
			previous, started = now, true
		}
	}
	order.Stable(trials, func(a, b trial) int {
		return cmp.Or(a.impossible-b.impossible, a.reversals()-b.reversals(), cmp.Compare(a.longest, b.longest))
	})
	return trials
}

// chooseOrder takes the order under which every date exists. If several do, it
// takes the one that keeps the rows in sequence, then the one with even steps.
func (e *extract) chooseOrder() (cell.Order, *Error) {
	at := slices.IndexFunc(e.rows, func(row row) bool { _, fixed := row.stamp.Fixed(); return !fixed })
	if at < 0 {
		order, _ := e.rows[0].stamp.Fixed()
		return order, nil
	}
	if given := slices.Index(cell.OrderNames, e.wanted.DateOrder); given >= 0 {
		return cell.Order(given), nil
	}
	trials := tryOrders(e.rows)
	best, rival := trials[0], trials[1]
	const moreThanAYearOfMonths = 13
	evener := best.reversals() == 0 && len(e.rows) >= moreThanAYearOfMonths && 3*best.longest < rival.longest
	switch {
	case best.impossible > 0:
		return 0, e.mixedOrders(best.order)
	case rival.impossible > 0:
		return best.order, nil
	case 5*best.reversals() < rival.reversals(), evener:
		e.note("The dates were read as %s, the only order in which they follow one another evenly.", orderTexts[best.order])
		return best.order, nil
	}
	possible := filtered(trials, func(t trial) bool { return t.impossible == 0 })
	choices := mapped(possible, func(t trial) string { return cell.OrderNames[t.order] })
	slices.Sort(choices)
	if e.rows[at].stamp.Usual && choices[0] == cell.OrderNames[cell.DMY] {
		e.note("The dates were read as %s, as is usual for their spelling.", orderTexts[cell.DMY])
		return cell.DMY, nil
	}
	if doubt := slices.IndexFunc(e.rows, func(row row) bool { return timeOf(row, best.order) != timeOf(row, rival.order) }); doubt >= 0 {
		row := e.rows[doubt]
		return 0, ask(int(row.line), "dateOrder", choices,
			"%s could be %s or %s, and no other date in the file tells which. Choose the order of day and month.",
			e.dateText(row), FormatTime(timeOf(row, best.order), false), FormatTime(timeOf(row, rival.order), false))
	}
	return best.order, nil
}

func timeOf(row row, order cell.Order) int64 {
	t, _ := row.stamp.Unix(order)
	return t
}

func (e *extract) dateText(row row) string {
	return quote(e.table.CellAt(int(row.line), e.date.column))
}

func (e *extract) mixedOrders(order cell.Order) *Error {
	odd := e.rows[slices.IndexFunc(e.rows, func(row row) bool { _, ok := row.stamp.Unix(order); return !ok })]
	return ask(int(odd.line), "dateOrder", cell.OrderNames,
		"%s is not a date in the order %s, which other rows need. "+
			"Correct the dates, or choose one order and lose the rows that do not fit it.",
		e.dateText(odd), orderTexts[order])
}
