// Package position turns series into the returns that models see, and a model's
// one-step forecast into the position's risk. Weights, shorts, the kind of return
// and the horizon are all here.
//
// A portfolio's return is R_t = Σ w_i·R_{t,i} in simple returns, so its weights
// are restored at every step. A single series may be held instead.
package position

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// MaxAssets is the most series that a portfolio holds.
const MaxAssets = 200

const (
	// largestReturn bounds a return's size, so that sums of its powers stay finite.
	largestReturn = 1e50
	largestWeight = 1e12
	// weightRounding is how far from 1 a sum of rounded weights may be without remark.
	weightRounding = 0.011
	// mostLeverage is the sum of the weights' sizes beyond which they are more likely a mistake than a choice.
	mostLeverage = 20
)

// Asset is a named series.
type Asset struct {
	Name   string
	Series series.Series
	// Holds says which kind of return a column of returns holds. If that is not
	// known, the column is taken to hold the kind that the rules choose.
	Holds ReturnKind
}

// ReturnKind tells simple returns from log returns.
type ReturnKind string

// The kinds of return.
const (
	Simple ReturnKind = "simple"
	Log    ReturnKind = "log"
)

// HasReturns reports whether the series is a column of returns, and not of prices or of money.
func (p Asset) HasReturns() bool { return !p.Series.Kind.Levels() && !p.Series.InMoney() }

// Rules say how assets become returns.
type Rules struct {
	// Weights are shares of the position's size, one for each asset. Without them,
	// the position is one series, held long.
	Weights []float64
	// Simple chooses simple returns over log returns.
	Simple bool
	// Hold keeps a single weighted series over a horizon. Otherwise its weight is restored at every step.
	Hold bool
	// OneTable says that assets without dates are columns of one table.
	OneTable bool
}

// Position is what is held, as returns in percent or as profit and loss.
type Position struct {
	Returns    []float64
	Components []Component // nil without weights
	Step       string      // day, week, month or period
	InMoney    bool
	// Logarithmic is set if the returns are known to be logarithms.
	Logarithmic bool
	Notes       []string
	Warnings    []Warning
	// DoubtfulRanges lists the returns whose high and low are left out.
	DoubtfulRanges []int

	simple        bool
	held          bool
	times         []int64 // nil without dates
	intraday      bool
	ranges, spans []float64 // as in a sample
	// With weights, these are what the returns were taken from.
	columns     []column
	commonTimes []int64
}

// Warning is a doubt about a position that would change its answer.
type Warning struct {
	Kind string
	// About words the doubt for the returns from one index up to another. It gives nothing if they are free of it.
	About func(from, to int) string
}

func (p *Position) warn(kind, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	p.Warnings = append(p.Warnings, Warning{kind, func(int, int) string { return text }})
}

// Component is one asset of a portfolio, with its weight.
type Component struct {
	Name      string
	Weight    float64
	DatesLost int       // for want of a value in another asset
	Returns   []float64 // its own simple returns, on the position's dates
}

// New builds a position.
func New(assets []Asset, rules Rules) (p *Position, err error) {
	if err := checkWeights(len(assets), rules.Weights); err != nil {
		return nil, err
	}
	first := assets[0].Series
	p = &Position{Step: first.Period(), InMoney: first.InMoney(), intraday: first.Intraday(), simple: rules.Simple}
	p.Logarithmic = !p.simple && !p.InMoney && (rules.Weights != nil || first.Kind.Levels() || assets[0].Holds != "")
	p.held = rules.Hold && len(rules.Weights) == 1 && !p.InMoney
	if rules.Weights != nil {
		err = p.combine(assets, rules)
	} else {
		err = p.takeWhole(assets[0])
	}
	if err != nil {
		return nil, err
	}
	for i, r := range p.Returns {
		if !(math.Abs(r) <= largestReturn) {
			return nil, fmt.Errorf("return %d is %g, which is too large to be real; check the column and what kind of values it holds",
				i+1, r)
		}
	}
	if len(assets) == 1 {
		p.takeRanges(first)
	}
	p.checkColumns(assets)
	return p, nil
}

// takeWhole makes the position one series, held long.
func (p *Position) takeWhole(asset Asset) error {
	p.Returns, p.times, _ = asset.Series.Returns()
	switch {
	case p.simple && asset.givesLogReturns(p.simple):
		for t, r := range p.Returns {
			p.Returns[t] = sample.ToSimple(r)
		}
	case p.Logarithmic && !asset.givesLogReturns(p.simple):
		return p.takeLogarithms()
	}
	return nil
}

// takeRanges keeps a single series' ranges, if each of its returns is one of the position's.
func (p *Position) takeRanges(s series.Series) {
	ranges := s.Ranges()
	if len(ranges.True) == len(p.Returns) {
		p.ranges, p.spans, p.DoubtfulRanges = ranges.True, ranges.Spans, ranges.Doubtful
	}
}

// givesLogReturns reports whether the series' own returns are log returns.
func (p Asset) givesLogReturns(simpleIsChosen bool) bool {
	if !p.HasReturns() {
		return p.Series.Kind.Levels()
	}
	return p.Holds == Log || p.Holds == "" && !simpleIsChosen
}

