package judge

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var settings = Settings{Alpha: 0.025, Confidence: 0.75, Resamples: 200, Seed: 1}

// market draws normal returns that are calm but for a volatile period in every 400 days. The
// shocks are the distribution's quantiles, shuffled, so luck leaves their tail as it should be.
func market(seed uint64, days int) (returns, sigmas []float64) {
	for t, place := range rand.New(rand.NewPCG(seed, 0)).Perm(days) {
		sigma := 1.0
		if t%400 >= 360 {
			sigma = 4
		}
		returns, sigmas = append(returns, sigma*distuv.UnitNormal.Quantile((float64(place)+0.5)/float64(days))), append(sigmas, sigma)
	}
	return returns, sigmas
}

// normal forecasts with those volatilities, its VaR and ES then scaled.
func normal(sigmas []float64, varScale, esScale float64) (f Forecasts) {
	z := distuv.UnitNormal.Quantile(settings.Alpha)
	for _, sigma := range sigmas {
		f.VaR = append(f.VaR, varScale*sigma*z)
		f.ES = append(f.ES, -esScale*sigma*distuv.UnitNormal.Prob(z)/settings.Alpha)
	}
	return f
}

func wantSaid(t *testing.T, j Judgement, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if text := strings.Join(j.Sentences(), "\n"); !strings.Contains(text, phrase) {
			t.Errorf("the verdict lacks %q:\n%s", phrase, text)
		}
	}
}

func TestEachFaultIsFoundAndNamed(t *testing.T) {
	returns, sigmas := market(1, 2000)
	// A constant VaR with the right number of violations, and their mean as its ES.
	worst := slices.Sorted(slices.Values(returns))
	flat := Forecasts{VaR: slices.Repeat(worst[50:51], 2000), ES: slices.Repeat([]float64{total(worst[:50]) / 50}, 2000)}
	j := Run(Series{Returns: returns}, []string{"Right", "Small", "Large", "Flat", "Thin"},
		[]Forecasts{normal(sigmas, 1, 1), normal(sigmas, 0.8, 0.88), normal(sigmas, 1.3, 1.3), flat, normal(sigmas, 1, 0.86)}, settings)
	for i, want := range []string{"held: ", "failed: too many violations", "failed: too few violations", "failed: violations in clusters", "failed: losses larger than ES"} {
		if f := j.Models[i].Finding; string(f.Outcome)+": "+f.Label != want {
			t.Errorf("%s: got %+v, want %s", j.Models[i].Name, f, want)
		}
	}
	for i, want := range []string{"exactCount", "exactCount", "gaps", "mcNeilFrey"} {
		if m := j.Models[i+1]; m.Finding.DecidedBy.Test != want {
			t.Errorf("%s was decided by %+v, not %s", m.Name, m.Finding.DecidedBy, want)
		}
	}
	wantSaid(t, j, "4 of the 5 models failed; Right passed.", "Right passed. It had",
		"the expected number is 50. By joint loss it ranks 1 of 5",
		"Too many violations: Small.", "Too few violations: Large.", "Violations in clusters: Flat.", "Losses larger than ES: Thin.", "Passed: Right.")
	if len(j.Findings.Cautions) != 1 || len(j.Findings.Groups) != 5 {
		t.Errorf("empty statements: %+v", j.Findings)
	}
}

// violatedOn forecasts a flat series with violations on those days.
func violatedOn(length int, days ...int) Forecasts {
	f := Forecasts{VaR: slices.Repeat([]float64{-1}, length)}
	for _, day := range days {
		f.VaR[day] = 1
	}
	return f
}

func TestLuckAndShortPeriodsAreNoVerdict(t *testing.T) {
	run := func(alpha float64, f Forecasts) Judgement {
		return Run(Series{Returns: make([]float64, len(f.VaR))}, []string{"A"}, []Forecasts{f}, Settings{Alpha: alpha})
	}
	// Kupiec's p is 0.008, but a right model has no violation in 3% of such periods.
	wantSaid(t, run(0.01, violatedOn(350)), "A passed.", "This period is too short")
	wantSaid(t, run(0.01, violatedOn(400)), "A is borderline.", "too few violations, but that could be due to chance")
	wantSaid(t, run(0.025, violatedOn(20)), "There are too few forecasts for a verdict.",
		"0 violations in 20 forecasts, and the expected number is 0.5")
	wantSaid(t, run(0.025, violatedOn(250, 100, 101, 103, 104, 108, 110)), "A failed: violations in clusters.",
		"Starting at forecast 101, it had 6 violations within 11 forecasts.")
	wantSaid(t, run(0.025, violatedOn(250, 10, 60, 85, 140, 200, 230)), "A passed.")

	pair := Run(Series{Returns: make([]float64, 400)}, []string{"A", "B"},
		[]Forecasts{violatedOn(400, 50, 140, 270), violatedOn(400)}, Settings{Alpha: 0.01})
	wantSaid(t, pair, "No model failed; A passed and B is borderline.", "Borderline: B. B may have too few violations.")

	// Never two in a row, which Christoffersen's test rejects.
	var even []int
	for day := 0; day < 2000; day += 10 {
		even = append(even, day)
	}
	if m := run(0.1, violatedOn(2000, even...)).Models[0]; *m.Tests.Independence.P > 0.001 || m.Finding.Outcome != Held {
		t.Errorf("evenly spread violations gave %+v", m.Finding)
	}
}

