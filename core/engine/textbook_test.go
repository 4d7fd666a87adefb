package engine

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/lists"
)

func index(t *testing.T, name string) Input {
	input := readInput(t, fixture.Shared(t, "data/indices/"+name+".csv"))
	input.Name = name
	return input
}

func TestEVTAgreesWithEvd(t *testing.T) {
	var want struct {
		Threshold, Xi, Beta, NegLogLik float64
		Levels                         []struct{ Alpha, VaR, ES float64 }
	}
	readReference(t, "gpd.json", &want)
	for _, level := range want.Levels {
		m := mustFit(t, index(t, "SP500"), Options{Models: List[string]{"EVT"}, Alpha: &level.Alpha}).Models[0]
		ratios := floats.DivTo(make([]float64, 6), append(m.Params, *m.Objective, m.VaR, m.ES),
			[]float64{want.Xi, want.Beta, -want.Threshold, want.NegLogLik, level.VaR, level.ES})
		if floats.Min(ratios) < 0.999 || floats.Max(ratios) > 1.001 {
			t.Errorf("at %v, ours over evd's are %v", level.Alpha, ratios)
		}
	}
}

func TestGARCHAgreesWithArch(t *testing.T) {
	type reference struct {
		LogLik   float64
		RobustSe map[string]float64
		TenDay   []struct{ Alpha, VaR, ES, VaRMcSe, ESMcSe float64 }
	}
	var file struct {
		Normal reference `json:"GARCH-Normal"`
		GJR    reference `json:"GJR-GARCH-t"`
	}
	readReference(t, "garch-horizon.json", &file)
	fits := mustFit(t, index(t, "SP500"), Options{Models: List[string]{"GARCH-Normal", "GJR-GARCH-t"}, Horizon: new(10)}).Models
	for i, want := range []reference{file.Normal, file.GJR} {
		m, tail := fits[i], want.TenDay[1]
		if !near(m.VaR, tail.VaR, 0.03) || !near(m.ES, tail.ES, 0.03) || math.Abs(*m.LogLikelihood-want.LogLik) > 0.2 {
			t.Errorf("%s: %v and %v, log-likelihood %v; want %+v", m.Name, m.VaR, m.ES, *m.LogLikelihood, want)
		}
	}
	for i, name := range []string{"omega", "alpha[1]", "beta[1]"} {
		if got := *fits[0].StandardErrors[i]; !near(got, file.Normal.RobustSe[name], 0.1) {
			t.Errorf("%s has the standard error %v, want %v", name, got, file.Normal.RobustSe[name])
		}
	}
	if gjr := fits[1]; gjr.StandardErrors[1] != nil || !strings.Contains(gjr.WhyNoErrors, "alpha: on a bound") {
		t.Errorf("GJR's alpha is zero here, but the fit says %q", gjr.WhyNoErrors)
	}
}

func TestFilteredModelsAreThePlainOnesOnResiduals(t *testing.T) {
	returns := fixture.Returns(1, 600)
	for filtered, parts := range map[string][2]string{"FHS-EWMA": {"EWMA-Normal", "Historical"}, "FHS-GJR": {"GJR-GARCH-t", "Historical"}, "EVT-GJR": {"GJR-GARCH-t", "EVT"}} {
		options := Options{Models: List[string]{parts[0], filtered}, Lambda: new(0.97), Quantile: "interpolated", Paths: true}
		both := mustFit(t, daily(returns), options)
		// VaR is a fixed multiple of σ, so it standardises as well.
		residuals := floats.DivTo(make([]float64, 600), returns, both.Paths.VaR)
		floats.Scale(both.Models[0].VaR, residuals)
		options.Models = parts[1:]
		if got, want := both.Models[1], mustFit(t, daily(residuals), options).Models[0]; !near(got.VaR, want.VaR, 1e-6) ||
			!near(got.ES, want.ES, 1e-6) {
			t.Errorf("%s gives %v and %v, want %v and %v", filtered, got.VaR, got.ES, want.VaR, want.ES)
		}
	}
}

