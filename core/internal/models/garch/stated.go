package garch

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// Recursion states a volatility by its formula and its bounds.
type Recursion struct {
	// Idea says in a sentence what moves the variance.
	Idea string
	// Variance is the formula of the next variance, in rₜ, σₜ and the parameters' symbols.
	Variance string
	Params   []Bounded
	// Starts are values of the parameters to search from, for returns whose variance is 1.
	Starts [][]float64
}

// Bounded is a parameter with its bounds.
type Bounded struct {
	formula.Param
	Least, Most float64
	// StationaryBelow takes the place of those two: the parameter then lies between 0 and this formula.
	// The formula may use the parameters with plain bounds, and those that are listed before this one.
	StationaryBelow string
	// InVariance is set for a parameter in the unit of the variance, such as ω. It is above zero, and has no other bound.
	InVariance bool
}

// Stated gives the volatility of a recursion. It is fitted with numerical derivatives.
func Stated(r Recursion) Volatility {
	s := &stated{Recursion: r, limits: make([]*formula.Program, len(r.Params))}
	symbols := strings.Fields(s.Formula().Symbols())
	for i, p := range r.Params {
		if p.StationaryBelow != "" {
			s.limits[i] = formula.Compile(p.StationaryBelow, symbols...)
		}
	}
	s.variance = formula.Compile(r.Variance, append(symbols, "rₜ", "σₜ")...)
	return s
}

// stated has a variable for each parameter. That of one with a limit is its share of the limit, which makes stationarity a box.
type stated struct {
	Recursion
	meanSquare
	variance *formula.Program
	limits   []*formula.Program
}

func (s *stated) Formula() formula.Rule {
	return formula.Rule{Text: s.Variance, Params: lists.Map(s.Params, func(p Bounded) formula.Param { return p.Param })}
}

func (s *stated) box() (box newton.Box) {
	for i, p := range s.Params {
		switch {
		case p.InVariance:
			p.Least, p.Most = leastIntercept, math.Inf(1)
		case s.limits[i] != nil:
			p.Least, p.Most = 0, 1
		}
		box.Lower, box.Upper = append(box.Lower, p.Least), append(box.Upper, p.Most)
	}
	return box
}

// limit gives the most that a parameter may be beside the others, or 1 if it has plain bounds.
func (s *stated) limit(i int, params []float64) float64 {
	if s.limits[i] == nil {
		return 1
	}
	registers := s.limits[i].Registers(params...)
	return maxPersistence * s.limits[i].Run(&registers)
}

func (s *stated) paramsAt(x []float64) (c coefficients) {
	copy(c[:], x)
	for i := range x {
		c[i] *= s.limit(i, c[:len(x)])
	}
	return c
}

func (s *stated) starts() (starts [][]float64) {
	for _, params := range s.Starts {
		x := slices.Clone(params)
		for i := range x {
			x[i] /= s.limit(i, params)
		}
		starts = append(starts, x)
	}
	return starts
}

func (s *stated) filter(c coefficients, past news, precision []float64) (sumLog float64, days int) {
	count := len(s.Params)
	registers, variance := s.variance.Registers(c[:count]...), 1.0
	for t, r := range past.returns {
		if !(variance > 1e-300 && variance < 1e300) {
			return 0, t
		}
		sigma := math.Sqrt(variance)
		registers[count], registers[count+1], precision[t] = r, sigma, 1/sigma
		variance = s.variance.Run(&registers)
	}
	return -vec.SumLog(precision), len(past.returns)
}

func (s *stated) next(c *coefficients, sigma, r float64) float64 {
	count := len(s.Params)
	registers := s.variance.Registers(c[:count]...)
	registers[count], registers[count+1] = r, sigma
	return math.Sqrt(s.variance.Run(&registers))
}

func (s *stated) report(c coefficients, unit float64, _ dist.Distribution) []float64 {
	for i, p := range s.Params {
		if p.InVariance {
			c[i] *= unit * unit
		}
	}
	return c[:len(s.Params)]
}

func (s *stated) warnings(x []float64) (warnings []string) {
	box := s.box()
	for i, p := range s.Params {
		switch {
		case x[i] > box.Lower[i] && x[i] < box.Upper[i]:
		case p.InVariance:
			warnings = append(warnings, warnCollapse)
		case s.limits[i] != nil && x[i] == 1:
			warnings = append(warnings, warnStationarity)
		case p.Param == Reaction:
			warnings = append(warnings, warnNoNews)
		case x[i] != 0:
			warnings = append(warnings, fmt.Sprintf("%s is at its bound of %g: this window does not determine it well.", p.Symbol, x[i]))
		}
	}
	return lists.Distinct(warnings)
}
