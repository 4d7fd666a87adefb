package series

import (
	"math"
	"slices"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
)

var decimalMarks = []string{"point", "comma"}

// marks counts the cells that only one decimal mark can read.
type marks struct{ point, comma int }

func (m *marks) add(n cell.Number) {
	if noPoint, noComma := math.IsNaN(n.Point), math.IsNaN(n.Comma); noComma && !noPoint {
		m.point++
	} else if noPoint && !noComma {
		m.comma++
	}
}

// chooseMark settles the decimal mark, and reports whether it is a comma.
func (e *extract) chooseMark() (comma bool, err *Error) {
	comma, e.used.Decimal = e.wanted.Decimal == "comma", "point"
	if e.wanted.Decimal == "" {
		comma, err = e.guessComma()
	}
	if comma {
		e.used.Decimal = "comma"
	}
	return comma, err
}

// readNumbers fixes the decimal mark and drops the rows without a value.
func (e *extract) readNumbers() *Error {
	comma, err := e.chooseMark()
	if err != nil {
		return err
	}
	for i := 0; comma && i < len(e.rows); i++ {
		n := &e.rows[i].number
		n.Point, n.Comma = n.Comma, n.Point
	}
	negative, beyondRuin, otherMark := false, false, 0
	isCode := missingCodes(len(e.rows), func(i int) float64 { return e.rows[i].number.Point })
	for i := range e.rows {
		row := &e.rows[i]
		switch v := row.number.Point; {
		case row.fault != kept:
		case math.IsNaN(v):
			row.fault = unreadable
			otherMark++
		case isCode(v):
			row.fault = missing
		case v < 0:
			negative, beyondRuin = true, beyondRuin || v < -1 && !isReturnCode(v)
		}
	}
	e.keep(func(row *row) reason {
		if row.fault == kept && !beyondRuin && isReturnCode(row.number.Point) {
			return missing
		}
		if row.fault == noTrading && negative { // among returns, a zero is a value
			return kept
		}
		return row.fault
	})
	return e.checkFaults(otherMark)
}

func isMissingCode(v float64) bool {
	return v == -99.99 || v == -999 || v == -999.99 || v == -9999 || v == -99999
}

// missingCodes gives a test for the codes among some values. Where losses of
// that size are common, as in money, -999 is one of them and no code.
func missingCodes(count int, value func(int) float64) func(float64) bool {
	known := map[float64]bool{}
	return func(code float64) bool {
		if !isMissingCode(code) {
			return false
		}
		if _, found := known[code]; !found {
			known[code] = 50*len(indices(count, func(i int) bool { v := value(i); return v < code/2 && !isMissingCode(v) })) <= count
		}
		return known[code]
	}
}

// isReturnCode reports whether v is a research database's code for a missing
// decimal return, which cannot itself be below -1.
func isReturnCode(v float64) bool { return v == -66 || v == -77 || v == -88 || v == -99 }

func (e *extract) checkFaults(otherMark int) *Error {
	column := quote(e.used.Column)
	if lines := e.skipped[misaligned]; e.tooMany(len(lines)) {
		return refuse(int(lines[0]), "This row and %s have more or fewer cells than the table has columns. "+
			"If the numbers have commas or spaces inside, put them in quotes or save the file with semicolons.",
			prose.Counted(len(lines)-1, "other"))
	}
	if lines := e.skipped[unreadable]; e.tooMany(len(lines)) {
		line := int(lines[0])
		example := quote(e.table.CellAt(line, e.value))
		if 2*otherMark > len(lines) {
			return ask(line, "decimal", decimalMarks,
				"%s in column %s is not a number with a decimal %s, nor are %s. The whole column must use one decimal mark.",
				example, column, e.used.Decimal, prose.Counted(len(lines)-1, "other"))
		}
		return e.askColumn(line, "%s in column %s is not a number, nor are %s. Correct the column, or choose another.",
			example, column, prose.Counted(len(lines)-1, "other"))
	}
	if len(e.rows) == 0 {
		return e.askColumn(e.table.Start, "Column %s has no values. Choose a column of prices or returns.", column)
	}
	return nil
}

// guessComma decides on the decimal mark from the column, then from the other
// columns, then from which reading avoids thousandfold jumps, then by custom.
func (e *extract) guessComma() (bool, *Error) {
	var seen marks
	for _, row := range e.rows {
		seen.add(row.number)
	}
	at := slices.IndexFunc(e.rows, func(row row) bool { return math.Abs(row.number.Point-row.number.Comma) > 0 })
	if seen != (marks{}) || at < 0 {
		return seen.comma > seen.point, nil
	}
	doubtful := e.rows[at]
	example := quote(e.table.CellAt(int(doubtful.line), e.value))
	decide := func(comma bool, why string) (bool, *Error) {
		v := doubtful.number.Point
		if comma {
			v = doubtful.number.Comma
		}
		e.note("%s was read as %.10g, %s.", example, v, why)
		return comma, nil
	}
	// Where every number has three decimals this reads the whole table, which is done once for all its columns.
	if e.allMarks == nil {
		e.allMarks = new(e.marksElsewhere())
	}
	seen = *e.allMarks
	if seen.comma > 4*seen.point || seen.point > 4*seen.comma {
		return decide(seen.comma > seen.point, "going by the numbers in the other columns")
	}
	var jumps marks
	for i, row := range e.rows[1:] {
		before := e.rows[i].number
		point, comma := math.Abs(math.Log(row.number.Point/before.Point)), math.Abs(math.Log(row.number.Comma/before.Comma))
		if point > comma+5 {
			jumps.point++
		} else if comma > point+5 {
			jumps.comma++
		}
	}
	if jumps.point != jumps.comma {
		return decide(jumps.point > jumps.comma, "as the series would otherwise jump a thousandfold")
	}
	hasComma := math.Abs(doubtful.number.Comma) < math.Abs(doubtful.number.Point)
	switch delimiter := e.table.Delimiter; {
	case delimiter == ';' && hasComma:
		return decide(true, "as is usual in a file with semicolons")
	case delimiter == ',', delimiter != ';' && !hasComma && !doubtful.stamp.Usual:
		return decide(false, "as nothing in the file shows a decimal comma")
	}
	return false, ask(int(doubtful.line), "decimal", decimalMarks,
		"%s is %.10g with a decimal point and %.10g with a decimal comma, and nothing in the file tells which. Choose the decimal mark.",
		example, doubtful.number.Point, doubtful.number.Comma)
}

// marksElsewhere reads the other columns of numbers until they have shown enough.
func (e *extract) marksElsewhere() (seen marks) {
	const enough = 100
	for s := e.table.Rows(); len(e.offered) > 1 && seen.point+seen.comma < enough && s.Scan(); {
		for i, c := range e.columns[:min(len(s.Cells), len(e.columns))] {
			if s.Line >= e.table.Start && c.Numeric() && !e.date.uses(i) {
				seen.add(cell.ParseNumber(s.Cell(i)))
			}
		}
	}
	return seen
}
