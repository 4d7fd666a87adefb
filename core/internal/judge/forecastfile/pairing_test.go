package forecastfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

var otherReturns = fixture.Returns(2, days)

func wild(day int) float64 { return 3 * otherReturns[day] }

func TestEachVaRIsHeldAgainstItsOwnReturns(t *testing.T) {
	for _, c := range []struct {
		data        []byte
		choices     Choices
		want, warns string
	}{
		{file("Calm_Return,Calm_VaR_99,Wild_Return,Wild_VaR_99", ret, q, wild, q), Choices{}, "[Calm_Return Wild_Return]", ""},
		{file("A,B,VaR B HS,VaR A HS", ret, wild, q, q), Choices{}, "[B A]", ""},
		{file("Return,VaR,Return,VaR", ret, q, wild, q), Choices{}, "[#2 #4]", ""},
		{file("VaR,Return,VaR,Return", q, ret, q, wild), Choices{}, "[#3 #5]", ""},
		{file("Return,Return,VaR,VaR", ret, wild, q, q), Choices{}, "[#2 #3]", ""},
		{file("VaR HS,VaR t,Return,VaR EVT,Return", q, q, ret, q, wild), Choices{}, "[#4 #4 #6]", ""},
		{file("Return,VaR HS,Return,VaR t,VaR EVT", ret, q, wild, q, q), Choices{}, "[#2 #4 #4]", ""},
		{file("Return,Return,VaR", ret, wild, q), Choices{}, "[#2]", "could as well be"},
		{file("A_return,Portfolio_return,VaR", wild, ret, q), Choices{}, "[Portfolio_return]", ""},
		{file("Return,PnL,VaR", times(0.01, ret), times(1e4, ret), times(-1e4, q)), Choices{}, "[PnL]", ""},
		{file("Return,Log return,VaR", ret, times(0.99, ret), q), Choices{}, "[Return]", ""},
		{file("A_return,B_return,VaR", ret, wild, q), Choices{}, "[A_return]", `could as well be a forecast of "B_return"`},
		{file("A_return,B_return,A VaR,B VaR", ret, wild, q, q), Choices{Against: []string{"B_return", "A_return"}}, "[B_return A_return]",
			""},
		{file("A_return,B_return,A VaR,B VaR", ret, wild, q, q), Choices{Options: series.Options{Column: "B_return"}},
			"[B_return B_return]", ""},
	} {
		f := mustRead(t, c.data, c.choices)
		warnings := strings.Join(f.Warnings, " ")
		if got := fmt.Sprint(f.Used.Against); got != c.want || !strings.Contains(warnings, c.warns) || c.warns == "" && warnings != "" {
			t.Errorf("%.50q: got %s and %q, want %s", c.data, got, warnings, c.want)
		}
		if again := mustRead(t, c.data, f.Used); fmt.Sprint(again.Series) != fmt.Sprint(f.Series) {
			t.Errorf("%.50q: reading again with %+v gave other series", c.data, f.Used)
		}
	}
	f := mustRead(t, file("Calm_Return,Calm_VaR,Wild_Return,Wild_VaR", times(0.01, ret), times(0.01, q), wild, es), Choices{})
	wantColumn(t, "Calm's returns", f.Series[0].Returns, ret)
	wantColumn(t, "Wild's returns", f.Series[1].Returns, wild)
	wantColumn(t, "Wild's VaR", f.Series[1].Models[0].VaR, es)
}

