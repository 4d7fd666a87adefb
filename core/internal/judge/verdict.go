package judge

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/prose"
)

// Findings are the verdict on one series. Each model's own is its [Finding].
type Findings struct {
	Headline string         `json:"headline"`
	Groups   []FindingGroup `json:"groups"`
	Expected float64        `json:"expected"` // violations, of a right model
	Loss     string         `json:"loss"`     // by which the models are compared: joint or quantile
	Ranking  string         `json:"ranking"`  // who did best, and whether that could be luck
	// Cautions say what weakens the verdict.
	Cautions []string `json:"cautions"`
}

// FindingGroup is the models that failed in one way, or that share another outcome.
type FindingGroup struct {
	Outcome Grade     `json:"outcome"`
	Kind    FaultKind `json:"kind,omitempty"`
	Title   string    `json:"title"`
	Models  []string  `json:"models"`
	Meaning string    `json:"meaning"`
}

// Sentences gives a judgement's verdict as running text, the headline first.
func (j Judgement) Sentences() []string {
	own := j.Models[0].Finding.Sentences
	if len(j.Models) == 1 && j.Models[0].Finding.Outcome != Borderline {
		own = own[1:] // the headline has said it
	}
	sentences := []string{j.Findings.Headline, strings.Join(own, " ")}
	for _, g := range j.Findings.Groups {
		if len(j.Models) > 1 {
			sentences = append(sentences, fmt.Sprintf("%s: %s. %s", g.Title, prose.Listed(g.Models, mostNamed), g.Meaning))
		} else if g.Outcome == Failed {
			sentences = append(sentences, g.Meaning)
		}
	}
	if j.Findings.Ranking != "" {
		sentences = append(sentences, j.Findings.Ranking)
	}
	return append(sentences, j.Findings.Cautions...)
}

const (
	mostNamed = 6 // in a sentence's list of models
	// With fewer expected violations, the tests seldom catch even a bad model.
	fewViolations = 5
)

var faultWords = []struct {
	kind           FaultKind
	label, meaning string
}{
	{TooMany, "too many violations", "Losses passed VaR more often than chance explains, so the risk was understated."},
	{TooFew, "too few violations", "Losses passed VaR less often than chance explains, so the risk was overstated."},
	{Clustered, "violations in clusters", "One violation made the next more likely, so VaR was slow to follow the market."},
	{TooDeep, "losses deeper than ES", "When VaR was passed, the loss was worse than ES said, so the tail is heavier than forecast."},
}

// verdict fills in each model's finding, and sums them up.
func verdict(series Series, models []ModelResult, loss string, settings Settings) Findings {
	examine(series, models, settings.Alpha)
	days := len(series.Returns)
	f := Findings{Expected: settings.Alpha * float64(days), Loss: loss, Cautions: []string{}}
	field := newField(models, loss, settings.Confidence)
	flagged := 0
	for i := range models {
		m := &models[i]
		describe(m, days, f.Expected)
		if standing := field.standing(*m); standing != "" {
			m.Finding.Sentences = append(m.Finding.Sentences, standing)
		}
		flagged += m.Flagged
	}
	f.Headline, f.Groups, f.Ranking = headline(models, field), groups(models), field.ranking()
	if f.Expected < fewViolations {
		f.Cautions = append(f.Cautions, fmt.Sprintf("So short a period says little about the tail: with %s violations expected, even a poor model often passes.", amount(f.Expected)))
	}
	if flagged > 0 {
		f.Cautions = append(f.Cautions, fmt.Sprintf("%s of the %s forecasts could not be used as fitted, and had a stand-in, which is flagged.", prose.Grouped(flagged), prose.Grouped(len(models)*days)))
	}
	return f
}

// describe puts a model's outcome and faults in words.
func describe(m *ModelResult, days int, expected float64) {
	f := &m.Finding
	var labels []string
	for _, words := range faultWords {
		if f.has(words.kind) {
			labels = append(labels, words.label)
		}
	}
	f.Label = prose.Listed(labels, len(labels))
	f.Sentences = []string{
		m.Name + map[Grade]string{
			Failed:     " failed, with " + f.Label + ".",
			Borderline: " is borderline: it shows " + f.Label + ", but that could be luck.",
			Untested:   " can't be judged on so few forecasts.",
			Held:       " held.",
		}[f.Outcome],
		fmt.Sprintf("It had %s in %s, against %s expected.", prose.Counted(m.Violations, "violation"), prose.Counted(days, "forecast"), amount(expected)),
	}
	for _, fault := range f.Faults {
		if fault.evidence != "" {
			f.Sentences = append(f.Sentences, fault.evidence)
		}
	}
}

// amount writes an expected count: 0.25, 6.3 or 50.
func amount(x float64) string {
	if x < 1 {
		return strconv.FormatFloat(x, 'g', 2, 64)
	}
	return strings.TrimSuffix(strconv.FormatFloat(x+1e-9, 'f', 1, 64), ".0")
}

func (f Finding) has(kind FaultKind) bool {
	return slices.ContainsFunc(f.Faults, func(fault Fault) bool { return fault.Kind == kind })
}

func named(models []ModelResult, keep func(ModelResult) bool) (names []string) {
	for _, m := range models {
		if keep(m) {
			names = append(names, m.Name)
		}
	}
	return names
}

