package series

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/lists"
)

func TestCluesAreWeighedInAnyOrder(t *testing.T) {
	clues := []clue{
		{Money, word, true, "name"}, {Decimal, numbers, true, "size"}, {Money, doubt, true, "currency"},
		{unclear, hint, true, "title"}, {Percent, proof, false, "signs"},
	}
	for range clues {
		clues = append(clues[1:], clues[0])
		if got := fmt.Sprint(weigh(slices.Clone(clues), Percent, Decimal, Money)); got != "{decimal size [name]  []}" {
			t.Errorf("got %s from %v", got, clues)
		}
	}
	if v := weigh([]clue{{unclear, word, true, "why"}, {Money, hint, true, ""}}, Percent, Money); v.question != "why" || v.answer != Money {
		t.Errorf("got %+v, want a question that leans to money", v)
	}
	if v := weigh([]clue{{Money, proof, true, ""}, {Percent, word, true, ""}}, Percent, Money); v.doubts != nil {
		t.Errorf("a proof left the doubts %q", v.doubts)
	}
}

func TestAWordThatTheNumbersOverruleIsAWarning(t *testing.T) {
	one := func(name, pattern string, kind Kind, warns string) madeCase {
		return madeCase{text: made("Date,"+name, "{iso},"+pattern), column: name, kind: kind, warns: warns}
	}
	checkAll(t, map[string]madeCase{
		"PL":                one("PL", "{pct}", Percent, "could mean profit and loss"),
		"a currency":        one("Return (USD)", "{pct}", Percent, "could be sums of money"),
		"a small P&L":       one("P&L", "{r}", Decimal, "named as profit and loss"),
		"a huge return":     one("Return", "{pnl}", Money, "named as a return"),
		"the ticker LOG":    one("LOG Close", "{c}", Prices, "mentions logarithms"),
		"the ticker PNL":    one("PNL", "{c}", Prices, "running total"),
		"a strategy":        one("loss_aversion_ret", "{r}", Decimal, "mentions losses"),
		"losses or returns": one("loss_ret", "{loss}", DecimalLosses, "named as a return"),
		"a calm fund":       {text: made("Date,A,B", "{iso},{r},{losspct}"), column: "A", kind: Decimal, warns: "beside it are in percent"},
	})
	negativeLogs := "log price\n"
	for _, c := range closes {
		negativeLogs += fmt.Sprintf("%.6f\n", math.Log(c/101.3))
	}
	if got := mustRead(t, []byte(negativeLogs), Options{}); got.Series.Kind != LogPrices || got.Warnings != nil {
		t.Errorf("logarithms around zero: got %s and %q", got.Series.Kind, got.Warnings)
	}
}

func TestTickersThatAreWords(t *testing.T) {
	checkAll(t, map[string]madeCase{
		"RF":          {text: made("Date,RF,KEY", "{iso},{c},{low}"), column: "RF", says: "2 columns"},
		"its returns": {text: made("Date,RF,KEY", "{iso},{r},{loss}"), column: "RF", kind: Decimal},
		"GS":          {text: made("Date,GS,MS", "{iso},{r},{loss}"), column: "GS", kind: Decimal},
		"LOW":         {text: made("Date,LOW,HD", "{iso},{c},{high}"), column: "LOW"},
		"a true low":  {text: made("Date,LOW,SPX", "{iso},{l},{c}"), column: "SPX"},
		"SPOT":        {text: made("Date,A,B,SPOT,C", "{iso},{c},{high},{low},{rf}"), column: "A"},
		"a true spot": {text: made("Date,FWD,SPOT", "{iso},{high},{c}"), column: "SPOT"},
		"an exchange": {text: made("Date,OPEN.L,BP.L", "{iso},{c},{low}"), column: "OPEN.L"},
		"industries": {text: made("Date,NoDur,Durbl,HiTec", "{iso},{pct},{losspct},{losspct}"), column: "NoDur",
			kind: Percent, says: "3 columns"},
		"size portfolio": {text: made("Date,Lo 30,Med 40", "{iso},{pct},{losspct}"), column: "Lo 30", kind: Percent},
		"low_vol_ret":    {text: made("Date,low_vol_ret,KO", "{iso},{pct},{losspct}"), column: "low_vol_ret", kind: Percent},
		"a factor": {text: made("Date,loss_aversion_factor,KO", "{iso},{pct},{losspct}"),
			column: "loss_aversion_factor", kind: Percent},
		"LOSS":          {text: made("Date,LOSS,KO", "{iso},{pct},{pct}"), column: "LOSS", kind: Percent, warns: "mentions losses"},
		"true losses":   {text: made("Date,KO,LOSS", "{iso},{pct},{losspct}"), column: "LOSS", kind: PercentLosses},
		"a true volume": {text: made("Date,VOL,A,B", "{iso},{v},{c},{low}"), column: "A"},
		"a true yield":  {text: made("Date,YLD,A,B", "{iso},{rf},{c},{low}"), column: "A"},
		"a true ratio":  {text: made("Date,PE,SPX", "{iso},{low},{c}"), column: "SPX"},
	})
	for ticker := range strings.FieldsSeq("YLD HIGH VOL VAR BID ASK PCT NO CHG QTY") {
		t.Run(ticker, madeCase{text: made("Date,"+ticker+",A,B", "{iso},{c},{low},{high}"), column: ticker, says: "3 columns"}.check)
	}
	text := made("Price,Close,Close,Volume,Volume\nTicker,LOW,OPEN,LOW,OPEN\nDate,,,,", "{iso},{c},{low},{v},{v}")
	madeCase{text: text, column: "Close LOW"}.check(t)
	both, err := ReadColumns([]byte(text), Options{Column: "LOW,OPEN"}, nil)
	if err != nil || both[0].Name != "LOW" || both[1].Name != "OPEN" {
		t.Errorf("under a row of tickers: got %v", err)
	}
}

