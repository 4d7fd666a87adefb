package plan

import (
	"slices"
	"testing"
)

func TestWhichNamesSayLog(t *testing.T) {
	for _, name := range []string{"log_ret", "Log Return", "DailyLogReturn", "log.return", "ln(P/P-1)", "dlnP", "Logarithmic return", "对数收益率"} {
		if !saysLog(name) {
			t.Errorf("%q says log", name)
		}
	}
	for _, name := range []string{"RET", "Logitech", "Analog Devices", "LOG.MC", "VOD LN Equity", "LNC", "Technology", ""} {
		if saysLog(name) {
			t.Errorf("%q does not say log", name)
		}
	}
}

func TestANoteNamesItsPartUnlessAllShareIt(t *testing.T) {
	got := notesOf([]Input{{Name: "A", Notes: []string{"Both."}}, {Name: "B", Notes: []string{"Own.", "Both."}}})
	if want := []string{"Both.", "B: Own."}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
