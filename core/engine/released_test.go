package engine

import (
	"encoding/json"
	"fmt"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/link"
	"tailweight/core/series"
)

// testdata/v1-results.json holds what the first release computed. People hold
// those numbers in links and in scripts: never write that file again.
func wantReleased(t *testing.T, name string, result any) {
	t.Helper()
	var released map[string]any
	if err := json.Unmarshal(fixture.Bytes(t, "testdata/v1-results.json"), &released); err != nil || released[name] == nil {
		t.Fatalf("%s can't be compared (%v)", name, err)
	}
	wantContains(t, name, decoded(t, result), released[name])
}

// wantContains compares decoded JSON. Objects may have gained fields.
func wantContains(t *testing.T, path string, got, want any) {
	t.Helper()
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for key, value := range want {
			wantContains(t, path+"."+key, fields[key], value)
		}
	case []any:
		items, _ := got.([]any)
		if len(items) != len(want) {
			t.Errorf("%s has %d items, and had %d", path, len(items), len(want))
			return
		}
		for i, value := range want {
			wantContains(t, fmt.Sprintf("%s[%d]", path, i), items[i], value)
		}
	case float64:
		if number, ok := got.(float64); !ok || !near(number, want, 1e-6) {
			t.Errorf("%s is %v, and was %v", path, got, want)
		}
	default:
		if got != want {
			t.Errorf("%s is %v, and was %v", path, got, want)
		}
	}
}

func sampleInput(t testing.TB, id string) Input {
	return readInput(t, fixture.Project("static/samples/"+id+".csv"))
}

// openLink decodes a frozen link's settings into options, and gives its inputs.
func openLink(t *testing.T, name string, options any) (inputs []Input) {
	t.Helper()
	analysis, err := link.Decode(string(fixture.Bytes(t, "../link/testdata/v1-"+name+".txt")))
	if err != nil || json.Unmarshal(analysis.Settings, options) != nil {
		t.Fatalf("the %s link does not open (%v)", name, err)
	}
	for _, source := range analysis.Sources {
		if source.Sample != "" {
			source.Series = sampleInput(t, source.Sample).Series
		}
		inputs = append(inputs, Input{Name: source.Name, Series: source.Series})
	}
	return inputs
}

func TestVersion1LinksComputeWhatTheyDid(t *testing.T) {
	var forecast, backtest, notations Options
	inputs := openLink(t, "forecast", &forecast)
	wantReleased(t, "forecast link", mustFit(t, inputs[0], forecast))

	inputs = openLink(t, "backtest", &backtest)
	wantReleased(t, "backtest link", mustBacktest(t, backtest, 0, inputs...))

	inputs = openLink(t, "notations", &notations)
	_, err := Fit(t.Context(), inputs[0], notations, nil)
	wantError(t, err, "only 39 returns")

	var options SimulationOptions
	openLink(t, "simulation", &options)
	simulation, err := NewSimulation(options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Run(t.Context(), simulation, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	wantReleased(t, "simulation link", result)
}

func TestVersion1ModelsForecastWhatTheyDid(t *testing.T) {
	models := List[string]{"paper", "Historical", "EWMA-Normal"}
	wantReleased(t, "pound", mustFit(t, sampleInput(t, "USD_per_GBP"), Options{Models: models}))
	wantReleased(t, "a year of the yen", mustFit(t, sampleInput(t, "JPY_per_USD"),
		Options{Models: models, Window: List[int]{250}, Alpha: new(0.05)}))
	wantReleased(t, "no options", mustFit(t, sampleInput(t, "USD_per_EUR"), Options{}))
}

// pinnedCase is a request with what a release computed for it.
type pinnedCase struct {
	Name    string
	Samples []string
	// AsReturns gives the samples as columns of returns. WithBars takes a seeded series with highs and lows in their place.
	AsReturns, WithBars bool
	Backtest            bool
	Options             Options
	Solve               *SolveOptions
	Result              any
}

func (c pinnedCase) compute(t *testing.T) any {
	if c.Solve != nil {
		result, err := Solve(*c.Solve)
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	var inputs []Input
	for _, id := range c.Samples {
		s := sampleInput(t, id).Series
		if c.AsReturns {
			returns, times, _ := s.Returns()
			s = series.Series{Column: "Return", Kind: series.Percent, Times: times, Values: returns}
		}
		inputs = append(inputs, Input{Name: id, Series: s})
	}
	if c.WithBars {
		inputs = []Input{withBars(1, 600)}
	}
	if c.Backtest {
		return mustBacktest(t, c.Options, 0, inputs...)
	}
	return mustFitPortfolio(t, inputs, c.Options)
}

// The files of later versions hold requests with what their release computed: never write one again.
// They leave out the results that a release got wrong, such as version 2's contributions of models with a recursion.
func TestLaterVersionsComputeWhatTheyDid(t *testing.T) {
	for version := 2; version <= LatestDefaults; version++ {
		var cases []pinnedCase
		if err := json.Unmarshal(fixture.Bytes(t, fmt.Sprintf("testdata/v%d-results.json", version)), &cases); err != nil || len(cases) == 0 {
			t.Fatalf("version %d has no cases (%v)", version, err)
		}
		for _, c := range cases {
			wantContains(t, fmt.Sprintf("version %d, %s", version, c.Name), decoded(t, c.compute(t)), c.Result)
		}
	}
}

// decoded gives a value as a script would get it.
func decoded(t *testing.T, value any) (plain any) {
	t.Helper()
	text, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(text, &plain)
	}
	if err != nil {
		t.Fatal(err)
	}
	return plain
}
