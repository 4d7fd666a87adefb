package prose

import "testing"

func TestPhrases(t *testing.T) {
	names := []string{"A", "B", "C", "D"}
	for want, got := range map[string]string{
		"1 day": Counted(1, "day"), "1,020,003 days": Counted(1_020_003, "day"), "97.5%": Percent(1 - 0.025),
		"A": Listed(names[:1], 3), "A, B and C": Listed(names[:3], 3), "A, B and 2 more": Listed(names, 3),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
