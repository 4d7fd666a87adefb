package report

import "tailweight/core/series"

// FailedCheck is a rule that a result does not obey. Its numbers are kept, and Text says what is wrong with them.
type FailedCheck struct {
	Kind  string `json:"kind"`
	Model string `json:"model"` // empty if the check is about the position
	Text  string `json:"text"`
}

// ColumnInfo says what one input was taken for.
type ColumnInfo struct {
	Name   string      `json:"name"`
	Column string      `json:"column"`
	Kind   series.Kind `json:"kind"`
}

// PositionInfo says what was held.
type PositionInfo struct {
	Step string `json:"step"` // day, week, month or period
	// Logarithmic is set if a return r changes an amount by e^(r/100) − 1, not by r/100.
	Logarithmic bool       `json:"logarithmic"`
	Parts       []PartInfo `json:"parts,omitempty"` // with weights
	Notes       []string   `json:"notes"`
	// Correlations are of the assets' own simple returns in the window; null for a constant asset.
	Correlations [][]*float64 `json:"correlations,omitempty"`
	// Covariances are of the same returns, in their unit squared.
	Covariances [][]float64 `json:"covariances,omitempty"`
}

// PartInfo is one asset of a portfolio.
type PartInfo struct {
	Name      string  `json:"name"`
	Weight    float64 `json:"weight"`
	DatesLost int     `json:"datesLost"`
	Price     float64 `json:"price,omitempty"` // with counts of shares: the last before the forecast
}

// The units of a result.
const InPercent, InMoney = "percent", "money"
