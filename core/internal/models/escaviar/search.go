package escaviar

import (
	"math"
	"math/rand/v2"
	"slices"

	"tailweight/core/caviar"
)

// budget is how hard a form is searched. Counts are of evaluations of the score,
// true or estimated, for each free coordinate.
type budget struct {
	perDescent int     // in one run of Nelder–Mead
	cold       int     // after which a cold fit makes no more hops
	warm       int     // the same for a warm fit
	tolerance  float64 // the spread of scores at which a run ends
	restartGap float64 // by how much a candidate may lose, and still be restarted
}

var budgets = [...]budget{
	Add:  {perDescent: 70, cold: 1300, warm: 90, tolerance: 1e-2, restartGap: 0.3},
	Mult: {perDescent: 60, cold: 350, tolerance: 1e-3},
}

// The sizes of a simplex, relative to steps.
const (
	fullSize    = 1   // from a new start, to span a basin
	restartSize = 0.2 // from a point that is already good, to get off a kink
)

// polishSizes are those of the descents that end a cold search.
var polishSizes = [...]float64{0.3, 0.1}

const (
	// A warm search tries one more start for each changePerStart of change in the window.
	// A new day counts 1, and a unit of change in the last fit's score daysPerScore.
	changePerStart, daysPerScore = 2, 0.7
	// nearCap is the distance in −ln(1−b) within which the cap itself is tried.
	nearCap = 0.01
	// Local minima lie within the sampling error, which falls with √n. It is a full-sized
	// simplex on a window of fullHopDays.
	fullHopDays = 700
	// A hop draws γ so that the gap's long-run mean, in mean absolute returns, is a mix of
	// hopBase and of hopResponse times the mean violation, and so from 0.8 to about 2.
	hopBase, hopResponse = 0.8, 2.5
)

// otherMemories are the starts' values of −ln(1−b) besides CAViaR's own, as shares of the cap's.
var otherMemories = [...]float64{1, 0.5, 0.1}

// keptSlopes are the shares of its slopes that an infeasible start keeps at each try. The
// last leaves a constant quantile, which is feasible.
var keptSlopes = [...]float64{0.8, 0.7, 0.5, 0.3, 0}

// steps is the size of a full-sized simplex in each coordinate: about the sampling error
// of a fit to two or three years.
var steps = point{0.15, 0.2, 0.25, 0.2, 0.2, 0.2, 0.2}

// gapStarts holds Add's usual kinds of γ: a steady gap, one that follows the last
// violation, one that drifts, one that hardly leaves x_1, and one that magnifies
// the last violation.
var gapStarts = [...]struct{ base, response, memory float64 }{
	{0.7, 0.05, 0.05}, {0.25, 0.7, 0.1}, {0.08, 0.15, 0.75}, {0.01, 0.01, 0.98}, {0.1, 2.5, 0.02},
}

// search minimises the score by multi-start Nelder–Mead with basin hopping. The score has
// kinks, and for Add jumps, so it has no useful gradient and many local minima.
//
// A cold search descends from the CAViaR fit and from fixed variations of it, then from
// random points near the best until its budget is spent, and polishes the winner. A warm
// one descends from the last window's fit, and tries only a few of those starts.
type search struct {
	space
	random      rand.PCG // seeded for each fit
	startsTried int      // how many starts warm fits have tried since the last cold one
	simplex     []vertex
}

// searchCold searches from the CAViaR fit, and from other persistences, since the
// score may favour another basin than the quantile loss does.
func (s *search) searchCold(quantile params) vertex {
	s.startsTried = 0
	s.begin()
	best := vertex{value: math.Inf(1)}
	for _, x := range s.starts(quantile) {
		best = s.tryStart(best, x, fullSize)
	}
	best = s.hopBasins(best, budgets[s.form].cold)
	for _, size := range polishSizes {
		best = s.descend(best, size, best.value)
	}
	return s.snapToCap(best)
}

