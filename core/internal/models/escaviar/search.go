package escaviar

import (
	"math"
	"math/rand/v2"
	"slices"

	"tailweight/core/caviar"
)

// effort is how hard a form is searched. Counts are of evaluations of the score,
// true or estimated, for each free coordinate.
type effort struct {
	descent   int     // in one run of Nelder–Mead
	cold      int     // after which a cold fit makes no more hops
	warm      int     // the same for a warm fit
	tolerance float64 // the spread of scores at which a run ends
	nearly    float64 // by how much a rival may lose, and still be restarted
}

var efforts = [...]effort{
	Add:  {descent: 70, cold: 1300, warm: 90, tolerance: 1e-2, nearly: 0.3},
	Mult: {descent: 60, cold: 350, tolerance: 1e-3},
}

// steps is the size of a full-sized simplex in each coordinate.
var steps = point{0.15, 0.2, 0.25, 0.2, 0.2, 0.2, 0.2}

// gapStarts holds Add's usual kinds of γ: a steady gap, one that follows the last
// violation, one that drifts, one that hardly leaves x_1, and one that magnifies
// the last violation.
var gapStarts = [...]struct{ base, response, memory float64 }{
	{0.7, 0.05, 0.05}, {0.25, 0.7, 0.1}, {0.08, 0.15, 0.75}, {0.01, 0.01, 0.98}, {0.1, 2.5, 0.02},
}

// search minimises the score by restarted Nelder–Mead. The score has kinks, and
// for Add jumps, so it has no useful gradient and many local minima.
type search struct {
	space
	random  rand.PCG // seeded for each fit
	turn    int      // how many starts warm fits have tried since the last cold one
	simplex []vertex
}

// explore searches from the CAViaR fit, and from other persistences, since the
// score may favour another basin than the quantile loss does.
func (s *search) explore(quantile params) vertex {
	s.turn = 0
	s.begin()
	best := vertex{value: math.Inf(1)}
	for _, x := range s.starts(quantile) {
		best = s.challenge(best, x, 1)
	}
	best = s.hop(best, efforts[s.form].cold)
	for _, size := range [...]float64{0.3, 0.1} {
		best = s.descend(best, size, best.value)
	}
	return s.snap(best)
}

// resume searches from the last fit, and from some of explore's starts: more the
// further the window has slid, and the more that has moved the fit's score from
// lastScore. They take turns, so that a basin which has become the best is found
// within a few days.
func (s *search) resume(quantile, last params, lastScore float64, shift int) vertex {
	s.begin()
	starts := s.starts(quantile)
	best := s.feasible(s.point(last))
	upset := float64(shift) + 0.7*math.Abs(best.value-lastScore)
	best = better(best, s.evaluate(starts[0]))
	best = s.descend(best, 0.2, best.value)
	for range int(min(1+upset/2, float64(len(starts)))) {
		s.turn++
		best = s.challenge(best, starts[s.turn%len(starts)], 1)
	}
	return s.snap(s.hop(best, efforts[s.form].warm))
}

// snap puts the persistence on its cap if the search cannot tell it from there.
func (s *search) snap(v vertex) vertex {
	if x := v.at; x[memoryLength] > s.longest-0.01 {
		x[memoryLength] = s.longest
		if capped := s.evaluate(x); capped.value < v.value+efforts[s.form].tolerance {
			return capped
		}
	}
	return v
}

func (s *search) begin() {
	s.random.Seed(1, uint64(s.turn))
	s.evaluations = 0
}

// starts gives the CAViaR fit at its own and three other persistences, and for Add
// also with each other kind of γ.
func (s *search) starts(quantile params) []point {
	x := s.point(quantile)
	var starts []point
	for _, length := range [...]float64{x[memoryLength], s.longest, 0.5 * s.longest, 0.1 * s.longest} {
		x[memoryLength] = length
		starts = append(starts, x)
	}
	if s.form == Add {
		starts = append(starts, slices.Repeat(starts[:1], len(gapStarts)-1)...)
		for i := range starts {
			gap := gapStarts[max(0, i-3)]
			starts[i][gapBase], starts[i][gapResponse], starts[i][gapMemory] = gap.base, gap.response, gap.memory
		}
	}
	return starts
}

// feasible moves x towards a constant, negative quantile until ES is negative on
// every day.
func (s *search) feasible(x point) vertex {
	v := s.evaluate(x)
	for _, keep := range [...]float64{0.8, 0.7, 0.5, 0.3, 0} {
		if !math.IsInf(v.value, 0) {
			break
		}
		x[meanSlope], x[asymmetry] = keep*x[meanSlope], keep*x[asymmetry]
		x[meanQuantile] = min(x[meanQuantile], keep-1)
		v = s.evaluate(x)
	}
	return v
}

// hop descends from random points near the best until the budget is spent.
func (s *search) hop(best vertex, budget int) vertex {
	// Local minima lie within the sampling error, which falls with √n.
	size := min(1, math.Sqrt(700/float64(len(s.days))))
	for s.evaluations < budget*(len(s.simplex)-1) {
		x := best.at
		for i, step := range steps {
			if s.free(i) {
				x[i] += size * step * s.uniform()
			}
		}
		if s.form == Add && s.uniform() > 0 {
			// γ has basins of its own, far apart: draw any that keeps the gap from 0.8 to 2.
			memory, share := math.Abs(s.uniform()), math.Abs(s.uniform())
			x[gapBase], x[gapResponse], x[gapMemory] = 0.8*(1-memory)*share, 2.5*(1-memory)*(1-share), memory
		}
		best = s.challenge(best, x, size)
	}
	return best
}

// challenge gives the better of best and a descent from x. A descent that comes
// close is restarted, since Nelder–Mead often stalls on a kink.
func (s *search) challenge(best vertex, x point, size float64) vertex {
	rival := s.descend(s.feasible(x), size, best.value)
	if rival.value < best.value+efforts[s.form].nearly {
		rival = s.descend(rival, 0.2, best.value)
	}
	return better(best, rival)
}

// free reports whether the model uses coordinate i.
func (s *search) free(i int) bool {
	return i < asymmetry || i == asymmetry && s.spec == caviar.AS || i > asymmetry && s.form == Add
}

// uniform draws from [−1, 1).
func (s *search) uniform() float64 { return float64(s.random.Uint64()>>11)/(1<<52) - 1 }

func better(a, b vertex) vertex {
	if b.value < a.value {
		return b
	}
	return a
}
