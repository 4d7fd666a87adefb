package escaviar

import (
	"math"
	"math/rand/v2"

	"tailweight/core/caviar"
)

// effort is how hard a form is searched. Counts are of evaluations of the score,
// for each free coordinate.
type effort struct {
	descent   int     // in one run of Nelder–Mead
	cold      int     // after which a cold fit makes no more hops
	warm      int     // the same for a warm fit
	tolerance float64 // the spread of scores at which a run ends
}

var efforts = [...]effort{
	Add:  {descent: 45, cold: 1000, warm: 105, tolerance: 2e-2},
	Mult: {descent: 50, cold: 350, tolerance: 2e-3},
}

// steps is the size of a full-sized simplex in each coordinate.
var steps = point{0.15, 0.2, 0.25, 0.2, 0.2, 0.2, 0.2}

// gapStarts holds Add's usual kinds of γ: a steady gap, one that follows the last
// violation, one that drifts, and one that hardly leaves x_1.
var gapStarts = [...]struct{ base, response, memory float64 }{
	{0.7, 0.05, 0.05}, {0.25, 0.7, 0.1}, {0.08, 0.15, 0.75}, {0.01, 0.01, 0.98},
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
		best = better(best, s.descend(s.feasible(x), 1))
	}
	best = s.hop(best, efforts[s.form].cold)
	for _, size := range [...]float64{0.3, 0.1} {
		best = s.descend(best, size)
	}
	return s.snap(best)
}

// resume searches from the last fit, and from some of explore's starts, more the
// further the window has slid. They take turns, so that a basin which has become
// the best is found within a few days.
func (s *search) resume(quantile, last params, shift int) vertex {
	s.begin()
	starts := s.starts(quantile)
	best := better(s.feasible(s.point(last)), s.evaluate(starts[0]))
	best = s.descend(best, 0.2)
	for range min(1+shift/2, len(starts)) {
		s.turn++
		if rival := s.descend(s.feasible(starts[s.turn%len(starts)]), 1); rival.value < best.value {
			best = s.descend(rival, 0.2)
		}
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
		starts = append(starts, starts[0], starts[0], starts[0])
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
	for s.evaluations < budget*(len(s.simplex)-1) {
		x := best.at
		for i, step := range steps {
			if s.free(i) {
				x[i] += step * s.uniform()
			}
		}
		if s.form == Add && s.uniform() > 0 {
			// γ has basins of its own, far apart: draw any that keeps the gap near 0.8.
			memory, share := math.Abs(s.uniform()), math.Abs(s.uniform())
			x[gapBase], x[gapResponse], x[gapMemory] = 0.8*(1-memory)*share, (1-memory)*(1-share), memory
		}
		best = better(best, s.descend(s.feasible(x), 1))
	}
	return best
}

// descend runs Nelder–Mead once, from a simplex of the given relative size.
func (s *search) descend(from vertex, size float64) vertex {
	s.simplex = append(s.simplex[:0], from)
	for i, step := range steps {
		if s.free(i) {
			x := from.at
			x[i] += math.Copysign(size*step, s.uniform())
			s.simplex = append(s.simplex, s.evaluate(x))
		}
	}
	e := efforts[s.form]
	return nelderMead(s.evaluate, s.simplex, size*e.tolerance, e.descent*(len(s.simplex)-1))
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
