package series

import (
	"fmt"
	"slices"
	"strconv"

	"tailweight/core/internal/prose"
)

// reason is why a row gives no value of its own.
type reason uint8

const (
	kept reason = iota
	title
	empty
	text
	otherTable
	otherTicker
	dividend
	missing
	noTrading
	unreadable
	misaligned
	undated
	misdated
	repeated
	conflicting
	earlierInDay
	repeatsPeriod
	outOfStep
	reasons
)

var reasonTexts = [reasons]string{
	title:         "text above the table",
	empty:         "empty row",
	text:          "text, not data",
	otherTable:    "another table",
	otherTicker:   "another series",
	dividend:      "dividend or split",
	missing:       "no value",
	noTrading:     "no trading, all prices zero",
	unreadable:    "unreadable value",
	misaligned:    "too many or too few cells",
	undated:       "no date",
	misdated:      "unreadable date",
	repeated:      "same date and value as another row",
	conflicting:   "same date as another row, with another value",
	earlierInDay:  "earlier on the same day as another row",
	repeatsPeriod: "repeats the last week or month",
	outOfStep:     "no value in another chosen column",
}

// ledger holds the lines left out for each reason.
type ledger [reasons][]int32

func (l *ledger) add(why reason, line int32) { l[why] = append(l[why], line) }

// account lists the skipped rows, and warns of those that may have held data.
func (r *reader) account() {
	defer func() {
		if r.Skipped != nil && (r.fromJSON || r.relined) {
			r.note("Lines are counted with the data set out as a table, one row a line under any names.")
		}
	}()
	for why, lines := range r.skipped {
		if len(lines) == 0 {
			continue
		}
		slices.Sort(lines)
		skip := Skip{Reason: reasonTexts[why], Count: len(lines)}
		for _, line := range lines {
			if last := len(skip.Lines) - 1; last >= 0 && skip.Lines[last][1]+1 == int(line) {
				skip.Lines[last][1]++
			} else {
				skip.Lines = append(skip.Lines, [2]int{int(line), int(line)})
			}
		}
		r.Skipped = append(r.Skipped, skip)
		rows, where, first := prose.Counted(skip.Count, "row"), skip.where(), int(lines[0])
		r.note("Skipped %s (%s): %s.", rows, skip.Reason, where)
		switch reason(why) {
		case unreadable:
			r.warn("Left out %s whose value is not a number, such as %s (%s).", rows, quote(r.table.CellAt(first, r.value)), where)
		case misdated:
			r.warn("Left out %s whose date cannot be read, such as %s (%s).", rows, quote(r.table.CellAt(first, r.date.column)), where)
		case misaligned:
			r.warn("Left out %s whose cells do not line up with the columns (%s).", rows, where)
		case otherTable:
			r.warn("The file has a further table from line %d, which was not read.", first)
		}
	}
}

func (s Skip) where() string {
	lines := listed(len(s.Lines), func(i int) string {
		if span := s.Lines[i]; span[0] != span[1] {
			return fmt.Sprintf("%d–%d", span[0], span[1])
		}
		return strconv.Itoa(s.Lines[i][0])
	})
	if s.Count == 1 {
		return "line " + lines
	}
	return "lines " + lines
}

// keep drops the rows for which a test gives a reason.
func (r *reader) keep(test func(*row) reason) {
	n := 0
	for i := range r.rows {
		if why := test(&r.rows[i]); why != kept {
			r.skipped.add(why, r.rows[i].line)
		} else {
			r.rows[n] = r.rows[i]
			n++
		}
	}
	r.rows = r.rows[:n]
}

// tooMany reports whether faulty rows are the rule rather than mishaps.
func (r *reader) tooMany(faults int) bool {
	return faults > 0 && len(r.rows) == 0 || faults >= 3 && 4*faults > len(r.rows)
}
