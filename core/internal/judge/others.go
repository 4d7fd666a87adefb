package judge

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
)

// otherRejections lists the tests that reject a model at 5%, but have no say in its outcome.
func otherRejections(series Series, m ModelResult) (found []Decision) {
	add := func(field, label string, test score.Test) {
		if test.P != nil && *test.P < significance {
			found = append(found, Decision{field, label + ", " + pText(*test.P)})
		}
	}
	add("kupiec", "Kupiec", m.Tests.Kupiec)
	if !repeatsOften(series, m) {
		// It decides only where violations follow each other too often.
		add(independenceTest.field, "Two-sided independence", m.Tests.Independence)
	}
	add("conditionalCoverage", "Christoffersen", m.Tests.ConditionalCoverage)
	add("dq", "DQ", m.Tests.DQ)
	add("noldeZiegel", "Nolde–Ziegel", m.Tests.NoldeZiegel)
	return found
}

// othersSentence names those tests, so that no verdict stands above a small p-value without a word about it.
func (f Finding) othersSentence() string {
	texts := lists.Map(f.OtherRejections, func(d Decision) string { return d.Text })
	subject, verb := "A test that does not decide the verdict", "rejects"
	if len(texts) > 1 {
		subject, verb = "Tests that do not decide the verdict", "reject"
	}
	if f.Outcome == Failed {
		verb = "also " + verb
	}
	return fmt.Sprintf("%s %s it: %s.", subject, verb, strings.Join(texts, "; "))
}

// decidingTests says which tests these models passed.
func decidingTests(passed []ModelResult) string {
	deciding := "binomial, gaps and independence"
	if slices.ContainsFunc(passed, func(m ModelResult) bool { return m.Tests.McNeilFrey.P != nil }) {
		deciding = "binomial, gaps, independence and McNeil–Frey"
	}
	return "The tests that decide (" + deciding + ") find no fault."
}

// passedMeaning also names the models that passed although another test rejects them.
func passedMeaning(models []ModelResult) string {
	passed := lists.Filter(models, func(m ModelResult) bool { return m.Finding.Outcome == Held })
	meaning := decidingTests(passed)
	if doubted := named(passed, func(m ModelResult) bool { return m.Finding.OtherRejections != nil }); doubted != nil {
		var tests []string
		for _, m := range passed {
			tests = append(tests, lists.Map(m.Finding.OtherRejections, Decision.label)...)
		}
		meaning += fmt.Sprintf(" But another test (%s) rejects %s.", prose.Either(lists.Distinct(tests)), prose.Listed(doubted, mostNamed))
	}
	return meaning
}

func (d Decision) label() string {
	label, _, _ := strings.Cut(d.Text, ",")
	return label
}
