package escaviar

import (
	"math"
	"math/rand/v2"

	"tailweight/core/caviar"
)

var (
	coldAdd, warmAdd = 6000, 500
)

// steps is the size of a first simplex in each coordinate.
var steps = point{0.15, 0.2, 0.25, 0.2, 0.2, 0.2, 0.2}

type search struct {
	space
	random  rand.PCG
	simplex []vertex
}

func (s *search) uniform() float64 { return float64(s.random.Uint64()>>11)/(1<<52) - 1 }

func (s *search) free(i int) bool {
	return i < asymmetry || i == asymmetry && s.spec == caviar.AS || i > asymmetry && s.form == Add
}

func (s *search) descend(from vertex, size, tolerance float64, limit int) vertex {
	s.simplex = append(s.simplex[:0], from)
	for i, step := range steps {
		if s.free(i) {
			x := from.at
			x[i] += math.Copysign(size*step, s.uniform())
			s.simplex = append(s.simplex, s.evaluate(x))
		}
	}
	return nelderMead(s.evaluate, s.simplex, tolerance, limit)
}

func (s *search) feasible(p params) vertex {
	v := s.evaluate(s.point(p))
	for i := 0; i < 20 && math.IsInf(v.value, 0); i++ {
		v.at[meanSlope] *= 0.7
		v.at[asymmetry] *= 0.7
		v.at[meanQuantile] = min(v.at[meanQuantile], -0.1*float64(i))
		v = s.evaluate(v.at)
	}
	return v
}

func better(a, b vertex) vertex {
	if b.value < a.value {
		return b
	}
	return a
}

func (s *search) explore(from params) vertex {
	s.random.Seed(1, 2)
	s.evaluations = 0
	if s.form == Mult {
		best := s.feasible(from)
		for range 4 {
			best = s.descend(best, 1, 1e-4, 300)
		}
		return best
	}
	from.base, from.response, from.memory = 0.3, 0.3, 0.3
	best := s.descend(s.feasible(from), 1, 1e-2, 400)
	for s.evaluations < coldAdd {
		x := best.at
		for i := range x {
			if s.free(i) {
				x[i] += steps[i] * s.uniform()
			}
		}
		best = better(best, s.descend(s.evaluate(x), 1, 1e-2, 400))
	}
	return best
}

func (s *search) resume(from, last params, shift int) vertex {
	return s.descend(s.feasible(last), 0.5, 1e-3, warmAdd)
}
