package persistence

// Change is a step in the recursion's parameters, or a derivative in them. Unlike an
// array, a struct is kept in registers.
type Change struct{ Intercept, Up, Down, Persistence float64 }

// Plus gives c + k·d.
func (c Change) Plus(k float64, d Change) Change {
	return Change{c.Intercept + k*d.Intercept, c.Up + k*d.Up, c.Down + k*d.Down, c.Persistence + k*d.Persistence}
}

// Dot gives the inner product.
func (c Change) Dot(d *Change) float64 {
	return c.Intercept*d.Intercept + c.Up*d.Up + (c.Down*d.Down + c.Persistence*d.Persistence)
}

// Day holds Q_t's derivatives in the parameters, and those of the day's loss in Q_t.
type Day struct {
	First        Change
	Slope, Curve float64
}

// Hessian gives the lower triangle, row by row, of the summed loss's second derivatives
// at persistence b.
//
// Q_t's own second derivatives are its first ones filtered again. Filtering the slopes
// backwards instead (the adjoint) gives the same sums with one recursion for four.
func Hessian(days []Day, b float64) [10]float64 {
	var h00, h10, h11, h20, h21, h22, h30, h31, h32, h33, adjoint float64
	for t := len(days) - 1; t >= 0; t-- {
		day := &days[t]
		j := day.First
		w := day.Curve*j.Persistence + adjoint
		h30, h31, h32, h33 = h30+w*j.Intercept, h31+w*j.Up, h32+w*j.Down, h33+(w+adjoint)*j.Persistence
		w = day.Curve * j.Down
		h20, h21, h22 = h20+w*j.Intercept, h21+w*j.Up, h22+w*j.Down
		w = day.Curve * j.Up
		h10, h11 = h10+w*j.Intercept, h11+w*j.Up
		h00 += day.Curve * j.Intercept * j.Intercept
		adjoint = day.Slope + b*adjoint
	}
	return [...]float64{h00, h10, h11, h20, h21, h22, h30, h31, h32, h33}
}
