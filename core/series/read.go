package series

import (
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/decode"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// Read finds a series in a file: a text table, a workbook or JSON, which may be
// in a zip or gzip archive. Every error is an [*Error].
func Read(data []byte, options Options) (*Reading, error) {
	readings, _, err := read(data, request{Options: options})
	if err != nil {
		return nil, err
	}
	return readings[0], nil
}

// ReadColumns reads several series of a file in one pass, each as [Read] would.
// The names are those of columns, or else of a long file's tickers, whose values
// are in the column that the options name. A ticker's reading does not list the
// others' rows as skipped.
//
// With no names, the options' Column, Ticker, Sheet or Member may list several
// with commas between them, where no single one has that name. Otherwise there is
// the one reading that [Read] gives.
//
// Columns without dates are kept in step: a row that one of them lacks is left out of all.
func ReadColumns(data []byte, options Options, columns []string) ([]*Reading, error) {
	readings, _, err := read(data, request{options, true, columns})
	return readings, err
}

// request is what the caller wants of a file.
type request struct {
	Options
	several bool     // an option may list names
	names   []string // of columns or tickers
}

// outcome holds what each stage made of one table, as far as they got.
type outcome struct {
	source   source
	profiles *profiles
	choices  []choice
	extracts []*extract
	refusal  *Error
}

// read takes a file through the stages. The outcome is that of its first table, or of the one at fault.
func read(data []byte, wanted request) (readings []*Reading, shown outcome, err error) {
	for i, s := range open(data, wanted) {
		o := outcome{source: s, refusal: s.refusal}
		if o.refusal == nil {
			o.profiles = profileOf(s.sheet, findDates(s.table, wanted.DateOrigin))
			o.choices, o.refusal = o.profiles.chooseAll(wanted)
		}
		if o.refusal == nil {
			o.extracts, o.refusal = extractAll(o.choices)
		}
		if o.refusal != nil {
			o.extracts = nil
			return nil, o, s.placed(o.refusal)
		}
		for _, e := range o.extracts {
			readings = append(readings, e.reading(s))
		}
		if i == 0 {
			shown = o
		}
	}
	return readings, shown, nil
}

// extractAll is the last stage: it makes a series of each choice, or of each ticker that a choice lists.
func extractAll(choices []choice) ([]*extract, *Error) {
	extracts, err := gather(choices)
	if err != nil {
		return nil, err
	}
	if len(extracts) == 1 {
		extracts[0] = extracts[0].withSoundClose()
	}
	if err := forEach(extracts, (*extract).readNumbers); err != nil {
		return nil, err
	}
	if len(choices) > 1 {
		if err := keepInStep(extracts); err != nil {
			return nil, err
		}
	}
	if err := forEach(extracts, (*extract).orderRows); err != nil {
		return nil, err
	}
	return extracts, forEach(extracts, (*extract).interpret)
}

// gather collects the rows of the chosen series.
func gather(choices []choice) (extracts []*extract, err *Error) {
	collected, err := collect(choices, nil)
	for i := 0; i < len(collected) && err == nil; i++ {
		var picked []*extract
		picked, err = collected[i].pickTickers()
		extracts = append(extracts, picked...)
	}
	return extracts, err
}

func forEach(extracts []*extract, step func(*extract) *Error) *Error {
	for _, e := range extracts {
		if err := step(e); err != nil {
			return err
		}
	}
	return nil
}

// reading joins a series with the account of each stage. It holds on to nothing of the file's text.
func (e *extract) reading(s source) *Reading {
	r := &Reading{Series: e.series, Name: e.name, Used: e.used, Sheets: s.sheets, Members: s.members, Skipped: e.account()}
	// Of several sheets, each may be an asset's. Sheet1 and Prices name none.
	sheet := s.found.Sheet
	isPlain := words.Meaning(sheet) != 0 || strings.ContainsAny(sheet, "0123456789") || hasAnyWord(sheet, "sheet")
	if r.Name == "" && len(s.sheets) > 1 && !s.relined && !isPlain {
		r.Name = sheet
	}
	r.Columns, r.DateColumns, r.Tickers, r.TickerNames = e.offeredLabels, e.dateLabels, e.tickers, e.tickerNames
	r.Notes, r.Warnings = slices.Concat(s.notes, e.notes), slices.Concat(s.warnings, e.warnings)
	if e.wanted.Repair {
		r.Series, r.Repaired = r.Series.Repaired()
	}
	if r.Repaired != "" {
		r.Used.Repair, r.Notes = true, append(r.Notes, r.Repaired)
	}
	if !e.steady { // a bill's returns are rightly small, often zero and never negative
		r.Warnings = append(r.Warnings, r.Series.Warnings()...)
	}
	return r
}

// Encodings lists the names that [Options.Encoding] takes.
func Encodings() []string {
	return mapped(decode.All, func(e decode.Encoding) string { return e.Name })
}

func kindNames(kinds ...Kind) []string {
	return mapped(kinds, func(k Kind) string { return string(k) })
}

func (o Options) check() *Error {
	for _, option := range []struct {
		name, title, value string
		choices            []string
	}{
		{"kind", "kind", string(o.Kind), kindNames(Kinds()...)},
		{"dateOrder", "date order", o.DateOrder, cell.OrderNames},
		{"dateOrigin", "origin of day numbers", o.DateOrigin, origins(cell.DayCounts)},
		{"decimal", "decimal mark", o.Decimal, decimalMarks},
		{"delimiter", "delimiter", o.Delimiter, table.DelimiterNames},
		{"direction", "direction", o.Direction, []string{down, across}},
		{"encoding", "encoding", strings.ToLower(o.Encoding), Encodings()},
	} {
		if option.value != "" && !slices.Contains(option.choices, option.value) {
			known := strings.Join(option.choices, ", ")
			return ask(0, option.name, option.choices, "The %s %s is not known. Choose one of %s.",
				option.title, quote(option.value), known)
		}
	}
	return nil
}
