// Package vec holds the vector loops that dominate the smooth fits. They are
// unrolled because in WebAssembly a turn of a Go loop costs more than its
// arithmetic, and gonum's fast versions are assembly for other machines.
package vec

import (
	"math"
	"slices"
)

// Finite reports whether no value is NaN or infinite.
func Finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) <= math.MaxFloat64) })
}

// Resize gives a vector of n arbitrary values, in v's memory if it fits.
func Resize(v []float64, n int) []float64 { return slices.Grow(v[:0], n)[:n] }

// Slab is memory for vectors that loops walk side by side.
type Slab []float64

// Carve points each vector at n arbitrary values. They lie an odd number of cache lines
// apart: made one by one they would be whole pages apart, and evict one another.
func (s *Slab) Carve(n int, vectors ...*[]float64) {
	const line = 8
	stride := ((n+line-1)/line | 1) * line
	*s = Resize(*s, stride*len(vectors))
	for i, v := range vectors {
		*v = (*s)[i*stride:][:n:n]
	}
}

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

// Dots sets dst_i = Dot(x, columns[i]). Four columns share each reading of x.
func Dots(dst, x []float64, columns [][]float64) {
	for ; len(columns) >= 3; dst, columns = dst[min(4, len(columns)):], columns[min(4, len(columns)):] {
		sums := fourDots(x, columns[0], columns[1], columns[2], columns[min(3, len(columns)-1)])
		copy(dst[:min(4, len(columns))], sums[:])
	}
	for i, column := range columns {
		dst[i] = Dot(x, column)
	}
}

func fourDots(x, a, b, c, d []float64) [4]float64 {
	a, b, c, d = a[:len(x):len(x)], b[:len(x):len(x)], c[:len(x):len(x)], d[:len(x):len(x)]
	var sa, sb, sc, sd float64
	t := 0
	for x = x[:len(x):len(x)]; t+4 <= len(x); t += 4 {
		v := four(x, t)
		x0, x1, x2, x3 := v[0], v[1], v[2], v[3]
		dot := func(v *[4]float64) float64 { return x0*v[0] + x1*v[1] + (x2*v[2] + x3*v[3]) }
		sa, sb, sc, sd = sa+dot(four(a, t)), sb+dot(four(b, t)), sc+dot(four(c, t)), sd+dot(four(d, t))
	}
	for ; t < len(x); t++ {
		sa, sb, sc, sd = sa+x[t]*a[t], sb+x[t]*b[t], sc+x[t]*c[t], sd+x[t]*d[t]
	}
	return [...]float64{sa, sb, sc, sd}
}

func four(x []float64, t int) *[4]float64 { return (*[4]float64)(x[t : t+4]) }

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

// Combine sets dst to the columns weighted by k. It takes them two a pass, and skips
// those without weight.
func Combine(dst, k []float64, columns [][]float64) {
	clear(dst)
	waiting := -1
	for i, weight := range k {
		if weight != 0 && waiting < 0 {
			waiting = i
		} else if weight != 0 {
			addTwoScaled(dst, k[waiting], columns[waiting], weight, columns[i])
			waiting = -1
		}
	}
	if waiting >= 0 {
		AddScaled(dst, k[waiting], columns[waiting])
	}
}

func addTwoScaled(dst []float64, k float64, x []float64, l float64, y []float64) {
	dst, x, y = slices.Clip(dst), x[:len(dst):len(dst)], y[:len(dst):len(dst)]
	t := 0
	for ; t+4 <= len(dst); t += 4 {
		d, a, b := four(dst, t), four(x, t), four(y, t)
		d[0], d[1] = d[0]+k*a[0]+l*b[0], d[1]+k*a[1]+l*b[1]
		d[2], d[3] = d[2]+k*a[2]+l*b[2], d[3]+k*a[3]+l*b[3]
	}
	for ; t < len(dst); t++ {
		dst[t] = dst[t] + k*x[t] + l*y[t]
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
	t := 0
	for ; t+4 <= len(x); t += 4 {
		d, a := four(dst, t), four(x, t)
		d[0], d[1], d[2], d[3] = k*a[0], k*a[1], k*a[2], k*a[3]
	}
	for ; t < len(x); t++ {
		dst[t] = k * x[t]
	}
	return dst
}
