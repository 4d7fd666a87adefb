// Package xlsx writes Excel workbooks. It works out each formula as it is set, so that the file
// holds a value beside every formula. Columns and rows are counted from 1.
//
// It is written by hand because a library for this would add too much to the page's download.
package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/vec"
)

// MaxCells bounds a workbook, so that a browser's tab can make it and a spreadsheet can open it.
const MaxCells = 2_500_000

// Book is a workbook. Its zero value is empty.
type Book struct {
	// OnlyCounts makes a book that counts its cells, but neither keeps them nor works them out.
	// A book turns into one when it has too many.
	OnlyCounts bool

	sheets []*Sheet
	names  []definedName
	cells  int
}

type definedName struct{ name, reference string }

// Sheet is one sheet of a book.
type Sheet struct {
	// FrozenRows stay in view at the top.
	FrozenRows int
	// HasError is set once a formula has given no number.
	HasError bool

	book       *Book
	name       string
	columns    []column
	paragraphs []paragraph
	ranges     map[string]*formula.Value // the long ones that formulas have read

	validations, highlights string // as XML
}

// column has the texts and formulas of its cells in one list, which halves the memory of a large book.
type column struct {
	width    int
	cells    []cell
	contents []byte
}

// paragraph is a row whose cells are merged into one.
type paragraph struct{ row, lastColumn, lines int }

type cell struct {
	number float64
	from   uint32 // the place of its text or formula in the column's contents
	length uint16
	kind   kind
	style  Style
}

type kind uint8

const (
	emptyCell kind = iota
	textCell
	numberCell
	formulaCell
	noticeCell // its content is a formula, a line break and the text that it gives
)

// Cells gives the number of cells that have been set.
func (b *Book) Cells() int { return b.cells }

// Expect tells an empty book the least number of cells that it will get. If they are too many, it works none of them out.
func (b *Book) Expect(cells int) {
	if cells > MaxCells {
		b.count(cells)
	}
}

func (b *Book) count(cells int) {
	b.cells += cells
	b.OnlyCounts = b.OnlyCounts || b.cells > MaxCells
}

// Skips counts that many cells as set, if the book only counts. The caller then need not make their formulas.
func (s *Sheet) Skips(cells int) bool {
	if s.book.OnlyCounts {
		s.book.count(cells)
	}
	return s.book.OnlyCounts
}

// AddSheet adds a sheet, under a name as near to the wanted one as spreadsheets allow.
func (b *Book) AddSheet(wanted string) *Sheet {
	const longest = 26 // of the 31 letters allowed, which leaves room for a number
	isOdd := func(c rune) bool {
		return c > 0xFFFF || !unicode.In(c, unicode.Letter, unicode.Mark, unicode.Digit) && !strings.ContainsRune("-_.&", c)
	}
	// A spreadsheet would read _x0041_ as the letter A.
	for i := range len(wanted) - len("_x0041") {
		if wanted[i:i+2] == "_x" && wanted[i+6] == '_' {
			wanted = wanted[:i] + " " + wanted[i+1:]
		}
	}
	letters := []rune(strings.Join(strings.FieldsFunc(wanted, isOdd), " "))
	base := strings.TrimSpace(string(letters[:min(longest, len(letters))]))
	name := base
	// Excel keeps the name History for itself.
	for n := 2; name == "" || strings.EqualFold(name, "History") || b.sheet(name) != nil; n++ {
		name = strings.TrimSpace(base + " " + strconv.Itoa(n))
	}
	s := &Sheet{book: b, name: name, ranges: map[string]*formula.Value{}}
	b.sheets = append(b.sheets, s)
	return s
}

func (b *Book) sheet(name string) *Sheet {
	for _, s := range b.sheets {
		if strings.EqualFold(s.name, name) {
			return s
		}
	}
	return nil
}

// Remove takes out a sheet that no formula refers to.
func (b *Book) Remove(s *Sheet) {
	b.sheets = slices.DeleteFunc(b.sheets, func(other *Sheet) bool { return other == s })
}

// Define gives a name to a reference.
func (b *Book) Define(name, reference string) {
	b.names = append(b.names, definedName{name, reference})
}

// Name gives the name on the sheet's tab.
func (s *Sheet) Name() string { return s.name }

// Qualify turns an address on this sheet into a reference that any sheet can use.
func (s *Sheet) Qualify(address string) string { return "'" + s.name + "'!" + address }

func columnName(column int) string {
	if column == 0 {
		return ""
	}
	return columnName((column-1)/26) + string(rune('A'+(column-1)%26))
}

