package wq

import (
	"math"

	"tailweight/core/internal/vec"
)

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

// expand builds the model around x.
func (q *quadratic) expand(s *score, x []float64) {
	size, m := len(x), len(x)-1
	q.centre = x
	q.full, q.hessian = vec.Resize(q.full, size*size), vec.Resize(q.hessian, m*m)
	q.linear, q.gradient, q.product = vec.Resize(q.linear, m), vec.Resize(q.gradient, size), vec.Resize(q.product, m)
	s.Value(x)
	s.gradient(q.gradient)
	// Leaving out the few days on which the score is concave keeps the model convex.
	for t, curve := range s.curve {
		if curve < 0 {
			s.curve[t] = 0
		}
	}
	s.hessian(q.full, s.columns, all)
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
}

// form gives uᵀ·H·v and leaves H·v in product.
func (q *quadratic) form(u, v []float64) (sum float64) {
	for i := range u {
		entry := 0.0
		for j, h := range q.hessian[i*len(v):][:len(v)] {
			entry += h * v[j]
		}
		q.product[i] = entry
		sum += u[i] * entry
	}
	return sum
}

// intercept gives the best intercept for the weights.
func (q *quadratic) intercept(weights []float64) float64 {
	intercept := q.centre[0]
	for i, weight := range weights {
		intercept -= (weight - q.centre[i+1]) * q.full[i+1] / q.full[0]
	}
	return intercept
}

// rescaled gives the excess of the weights at their best multiple. Along a
// branch, a small move in (a, b) changes the sum and hardly the shape.
func (q *quadratic) rescaled(weights []float64) float64 {
	slope, curvature := vec.Dot(weights, q.linear), q.form(weights, weights)
	if slope >= 0 || curvature <= 0 {
		return q.constant
	}
	return q.constant - slope*slope/(2*curvature)
}

func (q *quadratic) Value(x []float64) float64 {
	q.curve.set(math.Exp(x[0]), math.Exp(x[1]))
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
