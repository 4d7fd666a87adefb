package escaviar

import (
	"fmt"
	"math"
	"testing"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
)

type model struct {
	form Form
	spec caviar.Spec
}

var models = []model{{Add, caviar.SAV}, {Add, caviar.AS}, {Mult, caviar.SAV}, {Mult, caviar.AS}}

func (m model) String() string {
	return fmt.Sprintf("ES-CAViaR-%s-%v", [...]string{Add: "Add", Mult: "Mult"}[m.form], m.spec)
}

// allowance is how far above the best known score a fit may be. Add's score jumps.
func (m model) allowance() float64 { return [...]float64{Add: 3, Mult: 0.1}[m.form] }

func quantileFit(t testing.TB, spec caviar.Spec, window []float64, level, maxPersistence float64) caviar.Fit {
	t.Helper()
	fits, err := caviar.NewFitter(spec, []float64{level}, maxPersistence).Fit(window)
	if err != nil {
		t.Fatal(err)
	}
	return fits[0]
}

func plainScore(level, r, q, es float64) float64 {
	return -math.Log((level-1)/es) - max(level*(r-q), (level-1)*(r-q))/(level*es)
}

// mustFit fits a window, and checks that the fit's path gives its loss.
func mustFit(t testing.TB, f *Fitter, window []float64, start caviar.Fit) Fit {
	t.Helper()
	fit, err := f.Fit(window, start)
	if err != nil {
		t.Fatal(err)
	}
	vars, ess := fit.Path(window)
	loss := 0.0
	for i, r := range window {
		if !(ess[i] <= vars[i] && ess[i] < 0) {
			t.Fatalf("%v: day %d has VaR %v and ES %v", fit.Params, i, vars[i], ess[i])
		}
		loss += plainScore(start.Level, r, vars[i], ess[i])
	}
	if !(math.Abs(loss-fit.Loss) <= 1e-9*float64(len(window))) {
		t.Fatalf("%v: loss %v, but its path gives %v", fit.Params, fit.Loss, loss)
	}
	return fit
}

func (m model) coldFit(t testing.TB, window []float64, level, maxPersistence float64) Fit {
	t.Helper()
	return mustFit(t, NewFitter(m.form, maxPersistence), window, quantileFit(t, m.spec, window, level, maxPersistence))
}

func TestReachesReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, best := fixture.Reference(t, index)
		for _, m := range models {
			above := m.coldFit(t, window, 0.025, caviar.DefaultCap).Loss - best[m.String()].Objective
			t.Logf("%s %v: %+.4f", index, m, above)
			if above > m.allowance() {
				t.Errorf("%s %v: %v above the reference", index, m, above)
			}
		}
	}
}
