package judge

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/judge/score"
)

// rightModel draws returns from Student's t with 5 degrees of freedom, with their true VaR and ES.
func rightModel(seed uint64, days int, alpha float64) (returns []float64, f Forecasts) {
	shock := distuv.StudentsT{Sigma: 1, Nu: 5, Src: rand.NewPCG(seed, uint64(days))}
	q := shock.Quantile(alpha)
	es := -shock.Prob(q) * (shock.Nu + q*q) / (shock.Nu - 1) / alpha
	for day := range days {
		sigma := 1.5 + math.Sin(float64(day)/40)
		returns, f.VaR, f.ES = append(returns, sigma*shock.Rand()), append(f.VaR, sigma*q), append(f.ES, sigma*es)
	}
	return returns, f
}

func TestARightModelSeldomFails(t *testing.T) {
	runs, lengths, levels := 400, []int{100, 250}, []float64{0.01, 0.025}
	if *Measure {
		runs, lengths, levels = 2000, []int{100, 250, 500, 1000, 2500}, []float64{0.01, 0.025, 0.05}
	}
	for _, days := range lengths {
		for _, alpha := range levels {
			shares := map[Grade]float64{}
			for seed := range uint64(runs) {
				returns, f := rightModel(seed, days, alpha)
				m := alone(returns, "", f, Settings{Alpha: alpha, Seed: seed})
				shares[examine(Series{Returns: returns}, m, alpha).Outcome] += 100 / float64(runs)
			}
			t.Logf("%4d days at %.3f: %.1f%% fail, %.1f%% are borderline", days, alpha, shares[Failed], shares[Borderline])
			if shares[Failed] > 5 || shares[Borderline] == 0 {
				t.Errorf("%d days at %v: %v", days, alpha, shares)
			}
		}
	}
}

// scattered has so many violations, evenly spread.
func scattered(days, violations int) Forecasts {
	var on []int
	for i := range violations {
		on = append(on, i*days/violations)
	}
	return violatedOn(days, on...)
}

func judgeFlat(alpha float64, forecasts ...Forecasts) Judgement {
	returns := make([]float64, len(forecasts[0].VaR))
	return Run(Series{Returns: returns}, modelNames(len(forecasts)), forecasts, Settings{Alpha: alpha, Confidence: 0.75, Resamples: 100})
}

// The p-values are twice a tail of the binomial distribution: for none in 250, 2·0.99^250.
func TestBaselsYearIsJudgedByTheExactTestAndTheLight(t *testing.T) {
	for violations, want := range map[int]string{
		0:  "held 0.162 ",
		4:  "held 0.484 ",
		5:  "borderline 0.216 Traffic light, yellow",
		7:  "borderline 0.027 Binomial test, p = 0.027",
		8:  "failed 0.008 Binomial test, p = 0.008",
		10: "failed 0.001 Binomial test, p < 0.001",
	} {
		m := judgeFlat(0.01, scattered(250, violations)).Models[0]
		got := fmt.Sprintf("%s %.3f ", m.Finding.Outcome, *m.Tests.ExactCount.P)
		if m.Finding.DecidedBy != nil {
			got += m.Finding.DecidedBy.Text
		}
		if got != want {
			t.Errorf("%d violations: got %q, want %q", violations, got, want)
		}
	}
	wantSaid(t, judgeFlat(0.01, scattered(250, 5)), "too many violations, but that could be due to chance", "That is in the yellow zone")
	wantSaid(t, judgeFlat(0.025, scattered(500, 3)), "too few violations", "gives p = 0.003, and a model fails if p is below 0.02.")
}

func TestRedAlwaysFailsAndYellowNeverHolds(t *testing.T) {
	zones := map[string]int{}
	for _, alpha := range []float64{0.005, 0.01, 0.025, 0.05, 0.1} {
		for _, days := range []int{1, 2, 3, 12, 60, 250, 1000} {
			for violations := range min(days, int(2*alpha*float64(days))+15) + 1 {
				returns := make([]float64, days)
				m := alone(returns, "", scattered(days, violations), Settings{Alpha: alpha})
				f, zone := examine(Series{Returns: returns}, m, alpha), m.Tests.TrafficLight.Zone
				zones[zone]++
				tooMany := f.has(TooMany) || f.Outcome == Failed
				if zone == score.Red && (f.Outcome != Failed || !f.has(TooMany)) || zone == score.Yellow && !tooMany {
					t.Errorf("%d in %d at %v is %s, and gave %+v", violations, days, alpha, zone, f)
				}
			}
		}
	}
	if zones[score.Red] == 0 || zones[score.Yellow] == 0 {
		t.Errorf("the zones were %v", zones)
	}
}

func TestAnOutcomeIsTheSameAmongAnyRivals(t *testing.T) {
	for _, violations := range []int{0, 5, 7, 8, 10} {
		own := scattered(250, violations)
		want := judgeFlat(0.01, own).Models[0].Finding
		for _, rival := range []Forecasts{scattered(250, 2), scattered(250, 30)} {
			j := judgeFlat(0.01, append([]Forecasts{own}, slices.Repeat([]Forecasts{rival}, 39)...)...)
			got := j.Models[0].Finding
			got.Sentences = got.Sentences[:len(got.Sentences)-1] // its rank
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%d violations gave %+v alone, and %+v among 40", violations, want, got)
			}
		}
	}
	held, failed := scattered(250, 2), scattered(250, 30)
	wantSaid(t, judgeFlat(0.01, slices.Repeat([]Forecasts{failed}, 40)...), "of 40 correct models, up to about 2 would fail by chance.")
	wantSaid(t, judgeFlat(0.01, slices.Repeat([]Forecasts{failed}, 7)...), "of 7 correct models, fewer than one is expected to fail")
	for _, models := range [][]Forecasts{{failed, failed}, slices.Repeat([]Forecasts{held}, 7)} {
		if text := strings.Join(judgeFlat(0.01, models...).Sentences(), " "); strings.Contains(text, "correct models") {
			t.Errorf("chance matters only if one of many models fails: %s", text)
		}
	}
}

func TestAPValueBelowALimitIsNotShownAsEqualToIt(t *testing.T) {
	for p, want := range map[float64]string{0.01996: "p = 0.0199", 0.0201: "p = 0.020", 0.0029: "p = 0.003", 0.0009: "p < 0.001"} {
		if got := pText(p); got != want {
			t.Errorf("%v: got %q, want %q", p, got, want)
		}
	}
}
