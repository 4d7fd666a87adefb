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

	depth                  []float64 // at the latest Value
	slope, curve, weighted []float64 // by day: derivatives in depth, and scratch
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
	s.loadCosts(window, quantiles[m-1], alpha)
	clear(s.mean)
	for i, level := range quantiles {
		column := s.columns[i+1]
		clear(column)
		vec.AddScaled(column, -1/s.unit, level)
		vec.AddScaled(s.mean, 1/float64(m), column)
	}
	if size := s.unit + vec.Dot(s.mean, s.columns[0]); math.IsNaN(size) || math.IsInf(size, 0) {
		return ErrInput
	}
	s.leastMean = math.Inf(1)
	for _, mean := range s.mean {
		if mean < s.leastMean {
			s.leastMean = mean
		}
	}
	return nil
}

func (s *score) resize(n, m int) {
	if len(s.cost) == n && len(s.columns) == m+1 {
		return
	}
	for _, v := range []*[]float64{&s.cost, &s.mean, &s.depth, &s.slope, &s.curve, &s.weighted} {
		*v = vec.Resize(*v, n)
	}
	s.columns = [][]float64{slices.Repeat([]float64{1}, n)}
	for range m {
		s.columns = append(s.columns, make([]float64, n))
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

// combine sets dst to the columns weighted by x.
func combine(dst, x []float64, columns [][]float64) {
	clear(dst)
	for i, weight := range x {
		if weight != 0 {
			vec.AddScaled(dst, weight, columns[i])
		}
	}
}

func (s *score) Value(x []float64) float64 {
	combine(s.depth, x, s.columns)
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
	s.hessian(hessian, s.columns, func(i int) bool { return !s.box.Held(i, x[i], gradient[i]) })
}

func (s *score) gradient(dst []float64) {
	for i, column := range s.columns {
		dst[i] = vec.Dot(s.slope, column)
	}
}

// hessian fills in the second derivatives along the wanted directions, each of
// which is a change of depth by day.
func (s *score) hessian(dst []float64, directions [][]float64, wanted func(i int) bool) {
	size := len(directions)
	for i, direction := range directions {
		if !wanted(i) {
			continue
		}
		vec.Mul(s.weighted, s.curve, direction)
		for j, other := range directions[:i+1] {
			if wanted(j) {
				entry := vec.Dot(s.weighted, other)
				dst[i*size+j], dst[j*size+i] = entry, entry
			}
		}
	}
}

func all(int) bool { return true }
