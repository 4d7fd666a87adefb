package judge

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/prose"
)

// Findings are the verdict on one series. Each model's own is its [Finding].
type Findings struct {
	Headline string         `json:"headline"`
	Groups   []FindingGroup `json:"groups"`
	Expected float64        `json:"expected"` // violations, of a correct model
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
		} else if g.Outcome == Held {
			sentences = append(sentences, decidingTests(j.Models))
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
	// From so many models on, a verdict that fails one says how many would fail by luck.
	manyModels = 5
)

var faultWords = []struct {
	kind           FaultKind
	label, meaning string
}{
	{TooMany, "too many violations", "VaR was exceeded more often than chance can explain, so it understates the risk."},
	{TooFew, "too few violations", "VaR was exceeded less often than chance can explain, so it overstates the risk."},
	{Clustered, "violations in clusters", "One violation made the next more likely, so VaR was slow to follow the market."},
	{TooDeep, "losses larger than ES", "The losses beyond VaR were on average larger than ES, so ES understates the risk."},
}

// verdict fills in each model's finding, and sums them up.
func verdict(series Series, models []ModelResult, loss string, checks []FailedCheck, settings Settings) Findings {
	for i, m := range models {
		models[i].Finding = examine(series, m, settings.Alpha)
		isItsLookAhead := func(c FailedCheck) bool { return c.Kind == checkkind.LookAhead && c.Model == m.Name }
		models[i].Finding.LooksAhead = slices.ContainsFunc(checks, isItsLookAhead)
	}
	days := len(series.Returns)
	f := Findings{Expected: settings.Alpha * float64(days), Loss: loss, Cautions: []string{}}
	field := newComparison(models, loss, settings.Confidence)
	flagged := 0
	for i := range models {
		m := &models[i]
		describe(m, days, f.Expected)
		if standing := field.standing(*m); standing != "" {
			m.Finding.Sentences = append(m.Finding.Sentences, standing)
		}
		flagged += m.Flagged
	}
	f.Headline, f.Groups, f.Ranking = headline(models, field)+reservations(models, checks), groups(models), field.ranking()
	if len(models) >= manyModels && withOutcome(models, Failed) != nil {
		f.Cautions = append(f.Cautions, luck(len(models)))
	}
	if f.Expected < fewViolations {
		f.Cautions = append(f.Cautions, fmt.Sprintf(
			"This period is too short to say much about the tail. "+
				"The expected number of violations is only %s, so even a poor model often passes.", amount(f.Expected)))
	}
	if flagged > 0 {
		f.Cautions = append(f.Cautions, fmt.Sprintf(
			"%s of the %s forecasts could not be used as fitted, and were replaced. The daily forecasts say why.",
			prose.Grouped(flagged), prose.Grouped(len(models)*days)))
	}
	return f
}

// luck says how many of so many correct models would fail.
func luck(models int) string {
	unlucky := "fewer than one is expected to fail"
	if expected := significance * float64(models); expected >= 1 {
		unlucky = fmt.Sprintf("up to about %.0f would fail", expected)
	}
	return fmt.Sprintf("Even a correct model can fail, at most about %s of the time. So of %d correct models, %s by chance.",
		prose.Percent(significance), models, unlucky)
}

