package series

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"tailweight/core/internal/lists"
)

// listSummary writes a list as "shares [AAA BBB] A[1 2]", and then its notes.
func listSummary(text, unit string) string {
	h, err := ReadHoldings([]byte(text), unit, false)
	if err != nil {
		return err.Error()
	}
	line := fmt.Sprint(h.Unit, " ", lists.Map(h.Assets, func(names []string) string { return names[0] }))
	for _, p := range h.Portfolios {
		line += fmt.Sprintf(" %s%.7g", p.Name, p.Sizes)
	}
	return line + ". " + strings.Join(h.Notes, " ")
}

func TestListsOfHoldings(t *testing.T) {
	for text, wants := range map[string][]string{
		"Portfolio,Stock,Holding\nA,AAA,120\nA,CCC,-30\nB,AAA,10\nB,BBB,7": {
			"shares [AAA CCC BBB] A[120 -30 0] B[10 0 7] Total[130 -30 7].", "taken as counts",
		},
		"Stock,Portfolio A,Portfolio B\nAAA,5,\nBBB,2,3":        {"shares [AAA BBB] Portfolio A[5 2] Portfolio B[0 3] Total[5 5]."},
		"Stock,Now,New\nAAA,,4\nBBB,2,3\nCCC,1,1":               {"[AAA BBB CCC]", "Now[0 2 1]", "New[4 3 1]"},
		"Stock,A,B,C\nAAA,,7,4\nDDD,-,,2\nBBB,2,3,1\nCCC,1,1,5": {"[AAA DDD BBB CCC]", "B[7 0 3 1] C[4 2 1 5]"},
		"Stock,A,Total,B\nAAA,5,6,1\nBBB,2,5,3":                 {"A[5 2] B[1 3] Total[6 5]."},
		"Portfolio,Ticker,Qty\n1,AAA,5\n1,BBB,6\n2,AAA,1":       {"shares [AAA BBB] 1[5 6] 2[1 0] Total[6 6]."},
		"Portfolio,AAA,BBB\nX,0.5,0.5\nY,0.2,0.8": {
			"weights [AAA BBB] X[0.5 0.5] Y[0.2 0.8] Total[0.35 0.65].",
		},
		"AAA,BBB,CCC\n120,45,-30":                                         {"shares [AAA BBB CCC] [120 45 -30]."},
		"AAA\t60%\nBBB\t40%":                                              {"weights [AAA BBB] [0.6 0.4]."},
		"AAA 100\nBBB 250":                                                {"shares [AAA BBB] [100 250]."},
		"Asset,Weight\nAAA,70\nBBB,30\nTotal,100":                         {"weights [AAA BBB] [0.7 0.3].", "in percent", `left out: "Total"`},
		"Asset,Shares\nAAA,70\nBBB,30\nTotal,55":                          {"shares [AAA BBB Total] [70 30 55]."},
		"Name;Betrag\nAAA;1.200,50\nBBB;3.000":                            {"money [AAA BBB] [1200.5 3000]."},
		"Name,Position\nAAA,\"$1,200\"\nBBB,($300)":                       {"money [AAA BBB] [1200 -300]."},
		"Name,Ticker,Shares,Price,Value\nAcme,AAA,3,9,27\nBig,BBB,2,5,10": {"shares [AAA BBB] [3 2].", `not from "Value"`},
		"Ticker,Market value,Book value\nAAA,30,20\nBBB,50,10":            {"money [AAA BBB] [30 50]."},
		"Ticker,Side,Amount\nAAA,Long,5\nBBB,Short,7":                     {"money [AAA BBB] [5 -7]."},
		"Code,Shares\n000651,300\n600519,100":                             {"shares [000651 600519] [300 100]."},
		"Ticker,Shares\nAAA,1\nBBB,\naaa,2\nCCC,4":                        {"[AAA CCC] [3 4].", `no size, and were left out: "BBB"`, "added up"},
		"Ticker,Shares\nAAA,\nBBB,2\nCCC,4":                               {"[BBB CCC] [2 4].", "AAA"},
		"Ticker,Shares\nAAA,ten\nBBB,2\nCCC,4":                            {"AAA"},
		"Ticker,Shares\nAAA,5":                                            {"shares [AAA] [5]."},
		`[{"symbol":"AAA","weight":0.4},{"symbol":"BBB","weight":0.6}]`:   {"weights [AAA BBB] [0.4 0.6]."},
		"Ticker,Shares\nAAA,1\nBBB,many\nCCC,4":                           {`Line 3: The size of "BBB" is "many"`},
		"Ticker,Shares\nAAA,1\n,9\nCCC,4":                                 {"Line 3: The size \"9\" has no name"},
		"Date,Close\n2024-01-02,5\n2024-01-03,6":                          {"not a list of holdings"},
	} {
		got := listSummary(text, "")
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%q gives %s\nwant %s", text, got, want)
			}
		}
	}
	if got := listSummary("Ticker,Shares,Value\nAAA,3,27\nBBB,2,10", InMoney); !strings.HasPrefix(got, "money [AAA BBB] [27 10]") {
		t.Errorf("in money, got %s", got)
	}
}

