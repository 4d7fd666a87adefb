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

// Options choose what a fit or a backtest does. What is left nil or empty takes its
// default. [Catalog] describes each one, with its limits.
type Options struct {
	// Defaults is the format version whose defaults and rules apply. Without it they
	// are version 1's, though a group then holds all of today's models.
	Defaults int `json:"defaults,omitempty"`

	Models    List[string] `json:"models,omitempty"`
	Alpha     *float64     `json:"alpha,omitempty"`
	Lowest    *float64     `json:"lowest,omitempty"`
	Cap       *float64     `json:"cap,omitempty"`
	Window    List[int]    `json:"window,omitempty"`
	Lambda    *float64     `json:"lambda,omitempty"`
	AgeLambda *float64     `json:"ageLambda,omitempty"`
	FitLambda bool         `json:"fitLambda,omitempty"`
	Nu        *float64     `json:"nu,omitempty"`
	Threshold *float64     `json:"threshold,omitempty"`
	Quantile  string       `json:"quantile,omitempty"`
	Seed      *uint64      `json:"seed,omitempty"`
	Range     *bool        `json:"range,omitempty"`

	// The position.
	Weights     List[float64] `json:"weights,omitempty"`
	Shares      List[float64] `json:"shares,omitempty"`
	OneTable    bool          `json:"oneTable,omitempty"`
	Returns     string        `json:"returns,omitempty"`
	FileReturns string        `json:"fileReturns,omitempty"`
	Mean        string        `json:"mean,omitempty"`
	Horizon     *int          `json:"horizon,omitempty"`
	HorizonRule string        `json:"horizonRule,omitempty"`
	Draws       *int          `json:"draws,omitempty"`

	// For a fit.
	Before       string        `json:"before,omitempty"`
	Paths        bool          `json:"paths,omitempty"`
	Working      bool          `json:"working,omitempty"`
	Amount       *float64      `json:"amount,omitempty"`
	Levels       List[float64] `json:"levels,omitempty"`
	CheckAgainst List[float64] `json:"checkAgainst,omitempty"`
	Interval     *float64      `json:"interval,omitempty"`
	StandAlone   *bool         `json:"standAlone,omitempty"`

	// For a backtest.
	Start      string   `json:"start,omitempty"`
	Days       *int     `json:"days,omitempty"`
	Refit      *int     `json:"refit,omitempty"`
	Expanding  bool     `json:"expanding,omitempty"`
	Confidence *float64 `json:"confidence,omitempty"`
	Resamples  *int     `json:"resamples,omitempty"`
	Block      *int     `json:"block,omitempty"`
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

// withLeadingZero writes .5, -.5 and +0.5 as JSON has them.
func withLeadingZero(number string) string {
	digits, isNegative := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(number), "+"), "-")
	if strings.HasPrefix(digits, ".") {
		digits = "0" + digits
	}
	if isNegative {
		return "-" + digits
	}
	return digits
}
