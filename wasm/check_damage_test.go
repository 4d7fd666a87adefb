package main

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// firstReleaseEntry gives, as plain JSON values, the first release's saved analysis of a kind, or its "unfinished" backtest.
func firstReleaseEntry(t *testing.T, kind string) any {
	var file struct{ Analyses []map[string]any }
	text, err := os.ReadFile("../static/tests/fixtures/saved-v1.json")
	if err != nil || json.Unmarshal(text, &file) != nil {
		t.Fatal("the fixture can't be read")
	}
	return file.Analyses[slices.IndexFunc(file.Analyses, func(entry map[string]any) bool {
		analysis := entry["analysis"].(map[string]any)
		if analysis["result"] == nil {
			return kind == "unfinished"
		}
		return kind == analysis["kind"]
	})]
}

// removed, as the new value of a field, takes the field out.
type removed struct{}

// changed applies a change to the value at a path of field names and indices.
func changed(value any, path []string, change func(any) any) any {
	if len(path) == 0 {
		return change(value)
	}
	switch parent := value.(type) {
	case []any:
		i, _ := strconv.Atoi(path[0])
		parent[i] = changed(parent[i], path[1:], change)
	case map[string]any:
		parent[path[0]] = changed(parent[path[0]], path[1:], change)
		if _, isRemoved := parent[path[0]].(removed); isRemoved {
			delete(parent, path[0])
		}
	}
	return value
}

func TestTheDamagedPartOfARecordIsNamed(t *testing.T) {
	set := func(value any) func(any) any { return func(any) any { return value } }
	shorten := func(list any) any { return list.([]any)[:len(list.([]any))-1] }
	repeat := func(list any) any { return append(list.([]any), list.([]any)[0]) }
	flatten := func(list any) any { return slices.Repeat([]any{-50}, len(list.([]any))) }
	cut := func(text any) any { return text.(string)[:200] }
	flip := func(text any) any { return text.(string)[:600] + "A" + text.(string)[601:] }
	for _, damage := range []struct {
		kind, path string
		change     func(any) any
		fault      string
	}{
		{"forecast", "analysis.sources.0.data", cut, `series 1.*unpacked`},
		{"backtest", "analysis.sources.0.data", flip, `series 1`},
		{"forecast", "analysis.result.models.0.es", set(nil), `result\.models\.0\.es`},
		{"forecast", "analysis.result.notes", set(nil), `result\.notes`},
		{"forecast", "analysis.sources.0.preview", set(removed{}), `series 1.*preview`},
		{"forecast", "analysis.settings.models", set(removed{}), `settings\.models`},
		{"forecast", "analysis.result", set(removed{}), `result is missing`},
		{"forecast", "analysis.kind", set("constructor"), `no known kind`},
		{"forecast", "analysis.result.paths.var", shorten, `result.*agree`},
		{"forecast", "analysis.result.models.0.objective", set("low"), `result.*objective`},
		{"backtest", "analysis.result.series.0.models.1.es", shorten, `result.*agree`},
		{"backtest", "analysis.result.series.0.models.0.var", flatten, `result.*agree`},
		{"backtest", "analysis.result.series.0.models.1.mcs.sq", set(removed{}), `result\.series\.0\.models\.1\.mcs\.sq`},
		{"forecast", "analysis.result.models.0.quantiles.2.forecast", set(nil), `result\.models\.0\.quantiles\.2\.forecast`},
		{"backtest", "analysis.result.series", repeat, `too few or too many`},
		{"simulation", "analysis.result.rows", set([]any{}), `result.*agree`},
		{"unfinished", "analysis.settings.models.0", set("WQ-Nothing"), `settings`},
		{"unfinished", "blocks.0.1.models.0.var", shorten, `finished part 1`},
		{"unfinished", "blocks.0.0", set(7), `finished part 8`},
		{"unfinished", "blocks.0.1.models.0.es.3", set(nil), `finished parts`},
	} {
		entry, err := json.Marshal(changed(firstReleaseEntry(t, damage.kind), strings.Split(damage.path, "."), damage.change))
		if err != nil {
			t.Fatal(err)
		}
		_, err = checkSaved(entry)
		if err == nil || !regexp.MustCompile(damage.fault).MatchString(err.Error()) {
			t.Errorf("%s with a damaged %s: got the error %v, want %s", damage.kind, damage.path, err, damage.fault)
		}
	}
}
