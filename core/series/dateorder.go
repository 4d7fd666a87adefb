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
	order                cell.Order
	impossible, firstOdd int // the number of dates that do not exist, and the line of the first
	rises, falls         int
	longest              int64 // step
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
				t.impossible, t.firstOdd = t.impossible+1, cmp.Or(t.firstOdd, int(row.line))
				continue
			}
			if started && now > previous {
				t.rises, t.longest = t.rises+1, max(t.longest, now-previous)
			} else if started && now < previous {
				t.falls, t.longest = t.falls+1, max(t.longest, previous-now)
			}
			previous, started = now, true
		}
	}
	order.Stable(trials, func(a, b trial) int {
		return cmp.Or(a.impossible-b.impossible, a.reversals()-b.reversals(), cmp.Compare(a.longest, b.longest))
	})
	return trials
}

// hasOpenOrder reports whether the spelling of a row's date allows several orders.
func (r row) hasOpenOrder() bool {
	_, fixed := r.stamp.Fixed()
	return !fixed
}

func timeOf(stamp cell.Stamp, order cell.Order) int64 {
	t, _ := stamp.Unix(order)
	return t
}

// chooseOrder takes the order under which every date exists. If several do, it
// takes the one that keeps the rows in sequence, then the one with even steps.
func (c choice) chooseOrder(rows []row, log *account) (cell.Order, *Error) {
	at := slices.IndexFunc(rows, row.hasOpenOrder)
	if at < 0 {
		order, _ := rows[0].stamp.Fixed()
		return order, nil
	}
	if given := slices.Index(cell.OrderNames, c.wanted.DateOrder); given >= 0 {
		return cell.Order(given), nil
	}
	const moreThanAYearOfMonths = 13
	trials := tryOrders(rows)
	best, rival := trials[0], trials[1]
	evener := best.reversals() == 0 && len(rows) >= moreThanAYearOfMonths && 3*best.longest < rival.longest
	possible := filtered(trials, func(t trial) bool { return t.impossible == 0 })
	choices := mapped(possible, func(t trial) string { return cell.OrderNames[t.order] })
	slices.Sort(choices)
	doubt := slices.IndexFunc(rows, func(r row) bool { return timeOf(r.stamp, best.order) != timeOf(r.stamp, rival.order) })
	switch {
	case best.impossible > 0:
		return 0, ask(best.firstOdd, "dateOrder", cell.OrderNames, "%s is not a date in the order %s, which other rows need. "+
			"Correct the dates, or choose one order and lose the rows that do not fit it.",
			c.quoteCell(best.firstOdd, c.date.column), orderTexts[best.order])
	case rival.impossible > 0:
	case 5*best.reversals() < rival.reversals(), evener:
		log.note("The dates were read as %s, the only order in which they follow one another evenly.", orderTexts[best.order])
	case rows[at].stamp.Usual && choices[0] == cell.OrderNames[cell.DMY]:
		log.note("The dates were read as %s, as is usual for their spelling.", orderTexts[cell.DMY])
		return cell.DMY, nil
	case doubt >= 0:
		line, stamp := int(rows[doubt].line), rows[doubt].stamp
		return 0, ask(line, "dateOrder", choices,
			"%s could be %s or %s, and no other date in the file tells which. Choose the order of day and month.",
			c.quoteCell(line, c.date.column), isoDate(timeOf(stamp, best.order)), isoDate(timeOf(stamp, rival.order)))
	}
	return best.order, nil
}
