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
	scale       float64
	inputs      []input
	sumInput    input
	persistence float64 // of the Rows, or NaN before the first filter
}

type input struct{ first, second float64 }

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
	d.Rows = slices.Grow(d.Rows[:0], n)[:n]
	d.inputs = slices.Grow(d.inputs[:0], n)[:n]
	d.SumY, d.sumInput, d.persistence = 0, input{}, math.NaN()
	for t, r := range window {
		r *= unit
		in := input{first: math.Abs(r)}
		if spec == AS {
			in = input{0.5 * (in.first + r), 0.5 * (in.first - r)}
		}
		d.Y[t], d.inputs[t] = r, in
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
	x, dx := filter(d.Rows, d.inputs, b)
	// Summing the recursion gives (1−b)·Σ x_t = Σ input_t − x_{n+1}.
	k := 1 / (1 - b)
	sum := quantreg.Vec{A: k * (float64(len(d.Y)) - x.A), B: k * (d.sumInput.first - x.B), C: k * (d.sumInput.second - x.C)}
	d.SumRow = quantreg.Row{X: sum, DX: quantreg.Vec{A: k * (sum.A - dx.A), B: k * (sum.B - dx.B), C: k * (sum.C - dx.C)}}
	return &d.Problem
}

// filter fills rows and gives the row that would follow them. It takes four days
// a turn, because in wasm a turn costs more than a day's arithmetic.
func filter(rows []quantreg.Row, inputs []input, b float64) (x, dx quantreg.Vec) {
	t := 0
	for ; t+4 <= len(inputs); t += 4 {
		row, in := (*[4]quantreg.Row)(rows[t:t+4]), (*[4]input)(inputs[t:t+4])
		row[0].X, row[0].DX = x, dx
		x, dx = advance(x, dx, in[0], b)
		row[1].X, row[1].DX = x, dx
		x, dx = advance(x, dx, in[1], b)
		row[2].X, row[2].DX = x, dx
		x, dx = advance(x, dx, in[2], b)
		row[3].X, row[3].DX = x, dx
		x, dx = advance(x, dx, in[3], b)
	}
	for ; t < len(inputs); t++ {
		rows[t].X, rows[t].DX = x, dx
		x, dx = advance(x, dx, inputs[t], b)
	}
	return x, dx
}

func advance(x, dx quantreg.Vec, in input, b float64) (_, _ quantreg.Vec) {
	return quantreg.Vec{A: 1 + b*x.A, B: in.first + b*x.B, C: in.second + b*x.C},
		quantreg.Vec{A: x.A + b*dx.A, B: x.B + b*dx.B, C: x.C + b*dx.C}
}
