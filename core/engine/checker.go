package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// checker fills in defaults and keeps the first complaint about a value.
type checker struct{ err error }

func (c *checker) fail(format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

func or[T any](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}

func (r Range) holds(value float64) bool { return value >= r.Min && value <= r.Max }

// within gives an option's value, or its default, and complains if it is out of range.
func (c *checker) within(name string, given *float64, fallback float64, r Range) float64 {
	if given != nil && !r.holds(*given) {
		c.fail("%s is %s; choose a value from %s to %s", name, plainNumber(*given), plainNumber(r.Min), plainNumber(r.Max))
		return fallback
	}
	return or(given, fallback)
}

func plainNumber(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

// count is within for a whole number.
func (c *checker) count(name string, given *int, fallback int, r Range) int {
	if given == nil {
		return fallback
	}
	return int(c.within(name, new(float64(*given)), float64(fallback), r))
}

func (c *checker) oneOf(name, given, fallback string, choices ...string) string {
	value := cmp.Or(strings.ToLower(given), fallback)
	if !slices.Contains(choices, value) {
		c.fail("%s is %q; choose %s", name, given, strings.Join(choices, " or "))
	}
	return value
}

// alpha checks a level. Courses say 99% or 1%, so those get the value that is meant.
func (c *checker) alpha(name string, value, lowest float64) float64 {
	allowed := Range{lowest, limits.Alpha.Max}
	for _, meant := range []float64{1 - value, 1 - value/100, value / 100} {
		if meant, _ = strconv.ParseFloat(fmt.Sprintf("%.10f", meant), 64); value >= 0.5 && allowed.holds(meant) {
			c.fail("%s is %v, but it is the tail's probability; for %s confidence, give %v", name, value, percent(1-meant), meant)
		}
	}
	return c.within(name, &value, allowed.Max, allowed)
}

// leastLevel keeps a grid's levels apart from zero.
const leastLevel = 1e-5

// lowest gives 0 if the level is left to the models.
func (c *checker) lowest(given *float64, alpha float64) float64 {
	if given != nil && !(*given >= leastLevel && *given < alpha) {
		c.fail("the lowest level is %g; choose one from 0.00001 to below alpha, which is %g", *given, alpha)
	}
	return or(given, 0)
}
