package series

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/decode"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
)

// Options override the reader's guesses. An empty field leaves its guess on.
type Options struct {
	// Column is the column of values: its name, or its place such as "#5".
	Column string `json:"column,omitempty"`
	Kind   Kind   `json:"kind,omitempty"`
	// DateColumn is a name, a place such as "#1", or "none".
	DateColumn string `json:"dateColumn,omitempty"`
	// DateOrder is dmy, mdy or ymd.
	DateOrder string `json:"dateOrder,omitempty"`
	// Decimal is point or comma.
	Decimal string `json:"decimal,omitempty"`
	// Delimiter is comma, semicolon, tab, pipe or space.
	Delimiter string `json:"delimiter,omitempty"`
	// Encoding is one of [Encodings].
	Encoding string `json:"encoding,omitempty"`
	// Ticker picks one series of a long file, which stacks several.
	Ticker string `json:"ticker,omitempty"`
	// Sheet picks a workbook's sheet, or one of several tables in JSON.
	Sheet string `json:"sheet,omitempty"`
	// Member picks a file in a zip archive.
	Member string `json:"member,omitempty"`
	// DateOrigin says whose day numbers the dates are: excel, excel-1904, stata, r, matlab, python or julian.
	DateOrigin string `json:"dateOrigin,omitempty"`
	// Repair puts prices in one unit, as [Series.Repaired] does.
	Repair bool `json:"repair,omitempty"`
	// Direction says how the series run: down the columns, or across the rows of a table that must be turned.
	Direction string `json:"direction,omitempty"`
}

// Encodings lists the names that [Options.Encoding] takes.
func Encodings() []string {
	return lists.Map(decode.All, func(e decode.Encoding) string { return e.Name })
}

func (o Options) check() *Error {
	for _, option := range []struct {
		name, title, value string
		choices            []string
	}{
		{"kind", "kind", string(o.Kind), lists.Map(Kinds(), Kind.name)},
		{"dateOrder", "date order", o.DateOrder, cell.OrderNames},
		{"dateOrigin", "origin of day numbers", o.DateOrigin, origins(cell.DayCounts)},
		{"decimal", "decimal mark", o.Decimal, decimalMarks},
		{"delimiter", "delimiter", o.Delimiter, table.DelimiterNames},
		{"direction", "direction", o.Direction, []string{down, across}},
		{"encoding", "encoding", strings.ToLower(o.Encoding), Encodings()},
	} {
		if option.value != "" && !slices.Contains(option.choices, option.value) {
			return ask(0, option.name, option.choices, "The %s %s is not known. Choose one of %s.",
				option.title, say.Quote(option.value), strings.Join(option.choices, ", "))
		}
	}
	return nil
}

// Reading is a series with an account of how it was read.
type Reading struct {
	Series Series
	// Used holds every choice, guessed or given. Reading again with it gives the same series.
	Used Options
	// Columns, DateColumns and Tickers are the values on offer for those options.
	Columns, DateColumns, Tickers []string
	// Skipped accounts for every row, the header aside, that gave no value of its own.
	Skipped []Skip
	// Notes say in sentences what was done; Warnings, what may spoil a fit.
	Notes, Warnings []string
	// WarnedRows gives, for each warning about rows of the file that the series does not show by itself, the places
	// of the values that it touches. A row that was left out touches the next value. See [Reading.WarningsAbout].
	WarnedRows map[string][]int
	// Sheets and Members are the values on offer for those options.
	Sheets, Members []string
	// Repaired is the note that says what [Options.Repair] changed, if anything.
	Repaired string
	// Name is the asset's name as people know it. It is empty if the file does not tell, as with a column called Close.
	Name string
	// TickerNames has that name for each of Tickers, which may be a database's codes.
	TickerNames []string
}

// Skip lists the rows that were skipped or merged for one reason.
type Skip struct {
	Reason string `json:"reason"`
	Count  int    `json:"count"`
	// Lines holds inclusive ranges of line numbers, counted from 1.
	Lines [][2]int `json:"lines"`
}

// Error is a refusal to read a file, or a question about it.
type Error struct {
	// Line is the line at fault, or 0 if there is no single one.
	Line    int
	Message string
	// Option is the JSON name of the option that settles the matter, if one
	// does, and Choices are its candidate values.
	Option  string
	Choices []string
	// Sheet and Member say where in the file the error is, and Sheets and Members what else it holds.
	Sheet, Member   string
	Sheets, Members []string

	final bool // the file is over a limit
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("Line %d: %s", e.Line, e.Message)
}

// remarks are what a stage tells the user. A copy may be added to without changing the original.
type remarks struct {
	notes, warnings []string
	located         []warnedLines
}

// warnedLines are the lines of the file that a warning is about.
type warnedLines struct {
	warning string
	lines   []int
}

func (r *remarks) note(format string, args ...any) {
	r.notes = append(slices.Clip(r.notes), fmt.Sprintf(format, args...))
}

func (r *remarks) warn(format string, args ...any) {
	r.warnings = append(slices.Clip(r.warnings), fmt.Sprintf(format, args...))
}

// warnAt warns of some lines of the file alone.
func (r *remarks) warnAt(lines []int, format string, args ...any) {
	r.warn(format, args...)
	r.located = append(slices.Clip(r.located), warnedLines{r.warnings[len(r.warnings)-1], lines})
}

func refuse(line int, format string, args ...any) *Error { return ask(line, "", nil, format, args...) }

func ask(line int, option string, choices []string, format string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...), Option: option, Choices: slices.Clone(choices)}
}

func errorOf(why *table.Refusal) *Error {
	return &Error{Line: why.Line, Message: why.Message, final: why.Final}
}
