package garch

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/vec"
)

// density is a distribution at given ν and λ, in the form
//
//	−ln f(z) = power·ln(1+u²) − logHeight,   u = v − λ|v|,   v = scale·z + shift.
//
// Its numbers carry derivatives in two of the distribution's variables.
type density struct{ power, logHeight, scale, shift, lambda hyperdual.Number }

// variable gives x[k] as a number that carries derivatives in variables i and j.
func variable(x []float64, k, i, j int) hyperdual.Number {
	number := constant(x[k])
	if k == i {
		number.E1mag = 1
	}
	if k == j {
		number.E2mag = 1
	}
	return number
}

func scaledDensity(nu, scale hyperdual.Number) density {
	f := density{power: hyperdual.Scale(0.5, hyperdual.Add(nu, constant(1))), scale: scale}
	logRatio := hyperdual.Sub(logGamma(f.power), logGamma(hyperdual.Scale(0.5, nu)))
	f.logHeight = hyperdual.Add(logRatio, hyperdual.Log(hyperdual.Scale(1/math.SqrtPi, scale)))
	return f
}

func studentDensity(x []float64, i, j int) density {
	nu := hyperdual.Inv(variable(x, 0, i, j))
	return scaledDensity(nu, hyperdual.Inv(hyperdual.Sqrt(hyperdual.Sub(nu, constant(2)))))
}

func skewedDensity(x []float64, i, j int) density {
	add, sub, mul, scale := hyperdual.Add, hyperdual.Sub, hyperdual.Mul, hyperdual.Scale
	f, one, nu := studentDensity(x, i, j), constant(1), hyperdual.Inv(variable(x, 0, i, j))
	f.lambda = variable(x, 1, i, j)
	squared := mul(f.lambda, f.lambda)
	a := mul(scale(4, mul(f.lambda, hyperdual.Exp(f.logHeight))), sub(one, hyperdual.Inv(sub(nu, one))))
	b := hyperdual.Sqrt(sub(add(one, scale(3, squared)), mul(a, a)))
	widening := mul(f.scale, hyperdual.Inv(sub(one, squared)))
	f.logHeight, f.scale, f.shift = add(f.logHeight, hyperdual.Log(b)), mul(b, widening), mul(a, widening)
	return f
}

func logGamma(x hyperdual.Number) hyperdual.Number {
	value, _ := math.Lgamma(x.Real)
	slope := mathext.Digamma(x.Real)
	return hyperdual.Number{
		Real: value, E1mag: slope * x.E1mag, E2mag: slope * x.E2mag,
		E1E2mag: slope*x.E1E2mag + dist.Trigamma(x.Real)*x.E1mag*x.E2mag,
	}
}

// loss gives −Σ ln f(z_t), and leaves Σ ln(1+u_t²) in d.kernel.
func (f density) loss(d *daily) float64 {
	scale, shift, lambda, kernels := f.scale.Real, f.shift.Real, f.lambda.Real, d.scratch[:len(d.z)]
	for t, z := range d.z {
		v := scale*z + shift
		u := v - lambda*math.Abs(v)
		kernels[t] = 1 + u*u
	}
	d.kernel = vec.SumLog(kernels)
	return f.power.Real*d.kernel - float64(len(d.z))*f.logHeight.Real
}

// studentDerivatives puts the loss's derivatives together from the kernel's.
func (d *daily) studentDerivatives(x []float64, densityAt func(x []float64, i, j int) density, sums kernelSums) (by errorDerivatives) {
	for i := range x {
		for j := range i + 1 {
			f := densityAt(x, i, j)
			kernel := hyperdual.Number{
				Real: d.kernel, E1mag: sums.first[i], E2mag: sums.first[j],
				E1E2mag: sums.second[i][j] + sums.byScale*f.scale.E1E2mag + sums.byShift*f.shift.E1E2mag,
			}
			loss := hyperdual.Sub(hyperdual.Mul(f.power, kernel), hyperdual.Scale(float64(len(d.z)), f.logHeight))
			by.gradient[i], by.hessian[i][j] = loss.E1mag, loss.E1E2mag
		}
	}
	return by
}

// kernelSums are sums over days that give the derivatives of Σ ln(1+u_t²) in 1/ν
// and λ. The second ones lack the terms byScale·∂²scale + byShift·∂²shift.
type kernelSums struct {
	first            [2]float64
	second           [2][2]float64
	byScale, byShift float64
}

// differentiateSkewed sets each day's slope and curve in ln σ², and their cross
// terms. The density must carry derivatives in 1/ν first and λ second.
func (f density) differentiateSkewed(d *daily) kernelSums {
	n := len(d.z)
	slopes, curves, crossNu, crossSkew := d.slope[:n], d.curve[:n], d.cross[0][:n], d.cross[1][:n]
	power, powerByNu, lambda := f.power.Real, f.power.E1mag, f.lambda.Real
	scale, scaleByNu, scaleBySkew := f.scale.Real, f.scale.E1mag, f.scale.E2mag
	shift, shiftByNu, shiftBySkew := f.shift.Real, f.shift.E1mag, f.shift.E2mag
	var byNu, bySkew, nuNu, nuSkew, skewSkew, byScale, byShift float64
	for t, z := range d.z {
		v, vNu, vSkew := scale*z+shift, scaleByNu*z+shiftByNu, scaleBySkew*z+shiftBySkew
		sign := math.Copysign(1, v)
		side := 1 - lambda*sign
		u, uNu, uSkew, uState := side*v, side*vNu, side*vSkew-sign*v, -0.5*side*scale*z
		inverse := 1 / (1 + u*u)
		rise := 2 * u * inverse // of ln(1+u²) in u
		bend := 2*inverse - rise*rise

		slopes[t] = 0.5 + power*rise*uState
		curves[t] = power * uState * (bend*uState - 0.5*rise)
		crossNu[t] = powerByNu*rise*uState + power*(bend*uState*uNu-0.5*rise*z*side*scaleByNu)
		crossSkew[t] = power * (bend*uState*uSkew - 0.5*rise*z*(side*scaleBySkew-sign*scale))

		byNu, bySkew, byScale, byShift = byNu+rise*uNu, bySkew+rise*uSkew, byScale+rise*side*z, byShift+rise*side
		nuNu += bend * uNu * uNu
		nuSkew += bend*uNu*uSkew - rise*sign*vNu
		skewSkew += bend*uSkew*uSkew - 2*rise*sign*vSkew
	}
	return kernelSums{[2]float64{byNu, bySkew}, [2][2]float64{{nuNu, nuSkew}, {nuSkew, skewSkew}}, byScale, byShift}
}

// differentiateSymmetric is differentiateSkewed for λ = 0, where u = scale·z.
func (f density) differentiateSymmetric(d *daily) (sums kernelSums) {
	n := len(d.z)
	slopes, curves, crosses := d.slope[:n], d.curve[:n], d.cross[0][:n]
	power, powerByNu, scale, growth := f.power.Real, f.power.E1mag, f.scale.Real, f.scale.E1mag/f.scale.Real
	var shares, spreads float64
	for t, z := range d.z {
		squared := scale * z * scale * z
		inverse := 1 / (1 + squared)
		share := squared * inverse
		curve := power * share * inverse
		slopes[t], curves[t], crosses[t] = 0.5-power*share, curve, -powerByNu*share-2*growth*curve
		shares, spreads = shares+share, spreads+share*inverse
	}
	sums.first[0], sums.byScale = 2*growth*shares, 2*shares/scale
	sums.second[0][0] = growth * growth * (4*spreads - 2*shares)
	return sums
}
