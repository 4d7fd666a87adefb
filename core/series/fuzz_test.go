package series

import (
	"math"
	"reflect"
	"testing"
)

func FuzzRead(f *testing.F) {
	for _, file := range files {
		f.Add([]byte(file.text), "", "")
	}
	for _, refusal := range refusals {
		f.Add([]byte(refusal.text), "#2", "#1")
	}
	f.Fuzz(func(t *testing.T, data []byte, column, dateColumn string) {
		reading, err := Read(data, Options{Column: column, DateColumn: dateColumn})
		if err != nil {
			if e, ok := err.(*Error); !ok || e.Message == "" {
				t.Fatalf("error %#v", err)
			}
			return
		}
		s := reading.Series
		if len(s.Values) == 0 || s.Times != nil && len(s.Times) != len(s.Values) {
			t.Fatalf("%d values and %d times", len(s.Values), len(s.Times))
		}
		for i := 1; i < len(s.Times); i++ {
			if s.Times[i] <= s.Times[i-1] {
				t.Fatalf("times %v do not increase", s.Times)
			}
		}
		returns, _, _ := s.Returns()
		for _, v := range append(returns, s.Values...) {
			if math.IsNaN(v) || math.IsInf(v, 0) {
				t.Fatalf("%v in the series", v)
			}
		}
		if again, err := Read(data, reading.Used); err != nil || !reflect.DeepEqual(again.Series, s) {
			t.Fatalf("reading again with %+v gave another series, or %v", reading.Used, err)
		}
	})
}
