package engine

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

func TestOwnForecastsGiveRugarchsFigures(t *testing.T) {
	result, err := JudgeFile("own", fixture.Bytes(t, fixture.Shared(t, "data/benchmarks/forecasts.csv")), JudgeFileOptions{})
	if err != nil {
		t.Fatal(err)
	}
	m := result.Series[0].Models[0]
	if m.Violations != 44 || math.Abs(*m.Tests.Kupiec.Stat-12.1203) > 5e-5 || math.Abs(*m.Tests.ConditionalCoverage.Stat-12.7154) > 5e-5 {
		t.Errorf("%d violations, Kupiec %v, conditional coverage %v", m.Violations, *m.Tests.Kupiec.Stat, *m.Tests.ConditionalCoverage.Stat)
	}
}

// dailyCSV writes a result as the page's first release did.
func dailyCSV(result *BacktestResult) []byte {
	text := []byte("\uFEFFseries,date,return")
	for _, m := range result.Summary {
		text = fmt.Appendf(text, ",%[1]s var,%[1]s es,%[1]s flag", m.Name)
	}
	for _, s := range result.Series {
		for day, r := range s.Returns {
			date := fmt.Sprint(s.Offset + day + 1)
			if len(s.Dates) > 0 {
				date = s.Dates[day]
			}
			text = fmt.Appendf(text, "\r\n%s,%s,%v", s.Name, date, r)
			for _, m := range s.Models {
				text = fmt.Appendf(text, ",%v,%v,", m.VaR[day], m.ES[day])
				if at := slices.IndexFunc(m.Flags, func(f Flag) bool { return f.Day == day }); at >= 0 {
					text = fmt.Appendf(text, "%q", m.Flags[at].Reason)
				}
			}
		}
	}
	return text
}

func TestADailyCSVComesBackWithTheSameStatistics(t *testing.T) {
	named := func(name string, returns []float64, dated bool) Input {
		input := daily(returns)
		if input.Name = name; !dated {
			input.Series.Times = nil
		}
		return input
	}
	// So quiet a series would be guessed to be in decimals, and a broken peg is flagged.
	quiet := fixture.Returns(2, 330)
	for i := range quiet {
		quiet[i] /= 100
	}
	peg := append(make([]float64, 205), fixture.Returns(5, 60)...)
	for name, inputs := range map[string][]Input{
		"one series":  {named("a", quiet, true)},
		"several":     {named("a", fixture.Returns(1, 300), true), named("b", fixture.Returns(3, 330), true)},
		"undated":     {named("a", fixture.Returns(1, 300), false), named("b", quiet, false)},
		"with flags":  {named("peg", peg, true)},
		"and without": {named("peg", peg, true), named("b", quiet, true)},
	} {
		options := Options{Models: List[string]{"WQ-EW-5-SAV", "ES-CAViaR-Mult-AS", "Historical"}, Window: List[int]{200}, Refit: new(25),
			Resamples: new(200)}
		want := mustBacktest(t, options, 1, inputs...)
		got, err := JudgeFile("daily", dailyCSV(want), JudgeFileOptions{JudgeOptions: JudgeOptions{Resamples: options.Resamples}})
		if err != nil || len(got.Series) != len(want.Series) {
			t.Fatalf("%s: %v", name, err)
		}
		for i, s := range want.Series {
			for _, m := range s.Models {
				for f := range m.Flags {
					m.Flags[f].Reason = "The file flags this forecast."
				}
			}
			if back := got.Series[i]; !reflect.DeepEqual(back.Models, s.Models) || !slices.Equal(back.Verdict, s.Verdict) ||
				!slices.Equal(back.Dates, s.Dates) || back.Name != s.Name {
				t.Errorf("%s: %s came back as %s, with %q and %q", name, s.Name, back.Name, back.Verdict, back.Notes)
			}
		}
		if !reflect.DeepEqual(got.Summary, want.Summary) {
			t.Errorf("%s: the summary came back as %+v", name, got.Summary)
		}
	}
}

func TestJudgeWarnsOfLookAheadAndOfOverlappingReturns(t *testing.T) {
	own := mustBacktest(t, Options{Models: List[string]{"EWMA-Normal"}, Days: new(1001)}, 1, sampleInput(t, "USD_per_GBP")).Series[0]
	column := func(name string, values []float64) Input {
		return Input{Name: "x", Series: series.Series{Column: name, Kind: series.Percent, Values: values}}
	}
	judged := func(columns ...Input) *BacktestResult {
		result, err := Judge(columns, JudgeOptions{Alpha: new(0.025)})
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	returns, honest := column("return", own.Returns[:1000]), column("Honest var", own.Models[0].VaR[:1000])
	if checks := judged(returns, honest).FailedChecks; checks == nil || len(checks) > 0 {
		t.Errorf("honest forecasts gave %#v", checks)
	}

	early := column("Early var", own.Models[0].VaR[1:])
	result := judged(returns, honest, early)
	s := result.Series[0]
	if len(result.FailedChecks) != 1 || result.FailedChecks[0].Kind != "look-ahead" || result.FailedChecks[0].Model != "Early" {
		t.Fatalf("the failed checks are %+v", result.FailedChecks)
	}
	text := strings.Join(slices.Concat(s.Verdict, s.Models[1].Finding.Sentences), " ")
	if s.Models[1].Rank() != 1 || strings.Contains(text, "did best") || !strings.Contains(text, "No winner can be named") ||
		!strings.HasSuffix(s.Verdict[0], "But Early seems to look ahead.") {
		t.Errorf("the verdict is %s", text)
	}

	var sums []float64
	for day := range 1000 {
		sums = append(sums, own.Returns[day]+own.Returns[day+1])
	}
	checks := judged(returns, honest, column("return", sums), honest).FailedChecks
	if len(checks) != 1 || checks[0].Kind != "overlapping-returns" || !strings.HasPrefix(checks[0].Text, "x: The returns seem to overlap") {
		t.Errorf("the failed checks are %+v", checks)
	}
}

func TestJudgeRefusesColumnsThatDoNotFitAndTellsOfOddOnes(t *testing.T) {
	column := func(name string, values ...float64) Input {
		return Input{Name: "x", Series: series.Series{Column: name, Kind: series.Percent, Values: values}}
	}
	returns, valueAtRisk := column("return", 1, -3), column("A var", -2, 2)
	for words, columns := range map[string][]Input{
		"needs a column of returns": {valueAtRisk},
		"no column of VaR":          {returns},
		`"A es" does not go`:        {returns, column("A es", -3, -3)},
		`"B var" does not go`:       {returns, column("B var", -2)},
		`"A var" does not go`:       {returns, valueAtRisk, valueAtRisk},
		"too large to be real":      {returns, column("A var", -2, -1e60)},
	} {
		_, err := Judge(columns, JudgeOptions{})
		wantError(t, err, words)
	}
	result, err := Judge([]Input{returns, valueAtRisk, column("A es", -1, -3)}, JudgeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if len(result.FailedChecks) != 1 || result.FailedChecks[0].Kind != "level-assumed" {
		t.Errorf("with no level, the failed checks are %+v", result.FailedChecks)
	}
	for _, words := range []string{"VaR is a gain in 1 of", "ES is a smaller loss than VaR in 1 of"} {
		if notes := strings.Join(result.Series[0].Notes, " "); !strings.Contains(notes, words) {
			t.Errorf("no note says %q: %s", words, notes)
		}
	}
}
