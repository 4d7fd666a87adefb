package care

import (
	"cmp"
	"math"
	"slices"
)

const (
	// sameDistance makes a tie of two counts either side of an α·n that is meant to end in one half.
	sameDistance = 1e-9
	// Between two persistences of the grid, days cross the fit like a random walk. The
	// count may leave its range there by one, and by its square root over crossingDivisor.
	crossingDivisor = 3
)

// choose gives the level whose best fit comes nearest to α·n violations, with
// ties settled by the quantile loss. Counts need not rise with τ, so every
// level is considered, but one is refined only if its count could still win.
func (f *Fitter) choose() (chosen int, best trial) {
	target := f.alpha * float64(len(f.problem.days))
	var order [levels]int
	var leastDistance [levels]float64
	for level := range order {
		low, high := countRange(f.profiles[level])
		order[level], leastDistance[level] = level, max(low-target, target-high)
	}
	slices.SortStableFunc(order[:], func(a, b int) int { return cmp.Compare(leastDistance[a], leastDistance[b]) })

	bestDistance, bestLoss := math.Inf(1), math.Inf(1)
	for _, level := range order {
		if leastDistance[level] > bestDistance+sameDistance {
			break
		}
		found := f.refine(level)
		violations, loss := f.problem.violationsAndLoss(found.recursion, f.alpha)
		distance := math.Abs(float64(violations) - target)
		if distance < bestDistance-sameDistance || distance < bestDistance+sameDistance && loss < bestLoss {
			chosen, best, bestDistance, bestLoss = level, found, distance, loss
		}
	}
	return chosen, best
}

// localMinima lists the local minima of a profile that could hide its least loss: those
// that come within their rise to a neighbour of the best. A parabola dips by at
// most an eighth of that rise.
func localMinima(profile []trial) (minima []int) {
	least := slices.MinFunc(profile, func(a, b trial) int { return cmp.Compare(a.loss, b.loss) }).loss
	for i := range profile {
		before, here, after := profile[max(i-1, 0)].loss, profile[i].loss, profile[min(i+1, len(profile)-1)].loss
		if (i == 0 || here < before) && here <= after && here-(max(before, after)-here) <= least {
			minima = append(minima, i)
		}
	}
	return minima
}

// countRange gives the violation counts that refining a profile could lead to:
// those on the grid around each local minimum, with slack for days that cross in between.
func countRange(profile []trial) (low, high float64) {
	fewest, most := math.MaxInt, 0
	for _, i := range localMinima(profile) {
		for _, t := range profile[max(i-1, 0):min(i+2, len(profile))] {
			fewest, most = min(fewest, t.violations), max(most, t.violations)
		}
	}
	slack := 1 + math.Sqrt(float64(most))/crossingDivisor
	return float64(fewest) - slack, float64(most) + slack
}

// refine gives a level's best fit over all persistences.
func (f *Fitter) refine(level int) trial {
	best := trial{loss: math.Inf(1)}
	f.problem.tau = f.tau(level)
	starts, last := localMinima(f.profiles[level]), len(f.grid)-1
	// A minimum on a bound can hide another just inside it.
	if last > 0 && slices.Contains(starts, 0) {
		starts = append(starts, 1)
	}
	if last > 0 && slices.Contains(starts, last) {
		starts = append(starts, last-1)
	}
	for _, i := range starts {
		t := f.profiles[level][i]
		half, _ := f.solver.Minimize(&f.problem, t.recursion[:], f.box, tolerance*math.Abs(t.loss))
		if t.loss = 2 * half; t.loss < best.loss {
			best = t
		}
	}
	return best
}