func TestOnlyForecastsAreJudged(t *testing.T) {
	var squares float64
	for _, r := range returns {
		squares += r * r / days
	}
	variance := func(day int) float64 { return squares * q(day) / q(days/2) }
	for _, c := range []struct {
		data       []byte
		want, says string
	}{
		{file("Return,cond_var,VaR_99", ret, variance, q), "[VaR_99] [none] 0.01", "returns' variance"},
		{file("Return,garch_var,hs_var", times(0.01, ret), times(1e-4, variance), times(0.01, q)), "[hs_var] [none] 0",
			"returns' variance"},
		{file("Return,conditional var,VaR", ret, variance, q), "[VaR] [none] 0", "returns' variance"},
		{file("Return,var", ret, variance), "[var] [none] 0", "Check that it is not a variance"},
		{file("Return,VaR,VaR error", ret, q, wild), "[VaR] [none] 0", "gains about as often"},
		{file("Return,VaR_1,ES_1,VaR_5,ES_5", ret, q, es, times(0.7, q), q), "[VaR_1] [ES_1] 0.01", `another level: "VaR_5"`},
		{file("Return,VaR_1,VaR_10", ret, q, times(3, q)), "[VaR_1 VaR_10] [none none] 0", ""}, // days ahead
	} {
		f := mustRead(t, c.data, Choices{})
		if got := fmt.Sprint(f.Used.VaR, f.Used.ES, f.Used.Alpha); got != c.want {
			t.Errorf("%.50q: got %s, want %s", c.data, got, c.want)
		}
		wantNote(t, f, c.says)
	}
	f, err := Read(file("Return,Value at risk", ret, wild), Choices{})
	if err == nil || !strings.Contains(err.Error(), "holds no VaR forecasts") || len(f.Preview.Columns) != 3 {
		t.Errorf("two columns of returns: got %v and %+v", err, f.Preview)
	}
}

func TestZerosBeforeTheFirstForecastAreNone(t *testing.T) {
	f := mustRead(t, file("Return,VaR", ret, func(day int) float64 { return q(day) * float64(min(1, day/20)) }), Choices{})
	wantColumn(t, "VaR", f.Series[0].Models[0].VaR, q)
	wantNote(t, f, "Left out 20 of the 60 rows")
	wantNote(t, f, "zeros before the first forecast")
}

func TestZerosAfterTheLastForecastAreNoneAndOthersAreWarnedOf(t *testing.T) {
	for _, c := range []struct{ from, to, judged, warnings int }{{40, days, 40, 0}, {20, 30, days, 1}} {
		f := mustRead(t, file("Return,VaR", ret, func(day int) float64 {
			if day >= c.from && day < c.to {
				return 0
			}
			return q(day)
		}), Choices{})
		if len(f.Series[0].Returns) != c.judged || len(f.Warnings) != c.warnings {
			t.Errorf("%+v: got %d days and %q", c, len(f.Series[0].Returns), f.Warnings)
		}
	}
}

func TestModelsGoByTheirHeadings(t *testing.T) {
	for header, want := range map[string]string{"Return,VaR 99,VaR 99": "VaR 99|VaR 99 (2)|", "Return,VaR 99 $,ES 99 $": "Your model|"} {
		got := ""
		for _, m := range mustRead(t, file(header, ret, q, es), Choices{}).Series[0].Models {
			got += m.Name + "|"
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", header, got, want)
		}
	}
}

func TestAColumnMayHaveItsOwnDecimalMark(t *testing.T) {
	text := "Return;VaR"
	for day := range days {
		text += fmt.Sprintf("\n%v;%s", ret(day), strings.Replace(fmt.Sprint(q(day)), ".", ",", 1))
	}
	f := mustRead(t, []byte(text), Choices{})
	wantColumn(t, "VaR", f.Series[0].Models[0].VaR, q)
	wantNote(t, f, "another decimal mark")
}

