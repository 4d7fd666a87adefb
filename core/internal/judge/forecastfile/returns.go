package forecastfile

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/lists"
)

// chooseReturns finds what each model's forecasts are held against.
func (f *File) chooseReturns(columns []*column, outside *column, models []pairing, given Choices) error {
	labels := given.Against
	if len(labels) == 0 && given.Column != "" {
		labels = []string{given.Column}
	}
	if len(labels) > 1 && len(labels) != len(models) {
		return f.ask("against", "There are %d columns of returns for %d of VaR. Give one for each, or one for all.",
			len(labels), len(models))
	}
	if outside != nil && len(given.Against) > 0 {
		return f.ask("against", "The returns come from the other file, so none can be chosen in this one. Give one or the other.")
	}
	free := lists.Filter(columns, func(c *column) bool { return !isForecast(models, c) })
	for i, m := range models {
		c := outside
		if c == nil && len(labels) > 0 {
			label := labels[min(i, len(labels)-1)]
			found, err := f.find(columns, "column", label)
			if err != nil {
				return err
			} else if isForecast(models, found) {
				return f.ask("column", "Column %q can't hold both the returns and a forecast. Choose another.", label)
			}
			c = found
		} else if c == nil {
			c = f.guessReturns(m.valueAtRisk, free, columns)
		}
		if c == nil {
			return f.ask("column", "No column is clearly that of the returns. "+
				"Choose which holds what happened, or give the returns in a second file.")
		}
		if outside == nil {
			c.Kind, f.Used.Against = cmp.Or(given.Kind, c.Kind), append(f.Used.Against, c.Label)
		}
		models[i].returns = c
	}
	if outcomes := returnsOf(models); len(outcomes) > 1 {
		f.note("Each VaR was compared with its own returns: %s.", quoted(outcomes))
	} else if outside == nil {
		f.Used.Column, f.Used.Kind = outcomes[0].Label, outcomes[0].Kind
	}
	return nil
}

func returnsOf(models []pairing) []*column {
	return lists.Distinct(lists.Map(models, func(m pairing) *column { return m.returns }))
}

// likelyReturns lists the columns that are named as returns, those with both signs if any has.
// Failing those it lists all with both signs, and then prices.
func likelyReturns(columns []*column) []*column {
	for _, likely := range []func(*column) bool{
		func(c *column) bool { return c.saysReturn() && c.hasBothSigns },
		(*column).saysReturn, func(c *column) bool { return c.hasBothSigns }, (*column).saysPrice,
	} {
		if found := lists.Filter(columns, func(c *column) bool { return c.role == other && likely(c) }); found != nil {
			return found
		}
	}
	return nil
}

// guessReturns keeps the likely columns that pass each test in turn, unless none does. The count of violations is no test,
// as that would flatter the model. It gives nil if nothing tells unnamed columns apart.
func (f *File) guessReturns(forecast *column, free, columns []*column) *column {
	free = withoutPredictions(forecast, free, columns)
	left := likelyReturns(free)
	nearest := inBlockOf(forecast, lists.Filter(left, func(c *column) bool { return c.Name == left[0].Name }), columns)
	if own := lists.Filter(free, func(c *column) bool { return c.role == other && c.isTwoSided() && c.isOf(forecast) }); own != nil {
		left = own
	}
	for _, test := range []func(*column) bool{
		func(c *column) bool { return c.isOf(forecast) },
		func(c *column) bool { return forecast.scaleAgainst(c) == math.Abs(scales[c.Kind]) },
		func(c *column) bool { return forecast.scaleAgainst(c) != 0 },
		func(c *column) bool { return c.says("portfolio", "port", "total") },
		func(c *column) bool { return nearest == nil || c == nearest || c.Name != nearest.Name },
	} {
		if len(left) > 1 && slices.ContainsFunc(left, test) {
			left = lists.Filter(left, test)
		}
	}
	if len(left) > 1 && !left[0].saysReturn() {
		return nil
	}
	if rivals := lists.Filter(left, func(c *column) bool { return !c.movesWith(left[0]) }); rivals != nil {
		f.warn("%q was compared with %q, but could as well be a forecast of %s. Choose its returns if it is.",
			forecast.Label, left[0].Label, quoted(rivals))
	}
	return first(left)
}

// inBlockOf picks a forecast's own among returns that share a heading, or nil if the order of the columns does not tell.
func inBlockOf(forecast *column, twins, columns []*column) *column {
	if own := lists.Filter(columns, func(c *column) bool { return c.Name == forecast.Name }); len(own) == len(twins) {
		return twins[slices.Index(own, forecast)]
	}
	forecasts := lists.Filter(columns, func(c *column) bool { return c.isVaR() || c == forecast })
	isBetween := func(c *column) bool { return c.at > twins[0].at && c.at < twins[len(twins)-1].at }
	if twins == nil || !slices.ContainsFunc(forecasts, isBetween) {
		return nil
	}
	before := len(lists.Filter(twins, func(c *column) bool { return c.at < forecast.at }))
	if forecasts[0].at < twins[0].at { // each block ends with its returns
		return first(twins[before:])
	}
	return twins[before-1]
}

// isOf reports whether a column is named after the same asset as a forecast: Wild_Return for "Wild VaR HS".
func (c *column) isOf(forecast *column) bool {
	asset := slices.DeleteFunc(slices.Clone(c.words), func(word string) bool {
		h := header{words: []string{word}}
		return h.saysReturn() || h.saysPrice() || h.says("log", "daily", "simple", "p", "l")
	})
	own := parseHeader(forecast.model, false)
	return len(asset) > 0 && !slices.ContainsFunc(asset, func(word string) bool { return !own.says(word) })
}

// movesWith reports whether two columns are the same outcome, as log returns, simple returns and losses are.
func (c *column) movesWith(other *column) bool {
	a, b := c.asReturns(c.sections[0]), other.asReturns(other.sections[0])
	return 20*lists.Count(len(a), func(i int) bool { return a[i]*b[i] < 0 }) <= len(a)
}
