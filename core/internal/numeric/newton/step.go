package newton

import "math"

// ridge is added to the Hessian's diagonal, relatively, so that collinear
// variables have one solution.
const ridge = 1e-10

// changesPerVariable limits the changes of the active set, in case rounding makes it cycle.
const changesPerVariable = 4

// step minimises the quadratic model within the box, by an active-set method.
// Its vectors are indexed by position in variables.
type step struct {
	variables          []int // those that are not held
	move, lower, upper []float64
	gradient, hessian  []float64
	pinned             []bool // whether the move stays on a bound

	free              []int
	factor, direction []float64

	// These serve a problem with Kinks.
	rival stop
	slots []Kink
}

// solve sets the move and gives the fall that the model predicts for it.
func (s *step) solve(x, gradient, hessian []float64, box Box) float64 {
	s.load(x, gradient, hessian, box)
	s.convexify()
	for range changesPerVariable*len(s.variables) + 1 {
		if s.advance() && !s.release() {
			break
		}
	}
	fall := 0.0
	for k, move := range s.move {
		fall -= move * (s.gradient[k] + s.slope(k)) / 2
	}
	return fall
}

func (s *step) load(x, gradient, hessian []float64, box Box) {
	s.variables = s.variables[:0]
	for i := range x {
		if !box.Held(i, x[i], gradient[i]) {
			s.variables = append(s.variables, i)
		}
	}
	n := len(s.variables)
	if n != len(s.move) {
		s.move, s.lower, s.upper = resize(s.move, n), resize(s.lower, n), resize(s.upper, n)
		s.gradient, s.direction, s.pinned = resize(s.gradient, n), resize(s.direction, n), resize(s.pinned, n)
		s.hessian, s.factor = resize(s.hessian, n*n), resize(s.factor, n*n)
	}
	for k, i := range s.variables {
		s.move[k], s.lower[k], s.upper[k] = 0, box.Lower[i]-x[i], box.Upper[i]-x[i]
		s.gradient[k] = gradient[i]
		s.pinned[k] = s.lower[k] == 0 || s.upper[k] == 0
		for l, j := range s.variables[:k+1] {
			s.hessian[k*n+l], s.hessian[l*n+k] = hessian[i*len(x)+j], hessian[i*len(x)+j]
		}
	}
}

// convexify raises the diagonal until the Hessian is positive definite, by Gill
// and Murray's modified LDLᵀ factorisation. A definite one gains only the ridge.
func (s *step) convexify() {
	n, h, c, pivots := len(s.variables), s.hessian, s.factor, s.direction
	largest := ridge
	for _, entry := range h {
		if size := math.Abs(entry); size > largest {
			largest = size
		}
	}
	for j := range n {
		pivot := 0.0
		for i := j; i < n; i++ {
			sum := h[i*n+j]
			for k := range j {
				sum -= c[i*n+k] * c[j*n+k] / pivots[k]
			}
			c[i*n+j] = sum
			if i == j {
				pivot = math.Abs(sum)
			} else if least := sum * sum / largest; least > pivot {
				pivot = least
			}
		}
		pivots[j] = pivot + ridge*(math.Abs(h[j*n+j])+ridge)
		h[j*n+j] += pivots[j] - c[j*n+j]
	}
}

// slope gives the model's derivative in variable k after the move.
func (s *step) slope(k int) float64 {
	sum, row := s.gradient[k], s.hessian[k*len(s.move):]
	for l, move := range s.move {
		sum += row[l] * move
	}
	return sum
}

// advance moves the unpinned variables towards their minimum. It reports whether
// they arrived; if not, it pins the one that met a bound.
func (s *step) advance() (arrived bool) {
	s.free = s.free[:0]
	for k, pinned := range s.pinned {
		if !pinned {
			s.direction[len(s.free)] = -s.slope(k)
			s.free = append(s.free, k)
		}
	}
	s.solveFree()
	length, blocker, blockedAt := 1.0, -1, 0.0
	for f, k := range s.free {
		end := s.move[k] + length*s.direction[f]
		if end < s.lower[k] || end > s.upper[k] {
			blocker, blockedAt = k, clamp(end, s.lower[k], s.upper[k])
			length = (blockedAt - s.move[k]) / s.direction[f]
		}
	}
	for f, k := range s.free {
		s.move[k] += length * s.direction[f]
	}
	if blocker >= 0 {
		s.move[blocker], s.pinned[blocker] = blockedAt, true
	}
	return blocker < 0
}

// solveFree multiplies direction by the inverse of the free variables' Hessian.
func (s *step) solveFree() {
	n, l, d := len(s.variables), s.factor, s.direction[:len(s.free)]
	for i, row := range s.free {
		for j, column := range s.free[:i+1] {
			sum := s.hessian[row*n+column]
			for k := range j {
				sum -= l[i*n+k] * l[j*n+k]
			}
			if j < i {
				l[i*n+j] = sum / l[j*n+j]
				d[i] -= l[i*n+j] * d[j]
			} else {
				l[i*n+i] = math.Sqrt(math.Abs(sum))
				d[i] /= l[i*n+i]
			}
		}
	}
	for i := len(d) - 1; i >= 0; i-- {
		d[i] /= l[i*n+i]
		for j := range i {
			d[j] -= l[i*n+j] * d[i]
		}
	}
}

// release unpins the variable that slopes most steeply into the box, if any does.
func (s *step) release() bool {
	best, steepest := -1, 0.0
	for k, pinned := range s.pinned {
		if !pinned {
			continue
		}
		inward := s.slope(k)
		if s.move[k] == s.lower[k] {
			inward = -inward
		}
		if inward > steepest {
			best, steepest = k, inward
		}
	}
	if best >= 0 {
		s.pinned[best] = false
	}
	return best >= 0
}
