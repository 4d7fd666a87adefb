package series

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWhichColumnIsTheSeries(t *testing.T) {
	cases := map[string]madeCase{
		"four shares":          {text: made("Date,A,B,C,D", "{iso},{c},{high},{low},{twin}"), column: "A", says: "4 columns"},
		"four without names":   {text: rows("{iso},{c},{high},{low},{twin}", "\n", 0, madeDays), column: "#2", says: "4 columns"},
		"one share's four":     {text: made("Date,A,B,C,D", "{iso},{o},{h},{l},{c}"), column: "D", says: "taken as the close"},
		"letters":              {text: made("v,vw,o,c,h,l,t,n", "{v},{twin},{o},{c},{h},{l},{ms},{v}"), column: "c"},
		"tickers as letters":   {text: made("Date,T,V,C", "{iso},{c},{high},{low}"), column: "T"},
		"a bare rate":          {text: made("Date,SP500,Rate", "{iso},{c},{rf}"), column: "SP500", says: "2 columns"},
		"an exchange rate":     {text: made("Date,Units,Rate", "{iso},100,{c}"), column: "Rate"},
		"market less the rate": {text: made("Date,RF,Mkt-RF", "{iso},{rf},{pct}"), column: "Mkt-RF", kind: Percent},
		"sorted returns":       {text: made("Date,X,Ordered returns", "{iso},{c},{sorted}"), column: "X"},
		"log beside plain":     {text: made("Date,Log Close,Close", "{iso},{log},{c}"), column: "Close"},
		"sunk adjusted close":  {text: made("Date,Close,Adj Close", "{iso},{c},{sunk}"), column: "Close", warns: "was read instead"},
		"the same of two":      {text: made("Date,Y Close,X Close,X Adj Close", "{iso},{low},{c},{sunk}"), column: "X Close", warns: "was read instead"},
		"side calculations":    {text: made("Date,X,,Return", "{iso},{c},,{loss}"), column: "X"},
		"named lower down":     {text: "Date,X\n2021-12-31,5,,Losses\n" + rows("{iso},{c},,{loss}", "\n", 0, madeDays), options: Options{Column: "losses"}, column: "Losses", kind: DecimalLosses},
		"words named as loss":  {text: made("Date,Loss,X", "{iso},joint,{c}"), column: "X"},
		"totals below":         {text: made(",Return", ",{r}") + "\n\nMean,0.0001\nSD,0.01", column: "Return", kind: Decimal, undated: true},
	}
	for _, name := range []string{"Risk free rate", "RF", "rf_daily", "3M T-Bill", "Treasury rate", "Interest Rate", "EURIBOR 3M", "10Y yield", "DGS10", "R_f", "TB3MS", "10-year Treasury", "Risk-free return"} {
		cases[name] = madeCase{text: made("Date,"+name+",SP500", "{iso},{rf},{c}"), column: "SP500"}
	}
	checkAll(t, cases)
}

