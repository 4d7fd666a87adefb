package series

import (
	"slices"
	"strings"

	"tailweight/core/internal/prose"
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
	// aliases holds what other columns call each series, such as a ticker beside a code.
	aliases [][]string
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

// datesRepeat reports whether the first rows share dates, as those of a long file may.
func (r *reader) datesRepeat() bool {
	if len(r.dates) == 0 {
		return false
	}
	t := r.trySample(r.dates[0])
	return 2*(t.rises+t.falls) < len(r.table.Sample)-1-t.impossible
}

// mayBeLong reports whether any column could tell series apart.
func (r *reader) mayBeLong() bool {
	return r.datesRepeat() || slices.ContainsFunc(r.table.Columns, func(c table.Column) bool {
		return c.Class != cell.Missing && r.namesSeries(c) || c.Class == cell.Text && 6*c.Filled >= r.table.MostFilled || isNumeric(c) && isCode(c) && !c.Tags.Has(table.DateNames|words.Payout)
	})
}

// findLabels picks the columns worth following: those named as tickers, then words, then codes.
func (r *reader) findLabels() {
	const most = 8
	var tickers, worded, coded []labelling
	repeat := r.datesRepeat()
	for i, c := range r.table.Columns {
		if i == r.value || r.date != nil && r.date.uses(i) || c.Class == cell.Missing {
			continue
		}
		switch l := (labelling{column: i, ids: map[string]int32{}}); {
		case r.namesSeries(c):
			tickers = append(tickers, l)
		case r.date == nil:
		case c.Class == cell.Text:
			worded = append(worded, l)
		case !isNumeric(c) || c.Tags.Has(valueTags|words.Volume|words.Payout|table.DateNames) || len(coded) == most:
		case hasAnyWord(c.Name, "week", "wk", "quarter", "qtr"): // parts of a date, not series
		case c.Whole() && (c.Tags.Has(words.Label) || i < r.value && (repeat || !c.Counts())), 8*c.Distinct <= len(c.Numbers):
			coded = append(coded, l)
		}
	}
	r.labels = slices.Concat(tickers, worded, coded)
	r.labels = r.labels[:min(len(r.labels), most)]
}

// partition finds what tells the series of a long file apart, or nil. A column
// named as a ticker always does; any other does if that stops the dates from repeating.
func (r *reader) partition() *labelling {
	var series *labelling
	if len(r.labels) > 0 && r.namesSeries(r.table.Columns[r.labels[0].column]) {
		series = &r.labels[0]
	}
	var candidates []*labelling
	for i := range r.labels {
		if l := &r.labels[i]; l != series && len(l.names) >= 2 && 2*len(l.names) <= len(r.rows) && r.date != nil {
			candidates = append(candidates, l)
		}
	}
	if candidates != nil {
		series = r.refine(series, candidates)
	}
	if series == nil && r.given.Ticker != "" && len(r.labels) > 0 && len(r.labels[0].names) == 1 {
		series = &r.labels[0] // a file of one series may still be asked for it
	}
	if series == nil || len(series.names) == 0 {
		return nil
	}
	r.addAliases(series)
	return series
}

// refine adds the one column that stops the dates from repeating, or else each that helps.
func (r *reader) refine(series *labelling, candidates []*labelling) *labelling {
	repeats, few := r.repeats(series), len(r.rows)/100
	for _, alone := range []bool{true, false} {
		for _, l := range candidates {
			if repeats <= few {
				return series
			}
			finer := combine(series, l)
			if fewer := r.repeats(finer); 10*fewer < 8*repeats && (fewer <= few || !alone) {
				series, repeats = finer, fewer
			}
		}
	}
	return series
}

func (r *reader) addAliases(series *labelling) {
	const most = 12 // names that one series has had
	series.aliases = make([][]string, len(series.names))
	for _, l := range r.labels {
		for row, id := range series.of {
			known, name := &series.aliases[id], l.names[l.of[row]]
			if changes := row == 0 || l.of[row] != l.of[row-1] || id != series.of[row-1]; changes && len(*known) < most && !slices.Contains(*known, name) {
				*known = append(*known, name)
			}
		}
	}
}

// named gives the series with a name, or else those that go by it.
func (l *labelling) named(name string) []int {
	if id := slices.Index(l.names, name); id >= 0 {
		return []int{id}
	}
	if id := slices.IndexFunc(l.names, func(other string) bool { return strings.EqualFold(other, name) }); id >= 0 {
		return []int{id}
	}
	return closest(name, len(l.names), func(id int) []string { return append([]string{l.names[id]}, l.aliases[id]...) })
}

// find gives the one series that goes by a name. Of a share's several fields it takes the close.
func (l *labelling) find(name string) (int, *Error) {
	ids := l.bestFields(l.named(name))
	if len(ids) == 1 {
		return ids[0], nil
	}
	if ids == nil {
		return 0, ask(0, "ticker", l.names, "The file has no series %s. It has %s.", quote(name), quoteAll(l.names))
	}
	var names []string
	for _, id := range ids {
		names = append(names, l.names[id])
	}
	return 0, ask(0, "ticker", names, "Several series go by %s: %s. Choose one.", quote(name), quoteAll(names))
}

// bestFields keeps the closes, where series are named as a day's several prices and its volume.
func (l *labelling) bestFields(ids []int) []int {
	rankAs := func(id int) rank { return rankOf(table.Column{Tags: words.Meaning(l.names[id]) & table.ValueNames}) }
	most := never
	for _, id := range ids {
		most = max(most, rankAs(id))
	}
	if most < closing {
		return ids
	}
	return slices.DeleteFunc(ids, func(id int) bool { return rankAs(id) < most })
}

// chooseTicker keeps one series of a long file.
func (r *reader) chooseTicker() *Error {
	series, given := r.partition(), r.given.Ticker
	if series == nil {
		if given == "" {
			return nil
		} else if given == r.given.Column {
			return r.lacksColumn(given)
		}
		return refuse(0, "The file has no column of tickers in which to find %s.", quote(given))
	}
	id := r.firstFull(series)
	if given != "" {
		var err *Error
		if given == r.given.Column && series.named(given) == nil {
			return r.lacksColumn(given)
		}
		if id, err = series.find(given); err != nil {
			return err
		}
		if !strings.EqualFold(given, series.names[id]) {
			r.note("Series %s was taken for %s.", quote(series.names[id]), quote(given))
		}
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
	r.note("The file holds %s series (%s), of which %s was read.", prose.Grouped(len(r.Tickers)), quoteAll(r.Tickers), quote(r.Used.Ticker))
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
	return series.bestFields(indices(len(values), func(id int) bool { return 2*values[id] >= most }))[0]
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
