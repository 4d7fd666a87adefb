package engine

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/series"
)

func mustDiagnose(t *testing.T, options Options, residuals string, inputs ...Input) *Description {
	t.Helper()
	options.Paths = true
	d, err := DescribeReturns(t.Context(), inputs, DescribeOptions{Options: options, Residuals: residuals})
	if err == nil {
		_, err = json.Marshal(d)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestDiagnosisSeesWhatAFitSees(t *testing.T) {
	pound, yen := sampleInput(t, "USD_per_GBP"), sampleInput(t, "JPY_per_USD")
	for name, c := range map[string]struct {
		options Options
		inputs  []Input
	}{
		"defaults":    {Options{}, []Input{pound}},
		"conventions": {Options{Returns: "simple", Mean: "sample", Before: "2016-06-27", Window: List[int]{300}}, []Input{pound}},
		"a portfolio": {Options{Weights: List[float64]{1.5, -0.5}, Window: List[int]{500}}, []Input{pound, yen}},
	} {
		d := mustDiagnose(t, c.options, "", c.inputs...)
		c.options.Models, c.options.Paths = List[string]{"Normal", "Student-t"}, true
		fit, err := FitPortfolio(t.Context(), c.inputs, c.options, nil)
		if err != nil {
			t.Fatal(err)
		}
		if d.Window != fit.Window || d.N != fit.Window.N || !slices.Equal(d.Paths.Values.Values, fit.Paths.Returns) ||
			!slices.Equal(d.Paths.Values.Dates, fit.Paths.Dates) {
			t.Errorf("%s: described %+v, and fitted %+v", name, d.Window, fit.Window)
		}
		// The distributions are the models' own.
		centre := fit.Models[0].Mean
		normal, _ := dist.NormalTail(d.Alpha)
		student := dist.StudentQuantile(d.Student.Nu, d.Alpha)
		if !near(centre+d.SD*normal, fit.Models[0].VaR, 1e-9) || !near(centre+d.Student.SD*student, fit.Models[1].VaR, 1e-6) {
			t.Errorf("%s: sd %v and t %+v don't give %v and %v", name, d.SD, d.Student, fit.Models[0].VaR, fit.Models[1].VaR)
		}
		worst := floats.MinIdx(fit.Paths.Returns)
		if got := d.Worst[0]; got.Date != fit.Paths.Dates[worst] || got.Number != d.Window.Offset+worst+1 ||
			!near(got.SDs, (d.Min-centre)/d.SD, 1e-12) {
			t.Errorf("%s: the worst day is %+v, want %s", name, got, fit.Paths.Dates[worst])
		}
	}
}

func TestDiagnosisOfResiduals(t *testing.T) {
	input := daily(fixture.Returns(1, 2000))
	if p := *mustDiagnose(t, Options{}, "", input).ArchLM.P; p > 1e-6 {
		t.Errorf("clustered returns pass ARCH-LM with p = %v", p)
	}
	for _, model := range Models() {
		if model.Parts.Volatility == "" && model.Parts.Quantiles != "TGARCH" {
			_, err := DescribeReturns(t.Context(), []Input{input}, DescribeOptions{Residuals: model.Name})
			wantError(t, err, "has no single volatility")
			continue
		}
		d := mustDiagnose(t, Options{}, strings.ToLower(model.Name), input)
		returns := floats.MulTo(make([]float64, d.N), d.Paths.Values.Values, d.Paths.Volatility.Values)
		if d.Residuals.Model != model.Name || !floats.EqualApprox(returns, input.Series.Values, 1e-12) || !near(d.SD, 1, 0.1) {
			t.Errorf("%s: the residuals, of sd %v, are not the returns over σ", model.Name, d.SD)
		}
		// The returns were drawn from this model, so it leaves nothing to find.
		if model.Name == "GJR-GARCH-t" && (*d.ArchLM.P < 0.05 || !near(d.Student.Nu, 6, 0.25) || !strings.Contains(d.Meanings.ArchLM, "seems to capture")) {
			t.Errorf("p = %v and ν = %v: %s", *d.ArchLM.P, d.Student.Nu, d.Meanings.ArchLM)
		}
	}
}

func TestDiagnosisShowsPricesOrTheirLike(t *testing.T) {
	for kind, want := range map[series.Kind]struct {
		are    string
		prices []float64
		fall   string
	}{
		series.Prices:        {"prices", []float64{20, 5}, "75.0%"},
		series.PercentLosses: {"value", []float64{80, 76}, "24.0%, over 2"},
		series.MoneyLosses:   {"total", []float64{-20, -25}, "25.0, over 2"},
	} {
		input := Input{Series: series.Series{Kind: kind, Values: []float64{1, 10, 20, 5}}}
		got := mustDiagnose(t, Options{Window: List[int]{2}}, "", input).Paths
		if got.PricesAre != want.are || !floats.EqualApprox(got.Prices.Values, want.prices, 1e-12) ||
			!strings.Contains(got.PricesMeaning, want.fall) {
			t.Errorf("%s: %s %v: %s", kind, got.PricesAre, got.Prices.Values, got.PricesMeaning)
		}
	}
	if got := mustDiagnose(t, Options{}, "", daily(slices.Repeat([]float64{1e40, 1}, 50))).Paths.Prices; got != nil {
		t.Errorf("prices beyond any number are %v", got.Values)
	}
}

func TestDiagnosisOfALongWindowStaysSmall(t *testing.T) {
	returns := fixture.Returns(2, MaxWindow)
	d := mustDiagnose(t, Options{Window: List[int]{MaxWindow}}, "", daily(returns))
	line := d.Paths.Values
	if len(line.Values) > 2500+2 || floats.Min(line.Values) != d.Min || returns[line.Numbers[9]-1] != line.Values[9] ||
		math.Abs(d.Mean-stat.Mean(returns, nil)) > 1e-12 {
		t.Errorf("%d points, the lowest %v of %v", len(line.Values), floats.Min(line.Values), d.Min)
	}
}

func TestDiagnosisSaysWhatItCant(t *testing.T) {
	short := daily(fixture.Returns(1, 12))
	if d := mustDiagnose(t, Options{}, "", short); d.Student != nil || d.ArchLM.Why == "" ||
		!strings.Contains(strings.Join(d.Notes, ""), "No t distribution") {
		t.Errorf("of 12 returns: %+v, %+v, %v", d.Student, d.ArchLM, d.Notes)
	}
	for words, c := range map[string]struct {
		input   Input
		options DescribeOptions
	}{
		"only 0 returns before": {short, DescribeOptions{Options: Options{Before: "2019-01-01"}}},
		"choose at least 2":     {short, DescribeOptions{Options: Options{Window: List[int]{-1}}}},
		"constant":              {daily(make([]float64, 50)), DescribeOptions{}},
		"GARCH-t needs":         {short, DescribeOptions{Residuals: "GARCH-t"}},
		"no single volatility":  {daily(fixture.Returns(1, 300)), DescribeOptions{Residuals: "textbook"}},
	} {
		_, err := DescribeReturns(t.Context(), []Input{c.input}, c.options)
		wantError(t, err, words)
	}
}
