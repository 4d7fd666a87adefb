package forecastfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

func TestHeadersGiveRoleModelAndLevel(t *testing.T) {
	for name, want := range map[string]header{
		"var":                       {role: valueAtRisk},
		"Value-at-Risk (99%)":       {role: valueAtRisk, level: 0.01},
		"VaR 93%":                   {role: valueAtRisk, level: 0.07},
		"VaR95":                     {role: valueAtRisk, level: 0.05},
		"VaR_0.025":                 {role: valueAtRisk, level: 0.025},
		"var975_hs":                 {role: valueAtRisk, model: "hs", level: 0.025},
		"VaR 2,5 %":                 {role: valueAtRisk, level: 0.025},
		"VaR 1%":                    {role: valueAtRisk, level: 0.01},
		"VaR01":                     {role: valueAtRisk, level: 0.01},
		"alpha(1%) VaR":             {role: valueAtRisk, model: "alpha", level: 0.01},
		"garchVaR":                  {role: valueAtRisk, model: "garch"},
		"VaR GARCH(1,1)":            {role: valueAtRisk, model: "GARCH(1,1)"},
		"EWMA 0.94 VaR":             {role: valueAtRisk, model: "EWMA 0.94"},
		"WQ-Beta-5-AS var":          {role: valueAtRisk, model: "WQ-Beta-5-AS"},
		"ES-CAViaR-Mult-AS var":     {role: valueAtRisk, model: "ES-CAViaR-Mult-AS"},
		"ES-CAViaR-Mult-AS es":      {role: shortfall, model: "ES-CAViaR-Mult-AS"},
		"hsES":                      {role: shortfall, model: "hs"},
		"CVaR 97.5 Normal":          {role: shortfall, model: "Normal", level: 0.025},
		"Conditional VaR":           {role: shortfall},
		"Expected Shortfall, t":     {role: shortfall, model: "t"},
		"Variance":                  {model: "Variance"},
		"PRICES":                    {model: "PRICES"},
		"VaR violation":             {model: "violation"},
		"ES-CAViaR-Mult-AS flag":    {model: "CAViaR-Mult-AS flag"},
		"Rendite (täglich) in €, %": {model: "Rendite (täglich) in €"},
	} {
		if got := parseHeader(name, false); got.role != want.role || got.model != want.model || got.level != want.level {
			t.Errorf("%q: got %+v, want %+v", name, got, want)
		}
	}
}

const days = 60

var returns = fixture.Returns(1, days)

// Columns in percent, a loss negative.
func ret(day int) float64 { return returns[day] }
func q(day int) float64   { return -2 - float64(day)/100 }
func es(day int) float64  { return -3 - float64(day)/100 }

func times(scale float64, f func(int) float64) func(int) float64 {
	return func(day int) float64 { return scale * f(day) }
}

func file(header string, columns ...func(int) float64) []byte {
	text := "Date," + header + "\n"
	for day := range days {
		text += fmt.Sprintf("2021-%02d-%02d", 1+day/28, 1+day%28)
		for _, column := range columns {
			text += "," + strings.TrimPrefix(fmt.Sprint(column(day)), "NaN")
		}
		text += "\n"
	}
	return []byte(text)
}

