package engine

// ModelSummary is one model's record over all the series.
type ModelSummary struct {
	Name         string   `json:"name"`
	QuantileLoss float64  `json:"quantileLoss"` // this and the next three are means
	QuantileRank float64  `json:"quantileRank"`
	JointLoss    *float64 `json:"jointLoss"` // null if any series has none
	JointRank    *float64 `json:"jointRank"`
	InR          int      `json:"inR"` // times in the confidence set
	InSQ         int      `json:"inSq"`
}

func summarise(series []SeriesResult) []ModelSummary {
	count := float64(len(series))
	summaries := make([]ModelSummary, len(series[0].Models))
	for i := range summaries {
		s := ModelSummary{Name: series[0].Models[i].Name, JointLoss: new(0.0), JointRank: new(0.0)}
		for _, one := range series {
			m := one.Models[i]
			s.QuantileLoss += m.QuantileLoss / count
			s.QuantileRank += m.QuantileRank / count
			if m.JointLoss == nil || s.JointLoss == nil {
				s.JointLoss, s.JointRank = nil, nil
			} else {
				*s.JointLoss += *m.JointLoss / count
				*s.JointRank += *m.JointRank / count
			}
			if m.MCS.InR {
				s.InR++
			}
			if m.MCS.InSQ {
				s.InSQ++
			}
		}
		summaries[i] = s
	}
	return summaries
}
