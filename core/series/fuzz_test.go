package series

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func FuzzRead(f *testing.F) {
	for _, file := range files {
		f.Add([]byte(file.text), "", "")
	}
	for _, refusal := range refusals {
		f.Add([]byte(refusal.text), "#2", "#1")
	}
	for _, text := range []string{
		"Name,20240112,20240115,20240116\nA,5,6.5,7", "Date,A Close,,A\n2024-01-12,5.5,,1\n2024-01-15,6",
		"2022\nDay;Jan;Feb;Mar\n1;5;6;7\n2;5;;8", ",Prices,,Returns\nDate,A,B,A,B\n2024-01-12,1,2,3,4", "Mon Day Year  X\tY\n1 3 2022\t5\t6\n1 4 2022 5 7",
		"date,id,x\n18995,1,5\n18995,2,500\n18996,1,500\n18996,2,-5", zipped("a.csv", plain, "b.zip", zipped("c", gzipped(long))),
	} {
		f.Add([]byte(text), "", "")
	}
	f.Fuzz(func(t *testing.T, data []byte, column, dateColumn string) {
		checkAnyFile(t, data, Options{Column: column, DateColumn: dateColumn, Repair: len(data)%2 == 0})
		checkAnyFile(t, data, Options{Column: column, Direction: across})
	})
}

// FuzzWorkbook packs its parts itself, which a zip's checksums would shield.
func FuzzWorkbook(f *testing.F) {
	f.Add(handRows, handStrings, handStyles)
	f.Fuzz(func(t *testing.T, rows, shared, styles string) {
		checkAnyFile(t, []byte(handMade(rows, shared, styles)), Options{})
	})
}

func FuzzJSON(f *testing.F) {
	for _, text := range []string{
		`[{"t":1705017600,"c":5,"q":{"a":[1,null]}},{"t":"\/Date(1705276800000)\/","c":NaN}]`, `{"columns":["a",["b","c"]],"index":[1,2],"data":[[1,2.125],[3,"4"]]}`,
		`{"x":{"2024-01-12":5,"2024-01-15":6},"y":{"2024-01-15":{"c":7}}}`, `{"a":{"t":["2024-01-12","2024-01-15"],"v":[{"name":"n","d":[1,2]}]}} {"b":[]}`,
		`[["2024-01-12","2024-01-15","2024-01-16"],[1,2,3]]`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAnyFile(t, []byte(text), Options{}) })
}

// checkAnyFile wants a clear error or a sound series, which the choices made give again.
func checkAnyFile(t *testing.T, data []byte, options Options) {
	if table, _, err := PreviewTable(data, options, 0); err == nil && len(table.Sections[0].Lines) != len(table.Sections[0].Columns[0].Values) {
		t.Fatalf("a ragged table: %v", table)
	}
	readings, preview, err := PreviewColumns(data, options, []string{"#2", "#3"}, len(data)%3)
	if err == nil && (len(readings) < 2 || preview == nil) {
		t.Fatalf("%d readings of two columns, and the preview %v", len(readings), preview)
	}
	if preview != nil && slices.ContainsFunc(preview.Rows, func(row PreviewRow) bool { return len(row.Cells) != len(preview.Columns) }) {
		t.Fatalf("a ragged preview: %v", preview)
	}
	reading, err := Read(data, options)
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
}