func withOutcome(models []ModelResult, outcome Grade) []string {
	return named(models, func(m ModelResult) bool { return m.Finding.Outcome == outcome })
}

func groups(models []ModelResult) []FindingGroup {
	var all []FindingGroup
	var doubts string
	for _, words := range faultWords {
		if doubted := named(models, func(m ModelResult) bool { return m.Finding.Outcome == Borderline && m.Finding.has(words.kind) }); doubted != nil {
			doubts += fmt.Sprintf("Perhaps %s, in %s. ", words.label, prose.Listed(doubted, mostNamed))
		}
		failed := named(models, func(m ModelResult) bool { return m.Finding.Outcome == Failed && m.Finding.has(words.kind) })
		all = append(all, FindingGroup{Failed, words.kind, strings.ToUpper(words.label[:1]) + words.label[1:], failed, words.meaning})
	}
	held := "The violations were about as many as they should be, and showed no clusters"
	if !slices.ContainsFunc(models, func(m ModelResult) bool { return m.Finding.Outcome == Held && m.Tests.McNeilFrey.P == nil }) {
		held += " and no losses too deep for ES"
	}
	all = append(all,
		FindingGroup{Borderline, "", "Borderline", withOutcome(models, Borderline), doubts + "A test rejects at 5%, but among so many tests that could be luck."},
		FindingGroup{Held, "", "Held", withOutcome(models, Held), held + "."},
	)
	return slices.DeleteFunc(all, func(g FindingGroup) bool { return len(g.Models) == 0 })
}

func headline(models []ModelResult, field field) string {
	failed, borderline, held := withOutcome(models, Failed), withOutcome(models, Borderline), withOutcome(models, Held)
	all := fmt.Sprintf("All %d models", len(models))
	if len(models) == 2 {
		all = "Both models"
	}
	switch {
	case len(failed)+len(borderline)+len(held) == 0:
		return "Too few forecasts for a verdict."
	case len(models) == 1 && len(failed) == 1:
		return models[0].Name + " failed: " + models[0].Finding.Label + "."
	case len(models) == 1 && len(borderline) == 1:
		return models[0].Name + " is borderline."
	case len(models) == 1:
		return models[0].Name + " held."
	case len(failed) == len(models):
		return all + " failed."
	case len(held) == len(models) && field.kept == 1:
		return all + " held, and " + field.best.Name + " did best."
	case len(held) == len(models):
		return all + " held."
	}
	parts := []string{"No model clearly failed"}
	if len(failed) > 2 {
		parts[0] = fmt.Sprintf("%d of the %d models failed", len(failed), len(models))
	} else if len(failed) > 0 {
		parts[0] = prose.Listed(failed, 2) + " failed"
	}
	if len(held) == 1 {
		parts = append(parts, held[0]+" held")
	} else if len(held) > 1 {
		parts = append(parts, fmt.Sprint(len(held), " held"))
	}
	if len(borderline) == 1 {
		parts = append(parts, "1 is borderline")
	} else if len(borderline) > 1 {
		parts = append(parts, fmt.Sprint(len(borderline), " are borderline"))
	}
	return parts[0] + strings.TrimSuffix("; "+prose.Listed(parts[1:], 2), "; ") + "."
}

// field is how the models stand against each other.
type field struct {
	size, kept int // kept in the confidence set by either statistic; 0 if there is no set
	best       ModelResult
	loss, set  string
}

func newField(models []ModelResult, loss string, confidence float64) field {
	return field{
		size: len(models), kept: len(named(models, inSet)),
		best: slices.MinFunc(models, func(a, b ModelResult) int { return cmp.Compare(a.Rank(), b.Rank()) }),
		loss: loss + " loss", set: "the " + prose.Percent(confidence) + " model confidence set",
	}
}

func inSet(m ModelResult) bool { return m.MCS.InR || m.MCS.InSQ }

// Rank is the model's place by joint loss, or by quantile loss if it has none.
func (m ModelResult) Rank() float64 { return *cmp.Or(m.JointRank, &m.QuantileRank) }

// ranking names a winner only if both statistics leave that model alone in the set.
func (f field) ranking() string {
	switch {
	case f.size == 1:
		return ""
	case f.kept == 0:
		return "No winner can be named. " + f.best.MCS.Why
	case f.kept == 1:
		return fmt.Sprintf("%s did best: it has the lowest %s, and is the only model left in %s.", f.best.Name, f.loss, f.set)
	}
	kept := fmt.Sprintf("%d of the %d models stay", f.kept, f.size)
	if f.kept == f.size {
		kept = "every model stays"
	}
	return fmt.Sprintf("%s has the lowest %s, but its lead could be luck: %s in %s.", f.best.Name, f.loss, kept, f.set)
}

func (f field) standing(m ModelResult) string {
	if f.size == 1 || f.kept == 0 {
		return ""
	}
	place := fmt.Sprintf("By %s it ranks %g of %d", f.loss, m.Rank(), f.size)
	switch {
	case !inSet(m):
		return place + ", and the confidence set leaves it out."
	case f.kept == 1:
		return place + ", and is alone in the confidence set."
	case m.Rank() == f.best.Rank():
		return place + ", though its lead could be luck."
	}
	return place + ", and can't be told from the best."
}
