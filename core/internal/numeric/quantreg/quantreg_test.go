package quantreg

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// table holds every row.
type table struct {
	rows []Row
	ys   []float64
}

func (m table) Gather(rows []ActiveRow) {
	for i := range rows {
		rows[i].Row = m.rows[rows[i].Index]
	}
}

func (m table) Under(dst []Entry, coef Vec, limit float64) []Entry {
	dst = dst[:0]
	for t, row := range m.rows {
		if residual := m.ys[t] - row.X.Dot(coef); residual < limit {
			dst = append(dst, Entry{residual, t})
		}
	}
	return dst
}

func rowsOf(p *Problem) []Row { return p.Regressors.(table).rows }

func problem(rows []Row, ys []float64) *Problem {
	p := &Problem{Regressors: table{rows, ys}, Y: ys}
	for t, row := range rows {
		p.SumRow = Row{p.SumRow.X.plus(row.X), p.SumRow.DX.plus(row.DX)}
		p.SumY += ys[t]
	}
	return p
}

// randomProblem draws a problem of the given rank; coarse ones are full of ties and zeros.
func randomProblem(random *rand.Rand, n, rank int, coarse bool) *Problem {
	draw := func() float64 {
		if coarse {
			return math.Trunc(1.3 * random.NormFloat64())
		}
		return random.NormFloat64()
	}
	rows, ys := make([]Row, n), make([]float64, n)
	for t := range rows {
		x := Vec{1, math.Abs(draw()), math.Abs(draw())}
		switch rank {
		case 1:
			x.B, x.C = 0.3, 0
		case 2:
			x.C = 0.1 + 0.7*x.B
		}
		rows[t], ys[t] = Row{x, Vec{draw(), draw(), draw()}}, draw()
	}
	return problem(rows, ys)
}

func plainLoss(p *Problem, level, offset float64, coef Vec) (loss float64) {
	for t, row := range rowsOf(p) {
		e := p.Y[t] - offset - row.X.Dot(coef)
		loss += max(level*e, (level-1)*e)
	}
	return loss
}

// bestVertex tries the fit through every set of rows, with the first regressors
// up to each count. One of them is optimal.
func bestVertex(p *Problem, level, offset float64, chosen []int, from int) float64 {
	best := math.Inf(1)
	if k := len(chosen); k > 0 {
		x, y := mat.NewDense(k, k, nil), mat.NewVecDense(k, nil)
		for i, t := range chosen {
			row := rowsOf(p)[t].X
			x.SetRow(i, []float64{row.A, row.B, row.C}[:k])
			y.SetVec(i, p.Y[t]-offset)
		}
		var coef [3]float64
		if math.Abs(mat.Det(x)) > 1e-9 && mat.NewVecDense(k, coef[:k]).SolveVec(x, y) == nil {
			best = plainLoss(p, level, offset, Vec{coef[0], coef[1], coef[2]})
		}
	}
	for t := from; t < len(p.Y) && len(chosen) < 3; t++ {
		best = min(best, bestVertex(p, level, offset, append(chosen, t), t+1))
	}
	return best
}

func mustSolve(t *testing.T, s *Solver, p *Problem, start Basis) Solution {
	t.Helper()
	found, err := s.Solve(p, start)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestAgreesWithVertexEnumeration(t *testing.T) {
	const n = 26
	random := rand.New(rand.NewPCG(1, 0))
	for _, level := range []float64{0.01, 2.0 / n, 0.25, 0.5, 0.9} {
		// One solver meets unrelated problems, so its active rows and start are arbitrary.
		s := NewSolver(level, new(Scratch))
		s.Reset(n, 0)
		var last Solution
		for trial := range 48 {
			p, offset := randomProblem(random, n, 1+trial%3, trial%4 != 0), float64(trial%5-3)
			s.Slide(random.IntN(n), n, offset)
			want := bestVertex(p, level, offset, nil, 0)
			bound, err := s.Bound(p, last.Basis)
			if err != nil || bound.Loss > want+1e-9 {
				t.Fatalf("level %v, trial %d: bound %v (%v) on %v", level, trial, bound.Loss, err, want)
			}
			last = mustSolve(t, s, p, last.Basis)
			if got := plainLoss(p, level, offset, last.Coef); math.Abs(got-want) > 1e-9 || math.Abs(last.Loss-want) > 1e-9 {
				t.Fatalf("level %v, trial %d: loss %v, reported as %v, want %v", level, trial, got, last.Loss, want)
			}
		}
	}
}

func TestSlopeIsTheDerivative(t *testing.T) {
	const n, step = 500, 1e-7
	random := rand.New(rand.NewPCG(2, 0))
	for range 20 {
		p, s := randomProblem(random, n, 3, false), NewSolver(0.05, new(Scratch))
		s.Reset(n, -1)
		found := mustSolve(t, s, p, Basis{})
		moved := slices.Clone(rowsOf(p))
		for i, row := range moved {
			moved[i].X = row.X.plus(row.DX.times(step))
		}
		want := (mustSolve(t, s, problem(moved, p.Y), found.Basis).Loss - found.Loss) / step
		if math.Abs(found.Slope-want) > 1e-4 {
			t.Errorf("slope %v, want %v", found.Slope, want)
		}
	}
}

func TestLowestAreThoseOfASort(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	sortedKeys := func(q queue) (keys []float64) {
		for _, e := range q {
			keys = append(keys, e.Key)
		}
		slices.Sort(keys)
		return keys
	}
	for range 300 {
		q, k := make(queue, 1+random.IntN(40)), 1+random.IntN(45)
		for i := range q {
			q[i].Key = float64(random.IntN(20))
		}
		if want := sortedKeys(q)[:min(k, len(q))]; !slices.Equal(sortedKeys(q.lowest(k)), want) {
			t.Fatalf("the lowest %d are not %v", k, want)
		}
	}
}

func TestQueueSorts(t *testing.T) {
	var q queue
	for i, key := range rand.New(rand.NewPCG(4, 0)).Perm(50) {
		q = append(q, Entry{float64(key), i})
	}
	for removed := range 50 {
		var next Entry
		if next, q = q.pop(removed); next.Key != float64(removed) {
			t.Fatalf("entry %d has key %v", removed, next.Key)
		}
	}
}
