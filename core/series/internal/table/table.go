package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// Table is where a text's rows of data are and what their columns hold.
type Table struct {
	Columns []Column
	// First is the leftmost column that is filled in many rows, as a table need not start in the first.
	First int
	// MostFilled is the number of sampled numbers in the fullest column.
	MostFilled int
	// Header holds the header's rows, the one with the names first. It may be empty.
	Header []Row
	// Titles are the other lines above the data that are not empty.
	Titles []int
	// Start is the line of the first row of data, and Lines the number of the last line.
	Start, Lines int
	// Width is the number of cells that a row should have.
	Width int
	// Sample holds the first rows of data.
	Sample []Row
	// Sideways is the line of a row of dates or values that runs across, or 0.
	Sideways int
	// Fit says how well the names on line Named match the columns.
	Fit   Fit
	Named int
	// Exact is set if every cell is known to be in its column, as in a workbook.
	Exact bool

	text      string
	grouped   []int        // the lines of group titles
	shape     []cell.Class // of a full row, once known
	Delimiter byte
}

// Find locates the table in a text. It has no columns if no row has a number.
func Find(text string, delimiter byte, exact bool) *Table {
	t := &Table{text: text, Delimiter: delimiter, Exact: exact, Lines: strings.Count(strings.TrimRight(text, "\r\n"), "\n") + 1}
	rows := t.sample()
	t.describe(rows)
	if len(t.Columns) == 0 {
		return t
	}
	if !exact && t.learnShape(rows) {
		rows = t.sample()
		t.describe(rows)
	}
	start := t.firstRow(rows)
	t.Start = rows[start].Line
	t.describe(rows[start:])
	t.Width = usualWidth(rows[start:])
	run := lists.Filter(rows[start:], func(row sampled) bool { return row.hasNumber() && row.inRun })
	t.Sample = lists.Map(run, func(row sampled) Row { return row.Row })
	t.readHeader(rows[:start])
	t.markSides(rows[start:])
	t.label()
	for i, c := range t.Columns { // only now, as it takes a sort
		t.Columns[i].Distinct = len(slices.Compact(order.Sorted(c.Numbers)))
	}
	t.findSideways(rows)
	return t
}

// usualWidth is the commonest number of cells in the rows with a number.
func usualWidth(rows []sampled) (width int) {
	counts := map[int]int{}
	for _, row := range lists.Filter(rows, sampled.hasNumber) {
		counts[len(row.Cells)]++
		if counts[len(row.Cells)] > counts[width] {
			width = len(row.Cells)
		}
	}
	return width
}

// Rows reads the text from its first line.
func (t *Table) Rows() *Scanner {
	s := NewScanner(t.text, t.Delimiter)
	s.shape = t.shape
	return s
}

func (t *Table) describe(rows []sampled) {
	t.Columns, t.MostFilled = profile(rows), 0
	for _, c := range t.Columns {
		t.MostFilled = max(t.MostFilled, len(c.Numbers))
	}
	t.First = max(0, slices.IndexFunc(t.Columns, func(c Column) bool { return c.Class != cell.Missing && 10*c.Filled >= t.MostFilled }))
}

// RowAt gives the row on a line.
func (t *Table) RowAt(line int) Row {
	s := t.Rows()
	s.Seek(line)
	return s.Row
}

// Cells gives a column's cells in the first rows of data.
func (t *Table) Cells(column int) []string {
	return lists.Map(t.Sample, func(row Row) string { return row.Cell(column) })
}

// countNumeric counts the columns of numbers that pass a test.
func (t *Table) countNumeric(test func(column int) bool) int {
	return lists.Count(len(t.Columns), func(i int) bool { return t.Columns[i].Class == cell.Numeric && test(i) })
}

// sample takes the rows up to the first hundred with a number, and a hundred
// more from the rest of the text, whose lines are not known.
func (t *Table) sample() (rows []sampled) {
	const wanted, mostRows, mostCells = 100, 2000, 500_000
	s := t.Rows()
	numeric, cells := 0, 0
	for numeric < wanted && len(rows) < mostRows && cells < mostCells && s.Scan() {
		if s.Width() > 0 {
			row := classify(s.Row, true)
			rows = append(rows, row)
			cells += len(row.Cells)
			if row.hasNumber() {
				numeric++
			}
		}
	}
	if numeric == 0 {
		return rows
	}
	for _, line := range spread(s.rest, wanted) {
		s.rest = line
		if cells < 2*mostCells && s.Scan() {
			rows = append(rows, classify(s.Row, false))
			cells += len(s.Cells)
		}
	}
	return rows
}

