package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

func TestFitReachesTheReferenceObjectives(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, best := fixture.Reference(t, index)
		result := mustFit(t, daily(window), Options{Models: List[string]{"paper"}, Window: List[int]{len(window)}})
		if len(result.Models) != 40 {
			t.Fatalf("the paper has 40 models, not %d", len(result.Models))
		}
		for _, m := range result.Models {
			want, slack := best[m.Name], 0.1
			if strings.Contains(m.Name, "-Add-") {
				slack = 3
			}
			isCARE := strings.HasPrefix(m.Name, "CARE")
			if isCARE && !(near(m.VaR, want.VaR, 0.02) && near(m.ES, want.ES, 0.02)) {
				t.Errorf("%s %s: forecasts %v and %v, want %v and %v", index, m.Name, m.VaR, m.ES, want.VaR, want.ES)
			}
			comparable := !isCARE || near(m.Params[len(m.Params)-1], want.Params[len(want.Params)-1], 1e-9)
			if comparable && *m.Objective > want.Objective+slack {
				t.Errorf("%s %s: objective %v, best known %v", index, m.Name, *m.Objective, want.Objective)
			}
			for _, q := range m.Quantiles {
				name := fmt.Sprintf("CAViaR-%s@%.3f", m.Name[strings.LastIndex(m.Name, "-")+1:], q.Level)
				if len(m.Quantiles) == 5 && q.Objective > best[name].Objective*1.0001 {
					t.Errorf("%s %s: loss %v, best known %v", index, name, q.Objective, best[name].Objective)
				}
			}
		}
	}
}

func TestEveryForecastIsAnOrderedLossThatScalesWithTheReturns(t *testing.T) {
	for seed := range uint64(4) {
		returns := fixture.Returns(seed, 300+200*int(seed))
		options := Options{Models: everyModel, Alpha: new([]float64{0.1, 0.025, 0.05, 0.01}[seed])}
		scale := []float64{0.001, 0.37, 12, 500}[seed]
		inputOf := []func([]float64) Input{withRanges, withRanges, daily, daily}[seed]
		plain := mustFit(t, inputOf(returns), options)
		scaled := mustFit(t, inputOf(floats.ScaleTo(make([]float64, len(returns)), scale, returns)), options)
		for i, m := range plain.Models {
			if !(m.ES <= m.VaR && m.VaR < 0) {
				t.Errorf("seed %d, %s: VaR %v, ES %v", seed, m.Name, m.VaR, m.ES)
			}
			if other := scaled.Models[i]; !near(other.VaR/scale, m.VaR, 1e-4) || !near(other.ES/scale, m.ES, 1e-4) {
				t.Errorf("seed %d, %s: %v and %v became %v and %v", seed, m.Name, m.VaR, m.ES, other.VaR/scale, other.ES/scale)
			}
		}
	}
}

func TestAwkwardDataGivesUsableForecastsAndValidJSON(t *testing.T) {
	spike := fixture.Returns(3, 400)
	spike[399] = 80
	for name, returns := range map[string][]float64{"thin": fixture.ThinReturns(1, 500), "shortest": fixture.Returns(2, 200), "spike": spike} {
		result := mustFit(t, daily(returns), Options{Models: everyModel, Paths: true})
		if _, err := json.Marshal(result); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		for _, m := range result.Models {
			warned := slices.ContainsFunc(m.Warnings, func(w string) bool { return strings.Contains(w, "replaced") })
			if !(m.ES <= m.VaR && m.VaR < 0) || warned != (m.Flag != "") {
				t.Errorf("%s, %s: %+v", name, m.Name, m)
			}
		}
	}
}

func TestAModelDoesNotDependOnItsCompany(t *testing.T) {
	input := withRanges(fixture.Returns(5, 800))
	together := mustFit(t, input, Options{Models: everyModel})
	if again := mustFit(t, input, Options{Models: everyModel}); !reflect.DeepEqual(together, again) {
		t.Error("the same request gave another result")
	}
	for _, m := range together.Models {
		alone := mustFit(t, input, Options{Models: List[string]{strings.ToLower(m.Name)}}).Models[0]
		if alone.Name != m.Name || !near(alone.VaR, m.VaR, 1e-6) || !near(alone.ES, m.ES, 1e-6) {
			t.Errorf("%s alone gives %v and %v, in company %v and %v", m.Name, alone.VaR, alone.ES, m.VaR, m.ES)
		}
	}
}

