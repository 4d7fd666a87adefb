package judge

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/internal/prose"
)

// comparison is how the models stand against each other.
type comparison struct {
	size, kept int // kept in the confidence set by either statistic; 0 if there is no set
	best       ModelResult
	loss, set  string
}

func newComparison(models []ModelResult, loss string, confidence float64) comparison {
	return comparison{
		size: len(models), kept: len(named(models, inSet)),
		best: slices.MinFunc(models, func(a, b ModelResult) int { return cmp.Compare(a.Rank(), b.Rank()) }),
		loss: loss + " loss", set: "the " + prose.Percent(confidence) + " model confidence set",
	}
}

func inSet(m ModelResult) bool { return m.MCS.InR || m.MCS.InSQ }

// Rank is the model's place by joint loss, or by quantile loss if it has none.
func (m ModelResult) Rank() float64 { return *cmp.Or(m.JointRank, &m.QuantileRank) }

// ranking names a winner only if both statistics leave that model alone in the set.
func (f comparison) ranking() string {
	switch {
	case f.size == 1:
		return ""
	case f.best.Finding.LooksAhead:
		return fmt.Sprintf("No winner can be named. %s has the lowest %s, but it seems to look ahead.", f.best.Name, f.loss)
	case f.kept == 0:
		return "No winner can be named. " + f.best.MCS.Why
	case f.kept == 1:
		return fmt.Sprintf("%s did best: it has the lowest %s, and is the only model left in %s.", f.best.Name, f.loss, f.set)
	}
	kept := fmt.Sprintf("%d of the %d models stay", f.kept, f.size)
	if f.kept == f.size {
		kept = "every model stays"
	}
	return fmt.Sprintf("%s has the lowest %s, but that could be due to chance: %s in %s.", f.best.Name, f.loss, kept, f.set)
}

func (f comparison) standing(m ModelResult) string {
	if f.size == 1 || f.kept == 0 {
		return ""
	}
	place := fmt.Sprintf("By %s it ranks %g of %d", f.loss, m.Rank(), f.size)
	switch {
	case m.Finding.LooksAhead:
		return place + ", but that means nothing if it looks ahead."
	case f.best.Finding.LooksAhead:
		return place + ", but the first model seems to look ahead, so the comparison is not fair."
	case !inSet(m):
		return place + ", and it is not in the model confidence set."
	case f.kept == 1:
		return place + ", and it is the only model in the model confidence set."
	case m.Rank() == f.best.Rank():
		return place + ", but that could be due to chance."
	}
	return place + ", and it is not significantly worse than the best."
}