func mustRead(t *testing.T, data []byte, choices Choices) *File {
	t.Helper()
	f, err := Read(data, choices)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func wantColumn(t *testing.T, what string, got []float64, want func(int) float64) {
	t.Helper()
	if len(got) == 0 {
		t.Errorf("%s is empty", what)
	}
	for i, v := range got {
		if day := days - len(got) + i; math.Abs(v-want(day)) > 1e-9*math.Abs(v) {
			t.Errorf("%s on day %d is %v, want %v", what, day, v, want(day))
			return
		}
	}
}

func wantNote(t *testing.T, f *File, words string) {
	t.Helper()
	if notes := strings.Join(slices.Concat(f.Notes, f.Warnings, f.Series[0].Notes), " "); !strings.Contains(notes, words) {
		t.Errorf("no note says %q: %s", words, notes)
	}
}

func TestUnitsAndSignsComeOutAlikeAndAreSaid(t *testing.T) {
	price := func(day int) float64 {
		sum := 0.0
		for _, r := range returns[:day+1] {
			sum += r
		}
		return 50 * math.Exp(sum/100)
	}
	for _, c := range []struct {
		data  []byte
		scale float64
		note  string
	}{
		{file("return,var,es", ret, q, es), 1, "returns in percent"},
		{file("ret,VaR,CVaR", ret, times(-1, q), times(-1, es)), 1, `signs were changed: "VaR" and "CVaR"`},
		{file("ret,VaR,CVaR", ret, q, times(-1, es)), 1, `signs were changed: "CVaR".`},
		{file("VaR,ES,SPX", times(0.01, q), times(0.01, es), times(0.01, ret)), 1, "decimal"},
		{file("Return,VaR,ES", times(0.01, ret), times(-1, q), times(-1, es)), 1, "read as percent, unlike the returns"},
		{file("Return,VaR,ES", ret, times(0.01, q), times(0.01, es)), 1, "read as decimals"},
		{file("Loss,VaR,ES", times(-1, ret), times(-1, q), times(-1, es)), 1, "losses in percent"},
		{file("P&L,VaR,ES", times(1e4, ret), times(-1e4, q), times(-1e4, es)), 1e4, "money"},
		{file("Close,VaR,ES", price, times(0.01, q), times(0.01, es)), 1, "against its log returns"},
		{file("Close,Log return,VaR,ES,VaR hit", price, ret, q, es, times(0, q)), 1, `"Log return"`},
	} {
		f := mustRead(t, c.data, Choices{})
		s := f.Series[0]
		wantColumn(t, c.note+": the return", s.Returns, times(c.scale, ret))
		wantColumn(t, c.note+": VaR", s.Models[0].VaR, times(c.scale, q))
		wantColumn(t, c.note+": ES", s.Models[0].ES, times(c.scale, es))
		wantNote(t, f, c.note)
		if s.Money != (c.scale > 1) || len(s.Models) != 1 || len(s.Times) != len(s.Returns) {
			t.Errorf("%s: got %+v", c.note, f)
		}
		// What was guessed, given as choices, reads the same.
		wantColumn(t, c.note+": VaR read again", mustRead(t, c.data, f.Used).Series[0].Models[0].VaR, times(c.scale, q))
	}
	wantNote(t, mustRead(t, file("Return,VaR", ret, times(1e4, q)), Choices{}), "check their units")
}

func TestModelsArePairedByNameAndLevel(t *testing.T) {
	data := file("r,ES HS 99,VaR HS 95,VaR HS 99,VaR Normal 99,ES t 99", ret, es, times(0.7, q), q, times(0.9, q), times(2, es))
	f := mustRead(t, data, Choices{Alpha: 0.01})
	if !slices.Equal(f.Used.VaR, []string{"VaR HS 99", "VaR Normal 99"}) || !slices.Equal(f.Used.ES, []string{"ES HS 99", None}) {
		t.Errorf("chose %+v", f.Used)
	}
	if m := f.Series[0].Models; m[0].Name != "HS" || m[1].Name != "Normal" || m[1].ES != nil {
		t.Errorf("got %+v", m)
	}
	wantNote(t, f, `another level: "VaR HS 95"`)
	wantNote(t, f, `no VaR of the same model and level was found: "ES t 99"`)
	if used := mustRead(t, data, Choices{}).Used; used.Alpha != 0.05 || !slices.Equal(used.ES, []string{None}) {
		t.Errorf("without a level, chose %+v", used)
	}
	wantNote(t, mustRead(t, data, Choices{Alpha: 0.1}), "judged for a tail of 10%, as you asked")
}

func TestOtherLayoutsGiveTheirModels(t *testing.T) {
	stacked := "date,model,return,var\n"
	for day := range 25 {
		stacked += fmt.Sprintf("2021-01-%02[1]d,A,%[2]v,-2\n2021-01-%02[1]d,B,%[2]v,-3\n", 1+day, ret(day))
	}
	for want, data := range map[string][]byte{
		"Model 1+ES Model 2+ES": file("return,VaR1,ES1,VaR2,ES2", ret, q, es, q, es),
		"HSVAR varnorm+ES":      file("ret,variance,HSVAR,varnorm,esnorm", ret, times(-1, q), q, q, es),
		"alpha":                 file("alpha(1%),realized", q, ret),
		"A B":                   []byte(stacked),
	} {
		var got []string
		for _, m := range mustRead(t, data, Choices{}).Series[0].Models {
			if got = append(got, m.Name); m.ES != nil {
				got[len(got)-1] += "+ES"
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

func TestOurOwnExportNeedsNoGuess(t *testing.T) {
	f := mustRead(t, []byte("series,date,return,Hit 99 var,Hit 99 es,Hit 99 flag,alpha,unit\nx,1,0.01,0.02,,,0.05,money\nx,2,-0.01,0.02,,odd,0.05,money\n"), Choices{})
	if m := f.Series[0].Models[0]; m.Name != "Hit 99" || m.VaR[0] != 0.02 || m.ES != nil || !slices.Equal(m.Flagged, []float64{0, 1}) ||
		!f.Series[0].Money || f.Used.Alpha != 0.05 {
		t.Errorf("got %+v", f)
	}
}

func TestAWorkbookIsSearchedForItsForecasts(t *testing.T) {
	book := excelize.NewFile()
	_, err := book.NewSheet("Risk")
	err = errors.Join(err, book.SetSheetRow("Sheet1", "A1", &[]any{"Date", "Close"}),
		book.SetSheetRow("Risk", "A1", &[]any{"Return", "VaR"}))
	for day := range 3 * days {
		row := fmt.Sprint("A", day+2)
		err = errors.Join(err, book.SetSheetRow("Sheet1", row, &[]any{fmt.Sprintf("2021-%02d-%02d", 1+day/28, 1+day%28), 100 + day}))
		if day < days {
			err = errors.Join(err, book.SetSheetRow("Risk", row, &[]any{ret(day), q(day)}))
		}
	}
	data, writeErr := book.WriteToBuffer()
	if err := errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	f := mustRead(t, data.Bytes(), Choices{})
	wantColumn(t, "VaR", f.Series[0].Models[0].VaR, q)
	wantNote(t, f, `found on the sheet "Risk"`)
}

func TestChoicesOverrideTheGuesses(t *testing.T) {
	data := file("a,b,c,VaR", ret, times(-1, q), times(-1, es), q)
	f := mustRead(t, data, Choices{Options: series.Options{Column: "a", Kind: series.Decimal}, VaR: []string{"B"}, ES: []string{"c"},
		Sign: Negative})
	wantColumn(t, "the return", f.Series[0].Returns, times(100, ret))
	wantColumn(t, "ES", f.Series[0].Models[0].ES, times(-100, es))
}

func TestRowsWithoutAForecastAreLeftOutAndListed(t *testing.T) {
	late := func(day int) float64 {
		if day < 20 {
			return math.NaN()
		}
		return q(day)
	}
	f := mustRead(t, file("return,A var,B var", ret, q, late), Choices{})
	wantColumn(t, "the return", f.Series[0].Returns, ret)
	wantColumn(t, "A", f.Series[0].Models[0].VaR, q)
	wantNote(t, f, "Left out 20 of the 60 rows, which lack a return or a forecast (lines 2–21).")
}

func TestQuestionsNameTheOptionThatAnswersThem(t *testing.T) {
	plain := file("return,var,es", ret, q, es)
	for _, c := range []struct {
		data          []byte
		choices       Choices
		option, words string
	}{
		{file("return,limit", ret, q), Choices{}, "var", "No column is named as VaR"},
		{file("a,b,var", ret, ret, q), Choices{}, "column", "that of the returns"},
		{plain, Choices{VaR: []string{"risk"}}, "var", `called "risk"`},
		{plain, Choices{VaR: []string{"var", "var"}}, "var", "twice"},
		{plain, Choices{ES: []string{"var"}}, "es", "twice"},
		{plain, Choices{ES: []string{"es", "es"}}, "es", "one for each"},
		{plain, Choices{Options: series.Options{Column: "es"}, ES: []string{"es"}}, "column", "both"},
		{plain, Choices{Sign: "plus"}, "sign", "not known"},
		{plain, Choices{Options: series.Options{Kind: "euros"}}, "kind", "not known"},
		{[]byte("return,var\n1,\n-1,\n,-2\n,-3\n"), Choices{}, "var", "No row has both"},
	} {
		_, err := Read(c.data, c.choices)
		if question, ok := errors.AsType[*series.Error](err); !ok || question.Option != c.option ||
			!strings.Contains(question.Message, c.words) || len(question.Choices) == 0 {
			t.Errorf("got %#v, want a question on %s that says %q", err, c.option, c.words)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("date,return,VaR 99%,hsES\n2020-01-01,1,-2,-3\n2020-01-02,-3,-2,\n2020-01-03,0.5,-2,-3\n"))
	f.Add([]byte("series,date,return,A var,A es,A flag,alpha,unit\nx,1,1,-2,-3,,0.01,money\nx,2,-1,-2,-3,bad,0.01,money\ny,1,1,,,,0.01,money\n"))
	f.Add([]byte("Close;CVaR0,05;garchVaR\n10;2;1\n0;2;1\n11;2;1\n12;2;1\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Read(data, Choices{})
		if _, ok := errors.AsType[*series.Error](err); ok {
			return
		}
		for _, s := range file.Series {
			for _, m := range s.Models {
				if len(s.Returns) == 0 || len(m.VaR) != len(s.Returns) || m.ES != nil && len(m.ES) != len(m.VaR) ||
					slices.ContainsFunc(slices.Concat(s.Returns, m.VaR, m.ES), math.IsNaN) {
					t.Errorf("got %+v", s)
				}
			}
		}
	})
}
