package forecastfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/prose"
)

// preferredLevel is judged if a file has VaR at several levels and none is given.
const preferredLevel = 0.025

func (r *reader) where(keep func(*column) bool) (found []*column) {
	for i := range r.columns {
		if keep(&r.columns[i]) {
			found = append(found, &r.columns[i])
		}
	}
	return found
}

// find gives the column that an option names.
func (r *reader) find(option, label string) (*column, error) {
	found := slices.Concat(
		r.where(func(c *column) bool { return c.label == label }),
		r.where(func(c *column) bool { return strings.EqualFold(c.name, strings.TrimSpace(label)) }),
	)
	if len(found) == 0 {
		return nil, r.ask(option, "There is no column of numbers called %q.", label)
	}
	return found[0], nil
}

func (r *reader) taken(c *column) bool {
	return slices.ContainsFunc(r.models, func(p pair) bool { return p.valueAtRisk == c || p.es == c })
}

// named lists the free columns whose names give them that role. Ones and zeros mark violations.
func (r *reader) named(role role) []*column {
	return r.where(func(c *column) bool {
		return c.role == role && !r.taken(c) && !strings.EqualFold(c.label, r.given.Column) &&
			!(slices.Contains(c.values, 0) && !slices.ContainsFunc(c.values, func(v float64) bool { return v != 0 && v != 1 }))
	})
}

// namedLoosely finds VaR in names such as "varnorm" and "HSVAR", or in a level alone, as in "alpha(1%)".
func (r *reader) namedLoosely() []*column {
	return slices.DeleteFunc(r.named(other), func(c *column) bool {
		joined := slices.ContainsFunc(c.words, func(word string) bool {
			return strings.HasSuffix(word, "var") || strings.HasPrefix(word, "var") && !strings.HasPrefix(word, "vari")
		})
		return c.saysReturn() || c.saysViolation() || !joined && c.level == 0
	})
}

func (r *reader) chooseVaR() error {
	chosen := r.named(valueAtRisk)
	if chosen == nil {
		chosen = r.namedLoosely()
	}
	if len(r.given.VaR) > 0 {
		chosen = nil
		for _, label := range r.given.VaR {
			c, err := r.find("var", label)
			if err != nil {
				return err
			}
			if slices.Contains(chosen, c) {
				return r.ask("var", "Column %q is chosen twice as VaR. Choose it once.", label)
			}
			chosen = append(chosen, c)
		}
	}
	if len(chosen) == 0 {
		return r.ask("var", "No column is named as VaR. The table needs a column of returns and one of VaR forecasts: choose which holds the VaR.")
	}
	chosen = r.settleLevel(chosen)
	for _, c := range chosen {
		name := c.model
		if name == "" && len(chosen) == 1 {
			name = "Your model"
		} else if _, err := strconv.Atoi(name); err == nil {
			name = "Model " + name
		}
		if name == "" || slices.ContainsFunc(chosen, func(rival *column) bool { return rival != c && rival.model == c.model }) {
			name = c.label
		}
		for slices.ContainsFunc(r.models, func(p pair) bool { return p.name == name }) {
			name += "′"
		}
		r.models, r.Used.VaR = append(r.models, pair{name: name, valueAtRisk: c}), append(r.Used.VaR, c.label)
	}
	return nil
}

// settleLevel finds the level, and leaves out guessed columns that name another.
func (r *reader) settleLevel(chosen []*column) []*column {
	for _, c := range r.where(func(c *column) bool { return strings.EqualFold(c.name, "alpha") }) {
		if level := c.values[0]; level > 0 && level < 0.5 && slices.Min(c.values) == slices.Max(c.values) {
			for i := range r.columns {
				r.columns[i].level = level
			}
		}
	}
	var levels []float64
	for _, c := range chosen {
		if c.level != 0 && !slices.Contains(levels, c.level) {
			levels = append(levels, c.level)
		}
	}
	if r.Used.Alpha = r.given.Alpha; levels == nil {
		return chosen
	}
	wanted := cmp.Or(r.given.Alpha, preferredLevel)
	level := levels[max(0, slices.IndexFunc(levels, func(level float64) bool { return sameLevel(level, wanted) }))]
	r.Used.Alpha = cmp.Or(r.given.Alpha, level)
	r.note("The file gives the level as %s, a tail of %s.", prose.Percent(1-level), prose.Percent(level))
	if !sameLevel(level, r.Used.Alpha) {
		r.note("The forecasts were judged for a tail of %s all the same, as was asked.", prose.Percent(r.Used.Alpha))
	}
	elsewhere := func(c *column) bool { return c.level != 0 && c.level != level }
	others := slices.DeleteFunc(slices.Clone(chosen), func(c *column) bool { return !elsewhere(c) })
	switch {
	case len(others) == 0:
	case len(r.given.VaR) > 0:
		r.note("Judged at that level too, though named for another: %s.", labels(others))
	default:
		r.note("Left out as named for another level: %s. Choose that level to judge them.", labels(others))
		return slices.DeleteFunc(chosen, elsewhere)
	}
	return chosen
}

