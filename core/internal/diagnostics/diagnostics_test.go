package diagnostics

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
)

func describe(values []float64) Findings {
	return Describe(Sample{Values: values, Student: &Student{SD: newMoments(values).SD, Nu: 5}, Alpha: 0.01, Step: "day", Unit: "%"})
}

func normals(seed uint64, n int) []float64 {
	random, values := rand.New(rand.NewPCG(seed, 7)), make([]float64, n)
	for i := range values {
		values[i] = random.NormFloat64()
	}
	return values
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func says(t *testing.T, sentence, words string) {
	t.Helper()
	if !strings.Contains(sentence, words) {
		t.Errorf("%q doesn't say %q", sentence, words)
	}
}

func squared(values []float64) []float64 {
	return floats.MulTo(make([]float64, len(values)), values, values)
}

func TestAgainstStatsmodels(t *testing.T) {
	type outcome struct{ Stat, P, Skew, Kurtosis float64 }
	var want struct {
		JarqueBera            outcome
		Lags5, Lags10, Lags20 map[string]outcome
	}
	if err := json.Unmarshal(fixture.Bytes(t, fixture.Shared(t, "reference/diagnostics.json")), &want); err != nil {
		t.Fatal(err)
	}
	_, returns := fixture.Index(t, "SP500")
	returns = returns[len(returns)-2000:]
	agree := func(name string, got Diagnostic, want outcome) {
		near(t, name, *got.Stat, want.Stat, 1e-6)
		near(t, name+"'s p", *got.P, want.P, 1e-6)
	}
	f := describe(returns)
	near(t, "skewness", f.Skewness, want.JarqueBera.Skew, 1e-6)
	near(t, "kurtosis", f.Kurtosis, want.JarqueBera.Kurtosis, 1e-6)
	agree("Jarque–Bera", f.JarqueBera, want.JarqueBera)
	agree("Ljung–Box", f.LjungBox, want.Lags10["ljungBox"])
	agree("Ljung–Box of squares", f.LjungBoxSquares, want.Lags10["ljungBoxSquares"])
	agree("ARCH-LM", f.ArchLM, want.Lags10["archLM"])
	agree("ARCH-LM about the mean", Describe(Sample{Values: returns, Centre: f.Mean, Alpha: 0.01}).ArchLM, want.Lags10["archLMDemeaned"])
	for lags, want := range map[int]map[string]outcome{5: want.Lags5, 20: want.Lags20} {
		agree("Ljung–Box", ljungBox(returns, lags), want["ljungBox"])
		agree("ARCH-LM", archLM(squared(returns), lags), want["archLM"])
	}
}

func TestAgainstThePlainFormulas(t *testing.T) {
	const n = 300
	x := fixture.Returns(3, n)
	f, variance := describe(x), stat.Moment(2, x, nil)
	skewness, kurtosis := stat.Moment(3, x, nil)/math.Pow(variance, 1.5), stat.Moment(4, x, nil)/(variance*variance)
	near(t, "sd", f.SD, stat.StdDev(x, nil), 1e-12)
	near(t, "skewness", f.Skewness, skewness, 1e-10)
	near(t, "kurtosis", f.Kurtosis, kurtosis, 1e-10)
	near(t, "Jarque–Bera", *f.JarqueBera.Stat, n*(skewness*skewness/6+(kurtosis-3)*(kurtosis-3)/24), 1e-10)
	near(t, "its p", *f.JarqueBera.P, math.Exp(-*f.JarqueBera.Stat/2), 1e-9)

	q := 0.0
	for lag := 1; lag <= 10; lag++ {
		rho := 0.0
		for day := lag; day < n; day++ {
			rho += (x[day] - f.Mean) * (x[day-lag] - f.Mean) / (n * variance)
		}
		near(t, "an autocorrelation", f.Autocorrelations.Values[lag-1], rho, 1e-9)
		q += n * (n + 2) * rho * rho / float64(n-lag)
	}
	near(t, "Ljung–Box", *f.LjungBox.Stat, q, 1e-9)
	near(t, "the band", f.Autocorrelations.Band, 1.959964/math.Sqrt(n), 1e-6)

	squares, design := squared(x), mat.NewDense(n-10, 11, nil)
	for row := range n - 10 {
		design.SetRow(row, append([]float64{1}, squares[row:row+10]...))
	}
	var slopes, fitted mat.VecDense
	if err := slopes.SolveVec(design, mat.NewVecDense(n-10, squares[10:])); err != nil {
		t.Fatal(err)
	}
	fitted.MulVec(design, &slopes)
	near(t, "ARCH-LM", *f.ArchLM.Stat, (n-10)*stat.RSquaredFrom(fitted.RawVector().Data, squares[10:], nil), 1e-9)
}

func TestTestsRejectIndependentNormalsOneTimeInTwenty(t *testing.T) {
	const samples = 400
	rejections := make([]int, 4)
	for seed := range uint64(samples) {
		f := Describe(Sample{Values: normals(seed, 500), Alpha: 0.01})
		for i, test := range []Diagnostic{f.JarqueBera, f.LjungBox, f.LjungBoxSquares, f.ArchLM} {
			if test.Rejects {
				rejections[i]++
			}
		}
	}
	if slices.Min(rejections) < 0.02*samples || slices.Max(rejections) > 0.08*samples {
		t.Errorf("%v rejections of %d", rejections, samples)
	}
}

func TestUnitsDontMatter(t *testing.T) {
	x := fixture.Returns(1, 500)
	want := describe(x)
	for _, unit := range []float64{1e-60, 1e48} {
		got := describe(floats.ScaleTo(make([]float64, len(x)), unit, x))
		near(t, "sd", got.SD, unit*want.SD, 1e-9)
		near(t, "Jarque–Bera", *got.JarqueBera.Stat, *want.JarqueBera.Stat, 1e-9)
		near(t, "ARCH-LM", *got.ArchLM.Stat, *want.ArchLM.Stat, 1e-9)
		if !slices.Equal(got.Histogram.Counts, want.Histogram.Counts) {
			t.Errorf("in units of %v the counts are %v, not %v", unit, got.Histogram.Counts, want.Histogram.Counts)
		}
	}
}

func TestHistogram(t *testing.T) {
	x := append(fixture.Returns(2, 2000), -40)
	h := describe(x).Histogram
	counted := h.Outside
	for bin, count := range h.Counts {
		counted += count
		if want := floats.Count(func(v float64) bool { return v >= h.Edges[bin] && v < h.Edges[bin+1] }, x); count != want {
			t.Errorf("bin %d counts %d of its %d values", bin, count, want)
		}
	}
	if counted != len(x) || h.Outside == 0 || h.Edges[0] < -10 {
		t.Errorf("%d of %d values counted, %d outside, from %v", counted, len(x), h.Outside, h.Edges[0])
	}
	for _, density := range [][]float64{h.Observed, h.Normal, h.Student} {
		near(t, "a density's area", integrate.Trapezoidal(h.X, density), 1, 0.01)
	}
}

func TestQQKeepsBothTailsWhole(t *testing.T) {
	for _, n := range []int{5, 150, 400, 401, 50_000} {
		x := normals(1, n)
		qq, tail := describe(x).QQ, min(n, 100)
		slices.Sort(x)
		points := len(qq.Observed)
		if points != min(n, 400) || !slices.Equal(qq.Observed[:tail], x[:tail]) || !slices.Equal(qq.Observed[points-tail:], x[n-tail:]) {
			t.Errorf("%d values give %d points, or not their tails", n, points)
		}
		if !slices.IsSorted(qq.Normal) || len(slices.Compact(slices.Clone(qq.Normal))) != points {
			t.Errorf("of %d values, some point comes twice or out of order", n)
		}
		if n > 10_000 && (!floats.EqualApprox(qq.Observed[20:380], qq.Normal[20:380], 0.05) || qq.Student[0] > 2*qq.Normal[0]) {
			t.Error("normal values leave the normal line, or the t distribution's tail is not heavier")
		}
	}
}

func TestWorst(t *testing.T) {
	x := fixture.Returns(4, 500)
	f := describe(x)
	for i, want := range slices.Sorted(slices.Values(x))[:10] {
		if got := f.Worst[i]; got.Value != want || x[got.Number-1] != want {
			t.Errorf("worst %d is %+v, want %v", i, got, want)
		}
	}
	near(t, "the chance", f.Worst[0].Chance, math.Erfc(-f.Min/f.SD/math.Sqrt2)/2, 1e-9)
}

func TestOddSamplesGiveNumbersOrReasons(t *testing.T) {
	peg := make([]float64, 300)
	peg[299] = -20
	gains := normals(1, 100)
	floats.AddConst(50, gains)
	for name, c := range map[string]struct {
		values    []float64
		undefined int
	}{
		"two values":     {[]float64{1, -2}, 4},
		"twenty values":  {normals(1, 20), 3},
		"thirty values":  {normals(1, 30), 1},
		"one size":       {slices.Repeat([]float64{1, -1}, 100), 2},
		"a broken peg":   {peg, 1},
		"only gains":     {gains, 0},
		"thinly traded":  {fixture.ThinReturns(1, 500), 0},
		"a long history": {fixture.Returns(1, 50_000), 0},
	} {
		f := describe(c.values)
		text, err := json.Marshal(f)
		if err != nil || len(text) > 60_000 || strings.Contains(string(text), "%!") {
			t.Errorf("%s: %d bytes, %v, %+v", name, len(text), err, f.Meanings)
		}
		undefined := 0
		for _, test := range []Diagnostic{f.JarqueBera, f.LjungBox, f.LjungBoxSquares, f.ArchLM} {
			if test.P == nil && test.Why != "" {
				undefined++
			}
		}
		if undefined != c.undefined {
			t.Errorf("%s: %d tests say why they are undefined, want %d", name, undefined, c.undefined)
		}
		for field, sentence := range reflect.ValueOf(f.Meanings).Fields() {
			if !strings.HasSuffix(sentence.String(), ".") || strings.Contains(sentence.String(), "NaN") ||
				strings.Contains(sentence.String(), "Inf") {
				t.Errorf("%s: %s means %q", name, field.Name, sentence)
			}
		}
	}
}

func TestMeaningsFollowTheData(t *testing.T) {
	calm := describe(normals(2, 2000)).Meanings
	says(t, calm.Moments, "is 3. The difference is not significant")
	says(t, calm.Quantile, "The two methods agree")
	says(t, calm.JarqueBera, "could be normal")
	says(t, calm.LjungBox, "no significant autocorrelation")
	says(t, calm.Squares, "do not clearly follow")
	says(t, calm.ArchLM, "may not improve VaR")

	_, pound := fixture.Sample(t, "USD_per_GBP")
	volatile := describe(pound).Meanings
	says(t, volatile.Values, "understates it in volatile periods")
	says(t, volatile.Moments, "tails are heavy")
	says(t, volatile.Moments, "skewness is negative")
	says(t, volatile.Histogram, "about 17.5 of these returns")
	says(t, volatile.Quantile, "The 99% VaR is a loss of 1.")
	says(t, volatile.Quantile, "understates")
	says(t, volatile.Worst, "The worst day had a return of −8.17%. Under a normal distribution, that would happen less than once in a billion days")
	says(t, volatile.JarqueBera, "not normal")
	says(t, volatile.Squares, "VaR should rise")
	says(t, volatile.LjungBoxSquares, "exceeded in clusters")

	// A moving average with equal weights has ρ_1 = ½, so ten steps spread √1.9 times as far.
	shocks := normals(3, 40_001)
	trending := Describe(Sample{Values: floats.AddTo(make([]float64, 40_000), shocks[1:], shocks[:40_000]), Alpha: 0.01, Step: "week",
		Residuals: true})
	near(t, "the spread of a sum", sumSpread(trending.Autocorrelations.Values, 10), math.Sqrt(1.9), 0.02)
	says(t, trending.Meanings.Autocorrelations, "over 10 weeks would be 1.3")
	says(t, trending.Meanings.LjungBox, "The residuals are autocorrelated")
}

func TestOutlineKeepsTheExtremes(t *testing.T) {
	x := fixture.Returns(1, 50_000)
	kept := Outline(x, 1000)
	for _, i := range []int{0, floats.MinIdx(x), floats.MaxIdx(x), len(x) - 1} {
		if !slices.Contains(kept, i) {
			t.Errorf("value %d is left out", i)
		}
	}
	if len(kept) > 1002 || !slices.IsSorted(kept) || len(Outline(x[:1000], 1000)) != 1000 {
		t.Errorf("%d values kept, or out of order, or a short series cut", len(kept))
	}
}

func TestDrawdown(t *testing.T) {
	levels := []float64{100, 90, 120, 110, 115, 60, 300, 200}
	says(t, Drawdown(levels, "week", false), "50.0%, over 3 weeks")
	says(t, Drawdown(levels, "week", true), "was 100, in a single week")
	says(t, Drawdown([]float64{1, 1, 2}, "day", false), "never fell")
}
