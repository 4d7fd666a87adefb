package solve

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func solved(t *testing.T, problem interface{ Solve() (*Solution, error) }) *Solution {
	t.Helper()
	s, err := problem.Solve()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

func says(t *testing.T, s *Solution, texts ...string) {
	t.Helper()
	all, err := json.Marshal(s)
	for _, text := range texts {
		if !strings.Contains(string(all), text) || strings.Contains(string(all), "%!") {
			t.Errorf("no %q in %s (error %v)", text, all, err)
		}
	}
}

func TestTwoCurrenciesOfTheTextbook(t *testing.T) {
	s := solved(t, Portfolio{Amounts: []float64{2e6, 1e6}, SD: []float64{5, 12}, Alpha: 0.05, Horizon: 1})
	near(t, "VaR", s.VaR, -256_934, 1)
	near(t, "ES", s.ES, -2.062713*math.Hypot(100_000, 120_000), 0.1)
	near(t, "the first component", *s.Parts[0].ComponentVaR, -105_301, 1)
	near(t, "the second component", *s.Parts[1].ComponentVaR, -151_633, 1)
	near(t, "the first alone", s.Parts[0].StandAloneVaR, -164_485, 1)
	says(t, s, "100,000² + 120,000² + 2 × 0 × 100,000 × 120,000 = 24,400,000,000")
	says(t, s, "VaR = z × σ = −1.64485 × 156,205 = −256,934", "uncorrelated")
}

func TestYearlyFiguresHorizonAndStudent(t *testing.T) {
	p := Portfolio{Amounts: []float64{-1000}, SD: []float64{20}, Means: []float64{10}, DaysPerYear: 250, Nu: 5, Alpha: 0.01, Horizon: 10}
	s := solved(t, p)
	// Tables give 3.36493 for t, and 4.45243 for the mean beyond it.
	near(t, "VaR", s.VaR, -4-40*3.36493*math.Sqrt(0.6), 1e-3)
	near(t, "ES", s.ES, -4-40*4.45243*math.Sqrt(0.6), 1e-3)
	says(t, s, "0.2 × √(10 ÷ 250) = 0.04", "0.1 × (10 ÷ 250) = 0.004", "−3.36493 × √((5 − 2) ÷ 5)")
}

func TestMarginalVaRIsTheSlopeAndComponentsAddUp(t *testing.T) {
	p := Portfolio{
		Amounts: []float64{300, -120, 80}, SD: []float64{1, 2.5, 4}, Means: []float64{0.1, 0.2, -0.1},
		Correlations: []float64{0.6, -0.2, 0.1}, Nu: 6, Alpha: 0.025, Horizon: 5,
	}
	s := solved(t, p)
	quantile, _ := p.errors().Tail(p.Alpha)
	variance := 9 + 9 + 3.2*3.2 + 2*(0.6*3*-3-0.2*3*3.2+0.1*-3*3.2)
	near(t, "VaR", s.VaR, 5*(0.3-0.24-0.08)+quantile*math.Sqrt(5*variance), 1e-9)
	var sum RiskInMoney
	for i, asset := range s.Parts {
		moved := p
		moved.Amounts = slices.Clone(p.Amounts)
		moved.Amounts[i] += 1e-4
		near(t, "marginal VaR", *asset.MarginalVaR, (solved(t, moved).VaR-s.VaR)/1e-4, 1e-6)
		sum.VaR += *asset.ComponentVaR
		sum.ES += *asset.ComponentES
	}
	near(t, "the components of VaR", sum.VaR, s.VaR, 1e-9)
	near(t, "the components of ES", sum.ES, s.ES, 1e-9)
}

func TestAPerfectHedgeHasNoMarginalVaR(t *testing.T) {
	s := solved(t, Portfolio{Amounts: []float64{30, -70}, SD: []float64{7, 3}, Correlations: []float64{1}, Alpha: 0.05, Horizon: 1})
	says(t, s, `"var":0,`, `"marginalVar":null`, "no variance")
}

func TestCorrelationsAreRefusedJustWhenAnEigenvalueIsNegative(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 2000 {
		// Cosines between vectors are possible, however few their dimensions. Half the trials then move one.
		n, dimensions := 3+random.IntN(5), 1+random.IntN(7)
		var vectors [][]float64
		for range n {
			vector := make([]float64, dimensions)
			for k := range vector {
				vector[k] = random.NormFloat64()
			}
			floats.Scale(1/floats.Norm(vector, 2), vector)
			vectors = append(vectors, vector)
		}
		matrix := mat.NewSymDense(n, nil)
		var triangle []float64
		for i := range n {
			matrix.SetSym(i, i, 1)
			for j := i + 1; j < n; j++ {
				correlation := max(-1, min(1, floats.Dot(vectors[i], vectors[j])))
				if trial%2 == 1 && i == 0 && j == 2 {
					correlation = 2*random.Float64() - 1
				}
				matrix.SetSym(i, j, correlation)
				triangle = append(triangle, correlation)
			}
		}
		var eigen mat.EigenSym
		eigen.Factorize(matrix, false)
		least := eigen.Values(nil)[0]
		_, err := correlationMatrix(n, triangle)
		if err != nil && least > -1e-12 || err == nil && least < -1e-6 {
			t.Fatalf("%v has the eigenvalue %g, and the error %v", triangle, least, err)
		}
	}
}

var loan = Gamble{Outcomes: []float64{1, -10, -1}, Chances: []float64{0.94, 0.04, 0.02}, Copies: 2, Alpha: 0.05}

func TestTwoLoansWhereVaRFailsToDiversify(t *testing.T) {
	s := solved(t, loan)
	near(t, "one copy's VaR", s.ByCopies[0].VaR, -1, 0)
	near(t, "one copy's ES", s.ByCopies[0].ES, -8.2, 1e-12)
	near(t, "VaR", s.VaR, -9, 0)
	near(t, "ES", s.ES, -9.416, 1e-12)
	says(t, s, "VaR is not subadditive", "(0.04 × (−10) + (0.05 − 0.04) × (−1)) ÷ 0.05 = −8.2")
	says(t, s, "−10 + 1 = −9", "2 × 0.04 × 0.94 = 0.0752")
}

func TestChancesThatFillTheTailExactly(t *testing.T) {
	s := solved(t, Gamble{Outcomes: []float64{-9, -3, -2, 5}, Chances: []float64{0, 0.01, 0.06, 0.93}, Copies: 1, Alpha: 0.07})
	near(t, "VaR", s.VaR, -2, 0)
	says(t, s, "exactly 7% at the outcome −2", "a VaR of 5.")
	if notes := solved(t, loan).Notes; len(notes) > 0 {
		t.Errorf("there is no tie, but the notes say %q", notes)
	}
}

func TestManyBondsFollowTheBinomialDistribution(t *testing.T) {
	s := solved(t, Gamble{Outcomes: []float64{-1, 0.05}, Chances: []float64{0.02, 0.98}, Copies: MaxCopies, Alpha: 0.05})
	// The 95% quantile of the defaults is 5 of 100, and 28 of 1,000.
	near(t, "VaR of 100", s.ByCopies[99].VaR, 5-1.05*5, 1e-9)
	near(t, "VaR of 1,000", s.VaR, 50-1.05*28, 1e-9)
	for _, row := range s.ByCopies {
		if row.ES < row.Undiversified.ES-1e-9 || row.FailsToDiversify != (row.Copies > 2) {
			t.Fatalf("got %+v", row)
		}
	}
	says(t, solved(t, Gamble{loan.Outcomes, loan.Chances, 40, 0.05}), "VaR is subadditive", "It is not subadditive for 2 to ")
}

func TestProblemsThatAreRefused(t *testing.T) {
	three, roots := []float64{1, 1, 1}, []float64{-1, math.Sqrt2, math.Pi, math.E, math.Ln2}
	for want, problem := range map[string]interface{ Solve() (*Solution, error) }{
		"assets 2 and 3 must be from 0.62 to 1, not −0.9": Portfolio{Amounts: three, SD: three, Correlations: []float64{0.9, 0.9, -0.9}},
		"assets 2 and 3 must be 0.5, not 0.4":             Portfolio{Amounts: three, SD: three, Correlations: []float64{1, 0.5, 0.4}},
		"assets 1 and 3 is 30":                            Portfolio{Amounts: three, SD: three, Correlations: []float64{0, 30, 0}},
		"give 3 correlations, not 1":                      Portfolio{Amounts: three, SD: three, Correlations: []float64{0.5}},
		"3 amounts and 2 standard deviations":             Portfolio{Amounts: three, SD: three[:2]},
		"3 amounts and 1 mean":                            Portfolio{Amounts: three, SD: three, Means: three[:1]},
		"asset 2 is negative":                             Portfolio{Amounts: three, SD: []float64{1, -1, 1}},
		"amount 1 is NaN":                                 Portfolio{Amounts: []float64{math.NaN()}, SD: three[:1]},
		"add up to 90%":                                   Gamble{three, []float64{0.3, 0.3, 0.3}, 1, 0.05},
		"such as 0.04 for 4%":                             Gamble{three, []float64{4, 2, 94}, 1, 0.05},
		"outcome 2 is −10%":                               Gamble{three, []float64{0.6, -0.1, 0.5}, 1, 0.05},
		"outcomes (3) and of probabilities (1)":           Gamble{three, three[:1], 1, 0.05},
		"too many different sums; take at most":           Gamble{roots, slices.Repeat([]float64{0.2}, 5), 1000, 0.05},
	} {
		if _, err := problem.Solve(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheStepsOfAnyProblemGiveItsAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(count int, choices ...float64) (values []float64) {
		for range count {
			values = append(values, choices[random.IntN(len(choices))])
		}
		return values
	}
	for range 300 {
		n := []int{1, 2, 3, 6, 14}[random.IntN(5)]
		portfolio := Portfolio{
			Amounts: draw(n, 2e9, -2e9, 1e6, 0, -35), SD: draw(n, 0, 1, 3.3), Means: draw(n*random.IntN(2), 0, 0.1, -2),
			Correlations: slices.Repeat(draw(1, 0, 0.3, 1), n*(n-1)/2),
			DaysPerYear:  252 * random.IntN(2), Nu: 5 * float64(random.IntN(2)), Alpha: 0.01, Horizon: 1 + 9*random.IntN(2),
		}
		gamble := Gamble{draw(n, -3e9, -1.1, 0, 7, 3e9), slices.Repeat([]float64{1 / float64(n)}, n), 1 + random.IntN(6), draw(1, 0.01, 0.5)[0]}
		for _, problem := range []interface{ Solve() (*Solution, error) }{portfolio, gamble} {
			if s := solved(t, problem); len(s.Steps) == 0 || strings.Contains(fmt.Sprint(s.Steps), "NaN") {
				t.Errorf("%+v has the notes %q and the steps %v", problem, s.Notes, s.Steps)
			}
		}
	}
}
