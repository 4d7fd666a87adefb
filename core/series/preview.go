package series

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
)

// Preview is a few of a table's cells, with what they were taken for. Its size does not grow with the table's.
//
// Deprecated: Only the page needs a preview.
type Preview struct {
	Sheet   string   `json:"sheet,omitempty"`
	Member  string   `json:"member,omitempty"`
	Sheets  []string `json:"sheets,omitempty"`
	Members []string `json:"members,omitempty"`
	// Direction is across if the table was turned, and Turnable is set if the other direction is worth offering.
	Direction string `json:"direction" jsonschema:"enum=down,enum=across"`
	Turnable  bool   `json:"turnable"`
	// Lines and Width are the size of the whole table.
	Lines int `json:"lines"`
	Width int `json:"width"`
	// Columns holds the places From to To, counted from 1, after any dates that lie outside them.
	From    int             `json:"from"`
	To      int             `json:"to"`
	Columns []PreviewColumn `json:"columns"`
	// Rows holds the first and the last rows, the first that were skipped, and the one that an error is about.
	Rows []PreviewRow `json:"rows"`
}

// PreviewColumn describes a column of a [Preview].
//
// Deprecated: Only the page needs a preview.
type PreviewColumn struct {
	Place   int    `json:"place"`
	Heading string `json:"heading"`
	Label   string `json:"label"` // what the options take
	Name    string `json:"name"`  // the heading, made unique, or else the place
	Holds   string `json:"holds" jsonschema:"enum=dates,enum=numbers,enum=row numbers,enum=text,enum=nothing"`
	// Kind is what numbers were read as or, going by a sample, would be. It is empty if it would be asked.
	Kind Kind   `json:"kind,omitempty"`
	Use  string `json:"use,omitempty" jsonschema:"enum=dates,enum=values,enum=tickers"`
}

// PreviewRow is a row of a [Preview], with the start of its cell in each column.
//
// Deprecated: Only the page needs a preview.
type PreviewRow struct {
	Line    int      `json:"line"`
	Cells   []string `json:"cells"`
	Header  bool     `json:"header,omitempty"`
	Skipped string   `json:"skipped,omitempty"` // the reason
}

// PreviewColumns is [ReadColumns] with a preview, which also comes with an error unless the file has no table.
// It starts at the column in the place from or, if that is 0, where it shows the chosen one.
//
// Deprecated: Only the page needs a preview. Use [ReadColumns].
func PreviewColumns(data []byte, options Options, columns []string, from int) ([]*Reading, *Preview, error) {
	readings, o, err := read(data, request{options, true, columns})
	return readings, o.preview(from), err
}

// PreviewTable is [ReadTable] with a preview, as [PreviewColumns] gives one.
//
// Deprecated: Only the page needs a preview. Use [ReadTable].
func PreviewTable(data []byte, options Options, from int) (*Table, *Preview, error) {
	whole, o, err := readTable(data, options)
	return whole, o.preview(from), err
}

const previewColumns, previewFirst, previewLast = 30, 6, 3

func (o outcome) preview(from int) *Preview {
	s, t := o.source, o.table
	if t == nil {
		return nil
	}
	if o.profiles == nil {
		o.profiles = profileOf(s.sheet, findDates(t, ""))
	}
	rows, width := o.shownRows(), len(t.Columns)
	for _, row := range rows {
		width = max(width, row.Width())
	}
	p := &Preview{
		Sheet: s.found.Sheet, Member: s.found.Member, Sheets: s.sheets, Members: s.members, Lines: t.Lines, Width: width,
		Direction: cmp.Or(s.found.Direction, down), Columns: []PreviewColumn{}, Rows: []PreviewRow{},
		Turnable: s.found.Direction == across || o.profiles.dates == nil && len(t.Columns) > 2 && s.lines <= table.MaxColumns,
	}
	if from == 0 && len(o.choices) > 0 && o.choices[0].value >= previewColumns {
		from = o.choices[0].value + 1
	}
	p.From = max(1, min(from, width))
	p.To = min(width, p.From+previewColumns-1)
	inRange := func(i int) bool { return i+1 >= p.From && i < p.To }
	shown := lists.Indices(width, func(i int) bool { return !inRange(i) && len(o.choices) > 0 && o.choices[0].date.uses(i) })
	shown = append(shown, lists.Indices(p.To, inRange)...)
	p.Columns = append(p.Columns, lists.Map(shown, o.describe)...)
	for _, row := range rows {
		cells := lists.Map(shown, func(i int) string { return fmt.Sprintf("%.60s", row.Cell(i)) })
		p.Rows = append(p.Rows, PreviewRow{row.Line, cells, t.InHeader(row.Line), o.whySkipped(row.Line)})
	}
	return p
}

