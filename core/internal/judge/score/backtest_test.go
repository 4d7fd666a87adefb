package score

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/vec"
)

func byName(tests Tests) (named map[string]Test) {
	data, err := json.Marshal(tests)
	if err == nil {
		err = json.Unmarshal(data, &named)
	}
	if err != nil {
		panic(err)
	}
	return named
}

// pattern makes a record with a VaR of −2 and an ES of −4. A digit is a loss of
// that size and a dot is a gain.
func pattern(days string) (returns, vars, ess []float64) {
	for _, c := range days {
		r := 1.0
		if c != '.' {
			r = -float64(c - '0')
		}
		returns, vars, ess = append(returns, r), append(vars, -2), append(ess, -4)
	}
	return returns, vars, ess
}

func backtestPattern(days string, alpha float64) Tests {
	returns, vars, ess := pattern(days)
	return Backtest(returns, vars, ess, alpha, 1)
}

// rightForecasts draws normal returns of changing volatility with their true VaR and ES.
func rightForecasts(seed uint64, days int, alpha float64) (returns, vars, ess []float64) {
	random := rand.New(rand.NewPCG(seed, 1))
	z := distuv.UnitNormal.Quantile(alpha)
	for t := range days {
		sigma := 1.5 + math.Sin(float64(t)/40)
		returns = append(returns, sigma*random.NormFloat64())
		vars, ess = append(vars, sigma*z), append(ess, -sigma*distuv.UnitNormal.Prob(z)/alpha)
	}
	return returns, vars, ess
}

func TestByHand(t *testing.T) {
	// Three violations in ten days; the loss of 2 only equals the VaR.
	got := backtestPattern("..35.2.7..", 0.1)
	ln := math.Log
	kupiec := 2 * (3*ln(0.3/0.1) + 7*ln(0.7/0.9))
	near(t, "Kupiec", *got.Kupiec.Stat, kupiec, 1e-12)
	near(t, "Kupiec's p", *got.Kupiec.P, math.Erfc(math.Sqrt(kupiec/2)), 1e-12)
	// A violation follows 2 of 6 quiet days and 1 of 3 violations: the same rate.
	near(t, "independence", *got.Independence.Stat, 0, 1e-12)
	near(t, "conditional coverage's p", *got.ConditionalCoverage.P, math.Exp(-kupiec/2), 1e-12)
	near(t, "traffic light", *got.TrafficLight.Stat, 0.9872048016, 1e-10)
	near(t, "traffic light's p", *got.TrafficLight.P, 0.0701908264, 1e-10)
	// The residuals are ¼, −¼ and −¾.
	near(t, "McNeil–Frey", *got.McNeilFrey.Stat, -0.25, 1e-12)
	near(t, "Z2", *got.AcerbiSzekely.Stat, 1-15.0/4, 1e-12)
	// ΣV = (−2, 70) and ΣVVᵀ = (2.5, −77; −77, 3180).
	near(t, "Nolde–Ziegel", *got.NoldeZiegel.Stat, (3180*4-2*77*2*70+2.5*4900)/(2.5*3180-77*77), 1e-12)

	// A violation follows 1 of 6 quiet days and 2 of 3 violations.
	clustered := 2 * (ln(1.0/6) + 5*ln(5.0/6) - 2*ln(1.0/3) - 4*ln(2.0/3))
	got = backtestPattern("...357....", 0.1)
	near(t, "clustered independence", *got.Independence.Stat, clustered, 1e-12)
	near(t, "clustered conditional coverage", *got.ConditionalCoverage.Stat, kupiec+clustered, 1e-12)

	got = backtestPattern(strings.Repeat(".", 250), 0.01)
	near(t, "Kupiec without violations", *got.Kupiec.Stat, -500*ln(0.99), 1e-12)
	near(t, "Z2 without violations", *got.AcerbiSzekely.Stat, 1, 0)
}

// Engle and Manganelli (2004) print their parameters and p-values to four places.
func TestEngleManganelliOutOfSample(t *testing.T) {
	const inSample = 2892
	data := fixture.Shared(t, "data/benchmarks/engle-manganelli.csv")
	for _, row := range fixture.Rows(t, fixture.Shared(t, "reference/engle-manganelli-as.csv"))[1:] {
		number := func(column int) float64 {
			v, _ := strconv.ParseFloat(row[column], 64)
			return v
		}
		alpha, returns := number(0), fixture.Column(t, data, row[2])
		// The start has died away long before the last 500 days.
		vars := make([]float64, len(returns))
		for i, r := range returns[:len(returns)-1] {
			vars[i+1] = -number(3) + number(4)*vars[i] - number(5)*max(r, 0) - number(6)*max(-r, 0)
		}
		returns, vars = returns[inSample:], vars[inSample:]
		name := row[2] + " at " + row[0]
		near(t, name+", hits in percent", 100*float64(Violations(returns, vars))/float64(len(returns)), number(9), 1e-9)
		near(t, name+", DQ's p", *Backtest(returns, vars, vars, alpha, 1).DQ.P, number(10), 1e-4)
	}
}

