package workbook_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tailweight/core/engine"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/series"
)

func TestFormulasGiveTheEnginesAnswerAndTheDataReadsBack(t *testing.T) {
	all := examples()
	for _, kind := range series.Kinds() {
		input := made("Stock", kind, 5, 45)
		all = append(all, example{string(kind), few, "", []engine.Input{input}})
		all = append(all, example{"undated " + string(kind), few, `"weights": -1`, []engine.Input{changed(input, undated)}})
	}
	for _, e := range all {
		result, file := e.export(t)
		book := open(file)
		checkAnswers(t, e.name, book, result, "Formulas")
		if text := fmt.Sprint(rowsOf(book, "Answer")); strings.Contains(text, "On the sheet Returns") {
			t.Errorf("%s: some returns are values: %s", e.name, text)
		}
		if len(e.inputs) > 1 {
			checkPortfolioReadsBack(t, e, file, result)
			continue
		}
		reading, err := series.Read(file, series.Options{})
		if err != nil {
			t.Fatalf("%s: %v", e.name, err)
		}
		got, want := reading.Series, e.inputs[0].Series
		isSame := got.Kind == want.Kind && slices.Equal(got.Times, want.Times) && slices.Equal(got.Values, want.Values)
		if !isSame || !reflect.DeepEqual(got.Ranges(), want.Ranges()) {
			t.Errorf("%s: read %d values of %s from %q in %s", e.name, len(got.Values), got.Kind, got.Column, reading.Used.Sheet)
		}
	}
}

func checkPortfolioReadsBack(t *testing.T, e example, file []byte, want *engine.FitResult) {
	assets := rowsOf(open(file), "Data")[0][1:][:len(e.inputs)]
	readings, err := series.ReadColumns(file, series.Options{Column: strings.Join(assets, ",")}, nil)
	if err != nil {
		t.Fatalf("%s: %v", e.name, err)
	}
	e.inputs = nil
	for _, reading := range readings {
		e.inputs = append(e.inputs, engine.NewInput(reading.Series.Column, reading))
	}
	if got, _ := e.export(t); got.Window != want.Window || got.Models[0].ES != want.Models[0].ES {
		t.Errorf("%s: the data that was read back gives %v and ES %v", e.name, got.Window, got.Models[0].ES)
	}
}

func TestAReturnThatNoFormulaGivesIsMarked(t *testing.T) {
	ruined := changed(made("Ruined", series.Percent, 1, 200), func(s *series.Series) { s.Values[191] = -100 })
	gapped := changed(made("Gapped", series.Percent, 2, 200), withoutEvery(500))
	ruined.Series.Values[192] = -120
	result, file := example{"ruin", "Historical", `"weights": "0.5,0.5"`, []engine.Input{ruined, gapped}}.export(t)
	book := open(file)
	checkAnswers(t, "ruin", book, result, "Formulas")
	if text := fmt.Sprint(rowsOf(book, "Answer")); !strings.Contains(text, "grey cells under Ruined") {
		t.Error(text)
	}
}

func TestOtherAnswersAreMarkedAsValues(t *testing.T) {
	prices := []engine.Input{made("Stock", series.Prices, 1, 420)}
	for _, e := range []example{
		{"no formulas", "EVT,Cornish-Fisher,EGARCH-t,CARE-SAV,ES-CAViaR-Mult-SAV,FHS-Parts,Monte-Carlo", `"amount": 100`, prices},
		{"simulated", "GARCH-t,WQ-Steady,EWMA-Normal", `"horizon": 5, "draws": 1000`, prices},
	} {
		result, file := e.export(t)
		checkAnswers(t, e.name, open(file), result, "Values")
	}
}

func TestAnAnswerThatTheFormulasDoNotGiveIsWrittenAsAValue(t *testing.T) {
	e := example{"tampered", "Normal", "", []engine.Input{made("Stock", series.Prices, 1, 200)}}
	result, _ := e.export(t)
	result.Models[0].ES *= 1 + 1e-8
	book := open(must(engine.FitWorkbook(result, e.inputs, engine.Options{})))
	checkAnswers(t, e.name, book, result, "Values")
	if slices.Contains(book.GetSheetList(), "Normal") {
		t.Error("the sheet that disagrees is still there")
	}
}

