// Package rolling tells a fitter whether its last fit is a good place to start.
package rolling

import "slices"

// newShare limits the new days to one in so many. With more, the last fit saves
// little over a cold start.
const newShare = 8

// Shift finds how many days window has dropped from the start of previous, and how
// many it has added at the end: as many if it has slid, and more if it has grown. It
// reports false if the window is shorter, or over an eighth of it is new.
func Shift(previous, window []float64) (dropped, added int, follows bool) {
	growth := len(window) - len(previous)
	if len(previous) == 0 || growth < 0 {
		return 0, 0, false
	}
	for added := growth; added <= len(window)/newShare; added++ {
		if dropped := added - growth; slices.Equal(previous[dropped:], window[:len(window)-added]) {
			return dropped, added, true
		}
	}
	return 0, 0, false
}
