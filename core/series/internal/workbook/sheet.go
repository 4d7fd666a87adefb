package workbook

import (
	"strconv"
	"strings"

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

// readGrid reads cells whose texts take at most limit bytes.
func (w *Workbook) readGrid(m *markup, limit int) (*grid, error) {
	g := &grid{}
	for !m.starts("sheetData") {
		if !m.next() {
			return nil, ErrDamaged
		}
		if m.starts("col") && m.flag("hidden") {
			g.hideColumns(m)
		}
	}
	for line := 0; m.within("sheetData"); {
		if !m.starts("row") {
			continue
		}
		line++
		if given, err := strconv.Atoi(m.attribute("r")); err == nil {
			line = max(line, min(given, maxRows+1))
		}
		hidden, before := m.flag("hidden"), len(g.places)
		for next := 0; m.within("row"); {
			if !m.starts("c") {
				continue
			}
			c := readCell(m, next)
			if c.column >= table.MaxColumns || line > maxRows {
				return nil, ErrDamaged
			}
			g.add(line, c, w.formatOf(c.style), w.text(c))
			if g.texts.letters.Len()+len(g.places) > limit {
				return nil, table.ErrTooLarge
			}
			next = c.column + 1
		}
		if hidden && len(g.places) > before {
			g.hiddenRows++
		}
	}
	if m.name != "sheetData" || !m.closes {
		return nil, ErrDamaged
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