func TestFitDefaultsAndWindow(t *testing.T) {
	input := daily(fixture.Returns(6, 2100))
	result := mustFit(t, input, Options{Paths: true})
	if want := (Window{First: "2020-04-10", Last: "2025-09-30", N: 2000, Offset: 100}); result.Window != want || result.Models[0].Name != "WQ-Beta-3-AS" ||
		result.Lowest != 0.005 {
		t.Errorf("got %+v, %s, lowest %v", result.Window, result.Models[0].Name, result.Lowest)
	}
	if fan := result.Paths.Fan; len(fan) != 3 || fan[2][fanDays] != result.Models[0].VaR || len(result.Paths.ES) != 2000 {
		t.Error("the fan's top should end at the forecast, and the paths cover the window")
	}
	short := mustFit(t, input, Options{Before: "2020-09-07"})
	if short.Window.N != 250 || short.Window.Last != "2020-09-06" || short.Lowest != 0.01 ||
		!strings.Contains(strings.Join(short.Models[0].Warnings, ""), "window is short") {
		t.Errorf("got %+v, lowest %v, warnings %q", short.Window, short.Lowest, short.Models[0].Warnings)
	}
	capped := mustFit(t, input, Options{Cap: new(0.3)}).Models[0]
	if !strings.Contains(strings.Join(capped.Notes, ""), "cap of 0.3") || len(capped.Warnings) > 0 {
		t.Errorf("a fit on the cap should say so in a note: %q, %q", capped.Notes, capped.Warnings)
	}
}

func TestFitRefusals(t *testing.T) {
	good := daily(fixture.Returns(7, 600))
	gains := fixture.Returns(7, 600)
	floats.AddConst(50, gains)
	for words, c := range map[string]struct {
		input   Input
		options Options
	}{
		"only 150 returns": {daily(good.Series.Values[:150]), Options{}},
		"only 0 returns":   {Input{Series: series.Series{Kind: series.Prices, Values: []float64{-1, 3}}}, Options{}},
		"constant": {Input{Series: series.Series{Kind: series.Prices, Values: slices.Repeat([]float64{7}, 300)}},
			Options{}},
		"no tail":              {daily(gains), Options{}},
		"too large to be real": {daily([]float64{1e300}), Options{}},
		"alpha is 0":           {good, Options{Alpha: new(0.0)}},
		"below alpha":          {good, Options{Lowest: new(0.025)}},
		"persistence cap is 1": {good, Options{Cap: new(1.0)}},
		"there are only 600":   {good, Options{Window: List[int]{601}}},
		"at least 200":         {good, Options{Window: List[int]{199}}},
		"limit of 50000":       {good, Options{Window: List[int]{50_001}}},
		"2 window sizes":       {good, Options{Window: List[int]{300, 400}}},
		"no model called":      {good, Options{Models: List[string]{"WQ-Gamma-3-AS"}}},
		"from 2 to 50":         {good, Options{Models: List[string]{"WQ-Beta-51-AS"}}},
		"not a date":           {good, Options{Before: "01/02/2021"}},
		"has no dates": {Input{Series: series.Series{Kind: series.Percent, Values: good.Series.Values}},
			Options{Before: "2021-01-01"}},
		"returns before 2020-02-0": {good, Options{Before: "2020-02-01"}},
	} {
		_, err := Fit(t.Context(), c.input, c.options, nil)
		wantError(t, err, words)
	}
}

func TestFitReportsProgressAndStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	steps := 0
	_, err := Fit(ctx, withRanges(fixture.Returns(8, 300)), Options{Models: everyModel}, func(done, total int) {
		if steps = done; done == 3 && total == len(everyModel) {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || steps != 3 {
		t.Errorf("got %v after %d steps", err, steps)
	}
}

func TestListReadsEveryForm(t *testing.T) {
	for _, text := range []string{
		`{"models":["CARE-AS","paper"],"window":[300]}`, `{"models":"CARE-AS, paper","window":300}`, `{"models":"CARE-AS,paper","window":"300"}`,
	} {
		var got Options
		want := Options{Models: List[string]{"CARE-AS", "paper"}, Window: List[int]{300}}
		if err := json.Unmarshal([]byte(text), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
	wantError(t, json.Unmarshal([]byte(`{"window":1.5}`), &Options{}), "1.5")
}
