package judge

// ModelSummary is one model's record over all the series.
type ModelSummary struct {
	Name         string   `json:"name"`
	QuantileLoss float64  `json:"quantileLoss"` // this and the next three are means
	QuantileRank float64  `json:"quantileRank"`
	JointLoss    *float64 `json:"jointLoss"` // null if any series has none
	JointRank    *float64 `json:"jointRank"`
	InR          int      `json:"inR"` // times in the confidence set
	InSQ         int      `json:"inSq"`
	Failed       int      `json:"failed"` // times that the verdict failed it
}

// Summarise sums up a model's results, one for each series.
func Summarise(name string, results []ModelResult) ModelSummary {
	count := float64(len(results))
	s := ModelSummary{Name: name, JointLoss: new(0.0), JointRank: new(0.0)}
	add := func(mean, value *float64) *float64 {
		if mean == nil || value == nil {
			return nil
		}
		return new(*mean + *value/count)
	}
	for _, m := range results {
		s.QuantileLoss += m.QuantileLoss / count
		s.QuantileRank += m.QuantileRank / count
		s.JointLoss, s.JointRank = add(s.JointLoss, m.JointLoss), add(s.JointRank, m.JointRank)
		if m.MCS.InR {
			s.InR++
		}
		if m.MCS.InSQ {
			s.InSQ++
		}
		if m.Finding.Outcome == Failed {
			s.Failed++
		}
	}
	return s
}
