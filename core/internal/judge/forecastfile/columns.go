package forecastfile

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// preferredLevel is judged if a file has VaR at several levels and none is given.
const preferredLevel = 0.025

// pair chooses each model's VaR, ES and returns. The returns from outside the table may be nil.
func (f *File) pair(columns []*column, outside *column, given Choices) (models []pairing, err error) {
	for _, c := range columns {
		if given.Kind != "" && c.role == other {
			c.Kind, c.Doubts = given.Kind, nil
		} else if c.saysProfit() && c.Kind == series.Percent && !c.Percent { // beside forecasts, PL is no ticker
			c.Kind, c.Doubts = series.Money, nil
		}
	}
	readBareLevels(columns)
	readGridLevels(columns)
	candidates := lists.Filter(columns, func(c *column) bool {
		return !strings.EqualFold(c.Label, given.Column) && !slices.Contains(given.Against, c.Label) && !c.marksViolations()
	})
	candidates = f.withoutVariances(candidates, cmp.Or(outside, first(likelyReturns(columns))), len(given.VaR) == 0)
	chosen, err := f.chooseVaR(columns, candidates, given.VaR)
	if err != nil {
		return nil, err
	}
	if len(given.VaR) == 0 {
		chosen = f.withoutUpperQuantiles(chosen)
	}
	models = nameModels(f.settleLevel(columns, chosen, given))
	if err := f.chooseES(columns, candidates, models, given.ES); err != nil {
		return nil, err
	}
	f.chooseQuantiles(candidates, models, given)
	f.noteOtherLevels(chosen, models)
	for _, m := range models {
		f.Used.VaR, f.Used.ES = append(f.Used.VaR, m.valueAtRisk.label()), append(f.Used.ES, m.es.label())
	}
	return models, f.chooseReturns(columns, outside, models, given)
}

// quoted lists the first few columns.
func quoted(columns []*column) string {
	return prose.Listed(lists.Map(columns, func(c *column) string { return strconv.Quote(c.Label) }), 5)
}

// sayOf makes a note or a warning about some columns, if there are any.
func sayOf(say func(string, ...any), columns []*column, format string) {
	if len(columns) > 0 {
		say(format, quoted(columns))
	}
}

func first(columns []*column) *column { return append(slices.Clip(columns), nil)[0] }

// firstOf gives the first column that passes a test, or nil.
func firstOf(columns []*column, test func(*column) bool) *column {
	return first(lists.Filter(columns, test))
}

// label is what an option calls a column, which may be nil.
func (c *column) label() string {
	if c == nil {
		return None
	}
	return c.Label
}

// find gives the column that an option names.
func (f *File) find(columns []*column, option, label string) (*column, error) {
	c := cmp.Or(
		firstOf(columns, func(c *column) bool { return c.Label == label }),
		firstOf(columns, func(c *column) bool { return strings.EqualFold(c.Name, strings.TrimSpace(label)) }),
	)
	if c == nil {
		return nil, f.ask(option, "There is no column of numbers called %q.", label)
	}
	return c, nil
}

// forecasts lists the columns of a model's VaR, its ES and its lower quantiles.
func (m pairing) forecasts() []*column {
	return lists.Filter(append([]*column{m.valueAtRisk, m.es}, m.lower...), func(c *column) bool { return c != nil })
}

func isForecast(models []pairing, c *column) bool {
	return slices.ContainsFunc(models, func(m pairing) bool { return slices.Contains(m.forecasts(), c) })
}

func (c *column) marksViolations() bool {
	return slices.Contains(c.Values, 0) && !slices.ContainsFunc(c.Values, func(v float64) bool { return v != 0 && v != 1 })
}

// isTwoSided reports whether a third or more of the values have each sign, as with returns and with no forecast of a loss.
func (c *column) isTwoSided() bool { return math.Abs(c.balance) <= 1.0/3 && !c.exported }

func (c *column) isVaR() bool {
	return c.role == valueAtRisk && !c.marksViolations() && !c.isTwoSided()
}

// isLooselyVaR finds VaR in names such as "varnorm" and "HSVAR", or in a level alone, as in "alpha(1%)".
func (c *column) isLooselyVaR() bool {
	joined := slices.ContainsFunc(c.words, func(word string) bool {
		return strings.HasSuffix(word, "var") || strings.HasPrefix(word, "var") && !strings.HasPrefix(word, "vari")
	})
	return c.role == other && (joined || c.level != 0) && !c.saysReturn() && !c.saysViolation() && !c.isTwoSided()
}

