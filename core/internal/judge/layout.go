package judge

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/prose"
)

// FailedCheck is a sign that a table of forecasts was laid out wrongly, so that its verdict can't be trusted.
type FailedCheck struct {
	Kind  string
	Model string // empty if the check is about the returns
	Text  string
}

const (
	// A correlation must be this many standard errors above zero, which chance gives about 3 times in a million.
	leastStandardErrors = 4.5
	// In a very long sample, a weaker link than this can be significant and still honest.
	leastLookAhead = 0.1
	// A slow model is surprised for many days in a row, which links it to earlier and later rows alike.
	// So the link to a later row must lead that to the earlier ones by this many standard errors.
	leastLead = 1.5
	// Forecasts that were moved up by as many as this number of rows are found.
	mostRowsMoved = 3
	// Returns over h rows, given in every row, have an autocorrelation of 1 − 1/h, which is 0.5 or more.
	leastOverlap = 0.35
)

// checkLayout looks for the two mistakes that make every test meaningless.
func checkLayout(returns []float64, models []ModelResult) (failed []FailedCheck) {
	if text := overlap(returns); text != "" {
		failed = append(failed, FailedCheck{Kind: checkkind.OverlappingReturns, Text: text})
	}
	for _, m := range models {
		if text := lookAhead(m.Name, returns, m.VaR); text != "" {
			failed = append(failed, FailedCheck{checkkind.LookAhead, m.Name, text})
		}
		letGarbageGo()
	}
	return failed
}

// overlap describes returns that share most of their period with the row before, or gives "".
func overlap(returns []float64) string {
	scores := normalScores(returns)
	link := linkBetween(scores[:len(scores)-1], scores[1:])
	if !link.above(leastOverlap) {
		return ""
	}
	return fmt.Sprintf("The returns seem to overlap: each has a correlation of %.2f with the one before it. "+
		"This happens when, for example, a 10-day return is given for every day. One large loss then counts as several violations, "+
		"and even a correct model fails the tests. Keep only returns that do not overlap, such as every tenth row of 10-day returns.",
		link.correlation)
}

// lookAhead describes a VaR that moves with returns that it can't have known, or gives "".
//
// An honest VaR changes after a surprise, which is a return that is large for its own VaR. Surprises can't
// be foreseen, so the change in log VaR is linked to the surprise in the row before, and not to that in its own row.
// Some models answer to a return's size and others to losses alone, so both are tried.
func lookAhead(name string, returns, vars []float64) string {
	var changes, sizes, losses []float64
	for t := 1; t < len(vars); t++ {
		change, loss := math.Log(vars[t]/vars[t-1]), returns[t]/vars[t]
		if vars[t] < 0 && vec.Finite(change, loss) {
			changes, sizes, losses = append(changes, change), append(sizes, math.Abs(loss)), append(losses, loss)
		}
	}
	n := len(changes)
	if n <= mostRowsMoved {
		return ""
	}
	changes = normalScores(changes)
	var strongest link
	honest, moved := 0.0, 0
	for _, surprises := range [][]float64{normalScores(sizes), normalScores(losses)} {
		for rows := 1; rows <= mostRowsMoved; rows++ {
			honest = max(honest, linkBetween(changes[rows:], surprises[:n-rows]).correlation)
			early := linkBetween(changes[:n-rows+1], surprises[rows-1:])
			if early.correlation > strongest.correlation {
				strongest, moved = early, rows
			}
		}
	}
	if !strongest.above(max(leastLookAhead, honest+leastLead/math.Sqrt(float64(n)))) {
		return ""
	}
	seen := "in the same row"
	if moved > 1 {
		seen = prose.Counted(moved-1, "row") + " later"
	}
	return fmt.Sprintf("%s seems to look ahead: its VaR changes with the return %s (correlation %.2f), "+
		"more than with the returns just before (%.2f). A forecast may use earlier returns only, so this result cannot be trusted. "+
		"Move the forecasts %s later, and judge them again.",
		name, seen, strongest.correlation, honest, prose.Counted(moved, "row"))
}

// link is a correlation with the size of its sample.
type link struct {
	correlation float64
	pairs       int
}

// linkBetween gives no correlation if either side is constant.
func linkBetween(x, y []float64) link {
	correlation := stat.Correlation(x, y, nil)
	if !vec.Finite(correlation) {
		return link{}
	}
	return link{correlation, len(x)}
}

// above reports whether the correlation passes a limit, and is too large for chance.
func (l link) above(limit float64) bool {
	return l.correlation > limit && l.correlation*math.Sqrt(float64(l.pairs)) > leastStandardErrors
}

// normalScores puts the normal quantile of its rank in the place of each value, so that one crash can't make a correlation.
func normalScores(values []float64) []float64 {
	scores := score.Ranks(values)
	for i, rank := range scores {
		scores[i] = distuv.UnitNormal.Quantile(rank / float64(len(values)+1))
	}
	return scores
}
