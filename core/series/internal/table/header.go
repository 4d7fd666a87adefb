package table

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

const (
	// ValueNames are the tags of a column that says which of a series' numbers it holds.
	ValueNames = words.Adjusted | words.Close | words.Last | words.Price | words.RawPrice | words.Return |
		words.Open | words.HighLow | words.Volume | words.Profit | words.Loss
	// DateNames are the tags of a column that may hold each row's date.
	DateNames = words.Date | words.Time | words.Year | words.MonthOfYear | words.Day
)

// readHeader names the columns. Of the last block of rows above the data, the
// names are in the one with most known words, or else in the nearest.
func (t *Table) readHeader(above []sampled) {
	const mostRows = 12
	if !t.Exact {
		t.recutNames(above)
	}
	var block []sampled
	best, most := -1, -1
	for i := len(above) - 1; i >= 0 && len(block) < mostRows; i-- {
		row := above[i]
		if best >= 0 && row.Line+1 < above[i+1].Line && most > 0 {
			break
		}
		if t.covers(row) && (best < 0 || !t.titles(row, block[best])) {
			if known := t.knownNames(row); known > most {
				best, most = len(block), known
			}
		}
		block = append(block, row)
	}
	if best >= 0 {
		t.name(block[best], slices.Delete(slices.Clone(block), best, best+1))
	}
	t.addAliases(above[max(0, len(above)-mostRows):])
	for _, row := range above {
		if !t.InHeader(row.Line) && !t.declares(row) {
			t.Titles = append(t.Titles, row.Line)
		}
	}
}

// InHeader reports whether a line is one of the header's.
func (t *Table) InHeader(line int) bool {
	return slices.ContainsFunc(t.Header, func(h Row) bool { return h.Line == line })
}

// covers reports whether a row could name the numeric columns.
func (t *Table) covers(row sampled) bool {
	isNamed := func(i int) bool { return row.class(i) != cell.Missing }
	named := t.countNumeric(isNamed)
	numeric := t.countNumeric(func(i int) bool { return isNamed(i) || 2*t.Columns[i].Filled >= t.Columns[t.First].Filled })
	rowNames := len(t.Columns) == 2 && len(row.Cells) == 1 && t.Delimiter == ' ' // which R leaves without a header
	return !t.declares(row) && (rowNames || named > 0 && (2*named > numeric || 2*named == numeric && len(row.Cells) > 1 || named >= 3))
}

// declares reports whether a row only says what the delimiter is.
func (t *Table) declares(row sampled) bool { return row.Line == 1 && declaredDelimiter(t.text) != 0 }

// titles reports whether a row has a title for each few of the names below it.
func (t *Table) titles(row, names sampled) bool {
	titles := t.countNumeric(func(i int) bool { return row.class(i) != cell.Missing })
	return 2*titles <= t.countNumeric(func(i int) bool { return names.class(i) == cell.Text })
}

// knownNames scores a row as a header: two for a value's name, one for a date's.
func (t *Table) knownNames(row sampled) (score int) {
	const enoughColumns = 50
	if t.Columns[t.First].Class == cell.Dated && words.Meaning(row.Cell(t.First)) == words.Ticker {
		return 0 // a row of tickers, even if they are LOW and OPEN
	}
	for i, c := range lists.Head(t.Columns, enoughColumns) {
		tags := words.Meaning(row.Cell(i))
		if c.Numeric() && row.class(i) == cell.Dated && i > t.First {
			return 0 // "Publication date", over the dates' column
		} else if c.Numeric() && tags.Has(ValueNames) {
			score += 2
		} else if tags.Has(DateNames) && !tags.Has(words.Event) {
			score++
		}
	}
	return score
}

func (t *Table) name(main sampled, others []sampled) {
	names := main.Row
	t.Named = main.Line
	if !t.Exact {
		names = t.match(t.align(names))
	}
	if t.Delimiter == ' ' && (names.Width() != t.Width || slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Doubtful })) {
		// Names with spaces in them cannot always be matched to their columns.
		t.Fit = Fits
		if t.knownNames(main) > 0 {
			t.Fit = Unmatched
		}
		return
	}
	t.Header = []Row{main.Row}
	t.Width = max(names.Width(), min(t.Width, len(names.Cells)))
	for len(t.Columns) < names.Width() {
		t.Columns = append(t.Columns, Column{})
	}
	for i := range t.Columns {
		t.Columns[i].setName(names.Cell(i))
	}
	for _, row := range others {
		above := row.Line < main.Line
		if !above || t.Columns[t.First].Name == "" {
			t.nameDates(row)
		}
		if above && t.group(row) || t.qualify(row) || row.Line == main.Line-1 && t.fillNames(row) ||
			row.Line > main.Line && !row.hasNumber() {
			t.Header = append(t.Header, row.Row)
		}
	}
	t.readLetters()
}

// letters are the fields that price APIs name by one letter.
var letters = map[string]words.Tags{
	"t": words.Time, "d": words.Date, "o": words.Open, "h": words.HighLow, "l": words.HighLow, "c": words.Close,
	"v": words.Volume, "vw": words.Quote, "n": words.Other, "ac": words.Adjusted | words.Close,
}

