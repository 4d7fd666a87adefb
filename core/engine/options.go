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

	"tailweight/core/caviar"
	"tailweight/core/internal/models/catalog"
)

// MaxWindow is the most returns that one fit takes.
const MaxWindow = 50_000

const (
	defaultAlpha  = 0.025
	defaultWindow = 2000
)

// Options choose what a fit or a backtest does. What is left nil or empty takes
// its default.
type Options struct {
	Models List[string] `json:"models,omitempty"` // names, "paper" or "all"; WQ-Beta-3-AS
	Alpha  *float64     `json:"alpha,omitempty"`  // 0.025
	Lowest *float64     `json:"lowest,omitempty"` // the grid's lowest level; max(α/5, 2.5/n)
	Cap    *float64     `json:"cap,omitempty"`    // the highest persistence; 0.98
	Window List[int]    `json:"window,omitempty"` // one size, or one per series; up to 2,000

	// For a fit.
	Before string `json:"before,omitempty"` // use the returns dated before this day
	Paths  bool   `json:"paths,omitempty"`  // add the first model's fitted values

	// For a backtest.
	Start      string   `json:"start,omitempty"`      // the first day to forecast
	Days       *int     `json:"days,omitempty"`       // all that there are
	Refit      *int     `json:"refit,omitempty"`      // days between fits; 1
	Confidence *float64 `json:"confidence,omitempty"` // of the model confidence set; 0.75
	Resamples  *int     `json:"resamples,omitempty"`  // of its bootstrap; 5,000
	Block      *int     `json:"block,omitempty"`      // the bootstrap's mean block; ⌊√days⌋
	Seed       *uint64  `json:"seed,omitempty"`       // 1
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

// checker fills in defaults and keeps the first complaint about a value.
type checker struct{ err error }

func (c *checker) fail(format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

// within gives an option's value, or its default, and complains if it is out of range.
func within[T int | float64](c *checker, name string, given *T, fallback, low, high T) T {
	value := or(given, fallback)
	if !(value >= low && value <= high) {
		c.fail("%s is %v; choose a value from %v to %v", name, value, low, high)
		return fallback
	}
	return value
}

func or[T any](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}

func (c *checker) alpha(given *float64) float64 {
	return within(c, "alpha", given, defaultAlpha, 0.005, 0.1)
}

func (c *checker) cap(given *float64) float64 {
	return within(c, "the persistence cap", given, caviar.DefaultCap, 0, 0.9999)
}

func (c *checker) lowest(given *float64, alpha float64, n int) float64 {
	lowest := or(given, max(alpha/5, 2.5/float64(n)))
	if !(lowest >= 1e-5 && lowest < alpha) {
		c.fail("the lowest level is %g; choose one from 0.00001 to below alpha, which is %g", lowest, alpha)
	}
	return lowest
}

func (c *checker) models(names []string) []catalog.Model {
	if len(names) == 0 {
		names = []string{catalog.Default}
	}
	models, err := catalog.Select(names)
	if err != nil {
		c.fail("%w", err)
	}
	return models
}

// window gives the size asked for the i-th of count series, or nil for the default.
func (c *checker) window(sizes []int, i, count int) *int {
	switch len(sizes) {
	case 0:
		return nil
	case 1:
		return &sizes[0]
	case count:
		return &sizes[i]
	}
	c.fail("%d window sizes were given for %d series; give one size, or one for each", len(sizes), count)
	return nil
}
