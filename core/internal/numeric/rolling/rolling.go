// Package rolling tells a fitter whether its last fit is a good place to start.
package rolling

import "slices"

// Shift finds by how many days window has slid forward from previous. It reports
// false unless they have one length and share at least seven eighths of it.
func Shift(previous, window []float64) (days int, slid bool) {
	if n := len(window); n > 0 && len(previous) == n {
		for k := 0; k <= n/8; k++ {
			if slices.Equal(previous[k:], window[:n-k]) {
				return k, true
			}
		}
	}
	return 0, false
}
