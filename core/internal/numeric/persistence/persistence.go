// Package persistence serves the fits of a recursion
//
//	Q_{t+1} = intercept + up·gain_t + down·loss_t + persistence·Q_t:
//
// it lays out the persistences that a profile search tries first, and differentiates a
// loss through the recursion.
package persistence

import "math"

// Grid gives persistences b from 0 to the cap, evenly spaced in ln(1−b) and at
// most step apart there.
func Grid(maxPersistence, step float64) []float64 {
	span := math.Log1p(-maxPersistence)
	steps := int(math.Ceil(-span / step))
	nodes := make([]float64, steps+1)
	for i := 1; i < steps; i++ {
		nodes[i] = -math.Expm1(span * float64(i) / float64(steps))
	}
	nodes[steps] = maxPersistence
	return nodes
}
