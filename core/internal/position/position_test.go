package position

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/series"
)

// asset has value(day) on each of n days, step apart, but those skipped.
func asset(name string, kind series.Kind, n, step int, value func(day int) float64, skipped ...int) Asset {
	p := Asset{Name: name, Series: series.Series{Kind: kind}}
	for day := 0; day < n*step; day += step {
		if !slices.Contains(skipped, day) {
			p.Series.Times, p.Series.Values = append(p.Series.Times, int64(day)*86_400), append(p.Series.Values, value(day))
		}
	}
	return p
}

func growing(day int) float64 { return math.Pow(1.01, float64(day)) }
func two(int) float64         { return 2 }

func undated(p Asset) Asset {
	p.Series.Times = nil
	return p
}

func TestReturnsRunBetweenTheCommonDates(t *testing.T) {
	assets := []Asset{asset("A", series.Prices, 30, 1, growing, 5, 6), asset("B", series.Percent, 25, 1, two, 0)}
	p, err := New(assets, Rules{Weights: []float64{0.5, -1}, Simple: true})
	if err != nil {
		t.Fatal(err)
	}
	want := []float64{-1.5, -1.5, -1.5, 0.5*3.0301 - 6.1208, -1.5}
	if len(p.Returns) != 21 || !floats.EqualApprox(p.Returns[:5], want, 1e-12) || p.Date(0) != "1970-01-03" || p.Date(3) != "1970-01-08" || !p.Sample().Short() {
		t.Errorf("got %v from %s", p.Returns, p.Date(0))
	}
	for _, words := range []string{"Dates lost: 6 from A, 2 from B.", "not converted", "add up to -0.5"} {
		if !strings.Contains(strings.Join(p.Notes, " "), words) {
			t.Errorf("the notes %q lack %q", p.Notes, words)
		}
	}
	logs, _ := New(assets, Rules{Weights: []float64{0, 1}})
	if !floats.EqualApprox(logs.Returns[2:5], []float64{2, 6, 2}, 1e-12) {
		t.Errorf("log returns should add over the gap, but are %v", logs.Returns)
	}
}

func TestMoneyAddsAndUndatedColumnsMatchByRow(t *testing.T) {
	money, err := New([]Asset{asset("A", series.Money, 20, 1, two, 1), asset("B", series.MoneyLosses, 20, 1, two)}, Rules{Weights: []float64{3, 1}, Simple: true})
	if err != nil || !slices.Equal(money.Returns[:3], []float64{4, 2, 4}) || money.Over([]float64{50, 50}) != 100 {
		t.Errorf("got %+v, %v", money, err)
	}
	holed := undated(asset("B", series.Prices, 20, 1, growing))
	holed.Series.Values[1] = 0
	rows, err := New([]Asset{undated(asset("A", series.Prices, 20, 1, two)), holed}, Rules{Weights: []float64{0, 1}, Simple: true, OneTable: true})
	if err != nil || !floats.EqualApprox(rows.Returns[:2], []float64{2.01, 1}, 1e-12) || rows.Date(0) != "" {
		t.Errorf("got %+v, %v", rows, err)
	}
}

func TestRefusals(t *testing.T) {
	a, equal := asset("A", series.Prices, 400, 1, growing), Rules{Weights: []float64{1, 1}}
	late := asset("B", series.Prices, 800, 1, growing)
	late.Series.Times, late.Series.Values = late.Series.Times[395:], late.Series.Values[395:]
	for words, c := range map[string]struct {
		assets []Asset
		rules  Rules
	}{
		"limit of 200":                     {slices.Repeat([]Asset{a}, 201), Rules{Weights: make([]float64, 201)}},
		"without weights":                  {[]Asset{a, a}, Rules{}},
		"2 weights were given for 1":       {[]Asset{a}, equal},
		"all zero":                         {[]Asset{a, a}, Rules{Weights: []float64{0, 0}}},
		"too large":                        {[]Asset{a}, Rules{Weights: []float64{math.NaN()}}},
		"too few dates in common (5)":      {[]Asset{a, late}, equal},
		"A is daily and B is monthly":      {[]Asset{a, asset("B", series.Prices, 13, 30, growing)}, equal},
		"A is daily and B is less often":   {[]Asset{a, asset("B", series.Prices, 40, 91, growing)}, equal},
		"cannot be added":                  {[]Asset{a, asset("B", series.Money, 400, 1, two)}, equal},
		"A has no dates":                   {[]Asset{undated(a), undated(a)}, equal},
		"no log return; use simple return": {[]Asset{a}, Rules{Weights: []float64{-200}}},
	} {
		if _, err := New(c.assets, c.rules); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}

func TestSimpleReturnsCompoundAndLogReturnsAdd(t *testing.T) {
	simple, log := &Position{simple: true}, &Position{}
	if got := []float64{simple.Over([]float64{10, -20}), log.Over([]float64{10, -20}), simple.Over([]float64{-150, -150})}; !slices.Equal(got, []float64{-12, -10, -150}) {
		t.Errorf("got %v", got)
	}
}

func normalFuture(random *dist.Random, returns []float64) bool {
	dist.Normal{}.Draw(random, returns)
	return true
}

func TestMonteCarloErrorsAreTheSpreadOverSeeds(t *testing.T) {
	var vars, ess, varErrors, esErrors []float64
	for seed := range uint64(200) {
		s, _ := new(Position).Simulate(Simulation{Steps: 1, Draws: 2000, Alpha: 0.05, Seed: seed}, normalFuture, -2)
		vars, ess, varErrors, esErrors = append(vars, s.VaR), append(ess, s.ES), append(varErrors, s.VaRError), append(esErrors, s.ESError)
	}
	if got := []float64{stat.Mean(vars, nil), stat.Mean(ess, nil)}; !floats.EqualApprox(got, []float64{-1.6449, -2.0627}, 0.01) {
		t.Errorf("the normal's tail came out as %v", got)
	}
	if got := []float64{stat.Mean(varErrors, nil) / stat.StdDev(vars, nil), stat.Mean(esErrors, nil) / stat.StdDev(ess, nil)}; !floats.EqualApprox(got, []float64{1, 1}, 0.15) {
		t.Errorf("the errors are %v times the spread", got)
	}
}

func TestBadPathsEndASimulation(t *testing.T) {
	for _, c := range []struct {
		r    float64
		ok   bool
		want error
	}{{-1, false, ErrNoLoss}, {math.NaN(), true, ErrExploded}, {math.Inf(-1), true, ErrExploded}, {-21, true, ErrExploded}, {-19, true, nil}} {
		future := func(_ *dist.Random, returns []float64) bool { returns[0] = c.r; return c.ok }
		if _, err := new(Position).Simulate(Simulation{Steps: 1, Draws: 100, Alpha: 0.1}, future, -2); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func BenchmarkAlign(b *testing.B) {
	for _, count := range []int{5, 50} {
		assets := slices.Repeat([]Asset{asset("A", series.Prices, 5000, 1, growing)}, count)
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				if _, err := New(assets, Rules{Weights: slices.Repeat([]float64{1}, count), Simple: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
