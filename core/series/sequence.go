package series

import (
	"cmp"
	"slices"
	"time"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
)

// orderRows gives the rows their times and puts them in order, one for each time.
func (c *choice) orderRows(rows []row, log *account) ([]row, *Error) {
	if c.date == nil {
		return rows, nil
	}
	if c.table.Exact {
		rows = undoSwaps(rows, log)
	}
	order, err := c.chooseOrder(rows, log)
	if err != nil {
		return nil, err
	}
	log.used.DateOrder = cell.OrderNames[order]
	first, earlier := rows[0].stamp, len(log.skipped[misdated])
	rows = log.keep(rows, func(i int) reason {
		time, exists := rows[i].stamp.Unix(order)
		rows[i].time = time
		return misdated.when(!exists)
	})
	if lines := log.skipped[misdated][earlier:]; tooMany(lines, rows) {
		return nil, ask(lines[0], "dateOrder", cell.OrderNames, "%s is not a date in the order %s. Choose another order.",
			c.quoteCell(lines[0], c.date.column), orderTexts[order])
	}
	if first.ShortYear {
		joinCenturies(rows)
	}
	rows = sortRows(rows, log)
	times := c.timesOf(rows)
	if first.ShortYear {
		log.note("The years have two digits, and were read as %.4s to %.4s.", isoDate(times[0]), isoDate(times[len(times)-1]))
	}
	if moved := cell.MoveEvenings(times, first.UTC); moved > 0 {
		log.note("The times look like local midnights written in another zone, such as 23:00 UTC for Berlin. "+
			"So %s were moved to the next day.", prose.Counted(moved, "date"))
	}
	return c.merge(rows, times, log)
}

// timesOf gives nil without dates.
func (c *choice) timesOf(rows []row) []int64 {
	if c.date == nil {
		return nil
	}
	return fromRows(rows, func(r *row) int64 { return r.time })
}

func isoDate(t int64) string { return FormatTime(t, false) }

// joinCenturies moves back by a century the two-digit years that lead up to 1950.
func joinCenturies(rows []row) {
	const ninetyYears = 90 * 365 * secondsPerDay
	leaps := lists.Indices(len(rows)-1, func(i int) bool { return (rows[i+1].time-rows[i].time)/ninetyYears != 0 })
	if len(leaps) != 1 { // with more, the rows are in no order
		return
	}
	earlier := rows[leaps[0]+1:]
	if earlier[0].time < rows[leaps[0]].time {
		earlier = rows[:leaps[0]+1]
	}
	for i, r := range earlier {
		earlier[i].time = time.Unix(r.time, 0).UTC().AddDate(-100, 0, 0).Unix()
	}
}

// sortRows keeps rows of one time in their order, or turns them round with the rest.
func sortRows(rows []row, log *account) []row {
	falls := func(i int) bool { return rows[i+1].time < rows[i].time }
	if lists.Count(len(rows)-1, falls) > lists.Count(len(rows)-1, func(i int) bool { return rows[i+1].time > rows[i].time }) {
		slices.Reverse(rows)
		log.note("The rows run from newest to oldest, so their order was reversed.")
	}
	odd := lists.Indices(len(rows)-1, falls)
	if odd == nil {
		return rows
	}
	log.warn("The rows were not in order of date, first at line %d, and were sorted. Check that the dates were read correctly.",
		rows[odd[0]+1].line)
	// A time and a place fit in one number, and a sort of numbers is in the download already.
	const places = 1 << 24
	keys := make([]int64, len(rows))
	for i, r := range rows {
		keys[i] = r.time*places + int64(i)
	}
	slices.Sort(keys)
	return lists.Map(keys, func(key int64) row { return rows[key&(places-1)] })
}

