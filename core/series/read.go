// Package series reads a series of prices or returns from a file as people
// download and save it, and says how it did so.
//
// The encoding, delimiter, header and columns are found from a sample of rows.
// One pass then takes the date and the value of every row, and the decimal mark,
// the order of day and month and the kind of value are decided from all of them.
// A guess is noted, a real ambiguity is an [Error] that names the option that
// settles it, and every row that gives no value is listed. docs/input.md has the rules.
package series

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/decode"
	"tailweight/core/series/internal/table"
)

// Encodings lists the names that [Options.Encoding] takes.
func Encodings() []string {
	var names []string
	for _, e := range decode.All {
		names = append(names, e.Name)
	}
	return names
}

// reader carries one series of a file through the steps of [Read].
type reader struct {
	Reading
	given   Options
	table   *table.Table
	lines   int      // at most this many hold data
	dates   []dating // on offer
	date    *dating  // nil without dates
	value   int      // the column of values
	labels  []labelling
	rows    []row
	skipped ledger
	// wholeTable is set for [ReadTable].
	wholeTable bool
}

// Read finds a series in a file. Every error is an [*Error].
func Read(data []byte, options Options) (*Reading, error) {
	r := &reader{given: options}
	if err := inTurn(func() *Error { return r.open(data) }, r.chooseColumn, r.chooseDates, r.collect, r.chooseTicker, r.settle); err != nil {
		return nil, err
	}
	return r.reading(), nil
}

// inTurn takes steps until one fails.
func inTurn(steps ...func() *Error) *Error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// settle makes the collected rows a series.
func (r *reader) settle() *Error { return inTurn(r.settleNumbers, r.settleDates, r.settleKind) }

func (r *reader) reading() *Reading {
	r.account()
	r.Warnings = append(r.Warnings, r.Series.Warnings()...)
	reading := r.Reading // a copy, so that the file's text can be freed
	return &reading
}

// fork gives a reader that goes on from here without disturbing this one.
func (r *reader) fork() *reader {
	other := *r
	other.Notes, other.Warnings, other.Columns = slices.Clip(r.Notes), slices.Clip(r.Warnings), slices.Clip(r.Columns)
	for why, lines := range r.skipped {
		other.skipped[why] = slices.Clone(lines)
	}
	return &other
}

func kindNames(kinds ...Kind) []string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = string(kind)
	}
	return names
}

func (r *reader) checkOptions() *Error {
	for _, option := range []struct {
		name, title, value string
		choices            []string
	}{
		{"kind", "kind", string(r.given.Kind), kindNames(Kinds()...)},
		{"dateOrder", "date order", r.given.DateOrder, cell.OrderNames},
		{"decimal", "decimal mark", r.given.Decimal, decimalMarks},
		{"delimiter", "delimiter", r.given.Delimiter, table.DelimiterNames},
		{"encoding", "encoding", strings.ToLower(r.given.Encoding), Encodings()},
	} {
		if option.value != "" && !slices.Contains(option.choices, option.value) {
			return ask(0, option.name, option.choices, "The %s %s is not known. Choose one of %s.", option.title, quote(option.value), strings.Join(option.choices, ", "))
		}
	}
	return nil
}

// open decodes the file and finds its table and its columns of dates.
func (r *reader) open(data []byte) *Error {
	if err := r.checkOptions(); err != nil {
		return err
	}
	if len(data) > MaxBytes {
		return refuse(0, "The file is larger than the limit of %d MB. Keep only the date and price columns, or fewer rows.", MaxBytes>>20)
	}
	if refusal := decode.RefuseBytes(data); refusal != "" {
		return &Error{Message: refusal}
	}
	encoding, named := decode.Named(r.given.Encoding)
	if !named {
		encoding = decode.Guess(data)
	}
	r.Used.Encoding = encoding.Name
	if encoding.Partial {
		r.note("The text was read as %s, of which only the usual column names are decoded. Save the file as UTF-8 to see the others.", encoding.Name)
	} else if encoding.Legacy() && !named {
		r.note("The file is not UTF-8, so it was read as %s.", encoding.Name)
	}
	text := encoding.Text(data)
	if line, refusal := decode.RefuseText(text); refusal != "" {
		return &Error{Line: line, Message: refusal}
	}
	delimiter := slices.Index(table.DelimiterNames, r.given.Delimiter)
	if delimiter < 0 {
		delimiter = strings.IndexByte(table.Delimiters, table.GuessDelimiter(text))
	}
	r.Used.Delimiter = table.DelimiterNames[delimiter]
	r.table = table.Find(text, table.Delimiters[delimiter])
	lines := strings.Count(text, "\n") + 2 - max(1, r.table.Start)
	switch {
	case lines > MaxRows:
		return refuse(0, "The file has %s rows, more than the limit of %s. Keep only the latest rows.", grouped(lines), grouped(MaxRows))
	case len(r.table.Columns) == 0:
		first := strings.TrimLeft(text, " \t\r\n")
		line := 1 + strings.Count(text[:len(text)-len(first)], "\n")
		first, _, _ = strings.Cut(first, "\n")
		return refuse(line, "No column of numbers was found in the file, which starts with %s. It needs a column of prices or returns.", quote(strings.TrimSpace(first)))
	case len(r.table.Columns) > table.MaxColumns:
		return refuse(r.table.Start, "The table has more than %s columns. Put the series in a column, one value a row.", grouped(table.MaxColumns))
	case r.table.Sideways != 0:
		return refuse(r.table.Sideways, "The series runs across a row. Transpose the table so that it runs down a column, one value a row.")
	}
	r.lines = lines
	r.findDates()
	return nil
}

// find gives the column that an option names, or -1.
func (r *reader) find(label string) int {
	columns := r.table.Columns
	if at, isPlace := table.Place(label); isPlace && at < len(columns) {
		return at
	}
	if at := slices.IndexFunc(columns, func(c table.Column) bool { return c.Name == label }); at >= 0 {
		return at
	}
	label = cmp.Or(strings.TrimSpace(label), label)
	return slices.IndexFunc(columns, func(c table.Column) bool { return strings.EqualFold(c.Name, label) })
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

func (r *reader) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
