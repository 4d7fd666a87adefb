package series_test

import (
	"fmt"

	"tailweight/core/series"
)

func ExampleRead() {
	file := "Datum;Schlusskurs\n16.01.2024;1.229,00\n15.01.2024;-\n12.01.2024;1.234,50\n"
	reading, err := series.Read([]byte(file), series.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(reading.Series.Column, reading.Series.Kind, reading.Series.Values)
	for _, note := range reading.Notes {
		fmt.Println(note)
	}
	// Output:
	// Schlusskurs prices [1234.5 1229]
	// The rows run from newest to oldest, so their order was reversed.
	// Skipped 1 row (no value): line 3.
}
