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
	// probe is a step in persistence that crosses a kink and little else.
	probe = 1e-6
	// maxPoints ends the search of a profile so flat that no part can be ruled out.
	maxPoints = 250
	// maxPolish is several times what bisection alone would take.
	maxPolish = 150
)

// search finds the minimum of one level's profile by branch and bound: it splits
// the gap between points in which the profile may be lowest, until none may be
// lower than the best point.
type search struct {
	level  float64
	design *design
	solver *quantreg.Solver
	nodes  []point // on the grid
	seeds  []point // at and beside the last window's minimum
	points []point // all of this window's, by rising persistence
	best   point
}

// begin prepares for a window whose Q_1 is start. If warm, the window has lost its
// first shift days, and the last best persistence is tried first.
func (s *search) begin(start float64, shift int, warm bool) error {
	last, offset := s.best, start/s.design.scale
	s.best.Loss, s.seeds = math.Inf(1), s.seeds[:0]
	if !warm {
		s.solver.Reset(len(s.design.Y), offset)
		return nil
	}
	s.solver.Slide(shift, len(s.design.Y), offset)
	for i := range s.nodes {
		s.nodes[i].Basis = s.nodes[i].Basis.Slide(shift)
	}
	seed, err := s.solve(last.persistence, last.Basis.Slide(shift))
	s.seeds = append(s.seeds, seed)
	// The last minimum is often still one, which a point just downhill of it shows.
	b := seed.persistence - math.Copysign(probe, seed.Slope)
	if err == nil && 0 < b && b < s.nodes[len(s.nodes)-1].persistence {
		seed, err = s.solve(b, seed.Basis)
		s.seeds = append(s.seeds, seed)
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
		found, err = s.solver.Solve(problem, found.Basis)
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
	for _, seed := range s.seeds {
		if i := s.index(seed.persistence); s.points[i].persistence != seed.persistence {
			s.points = slices.Insert(s.points, i, seed)
		}
	}
	for i := range s.points {
		s.setFloor(i)
	}
	for {
		if err := s.polish(); err != nil {
			return err
		}
		i := 0
		for j := range s.points {
			if s.points[j].floor < s.points[i].floor {
				i = j
			}
		}
		if len(s.points) >= maxPoints || !s.improves(s.points[i].floor, tolerance) {
			return nil
		}
		left, right := &s.points[i], &s.points[i+1]
		share, _ := meet(left, right, s.slack(left, right))
		if !(0.2 < share && share < 0.8) {
			share = 0.5 + math.Copysign(0.3, share-0.5)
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
		width, share := right.persistence-left.persistence, bottom(left, right)
		step := left.persistence + share*width - s.best.persistence
		if width < narrowest || !s.improves(s.best.Loss+s.best.Slope*step, precision) {
			return nil
		}
		if err := s.split(i, min(max(share, 1e-4), 1-1e-4)); err != nil {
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
	s.setFloor(i)
	s.setFloor(i + 1)
	return err
}

func (s *search) setFloor(i int) {
	left := &s.points[i]
	left.floor = math.Inf(1)
	if i+1 == len(s.points) || s.points[i+1].persistence-left.persistence < narrowest {
		return
	}
	right := &s.points[i+1]
	left.floor = min(left.Loss, right.Loss)
	if share, height := meet(left, right, s.slack(left, right)); 0 < share && share < 1 {
		left.floor = min(left.floor, height)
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
