package series

import (
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/words"
)

// findClose looks for four columns of unknown names that behave as open, high, low and close. It gives the close, or -1.
func (p *profiles) findClose(candidates []int, merit rank) int {
	const mostSearched = 12 // among many assets, some four would pass by chance
	t := p.table
	candidates = lists.Head(candidates, mostSearched)
	for ; len(candidates) >= 4 && merit == unknown; candidates = candidates[1:] {
		four := candidates[:4]
		highest := func(i int) bool { return t.Bounds(i, four, 1) }
		lowest := func(i int) bool { return t.Bounds(i, four, -1) }
		inner := lists.Filter(four, func(i int) bool { return !highest(i) && !lowest(i) })
		if len(inner) > 2 || !p.spanOneDay(four) || !slices.ContainsFunc(four, highest) || !slices.ContainsFunc(four, lowest) {
			continue
		}
		if len(inner) < 2 { // too few rows to tell them apart
			inner = []int{four[0], four[3]}
		}
		// Different series keep their order, whereas a close is now above the open and now below.
		opening, closing := t.Columns[inner[0]].Run, t.Columns[inner[1]].Run
		if t.Columns[inner[0]].Name != "" && (t.Bounds(inner[0], inner, 1) || t.Bounds(inner[0], inner, -1) || len(opening) < fewValues) {
			return -1
		}
		var forward, backward float64
		for day := 1; day < len(opening); day++ {
			if f, b := math.Abs(opening[day]-closing[day-1]), math.Abs(closing[day]-opening[day-1]); !math.IsNaN(f + b) {
				forward, backward = forward+f, backward+b
			}
		}
		if p.newestFirst {
			forward, backward = backward, forward
		}
		if 1.5*backward < forward && len(opening) >= 5 {
			return inner[0]
		}
		return inner[1]
	}
	return -1
}

// spanOneDay reports whether four columns lie as close together as a day's prices
// do: a day's range is about twice its move, while four shares are far apart.
func (p *profiles) spanOneDay(four []int) bool {
	const mostMoves = 10
	var ranges, moves float64
	for day := 1; day < len(p.columns[four[0]].Run); day++ {
		low, high, move := math.Inf(1), math.Inf(-1), 0.0
		for _, i := range four {
			run := p.columns[i].Run
			low, high, move = min(low, run[day]), max(high, run[day]), move+math.Abs(run[day]-run[day-1])/4
		}
		if !math.IsNaN(move) {
			ranges, moves = ranges+high-low, moves+move
		}
	}
	return ranges <= mostMoves*moves
}

// withSoundClose turns from a guessed adjusted close that is not always positive, as
// subtracting dividends can make it, to a plain close that is.
func (s selection) withSoundClose() selection {
	unsound := func(r row) bool {
		return r.fault == kept && r.number.Either() <= 0 && !slices.Contains(missingCodes, r.number.Either())
	}
	chosen, at := s.columns[s.value], slices.IndexFunc(s.rows, unsound)
	if s.isNamed() || chosen.rank < adjusted || at < 0 {
		return s
	}
	// Of several tickers' closes, the one with the same ticker shares most words.
	own, wanted, most := words.Split(chosen.Name), request{Options: s.wanted.Options}, -1
	for _, c := range s.columns {
		shared := len(lists.Filter(words.Split(c.Name), func(word string) bool { return slices.Contains(own, word) }))
		score := shared*int(adjusted) + int(c.rank)
		if c.Numeric() && c.rank >= rawPrice && c.rank < adjusted && c.rank != returns && score > most {
			wanted.Column, wanted.Ticker, most = c.Label, s.log.used.Ticker, score
		}
	}
	plain, err := s.choose(wanted)
	if most < 0 || err != nil {
		return s
	}
	sound, err := selectRows([]choice{plain})
	if err != nil || slices.ContainsFunc(sound[0].rows, unsound) {
		return s
	}
	sound[0].log.warn("Column %s is zero or less on line %d, which no price can be, so %s was read instead. "+
		"It may not allow for dividends and splits.", say.Quote(chosen.Label), s.rows[at].line, say.Quote(wanted.Column))
	return sound[0]
}
