package solve

import (
	"cmp"
	"fmt"
	"math"

	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/prose"
)

// Outcome is a gain, negative for a loss, with its chance.
type Outcome struct{ Gain, Chance float64 }

// Tail takes outcomes from the worst up, until their chances reach alpha. VaR is the last of them.
// ES is their mean over exactly alpha of chance, so that the last counts only in part.
func Tail(worstFirst []Outcome, alpha float64) RiskInMoney {
	var risk RiskInMoney
	for _, outcome := range inTail(worstFirst, alpha) {
		risk.VaR = outcome.Gain
		risk.ES += outcome.Gain * outcome.Chance / alpha
	}
	risk.ES = min(risk.ES, risk.VaR) // which only rounding could undo
	return risk
}

// tieRounding is the share of alpha within which chances count as filling the tail exactly.
const tieRounding = 1e-11

// inTail gives the worst outcomes, each with the chance that it has inside the tail.
func inTail(worstFirst []Outcome, alpha float64) (tail []Outcome) {
	left := alpha
	for _, outcome := range worstFirst {
		outcome.Chance = min(left, outcome.Chance)
		tail = append(tail, outcome)
		left -= outcome.Chance
		// Chances that fill the tail exactly must not fall short of it by rounding.
		if left < tieRounding*alpha {
			break
		}
	}
	return tail
}

// Gamble is a problem of outcomes with chances, held in one or more independent copies.
type Gamble struct {
	Outcomes, Chances []float64
	Copies            int
	Alpha             float64
}

// CopiesRisk is the risk of the sum of some independent copies.
type CopiesRisk struct {
	Copies           int         `json:"copies"`
	VaR              float64     `json:"var"`
	ES               float64     `json:"es"`
	Undiversified    RiskInMoney `json:"undiversified"` // one copy's figures, times the copies
	FailsToDiversify bool        `json:"failsToDiversify"`
}

// Limits on a gamble. The sums are those of one outcome with another, over all the copies.
const (
	MaxCopies   = 1000
	maxOutcomes = 10_000
	maxSums     = 2_000_000
)

// Solve gives the exact VaR and ES of the sum of the copies, and of each smaller number of them.
func (g Gamble) Solve() (*Solution, error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	var one []Outcome
	for i, gain := range g.Outcomes {
		one = append(one, Outcome{gain, g.Chances[i]})
	}
	one = merged(one, 0)
	size := max(math.Abs(one[0].Gain), math.Abs(one[len(one)-1].Gain))
	s, alone, all, sums := newSolution(), Tail(one, g.Alpha), one, 0
	for copies := 1; copies <= g.Copies; copies++ {
		n := float64(copies)
		rounding := 4e-16 * n * n * size // of n additions, whose sum is at most n·size
		if copies > 1 {
			sums += len(all) * len(one)
			if sums > maxSums {
				return nil, fmt.Errorf("%d copies of these outcomes have too many different sums; take at most %d, or round the outcomes",
					g.Copies, copies-1)
			}
			all = merged(added(all, one), rounding)
		}
		risk := Tail(all, g.Alpha)
		s.VaR, s.ES, s.Undiversified = risk.VaR, risk.ES, RiskInMoney{n * alone.VaR, n * alone.ES}
		s.FailsToDiversify = s.VaR < s.Undiversified.VaR-2*rounding
		s.ByCopies = append(s.ByCopies, CopiesRisk{copies, s.VaR, s.ES, s.Undiversified, s.FailsToDiversify})
	}
	g.explain(s, one, all)
	return s, nil
}

func (g Gamble) check() error {
	switch {
	case len(g.Outcomes) != len(g.Chances):
		return fmt.Errorf("the numbers of outcomes (%d) and of probabilities (%d) differ; "+
			"give a probability for every outcome, with no commas inside a number",
			len(g.Outcomes), len(g.Chances))
	case len(g.Outcomes) == 0 || len(g.Outcomes) > maxOutcomes:
		return fmt.Errorf("there are %s outcomes; give from 1 to %s", prose.Grouped(len(g.Outcomes)), prose.Grouped(maxOutcomes))
	}
	total := 0.0
	for i, chance := range g.Chances {
		if !(chance >= 0) {
			return fmt.Errorf("the probability of outcome %d is %s; it must be zero or more", i+1, percent(chance))
		}
		total += chance
	}
	const rounding = 1e-6 // lets a sixth be typed as 0.1666667
	switch {
	case math.Abs(total-100) <= 100*rounding:
		return fmt.Errorf("the probabilities add up to 100, not 1; give each as a fraction, such as %g for %[2]g%%",
			g.Chances[0]/100, g.Chances[0])
	case math.Abs(total-1) > rounding:
		return fmt.Errorf("the probabilities add up to %.8g%%; change them so that they add up to 100%%", 100*total)
	}
	return checkSizes("outcome", g.Outcomes)
}

// added gives each outcome of the sum of two independent gambles.
func added(first, second []Outcome) []Outcome {
	sums := make([]Outcome, 0, len(first)*len(second))
	for _, b := range second {
		for _, a := range first {
			sums = append(sums, Outcome{a.Gain + b.Gain, a.Chance * b.Chance})
		}
	}
	return sums
}

// merged sorts outcomes in place, joins those that differ only by rounding, and leaves out those with no chance.
func merged(outcomes []Outcome, rounding float64) []Outcome {
	order.Stable(outcomes, func(a, b Outcome) int { return cmp.Compare(a.Gain, b.Gain) })
	kept := outcomes[:0]
	for _, outcome := range outcomes {
		if math.Abs(outcome.Gain) <= rounding {
			outcome.Gain = 0
		}
		last := len(kept) - 1
		if last >= 0 && outcome.Gain-kept[last].Gain <= rounding {
			kept[last].Chance += outcome.Chance
		} else if outcome.Chance > 0 {
			kept = append(kept, outcome)
		}
	}
	return kept
}
