// Package process draws returns whose true VaR and ES are known.
package process

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// The processes' names.
const (
	AbsoluteValue = "av-garch-t" // σ_t = ω + γ|r_{t−1}| + δσ_{t−1}
	Squared       = "garch-t"    // σ²_t = ω + γr²_{t−1} + δσ²_{t−1}
)

// Process is r_t = σ_t·ε_t, with ε Student's t of unit variance.
type Process struct {
	Name                    string
	Omega, Gamma, Delta, Nu float64
	BurnIn                  int
}

// Check says what is wrong with the parameters, if anything.
func (p Process) Check() error {
	switch {
	case p.Name != AbsoluteValue && p.Name != Squared:
		return fmt.Errorf("there is no process called %q; use %s or %s", p.Name, AbsoluteValue, Squared)
	case !(p.Omega >= 1e-12 && p.Omega <= 1e6 && p.Gamma >= 0 && p.Delta >= 0):
		return errors.New("omega must be from 1e-12 to 1e6, and gamma and delta zero or more")
	case !(p.Nu >= 2.05 && p.Nu <= 500):
		return fmt.Errorf("nu is %g; choose degrees of freedom from 2.05 to 500", p.Nu)
	case p.persistence() >= 1:
		return fmt.Errorf("gamma and delta give a persistence of %.4g, so volatility has no long-run level; lower one of them",
			p.persistence())
	}
	return nil
}

// persistence is the expected share of the state that is carried to the next day.
func (p Process) persistence() float64 {
	if p.Name == Squared {
		return p.Gamma + p.Delta
	}
	// E|ε| = √((ν−2)/π)·Γ((ν−1)/2)/Γ(ν/2)
	above, _ := math.Lgamma((p.Nu - 1) / 2)
	below, _ := math.Lgamma(p.Nu / 2)
	return p.Gamma*math.Sqrt((p.Nu-2)/math.Pi)*math.Exp(above-below) + p.Delta
}

// Draw gives n returns and n+1 volatilities, the last for the day after. Each
// pair of seed and replication has its own stream.
func (p Process) Draw(seed uint64, replication, n int) (returns, sigmas []float64) {
	// PCG streams whose seeds differ by one are related; ChaCha8's are not.
	var key [32]byte
	for i := range 8 {
		key[i], key[8+i] = byte(seed>>(8*i)), byte(uint64(replication)>>(8*i))
	}
	shock := distuv.StudentsT{Sigma: math.Sqrt((p.Nu - 2) / p.Nu), Nu: p.Nu, Src: rand.NewChaCha8(key)}
	state := p.Omega / (1 - p.persistence())
	for t := -p.BurnIn; t <= n; t++ {
		sigma := state
		if p.Name == Squared {
			sigma = math.Sqrt(state)
		}
		r := sigma * shock.Rand()
		news := math.Abs(r)
		if p.Name == Squared {
			news = r * r
		}
		state = p.Omega + p.Gamma*news + p.Delta*state
		if t >= 0 {
			returns, sigmas = append(returns, r), append(sigmas, sigma)
		}
	}
	return returns[:n], sigmas
}
