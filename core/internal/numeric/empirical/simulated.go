package empirical

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// SimulatedTail is the tail of many draws, with its Monte Carlo standard errors.
type SimulatedTail struct{ VaR, ES, VaRError, ESError float64 }

// Draws keeps the lowest of the values that it is offered. It sorts only now and
// then, as a tail of thousands is too long to insert into.
type Draws struct {
	alpha  float64
	inTail int
	// The order statistics this far from VaR lie one standard error from it.
	reach  int
	bar    float64
	values []float64
}

// NewDraws prepares for that many draws, of which two or more must fall in the tail.
func NewDraws(count int, alpha float64) *Draws {
	k := Count(count, alpha)
	reach := max(1, int(math.Round(math.Sqrt(float64(k)*(1-alpha)))))
	return &Draws{alpha: alpha, inTail: k, reach: reach, bar: math.Inf(1)}
}

// Offer takes one draw.
func (d *Draws) Offer(value float64) {
	if value > d.bar {
		return
	}
	d.values = append(d.values, value)
	if len(d.values) == 2*(d.inTail+d.reach) {
		d.values = d.ordered()
		d.bar = d.values[len(d.values)-1]
	}
}

func (d *Draws) ordered() []float64 {
	slices.Sort(d.values)
	return d.values[:d.inTail+d.reach]
}

// Tail sums up all the draws.
func (d *Draws) Tail() SimulatedTail {
	ordered, k := d.ordered(), d.inTail
	tail := SimulatedTail{VaR: ordered[k-1], VaRError: (ordered[k-1+d.reach] - ordered[k-1-d.reach]) / 2}
	// ES is VaR plus the mean of min(0, r − VaR)/α over all the draws.
	beyond := slices.Clone(ordered[:k])
	floats.AddConst(-tail.VaR, beyond)
	mean := stat.Mean(beyond, nil)
	tail.ES = tail.VaR + mean
	tail.ESError = math.Sqrt((floats.Dot(beyond, beyond)/float64(k) - d.alpha*mean*mean) / float64(k))
	return tail
}
