package series

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"time"
)

// Encodings lists the names that [Options.Encoding] takes.
func Encodings() []string { return []string{"utf-8"} }

// Read finds a series in a file. Every error is an [*Error].
func Read(data []byte, options Options) (*Reading, error) {
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) < 2 {
		return nil, &Error{Message: "The file has no table of numbers."}
	}
	header := rows[0]
	at := len(header) - 1
	for _, name := range []string{"Close", "Adj Close", options.Column} {
		if i := slices.Index(header, name); i >= 0 {
			at = i
		}
	}
	s, guess := Series{Column: header[at]}, Prices
	for i, row := range rows[1:] {
		v, err := strconv.ParseFloat(row[at], 64)
		if err != nil || math.IsNaN(v-v) {
			return nil, &Error{Line: i + 2, Message: strconv.Quote(row[at]) + " is not a number."}
		}
		if v < 0 {
			guess = Percent
		}
		s.Values = append(s.Values, v)
		if t, err := time.Parse(time.DateOnly, row[0]); err == nil {
			s.Times = append(s.Times, t.Unix())
		}
	}
	if s.Times != nil && len(s.Times) != len(s.Values) {
		return nil, &Error{Message: "Some rows have no date."}
	}
	s.Kind = cmp.Or(options.Kind, guess)
	return &Reading{Series: s, Used: Options{Column: s.Column, Kind: s.Kind}, Columns: header, Warnings: s.Warnings()}, nil
}
