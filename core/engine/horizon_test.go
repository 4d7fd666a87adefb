package engine

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/fixture"
)

func TestEachModelNamesItsRuleAndGivesRootTimeBeside(t *testing.T) {
	input := daily(fixture.Returns(1, 1000))
	options := Options{Models: someOfEachFamily, Draws: new(4000)}
	today := mustFit(t, input, options)
	if options.Horizon = new(1); !reflect.DeepEqual(today, mustFit(t, input, options)) {
		t.Error("a horizon of 1 changes the result")
	}
	options.Horizon = new(9)
	result := mustFit(t, input, options)
	if !reflect.DeepEqual(result, mustFit(t, input, options)) {
		t.Error("the same seed gave another result")
	}
	for i, m := range result.Models {
		want := request.RuleRedraw
		if strings.Contains(" Normal Student-t Cornish-Fisher Historical Historical-Age EVT ", " "+m.Name+" ") {
			want = request.RuleRootTime
		} else if strings.Contains("EWMA-Normal GARCH-Normal EGARCH-t WQ-Steady", m.Name) {
			want = request.RuleFitted
		}
		scaled := Risk{VaR: 3 * today.Models[i].VaR, ES: 3 * today.Models[i].ES}
		if m.Rule != want || m.Flag != "" || m.RootTime != scaled || (want == request.RuleRootTime) != (m.MonteCarloError == nil) ||
			(want == request.RuleRootTime) != (m.ES == scaled.ES) || !near(m.ES, scaled.ES, 0.45) {
			t.Errorf("%s: %v by %s (%s), beside %+v; want %s", m.Name, m.ES, m.Rule, m.Flag, m.RootTime, want)
		}
	}
}

func TestSimulationOfIndependentNormalReturnsIsRootTime(t *testing.T) {
	m := mustFit(t, daily(fixture.Returns(2, 300)),
		Options{Models: List[string]{"EWMA-Normal"}, Lambda: new(1.0), Horizon: new(10)}).Models[0]
	if e := m.MonteCarloError; math.Abs(m.VaR-m.RootTime.VaR) > 3*e.VaR || math.Abs(m.ES-m.RootTime.ES) > 3*e.ES || e.ES > -0.01*m.ES {
		t.Errorf("simulated %v and %v, give or take %+v; want %+v", m.VaR, m.ES, e, m.RootTime)
	}
}

func TestPathsWhoseVaRStopsBeingALossFallBackToRootTime(t *testing.T) {
	m := mustFit(t, sampleInput(t, "USD_per_GBP"), Options{Before: "2012-01-01", Window: List[int]{250}, Horizon: new(10)}).Models[0]
	if m.Rule != request.RuleRootTime || m.ES != m.RootTime.ES || !strings.Contains(m.Flag, "stopped being a loss") ||
		!strings.Contains(strings.Join(m.Warnings, ""), m.Flag) {
		t.Errorf("got %v by %s, with the flag %q", m.ES, m.Rule, m.Flag)
	}
}

func TestABacktestAtAHorizonJudgesPeriodsThatDontOverlap(t *testing.T) {
	returns := fixture.Returns(3, 500)
	input := daily(returns)
	options := Options{Models: List[string]{"WQ-Steady", "SA-BC-3-SAV", "Historical"}, Window: List[int]{400}, Horizon: new(10),
		Draws: new(1000), Days: new(53), Resamples: new(100)}
	s := mustBacktest(t, options, 2, input).Series[0]
	if len(s.Returns) != 5 || !near(s.Returns[4], floats.Sum(returns[490:]), 1e-12) || s.Dates[1] != "2021-04-05" ||
		!strings.Contains(s.Notes[0], "first 3 of the 53") {
		t.Fatalf("periods from %v, with the returns %v and the notes %q", s.Dates, s.Returns, s.Notes)
	}
	for period, date := range s.Dates {
		options.Before = date
		for i, m := range mustFit(t, input, options).Models {
			if got := s.Models[i].ES[period]; !near(got, m.ES, 1e-3) {
				t.Errorf("%s on %s: %v in the backtest, %v in a fit", m.Name, date, got, m.ES)
			}
		}
	}
	options.Days = new(9)
	_, err := NewBacktest([]Input{input}, options)
	wantError(t, err, "less than one horizon")
}

func TestAnExpandingWindowKeepsItsFirstDay(t *testing.T) {
	input := daily(fixture.Returns(4, 340))
	options := Options{Models: someOfEachFamily, Window: List[int]{300}, Lowest: new(0.01), Days: new(30), Expanding: true,
		Resamples: new(100)}
	s := mustBacktest(t, options, 2, input).Series[0]
	for _, day := range []int{1, 25} {
		options.Before, options.Window = s.Dates[day], List[int]{300 + day}
		for i, m := range mustFit(t, input, options).Models {
			if got := s.Models[i].ES[day]; !near(got, m.ES, 1e-3) {
				t.Errorf("%s on day %d: %v in the backtest, %v in a fit", m.Name, day, got, m.ES)
			}
		}
	}
}

