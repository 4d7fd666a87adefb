package series

import (
	"cmp"
	"slices"
	"time"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
)

// point is a dated row.
type point struct {
	time int64
	row  int32
}

// orderRows puts the rows in order of time, one for each time.
func (e *extract) orderRows() *Error {
	if e.date == nil {
		return nil
	}
	e.undoSwaps()
	order, err := e.chooseOrder()
	if err != nil {
		return err
	}
	e.used.DateOrder = cell.OrderNames[order]
	points := make([]point, 0, len(e.rows))
	first, earlier := e.rows[0], len(e.skipped[misdated])
	e.keep(func(row *row) reason {
		t, ok := row.stamp.Unix(order)
		if !ok {
			return misdated
		}
		points = append(points, point{t, int32(len(points))})
		return kept
	})
	if lines := e.skipped[misdated][earlier:]; e.tooMany(len(lines)) {
		return ask(int(lines[0]), "dateOrder", cell.OrderNames, "%s is not a date in the order %s. Choose another order.",
			e.dateText(row{line: lines[0]}), orderTexts[order])
	}
	if first.stamp.ShortYear {
		joinCenturies(points)
	}
	e.sort(points)
	if first.stamp.ShortYear {
		e.note("The years have two digits, and were read as %.4s to %.4s.",
			FormatTime(points[0].time, false), FormatTime(points[len(points)-1].time, false))
	}
	times := mapped(points, func(p point) int64 { return p.time })
	if moved := cell.MoveEvenings(times, first.stamp.UTC); moved > 0 {
		e.note("The times look like local midnights written in another zone, such as 23:00 UTC for Berlin. "+
			"So %s were moved to the next day.",
			prose.Counted(moved, "date"))
		for i := range points {
			points[i].time = times[i]
		}
	}
	return e.merge(points)
}

// joinCenturies moves back by a century the two-digit years that lead up to 1950.
func joinCenturies(points []point) {
	const ninetyYears = 90 * 365 * secondsPerDay
	var earlier []point
	for i := 1; i < len(points); i++ {
		step := points[i].time - points[i-1].time
		switch {
		case max(step, -step) < ninetyYears:
		case earlier != nil:
			return // the rows are in no order
		case step < 0:
			earlier = points[:i]
		default:
			earlier = points[i:]
		}
	}
	for i, p := range earlier {
		earlier[i].time = time.Unix(p.time, 0).UTC().AddDate(-100, 0, 0).Unix()
	}
}

func (e *extract) sort(points []point) {
	trend := 0
	for i, p := range points[1:] {
		trend += cmp.Compare(p.time, points[i].time)
	}
	if trend < 0 {
		slices.Reverse(points)
		e.note("The rows run from newest to oldest, so they were turned round.")
	}
	for i, p := range points[1:] {
		if p.time < points[i].time {
			e.warn("The rows were not in order of date, first at line %d, and were sorted. Check that the dates were read rightly.",
				e.rows[p.row].line)
			direction := int32(cmp.Compare(2*trend+1, 0))
			slices.SortFunc(points, func(a, b point) int {
				return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(direction*a.row, direction*b.row))
			})
			return
		}
	}
}

func midnight(t int64) int64 { return t - (t%secondsPerDay+secondsPerDay)%secondsPerDay }

// merge keeps the last row of each time. Times of day count only if days
// commonly have several.
func (e *extract) merge(points []point) *Error {
	laterInDay := 0
	for i, p := range points[1:] {
		if before := points[i].time; p.time != before && midnight(p.time) == midnight(before) {
			laterInDay++
		}
	}
	intraday := 5*laterInDay > len(points)
	slot := midnight
	if intraday {
		slot = func(t int64) int64 { return t }
	}
	rows, times := make([]row, 0, len(points)), make([]int64, 0, len(points))
	var disputed []int64
	for i, p := range points {
		this := e.rows[p.row]
		if i+1 == len(points) || slot(points[i+1].time) != slot(p.time) {
			rows, times = append(rows, this), append(times, slot(p.time))
			continue
		}
		switch next := points[i+1]; {
		case e.rows[next.row].number.Point == this.number.Point:
			e.skipped.add(repeated, this.line)
		case next.time != p.time:
			e.skipped.add(earlierInDay, this.line)
		default:
			e.skipped.add(conflicting, this.line)
			disputed = append(disputed, slot(p.time))
		}
	}
	e.rows, e.series.Times = rows, times
	e.checkLastPeriod()
	disputed = slices.Compact(disputed)
	if disputed == nil {
		return nil
	}
	dates := listed(len(disputed), func(i int) string { return FormatTime(disputed[i], intraday) })
	if lines := e.skipped[conflicting]; !intraday && len(lines) >= 3 && 2*len(lines) > len(rows) {
		return ask(int(lines[0]), "dateColumn", e.dateChoices(-1),
			"Dates repeat with different values (%s), and no column tells the rows apart. "+
				"Keep one series in the file, or go without dates if it is one series, oldest first.", dates)
	}
	e.warn("Rows with the same date disagree on %s (%s). The later row of each was kept.", prose.Counted(len(disputed), "date"), dates)
	return nil
}

// checkLastPeriod looks for the row that vendors add to a weekly or monthly file
// for the latest day, whose period the row before it already covers.
func (e *extract) checkLastPeriod() {
	times, last := e.series.Times, len(e.rows)-1
	if last < 5 {
		return
	}
	before, final := time.Unix(times[last-1], 0).UTC(), time.Unix(times[last], 0).UTC()
	period, within := Series{Times: times[:last]}.Period(), false
	same := e.rows[last].number.Point == e.rows[last-1].number.Point
	switch days := (times[last] - times[last-1]) / secondsPerDay; period {
	case "week": // a row dated by its week's start may be of any weekday
		within = days < 7 && (same && days < 6 || before.Weekday() < final.Weekday() && before.Weekday() <= time.Monday)
	case "month":
		within = before.Month() == final.Month() && days < 31 && (same || before.Day() <= 4)
	}
	switch {
	case within && same:
		e.skipped.add(repeatsPeriod, e.rows[last].line)
		e.rows, e.series.Times = e.rows[:last], times[:last]
	case within:
		e.warn("The last row (%s) falls in the same %s as the one before it, so the last return covers less than a %[2]s. "+
			"Remove the row if it repeats that %[2]s.",
			FormatTime(times[last], false), period)
	}
}

// undoSwaps mends the dates that a spreadsheet turned round on opening a file:
// it read those up to the twelfth with day and month exchanged, and left the rest as text.
func (e *extract) undoSwaps() {
	if !e.table.Exact || !slices.ContainsFunc(e.rows, func(row row) bool { _, fixed := row.stamp.Fixed(); return !fixed }) {
		return
	}
	rows, count := slices.Clone(e.rows), 0
	for i := range rows {
		if _, fixed := rows[i].stamp.Fixed(); fixed {
			swapped, possible := rows[i].stamp.Swapped()
			if !possible {
				return
			}
			rows[i].stamp, count = swapped, count+1
		}
	}
	if count > 0 && tryOrders(rows)[0].reversals() == 0 && tryOrders(e.rows)[0].reversals() > 0 {
		e.rows = rows
		e.warn("A spreadsheet had exchanged day and month in %s and left the others as text. "+
			"They were exchanged back, which puts every row in sequence.",
			prose.Counted(count, "date"))
	}
}
