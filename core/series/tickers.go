package series

import (
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// labelling is a column that may tell the series of a long file apart.
type labelling struct {
	column int
	names  []string
	ids    map[string]int32
	of     []int32 // each row's name
}

// add notes a row's label. An empty cell continues the label above it.
func (l *labelling) add(row table.Row) {
	name := row.Cell(l.column)
	if n := len(l.of); n > 0 && (name == "" || name == l.names[l.of[n-1]]) {
		l.of = append(l.of, l.of[n-1])
		return
	}
	l.addName(name)
}

func (l *labelling) addName(name string) {
	id, known := l.ids[name]
	if !known {
		id, name = int32(len(l.names)), strings.Clone(name)
		l.ids[name], l.names = id, append(l.names, name)
	}
	l.of = append(l.of, id)
}

// namesSeries reports whether a column parts the rows whether or not their dates repeat.
func (r *reader) namesSeries(c table.Column) bool {
	return c.Tags.Has(words.Ticker) && !c.Tags.Has(valueTags) && c.Whole() || c.Class == cell.Text && strings.EqualFold(c.Name, "series") && r.wholeTable
}

// findLabels picks the columns worth following, those named as tickers first.
func (r *reader) findLabels() {
	const most = 4
	var tickers, others []labelling
	for i, c := range r.table.Columns {
		if i == r.value || r.date != nil && r.date.uses(i) || c.Class == cell.Missing {
			continue
		}
		l := labelling{column: i, ids: map[string]int32{}}
		code := isNumeric(c) && c.Whole() && (c.Tags.Has(words.Label) || c.Tags == 0 && i < r.value && !c.Counts())
		if r.namesSeries(c) {
			tickers = append(tickers, l)
		} else if r.date != nil && (c.Class == cell.Text || code) {
			others = append(others, l)
		}
	}
	r.labels = append(tickers, others...)
	r.labels = r.labels[:min(len(r.labels), most)]
}

// partition finds what tells the series of a long file apart, or nil. A column
// named as a ticker always does; any other does if that stops the dates from repeating.
func (r *reader) partition() *labelling {
	var series *labelling
	if len(r.labels) > 0 && r.namesSeries(r.table.Columns[r.labels[0].column]) {
		series = &r.labels[0]
	}
	repeats := -1
	for i := range r.labels {
		l := &r.labels[i]
		if l == series || len(l.names) < 2 || 2*len(l.names) > len(r.rows) || r.date == nil {
			continue
		}
		if repeats < 0 {
			repeats = r.repeats(series)
		}
		if repeats <= len(r.rows)/100 {
			break
		}
		finer := combine(series, l)
		if fewer := r.repeats(finer); 10*fewer < 8*repeats {
			series, repeats = finer, fewer
		}
	}
	if series == nil || len(series.names) == 0 {
		return nil
	}
	return series
}

// find gives the id of the series with a name, or -1.
func (l *labelling) find(name string) int {
	if id := slices.Index(l.names, name); id >= 0 {
		return id
	}
	return slices.IndexFunc(l.names, func(other string) bool { return strings.EqualFold(other, name) })
}

func (l *labelling) lacks(name string) *Error {
	return ask(0, "ticker", l.names, "The file has no series %s. It has %s.", quote(name), quoteAll(l.names))
}

// chooseTicker keeps one series of a long file.
func (r *reader) chooseTicker() *Error {
	series, given := r.partition(), r.given.Ticker
	if series == nil {
		if given != "" {
			return refuse(0, "The file has no column of tickers in which to find %s.", quote(given))
		}
		return nil
	}
	id := series.find(given)
	if given == "" {
		id = r.firstFull(series)
	} else if id < 0 {
		return series.lacks(given)
	}
	if len(series.names) > 1 {
		r.useTicker(series, id)
		at := -1
		r.keep(func(*row) reason {
			if at++; int(series.of[at]) != id {
				return otherTicker
			}
			return kept
		})
	}
	return nil
}

func (r *reader) useTicker(series *labelling, id int) {
	r.Tickers, r.Used.Ticker = series.names, series.names[id]
	r.note("The file holds %s series (%s), of which %s was read.", grouped(len(r.Tickers)), quoteAll(r.Tickers), quote(r.Used.Ticker))
}

// split deals the rows out to their series.
func (l *labelling) split(rows []row) [][]row {
	parts := make([][]row, len(l.names))
	for i, row := range rows {
		parts[l.of[i]] = append(parts[l.of[i]], row)
	}
	return parts
}

// firstFull finds the first series with at least half the values of the longest.
func (r *reader) firstFull(series *labelling) int {
	values := make([]int, len(series.names))
	for i, row := range r.rows {
		if row.fault == kept {
			values[series.of[i]]++
		}
	}
	most := slices.Max(values)
	return slices.IndexFunc(values, func(n int) bool { return 2*n >= most })
}

// combine labels each row with both its labels. The first may be nil.
func combine(a, b *labelling) *labelling {
	if a == nil || len(a.names) == 1 {
		return b
	}
	both := &labelling{ids: map[string]int32{}}
	for i := range a.of {
		both.addName(a.names[a.of[i]] + " " + b.names[b.of[i]])
	}
	return both
}

// repeats counts the rows whose date is not new to their series.
func (r *reader) repeats(series *labelling) int {
	keys := make([]uint64, len(r.rows))
	for i, row := range r.rows {
		keys[i] = row.stamp.Key()
		if series != nil {
			const scatter = 0x9E3779B97F4A7C15
			keys[i] += scatter * uint64(series.of[i])
		}
	}
	slices.Sort(keys)
	return len(keys) - len(slices.Compact(keys))
}
