package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"tailweight/core/engine"
)

// A field that is added to a result, and is not optional, fails here.
func TestEveryReleasedRecordIsSound(t *testing.T) {
	files, _ := filepath.Glob("../static/tests/fixtures/saved-v*.json")
	if len(files) < 2 {
		t.Fatal("the fixtures are missing")
	}
	for _, name := range files {
		var file struct{ Analyses []json.RawMessage }
		text, err := os.ReadFile(name)
		if err != nil || json.Unmarshal(text, &file) != nil {
			t.Fatal(name, "can't be read")
		}
		for i, entry := range file.Analyses {
			if _, err := checkSaved(entry); err != nil {
				t.Errorf("%s, analysis %d: %v", name, i+1, err)
			}
		}
	}
}

// The check runs when the history opens an analysis, so it must take whatever the engine writes.
func TestEveryModelsForecastIsSound(t *testing.T) {
	text, err := os.ReadFile("../static/samples/USD_per_GBP.csv")
	if err != nil {
		t.Fatal(err)
	}
	file, err := read(readRequest{}, call{attachment: text})
	if err != nil {
		t.Fatal(err)
	}
	inputs, err := unpackAll([]input{{Name: "pound", Data: file.Sources[0].Data}})
	if err != nil {
		t.Fatal(err)
	}
	options := engine.Options{Models: []string{"all"}, Window: []int{1000}, Paths: true}
	result, err := engine.FitPortfolio(context.Background(), inputs, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	saved, err := json.Marshal(fitAnswer{FitResult: result})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := checkResult(savedAnalysis{Result: saved}, fitAgrees); err != nil {
		t.Error(err)
	}
}
