package care

import (
	"slices"

	"tailweight/core/internal/numeric/persistence"
)

// recursion holds an intercept, the slopes on two inputs, and the persistence.
type recursion [4]float64

// day is a return with the inputs that it gives to the next day's expectile:
// its two parts for AS, and its size and zero for SAV.
type day struct{ r, first, second float64 }

// problem is half the asymmetric sum of squares at one level, as a function of the
// whole recursion, with exact derivatives.
type problem struct {
	days       []day
	start, tau float64

	// At the latest Value:
	terms    []persistence.Day
	gradient persistence.Change
}

func (p *problem) Value(x []float64) float64 {
	days := p.days
	p.terms = slices.Grow(p.terms[:0], len(days))[:len(days)]
	terms, c0, c1, c2, b, mu := p.terms[:len(days)], x[0], x[1], x[2], x[3], p.start
	above, below, loss := p.tau, 1-p.tau, 0.0
	var first, gradient persistence.Change // of μ_t, and of the loss
	for t := range days {
		d, term := &days[t], &terms[t]
		gap, weight := mu-d.r, above
		if gap > 0 {
			weight = below
		}
		slope := weight * gap
		term.First, term.Slope, term.Curve = first, slope, weight
		loss, gradient = loss+slope*gap, gradient.Plus(slope, first)
		first = persistence.Change{Intercept: 1, Up: d.first, Down: d.second, Persistence: mu}.Plus(b, first)
		mu = c0 + c1*d.first + c2*d.second + b*mu
	}
	p.gradient = gradient
	return loss / 2
}

func (p *problem) Derivatives(x, gradient, hessian []float64) {
	g, h := p.gradient, persistence.Hessian(p.terms, x[3])
	copy(gradient, []float64{g.Intercept, g.Up, g.Down, g.Persistence})
	for i := range x {
		copy(hessian[i*len(x):][:i+1], h[i*(i+1)/2:])
	}
}

// violationsAndLoss gives a recursion's violation count and its quantile loss at alpha.
func (p *problem) violationsAndLoss(c recursion, alpha float64) (violations int, quantileLoss float64) {
	c0, c1, c2, b, mu := c[0], c[1], c[2], c[3], p.start
	var all, beyond float64
	for t := range p.days {
		d := &p.days[t]
		all += d.r - mu
		if d.r < mu {
			violations++
			beyond += mu - d.r
		}
		mu = c0 + c1*d.first + c2*d.second + b*mu
	}
	return violations, alpha*all + beyond
}
