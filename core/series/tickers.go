package series

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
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

// add notes the next row's label. An empty one continues the label above it.
func (l *labelling) add(name string) {
	if n := len(l.of); n > 0 && (name == "" || name == l.names[l.of[n-1]]) {
		l.of = append(l.of, l.of[n-1])
		return
	}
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
func (chosen *choice) labellings() []labelling {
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
		case words.Says(c.Name, "week", "wk", "quarter", "qtr"): // parts of a date, not series
		case c.Whole() && (c.Tags.Has(words.Label) || i < chosen.value && (chosen.datesRepeat || !c.Counts())),
			8*c.Distinct <= len(c.Numbers):
			coded = append(coded, i)
		}
	}
	columns := slices.Concat(tickers, worded, coded)
	return lists.Map(lists.Head(columns, most), func(i int) labelling { return labelling{column: i, ids: map[string]int32{}} })
}

// partition finds what tells the series of a long file apart, or nil. A column named as a ticker always does.
// To it is added the one other column that stops the dates from repeating, or else each that helps.
func (s selection) partition() (series *labelling) {
	if len(s.labels) > 0 && s.columns[s.labels[0].column].namesSeries() {
		series = &s.labels[0]
	}
	candidates := lists.Indices(len(s.labels), func(i int) bool {
		l := &s.labels[i]
		return l != series && len(l.names) >= 2 && 2*len(l.names) <= len(s.rows) && s.date != nil
	})
	repeats, few := 0, len(s.rows)/100
	if candidates != nil {
		repeats = repeatedDates(s.rows, series)
	}
	for _, alone := range []bool{true, false} {
		for i := 0; i < len(candidates) && repeats > few; i++ {
			finer := combine(series, &s.labels[candidates[i]])
			if fewer := repeatedDates(s.rows, finer); 10*fewer < 8*repeats && (fewer <= few || !alone) {
				series, repeats = finer, fewer
			}
		}
	}
	if series == nil && s.wanted.Ticker != "" && len(s.labels) > 0 && len(s.labels[0].names) == 1 {
		series = &s.labels[0] // a file of one series may still be asked for it
	}
	if series == nil || len(series.names) == 0 {
		return nil
	}
	return s.withAliases(*series)
}

// withAliases adds what the other columns call each series. A long code, such as a PERMNO, is known by its latest ticker or name.
func (c *collected) withAliases(series labelling) *labelling {
	const most, longCode = 12, 4 // names that one series has had, and digits
	series.aliases, series.known = make([][]string, len(series.names)), slices.Clone(series.names)
	for _, l := range c.labels {
		coded := lists.Map(series.known, func(name string) bool { return cell.Digits(name) >= longCode })
		hasNames := c.columns[l.column].Class == cell.Text && c.columns[l.column].Tags.Has(words.Ticker|words.Label)
		for row, id := range series.of {
			if row > 0 && l.of[row] == l.of[row-1] && id == series.of[row-1] {
				continue
			}
			name := l.names[l.of[row]]
			if len(series.aliases[id]) < most && !slices.Contains(series.aliases[id], name) {
				series.aliases[id] = append(series.aliases[id], name)
			}
			if coded[id] && hasNames && name != "" && cell.Digits(name) < longCode {
				series.known[id] = name
			}
		}
	}
	return &series
}

