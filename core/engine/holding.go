package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/position"
)

// holding is a position with what the request came to for it.
type holding struct {
	*position.Position
	returns, fileReturns position.ReturnKind // as in [Conventions]
	assets               []position.Asset
	// With counts of shares, these are each asset's price and what all are worth, shorts counted by their size.
	prices []float64
	worth  float64
	notes  []string // the inputs' and the position's
}

// SettleConventions gives the conventions that a request comes to for inputs held together. It looks only
// at their kinds and the names of their columns, so they need no values.
func SettleConventions(inputs []Input, options Options) (Conventions, error) {
	r, err := resolve(options, fitDraws)
	return r.kindsOf(inputs).settled(r.Conventions), err
}

// kindsOf settles which kind of return each input holds, and which kind the models see.
func (r request) kindsOf(inputs []Input) (h holding) {
	var kinds []position.ReturnKind
	for _, input := range inputs {
		asset := position.Asset{Name: input.Name, Series: input.Series}
		if asset.HasReturns() {
			asset.Holds = r.kindOf(input.Series.Column)
			kinds = append(kinds, asset.Holds)
		}
		h.assets = append(h.assets, asset)
	}
	h.returns = position.ReturnKind(r.Returns)
	if len(slices.Compact(slices.Clone(kinds))) == 1 {
		h.fileReturns = kinds[0]
	}
	// Nothing is converted unasked.
	if !r.returnsAreChosen && h.fileReturns != "" && len(kinds) == len(inputs) {
		h.returns = h.fileReturns
	}
	return h
}

// hold builds what the inputs hold together.
func (r request) hold(inputs []Input) (h holding, err error) {
	if r.Shares != nil && len(r.Shares) != len(inputs) {
		return h, fmt.Errorf("%d numbers of shares were given for %d series; give one for each file or chosen column",
			len(r.Shares), len(inputs))
	}
	h = r.kindsOf(inputs)
	rules := position.Rules{Weights: r.Weights, Simple: h.returns == position.Simple, OneTable: r.OneTable, Hold: r.rules.holdsSeries}
	if h.Position, err = position.New(h.assets, rules); err != nil {
		return h, err
	}
	h.notes = append(notesOf(inputs), h.Notes...)
	return h, nil
}

// holdShares builds the position anew, with the weights that the counts of shares have before the return of that index.
func (r request) holdShares(inputs []Input, draft holding, index int) (holding, error) {
	var prices []float64
	for _, asset := range draft.assets {
		if !asset.Series.Kind.Levels() {
			return draft, fmt.Errorf("%s holds %s, so there is no price to value its shares; give weights, or a file of prices",
				asset.Name, asset.Series.Kind.Phrase())
		}
		prices = append(prices, draft.PriceBefore(asset, index))
	}
	r.Weights = floats.MulTo(make([]float64, len(prices)), r.Shares, prices)
	worth := floats.Norm(r.Weights, 1)
	if !(worth > 0 && worth < math.MaxInt64) {
		return draft, fmt.Errorf("the shares are worth %g; give the number of shares of each asset, negative if it is short", worth)
	}
	floats.Scale(1/worth, r.Weights)
	h, err := r.hold(inputs)
	h.prices, h.worth = prices, worth
	return h, err
}

// failedChecksOf gives the warnings that bear on a position's returns from one index up to another.
func failedChecksOf(p *position.Position, from, to int) []FailedCheck {
	failed := []FailedCheck{}
	for _, warning := range p.Warnings {
		if warning.Spares == nil || !warning.Spares(from, to) {
			failed = append(failed, FailedCheck{Kind: warning.Kind, Text: warning.Text})
		}
	}
	return failed
}

// kindOf says which kind of return a column holds, or nothing if the request leaves that open.
func (r request) kindOf(column string) position.ReturnKind {
	switch {
	case r.FileReturns != "" || !r.rules.readsReturns:
		return position.ReturnKind(r.FileReturns)
	case saysLog(column):
		return position.Log
	}
	return position.Simple
}

// saysLog reports whether a column's name speaks of logarithms, as log_ret, DailyLogReturn and dlnP do.
// Logitech, Analog Devices and the ticker LOG.MC do not.
func saysLog(name string) bool {
	exchange, isTicker := strings.CutPrefix(name, "LOG.")
	if isTicker && len(exchange) <= 2 {
		return false
	}
	lower := strings.ToLower(name)
	for phrase := range strings.FieldsSeq("logret logrend logrtn lnret logdiff difflog logarit logarít continuous 对数 対数") {
		if strings.Contains(lower, phrase) {
			return true
		}
	}
	words := strings.FieldsFunc(lower, func(c rune) bool { return !unicode.IsLetter(c) })
	return slices.ContainsFunc(words, func(word string) bool {
		isDifference := strings.HasPrefix(word, "dlog") || strings.HasPrefix(word, "dln")
		// Bloomberg's tickers end in LN for London.
		isLondon := word == "ln" && strings.Contains(name, " LN")
		return isDifference || !isLondon && slices.Contains([]string{"log", "ln", "logr", "lnr", "lret"}, word)
	})
}

// notesOf names the input that a note is about, unless it is about them all.
func notesOf(inputs []Input) []string {
	notes := []string{}
	for i, input := range inputs {
		for _, note := range input.Notes {
			if slices.ContainsFunc(inputs, func(other Input) bool { return !slices.Contains(other.Notes, note) }) {
				notes = append(notes, input.Name+": "+note)
			} else if i == 0 {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// settled gives the conventions with the kinds of return that they came to.
func (h holding) settled(c Conventions) Conventions {
	c.Returns, c.FileReturns = string(h.returns), string(h.fileReturns)
	return c
}

// The units of a result.
const inPercent, inMoney = "percent", "money"

func (h holding) unit() string {
	if h.InMoney {
		return inMoney
	}
	return inPercent
}
