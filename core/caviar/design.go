package caviar

import (
	"math"
	"slices"

	"tailweight/core/internal/numeric/quantreg"
)

// design turns a window into the regression at one persistence b:
//
//	r_t − Q_1 on A_t, B_t and C_t,
//
// which accumulate 1 and each return term as x_{t+1} = input_t + b·x_t, with
// x_1 = 0. A's coefficient is β0 − (1−b)·Q_1, and C is zero for SAV. Returns are
// in units of their mean absolute value.
type design struct {
	quantreg.Problem
	spec        Spec
	scale       float64
	blocks      []block // they reach the day after the window
	sumInput    input
	persistence float64 // of the blocks' rows, or NaN before the first filter
}

type input struct{ first, second float64 }

// blockDays is how many days share one stored row. The solver asks for about one row
// in twenty, so it is quicker to step to those than to filter them all.
const blockDays = 4

type block struct {
	first  quantreg.Row
	inputs [blockDays]input
	y      [blockDays]float64 // +Inf after the window
}

func (d *design) load(spec Spec, window []float64) error {
	n := len(window)
	total := 0.0
	for _, r := range window {
		total += math.Abs(r)
	}
	d.scale = total / float64(n)
	unit := 1 / d.scale
	if n < 2 || !(unit > 0) || math.IsInf(unit, 0) {
		return ErrWindow
	}
	d.Y = slices.Grow(d.Y[:0], n)[:n]
	d.blocks = append(d.blocks[:0], make([]block, n/blockDays+1)...)
	for day := n % blockDays; day < blockDays; day++ {
		d.blocks[n/blockDays].y[day] = math.Inf(1)
	}
	d.Regressors, d.spec = d, spec
	d.SumY, d.sumInput, d.persistence = 0, input{}, math.NaN()
	for t, r := range window {
		r *= unit
		in := input{first: math.Abs(r)}
		if spec == AS {
			in = input{0.5 * (in.first + r), 0.5 * (in.first - r)}
		}
		block := &d.blocks[t/blockDays]
		d.Y[t], block.y[t%blockDays], block.inputs[t%blockDays] = r, r, in
		d.SumY += r
		d.sumInput.first += in.first
		d.sumInput.second += in.second
	}
	return nil
}

// at gives the regression at persistence b, with the derivatives in b.
func (d *design) at(b float64) *quantreg.Problem {
	if b == d.persistence {
		return &d.Problem
	}
	d.persistence = b
	d.filter()
	after := [1]quantreg.ActiveRow{{Index: len(d.Y)}}
	d.Gather(after[:])
	x, dx := after[0].X, after[0].DX
	// Summing the recursion gives (1−b)·Σ x_t = Σ input_t − x_{n+1}.
	k := 1 / (1 - b)
	sum := quantreg.Vec{A: k * (float64(len(d.Y)) - x.A), B: k * (d.sumInput.first - x.B), C: k * (d.sumInput.second - x.C)}
	d.SumRow = quantreg.Row{X: sum, DX: quantreg.Vec{A: k * (sum.A - dx.A), B: k * (sum.B - dx.B), C: k * (sum.C - dx.C)}}
	return &d.Problem
}

// filter sets the first row of each block. Over a block, x becomes b⁴·x plus a cubic
// in b of the inputs, and that cubic need not wait for x.
func (d *design) filter() {
	b, asymmetric := d.persistence, d.spec == AS
	b2 := b * b
	decay, decaySlope := b2*b2, 4*b2*b
	ofOnes, ofOnesSlope := cubic(1, 1, 1, 1, b)
	var x, dx quantreg.Vec
	blocks := d.blocks
	for i := range blocks {
		block := &blocks[i]
		in := &block.inputs
		block.first.X, block.first.DX = x, dx
		x.A, dx.A = decay*x.A+ofOnes, decay*dx.A+(decaySlope*x.A+ofOnesSlope)
		sum, slope := cubic(in[0].first, in[1].first, in[2].first, in[3].first, b)
		x.B, dx.B = decay*x.B+sum, decay*dx.B+(decaySlope*x.B+slope)
		if asymmetric {
			sum, slope = cubic(in[0].second, in[1].second, in[2].second, in[3].second, b)
			x.C, dx.C = decay*x.C+sum, decay*dx.C+(decaySlope*x.C+slope)
		}
	}
}

// cubic gives c3·b³ + c2·b² + c1·b + c0 and its derivative, by Horner's rule.
func cubic(c3, c2, c1, c0, b float64) (value, slope float64) {
	lead := c3 * b
	linear := lead + c2
	quadratic := linear*b + c1
	return quadratic*b + c0, (lead+linear)*b + quadratic
}

// Gather steps to each row from the first of its block.
func (d *design) Gather(rows []quantreg.ActiveRow) {
	blocks, b := d.blocks, d.persistence
	for i := range rows {
		row := &rows[i]
		block := &blocks[uint(row.Index)/blockDays]
		x, dx := block.first.X, block.first.DX
		for day := range uint(row.Index) % blockDays {
			in := &block.inputs[day]
			dx = quantreg.Vec{A: x.A + b*dx.A, B: x.B + b*dx.B, C: x.C + b*dx.C}
			x = quantreg.Vec{A: 1 + b*x.A, B: in.first + b*x.B, C: in.second + b*x.C}
		}
		row.X, row.DX = x, dx
	}
}

// Under runs the quantile's own recursion through each block.
func (d *design) Under(dst []quantreg.Entry, coef quantreg.Vec, limit float64) []quantreg.Entry {
	b, blocks, count := d.persistence, d.blocks, 0
	next := func(q float64, in *input) float64 { return coef.A + coef.B*in.first + coef.C*in.second + b*q }
	list := func(t int, residual float64) {
		if residual < limit {
			dst[count] = quantreg.Entry{Key: residual, Index: t}
			count++
		}
	}
	for i := range blocks {
		block := &blocks[i]
		q := block.first.X.Dot(coef)
		list(blockDays*i, block.y[0]-q)
		q = next(q, &block.inputs[0])
		list(blockDays*i+1, block.y[1]-q)
		q = next(q, &block.inputs[1])
		list(blockDays*i+2, block.y[2]-q)
		list(blockDays*i+3, block.y[3]-next(q, &block.inputs[2]))
	}
	return dst[:count]
}
