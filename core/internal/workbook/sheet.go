// Package workbook lays out an analysis as a spreadsheet, in which a student can follow the method cell by cell.
// Every answer that formulas give is compared with the engine's. Where there are no formulas, or they give
// another answer, the engine's is written as a value and marked as one. docs/reference/working.md describes the sheets.
package workbook

import (
	"math"
	"strconv"
	"strings"

	"tailweight/core/internal/xlsx"
)

// The columns of a list of steps.
const labelColumn, valueColumn = 1, 2

// sheet has a list of steps, or columns under headings, or both side by side. Its formulas name cells in braces:
//
//	{sigma}   the step of that name
//	{r}       the column of that name, in the formula's own row
//	{r-1}     the row above
//	{r:}      the whole column, without a row for the forecast
//	{r.next}  the row for the forecast
type sheet struct {
	*xlsx.Sheet
	addresses map[string]string
	columns   map[string]int

	lastStep, lastColumn int
	firstRow, rows       int // of the columns that are added next
}

func newSheet(book *xlsx.Book, name string, rows int) *sheet {
	s := &sheet{Sheet: book.AddSheet(name), addresses: map[string]string{}, columns: map[string]int{}, firstRow: 2, rows: rows}
	s.FrozenRows = 1
	return s
}

// expand puts addresses in the place of a formula's names.
func (s *sheet) expand(formula string, row int) string {
	var expanded strings.Builder
	for {
		before, rest, hasName := strings.Cut(formula, "{")
		expanded.WriteString(before)
		if !hasName {
			return expanded.String()
		}
		var name string
		name, formula, _ = strings.Cut(rest, "}")
		above, isAbove := strings.CutSuffix(name, "-1")
		switch {
		case isAbove:
			expanded.WriteString(xlsx.Address(s.columns[above], row-1))
		case s.columns[name] > 0:
			expanded.WriteString(xlsx.Address(s.columns[name], row))
		default:
			expanded.WriteString(s.addresses[name])
		}
	}
}

// reference gives a step or a whole column, for use on another sheet.
func (s *sheet) reference(name string) string { return s.Qualify(s.addresses[name]) }

// cell gives a column's i-th cell, for use on another sheet.
func (s *sheet) cell(name string, i int) string {
	return s.Qualify(xlsx.Address(s.columns[name], s.firstRow+i))
}

// cells gives a column's cells from one index up to another, for use on another sheet.
func (s *sheet) cells(name string, from, to int) string {
	return s.cell(name, from) + ":" + xlsx.Address(s.columns[name], s.firstRow+to-1)
}

// span gives a column's cells from one index up to another, for use on this sheet.
func (s *sheet) span(name string, from, to int) string {
	return xlsx.Rows(s.columns[name], s.firstRow+from, s.firstRow+to-1)
}

// section starts a group of steps.
func (s *sheet) section(title string) {
	if s.lastStep > 1 {
		s.lastStep++
	}
	s.lastStep++
	s.Text(labelColumn, s.lastStep, xlsx.Section, title)
}

// label starts a step, and gives its row.
func (s *sheet) label(name, label string) int {
	s.lastStep++
	s.Text(labelColumn, s.lastStep, xlsx.Plain, label)
	s.addresses[name] = xlsx.Absolute(valueColumn, s.lastStep)
	return s.lastStep
}

// input adds a step that holds a number for the student to change.
func (s *sheet) input(name, label string, x float64) {
	s.Number(valueColumn, s.label(name, label), xlsx.Input, x)
}

// step adds a formula. It may take the name of a step that it uses, and later formulas then mean the new one.
func (s *sheet) step(name, label, formula string) {
	s.styledStep(name, label, formula, xlsx.FineFigure)
}

// count is a step that gives a whole number.
func (s *sheet) count(name, label, formula string) { s.styledStep(name, label, formula, xlsx.Plain) }

func (s *sheet) styledStep(name, label, formula string, style xlsx.Style) float64 {
	formula = s.expand(formula, 0)
	return s.Formula(valueColumn, s.label(name, label), style, formula)
}

// heading starts a column, and gives its number.
func (s *sheet) heading(name, heading string) int {
	s.lastColumn++
	s.Reserve(s.lastColumn, s.firstRow+s.rows)
	s.Text(s.lastColumn, 1, xlsx.Heading, heading)
	s.Width(s.lastColumn, min(40, max(14, len(heading)+3)))
	s.columns[name] = s.lastColumn
	s.addresses[name+":"] = s.span(name, 0, s.rows)
	s.addresses[name+".next"] = xlsx.Absolute(s.lastColumn, s.firstRow+s.rows)
	return s.lastColumn
}

// fill sets a column's i-th cell.
func (s *sheet) fill(name string, i int, style xlsx.Style, formula string) float64 {
	if s.Skips(1) {
		return math.NaN()
	}
	return s.Formula(s.columns[name], s.firstRow+i, style, s.expand(formula, s.firstRow+i))
}

// column adds a column with a formula of its own for each row.
func (s *sheet) column(name, heading string, style xlsx.Style, formulaAt func(i int) string) {
	s.heading(name, heading)
	if s.Skips(s.rows) {
		return
	}
	for i := range s.rows {
		s.fill(name, i, style, formulaAt(i))
	}
}

func always(formula string) func(int) string { return func(int) string { return formula } }

// recursion adds a column that has one formula for its start and one for all that follows, down to the forecast.
func (s *sheet) recursion(name, heading, start, next string) {
	s.heading(name, heading)
	s.fill(name, 0, xlsx.Figure, start)
	for i := 1; i <= s.rows; i++ {
		s.fill(name, i, xlsx.Figure, next)
	}
	s.Text(s.columns["date"], s.firstRow+s.rows, xlsx.Section, "Forecast")
}

// dates adds a column of dates. Rows without a date are counted instead.
func (s *sheet) dates(dateAt func(i int) string) {
	column, heading := s.heading("date", ""), "Date"
	if s.Skips(s.rows) {
		return
	}
	for i := range s.rows {
		if date := dateAt(i); date != "" {
			s.Date(column, s.firstRow+i, date)
		} else {
			heading = "Row"
			s.Number(column, s.firstRow+i, xlsx.Count, float64(i+1))
		}
	}
	s.Text(column, 1, xlsx.TextHeading, heading)
}

// gap leaves a narrow column empty.
func (s *sheet) gap() {
	s.lastColumn++
	s.Width(s.lastColumn, 3)
}

// numbered puts a number in the place of each # of a name, a label or a formula.
func numbered(text string, number int) string {
	return strings.ReplaceAll(text, "#", strconv.Itoa(number))
}

// agrees reports whether a formula gives the engine's figure, but for rounding.
func agrees(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-12 }
