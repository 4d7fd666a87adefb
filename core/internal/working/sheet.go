// Package working writes a calculation as a textbook's worked example. Each part of a model writes its own steps on a
// [Sheet]. The sheet puts the numbers into each formula and works out the result from the formula itself, so a line
// cannot say one thing and compute another. A part's script has these kinds of line:
//
//	# The standard deviation     begins a step
//	S is a sum of squares.       a sentence of its rule
//	given S n                    takes the next values, and lists them in the step
//	recall α                     lists values that the sheet has already
//	let a b                      takes the next values, without listing them
//	table Title|Asset|Weight wᵢ  begins a table; a heading ends in the symbol that its rows set
//	σ = √(S ÷ (n − 1))           works a formula out
//	check σ                      compares a result with the next value, which is the engine's own
//
// "{day}" stands for the returns' period, and "ᵢ" for the number of the table's latest row.
package working

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"tailweight/core/internal/formula"
)

// WorkedStep is one step of a calculation: its rule in words, and the rule with the numbers in it.
type WorkedStep struct {
	Title string `json:"title"`
	Rule  string `json:"rule"`
	// Given holds the numbers that come from the data, from a fit or from a statistical table.
	Given []string     `json:"given,omitempty"`
	Table *WorkedTable `json:"table,omitempty"`
	Lines []string     `json:"lines,omitempty"`
}

// WorkedTable has a label and then numbers in each row.
type WorkedTable struct {
	Title   string     `json:"title"`
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
	Marked  int        `json:"marked,omitempty"` // the row that counts, numbered from 1
}

// Sheet holds the steps so far, and the value of each symbol.
type Sheet struct {
	Steps []WorkedStep
	// Err is set if a formula does not give the number that it explains. The steps must then not be shown.
	Err error

	// Place names an observation of the window, and Assets those of a portfolio.
	Place  func(index int) string
	Assets []string
	// Names has symbols written under other names. So a part need not know what is built on it.
	Names map[string]string
	// Size is that of the numbers that are added up, if they are large. Their rounding is then no fault in a check.
	Size float64
	// Terms are words, each with a sentence that explains it where it is first used.
	Terms [][2]string

	period      string
	values      map[string]float64
	step        *WorkedStep
	row         int
	lastFormula string
}

// NewSheet gives an empty sheet for returns of that period, such as "day".
func NewSheet(period string) *Sheet {
	return &Sheet{Names: map[string]string{}, period: period, values: map[string]float64{}}
}

// Write follows a script, whose lines take the values in their order.
func (s *Sheet) Write(script string, values ...float64) {
	for _, line := range strings.Split(strings.ReplaceAll(script, "{day}", s.period), "\n") {
		line = strings.TrimSpace(line)
		keyword, rest, _ := strings.Cut(line, " ")
		switch keyword {
		case "":
		case "#":
			s.Steps = append(s.Steps, WorkedStep{Title: rest})
			s.step, s.lastFormula = &s.Steps[len(s.Steps)-1], ""
		case "table":
			headings := strings.Split(rest, "|")
			s.step.Table, s.row = &WorkedTable{Title: headings[0], Columns: headings[1:]}, 0
		case "given", "recall", "let", "check":
			for _, symbol := range strings.Fields(rest) {
				values = s.take(keyword, symbol, values)
			}
		default:
			if strings.HasSuffix(line, ".") {
				s.Say(line)
			} else {
				s.work(At(line, s.row))
			}
		}
	}
}

// take does a keyword's job for one symbol, and gives the values that are left.
func (s *Sheet) take(keyword, symbol string, values []float64) []float64 {
	name := s.name(symbol)
	if keyword == "check" {
		s.check(name, values[0])
	}
	if keyword != "recall" {
		s.values[name], values = values[0], values[1:]
	}
	if keyword == "given" || keyword == "recall" {
		s.step.Given = append(s.step.Given, name+" = "+written(s.values[name], usualDigits))
	}
	return values
}

func (s *Sheet) check(name string, want float64) {
	got := s.values[name]
	if s.Err == nil && !(math.Abs(got-want) <= 1e-7*math.Abs(want)+1e-11*max(1, s.Size)) {
		s.Err = fmt.Errorf("its formulas give %s = %g, but the forecast has %g", name, got, want)
	}
}

// Say adds any text to the step's rule.
func (s *Sheet) Say(sentence string) {
	s.step.Rule = strings.TrimSpace(s.step.Rule + " " + sentence)
	for i, term := range s.Terms {
		if term[1] != "" && strings.Contains(sentence, term[0]) {
			s.Terms[i][1] = ""
			s.Say(term[1])
		}
	}
}

// work leaves the formula out if the line above has it too, and the numbers if they are only the result.
func (s *Sheet) work(equation string) {
	symbol, text, _ := strings.Cut(equation, " = ")
	e := formula.Parse(text)
	name, result := s.name(symbol), s.evaluate(e, allDigits)
	line, figure := name, written(result, usualDigits)
	symbolic, numbers := s.print(text, inSymbols), s.print(text, s.digitsFor(e, result))
	if symbolic != s.lastFormula {
		line += " = " + symbolic
	}
	if numbers != figure {
		line += " = " + numbers
	}
	s.step.Lines = append(s.step.Lines, line+" = "+figure)
	s.values[name], s.lastFormula = result, symbolic
}

func (s *Sheet) name(symbol string) string {
	if name := s.Names[symbol]; name != "" {
		return name
	}
	return symbol
}

// Value gives a symbol's value.
func (s *Sheet) Value(symbol string) float64 { return s.values[s.name(symbol)] }

// Row adds a row to the step's table, with a value for each column after the label. NaN leaves a cell empty.
func (s *Sheet) Row(label string, values ...float64) {
	table := s.step.Table
	cells := make([]string, len(table.Columns))
	cells[0] = label
	s.row++
	for i, heading := range table.Columns[1:] {
		if !math.IsNaN(values[i]) {
			cells[1+i] = written(values[i], usualDigits)
			s.values[At(heading[strings.LastIndexByte(heading, ' ')+1:], s.row)] = values[i]
		}
	}
	table.Rows = append(table.Rows, cells)
}

// Mark marks the latest row as the one for VaR.
func (s *Sheet) Mark() { s.step.Table.Marked = s.row }

// MarkRounded says of the latest cell that its value is only about that.
func (s *Sheet) MarkRounded() {
	row := s.step.Table.Rows[len(s.step.Table.Rows)-1]
	row[len(row)-1] = "about " + row[len(row)-1]
}

// Under has some steps write their VaR and ES under other names.
func (s *Sheet) Under(valueAtRisk, shortfall string, explain func(*Sheet)) {
	formerVaR, formerES := s.Names["VaR"], s.Names["ES"]
	s.Names["VaR"], s.Names["ES"] = valueAtRisk, shortfall
	explain(s)
	s.Names["VaR"], s.Names["ES"] = formerVaR, formerES
}

// Joined writes a term for each of the table's rows, with an operator between them.
func (s *Sheet) Joined(term, operator string) string {
	text := At(term, 1)
	for row := 2; row <= s.row; row++ {
		text += operator + At(term, row)
	}
	return text
}

// At puts an index in the place of each "ᵢ".
func At(text string, index int) string {
	subscript := ""
	for _, digit := range strconv.Itoa(index) {
		subscript += string('₀' + digit - '0')
	}
	return strings.ReplaceAll(text, "ᵢ", subscript)
}
