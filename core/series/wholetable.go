package series

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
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
	// Kind is what the column likeliest holds in all the sections, on the evidence that [Read] weighs, and Doubts say what
	// speaks against it.
	Kind   Kind
	Doubts []string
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
	whole, _, err := readTable(data, options)
	return whole, err
}

func readTable(data []byte, options Options) (whole *Table, o outcome, err error) {
	options.Column, options.Repair = "", false
	s := open(data, request{Options: options})[0]
	o = outcome{source: s, refusal: s.refusal}
	if o.refusal == nil {
		// Under "date", an export of undated returns counts its rows, which look like years.
		o.profiles = profileOf(s.sheet, filtered(findDates(s.table, options.DateOrigin), func(d dateColumn) bool {
			return d.coding == nil || d.month >= 0 || !countsRows(s.table.Columns[d.column])
		}))
		o.choices = make([]choice, 1)
		o.choices[0], o.refusal = o.profiles.chooseFullest(options)
	}
	var sections []Section
	if o.refusal == nil {
		o.extracts = make([]*extract, 1)
		o.extracts[0], sections, o.refusal = extractSections(o.choices[0])
	}
	if o.refusal != nil {
		o.extracts, o.choices = nil, nil
		return nil, o, s.placed(o.refusal)
	}
	e := *o.extracts[0]
	e.series = Series{}
	return &Table{sections, *e.reading(s)}, o, nil
}

// chooseFullest takes the column whose rows all the others follow.
func (p *profiles) chooseFullest(options Options) (choice, *Error) {
	own := *p
	p, own.columns = &own, slices.Clone(p.columns)
	c := choice{profiles: p, wanted: request{Options: options}, used: p.found, value: -1}
	if p.offered == nil {
		return c, refuse(p.table.Start, "The file has dates but no column of numbers.")
	}
	if at := p.table.Column("series"); at >= 0 && p.columns[at].Class == cell.Text { // as our own export has it
		p.columns[at].Tags |= words.Ticker
	}
	c.value = slices.MaxFunc(p.offered, func(a, b int) int { return p.columns[a].Filled - p.columns[b].Filled })
	return c.withDates()
}

// cells holds every cell of the collected rows, by column.
type cells struct {
	lines   []int32
	numbers [][]cell.Number
	worded  []int
	words   [][]string
}

func (all *cells) rowOf(r row) int {
	at, _ := slices.BinarySearch(all.lines, r.line)
	return at
}

func extractSections(c choice) (*extract, []Section, *Error) {
	all := cells{worded: indices(len(c.columns), func(i int) bool { return c.columns[i].Class <= cell.Text && c.columns[i].Name != "" })}
	all.numbers, all.words = make([][]cell.Number, len(c.offered)), make([][]string, len(all.worded))
	collected, err := collect([]choice{c}, func(row table.Row) {
		all.lines = append(all.lines, int32(row.Line))
		for i, column := range c.offered {
			all.numbers[i] = append(all.numbers[i], cell.ParseNumber(row.Cell(column)))
		}
		for i, column := range all.worded {
			all.words[i] = append(all.words[i], strings.Clone(row.Cell(column)))
		}
	})
	if err != nil {
		return nil, nil, err
	}
	e := collected[0]
	comma, err := e.chooseMark()
	if err != nil {
		return nil, nil, err
	}
	for i, numbers := range all.numbers {
		if readColumn(numbers, comma) != comma {
			e.note("Column %s has another decimal mark than the rest of the table, and was read with its own.", quote(e.offeredLabels[i]))
		}
	}
	sections, err := e.cutSections(&all)
	return e, sections, err
}

// readColumn leaves each value in its Point. It keeps to the table's decimal mark unless only the other can read the column.
func readColumn(numbers []cell.Number, tableComma bool) (comma bool) {
	var seen marks
	for _, n := range numbers {
		seen.add(n)
	}
	comma = seen.point == 0 && seen.comma > 0 || tableComma && (seen.point == 0 || seen.comma > 0)
	for i := 0; comma && i < len(numbers); i++ {
		numbers[i].Point = numbers[i].Comma
	}
	isCode := missingCodes(len(numbers), func(i int) float64 { return numbers[i].Point })
	for i, n := range numbers {
		if isCode(n.Point) {
			numbers[i].Point = math.NaN()
		}
	}
	return comma
}

func (e *extract) cutSections(all *cells) (sections []Section, err *Error) {
	names, parts := []string{""}, [][]row{e.rows}
	if series := e.partition(); series != nil {
		names, parts, e.tickers, e.tickerColumn = series.names, series.split(e.rows), series.names, series.column
		if e.wanted.Ticker != "" {
			id, err := series.find(e.wanted.Ticker)
			if err != nil {
				return nil, err
			}
			names, parts, e.used.Ticker = names[id:id+1], parts[id:id+1], names[id]
		}
	}
	var rows []int
	for i, part := range parts {
		e.rows = part
		e.keep(all.usable)
		if e.tooMany(len(e.skipped[misaligned])) {
			return nil, e.checkFaults(0)
		}
		if len(e.rows) == 0 {
			continue
		}
		if err := e.orderRows(); err != nil {
			return nil, err
		}
		sections, rows = append(sections, e.section(names[i], all)), append(rows, mapped(e.rows, all.rowOf)...)
		e.notes = distinct(e.notes)
	}
	if sections == nil {
		return nil, refuse(e.table.Start, "The table has no row with a number.")
	}
	for i, column := range e.offered {
		v := e.guessKindOf(column, mapped(rows, func(at int) cell.Number { return all.numbers[i][at] }), sections[0].Times)
		for _, s := range sections {
			s.Columns[i].Kind, s.Columns[i].Doubts = v.answer, v.warnings(s.Columns[i].Name)
		}
	}
	return sections, nil
}

// usable keeps a row that is in line and has any number.
func (all *cells) usable(row *row) reason {
	if row.fault == misaligned || row.fault == dividend {
		return row.fault
	}
	at := all.rowOf(*row)
	for _, numbers := range all.numbers {
		if !math.IsNaN(numbers[at].Point) {
			row.number = numbers[at]
			return kept
		}
	}
	return missing
}

func (e *extract) section(name string, all *cells) Section {
	s, rows := Section{Name: name, Times: e.series.Times}, mapped(e.rows, all.rowOf)
	s.Lines = mapped(e.rows, func(r row) int { return int(r.line) })
	for i, column := range e.offered {
		c, numbers := e.columns[column], all.numbers[i]
		s.Columns = append(s.Columns, TableColumn{
			Name: cmp.Or(c.Name, c.Label), Label: c.Label, Values: mapped(rows, func(at int) float64 { return numbers[at].Point }),
			Percent: slices.ContainsFunc(rows, func(at int) bool { return numbers[at].Percent }),
		})
	}
	for i, column := range all.worded {
		s.Texts = append(s.Texts, TextColumn{e.columns[column].Name, mapped(rows, func(at int) string { return all.words[i][at] })})
	}
	return s
}
