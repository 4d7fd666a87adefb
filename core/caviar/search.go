package caviar

import (
	"math"
	"slices"

	"tailweight/core/internal/quantreg"
)

var (
	gridStep              = 0.2
	roughness             = 0.3
	tolerance             = 2e-5
	precision             = 1e-11
	Evals, Polish, Exacts int
)

const (
	maxSteps  = 2000
	narrowest = 1e-11
)

// grid gives persistences from 0 to the cap, evenly spaced in ln(1−b).
func grid(maxPersistence float64) []float64 {
	span := math.Log1p(-maxPersistence)
	steps := int(math.Ceil(-span / gridStep))
	nodes := make([]float64, steps+1)
	for i := 1; i < steps; i++ {
		nodes[i] = -math.Expm1(span * float64(i) / float64(steps))
	}
	nodes[steps] = maxPersistence
	return nodes
}

// point is the profile, the least loss as a function of persistence, at one place.
type point struct {
	quantreg.Solution
	persistence float64
	exact       bool    // otherwise Loss is a lower bound
	floor       float64 // how low the profile may be from here to the next point
}

// search finds the minimum of one level's profile.
type search struct {
	level  float64
	design *design
	solver *quantreg.Solver
	nodes  []point // on the grid
	points []point // all of this window's, by rising persistence
	best   point
}

func (s *search) begin(start float64, shift int, warm bool) (err error) {
	s.solver.Slide(shift, len(s.design.Y), start/s.design.scale)
	for i := range s.nodes {
		s.nodes[i].Basis = s.nodes[i].Basis.Slide(shift)
	}
	last := s.best
	s.best = point{}
	if warm {
		_, err = s.solve(last.persistence, last.Basis.Slide(shift))
	}
	return err
}

func (s *search) visit(node int, b float64, warm bool) (err error) {
	p := &s.nodes[node]
	if !warm {
		*p, err = s.solve(b, s.nodes[max(0, node-1)].Basis)
		return err
	}
	p.exact = false
	p.Solution, err = s.solver.Bound(s.design.at(b), p.Basis)
	if err == nil && p.Loss < s.best.Loss*1.002 {
		*p, err = s.solve(b, p.Basis)
	}
	return err
}

// solve finds the profile at b, and keeps it if it is the best so far.
func (s *search) solve(b float64, start quantreg.Basis) (point, error) {
	found, err := s.solver.Solve(s.design.at(b), start)
	p := point{Solution: found, persistence: b, exact: true}
	if !s.best.exact || p.Loss < s.best.Loss-1e-13*float64(len(s.design.Y))*s.level {
		s.best = p
	}
	return p, err
}

func (s *search) find(b float64) (int, bool) {
	for i := range s.points {
		if s.points[i].persistence >= b {
			return i, s.points[i].persistence == b
		}
	}
	return len(s.points), false
}

func (s *search) refine() error {
	s.points = append(s.points[:0], s.nodes...)
	if i, found := s.find(s.best.persistence); !found {
		s.points = slices.Insert(s.points, i, s.best)
	}
	for i := range s.points {
		s.setFloor(i)
	}
	for range maxSteps {
		i, b, open := s.next()
		if !open {
			return nil
		}
		if err := s.split(i, b); err != nil {
			return err
		}
	}
	return quantreg.ErrStalled
}

func (s *search) next() (i int, b float64, open bool) {
	i, _ = s.find(s.best.persistence)
	if s.best.Slope > 0 {
		i--
	}
	if 0 <= i && i+1 < len(s.points) {
		left, right := &s.points[i], &s.points[i+1]
		width := right.persistence - left.persistence
		at, low := meet(left, right, 0)
		margin := 1e-3
		if !(0 < at && at < 1) || left.Slope > 0 || right.Slope < 0 {
			at, low = 0.5, s.best.Loss-math.Abs(s.best.Slope)*width
		} else if sameRows(left.Basis, right.Basis) {
			at = left.Slope / (left.Slope - right.Slope)
			low = s.best.Loss - math.Abs(s.best.Slope*(left.persistence+at*width-s.best.persistence))
		}
		if width > narrowest && low < s.best.Loss-precision*math.Abs(s.best.Loss)-1e-13 {
			Polish++
			_ = margin
			return i, left.persistence + at*width, true
		}
	}
	i = 0
	for j := range s.points {
		if s.points[j].floor < s.points[i].floor {
			i = j
		}
	}
	if s.points[i].floor >= s.best.Loss*(1-tolerance)-1e-9 {
		return 0, 0, false
	}
	left, right := &s.points[i], &s.points[i+1]
	at, _ := meet(left, right, s.slack(left, right))
	return i, left.persistence + min(max(at, 0.2), 0.8)*(right.persistence-left.persistence), true
}

func sameRows(a, b quantreg.Basis) bool {
	for _, row := range a {
		if row != b[0] && row != b[1] && row != b[2] {
			return false
		}
	}
	return true
}

func (s *search) split(i int, b float64) (err error) {
	for j := i; j <= i+1; j++ {
		if p := &s.points[j]; !p.exact {
			Exacts++
			*p, err = s.solve(p.persistence, p.Basis)
			s.setFloor(j - 1)
			s.setFloor(j)
			return err
		}
	}
	Evals++
	near := &s.points[i]
	if right := &s.points[i+1]; right.persistence-b < b-near.persistence {
		near = right
	}
	p, err := s.solve(b, near.Basis)
	s.points = slices.Insert(s.points, i+1, p)
	s.setFloor(i)
	s.setFloor(i + 1)
	return err
}

func (s *search) setFloor(i int) {
	if i < 0 {
		return
	}
	left := &s.points[i]
	left.floor = math.Inf(1)
	if i+1 < len(s.points) && s.points[i+1].persistence-left.persistence > narrowest {
		right := &s.points[i+1]
		at, low := meet(left, right, s.slack(left, right))
		left.floor = min(left.Loss, right.Loss)
		if 0 < at && at < 1 {
			left.floor = min(left.floor, low)
		}
	}
}

func (s *search) slack(left, right *point) float64 {
	width := right.persistence - left.persistence
	rise := right.Loss - left.Loss
	concavity := max(0, left.Slope*width-rise, rise-right.Slope*width)
	span := width / (1 - left.persistence)
	return 2*concavity + roughness*span*math.Sqrt(span)*s.best.Loss/(s.level*float64(len(s.design.Y)))
}

// meet gives where the tangents at two points cross, as a share of the way from
// left to right, and their height there. Each is tilted down by slack over that way.
func meet(left, right *point, slack float64) (at, height float64) {
	width := right.persistence - left.persistence
	fromLeft, fromRight := left.Slope*width-slack, right.Slope*width+slack
	at = (left.Loss - right.Loss + fromRight) / (fromRight - fromLeft)
	return at, left.Loss + at*fromLeft
}
