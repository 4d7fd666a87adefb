package series

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
)

// part is one of several tables in a file: a sheet, a list in JSON or an archive's member.
type part struct {
	name   string
	hidden bool
	open   func(opener, source) []source
}

// findPart gives the part with a name, in any case and without its folder or ending, or at a place such as #2, or -1.
func findPart(parts []part, name string) int {
	if at := slices.IndexFunc(parts, func(p part) bool { return p.name == name }); at >= 0 {
		return at
	}
	ending := func(s string) string { return strings.TrimPrefix(path.Ext(s), ".") }
	for _, shorten := range []func(string) string{strings.TrimSpace, path.Base, stem, ending} {
		matches := func(p part) bool { return strings.EqualFold(shorten(p.name), strings.TrimSpace(name)) }
		if at := slices.IndexFunc(parts, matches); at >= 0 {
			return at
		}
	}
	if at, isPlace := table.Place("#" + strings.TrimPrefix(name, "#")); isPlace && at < len(parts) {
		return at
	}
	return -1
}

// stem is a file's name without its folder and its ending.
func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// openPart opens the parts that the options name, or else the likeliest. The noun is file, sheet or table.
func (o opener) openPart(s source, noun string, parts []part) (opened []source) {
	names := lists.Map(parts, func(p part) string { return p.name })
	option, given, offer, found := "sheet", o.Sheet, &s.sheets, &s.found.Sheet
	if noun == "file" {
		option, given, offer, found = "member", o.Member, &s.members, &s.found.Member
	}
	*offer = names
	open := func(p part) []source {
		*found = p.name
		inner := s
		if len(parts) > 1 {
			inner.note("Of the %s (%s), %s was read.", prose.Counted(len(parts), noun), say.QuoteFew(names), say.Quote(p.name))
		}
		return p.open(o, inner)
	}
	if given == "" {
		return o.likeliest(parts, open)
	}
	wanted := []string{given}
	if o.several && findPart(parts, given) < 0 {
		wanted = splitNames(given)
	}
	for _, name := range wanted {
		at := findPart(parts, name)
		if at < 0 {
			*found = ""
			return s.refused(ask(0, option, names, "There is no %s %s. The %ss are %s.", noun, say.Quote(name), noun, say.QuoteFew(names)))
		}
		inner := open(parts[at])
		if inner[0].refusal != nil {
			return inner
		}
		opened = append(opened, inner...)
	}
	return opened
}

// hiddenDiscount puts a hidden sheet after any visible series, but before a cover sheet with a few numbers.
const hiddenDiscount = 10

// likeliest opens the first part with a long, dated series, and failing that the nearest to one. If none opens, the
// refusal is the first one's. A hidden sheet keeps its place only before sheets of fewer series, which may be extracts of it.
func (o opener) likeliest(parts []part, open func(part) []source) (best []source) {
	most, hiddenSeries := -1, 0
	for _, p := range parts {
		opened, merit := open(p), 0
		var series []int
		if s := opened[0]; s.refusal == nil {
			profiles := profileOf(s.sheet, findDates(s.table, o.DateOrigin))
			merit = 1 + profiles.promise(o.request, p.name)
			series, _ = profiles.bestOf(profiles.offered)
		} else if s.refusal.final {
			return opened
		}
		isBetter := merit > most
		if p.hidden && hiddenSeries == 0 {
			isBetter = merit > hiddenDiscount*most
		} else if !p.hidden && hiddenSeries > 0 && len(series) >= hiddenSeries {
			isBetter = hiddenDiscount*merit > most
		}
		if isBetter {
			best, most, hiddenSeries = opened, merit, 0
			if p.hidden {
				hiddenSeries = len(series)
			}
		}
		if merit > fullPromise && !p.hidden {
			break
		}
	}
	return best
}

// placed gives the refusal, with where in the file it arose and where else the user might look.
func (s source) placed() *Error {
	err := s.refusal
	err.Sheets, err.Members, err.Sheet, err.Member = s.sheets, s.members, s.found.Sheet, s.found.Member
	if name := cmp.Or(err.Sheet, err.Member); name != "" && err.Option != "sheet" && !err.final {
		err.Message += " This is in " + say.Quote(name) + "."
	}
	if s.hint != "" {
		err.Message += " " + s.hint
	}
	switch {
	case err.Option != "":
	case len(s.sheets) > 1:
		err.Option, err.Choices = "sheet", s.sheets
	case len(s.members) > 1:
		err.Option, err.Choices = "member", s.members
	}
	return err
}