// The Basel Committee's table of 1996, for 250 days at 1%.
func TestBaselTable(t *testing.T) {
	zones := slices.Concat(slices.Repeat([]string{"green"}, 5), slices.Repeat([]string{"yellow"}, 5), []string{"red"})
	for violations, percent := range []float64{8.11, 28.58, 54.32, 75.81, 89.22, 95.88, 98.63, 99.60, 99.89, 99.97, 99.99} {
		light := trafficLight(violations, 250, 0.01)
		near(t, fmt.Sprint(violations, " violations"), 100**light.Stat, percent, 0.005)
		if light.Zone != zones[violations] {
			t.Errorf("%d violations: got %s", violations, light.Zone)
		}
	}
}

func TestTrafficLightOnAMillionDays(t *testing.T) {
	const days = 1_000_000
	for _, alpha := range []float64{0.005, 0.1} {
		sum := 0.0
		for x := 0.0; x < days*alpha+1000; x++ {
			before := sum
			sum += math.Exp(combin.LogGeneralizedBinomial(days, x) + x*math.Log(alpha) + (days-x)*math.Log1p(-alpha))
			if int(x)%50 == 0 {
				light := trafficLight(int(x), days, alpha)
				near(t, "at most", *light.Stat, sum, 1e-7)
				near(t, "at least", *light.P, 1-before, 1e-7)
			}
		}
	}
}

func TestConstantVaRCostsDQOneDegreeOfFreedom(t *testing.T) {
	returns, vars, ess := pattern(strings.Repeat("..3.....45.......6..3........", 5))
	dq := Backtest(returns, vars, ess, 0.1, 1).DQ
	near(t, "p", *dq.P, distuv.ChiSquared{K: 5}.Survival(*dq.Stat), 1e-14)
	vars[20] += 1e-14
	near(t, "p after rounding", *Backtest(returns, vars, ess, 0.1, 1).DQ.P, *dq.P, 1e-12)
}

