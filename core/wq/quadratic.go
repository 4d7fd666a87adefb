package wq

import (
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// valleyTolerance is the promised fall at which a descent has reached its valley's floor.
const valleyTolerance = 2e-3

// quadratic approximates the score's excess over its value at a centre, as a
// function of ln a and ln b with the intercept at its best. Evaluating it costs
// nothing per day, so it can be searched widely.
type quadratic struct {
	curve    *betaCurve
	centre   []float64 // the intercept, then the weights
	full     []float64 // the Hessian in all of those
	hessian  []float64 // in the weights, with the intercept following them
	linear   []float64 // the gradient where all weights are zero
	constant float64   // the excess there

	gradient, product []float64
}

// expand builds the model around x, and gives the score there.
func (q *quadratic) expand(s *score, x []float64) (value float64) {
	size, m := len(x), len(x)-1
	q.centre = x
	q.full, q.hessian = vec.Resize(q.full, size*size), vec.Resize(q.hessian, m*m)
	q.linear, q.gradient, q.product = vec.Resize(q.linear, m), vec.Resize(q.gradient, size), vec.Resize(q.product, m)
	value = s.Value(x)
	s.gradient(q.gradient)
	s.evaluated = s.evaluated[:0]
	// Leaving out the few days on which the score is concave keeps the model convex.
	for t, curve := range s.curve {
		if curve < 0 {
			s.curve[t] = 0
		}
	}
	s.hessian(q.full, s.columns, nil)
	for i := range m {
		row := q.full[(i+1)*size:]
		for j := range m {
			q.hessian[i*m+j] = row[j+1] - row[0]*q.full[j+1]/q.full[0]
		}
	}
	q.constant = q.form(x[1:], x[1:])/2 - vec.Dot(x[1:], q.gradient[1:])
	for i := range m {
		q.linear[i] = q.gradient[i+1] - q.product[i]
	}
	return value
}

// form gives uᵀ·H·v and leaves H·v in product.
func (q *quadratic) form(u, v []float64) float64 {
	product := q.product
	clear(product)
	for i, weight := range v {
		if weight != 0 {
			for j, entry := range q.hessian[i*len(v):][:len(product)] {
				product[j] += weight * entry
			}
		}
	}
	return vec.Dot(u, q.product)
}

// intercept gives the best intercept for the weights.
func (q *quadratic) intercept(weights []float64) float64 {
	intercept := q.centre[0]
	for i, weight := range weights {
		intercept -= (weight - q.centre[i+1]) * q.full[i+1] / q.full[0]
	}
	return intercept
}

// rescaled gives the excess of a start's weights at their best multiple. Along a
// branch, a small move in (a, b) changes the sum and hardly the shape.
func (q *quadratic) rescaled(s start) float64 {
	slope, curvature := vec.Dot(s.weights, q.linear), q.form(s.weights, s.weights)
	multiple := 0.0
	if s.sharpest {
		multiple = 1
	}
	if curvature > 0 && -slope > multiple*curvature {
		multiple = -slope / curvature
	}
	return q.constant + multiple*(slope+multiple*curvature/2)
}

// descend gives the minimum that a start leads to. It takes straight steps down to
// the valley's floor, since a corrected one from higher up could leave the basin.
func (q *quadratic) descend(solver *newton.Solver, s start) point {
	p := point{at: [2]float64{s.logA, s.logB}}
	solver.Minimize(struct{ newton.Problem }{q}, p.at[:], shapeBox, valleyTolerance)
	p.excess, _ = solver.Minimize(q, p.at[:], shapeBox, tolerance)
	return p
}

func (q *quadratic) Value(x []float64) float64 {
	q.curve.set(vec.Exp(x[0]), vec.Exp(x[1]))
	weights := q.curve.weights
	return q.constant + vec.Dot(weights, q.linear) + q.form(weights, weights)/2
}

func (q *quadratic) Derivatives(_, gradient, hessian []float64) {
	c, inWeights := q.curve, q.gradient[1:]
	for i, linear := range q.linear {
		inWeights[i] = linear + q.product[i]
	}
	aa, ab, bb := c.differentiate(inWeights)
	gradient[0], gradient[1] = vec.Dot(inWeights, c.byA), vec.Dot(inWeights, c.byB)
	hessian[0] = aa + q.form(c.byA, c.byA)
	hessian[2] = ab + vec.Dot(c.byB, q.product)
	hessian[3] = bb + q.form(c.byB, c.byB)
}

func (q *quadratic) Correct(x, trial []float64) { q.curve.correctStep(x, trial) }
