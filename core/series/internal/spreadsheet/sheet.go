package spreadsheet

import (
	"cmp"
	"strconv"
	"strings"

	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/table"
)

// maxRows is the height of a sheet.
const maxRows = 1 << 20

// grid holds only the cells that have a value, so its size does not depend on where they are.
type grid struct {
	places  []place
	texts   texts     // one for each place
	columns []*column // nil where there is no cell

	hiddenColumns []bool
	hiddenRows    int // that have a value
	uncomputed    int // formulas without a stored value, which are left empty
}

type place struct {
	line   int32
	column int16
	// mayBeDay is set for a number without a format that is as large as a date's.
	mayBeDay bool
}

func (w *Workbook) readGrid(m *markup) (*grid, *table.Refusal) {
	g := &grid{}
	for !m.starts("sheetData") {
		if !m.next() {
			return nil, archive.ErrDamaged
		}
		if m.starts("col") && m.flag("hidden") {
			g.hideColumns(m)
		}
	}
	for line := 1; m.find("row", "sheetData"); line++ {
		given, _ := strconv.Atoi(m.attribute("r"))
		line = max(line, min(given, maxRows+1))
		hidden, before := m.flag("hidden"), len(g.places)
		for c := (stored{column: -1}); m.find("c", "row"); {
			c = readCell(m, c.column+1)
			if c.column >= table.MaxColumns || line > maxRows {
				return nil, archive.ErrDamaged
			}
			g.add(line, c, w.formatOf(c.style), w.text(c))
			if g.texts.letters.Len()+len(g.places) > table.MaxBytes {
				return nil, table.ErrTooLarge
			}
		}
		if hidden && len(g.places) > before {
			g.hiddenRows++
		}
	}
	if m.name != "sheetData" || !m.closes {
		return nil, archive.ErrDamaged
	}
	return g, nil
}

// hideColumns takes a range of columns, counted from 1. The ranges come in order.
func (g *grid) hideColumns(m *markup) {
	first, _ := strconv.Atoi(m.attribute("min"))
	last, _ := strconv.Atoi(m.attribute("max"))
	for number := len(g.hiddenColumns) + 1; number <= min(last, table.MaxColumns); number++ {
		g.hiddenColumns = append(g.hiddenColumns, number >= first)
	}
}

func (g *grid) add(line int, c stored, f format, text string) {
	if c.formula && c.value == "" && c.kind != "str" {
		g.uncomputed++
	}
	if text == "" {
		return
	}
	g.columns = append(g.columns, make([]*column, max(0, c.column+1-len(g.columns)))...)
	if g.columns[c.column] == nil {
		g.columns[c.column] = &column{}
	}
	mayBeDay := g.columns[c.column].note(c, f, text)
	g.places = append(g.places, place{int32(line), int16(c.column), mayBeDay})
	g.texts.add(text)
}

// stored is a cell as the file has it.
type stored struct {
	column, style int
	kind, value   string
	formula       bool
}

func (c stored) isNumber() bool { return c.kind == "" || c.kind == "n" }

// readCell reads a cell, which is in the given column unless it names its own.
func readCell(m *markup, column int) stored {
	c := stored{column: column}
	for name, value, rest := cutAttribute(m.attributes); name != "" || rest != ""; name, value, rest = cutAttribute(rest) {
		switch name {
		case "r":
			c.column = columnOf(value, column)
		case "s":
			c.style, _ = strconv.Atoi(value)
		case "t":
			c.kind = value
		}
	}
	for m.within("c") {
		switch {
		case m.starts("v"):
			c.value = strings.TrimSpace(m.text())
		case m.starts("f"):
			c.formula = true
		case m.starts("is"):
			c.kind, c.value = "rich", richText(m, "is")
		}
	}
	return c
}

// columnOf gives 27 for a reference such as AB5.
func columnOf(reference string, otherwise int) int {
	number := 0
	for i := 0; i < len(reference) && number <= table.MaxColumns && reference[i]|0x20-'a' < 26; i++ {
		number = 26*number + int(reference[i]|0x20-'a') + 1
	}
	return cmp.Or(number, otherwise+1) - 1
}

func (w *Workbook) text(c stored) string {
	switch {
	case c.value == "" || c.kind == "rich":
		return c.value
	case c.isNumber():
		return w.number(c.value, w.formatOf(c.style))
	case c.kind == "b" && c.value == "0":
		return "FALSE"
	case c.kind == "b":
		return "TRUE"
	case c.kind == "e":
		return "#N/A"
	case c.kind != "s":
		return table.Text(decodeEscapes(c.value))
	}
	if at, err := strconv.Atoi(c.value); err == nil && at >= 0 && at < len(w.strings.ends) {
		return w.strings.at(at)
	}
	return "#REF!"
}

// column is what a column's cells show together, and no one of them alone.
type column struct {
	heading         string // the last text above its first number
	hasNumber       bool
	formulas, zeros int // the formulas with a stored value, and those of them stored as 0

	dates        int     // cells with a date's format
	lastDay      float64 // of those cells, and of the numbers that may be days
	rises, falls int
}

// note takes in the next cell, and reports whether it is a number that may be a date without its format.
func (c *column) note(cell stored, f format, text string) (mayBeDay bool) {
	c.hasNumber = c.hasNumber || cell.isNumber()
	if !c.hasNumber {
		c.heading = text
	}
	if cell.formula {
		c.formulas++
	}
	if cell.formula && cell.isNumber() && strings.Trim(cell.value, "0.") == "" {
		c.zeros++
	}
	// The days from 1927 to 2173 have five digits.
	if whole, _, _ := strings.Cut(cell.value, "."); !cell.isNumber() || f != date && (f != plain || len(whole) != 5) {
		return false
	}
	day, err := strconv.ParseFloat(cell.value, 64)
	if err != nil || day <= 0 {
		return false
	}
	if f == date {
		c.dates++
	}
	if c.lastDay > 0 && day > c.lastDay {
		c.rises++
	} else if day < c.lastDay {
		c.falls++
	}
	c.lastDay = day
	return f == plain
}

// holdsDates reports whether the numbers that may be days continue the column's dates.
// Prices of that size below a date or two, such as those of a download's period, go both up and down.
func (c *column) holdsDates() bool {
	const leastDates = 3
	return c.dates >= leastDates && 10*min(c.rises, c.falls) <= max(c.rises, c.falls)
}

// columnLetters gives AB for the place 27.
func columnLetters(place int) string {
	letter := string(rune('A' + place%26))
	if place < 26 {
		return letter
	}
	return columnLetters(place/26-1) + letter
}
