package series

import (
	"slices"
	"strings"
)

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
	first := &reader{given: options, several: true, wanted: columns}
	if err := first.open(data); err != nil {
		return nil, first.placed(err)
	}
	var readings []*Reading
	for _, r := range append([]*reader{first}, first.others...) {
		readers, err := r.readSeveral()
		if err != nil {
			return nil, r.placed(err)
		}
		for _, part := range readers {
			readings, part.rows = append(readings, part.reading()), nil
		}
	}
	return readings, nil
}

// takeNames gives the series that are wanted of the open table, moving a list out of the options.
func (r *reader) takeNames() (names []string) {
	if names = r.wanted; r.several && len(names) == 0 && strings.Contains(r.given.Column, ",") && r.column(r.given.Column) < 0 {
		names, r.given.Column = splitNames(r.given.Column), ""
	}
	return names
}

func (r *reader) readSeveral() (readers []*reader, err *Error) {
	names := r.takeNames()
	tickers := strings.Contains(r.given.Ticker, ",")
	if len(names) == 0 && tickers && !r.mayBeLong() {
		names, r.given.Ticker = splitNames(r.given.Ticker), ""
	}
	switch {
	case len(names) == 0 && !tickers:
		readers, err = []*reader{r}, r.gather()
	case slices.ContainsFunc(names, func(name string) bool { return r.column(name) >= 0 || r.columnsCalled(name) != nil }):
		readers, err = r.forkColumns(names)
	default:
		readers, err = r.forkTickers(names)
	}
	for _, part := range readers {
		if err == nil {
			err = part.settleNumbers()
		}
	}
	if err == nil && len(readers) > 1 && readers[0].Used.Ticker == readers[1].Used.Ticker {
		err = keepInStep(readers)
	}
	for _, part := range readers {
		if err == nil {
			err = inTurn(part.settleDates, part.settleKind)
		}
	}
	return readers, err
}

// keepInStep leaves undated columns the rows that all of them have, as only their place pairs them.
func keepInStep(readers []*reader) *Error {
	if slices.ContainsFunc(readers, func(r *reader) bool { return r.date != nil }) {
		return nil
	}
	counts := map[int32]int{}
	for _, r := range readers {
		for _, row := range r.rows {
			counts[row.line]++
		}
	}
	for _, r := range readers {
		r.keep(func(row *row) reason {
			if counts[row.line] < len(readers) {
				return outOfStep
			}
			return kept
		})
		if len(r.rows) == 0 {
			return refuse(0, "The columns have no dates, and no row has a value in all of them. Choose columns that stand side by side.")
		}
	}
	return nil
}

// PartNames names each of a file's readings by the choice that tells it from the
// others: its member, its sheet, its ticker or else its column.
func PartNames(readings []*Reading) []string {
	names := make([]string, len(readings))
	for _, choice := range []func(Options) string{
		func(o Options) string { return o.Member }, func(o Options) string { return o.Sheet }, func(o Options) string { return o.Ticker }, func(o Options) string { return o.Column },
	} {
		for i, reading := range readings {
			names[i] = choice(reading.Used)
		}
		if len(distinct(slices.Clone(names))) == len(names) && !slices.Contains(names, "") {
			break
		}
	}
	return names
}

func splitNames(list string) []string {
	names := strings.Split(list, ",")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}

// forkColumns gives a reader for each column, with its rows collected.
func (r *reader) forkColumns(names []string) ([]*reader, *Error) {
	readers := make([]*reader, len(names))
	for i, name := range names {
		if name == "" {
			return nil, r.lacksColumn(name)
		}
		part := r.fork()
		if readers[i] = part; r.given.Column != "" && r.columnsCalled(r.given.Column+" "+name) != nil {
			name = r.given.Column + " " + name // one field of several tickers
		}
		part.given.Column = name
		if err := inTurn(part.chooseColumn, part.chooseDates); err != nil {
			return nil, err
		}
	}
	if err := collectAll(readers, nil); err != nil {
		return nil, err
	}
	for _, part := range readers {
		if err := part.chooseTicker(); err != nil {
			return nil, err
		}
	}
	return readers, nil
}

// forkTickers gives a reader for each named series of a long file.
func (r *reader) forkTickers(names []string) ([]*reader, *Error) {
	if err := inTurn(r.chooseColumn, r.chooseDates, r.collect); err != nil {
		return nil, err
	}
	series := r.partition()
	if len(names) == 0 {
		if series == nil || slices.Contains(series.names, r.given.Ticker) {
			return []*reader{r}, r.chooseTicker()
		}
		names = splitNames(r.given.Ticker)
	}
	if series == nil {
		return nil, r.lacksColumn(names[0])
	}
	parts := series.split(r.rows)
	readers := make([]*reader, len(names))
	for i, name := range names {
		id, err := series.find(name)
		if err != nil {
			return nil, err
		}
		readers[i] = r.fork()
		readers[i].rows = slices.Clone(parts[id])
		readers[i].useTicker(series, id)
	}
	return readers, nil
}
