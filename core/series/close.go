package series

import (
	"math"
	"slices"

	"tailweight/core/series/internal/words"
)

// findClose looks for four unnamed columns that behave as open, high, low and close.
func (r *reader) findClose(candidates []int) bool {
	columns := r.table.Columns
	for ; len(candidates) >= 4; candidates = candidates[1:] {
		four := candidates[:4]
		var inner []int
		for _, i := range four {
			if !r.table.Bounds(i, four, 1) && !r.table.Bounds(i, four, -1) {
				inner = append(inner, i)
			}
		}
		if len(inner) > 2 || !r.spanOneDay(four) || !slices.ContainsFunc(four, func(i int) bool { return r.table.Bounds(i, four, 1) }) ||
			!slices.ContainsFunc(four, func(i int) bool { return r.table.Bounds(i, four, -1) }) {
			continue
		}
		if len(inner) < 2 { // too few rows to tell them apart
			inner = []int{four[0], four[3]}
		}
		// Different series keep their order, whereas a close is now above the open and now below.
		opening, closing := columns[inner[0]].Run, columns[inner[1]].Run
		if named := columns[inner[0]].Name != ""; named && (r.table.Bounds(inner[0], inner, 1) || r.table.Bounds(inner[0], inner, -1) || len(opening) < 10) {
			return false
		}
		var forward, backward float64
		for t := 1; t < len(opening); t++ {
			if f, b := math.Abs(opening[t]-closing[t-1]), math.Abs(closing[t]-opening[t-1]); !math.IsNaN(f + b) {
				forward, backward = forward+f, backward+b
			}
		}
		if r.sampleIsNewestFirst() {
			forward, backward = backward, forward
		}
		if r.value = inner[1]; 1.5*backward < forward && len(opening) >= 5 {
			r.value = inner[0]
		}
		return true
	}
	return false
}

// spanOneDay reports whether four columns lie as close together as a day's prices
// do: a day's range is about twice its move, while four shares are far apart.
func (r *reader) spanOneDay(four []int) bool {
	const mostMoves = 10
	var ranges, moves float64
	for t := 1; t < len(r.table.Columns[four[0]].Run); t++ {
		low, high, move := math.Inf(1), math.Inf(-1), 0.0
		for _, i := range four {
			run := r.table.Columns[i].Run
			low, high, move = min(low, run[t]), max(high, run[t]), move+math.Abs(run[t]-run[t-1])/4
		}
		if !math.IsNaN(move) {
			ranges, moves = ranges+high-low, moves+move
		}
	}
	return ranges <= mostMoves*moves
}

// preferSoundClose turns from an adjusted close that is not always positive, as
// subtracting dividends can make it, to a plain close that is.
func (r *reader) preferSoundClose(before *reader) {
	unsound := func(r *reader) int {
		return slices.IndexFunc(r.rows, func(row row) bool { v := row.number.Either(); return row.fault == kept && v <= 0 && !isMissingCode(v) })
	}
	chosen, at := r.table.Columns[r.value], unsound(r)
	if r.given.Column != "" || rankOf(chosen) < adjusted || at < 0 {
		return
	}
	// Of several tickers' closes, the one with the same ticker shares most words.
	own, plain, most := words.Split(chosen.Name), -1, -1
	for i, c := range r.table.Columns {
		if merit := rankOf(c); isNumeric(c) && merit >= rawPrice && merit < adjusted && merit != returns {
			shared := len(slices.DeleteFunc(words.Split(c.Name), func(word string) bool { return !slices.Contains(own, word) }))
			if score := shared*int(adjusted) + int(merit); score > most {
				plain, most = i, score
			}
		}
	}
	if plain < 0 {
		return
	}
	before.given.Column, before.given.Ticker = r.table.Columns[plain].Label, r.Used.Ticker
	if before.gather() == nil && unsound(before) < 0 {
		before.warn("Column %s is zero or less on line %d, which no price can be, so %s was read instead. It may not allow for dividends and splits.",
			quote(chosen.Label), r.rows[at].line, quote(before.Used.Column))
		*r = *before
	}
}

func (r *reader) sampleIsNewestFirst() bool {
	if len(r.dates) == 0 {
		return false
	}
	best := r.trySample(r.dates[0])
	return best.falls > best.rises
}
