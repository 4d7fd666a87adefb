package workbook

import (
	"strconv"
	"strings"

	"tailweight/core/series/internal/table"
)

// maxRows is the height of a sheet.
const maxRows = 1 << 20

// Cells is a sheet as text, in which line and column are the cell's own.
type Cells struct {
	Text string
	// Uncomputed counts the formulas without a stored value, which are left empty.
	Uncomputed int
}

// Read sets out a sheet's cells in at most limit bytes.
func (w *Workbook) Read(sheet Sheet, limit int) (cells Cells, err error) {
	m, err := w.markup(sheet.part)
	if err != nil {
		return cells, err
	}
	for !m.starts("sheetData") {
		if !m.next() {
			return cells, ErrDamaged
		}
	}
	out := table.Writer{Limit: limit}
	var row []string
	for line := 0; m.within("sheetData"); {
		if !m.starts("row") {
			continue
		}
		line++
		if given, err := strconv.Atoi(m.attribute("r")); err == nil {
			line = given
		}
		row = row[:0]
		for column := -1; m.within("row"); {
			if !m.starts("c") {
				continue
			}
			c := readCell(m, column+1)
			if column = c.column; column >= table.MaxColumns || line > maxRows {
				return cells, ErrDamaged
			}
			if c.formula && c.value == "" && c.kind != "str" {
				cells.Uncomputed++
			}
			if text := w.text(c); text != "" {
				row = append(row, make([]string, max(0, column+1-len(row)))...)
				row[column] = text
			}
		}
		if out.RowAt(line, row); out.Full() {
			return cells, table.ErrTooLarge
		}
	}
	if m.name != "sheetData" || !m.closes {
		return cells, ErrDamaged
	}
	cells.Text = out.String()
	return cells, nil
}

// stored is a cell as the file has it.
type stored struct {
	column, style int
	kind, value   string
	formula       bool
}

// readCell reads a cell, which is in the given column unless it names its own.
func readCell(m *markup, column int) stored {
	c := stored{column: column}
	for list := m.attributes; list != ""; {
		var name, value string
		switch name, value, list = cutAttribute(list); name {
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
	if number == 0 {
		return otherwise
	}
	return number - 1
}

func (w *Workbook) text(c stored) string {
	switch {
	case c.value == "" || c.kind == "rich":
		return c.value
	case c.kind == "" || c.kind == "n":
		return w.number(c.value, c.style)
	case c.kind == "b" && c.value == "0":
		return "FALSE"
	case c.kind == "b":
		return "TRUE"
	case c.kind == "e":
		return "#N/A"
	case c.kind != "s":
		return table.Text(c.value)
	}
	if at, err := strconv.Atoi(c.value); err == nil && at >= 0 && at < len(w.strings) {
		return w.strings[at]
	}
	return "#REF!"
}