// readBareLevels takes the numbers in VaR_1 and VaR_5 for levels in percent, if all are levels and the smaller tail has the larger VaR.
func readBareLevels(columns []*column) {
	numbered := lists.Filter(columns, func(c *column) bool { return c.isVaR() && !c.exported })
	sizes := map[float64]float64{}
	for _, c := range numbered {
		level := parseHeader(c.Name, true).level
		sizes[level] = max(sizes[level], size(c.Values, 0.5))
	}
	levels := slices.Sorted(maps.Keys(sizes))
	if len(levels) > 1 && levels[0] > 0 && slices.IsSortedFunc(levels, func(a, b float64) int { return cmp.Compare(sizes[b], sizes[a]) }) {
		for _, c := range lists.Filter(columns, func(c *column) bool { return c.role != other && !c.exported }) {
			c.header = parseHeader(c.Name, true)
		}
	}
}

// withoutVariances leaves out the columns called var that average the squared return. In percent a VaR may do so by chance,
// so there it also takes a word such as "cond", or another column that is plainly a VaR.
func (f *File) withoutVariances(columns []*column, returns *column, guessing bool) []*column {
	if returns == nil || !guessing {
		return columns
	}
	squares := slices.DeleteFunc(returns.asReturns(returns.Values), math.IsNaN)
	variance := floats.Dot(squares, squares) / float64(len(squares))
	isPlain := func(c *column) bool {
		return c.isVaR() && (c.exported || c.level != 0 || strings.Contains(c.Name, "VaR") || c.says("risk"))
	}
	beside := slices.ContainsFunc(columns, isPlain)
	return slices.DeleteFunc(columns, func(c *column) bool {
		if !strings.Contains(strings.ToLower(c.Name), "var") || c.says("cvar", "tvar") || c.level != 0 || c.exported ||
			strings.Contains(c.Name, "VaR") || c.role == other && !c.isLooselyVaR() || slices.Min(c.Values) < 0 {
			return false
		}
		near := func(v float64) bool { return math.Abs(math.Log(stat.Mean(c.Values, nil)/v)) < math.Log(1.6) }
		isVariance := near(variance/1e4) && variance < 100 || near(variance) && (beside || c.says("cond", "sigma", "realized", "realised"))
		if isVariance {
			f.note("Column %q was left out, as it has the size of the returns' variance.", c.Label)
		} else if near(variance) && c.role == valueAtRisk {
			f.warn("Column %q was judged as VaR, but it has the size of the returns' variance. Check that it is not a variance.", c.Label)
		}
		return isVariance
	})
}

func (f *File) chooseVaR(columns, candidates []*column, given []string) (chosen []*column, err error) {
	for _, label := range given {
		c, err := f.find(columns, "var", label)
		if err != nil {
			return nil, err
		}
		if slices.Contains(chosen, c) {
			return nil, f.ask("var", "Column %q is chosen twice as VaR. Choose it once.", label)
		}
		chosen = append(chosen, c)
	}
	if chosen != nil {
		return chosen, nil
	}
	chosen = lists.Filter(candidates, (*column).isVaR)
	if chosen == nil {
		chosen = lists.Filter(candidates, (*column).isLooselyVaR)
	}
	twoSided := lists.Filter(candidates, func(c *column) bool { return c.role == valueAtRisk && c.isTwoSided() })
	switch {
	case chosen != nil:
		sayOf(f.warn, twoSided, "These columns were left out, because they show gains about as often as losses, and a VaR does not: %s.")
		return chosen, nil
	case twoSided != nil:
		return nil, f.ask("var", "The table holds no VaR forecasts: the columns named so (%s) are gains about as often as losses. "+
			"Add a column of forecasts, or choose which holds the VaR.", quoted(twoSided))
	}
	return nil, f.ask("var", "No column is named as VaR. The table needs a column of VaR forecasts: choose which holds them.")
}

