package engine

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/series"
)

// withBars makes up n returns' prices, with the highs and lows of a walk within each day. Its volatility wanders.
func withBars(seed uint64, n int) Input {
	const ticks = 25
	random, bars := rand.New(rand.NewPCG(seed, 0)), new(series.Bars)
	price, logSigma := 100.0, 0.0
	for range n + 1 {
		logSigma = 0.97*logSigma + 0.12*random.NormFloat64()
		high, low := 0.0, math.Inf(1)
		for range ticks {
			price *= math.Exp(math.Exp(logSigma) * random.NormFloat64() / 500)
			high, low = max(high, price), min(low, price)
		}
		bars.High, bars.Low, bars.Close = append(bars.High, high), append(bars.Low, low), append(bars.Close, price)
	}
	input := daily(slices.Clone(bars.Close))
	input.Series.Kind, input.Series.Bars = series.Prices, bars
	return input
}

// leak gives each day from one on the next day's range, as a close stamped at the start of the day does.
func leak(input Input, from int) Input {
	b := input.Series.Bars
	for day := from; day < len(b.Close)-1; day++ {
		b.High[day], b.Low[day] = max(b.High[day+1], b.Close[day]), min(b.Low[day+1], b.Close[day])
	}
	return input
}

var rangeOnly = List[string]{catalog.RangeModel}

// The recursion and the penalised loss are written out plainly here, from the parameters that the fit reports.
func TestRangeFollowsItsDefinition(t *testing.T) {
	input := withBars(1, 400)
	ranges := input.Series.Ranges().True
	for _, weights := range []List[float64]{nil, {-1}} {
		result := mustFit(t, input, Options{Models: rangeOnly, Weights: weights, Paths: true})
		v, returns := result.Models[0].Volatility, result.Paths.Returns
		m := floats.Norm(returns, 1) / 400
		c := m / (floats.Sum(ranges) / 400)
		plain := func(params []float64) (loss, sigma float64) {
			level, p, k, g, nu := params[0], params[1], params[2], params[3], params[4]
			s, errors := m, dist.Student{Nu: nu}
			for day, r := range returns {
				sigma = s / errors.MeanAbs()
				loss += math.Log(sigma) - errors.LogDensity(r/sigma)
				s = (1-p)*level + k*max(0, c*ranges[day]-g*r) + (p-k)*s
			}
			logit := func(p float64) float64 { return math.Log(p / (1 - p)) }
			asymmetry := 0.25 * append(weights, 1)[0]
			for _, distance := range []float64{
				math.Log(level/m) / 0.3, (logit(p) - logit(0.95)) / 0.8, (logit(k/p) - logit(0.2)) / 0.5,
				(math.Atanh(g) - asymmetry) / 0.6, math.Log((nu-2.05)/4) / 0.6,
			} {
				loss += distance * distance / 2
			}
			return loss, s / errors.MeanAbs()
		}
		loss, sigma := plain(v.Params)
		if !near(v.Objective, loss, 1e-9) || !near(v.Sigma, sigma, 1e-9) {
			t.Errorf("weights %v: got %v and %v, want %v and %v", weights, v.Objective, v.Sigma, loss, sigma)
		}
		for i := range 2 * len(v.Params) {
			moved := slices.Clone(v.Params)
			moved[i/2] *= 1 + 0.004*(float64(i%2)-0.5)
			if other, _ := plain(moved); other < loss-1e-6 {
				t.Errorf("weights %v: %v has the lower loss %v", weights, moved, other)
			}
		}
	}
}

func TestRangesForecastBetterThanClosesAndDoNotLookAhead(t *testing.T) {
	input := withBars(2, 2500)
	options := Options{Models: List[string]{catalog.RangeModel, catalog.SteadyModel}, Window: List[int]{500}, Refit: new(100),
		Resamples: new(100)}
	before := mustBacktest(t, options, 0, input).Series[0].Models
	if gain := (*before[1].JointLoss - *before[0].JointLoss) / 2000; gain < 0.01 || before[0].Flagged > 0 {
		t.Errorf("ranges gain %v a day, with %d days flagged", gain, before[0].Flagged)
	}
	// Row 1,551 ends the return that forecast 1,050 is for.
	input.Series.Bars.High[1551] *= 1.02
	after := mustBacktest(t, options, 0, input).Series[0].Models
	if !slices.Equal(after[0].ES[:1051], before[0].ES[:1051]) || after[0].ES[1051] >= before[0].ES[1051] {
		t.Errorf("a wide day moved %v to %v", before[0].ES[1049:1053], after[0].ES[1049:1053])
	}
}

func TestAutoTakesRangesWhereItWouldTakeSteady(t *testing.T) {
	input := withBars(3, 2000)
	for _, c := range []struct {
		options Options
		want    string
	}{
		{Options{Defaults: 3}, catalog.PaperModel},
		{Options{Defaults: 3, Window: List[int]{500}}, catalog.RangeModel},
		{Options{Defaults: 3, Alpha: new(0.01), Weights: List[float64]{-1}}, catalog.RangeModel},
		{Options{Defaults: 3, Window: List[int]{500}, Range: new(false)}, catalog.SteadyModel},
		{Options{Defaults: 2, Window: List[int]{500}}, catalog.SteadyModel},
		{Options{Defaults: 2, Window: List[int]{500}, Range: new(true)}, catalog.RangeModel},
	} {
		if got := mustFit(t, input, c.options).Models[0].Name; got != c.want {
			t.Errorf("%+v: got %s", c.options, got)
		}
	}
}

