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

// settleDates puts the rows in order of time, one for each time.
func (r *reader) settleDates() *Error {
	if r.date == nil {
		return nil
	}
	r.undoSwaps()
	order, err := r.chooseOrder()
	if err != nil {
		return err
	}
	r.Used.DateOrder = cell.OrderNames[order]
	points := make([]point, 0, len(r.rows))
	first, earlier := r.rows[0], len(r.skipped[misdated])
	r.keep(func(row *row) reason {
		t, ok := row.stamp.Unix(order)
		if !ok {
			return misdated
		}
		points = append(points, point{t, int32(len(points))})
		return kept
	})
	if lines := r.skipped[misdated][earlier:]; r.tooMany(len(lines)) {
		return ask(int(lines[0]), "dateOrder", cell.OrderNames, "%s is not a date in the order %s. Choose another order.", r.dateText(row{line: lines[0]}), orderTexts[order])
	}
	if first.stamp.ShortYear {
		joinCenturies(points)
	}
	r.sort(points)
	if first.stamp.ShortYear {
		r.note("The years have two digits, and were read as %.4s to %.4s.", FormatTime(points[0].time, false), FormatTime(points[len(points)-1].time, false))
	}
	r.moveEvenings(points, first.stamp.UTC)
	return r.merge(points)
}

func (r *reader) moveEvenings(points []point, inUTC bool) {
	times := make([]int64, len(points))
	for i, p := range points {
		times[i] = p.time
	}
	if moved := cell.MoveEvenings(times, inUTC); moved > 0 {
		r.note("The times look like local midnights written in another zone, such as 23:00 UTC for Berlin. So %s were moved to the next day.",
			prose.Counted(moved, "date"))
	}
	for i := range points {
		points[i].time = times[i]
	}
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

func (r *reader) sort(points []point) {
	trend := 0
	for i, p := range points[1:] {
		trend += cmp.Compare(p.time, points[i].time)
	}
	if trend < 0 {
		slices.Reverse(points)
		r.note("The rows run from newest to oldest, so they were turned round.")
	}
	for i, p := range points[1:] {
		if p.time < points[i].time {
			r.warn("The rows were not in order of date, first at line %d, and were sorted. Check that the dates were read rightly.", r.rows[p.row].line)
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
func (r *reader) merge(points []point) *Error {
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
		this := r.rows[p.row]
		if i+1 == len(points) || slot(points[i+1].time) != slot(p.time) {
			rows, times = append(rows, this), append(times, slot(p.time))
			continue
		}
		switch next := points[i+1]; {
		case r.rows[next.row].number.Point == this.number.Point:
			r.skipped.add(repeated, this.line)
		case next.time != p.time:
			r.skipped.add(earlierInDay, this.line)
		default:
			r.skipped.add(conflicting, this.line)
			disputed = append(disputed, slot(p.time))
		}
	}
	r.rows, r.Series.Times = rows, times
	r.checkLastPeriod()
	if disputed = slices.Compact(disputed); disputed == nil {
		return nil
	}
	dates := listed(len(disputed), func(i int) string { return FormatTime(disputed[i], intraday) })
	if lines := r.skipped[conflicting]; !intraday && len(lines) >= 3 && 2*len(lines) > len(rows) {
		return ask(int(lines[0]), "dateColumn", append(slices.Clone(r.DateColumns), noDates),
			"Dates repeat with different values (%s), and no column tells the rows apart. Keep one series in the file, or go without dates if it is one series, oldest first.", dates)
	}
	r.warn("Rows with the same date disagree on %s (%s). The later row of each was kept.", prose.Counted(len(disputed), "date"), dates)
	return nil
}

// checkLastPeriod looks for the row that vendors add to a weekly or monthly file
// for the latest day, whose period the row before it already covers.
func (r *reader) checkLastPeriod() {
	times, last := r.Series.Times, len(r.rows)-1
	if last < 5 {
		return
	}
	before, final := time.Unix(times[last-1], 0).UTC(), time.Unix(times[last], 0).UTC()
	period, within := Series{Times: times[:last]}.Period(), false
	same := r.rows[last].number.Point == r.rows[last-1].number.Point
	switch days := (times[last] - times[last-1]) / secondsPerDay; period {
	case "week": // a row dated by its week's start may be of any weekday
		within = days < 7 && (same && days < 6 || before.Weekday() < final.Weekday() && before.Weekday() <= time.Monday)
	case "month":
		within = before.Month() == final.Month() && days < 31 && (same || before.Day() <= 4)
	}
	switch {
	case within && same:
		r.skipped.add(repeatsPeriod, r.rows[last].line)
		r.rows, r.Series.Times = r.rows[:last], times[:last]
	case within:
		r.warn("The last row (%s) falls in the same %s as the one before it, so the last return covers less than a %[2]s. Remove the row if it repeats that %[2]s.", FormatTime(times[last], false), period)
	}
}

// undoSwaps mends the dates that a spreadsheet turned round on opening a file:
// it read those up to the twelfth with day and month exchanged, and left the rest as text.
func (r *reader) undoSwaps() {
	if !r.table.Exact || !slices.ContainsFunc(r.rows, func(row row) bool { _, fixed := row.stamp.Fixed(); return !fixed }) {
		return
	}
	rows, count := slices.Clone(r.rows), 0
	for i := range rows {
		if _, fixed := rows[i].stamp.Fixed(); fixed {
			var possible bool
			if rows[i].stamp, possible = rows[i].stamp.Swapped(); !possible {
				return
			}
			count++
		}
	}
	if count > 0 && tryOrders(rows)[0].reversals() == 0 && tryOrders(r.rows)[0].reversals() > 0 {
		r.rows = rows
		r.warn("A spreadsheet had exchanged day and month in %s and left the others as text. They were exchanged back, which puts every row in sequence.", prose.Counted(count, "date"))
	}
}
