package workbook_test

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine"
	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

const secondsPerDay = 24 * 3600

// made gives a series of that kind, with a value for each of n days.
func made(name string, kind series.Kind, seed uint64, n int) engine.Input {
	s, logPrice := series.Series{Column: "Value", Kind: kind}, math.Log(50)
	for i, r := range fixture.Returns(seed, n) {
		logPrice += r / 100
		values := map[series.Kind]float64{
			series.Prices: math.Round(1e4*math.Exp(logPrice)) / 1e4, series.LogPrices: logPrice, series.Percent: r, series.Decimal: r / 100,
			series.Money: 1e4 * r, series.PercentLosses: -r, series.DecimalLosses: -r / 100, series.MoneyLosses: -1e4 * r,
		}
		s.Times, s.Values = append(s.Times, int64(18_000+i)*secondsPerDay), append(s.Values, values[kind])
	}
	return engine.Input{Name: name, Series: s}
}

// changed gives a copy of an input, after a change to its series.
func changed(input engine.Input, change func(*series.Series)) engine.Input {
	input.Series.Times, input.Series.Values = slices.Clone(input.Series.Times), slices.Clone(input.Series.Values)
	change(&input.Series)
	return input
}

func adjusted(s *series.Series) {
	s.Traded = floats.ScaleTo(make([]float64, len(s.Values)), 1.5, s.Values)
}
func undated(s *series.Series)    { s.Times = nil }
func headedLog(s *series.Series)  { s.Column = "Log return" }
func withTies(s *series.Series)   { s.Values = fixture.ThinReturns(1, len(s.Values)) }
func zeroPrices(s *series.Series) { s.Values[0], s.Values[250] = 0, -1 }

func everySeconds(step, first int64) func(*series.Series) {
	return func(s *series.Series) {
		for i := range s.Times {
			s.Times[i] = first*secondsPerDay + int64(i)*step
		}
	}
}

func withoutEvery(step int) func(*series.Series) {
	return func(s *series.Series) {
		for i := len(s.Values) - 9; i > 0; i -= step {
			s.Times, s.Values = slices.Delete(s.Times, i, i+2), slices.Delete(s.Values, i, i+2)
		}
	}
}

// withBars adds highs and lows, of which one is missing and one is mistyped. The closes are a multiple of the prices.
func withBars(multiple float64) func(*series.Series) {
	return func(s *series.Series) {
		s.Bars = new(series.Bars)
		for i, price := range s.Values {
			before, closing := multiple*s.Values[max(0, i-1)], multiple*price
			s.Bars.Close = append(s.Bars.Close, closing)
			s.Bars.High = append(s.Bars.High, max(before, closing)*(1.001+0.001*float64(i%3)))
			s.Bars.Low = append(s.Bars.Low, min(before, closing)*(0.999-0.001*float64(i%4)))
		}
		last := len(s.Values) - 1
		s.Bars.High[last-7] = 0
		s.Bars.Low[last-4] /= 2
	}
}

// example is a request whose every model has formulas.
type example struct {
	name, models, options string
	inputs                []engine.Input
}

const (
	unfitted = "Historical,Historical-Age,Normal,EWMA-Normal,FHS-EWMA"
	fitted   = "Student-t,GARCH-t,GJR-GARCH-t,WQ-Beta-3-AS,WQ-Steady"
	others   = "Skew-t,EWMA-t,EWMA-Skew-t,GARCH-Normal,GARCH-Skew-t,FHS-GJR,NGARCH-t," +
		"WQ-EW-5-SAV,WQ-UNC-3-AS,SA-BC-3-SAV,SA-No-BC-2-AS,WQ-Beta-4-TGARCH"
	static = "Historical,Historical-Age,Normal,Student-t"
	few    = "Historical,EWMA-Normal"
)

