package link

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"slices"
	"strings"

	"tailweight/core/series"
)

// LatestVersion is the newest version of the link.
const LatestVersion = 4

// Limits on a link, so that opening a stranger's costs little.
const (
	maxBody = 16 << 20
	maxText = 64 << 10
)

// maxSources is higher from version 2 on, where each column of a user's own forecasts is one.
func maxSources(version int) uint64 {
	if version == 1 {
		return 64
	}
	return 1024
}

// Source is one series of an analysis.
type Source struct {
	Name string
	// Sample is the id of a built-in sample. If it is set, Series is unused.
	Sample string
	Series series.Series
}

// Analysis is what a link holds: enough to compute the results again.
type Analysis struct {
	Kind  string // forecast, backtest, simulation, from version 2 judge, and from version 3 problem
	Title string
	// Settings is a JSON object, kept byte for byte. Empty stands for {}.
	Settings json.RawMessage
	Sources  []Source
	// Version is that of the link, and says whose defaults fill in what the
	// settings leave out. Zero stands for 1. Below 3, highs and lows are left out.
	// Traded closes are left out below 4, and wherever the settings have no "shares" to value.
	Version int
}

// needsTraded reports whether the link carries its series' traded closes.
func (a Analysis) needsTraded() bool {
	var settings struct{ Shares any }
	return a.Version >= 4 && json.Unmarshal(a.Settings, &settings) == nil && settings.Shares != nil
}

// Encode gives the URL fragment for an analysis, without the "#". It refuses an
// analysis that [Decode] would refuse.
func Encode(a Analysis) (string, error) { return EncodeWithin(a, maxFragment) }

// EncodeWithin is [Encode] for a fragment of at most so many characters. It gives
// [ErrTooLarge] as soon as they are used up, however much data is left.
func EncodeWithin(a Analysis, characters int) (string, error) {
	version, rows := cmp.Or(a.Version, 1), 0
	for _, source := range a.Sources {
		if source.Sample == "" {
			rows += len(source.Series.Values)
		}
	}
	switch {
	case version < 1 || version > LatestVersion:
		return "", ErrNewer
	case rows > series.MaxRows:
		return "", ErrTooLarge
	}
	body := writeBody(a)
	if len(body) > maxBody {
		return "", ErrTooLarge
	}
	deflated, err := deflate(body, base64url.DecodedLen(characters-len(prefix(version)))-headerSize-trailerSize)
	if err != nil {
		return "", err
	}
	if _, err := readBody(body, version); err != nil {
		return "", err
	}
	return seal(deflated, version), nil
}

// Decode reads a URL fragment, also one that mail has wrapped, percent-encoded
// or left punctuation or tracking parameters on. The error is [ErrDamaged],
// [ErrCutOff], [ErrNewer] or [ErrTooLarge]. Whether the settings and sources suit
// the kind is for the caller to judge.
func Decode(fragment string) (Analysis, error) {
	deflated, version, err := unseal(fragment)
	if err != nil {
		return Analysis{}, err
	}
	body, err := inflate(deflated)
	if err != nil {
		return Analysis{}, err
	}
	a, err := readBody(body, version)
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
	needsTraded := a.needsTraded()
	for _, source := range a.Sources {
		body = appendText(appendText(body, source.Name), source.Sample)
		if a.Version < 3 {
			source.Series.Bars = nil
		}
		if !needsTraded {
			source.Series.Traded = nil
		}
		if source.Sample == "" {
			body = appendText(body, PackSeries(source.Series))
		}
	}
	return body
}

func readBody(body []byte, version int) (Analysis, error) {
	in := &fields{rest: body}
	a := Analysis{Kind: string(in.text()), Title: string(in.text()), Settings: bytes.Clone(in.text()), Version: version}
	sources := in.uvarint()
	switch {
	case len(body) > maxBody || sources > maxSources(version) || max(len(a.Title), len(a.Settings)) > maxText:
		return a, ErrTooLarge
	case a.Kind == "judge" && version < 2:
		return a, errNeedsVersion2
	case a.Kind == "problem" && version < 3:
		return a, errNeedsVersion3
	case !slices.Contains([]string{"forecast", "backtest", "simulation", "judge", "problem"}, a.Kind):
		return a, errAnalysisKind
	case !json.Valid(a.Settings) || bytes.TrimSpace(a.Settings)[0] != '{':
		return a, errSettings
	}
	rowsLeft, needsTraded := series.MaxRows, a.needsTraded()
	for range sources {
		source, err := readSource(in, rowsLeft)
		if err != nil {
			return a, err
		}
		if source.Sample == "" && int(versionOf(source.Series)) > version {
			return a, errNeedsVersion2
		}
		if source.Series.Traded != nil && !needsTraded {
			return a, ErrDamaged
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
