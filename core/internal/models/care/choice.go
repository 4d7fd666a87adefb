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
	// farCount is how many standard deviations of a count make it far from the target.
	// It must cover what the other persistences do to a count, or the work is done twice.
	farCount = 2.5
)

// span is a range of levels, with both its ends.
type span struct{ lowest, highest int }

func (f *Fitter) target() float64 { return f.alpha * float64(len(f.problem.days)) }

// likelyLevels gives the least span outside which, and at whose ends, every count at the
// pilots is far from the target.
func (f *Fitter) likelyLevels() span {
	target, s := f.target(), span{0, levels - 1}
	isFar := func(level int, direction float64) bool {
		return !slices.ContainsFunc(f.pilots, func(i int) bool {
			return direction*(float64(f.profiles[level][i].violations)-target) < farCount*math.Sqrt(target)
		})
	}
	for s.highest > s.lowest && isFar(s.highest, 1) && isFar(s.highest-1, 1) {
		s.highest--
	}
	for s.lowest < s.highest && isFar(s.lowest, -1) && isFar(s.lowest+1, -1) {
		s.lowest++
	}
	return s
}

// rulesOutTheRest reports whether the span's ends are further than the distance from the
// target at every persistence, with slack, so that the levels beyond them are too.
func (f *Fitter) rulesOutTheRest(s span, distance float64) bool {
	_, high := countRange(f.profiles[s.lowest])
	low, _ := countRange(f.profiles[s.highest])
	return (s.lowest == 0 || high < f.target()-distance) && (s.highest == levels-1 || low > f.target()+distance)
}

// choose gives the level whose best fit comes nearest to α·n violations, and how near,
// with ties settled by the quantile loss. Counts need not rise with τ, so every
// level of the span is considered, but one is refined only if its count could still win.
func (f *Fitter) choose(s span) (chosen int, best trial, bestDistance float64) {
	target := f.target()
	var order []int
	var leastDistance [levels]float64
	for level := s.lowest; level <= s.highest; level++ {
		low, high := refinedCountRange(f.profiles[level])
		order, leastDistance[level] = append(order, level), max(low-target, target-high)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(leastDistance[a], leastDistance[b]) })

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
	return chosen, best, bestDistance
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

// countRange gives the trials' violation counts, with slack for days that cross in between.
func countRange(trials []trial) (low, high float64) {
	fewest, most := math.MaxInt, 0
	for _, t := range trials {
		fewest, most = min(fewest, t.violations), max(most, t.violations)
	}
	slack := 1 + math.Sqrt(float64(most))/crossingDivisor
	return float64(fewest) - slack, float64(most) + slack
}

// refinedCountRange gives the counts that refining a profile could lead to: those on the
// grid around each local minimum.
func refinedCountRange(profile []trial) (low, high float64) {
	var around []trial
	for _, i := range localMinima(profile) {
		around = append(around, profile[max(i-1, 0):min(i+2, len(profile))]...)
	}
	return countRange(around)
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