func (p *Position) takeLogarithms() error {
	for t, r := range p.Returns {
		if r <= -100 {
			return fmt.Errorf("the position loses %.4g%% in return %d, so there is no log return; use simple returns", -r, t+1)
		}
		p.Returns[t] = sample.ToLog(r)
	}
	return nil
}

// checkColumns warns of a column that can't hold the simple returns that it is taken to hold.
func (p *Position) checkColumns(assets []Asset) {
	for _, asset := range assets {
		if !asset.HasReturns() || asset.givesLogReturns(p.simple) {
			continue
		}
		returns, _, _ := asset.Series.Returns()
		if len(returns) > 0 && floats.Min(returns) < -100 {
			p.warn(checkkind.ImpossibleReturn, "%s has a simple return of %s, but a price can fall by 100%% at most. "+
				"Check whether the column holds log returns or sums of money.", asset.Name, prose.Percent(floats.Min(returns)/100))
		}
	}
}

// Sample gives all the returns, as a model sees them.
func (p *Position) Sample() sample.Sample {
	s := sample.Sample{Returns: p.Returns, Logarithmic: p.Logarithmic, Ranges: p.ranges, Spans: p.spans}
	for _, h := range p.Components {
		s.Assets = append(s.Assets, sample.Asset{Weight: h.Weight, Returns: h.Returns})
	}
	return s
}

func checkWeights(assets int, weights []float64) error {
	switch {
	case assets == 0:
		return errors.New("at least one series is needed")
	case assets > MaxAssets:
		return fmt.Errorf("a portfolio of %d assets is over the limit of %d; keep the largest, or combine some first", assets, MaxAssets)
	case weights == nil && assets > 1:
		return fmt.Errorf("%d series were given without weights; give a weight for each to make them a portfolio, or name one", assets)
	case weights == nil:
		return nil
	case len(weights) != assets:
		return fmt.Errorf("%d weights were given for %d series; give one for each file or chosen column", len(weights), assets)
	case slices.ContainsFunc(weights, func(w float64) bool { return !(math.Abs(w) <= largestWeight) }):
		return errors.New("a weight is too large to be real; give each as a fraction of the position, such as 0.25")
	case floats.Norm(weights, 1) == 0:
		return errors.New("the weights are all zero, so nothing is held; give at least one asset a weight")
	}
	return nil
}

func (p *Position) combine(assets []Asset, rules Rules) error {
	if err := p.align(assets, rules); err != nil {
		return err
	}
	p.Returns = make([]float64, len(p.Components[0].Returns))
	for _, h := range p.Components {
		floats.AddScaled(p.Returns, h.Weight, h.Returns)
	}
	if len(assets) > 1 {
		p.Notes = append(p.Notes, p.keptNote(), "Currencies are not converted: each asset's returns are in its own currency.")
	}
	p.remarkOnWeights(rules.Weights)
	if p.Logarithmic {
		return p.takeLogarithms()
	}
	return nil
}

func (p *Position) remarkOnWeights(weights []float64) {
	net, gross := math.Round(floats.Sum(weights)*1e9)/1e9, floats.Norm(weights, 1)
	isOne := func(sum float64) bool { return math.Abs(math.Abs(sum)-1) <= weightRounding }
	arePercent := isOne(net/100) || isOne(gross/100)
	switch {
	case p.InMoney && arePercent && len(weights) > 1:
		p.warn(checkkind.LargeWeights, "The weights look like percentages, but each multiplies a column of money. "+
			"For the sum of the columns, give each the weight 1.")
	case p.InMoney:
	case arePercent:
		p.warn(checkkind.LargeWeights, "The weights look like percentages. They are used as given, which makes the position 100 times too large. "+
			"You probably meant %s.", writeWeights(weights, 100))
	case gross > mostLeverage:
		p.warn(checkkind.LargeWeights, "The weights multiply the size of this position, and its risk, by %.4g. "+
			"If they are percentages or sums of money, give each as a fraction of the total: %s.", gross, writeWeights(weights, gross))
	case !isOne(net):
		p.Notes = append(p.Notes, fmt.Sprintf("The weights add up to %.4g, not 1. "+
			"They are used as given, as fractions of the position's size.", net))
	}
}

// writeWeights writes the first few weights, divided by a unit, as the option takes them.
func writeWeights(weights []float64, unit float64) string {
	const most = 6
	var texts []string
	for _, weight := range weights[:min(most, len(weights))] {
		texts = append(texts, fmt.Sprintf("%.4g", weight/unit))
	}
	if len(weights) > most {
		texts = append(texts, "…")
	}
	return strings.Join(texts, ",")
}

// Value gives the gain in money that a return brings to a position of that size.
func (p *Position) Value(amount, r float64) float64 {
	if p.Logarithmic {
		r = sample.ToSimple(r)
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

// Place names the i-th return in a sentence: by its date, or else by its number.
func (p *Position) Place(i int) string { return cmp.Or(p.Date(i), fmt.Sprint("return ", i+1)) }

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
			return 0, fmt.Errorf("the series has no dates, so %s cannot be used; leave it out", option)
		}
		count, _ := slices.BinarySearch(p.times, t.Unix())
		return count, nil
	}
	return 0, fmt.Errorf("%s is %q, which is not a date; write it like 2008-01-31", option, day)
}
