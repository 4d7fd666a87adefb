package care

import (
	"math"
	"slices"
)

const (
	// headroom is how far the ceiling is set above the coefficients, as a share of 1−b, with
	// which they shrink. It affects only the speed, and is tuned on index returns.
	headroom = 0.2
	// collinear is the share of a column's squares below which what the earlier columns
	// leave of it is rounding.
	collinear = 1e-10
	// rounding is the error of a loss, as a share of the responses' squares.
	rounding = 1e-14
	// maxHalvings shortens a step to a millionth.
	maxHalvings = 20
	// faded is where the start has no effect left.
	faded = 1e-30
)

// row is one day of the linear problem y ≈ β0·a + β1·b + β2·c.
type row struct {
	y, a, b, c float64
	below      bool // y is under the fit, as of the last look
}

// moments are sums of products over a set of rows.
type moments struct{ aa, ab, ac, bb, bc, cc, ay, by, cy, yy float64 }

func (m *moments) add(r *row, sign float64) {
	a, b, c := sign*r.a, sign*r.b, sign*r.c
	m.aa, m.ab, m.ac, m.bb, m.bc, m.cc = m.aa+a*r.a, m.ab+a*r.b, m.ac+a*r.c, m.bb+b*r.b, m.bc+b*r.c, m.cc+c*r.c
	m.ay, m.by, m.cy, m.yy = m.ay+a*r.y, m.by+b*r.y, m.cy+c*r.y, m.yy+sign*r.y*r.y
}

// squares gives the sum of squared residuals.
func (m *moments) squares(beta [3]float64) float64 {
	u, v, w := beta[0], beta[1], beta[2]
	return m.yy + u*(u*m.aa+2*(v*m.ab+w*m.ac-m.ay)) + v*(v*m.bb+2*(w*m.bc-m.by)) + w*(w*m.cc-2*m.cy)
}

// solve gives the least-squares coefficients, with zero for a column that the
// earlier ones already span.
func (m *moments) solve() [3]float64 {
	invert := func(pivot, diagonal float64) float64 {
		if pivot > collinear*diagonal {
			return 1 / pivot
		}
		return 0
	}
	ia := invert(m.aa, m.aa)
	ba, ca := m.ab*ia, m.ac*ia
	ib := invert(m.bb-ba*m.ab, m.bb)
	bc, by := m.bc-ba*m.ac, m.by-ba*m.ay
	cb := bc * ib
	w := (m.cy - ca*m.ay - cb*by) * invert(m.cc-ca*m.ac-cb*bc, m.cc)
	v := by*ib - cb*w
	return [3]float64{m.ay*ia - ba*v - ca*w, v, w}
}

// regression is asymmetric least squares at a fixed persistence, where the
// expectile is linear in the filtered inputs a, b and c. The loss is τ times the
// squares of all rows plus 1−2τ times those of the rows below the fit, so every
// level shares the first part and updates the second only where a row changes side.
type regression struct {
	rows       []row
	all, below moments
	violations int
	beta       [3]float64

	// While no coefficient is above its ceiling, only the low rows can change side. The fit
	// falls from each level to the next, so that is seldom broken.
	low      []int32
	ceiling  [3]float64
	headroom float64
}

// load filters the days, and starts from the fit at level tau that would be right if
// just the given days were below it.
func (g *regression) load(days []day, start, persistence, tau float64, below []int32) {
	n := len(days)
	g.rows, g.low = slices.Grow(g.rows[:0], n)[:n], slices.Grow(g.low[:0], n)
	g.filter(days, start, persistence)
	g.all, g.below, g.violations = sumMoments(g.rows), moments{}, 0
	for _, t := range below {
		g.setSide(&g.rows[t], true)
	}
	g.beta, g.headroom = g.reweighted(tau), headroom*(1-persistence)
	g.listLow()
	g.classify()
}

