package series

import (
	"fmt"
	"math"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/words"
)

// This file holds the evidence that a row's neighbours give: which price is the day's own, and which way undated rows run.

// mostRowsADay bounds the tickers that are allowed for between one day's row of an asset and the next.
const mostRowsADay = 30

// repeatsLate reports whether one column has the numbers of another so many rows later.
func repeatsLate(late, early []float64, rows int) bool {
	if rows < 0 {
		late, early, rows = early, late, -rows
	}
	moves, misses := 0, 0
	for i := rows; i < len(late) && misses <= len(late)/20; i++ {
		switch {
		case math.IsNaN(late[i] + early[i-rows]):
		case late[i] != early[i-rows]:
			misses++
		case late[i] != early[i]:
			moves++
		}
	}
	return moves >= fewValues && misses <= len(late)/20 && 10*misses <= moves
}

// dayLate gives how many rows on a column repeats another's numbers of the day before, or 0 if it does not.
func (p *profiles) dayLate(late, early int) int {
	most, direction := 1, 1
	if p.datesRepeat {
		most = mostRowsADay
	}
	if p.newestFirst {
		direction = -1
	}
	for rows := 1; rows <= most; rows++ {
		if repeatsLate(p.columns[late].Run, p.columns[early].Run, direction*rows) {
			return direction * rows
		}
	}
	return 0
}

// pricesOffered gives the columns that are positive, unless they are too many to compare.
func (p *profiles) pricesOffered() []int {
	if len(p.offered) > mostCompared {
		return nil
	}
	return lists.Filter(p.offered, func(i int) bool { return p.columns[i].Within(0, math.MaxFloat64) })
}

// preferOwnDay looks for columns of which one is the other a day late, such as a close beside yesterday's or tomorrow's.
// The one that the highs and lows belong to then has the merit of both, whatever their names.
func (p *profiles) preferOwnDay() {
	prices := p.pricesOffered()
	closes := lists.Filter(prices, func(i int) bool { return !p.columns[i].Tags.Has(words.Open | words.HighLow) })
	for _, late := range closes {
		for _, early := range closes {
			rows := 0
			if late != early {
				rows = p.dayLate(late, early)
			}
			if rows == 0 {
				continue
			}
			others := lists.Filter(prices, func(i int) bool { return i != late && i != early })
			ofLate, ofEarly := p.rangeAround(late, others), p.rangeAround(early, others)
			lateRun, earlyRun := p.columns[late].Run, p.columns[early].Run
			// Where a market never closes, yesterday's close is in today's range too. Tomorrow's still is not.
			isEarlyOwn := ofEarly.misses(lateRun, 0) || p.dates != nil && ofEarly.misses(earlyRun, rows)
			switch isLateOwn := ofLate.misses(earlyRun, 0); {
			case isLateOwn && !isEarlyOwn:
				p.supplant(early, late)
			case isEarlyOwn && !isLateOwn:
				p.supplant(late, early)
			case p.dates != nil && p.columns[early].rank >= price && strings.Contains(p.columns[late].Name, p.columns[early].asset()):
				p.columns[late].repeats = p.columns[early].Label
			}
		}
	}
}

func (p *profiles) supplant(column, by int) {
	other, own := &p.columns[column], &p.columns[by]
	if other.merit >= max(own.merit, unknown) {
		own.merit, own.supplants, other.merit = other.merit, other.Label, lastResort
	}
}

// explainDay says what the reader knows of whether a column that it chose has the day's own price.
func (c profile) explainDay(said *remarks) {
	if c.supplants != "" {
		said.note("Column %s was used, as it lies between the day's high and low. %s has the same prices on another day.",
			say.Quote(c.Label), say.Quote(c.supplants))
	} else if c.repeats != "" {
		said.warn("Column %s repeats %s a day late, so it may be the previous close, without the last day's return. "+
			"If it is, choose the other column.", say.Quote(c.Label), say.Quote(c.repeats))
	}
}

// dayRange is the highs and the lows of the first rows. They are nil if there are none.
type dayRange struct{ high, low []float64 }

// rangeAround takes, of some other columns, the nearest that stays above a column and the nearest that stays below.
func (p *profiles) rangeAround(column int, others []int) dayRange {
	run := p.columns[column].Run
	nearest := func(sign float64) (bound []float64) {
		least := math.Inf(1)
		for _, i := range others {
			gap := 0.0
			for row, value := range p.columns[i].Run {
				if step := sign * (value - run[row]); step > 0 {
					gap += step
				}
			}
			if gap > 0 && gap < least && p.table.Bounds(i, []int{column}, sign) {
				bound, least = p.columns[i].Run, gap
			}
		}
		return bound
	}
	return dayRange{nearest(1), nearest(-1)}
}

// misses reports whether the numbers of so many rows on are often outside the range, as another day's price is.
func (r dayRange) misses(run []float64, rows int) bool {
	outside := lists.Count(min(len(r.high), len(r.low)), func(i int) bool {
		return i+rows >= 0 && i+rows < len(run) && (run[i+rows] > r.high[i] || run[i+rows] < r.low[i])
	})
	return 5*outside > len(run)
}

// signOfNewestFirst says what shows that undated rows run from newest to oldest, if anything does.
func (p *profiles) signOfNewestFirst() string {
	const mostSearched = 24
	columns := lists.Head(p.offered, mostSearched)
	for _, i := range columns {
		closing := p.columns[i]
		if closing.merit < unknown || !closing.Within(0, math.MaxFloat64) || !persistent(closing.Numbers) || closing.Steady() {
			continue
		}
		for _, j := range columns {
			other := p.columns[j]
			starts := other.Tags.Has(words.Open|words.Previous) && !other.Tags.Has(words.Change|words.Other|words.Volume)
			switch {
			case other.swings && !other.Tags.Has(words.Loss) && hasSignsOfSteps(other.Run, closing.Run):
				return fmt.Sprintf("%s is the change in %s from the row below", say.Quote(other.Label), say.Quote(closing.Label))
			case starts && startsFromBelow(other.Run, closing.Run):
				return fmt.Sprintf("%s follows on from %s in the row below", say.Quote(other.Label), say.Quote(closing.Label))
			}
		}
	}
	return ""
}

// hasSignsOfSteps reports whether some changes nearly always have the sign of a price's step from the row below, and not from that above.
func hasSignsOfSteps(changes, prices []float64) bool {
	follows := func(neighbour int) bool {
		product := func(i int) float64 { return changes[i+1] * (prices[i+1] - prices[i+1+neighbour]) }
		along := lists.Count(len(prices)-2, func(i int) bool { return product(i) > 0 })
		against := lists.Count(len(prices)-2, func(i int) bool { return product(i) < 0 })
		return along >= fewValues && 20*against <= along
	}
	return follows(1) && !follows(-1)
}

// startsFromBelow reports whether each day's first price is nearly always nearer to the close in the row below than to that above.
func startsFromBelow(opens, closes []float64) bool {
	nearer := func(i int) float64 { return math.Abs(opens[i+1]-closes[i]) - math.Abs(opens[i+1]-closes[i+2]) }
	below := lists.Count(len(closes)-2, func(i int) bool { return nearer(i) > 0 })
	above := lists.Count(len(closes)-2, func(i int) bool { return nearer(i) < 0 })
	// Chance would make the two counts differ by about the root of their sum.
	return below > 2*above && float64(below-above) > 3*math.Sqrt(float64(below+above))
}
