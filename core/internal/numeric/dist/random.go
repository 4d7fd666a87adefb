package dist

// Random is Steele, Lea and Flood's (2014) SplitMix64 generator, and a rand.Source. The
// standard library's take several calls a number, which in wasm was two thirds of the
// cost of a simulated path.
type Random struct{ state uint64 }

// NewRandom scrambles the seed, so that related seeds give unrelated streams.
func NewRandom(seed uint64) *Random { return &Random{(&Random{seed}).Uint64()} }

// Uint64 gives 64 random bits.
func (r *Random) Uint64() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Index draws from 0 to n−1. Each has its chance to within 2⁻⁴⁰, and n is below 2²⁴.
func (r *Random) Index(n int) int { return int(r.Uint64() >> 24 * uint64(n) >> 40) }

// Share draws from [0, 1).
func (r *Random) Share() float64 { return float64(int64(r.Uint64()>>11)) / (1 << 53) }
