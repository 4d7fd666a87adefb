package series

import (
	"slices"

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

// account lists the skipped rows. It notes those that have cells of their own, and warns of those that may have held data.
func (e *extract) account() (skips []Skip) {
	told := false
	for why, lines := range e.skipped {
		if len(lines) == 0 {
			continue
		}
		skip := Skip{Reason: reasonTexts[why], Count: len(lines), Lines: prose.Spans(lines)}
		skips = append(skips, skip)
		rows, where, first := prose.Counted(skip.Count, "row"), prose.Lines(skip.Lines), skip.Lines[0][0]
		switch reason(why) {
		case title, empty, otherTicker:
			continue
		case unreadable:
			e.warn("Left out %s whose value is not a number, such as %s (%s).", rows, quote(e.table.CellAt(first, e.value)), where)
		case misdated:
			e.warn("Left out %s whose date cannot be read, such as %s (%s).", rows, quote(e.table.CellAt(first, e.date.column)), where)
		case misaligned:
			e.warn("Left out %s whose cells do not line up with the columns (%s).", rows, where)
		case otherTable:
			e.warn("The file has a further table from line %d, which was not read.", first)
		default:
			e.note("Skipped %s (%s): %s.", rows, skip.Reason, where)
		}
		told = true
	}
	if told && e.relined {
		e.note("Lines are counted with the data set out as a table, one row a line under any names.")
	}
	return skips
}

// keepInStep leaves undated columns the rows that all of them have, as only their place pairs them.
func keepInStep(extracts []*extract) *Error {
	if slices.ContainsFunc(extracts, func(e *extract) bool { return e.date != nil }) {
		return nil
	}
	counts := map[int32]int{}
	for _, e := range extracts {
		for _, row := range e.rows {
			counts[row.line]++
		}
	}
	for _, e := range extracts {
		e.keep(func(row *row) reason { return outOfStep.when(counts[row.line] < len(extracts)) })
		if len(e.rows) == 0 {
			return refuse(0, "The columns have no dates, and no row has a value in all of them. Choose columns that stand side by side.")
		}
	}
	return nil
}

// when gives the reason if it applies, and otherwise keeps the row.
func (why reason) when(applies bool) reason {
	if applies {
		return why
	}
	return kept
}

// keep drops the rows for which a test gives a reason.
func (e *extract) keep(test func(*row) reason) {
	n := 0
	for i := range e.rows {
		if why := test(&e.rows[i]); why != kept {
			e.skipped.add(why, e.rows[i].line)
		} else {
			e.rows[n] = e.rows[i]
			n++
		}
	}
	e.rows = e.rows[:n]
}

// tooMany reports whether faulty rows are the rule rather than mishaps.
func (e *extract) tooMany(faults int) bool {
	return faults > 0 && len(e.rows) == 0 || faults >= 3 && 4*faults > len(e.rows)
}
