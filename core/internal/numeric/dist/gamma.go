package dist

// Trigamma gives ψ′(x), the second derivative of ln Γ, for x > 0. gonum has it
// only as Zeta(2, x), whose powers are too slow for an inner loop.
func Trigamma(x float64) float64 {
	sum := 0.0
	for ; x < 8; x++ {
		sum += 1 / (x * x)
	}
	y := 1 / (x * x)
	return sum + y/2 + (1+y*(1.0/6-y*(1.0/30-y*(1.0/42-y/30))))/x
}
