package newton

import (
	"math"
	"slices"
)

// Kinks describes a Problem whose slope in one variable jumps at known places. A smooth model would step to and fro
// across a minimum that lies on such a kink, so the solver adds the kinks to its model.
type Kinks struct {
	Variable int
	// Near lists those within about reach of the point of the latest Derivatives, in any order.
	Near func(reach float64) []Kink
}

// Kink is a place where the slope jumps.
type Kink struct {
	Distance float64
	Side     float64 // +1 if the variable must rise to cross it, and −1 if it must fall
	Jump     float64 // positive in a valley, and negative on a ridge
}

const (
	// kinkReach is how far kinks are looked for, in standard errors if the function is a log-likelihood.
	kinkReach = 0.7
	// Beyond a ridge the function may be flatter than the model, by this share of its curvature.
	// Another search starts there if that would gain leastHope.
	flatterShare, leastHope = 0.5, 1e-4
	// samePlace is the distance within which two kinks differ only by rounding.
	samePlace = 1e-12
)

// stop is a minimum of the model: what it adds to the kinked variable's smooth move, and the fall that it promises.
type stop struct{ shift, fall float64 }

// kinkedStops follows the model along the kinked variable, with the others at their best for each of its values.
// It gives the first minimum on the way down, and the lowest one, which may lie beyond a ridge.
// It leaves in direction how the others follow, and in rival the shift from the first to the most hopeful place beyond a ridge.
func (s *step) kinkedStops(p Kinks, smoothFall float64) (nearest, lowest stop) {
	k := slices.Index(s.variables, p.Variable)
	at := slices.Index(s.free, k)
	s.rival = stop{0, leastHope}
	clear(s.direction)
	if at < 0 { // it is on a bound
		return stop{0, smoothFall}, stop{0, smoothFall}
	}
	s.direction[at] = 1
	s.solveFree()
	curve, smoothMove := 1/s.direction[at], s.move[k]
	for f := range s.free {
		s.direction[f] *= curve
	}
	reach := kinkReach / math.Sqrt(curve)
	kinks := p.Near(reach)
	held := stop{-smoothMove, smoothFall - curve*smoothMove*smoothMove/2}
	nearest, lowest = held, held
	for _, side := range [...]float64{-1, 1} {
		distance, slope, fall, isDownhill := 0.0, -side*curve*smoothMove, held.fall, true
		for _, kink := range s.kinksInOrder(kinks, side, reach) {
			width := kink.Distance - distance
			down := clamp(-slope/curve, 0, width)
			best := stop{side*(distance+down) - smoothMove, fall - down*(slope+curve*down/2)}
			if best.fall > lowest.fall {
				lowest = best
			}
			if isDownhill && best.fall > nearest.fall {
				nearest = best
			}
			hoped := best.fall + flatterShare*curve*(distance+down)*(distance+down)/2
			if !isDownhill && hoped > s.rival.fall {
				s.rival = stop{best.shift, hoped}
			}
			isDownhill = isDownhill && down == width
			fall -= width * (slope + curve*width/2)
			distance, slope = kink.Distance, slope+curve*width+kink.Jump
		}
	}
	s.rival.shift -= nearest.shift
	return nearest, lowest
}

// kinksInOrder gives those of one side from the nearest on, and then one at infinity. Kinks in the same place become one.
// Each starts at the slot for its distance and moves on past nearer ones. A general sort took a quarter of a fit's time.
func (s *step) kinksInOrder(kinks []Kink, side, reach float64) []Kink {
	size := 3*len(kinks) + 1
	if len(s.slots) < size {
		s.slots = make([]Kink, 2*size)
	}
	slots, spread := s.slots[:size], float64(2*len(kinks))
	clear(slots)
	for _, kink := range kinks {
		if kink.Side != side {
			continue
		}
		i := int(spread * kink.Distance / (reach + kink.Distance))
		for ; slots[i].Side != 0 && math.Abs(slots[i].Distance-kink.Distance) > samePlace; i++ {
			if slots[i].Distance > kink.Distance {
				slots[i], kink = kink, slots[i]
			}
		}
		kink.Jump += slots[i].Jump
		slots[i] = kink
	}
	filled := 0
	for _, kink := range slots {
		slots[filled] = kink
		filled += int(kink.Side * side)
	}
	slots[filled] = Kink{Distance: math.Inf(1)}
	return slots[:filled+1]
}

// shift adds to the kinked variable's move, and lets the other variables follow.
func (s *step) shift(move float64) {
	for f, k := range s.free {
		s.move[k] += move * s.direction[f]
	}
}

// BeyondRidge gives a start from which a search may find a lower minimum than x, where the latest one ended.
// It gives nil if the kinks near x suggest none.
func (s *Solver) BeyondRidge(x []float64) (start []float64) {
	if s.step.rival.fall <= leastHope {
		return nil
	}
	start = slices.Clone(x)
	for f, k := range s.step.free {
		start[s.step.variables[k]] += s.step.rival.shift * s.step.direction[f]
	}
	return start
}
