package wq

import (
	"math"
	"slices"
	"sync"

	"tailweight/core/internal/numeric/vec"
)

// start is a point from which Beta's search may start.
type start struct {
	logA, logB float64
	weights    []float64
	sharpest   bool // a peak at the bound, whose sum cannot fall
}

const (
	// outerStep is the gap in ln b between starts on the outer branch, over which the
	// weights change little.
	outerStep = 0.5
	// bisections place a start to a thousandth of its range. The descent does the rest.
	bisections = 10
	// mostTraced bounds the memory of kept branches, well above what one study needs.
	mostTraced = 64
)

// gapLogRatios are the values of ln(w_{i+1}/w_i) tried for a peak between two levels.
// They pass the weight from one to the other in about even shares.
var gapLogRatios = []float64{-20, -4, -1.8, -0.6, 0.6, 1.8, 4, 20}

// traced keeps branches for all Fitters. They depend on no data, and tracing them costs
// more than a fit.
var traced struct {
	sync.Mutex
	branches map[[2]int][][]start // by the number of levels and log₂ of the weights' sum
}

// knownBranches gives the branches on which the weights sum to 2^power.
func (c *betaCurve) knownBranches(power int) [][]start {
	traced.Lock()
	defer traced.Unlock()
	key := [...]int{len(c.logs), power}
	if traced.branches[key] == nil {
		if traced.branches == nil || len(traced.branches) == mostTraced {
			traced.branches = map[[2]int][][]start{}
		}
		traced.branches[key] = c.branches(math.Ldexp(1, power))
	}
	return traced.branches[key]
}

// branches traces the curves of (a, b) on which the weights sum to total. The
// density integrates to one, so a smooth one would sum to about m+1. A smaller sum
// needs the mass to shortBy the levels: beyond the ends, or in one of the gaps.
func (c *betaCurve) branches(total float64) [][]start {
	branches := [][]start{c.outerBranch(total)}
	for i := range len(c.logs) - 1 {
		branches = append(branches, c.gapBranch(i, total))
	}
	return branches
}

// outerBranch runs from all weight on the lowest level, through a U, to all on the highest.
func (c *betaCurve) outerBranch(total float64) []start {
	m := float64(len(c.logs))
	var half []start
	for logB := float64(maxLogShape); logB > -maxLogShape; logB -= outerStep {
		b := vec.Exp(logB)
		// The sum rises with a until the mean reaches the lowest level.
		logA := bisect(-maxLogShape, math.Log(max(b/m, 1)), func(logA float64) bool { return c.set(vec.Exp(logA), b) < total })
		if logA > logB {
			break
		}
		half = append(half, c.start(logA, logB))
	}
	branch := slices.Clone(half)
	for _, s := range slices.Backward(half) {
		branch = append(branch, c.start(s.logB, s.logA))
	}
	return branch
}

// gapBranch passes the weight from level i to level i+1. Their ratio fixes a line
// in (a, b), along which the peak sharpens and the sum falls.
func (c *betaCurve) gapBranch(i int, total float64) []start {
	last := len(c.logs) - 1
	perA, perB := c.logs[i+1]-c.logs[i], c.logs[last-i]-c.logs[last-i-1]
	most := vec.Exp(maxLogShape) - 1
	var branch []start
	for _, logRatio := range gapLogRatios {
		// The line is (a−1)·perA − (b−1)·perB = logRatio, with a and b from 1 up.
		fromA, fromB := max(logRatio, 0), max(-logRatio, 0)
		end := min(most*perA-fromA, most*perB-fromB)
		if end <= 0 {
			continue
		}
		at := func(root float64) (a, b float64) {
			return 1 + (fromA+root*root)/perA, 1 + (fromB+root*root)/perB
		}
		root := bisect(0, math.Sqrt(end), func(root float64) bool { return c.set(at(root)) > total })
		a, b := at(root)
		s := c.start(math.Log(a), math.Log(b))
		s.sharpest = root == math.Sqrt(end)
		branch = append(branch, s)
	}
	return branch
}

func (c *betaCurve) start(logA, logB float64) start {
	c.set(vec.Exp(logA), vec.Exp(logB))
	return start{logA: logA, logB: logB, weights: slices.Clone(c.weights)}
}

// bisect gives roughly the point of [low, high] where tooLow stops holding.
func bisect(low, high float64, tooLow func(float64) bool) float64 {
	if tooLow(high) {
		return high
	}
	for range bisections {
		if middle := (low + high) / 2; tooLow(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}
