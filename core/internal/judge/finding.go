package judge

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/judge/score"
)

// Grade is what the tests make of a model.
type Grade string

// The outcomes, from worst to best.
const (
	Failed     Grade = "failed"     // a p-value is below its limit, or the traffic light is red
	Borderline Grade = "borderline" // a test rejects at 5% only, or the traffic light is yellow
	Untested   Grade = "untested"   // the period is too short to expect one violation
	Held       Grade = "held"       // none of the tests that decide rejects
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

// Finding is the verdict on one model. Its outcome depends on that model's record alone.
type Finding struct {
	Outcome Grade `json:"outcome"`
	// Faults are why it failed or is borderline, and Label names them in a few words.
	Faults []Fault `json:"faults"`
	Label  string  `json:"label"`
	// DecidedBy is the test that speaks most strongly against the model. It is nil if there is no fault.
	DecidedBy *Decision `json:"decidedBy,omitempty"`
	// OtherRejections are the tests that reject at 5% but do not decide, such as DQ.
	OtherRejections []Decision `json:"otherRejections,omitempty"`
	// LooksAhead is set if the forecasts seem to have seen their own returns, which makes the outcome worthless.
	LooksAhead bool `json:"looksAhead,omitempty"`
	// Sentences give the outcome with its evidence, and then the model's standing.
	Sentences []string `json:"sentences"`
}

// Decision names a test that rejects a model.
type Decision struct {
	Test string `json:"test"` // its field among the model's tests
	Text string `json:"text"` // for a table, such as "Gaps, p = 0.003"
}

// Fault is a sign that forecasts are wrong.
type Fault struct {
	Kind FaultKind `json:"kind"`
	P    float64   `json:"p"` // of its test, taken alone

	test     criterion
	fails    bool
	decision string   // the text of its [Decision]
	evidence []string // sentences
}

// criterion is a test that the verdict uses.
type criterion struct {
	field, label, phrase string
	failsBelow           float64
}

// significance bounds the chance of failing a correct model. A test below it, taken alone, makes a model borderline.
const significance = 0.05

// The four limits add up to the significance (Bonferroni). The count has a double share, as it can err in two directions.
var (
	countTest        = criterion{"exactCount", "Binomial test", "The exact test of the number of violations", 0.02}
	gapsTest         = criterion{"gaps", "Gaps", "The test of the gaps between violations", 0.01}
	independenceTest = criterion{"independence", "Independence", "Christoffersen's test of independence", 0.01}
	depthTest        = criterion{"mcNeilFrey", "McNeil–Frey", "The McNeil–Frey test", 0.01}
	// The traffic light goes by its zones. It has no limit of its own.
	lightTest = criterion{field: "trafficLight", failsBelow: countTest.failsBelow}
)

// fault gives what the test finds, or nil if it does not reject.
func (c criterion) fault(kind FaultKind, test score.Test) *Fault {
	if test.P == nil || *test.P >= significance {
		return nil
	}
	p := *test.P
	return &Fault{
		Kind: kind, P: p, test: c, fails: p < c.failsBelow,
		decision: c.label + ", " + pText(p),
		evidence: []string{fmt.Sprintf("%s gives %s, and a model fails if p is below %g.", c.phrase, pText(p), c.failsBelow)},
	}
}

// pText writes a p-value. One just below a limit gets a fourth decimal, so that it is not shown as equal to the limit.
func pText(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	rounded := math.Round(1000*p) / 1000
	if rounded > p && slices.Contains([]float64{significance, countTest.failsBelow, gapsTest.failsBelow}, rounded) {
		return fmt.Sprintf("p = %.4f", math.Floor(10000*p)/10000)
	}
	return fmt.Sprintf("p = %.3f", p)
}

// examine gives a model's outcome and faults.
func examine(series Series, m ModelResult, alpha float64) Finding {
	f := Finding{Faults: []Fault{}, OtherRejections: otherRejections(series, m)}
	for _, fault := range []*Fault{countFault(m, alpha), clusterFault(series, m, alpha), depthFault(m)} {
		if fault != nil {
			f.Faults = append(f.Faults, *fault)
		}
	}
	switch {
	case slices.ContainsFunc(f.Faults, func(fault Fault) bool { return fault.fails }):
		f.Outcome = Failed
		f.Faults = slices.DeleteFunc(f.Faults, func(fault Fault) bool { return !fault.fails })
	case len(f.Faults) > 0:
		f.Outcome = Borderline
	case alpha*float64(len(series.Returns)) < 1:
		f.Outcome = Untested
	default:
		f.Outcome = Held
	}
	if len(f.Faults) > 0 {
		strongest := slices.MinFunc(f.Faults, func(a, b Fault) int { return cmp.Compare(a.P/a.test.failsBelow, b.P/b.test.failsBelow) })
		f.DecidedBy = &Decision{strongest.test.field, strongest.decision}
	}
	return f
}

// countFault judges the number of violations by the exact test, unless the traffic light is stricter.
func countFault(m ModelResult, alpha float64) *Fault {
	kind := TooMany
	if m.ViolationRate < alpha {
		kind = TooFew
	}
	fault := countTest.fault(kind, m.Tests.ExactCount)
	zone := m.Tests.TrafficLight.Zone
	redPasses := zone == score.Red && (fault == nil || !fault.fails)
	if redPasses || zone == score.Yellow && fault == nil {
		return &Fault{Kind: TooMany, P: *m.Tests.ExactCount.P, test: lightTest, fails: redPasses, decision: "Traffic light, " + zone}
	}
	return fault
}

// clusterFault takes the stronger of the two tests for clusters. Christoffersen's also
// rejects violations that follow each other too seldom, which is no cluster.
func clusterFault(series Series, m ModelResult, alpha float64) *Fault {
	fault := gapsTest.fault(Clustered, m.Tests.Gaps)
	other := independenceTest.fault(Clustered, m.Tests.Independence)
	if other != nil && repeatsOften(series, m) && (fault == nil || other.P < fault.P) {
		fault = other
	}
	if fault == nil {
		return nil
	}
	if cluster := densest(score.ViolationDays(series.Returns, m.VaR), series.Dates, alpha); cluster != "" {
		fault.evidence = slices.Insert(fault.evidence, 0, cluster)
	}
	return fault
}

// repeatsOften reports whether violations follow each other more often than they would by chance.
func repeatsOften(series Series, m ModelResult) bool {
	days := score.ViolationDays(series.Returns, m.VaR)
	repeats := 0
	for i := 1; i < len(days); i++ {
		if days[i] == days[i-1]+1 {
			repeats++
		}
	}
	k := float64(len(days))
	return float64(repeats) > k*(k-1)/float64(len(series.Returns))
}

func depthFault(m ModelResult) *Fault {
	fault := depthTest.fault(TooDeep, m.Tests.McNeilFrey)
	if fault != nil {
		excess := -100 * *m.Tests.McNeilFrey.Stat
		depth := fmt.Sprintf("The losses beyond VaR were on average %.0f%% larger than its ES.", excess)
		fault.evidence = slices.Insert(fault.evidence, 0, depth)
	}
	return fault
}

// densest describes the most violations in any run of days that should hold half of one.
func densest(violations []int, dates []string, alpha float64) string {
	length := int(math.Ceil(0.5 / alpha))
	first, count := 0, 0
	for from, to := 0, 0; to < len(violations); to++ {
		for violations[to]-violations[from] >= length {
			from++
		}
		if to-from+1 > count {
			first, count = from, to-from+1
		}
	}
	if count < 2 {
		return ""
	}
	start := fmt.Sprint("forecast ", violations[first]+1)
	if len(dates) > 0 {
		start = dates[violations[first]]
	}
	return fmt.Sprintf("Starting at %s, it had %d violations within %d forecasts.",
		start, count, violations[first+count-1]-violations[first]+1)
}
