package link

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"strings"

	"tailweight/core/series"
)

// Limits on a link, so that opening a stranger's costs little.
const (
	maxBody    = 16 << 20
	maxText    = 64 << 10
	maxSources = 64
)

// Source is one series of an analysis.
type Source struct {
	Name string
	// Sample is the id of a built-in sample. If it is set, Series is unused.
	Sample string
	Series series.Series
}

// Analysis is what a link holds: enough to compute the results again.
type Analysis struct {
	Kind  string // forecast, backtest or simulation
	Title string
	// Settings is a JSON object, kept byte for byte. Empty stands for {}.
	Settings json.RawMessage
	Sources  []Source
}

// Encode gives the URL fragment for an analysis, without the "#". It refuses an
// analysis that [Decode] would refuse.
func Encode(a Analysis) (string, error) {
	body := writeBody(a)
	if _, err := readBody(body); err != nil {
		return "", err
	}
	deflated, err := deflate(body)
	if err != nil {
		return "", err
	}
	return seal(deflated), nil
}

// Decode reads a URL fragment, also one that mail has wrapped, percent-encoded
// or left punctuation on. The error is [ErrDamaged], [ErrCutOff], [ErrNewer] or
// [ErrTooLarge]. Whether the settings and sources suit the kind is for the
// caller to judge.
func Decode(fragment string) (Analysis, error) {
	deflated, err := unseal(fragment)
	if err != nil {
		return Analysis{}, err
	}
	body, err := inflate(deflated)
	if err != nil {
		return Analysis{}, err
	}
	a, err := readBody(body)
	if err != nil {
		return Analysis{}, classOf(err)
	}
	return a, nil
}

func writeBody(a Analysis) []byte {
	if len(a.Settings) == 0 {
		a.Settings = json.RawMessage("{}")
	}
	body := appendText(appendText(appendText(nil, a.Kind), a.Title), a.Settings)
	body = binary.AppendUvarint(body, uint64(len(a.Sources)))
	for _, source := range a.Sources {
		body = appendText(appendText(body, source.Name), source.Sample)
		if source.Sample == "" {
			body = appendText(body, PackSeries(source.Series))
		}
	}
	return body
}

func readBody(body []byte) (Analysis, error) {
	in := &fields{rest: body}
	a := Analysis{Kind: string(in.text()), Title: string(in.text()), Settings: bytes.Clone(in.text())}
	sources := in.uvarint()
	switch {
	case len(body) > maxBody || sources > maxSources || max(len(a.Title), len(a.Settings)) > maxText:
		return a, ErrTooLarge
	case a.Kind != "forecast" && a.Kind != "backtest" && a.Kind != "simulation":
		return a, errAnalysisKind
	case !json.Valid(a.Settings) || bytes.TrimSpace(a.Settings)[0] != '{':
		return a, errSettings
	}
	rowsLeft := series.MaxRows
	for range sources {
		source, err := readSource(in, rowsLeft)
		if err != nil {
			return a, err
		}
		rowsLeft -= len(source.Series.Values)
		a.Sources = append(a.Sources, source)
	}
	if in.broken || len(in.rest) > 0 {
		return a, ErrDamaged
	}
	return a, nil
}

func readSource(in *fields, maxRows int) (source Source, err error) {
	source.Name, source.Sample = string(in.text()), string(in.text())
	if source.Sample == "" {
		source.Series, err = unpackSeries(in.text(), maxRows)
	}
	switch {
	case err == errRows || max(len(source.Name), len(source.Sample), len(source.Series.Column)) > maxText:
		err = ErrTooLarge
	// An id becomes part of a file's address, so it must not lead anywhere else.
	case strings.ContainsFunc(source.Sample, func(c rune) bool { return isPunctuation(c) && c != '_' && c != '-' }):
		err = errSample
	}
	return source, err
}
