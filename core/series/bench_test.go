package series

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"tailweight/core/internal/fixture"
)

// BenchmarkRead reads hourly bars of seven columns.
func BenchmarkRead(b *testing.B) {
	for _, rows := range []int{5000, 50_000, 500_000} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			data, level := []byte("Date,Open,High,Low,Close,Adj Close,Volume\n"), 0.0
			for i, r := range fixture.Returns(1, rows) {
				level = 0.999*level + r/100
				p := 100 * math.Exp(level)
				data = fmt.Appendf(data, "%s,%.6f,%.6f,%.6f,%.6f,%.6f,%d\n", FormatTime(int64(i)*3600, true), p, 1.01*p, 0.99*p, p, 0.9*p, 1000+i%977)
			}
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if reading, err := Read(data, Options{}); err != nil || len(reading.Series.Values) != rows {
					b.Fatal(err)
				}
			}
		})
	}
}