func TestEachLambdaReachesItsOwnModel(t *testing.T) {
	returns := fixture.Returns(2, 300)
	variance := floats.Dot(returns, returns) / 300
	for _, r := range returns {
		variance = 0.97*variance + 0.03*r*r
	}
	options := Options{Models: List[string]{"EWMA-Normal", "Historical-Age", "Historical"}, Lambda: new(0.97)}
	fits := mustFit(t, daily(returns), options).Models
	if !near(fits[0].VaR, -1.959963985*math.Sqrt(variance), 1e-9) || fits[1].Params[0] != 0.98 ||
		!strings.Contains(fits[1].Warnings[0], "age lambda") {
		t.Errorf("EWMA gives %v, and Historical-Age %+v", fits[0].VaR, fits[1])
	}
	options.AgeLambda = new(1.0)
	if fits = mustFit(t, daily(returns), options).Models; fits[1].VaR != fits[2].VaR {
		t.Errorf("without decay Historical-Age gives %v, and Historical %v", fits[1].VaR, fits[2].VaR)
	}
}

func TestLikelihoodFitsReportTheirCriteria(t *testing.T) {
	counts := map[string][2]float64{"Normal": {1, 500}, "Student-t": {2, 500}, "GARCH-Normal": {3, 500}, "FHS-GJR": {5, 500},
		"EVT": {2, 50}, "EVT-GJR": {2, 50}}
	returns := fixture.Returns(3, 500)
	for _, m := range mustFit(t, daily(returns), Options{Models: List[string]{"textbook"}}).Models {
		count, fitted := counts[m.Name]
		if fitted != (m.LogLikelihood != nil) {
			t.Fatalf("%s: a log-likelihood of %v", m.Name, m.LogLikelihood)
		}
		if k, n := count[0], count[1]; fitted &&
			(!near(*m.AIC+2**m.LogLikelihood, 2*k, 1e-9) || !near(*m.BIC+2**m.LogLikelihood, k*math.Log(n), 1e-9)) {
			t.Errorf("%s: AIC %v and BIC %v from %v", m.Name, *m.AIC, *m.BIC, *m.LogLikelihood)
		}
		for i, se := range m.StandardErrors {
			if se == nil && !strings.Contains(m.WhyNoErrors, m.ParamNames[i]) || se != nil && !(*se > 0) {
				t.Errorf("%s: %s has the standard error %v (%s)", m.Name, m.ParamNames[i], se, m.WhyNoErrors)
			}
		}
	}
	returns[100] = -40
	if m := mustFit(t, daily(returns), Options{Models: List[string]{"Cornish-Fisher"}}).Models[0]; !strings.Contains(strings.Join(m.Warnings, ""), "not monotone") {
		t.Errorf("after a crash, Cornish-Fisher warns %q", m.Warnings)
	}
}

func TestTheSampleMeanIsTakenOutAndAddedBack(t *testing.T) {
	centred := fixture.Returns(4, 400)
	floats.AddConst(-stat.Mean(centred, nil), centred)
	drifting := lists.NonNil(centred)
	floats.AddConst(0.3, drifting)
	options := Options{Models: List[string]{"textbook", "WQ-Steady", "WQ-Beta-3-AS", "CARE-SAV"}, Horizon: new(4), Draws: new(1000)}
	plain := mustFit(t, daily(centred), options).Models
	options.Mean = "sample"
	for i, m := range mustFit(t, daily(drifting), options).Models {
		if was := plain[i]; !near(m.OneStep.ES-0.3, was.OneStep.ES, 1e-5) || !near(m.ES-1.2, was.ES, 1e-5) ||
			!near(m.RootTime.VaR-1.2, was.RootTime.VaR, 1e-5) {
			t.Errorf("%s: %+v and %v, but without a mean %+v and %v", m.Name, m.OneStep, m.ES, was.OneStep, was.ES)
		}
	}
}

func TestTheLevelsTableHoldsEachLevelsOwnFit(t *testing.T) {
	input := sampleInput(t, "USD_per_EUR")
	options := Options{Models: List[string]{"WQ-Beta-3-AS", "Normal"}, Window: List[int]{300}, Amount: new(1e6),
		Levels: List[float64]{0.05, 0.025, 0.01}}
	for i, table := range mustFit(t, input, options).Levels {
		alone := mustFit(t, input, Options{Models: options.Models, Window: options.Window, Alpha: &options.Levels[i]})
		if len(table.Models) != []int{2, 2, 1}[i] || len(table.Refused) != len(alone.Refused) {
			t.Fatalf("at %v: %+v", table.Alpha, table)
		}
		for j, m := range table.Models {
			if want := alone.Models[j]; m.Name != want.Name || m.ES != want.ES || !near(m.Money.VaR, 1e6*(math.Exp(want.VaR/100)-1), 1e-9) {
				t.Errorf("at %v: %+v, want %v and %v", table.Alpha, m, want.VaR, want.ES)
			}
		}
	}
}
