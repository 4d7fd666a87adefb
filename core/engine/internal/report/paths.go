package report

// Paths holds one model's fitted one-step values on each day of its window.
type Paths struct {
	Dates      []string  `json:"dates"` // empty without dates
	Returns    []float64 `json:"returns"`
	VaR        []float64 `json:"var"`
	ES         []float64 `json:"es"`
	Violations []int     `json:"violations"` // the days on which the return was below VaR
	// Fan holds the sorted quantiles of a WQ or SA model, by level, on the
	// window's last days and the forecast day.
	Fan        [][]float64 `json:"fan,omitempty"`
	MeanExcess *MeanExcess `json:"meanExcess,omitempty"` // of an EVT model
	Outcomes   *Outcomes   `json:"outcomes,omitempty"`   // of Monte-Carlo
}

// MeanExcess holds, for rising thresholds, how far the losses beyond each lie from it on average. All are positive.
type MeanExcess struct {
	Thresholds []float64 `json:"thresholds"`
	Means      []float64 `json:"means"`
	Counts     []int     `json:"counts"` // of the losses beyond

	Chosen  float64 `json:"chosen"`  // the fit's own threshold
	Beyond  int     `json:"beyond"`  // the count of losses beyond it
	Highest float64 `json:"highest"` // of the thresholds that leave enough losses to fit
}

// Outcomes is a histogram of the simulated returns over the horizon. The bins at its ends also count all that lie beyond.
type Outcomes struct {
	Centres []float64 `json:"centres"`
	Counts  []int     `json:"counts"`
}