func TestPortfoliosAndHorizonsDontLookAhead(t *testing.T) {
	a, b := fixture.Returns(5, 330), fixture.Returns(6, 330)
	options := Options{
		Models: someOfEachFamily, Weights: List[float64]{0.7, -0.3}, Mean: "sample", Window: List[int]{300},
		Horizon: new(5), Draws: new(400), Refit: new(15), Expanding: true, Resamples: new(100),
	}
	before := mustBacktest(t, options, 2, daily(a), daily(b)).Series[0]
	floats.Scale(-3, b[320:])
	for i, m := range mustBacktest(t, options, 2, daily(a), daily(b)).Series[0].Models {
		if was := before.Models[i]; !slices.Equal(m.ES[:5], was.ES[:5]) || m.Name == "WQ-Steady" && m.ES[5] == was.ES[5] {
			t.Errorf("%s: %v became %v", m.Name, was.ES, m.ES)
		}
	}
}

func TestEveryModelReachesAHorizonInTheWayThatItNames(t *testing.T) {
	options := Options{Defaults: 3, Models: everyModel, Horizon: new(10), Draws: new(2000)}
	result := mustFit(t, withRanges(fixture.Returns(1, 1000)), options)
	info, _ := Catalog(options)
	if len(result.Models) != len(everyModel) || result.HorizonText != info.HorizonText || !strings.Contains(info.HorizonText, "2,000 paths") {
		t.Errorf("%d models ran. The result says %q, and the catalog %q", len(result.Models), result.HorizonText, info.HorizonText)
	}
	for _, m := range result.Models {
		isSimulated := strings.HasPrefix(m.Rule, "simulated")
		if isSimulated != (m.About.Recursive || m.About.Draws) || m.Flag != "" || !near(m.ES, m.RootTime.ES, 0.45) ||
			!strings.Contains(m.MethodText, cmp.Or(m.About.Parts.Estimator, m.Name)) {
			t.Errorf("%s: %v by %s (%s), beside %v. %s", m.Name, m.ES, m.Rule, m.Flag, m.RootTime.ES, m.MethodText)
		}
	}
}

func TestAnAutoregressiveMeanCarriesEachShockToTheHorizon(t *testing.T) {
	returns := fixture.Returns(1, 2000)
	for day := 1; day < len(returns); day++ {
		returns[day] += 0.4 * returns[day-1]
	}
	options := Options{Models: List[string]{"Normal", "Monte-Carlo"}, Mean: "ar1", Horizon: new(10), Amount: new(100.0), Returns: "log",
		FileReturns: "log"}
	result := mustFit(t, daily(returns), options)
	scaled, simulated := result.Models[0], result.Models[1]
	if math.Abs(scaled.ES-simulated.ES) > 3*simulated.MonteCarloError.ES || !strings.Contains(scaled.RuleText, "not √10") {
		t.Errorf("ES is %v when it is scaled, and %v when it is simulated. %s", scaled.ES, simulated.ES, scaled.RuleText)
	}
	if !near(scaled.RootTime.ES, scaled.ES/1.57, 0.05) || !near(scaled.RootTimeMoney.ES, 100*math.Expm1(scaled.RootTime.ES/100), 1e-12) {
		t.Errorf("the √h figure is %v, or %v in money, beside %v", scaled.RootTime.ES, scaled.RootTimeMoney.ES, scaled.ES)
	}
}

func TestThreeIndicesWithAnAutoregressiveMean(t *testing.T) {
	options := Options{Models: List[string]{"Normal"}, Weights: List[float64]{0.4, 0.3, 0.3}, Mean: "ar1", Horizon: new(10),
		Alpha: new(0.01), Window: List[int]{1000}}
	m := mustFitPortfolio(t, []Input{index(t, "SP500"), index(t, "HSI"), index(t, "ASX200")}, options).Models[0]
	if math.Abs(m.VaR+5.73) > 0.005 {
		t.Errorf("VaR is %v", m.VaR)
	}
}

func TestOverlappingReturnsHaveNoStandardErrors(t *testing.T) {
	for rule, want := range map[string]bool{"overlapping": false, "blocks": true} {
		options := Options{Models: List[string]{"Normal", "Student-t", "EVT"}, Horizon: new(2), HorizonRule: rule}
		for _, m := range mustFit(t, daily(fixture.Returns(1, 1000)), options).Models {
			if (m.StandardErrors[0] != nil) != want || (m.AIC != nil) != want || (m.BIC != nil) != want ||
				strings.Contains(m.WhyNoErrors, "overlap") == want {
				t.Errorf("%s by %s: the errors are %v. %s", m.Name, rule, m.StandardErrors, m.WhyNoErrors)
			}
		}
	}
}
