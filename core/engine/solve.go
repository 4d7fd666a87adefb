package engine

import (
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/solve"
)

// SolveResult is in money, and a loss is negative.
type SolveResult struct {
	solve.Solution
	Options SolveOptions `json:"options"` // with the defaults that apply filled in
}

// Solve works out a problem's VaR and ES, and words each step of the arithmetic.
func Solve(given SolveOptions) (*SolveResult, error) {
	o, err := request.ResolveProblem(given)
	if err != nil {
		return nil, err
	}
	var solution *solve.Solution
	if len(o.Outcomes)+len(o.Chances) > 0 {
		solution, err = solve.Gamble{Outcomes: o.Outcomes, Chances: o.Chances, Copies: *o.Copies, Alpha: *o.Alpha}.Solve()
	} else {
		solution, err = solve.Portfolio{
			Amounts: o.Amounts, SD: o.Sd, Means: o.Means, Correlations: o.Correlations,
			DaysPerYear: request.Or(o.DaysPerYear, 0), Nu: request.Or(o.Nu, 0), Alpha: *o.Alpha, Horizon: *o.Horizon,
		}.Solve()
	}
	if err != nil {
		return nil, err
	}
	return &SolveResult{*solution, o}, nil
}