func TestSidesAndHeadingsOfAList(t *testing.T) {
	const oneShort = "[AAA BBB] [5 -7]. "
	for text, want := range map[string]string{
		"Ticker,Shares,Side\nAAA,5,L\nBBB,7,S":                            oneShort + `The list marks these as short: "BBB"`,
		"Ticker,Shares,L/S\nAAA,5,L\nBBB,7,S":                             oneShort,
		"Ticker,Shares,B/S\nAAA,5,B\nBBB,-7,S":                            oneShort,
		"AAA,5,L\nBBB,7,S":                                                oneShort,
		"Ticker,Shares,Trade\nAAA,5,Bought\nBBB,7,Sold":                   oneShort,
		"Ticker,Position,Shares\nAAA,Long,5\nBBB,Short sale,7":            oneShort,
		"Book,Ticker,Shares\nLong,AAA,5\nShort,BBB,7":                     oneShort,
		"Ticker,Shares,Direction\nAAA,5,1\nBBB,7,-1":                      oneShort,
		"Ticker,Shares,Side\nAAA,5,\nBBB,7,short":                         oneShort,
		"Ticker,Long,Short\nAAA,5,\nBBB,,7":                               oneShort,
		"Ticker,L,S\nAAA,5,0\nBBB,0,7":                                    oneShort,
		"Ticker,Bought,Sold\nAAA,5,0\nBBB,2,9":                            oneShort,
		"Ticker,Long,Short,Net\nAAA,5,0,5\nBBB,0,-7,-7\nTotal,5,-7,-2":    oneShort,
		"Ticker,A long,A short,B long\nAAA,5,0,1\nBBB,0,7,1":              "A[5 -7] B[1 1] Total[6 -6]",
		"Stock,Shares\nL,5\nS,7":                                          "[L S] [5 7]",
		"Ticker,Short name,Shares,Term\nAAA,Acme,5,Long\nBBB,Big,7,Short": "[AAA BBB] [5 7]",
		"Ticker,Shares,Side\nAAA,5,Own\nBBB,7,Owe":                        `Line 2: The side of "AAA" is "Own"`,
		"Ticker,Shares,Type\nAAA,5,Long\nBBB,7,Shrt":                      `Line 3: The side of "BBB" is "Shrt"`,
		"Ticker,Shares,Position\nAAA,5,L\nBBB,7,Sh":                       `The side of "BBB" is "Sh"`,
		"Position,Shares\nAAA,5\nS,7":                                     "[AAA S] [5 7]",
		"Ticker,Shares,Short?\nAAA,5,No\nBBB,7,Yes":                       "not understood",
		"Ticker,Shares,Side\nAAA,-5,Long\nBBB,7,Short":                    "both long and short",

		"Ticker,Weight (%)\nAAA,5\nBBB,3":            "weights [AAA BBB] [0.05 0.03]",
		"Ticker,Weight (%)\nAAA,0.6\nBBB,0.4":        "[0.6 0.4]. The list's heading says percent",
		"Ticker,Weight (bps)\nAAA,500\nBBB,30":       "weights [AAA BBB] [0.05 0.003]",
		"Ticker,Shares (000s)\nAAA,5\nBBB,3":         "shares [AAA BBB] [5000 3000]",
		"Ticker,Value ($m)\nAAA,5\nBBB,3M":           "money [AAA BBB] [5000000 3000000]",
		"Ticker,Amount in EUR bn\nAAA,5\nBBB,3":      "money [AAA BBB] [5e+09 3e+09]",
		"Ticker,Value £'000\nAAA,5\nBBB,3":           "money [AAA BBB] [5000 3000]",
		"Ticker,Portfolio K,M\nAAA,5,1\nBBB,3,2":     "Portfolio K[5 3] M[1 2]",
		"Ticker,2014,2015\nAAA,5,1\nBBB,3,2":         "[AAA BBB] 2014[5 3] 2015[1 2]",
		"Stock,2014,2015,2016\nAAA,5,1,1\nBBB,3,2,1": "[AAA BBB] 2014[5 3] 2015[1 2]",
		"Stocks,2000\nBonds,3000":                    "[Stocks Bonds] [2000 3000]",
	} {
		if got := listSummary(text, ""); !strings.Contains(got, want) {
			t.Errorf("%q gives %s\nwant %s", text, got, want)
		}
	}
}