func TestHoldingsWithDatesAreNoSeries(t *testing.T) {
	for _, header := range []string{"Purchase date,Stock,Qty,Price", "Date,Ticker,Shares,Price"} {
		mustAsk(t, header+"\n"+rows("{iso},T{i},{v},{c}", "\n", 0, 30), Options{}, "list of holdings", "column")
	}
	madeCase{text: made("Date,Trade,Qty,Price", "{iso},T{i},{v},{c}"), column: "Price"}.check(t)
}

func TestADaysPricesAreNotSoughtDeepInAWideFile(t *testing.T) {
	text := made("Date"+strings.Repeat(",X", 20)+",A,B,C,D", "{iso}"+strings.Repeat(",{c},{high}", 10)+",{o},{h},{l},{c}")
	if got := mustRead(t, []byte(text), Options{}); got.Used.Column != "#2" {
		t.Errorf("got column %s and %q", got.Used.Column, got.Notes)
	}
}

func TestAColumnsNeighboursCount(t *testing.T) {
	returns := fixture.Returns(2, madeDays)
	for _, c := range []struct {
		header     string
		fund, size float64
		want       Kind
	}{
		{"FUND,BILL", 0.01, 1e-6, Decimal}, {"FUND,X", 0.01, 1e-6, Decimal}, {"Mkt-RF,RF", 1, 1e-4, Percent},
		{"FUND,JPYUSD", 1, 1e-4, Prices}, {"FUND,Yield", 1, 0.04, Prices}, {"FUND,Price", 0.01, 1e-6, Prices},
	} {
		text := c.header
		for i, level := range closes {
			text += fmt.Sprintf("\n%.6f,%.10f", c.fund*returns[i], c.size*level)
		}
		got := mustRead(t, []byte(text), Options{Column: "#2"})
		if got.Series.Kind != c.want || c.want != Prices && got.Warnings != nil {
			t.Errorf("%+v: got %s and %q", c, got.Series.Kind, got.Warnings)
		}
	}
	coin, bond := "Return,COIN", "SHARES,BONDS"
	for i, c := range closes {
		coin += fmt.Sprintf("\n%.6f,%.10f", c/closes[max(0, i-1)]-1, c/1e6)
		bond += fmt.Sprintf("\n%.4f,%.4f", returns[i], 0.09*returns[madeDays-1-i])
	}
	if got := mustRead(t, []byte(coin), Options{Column: "COIN"}).Series.Kind; got != Prices {
		t.Errorf("a tiny price beside its own returns: got %s", got)
	}
	if got := mustRead(t, []byte(bond), Options{Column: "BONDS"}); got.Series.Kind != Percent || len(got.Warnings) != 1 {
		t.Errorf("calm returns beside percent: got %s and %q", got.Series.Kind, got.Warnings)
	}
}

