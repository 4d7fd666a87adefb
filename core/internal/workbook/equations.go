package workbook

import (
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/working"
)

// inCells writes an equation's right side, or a formula, for the sheet. Each symbol stands for the step of that name,
// unless the pairs give it another cell.
func (s *sheet) inCells(equation string, pairs ...string) string {
	if _, text, isEquation := strings.Cut(equation, " = "); isEquation {
		equation = text
	}
	return formula.Parse(equation).ForSpreadsheet(func(symbol string) string {
		for pair := range slices.Chunk(pairs, 2) {
			if pair[0] == symbol {
				return pair[1]
			}
		}
		return s.addresses[symbol]
	})
}

// work makes a step of each equation in a script of the Working, with the equation as its label.
func (s *sheet) work(script string) {
	for _, equation := range working.Equations(script) {
		symbol, _, _ := strings.Cut(equation, " = ")
		s.step(symbol, equation, s.inCells(equation))
	}
}

// param adds a fitted parameter. One that the fit lacks spoils the sheet, which then gives way to values.
func (m *modelSheet) param(p formula.Param) {
	x, isKnown := m.Params[p.Name]
	if !isKnown {
		x = math.NaN()
	}
	m.given(p, x)
}

func (m *modelSheet) given(p formula.Param, x float64) {
	m.input(p.Symbol, p.Symbol+", "+p.Meaning, x)
	if limits, hasLimits := paramLimits[p.Symbol]; hasLimits {
		m.restrict(limits)
	}
}

func (m *modelSheet) params(rule formula.Rule) {
	for _, p := range rule.Params {
		m.param(p)
	}
}