// madeUpRows writes a header and 40 rows. The format takes a date, a rising price and the row's number.
func madeUpRows(header, format string) string {
	for i := range 40 {
		header += "\n" + fmt.Sprintf(format, FormatTime(int64(19000+i)*secondsPerDay, false), 50+float64(i*i%17)/10+float64(i), i)
	}
	return header
}

func TestOnlyAPlainListIsTakenForOneUnasked(t *testing.T) {
	acrossDays := func(days int, heading func(day int) string) string {
		top, prices := "Ticker", ""
		for day := range days {
			top, prices = top+","+heading(day), prices+fmt.Sprint(",", 50+day%7)
		}
		return top + "\nAAA" + prices + "\nBBB" + prices
	}
	date := func(day int) string { return FormatTime(int64(19000+day)*secondsPerDay, false) }
	label := func(day int) string { return fmt.Sprint("Step", day) }
	for text, want := range map[string]bool{
		acrossDays(3, date):                        true,
		acrossDays(60, date):                       false,
		acrossDays(300, date):                      false,
		acrossDays(300, label):                     false,
		"AAA,3\nBBB,4":                             true,
		madeUpRows("Ticker,Value", "T%[3]d,%[2]v"): true,
		madeUpRows("Bought,Ticker,Shares", "%[1]s,T%[3]d,%[3]d"):                   true,
		madeUpRows("Label,Value", "Week %[3]d,%[2]v"):                              false,
		madeUpRows("Date,Ticker,Close,Shares", "%[1]s,A,%[2]v,7\n%[1]s,B,%[2]v,9"): false,
		madeUpRows("AAA,BBB", "%[2]v,%[2]v"):                                       false,
	} {
		if h, err := ReadHoldings([]byte(text), "", true); err != nil || (h != nil) != want {
			t.Errorf("%.50q gives %v, %v", text, h, err)
		}
	}
}