// searchWarm searches from the last fit, and from some of searchCold's starts: more the
// more new days there are, and the more they have moved the fit's score from
// lastScore. They take turns, so that a basin which has become the best is found
// within a few days.
func (s *search) searchWarm(quantile, last params, lastScore float64, newDays int) vertex {
	s.begin()
	starts := s.starts(quantile)
	best := s.feasible(s.point(last))
	novelty := float64(newDays) + daysPerScore*math.Abs(best.value-lastScore)
	best = better(best, s.evaluate(starts[0]))
	best = s.descend(best, restartSize, best.value)
	for range int(min(1+novelty/changePerStart, float64(len(starts)))) {
		s.startsTried++
		best = s.tryStart(best, starts[s.startsTried%len(starts)], fullSize)
	}
	return s.snapToCap(s.hopBasins(best, budgets[s.form].warm))
}

// snapToCap puts the persistence on its cap if the search cannot tell it from there.
func (s *search) snapToCap(v vertex) vertex {
	if x := v.at; x[memoryLength] > s.longest-nearCap {
		x[memoryLength] = s.longest
		if capped := s.evaluate(x); capped.value < v.value+budgets[s.form].tolerance {
			return capped
		}
	}
	return v
}

func (s *search) begin() {
	s.random.Seed(1, uint64(s.startsTried))
	s.evaluations, s.scored = 0, params{intercept: math.NaN()}
}

// starts gives the CAViaR fit at its own and three other persistences, and for Add
// also with each other kind of γ.
func (s *search) starts(quantile params) []point {
	x := s.point(quantile)
	starts := []point{x}
	for _, share := range otherMemories {
		x[memoryLength] = share * s.longest
		starts = append(starts, x)
	}
	if s.form == Add {
		starts = append(starts, slices.Repeat(starts[:1], len(gapStarts)-1)...)
		for i := range starts {
			gap := gapStarts[max(0, i-len(otherMemories))]
			starts[i][gapBase], starts[i][gapResponse], starts[i][gapMemory] = gap.base, gap.response, gap.memory
		}
	}
	return starts
}

// feasible moves x towards a constant, negative quantile until ES is negative on
// every day.
func (s *search) feasible(x point) vertex {
	v := s.evaluate(x)
	for _, keep := range keptSlopes {
		if !math.IsInf(v.value, 0) {
			break
		}
		x[meanSlope], x[asymmetry] = keep*x[meanSlope], keep*x[asymmetry]
		x[meanQuantile] = min(x[meanQuantile], keep-1)
		v = s.evaluate(x)
	}
	return v
}

// hopBasins descends from random points near the best until the budget is spent.
func (s *search) hopBasins(best vertex, evaluations int) vertex {
	size := min(fullSize, math.Sqrt(fullHopDays/float64(len(s.days))))
	for s.evaluations < evaluations*(len(s.simplex)-1) {
		x := best.at
		for i, step := range steps {
			if s.free(i) {
				x[i] += size * step * s.uniform()
			}
		}
		if s.form == Add && s.uniform() > 0 {
			// γ has basins of its own, far apart, so half the hops draw it afresh.
			memory, share := math.Abs(s.uniform()), math.Abs(s.uniform())
			x[gapBase], x[gapResponse], x[gapMemory] = hopBase*(1-memory)*share, hopResponse*(1-memory)*(1-share), memory
		}
		best = s.tryStart(best, x, size)
	}
	return best
}

// tryStart gives the better of best and a descent from x. A descent that comes
// close is restarted, since Nelder–Mead often stalls on a kink.
func (s *search) tryStart(best vertex, x point, size float64) vertex {
	candidate := s.descend(s.feasible(x), size, best.value)
	if candidate.value < best.value+budgets[s.form].restartGap {
		candidate = s.descend(candidate, restartSize, best.value)
	}
	return better(best, candidate)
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
