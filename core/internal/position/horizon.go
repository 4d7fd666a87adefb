package position

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
)

// MaxHorizon is the most steps ahead that a forecast reaches.
const MaxHorizon = 60

// Over gives the return over successive steps: log returns and money add, and
// simple returns compound.
func (p *Position) Over(returns []float64) float64 {
	return accumulate(returns, p.simple && !p.InMoney)
}

func accumulate(returns []float64, compound bool) (total float64) {
	for _, r := range returns {
		switch {
		case !compound:
			total += r
		case total > -100: // what is wiped out stays so
			total += r + total*r/100
		}
	}
	return total
}

// RootTime scales a one-step VaR or ES by the square root of time, and any mean by time.
func RootTime(risk, mean float64, steps int) float64 {
	if steps == 1 {
		return risk
	}
	return (risk-mean)*math.Sqrt(float64(steps)) + mean*float64(steps)
}

// Simulation says how futures are drawn.
type Simulation struct {
	Steps, Draws int
	Alpha        float64
	Seed         uint64
}

// Simulated is the tail of the drawn futures, with its Monte Carlo standard errors.
type Simulated struct{ VaR, ES, VaRError, ESError float64 }

// The ways in which a simulation fails.
var (
	ErrNoLoss   = errors.New("a simulated path's VaR stopped being a loss")
	ErrExploded = errors.New("the simulated paths exploded")
)

// explosion is how many times a plausible ES counts as paths out of control.
const explosion = 10

// Simulate draws futures of the position. A future fills in the steps' returns,
// or reports that its VaR stopped being a loss.
func (p *Position) Simulate(s Simulation, future func(*dist.Random, []float64) bool, plausibleES float64) (Simulated, error) {
	random, returns := dist.NewRandom(s.Seed), make([]float64, s.Steps)
	k := empirical.Count(s.Draws, s.Alpha)
	// The order statistics this far from VaR lie one standard error from it.
	reach := max(1, int(math.Round(math.Sqrt(float64(k)*(1-s.Alpha)))))
	worst := lowest{keep: k + reach, bar: math.Inf(1)}
	for range s.Draws {
		if !future(random, returns) {
			return Simulated{}, ErrNoLoss
		}
		total := p.Over(returns)
		if math.IsNaN(total) {
			return Simulated{}, ErrExploded
		}
		worst.offer(total)
	}
	ordered := worst.ordered()
	tail := Simulated{VaR: ordered[k-1], VaRError: (ordered[k-1+reach] - ordered[k-1-reach]) / 2}
	// ES is VaR plus the mean of min(0, r − VaR)/α over all the draws.
	beyond := ordered[:k]
	floats.AddConst(-tail.VaR, beyond)
	mean := stat.Mean(beyond, nil)
	tail.ES, tail.ESError = tail.VaR+mean, math.Sqrt((floats.Dot(beyond, beyond)/float64(k)-s.Alpha*mean*mean)/float64(k))
	if !(tail.ES > -explosion*math.Abs(plausibleES)) {
		return Simulated{}, ErrExploded
	}
	return tail, nil
}

// lowest keeps the lowest values that it is offered. It sorts only now and then,
// as a tail of thousands is too long to insert into.
type lowest struct {
	keep   int
	bar    float64
	values []float64
}

func (l *lowest) offer(value float64) {
	if value <= l.bar {
		if l.values = append(l.values, value); len(l.values) == 2*l.keep {
			l.values = l.ordered()
			l.bar = l.values[l.keep-1]
		}
	}
}

func (l *lowest) ordered() []float64 {
	slices.Sort(l.values)
	return l.values[:l.keep]
}
