package series

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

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
	known   []string // the name to show for each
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
func (c profile) namesSeries() bool {
	return c.Tags.Has(words.Ticker) && !c.Tags.Has(valueTags) && c.Whole()
}

// mayBeLong reports whether any column could tell series apart.
func (p *profiles) mayBeLong() bool {
	return p.datesRepeat || slices.ContainsFunc(p.columns, func(c profile) bool {
		coded := c.Numeric() && isCode(c.Column) && !c.Tags.Has(table.DateNames|words.Payout)
		return coded || c.Class != cell.Missing && c.namesSeries() || c.Class == cell.Text && 6*c.Filled >= p.table.MostFilled
	})
}

// labellings picks the columns worth following: those named as tickers, then words, then codes.
func (chosen choice) labellings() []labelling {
	const most = 8
	var tickers, worded, coded []int
	for i, c := range chosen.columns {
		switch {
		case i == chosen.value || chosen.date.uses(i) || c.Class == cell.Missing:
		case c.namesSeries():
			tickers = append(tickers, i)
		case chosen.date == nil:
		case c.Class == cell.Text:
			worded = append(worded, i)
		case !c.Numeric() || c.Tags.Has(valueTags|words.Volume|words.Payout|table.DateNames) || len(coded) == most:
		case hasAnyWord(c.Name, "week", "wk", "quarter", "qtr"): // parts of a date, not series
		case c.Whole() && (c.Tags.Has(words.Label) || i < chosen.value && (chosen.datesRepeat || !c.Counts())),
			8*c.Distinct <= len(c.Numbers):
			coded = append(coded, i)
		}
	}
	columns := slices.Concat(tickers, worded, coded)
	return mapped(columns[:min(len(columns), most)], func(i int) labelling { return labelling{column: i, ids: map[string]int32{}} })
}

// partition finds what tells the series of a long file apart, or nil. A column
// named as a ticker always does; any other does if that stops the dates from repeating.
func (e *extract) partition() *labelling {
	var series *labelling
	if len(e.labels) > 0 && e.columns[e.labels[0].column].namesSeries() {
		series = &e.labels[0]
	}
	var candidates []*labelling
	for i := range e.labels {
		if l := &e.labels[i]; l != series && len(l.names) >= 2 && 2*len(l.names) <= len(e.rows) && e.date != nil {
			candidates = append(candidates, l)
		}
	}
	if candidates != nil {
		series = e.refine(series, candidates)
	}
	if series == nil && e.wanted.Ticker != "" && len(e.labels) > 0 && len(e.labels[0].names) == 1 {
		series = &e.labels[0] // a file of one series may still be asked for it
	}
	if series == nil || len(series.names) == 0 {
		return nil
	}
	e.addAliases(series)
	return series
}

// refine adds the one column that stops the dates from repeating, or else each that helps.
func (e *extract) refine(series *labelling, candidates []*labelling) *labelling {
	repeats, few := e.repeats(series), len(e.rows)/100
	for _, alone := range []bool{true, false} {
		for _, l := range candidates {
			if repeats <= few {
				return series
			}
			finer := combine(series, l)
			if fewer := e.repeats(finer); 10*fewer < 8*repeats && (fewer <= few || !alone) {
				series, repeats = finer, fewer
			}
		}
	}
	return series
}

