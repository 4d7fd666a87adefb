// Package position turns series into the returns that models see, and a model's
// one-step forecast into the position's risk. Weights, shorts, the kind of return
// and the horizon are all here.
//
// A portfolio's return is R_t = Σ w_i·R_{t,i} in simple returns, so its weights
// are restored at every step.
package position

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/series"
)

// MaxParts is the most series that a portfolio holds.
const MaxParts = 50

const (
	// largestReturn bounds a return's size, so that sums of its powers stay finite.
	largestReturn = 1e50
	largestWeight = 1e12
	// weightRounding is how far from 1 a sum of rounded weights may be without remark.
	weightRounding = 0.011
)

// Part is a named series.
type Part struct {
	Name   string
	Series series.Series
}

// Rules say how parts become returns.
type Rules struct {
	// Weights are shares of the position's size, one for each part. Without them,
	// the position is one series, held long.
	Weights []float64
	// Simple chooses simple returns over log returns. A column of returns is taken
	// to hold the kind that is chosen.
	Simple bool
	// OneTable says that parts without dates are columns of one table.
	OneTable bool
}

// Position is what is held, as returns in percent or as profit and loss.
type Position struct {
	Returns  []float64
	Holdings []Holding // nil without weights
	Step     string    // day, week, month or period
	InMoney  bool
	Short    bool // the weights sum to less than zero
	// Logarithmic is set if the returns are known to be logarithms.
	Logarithmic bool
	Notes       []string

	simple   bool
	times    []int64 // nil without dates
	intraday bool
}

// Holding is one part of a portfolio.
type Holding struct {
	Name      string
	Weight    float64
	DatesLost int       // for want of a value in another part
	Returns   []float64 // its own simple returns, on the position's dates
}

// New builds a position.
func New(parts []Part, rules Rules) (p *Position, err error) {
	if err := checkWeights(len(parts), rules.Weights); err != nil {
		return nil, err
	}
	first := parts[0].Series
	p = &Position{Step: first.Period(), InMoney: first.InMoney(), intraday: first.Intraday(), simple: rules.Simple}
	p.Logarithmic = !p.simple && !p.InMoney && (rules.Weights != nil || first.Kind.Levels())
	if rules.Weights != nil {
		err = p.combine(parts, rules)
	} else if p.Returns, p.times, _ = first.Returns(); p.simple && first.Kind.Levels() {
		for t, r := range p.Returns {
			p.Returns[t] = toSimple(r)
		}
	}
	if err != nil {
		return nil, err
	}
	for i, r := range p.Returns {
		if !(math.Abs(r) <= largestReturn) {
			return nil, fmt.Errorf("return %d is %g, too large to be real; check the column and what kind of values it holds", i+1, r)
		}
	}
	return p, nil
}

func checkWeights(parts int, weights []float64) error {
	switch {
	case parts == 0:
		return errors.New("at least one series is needed")
	case parts > MaxParts:
		return fmt.Errorf("a portfolio of %d parts is over the limit of %d; keep the largest, or combine some first", parts, MaxParts)
	case weights == nil && parts > 1:
		return fmt.Errorf("%d series were given without weights; give a weight for each to make them a portfolio, or name one", parts)
	case weights == nil:
		return nil
	case len(weights) != parts:
		return fmt.Errorf("%d weights were given for %d series; give one for each file or chosen column", len(weights), parts)
	case slices.ContainsFunc(weights, func(w float64) bool { return !(math.Abs(w) <= largestWeight) }):
		return errors.New("a weight is too large to be real; give each as a share of the position, such as 0.25")
	case floats.Norm(weights, 1) == 0:
		return errors.New("the weights are all zero, so nothing is held; give at least one part a weight")
	}
	return nil
}

func (p *Position) combine(parts []Part, rules Rules) (err error) {
	if p.Holdings, p.times, err = align(parts, rules); err != nil {
		return err
	}
	p.Returns = make([]float64, len(p.Holdings[0].Returns))
	for _, h := range p.Holdings {
		floats.AddScaled(p.Returns, h.Weight, h.Returns)
	}
	sum := floats.Sum(rules.Weights)
	// Rounding must not make a hedged position a short one.
	p.Short, p.Notes = sum < -1e-9*floats.Norm(rules.Weights, 1), p.portfolioNotes(parts, sum)
	for t, r := range p.Returns {
		if !p.Logarithmic {
			break
		}
		if r <= -100 {
			return fmt.Errorf("the position loses %.4g%% in return %d, which has no logarithm; use simple returns", -r, t+1)
		}
		p.Returns[t] = 100 * math.Log1p(r/100)
	}
	return nil
}

func (p *Position) portfolioNotes(parts []Part, sum float64) (notes []string) {
	if len(parts) > 1 {
		notes = append(notes, p.keptNote(), "Currencies are not converted: each part's returns are in its own.")
	}
	if !p.InMoney && math.Abs(math.Abs(sum)-1) > weightRounding {
		notes = append(notes, fmt.Sprintf("The weights add up to %.4g, not 1. They are taken as they are, as shares of the position's size.", math.Round(sum*1e9)/1e9))
	}
	if !p.InMoney && slices.ContainsFunc(parts, func(part Part) bool { return !part.Series.Kind.Levels() }) {
		kind := "log"
		if p.simple {
			kind = "simple"
		}
		notes = append(notes, "Columns of returns are taken to hold "+kind+" returns.")
	}
	return notes
}

func toSimple(logReturn float64) float64 { return 100 * math.Expm1(logReturn/100) }

// Value gives the gain in money that a return brings to a position of that size.
func (p *Position) Value(amount, r float64) float64 {
	if p.Logarithmic {
		r = toSimple(r)
	}
	return amount * r / 100
}

// Date gives the i-th return's ISO date, or nothing.
func (p *Position) Date(i int) string {
	if p.times == nil {
		return ""
	}
	return series.FormatTime(p.times[i], p.intraday)
}

// Dates gives every step-th date of a range, or none.
func (p *Position) Dates(from, to, step int) []string {
	dates := []string{}
	for i := from; i < to && p.times != nil; i += step {
		dates = append(dates, p.Date(i))
	}
	return dates
}

// CountBefore counts the returns dated before the day that an option names.
func (p *Position) CountBefore(option, day string) (int, error) {
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", "2006-01-02T15:04"} {
		t, err := time.Parse(layout, day)
		if err != nil {
			continue
		}
		if p.times == nil {
			return 0, fmt.Errorf("the series has no dates, so %s can't be used; leave it out", option)
		}
		count, _ := slices.BinarySearch(p.times, t.Unix())
		return count, nil
	}
	return 0, fmt.Errorf("%s is %q, which is no date; write it like 2008-01-31", option, day)
}
