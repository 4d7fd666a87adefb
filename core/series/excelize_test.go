//go:build !js

// The tag spares the linters a second, slow build of excelize.

package series

import (
	"bytes"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/spreadsheet"
	"tailweight/core/series/internal/table"
)

// book is a workbook that excelize writes, so that the reader meets another program's XML.
type book struct {
	*excelize.File
	t testing.TB
}

func newBook(t testing.TB, sheets ...string) book {
	b := book{excelize.NewFile(), t}
	b.must(b.SetSheetName("Sheet1", sheets[0]))
	for _, name := range sheets[1:] {
		_, err := b.NewSheet(name)
		b.must(err)
	}
	return b
}

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) row(sheet, corner string, cells ...any) book {
	b.must(b.SetSheetRow(sheet, corner, &cells))
	return b
}

// days writes a row for each made-up day, from a corner down.
func (b book) days(sheet, column string, line int, cells func(i int) []any) book {
	for i := range madeDays {
		b.row(sheet, fmt.Sprint(column, line+i), cells(i)...)
	}
	return b
}

func (b book) format(sheet, from, to, code string) book {
	style := &excelize.Style{CustomNumFmt: &code}
	if id, err := strconv.Atoi(code); err == nil {
		style = &excelize.Style{NumFmt: id}
	}
	id, err := b.NewStyle(style)
	b.must(err)
	b.must(b.SetCellStyle(sheet, from, to, id))
	return b
}

func (b book) text() string {
	buffer, err := b.WriteToBuffer()
	b.must(err)
	return buffer.String()
}

func dayAndClose(i int) []any { return []any{madeDay(i), closes[i]} }

func madeReturn(i int) float64 { return math.Log(closes[i] / closes[max(0, i-1)]) }

func serial(i int) int64 { return madeDay(i).Unix()/secondsPerDay + 25569 }

// assignment has what comes before and around the data in a lecturer's workbook.
func assignment(t testing.TB) book {
	b := newBook(t, "Contents", "Parameters", "Risk-free", "Data & more", "Other")
	b.row("Contents", "B2", "Assignment 2", 2024).row("Contents", "B4", "Sheet", "Rows", "Updated").row("Contents", "B5", "Data", 260, madeDay(9))
	b.row("Parameters", "A1", "Level", 0.99).row("Parameters", "A2", "Days", 10).row("Parameters", "A3", "Position", 1e6)
	b.row("Risk-free", "A1", "Date", "Rate").days("Risk-free", "A", 2, func(i int) []any { return []any{madeDay(i), closes[i] / 30} })
	b.row("Other", "A1", "Date", "Close").days("Other", "A", 2, func(i int) []any { return []any{madeDay(i), 2 * closes[i]} })
	const data = "Data & more"
	b.row(data, "A1", "Daily prices of two shares, 2022").row(data, "A2", "Position", 1e6).row(data, "C4", "Date", "Prices", nil, "Returns").row(data, "D5", "A<1>", "B", "A<1>", "B")
	b.must(b.MergeCell(data, "C4", "C5"))
	b.must(b.MergeCell(data, "D4", "E4"))
	b.days(data, "C", 6, func(i int) []any { return []any{madeDay(i), closes[i], 7.5, madeReturn(i), "n/a"} })
	b.row(data, "J5", "Last price", 99.5).row(data, "J6", "Mean", "SD", "Worst day").row(data, "J7", 0.001, 0.01, madeDay(40))
	return b.row(data, "C268", "Average", 95.1, 7.5)
}

