package workbook_test

import (
	"cmp"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tailweight/core/engine"
	"tailweight/core/series"
)

// recalculate has LibreOffice work out every formula of the books. Their stored values are taken out first.
func recalculate(t *testing.T, books []*excelize.File) (recalculated []*excelize.File) {
	folder := t.TempDir()
	profile := "-env:UserInstallation=file://" + folder + "/profile"
	arguments := []string{profile, "--headless", "--convert-to", "xlsx", "--outdir", folder + "/out"}
	for i, book := range books {
		path := filepath.Join(folder, strconv.Itoa(i)+".xlsx")
		if err := cmp.Or(book.UpdateLinkedValue(), book.SaveAs(path)); err != nil {
			t.Fatal(err)
		}
		arguments = append(arguments, path)
	}
	if output, err := exec.Command("soffice", arguments...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for i := range books {
		recalculated = append(recalculated, open(must(os.ReadFile(filepath.Join(folder, "out", strconv.Itoa(i)+".xlsx")))))
	}
	return recalculated
}

// named gives the sheet and the first and last cells of a defined name.
func named(book *excelize.File, name string) (sheet, first, last string) {
	names := book.GetDefinedName()
	reference := names[slices.IndexFunc(names, func(n excelize.DefinedName) bool { return n.Name == name })].RefersTo
	sheet, cells, _ := strings.Cut(strings.ReplaceAll(reference, "$", ""), "!")
	first, last, _ = strings.Cut(cells, ":")
	return strings.Trim(sheet, "'"), first, last
}

// moveValues changes some of the first series' values, early and late, so that starts, scales and the last price all move.
func moveValues(s *series.Series) {
	for _, back := range []int{1, 2, 24, 60, 170, 280} {
		i := len(s.Values) - back
		switch s.Kind {
		case series.Prices:
			s.Values[i] *= 0.96
		case series.LogPrices:
			s.Values[i] -= 0.04
		default:
			s.Values[i] *= -4
		}
	}
}

// typeValues changes the cells that are named Values from one series to another. A portfolio's cells lack some values.
func typeValues(book *excelize.File, before, after []float64) {
	sheet, first, last := named(book, "Values")
	column, row, _ := excelize.CellNameToCoordinates(first)
	for cell := ""; cell != last; row++ {
		cell = must(excelize.CoordinatesToCellName(column, row))
		if x, err := strconv.ParseFloat(must(book.GetCellValue(sheet, cell)), 64); err == nil {
			at := slices.Index(before, x)
			book.SetCellFloat(sheet, cell, after[at], -1, 64)
			before, after = before[at+1:], after[at+1:]
		}
	}
}

// typeParams writes a new fit's parameters over the old. No other plain number of the steps may differ between the two.
func typeParams(t *testing.T, book, refitted *excelize.File, m engine.ModelFit) {
	params := slices.Concat(m.Params, m.Shape)
	for _, level := range m.Quantiles {
		params = append(params, level.Params...)
	}
	if m.Volatility != nil {
		params = append(params, m.Volatility.Params...)
	}
	for i, row := range rowsOf(refitted, m.Name) {
		cell := "B" + strconv.Itoa(i+1)
		if len(row) < 2 || must(book.GetCellFormula(m.Name, cell)) != "" || must(book.GetCellValue(m.Name, cell)) == row[1] {
			continue
		}
		x := must(strconv.ParseFloat(row[1], 64))
		if !slices.Contains(params, x) {
			t.Errorf("%s: %q depends on the data, and is neither a formula nor a parameter", m.Name, row[0])
		}
		book.SetCellFloat(m.Name, cell, x, -1, 64)
	}
}

// checkCells compares every number of a recalculated book with the one that we store.
func checkCells(t *testing.T, name string, recalculated, ours *excelize.File) {
	for _, sheet := range ours.GetSheetList() {
		rows := rowsOf(recalculated, sheet)
		for i, row := range rowsOf(ours, sheet) {
			for j, text := range row {
				stored, err := strconv.ParseFloat(text, 64)
				if err == nil && !isNear(rows[i][j], stored) {
					t.Errorf("%s: %s, row %d, column %d is %s, and we store %v", name, sheet, i+1, j+1, rows[i][j], stored)
					return
				}
			}
		}
	}
}

// Each workbook gets the changed values, and the parameters that are fitted to them. It must then give the
// engine's answer on the changed data. Every other cell must be what we would store for that data.
// WORKBOOK_ALL=1 takes all the examples, which is too slow for every run.
func TestLibreOfficeGivesTheSameAnswers(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("needs LibreOffice (on Debian: libreoffice-calc-nogui)")
	}
	chosen := examples()
	if os.Getenv("WORKBOOK_ALL") == "" {
		isQuick := func(e example) bool {
			return slices.Contains([]string{"prices", "shares", "overlapping", "ranges"}, e.name)
		}
		chosen = slices.DeleteFunc(chosen, func(e example) bool { return !isQuick(e) })
	}
	checkInLibreOffice(t, chosen)
}

