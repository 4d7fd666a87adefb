package link_test

import (
	"fmt"
	"log"

	"tailweight/core/link"
	"tailweight/core/series"
)

func Example() {
	prices := series.Series{Column: "Close", Kind: series.Prices, Values: []float64{101.25, 99.8, 100.4}}
	fragment, err := link.Encode(link.Analysis{
		Kind:     "forecast",
		Settings: []byte(`{"alpha":0.01}`),
		Sources:  []link.Source{{Name: "fund.csv", Series: prices}},
	})
	if err != nil {
		log.Fatal(err)
	}

	opened, err := link.Decode(fragment)
	fmt.Println(string(opened.Settings), opened.Sources[0].Series.Values, err)

	_, err = link.Decode(fragment[:40])
	fmt.Println(err == link.ErrCutOff)
	// Output:
	// {"alpha":0.01} [101.25 99.8 100.4] <nil>
	// true
}
