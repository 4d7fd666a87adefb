package series

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
)

// Table is every column of a file, with its values as written.
type Table struct {
	// Sections holds one section, or one for each series of a long file.
	Sections []Section
	// Account says how the file was read. Its Series is empty.
	Account Reading
}

// Section is the rows of one series, oldest first.
type Section struct {
	Name    string  // the ticker, if the file has any
	Times   []int64 // as in [Series]
	Lines   []int   // where each row is in the file
	Columns []TableColumn
	// Texts holds the columns of words, and those that are empty.
	Texts []TextColumn
}

// TableColumn is a column of numbers.
type TableColumn struct {
	// Name is the header's text, and Label what [Options.Column] takes: the name
	// if it is unique, and otherwise a place such as "#5".
	Name, Label string
	Values      []float64 // NaN where a row has none
	Percent     bool      // the values have percent signs, and 1.5% is 1.5
}

// TextColumn is a column that holds no numbers.
type TextColumn struct {
	Name  string
	Cells []string
}

// ReadTable reads all the columns of a file, in any form that [Read] takes. The
// options' Column and Kind are not used, and a Ticker keeps only its section.
// Every error is an [*Error].
func ReadTable(data []byte, options Options) (*Table, error) {
	options.Column, options.Kind = "", ""
	w := &tableReader{reader: &reader{given: options, wholeTable: true}}
	if err := inTurn(func() *Error { return w.open(data) }, w.chooseColumns, w.chooseDates, w.collectCells, w.settleCells, w.cutSections); err != nil {
		return nil, w.placed(err)
	}
	w.account()
	w.Series = Series{}
	return &Table{w.sections, w.Reading}, nil
}

// tableReader keeps the cells beside the rows of its reader, which follows the
// fullest column.
type tableReader struct {
	*reader
	numeric, worded []int // columns
	lines           []int32
	numbers         [][]cell.Number // by numeric column, then as lines
	words           [][]string
	sections        []Section
}

func (w *tableReader) chooseColumns() *Error {
	columns := w.table.Columns
	// Under "date", an export of undated returns counts its rows, which look like years.
	w.dates = slices.DeleteFunc(w.dates, func(d dating) bool {
		return d.coding != nil && d.month < 0 && columns[d.column].Counts() && columns[d.column].Run[0] < 15000
	})
	if w.numeric = w.offerColumns(); w.numeric == nil {
		return refuse(w.table.Start, "The file has dates but no column of numbers.")
	}
	w.value = slices.MaxFunc(w.numeric, func(a, b int) int { return columns[a].Filled - columns[b].Filled })
	w.Used.Column = columns[w.value].Label
	for i, c := range columns {
		if c.Class <= cell.Text && c.Name != "" {
			w.worded = append(w.worded, i)
		}
	}
	return nil
}

func (w *tableReader) collectCells() *Error {
	w.numbers, w.words = make([][]cell.Number, len(w.numeric)), make([][]string, len(w.worded))
	return collectAll([]*reader{w.reader}, func(row table.Row) {
		w.lines = append(w.lines, int32(row.Line))
		for i, column := range w.numeric {
			w.numbers[i] = append(w.numbers[i], cell.ParseNumber(row.Cell(column)))
		}
		for i, column := range w.worded {
			w.words[i] = append(w.words[i], strings.Clone(row.Cell(column)))
		}
	})
}

// settleCells fixes the decimal mark, and leaves each value in its Point.
func (w *tableReader) settleCells() *Error {
	comma, err := w.chooseMark()
	w.Used.Column = ""
	for _, numbers := range w.numbers {
		for i, n := range numbers {
			if comma {
				numbers[i].Point = n.Comma
			}
		}
		isCode := missingCodes(len(numbers), func(i int) float64 { return numbers[i].Point })
		for i, n := range numbers {
			if isCode(n.Point) {
				numbers[i].Point = math.NaN()
			}
		}
	}
	return err
}

func (w *tableReader) cutSections() *Error {
	names, parts := []string{""}, [][]row{w.rows}
	if series := w.partition(); series != nil {
		names, parts, w.Tickers = series.names, series.split(w.rows), series.names
		if given := w.given.Ticker; given != "" {
			id, err := series.find(given)
			if err != nil {
				return err
			}
			names, parts, w.Used.Ticker = names[id:id+1], parts[id:id+1], names[id]
		}
	}
	for i, part := range parts {
		w.rows = part
		w.keep(w.usable)
		if lines := w.skipped[misaligned]; w.tooMany(len(lines)) {
			return w.checkFaults(0)
		}
		if len(w.rows) == 0 {
			continue
		}
		if err := w.settleDates(); err != nil {
			return err
		}
		w.sections = append(w.sections, w.section(names[i]))
	}
	if w.sections == nil {
		return refuse(w.table.Start, "The table has no row with a number.")
	}
	w.Notes = distinct(w.Notes)
	return nil
}

func distinct(texts []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(texts, func(text string) bool {
		again := seen[text]
		seen[text] = true
		return again
	})
}

// usable keeps a row that is in line and has any number.
func (w *tableReader) usable(row *row) reason {
	at, _ := slices.BinarySearch(w.lines, row.line)
	if row.fault == misaligned || row.fault == dividend {
		return row.fault
	}
	for _, numbers := range w.numbers {
		if !math.IsNaN(numbers[at].Point) {
			row.number = numbers[at]
			return kept
		}
	}
	return missing
}

func (w *tableReader) section(name string) Section {
	s := Section{Name: name, Times: w.Series.Times}
	for _, i := range w.numeric {
		c := w.table.Columns[i]
		s.Columns = append(s.Columns, TableColumn{Name: cmp.Or(c.Name, c.Label), Label: c.Label})
	}
	for _, i := range w.worded {
		s.Texts = append(s.Texts, TextColumn{Name: w.table.Columns[i].Name})
	}
	for _, row := range w.rows {
		at, _ := slices.BinarySearch(w.lines, row.line)
		s.Lines = append(s.Lines, int(row.line))
		for i := range s.Columns {
			c, n := &s.Columns[i], w.numbers[i][at]
			c.Values, c.Percent = append(c.Values, n.Point), c.Percent || n.Percent
		}
		for i := range s.Texts {
			s.Texts[i].Cells = append(s.Texts[i].Cells, w.words[i][at])
		}
	}
	return s
}
