package request

import (
	"slices"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/process"
	"tailweight/core/internal/numeric/order"
)

// simulationTable describes the fields of [SimulationOptions]. Its defaults are the paper's design, in every version.
var simulationTable = described[SimulationOptions]([]OptionInfo{
	{Name: "process", usual: process.AbsoluteValue, Help: "the process that is simulated: av-garch-t or garch-t"},
	{Name: "reps", usual: 1000, Limits: &Range{1, 100_000}, Help: "how many series to simulate"},
	{Name: "n", usual: 1900, Help: "how many returns each series has"},
	{Name: "grid", usual: []int{3}, Default: "3", Help: "the numbers of quantiles M, with commas between"},
	{Name: "lowest", Default: "the larger of alpha/5 and 2.5/n", Help: "the levels of the lowest quantile, with commas between"},
	optionTable.named("alpha"), optionTable.named("cap"), optionTable.named("seed"),
	{Name: "omega", usual: 0.05, Help: "the intercept in the volatility's equation"},
	{Name: "gamma", usual: 0.10, Help: "the weight of the last return in the volatility's equation"},
	{Name: "delta", usual: 0.85, Help: "the weight of the last volatility in its own equation"},
	{Name: "nu", usual: 10.0, Help: "the errors' degrees of freedom"},
	{Name: "burnIn", usual: 1000, Limits: &Range{0, 100_000}, Help: "days drawn and dropped before each series", subject: "the burn-in"},
}, forSimulation...)

// SimulationOptions choose what a simulation does. What is left nil or empty
// takes its default, which is the paper's design.
type SimulationOptions struct {
	Process string        `json:"process,omitempty"`
	Reps    *int          `json:"reps,omitempty"`
	N       *int          `json:"n,omitempty"`
	Grid    List[int]     `json:"grid,omitempty"`
	Lowest  List[float64] `json:"lowest,omitempty"`
	Seed    *uint64       `json:"seed,omitempty"`
	Alpha   *float64      `json:"alpha,omitempty"`
	Cap     *float64      `json:"cap,omitempty"`
	Omega   *float64      `json:"omega,omitempty"`
	Gamma   *float64      `json:"gamma,omitempty"`
	Delta   *float64      `json:"delta,omitempty"`
	Nu      *float64      `json:"nu,omitempty"`
	BurnIn  *int          `json:"burnIn,omitempty"`
}

// PaperDesign gives a simulation's defaults.
func PaperDesign() (design SimulationOptions) {
	new(validator).fill(&design, &SimulationOptions{}, simulationTable)
	return design
}

// maxGrids bounds the grid sizes × lowest levels of a simulation.
const maxGrids = 24

// SimulatedQuantiles is the source of a simulation's quantiles.
var SimulatedQuantiles = catalog.CAViaR(caviar.SAV)

// ResolveSimulation fills in and checks a simulation's options.
func ResolveSimulation(given SimulationOptions) (o SimulationOptions, err error) {
	var v validator
	alpha := v.alpha("alpha", given.Alpha, catalog.CAViaRNeeds.LowestAlpha)
	v.fill(&o, &given, simulationTable)
	v.within("n", float64(*o.N), Range{float64(catalog.CAViaRNeeds.LeastWindow(alpha)), MaxWindow})
	if o.Lowest == nil {
		o.Lowest = []float64{SimulatedQuantiles.DefaultLowest(alpha, *o.N)}
	}
	o.Grid, o.Lowest = slices.Compact(order.Sorted(o.Grid)), slices.Compact(order.Sorted(o.Lowest))
	if len(o.Grid)*len(o.Lowest) > maxGrids {
		v.fail("%d grid sizes by %d lowest levels are too many; choose at most %d pairs", len(o.Grid), len(o.Lowest), maxGrids)
	}
	for _, m := range o.Grid {
		v.within("the grid size", float64(m), AllLimits.Grid)
	}
	for _, lowest := range o.Lowest {
		v.lowest(&lowest, alpha)
	}
	return o, v.err
}