// firstRow finds the first row that agrees with the columns, then takes in the
// rows above it that only lack their values.
func (t *Table) firstRow(rows []sampled) int {
	key := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Class == cell.Dated && 2*c.Filled >= t.MostFilled })
	if key < 0 {
		key = max(0, slices.IndexFunc(t.Columns, func(c Column) bool { return c.Numeric() && 2*c.Filled >= t.MostFilled }))
	}
	keyed := func(row sampled) bool { return row.class(key) == t.Columns[key].Class }
	start := slices.IndexFunc(rows, func(row sampled) bool {
		numbers, texts := t.agreement(row)
		return row.inRun && keyed(row) && numbers > texts && !t.headerFollows(rows, row, key)
	})
	if start < 0 {
		return slices.IndexFunc(rows, sampled.hasNumber)
	}
	dated := t.Columns[key].Class == cell.Dated || t.Columns[key].Monotone() && len(t.Columns) > 1
	for ; start > 0; start-- {
		row := rows[start-1]
		numbers, texts := t.agreement(row)
		misdated := dated && numbers > 0 && texts <= 1 && cell.Digits(row.Cell(key)) >= 4
		gap := !dated && texts == 0 && !slices.Contains(row.classes, cell.Dated)
		valueless := keyed(row) && (t.Exact || len(row.Cells) >= len(rows[start].Cells)) && (texts == 0 || dated && start > 1)
		payout := keyed(row) && dated && words.Meaning(row.Cell(key+1)).Has(words.Payout)
		// In a list of names, sorted sizes look like dates. Its first name may have a size in a later column only.
		listed := start > 1 && t.Columns[key].Numeric() && row.class(key) == cell.Missing && numbers > 0 && texts == 0 &&
			key > 0 && t.Columns[key-1].Class == cell.Text && row.class(key-1) == cell.Text
		if !valueless && !payout && !misdated && !gap && !listed {
			break
		}
	}
	return start
}

// headerFollows reports whether a row that looks like data is only a note
// above the first row that names the key column.
func (t *Table) headerFollows(rows []sampled, note sampled, key int) bool {
	at := slices.IndexFunc(rows, func(row sampled) bool { return row.Line == note.Line })
	for _, row := range rows[at+1 : min(len(rows), at+3)] {
		if row.class(key) == cell.Text && !row.hasNumber() && t.covers(row) && t.knownNames(row) > 0 {
			return !slices.ContainsFunc(rows[:at], func(above sampled) bool { return above.Cell(key) == row.Cell(key) })
		}
	}
	return false
}

// agreement counts a row's numbers and its words in the numeric columns, side calculations apart.
func (t *Table) agreement(row sampled) (numbers, texts int) {
	isFull := func(i int) bool { return 10*t.Columns[i].Filled >= t.MostFilled }
	numbers = t.countNumeric(func(i int) bool { return isFull(i) && row.class(i) == cell.Numeric })
	return numbers, t.countNumeric(func(i int) bool { return isFull(i) && row.class(i) != cell.Missing }) - numbers
}

// markSides finds the columns beyond a gap, and names those whose title stands lower than the header.
func (t *Table) markSides(rows []sampled) {
	var valued, beyond bool
	for i := range t.Columns {
		c := &t.Columns[i]
		switch {
		case c.Class == cell.Missing && c.Name == "":
			beyond = valued
		case c.Class == cell.Dated && 2*c.Filled >= len(t.Sample): // a table of its own
			valued, beyond = false, false
		case c.Numeric():
			c.Aside, valued = beyond, valued || !c.Whole()
		}
		if !c.Aside || c.Name != "" {
			continue
		}
		first := slices.IndexFunc(rows, func(row sampled) bool { return row.class(i) == cell.Numeric })
		if first > 0 && rows[first-1].class(i) == cell.Text {
			if title := rows[first-1].Cell(i); !slices.ContainsFunc(t.Columns, func(other Column) bool { return other.Name == title }) {
				c.setName(title)
			}
		}
	}
}

// HasDates reports whether any column holds spelled dates.
func (t *Table) HasDates() bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Class == cell.Dated })
}

// Column gives the column with a place or a name, in any case, or -1.
func (t *Table) Column(label string) int {
	if at, isPlace := Place(label); isPlace && at < len(t.Columns) {
		return at
	}
	if at := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == label }); at >= 0 {
		return at
	}
	label = cmp.Or(strings.TrimSpace(label), label)
	return slices.IndexFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Name, label) })
}

func (t *Table) label() {
	uses := map[string]int{"": 1, "none": 1}
	for _, c := range t.Columns {
		uses[c.Name]++
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Label = c.Name
		if _, isPlace := Place(c.Name); uses[c.Name] > 1 || isPlace {
			c.Label = "#" + strconv.Itoa(i+1)
		}
	}
}

// Place reads a label such as "#5" as the index 4.
func Place(label string) (int, bool) {
	n, err := strconv.Atoi(strings.TrimPrefix(label, "#"))
	return n - 1, err == nil && n > 0 && label[0] == '#'
}
