// Package vec holds the vector loops that dominate the smooth fits. They are
// unrolled because in WebAssembly a turn of a Go loop costs more than its
// arithmetic, and gonum's fast versions are assembly for other machines.
package vec

import (
	"math"
	"slices"
)

// Resize gives a vector of n arbitrary values, in v's memory if it fits.
func Resize(v []float64, n int) []float64 { return slices.Grow(v[:0], n)[:n] }

// Dot gives Σ x_t·y_t over the length of x.
func Dot(x, y []float64) float64 {
	var even, odd float64
	t := 0
	for ; t+8 <= len(x); t += 8 {
		a, b := (*[8]float64)(x[t:t+8]), (*[8]float64)(y[t:t+8])
		even += a[0]*b[0] + a[2]*b[2] + (a[4]*b[4] + a[6]*b[6])
		odd += a[1]*b[1] + a[3]*b[3] + (a[5]*b[5] + a[7]*b[7])
	}
	for ; t < len(x); t++ {
		even += x[t] * y[t]
	}
	return even + odd
}

// AddScaled adds k·x to dst.
func AddScaled(dst []float64, k float64, x []float64) {
	t := 0
	for ; t+8 <= len(dst); t += 8 {
		d, a := (*[8]float64)(dst[t:t+8]), (*[8]float64)(x[t:t+8])
		d[0], d[1], d[2], d[3] = d[0]+k*a[0], d[1]+k*a[1], d[2]+k*a[2], d[3]+k*a[3]
		d[4], d[5], d[6], d[7] = d[4]+k*a[4], d[5]+k*a[5], d[6]+k*a[6], d[7]+k*a[7]
	}
	for ; t < len(dst); t++ {
		dst[t] += k * x[t]
	}
}

// Mul sets dst_t = x_t·y_t.
func Mul(dst, x, y []float64) {
	t := 0
	for ; t+8 <= len(dst); t += 8 {
		d, a, b := (*[8]float64)(dst[t:t+8]), (*[8]float64)(x[t:t+8]), (*[8]float64)(y[t:t+8])
		d[0], d[1], d[2], d[3] = a[0]*b[0], a[1]*b[1], a[2]*b[2], a[3]*b[3]
		d[4], d[5], d[6], d[7] = a[4]*b[4], a[5]*b[5], a[6]*b[6], a[7]*b[7]
	}
	for ; t < len(dst); t++ {
		dst[t] = x[t] * y[t]
	}
}

// SumLog gives Σ ln x_t for positive x. It takes the logarithm of a running
// product, and only when that is about to leave the range of a float.
func SumLog(x []float64) float64 {
	const limit = 1e150
	sum, product := 0.0, 1.0
	t := 0
	for ; t+8 <= len(x); t += 8 {
		a := (*[8]float64)(x[t : t+8])
		if next := product * (a[0] * a[1] * (a[2] * a[3]) * (a[4] * a[5] * (a[6] * a[7]))); next > 1/limit && next < limit {
			product = next
			continue
		}
		sum += math.Log(product) + sumEachLog(a[:])
		product = 1
	}
	return sum + math.Log(product) + sumEachLog(x[t:])
}

func sumEachLog(x []float64) (sum float64) {
	for _, value := range x {
		sum += math.Log(value)
	}
	return sum
}

// RootMeanSquare gives √(Σ x_t²/n), the unit in which fits measure returns.
func RootMeanSquare(x []float64) float64 { return math.Sqrt(Dot(x, x) / float64(len(x))) }

// Scaled gives k·x, in dst's memory if it fits.
func Scaled(dst []float64, k float64, x []float64) []float64 {
	dst = Resize(dst, len(x))
	clear(dst)
	AddScaled(dst, k, x)
	return dst
}
