// Package quantreg solves linear quantile regressions on up to three regressors
// exactly, and is built for long runs of similar problems in a thin tail:
//
//	minimise Σ ρ(y_t − x_t·β),  ρ(e) = e·(level − 1[e < 0]).
//
// Only rows near the tail can lie below the fit, so the simplex method sees just
// those active rows. The others are taken to lie above it, where their loss is
// linear and follows from the column sums. That gives a lower bound on the loss,
// and the loss itself once a pass over all rows finds none of them below.
// Regressors are asked for only as they are needed, so most are never computed.
package quantreg

import (
	"errors"
	"math"
	"slices"
)

// ErrStalled reports that rounding kept the simplex method from an optimum.
var ErrStalled = errors.New("the quantile regression did not converge")

// Vec is a row of regressors or their coefficients. Unlike an array, a struct
// is kept in registers.
type Vec struct{ A, B, C float64 }

// Dot gives the inner product.
func (v Vec) Dot(w Vec) float64 { return v.A*w.A + v.B*w.B + v.C*w.C }

func (v Vec) times(k float64) Vec { return Vec{k * v.A, k * v.B, k * v.C} }

func (v Vec) plus(w Vec) Vec { return Vec{v.A + w.A, v.B + w.B, v.C + w.C} }

func (v Vec) minus(w Vec) Vec { return Vec{v.A - w.A, v.B - w.B, v.C - w.C} }

func (v Vec) norm() float64 { return math.Abs(v.A) + math.Abs(v.B) + math.Abs(v.C) }

// Row is one observation's regressors, and their derivative in a parameter on
// which they depend.
type Row struct{ X, DX Vec }

// ActiveRow is a row that the simplex method sees.
type ActiveRow struct {
	Index int
	Row

	jitter   float64 // added to its response while pivoting
	residual float64 // before the latest step
	rate     float64 // how fast the fit rose here along that step's edge
	side     float64 // +1 above the fit, −1 below it, 0 in the basis
}

// Regressors are not negative and of like size, and may be zero or collinear.
type Regressors interface {
	// Gather sets the Row at each Index.
	Gather(rows []ActiveRow)
	// Under lists, in order, the rows whose y − x·coef is under the limit, with that
	// as their Key. It uses dst, which has room for all.
	Under(dst []Entry, coef Vec, limit float64) []Entry
}

// Problem is the data of a regression. The responses are of order 1.
type Problem struct {
	Regressors
	Y      []float64
	SumRow Row
	SumY   float64
}

// Basis lists the rows that a fit passes through, counted from 1. Zero is an
// empty place, so the zero Basis is a cold start. Any Basis is a valid start.
type Basis [3]int

// Slide gives the basis after the first k rows have been dropped.
func (b Basis) Slide(k int) Basis {
	return Basis{max(0, b[0]-k), max(0, b[1]-k), max(0, b[2]-k)}
}

// Same reports whether two bases hold the same rows.
func (b Basis) Same(other Basis) bool {
	slices.Sort(b[:])
	slices.Sort(other[:])
	return b == other
}

// Solution is an optimal fit.
type Solution struct {
	Coef  Vec
	Basis Basis
	Loss  float64
	Slope float64 // the derivative of Loss as the regressors move along DX
}

// Solver solves regressions at one level, and remembers which rows are active.
type Solver struct {
	level  float64
	offset float64
	active []ActiveRow
	place  []int32 // each row's place in active, counted from 1, or 0
	*Scratch
	vertex
}

// Scratch is working memory, which Solvers that take turns may share.
type Scratch struct {
	queue, spare queue
}

// NewSolver gives a Solver for a level in (0, 1). Call Reset before solving.
func NewSolver(level float64, scratch *Scratch) *Solver {
	return &Solver{level: level, Scratch: scratch}
}

// Reset prepares for problems of n rows whose responses are Y − offset.
func (s *Solver) Reset(n int, offset float64) {
	s.offset, s.active, s.place = offset, s.active[:0], make([]int32, n)
}

// Slide prepares for problems that have lost their first k rows and gained enough
// at the end to make n, and whose responses are Y − offset.
func (s *Solver) Slide(k, n int, offset float64) {
	before := s.active
	s.offset, s.active = offset, s.active[:0]
	s.place = slices.Grow(s.place[:0], n)[:n]
	clear(s.place)
	for i := range before {
		if t := before[i].Index - k; t >= 0 {
			s.activate(t)
		}
	}
}

// Bound solves the regression on the active rows. Its Loss is at most Solve's.
func (s *Solver) Bound(p *Problem, start Basis) (Solution, error) {
	if n := len(p.Y); len(s.queue) != n {
		*s.Scratch = Scratch{make(queue, n), make(queue, n)}
	}
	if len(s.active) == 0 {
		s.admitBelow(p, Vec{})
	}
	if err := s.optimise(p, start); err != nil {
		return Solution{}, err
	}
	return s.solution(p), nil
}

// Complete turns what Bound has just found into the exact solution.
func (s *Solver) Complete(p *Problem, found Solution) (_ Solution, err error) {
	for err == nil && s.admitBelow(p, found.Coef) {
		found, err = s.Bound(p, found.Basis)
	}
	return found, err
}

// Solve solves the regression exactly.
func (s *Solver) Solve(p *Problem, start Basis) (Solution, error) {
	found, err := s.Bound(p, start)
	if err != nil {
		return found, err
	}
	return s.Complete(p, found)
}