func TestKindsOfValue(t *testing.T) {
	cases := map[string]madeCase{}
	for _, c := range []struct {
		pattern string
		kind    Kind
		names   string
	}{
		{"{log}", LogPrices, "log_close|ln(Price)|LogPrice|lnP|log SP500|lnSP500|Close (log)|logarithm of index|lndax|DAX_ln|p|Close"},
		{"{log100}", LogPrices, "100*log(price)"},
		{"{log10}", LogPrices, "log10 price"},
		{"{loss}", DecimalLosses, "Loss|daily losses|neg_log_return|-return|Verlust|Portfolio loss"},
		{"{losspct}", PercentLosses, "Loss|Loss (%)|Negative return"},
		{"{losspct}%", PercentLosses, "Loss"},
		{"{lossmoney}", MoneyLosses, "Loss|Loss ($)|Loss in EUR"},
		{"{pnl}", Money, "P&L|PnL|Daily PnL|P/L|PL|Daily profit|Profit and loss|Gain/Loss|Loss or gain|Desk 4|Change in value|Return ($)"},
		{"${pnl}", Money, "Result"},
		{"{pct}", Percent, "P&L (%)|USD|EUR/USD return|BP|$SPX|log return|GAIN"},
		{"{bp}", Percent, "Return (bps)"},
		{"{r}", Decimal, "Log Return|dlog price|Return (USD)|log_diff|stop_loss_ret|GS"},
		{"{c}", Prices, "VOD LN Equity|LOG|Logitech|LNG|Stop loss|LOG.MC|LOG.MC Close|RF|LOW|MO|RF Close|PL|Price ($)"},
		{"${c}", Prices, "X"},
		{"{quoted}", Prices, "PRC|altprc|Price|IBM"},
	} {
		for name := range strings.SplitSeq(c.names, "|") {
			cases[name+" "+c.pattern] = madeCase{text: made("Date,"+name, "{iso},"+c.pattern), column: name, kind: c.kind}
		}
	}
	cases["beside a position"] = madeCase{text: made("Date,Position,P&L", "{iso},{high},{pnl}"), column: "P&L", kind: Money, says: "in money"}
	cases["titled as profit"] = madeCase{text: made("Daily P&L\nDate,Desk", "{iso},{pnl}"), column: "Desk", kind: Money}
	cases["titled as log returns"] = madeCase{text: made("Prices and log returns\nDate,X", "{iso},{c}"), column: "X"}
	cases["logs of no round prices"] = madeCase{text: made("Date,lndax", "{iso},{shifted}"), column: "lndax", kind: LogPrices, says: "small steps"}
	cases["said to be losses"] = madeCase{text: made("Date,X", "{iso},{loss}"), options: Options{Kind: DecimalLosses}, column: "X", kind: DecimalLosses}
	cases["said to be logs"] = madeCase{text: made("Date,X", "{iso},{log}"), options: Options{Kind: LogPrices}, column: "X", kind: LogPrices}
	checkAll(t, cases)

	mustAsk(t, made("Daily losses\nDate,Desk", "{iso},{loss}"), Options{}, "title mentions losses", "kind", "decimal-losses", "decimal")
	mustAsk(t, made("Log prices\nDate,X,Y", "{iso},{shifted},{shifted}"), Options{}, "title mentions log", "kind", "log-prices", "prices")
	mustAsk(t, made("Date,Change (USD)", "{iso},{pct}"), Options{}, "sum of money", "kind", "money", "percent")
	mustAsk(t, made("Date,Cumulative P&L", "{iso},{c}"), Options{}, "running total", "kind")
	mustAsk(t, "X\n"+strings.Repeat("25\n-31\n-18\n40\n", 9), Options{}, "sum of money", "kind", "money", "percent")
	mustAsk(t, "Loss\n"+strings.Repeat("5\n-6\n-4\n7\n", 9), Options{}, "sum of money", "kind", "money-losses", "percent-losses")
}

func TestALossOf999IsNoCodeAmongMoney(t *testing.T) {
	for pattern, want := range map[string]int{"{pnl}": madeDays + 1, "{pct}": madeDays} {
		if got := len(mustRead(t, []byte(made("X", pattern)+"\n-999"), Options{}).Series.Values); got != want {
			t.Errorf("%s: %d values, want %d", pattern, got, want)
		}
	}
}

func TestARealNegativePriceIsNoQuote(t *testing.T) {
	reading := mustRead(t, []byte("Date,Price\n2020-04-16,19.87\n2020-04-17,18.27\n2020-04-20,-37.63\n2020-04-21,10.01\n2020-04-22,13.78\n2020-04-23,16.5\n2020-04-24,16.94"), Options{})
	if !slices.Contains(reading.Series.Values, -37.63) {
		t.Errorf("got %v", reading.Series.Values)
	}
}

func TestChangesOfUnitAreNamedAndRepairedOnlyWhenAsked(t *testing.T) {
	for _, c := range []struct {
		from, to     int
		factor       float64
		warns, mends string
	}{
		{200, madeDays, 0.01, "falls by a factor of 100 on 2022-10-10", "multiplied by 100 from 2022-10-10 to 2022-12-30"},
		{0, 5, 100, "falls by a factor of 100 on 2022-01-10", "divided by 100 from 2022-01-03 to 2022-01-07"},
		{50, 51, 100, "rises by a factor of 100 on 2022-03-14", "divided by 100 on 2022-03-14"},
		{50, 51, 0.1, "falls by a factor of 10 on 2022-03-14", "multiplied by 10 on 2022-03-14"},
		{259, madeDays, 1000, "factor of 1,000 on 2022-12-30", "divided by 1,000 on 2022-12-30"},
		{200, madeDays, 0.1, "unadjusted split", ""},
		{200, madeDays, 0.02, "unadjusted split", ""},
	} {
		text := "Date,Close\n"
		for i, price := range closes {
			if i >= c.from && i < c.to {
				price *= c.factor
			}
			text += fmt.Sprintf("%s,%.6f\n", madeDay(i).Format("2006-01-02"), price)
		}
		reading := mustRead(t, []byte(text), Options{})
		if got := reading.Series.Values[c.from] / closes[c.from] / c.factor; len(reading.Warnings) != 1 || !strings.Contains(reading.Warnings[0], c.warns) || got < 0.999 || got > 1.001 {
			t.Errorf("%+v: got %q", c, reading.Warnings)
		}
		if c.mends != "" {
			madeCase{text: text, options: Options{Repair: true}, column: "Close", says: c.mends}.check(t)
		} else if mustRead(t, []byte(text), Options{Repair: true}).Repaired != "" {
			t.Errorf("%+v was repaired", c)
		}
	}
}
