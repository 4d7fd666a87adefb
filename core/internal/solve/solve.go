// Package solve works out VaR and ES from the numbers of an exercise, with no data, and words each step.
// Results are in money, and a loss is negative.
package solve

import (
	"fmt"
	"math"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
)

// Solution is the answer to either kind of problem.
type Solution struct {
	VaR float64 `json:"var"`
	ES  float64 `json:"es"`
	// Undiversified adds up the stand-alone figures of the assets, or of the copies.
	Undiversified RiskInMoney `json:"undiversified"`
	// FailsToDiversify is set if VaR shows a larger loss than that sum.
	FailsToDiversify bool `json:"failsToDiversify"`

	Parts    []AssetRisk  `json:"parts"`    // empty for outcomes
	ByCopies []CopiesRisk `json:"byCopies"` // for each number of copies up to the one asked for; empty for assets

	Steps   []working.WorkedStep `json:"steps"`
	Meaning string               `json:"meaning"` // what the answer says about diversification
	Notes   []string             `json:"notes"`
}

// RiskInMoney is a VaR with its ES.
type RiskInMoney struct {
	VaR float64 `json:"var"`
	ES  float64 `json:"es"`
}

func (s *Solution) note(text string) { s.Notes = append(s.Notes, text) }

func newSolution() *Solution {
	return &Solution{Parts: []AssetRisk{}, ByCopies: []CopiesRisk{}, Steps: []working.WorkedStep{}, Notes: []string{}}
}

// largest keeps every square and sum finite.
const largest = 1e18

func checkSizes(noun string, values []float64) error {
	for i, value := range values {
		if !(math.Abs(value) <= largest) {
			return fmt.Errorf("%s %d is %g; give a number of at most %g in size", noun, i+1, value, largest)
		}
	}
	return nil
}

func percent(share float64) string { return working.Figure(100*share) + "%" }

// mostWritten is how many terms of a sum, or rows of a table, are written out.
const mostWritten = 10

// figures is fmt.Sprintf with each number as a [working.Figure].
func figures(format string, numbers ...float64) string {
	return fmt.Sprintf(format, lists.Map(numbers, func(x float64) any { return working.Figure(x) })...)
}

// sumOf writes the first few of count terms, and lets a symbol on the sheet stand for the sum of the others.
func sumOf(w *working.Sheet, count int, others string, term func(i int) (text string, value float64)) string {
	var texts []string
	rest := 0.0
	for i := range count {
		if text, value := term(i); i < mostWritten {
			texts = append(texts, text)
		} else {
			rest += value
		}
	}
	if count > mostWritten {
		w.Write(others+" is the sum of the other "+prose.Counted(count-mostWritten, "term")+".\ngiven "+others, rest)
		texts = append(texts, others)
	}
	return strings.Join(texts, " + ")
}

// show takes the steps from a sheet whose formulas gave the answer. Otherwise it says why there are none.
func (s *Solution) show(w *working.Sheet) {
	if w.Err != nil {
		s.note("The steps are not shown, because " + w.Err.Error() + ".")
		return
	}
	s.Steps = w.Steps
}

// pairAt gives the pair i ≤ j < n at a place in their order by rows.
func pairAt(place, n int) (i, j int) {
	for ; place >= n-i; i++ {
		place -= n - i
	}
	return i, i + place
}
