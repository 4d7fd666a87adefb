package table

import (
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
)

// learnShape notes what a full row holds, so that a row with other delimiters can
// be cut to fit. It reports whether the sample has such a row.
func (t *Table) learnShape(rows []sampled) bool {
	for _, c := range t.Columns[:t.filled(usualWidth(rows))] {
		t.shape = append(t.shape, c.Class)
	}
	return slices.ContainsFunc(rows, func(row sampled) bool {
		_, changed := recut(row.Row, t.Delimiter, t.shape)
		return changed
	})
}

// filled is a width less the empty columns at its end.
func (t *Table) filled(width int) int {
	for width > 0 && t.Columns[width-1].Class == cell.Missing {
		width--
	}
	return width
}

// cutOtherwise gives the ways in which other delimiters cut a row into so many cells.
func cutOtherwise(row Row, delimiter byte, count int) (ways []Row) {
	record := strings.Join(row.Cells[:row.Width()], string(delimiter))
	for _, other := range []byte(Delimiters) {
		if other != delimiter && (strings.IndexByte(record, other) >= 0 || other == ' ') {
			s := Scanner{delimiter: other}
			if s.split(record); s.Width() == count {
				ways = append(ways, Row{row.Line, s.Cells})
			}
		}
	}
	return ways
}

// recut gives the cells of a row that lacks some under another delimiter, if they make no
// sense as they are and then have the table's shape.
func recut(row Row, delimiter byte, shape []cell.Class) (cells []string, changed bool) {
	misfit := func(row Row) bool {
		for i, want := range shape {
			if class := cell.Classify(row.Cell(i)); class != want && class != cell.Missing && want != cell.Text {
				return true
			}
		}
		return false
	}
	width := row.Width()
	full := width >= len(shape) && !slices.Contains(row.Cells[:width], "")
	if width == 0 || full || width > 1 && !misfit(row) || width == 1 && cell.Classify(row.Cell(0)) != cell.Text {
		return row.Cells, false
	}
	for _, way := range cutOtherwise(row, delimiter, len(shape)) {
		if !misfit(way) {
			return way.Cells, true
		}
	}
	return row.Cells, false
}

// recutNames cuts the row just above the data by another delimiter, where no
// row has a name for each column and that gives one.
func (t *Table) recutNames(above []sampled) {
	count := t.filled(t.Width)
	if len(above) == 0 || slices.ContainsFunc(above, func(row sampled) bool { return row.Width() >= count }) {
		return
	}
	last := &above[len(above)-1]
	for _, way := range cutOtherwise(last.Row, t.Delimiter, count) {
		if names := classify(way, true); !names.has(cell.Numeric) && (t.Columns[0].Class != cell.Dated || isDateName(names.Cell(0))) &&
			t.knownNames(names) > 0 {
			*last = names
			return
		}
	}
}
