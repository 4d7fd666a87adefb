package series

import "testing"

func TestANameKeepsItsOwnQuotes(t *testing.T) {
	for cell, want := range map[string]string{
		`"Fund ""A"""`: `Fund "A"`, `"""A"" fund"`: `"A" fund`, `Class 'B'`: `Class 'B'`, `'Moody's'`: `Moody's`, `"Close`: `Close`,
	} {
		if got := mustRead(t, []byte(made("Date,"+cell, "{iso},{c}")), Options{}).Series.Column; got != want {
			t.Errorf("%s gives %s, want %s", cell, got, want)
		}
	}
}

func TestVowelSignsTellNamesApart(t *testing.T) {
	text := made("Date,कमल Close,कमला Close", "{iso},{twin},{c}")
	madeCase{text: text, options: Options{Column: "कमला"}, column: "कमला Close"}.check(t)
}

func TestPricesUnderTheVeryNameComeBeforeReturns(t *testing.T) {
	asked, returns := Options{Column: "SP_500"}, made("Date,SP_500 Returns", "{iso},{loss}")
	checkAll(t, map[string]madeCase{
		"undated on a later sheet": {text: zipped("a.csv", returns, "b.csv", made("SP_500", "{c}")), options: asked, column: "SP_500", undated: true},
		"spelled otherwise":        {text: zipped("a.csv", returns, "b.csv", made("Date,SP 500", "{iso},{c}")), options: asked, column: "SP 500"},
		"under titles": {
			text: made(",Returns,,Closing,\nDate,SP_500,DAX,SP_500,DAX", "{iso},{loss},{r},{c},{twin}"), options: asked, column: "SP_500",
		},
		"over its field": {text: made(",SP_500,SP_500\nDate,Returns,Level", "{iso},{loss},{c}"), options: asked, column: "Level"},
	})
	short := "Date,SP_500 Returns,,SP_500\n" + rows("{iso},{r},,{twin}", "\n", 0, 25) + "\n" + rows("{iso},{r}", "\n", 25, madeDays)
	if got := mustRead(t, []byte(short), asked).Series.Column; got != "SP_500" {
		t.Errorf("beside longer returns, got %s", got)
	}
	offers, err := ListOffers("file", []byte(made("Date,SP_500 Returns,SP_500", "{iso},{r},{c}")), Options{})
	if err != nil || offers[0].Options.Column != "SP_500" {
		t.Errorf("a list is offered %v (%v)", offers, err)
	}
}
