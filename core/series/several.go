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
// With no names, the options' Column or Ticker may list several with commas
// between them, where no single column or ticker has that name. Otherwise there
// is the one reading that [Read] gives.
func ReadColumns(data []byte, options Options, columns []string) ([]*Reading, error) {
	r := &reader{given: options}
	if err := r.open(data); err != nil {
		return nil, err
	}
	if len(columns) == 0 && strings.Contains(options.Column, ",") && r.find(options.Column) < 0 {
		columns, r.given.Column = splitNames(options.Column), ""
	}
	fork := r.forkTickers
	if slices.ContainsFunc(columns, func(name string) bool { return r.find(name) >= 0 }) {
		fork = r.forkColumns
	}
	readers, err := fork(columns)
	if err != nil {
		return nil, err
	}
	readings := make([]*Reading, len(readers))
	for i, part := range readers {
		if err := part.settle(); err != nil {
			return nil, err
		}
		readings[i], part.rows = part.reading(), nil
	}
	return readings, nil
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
		part.given.Column, readers[i] = name, part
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
	if len(names) == 0 && !strings.Contains(r.given.Ticker, ",") {
		return []*reader{r}, r.chooseTicker()
	}
	series := r.partition()
	if len(names) == 0 {
		if series == nil || series.find(r.given.Ticker) >= 0 {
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
		id := series.find(name)
		if id < 0 {
			return nil, series.lacks(name)
		}
		readers[i] = r.fork()
		readers[i].rows = slices.Clone(parts[id])
		readers[i].useTicker(series, id)
	}
	return readers, nil
}