func TestOnlyAModelAloneInTheSetDidBest(t *testing.T) {
	both := Membership{InR: true, InSQ: true}
	for want, rival := range map[string]Membership{"A did best": {}, "due to chance: every model": both, "due to chance": {InSQ: true}} {
		models := []ModelResult{{Name: "B", JointRank: new(2.0), MCS: rival}, {Name: "A", JointRank: new(1.0), MCS: both}}
		if got := newComparison(models, "joint", 0.75).ranking(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAModelWithoutESMakesTheComparisonOneOfQuantileLoss(t *testing.T) {
	returns, sigmas := market(3, 800)
	j := Run(Series{Returns: returns}, []string{"A", "B"}, []Forecasts{{VaR: normal(sigmas, 1, 1).VaR}, normal(sigmas, 2, 2)}, settings)
	a, b := j.Models[0], j.Models[1]
	if a.JointLoss != nil || b.JointLoss == nil || b.JointRank != nil || a.Tests.McNeilFrey.Why == "" || a.Tests.Kupiec.P == nil {
		t.Errorf("got %+v and %+v", a.Tests, b.JointLoss)
	}
	if math.Abs(b.CumulativeLoss[799]-b.QuantileLoss) > 1e-9 || *a.DieboldMariano["B"].Stat >= 0 {
		t.Errorf("the comparison ends at %v", b.CumulativeLoss[799])
	}
	wantSaid(t, j, "A did best: it has the lowest quantile loss")
	if s := Summarise("B", []ModelResult{b, b}); *s.JointLoss != *b.JointLoss || s.JointRank != nil || s.Failed != 2 {
		t.Errorf("the summary is %+v", s)
	}
}

func modelNames(count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprintf("WQ-Beta-%d-SAV", i))
	}
	return names
}

func TestLimitsRefuseWhatATabCannotHoldAndPassThePapersStudies(t *testing.T) {
	for _, c := range []struct {
		models, series, days, resamples, block int
		want                                   string
	}{
		{70, 7, 2000, 5000, 0, ""},
		{40, 7, 2000, 100_000, 0, ""},
		{12, 25, 2500, 5000, 0, ""},
		{490, 1, 400, 5000, 0, ""},
		{1, 1, 1_000_000, 5000, 0, ""},
		{490, 30, 20, 5000, 0, "every pair of models"},
		{5, 1, 900_000, 5000, 0, "keeps every forecast"},
		{490, 1, 20, 100_000, 0, "memory for only 68478 resamples"},
		{300, 8, 20, 100_000, 0, "bootstrap"},
		{2, 1, 100_000, 100_000, 1, "a longer block"},
	} {
		var load Load
		var err error
		for i := 0; i < c.series && err == nil; i++ {
			err = load.Add(modelNames(c.models), c.days, Settings{Alpha: 0.025, Resamples: c.resamples, Block: c.block})
		}
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestTheLimitsKnowAResultsSize(t *testing.T) {
	for _, c := range []struct{ models, days int }{{60, 20}, {3, 1000}} {
		returns, sigmas := market(4, c.days)
		var forecasts []Forecasts
		for i := range c.models {
			forecasts = append(forecasts, normal(sigmas, 0.5+float64(i)/100, 1))
		}
		var load Load
		text, err := json.Marshal(Run(Series{Returns: returns}, modelNames(c.models), forecasts, settings))
		if err != nil || load.Add(modelNames(c.models), c.days, settings) != nil {
			t.Fatal(err)
		}
		if ratio := (load.forecastBytes + load.pairBytes) / float64(len(text)); ratio < 1 || ratio > 1.4 {
			t.Errorf("%+v: the estimate is %.2f times the size", c, ratio)
		}
	}
}

// The limits' steps should take about as long whatever fills them.
func BenchmarkSteps(b *testing.B) {
	for _, c := range []struct{ models, days, resamples, block int }{{70, 2000, 5000, 0}, {200, 20, 5000, 0}, {2, 5000, 2000, 1}, {2, 200_000, 100, 0}} {
		returns, sigmas := market(4, c.days)
		var forecasts []Forecasts
		for i := range c.models {
			forecasts = append(forecasts, normal(sigmas, 1+float64(i)/1000, 1))
		}
		s := Settings{Alpha: 0.025, Confidence: 0.75, Resamples: c.resamples, Block: c.block}
		var load Load
		if err := load.Add(modelNames(c.models), c.days, s); err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			for b.Loop() {
				Run(Series{Returns: returns}, modelNames(c.models), forecasts, s)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/(load.testSteps+load.setSteps), "ns/step")
		})
	}
}
