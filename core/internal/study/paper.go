package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tailweight/core/engine"
)

// The record is the one home of the replication's figures. The page reads it, and the manual's tables are written from it.
const recordPath, replicationPath = "static/src/views/learn/replication.json", "docs/reference/replication.md"

// mostFromPaper is how far a model's mean joint loss may be from the published one.
const mostFromPaper = 0.012

type record struct {
	// Findings are written from the figures. Read them again when those change.
	Findings []struct {
		Paper string `json:"paper"`
		Here  string `json:"here"`
	} `json:"findings"`
	Periods []struct {
		Days   int             `json:"days"`
		Models []recordedModel `json:"models"`
	} `json:"periods"`
}

// recordedModel has a model's joint loss and rank, as means over the indices.
type recordedModel struct {
	Name      string  `json:"name"`
	Loss      float64 `json:"loss"`
	PaperLoss float64 `json:"paperLoss"`
	Rank      float64 `json:"rank"`
	PaperRank float64 `json:"paperRank"`
}

// studyPaper runs the paper's design on its seven indices, and writes our figures beside the published ones.
func studyPaper(outside string) {
	var r record
	check(json.Unmarshal(must(os.ReadFile(recordPath)), &r))
	inputs := readAll(filepath.Join(outside, "data", "indices", "*.csv"))
	options := engine.Options{Models: []string{"paper"}, Start: "2008-01-01", Resamples: new(100)}
	for _, input := range inputs {
		options.Window = append(options.Window, paperWindows[input.Name])
	}
	rounded := func(x float64) float64 { return math.Round(10*x) / 10 }
	for _, period := range r.Periods {
		options.Days = &period.Days
		summary := must(engine.Run(context.Background(), must(engine.NewBacktest(inputs, options)), 0, nil)).Summary
		for _, ours := range summary {
			m := &period.Models[slices.IndexFunc(period.Models, func(m recordedModel) bool { return m.Name == ours.Name })]
			m.Loss, m.Rank = rounded(*ours.JointLoss), rounded(*ours.JointRank)
			if !(math.Abs(m.Loss/m.PaperLoss-1) <= mostFromPaper) {
				log.Fatalf("over %d days, %s has a loss of %v, and in the paper %v", period.Days, m.Name, m.Loss, m.PaperLoss)
			}
		}
		slices.SortStableFunc(period.Models, func(a, b recordedModel) int { return cmp.Compare(a.Loss, b.Loss) })
	}
	check(os.WriteFile(recordPath, append(must(json.MarshalIndent(r, "", "  ")), '\n'), 0o644))
	generated := regexp.MustCompile(`(?s)(<!-- generated: replication -->).*?(<!-- end -->)`)
	page := generated.ReplaceAllString(string(must(os.ReadFile(replicationPath))), "${1}\n\n"+r.tables()+"\n${2}")
	check(os.WriteFile(replicationPath, []byte(page), 0o644))
}

func (r record) tables() string {
	var text strings.Builder
	text.WriteString("| The paper finds | On this data |\n|---|---|\n")
	for _, finding := range r.Findings {
		fmt.Fprintf(&text, "| %s | %s |\n", finding.Paper, finding.Here)
	}
	crisis, whole := r.Periods[0], r.Periods[1]
	text.WriteString("\nEach cell has our mean over the indices, and the paper's in brackets.\n\n")
	fmt.Fprintf(&text, "| Model | Joint loss, %d days | Rank | Joint loss, %d days | Rank |\n|---|--:|--:|--:|--:|\n", crisis.Days, whole.Days)
	cells := func(m recordedModel) string {
		return fmt.Sprintf("%.1f (%.1f) | %.1f (%.1f)", m.Loss, m.PaperLoss, m.Rank, m.PaperRank)
	}
	for _, m := range whole.Models {
		early := crisis.Models[slices.IndexFunc(crisis.Models, func(other recordedModel) bool { return other.Name == m.Name })]
		fmt.Fprintf(&text, "| %s | %s | %s |\n", m.Name, cells(early), cells(m))
	}
	return text.String()
}
