package plan

import (
	"slices"
	"strings"
	"unicode"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/position"
)

// kindsOf settles which kind of return each input holds, and which kind the models see.
func kindsOf(r request.Request, inputs []Input) (d Data) {
	var kinds []position.ReturnKind
	for _, input := range inputs {
		asset := position.Asset{Name: input.Name, Series: input.Series}
		if asset.HasReturns() {
			asset.Holds = kindOf(r, input.Series.Column)
			kinds = append(kinds, asset.Holds)
		}
		d.Assets = append(d.Assets, asset)
	}
	d.ReturnKind = position.ReturnKind(r.Returns)
	if len(slices.Compact(slices.Clone(kinds))) == 1 {
		d.fileReturnKind = kinds[0]
	}
	// Nothing is converted unasked.
	if !r.ReturnsAreChosen && d.fileReturnKind != "" && len(kinds) == len(inputs) {
		d.ReturnKind = d.fileReturnKind
	}
	return d
}

// kindOf says which kind of return a column holds, or nothing if the request leaves that open.
func kindOf(r request.Request, column string) position.ReturnKind {
	switch {
	case r.FileReturns != "" || !r.Rules.ReadsReturns:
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

// Settled gives the conventions with the kinds of return that they came to.
func (d Data) Settled(c request.Conventions) request.Conventions {
	c.Returns, c.FileReturns = string(d.ReturnKind), string(d.fileReturnKind)
	return c
}
