package main

import (
	"bytes"
	"cmp"
	"errors"

	"tailweight/core/engine"
	"tailweight/core/link"
	"tailweight/core/series"
)

func init() {
	offerCall("read", read)
	offer("repair", repair)
}

const previewBuckets = 400

// source is a series as the page holds it. The values stay packed, so that a
// million rows cost the main thread one string.
type source struct {
	Data    []byte            `json:"data"`
	Reading engine.ReadResult `json:"reading"`
	Preview preview           `json:"preview"`
}

// preview outlines a series: its ends, and the extremes of each interval.
type preview struct {
	Rows   []int     `json:"rows"` // counted from 1
	Dates  []string  `json:"dates"`
	Values []float64 `json:"values"`
}

// input is what the engine needs of a source.
type input struct {
	Name       string           `json:"name"`
	Data       []byte           `json:"data"`
	Notes      []string         `json:"notes"`
	Warnings   []string         `json:"warnings,omitempty"`
	WarnedRows map[string][]int `json:"warnedRows,omitempty"`
}

// lastUnpacked is kept because a moved control sends the same series again. The engine only reads a series.
var lastUnpacked struct {
	data   []byte
	series series.Series
}

func (in input) unpack() (engine.Input, error) {
	if len(in.Data) == 0 || !bytes.Equal(in.Data, lastUnpacked.data) {
		s, err := link.UnpackSeries(in.Data)
		if err != nil {
			return engine.Input{}, err
		}
		lastUnpacked.data, lastUnpacked.series = in.Data, s
	}
	return engine.Input{Name: in.Name, Series: lastUnpacked.series, Notes: in.Notes, Warnings: in.Warnings, WarnedRows: in.WarnedRows}, nil
}

type readRequest struct {
	Options series.Options `json:"options"`
	// Names are several columns or tickers, to be read in one pass.
	Names []string      `json:"names,omitempty"`
	Cells *cellsRequest `json:"cells,omitempty"`
}

// cellsRequest asks for a preview of a file's cells.
type cellsRequest struct {
	From int `json:"from,omitempty"` // the place of its first column
}

// readAnswer has a source for each name, or else says why not.
type readAnswer struct {
	Sources []source        `json:"sources"`
	Refusal *readRefusal    `json:"refusal,omitempty"`
	Cells   *series.Preview `json:"cells,omitempty"`
}

// readRefusal is a [series.Error], with the other sheets, members and encodings that the page offers beside it.
type readRefusal struct {
	Message   string   `json:"message"`
	Line      int      `json:"line,omitempty"`
	Option    string   `json:"option,omitempty"`
	Choices   []string `json:"choices,omitempty"`
	Sheet     string   `json:"sheet,omitempty"`
	Member    string   `json:"member,omitempty"`
	Sheets    []string `json:"sheets,omitempty"`
	Members   []string `json:"members,omitempty"`
	Encodings []string `json:"encodings"`
}

func refusalOf(err error) *readRefusal {
	if e, ok := errors.AsType[*series.Error](err); ok {
		return &readRefusal{e.Error(), e.Line, e.Option, e.Choices, e.Sheet, e.Member, e.Sheets, e.Members, series.Encodings()}
	}
	return nil
}

func read(request readRequest, c call) (readAnswer, error) {
	var readings []*series.Reading
	var err error
	answer := readAnswer{Sources: []source{}}
	if request.Cells == nil {
		readings, err = series.ReadColumns(c.attachment, request.Options, request.Names)
	} else {
		readings, answer.Cells, err = series.PreviewColumns(c.attachment, request.Options, request.Names, request.Cells.From)
	}
	answer.Refusal = refusalOf(err)
	for _, reading := range readings {
		answer.Sources = append(answer.Sources, newSource(reading))
	}
	return answer, nil
}

// repair puts in one unit the prices of a series whose file is no longer at hand.
func repair(in input) (source, error) {
	s, err := link.UnpackSeries(in.Data)
	if err != nil || len(s.Values) == 0 {
		return source{}, cmp.Or(err, link.ErrDamaged)
	}
	s, note := s.Repaired()
	return newSource(&series.Reading{Series: s, Notes: append(in.Notes, note), Warnings: s.Warnings(), Repaired: note}), nil
}

func newSource(reading *series.Reading) source {
	return source{link.PackSeries(reading.Series), engine.NewReadResult(reading), newPreview(reading.Series)}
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