func examples() []example {
	one := func(kind series.Kind, changes ...func(*series.Series)) []engine.Input {
		input := made("Stock", kind, 1, 420)
		for _, change := range changes {
			input = changed(input, change)
		}
		return []engine.Input{input}
	}
	and := func(first []engine.Input, kind series.Kind, change func(*series.Series)) []engine.Input {
		return append(first, changed(made("Other "+strconv.Itoa(len(first)), kind, uint64(1+len(first)), 430), change))
	}
	const week = 7 * secondsPerDay
	prices, three := one(series.Prices), and(and(one(series.Prices), series.Prices, withoutEvery(40)), series.LogPrices, withoutEvery(70))
	mixed := and(and(one(series.Percent, headedLog), series.DecimalLosses, withoutEvery(30)), series.Prices, withoutEvery(50))
	return []example{
		{"prices", unfitted + "," + fitted, `"amount": 1e6`, prices},
		{"other models", others, `"mean": "sample", "window": 350`, prices},
		{"ar1", "FHS-EWMA,Historical,GJR-GARCH-t,WQ-Beta-3-AS", `"mean": "ar1", "returns": "simple", "quantile": "interpolated"`, prices},
		{"set parameters", "Student-t,EWMA-t,Historical-Age", `"nu": 4.5, "lambda": 0.97, "ageLambda": 0.9, "mean": "removed"`, prices},
		{"fitted lambda", "EWMA-Normal", `"fitLambda": true, "alpha": 0.001`, one(series.Prices, zeroPrices)},
		{"before", few, `"before": "2020-05-01", "window": 200, "alpha": 0.07`, one(series.LogPrices)},
		{"short", "WQ-Steady,Historical", `"weights": -1, "amount": 5000, "returns": "log"`, prices},
		{"weights", few, `"weights": "0.7,-0.2,0.5", "amount": 1e7`, three},
		{"shares", few, `"shares": "100,-20,35", "returns": "log", "before": "2020-06-01"`, three},
		{"traded shares", few, `"shares": "100,-20"`, and(one(series.Prices, adjusted), series.Prices, withoutEvery(40))},
		{"tiny window", "Historical,Historical-Age", `"defaults": 4, "window": 66, "alpha": 0.01, "quantile": "interpolated"`, prices},
		{"mixed kinds", few, `"weights": "0.4,0.3,0.3"`, mixed},
		{"money", few, `"weights": "2,1", "amount": 10`, and(one(series.Money), series.MoneyLosses, withoutEvery(30))},
		{"weeks", few, `"weights": "0.5,0.5"`, and(one(series.Prices, everySeconds(week, 4)), series.Prices, everySeconds(week, 8))},
		{"percent", few, `"returns": "log", "amount": 100`, one(series.Percent, undated)},
		{"decimal", few, `"returns": "simple"`, one(series.Decimal, headedLog)},
		{"losses", few, `"defaults": 1`, one(series.PercentLosses, everySeconds(300, 18_000))},
		{"old dates", few, `"defaults": 2`, one(series.Prices, everySeconds(week, -25_800))},
		{"root time", static, `"horizon": 10, "mean": "ar1", "amount": 100`, prices},
		{"root time with a mean", "Normal", `"horizon": 5, "mean": "sample"`, one(series.Money, undated)},
		{"overlapping", static, `"horizon": 10, "horizonRule": "overlapping", "weights": -0.5, "returns": "log", "mean": "sample"`, prices},
		{"blocks", "Historical,Normal", `"horizon": 4, "horizonRule": "blocks", "weights": "0.7,-0.2,0.5"`, three},
		{"log blocks", "Historical", `"horizon": 3, "horizonRule": "blocks"`, prices},
		{"ranges", "WQ-Range", `"window": 300`, one(series.Prices, withBars(1))},
		{"adjusted ranges", "WQ-Range", `"weights": -1, "mean": "sample"`, one(series.Prices, withBars(1.5))},
		{"ties", unfitted, `"quantile": "interpolated"`, one(series.Percent, withTies)},
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// export gives the engine's result, and its workbook as a file.
func (e example) export(t *testing.T) (*engine.FitResult, []byte) {
	t.Helper()
	options := engine.Options{Defaults: 3, Models: strings.Split(e.models, ","), StandAlone: new(false)}
	if err := json.Unmarshal([]byte("{"+e.options+"}"), &options); err != nil {
		t.Fatal(err)
	}
	result, err := engine.FitPortfolio(context.Background(), e.inputs, options, nil)
	if err != nil {
		t.Fatalf("%s: %v", e.name, err)
	}
	return result, must(engine.FitWorkbook(result, e.inputs, options))
}

func open(file []byte) *excelize.File {
	return must(excelize.OpenReader(bytes.NewReader(file), excelize.Options{RawCellValue: true}))
}

func rowsOf(book *excelize.File, sheet string) [][]string {
	return must(book.GetRows(sheet, excelize.Options{RawCellValue: true}))
}

func isNear(text string, want float64) bool {
	got, err := strconv.ParseFloat(text, 64)
	return err == nil && math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-12
}

// The rows above a table of answers or tests.
const rowsAbove = 4

// checkAnswers compares the table of answers with a result, and wants a remark that starts in this way beside each.
func checkAnswers(t *testing.T, name string, book *excelize.File, result *engine.FitResult, remark string) {
	t.Helper()
	rows := rowsOf(book, "Answer")[rowsAbove:]
	for i, m := range result.Models {
		row, want := rows[i], []float64{result.Alpha, float64(result.Settings.Horizon), m.VaR, m.ES}
		if m.Money != nil {
			want = append(want, m.Money.VaR, m.Money.ES)
		}
		if row[0] != m.Name || !slices.EqualFunc(row[1:len(row)-1], want, isNear) || !strings.HasPrefix(row[len(row)-1], remark) {
			t.Errorf("%s: got %q, want %s with %v and %q", name, row, m.Name, want, remark)
		}
	}
}
