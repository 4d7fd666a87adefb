// Package forecastfile reads a table of returns with someone's own VaR and ES
// forecasts, each in the row of the return that it is for. It finds the columns
// by name, brings them to one unit and sign, and notes all that it did.
// docs/backtests.md has the rules.
package forecastfile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/series"
)

// The signs that forecasts may be written with.
const (
	Negative = "negative" // as returns
	Positive = "positive" // as losses
)

// None stands in Choices.ES for a model without ES.
const None = "none"

const mostSheetsTried = 20

// Choices override the guesses. What is empty is guessed.
type Choices struct {
	series.Options          // whose Column and Kind are those of the returns
	VaR, ES        []string // columns, in pairs
	Sign           string
	Alpha          float64
}

// File is a table of forecasts, in percent or in money, with losses negative.
type File struct {
	Series []Series
	// Used holds every choice. Its Alpha is 0 if the level is neither given nor in the file.
	Used            Choices
	Columns, Sheets []string // on offer
	Money           bool
	Notes           []string
}

// Series is the rows of one series that have a return and every forecast.
type Series struct {
	Name    string // empty unless the file names it
	Times   []int64
	Returns []float64
	Models  []Model
	Notes   []string
}

// Model is one model's forecasts.
type Model struct {
	Name    string
	VaR, ES []float64 // ES may be nil
	Flagged []float64 // 1 on the days that our own export flags, or nil if there are none
}

// reader carries a table through the steps of [Read].
type reader struct {
	File
	given   Choices
	table   *series.Table
	columns []column
	returns *column
	models  []pair
}

// column is one of numbers, through all the sections.
type column struct {
	header
	at          int
	name, label string
	values      []float64 // those that are there
	percentSign bool
	scale       float64 // to percent or money, a loss negative
}

// pair is the columns of one model.
type pair struct {
	name            string
	valueAtRisk, es *column
}

// Read finds the forecasts in a file. Every error is a [*series.Error].
func Read(data []byte, choices Choices) (*File, error) {
	table, err := series.ReadTable(data, choices.Options)
	if err != nil {
		return nil, err
	}
	r := &reader{given: choices, table: table}
	r.Sheets = table.Account.Sheets
	r.Used.Options, r.Notes = table.Account.Used, slices.Concat(table.Account.Notes, table.Account.Warnings)
	r.gather()
	// The sheet that is best for prices need not be the one with the forecasts.
	if choices.Sheet == "" && len(r.Sheets) > 1 && len(choices.VaR) == 0 && len(r.named(valueAtRisk)) == 0 {
		for _, choices.Sheet = range r.Sheets[:min(len(r.Sheets), mostSheetsTried)] {
			if file, err := Read(data, choices); err == nil {
				file.Notes = append(file.Notes, fmt.Sprintf("The forecasts were found on the sheet %q.", choices.Sheet))
				return file, nil
			}
		}
	}
	for _, step := range []func() error{r.chooseVaR, r.chooseES, r.chooseReturns, r.settleKind, r.settleForecasts, r.collect} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return &r.File, nil
}

func (r *reader) gather() {
	for i, first := range r.table.Sections[0].Columns {
		c := column{header: parseHeader(first.Name), at: i, name: first.Name, label: first.Label}
		// Our own export names its models in full.
		if model := c.name[:max(0, strings.LastIndexByte(c.name, ' '))]; text(r.table.Sections[0], model+" flag") != nil {
			c.header = parseHeader(c.name[len(model):])
			c.model = model
		}
		for _, section := range r.table.Sections {
			c.values = append(c.values, section.Columns[i].Values...)
			c.percentSign = c.percentSign || section.Columns[i].Percent
		}
		if c.values = slices.DeleteFunc(c.values, math.IsNaN); len(c.values) > 0 {
			r.columns, r.Columns = append(r.columns, c), append(r.Columns, c.label)
		}
	}
}

// text gives the cells of a section's column of words, or nil.
func text(section series.Section, name string) []string {
	for _, column := range section.Texts {
		if column.Name == name {
			return column.Cells
		}
	}
	return nil
}

func (r *reader) collect() error {
	for _, section := range r.table.Sections {
		s, err := r.series(section)
		if err != nil {
			return err
		}
		r.Series = append(r.Series, s)
	}
	r.joinStackedModels()
	return nil
}

