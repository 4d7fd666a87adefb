package series

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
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
	o.source = open(data, request{Options: options})[0]
	if o.refusal != nil {
		return nil, o, o.placed()
	}
	// Under "date", an export of undated returns counts its rows, which look like years.
	o.profiles = profileOf(o.sheet, lists.Filter(findDates(o.table, options.DateOrigin), func(d dateColumn) bool {
		return d.coding == nil || d.month >= 0 || !countsRows(o.table.Columns[d.column])
	}))
	sections, last, refusal := o.profiles.extractSections(options)
	if refusal != nil {
		o.refusal = refusal
		return nil, o, o.placed()
	}
	o.choices, o.extracts = []choice{last.choice}, []extract{{selection: last}}
	return &Table{sections, *o.reading(o.extracts[0])}, o, nil
}

// collectAll takes every cell of the rows that the fullest column has.
func (p profiles) collectAll(options Options) ([]selection, *Error) {
	if p.offered == nil {
		return nil, refuse(p.table.Start, "The file has dates but no column of numbers.")
	}
	p.columns = slices.Clone(p.columns)
	if at := p.table.Column("series"); at >= 0 && p.columns[at].Class == cell.Text { // as our own export has it
		p.columns[at].Tags |= words.Ticker
	}
	c, err := choice{
		profiles: &p, wanted: request{Options: options}, used: p.found, otherNumbers: p.offered,
		value:      slices.MaxFunc(p.offered, func(a, b int) int { return p.columns[a].Filled - p.columns[b].Filled }),
		otherTexts: lists.Indices(len(p.columns), func(i int) bool { return p.columns[i].Class <= cell.Text && p.columns[i].Name != "" }),
	}.withDates()
	if err != nil {
		return nil, err
	}
	return collect(c)
}

// extractSections is the last stage for a whole table. The selection has the rows of the last section, and the account of all.
func (p *profiles) extractSections(options Options) (sections []Section, s selection, err *Error) {
	whole, err := p.collectAll(options)
	if err != nil {
		return nil, s, err
	}
	s = whole[0]
	comma, err := s.chooseMark(s.rows, s.log)
	if err != nil {
		return nil, s, err
	}
	for i, numbers := range s.numbers {
		if readColumn(numbers, comma) != comma {
			s.log.note("Column %s has another decimal mark than the rest of the table, and was read with its own.",
				say.Quote(s.offeredLabels[i]))
		}
	}
	names, parts := []string{""}, [][]row{s.rows}
	s.tickers = s.partition()
	if s.tickers != nil {
		names, parts = s.tickers.names, s.tickers.split(s.rows)
	}
	if s.tickers != nil && options.Ticker != "" {
		id, err := s.tickers.find(options.Ticker)
		if err != nil {
			return nil, s, err
		}
		names, parts, s.log.used.Ticker = names[id:id+1], parts[id:id+1], names[id]
	}
	var all []row
	for i, part := range parts {
		s.rows, err = s.usableRows(part, s.log)
		if err != nil {
			return nil, s, err
		} else if len(s.rows) > 0 {
			sections, all, s.log.notes = append(sections, s.section(names[i])), append(all, s.rows...), lists.Distinct(s.log.notes)
		}
	}
	if sections == nil {
		return nil, s, refuse(s.table.Start, "The table has no row with a number.")
	}
	for i, column := range s.offered {
		v := s.guessKindOf(column, inRows(s.numbers[i], all), sections[0].Times)
		for _, section := range sections {
			section.Columns[i].Kind, section.Columns[i].Doubts = v.answer, v.warnings(section.Columns[i].Name)
		}
	}
	return sections, s, nil
}

// inRows picks from a collected column the cells of some rows.
func inRows[T any](cells []T, rows []row) []T {
	return lists.Map(rows, func(r row) T { return cells[r.at] })
}

// readColumn leaves each value in its Point. It keeps to the table's decimal mark unless only the other can read the column.
func readColumn(numbers []cell.Number, tableComma bool) (comma bool) {
	var seen cell.Marks
	for _, n := range numbers {
		seen.Add(n)
	}
	comma = seen.Point == 0 && seen.Comma > 0 || tableComma && (seen.Point == 0 || seen.Comma > 0)
	values := lists.Map(numbers, func(n cell.Number) float64 { return n.With(comma) })
	codes := codesAmong(values)
	for i, v := range values {
		numbers[i].Point = v
		if slices.Contains(codes, v) {
			numbers[i].Point = math.NaN()
		}
	}
	return comma
}

// usableRows keeps, in order of time, the rows that are in line and have any number.
func (c *collected) usableRows(rows []row, log *account) ([]row, *Error) {
	rows = log.keep(rows, func(i int) reason {
		r := &rows[i]
		filled := slices.IndexFunc(c.numbers, func(column []cell.Number) bool { return !math.IsNaN(column[r.at].Point) })
		if r.fault == misaligned || r.fault == dividend {
			return r.fault
		}
		r.number = c.numbers[max(0, filled)][r.at]
		return missing.when(filled < 0)
	})
	if tooMany(log.skipped[misaligned], rows) {
		return nil, c.checkFaults(rows, log, 0)
	} else if len(rows) == 0 {
		return nil, nil
	}
	return c.orderRows(rows, log)
}

func (s selection) section(name string) Section {
	section := Section{Name: name, Times: s.timesOf(s.rows), Lines: lists.Map(s.rows, func(r row) int { return int(r.line) })}
	for i, column := range s.offered {
		c, cells := s.columns[column], inRows(s.numbers[i], s.rows)
		described := TableColumn{Name: cmp.Or(c.Name, c.Label), Label: c.Label, Values: valuesOf(cells), Percent: cell.HasPercent(cells)}
		section.Columns = append(section.Columns, described)
	}
	for i, column := range s.otherTexts {
		section.Texts = append(section.Texts, TextColumn{s.columns[column].Name, inRows(s.texts[i], s.rows)})
	}
	return section
}
