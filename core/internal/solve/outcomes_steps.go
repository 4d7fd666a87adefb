package solve

import (
	"slices"
	"strconv"

	"tailweight/core/internal/prose"
)

func (g Gamble) explain(s *Solution, one, all []Outcome) {
	if g.Copies == 1 {
		g.explainTail(s, "", one)
		s.Meaning = "Choose two or more copies to see whether VaR is subadditive here."
	} else {
		g.explainTail(s, " of one copy", one)
		g.explainSums(s, one, all)
		g.explainTail(s, written(" of %v copies", g.Copies), all)
		n, alone := g.Copies, s.ByCopies[0]
		s.step("Check subadditivity",
			"A risk measure is subadditive if the loss for the copies together is no larger than the sum of their separate losses.",
			written("VaR: %v together, and %v × %v = %v separately", s.VaR, n, alone.VaR, s.Undiversified.VaR),
			written("ES: %v together, and %v × %v = %v separately", s.ES, n, alone.ES, s.Undiversified.ES))
		s.Meaning = diversification(s)
	}
	if one[0].Gain >= 0 && len(one) > 1 {
		s.note("No outcome is a loss. If these numbers are losses, give them with a minus sign.")
	}
}

func (g Gamble) explainTail(s *Solution, whose string, worstFirst []Outcome) {
	tail, risk, level := inTail(worstFirst, g.Alpha), Tail(worstFirst, g.Alpha), percent(g.Alpha)
	// Of a long tail, the outcomes next to VaR are the ones that matter.
	skipped := max(0, len(tail)-mostWritten)
	var lines []string
	reached := 0.0
	for i, outcome := range worstFirst[:len(tail)] {
		reached += outcome.Chance
		if i == skipped-1 {
			lines = append(lines, written("The outcomes up to %v (cumulative: %v)", outcome.Gain, percent(reached)))
		} else if i >= skipped {
			line := written("%v has a probability of %v (cumulative: %v)", outcome.Gain, percent(outcome.Chance), percent(reached))
			lines = append(lines, line)
		}
	}
	s.step("VaR"+whose, written("Add up the probabilities, starting from the worst outcome. "+
		"VaR is the first outcome at which the sum reaches %v.", level),
		append(lines, written("VaR = %v", risk.VaR))...)
	slices.Reverse(tail)
	terms := sumOf(len(tail), func(i int) string { return written("%v × %v", percent(tail[i].Chance), tail[i].Gain) })
	s.step("ES"+whose,
		written("ES is the average of the worst %v of outcomes. "+
			"Each outcome that is worse than VaR has its own probability, and VaR has the rest.", level),
		written("ES = (%v) ÷ %v = %v", terms, level, risk.ES))
}

func (g Gamble) explainSums(s *Solution, one, all []Outcome) {
	title := written("Add %v independent copies", g.Copies)
	rule := "For every combination, add the outcomes and multiply their probabilities. Combinations with the same sum count as one outcome."
	if g.Copies > 2 {
		worst := one[0]
		s.step(title, rule,
			written("The worst: %v × %v = %v, if every copy has its worst outcome", g.Copies, worst.Gain, float64(g.Copies)*worst.Gain),
			written("The best: %v × %v = %v", g.Copies, one[len(one)-1].Gain, float64(g.Copies)*one[len(one)-1].Gain))
		return
	}
	lines := some(len(one)*(len(one)+1)/2, func(pair int) string {
		i, j := pairAt(pair, len(one))
		a, b := one[i], one[j]
		chance, orders := a.Chance*b.Chance, ""
		if a != b {
			chance, orders = 2*chance, "2 × "
		}
		return written("%v + %v = %v, with a probability of %v%v × %v = %v",
			a.Gain, b.Gain, a.Gain+b.Gain, orders, percent(a.Chance), percent(b.Chance), percent(chance))
	})
	s.step(title, rule+written(" This gives %v.", prose.Counted(len(all), "outcome")), lines...)
}

func diversification(s *Solution) string {
	if s.FailsToDiversify {
		return written("VaR is not subadditive here: it is %v for the copies together, but their separate VaRs add up to %v. "+
			"ES is always subadditive: it is %v together, and %v separately.", s.VaR, s.Undiversified.VaR, s.ES, s.Undiversified.ES)
	}
	var failing []int
	for _, row := range s.ByCopies {
		if row.FailsToDiversify {
			failing = append(failing, row.Copies)
		}
	}
	meaning := written("VaR is subadditive here: it is %v for the copies together, and their separate VaRs add up to %v.",
		s.VaR, s.Undiversified.VaR)
	var counts []string
	for _, span := range prose.Spans(failing) {
		text := strconv.Itoa(span[0])
		if span[1] > span[0] {
			text += " to " + strconv.Itoa(span[1])
		}
		counts = append(counts, text)
	}
	if counts != nil {
		meaning += " It is not subadditive for " + prose.Listed(counts, mostWritten) + " copies."
	}
	return meaning
}
