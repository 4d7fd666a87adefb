package dist

import (
	"math"
	"testing"
)

func TestRandomIsSplitMix64(t *testing.T) {
	random := Random{1234567}
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := random.Uint64(); got != want {
			t.Errorf("%d, want %d", got, want)
		}
	}
}

func TestIndexAndShareAreUniform(t *testing.T) {
	const n, each = 7, 10_000
	var indices, shares [n]float64
	random := NewRandom(1)
	for range n * each {
		indices[random.Index(n)]++
		shares[int(n*random.Share())]++
	}
	for i := range n {
		if max(math.Abs(indices[i]-each), math.Abs(shares[i]-each)) > 4*math.Sqrt(each) {
			t.Fatalf("counts %v and %v", indices, shares)
		}
	}
}
