package escaviar

import (
	"math"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/vec"
)

// The coordinates of a point. In the raw parameters the score has a long curved
// valley, as the intercept and slopes must shrink when the persistence grows.
const (
	meanQuantile = iota // the long-run mean of Q_t
	meanSlope           // (up + down)/2, over (1−b)^¾
	memoryLength        // −ln(1−b)
	asymmetry           // (down − up)/2, over (1−b)^¾
	gapBase
	gapResponse
	gapMemory
)

// resolution is the step to which the search rounds scores. Points that tie in
// theory then tie in fact, so its course does not depend on the returns' unit.
const resolution = 0x1p-20

const (
	// onCap is the rounding of −ln(1−b) within which the persistence is the cap.
	onCap = 1e-9
	// An expansion follows the days whose returns are within a share of |Q_t| of being
	// violations. The share covers what a simplex of that size moves Q_t by.
	leastNearness, nearnessPerSize = 0.1, 0.1
)

// space is the score as a function of the search's coordinates.
type space struct {
	sample
	form        Form
	spec        caviar.Spec
	cap         float64
	longest     float64 // memoryLength at the cap
	local       expansion
	evaluations int

	scored       params  // what evaluate saw last
	logs, ratios float64 // its sums
}

func slopeUnit(persistence float64) float64 {
	root := math.Sqrt(1 - persistence)
	return root * math.Sqrt(root)
}

// point gives the coordinates of p.
func (s *space) point(p params) point {
	unit := 2 * slopeUnit(p.persistence)
	return point{
		meanQuantile: (p.intercept + p.up*s.mean.gain + p.down*s.mean.loss) / (1 - p.persistence),
		meanSlope:    (p.up + p.down) / unit,
		memoryLength: -math.Log(1 - p.persistence),
		asymmetry:    (p.down - p.up) / unit,
		gapBase:      p.base,
		gapResponse:  p.response,
		gapMemory:    p.memory,
	}
}

// params gives the allowed parameters nearest to x, and how far outside x lies.
func (s *space) params(x point) (p params, outside float64) {
	clamp := func(i int, high float64) float64 {
		switch {
		case x[i] < 0:
			outside -= x[i]
			return 0
		case x[i] > high:
			outside += x[i] - high
			return high
		}
		return x[i]
	}
	p.persistence = s.cap
	if length := clamp(memoryLength, s.longest); length < s.longest-onCap {
		p.persistence = 1 - vec.Exp(-length)
	}
	unit := slopeUnit(p.persistence)
	p.up, p.down = unit*(x[meanSlope]-x[asymmetry]), unit*(x[meanSlope]+x[asymmetry])
	p.intercept = (1-p.persistence)*x[meanQuantile] - p.up*s.mean.gain - p.down*s.mean.loss
	p.base, p.response, p.memory = clamp(gapBase, math.MaxFloat64), clamp(gapResponse, math.MaxFloat64), clamp(gapMemory, 1)
	return p, outside
}

// evaluate scores x.
func (s *space) evaluate(x point) vertex {
	p, outside := s.params(x)
	if p != s.scored {
		s.scored = p
		s.logs, s.ratios = s.sums(&p)
	}
	return vertex{x, s.value(s.logs, s.ratios, outside)}
}

// anchor makes estimate accurate for a simplex of the given relative size at x,
// where the score must be finite.
func (s *space) anchor(x point, size float64) {
	if p, _ := s.params(x); p != s.scored {
		s.evaluate(x)
	}
	s.local.expand(&s.sample, s.form, &s.scored, s.logs, s.ratios, leastNearness+nearnessPerSize*size)
}

// estimate approximates evaluate, at a small part of its cost.
func (s *space) estimate(x point) vertex {
	p, outside := s.params(x)
	logs, ratios := s.local.sums(&p)
	return vertex{x, s.value(logs, ratios, outside)}
}

// value gives what the search minimises. A slope outside the bounds leads it back to them.
func (s *space) value(logs, ratios, outside float64) float64 {
	s.evaluations++
	score, _ := s.score(s.form, logs, ratios)
	return math.Floor((score+outside)/resolution) * resolution
}