// readLetters gives them their meaning where they come together, as alone each may be a ticker.
func (t *Table) readLetters() {
	letter := func(c Column) string { return strings.ToLower(c.Name[strings.LastIndexByte(c.Name, '.')+1:]) }
	named := func(name string) int {
		return slices.IndexFunc(t.Columns, func(c Column) bool { return letter(c) == name })
	}
	time := max(named("t"), named("d"))
	timed := time >= 0 && (t.Columns[time].Class == cell.Dated ||
		t.Columns[time].Whole() && cell.FindCoding(t.Columns[time].Numbers) != nil)
	if named("c") < 0 || !timed && min(named("o"), named("h"), named("l")) < 0 {
		return
	}
	for i, c := range t.Columns {
		t.Columns[i].Tags |= letters[letter(c)]
	}
}

// fillNames names the columns whose header cell is merged with the one above it.
func (t *Table) fillNames(row sampled) (used bool) {
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Name == "" && c.Numeric() && i > t.First && row.class(i) == cell.Text && !row.hasNumber() {
			c.setName(row.Cell(i))
			used = true
		}
	}
	return used
}

// addAliases lets a column go by any word above it, such as a code or a long name.
func (t *Table) addAliases(above []sampled) {
	for _, row := range above {
		if row.Line == t.Named || row.Width() < 2 || t.Delimiter == ' ' || slices.Contains(t.grouped, row.Line) {
			continue
		}
		assets := words.Meaning(row.Cell(t.First)) == words.Ticker || strings.EqualFold(row.Cell(t.First), "name")
		for i := range min(len(t.Columns), len(row.Cells)) {
			c, alias := &t.Columns[i], row.Cell(i)
			if alias != "" {
				c.Aliases = append(c.Aliases, alias)
			}
			if assets && c.Asset == "" {
				c.Asset = strings.Clone(alias)
			}
		}
	}
}

func (c *Column) setName(name string) {
	if strings.ContainsAny(name, "\r\n") {
		name = strings.Join(strings.Fields(name), " ")
	}
	c.Name, c.Tags = strings.Clone(name), words.Meaning(name)
	// These shorten the parts of a date, but are tickers too.
	if slices.Contains([]string{"mo", "mon", "dy", "dom", "yy"}, strings.ToLower(name)) && c.Numeric() &&
		(!c.Whole() || slices.Max(c.Numbers) > 99) {
		c.Tags = 0
	}
}

// align moves names over their columns where the header has none for a time
// that follows the date, or for the row names that R and pandas put first.
func (t *Table) align(header Row) Row {
	names := slices.Clone(header.Cells[:header.Width()])
	if at := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Class == cell.Clock }); at > 0 && at <= len(names) &&
		len(names) < t.Width && !words.Meaning(header.Cell(at)).Has(words.Time) {
		if !words.Meaning(header.Cell(at - 1)).Has(DateNames) {
			at--
		}
		names = slices.Insert(names, at, "")
		header = Row{header.Line, names}
	}
	if len(header.Cells) != t.Width-1 || t.Width < 2 {
		return header
	}
	first, last := t.Columns[0], t.Columns[t.Width-1]
	unnamed := first.Counts() || first.Class == cell.Dated && !words.Meaning(header.Cell(0)).Has(DateNames)
	if unnamed && last.Class != cell.Missing && !t.endsInDecimals() {
		return Row{header.Line, slices.Insert(names, 0, "")}
	}
	return header
}

// endsInDecimals reports whether the last two columns may be one number with a decimal comma.
func (t *Table) endsInDecimals() bool {
	return t.Delimiter == ',' && t.Width > 1 &&
		!slices.ContainsFunc(t.Columns[t.Width-2:t.Width], func(c Column) bool { return !c.Numeric() || !c.Whole() })
}

// nameDates takes a date column's name from another header row, as pandas has it.
func (t *Table) nameDates(row sampled) {
	at := t.First
	first, tags := &t.Columns[at], words.Meaning(row.Cell(at))
	if !first.Tags.Has(DateNames) && tags.Has(words.Date|words.Time) && !tags.Has(words.Event) {
		first.setName(row.Cell(at))
	}
}

// qualify adds another header row to the numeric columns' names if some are the
// same and it tells them apart. A merged cell runs on to the right.
func (t *Table) qualify(row sampled) bool {
	names, longer := map[string]bool{}, map[[2]string]bool{}
	extras := map[int]string{}
	extra, leads := "", row.Line < t.Named // a full row above comes first in the name
	for i, c := range t.Columns {
		if row.Cell(i) != "" || c.Class == cell.Missing && c.Name == "" {
			extra = row.Cell(i)
		}
		if c.Numeric() && !(c.Tags.Has(DateNames) && c.holdsDates()) {
			leads = leads && extra == row.Cell(i)
			names[c.Name], longer[[2]string{c.Name, extra}], extras[i] = true, true, extra
		}
	}
	if len(longer) == len(names) {
		return false
	}
	for i, extra := range extras {
		c := &t.Columns[i]
		if tags := words.Meaning(extra); c.Name == "" || c.Tags == 0 && tags.Has(ValueNames) {
			c.Tags = tags
		}
		if leads {
			c.Name, extra = extra, c.Name
		}
		c.Name = strings.TrimSpace(c.Name + " " + extra)
	}
	return true
}
