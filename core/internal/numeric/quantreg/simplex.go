package quantreg

import "math"

const (
	// negligible is the relative size of a pivot or a descent that counts as rounding.
	negligible = 1e-9
	// jitter bounds the shift that each response gets while pivoting. It breaks
	// ties, on which the method could cycle, and has no part in the Solution.
	jitter = 1e-10
	// maxPivots is far above the few dozen that a cold start takes.
	maxPivots = 2000
)

type activeRow struct {
	index    int
	shift    float64
	x        Vec
	residual float64
	rate     float64 // how fast the fit rises here along the current edge
	side     float64 // +1 above the fit, −1 below it, 0 in the basis
}

// vertex is the state of the simplex method of Barrodale and Roberts. Moving the
// coefficients by edges[j] lifts the fit by 1 at basis[j] and by 0 at the other
// two rows. An empty place keeps a coefficient at zero, and stays empty if its
// regressor adds nothing to the others.
type vertex struct {
	basis Basis
	edges [3]Vec
	pull  Vec // level·Σ x − Σ x over the rows below: the loss's downhill gradient
}

// optimise pivots from start to the best fit on the active rows.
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
	s.basis = Basis{}
	s.edges = [3]Vec{{A: 1}, {B: 1}, {C: 1}}
	var coef Vec
	for _, number := range start {
		if number == 0 || number > len(s.place) || s.place[number-1] == 0 {
			continue
		}
		x := p.Rows[number-1].X
		// A start may be turned down freely, so its pivots are held to a stricter limit.
		best, largest := -1, 1e3*smallestPivot(p)
		for j := range s.edges {
			if s.basis[j] == 0 {
				if size := math.Abs(x.Dot(s.edges[j])) / s.edges[j].norm(); size > largest {
					best, largest = j, size
				}
			}
		}
		if best >= 0 {
			s.exchange(best, number, x)
			y := p.Y[number-1] - s.offset + s.active[s.place[number-1]-1].shift
			coef = coef.plus(s.edges[best].times(y - x.Dot(coef)))
		}
	}

	pull := p.SumRow.X.times(s.level)
	rows, ys, active, offset := p.Rows, p.Y, s.active, s.offset
	for i := range active {
		row := &active[i]
		x := rows[row.index].X
		row.x, row.side = x, 1
		row.residual = ys[row.index] - offset + row.shift - x.Dot(coef)
		if row.residual < 0 {
			row.side = -1
			pull = pull.minus(x)
		}
	}
	for _, number := range s.basis {
		if number != 0 {
			row := &active[s.place[number-1]-1]
			if row.side < 0 {
				pull = pull.plus(row.x)
			}
			row.residual, row.side = 0, 0
		}
	}
	s.pull = pull
}

// smallestPivot is the least rate, along an edge of unit length, that is not rounding.
func smallestPivot(p *Problem) float64 {
	return negligible * p.SumRow.X.norm() / float64(len(p.Rows))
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
	noise := negligible * s.level * p.SumRow.X.norm()
	for i := range s.edges {
		fall, direction := s.pull.Dot(s.edges[i]), 1.0
		if fall < 0 {
			fall, direction = -fall, -1
		} else if s.basis[i] != 0 {
			fall-- // the row that leaves drops below the fit
		}
		if fall > descent && fall > noise*s.edges[i].norm() {
			j, sign, descent = i, direction, fall
		}
	}
	return j, sign, descent
}

// follow moves along an edge, past as many rows as leave the loss still falling,
// and takes the next one into the basis. It reports false, and stays where it
// is, if the active rows never stop the fall.
func (s *Solver) follow(p *Problem, j int, sign, descent float64) bool {
	edge := s.edges[j].times(sign)
	least := smallestPivot(p) * edge.norm()
	active, ahead := s.active, s.queue[:len(s.active)]
	count := 0
	for i := range active {
		row := &active[i]
		row.rate = row.x.Dot(edge)
		if row.rate*row.side > least {
			ahead[count] = entry{row.residual / row.rate, i}
			count++
		}
	}
	ahead = ahead[:count]

	var stop entry
	for passed := 0; ; passed++ {
		if len(ahead) == 0 {
			return false
		}
		stop, ahead = ahead.pop(passed)
		row := &active[stop.index]
		if row.side < 0 {
			s.pull = s.pull.plus(row.x)
		}
		if descent -= math.Abs(row.rate); descent <= least {
			break
		}
		if row.side = -row.side; row.side < 0 {
			s.pull = s.pull.minus(row.x)
		}
	}

	for i := range active {
		active[i].residual -= stop.key * active[i].rate
	}
	if number := s.basis[j]; number != 0 {
		leaving := &active[s.place[number-1]-1]
		if leaving.side = -sign; leaving.side < 0 {
			s.pull = s.pull.minus(leaving.x)
		}
	}
	entering := &active[stop.index]
	entering.residual, entering.side = 0, 0
	s.exchange(j, entering.index+1, entering.x)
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
// above the fit, level − 1 below it and level − pull·edge in the basis, the loss
// is Σ d_t·y_t and its derivative is −Σ d_t·dx_t·β.
func (s *Solver) solution(p *Problem) Solution {
	rows, ys, active, offset := p.Rows, p.Y, s.active, s.offset
	loss := s.level * (p.SumY - offset*float64(len(ys)))
	drift := p.SumRow.DX.times(-s.level)
	for i := range active {
		if row := &active[i]; row.side < 0 {
			loss -= ys[row.index] - offset
			drift = drift.plus(rows[row.index].DX)
		}
	}
	for j, number := range s.basis {
		if number != 0 {
			share := s.pull.Dot(s.edges[j])
			loss -= share * (ys[number-1] - offset)
			drift = drift.plus(rows[number-1].DX.times(share))
		}
	}
	coef := s.coef(p)
	return Solution{Coef: coef, Basis: s.basis, Loss: loss, Slope: drift.Dot(coef)}
}
