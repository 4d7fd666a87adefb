package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestDescribe(t *testing.T) {
	args := []string{"describe", pound, yen, "--weights", "0.5,0.5", "--window", "250", "--before", "2016-06-27"}
	var result any
	if err := json.Unmarshal([]byte(output(t, append(args, "--json")...)), &result); err != nil {
		t.Fatal(err)
	}
	for path := range strings.FieldsSeq("n mean sd skewness kurtosis jarqueBera.stat ljungBox.p ljungBoxSquares.stat archLM.p") {
		if _, isNumber := field(result, path).(float64); !isNumber {
			t.Errorf("%s is %v", path, field(result, path))
		}
	}
	text := output(t, args...)
	for _, want := range []string{"250 returns in percent", "simple returns", "Kurtosis", "\n2016-06-24  -5.", "ARCH-LM: " + field(result, "meanings.archLM").(string)} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
	if text := output(t, "describe", pound, "--residuals", "EWMA-Normal", "--window", "30"); !strings.Contains(text, "30 standardised residuals of EWMA-Normal") ||
		!strings.Contains(text, "ARCH-LM: This test needs at least 31") {
		t.Errorf("of residuals:\n%s", text)
	}
}
