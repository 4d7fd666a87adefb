package series

import (
	"slices"

	"tailweight/core/internal/lists"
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

// account is what the steps of the last stage write down about one series.
type account struct {
	remarks
	used    Options
	skipped [reasons][]int // the lines left out for each reason
}

func (log *account) skip(why reason, line int) { log.skipped[why] = append(log.skipped[why], line) }

// keep takes over some rows, and drops those for which a test gives a reason. The test may look at later rows.
func (log *account) keep(rows []row, test func(int) reason) []row {
	dropped := 0
	for i := range rows {
		if why := test(i); why != kept {
			log.skip(why, int(rows[i].line))
			dropped++
		} else if dropped > 0 {
			rows[i-dropped] = rows[i]
		}
	}
	return rows[:len(rows)-dropped]
}

// tooMany reports whether faulty lines are the rule rather than mishaps.
func tooMany(faulty []int, sound []row) bool {
	return len(faulty) > 0 && len(sound) == 0 || len(faulty) >= 3 && 4*len(faulty) > len(sound)
}

// keepInStep leaves undated columns the rows that all of them have, as only their place pairs them. It reports whether any is left.
func keepInStep(selections []selection) bool {
	if slices.ContainsFunc(selections, func(s selection) bool { return s.date != nil }) {
		return true
	}
	counts := map[int32]int{}
	for _, s := range selections {
		for _, row := range s.rows {
			counts[row.line]++
		}
	}
	for i, s := range selections {
		selections[i].rows = s.log.keep(s.rows, func(at int) reason { return outOfStep.when(counts[s.rows[at].line] < len(selections)) })
	}
	return len(selections[0].rows) > 0
}

// explainSkips lists the skipped rows. It notes those that have cells of their own, and warns of those that may have held data.
func (c *choice) explainSkips(skipped [reasons][]int) (skips []Skip, said remarks) {
	for why, lines := range skipped {
		if len(lines) == 0 {
			continue
		}
		skip := Skip{Reason: reasonTexts[why], Count: len(lines), Lines: prose.Spans(lines)}
		skips = append(skips, skip)
		rows, where, first := prose.Counted(skip.Count, "row"), prose.Lines(skip.Lines), skip.Lines[0][0]
		switch reason(why) {
		case title, empty, otherTicker:
		case unreadable:
			said.warnAt(lines, "Left out %s whose value is not a number, such as %s (%s).", rows, c.quoteCell(first, c.value), where)
		case misdated:
			said.warnAt(lines, "Left out %s whose date cannot be read, such as %s (%s).", rows, c.quoteCell(first, c.date.column), where)
		case misaligned:
			said.warnAt(lines, "Left out %s whose cells do not line up with the columns (%s).", rows, where)
		case otherTable:
			said.warn("The file has a further table from line %d, which was not read.", first)
		default:
			said.note("Skipped %s (%s): %s.", rows, skip.Reason, where)
		}
	}
	if c.relined && len(said.notes)+len(said.warnings) > 0 {
		said.note("Lines are counted with the data set out as a table, one row a line under any names.")
	}
	return skips, said
}

// when gives the reason if it applies, and otherwise keeps the row.
func (why reason) when(applies bool) reason {
	if applies {
		return why
	}
	return kept
}

// warnedRows finds the values that each warning's lines touch. Unless the file was in order of time, either way round,
// a line does not show where its value belongs, so the warnings stay about the whole series.
func warnedRows(rows []row, warned []warnedLines) map[string][]int {
	if len(warned) == 0 || len(rows) == 0 {
		return nil
	}
	direction := 1
	if rows[0].line > rows[len(rows)-1].line {
		direction = -1
	}
	lines := fromRows(rows, func(r *row) int { return direction * int(r.line) })
	if !slices.IsSorted(lines) {
		return nil
	}
	places := map[string][]int{}
	for _, w := range warned {
		touched := lists.Map(w.lines, func(line int) int {
			next, _ := slices.BinarySearch(lines, direction*line)
			return min(next, len(rows)-1)
		})
		slices.Sort(touched)
		places[w.warning] = slices.Compact(touched)
	}
	return places
}
