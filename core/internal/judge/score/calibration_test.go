package score

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func newRecord(returns, vars, ess []float64, alpha float64) record {
	return record{returns, vars, ess, alpha, len(returns), Violations(returns, vars)}
}

// heavyForecasts is rightForecasts for Student's t with five degrees of freedom.
func heavyForecasts(seed uint64, days int, alpha float64) (returns, vars, ess []float64) {
	return studentForecasts(5, seed, days, alpha)
}

func studentForecasts(nu float64, seed uint64, days int, alpha float64) (returns, vars, ess []float64) {
	distribution := distuv.StudentsT{Sigma: 1, Nu: nu, Src: rand.NewPCG(seed, 2)}
	q := distribution.Quantile(alpha)
	es := -distribution.Prob(q) * (nu + q*q) / ((nu - 1) * alpha)
	for t := range days {
		sigma := 1.5 + math.Sin(float64(t)/40)
		returns, vars, ess = append(returns, sigma*distribution.Rand()), append(vars, sigma*q), append(ess, sigma*es)
	}
	return returns, vars, ess
}

func rejects(p *float64) float64 {
	if p != nil && *p < 0.05 {
		return 1
	}
	return 0
}

// The null's depths are exponential. Those of a normal distribution are lighter and a t's heavier.
func TestNoldeZiegelRejectsRightForecastsAsOftenAsItSays(t *testing.T) {
	for distribution, draw := range map[string]func(uint64, int, float64) (returns, vars, ess []float64){"normal": rightForecasts, "t": heavyForecasts} {
		for days, runs := range map[int]uint64{250: 1500, 2000: 600} {
			var simulated, asymptotic float64
			for seed := range runs {
				returns, vars, ess := draw(seed, days, 0.025)
				test := newRecord(returns, vars, ess, 0.025).noldeZiegel(seed)
				simulated += rejects(test.P) / float64(runs)
				asymptotic += rejects(test.ChiSquaredP) / float64(runs)
			}
			t.Logf("%s, %d days: %.3f, and %.3f by χ²", distribution, days, simulated, asymptotic)
			near(t, fmt.Sprint("the size with a ", distribution, " distribution and ", days, " days"), simulated, 0.06, 0.03)
			if days == 250 && asymptotic < 0.15 {
				t.Errorf("χ² rejects only %.3f at 250 days", asymptotic)
			}
		}
	}
}

func TestSimulatedTailAgreesWithDrawingEveryDay(t *testing.T) {
	const days, alpha, draws = 120, 0.05, 4000
	_, vars, ess := rightForecasts(1, days, alpha)
	depths, returns := make([]float64, days), make([]float64, days)
	random := rand.New(rand.NewPCG(5, 0))
	var statistics []float64
	for range draws {
		for day, q := range vars {
			depths[day], returns[day] = q-ess[day], 0
			if random.Float64() < alpha {
				returns[day] = q - depths[day]*random.ExpFloat64()
			}
		}
		r := newRecord(returns, vars, ess, alpha)
		if r.violations >= 2 {
			statistics = append(statistics, *r.calibration().Stat)
		}
	}
	slices.Sort(statistics)
	for _, p := range []float64{0.02, 0.1, 0.5} {
		statistic := statistics[len(statistics)-int(p*draws)]
		near(t, fmt.Sprint("p at ", statistic), simulatedTail(statistic, slices.Clone(depths), alpha, 1), p,
			3*math.Sqrt(p*(1-p)*(1.0/draws+1.0/nullDraws)))
	}
}

func TestGapsRejectScatteredViolationsNoMoreOftenThanTheySay(t *testing.T) {
	const runs = 2000
	for _, c := range []struct {
		days  int
		alpha float64
	}{{250, 0.025}, {500, 0.01}, {2000, 0.025}, {1000, 0.1}} {
		random := rand.New(rand.NewPCG(1, 0))
		returns, vars := make([]float64, c.days), slices.Repeat([]float64{c.alpha}, c.days)
		size := 0.0
		for range runs {
			for day := range returns {
				returns[day] = random.Float64()
			}
			size += rejects(newRecord(returns, vars, nil, c.alpha).gaps().P) / runs
		}
		t.Logf("%+v: %.3f", c, size)
		near(t, fmt.Sprint(c), size, 0.033, 0.023)
	}
}

func TestGapsSeeClustersThatSkipDays(t *testing.T) {
	quiet := strings.Repeat(".", 180)
	got := backtestPattern(quiet+"3..4.5...3..6.3....4..5.3..4"+quiet, 0.025)
	if *got.Gaps.P > 0.001 || *got.Independence.P < 0.05 {
		t.Errorf("gaps give %v and Christoffersen %v", *got.Gaps.P, *got.Independence.P)
	}
	if p := *backtestPattern(strings.Repeat(quiet[:39]+"3", 10), 0.025).Gaps.P; p < 0.9 {
		t.Errorf("even gaps give %v", p)
	}
}

// The page and the command warn of this beside the test.
func TestNoldeZiegelRejectsTooOftenInAFarHeavyTail(t *testing.T) {
	const runs, alpha = 1000, 0.01
	for _, nu := range []float64{3, 4, 5} {
		var rate float64
		for seed := range uint64(runs) {
			returns, vars, ess := studentForecasts(nu, seed, 1000, alpha)
			rate += rejects(newRecord(returns, vars, ess, alpha).noldeZiegel(seed).P) / runs
		}
		t.Logf("t with ν = %v, 1,000 days at 1%%: %.3f", nu, rate)
		near(t, "the size, between 5% and 12%,", rate, 0.085, 0.035)
	}
}