func checkInLibreOffice(t *testing.T, chosen []example) {
	var books, wanted []*excelize.File
	var results []*engine.FitResult
	var names []string
	for _, e := range chosen {
		result, file := e.export(t)
		book, before := open(file), e.inputs[0].Series
		e.inputs = slices.Concat([]engine.Input{changed(e.inputs[0], moveValues)}, e.inputs[1:])
		after := &e.inputs[0].Series
		if before.Bars != nil && slices.Equal(before.Bars.Close, before.Values) {
			after.Bars = &series.Bars{High: before.Bars.High, Low: before.Bars.Low, Close: after.Values}
		}
		moved, file := e.export(t)
		if math.Abs(moved.Models[0].ES/result.Models[0].ES-1) < 1e-6 {
			t.Errorf("%s: the change does not move the answer", e.name)
		}
		refitted := open(file)
		typeValues(book, before.Values, after.Values)
		for _, m := range moved.Models {
			typeParams(t, book, refitted, m)
		}
		books, wanted, results, names = append(books, book), append(wanted, refitted), append(results, moved), append(names, e.name)
	}
	backtest, file := exportBacktest(t)
	recalculated := recalculate(t, append(books, open(file), spoiledBook(t)))
	checkSpoiled(t, recalculated[len(books)+1])
	for i, result := range results {
		checkAnswers(t, names[i], recalculated[i], result, "Formulas")
		checkCells(t, names[i], recalculated[i], wanted[i])
		for name, want := range map[string]float64{"Value_at_Risk": result.Models[0].VaR, "Expected_Shortfall": result.Models[0].ES} {
			sheet, cell, _ := named(recalculated[i], name)
			if got := must(recalculated[i].GetCellValue(sheet, cell)); !isNear(got, want) {
				t.Errorf("%s: %s is %s, want %v", names[i], name, got, want)
			}
		}
	}
	checkTests(t, recalculated[len(books)], backtest)
}

// spoiledBook has other counts of shares, and a level pasted over the limits of its cell.
func spoiledBook(t *testing.T) *excelize.File {
	inputs := []engine.Input{made("A", series.Prices, 1, 120), made("B", series.Prices, 2, 120)}
	_, file := example{"spoiled", "Normal,Cornish-Fisher", `"shares": "10,20"`, inputs}.export(t)
	book := open(file)
	book.SetCellInt("Weights", "B2", 500)
	book.SetCellFloat("Normal", "B4", 0.99, -1, 64)
	return book
}

func checkSpoiled(t *testing.T, recalculated *excelize.File) {
	rows, before := rowsOf(recalculated, "Answer")[rowsAbove:], rowsOf(spoiledBook(t), "Answer")[rowsAbove:]
	if !strings.Contains(rows[0][7], "safeguard") || strings.Contains(before[0][7], "safeguard") {
		t.Errorf("the remark went from %q to %q", before[0][7], rows[0][7])
	}
	isFrozen := isNear(rows[1][5], must(strconv.ParseFloat(before[1][5], 64)))
	if !isFrozen || !strings.Contains(rows[1][7], "before your change") || strings.Contains(before[1][7], "change") {
		t.Errorf("the values went from %q to %q", before[1], rows[1])
	}
}