func (g *regression) filter(days []day, start, persistence float64) {
	var a, b, c float64
	rows := g.rows[:len(days)]
	for t := range days {
		d, r := &days[t], &rows[t]
		r.y, r.a, r.b, r.c, r.below = d.r-start, a, b, c, false
		a, b, c = 1+persistence*a, d.first+persistence*b, d.second+persistence*c
		// The fading start would become a denormal, which is slow.
		if start *= persistence; math.Abs(start) < faded {
			start = 0
		}
	}
}

func sumMoments(rows []row) moments {
	var aa, ab, ac, bb, bc, cc, ay, by, cy, yy float64
	for t := range rows {
		r := &rows[t]
		y, a, b, c := r.y, r.a, r.b, r.c
		aa, ab, ac, bb, bc, cc = aa+a*a, ab+a*b, ac+a*c, bb+b*b, bc+b*c, cc+c*c
		ay, by, cy, yy = ay+a*y, by+b*y, cy+c*y, yy+y*y
	}
	return moments{aa, ab, ac, bb, bc, cc, ay, by, cy, yy}
}

// listLow sets the ceiling, and lists the rows that are marked as below or that a fit
// under it could put there. No input is negative, so the highest such fit is its own.
func (g *regression) listLow() {
	u, v, w := g.beta[0]+g.headroom, g.beta[1]+g.headroom, g.beta[2]+g.headroom
	rows, low, count := g.rows, g.low[:len(g.rows)], 0
	for t := range rows {
		if r := &rows[t]; r.y <= u*r.a+v*r.b+w*r.c || r.below {
			low[count] = int32(t)
			count++
		}
	}
	g.low, g.ceiling = low[:count], [3]float64{u, v, w}
}

// classify brings the rows' sides up to date, and reports whether any changed.
func (g *regression) classify() (changed bool) {
	u, v, w := g.beta[0], g.beta[1], g.beta[2]
	if u > g.ceiling[0] || v > g.ceiling[1] || w > g.ceiling[2] {
		g.listLow()
	}
	rows := g.rows
	for _, t := range g.low {
		r := &rows[t]
		if below := r.y < u*r.a+v*r.b+w*r.c; below != r.below {
			g.setSide(r, below)
			changed = true
		}
	}
	return changed
}

func (g *regression) setSide(r *row, below bool) {
	sign := -1
	if below {
		sign = 1
	}
	g.below.add(r, float64(sign))
	g.violations, r.below = g.violations+sign, below
}

// appendBelow lists the days that are below the fit.
func (g *regression) appendBelow(days []int32) []int32 {
	for _, t := range g.low {
		if g.rows[t].below {
			days = append(days, t)
		}
	}
	return days
}

// reweighted gives the least-squares fit at level tau with the rows on their present sides.
func (g *regression) reweighted(tau float64) [3]float64 {
	k, all, below := tau/(1-2*tau), &g.all, &g.below
	weighted := moments{
		aa: below.aa + k*all.aa, ab: below.ab + k*all.ab, ac: below.ac + k*all.ac,
		bb: below.bb + k*all.bb, bc: below.bc + k*all.bc, cc: below.cc + k*all.cc,
		ay: below.ay + k*all.ay, by: below.by + k*all.by, cy: below.cy + k*all.cy,
	}
	return weighted.solve()
}

func (g *regression) loss(tau float64) float64 {
	return tau*g.all.squares(g.beta) + (1-2*tau)*g.below.squares(g.beta)
}

// fit moves the coefficients to the minimum at level tau and gives the loss. It
// reweights until no row changes side, halving any step that fails to descend.
func (g *regression) fit(tau float64) float64 {
	loss := g.loss(tau)
	for {
		from := g.beta
		if g.beta = g.reweighted(tau); !g.classify() {
			return g.loss(tau)
		}
		lower := g.loss(tau)
		for halvings := 0; lower > loss && halvings < maxHalvings; halvings++ {
			for i := range g.beta {
				g.beta[i] = (g.beta[i] + from[i]) / 2
			}
			g.classify()
			lower = g.loss(tau)
		}
		// Rows that lie on the fit can change side for ever, by rounding.
		if !(lower < loss-rounding*g.all.yy) {
			return lower
		}
		loss = lower
	}
}