func TestReplacedForecastsHaveFormulas(t *testing.T) {
	input := made("Stock", series.Percent, 1, 420)
	stale := changed(input, func(s *series.Series) { clear(s.Values[120:]) })
	for flag, e := range map[string]example{
		catalog.FlagFailed:   {"failed", "GARCH-t,WQ-Steady", "", []engine.Input{stale}},
		catalog.FlagUnusable: {"unusable", "EWMA-Normal", `"lambda": 0.8`, []engine.Input{stale}},
	} {
		result, file := e.export(t)
		if result.Models[0].Flag != flag {
			t.Errorf("%s: the flag is %q", e.name, result.Models[0].Flag)
		}
		checkAnswers(t, e.name, open(file), result, "Formulas")
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const name = `=SUM(1,2) <b>&"x"_x0041_ {r} 株`
	inputs := []engine.Input{made(name, series.Prices, 1, 200), made("Other\x00\xff", series.Prices, 2, 200)}
	_, file := example{"text", "Normal", `"weights": "0.5,0.5"`, inputs}.export(t)
	book := open(file)
	if got := must(book.GetCellValue("Weights", "A2")); got != name || must(book.GetCellFormula("Weights", "A2")) != "" {
		t.Errorf("the name is %q", got)
	}
}

func TestTheFilesNameDoesNotMisleadTheReader(t *testing.T) {
	inputs := []engine.Input{made("VaR.xlsx: AAPL", series.Prices, 1, 200), made("VaR.xlsx: XOM", series.Prices, 2, 200)}
	_, file := example{"one file", "Normal", `"weights": "0.5,0.5"`, inputs}.export(t)
	if got := must(series.Read(file, series.Options{})).Series.Column; got != "AAPL price" {
		t.Errorf("read %q", got)
	}
}

// exportBacktest has names that no sheet can have, and a model without a violation.
func exportBacktest(t *testing.T) (*engine.BacktestResult, []byte) {
	inputs := []engine.Input{
		made("a/b's [very] long name, which goes on: one", series.Prices, 1, 400),
		changed(made("a/b's [very] long name, which goes on: two", series.Money, 2, 400), undated),
		changed(made("Tests", series.Percent, 3, 204), func(s *series.Series) { copy(s.Values[200:], []float64{1, 1, 1, 1}) }),
	}
	options := engine.Options{Models: []string{"Historical", "EWMA-Normal"}, Window: []int{200}, Resamples: new(100)}
	result := must(engine.Run(t.Context(), must(engine.NewBacktest(inputs, options)), 1, nil))
	return result, must(engine.BacktestWorkbook(result))
}

func checkTests(t *testing.T, book *excelize.File, result *engine.BacktestResult) {
	t.Helper()
	rows := rowsOf(book, "Tests")[rowsAbove:]
	for _, s := range result.Series {
		for _, m := range s.Models {
			days, kupiec := float64(len(s.Returns)), m.Tests.Kupiec
			want := []float64{days, float64(m.Violations), days * result.Alpha, m.ViolationRate, *kupiec.Stat, *kupiec.P}
			if rows[0][0] != m.Name || !slices.EqualFunc(rows[0][1:7], want, isNear) || rows[0][7] != s.Name {
				t.Errorf("got %q, want %s with %v", rows[0], m.Name, want)
			}
			rows = rows[1:]
		}
	}
}

func TestABacktestsFormulasGiveKupiecsTest(t *testing.T) {
	result, file := exportBacktest(t)
	book := open(file)
	checkTests(t, book, result)
	first := result.Series[0]
	for i, row := range rowsOf(book, book.GetSheetName(1))[1:] {
		if !slices.EqualFunc(row[1:4], []float64{first.Returns[i], first.Models[0].VaR[i], first.Models[0].ES[i]}, isNear) {
			t.Fatalf("day %d is %q", i, row)
		}
	}
}

func TestEveryModelThatClaimsFormulasHasThem(t *testing.T) {
	inputs := []engine.Input{changed(made("Stock", series.Prices, 1, 300), withBars(1))}
	for _, m := range catalog.Every() {
		remark := "Formulas"
		if m.Formulas == nil {
			remark = "Values"
		}
		if m.Grid.Levels <= 3 {
			result, file := example{m.Name, m.Name, "", inputs}.export(t)
			checkAnswers(t, m.Name, open(file), result, remark)
		}
	}
}

// The sheet is kept only if it agrees with the engine, so each threshold is tried from both sides.
func TestTheSafeguardHasTheEnginesThresholds(t *testing.T) {
	alternating := func(size float64, n int) []float64 { return slices.Repeat([]float64{size, -size}, n/2) }
	for _, c := range []struct {
		model, options, flag string
		returns              []float64
	}{
		// ES is just over, and just under, ten times the largest return.
		{"EWMA-t", `"nu": 2.6, "alpha": 0.001`, catalog.FlagAbsurd, alternating(1, 100)},
		{"EWMA-t", `"nu": 2.7, "alpha": 0.001`, "", alternating(1, 100)},
		// The volatility fades to just above, and just below, the size that counts as no loss.
		{"EWMA-Normal", `"lambda": 0.5`, "", append(alternating(1, 100), make([]float64, 54)...)},
		{"EWMA-Normal", `"lambda": 0.5`, catalog.FlagUnusable, append(alternating(1, 100), make([]float64, 56)...)},
	} {
		input := engine.Input{Name: "Made up", Series: series.Series{Column: "Return", Kind: series.Percent, Values: c.returns}}
		result, file := example{c.options, c.model, c.options, []engine.Input{input}}.export(t)
		if m := result.Models[0]; m.Flag != c.flag {
			t.Errorf("%s: ES is %v, with the flag %q", c.options, m.ES, m.Flag)
		}
		checkAnswers(t, c.options, open(file), result, "Formulas")
	}
}