func (r *reader) chooseES() error {
	given := r.given.ES
	if slices.Equal(given, []string{None}) {
		given = slices.Repeat(given, len(r.models))
	}
	if len(given) > 0 && len(given) != len(r.models) {
		return r.ask("es", "There are %d columns of ES for %d of VaR. Give one for each, or %q where a model has no ES.", len(given), len(r.models), None)
	}
	for i := range r.models {
		p := &r.models[i]
		if len(given) == 0 {
			p.es = r.partner(p.valueAtRisk)
		} else if given[i] != None {
			c, err := r.find("es", given[i])
			if err != nil {
				return err
			}
			if r.taken(c) {
				return r.ask("es", "Column %q is chosen twice. Choose another for ES, or %q.", given[i], None)
			}
			p.es = c
		}
		if r.Used.ES = append(r.Used.ES, None); p.es != nil {
			r.Used.ES[i] = p.es.label
		}
	}
	if unused := r.named(shortfall); len(given) == 0 && len(unused) > 0 && slices.Contains(r.Used.ES, None) {
		r.note("Left out, as no VaR of the same model and level was found: %s.", labels(unused))
	}
	return nil
}

// partner finds the ES that goes with a VaR: that of its model, or else the only one.
func (r *reader) partner(of *column) *column {
	free := slices.DeleteFunc(r.named(shortfall), func(c *column) bool {
		return c.level != 0 && !sameLevel(c.level, cmp.Or(of.level, r.Used.Alpha, c.level))
	})
	if at := slices.IndexFunc(free, func(c *column) bool { return strings.EqualFold(c.model, of.model) }); at >= 0 {
		return free[at]
	}
	twin := strings.Replace(strings.ToLower(of.name), "var", "es", 1)
	if found := r.where(func(c *column) bool { return !r.taken(c) && strings.EqualFold(c.name, twin) }); found != nil {
		return found[0]
	}
	if len(free) == 1 && len(r.named(valueAtRisk)) == 0 && len(r.models) == 1 {
		return free[0]
	}
	return nil
}

func (r *reader) chooseReturns() (err error) {
	if r.given.Column != "" {
		if r.returns, err = r.find("column", r.given.Column); err == nil && r.taken(r.returns) {
			err = r.ask("column", "Column %q can't hold both the returns and a forecast. Choose another.", r.given.Column)
		}
	} else if r.returns = r.guessReturns(); r.returns == nil {
		err = r.ask("column", "No column is clearly that of the returns. Choose which holds what happened.")
	}
	if err == nil {
		r.Used.Column = r.returns.label
	}
	return err
}

func (r *reader) guessReturns() *column {
	free := func(keep func(*column) bool) []*column {
		return r.where(func(c *column) bool { return c.role == other && !r.taken(c) && keep(c) })
	}
	twoSided := func(c *column) bool { return slices.Min(c.values) < 0 && slices.Max(c.values) > 0 }
	if named := slices.Concat(
		free(func(c *column) bool { return c.saysReturn() && twoSided(c) }),
		free(func(c *column) bool { return c.saysReturn() }),
	); len(named) > 0 {
		return named[0]
	}
	found := free(twoSided)
	if len(found) == 0 {
		found = free(func(c *column) bool { return c.saysPrice() })
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// labels quotes the first few columns.
func labels(columns []*column) string {
	var quoted []string
	for _, c := range columns {
		quoted = append(quoted, strconv.Quote(c.label))
	}
	return prose.Listed(quoted, 5)
}
