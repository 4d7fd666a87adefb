package escaviar

import (
	"math"
	"slices"

	"tailweight/core/internal/numeric/persistence"
	"tailweight/core/internal/numeric/vec"
)

const (
	// reach is the longest step in the persistence b, as a share of 1−b, that an
	// expansion will estimate.
	reach = 0.7
	// dampingShare, over the day's depth, bends a parabola in the gap so that it follows a
	// logarithm for steps as large as the depth itself.
	dampingShare = 0.8
	// About one day in nearShare is near.
	nearShare = 16
)

type change = persistence.Change

// nearDay is a day that is, or may become, a violation. It ends a run of days
// that share one gap x_t.
type nearDay struct {
	day                   int
	quantile, excess, gap float64
	// A step δ moves Q_t by about δ·(first + δb·second).
	first, second change
	// Moving the gap by ξ adds ξ·slope + ξ·(ξ·curve + δ·cross)/(1 + damping·(ξ + |ξ|))
	// to the run's smooth terms. They grow like ln ξ, far slower than a parabola.
	slope, curve, damping float64
	cross                 change
}

// expansion approximates a sample's sums around an anchor, at the cost of the
// near days alone. With e_t = r_t − Q_t, a day's score is
//
//	ln D_t + e_t/D_t + max(0, −e_t)/(level·D_t).
//
// The first two terms are smooth, and are expanded to second order in Q_t and x_t.
// The last term and the recursion of x_t, which hold every kink and jump, are
// followed through the near days.
type expansion struct {
	form            Form
	anchor          params
	logs, ratios    float64 // the sums at the anchor, without the last term
	level, firstGap float64
	gradient        change
	curvature       [10]float64 // the coefficients of δ_i·δ_j for j ≤ i
	near            []nearDay

	days []persistence.Day // with the smooth terms as the loss
	byXQ []float64         // their derivative in x_t and Q_t, by day
}

// expand anchors e at p, whose sums are given and finite. A day is near if its
// return is at most nearness·|Q_t| above Q_t.
//
// It takes three passes, as the sums of one would not fit in the registers.
func (e *expansion) expand(s *sample, form Form, p *params, logs, ratios, nearness float64) {
	_, markup := s.score(form, logs, ratios)
	n := len(s.days)
	e.form, e.anchor, e.logs, e.ratios, e.level, e.firstGap = form, *p, logs, ratios, s.level, s.firstGap
	e.days, e.byXQ = slices.Grow(e.days[:0], n)[:n], vec.Resize(e.byXQ, n)
	// Mult divides the ratios by its multiplier, which changes little near the anchor.
	for weight := 1 / (1 + markup); !e.findNearDays(s, weight, nearness); {
		e.near, e.ratios = make([]nearDay, 2*cap(e.near)+n/nearShare+1), ratios
	}
	e.sumRuns()
	e.curvature = persistence.Hessian(e.days, p.persistence)
	for _, diagonal := range [...]int{0, 2, 5, 9} {
		e.curvature[diagonal] /= 2
	}
}

// findNearDays sets the days and the near ones, or reports that those need more room.
func (e *expansion) findNearDays(s *sample, weight, nearness float64) bool {
	p, days, near, count := &e.anchor, s.days, e.near[:cap(e.near)], 0
	terms, byXQ, q, gap, b := e.days[:len(days)], e.byXQ[:len(days)], s.firstQuantile, s.firstGap, p.persistence
	var j0, j1, j2, j3, slope, curve float64
	for t := range days {
		d, term := &days[t], &terms[t]
		excess, inverse := d.value-q, 1/(gap-q)
		ratio, square := weight*excess*inverse, inverse*inverse
		// The smooth terms' derivatives in x_t, and then in Q_t.
		byX, byXX, weighted := inverse-ratio*inverse, (2*ratio-1)*square, weight*square
		crossed := weighted - byXX
		term.Slope, term.Curve, byXQ[t] = -byX-weight*inverse, -crossed-weighted, crossed
		slope, curve = slope+byX, curve+byXX

		if excess <= touching+nearness*math.Abs(q) || t == len(days)-1 {
			if count == len(near) {
				return false
			}
			n := &near[count]
			n.day, n.quantile, n.excess, n.gap, n.slope, n.curve, n.damping = t, q, excess, gap, slope, curve/2, dampingShare*inverse
			count, slope, curve = count+1, 0, 0
			if excess < 0 {
				e.ratios += excess * inverse / s.level
			}
			if excess <= touching {
				gap = nextGap(gap, excess, p.base, p.response, p.memory)
			}
		}
		term.First.Intercept, term.First.Up, term.First.Down, term.First.Persistence = j0, j1, j2, j3
		j0, j1, j2, j3 = 1+b*j0, d.gain+b*j1, d.loss+b*j2, q+b*j3
		q = p.intercept + p.up*d.gain + p.down*d.loss + b*q
	}
	e.near = near[:count]
	return true
}

// sumRuns sets the gradient, and the near days' derivatives.
func (e *expansion) sumRuns() {
	b, from := e.anchor.persistence, 0
	var second, gradient change
	for i, near := 0, e.near; i < len(near); i++ {
		n := &near[i]
		run := e.days[from : n.day+1]
		var cross change
		if e.form == Add {
			for t, byXQ := range e.byXQ[from:][:len(run)] {
				cross = cross.Plus(byXQ, run[t].First)
			}
		}
		for t := range run[:len(run)-1] {
			day := &run[t]
			gradient, second = gradient.Plus(day.Slope, day.First), day.First.Plus(b, second)
		}
		last := &run[len(run)-1]
		n.first, n.second, n.cross, from = last.First, second, cross, n.day+1
		gradient, second = gradient.Plus(last.Slope, last.First), last.First.Plus(b, second)
	}
	e.gradient = gradient
}

// sums approximates the sample's sums, but puts the whole change of the smooth
// terms in the first. That is +Inf out of reach.
func (e *expansion) sums(p *params) (logs, ratios float64) {
	a, g, h := &e.anchor, &e.gradient, &e.curvature
	d0, d1, d2, d3 := p.intercept-a.intercept, p.up-a.up, p.down-a.down, p.persistence-a.persistence
	step := change{Intercept: d0, Up: d1, Down: d2, Persistence: d3}
	if math.Abs(d3) > reach*(1-a.persistence) {
		return math.Inf(1), 0
	}
	smooth := d0*(g.Intercept+d0*h[0]) + d1*(g.Up+d0*h[1]+d1*h[2]) + d2*(g.Down+d0*h[3]+d1*h[4]+d2*h[5]) +
		d3*(g.Persistence+d0*h[6]+d1*h[7]+d2*h[8]+d3*h[9])
	gap, beyond, hasGap := e.firstGap, 0.0, e.form == Add
	for i, near := 0, e.near; i < len(near); i++ {
		n := &near[i]
		if hasGap {
			wider := gap - n.gap
			bent := wider / (1 + n.damping*(wider+math.Abs(wider)))
			smooth += wider*n.slope + bent*(wider*n.curve+step.Dot(&n.cross))
		}
		rise := step.Dot(&n.first) + d3*step.Dot(&n.second)
		if excess := n.excess - rise; excess <= touching {
			depth := gap - (n.quantile + rise)
			if depth < leastDepth {
				return math.Inf(1), 0
			}
			if excess > 0 {
				excess = 0
			}
			beyond -= excess / depth
			gap = p.base - p.response*excess + p.memory*gap
		}
	}
	return e.logs + smooth, e.ratios + beyond/e.level
}
