package escaviar

import (
	"math"
	"slices"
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

// change is a step in the recursion's parameters, or a derivative in them. Unlike an
// array, a struct is kept in registers.
type change struct{ intercept, up, down, persistence float64 }

// plus gives c + k·d.
func (c change) plus(k float64, d change) change {
	return change{c.intercept + k*d.intercept, c.up + k*d.up, c.down + k*d.down, c.persistence + k*d.persistence}
}

func (c change) dot(d *change) float64 {
	return c.intercept*d.intercept + c.up*d.up + (c.down*d.down + c.persistence*d.persistence)
}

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
	terms           []dayTerms
}

// dayTerms are what expand's passes hand on about a day.
type dayTerms struct {
	first change // Q_t's derivatives
	// The smooth terms' derivatives in Q_t, twice in Q_t (halved), and in Q_t and x_t.
	byQ, byQQ, byXQ float64
}

// expand anchors e at p, whose sums are given and finite. A day is near if its
// return is at most nearness·|Q_t| above Q_t.
//
// It takes three passes, as the sums of one would not fit in the registers.
func (e *expansion) expand(s *sample, form Form, p *params, logs, ratios, nearness float64) {
	_, markup := s.score(form, logs, ratios)
	n := len(s.days)
	e.form, e.anchor, e.logs, e.ratios, e.level, e.firstGap = form, *p, logs, ratios, s.level, s.firstGap
	e.terms = slices.Grow(e.terms[:0], n)[:n]
	// Mult divides the ratios by its multiplier, which changes little near the anchor.
	for weight := 1 / (1 + markup); !e.findNearDays(s, weight, nearness); {
		e.near, e.ratios = make([]nearDay, 2*cap(e.near)+n/nearShare+1), ratios
	}
	e.sumProducts()
	e.sumSecondOrder()
}

// findNearDays sets the terms and the near days, or reports that those need more room.
func (e *expansion) findNearDays(s *sample, weight, nearness float64) bool {
	p, days, near, count := &e.anchor, s.days, e.near[:cap(e.near)], 0
	terms, q, gap, b := e.terms[:len(days)], s.firstQuantile, s.firstGap, p.persistence
	var j0, j1, j2, j3, slope, curve float64
	for t := range days {
		d, term := &days[t], &terms[t]
		excess, inverse := d.value-q, 1/(gap-q)
		ratio, square := weight*excess*inverse, inverse*inverse
		byX, byXX := inverse-ratio*inverse, (ratio-0.5)*square
		term.byQ, term.byQQ, term.byXQ = -byX-weight*inverse, byXX-weight*square, weight*square-2*byXX
		slope, curve = slope+byX, curve+byXX

		if excess <= touching+nearness*math.Abs(q) || t == len(days)-1 {
			if count == len(near) {
				return false
			}
			n := &near[count]
			n.day, n.quantile, n.excess, n.gap, n.slope, n.curve, n.damping = t, q, excess, gap, slope, curve, dampingShare*inverse
			count, slope, curve = count+1, 0, 0
			if excess < 0 {
				e.ratios += excess * inverse / s.level
			}
			if excess <= touching {
				gap = nextGap(gap, excess, p.base, p.response, p.memory)
			}
		}
		term.first.intercept, term.first.up, term.first.down, term.first.persistence = j0, j1, j2, j3
		j0, j1, j2, j3 = 1+b*j0, d.gain+b*j1, d.loss+b*j2, q+b*j3
		q = p.intercept + p.up*d.gain + p.down*d.loss + b*q
	}
	e.near = near[:count]
	return true
}

// sumProducts sets the curvature that comes from Q_t's first derivatives.
func (e *expansion) sumProducts() {
	var h00, h10, h11, h20, h21, h22, h30, h31, h32, h33 float64
	for t, terms := 0, e.terms; t < len(terms); t++ {
		term := &terms[t]
		j0, j1, j2, j3 := term.first.intercept, term.first.up, term.first.down, term.first.persistence
		w := term.byQQ * j0
		h00, h10, h20, h30 = h00+w*j0, h10+w*j1, h20+w*j2, h30+w*j3
		w = term.byQQ * j1
		h11, h21, h31 = h11+w*j1, h21+w*j2, h31+w*j3
		w = term.byQQ * j2
		h22, h32, h33 = h22+w*j2, h32+w*j3, h33+term.byQQ*j3*j3
	}
	e.curvature = [...]float64{h00, 2 * h10, h11, 2 * h20, 2 * h21, h22, 2 * h30, 2 * h31, 2 * h32, h33}
}

// sumSecondOrder sets the gradient and the near days' derivatives, and adds the curvature
// that comes from Q_t's second derivatives.
func (e *expansion) sumSecondOrder() {
	b, terms, from := e.anchor.persistence, e.terms, 0
	var second, gradient, bend change
	for i, near := 0, e.near; i < len(near); i++ {
		n := &near[i]
		run := terms[from : n.day+1]
		var cross change
		if e.form == Add {
			for t := range run {
				cross = cross.plus(run[t].byXQ, run[t].first)
			}
		}
		for t := range run[:len(run)-1] {
			term := &run[t]
			gradient, bend, second = gradient.plus(term.byQ, term.first), bend.plus(term.byQ, second), term.first.plus(b, second)
		}
		last := &run[len(run)-1]
		n.first, n.second, n.cross, from = last.first, second, cross, n.day+1
		gradient, bend, second = gradient.plus(last.byQ, last.first), bend.plus(last.byQ, second), last.first.plus(b, second)
	}
	h := &e.curvature
	e.gradient, h[6], h[7], h[8], h[9] = gradient, h[6]+bend.intercept, h[7]+bend.up, h[8]+bend.down, h[9]+bend.persistence
}

// sums approximates the sample's sums, but puts the whole change of the smooth
// terms in the first. That is +Inf out of reach.
func (e *expansion) sums(p *params) (logs, ratios float64) {
	a, g, h := &e.anchor, &e.gradient, &e.curvature
	step := change{p.intercept - a.intercept, p.up - a.up, p.down - a.down, p.persistence - a.persistence}
	d0, d1, d2, d3 := step.intercept, step.up, step.down, step.persistence
	if math.Abs(d3) > reach*(1-a.persistence) {
		return math.Inf(1), 0
	}
	smooth := d0*(g.intercept+d0*h[0]) + d1*(g.up+d0*h[1]+d1*h[2]) + d2*(g.down+d0*h[3]+d1*h[4]+d2*h[5]) +
		d3*(g.persistence+d0*h[6]+d1*h[7]+d2*h[8]+d3*h[9])
	gap, beyond, hasGap := e.firstGap, 0.0, e.form == Add
	for i, near := 0, e.near; i < len(near); i++ {
		n := &near[i]
		if hasGap {
			wider := gap - n.gap
			bent := wider / (1 + n.damping*(wider+math.Abs(wider)))
			smooth += wider*n.slope + bent*(wider*n.curve+step.dot(&n.cross))
		}
		rise := step.dot(&n.first) + d3*step.dot(&n.second)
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
