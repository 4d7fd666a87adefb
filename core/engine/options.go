// Package engine takes a request and gives a result. The command, the page and
// window.tailweight are thin fronts to it, with the same options and the same
// JSON. Returns, VaR and ES are in percent, and a loss is negative. The same
// request always gives the same result.
package engine

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// MaxWindow is the most returns that one fit takes.
const MaxWindow = 50_000

// Options choose what a fit or a backtest does. What is left nil or empty takes
// its default, which [Catalog] gives.
type Options struct {
	// Defaults is the format version whose defaults fill what is left out. Without
	// it they are version 1's, though a group then holds all of today's models.
	Defaults int `json:"defaults,omitempty"`

	Models    List[string] `json:"models,omitempty"`    // names, "auto", "paper", "textbook" or "all"
	Alpha     *float64     `json:"alpha,omitempty"`     // the tail's probability
	Lowest    *float64     `json:"lowest,omitempty"`    // the grid's lowest level
	Cap       *float64     `json:"cap,omitempty"`       // the highest persistence
	Window    List[int]    `json:"window,omitempty"`    // one size, or one per series
	Lambda    *float64     `json:"lambda,omitempty"`    // EWMA's decay
	AgeLambda *float64     `json:"ageLambda,omitempty"` // Historical-Age's
	Quantile  string       `json:"quantile,omitempty"`  // "order" or "interpolated"
	Seed      *uint64      `json:"seed,omitempty"`      // of the simulations and bootstraps

	// The position.
	Weights  List[float64] `json:"weights,omitempty"`  // make the inputs one portfolio
	OneTable bool          `json:"oneTable,omitempty"` // undated inputs are columns of one table
	Returns  string        `json:"returns,omitempty"`  // "log" or "simple"
	Mean     string        `json:"mean,omitempty"`     // "zero" or "sample"
	Horizon  *int          `json:"horizon,omitempty"`  // steps ahead
	Draws    *int          `json:"draws,omitempty"`    // paths simulated for a horizon

	// For a fit.
	Before     string        `json:"before,omitempty"`     // use the returns dated before this day
	Paths      bool          `json:"paths,omitempty"`      // add the first model's fitted values
	Amount     *float64      `json:"amount,omitempty"`     // the position's size, to add answers in money
	Levels     List[float64] `json:"levels,omitempty"`     // add a table at these values of alpha
	StandAlone *bool         `json:"standAlone,omitempty"` // fit each part of a portfolio by itself too

	// For a backtest.
	Start      string   `json:"start,omitempty"`      // the first day to forecast
	Days       *int     `json:"days,omitempty"`       // how many
	Refit      *int     `json:"refit,omitempty"`      // days between fits
	Expanding  bool     `json:"expanding,omitempty"`  // the window keeps its first day and grows
	Confidence *float64 `json:"confidence,omitempty"` // of the model confidence set
	Resamples  *int     `json:"resamples,omitempty"`  // of its bootstrap
	Block      *int     `json:"block,omitempty"`      // the bootstrap's mean block
}

// List is an option with several values. Its JSON is an array, a single value,
// or the comma-separated text that a flag takes.
type List[T any] []T

// UnmarshalJSON reads any of a List's forms.
func (l *List[T]) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte("[")) || string(data) == "null" {
		return json.Unmarshal(data, (*[]T)(l))
	}
	text := string(data)
	if strings.HasPrefix(text, `"`) {
		if err := json.Unmarshal(data, &text); err != nil {
			return err
		}
	}
	return l.Set(text)
}

// Set reads comma-separated values, which makes a List a flag.Value.
func (l *List[T]) Set(text string) error {
	*l = nil
	for item := range strings.SplitSeq(text, ",") {
		var value T
		if name, isText := any(&value).(*string); isText {
			*name = strings.TrimSpace(item)
		} else if err := json.Unmarshal([]byte(withLeadingZero(item)), &value); err != nil {
			return fmt.Errorf("%q is not a number of the kind needed", item)
		}
		*l = append(*l, value)
	}
	return nil
}

func (l *List[T]) String() string { return fmt.Sprint([]T(*l)) }

func withLeadingZero(number string) string {
	if number = strings.TrimSpace(number); strings.HasPrefix(number, ".") {
		return "0" + number
	}
	return number
}