func TestUnusableHighsAndLowsAreRefusedWithTheirReason(t *testing.T) {
	flat := withBars(4, 500)
	copy(flat.Series.Bars.High[:100], flat.Series.Bars.Low)
	cases := map[string]Input{"only 80% of the window's days": flat, "from after the close": leak(withBars(5, 500), 0)}
	for why, input := range cases {
		_, err := Fit(t.Context(), input, Options{Models: rangeOnly}, nil)
		wantError(t, err, why)
		if auto := mustFit(t, input, Options{Defaults: 3}).Auto; auto.Model != catalog.SteadyModel || !strings.Contains(auto.Why, why) {
			t.Errorf("auto chose %+v", auto)
		}
	}
	_, err := NewBacktest([]Input{cases["from after the close"]}, Options{Models: rangeOnly})
	wantError(t, err, "from after the close")
	_, err = Fit(t.Context(), daily(fixture.Returns(1, 300)), Options{Models: rangeOnly}, nil)
	wantError(t, err, "has no highs and lows; use WQ-Steady")
	_, err = FitPortfolio(t.Context(), []Input{withBars(6, 300), withBars(7, 300)},
		Options{Models: rangeOnly, Weights: List[float64]{0.5, 0.5}}, nil)
	wantError(t, err, "a portfolio has no highs and lows")
}

func TestABacktestChecksEachWindowsHighsAndLows(t *testing.T) {
	options := Options{Defaults: 3, Models: List[string]{"auto", catalog.SteadyModel}, Window: List[int]{250}, Refit: new(25),
		Resamples: new(100)}
	result := mustBacktest(t, options, 0, leak(withBars(8, 1000), 500))
	ranged, steady := result.Series[0].Models[0], result.Series[0].Models[1]
	first, last := ranged.Flags[0], len(ranged.ES)-1
	if ranged.Name != catalog.RangeModel || first.Day < 250 || first.Reason != catalog.FlagNoRanges || ranged.ES[last] != steady.ES[last] {
		t.Errorf("%s is first flagged with %+v, and ends on %v beside %v", ranged.Name, first, ranged.ES[last], steady.ES[last])
	}
	if len(result.FailedChecks) != 1 || result.FailedChecks[0].Kind != "look-ahead" {
		t.Errorf("got %+v", result.FailedChecks)
	}
}

func TestSimulatedDaysKeepRangesVolatilityAtItsLevel(t *testing.T) {
	// Over 60 days both models return to the window's usual volatility.
	options := Options{Defaults: 3, Models: List[string]{catalog.RangeModel, catalog.SteadyModel}, Horizon: new(60), Draws: new(4000)}
	models := mustFit(t, withBars(9, 2000), options).Models
	// These days do not fill their periods.
	options.Window, options.Resamples, options.Draws = List[int]{250}, new(100), new(400)
	if periods := mustBacktest(t, options, 0, withBars(9, 400)).Series[0].Returns; len(periods) != 2 {
		t.Errorf("a backtest has %d periods", len(periods))
	}
	if models[0].Rule != request.RuleMix || !near(models[0].VaR, models[1].VaR, 0.12) {
		t.Errorf("got %v by %s, beside %v", models[0].VaR, models[0].Rule, models[1].VaR)
	}
}

func TestRangeFitsAgreeWithTheReference(t *testing.T) {
	var cases []struct {
		File, Before                  string
		N                             int
		Alpha, PenalisedLoss, VaR, ES float64
	}
	readReference(t, "range-fits.json", &cases)
	for _, c := range cases {
		options := Options{Models: rangeOnly, Window: List[int]{c.N}, Before: c.Before, Alpha: &c.Alpha}
		m := mustFit(t, readInput(t, fixture.Shared(t, c.File)), options).Models[0]
		if math.Abs(*m.Objective-c.PenalisedLoss) > 0.01 || !near(m.VaR, c.VaR, 0.005) || !near(m.ES, c.ES, 0.02) {
			t.Errorf("got %v, %v and %v; want %+v", *m.Objective, m.VaR, m.ES, c)
		}
	}
}

func TestRealFilesWithUnusableHighsAndLows(t *testing.T) {
	for name, why := range map[string]string{"unusable_early_close": "from after the close", "unusable_flat": "the high is above the low on only"} {
		input := readInput(t, fixture.Shared(t, "data/ohlc/"+name+".csv"))
		_, err := Fit(t.Context(), input, Options{Models: rangeOnly}, nil)
		wantError(t, err, why)
	}
}

func TestAMistypedHighOrLowIsLeftOutAndNamed(t *testing.T) {
	options := Options{Defaults: 3}
	clean := mustFit(t, withBars(11, 400), options).Models[0]
	for name, spoil := range map[string]func(*series.Bars){
		"a low":        func(b *series.Bars) { b.Low[397] /= 10 },
		"a high":       func(b *series.Bars) { b.High[397] *= 1.4 },
		"another unit": func(b *series.Bars) { b.High[397], b.Low[397] = 1.08*b.High[397], 1.08*b.Low[397] },
	} {
		input := withBars(11, 400)
		spoil(input.Series.Bars)
		result := mustFit(t, input, options)
		if m := result.Models[0]; m.Name != catalog.RangeModel || !near(m.ES, clean.ES, 0.15) {
			t.Errorf("%s: %s gives %v beside %v", name, m.Name, m.ES, clean.ES)
		}
		wantFailed(t, result, "doubtful-ranges", "on 1 day (2021-02-01)")
	}
	input := withBars(11, 400)
	clear(input.Series.Bars.High[395:])
	wantFailed(t, mustFit(t, input, options), "doubtful-ranges", "Of the last 10 days, 6 have no high and low")
}