func TestNamesAreMatchedToSeries(t *testing.T) {
	h, err := ReadHoldings([]byte("Ticker,Name,Shares\naaa,,1\nLOW,,2\nXOM,,3\nBBB US Equity,,4\nZ9,Acme,5\nA,,6\nGONE,,7\nCCC,,8"), "", false)
	if err != nil {
		t.Fatal(err)
	}
	var offers []Offer
	for _, file := range [][2]string{
		{"CCC.csv", madeUpRows("Date,High,Low,Close", "%[1]s,%[2]v,%[2]v,%[2]v")},
		{"wide.csv", madeUpRows("Date,Open AAA,Close AAA,Close U:XOM,Close BRK A", "%[1]s,%[2]v,%[2]v,%[2]v,%[2]v")},
		{"long.csv", madeUpRows("Date,Ticker,Close", "%[1]s,BBB,%[2]v\n%[1]s,LOW,%[2]v\n%[1]s,ACME,%[2]v")},
	} {
		more, err := ListOffers(file[0], []byte(file[1]), Options{})
		if err != nil {
			t.Fatal(err)
		}
		offers = append(offers, more...)
	}
	m, err := h.Match("", offers)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(lists.Map(m.Assets, func(a HeldAsset) string {
		return fmt.Sprintf("%v:%s/%s", a.Size, offers[a.Offer].Options.Column, offers[a.Offer].Options.Ticker)
	}), m.Unmatched, m.Notes)
	want := `[1:Close AAA/ 2:/LOW 3:Close U:XOM/ 4:/BBB 5:/ACME 8:/] [A GONE] ` +
		`[The series "U:XOM" was used for "XOM". The series "BBB" was used for "BBB US Equity".]`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestEachPortfolioIsOfferedAndTheChoiceIsSaid(t *testing.T) {
	offers := []Offer{{Names: []string{"AAA"}}, {Names: []string{"BBB"}}}
	const strategies = "Asset,Max Sharpe,Min Volatility,Equal Weight\nAAA,0.2,0.7,0.5\nBBB,0.8,0.3,0.5"
	for _, c := range []struct {
		text, asked, want, says string
		warns                   bool
	}{
		{strategies, "", "[0.5 0.5]", `("Max Sharpe", "Min Volatility", "Equal Weight"), and "Equal Weight" was used`, true},
		{strategies + "\nTotal,1,1,1", "max sharpe", "[0.2 0.8]", `"Max Sharpe" was used`, false},
		{"Asset;Max Return;Min Volatility\nAAA;20,5;70\nBBB;79,5;30", "", "[0.205 0.795]", `"Max Return" was used`, true},
		{"Asset,Target weight,Weight,Beta\nAAA,20,70,1.1\nBBB,80,30,0.9", "", "[0.7 0.3]", `("Target weight", "Weight"), and "Weight"`, true},
		{"ticker,current_weight,new_weight\nAAA,70,20\nBBB,30,80", "", "[0.7 0.3]", `"current_weight" was used`, true},
		{"ticker,current_weight,new_weight\nAAA,75,25\nBBB,25,75", "Total", "[0.5 0.5]", "equal money", false},
		{"ticker,current_weight,new_weight\nAAA,0,0.5\nBBB,0,0.5", "", "[0.25 0.25]", "equal money", true},
		{"Asset,Weight,Part of total risk\nAAA,0.6,0.2\nBBB,0.4,0.8", "", "[0.6 0.4]", "", false},
		{"Portfolio,AAA,BBB\nX,0.5,0.5\nY,0.2,0.8", "", "[0.5 0.5]", `"X" was used`, true},
		{"Ticker,Shares now,Shares after\nAAA,7,2\nBBB,3,9", "", "[9 12]", "their total was used", true},
		{"Desk,Ticker,Weight\nX,AAA,1\nY,BBB,1", "", "[0.5 0.5]", "equal money", false},
		{"Asset,Weight,Volatility\nAAA,0.6,0.2\nBBB,0.4,0.3", "", "[0.6 0.4]", "", false},
	} {
		h, err := ReadHoldings([]byte(c.text), "", true)
		if h == nil {
			t.Fatalf("%q is no list (%v)", c.text, err)
		}
		m, err := h.Match(c.asked, offers)
		if err != nil {
			t.Fatal(err)
		}
		sizes := fmt.Sprint(append(m.Weights, m.Shares...))
		if sizes != c.want || !strings.Contains(strings.Join(m.Notes, ""), c.says) || (m.Warnings != nil) != c.warns {
			t.Errorf("%q gives %s, with %q and the warnings %q", c.text, sizes, m.Notes, m.Warnings)
		}
	}
}

func TestAListsOwnPricesAreComparedWithTheSeries(t *testing.T) {
	held := []Series{{Kind: Prices, Values: []float64{150, 1900}, Traded: []float64{200, 2000}}}
	for text, want := range map[string]string{
		"Ticker,Shares,Price\nAAA,10,20":               "100 times smaller",
		"Ticker,Shares,Last\nAAA,10,200000":            "100 times larger",
		"Ticker,Shares,Price,Value\nAAA,-10,2000,-200": "100 times smaller",
		"Ticker,Shares,Value ($k)\nAAA,10,20":          "",
		"Ticker,Shares,Price\nAAA,10,250":              "",
		"Ticker,Shares,Price\nAAA,10,50":               "40 times smaller",
		"Ticker,Shares,Purchase price\nAAA,10,20":      "",
		"Ticker,Amount,Price\nAAA,1000,20":             "",
	} {
		h, err := ReadHoldings([]byte(text), "", false)
		if err != nil {
			t.Fatal(err)
		}
		m, _ := h.Match("", []Offer{{Names: []string{"AAA"}}})
		if got := m.PriceWarning(held); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestTheListIsFoundAmongOtherTables(t *testing.T) {
	const list, faulty = "Ticker,Shares\nAAA,15\nBBB,40", "Ticker,Shares\nAAA,15\nBBB,many\nCCC,2"
	const inputs = "Interest rate,0.03\nDays in a year,250\nFirst day,2022-01-03"
	for _, c := range []struct{ first, second, want string }{
		{inputs, list, "[[AAA] [BBB]]"},
		{"Item,Value\nInterest rate,0.03\nDays in a year,250", list, "[[AAA] [BBB]]"},
		{"Notes on the homework", list, "[[AAA] [BBB]]"},
		{inputs, faulty, `"many"`},
		{faulty, list, `"many"`},
		{"AAA,15\nBBB,40", inputs, "[[AAA] [BBB]]"},
	} {
		for _, onlyPlain := range []bool{false, true} {
			h, err := ReadHoldings([]byte(zipped("a.csv", c.first, "b.csv", c.second)), "", onlyPlain)
			if got := fmt.Sprint(h, err); !strings.Contains(got, c.want) {
				t.Errorf("%q and %q give %s", c.first, c.second, got)
			}
		}
	}
	if h, err := ReadHoldings([]byte(zipped("a.csv", made("Date,AAA", "{iso},{c}"), "b.csv", list)), "", true); h != nil || err != nil {
		t.Errorf("prices with a list beside them give %v, %v", h, err)
	}
}

func TestAMatchCarriesItsPosition(t *testing.T) {
	offers := []Offer{{Names: []string{"AAA"}}, {Names: []string{"BBB"}}}
	for text, want := range map[string]string{
		"Ticker,Shares\nAAA,30\nGONE,5\nBBB,-10":    `"notes":[],"shares":[30,-10]}`,
		"Ticker,Weight\nAAA,0.6\nGONE,0.1\nBBB,0.3": `"notes":[],"weights":[0.6,0.3]}`,
		"Ticker,Amount\nAAA,30\nGONE,5\nBBB,-10":    `"notes":[],"weights":[0.75,-0.25],"amount":40}`,
		"Ticker,Amount\nGONE,5\nLOST,7":             `"assets":[],"unmatched":["GONE","LOST"],"notes":[]}`,
	} {
		h, err := ReadHoldings([]byte(text), "", false)
		if err != nil {
			t.Fatal(err)
		}
		m, err := h.Match("", offers)
		if got, _ := json.Marshal(m); err != nil || !strings.HasSuffix(string(got), want) {
			t.Errorf("%q gives %s (%v), want %s", text, got, err, want)
		}
	}
}

func FuzzReadHoldings(f *testing.F) {
	f.Add("Portfolio,Stock,Holding\nA,AAA,120\nB,AAA,10\n,Total,130")
	f.Add("Portfolio;AAA;BBB\nX;0,5;50%")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ReadHoldings([]byte(text), "", true); err != nil {
			return
		}
		offers, _ := ListOffers("file", []byte(text), Options{})
		h, err := ReadHoldings([]byte(text), "", false)
		if err != nil {
			return
		}
		m, err := h.Match("", offers)
		if err == nil && len(m.Assets)+len(m.Unmatched) == 0 {
			t.Errorf("%q holds nothing, and is not refused", text)
		}
	})
}
