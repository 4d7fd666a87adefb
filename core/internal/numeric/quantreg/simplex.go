package quantreg

import "math"

const (
	// negligible is the relative size of a pivot or a descent that counts as rounding.
	negligible = 1e-9
	// maxJitter bounds the shift that each response gets while pivoting. It breaks
	// ties, on which the method could cycle, and has no part in the Solution.
	maxJitter = 1e-10
	// startMargin holds a start's pivots to a stricter limit, as it may be turned down freely.
	startMargin = 1e3
	// maxPivots is far above the few dozen that a cold start takes.
	maxPivots = 2000
)

// vertex is the state of the simplex method of Barrodale and Roberts. Moving the
// coefficients by edges[j] lifts the fit by 1 at basis[j] and by 0 at the other
// two rows. An empty place keeps a coefficient at zero, and stays empty if its
// regressor adds nothing to the others.
type vertex struct {
	basis    Basis
	edges    [3]Vec
	downhill Vec // level·Σ x − Σ x over the rows below: minus the loss's gradient

	belowDX Vec // Σ dx and Σ y over the rows below
	belowY  float64
	step    float64 // the length of the latest step, which the residuals have yet to take
}

// optimise pivots from start to the best fit on the active rows. An optimal fit passes
// through as many rows as it has coefficients: the basis. Each pivot lets one of them go,
// in the direction in which the loss falls fastest, and moves until the loss stops
// falling, which is at another row. If no active row stops it, more are activated.
func (s *Solver) optimise(p *Problem, start Basis) error {
	s.moveTo(p, start)
	for pivots := 0; pivots < maxPivots; pivots++ {
		j, sign, descent := s.steepestEdge(p)
		if descent == 0 {
			return nil
		}
		if s.follow(p, j, sign, descent) {
			continue
		}
		if !s.admitAhead(p, s.edges[j].times(sign)) {
			break
		}
		s.moveTo(p, s.basis)
	}
	return ErrStalled
}

// moveTo sets the vertex through those rows of start that are independent.
func (s *Solver) moveTo(p *Problem, start Basis) {
	p.Gather(s.active)
	s.basis = Basis{}
	s.edges = [3]Vec{{A: 1}, {B: 1}, {C: 1}}
	var coef Vec
	for _, number := range start {
		if number == 0 || number > len(s.place) || s.place[number-1] == 0 {
			continue
		}
		x := s.row(number).X
		best, largest := -1, startMargin*smallestPivot(p)
		for j := range s.edges {
			if s.basis[j] == 0 {
				if size := math.Abs(x.Dot(s.edges[j])) / s.edges[j].norm(); size > largest {
					best, largest = j, size
				}
			}
		}
		if best >= 0 {
			s.exchange(best, number, x)
			y := p.Y[number-1] - s.offset + s.row(number).jitter
			coef = coef.plus(s.edges[best].times(y - x.Dot(coef)))
		}
	}

	var below Row
	ys, active, offset, belowY := p.Y, s.active, s.offset, 0.0
	for i := range active {
		row := &active[i]
		y := ys[row.Index] - offset
		row.residual, row.side = y+row.jitter-row.X.Dot(coef), 1
		if row.residual < 0 {
			row.side = -1
			below.X, below.DX, belowY = below.X.plus(row.X), below.DX.plus(row.DX), belowY+y
		}
	}
	s.downhill, s.belowDX, s.belowY, s.step = p.SumRow.X.times(s.level).minus(below.X), below.DX, belowY, 0
	for _, number := range s.basis {
		if number != 0 {
			row := s.row(number)
			s.setSide(p, row, 0)
			row.residual = 0
		}
	}
}

// row gives the active row with a number, counted from 1.
func (s *Solver) row(number int) *ActiveRow { return &s.active[s.place[number-1]-1] }

// setSide moves a row to another side of the fit, or onto it.
func (s *Solver) setSide(p *Problem, row *ActiveRow, side float64) {
	if (side < 0) != (row.side < 0) {
		joins := 1.0
		if row.side < 0 {
			joins = -1
		}
		s.downhill, s.belowDX = s.downhill.minus(row.X.times(joins)), s.belowDX.plus(row.DX.times(joins))
		s.belowY += joins * (p.Y[row.Index] - s.offset)
	}
	row.side = side
}