func TestAPlainNameFindsTheSeries(t *testing.T) {
	blocks := func(weight float64) string {
		text := "Raw data,,,Returns,,,Workings,,\nDate,A,B,A,B,,Avg,,Max"
		for i, c := range closes {
			text += rows("\n{iso},{c},{low},", "", i, i+1) + fmt.Sprintf("%[1]v,%[1]v,,0.5,,0.25", weight*math.Log(c/closes[max(0, i-1)]))
		}
		return text
	}
	side := "Date,A Close,B Close,,,A,B\n" + rows("{iso},{c},{low},,Variance,0.07,0.06\n", "", 0, 1)
	side += rows("{iso},{c},{low}", "\n", 1, madeDays)
	checkAll(t, map[string]madeCase{
		"weighted returns": {text: blocks(0.25), options: Options{Column: "A"}, column: "A Raw data"},
		"plain returns":    {text: blocks(1), options: Options{Column: "A"}, column: "A Returns", kind: Decimal},
		"a side table":     {text: side, options: Options{Column: "A"}, column: "A Close"},
		"spaces and tabs": {text: strings.Replace(made("Date\tX\tY", "{ymd}\t{c}\t{low}"), rows("{ymd}\t{c}", "", 70, 71),
			rows("{ymd}   {c}\t", "", 70, 71), 1), column: "X"},
	})
	if got := mustRead(t, []byte(side), Options{Column: "#6"}); len(got.Series.Values) != 1 {
		t.Errorf("by its place, the side table gave %s", summary(got.Series))
	}
}

func TestScenariosSortedByLoss(t *testing.T) {
	order := lists.Indices(madeDays-1, func(int) bool { return true })
	loss := func(i int) float64 { return 1e6 * (1 - closes[i+1]/closes[i]) }
	slices.SortFunc(order, func(a, b int) int { return int(100 * (loss(b) - loss(a))) })
	numbered, alone := "Scenario,A,Value,Loss", "X"
	for _, i := range order {
		numbered += fmt.Sprintf("\n%d,%.2f,%.2f,%.2f", i+1, 50-loss(i)/2e4+float64(i%7), 1e6-loss(i), loss(i))
		alone += fmt.Sprintf("\n%.6f", -loss(i)/1e6)
	}
	for text, want := range map[string]string{numbered: "Loss money-losses", alone: "X decimal"} {
		got := mustRead(t, []byte(text), Options{})
		if fmt.Sprint(got.Series.Column, " ", got.Series.Kind) != want || !strings.Contains(fmt.Sprint(got.Warnings), "not in time order") {
			t.Errorf("got %s as %s and %q, want %s", got.Series.Column, got.Series.Kind, got.Warnings, want)
		}
	}
	// A position beside each day's profit is not a list of holdings.
	madeCase{text: made("Trader,Position,P&L", "T{i},{high},{pnl}"), column: "P&L", kind: Money, undated: true}.check(t)
}

func TestAssetsGoByTheNamesThatPeopleKnow(t *testing.T) {
	for header, want := range map[string]string{
		"DJIA": "DJIA", "Adj Close": "", "Close (USD)": "", "4. close": "", "value": "", "r": "", "Daily return": "",
		"Adj Close AAPL": "AAPL", "GSPC.Adjusted": "GSPC", "Asset_A_Return": "Asset_A", "Bank of America Close": "Bank of America",
		"Total SA": "Total SA", "LOG.MC Close": "LOG.MC", "Close\nTicker,SPY\nDate,": "SPY",
	} {
		if got := mustRead(t, []byte(made("Date,"+header, "{iso},{c}")), Options{}).Name; got != want {
			t.Errorf("%q: got the name %q, want %q", header, got, want)
		}
	}
	crsp := made("PERMNO,date,TICKER,RET", "10001,{iso},AAA,{r}")
	crsp += rows("\n10002,{iso},FB,{loss}", "", 0, 9) + rows("\n10002,{iso},META,{loss}", "", 9, madeDays)
	for _, c := range []struct{ text, names, want string }{
		{crsp, "10002,10001", "[META AAA] [AAA META]"},
		{made("Date,CAC-40,DAX,CAC-40", "{iso},{c},{low},{high}"), "#2,DAX,#4", "[CAC-40 DAX CAC-40 (2)] []"},
		{made("Date,Ticker,Open,Close", "{iso},A,{o},{c}\n{iso},B,{low},{low}"), "Open,Close", "[Open Close] [A B]"},
	} {
		readings, err := ReadColumns([]byte(c.text), Options{Column: c.names}, nil)
		if err != nil || fmt.Sprint(PartNames(readings), readings[0].TickerNames) != c.want {
			t.Errorf("%s: got %q and %v, want %s", c.names, PartNames(readings), err, c.want)
		}
	}
}