func TestReturnsFromAnotherFile(t *testing.T) {
	read := func(text []byte) *series.Series {
		reading, err := series.Read(text, series.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return &reading.Series
	}
	price := 50.0
	prices := read(file("Close", func(day int) float64 { price *= math.Exp(ret(day) / 100); return price }))
	forecasts := file("VaR 99%", times(-0.01, q))
	f := mustRead(t, forecasts, Choices{Returns: prices})
	wantColumn(t, "the returns", f.Series[0].Returns, ret)
	wantColumn(t, "VaR", f.Series[0].Models[0].VaR, q)
	if len(f.Series[0].Returns) != days-1 || f.Warnings != nil {
		t.Errorf("got %d days and %q", len(f.Series[0].Returns), f.Warnings)
	}
	late := &series.Series{Kind: series.Prices, Times: prices.Times[20:], Values: prices.Values[20:]}
	wantNote(t, mustRead(t, forecasts, Choices{Returns: late}), "Left out 21 of the 60 rows")

	monthly := mustRead(t, []byte("Month,VaR\n2021-01,-5\n2021-02,-6\n2021-03,-7"),
		Choices{Returns: read([]byte("Date,r\n2021-02-26,2.5\n2021-03-31,-3.5\n2021-04-30,1.5"))})
	if s := monthly.Series[0]; !slices.Equal(s.Returns, []float64{2.5, -3.5}) || !slices.Equal(s.Models[0].VaR, []float64{-6, -7}) {
		t.Errorf("by month: got %+v", s)
	}
	undated := &series.Series{Kind: series.Percent, Values: returns}
	wantColumn(t, "undated returns", mustRead(t, forecasts, Choices{Returns: undated}).Series[0].Returns, ret)
	for says, choices := range map[string]Choices{
		"in a second file":     {},
		"no dates to match":    {Returns: &series.Series{Kind: series.Percent, Values: returns[1:]}},
		"No forecast has the":  {Returns: read([]byte("Date,r\n1999-01-04,1.5\n1999-01-05,-1.5"))},
		"with the same step":   {Returns: read([]byte("Date,r\n2021-01-15,1.5\n2021-02-15,-1.5"))},
		"one or the other":     {Returns: prices, Against: []string{"a"}},
		"Give one for each, o": {Against: []string{"a", "b"}},
	} {
		_, err := Read(forecasts, choices)
		if question, ok := errors.AsType[*series.Error](err); !ok || !strings.Contains(question.Message, says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestEveryColumnThatIsNotUsedIsNamed(t *testing.T) {
	empty := func(int) float64 { return math.NaN() }
	words := []byte(strings.ReplaceAll(string(file("RET,VaR A,VaR B", ret, q, times(0, q))), ",-0\n", ",failed\n"))
	for _, c := range []struct {
		data       []byte
		note, warn string
	}{
		{file("RET,LOSS,VaR", ret, times(-1, ret), q), `not used: "LOSS".`, ""},
		{file("RET,LOSS,VaR", ret, times(100, wild), q), `not used: "LOSS".`, ""},
		{file("RET,VaR,HSVAR,GARCH", ret, q, q, q), `not used: "HSVAR" and "GARCH".`, ""},
		{file("RET,VaR A,ES A,ES B", ret, q, es, es), `not used: "ES B".`, ""},
		{file("RET,Loss,VaR", empty, times(-1, ret), times(-1, q)), `not used: "RET".`, ""},
		{file("RET,VaR,ES", ret, q, empty), "", `no numbers: "ES".`},
		{words, "", `no numbers: "VaR B".`},
		{file("RET,LOSS,VaR", ret, wild, q), "", `a forecast of "LOSS"`}, // said once
		{file("RET,VaR,alpha", ret, q, func(int) float64 { return 0.01 }), "", ""},
		{file("return,HS var,HS es,HS flag", ret, q, empty, empty), "", ""}, // our own export of a model without ES
	} {
		f := mustRead(t, c.data, Choices{})
		notes, warnings := strings.Join(f.Notes, " "), strings.Join(f.Warnings, " ")
		saysTooMuch := c.note == "" && strings.Contains(notes, "not used") || c.warn == "" && warnings != ""
		if saysTooMuch || !strings.Contains(notes, c.note) || !strings.Contains(warnings, c.warn) {
			t.Errorf("%.50q: got %q and %q, want %q and %q", c.data, notes, warnings, c.note, c.warn)
		}
	}
}
