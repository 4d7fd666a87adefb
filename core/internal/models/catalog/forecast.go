package catalog

import "slices"

// The reasons for which a forecast is replaced.
const (
	FlagCrossed   = "ES was above VaR, so ES is the plain mean of the quantiles"
	FlagUnusable  = "the forecast was not a loss with ES at or below VaR, so it is the Historical one"
	FlagFailed    = "the fit failed, so the forecast is the Historical one"
	FlagNoTail    = "the window had too few losses to fit, so the forecast is the Historical one"
	FlagFewBeyond = "too few returns lie beyond the threshold, so the forecast is the Historical one"
	FlagNoRanges  = "the window's highs and lows could not be used, so the forecast is WQ-Steady's"
	FlagAbsurd    = "ES was over ten times the window's largest return, so the forecast is the Historical one"
)

// MostShortfall is how many times the window's largest return a one-step ES may be.
const MostShortfall = 10

// These are shares of the Historical ES.
const (
	RoundingOfZero = 1e-8 // a VaR so small is no loss
	nextToNothing  = 0.01 // an ES so small has collapsed
)

// Forecast is one day's VaR and ES, with the reason if they were replaced.
type Forecast struct {
	VaR, ES float64
	Flag    string
}

// IsHistorical reports whether the window's Historical forecast stands in for the model's.
func (f Forecast) IsHistorical() bool {
	return slices.Contains([]string{FlagUnusable, FlagFailed, FlagNoTail, FlagFewBeyond, FlagAbsurd}, f.Flag)
}

// MadeBy gives the model whose figures a forecast has, which is another if the flag says so.
func (f Forecast) MadeBy(asked Model) Model {
	switch {
	case f.IsHistorical():
		return Named(HistoricalModel)
	case f.Flag == FlagNoRanges:
		return Named(SteadyModel)
	}
	return asked
}
