package series

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// part is one of several tables in a file: a sheet, a list in JSON or an archive's member.
type part struct {
	name string
	open func(*reader) *Error
}

// findPart gives the part with a name, in any case and without its folder or ending, or at a place such as #2, or -1.
func findPart(parts []part, name string) int {
	for _, shorten := range []func(string) string{
		strings.TrimSpace, path.Base, func(s string) string { return strings.TrimSuffix(path.Base(s), path.Ext(s)) },
		func(s string) string { return strings.TrimPrefix(path.Ext(s), ".") },
	} {
		if at := slices.IndexFunc(parts, func(p part) bool { return p.name == name }); at >= 0 {
			return at
		}
		if at := slices.IndexFunc(parts, func(p part) bool { return strings.EqualFold(shorten(p.name), strings.TrimSpace(name)) }); at >= 0 {
			return at
		}
	}
	if at, isPlace := table.Place("#" + strings.TrimPrefix(name, "#")); isPlace && at < len(parts) {
		return at
	}
	return -1
}

// chooseAmong opens the part that the option "sheet" or "member" names, or else the likeliest.
func (r *reader) chooseAmong(parts []part, given, option string) *Error {
	names := make([]string, len(parts))
	for i, p := range parts {
		names[i] = p.name
	}
	noun := "sheet"
	if option == "member" {
		r.Members, noun = names, "file"
	} else if r.Sheets = names; r.fromJSON {
		noun = "table"
	}
	before := r.fork()
	open := func(p part) (*reader, *Error) {
		trial := before.fork()
		if option == "member" {
			trial.Used.Member = p.name
		} else {
			trial.Used.Sheet = p.name
		}
		if len(parts) > 1 {
			trial.note("Of the %s (%s), %s was read.", prose.Counted(len(parts), noun), quoteAll(names), quote(p.name))
		} else {
			trial.note("The %s %s was read.", noun, quote(p.name))
		}
		return trial, p.open(trial)
	}
	if given == "" {
		best, err := likeliest(parts, open)
		*r = *best
		return err
	}
	wanted := []string{given}
	if r.several && findPart(parts, given) < 0 {
		wanted = splitNames(given)
	}
	var opened []*reader
	for _, name := range wanted {
		at := findPart(parts, name)
		if at < 0 {
			return ask(0, option, names, "There is no %s %s. The %ss are %s.", noun, quote(name), noun, quoteAll(names))
		}
		trial, err := open(parts[at])
		if err != nil {
			*r = *trial
			return err
		}
		opened = append(append(opened, trial), trial.others...)
	}
	*r = *opened[0]
	r.others = opened[1:]
	return nil
}

// likeliest opens the first part with a long, dated series, and failing that the
// nearest to one. If none opens, the error is the first one's.
func likeliest(parts []part, open func(part) (*reader, *Error)) (best *reader, refusal *Error) {
	most := -1
	for _, p := range parts {
		trial, err := open(p)
		if err != nil && err.final {
			return trial, err
		}
		merit := 0
		if err == nil {
			merit = 1 + trial.fork().promise(p.name)
		}
		if merit > most {
			best, refusal, most = trial, err, merit
		}
		if merit > fullPromise {
			break
		}
	}
	return best, refusal
}

const (
	// enoughRows is as many as a fit needs, and as the sample of a table is sure to show.
	enoughRows  = 100
	fullPromise = 8 * enoughRows
)

// promise scores an open table by its values, counting double for each of dates, a
// column that is likely a series, and a title that does not say otherwise.
func (r *reader) promise(title string) int {
	if names := r.takeNames(); len(names) > 0 && r.given.Column == "" {
		// Of several series, the first stands for all.
		r.given.Column = names[0]
	}
	if r.chooseColumn() != nil {
		return 0
	}
	c, tags := r.table.Columns[r.value], words.Meaning(path.Base(title))
	score := min(c.Filled, enoughRows)
	if r.given.Column != "" && r.column(r.given.Column) < 0 {
		score /= 2 // it may yet be a ticker
	}
	rates := hasAnyWord(title, "rate", "rates") && !hasAnyWord(title, "exchange", "fx")
	other := rates || tags.Has(words.Volume|words.Payout|words.Yield) && !tags.Has(words.Close|words.Return|words.Price)
	for _, merit := range []bool{r.bestDates() != nil, r.given.Column != "" || r.merit(r.value) > lastResort, !other} {
		if merit {
			score *= 2
		}
	}
	return score
}

// placed adds to an error where in the file it arose, and where else the user might look.
func (r *reader) placed(err *Error) *Error {
	err.Sheets, err.Members, err.Sheet, err.Member = r.Sheets, r.Members, r.Used.Sheet, r.Used.Member
	if name := cmp.Or(r.Used.Sheet, r.Used.Member); name != "" && err.Option != "sheet" && !err.final {
		err.Message += " This is in " + quote(name) + "."
	}
	if r.hint != "" {
		err.Message += " " + r.hint
	}
	switch {
	case err.Option != "":
	case len(r.Sheets) > 1:
		err.Option, err.Choices = "sheet", r.Sheets
	case len(r.Members) > 1:
		err.Option, err.Choices = "member", r.Members
	}
	return err
}
