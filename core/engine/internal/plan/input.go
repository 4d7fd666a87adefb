package plan

import (
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series"
)

// Input is a series as a result speaks of it.
type Input struct {
	Name   string
	Series series.Series
	Notes  []string // repeated in the result, so that nothing done to the data goes unsaid
	// Warnings are those of the notes that may spoil an answer, and WarnedRows is as in [series.Reading].
	// A result warns only of those that touch its window.
	Warnings   []string
	WarnedRows map[string][]int
}

// WarningsAbout gives the inputs' warnings that bear on the position's returns from one index up to another.
func (d Data) WarningsAbout(from, to int) []string {
	if !slices.ContainsFunc(d.inputs, func(input Input) bool { return len(input.Warnings) > 0 }) {
		return []string{}
	}
	warnings := make([][]string, len(d.inputs))
	for i, origin := range d.Origins(d.Assets) {
		input, first := d.inputs[i], origin.Bounds[from]
		if !input.Series.Kind.Levels() {
			first++
		}
		reading := series.Reading{Series: input.Series, Warnings: input.Warnings, WarnedRows: input.WarnedRows}
		warnings[i] = reading.WarningsAbout(first, origin.Bounds[to]+1)
	}
	return named(d.inputs, warnings)
}

func notesOf(inputs []Input) []string {
	return named(inputs, lists.Map(inputs, func(input Input) []string { return input.Notes }))
}

// named puts an input's name before each of its sentences, unless all the inputs have that one.
func named(inputs []Input, sentences [][]string) []string {
	all := []string{}
	for i, own := range sentences {
		for _, sentence := range own {
			if slices.ContainsFunc(sentences, func(others []string) bool { return !slices.Contains(others, sentence) }) {
				all = append(all, inputs[i].Name+": "+sentence)
			} else if i == 0 {
				all = append(all, sentence)
			}
		}
	}
	return all
}