// joinStackedModels makes one series of sections that differ only in their one forecast.
func (r *reader) joinStackedModels() {
	first := r.Series[0]
	joined := Series{Times: first.Times, Returns: first.Returns, Notes: first.Notes}
	for _, s := range r.Series {
		if len(r.Series) == 1 || len(r.models) > 1 || r.exported() || !slices.Equal(s.Returns, first.Returns) || !slices.Equal(s.Times, first.Times) {
			return
		}
		model := s.Models[0]
		model.Name = s.Name
		joined.Models = append(joined.Models, model)
	}
	r.Series = []Series{joined}
	r.note("The table stacks %d models' forecasts of the same returns, so they were set side by side.", len(joined.Models))
}

func (r *reader) series(section series.Section) (Series, error) {
	// A model may have no forecasts on one of several series.
	scaled := func(c *column) []float64 {
		if c == nil || !slices.ContainsFunc(section.Columns[c.at].Values, isNumber) {
			return nil
		}
		values := slices.Clone(section.Columns[c.at].Values)
		for i := range values {
			values[i] *= c.scale
		}
		return values
	}
	s := Series{Name: section.Name, Times: section.Times, Returns: r.asReturns(scaled(r.returns))}
	needed := [][]float64{s.Returns}
	for _, p := range r.models {
		if m := (Model{p.name, scaled(p.valueAtRisk), scaled(p.es), flagged(text(section, p.name+" flag"))}); m.VaR != nil {
			s.Models, needed = append(s.Models, m), append(needed, m.VaR, m.ES)
		}
	}
	whole, lacking := make([]bool, len(section.Lines)), []int{}
	for i, line := range section.Lines {
		if whole[i] = !slices.ContainsFunc(needed, func(values []float64) bool { return values != nil && !isNumber(values[i]) }); !whole[i] {
			lacking = append(lacking, line)
		}
	}
	if s.Returns == nil || s.Models == nil || len(lacking) == len(whole) {
		return s, r.ask("var", "No row%s has both a return and every chosen forecast. Put each forecast in the row of its return, or choose other columns.", strings.TrimSuffix(" of "+s.Name, " of "))
	}
	if len(lacking) > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("Left out %d of the %d rows, which lack a return or a forecast (%s).", len(lacking), len(whole), lineRanges(lacking)))
	}
	s.Times, s.Returns = kept(s.Times, whole), kept(s.Returns, whole)
	for i, m := range s.Models {
		s.Models[i] = Model{m.Name, kept(m.VaR, whole), kept(m.ES, whole), kept(m.Flagged, whole)}
	}
	return s, nil
}

func isNumber(x float64) bool { return !math.IsNaN(x) }

func flagged(reasons []string) (marks []float64) {
	for i, reason := range reasons {
		if reason != "" {
			if marks == nil {
				marks = make([]float64, len(reasons))
			}
			marks[i] = 1
		}
	}
	return marks
}

func kept[T any](values []T, keep []bool) (left []T) {
	for i, value := range values {
		if keep[i] {
			left = append(left, value)
		}
	}
	return left
}

// lineRanges writes "line 7" or "lines 2 to 251, 300", and only the first few.
func lineRanges(lines []int) string {
	const most = 5
	if len(lines) == 1 {
		return fmt.Sprint("line ", lines[0])
	}
	slices.Sort(lines)
	var ranges []string
	for from, to := 0, 0; from < len(lines); from = to + 1 {
		for to = from; to+1 < len(lines) && lines[to+1] == lines[to]+1; {
			to++
		}
		switch {
		case len(ranges) == most:
			return "lines " + strings.Join(ranges, ", ") + " and more"
		case to > from:
			ranges = append(ranges, fmt.Sprint(lines[from], " to ", lines[to]))
		default:
			ranges = append(ranges, fmt.Sprint(lines[from]))
		}
	}
	return "lines " + strings.Join(ranges, ", ")
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// ask is a question that an option answers by naming a column.
func (r *reader) ask(option, format string, args ...any) error {
	return &series.Error{Message: fmt.Sprintf(format, args...), Option: option, Choices: r.Columns}
}