// merge keeps the last row of each of the times. Times of day count only if days commonly have several.
func (c *choice) merge(rows []row, times []int64, log *account) ([]row, *Error) {
	slots := lists.Map(times, func(t int64) int64 { return t - cell.TimeOfDay(t) })
	intraday := 5*lists.Count(len(times)-1, func(i int) bool { return times[i+1] != times[i] && slots[i+1] == slots[i] }) > len(times)
	if intraday {
		slots = times
	}
	var disputed []int64
	rows = log.keep(rows, func(i int) reason {
		rows[i].time = slots[i]
		switch {
		case i+1 == len(slots) || slots[i+1] != slots[i]:
			return kept
		case rows[i+1].number.Point == rows[i].number.Point:
			return repeated
		case times[i+1] != times[i]:
			return earlierInDay
		}
		disputed = append(disputed, slots[i])
		return conflicting
	})
	disputed = slices.Compact(disputed)
	dates := say.Few(disputed, func(t int64) string { return FormatTime(t, intraday) })
	if lines := log.skipped[conflicting]; disputed != nil && !intraday && len(lines) >= 3 && 2*len(lines) > len(rows) {
		return nil, ask(lines[0], "dateColumn", c.dateChoices(-1), "Dates repeat with different values (%s), and no column tells the "+
			"rows apart. Keep one series in the file, or go without dates if it is one series, oldest first.", dates)
	}
	rows = c.checkLastPeriod(rows, log)
	if disputed != nil {
		log.warnAt(log.skipped[conflicting], "Rows with the same date disagree on %s (%s). The later row of each was kept.",
			prose.Counted(len(disputed), "date"), dates)
	}
	return rows, nil
}

// checkLastPeriod looks for the row that vendors add to a weekly or monthly file
// for the latest day, whose period the row before it already covers.
func (c *choice) checkLastPeriod(rows []row, log *account) []row {
	times, last := c.timesOf(rows), len(rows)-1
	if last < 5 {
		return rows
	}
	before, final := time.Unix(times[last-1], 0).UTC(), time.Unix(times[last], 0).UTC()
	period, days := Series{Times: times[:last]}.Period(), (times[last]-times[last-1])/secondsPerDay
	same := rows[last].number.Point == rows[last-1].number.Point
	// A row dated by its week's start may be of any weekday.
	inWeek := days < 7 && (same && days < 6 || before.Weekday() < final.Weekday() && before.Weekday() <= time.Monday)
	inMonth := before.Month() == final.Month() && days < 31 && (same || before.Day() <= 4)
	within := period == "week" && inWeek || period == "month" && inMonth
	if within && same {
		log.skip(repeatsPeriod, int(rows[last].line))
		return rows[:last]
	} else if within {
		log.warnAt([]int{int(rows[last].line)}, "The last row (%s) falls in the same %s as the one before it, "+
			"so the last return covers less than a %[2]s. Remove the row if it repeats that %[2]s.", isoDate(times[last]), period)
	}
	return rows
}

// undoSwaps mends the dates that a spreadsheet turned round on opening a file:
// it read those up to the twelfth with day and month exchanged, and left the rest as text.
func undoSwaps(rows []row, log *account) []row {
	fixed := lists.Indices(len(rows), func(i int) bool { return !rows[i].hasOpenOrder() })
	if len(fixed) == 0 || len(fixed) == len(rows) {
		return rows
	}
	mended := slices.Clone(rows)
	for _, i := range fixed {
		mended[i].stamp = rows[i].stamp.Swapped()
	}
	if slices.ContainsFunc(fixed, func(i int) bool { return !mended[i].stamp.Valid() }) ||
		tryOrders(mended)[0].reversals() > 0 || tryOrders(rows)[0].reversals() == 0 {
		return rows
	}
	log.warn("A spreadsheet had exchanged day and month in %s and left the others as text. "+
		"They were exchanged back, which puts every row in sequence.", prose.Counted(len(fixed), "date"))
	return mended
}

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
func (r *row) hasOpenOrder() bool {
	_, fixed := r.stamp.Fixed()
	return !fixed
}

func timeOf(stamp cell.Stamp, order cell.Order) int64 {
	t, _ := stamp.Unix(order)
	return t
}

// chooseOrder takes the order under which every date exists. If several do, it
// takes the one that keeps the rows in sequence, then the one with even steps.
func (c *choice) chooseOrder(rows []row, log *account) (cell.Order, *Error) {
	at := 0
	for at < len(rows) && !rows[at].hasOpenOrder() {
		at++
	}
	if at == len(rows) {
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
	possible := lists.Filter(trials, func(t trial) bool { return t.impossible == 0 })
	choices := lists.Map(possible, func(t trial) string { return cell.OrderNames[t.order] })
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