// reservations end the headline, so that it is never read without the checks that failed.
func reservations(models []ModelResult, checks []FailedCheck) (text string) {
	suspects := named(models, func(m ModelResult) bool { return m.Finding.LooksAhead })
	switch {
	case len(suspects) == 1:
		text = " But " + suspects[0] + " seems to look ahead."
	case len(suspects) == 2:
		text = " But " + prose.Listed(suspects, 2) + " seem to look ahead."
	case len(suspects) > 2:
		text = fmt.Sprintf(" But %d models seem to look ahead.", len(suspects))
	}
	if slices.ContainsFunc(checks, func(c FailedCheck) bool { return c.Kind == checkkind.OverlappingReturns }) {
		text += " The returns seem to overlap, so the tests cannot be trusted."
	}
	return text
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
			Borderline: " is borderline: it shows " + f.Label + ", but that could be due to chance.",
			Untested:   " has too few forecasts to be judged.",
			Held:       " passed.",
		}[f.Outcome],
		fmt.Sprintf("It had %s in %s, and the expected number is %s.",
			prose.Counted(m.Violations, "violation"), prose.Counted(days, "forecast"), amount(expected)),
	}
	if zone := m.Tests.TrafficLight.Zone; zone == score.Yellow || zone == score.Red {
		f.Sentences = append(f.Sentences, "That is in the "+zone+" zone of the Basel traffic light.")
	}
	for _, fault := range f.Faults {
		f.Sentences = append(f.Sentences, fault.evidence...)
	}
	if f.OtherRejections != nil {
		f.Sentences = append(f.Sentences, f.othersSentence())
	}
	if f.LooksAhead {
		f.Sentences = append(f.Sentences, "Its forecasts seem to use the returns that they forecast, so this result cannot be trusted.")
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
		doubted := named(models, func(m ModelResult) bool { return m.Finding.Outcome == Borderline && m.Finding.has(words.kind) })
		if doubted != nil {
			doubts += fmt.Sprintf("%s may have %s. ", prose.Listed(doubted, mostNamed), words.label)
		}
		failed := named(models, func(m ModelResult) bool { return m.Finding.Outcome == Failed && m.Finding.has(words.kind) })
		all = append(all, FindingGroup{Failed, words.kind, prose.Capitalised(words.label), failed, words.meaning})
	}
	doubts += "A test rejects the model at the 5% level, or the traffic light is yellow. That could be due to chance."
	all = append(all,
		FindingGroup{Borderline, "", "Borderline", withOutcome(models, Borderline), doubts},
		FindingGroup{Held, "", "Passed", withOutcome(models, Held), passedMeaning(models)},
	)
	return slices.DeleteFunc(all, func(g FindingGroup) bool { return len(g.Models) == 0 })
}

func headline(models []ModelResult, field comparison) string {
	failed, borderline, held := withOutcome(models, Failed), withOutcome(models, Borderline), withOutcome(models, Held)
	all := fmt.Sprintf("All %d models", len(models))
	if len(models) == 2 {
		all = "Both models"
	}
	switch {
	case len(failed)+len(borderline)+len(held) == 0:
		return "There are too few forecasts for a verdict."
	case len(models) == 1 && len(failed) == 1:
		return models[0].Name + " failed: " + models[0].Finding.Label + "."
	case len(models) == 1 && len(borderline) == 1:
		return models[0].Name + " is borderline."
	case len(models) == 1:
		return models[0].Name + " passed."
	case len(failed) == len(models):
		return all + " failed."
	case len(held) == len(models) && field.kept == 1 && !field.best.Finding.LooksAhead:
		return all + " passed, and " + field.best.Name + " did best."
	case len(held) == len(models):
		return all + " passed."
	}
	parts := []string{"No model failed"}
	if len(failed) > 2 {
		parts[0] = fmt.Sprintf("%d of the %d models failed", len(failed), len(models))
	} else if len(failed) > 0 {
		parts[0] = prose.Listed(failed, 2) + " failed"
	}
	if len(held) == 1 {
		parts = append(parts, held[0]+" passed")
	} else if len(held) > 1 {
		parts = append(parts, fmt.Sprint(len(held), " passed"))
	}
	if len(borderline) == 1 {
		parts = append(parts, borderline[0]+" is borderline")
	} else if len(borderline) > 1 {
		parts = append(parts, fmt.Sprint(len(borderline), " are borderline"))
	}
	return parts[0] + strings.TrimSuffix("; "+prose.Listed(parts[1:], 2), "; ") + "."
}