// named gives the series with a name, or else those that go by it.
func (l *labelling) named(name string) []int {
	id := slices.Index(l.names, name)
	if id < 0 {
		id = slices.IndexFunc(l.names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	if id >= 0 {
		return []int{id}
	}
	return words.Closest(name, len(l.names), func(id int) []string { return append([]string{l.names[id]}, l.aliases[id]...) })
}

// find gives the one series that goes by a name. Of a share's several fields it takes the close.
func (l *labelling) find(name string) (int, *Error) {
	ids := l.bestFields(l.named(name))
	if len(ids) == 1 {
		return ids[0], nil
	}
	if ids == nil {
		return 0, ask(0, "ticker", l.names, "The file has no series %s. It has %s.", say.Quote(name), say.QuoteFew(l.names))
	}
	names := lists.Map(ids, func(id int) string { return l.names[id] })
	return 0, ask(0, "ticker", names, "Several series are called %s: %s. Choose one.", say.Quote(name), say.QuoteFew(names))
}

// bestFields keeps the closes, where series are named as a day's several prices and its volume.
func (l *labelling) bestFields(ids []int) []int {
	best, most := highest(ids, func(id int) rank { return rankOf(table.Column{Tags: words.Meaning(l.names[id]) & table.ValueNames}) })
	if most < closing {
		return ids
	}
	return best
}

// selectRows collects the rows of the chosen series.
func selectRows(choices []choice) (selections []selection, err *Error) {
	whole, err := collect(choices...)
	for i := 0; i < len(whole) && err == nil; i++ {
		var picked []selection
		picked, err = whole[i].pickTickers()
		selections = append(selections, picked...)
	}
	return selections, err
}

// pickTickers gives the wanted series of a long file, or else the rows as they are.
func (s selection) pickTickers() (picked []selection, err *Error) {
	series, given, names := s.partition(), s.wanted.Ticker, s.wanted.names
	if !s.calendar {
		s.name = s.columns[s.value].knownName()
	}
	switch asColumn := given != "" && given == s.wanted.Column; {
	case series == nil && len(names) > 0:
		return nil, s.lacksColumn(names[slices.IndexFunc(names, func(name string) bool { return s.called(name) == nil })])
	case asColumn && (series == nil || len(names) == 0 && series.named(given) == nil):
		return nil, s.lacksColumn(given)
	case series == nil && given != "":
		return nil, refuse(0, "The file has no column of tickers in which to find %s.", say.Quote(given))
	case series == nil:
		return []selection{s}, nil
	case len(names) == 0 && s.wanted.several && strings.Contains(given, ",") && !slices.Contains(series.names, given):
		names = splitNames(given)
	case len(names) == 0:
		id, err := s.oneTicker(series)
		rows := s.log.keep(s.rows, func(i int) reason { return otherTicker.when(int(series.of[i]) != id) })
		return []selection{s.narrowed(series, id, rows)}, err
	}
	parts := series.split(s.rows)
	for _, name := range names {
		id, err := series.find(name)
		if err != nil {
			return nil, err
		}
		picked = append(picked, s.narrowed(series, id, slices.Clone(parts[id])))
	}
	return picked, nil
}

// oneTicker finds the series that is asked for, or else the first with at least half the values of the longest.
func (s selection) oneTicker(series *labelling) (int, *Error) {
	if given := s.wanted.Ticker; given != "" {
		id, err := series.find(given)
		if !strings.EqualFold(given, series.names[id]) && !strings.EqualFold(given, series.known[id]) {
			s.log.note("Series %s was used for %s.", say.Quote(series.names[id]), say.Quote(given))
		}
		return id, err
	}
	values := make([]int, len(series.names))
	for i, row := range s.rows {
		if row.fault == kept {
			values[series.of[i]]++
		}
	}
	most := slices.Max(values)
	return series.bestFields(lists.Indices(len(values), func(id int) bool { return 2*values[id] >= most }))[0], nil
}

// narrowed gives the selection of one series of a long file, with an account of its own.
func (s selection) narrowed(series *labelling, id int, rows []row) selection {
	s.rows, s.log = rows, new(*s.log)
	for why, lines := range s.log.skipped {
		s.log.skipped[why] = slices.Clone(lines)
	}
	if len(series.names) > 1 {
		s.name, s.tickers, s.log.used.Ticker = series.known[id], series, series.names[id]
		s.log.note("The file holds %s series (%s), of which %s was read.",
			prose.Grouped(len(series.names)), say.QuoteFew(series.known), say.Quote(s.name))
	} else if strings.ContainsFunc(series.known[id], unicode.IsLetter) { // a bare code says less than the file's name
		s.name = cmp.Or(s.name, series.known[id])
	}
	return s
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
		both.add(a.names[a.of[i]] + " " + b.names[b.of[i]])
	}
	return both
}

// repeatedDates counts the rows whose date is not new to their series, which may be nil.
func repeatedDates(rows []row, series *labelling) int {
	const scatter = 0x1E3779B97F4A7C15 // odd and large, so that the series' keys do not meet
	keys := lists.Map(rows, func(r row) int64 { return r.stamp.Key() })
	for i := 0; series != nil && i < len(keys); i++ {
		keys[i] += scatter * int64(series.of[i])
	}
	slices.Sort(keys)
	return len(keys) - len(slices.Compact(keys))
}