// undefined lists the tests without a number, and checks the shape of them all.
func undefined(t *testing.T, tests Tests) string {
	t.Helper()
	var names []string
	for name, test := range byName(tests) {
		if test.Why != "" {
			names = append(names, name)
		}
		defined := test.Why == ""
		if (test.Stat != nil) != defined || (test.P != nil) != (defined && name != "acerbiSzekely") ||
			(test.Zone != "") != (defined && name == "trafficLight") || test.P != nil && (*test.P < 0 || *test.P > 1) {
			t.Fatalf("%s is malformed: %+v", name, test)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestEdgeCasesGiveANumberOrAReason(t *testing.T) {
	quiet := strings.Repeat(".", 100)
	for name, c := range map[string]struct{ days, want string }{
		"no violation":            {quiet, "dq gaps independence mcNeilFrey noldeZiegel"},
		"only violations":         {strings.Repeat("35", 50), "dq gaps independence noldeZiegel"},
		"one violation":           {quiet + "5" + quiet, "gaps mcNeilFrey noldeZiegel"},
		"one, on the last day":    {quiet + "5", "gaps independence mcNeilFrey noldeZiegel"},
		"equal violations":        {"5" + quiet + "5", "gaps mcNeilFrey"},
		"a single day":            {"5", "conditionalCoverage dq gaps independence mcNeilFrey noldeZiegel trafficLight"},
		"a week":                  {".3.5.", "dq gaps"},
		"a million days":          {strings.Repeat(quiet[:78]+"35", 12_500), ""},
		"a million without a hit": {strings.Repeat(quiet, 10_000), "dq gaps independence mcNeilFrey noldeZiegel"},
	} {
		if got := undefined(t, backtestPattern(c.days, 0.025)); got != c.want {
			t.Errorf("%s: undefined are %q, want %q", name, got, c.want)
		}
	}
}

func TestUnusableInputGivesAReason(t *testing.T) {
	one := []float64{-1}
	for want, got := range map[string]Test{
		whyNoDays:     Backtest(nil, nil, nil, 0.025, 1).Kupiec,
		whyUnpaired:   Backtest(one, nil, one, 0.025, 1).Kupiec,
		whyNoES:       Backtest(one, one, nil, 0.025, 1).McNeilFrey,
		whyLevel:      Backtest(one, one, one, 0, 1).Kupiec,
		whyNotFinite:  Backtest(one, []float64{math.NaN()}, one, 0.025, 1).Kupiec,
		whyESNotALoss: Backtest(one, []float64{0}, []float64{0}, 0.025, 1).AcerbiSzekely,
	} {
		if got.Why != want {
			t.Errorf("got %q, want %q", got.Why, want)
		}
	}
}

func TestExtremeNumbersStayWellFormed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	pool := []float64{0, 1, -1, -2, -3, -1e-300, -5e-324, -1e150, 1e308, -1e308}
	for range 1500 {
		days, choices := 1+random.IntN(25), 2+random.IntN(len(pool)-1)
		var columns [3][]float64
		for i := range 3 * days {
			columns[i%3] = append(columns[i%3], pool[random.IntN(choices)])
		}
		undefined(t, Backtest(columns[0], columns[1], columns[2], 0.1, 1))
		if dm := DieboldMariano(columns[0], columns[1]); dm.Why == "" && !vec.Finite(*dm.Stat, *dm.P) {
			t.Fatalf("Diebold–Mariano gave %v", *dm.Stat)
		}
	}
}

func TestScaleChangesNothing(t *testing.T) {
	scaled := func(scale float64) map[string]Test {
		returns, vars, ess := rightForecasts(1, 4000, 0.025)
		for _, column := range [][]float64{returns, vars, ess} {
			floats.Scale(scale, column)
		}
		return byName(Backtest(returns, vars, ess, 0.025, 1))
	}
	want := scaled(1)
	for _, scale := range []float64{1e-200, 1e-6, 0.01, 1e9, 1e200} {
		for name, got := range scaled(scale) {
			near(t, name, *got.Stat, *want[name].Stat, 1e-9)
			if got.P != nil {
				near(t, name+"'s p", *got.P, *want[name].P, 1e-9)
			}
		}
	}
}

// rejections gives how often each test rejects at 5%, with the ES forecasts scaled.
func rejections(runs, days int, alpha, esScale float64) map[string]float64 {
	rates := map[string]float64{}
	for seed := range uint64(runs) {
		returns, vars, ess := rightForecasts(seed, days, alpha)
		floats.Scale(esScale, ess)
		for name, test := range byName(Backtest(returns, vars, ess, alpha, seed)) {
			if test.P != nil && *test.P < 0.05 {
				rates[name] += 1 / float64(runs)
			}
		}
	}
	return rates
}

func TestSizeAndPower(t *testing.T) {
	// 600 runs have a standard error of 0.009. The days are many because the tests
	// are asymptotic, and few enough for McNeil–Frey to resample.
	size := rejections(600, 4000, 0.05, 1)
	t.Log(size)
	for _, name := range []string{"kupiec", "independence", "conditionalCoverage", "dq", "trafficLight", "mcNeilFrey", "noldeZiegel"} {
		near(t, name+"'s size", size[name], 0.05, 0.027)
	}
	small, large := rejections(40, 2000, 0.05, 0.88), rejections(40, 2000, 0.05, 1.12)
	near(t, "McNeil–Frey against too small an ES", small["mcNeilFrey"], 1, 0.1)
	near(t, "McNeil–Frey against too large an ES", large["mcNeilFrey"], 0, 0)
	near(t, "Nolde–Ziegel against too small an ES", small["noldeZiegel"], 1, 0.1)
}

func TestExpansionAgreesWithTheBootstrapWhereItTakesOver(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	values := make([]float64, bootstrapLimit)
	for i := range values {
		values[i] = -random.ExpFloat64()
	}
	floats.AddConst(-floats.Sum(values)/bootstrapLimit, values)
	for _, statistic := range []float64{-3, -2, -1, 0, 1, 2} {
		p := expandedTail(values, statistic)
		near(t, fmt.Sprint("t = ", statistic), resampledTail(values, statistic, 1), p, 3*math.Sqrt(p*(1-p)/bootstrapResamples))
	}
}

func BenchmarkBacktest(b *testing.B) {
	for _, days := range []int{400, 2000, 1_000_000} {
		returns, vars, ess := rightForecasts(1, days, 0.025)
		b.Run(fmt.Sprint(days, " days"), func(b *testing.B) {
			for b.Loop() {
				Backtest(returns, vars, ess, 0.025, 1)
			}
		})
	}
}
