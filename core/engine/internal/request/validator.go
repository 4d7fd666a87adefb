package request

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/prose"
)

// validator keeps the first complaint about the options.
type validator struct{ err error }

func (v *validator) fail(format string, args ...any) {
	if v.err == nil {
		v.err = fmt.Errorf(format, args...)
	}
}

// Or gives an option's value, or else the fallback.
func Or[T any](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}

// fill checks each option that is given, and writes it or its default into the settings.
// Both are pointers to structs whose fields are named as the table's options are.
func (v *validator) fill(settings, given any, table optionInfos) {
	for _, option := range table {
		value, target := fieldOf(given, option.Name), fieldOf(settings, option.Name)
		if value.IsZero() || option.IsList && value.Len() == 0 {
			value = reflect.ValueOf(option.usual)
		} else {
			value = v.check(option, reflect.Indirect(value))
		}
		if !value.IsValid() || !target.IsValid() {
			continue
		}
		if target.Kind() == reflect.Pointer {
			target.Set(reflect.New(target.Type().Elem()))
			target = target.Elem()
		}
		target.Set(value.Convert(target.Type()))
	}
}

// check holds a value to its option's limits or choices. A choice may be in any letter case.
func (v *validator) check(option OptionInfo, value reflect.Value) reflect.Value {
	subject := cmp.Or(option.subject, option.Name)
	if option.Limits != nil {
		v.within(subject, value.Convert(reflect.TypeFor[float64]()).Float(), *option.Limits)
	}
	if option.Choices == nil {
		return value
	}
	var names []string
	for _, choice := range option.Choices {
		names = append(names, choice.Name)
	}
	chosen := strings.ToLower(value.String())
	if !slices.Contains(names, chosen) {
		v.fail("%s is %q; choose %s", subject, value.String(), prose.Either(names))
	}
	return reflect.ValueOf(chosen)
}

func (r Range) holds(value float64) bool { return value >= r.Min && value <= r.Max }

func (v *validator) within(name string, value float64, r Range) {
	if !r.holds(value) {
		v.fail("%s is %s; choose a value from %s to %s", name, plainNumber(value), plainNumber(r.Min), plainNumber(r.Max))
	}
}

func plainNumber(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

// alpha checks a level, and gives the default in place of one that is missing or wrong.
// Courses say 99% or 1%, so the error for those has the value that is meant.
func (v *validator) alpha(name string, given *float64, lowest float64) float64 {
	value, allowed := Or(given, UsualAlpha), Range{lowest, AllLimits.Alpha.Max}
	if allowed.holds(value) {
		return value
	}
	for _, meant := range []float64{1 - value, 1 - value/100, value / 100} {
		meant, _ = strconv.ParseFloat(fmt.Sprintf("%.10f", meant), 64)
		if value >= 0.5 && allowed.holds(meant) {
			v.fail("%s is %v, but it must be the probability of the tail; for %s confidence, give %v",
				name, value, prose.Percent(1-meant), meant)
		}
	}
	v.within(name, value, allowed)
	return UsualAlpha
}

// levels checks a list of levels, and gives the least.
func (v *validator) levels(levels []float64) float64 {
	if len(levels) > maxLevels {
		v.fail("%d levels are too many for one table; choose up to %d", len(levels), maxLevels)
	}
	least := AllLimits.Alpha.Max
	for _, level := range levels {
		least = min(least, v.alpha("a level", &level, AllLimits.Alpha.Min))
	}
	return least
}

// leastLevel keeps a grid's levels apart from zero.
const leastLevel = 1e-5

func (v *validator) lowest(given *float64, alpha float64) {
	if given != nil && !(*given >= leastLevel && *given < alpha) {
		v.fail("the lowest level is %g; choose one from 0.00001 to below alpha, which is %g", *given, alpha)
	}
}
