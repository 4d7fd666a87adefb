package escaviar

import (
	"math"
	"slices"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
)

const (
	// leastDepth keeps ES away from zero, where the score of a zero return has no
	// lower bound.
	leastDepth = 1e-6
	// leastMarkup stands for exp γ0 where the best ES would be VaR itself.
	leastMarkup = 1e-12
)

// params holds either form's parameters, for returns in units of their mean
// absolute value. SAV has up = down, and Mult leaves the last three at zero.
type params struct {
	intercept, up, down, persistence float64
	base, response, memory           float64
}

// day is a return, and its positive and negative parts.
type day struct{ value, gain, loss float64 }

// sample is a window in units of its mean absolute return.
type sample struct {
	days          []day
	mean          day
	scale         float64
	level         float64
	firstQuantile float64
	firstGap      float64 // zero for Mult
}

func (s *sample) load(form Form, window []float64, start caviar.Fit) error {
	total := 0.0
	for _, r := range window {
		total += math.Abs(r)
	}
	n := float64(len(window))
	*s = sample{days: slices.Grow(s.days[:0], len(window)), scale: total / n, level: start.Level}
	unit := 1 / s.scale
	if len(window) < 2 || !(unit > 0) || math.IsInf(unit, 0) {
		return caviar.ErrWindow
	}
	for _, r := range window {
		r *= unit
		gain := 0.5 * (math.Abs(r) + r)
		s.days = append(s.days, day{r, gain, gain - r})
		s.mean.gain += gain / n
	}
	s.mean.loss = 1 - s.mean.gain
	s.firstQuantile = start.Start * unit
	if form == Add {
		_, tailMean := empirical.Start(window, start.Level)
		s.firstGap = max(0, start.Start-tailMean) * unit
	}
	if !(s.firstGap-s.firstQuantile > leastDepth) {
		return ErrInfeasible
	}
	return nil
}

// sums gives Σ ln D_t and Σ ρ_t/(level·D_t), where D_t = x_t − Q_t and ρ_t is the
// quantile loss. The first is +Inf if any D_t is not positive.
//
// The sums are kept as the product Π D_t and a fraction over it, so that a day
// costs neither a logarithm nor a division. Days without a violation go four a
// turn, because in wasm a turn costs more than a day's arithmetic.
func (s *sample) sums(p *params) (logs, ratios float64) {
	// The product is rescaled by a power of 2 long before four days can overflow it.
	const rescaleBits = 400
	const large, small = 1 << rescaleBits, 1.0 / (1 << rescaleBits)
	intercept, up, down, persistence := p.intercept, p.up, p.down, p.persistence
	news := func(d *day) float64 { return intercept + up*d.gain + down*d.loss }
	q, gap, squared := s.firstQuantile, s.firstGap, persistence*persistence
	product, numerator, rescaled := 1.0, 0.0, 0.0
	days := s.days
	for t := 0; t < len(days); {
		if t+4 <= len(days) {
			d := (*[4]day)(days[t : t+4])
			// Q_t goes two days a step, so that the days need not wait for one another.
			news0, news2 := news(&d[0]), news(&d[2])
			q2 := news(&d[1]) + persistence*news0 + squared*q
			q1, q3 := news0+persistence*q, news2+persistence*q2
			e0, e1, e2, e3 := d[0].value-q, d[1].value-q1, d[2].value-q2, d[3].value-q3
			d0, d1, d2, d3 := gap-q, gap-q1, gap-q2, gap-q3
			early, late := d0*d1, d2*d3
			grown := product * (early * late)
			if e0 > touching && e1 > touching && e2 > touching && e3 > touching &&
				d0 > leastDepth && d1 > leastDepth && d2 > leastDepth && d3 > leastDepth && small < grown && grown < large {
				numerator = numerator*(early*late) + product*((e0*d1+e1*d0)*late+(e2*d3+e3*d2)*early)
				product = grown
				q = news(&d[3]) + persistence*news2 + squared*q2
				t += 4
				continue
			}
		}
		for end := min(t+4, len(days)); t < end; t++ {
			d := &days[t]
			excess, depth := d.value-q, gap-q
			if depth < leastDepth {
				return math.Inf(1), 0
			}
			if excess <= touching {
				gap = nextGap(gap, excess, p.base, p.response, p.memory)
				if excess < 0 {
					excess *= 1 - 1/s.level
				}
			}
			numerator = numerator*depth + excess*product
			product *= depth
			q = news(d) + persistence*q
		}
		if product > large {
			product, numerator, rescaled = product*small, numerator*small, rescaled+1
		} else if product < small {
			product, numerator, rescaled = product*large, numerator*large, rescaled-1
		}
	}
	return math.Log(product) + rescaled*rescaleBits*math.Ln2, numerator / product
}

// score gives the summed score less its constants, or +Inf where it is undefined.
// For Mult it takes the best multiplier, which is the mean of ρ_t/(level·|Q_t|),
// and also gives that less one.
func (s *sample) score(form Form, logs, ratios float64) (score, markup float64) {
	score = logs + ratios
	if form == Mult {
		n := float64(len(s.days))
		markup = max(ratios/n-1, leastMarkup)
		score = logs + n*math.Log1p(markup) + ratios/(1+markup)
	}
	if math.IsNaN(score) {
		return math.Inf(1), 0
	}
	return score, markup
}

// constants gives what score leaves out of the score of the window as it came.
func (s *sample) constants() float64 {
	return float64(len(s.days)) * math.Log(s.scale/(1-s.level))
}
