package caviar

import (
	"math"
	"slices"

	"tailweight/core/internal/numeric/quantreg"
)

const (
	// roughness scales how far the profile is allowed to sag below its tangents.
	// It is calibrated on real returns, not a proven bound.
	roughness = 0.3
	// tolerance is the relative gain for which another local minimum is sought.
	tolerance = 2e-5
	// precision is the relative gain for which the best minimum is still polished.
	precision = 1e-11
	// rounding is the error of a loss, for each day expected in the tail.
	rounding = 1e-13
	// narrowest is the least gap in persistence that is split.
	narrowest = 1e-11
	// kinkStep is a step in persistence that crosses a kink and little else.
	kinkStep = 1e-6
	// A branch is split at most this far from its middle, as a share of its width, so that
	// both parts are narrower by enough to tighten their bounds.
	maxOffCentre = 0.3
	// leastPolishShare keeps a polishing step off the ends, where it would learn nothing.
	leastPolishShare = 1e-4
	// maxPoints ends the search of a profile so flat that no part can be ruled out.
	maxPoints = 250
	// maxPolish is several times what bisection alone would take.
	maxPolish = 150
)

// search finds the minimum of one level's profile, the least loss as a function of the
// persistence, by branch and bound.
//
// It solves the regression on a grid of persistences, which gives the profile's height
// and slope there. Between two points the tangents, lowered by some slack, bound the
// profile from below. The search polishes the best point to a local minimum, splits the
// gap with the lowest bound, and repeats until no bound is below that minimum.
type search struct {
	level      float64
	design     *design
	solver     *quantreg.Solver
	nodes      []point // on the grid
	warmStarts []point // at and beside the last window's minimum
	points     []point // all of this window's, by rising persistence
	best       point
}

// begin prepares for a window whose Q_1 is start. If warm, the window has lost its
// first shift days, and the last best persistence is tried first.
func (s *search) begin(start float64, shift int, warm bool) error {
	last, offset := s.best, start/s.design.scale
	s.best.Loss, s.warmStarts = math.Inf(1), s.warmStarts[:0]
	if !warm {
		s.solver.Reset(len(s.design.Y), offset)
		return nil
	}
	s.solver.Slide(shift, len(s.design.Y), offset)
	for i := range s.nodes {
		s.nodes[i].Basis = s.nodes[i].Basis.Slide(shift)
	}
	warmStart, err := s.solve(last.persistence, last.Basis.Slide(shift))
	s.warmStarts = append(s.warmStarts, warmStart)
	// The last minimum is often still one, which a point just downhill of it shows.
	b := warmStart.persistence - math.Copysign(kinkStep, warmStart.Slope)
	if err == nil && 0 < b && b < s.nodes[len(s.nodes)-1].persistence {
		warmStart, err = s.solve(b, warmStart.Basis)
		s.warmStarts = append(s.warmStarts, warmStart)
	}
	return err
}

// visit evaluates a grid node, starting from its last basis or its neighbour's.
func (s *search) visit(node int, b float64, warm bool) (err error) {
	var start quantreg.Basis
	if warm {
		start = s.nodes[node].Basis
	} else if node > 0 {
		start = s.nodes[node-1].Basis
	}
	s.nodes[node], err = s.solve(b, start)
	return err
}

// solve finds the profile at b, and keeps it if it is the best so far. A lower
// bound is enough to show that it isn't, and spares a pass over all the days.
func (s *search) solve(b float64, start quantreg.Basis) (point, error) {
	problem := s.design.at(b)
	found, err := s.solver.Bound(problem, start)
	if err == nil && found.Loss < s.best.Loss {
		found, err = s.solver.Complete(problem, found)
	}
	p := point{Solution: found, persistence: b}
	if p.Loss < s.best.Loss-rounding*s.tailDays() {
		s.best = p
	}
	return p, err
}

func (s *search) tailDays() float64 { return s.level * float64(len(s.design.Y)) }

// refine goes from the visited grid to the minimum.
func (s *search) refine() error {
	s.points = append(s.points[:0], s.nodes...)
	for _, warmStart := range s.warmStarts {
		if i := s.index(warmStart.persistence); s.points[i].persistence != warmStart.persistence {
			s.points = slices.Insert(s.points, i, warmStart)
		}
	}
	for i := range s.points {
		s.setLowerBound(i)
	}
	for {
		if err := s.polish(); err != nil {
			return err
		}
		i := 0
		for j := range s.points {
			if s.points[j].lowerBound < s.points[i].lowerBound {
				i = j
			}
		}
		if len(s.points) >= maxPoints || !s.improves(s.points[i].lowerBound, tolerance) {
			return nil
		}
		left, right := &s.points[i], &s.points[i+1]
		share, _ := tangentsCross(left, right, s.slack(left, right))
		if !(math.Abs(share-0.5) < maxOffCentre) {
			share = 0.5 + math.Copysign(maxOffCentre, share-0.5)
		}
		if err := s.split(i, share); err != nil {
			return err
		}
	}
}

// polish follows the profile downhill from the best point to a local minimum.
func (s *search) polish() error {
	for range maxPolish {
		i := s.index(s.best.persistence)
		if s.best.Slope > 0 {
			i--
		}
		if i < 0 || i+1 == len(s.points) {
			return nil
		}
		left, right := &s.points[i], &s.points[i+1]
		width, share := right.persistence-left.persistence, localMinimum(left, right)
		step := left.persistence + share*width - s.best.persistence
		if width < narrowest || !s.improves(s.best.Loss+s.best.Slope*step, precision) {
			return nil
		}
		if err := s.split(i, min(max(share, leastPolishShare), 1-leastPolishShare)); err != nil {
			return err
		}
	}
	return nil
}

// improves reports whether a loss is below the best by more than a share of it.
func (s *search) improves(loss, share float64) bool {
	return loss < (1-share)*s.best.Loss-rounding*s.tailDays()
}

// index gives the first point at or past persistence b.
func (s *search) index(b float64) (i int) {
	for s.points[i].persistence < b {
		i++
	}
	return i
}

// split adds a point at a share of the way from point i to the next.
func (s *search) split(i int, share float64) error {
	left, right := &s.points[i], &s.points[i+1]
	start := left.Basis
	if share > 0.5 {
		start = right.Basis
	}
	p, err := s.solve(left.persistence+share*(right.persistence-left.persistence), start)
	s.points = slices.Insert(s.points, i+1, p)
	s.setLowerBound(i)
	s.setLowerBound(i + 1)
	return err
}

func (s *search) setLowerBound(i int) {
	left := &s.points[i]
	left.lowerBound = math.Inf(1)
	if i+1 == len(s.points) || s.points[i+1].persistence-left.persistence < narrowest {
		return
	}
	right := &s.points[i+1]
	left.lowerBound = min(left.Loss, right.Loss)
	if share, height := tangentsCross(left, right, s.slack(left, right)); 0 < share && share < 1 {
		left.lowerBound = min(left.lowerBound, height)
	}
}

// slack allows for a profile that is not convex between two points: twice the
// concavity that they show, half their change of slope, and more for what they may
// hide. The slope wanders like a random walk as days enter and leave the tail,
// hence the power 3/2, in steps as large as the loss per day in the tail.
func (s *search) slack(left, right *point) float64 {
	width, rise := right.persistence-left.persistence, right.Loss-left.Loss
	concavity := max(0, left.Slope*width-rise, rise-right.Slope*width)
	span := width / (1 - left.persistence)
	bend := math.Abs(right.Slope-left.Slope) * width
	return 2*concavity + bend/2 + roughness*span*math.Sqrt(span)*s.best.Loss/s.tailDays()
}
