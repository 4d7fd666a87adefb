package main

import (
	"regexp"
	"testing"
)

func TestTheWorkingIsPrintedWithTheRowThatCounts(t *testing.T) {
	printed := output(t, "fit", pound, "--models", "Historical", "--window", "300", "--working")
	want := regexp.MustCompile(`(?s)2\. Rank the returns\..*n = 300; α = 0\.025.*2024-02-02 +8 +−0\.788834 +−8\.23633  ←.*VaR = xₖ = −0\.788834`)
	if !want.MatchString(printed) {
		t.Errorf("got %s", printed)
	}
}
