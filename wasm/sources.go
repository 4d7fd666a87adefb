package main

import (
	"tailweight/core/engine"
	"tailweight/core/link"
	"tailweight/core/series"
)

func init() { offerCall("read", read) }

const previewBuckets = 400

// source is a series as the page holds it. The values stay packed, so that a
// million rows cost the main thread one string.
type source struct {
	Data    []byte            `json:"data"`
	Reading engine.ReadResult `json:"reading"`
	Preview preview           `json:"preview"`
}

// preview outlines a series: its ends, and the extremes of each stretch.
type preview struct {
	Rows   []int     `json:"rows"` // counted from 1
	Dates  []string  `json:"dates"`
	Values []float64 `json:"values"`
}

// input is what the engine needs of a source.
type input struct {
	Name  string   `json:"name"`
	Data  []byte   `json:"data"`
	Notes []string `json:"notes"`
}

func (in input) unpack() (engine.Input, error) {
	s, err := link.UnpackSeries(in.Data)
	return engine.Input{Name: in.Name, Series: s, Notes: in.Notes}, err
}

func read(options series.Options, c call) (source, error) {
	reading, err := series.Read(c.attachment, options)
	if err != nil {
		return source{}, err
	}
	return newSource(reading), nil
}

func newSource(reading *series.Reading) source {
	return source{link.PackSeries(reading.Series), engine.Describe(reading), newPreview(reading.Series)}
}

// bareSource is the source of a series that came from no file.
func bareSource(s series.Series) source {
	return newSource(&series.Reading{Series: s, Warnings: s.Warnings()})
}

func newPreview(s series.Series) preview {
	p := preview{Dates: []string{}}
	n, intraday := len(s.Values), s.Intraday()
	add := func(i int) {
		if len(p.Rows) > 0 && p.Rows[len(p.Rows)-1] > i {
			return
		}
		p.Rows, p.Values = append(p.Rows, i+1), append(p.Values, s.Values[i])
		if s.Times != nil {
			p.Dates = append(p.Dates, series.FormatTime(s.Times[i], intraday))
		}
	}
	add(0)
	width := n/previewBuckets + 1
	for from := 0; from < n; from += width {
		low, high := from, from
		for i := from; i < min(n, from+width); i++ {
			if s.Values[i] < s.Values[low] {
				low = i
			} else if s.Values[i] > s.Values[high] {
				high = i
			}
		}
		add(min(low, high))
		add(max(low, high))
	}
	add(n - 1)
	return p
}
