package table

import (
	"cmp"
	"slices"
	"strconv"

	"tailweight/core/series/internal/words"
)

// group is a run of columns whose names do not repeat.
type group struct {
	columns []int
	title   string
	tags    words.Tags
}

// groups cuts the named columns of numbers wherever a name comes again.
func (t *Table) groups() (groups []group) {
	var seen map[string]bool
	for i, c := range t.Columns {
		if !c.Numeric() || c.Tags.Has(DateNames) && c.holdsDates() || c.Name == "" {
			continue
		}
		if seen == nil || seen[c.Name] {
			groups, seen = append(groups, group{}), map[string]bool{}
		}
		last := &groups[len(groups)-1]
		last.columns, seen[c.Name] = append(last.columns, i), true
	}
	return groups
}

// group tells repeated names apart by a row of titles above them, each of which
// may stand anywhere over its group. It reports whether the row is such a one.
func (t *Table) group(row sampled) bool {
	groups := t.groups()
	titles, full, from := map[string]bool{}, true, 0
	for i := range groups {
		g := &groups[i]
		// Leftwards, so that a cell over the dates counts only for want of another.
		for at := g.columns[len(g.columns)-1]; at >= from; at-- {
			title, inside := row.Cell(at), at >= g.columns[0]
			if inside && title != "" && g.title != "" && title != g.title {
				return false
			}
			full = full && (title != "" || !inside)
			if !isDateName(title) {
				g.title = cmp.Or(g.title, title)
			}
		}
		g.tags, titles[g.title], from = words.Meaning(g.title), true, g.columns[len(g.columns)-1]+1
	}
	if len(titles) < 2 || row.hasNumber() && !full {
		return false
	}
	// Under titles such as Prices and Returns, the prices keep their plain names.
	fields := slices.ContainsFunc(groups, func(g group) bool { return g.tags.Has(ValueNames) }) &&
		slices.ContainsFunc(groups[0].columns, func(i int) bool { return !t.Columns[i].Tags.Has(ValueNames) })
	plain := -1
	for _, wanted := range []words.Tags{words.Adjusted, words.Close | words.Last, words.Price} {
		if plain < 0 && fields {
			plain = slices.IndexFunc(groups, func(g group) bool {
				return g.tags.Has(wanted) && !g.tags.Has(words.Return|words.Change|words.Log|words.Open|words.HighLow)
			})
		}
	}
	for i, g := range groups {
		for _, at := range g.columns {
			c := &t.Columns[at]
			if fields && g.title != "" {
				c.Tags = g.tags
			}
			c.Aliases = append(c.Aliases, g.title, c.Name)
			switch {
			case fields && i == max(0, plain), g.title == "" && i == 0:
			case g.title == "":
				c.Name += " (" + strconv.Itoa(i+1) + ")"
			case full:
				c.Name = g.title + " " + c.Name
			default:
				c.Name += " " + g.title
			}
		}
	}
	t.grouped = append(t.grouped, row.Line)
	if fields && groups[0].title == "" && plain < 0 {
		for _, at := range groups[0].columns { // or the titled returns would outrank them
			t.Columns[at].Tags |= words.Price
		}
	}
	return true
}
