// Package solve works out VaR and ES from the numbers of an exercise, with no data, and words each step.
// Results are in money, and a loss is negative.
package solve

import (
	"fmt"
	"math"
	"strings"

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

func (s *Solution) step(title, rule string, lines ...string) {
	s.Steps = append(s.Steps, working.WorkedStep{Title: title, Rule: rule, Lines: lines})
}

func (s *Solution) note(text string) { s.Notes = append(s.Notes, text) }

func newSolution() *Solution {
	return &Solution{Parts: []AssetRisk{}, ByCopies: []CopiesRisk{}, Notes: []string{}}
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

// factor puts a negative number in brackets, as it must be after an operator or before a square.
func factor(text string) string {
	if strings.HasPrefix(text, "−") {
		return "(" + text + ")"
	}
	return text
}

// written is fmt.Sprintf with each float64 as a [working.Figure]. One that follows an operator gets brackets if it is negative.
func written(format string, args ...any) string {
	before := strings.Split(format, "%v")
	for i, arg := range args {
		if x, isNumber := arg.(float64); isNumber {
			args[i] = working.Figure(x)
		}
		text, isText := args[i].(string)
		if isText && (strings.HasSuffix(before[i], "× ") || strings.HasSuffix(before[i], "+ ")) {
			args[i] = factor(text)
		}
	}
	return fmt.Sprintf(format, args...)
}

// mostWritten is how many terms of a sum, or lines of a step, are written out.
const mostWritten = 10

// some writes the first few of count items, and says how many more there are.
func some(count int, item func(int) string) (items []string) {
	for i := range min(count, mostWritten) {
		items = append(items, item(i))
	}
	if count > mostWritten {
		items = append(items, "… ("+prose.Grouped(count-mostWritten)+" more)")
	}
	return items
}

func sumOf(count int, term func(int) string) string {
	return strings.Join(some(count, term), " + ")
}

// pairAt gives the pair i ≤ j < n at a place in their order by rows.
func pairAt(place, n int) (i, j int) {
	for ; place >= n-i; i++ {
		place -= n - i
	}
	return i, i + place
}
