package request

import "tailweight/core/internal/solve"

// SolveOptions hold a problem that gives only numbers: a portfolio of amounts, or else outcomes with their chances.
// [Catalog] describes each one.
type SolveOptions struct {
	Alpha *float64 `json:"alpha,omitempty"`

	// A portfolio.
	Amounts      List[float64] `json:"amounts,omitempty"`
	Sd           List[float64] `json:"sd,omitempty"`
	Means        List[float64] `json:"means,omitempty"`
	Correlations List[float64] `json:"correlations,omitempty"`
	Yearly       bool          `json:"yearly,omitempty"`
	DaysPerYear  *int          `json:"daysPerYear,omitempty"`
	Nu           *float64      `json:"nu,omitempty"`
	Horizon      *int          `json:"horizon,omitempty"`

	// Outcomes.
	Outcomes List[float64] `json:"outcomes,omitempty"`
	Chances  List[float64] `json:"chances,omitempty"`
	Copies   *int          `json:"copies,omitempty"`
}

// solveTable describes the fields of [SolveOptions]. Links may leave its defaults out, so they never change.
var solveTable = described[SolveOptions]([]OptionInfo{
	{Name: "alpha", usual: 0.05, Limits: &Range{1e-6, 0.5}, Help: "the tail's probability: 0.01 for 99% VaR"},
	{Name: "amounts", Help: "the money in each asset, with commas between, negative if short"},
	{Name: "sd", Help: "each asset's standard deviation, in percent per step"},
	{Name: "means", Default: "0", Help: "each asset's mean return, in percent per step"},
	{Name: "correlations", Default: "0", Help: "the upper triangle by rows: ρ12,ρ13,ρ23"},
	{Name: "yearly", Help: "the standard deviations and means are yearly, and a step is a day"},
	{Name: "daysPerYear", usual: 252, Limits: &Range{1, 366}, Help: "trading days in a year", subject: "the number of days in a year"},
	{Name: "nu", Limits: &Range{2.01, 1000}, Default: "normal", Help: "use Student's t with these degrees of freedom", subject: "ν"},
	{Name: "horizon", usual: 1, Limits: &Range{1, 10_000}, Help: "the number of steps, such as days", subject: "the horizon"},
	{Name: "outcomes", Help: "the possible gains, with commas between, negative for a loss"},
	{Name: "chances", Help: "each outcome's probability; they add up to 1"},
	{Name: "copies", usual: 1, Limits: &Range{1, solve.MaxCopies}, Help: "independent copies to add up", subject: "the number of copies"},
}, "solve")

// ResolveProblem fills in and checks a problem's options. It leaves out those that its kind of problem does not take.
func ResolveProblem(given SolveOptions) (o SolveOptions, err error) {
	var v validator
	if Or(given.Alpha, 0) > 0.5 {
		v.alpha("alpha", given.Alpha, 1e-6) // says what was meant by 0.95 or 95
	}
	v.fill(&o, &given, solveTable)
	ofAssets := len(o.Amounts)+len(o.Sd)+len(o.Means)+len(o.Correlations) > 0
	ofOutcomes := len(o.Outcomes)+len(o.Chances) > 0
	switch {
	case ofAssets == ofOutcomes:
		v.fail("give either amounts with their sd, or outcomes with their probabilities (chances)")
	case ofOutcomes && (o.Yearly || o.Nu != nil || given.DaysPerYear != nil || *o.Horizon != 1):
		v.fail("a horizon, ν and yearly figures cannot be used with outcomes; for several independent periods, give copies")
	case ofOutcomes:
		o.Horizon = nil
	case *o.Copies != 1:
		v.fail("copies are for outcomes; list each asset among the amounts")
	case given.DaysPerYear != nil && !o.Yearly:
		v.fail("the days in a year are for yearly figures; add yearly, or leave them out")
	default:
		o.Copies = nil
	}
	if !o.Yearly {
		o.DaysPerYear = nil
	}
	return o, v.err
}
