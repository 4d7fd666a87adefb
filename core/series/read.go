// Package series reads a series of prices or returns from a file as people
// download and save it, and says how it did so.
//
// Archives are unpacked, and a workbook's sheet or a list in JSON is set out as
// text, so that every form meets the same rules. The encoding, delimiter, header
// and columns are found from a sample of rows. One pass
// then takes the date and the value of every row, and the decimal mark,
// the order of day and month and the kind of value are decided from all of them.
// A guess is noted, a real ambiguity is an [Error] that names the option that
// settles it, and every row that gives no value is listed. docs/input.md has the rules.
package series

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/series/internal/archive"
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
	source
	// wholeTable is set for [ReadTable], and several for [ReadColumns], where
	// others holds the readers of any further sheets or members.
	wholeTable, several bool
	wanted              []string // the names given to ReadColumns
	others              []*reader
}

// source is what the form of a file tells the later steps.
type source struct {
	budget *archive.Budget
	// hint is added to any refusal.
	hint          string
	hiddenColumns []int
	// relined is set where the table's lines are not the file's.
	fromJSON, relined, from1904, sheetIsMember bool
}

// Read finds a series in a file: a text table, a workbook or JSON, which may be
// in a zip or gzip archive. Every error is an [*Error].
func Read(data []byte, options Options) (*Reading, error) {
	r := &reader{given: options}
	if err := inTurn(func() *Error { return r.open(data) }, r.gather, r.settle); err != nil {
		return nil, r.placed(err)
	}
	return r.reading(), nil
}

// gather collects the rows of one series.
func (r *reader) gather() *Error {
	before := r.fork()
	if err := inTurn(r.chooseColumn, r.chooseDates, r.collect, r.chooseTicker); err != nil {
		return err
	}
	r.preferSoundClose(before)
	return nil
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
	if r.given.Repair {
		if r.Series, r.Repaired = r.Series.Repaired(); r.Repaired != "" {
			r.Used.Repair = true
			r.note("%s", r.Repaired)
		}
	}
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
		{"dateOrigin", "origin of day numbers", r.given.DateOrigin, origins(cell.DayCounts)},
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

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

func (r *reader) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