// addAliases notes what the other columns call each series. A long code, such as a PERMNO, is known by its latest ticker or name.
func (e *extract) addAliases(series *labelling) {
	const most, longCode = 12, 4 // names that one series has had, and digits
	series.aliases, series.known = make([][]string, len(series.names)), slices.Clone(series.names)
	for _, l := range e.labels {
		coded := mapped(series.known, func(name string) bool { return cell.Digits(name) >= longCode })
		for row, id := range series.of {
			if row > 0 && l.of[row] == l.of[row-1] && id == series.of[row-1] {
				continue
			}
			name, column := l.names[l.of[row]], &e.columns[l.column]
			if len(series.aliases[id]) < most && !slices.Contains(series.aliases[id], name) {
				series.aliases[id] = append(series.aliases[id], name)
			}
			if coded[id] && name != "" && cell.Digits(name) < longCode && column.Class == cell.Text &&
				column.Tags.Has(words.Ticker|words.Label) {
				series.known[id] = name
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
	names := mapped(ids, func(id int) string { return l.names[id] })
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

// pickTickers gives the wanted series of a long file, or else the rows as they are.
func (e *extract) pickTickers() ([]*extract, *Error) {
	series, given, names := e.partition(), e.wanted.Ticker, e.wanted.names
	if !e.calendar {
		e.name = e.columns[e.value].knownName()
	}
	switch asColumn := given != "" && given == e.wanted.Column; {
	case series == nil && len(names) > 0:
		return nil, e.lacksColumn(names[slices.IndexFunc(names, func(name string) bool { return e.called(name) == nil })])
	case asColumn && (series == nil || len(names) == 0 && series.named(given) == nil):
		return nil, e.lacksColumn(given)
	case series == nil && given != "":
		return nil, refuse(0, "The file has no column of tickers in which to find %s.", quote(given))
	case series == nil:
		return []*extract{e}, nil
	case len(names) == 0 && e.wanted.several && strings.Contains(given, ",") && !slices.Contains(series.names, given):
		names = splitNames(given)
	}
	if len(names) == 0 {
		id, err := e.oneTicker(series)
		e.useTicker(series, id)
		at := -1
		e.keep(func(*row) reason {
			at++
			return otherTicker.when(int(series.of[at]) != id)
		})
		return []*extract{e}, err
	}
	var picked []*extract
	parts := series.split(e.rows)
	for _, name := range names {
		id, err := series.find(name)
		if err != nil {
			return nil, err
		}
		one := *e
		one.rows = slices.Clone(parts[id])
		for why, lines := range e.skipped {
			one.skipped[why] = slices.Clone(lines)
		}
		one.useTicker(series, id)
		picked = append(picked, &one)
	}
	return picked, nil
}

// oneTicker finds the series that is asked for, or else the first with at least half the values of the longest.
func (e *extract) oneTicker(series *labelling) (int, *Error) {
	if given := e.wanted.Ticker; given != "" {
		id, err := series.find(given)
		if !strings.EqualFold(given, series.names[id]) && !strings.EqualFold(given, series.known[id]) {
			e.note("Series %s was taken for %s.", quote(series.names[id]), quote(given))
		}
		return id, err
	}
	values := make([]int, len(series.names))
	for i, row := range e.rows {
		if row.fault == kept {
			values[series.of[i]]++
		}
	}
	most := slices.Max(values)
	return series.bestFields(indices(len(values), func(id int) bool { return 2*values[id] >= most }))[0], nil
}

func (e *extract) useTicker(series *labelling, id int) {
	if len(series.names) == 1 {
		if strings.ContainsFunc(series.known[id], unicode.IsLetter) { // a bare code says less than the file's name
			e.name = cmp.Or(e.name, series.known[id])
		}
		return
	}
	e.name, e.used.Ticker = series.known[id], series.names[id]
	e.tickers, e.tickerNames, e.tickerColumn = series.names, series.known, series.column
	e.note("The file holds %s series (%s), of which %s was read.", prose.Grouped(len(e.tickers)), quoteAll(e.tickerNames), quote(e.name))
}

// split deals the rows out to their series.
func (l *labelling) split(rows []row) [][]row {
	parts := make([][]row, len(l.names))
	for i, row := range rows {
		parts[l.of[i]] = append(parts[l.of[i]], row)
	}
	return parts
}

// combine labels each row with both its labels. The first may be nil.
func combine(a, b *labelling) *labelling {
	if a == nil || len(a.names) == 1 {
		return b
	}
	both := &labelling{column: b.column, ids: map[string]int32{}}
	for i := range a.of {
		both.addName(a.names[a.of[i]] + " " + b.names[b.of[i]])
	}
	return both
}

// repeats counts the rows whose date is not new to their series.
func (e *extract) repeats(series *labelling) int {
	keys := make([]uint64, len(e.rows))
	for i, row := range e.rows {
		keys[i] = row.stamp.Key()
		if series != nil {
			const scatter = 0x9E3779B97F4A7C15
			keys[i] += scatter * uint64(series.of[i])
		}
	}
	slices.Sort(keys)
	return len(keys) - len(slices.Compact(keys))
}
