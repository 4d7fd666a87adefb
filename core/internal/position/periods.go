package position

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/series"
)

const secondsPerDay = 24 * 3600

// calendarPeriod is a step whose rows sources date differently: by its first day, its last day or its last working day.
type calendarPeriod struct {
	name              string
	months            int   // 0 for a week
	shortest, longest int64 // days between two rows
	slack             int64 // days by which a weekend or a holiday moves a date
}

var calendarPeriods = []calendarPeriod{
	{"week", 0, 5, 10, 1},
	{"month", 1, 25, 35, 4},
	{"quarter", 3, 84, 98, 4},
	{"half-year", 6, 175, 190, 4},
	{"year", 12, 355, 375, 4},
}

// isStepOf reports whether three in four of a column's steps are one period long.
func (p calendarPeriod) isStepOf(c column) bool {
	steps := 0
	for i := 1; i < len(c.times); i++ {
		days := (c.times[i] - c.times[i-1]) / secondsPerDay
		if days >= p.shortest && days <= p.longest {
			steps++
		}
	}
	return steps > 0 && 4*steps >= 3*(len(c.times)-1)
}

// number is the same for all the times in one period. Weeks run from Monday to Sunday.
func (p calendarPeriod) number(t int64) int {
	day := time.Unix(t, 0).UTC()
	if p.months == 0 {
		year, week := day.ISOWeek()
		return 100*year + week
	}
	return (12*day.Year() + int(day.Month()) - 1) / p.months
}

// meeting is a period in which every column has a row. It holds each one's last row there, and their latest time.
type meeting struct {
	rows   []int
	latest int64
}

// meetings lists the periods that all the columns have, and those of them in which they have no date in common.
func (p calendarPeriod) meetings(columns []column) (all, missed []meeting) {
	met := map[int]bool{}
	for _, t := range commonTimes(columns) {
		met[p.number(t)] = true
	}
	lastRows := make([]map[int]int, len(columns))
	for i, c := range columns {
		lastRows[i] = map[int]int{}
		for row, t := range c.times {
			lastRows[i][p.number(t)] = row
		}
	}
	for row, t := range columns[0].times {
		number, m := p.number(t), meeting{latest: t}
		for i, c := range columns {
			if last, found := lastRows[i][number]; found {
				m.rows, m.latest = append(m.rows, last), max(m.latest, c.times[last])
			}
		}
		if len(m.rows) < len(columns) || m.rows[0] != row {
			continue
		}
		all = append(all, m)
		if !met[number] {
			missed = append(missed, m)
		}
	}
	return all, missed
}

// lag gives the days by which a column's date in a meeting comes before the latest.
func (m meeting) lag(columns []column, i int) int64 {
	return (m.latest - columns[i].times[m.rows[i]]) / secondsPerDay
}

// matchPeriods gives the rows of one week, month, quarter or year the latest of their dates, so that they meet.
// Dates that meet already stay as they are.
func (p *Position) matchPeriods(assets []Asset, columns []column) {
	at := slices.IndexFunc(calendarPeriods, func(period calendarPeriod) bool {
		return !slices.ContainsFunc(columns, func(c column) bool { return !period.isStepOf(c) })
	})
	if at < 0 {
		return
	}
	period := calendarPeriods[at]
	all, missed := period.meetings(columns)
	if len(missed) == 0 {
		return
	}
	doubt := ""
	for i, c := range columns {
		order.Stable(all, func(a, b meeting) int { return cmp.Compare(a.lag(columns, i), b.lag(columns, i)) })
		usual := all[len(all)/2]
		// A download often ends in the middle of a period, and that row is not the period's end.
		missed = slices.DeleteFunc(missed, func(m meeting) bool {
			return m.rows[i] == len(c.times)-1 && m.lag(columns, i) > usual.lag(columns, i)+period.slack
		})
		own := c.times[usual.rows[i]]
		if usual.lag(columns, i) > period.slack && (c.prices || !period.isLabel(own, usual.latest)) {
			doubt = fmt.Sprintf("%s of %s was matched with %s",
				series.FormatTime(own, false), assets[i].Name, series.FormatTime(usual.latest, false))
		}
	}
	if len(missed) == 0 {
		return
	}
	for _, m := range missed {
		for i, row := range m.rows {
			columns[i].times[row] = m.latest
		}
	}
	p.Notes = append(p.Notes, fmt.Sprintf(
		"The assets were matched by %[1]s, because their dates differ within a %[1]s. Each %[1]s has the latest of its dates.",
		period.name))
	if doubt != "" {
		p.warn(checkkind.DatesDiffer, "The assets use different dates for the same %[1]s: for example, %[2]s. "+
			"That is correct only if both values are "+
			"from the end of the same %[1]s. If they are not, the assets seem less correlated than they are.", period.name, doubt)
	}
}

// isLabel reports whether a return's date only names its period, as 2024-03-01 does for March.
// Beside a Sunday a Monday is in doubt, because some sources start the week on Sunday.
func (p calendarPeriod) isLabel(own, latest int64) bool {
	day := time.Unix(own, 0).UTC()
	if p.months == 0 {
		return day.Weekday() == time.Monday && time.Unix(latest, 0).UTC().Weekday() != time.Sunday
	}
	return int64(day.Day()) <= p.slack
}
