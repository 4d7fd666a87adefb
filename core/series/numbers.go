package series

import (
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
)

var decimalMarks = []string{"point", "comma"}

var (
	missingCodes = []float64{-99.99, -999, -999.99, -9999, -99999}
	// returnCodes are a research database's codes for a missing decimal return, which cannot itself be below -1.
	returnCodes = []float64{-66, -77, -88, -99}
)

// codesAmong gives the codes for no value that some values have. Where losses of that size are common, as in money, -999 is one of them.
func codesAmong(values []float64) []float64 {
	return lists.Filter(missingCodes, func(code float64) bool {
		isAsLarge := func(v float64) bool { return v < code/2 && !slices.Contains(missingCodes, v) }
		return slices.Contains(values, code) && share(values, isAsLarge) <= 0.02
	})
}

// readNumbers fixes the decimal mark, and drops the rows without a value.
func (c *choice) readNumbers(rows []row, log *account) ([]row, *Error) {
	comma, err := c.chooseMark(rows, log)
	if err != nil {
		return nil, err
	}
	values := fromRows(rows, func(r *row) float64 { return r.number.With(comma) })
	codes := codesAmong(values)
	isLoss := func(i int) bool { return values[i] < 0 && rows[i].fault == kept && !slices.Contains(codes, values[i]) }
	losses := lists.Indices(len(rows), isLoss)
	if !slices.ContainsFunc(losses, func(i int) bool { return values[i] < -1 && !slices.Contains(returnCodes, values[i]) }) {
		codes = append(codes, returnCodes...)
	}
	otherMark := 0
	rows = log.keep(rows, func(i int) reason {
		rows[i].number.Point = values[i]
		switch fault := rows[i].fault; {
		case fault == noTrading && losses != nil: // among returns, a zero is a value
			return kept
		case fault != kept:
			return fault
		case math.IsNaN(values[i]):
			otherMark++
			return unreadable
		}
		return missing.when(slices.Contains(codes, values[i]))
	})
	return rows, c.checkFaults(rows, log, otherMark)
}

// checkFaults refuses a column that has lost too many rows, of which some had the other decimal mark.
func (c *choice) checkFaults(rows []row, log *account, otherMark int) *Error {
	column, uneven, unread := say.Quote(c.used.Column), log.skipped[misaligned], log.skipped[unreadable]
	switch {
	case tooMany(uneven, rows):
		return refuse(uneven[0], "This row and %s have more or fewer cells than the table has columns. "+
			"If the numbers have commas or spaces inside, put them in quotes or save the file with semicolons.",
			prose.Counted(len(uneven)-1, "other"))
	case tooMany(unread, rows) && 2*otherMark > len(unread):
		return ask(unread[0], "decimal", decimalMarks,
			"%s in column %s is not a number with a decimal %s, nor are %s. The whole column must use one decimal mark.",
			c.quoteCell(unread[0], c.value), column, log.used.Decimal, prose.Counted(len(unread)-1, "other"))
	case tooMany(unread, rows):
		return c.askColumn(unread[0], "%s in column %s is not a number, nor are %s. Correct the column, or choose another.",
			c.quoteCell(unread[0], c.value), column, prose.Counted(len(unread)-1, "other"))
	case len(rows) == 0:
		return c.askColumn(c.table.Start, "Column %s has no values. Choose a column of prices or returns.", column)
	}
	return nil
}

// chooseMark settles the decimal mark, by the column itself if it tells, and reports whether it is a comma.
func (c *choice) chooseMark(rows []row, log *account) (comma bool, err *Error) {
	var seen cell.Marks
	for i := range rows {
		seen.Add(rows[i].number)
	}
	comma = c.wanted.Decimal == "comma" || c.wanted.Decimal == "" && seen.Comma > seen.Point
	at := -1
	if c.wanted.Decimal == "" && seen == (cell.Marks{}) {
		at = slices.IndexFunc(rows, func(r row) bool { return r.number.Ambiguous() })
	}
	if at >= 0 {
		var why string
		comma, why = c.guessComma(rows, rows[at])
		n, line := rows[at].number, int(rows[at].line)
		if why == "" {
			return false, ask(line, "decimal", decimalMarks, "%s is %.10g with a decimal point and %.10g with a decimal comma, "+
				"and nothing in the file tells which. Choose the decimal mark.", c.quoteCell(line, c.value), n.Point, n.Comma)
		}
		log.note("%s was read as %.10g, %s.", c.quoteCell(line, c.value), n.With(comma), why)
	}
	log.used.Decimal = "point"
	if comma {
		log.used.Decimal = "comma"
	}
	return comma, nil
}

// guessComma goes by the other columns, then by which reading avoids thousandfold jumps, then by custom. If none tells, it gives no reason.
func (c *choice) guessComma(rows []row, doubtful row) (comma bool, why string) {
	jumps := func(comma bool) int {
		step := func(i int, comma bool) float64 {
			return math.Abs(math.Log(rows[i+1].number.With(comma) / rows[i].number.With(comma)))
		}
		return lists.Count(len(rows)-1, func(i int) bool { return step(i, comma) > step(i, !comma)+5 })
	}
	hasComma := math.Abs(doubtful.number.Comma) < math.Abs(doubtful.number.Point)
	switch seen, delimiter := c.marksElsewhere(), c.table.Delimiter; {
	case seen.Comma > 4*seen.Point || seen.Point > 4*seen.Comma:
		return seen.Comma > seen.Point, "judging from the numbers in the other columns"
	case jumps(false) != jumps(true):
		return jumps(false) > jumps(true), "as the series would otherwise jump a thousandfold"
	case delimiter == ';' && hasComma:
		return true, "as is usual in a file with semicolons"
	case delimiter == ',', delimiter != ';' && !hasComma && !doubtful.stamp.Usual:
		return false, "as nothing in the file shows a decimal comma"
	}
	return false, ""
}

// marksElsewhere reads the other columns of numbers until they have shown enough.
// Where every number has three decimals that is the whole table, so it is done once for all its columns.
func (c *choice) marksElsewhere() cell.Marks {
	const enough = 100
	if c.allMarks != nil {
		return *c.allMarks
	}
	c.allMarks = new(cell.Marks)
	for s := c.table.Rows(); len(c.offered) > 1 && c.allMarks.Point+c.allMarks.Comma < enough && s.Scan(); {
		for i := range min(len(s.Cells), len(c.columns)) {
			if s.Line >= c.table.Start && c.columns[i].Numeric() && !c.date.uses(i) {
				c.allMarks.Add(cell.ParseNumber(s.Cell(i)))
			}
		}
	}
	return *c.allMarks
}