func TestWorkbooks(t *testing.T) {
	single := func(header string, cells func(int) []any) book {
		return newBook(t, "S").row("S", "A1", "Date", header).days("S", "A", 2, cells)
	}
	numbered := func(shift int64) func(int) []any {
		return func(i int) []any { return []any{serial(i) + shift, closes[i]} }
	}
	scaled := func(factor float64) func(int) []any {
		return func(i int) []any { return []any{madeDay(i), factor * madeReturn(i)} }
	}
	from1904 := func(b book) book {
		on := true
		b.must(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &on}))
		return b
	}
	cases := map[string]madeCase{
		"an assignment":  {text: assignment(t).text(), column: "A<1>", says: `"Data & more" was read`},
		"another sheet":  {text: assignment(t).text(), options: Options{Sheet: "other"}, column: "Close"},
		"in an archive":  {text: zipped("x.xlsx", assignment(t).text()), options: Options{Sheet: "Other"}, column: "Close"},
		"by its place":   {text: assignment(t).text(), options: Options{Sheet: "5"}, column: "Close", says: `"Other" was read`},
		"by its column":  {text: assignment(t).text(), options: Options{Column: "Close"}, column: "Close", says: `"Other" was read`},
		"bare numbers":   {text: single("X", numbered(0)).text(), column: "X", says: "spreadsheet day numbers"},
		"1904":           {text: from1904(single("X", numbered(-1462)).format("S", "A2", "A261", "14")).text(), column: "X"},
		"1904, bare":     {text: from1904(single("X", numbered(-1462))).text(), column: "X", says: "from 1904"},
		"percent format": {text: single("X", scaled(1)).format("S", "B2", "B261", "10").text(), column: "X", kind: Percent},
		"red percent":    {text: single("X", scaled(1)).format("S", "B2", "B261", `0.0%;[Red]\-0.0%`).text(), column: "X", kind: Percent},
		"literal sign":   {text: single("X", scaled(100)).format("S", "B2", "B261", `0.00"%"`).text(), column: "X", kind: Percent},
		"money format":   {text: single("X", scaled(1e5)).format("S", "B2", "B261", `#,##0.00\ [$€-407]`).text(), column: "X", kind: Money},
		"words in units": {text: single("X", dayAndClose).format("S", "B2", "B261", `[Red]0.00 "days"`).text(), column: "X"},
		"all text": {text: single("X", func(i int) []any {
			return []any{madeDay(i).Format("02.01.2006"), strings.Replace(fmt.Sprint(closes[i]), ".", ",", 1)}
		}).text(), column: "X"},
		"half-converted dates": {text: single("X", func(i int) []any {
			if day := madeDay(i); day.Day() <= 12 {
				return []any{day.AddDate(0, day.Day()-int(day.Month()), int(day.Month())-day.Day()), closes[i]}
			}
			return []any{madeDay(i).Format("02/01/2006"), closes[i]}
		}).text(), column: "X", warns: "exchanged back"},
		"lines in one column": {text: newBook(t, "S").row("S", "A1", "Date,Open,Close").days("S", "A", 2, func(i int) []any {
			return []any{fields()[i].Replace("{iso},{o},{c}")}
		}).text(), column: "Close"},
		"counted, far from A1": {text: newBook(t, "S").row("S", "F9", "t", "Return").days("S", "F", 10, func(i int) []any {
			return []any{i + 1, madeReturn(i)}
		}).row("S", "F271", "Mean", 0.001).text(), column: "Return", kind: Decimal, undated: true},
	}
	for _, code := range []string{"14", "17", "22", "31", `yyyy\-mm\-dd;@`, `[$-409]d\-mmm\-yy`, `[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, `yyyy"年"m"月"d"日"`} {
		cases[code] = madeCase{text: newBook(t, "S").days("S", "A", 1, numbered(0)).format("S", "A1", "A260", code).text(), options: Options{DateOrigin: "r"}, column: "#2"}
	}
	checkAll(t, cases)

	mustAsk(t, assignment(t).text(), Options{Sheet: "Prices"}, `no sheet "Prices"`, "sheet", "Contents", "Parameters", "Risk-free", "Data & more", "Other")
	mustAsk(t, newBook(t, "A", "B").row("A", "A1", "Notes").text(), Options{}, `This is in "A"`, "sheet", "A", "B")
	mustAsk(t, plain, Options{Sheet: "A"}, "no sheets", "")
	readings, err := ReadColumns([]byte(assignment(t).text()), Options{Sheet: "Other, Data & more"}, nil)
	if err != nil || len(readings) != 2 || readings[0].Series.Values[0] != 2*closes[0] || readings[1].Series.Values[0] != closes[0] {
		t.Errorf("two sheets: got %v, %v", readings, err)
	}
}

func TestSeveralColumnsFindTheirSheet(t *testing.T) {
	pair := func(i int) []any { return []any{madeDay(i), closes[i], 2 * closes[i]} }
	data := []byte(newBook(t, "Task", "Index", "Stocks").row("Task", "A1", "Level", 0.99).
		row("Index", "A1", "Date", "Close").days("Index", "A", 2, dayAndClose).
		row("Stocks", "A1", "Date", "Tesco", "BP").days("Stocks", "A", 2, pair).text())
	for list, names := range map[string][]string{"BP,Tesco": nil, "": {"BP", "Tesco"}} {
		readings, err := ReadColumns(data, Options{Column: list}, names)
		if err != nil || len(readings) != 2 || readings[0].Used.Sheet != "Stocks" || readings[1].Series.Values[0] != closes[0] {
			t.Errorf("%q and %q gave %d readings (%v)", list, names, len(readings), err)
		}
	}
}

// checkAgainstExcelize compares every cell of a workbook with the twin's reading of it.
func checkAgainstExcelize(t *testing.T, data []byte) {
	twin, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	members, _ := new(archive.Budget).List(data)
	ours, refusal := spreadsheet.Open(members)
	if refusal != nil || len(ours.Sheets) != len(twin.GetSheetList()) {
		t.Fatalf("got %v and %v, want %q", ours.Sheets, refusal, twin.GetSheetList())
	}
	for _, sheet := range lists.Head(ours.Sheets, 4) {
		cells, err := ours.Read(sheet)
		want, twinErr := twin.GetRows(sheet.Name, excelize.Options{RawCellValue: true})
		if err != nil || twinErr != nil {
			t.Fatal(err, twinErr)
		}
		s := table.NewScanner(cells.Text, '\t')
		for line, row := range want {
			if !s.Scan() {
				s.Cells = nil
			}
			for i := range max(len(row), len(s.Cells)) {
				if got, want := s.Cell(i), (table.Row{Cells: row}).Cell(i); !sameCell(got, want) {
					t.Fatalf("%s, row %d, column %d: got %q, want %q", sheet.Name, line+1, i+1, got, want)
				}
			}
		}
	}
}

func sameCell(ours, raw string) bool {
	v, err := strconv.ParseFloat(raw, 64)
	if err != nil || ours == raw {
		return slices.Equal(strings.Fields(ours), strings.Fields(raw)) || ours == "#N/A" && strings.HasPrefix(raw, "#")
	}
	if seconds, dated := cell.ParseDate(ours).Unix(cell.YMD); dated {
		moment, _ := excelize.ExcelDateToTime(v, false)
		return moment.Unix() == seconds
	}
	n := cell.ParseNumber(ours)
	return n.Point == v && !n.Percent || n.Percent && math.Abs(n.Point/100-v) <= 1e-15*math.Abs(v)
}

func TestCellsAgreeWithExcelize(t *testing.T) {
	checkAgainstExcelize(t, []byte(assignment(t).text()))
	for _, name := range []string{"var_formulas_onesheet", "var_group_titles", "var_six_sheets"} {
		t.Run(name, func(t *testing.T) {
			checkAgainstExcelize(t, fixture.Bytes(t, fixture.Shared(t, filepath.Join("data/coursework", name+".xlsx"))))
		})
	}
}

// BenchmarkWorkbook reads sheets of seven columns, which should take time in proportion to their rows.
func BenchmarkWorkbook(b *testing.B) {
	for _, rows := range []int{5000, 50_000} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			book, level := newBook(b, "S").row("S", "A1", "Date", "Open", "High", "Low", "Close", "Adj Close", "Volume"), 0.0
			for i, r := range fixture.Returns(1, rows) {
				level = 0.999*level + r/100
				p := math.Round(1e4*math.Exp(level)) / 100
				book.row("S", fmt.Sprint("A", i+2), 10_000+i, p, p+1, p-1, p, p, 1000+i%977)
			}
			data := []byte(book.format("S", "A2", fmt.Sprint("A", rows+1), "14").text())
			for b.Loop() {
				if reading, err := Read(data, Options{}); err != nil || len(reading.Series.Times) != rows {
					b.Fatal(err)
				}
			}
		})
	}
}
