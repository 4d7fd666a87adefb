package table

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
)

// manyAcross is how many numbers in a row make a series, rather than the cells of one day.
const manyAcross = 20

// findSideways looks among the top rows for dates that run across, or for one lone row of values.
func (t *Table) findSideways(rows []sampled) {
	for _, row := range rows {
		lone := row.Line == t.Start && len(t.Sample) == 1 && len(t.Header) == 0 && row.Width() >= manyAcross
		if dates := row.dates(); lone || dates >= 3 && 2*dates > row.Width() && !t.HasDates() {
			t.Sideways = row.Line
		}
		if row.Line >= t.Start && row.hasNumber() {
			return
		}
	}
}

// dates counts the dates of a row that has no other numbers. Bare numbers must follow one another closely.
func (s sampled) dates() int {
	const longestStep = 89 // from 202312 to 202401
	numbers := slices.DeleteFunc(slices.Clone(s.numbers), math.IsNaN)
	if len(numbers) == 0 {
		return lists.Count(len(s.classes), func(i int) bool { return s.classes[i] == cell.Dated })
	}
	c := Column{Numbers: numbers, Run: numbers}
	near := c.Steady() && math.Abs(numbers[len(numbers)-1]-numbers[0]) <= longestStep*float64(len(numbers))
	if coding := cell.FindCoding(numbers); coding != nil && c.Whole() && (near || coding.Unmistakable && c.Monotone()) {
		return len(numbers)
	}
	return 0
}

// Turned gives the table with its rows as columns, or nil if that has no numbers, or too many columns or bytes.
func (t *Table) Turned() *Table {
	lines, undated := make([][]byte, len(t.Columns)), make([]bool, len(t.Columns))
	from, rows := cmp.Or(t.Sideways, t.Named, t.Start), 0
	for s := t.Rows(); s.Scan(); {
		if s.Line < from || s.Width() == 0 {
			continue
		}
		rows++
		if rows > MaxColumns || rows*len(lines) > MaxBytes {
			return nil
		}
		for i := range lines {
			text := Text(s.Cell(i))
			if s.Line == t.Sideways && len(t.Sample)+len(t.Header) > 1 && cell.Classify(text) <= cell.Text {
				// The corner names the labels below it, not the dates beside it.
				text, undated[i] = "Date", !t.Columns[i].Whole()
			}
			lines[i] = append(append(lines[i], '\t'), text...)
		}
	}
	var text, last []byte // values that lack their date come last, or they would be taken for headings
	for i, line := range lines {
		if undated[i] {
			last = append(append(last, line[len("\tDate"):]...), '\n')
		} else {
			text = append(append(text, line[min(1, len(line)):]...), '\n')
		}
	}
	if turned := Find(string(append(text, last...)), '\t', true); len(turned.Columns) > 0 {
		return turned
	}
	return nil
}
