package wq

import (
	"math"
	"slices"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

const (
	// leastCost keeps the searches bounded. On a day with r_t = Q_t the score is
	// ln depth_t, which falls without limit as ES_t → 0; with this floor under
	// cost_t it has a minimum. Reported losses leave the floor out.
	leastCost = 1e-4
	// safeDepth is the least depth of any day at the start of a search.
	safeDepth = 0.05
)

// score is the summed AL log score as a function of x, the intercept and the
// weights. Up to a constant it is Σ ln depth_t + cost_t/depth_t, where
//
//	cost_t = (r_t−Q_t)(α−1[r_t≤Q_t])/α   and   depth_t = −ES_t = Σ x_i·columns[i][t],
//
// both in units of the mean cost, so that searches are the same at any scale.
type score struct {
	unit, constant float64
	degenerate     bool // every cost is zero
	cost           []float64
	floored        []flooredDay
	columns        [][]float64 // ones, then minus each level's quantiles
	mean           []float64   // of the levels' columns
	leastMean      float64
	box            newton.Box
	slab           vec.Slab

	evaluated              []float64 // the x of the latest Value, if what follows is still its own
	value                  float64
	depth                  []float64
	slope, curve, weighted []float64 // by day: derivatives in depth, and scratch
	wanted                 []int     // scratch for hessian
	directions             [][]float64
	row                    []float64
}

type flooredDay struct {
	t     int
	added float64
}

func (s *score) load(window []float64, quantiles [][]float64, alpha float64) error {
	n, m := len(window), len(quantiles)
	short := func(level []float64) bool { return len(level) < n }
	if n == 0 || m < 2 || slices.ContainsFunc(quantiles, short) || !(alpha > 0 && alpha < 1) {
		return ErrInput
	}
	s.resize(n, m)
	s.evaluated = s.evaluated[:0]
	s.loadCosts(window, quantiles[m-1], alpha)
	clear(s.mean)
	for i, level := range quantiles {
		vec.AddScaled(s.mean, 1/float64(m), vec.Scaled(s.columns[i+1], -1/s.unit, level[:n]))
	}
	if size := s.unit + vec.Dot(s.mean, s.columns[0]); math.IsNaN(size) || math.IsInf(size, 0) {
		return ErrInput
	}
	least := math.Inf(1)
	for _, mean := range s.mean {
		if mean < least {
			least = mean
		}
	}
	s.leastMean = least
	return nil
}

func (s *score) resize(n, m int) {
	if len(s.cost) == n && len(s.columns) == m+1 {
		return
	}
	s.columns = make([][]float64, m+1)
	vectors := []*[]float64{&s.cost, &s.mean, &s.depth, &s.slope, &s.curve, &s.weighted}
	for i := range s.columns {
		vectors = append(vectors, &s.columns[i])
	}
	s.slab.Carve(n, vectors...)
	for t := range s.columns[0] {
		s.columns[0][t] = 1
	}
	s.box = newton.Box{Lower: make([]float64, m+1), Upper: slices.Repeat([]float64{math.Inf(1)}, m+1)}
	s.box.Lower[0] = math.Inf(-1)
}

func (s *score) loadCosts(window, vars []float64, alpha float64) {
	costs, total, penalty := s.cost, 0.0, (alpha-1)/alpha
	for t, r := range window {
		cost := r - vars[t]
		if cost < 0 {
			cost *= penalty
		}
		costs[t] = cost
		total += cost
	}
	n := float64(len(window))
	s.unit, s.degenerate = total/n, total == 0
	if s.degenerate {
		s.unit = 1
	}
	s.constant = n * math.Log(s.unit/(1-alpha))
	s.floored = s.floored[:0]
	perUnit := 1 / s.unit
	for t, cost := range costs {
		if cost *= perUnit; cost < leastCost {
			s.floored = append(s.floored, flooredDay{t, leastCost - cost})
			cost = leastCost
		}
		costs[t] = cost
	}
}

// unscale gives a candidate in the units of the returns.
func (s *score) unscale(c candidate) Fit {
	return Fit{Intercept: 0 - c.x[0]*s.unit, Weights: slices.Clone(c.x[1:]), A: c.a, B: c.b, Loss: c.loss + s.constant}
}

// Value spares the pass over the days when one search starts where another ended.
func (s *score) Value(x []float64) float64 {
	if !slices.Equal(x, s.evaluated) {
		s.evaluated, s.value = append(s.evaluated[:0], x...), s.sum(x)
	}
	return s.value
}

func (s *score) sum(x []float64) float64 {
	vec.Combine(s.depth, x, s.columns)
	sum := 0.0
	costs, slopes, curves := s.cost[:len(s.depth)], s.slope[:len(s.depth)], s.curve[:len(s.depth)]
	for t, depth := range s.depth {
		if !(depth > 0) {
			return math.Inf(1)
		}
		inverse := 1 / depth
		ratio := costs[t] * inverse
		sum += ratio
		slopes[t], curves[t] = (1-ratio)*inverse, (2*ratio-1)*inverse*inverse
	}
	return sum + vec.SumLog(s.depth)
}

// exact is Value without the floor under the costs.
func (s *score) exact(x []float64) float64 { return s.withoutFloor(s.Value(x)) }

// withoutFloor corrects the latest value for the floor under the costs.
func (s *score) withoutFloor(value float64) float64 {
	if math.IsInf(value, 1) {
		return value
	}
	for _, day := range s.floored {
		value -= day.added / s.depth[day.t]
	}
	return value
}

func (s *score) Derivatives(x, gradient, hessian []float64) {
	s.gradient(gradient)
	s.hessian(hessian, s.columns, func(i int) bool { return s.box.Held(i, x[i], gradient[i]) })
}

func (s *score) gradient(dst []float64) { vec.Dots(dst, s.slope, s.columns) }

// hessian fills in the second derivatives along directions, each of which is a change
// of depth by day. It leaves out any that are held.
func (s *score) hessian(dst []float64, directions [][]float64, held func(i int) bool) {
	size := len(directions)
	s.wanted, s.directions, s.row = s.wanted[:0], s.directions[:0], vec.Resize(s.row, size)
	for i, direction := range directions {
		if held != nil && held(i) {
			continue
		}
		s.wanted, s.directions = append(s.wanted, i), append(s.directions, direction)
		vec.Mul(s.weighted, s.curve, direction)
		vec.Dots(s.row, s.weighted, s.directions)
		for k, j := range s.wanted {
			dst[i*size+j], dst[j*size+i] = s.row[k], s.row[k]
		}
	}
}
