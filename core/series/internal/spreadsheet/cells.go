package spreadsheet

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/table"
)

// Cells is a sheet as text. A cell's line and column are its own, unless a note says that gaps were shortened.
type Cells struct {
	Text string
	// HiddenColumns are the places in the text, from 0, of the columns that the user doesn't see.
	HiddenColumns []int
	// Notes and Warnings are sentences for the user. Hint is the one that may explain why no series is found.
	Notes, Warnings []string
	Hint            string
}

const (
	// Longer runs of empty rows and columns are shortened to these, so that a stray cell far away costs nothing.
	mostEmptyRows    = 2000
	mostEmptyColumns = 256
	// emptyRowCost is the work of reading an empty line, in that of as many bytes.
	emptyRowCost = 25
	// More formulas than this are likely a column of data, and fewer a side calculation.
	mostAside = 20
)

// Read sets out a sheet's cells as a table's text. Empty cells and shared strings can make a text larger
// than the part that it comes from, and all the sheets together may swell by the limit of one table.
func (w *Workbook) Read(sheet Sheet) (cells Cells, err *table.Refusal) {
	m, unpacking := w.markup(sheet.part)
	stored := len(m.rest)
	g, reading := w.readGrid(m)
	if err := cmp.Or(unpacking, reading); err != nil {
		return cells, err
	}
	out := table.Writer{Limit: table.MaxBytes}
	emptyRows := w.setOut(g, &out, &cells)
	if out.Full() {
		return cells, table.ErrTooLarge
	}
	cells.Text = out.String()
	w.swelling += max(0, len(cells.Text)+emptyRowCost*emptyRows-stored)
	if w.swelling > table.MaxBytes {
		return cells, archive.ErrSwollen
	}
	if g.hiddenRows > 0 {
		cells.note("The sheet has %s. Hidden rows are read like the others. To leave them out, copy the visible rows to a new sheet.",
			prose.Counted(g.hiddenRows, "hidden row"))
	}
	w.checkFormulas(g, &cells)
	return cells, nil
}

// setOut writes the grid, and counts the empty lines in it.
func (w *Workbook) setOut(g *grid, out *table.Writer, cells *Cells) (emptyRows int) {
	places, shortened := make([]int, len(g.columns)), false // each column's place in the text
	next, before := 0, -1
	for _, i := range lists.Indices(len(g.columns), func(i int) bool { return g.columns[i] != nil }) {
		gap := i - before - 1
		places[i], shortened = next+min(gap, mostEmptyColumns), shortened || gap > mostEmptyColumns
		next, before = places[i]+1, i
		if i < len(g.hiddenColumns) && g.hiddenColumns[i] {
			cells.HiddenColumns = append(cells.HiddenColumns, places[i])
		}
	}
	var row []string
	var previous, mended int // the last row's line in the sheet; dates without a format
	for i := 0; i < len(g.places) && !out.Full(); out.Row(row) {
		line := g.places[i].line
		for row = row[:0]; i < len(g.places) && g.places[i].line == line; i++ {
			p, text := g.places[i], g.texts.at(i)
			if p.mayBeDay && g.columns[p.column].holdsDates() {
				text = w.number(text, date)
				mended++
			}
			row = append(row, make([]string, max(0, places[p.column]+1-len(row)))...)
			row[places[p.column]] = text
		}
		gap := int(line) - previous - 1
		shortened, previous = shortened || gap > mostEmptyRows, int(line)
		emptyRows += min(gap, mostEmptyRows)
		out.Skip(min(gap, mostEmptyRows))
	}
	if mended > 0 {
		cells.note("Among the dates, the sheet has %s without a date format. Such numbers were read as dates too.",
			prose.Counted(mended, "number"))
	}
	if shortened {
		cells.note("Some cells lie far from the others. The empty rows or columns before them were not all counted, " +
			"so their line and column numbers here are lower than in the workbook.")
	}
	return emptyRows
}

func (c *Cells) note(format string, args ...any) {
	c.Notes = append(c.Notes, fmt.Sprintf(format, args...))
}

// checkFormulas tells of formulas that were never worked out. Some programs store no value for them, and others store 0.
// A column of true zeros, such as a count of violations, is told apart by the other formulas having values.
func (w *Workbook) checkFormulas(g *grid, cells *Cells) {
	tell := func(formulas int, fault string) {
		cells.Hint = fault + ", and formulas are never run here. Open it in a spreadsheet and save it again."
		if formulas > mostAside {
			cells.Warnings = append(cells.Warnings, cells.Hint)
		} else {
			cells.Notes = append(cells.Notes, cells.Hint)
		}
	}
	if g.uncomputed > 0 {
		tell(g.uncomputed, "The workbook stores no value for "+prose.Counted(g.uncomputed, "formula"))
	}
	if !w.awaitsCalculation && slices.ContainsFunc(g.columns, func(c *column) bool { return c != nil && c.zeros < c.formulas }) {
		return
	}
	var names []string
	zeros := 0
	for i, c := range g.columns {
		if c != nil && c.zeros > 0 && c.zeros == c.formulas {
			names = append(names, fmt.Sprintf("%.40q", cmp.Or(c.heading, columnLetters(i))))
			zeros += c.zeros
		}
	}
	if zeros > 1 {
		tell(zeros, "The formulas in "+prose.Listed(names, 4)+" seem to have no worked-out values: the workbook stores 0 for each")
	}
}
