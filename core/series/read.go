package series

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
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

// outcome holds what each stage made of one table, as far as they got. The source has the refusal of any stage.
type outcome struct {
	source
	profiles *profiles
	choices  []choice
	extracts []extract
}

// read takes a file through the stages. The outcome is that of its first table, or of the one at fault.
func read(data []byte, wanted request) (readings []*Reading, shown outcome, err error) {
	for i, s := range open(data, wanted) {
		o := outcome{source: s}
		if o.refusal == nil {
			o.profiles = profileOf(s.sheet, findDates(s.table, wanted.DateOrigin))
			o.choices, o.refusal = o.profiles.chooseAll(wanted)
		}
		if o.refusal == nil {
			o.extracts, o.refusal = extractAll(o.choices)
		}
		if o.refusal != nil {
			return nil, o, o.placed()
		}
		readings = append(readings, lists.Map(o.extracts, s.reading)...)
		if i == 0 {
			shown = o
		}
	}
	return readings, shown, nil
}

// extract is the last stage's output: a series, with the rows that gave its values.
type extract struct {
	selection
	series Series
	isBill bool // its returns are rightly small, often zero and never negative
}

// extractAll is the last stage: it makes a series of each choice, or of each ticker that a choice lists.
// Each step takes rows and gives those that it keeps, and writes in the series' account what it did.
func extractAll(choices []choice) (extracts []extract, err *Error) {
	selections, err := selectRows(choices)
	if err != nil {
		return nil, err
	}
	if len(selections) == 1 {
		selections[0] = selections[0].withSoundClose()
	}
	for i, s := range selections {
		selections[i].rows, err = s.readNumbers(s.rows, s.log)
		if err != nil {
			return nil, err
		}
	}
	if len(choices) > 1 && !keepInStep(selections) {
		return nil, refuse(0, "The columns have no dates, and no row has a value in all of them. Choose columns that stand side by side.")
	}
	for _, s := range selections {
		s.rows, err = s.orderRows(s.rows, s.log)
		if err != nil {
			return nil, err
		}
		series, isBill, err := s.interpret(s.rows, s.log)
		if err != nil {
			return nil, err
		}
		series.Bars, series.Traded = s.findBars(series), s.findTraded(series)
		extracts = append(extracts, extract{s, series, isBill})
	}
	return extracts, nil
}

// reading joins a series with the account of each stage. It holds on to nothing of the file's text.
func (s source) reading(e extract) *Reading {
	skips, said := e.explainSkips(e.log.skipped)
	r := &Reading{
		Series: e.series, Name: e.name, Used: e.log.used, Skipped: skips, Sheets: s.sheets, Members: s.members,
		Columns: e.offeredLabels, DateColumns: e.dateLabels,
		Notes: slices.Concat(s.notes, e.log.notes, said.notes), Warnings: slices.Concat(s.warnings, e.log.warnings, said.warnings),
	}
	if e.series.Values != nil {
		r.WarnedRows = warnedRows(e.rows, slices.Concat(e.log.located, said.located))
	}
	if e.tickers != nil {
		r.Tickers, r.TickerNames = e.tickers.names, e.tickers.known
	}
	// Of several sheets, each may be an asset's. Sheet1 and Prices name none.
	sheet := s.found.Sheet
	isPlain := words.Meaning(sheet) != 0 || strings.ContainsAny(sheet, "0123456789") || words.Says(sheet, "sheet")
	if r.Name == "" && len(s.sheets) > 1 && !s.relined && !isPlain {
		r.Name = sheet
	}
	if e.wanted.Repair {
		r.Series, r.Repaired = r.Series.Repaired()
	}
	if r.Repaired != "" {
		r.Used.Repair, r.Notes = true, append(r.Notes, r.Repaired)
	}
	if !e.isBill {
		r.Warnings = append(r.Warnings, r.Series.Warnings()...)
	}
	return r
}
