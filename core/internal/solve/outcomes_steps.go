package solve

import (
	"fmt"
	"strconv"
	"strings"

	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
)

func (g Gamble) explain(s *Solution, one, all []Outcome) {
	w := working.NewSheet("step")
	w.Size = max(-all[0].Gain, all[len(all)-1].Gain)
	w.Write("let α n", g.Alpha, float64(g.Copies))
	if g.Copies == 1 {
		g.explainTail(w, "", one)
		s.Meaning = "Choose two or more copies to see whether VaR is subadditive here."
	} else {
		w.Under("VaR₁", "ES₁", func(w *working.Sheet) { g.explainTail(w, " of one copy", one) })
		g.explainSums(w, one, all)
		g.explainTail(w, fmt.Sprintf(" of %d copies", g.Copies), all)
		w.Write(`# Check subadditivity
			A risk measure is subadditive if the loss for the n copies together is no larger than the sum of their separate losses.
			recall VaR ES
			VaR separately = n × VaR₁
			ES separately = n × ES₁`)
		s.Meaning = diversification(s)
	}
	s.show(w)
	g.remarkOnTie(s, all)
	if one[0].Gain >= 0 && len(one) > 1 {
		s.note("No outcome is a loss. If these numbers are losses, give them with a minus sign.")
	}
}

// remarkOnTie gives the other answer where the probabilities reach α exactly, as any VaR between two outcomes then fits its definition.
func (g Gamble) remarkOnTie(s *Solution, worstFirst []Outcome) {
	count, reached := len(inTail(worstFirst, g.Alpha)), 0.0
	for _, outcome := range worstFirst[:count] {
		reached += outcome.Chance
	}
	if count < len(worstFirst) && reached-g.Alpha < tieRounding*g.Alpha {
		s.note(figures("The probabilities reach exactly %v%% at the outcome %v. "+
			"Books that take the other side of such a tie give a VaR of %v. ES is the same.", 100*g.Alpha, s.VaR, worstFirst[count].Gain))
	}
}

func (g Gamble) explainTail(w *working.Sheet, whose string, worstFirst []Outcome) {
	count := len(inTail(worstFirst, g.Alpha))
	// Of a long tail, the outcomes next to VaR are the ones that matter.
	skipped := max(0, count-mostWritten)
	w.Write(`# VaR` + whose + `
		Add up the probabilities, starting from the worst outcome. VaR is the first outcome at which the sum reaches α.
		recall α
		table The worst outcomes|Rank|Outcome xᵢ|Probability pᵢ|Sum so far`)
	var reached, before, skippedSum float64
	var terms []string
	for i, outcome := range worstFirst[:count] {
		before, reached = reached, reached+outcome.Chance
		if i < skipped {
			skippedSum += outcome.Chance * outcome.Gain
			continue
		}
		w.Row(prose.Grouped(i+1), outcome.Gain, outcome.Chance, reached)
		terms = append(terms, working.At("pᵢ × xᵢ", i-skipped+1))
	}
	w.Mark()
	w.Write(`VaR = xᵢ
		# ES` + whose + `
		ES is the average of the worst share α of the outcomes. Those that are worse than VaR have their own probabilities.`)
	terms[len(terms)-1] = "α × VaR"
	if count > 1 {
		w.Write("Those add up to P, and VaR has the rest.\ngiven P", before)
		terms[len(terms)-1] = "(α − P) × VaR"
	}
	if skipped > 0 {
		w.Write("S is the sum of p × x over the outcomes that the table leaves out.\ngiven S", skippedSum)
		terms = append([]string{"S"}, terms...)
	}
	risk := Tail(worstFirst, g.Alpha)
	w.Write("ES = ("+strings.Join(terms, " + ")+") ÷ α\ncheck VaR ES", risk.VaR, risk.ES)
}

func (g Gamble) explainSums(w *working.Sheet, one, all []Outcome) {
	w.Write(fmt.Sprintf(`# Add %d independent copies
		For every combination, add the outcomes and multiply their probabilities. Combinations with the same sum count as one outcome.
		This gives %s.`, g.Copies, prose.Counted(len(all), "outcome")))
	if g.Copies > 2 {
		w.Write(`The least sum has every copy at its worst outcome, and the largest at its best.
			recall n
			given worst best
			The least sum = n × worst
			The largest sum = n × best`, one[0].Gain, one[len(one)-1].Gain)
		return
	}
	pairs := len(one) * (len(one) + 1) / 2
	w.Say("The outcomes x and y have the probabilities p and q. Two that differ can come in either order, so their probability is doubled.")
	if pairs > mostWritten {
		w.Say(fmt.Sprintf("The first %d combinations are shown.", mostWritten))
	}
	for pair := range min(pairs, mostWritten) {
		i, j := pairAt(pair, len(one))
		chance := "p × q"
		if i != j {
			chance = "2 × " + chance
		}
		w.Write("let x y p q\nSum = x + y\nIts probability = "+chance, one[i].Gain, one[j].Gain, one[i].Chance, one[j].Chance)
	}
}

func diversification(s *Solution) string {
	if s.FailsToDiversify {
		return figures("VaR is not subadditive here: it is %v for the copies together, but their separate VaRs add up to %v. "+
			"ES is always subadditive: it is %v together, and %v separately.", s.VaR, s.Undiversified.VaR, s.ES, s.Undiversified.ES)
	}
	var failing []int
	for _, row := range s.ByCopies {
		if row.FailsToDiversify {
			failing = append(failing, row.Copies)
		}
	}
	meaning := figures("VaR is subadditive here: it is %v for the copies together, and their separate VaRs add up to %v.",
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