func nameModels(chosen []*column) (models []pairing) {
	for _, c := range chosen {
		name := strings.Trim(c.model, " $€£¥") // a unit names no model
		if name == "" && len(chosen) == 1 {
			name = "Your model"
		} else if _, err := strconv.Atoi(name); err == nil {
			name = "Model " + name
		}
		if name == "" || slices.ContainsFunc(chosen, func(rival *column) bool { return rival != c && rival.model == c.model }) {
			name = c.title
		}
		for slices.ContainsFunc(models, func(m pairing) bool { return m.name == name }) {
			name += "′"
		}
		models = append(models, pairing{name: name, valueAtRisk: c})
	}
	return models
}

// settleLevel finds the level, and leaves out guessed columns that name another.
func (f *File) settleLevel(columns, chosen []*column, given Choices) []*column {
	for _, c := range lists.Filter(columns, func(c *column) bool { return strings.EqualFold(c.Name, "alpha") }) {
		if level := c.Values[0]; level > 0 && level < 0.5 && slices.Min(c.Values) == slices.Max(c.Values) {
			for _, c := range columns {
				c.level = level
			}
		}
	}
	f.Used.Alpha = given.Alpha
	level := given.Alpha
	if level == 0 && given.AddES {
		level = levelForES(chosen, columns)
	}
	wanted := firstOf(chosen, func(c *column) bool { return sameLevel(c.level, cmp.Or(level, preferredLevel)) })
	named := cmp.Or(wanted, firstOf(chosen, func(c *column) bool { return c.level != 0 }))
	if named == nil {
		return chosen
	}
	f.Used.Alpha = cmp.Or(given.Alpha, named.level)
	f.note("The file gives the level as %s, a tail of %s.", prose.Percent(1-named.level), prose.Percent(named.level))
	if !sameLevel(named.level, f.Used.Alpha) {
		f.warn("The forecasts were judged for a tail of %s, as you asked.", prose.Percent(f.Used.Alpha))
	}
	elsewhere := func(c *column) bool { return c.level != 0 && c.level != named.level }
	if len(given.VaR) > 0 {
		sayOf(f.warn, lists.Filter(chosen, elsewhere), "These columns were also judged at that level, "+
			"although their names give another: %s.")
		return chosen
	}
	return slices.DeleteFunc(slices.Clone(chosen), elsewhere)
}

func (f *File) chooseES(columns, candidates []*column, models []pairing, given []string) error {
	if slices.Equal(given, []string{None}) {
		return nil
	}
	if len(given) > 0 && len(given) != len(models) {
		return f.ask("es", "There are %d columns of ES for %d of VaR. Give one for each, or %q where a model has no ES.",
			len(given), len(models), None)
	}
	isFree := func(c *column) bool { return !isForecast(models, c) }
	for i, m := range models {
		if len(given) == 0 {
			models[i].es = partner(m.valueAtRisk, lists.Filter(candidates, isFree), f.Used.Alpha, len(models) == 1)
		} else if given[i] != None {
			c, err := f.find(columns, "es", given[i])
			if err != nil {
				return err
			}
			if !isFree(c) {
				return f.ask("es", "Column %q is chosen twice. Choose another for ES, or %q.", given[i], None)
			}
			models[i].es = c
		}
	}
	if len(given) == 0 && slices.ContainsFunc(models, func(m pairing) bool { return m.es == nil }) {
		unused := lists.Filter(candidates, func(c *column) bool { return c.role == shortfall && isFree(c) })
		sayOf(f.note, unused, "These columns were left out, because no VaR of the same model and level was found: %s.")
	}
	return nil
}

// partner finds among the free columns the ES that goes with a VaR: that of its model, or else the only one.
func partner(of *column, free []*column, alpha float64, onlyModel bool) *column {
	named := lists.Filter(free, func(c *column) bool {
		return c.role == shortfall && !c.isTwoSided() && (c.level == 0 || sameLevel(c.level, cmp.Or(of.level, alpha, c.level)))
	})
	twin := strings.Replace(strings.ToLower(of.Name), "var", "es", 1)
	es := cmp.Or(
		firstOf(named, func(c *column) bool { return strings.EqualFold(c.model, of.model) }),
		firstOf(free, func(c *column) bool { return strings.EqualFold(c.Name, twin) && !strings.EqualFold(c.Name, of.Name) }),
	)
	if es == nil && len(named) == 1 && onlyModel && lists.Filter(free, (*column).isVaR) == nil {
		return named[0]
	}
	return es
}
