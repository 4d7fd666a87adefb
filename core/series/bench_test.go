package series

import (
	"fmt"
	"math"
	"strconv"
	"strings"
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

// BenchmarkReadColumns reads every part of a portfolio of 2,000 days, from a wide file and from a long one.
func BenchmarkReadColumns(b *testing.B) {
	for _, parts := range []int{5, 50} {
		var names []string
		for part := range parts {
			names = append(names, fmt.Sprint("S", part))
		}
		wide, long := []byte("Date,"+strings.Join(names, ",")), []byte("Date,Ticker,Close")
		for day := range int64(2000) {
			date := FormatTime(day*secondsPerDay, false)
			wide = fmt.Append(wide, "\n", date)
			for part, name := range names {
				price := 100 + 10*math.Sin(float64(day)/20+float64(part))
				wide, long = fmt.Appendf(wide, ",%.2f", price), fmt.Appendf(long, "\n%s,%s,%.2f", date, name, price)
			}
		}
		for shape, data := range map[string][]byte{"wide": wide, "long": long} {
			b.Run(fmt.Sprint(shape, "/", parts), func(b *testing.B) {
				for b.Loop() {
					if _, err := ReadColumns(data, Options{}, names); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkPreview reads a long table and a wide one, without their preview and with it.
func BenchmarkPreview(b *testing.B) {
	for shape, size := range map[string][2]int{"long": {MaxRows, 1}, "wide": {300, 16_000}} {
		data := []byte("Date")
		for column := range size[1] {
			data = fmt.Append(data, ",S", column)
		}
		for day := range size[0] {
			data = fmt.Append(data, "\n", FormatTime(int64(day)*secondsPerDay, false))
			for column := range size[1] {
				data = fmt.Appendf(data, ",%.2f", 100+10*math.Sin(float64(day)/20+float64(column)))
			}
		}
		b.Run(shape+"/without", func(b *testing.B) {
			for b.Loop() {
				if _, err := ReadColumns(data, Options{}, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(shape+"/with", func(b *testing.B) {
			for b.Loop() {
				if _, _, err := PreviewColumns(data, Options{}, nil, 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
