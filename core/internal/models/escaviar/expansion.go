package escaviar

import "math"

// reach is the longest step in the persistence b, as a share of 1−b, that an
// expansion will estimate.
const reach = 0.7

// change is a step in the intercept, the two slopes and the persistence, or a
// derivative in them.
type change [4]float64

// nearDay is a day that is, or may become, a violation. It ends a run of days
// that share one gap x_t.
type nearDay struct {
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
	anchor          params
	logs, ratios    float64 // the sums at the anchor, without the last term
	level, firstGap float64
	gradient        change
	curvature       [10]float64 // the coefficients of δ_i·δ_j for j ≤ i
	near            []nearDay
}

// expand anchors e at p, whose sums are given and finite. A day is near if its
// return is at most nearness·|Q_t| above Q_t.
func (e *expansion) expand(s *sample, form Form, p *params, logs, ratios, nearness float64) {
	_, markup := s.score(form, logs, ratios)
	// Mult divides the ratios by its multiplier, which changes little near the anchor.
	weight := 1 / (1 + markup)

	near, q, gap, b := e.near[:0], s.firstQuantile, s.firstGap, p.persistence
	var j0, j1, j2, j3, k0, k1, k2, k3 float64 // first and second
	var slope, curve, c0, c1, c2, c3 float64
	var g0, g1, g2, g3, h00, h10, h11, h20, h21, h22, h30, h31, h32, h33 float64
	for t, days := 0, s.days; t < len(days); t++ {
		d := &days[t]
		excess, inverse := d.value-q, 1/(gap-q)
		ratio, square := weight*excess*inverse, inverse*inverse
		// The smooth terms' derivatives in x_t and Q_t, with xx and qq halved.
		x, xx := inverse-ratio*inverse, (ratio-0.5)*square
		dq, qq, xq := -x-weight*inverse, xx-weight*square, weight*square-2*xx
		slope, curve, c0, c1, c2, c3 = slope+x, curve+xx, c0+xq*j0, c1+xq*j1, c2+xq*j2, c3+xq*j3
		g0, g1, g2, g3 = g0+dq*j0, g1+dq*j1, g2+dq*j2, g3+dq*j3
		w0, w1, w2, w3 := qq*j0, qq*j1, qq*j2, 2*qq*j3
		h00, h10, h11, h20, h21, h22 = h00+w0*j0, h10+w1*j0, h11+w1*j1, h20+w2*j0, h21+w2*j1, h22+w2*j2
		h30, h31, h32, h33 = h30+(w3*j0+dq*k0), h31+(w3*j1+dq*k1), h32+(w3*j2+dq*k2), h33+(0.5*w3*j3+dq*k3)

		if excess <= touching+nearness*math.Abs(q) || t == len(days)-1 {
			near = append(near, nearDay{q, excess, gap, change{j0, j1, j2, j3}, change{k0, k1, k2, k3}, slope, curve, 0.8 * inverse, change{c0, c1, c2, c3}})
			slope, curve, c0, c1, c2, c3 = 0, 0, 0, 0, 0, 0
			if excess < 0 {
				ratios += excess * inverse / s.level
			}
			if excess <= touching {
				gap = nextGap(gap, excess, p.base, p.response, p.memory)
			}
		}
		k0, k1, k2, k3 = j0+b*k0, j1+b*k1, j2+b*k2, j3+b*k3
		j0, j1, j2, j3 = 1+b*j0, d.gain+b*j1, d.loss+b*j2, q+b*j3
		q = p.intercept + p.up*d.gain + p.down*d.loss + b*q
	}
	*e = expansion{
		anchor: *p, logs: logs, ratios: ratios, level: s.level, firstGap: s.firstGap, near: near,
		gradient:  change{g0, g1, g2, g3},
		curvature: [...]float64{h00, 2 * h10, h11, 2 * h20, 2 * h21, h22, h30, h31, h32, h33},
	}
}

// sums approximates the sample's sums, but puts the whole change of the smooth
// terms in the first. That is +Inf out of reach.
func (e *expansion) sums(p *params) (logs, ratios float64) {
	a, g, h := &e.anchor, &e.gradient, &e.curvature
	d0, d1, d2, d3 := p.intercept-a.intercept, p.up-a.up, p.down-a.down, p.persistence-a.persistence
	if math.Abs(d3) > reach*(1-a.persistence) {
		return math.Inf(1), 0
	}
	smooth := d0*(g[0]+d0*h[0]) + d1*(g[1]+d0*h[1]+d1*h[2]) + d2*(g[2]+d0*h[3]+d1*h[4]+d2*h[5]) +
		d3*(g[3]+d0*h[6]+d1*h[7]+d2*h[8]+d3*h[9])
	gap, beyond := e.firstGap, 0.0
	for i, near := 0, e.near; i < len(near); i++ {
		n := &near[i]
		wider := gap - n.gap
		bent := wider / (1 + n.damping*(wider+math.Abs(wider)))
		smooth += wider*n.slope + bent*(wider*n.curve+d0*n.cross[0]+d1*n.cross[1]+d2*n.cross[2]+d3*n.cross[3])
		rise := d0*n.first[0] + d1*n.first[1] + d2*n.first[2] + d3*(n.first[3]+d0*n.second[0]+d1*n.second[1]+d2*n.second[2]+d3*n.second[3])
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