// smallestPivot is the least rate, along an edge of unit length, that is not rounding.
func smallestPivot(p *Problem) float64 {
	return negligible * p.SumRow.X.norm() / float64(len(p.Y))
}

// exchange puts the row with the given number and regressors in place j.
func (v *vertex) exchange(j, number int, x Vec) {
	edge := v.edges[j].times(1 / x.Dot(v.edges[j]))
	for i := range v.edges {
		v.edges[i] = v.edges[i].minus(edge.times(x.Dot(v.edges[i])))
	}
	v.edges[j], v.basis[j] = edge, number
}

// steepestEdge gives the edge and direction in which the loss falls fastest, and
// the rate of that fall, which is zero at the optimum.
func (s *Solver) steepestEdge(p *Problem) (j int, sign, descent float64) {
	roundingError := negligible * s.level * p.SumRow.X.norm()
	for i := range s.edges {
		fall, direction := s.downhill.Dot(s.edges[i]), 1.0
		if fall < 0 {
			fall, direction = -fall, -1
		} else if s.basis[i] != 0 {
			fall-- // the row that leaves drops below the fit
		}
		if fall > descent && fall > roundingError*s.edges[i].norm() {
			j, sign, descent = i, direction, fall
		}
	}
	return j, sign, descent
}

// follow moves along an edge, past as many rows as leave the loss still falling,
// and takes the next one into the basis. It reports false, and keeps its basis,
// if the active rows never stop the fall.
func (s *Solver) follow(p *Problem, j int, sign, descent float64) bool {
	edge := s.edges[j].times(sign)
	least := smallestPivot(p) * edge.norm()
	active, ahead, lastStep := s.active, s.queue, s.step
	count := 0
	for i := range active {
		row := &active[i]
		residual, rate := row.residual-lastStep*row.rate, row.X.Dot(edge)
		row.residual, row.rate = residual, rate
		// Writing every entry, and keeping some, avoids a branch that cannot be predicted.
		ahead[count] = Entry{residual / rate, i}
		if rate*row.side > least {
			count++
		}
	}
	ahead = ahead[:count]

	var stop Entry
	for passed := 0; ; passed++ {
		if len(ahead) == 0 {
			return false
		}
		stop, ahead = ahead.pop(passed)
		row := &active[stop.Index]
		if descent -= math.Abs(row.rate); descent <= least {
			break
		}
		s.setSide(p, row, -row.side)
	}

	if number := s.basis[j]; number != 0 {
		s.setSide(p, s.row(number), -sign)
	}
	entering := &active[stop.Index]
	s.setSide(p, entering, 0)
	entering.residual, entering.rate, s.step = 0, 0, stop.Key
	s.exchange(j, entering.Index+1, entering.X)
	return true
}

// coef gives the coefficients of the fit through the basis.
func (s *Solver) coef(p *Problem) (coef Vec) {
	for j, number := range s.basis {
		if number != 0 {
			coef = coef.plus(s.edges[j].times(p.Y[number-1] - s.offset))
		}
	}
	return coef
}

// solution reads off an optimal vertex. With the dual values d_t, which are level
// above the fit, level − 1 below it and level − downhill·edge in the basis, the loss
// is Σ d_t·y_t and its derivative is −Σ d_t·dx_t·β.
func (s *Solver) solution(p *Problem) Solution {
	loss := s.level*(p.SumY-s.offset*float64(len(p.Y))) - s.belowY
	byParameter := s.belowDX.minus(p.SumRow.DX.times(s.level))
	for j, number := range s.basis {
		if number != 0 {
			dual := s.downhill.Dot(s.edges[j])
			loss -= dual * (p.Y[number-1] - s.offset)
			byParameter = byParameter.plus(s.row(number).DX.times(dual))
		}
	}
	coef := s.coef(p)
	return Solution{Coef: coef, Basis: s.basis, Loss: loss, Slope: byParameter.Dot(coef)}
}
