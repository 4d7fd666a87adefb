package position

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/prose"
)

// MaxHorizon is the most steps ahead that a forecast reaches.
const MaxHorizon = 60

// Over gives the return over successive steps. Log returns and money add, and simple returns compound.
// A held series with the weight w gives w·(Π(1 + R_t) − 1), in its own simple returns R_t.
// If that is a log return and everything is lost, it is −∞.
func (p *Position) Over(returns []float64) float64 {
	if !p.held || len(returns) == 1 || p.Components[0].Weight == 1 {
		return accumulate(returns, p.simple && !p.InMoney)
	}
	weight, growth := p.Components[0].Weight, 1.0
	for _, r := range returns {
		if p.Logarithmic {
			r = sample.ToSimple(r)
		}
		growth *= max(0, 1+r/weight/100)
	}
	total := 100 * weight * (growth - 1)
	if p.Logarithmic {
		return sample.ToLog(max(-100, total))
	}
	return total
}

// Outcome gives what happened over that many steps from an index on.
func (p *Position) Outcome(from, steps int) (float64, error) {
	total := p.Over(p.Returns[from : from+steps])
	if math.IsInf(total, 0) {
		return 0, fmt.Errorf("the position loses everything in the %s from %s, so there is no log return; use simple returns",
			prose.Counted(steps, p.Step), p.Place(from))
	}
	return total, nil
}

// Alone gives the position of one asset by itself over a sample's steps, held or not.
// It reports false if that loses everything on some step of the sample, which has no log return.
func (p *Position) Alone(s sample.Sample, asset int, hold bool) (alone *Position, ok bool) {
	own, ok := s.Alone(asset)
	component := p.Components[asset]
	component.Returns = s.Assets[asset].Returns
	return &Position{
		Returns: own.Returns, Components: []Component{component}, InMoney: p.InMoney, Logarithmic: p.Logarithmic,
		simple: p.simple, held: hold && !p.InMoney,
	}, ok
}

// WorstAlone is [Position.WorstReturn] for one asset by itself.
func (p *Position) WorstAlone(asset, steps int, hold bool) float64 {
	alone := *p
	alone.Components, alone.held = p.Components[asset:asset+1], hold
	return alone.WorstReturn(steps)
}

// IsHeld reports whether the position is left alone over a horizon, with no weights restored.
func (p *Position) IsHeld() bool {
	return p.held || len(p.Components) == 0 || len(p.Components) == 1 && p.Components[0].Weight == 1
}

// WorstReturn gives the return over that many steps at which a long position has lost all that it holds.
// It is −∞ where there is no such limit: with a short, in money, or in log returns with all the money at risk.
func (p *Position) WorstReturn(steps int) float64 {
	isShort := func(h Component) bool { return h.Weight < 0 }
	if !p.simple && !p.Logarithmic || p.InMoney || slices.ContainsFunc(p.Components, isShort) {
		return math.Inf(-1)
	}
	invested := 0.0
	for _, h := range p.Components {
		invested += h.Weight
	}
	if p.Components == nil || steps > 1 && !p.held {
		// Restoring the weights puts the rest of the money at risk too.
		invested = max(1, invested)
	}
	if p.Logarithmic {
		return sample.ToLog(-100 * min(1, invested))
	}
	return -100 * invested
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

// Scaled takes a VaR or ES for step t to a horizon. What lies beyond the mean grows by a factor, such as √h.
func Scaled(risk float64, fitted mean.Fit, t, steps int, factor float64) float64 {
	if steps == 1 {
		return risk
	}
	return (risk-fitted.Over(t, 1))*factor + fitted.Over(t, steps)
}

// Simulation says how futures are drawn.
type Simulation struct {
	Steps, Draws int
	Alpha        float64
	Seed         uint64
	// RunsOn lets a long position's path lose more than everything.
	RunsOn bool
	// Shorter lists the horizons whose ES is wanted too, from the same paths.
	Shorter []int
	// Keep, if it is set, is told each path's outcome.
	Keep func(outcome float64)
}

// Simulated is the tail of the drawn futures, with its Monte Carlo standard errors.
type Simulated struct {
	empirical.SimulatedTail
	ShorterES []float64
}

// The ways in which a simulation fails.
var (
	ErrNoLoss   = errors.New("a simulated path's VaR stopped being a loss")
	ErrExploded = errors.New("the simulated paths exploded")
	ErrNoLog    = errors.New("a simulated path lost everything, which has no log return")
)

// explosion is how many times a plausible ES counts as paths out of control.
const explosion = 10

// Simulate draws futures of the position. A future fills in the steps' returns,
// or reports that its VaR stopped being a loss.
func (p *Position) Simulate(s Simulation, future func(*dist.Random, []float64) bool, plausibleES float64) (Simulated, error) {
	random, returns := dist.NewRandom(s.Seed), make([]float64, s.Steps)
	worst := empirical.NewDraws(s.Draws, s.Alpha)
	var shorter []*empirical.Draws
	for range s.Shorter {
		shorter = append(shorter, empirical.NewDraws(s.Draws, s.Alpha))
	}
	stepFloor, floor := p.WorstReturn(1), p.WorstReturn(s.Steps)
	if s.RunsOn {
		stepFloor, floor = math.Inf(-1), math.Inf(-1)
	}
	for range s.Draws {
		if !future(random, returns) {
			return Simulated{}, ErrNoLoss
		}
		for step, r := range returns {
			if r < stepFloor {
				returns[step] = stepFloor
			}
		}
		total := p.Over(returns)
		switch {
		case math.IsNaN(total):
			return Simulated{}, ErrExploded
		case math.IsInf(total, -1) && p.held && p.Logarithmic:
			return Simulated{}, ErrNoLog
		}
		total = max(total, floor)
		worst.Offer(total)
		if s.Keep != nil {
			s.Keep(total)
		}
		for i, steps := range s.Shorter {
			shorter[i].Offer(p.Over(returns[:steps]))
		}
	}
	tail := Simulated{SimulatedTail: worst.Tail()}
	tail.ES = max(tail.ES, floor)
	if !(tail.ES > -explosion*math.Abs(plausibleES)) {
		return Simulated{}, ErrExploded
	}
	for i := range shorter {
		tail.ShorterES = append(tail.ShorterES, shorter[i].Tail().ES)
	}
	return tail, nil
}
