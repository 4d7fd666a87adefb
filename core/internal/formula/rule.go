package formula

import (
	"strings"

	"tailweight/core/internal/lists"
)

// Rule is a part's formula, with the parameters that are fitted in it.
type Rule struct {
	Text   string
	Params []Param
}

// Param is one of a rule's parameters.
type Param struct {
	Symbol  string // in the formula
	Name    string // in a result
	Meaning string // in a few words, for a label
}

// Symbols lists the parameters' symbols, with spaces between.
func (r Rule) Symbols() string {
	return strings.Join(lists.Map(r.Params, func(p Param) string { return p.Symbol }), " ")
}

// Names lists the parameters' names.
func (r Rule) Names() []string { return lists.Map(r.Params, func(p Param) string { return p.Name }) }
