package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"

	"tailweight/core/link"
)

func init() {
	offer("encodeLink", encodeLink)
	offer("decodeLink", decodeLink)
}

// Browsers open addresses of up to about this length.
const longestFragment = 1_000_000

// linked is an analysis on its way into or out of a link.
type linked struct {
	ID       string          `json:"id"` // the same each time a link is opened
	Version  int             `json:"version"`
	Kind     string          `json:"kind"`
	Title    string          `json:"title"`
	Settings json.RawMessage `json:"settings"`
	Sources  []linkedSource  `json:"sources"`
	// KeepsRanges is set if the analysis uses the highs and lows. They make a link about four times as long.
	KeepsRanges bool `json:"keepsRanges,omitempty"`
}

// linkedSource has a sample's id or data of its own.
type linkedSource struct {
	Name   string `json:"name"`
	Sample string `json:"sample,omitempty"`
	source
}

// encodeLink answers with nothing if no browser would open the link.
func encodeLink(request linked) (fragment string, err error) {
	analysis := link.Analysis{Version: request.Version, Kind: request.Kind, Title: request.Title, Settings: request.Settings}
	for _, s := range request.Sources {
		packed := link.Source{Name: s.Name, Sample: s.Sample}
		if s.Sample == "" {
			if packed.Series, err = link.UnpackSeries(s.Data); err != nil {
				return "", err
			}
		}
		if !request.KeepsRanges {
			packed.Series.Bars = nil
		}
		analysis.Sources = append(analysis.Sources, packed)
	}
	if fragment, err = link.EncodeWithin(analysis, longestFragment); errors.Is(err, link.ErrTooLarge) {
		return "", nil
	}
	return fragment, err
}

func decodeLink(fragment string) (linked, error) {
	analysis, err := link.Decode(fragment)
	if err != nil {
		return linked{}, err
	}
	digest := fnv.New128a()
	digest.Write([]byte(link.Tidy(fragment)))
	answer := linked{
		ID: fmt.Sprintf("link-%x", digest.Sum(nil)), Version: analysis.Version, Kind: analysis.Kind, Title: analysis.Title,
		Settings: analysis.Settings, Sources: []linkedSource{},
	}
	for _, s := range analysis.Sources {
		unpacked := linkedSource{Name: s.Name, Sample: s.Sample}
		if s.Sample == "" {
			if len(s.Series.Values) == 0 {
				return linked{}, link.ErrDamaged
			}
			unpacked.source = bareSource(s.Series)
		}
		answer.Sources = append(answer.Sources, unpacked)
	}
	return answer, nil
}
