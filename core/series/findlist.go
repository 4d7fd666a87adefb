package series

import (
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/holdings"
)

// listMerit says how sure it is that a table is a list of holdings.
type listMerit int

const (
	noList     listMerit = iota
	faultyList           // it has names beside numbers, but a row that can't be read, as a table of inputs has
	soundList
	headedList // its headings say what it is, so a fault in it is one to report
)

// triedList is what came of reading one table as a list of holdings.
type triedList struct {
	merit   listMerit
	list    *Holdings
	refusal *Error
}

// isLikelierThan compares a table with an earlier one. A list that can be read never gives way to one that can't.
func (t triedList) isLikelierThan(earlier triedList) bool {
	return t.merit > earlier.merit && (t.list != nil || earlier.list == nil)
}

func (s source) readList(unit string, onlyPlain bool) (tried triedList) {
	if s.refusal != nil || s.lines > holdings.MostRows {
		return tried
	}
	areReturns := func(numbers []float64, rows int) bool { return rows >= enoughRows && swings(numbers) }
	layout := holdings.Find(s.table, unit)
	isPlain := layout != nil && layout.IsPlain(areReturns)
	if layout == nil || onlyPlain && !isPlain {
		return tried
	}
	if list, why := layout.Read(unit); why != nil {
		tried.merit, tried.refusal = faultyList, errorOf(why)
	} else {
		tried.merit, tried.list = soundList, &Holdings{
			Unit: list.Unit, Assets: list.Assets, Guessed: list.Guessed, Prices: list.Prices,
			Portfolios: lists.Map(list.Portfolios, func(p holdings.Portfolio) Portfolio { return Portfolio(p) }),
			Notes:      append([]string{}, slices.Concat(s.notes, s.warnings, list.Notes)...),
		}
	}
	if isPlain && layout.IsHeaded() {
		tried.merit = headedList
	}
	return tried
}

// otherTables gives the options that open the first sheets and members of a source's file.
func (s source) otherTables() (others []Options) {
	const most = 20
	for _, name := range s.sheets {
		others = append(others, Options{Direction: down, Sheet: name, Member: s.found.Member})
	}
	for _, name := range s.members {
		others = append(others, Options{Direction: down, Member: name})
	}
	return lists.Head(others, most)
}