// Address gives an address such as B5.
func Address(column, row int) string { return columnName(column) + strconv.Itoa(row) }

// Absolute gives an address such as $B$5, which stays the same when its formula is copied.
func Absolute(column, row int) string { return "$" + columnName(column) + "$" + strconv.Itoa(row) }

// Rows gives the absolute range of some rows of one column.
func Rows(column, first, last int) string {
	return Absolute(column, first) + ":" + Absolute(column, last)
}

func (s *Sheet) column(number int) *column {
	for len(s.columns) < number {
		s.columns = append(s.columns, column{width: 14})
	}
	return &s.columns[number-1]
}

func (s *Sheet) at(column, row int) cell {
	if column > len(s.columns) || row > len(s.columns[column-1].cells) {
		return cell{}
	}
	return s.columns[column-1].cells[row-1]
}

func (s *Sheet) set(column, row int, c cell, content string) {
	const longest = 32_000 // Excel refuses a cell with much more
	if s.Skips(1) {
		return
	}
	s.book.count(1)
	in := s.column(column)
	content = content[:min(longest, len(content))]
	c.from, c.length = uint32(len(in.contents)), uint16(len(content))
	in.contents = append(in.contents, content...)
	for len(in.cells) < row {
		in.cells = append(in.cells, cell{})
	}
	in.cells[row-1] = c
}

// Reserve makes room in a column for that many rows, so that it need not grow by copying.
func (s *Sheet) Reserve(column, rows int) {
	if !s.book.OnlyCounts {
		in := s.column(column)
		in.cells = slices.Grow(in.cells, rows)
	}
}

// Width sets a column's width, in letters.
func (s *Sheet) Width(column, width int) { s.column(column).width = width }

// Text sets a cell to a text, which is never taken for a formula.
func (s *Sheet) Text(column, row int, style Style, text string) {
	s.set(column, row, cell{kind: textCell, style: style}, text)
}

// Number sets a cell to a number.
func (s *Sheet) Number(column, row int, style Style, number float64) {
	s.setNumber(column, row, cell{number: number, kind: numberCell, style: style}, "")
}

// Formula sets a cell to a formula, written without its equals sign, and gives its value.
// The cells that it refers to must have been set before.
func (s *Sheet) Formula(column, row int, style Style, text string) float64 {
	if s.Skips(1) {
		return math.NaN()
	}
	number := formula.Parse(text).Value(s.read)
	s.setNumber(column, row, cell{number: number, kind: formulaCell, style: style}, text)
	return number
}

func (s *Sheet) setNumber(column, row int, c cell, content string) {
	s.HasError = s.HasError || !vec.Finite(c.number)
	// Excel has no numbers that are nearer to zero, and no −0.
	if math.Abs(c.number) < 1e-307 {
		c.number = 0
	}
	// A spreadsheet shows #### for a number that is wider than its column.
	if size := math.Abs(c.number); size >= 1e4 && vec.Finite(size) && strings.Contains(looks[c.style].format, ".") {
		s.Width(column, max(s.column(column).width, 11+int(math.Log10(size))*4/3))
	}
	s.set(column, row, c, content)
}

// Date sets a cell to an ISO date, with or without a time. Anything else is set as a text.
// So is a day before March 1900, because spreadsheets do not agree on those.
func (s *Sheet) Date(column, row int, iso string) {
	const secondsPerDay, daysTo1970 = 24 * 3600, 25569
	layout, style := time.DateOnly, day
	if len(iso) > len(layout) {
		layout, style = "2006-01-02T15:04:05", moment
	}
	t, err := time.Parse(layout, iso)
	if err != nil || iso < "1900-03-01" {
		s.Text(column, row, Plain, iso)
		return
	}
	s.Width(column, len(layout)+3)
	s.Number(column, row, style, float64(t.Unix())/secondsPerDay+daysTo1970)
}

// Paragraph sets a text that runs across a row's first columns, whose widths must have been set.
func (s *Sheet) Paragraph(row, lastColumn int, text string) {
	width := 0
	for number := range lastColumn {
		width += s.column(number + 1).width
	}
	s.Text(1, row, wrapped, text)
	s.paragraphs = append(s.paragraphs, paragraph{row, lastColumn, 1 + len(text)/width})
}

// ErrTooLarge is the error of a book with more than [MaxCells].
var ErrTooLarge = fmt.Errorf("the workbook would have more than %g million cells; choose fewer models, assets or days", MaxCells/1e6)