// shownRows reads the rows that are worth showing, and passes over the text between them.
func (o outcome) shownRows() (rows []table.Row) {
	t := o.table
	lines := slices.Clone(lists.Head(t.Titles, previewLast))
	for _, row := range slices.Concat(t.Header, lists.Head(t.Sample, previewFirst)) {
		lines = append(lines, row.Line)
	}
	for i := range previewLast {
		lines = append(lines, t.Lines-i, max(1, t.Start)+i)
	}
	if o.refusal != nil {
		lines = append(lines, o.refusal.Line)
	}
	if o.extracts != nil {
		e := o.extracts[0]
		if len(e.rows) > 0 { // a long file's series may be in neither end
			lines = append(lines, int(e.rows[0].line), int(e.rows[len(e.rows)-1].line))
		}
		for _, skipped := range e.log.skipped[text:] {
			lines = append(lines, lists.Head(skipped, 2)...)
		}
	}
	slices.Sort(lines)
	s := t.Rows()
	for _, line := range lines {
		if s.Seek(line) && s.Width() > 0 {
			rows = append(rows, table.Row{Line: s.Line, Cells: slices.Clone(s.Cells)})
		}
	}
	return rows
}

// whySkipped gives the reason if no series has a value from a line.
func (o outcome) whySkipped(line int) string {
	why := title.when(slices.Contains(o.table.Titles, line))
	for _, e := range o.extracts {
		why = reason(max(0, slices.IndexFunc(e.log.skipped[:], func(lines []int) bool { return slices.Contains(lines, line) })))
		listed := len(e.wanted.names) > 0 || len(o.extracts) > len(o.choices) // the other tickers' rows are then in no ledger
		if why == kept && listed && line >= e.table.Start && !slices.ContainsFunc(e.rows, func(r row) bool { return int(r.line) == line }) {
			why = otherTicker
		}
		if why == kept {
			break
		}
	}
	return reasonTexts[why]
}

func (o outcome) describe(column int) PreviewColumn {
	p := o.profiles
	if column >= len(p.columns) {
		return PreviewColumn{Place: column + 1, Label: fmt.Sprint("#", column+1), Name: fmt.Sprint("Column ", column+1), Holds: "text"}
	}
	c := p.columns[column]
	shown := PreviewColumn{Place: column + 1, Heading: c.Name, Label: c.Label, Name: c.title, Holds: "text"}
	switch {
	case anyUses(p.dates, column):
		shown.Holds = "dates"
	case slices.Contains(p.offered, column):
		shown.Holds, shown.Kind = "numbers", o.likelyKind(column)
	case c.Numeric():
		shown.Holds = "row numbers"
	case c.Class == cell.Missing:
		shown.Holds = "nothing"
	}
	for _, chosen := range o.choices {
		if chosen.date.uses(column) {
			shown.Holds, shown.Use = "dates", "dates"
		} else if chosen.value == column && o.extracts == nil {
			shown.Use = "values"
		}
	}
	for _, e := range o.extracts {
		if e.value == column && e.series.Kind != "" {
			shown.Use, shown.Kind = "values", e.series.Kind
		} else if e.tickers != nil && e.tickers.column == column {
			shown.Use = "tickers"
		}
	}
	return shown
}

func (o outcome) likelyKind(column int) Kind {
	var times []int64
	if o.extracts != nil {
		times = o.extracts[0].timesOf(o.extracts[0].rows)
	}
	v := o.profiles.guessKindOf(column, lists.Map(o.table.Sample, func(row table.Row) cell.Number {
		n := cell.ParseNumber(row.Cell(column))
		n.Point = n.Either()
		return n
	}), times)
	if v.question != "" {
		return ""
	}
	return v.answer
}
