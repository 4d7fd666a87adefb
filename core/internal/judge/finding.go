package judge

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/judge/score"
)

// Grade is what the tests make of a model.
type Grade string

// The outcomes, from worst to best.
const (
	Failed     Grade = "failed"     // a fault stands after allowing for all the tests made
	Borderline Grade = "borderline" // a test rejects, but among so many that could be luck
	Untested   Grade = "untested"   // the period is too short to expect one violation
	Held       Grade = "held"       // no test rejects
)

// FaultKind is a way to fail.
type FaultKind string

// The ways to fail.
const (
	TooMany   FaultKind = "tooMany"
	TooFew    FaultKind = "tooFew"
	Clustered FaultKind = "clustered"
	TooDeep   FaultKind = "tooDeep"
)

// Finding is the verdict on one model.
type Finding struct {
	Outcome Grade `json:"outcome"`
	// Faults are why it failed or is borderline, and Label names them in a few words.
	Faults []Fault `json:"faults"`
	Label  string  `json:"label"`
	// Sentences give the outcome with its evidence, and then the model's standing.
	Sentences []string `json:"sentences"`
}

// Fault is a sign that forecasts are wrong.
type Fault struct {
	Kind FaultKind `json:"kind"`
	P    float64   `json:"p"` // of its test, taken alone

	evidence string
	adjusted float64 // P, allowing for the model's other tests
}

// significance is the chance of failing a right model, and of failing any when all are right.
const significance = 0.05

// examine fills in each model's outcome and faults. A model's tests are joined
// by Bonferroni's rule, and the models by Benjamini and Hochberg's, which unlike
// Bonferroni's is not misled by dozens of models that are nearly the same.
func examine(series Series, models []ModelResult, alpha float64) {
	least := make([]float64, len(models))
	for i := range models {
		models[i].Finding.Faults, least[i] = faults(series, models[i], alpha), 1
		for _, fault := range models[i].Finding.Faults {
			least[i] = min(least[i], fault.adjusted)
		}
	}
	cutoff := -1.0
	for i, p := range slices.Sorted(slices.Values(least)) {
		if p <= significance*float64(i+1)/float64(len(models)) {
			cutoff = p
		}
	}
	for i := range models {
		switch f := &models[i].Finding; {
		case least[i] <= cutoff:
			f.Outcome = Failed
			f.Faults = slices.DeleteFunc(f.Faults, func(fault Fault) bool { return fault.adjusted > significance })
		case len(f.Faults) > 0:
			f.Outcome = Borderline
		case alpha*float64(len(series.Returns)) < 1:
			f.Outcome = Untested
		default:
			f.Outcome = Held
		}
	}
}

// faults lists what the tests reject, each taken alone.
func faults(series Series, m ModelResult, alpha float64) []Fault {
	tests := 3.0 // Kupiec, Christoffersen and the gaps
	if len(m.ES) > 0 {
		tests++ // McNeil–Frey
	}
	found := []Fault{}
	days := score.ViolationDays(series.Returns, m.VaR)
	if p := pOf(m.Tests.Kupiec); p < significance {
		kind := TooMany
		if m.ViolationRate < alpha {
			kind = TooFew
		}
		// With few violations Kupiec's χ² is too ready to reject, so the exact test must agree.
		found = append(found, Fault{kind, p, "", tests * max(p, exactCount(len(days), len(series.Returns), alpha))})
	}
	if p := clusterP(m.Tests, days, len(series.Returns)); p < significance {
		found = append(found, Fault{Clustered, p, densest(days, series.Dates, alpha), tests * p})
	}
	if p := pOf(m.Tests.McNeilFrey); p < significance {
		evidence := fmt.Sprintf("The losses beyond VaR were on average %.0f%% deeper than its ES said.", -100**m.Tests.McNeilFrey.Stat)
		found = append(found, Fault{TooDeep, p, evidence, tests * p})
	}
	return found
}

// pOf gives a test's p-value, or 1 if it has none.
func pOf(test score.Test) float64 {
	if test.P == nil {
		return 1
	}
	return *test.P
}

// exactCount is the two-sided binomial p-value of the number of violations.
func exactCount(violations, days int, alpha float64) float64 {
	atMost := distuv.Binomial{N: float64(days), P: alpha}.CDF(float64(violations))
	atLeast := distuv.Binomial{N: float64(days), P: 1 - alpha}.CDF(float64(days - violations))
	return 2 * min(atMost, atLeast)
}

// clusterP is the lower p-value of the two tests for clusters. Christoffersen's
// also rejects violations that follow each other too seldom, which is no cluster.
func clusterP(tests score.Tests, violations []int, days int) float64 {
	repeats := 0
	for i := 1; i < len(violations); i++ {
		if violations[i] == violations[i-1]+1 {
			repeats++
		}
	}
	if k := float64(len(violations)); float64(repeats) <= k*(k-1)/float64(days) {
		return pOf(tests.Gaps)
	}
	return min(pOf(tests.Gaps), pOf(tests.Independence))
}

// densest describes the most violations in any stretch that should hold half of one.
func densest(violations []int, dates []string, alpha float64) string {
	stretch := int(math.Ceil(0.5 / alpha))
	first, count := 0, 0
	for from, to := 0, 0; to < len(violations); to++ {
		for violations[to]-violations[from] >= stretch {
			from++
		}
		if to-from+1 > count {
			first, count = from, to-from+1
		}
	}
	if count < 2 {
		return ""
	}
	start := fmt.Sprint("number ", violations[first]+1)
	if len(dates) > 0 {
		start = dates[violations[first]]
	}
	return fmt.Sprintf("%d of them came within %d forecasts, from %s.", count, violations[first+count-1]-violations[first]+1, start)
}
