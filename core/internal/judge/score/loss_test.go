package score

import (
	"math"
	"testing"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.10g, want %.10g ± %g", name, got, want, tolerance)
	}
}

func TestLossesByHand(t *testing.T) {
	near(t, "quantile loss above VaR", Quantile(1, -2, 0.025), 0.075, 1e-15)
	near(t, "quantile loss below VaR", Quantile(-4, -2, 0.025), 1.95, 1e-15)
	near(t, "quantile loss at VaR", Quantile(-2, -2, 0.025), 0, 0)
	near(t, "joint loss above VaR", Joint(1, -2, -3, 0.025), math.Log(3/0.975)+1, 1e-14)
	near(t, "joint loss below VaR", Joint(-4, -2, -3, 0.025), math.Log(3/0.975)+26, 1e-13)
}

func TestAnESThatIsNoLossScoresWorst(t *testing.T) {
	for _, es := range []float64{0, 1, math.NaN()} {
		if got := Joint(0, 0, es, 0.025); !math.IsInf(got, 1) {
			t.Errorf("ES %v: got %v", es, got)
		}
	}
}

func TestFZ0DiffersFromTheJointLossByAKnownTerm(t *testing.T) {
	const q, es, alpha = -2.0, -3.0, 0.025
	for _, r := range []float64{-5, -2, 1} {
		near(t, "FZ0", FZ0(r, q, es, alpha), Joint(r, q, es, alpha)-(1-math.Log(1-alpha)-r/es), 1e-12)
	}
}
