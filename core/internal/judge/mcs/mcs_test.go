package mcs

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
)

// simulate draws losses with a shared heavy-tailed part, and autocorrelated noise
// whose size differs by model. A model's expected loss is 2 plus its handicap.
func simulate(seed uint64, days int, handicaps ...float64) [][]float64 {
	random := rand.New(rand.NewPCG(seed, 2))
	shared := fixture.Returns(seed, days)
	losses := make([][]float64, len(handicaps))
	for i, handicap := range handicaps {
		noise := 0.0
		for _, common := range shared {
			noise = 0.3*noise + float64(2+i%3)/3*random.NormFloat64()
			losses[i] = append(losses[i], 2+handicap+common+noise)
		}
	}
	return losses
}

func mustRun(t testing.TB, losses [][]float64, options Options) []PValues {
	t.Helper()
	result, err := Run(losses, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func shifted(daily []float64, by float64) []float64 {
	daily = slices.Clone(daily)
	floats.AddConst(by, daily)
	return daily
}

func TestCoverageAndPower(t *testing.T) {
	const runs = 600 // a standard error of 0.018
	for name, pick := range map[string]func(PValues) float64{
		"R":  func(p PValues) float64 { return p.R },
		"SQ": func(p PValues) float64 { return p.SQ },
	} {
		stays := func(p PValues) bool { return pick(p) >= 0.25 }
		var covered, cleared float64
		for seed := range uint64(runs) {
			p := mustRun(t, simulate(seed, 2000, 0, 0, 0, 0, 0.25, 0.25), Options{Resamples: 300, Seed: seed})
			if !slices.ContainsFunc(p[:4], func(p PValues) bool { return !stays(p) }) {
				covered += 1.0 / runs
			}
			if !slices.ContainsFunc(p[4:], stays) {
				cleared += 1.0 / runs
			}
		}
		t.Logf("%s keeps all four best models in %.3f of runs, and drops both worse ones in %.3f", name, covered, cleared)
		if math.Abs(covered-0.75) > 0.055 || cleared < 0.98 {
			t.Errorf("%s: want coverage near 0.75 and power near 1", name)
		}
	}
}

func TestBlocksHaveTheMeanLengthAndStartAnywhere(t *testing.T) {
	const draws, days = 100_000, 1000
	for _, block := range []int{1, 2, 44} {
		draw := newBlocks(days, Options{Block: block})
		var starts, lengths float64
		for range draws {
			start, length := draw.next(days)
			starts, lengths = starts+float64(start)/draws, lengths+float64(length)/draws
		}
		if math.Abs(lengths/float64(block)-1) > 0.01 || math.Abs(starts-499.5) > 3 {
			t.Errorf("blocks of %d: mean length %v, mean start %v", block, lengths, starts)
		}
	}
}

func TestOrderScaleAndCopiesChangeNothing(t *testing.T) {
	options := Options{Resamples: 500, Seed: 1}
	for seed := range uint64(30) {
		losses := simulate(seed, 150, 0, 0.1, 0.2, 0.3)
		want := mustRun(t, losses, options)
		losses = append(losses, slices.Clone(losses[0]), shifted(losses[1], 1e-9), shifted(losses[3], -1e-13))
		want = append(want, want[0], want[1], want[3])
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(losses), func(i, j int) {
			losses[i], losses[j], want[i], want[j] = losses[j], losses[i], want[j], want[i]
		})
		for _, daily := range losses {
			floats.Scale([]float64{1, 1e-200, 1e200}[seed%3], daily)
		}
		if got := mustRun(t, losses, options); !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestDefaults(t *testing.T) {
	losses := simulate(1, 120, 0, 0, 0.1)
	got := mustRun(t, losses, Options{})
	if want := mustRun(t, losses, Options{Resamples: 5000, Block: 10}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if slices.Equal(got, mustRun(t, losses, Options{Seed: 1})) {
		t.Error("the seed has no effect")
	}
}

func TestLossesWithoutChanceVariation(t *testing.T) {
	daily, zeros := fixture.Returns(1, 400), make([]float64, 400)
	in, out := PValues{1, 1}, PValues{0, 0}
	for name, c := range map[string]struct {
		losses [][]float64
		want   []PValues
	}{
		"one model on one day":  {[][]float64{{3}}, []PValues{in}},
		"twins on one day":      {[][]float64{{3}, {3}}, []PValues{in, in}},
		"all zero":              {[][]float64{zeros, zeros}, []PValues{in, in}},
		"constant losses":       {[][]float64{shifted(zeros, 0.1), zeros}, []PValues{out, in}},
		"constant differences":  {[][]float64{shifted(daily, 1), daily, shifted(daily, 2), daily}, []PValues{out, in, out, in}},
		"a tiny but steady gap": {[][]float64{shifted(daily, 1e-6), daily}, []PValues{out, in}},
	} {
		if got := mustRun(t, c.losses, Options{}); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// A resample holds the one differing day about Poisson(1) times, and reaches the
// observed statistic unless it holds it exactly once.
func TestOneDifferingDayDropsNoModel(t *testing.T) {
	for _, gap := range []float64{1e-3, 0.7, 1e12} {
		daily := fixture.Returns(1, 400)
		other := slices.Clone(daily)
		other[17] += gap
		if p := mustRun(t, [][]float64{other, daily}, Options{Block: 1})[0]; math.Abs(p.R-(1-1/math.E)) > 0.02 || p.SQ != p.R {
			t.Errorf("a gap of %v: got %v", gap, p)
		}
	}
}

func TestManyModels(t *testing.T) {
	handicaps := slices.Repeat([]float64{1}, 250)
	handicaps[77] = 0
	for i, p := range mustRun(t, simulate(1, 400, handicaps...), Options{Resamples: 500}) {
		if (min(p.R, p.SQ) >= 0.25) != (i == 77) {
			t.Errorf("model %d: got %v", i, p)
		}
	}
}

func TestUndefinedSetsSayWhy(t *testing.T) {
	two := simulate(1, 50, 0, 0)
	for want, c := range map[string]struct {
		losses  [][]float64
		options Options
	}{
		"no models":        {},
		"at least 10 days": {losses: [][]float64{{1}, {2}}},
		"the same days":    {losses: [][]float64{two[0], two[1][1:]}},
		"not finite":       {losses: [][]float64{two[0], shifted(two[1], math.NaN())}},
		"negative":         {two, Options{Resamples: -1}},
		"use at most 25":   {two, Options{Block: 26}},
		"can use at most":  {two, Options{Resamples: math.MaxInt}},
	} {
		if _, err := Run(c.losses, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a sentence with %q", err, want)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	for _, models := range []int{40, 250} {
		losses := simulate(1, 2000, make([]float64, models)...)
		b.Run(fmt.Sprint(models, " models"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				mustRun(b, losses, Options{})
			}
		})
	}
}
