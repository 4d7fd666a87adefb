package series

// Warnings says what in the series may spoil a fit.
func (s Series) Warnings() []string {
	for i := 1; i < len(s.Times); i++ {
		if s.Times[i]-s.Times[i-1] > 20*secondsPerDay && usualStep(s.Times) <= secondsPerDay {
			return []string{"There is a long gap before " + FormatTime(s.Times[i], false) + "."}
		}
	}
	return nil
}
