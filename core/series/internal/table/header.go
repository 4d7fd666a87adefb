package table

import (
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

const (
	valueNames = words.Adjusted | words.Close | words.Last | words.Price | words.RawPrice | words.Return | words.Open | words.HighLow | words.Volume
	// DateNames are the tags of a column that may hold each row's date.
	DateNames = words.Date | words.Time | words.Year | words.MonthOfYear | words.Day
)

// readHeader names the columns. Of the last block of rows above the data, the
// names are in the one with most known words, or else in the nearest.
func (t *Table) readHeader(above []sampled) {
	const mostRows = 12
	var block []sampled
	best, most := -1, -1
	for i := len(above) - 1; i >= 0 && len(block) < mostRows; i-- {
		row := above[i]
		if best >= 0 && row.Line+1 < above[i+1].Line && most > 0 {
			break
		}
		if t.covers(row) {
			if known := t.knownNames(row); known > most {
				best, most = len(block), known
			}
		}
		block = append(block, row)
	}
	if best >= 0 {
		t.name(block[best], slices.Delete(slices.Clone(block), best, best+1))
	}
	for _, row := range above {
		inHeader := slices.ContainsFunc(t.Header, func(h Row) bool { return h.Line == row.Line })
		if !inHeader && (row.Line > 1 || declaredDelimiter(t.text) == 0) {
			t.Titles = append(t.Titles, row.Line)
		}
	}
}

// covers reports whether a row could name the numeric columns.
func (t *Table) covers(row sampled) bool {
	var numeric, named int
	for i, c := range t.Columns {
		if c.Class == cell.Numeric && 2*c.Filled >= t.Columns[0].Filled || c.Class == cell.Numeric && row.class(i) != cell.Missing {
			numeric++
			if row.class(i) != cell.Missing {
				named++
			}
		}
	}
	if row.Line == 1 && declaredDelimiter(t.text) != 0 {
		return false
	}
	// R leaves the row names without a header.
	rowNames := len(t.Columns) == 2 && len(row.Cells) == 1 && t.Delimiter == ' '
	return rowNames || named > 0 && (2*named > numeric || 2*named == numeric && len(row.Cells) > 1 || named >= 3)
}

// knownNames scores a row as a header: two for a value's name, one for a date's.
func (t *Table) knownNames(row sampled) (score int) {
	const enoughColumns = 50
	for i, c := range t.Columns[:min(len(t.Columns), enoughColumns)] {
		tags := words.Meaning(row.Cell(i))
		if c.Class == cell.Numeric && tags.Has(valueNames) {
			score += 2
		} else if tags.Has(DateNames) && !tags.Has(words.Event) {
			score++
		}
	}
	return score
}

func (t *Table) name(main sampled, others []sampled) {
	names := t.align(main.Row)
	if t.Delimiter == ' ' && names.Width() != t.Width {
		return // names with spaces in them cannot be matched to their columns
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
		if row.Line > main.Line {
			t.nameDates(row)
		}
		if t.qualify(row) || row.Line > main.Line && !row.has(cell.Numeric) {
			t.Header = append(t.Header, row.Row)
		}
	}
}

func (c *Column) setName(name string) {
	if strings.ContainsAny(name, "\r\n") {
		name = strings.Join(strings.Fields(name), " ")
	}
	c.Name, c.Tags = strings.Clone(name), words.Meaning(name)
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
	decimals := t.Delimiter == ',' && last.Whole() && t.Columns[t.Width-2].Class == cell.Numeric && t.Columns[t.Width-2].Whole()
	if unnamed && last.Class != cell.Missing && !decimals {
		return Row{header.Line, slices.Insert(names, 0, "")}
	}
	return header
}

// nameDates takes a date column's name from a lower header row, where pandas puts it.
func (t *Table) nameDates(row sampled) {
	first, tags := &t.Columns[0], words.Meaning(row.Cell(0))
	if !first.Tags.Has(DateNames) && tags.Has(words.Date|words.Time) && !tags.Has(words.Event) {
		first.setName(row.Cell(0))
	}
}

// qualify adds another header row to the numeric columns' names if some are the
// same and it tells them apart. A merged cell runs on to the right.
func (t *Table) qualify(row sampled) bool {
	names, longer := map[string]bool{}, map[[2]string]bool{}
	extras := map[int]string{}
	extra := ""
	for i, c := range t.Columns {
		if row.Cell(i) != "" {
			extra = row.Cell(i)
		}
		if c.Class == cell.Numeric && !c.Tags.Has(DateNames) {
			names[c.Name], longer[[2]string{c.Name, extra}], extras[i] = true, true, extra
		}
	}
	if len(longer) == len(names) {
		return false
	}
	for i, extra := range extras {
		c := &t.Columns[i]
		if tags := words.Meaning(extra); c.Name == "" || c.Tags == 0 && tags.Has(valueNames) {
			c.Tags = tags
		}
		c.Name = strings.TrimSpace(c.Name + " " + extra)
	}
	return true
}
