package series

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

const (
	wide = "Date,A,B,\"A,B\"\n2024-01-16,3,30,7\n2024-01-15,2,,8\n2024-01-12,1,10,9\n"
	long = "Date,Ticker,Open,Close\n2024-01-12,A,5,1\n2024-01-12,B,6,10\n2024-01-15,A,7,2\n2024-01-16,B,8,30\n"
)

func TestSeveralColumnsReadAsEachAlone(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		names   []string
		alone   []Options
	}{
		{wide, Options{}, []string{"b", "#2"}, []Options{{Column: "B"}, {Column: "A"}}},
		{wide, Options{Column: "B, A"}, nil, []Options{{Column: "B"}, {Column: "A"}}},
		{wide, Options{Column: "A,B"}, nil, []Options{{Column: "#4"}}},
		{wide, Options{Ticker: "B,A"}, nil, []Options{{Column: "B"}, {Column: "A"}}},
		{"Date,Open X,Close X,Open Y\n2024-01-12,1,2,3", Options{Column: "Open"}, []string{"Y", "X"}, []Options{{Column: "#4"}, {Column: "#2"}}},
		{strings.ReplaceAll(long, ",A,", ",OPEN,"), Options{}, []string{"OPEN", "B"}, []Options{{Ticker: "OPEN"}, {Ticker: "B"}}},
		{wide, Options{}, nil, []Options{{}}},
		{long, Options{Column: "Open"}, []string{"B", "A"}, []Options{{Column: "Open", Ticker: "B"}, {Column: "Open", Ticker: "A"}}},
		{long, Options{Ticker: "B,A"}, nil, []Options{{Ticker: "B"}, {Ticker: "A"}}},
		{long, Options{Column: "B,A"}, nil, []Options{{Ticker: "B"}, {Ticker: "A"}}},
		{long, Options{Ticker: "B"}, []string{"Open", "Close"}, []Options{{Column: "Open", Ticker: "B"}, {Ticker: "B"}}},
		{"Date,X,Date,Y\n2023-01-02,5,2024-01-12,1\n2023-01-03,7,2024-01-15,2", Options{}, []string{"X", "Y"}, []Options{{Column: "X"}, {Column: "Y"}}},
	} {
		readings, err := ReadColumns([]byte(c.text), c.options, c.names)
		if err != nil || len(readings) != len(c.alone) {
			t.Fatalf("%+v %q: %d readings, %v", c.options, c.names, len(readings), err)
		}
		for i, got := range readings {
			if want := mustRead(t, []byte(c.text), c.alone[i]); !reflect.DeepEqual(got.Series, want.Series) || got.Used != want.Used {
				t.Errorf("%+v %q: got %s, want %s", c.options, c.names, summary(got.Series), summary(want.Series))
			}
		}
	}
	for text, says := range map[string]string{wide: `no column "Z"`, long: `no series "Z"`} {
		if _, err := ReadColumns([]byte(text), Options{}, []string{"A", "Z"}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
}

func TestUndatedColumnsStayInStep(t *testing.T) {
	readings, err := ReadColumns([]byte("A,B\n10,\n11,21\n,22\n13,23"), Options{}, []string{"A", "B"})
	if err != nil || fmt.Sprint(readings[0].Series.Values, readings[1].Series.Values) != "[11 13] [21 23]" || !strings.Contains(fmt.Sprint(readings[0].Notes), "another chosen column): line 2") {
		t.Errorf("got %v, %v", readings, err)
	}
}

func TestWholeTables(t *testing.T) {
	for text, want := range map[string]string{
		"Date;r;VaR\n15.01.2024;-1,5%;\n12.01.2024;;2,25\n11.01.2024;;": "[{ [1705017600 1705276800] [3 2] [{r r [NaN -1.5] true percent []} {VaR VaR [2.25 NaN] false prices []}] []}]",
		"series,date,return,H var,H flag\nA,1970-01-02,1,-2,\nA,1970-01-03,-3,-2.5,too wide\nB,1970-01-05,2,-1,": "[{A [86400 172800] [2 3] [{return return [1 -3] false percent []} {H var H var [-2 -2.5] false percent []}] " +
			"[{series [A A]} {H flag [ too wide]}]} {B [345600] [4] [{return return [2] false percent []} {H var H var [-1] false percent []}] [{series [B]} {H flag []}]}]",
	} {
		if table, err := ReadTable([]byte(text), Options{}); err != nil || fmt.Sprint(table.Sections) != want {
			t.Errorf("got %v (%v), want %s", table, err, want)
		}
	}
	if table, err := ReadTable([]byte("date,r\n"+strings.Join(strings.Fields("2001,1.5 2002,-2 2003,1 2004,3 2005,-1 2006,2"), "\n")), Options{}); err != nil || table.Sections[0].Times != nil {
		t.Errorf("counted rows: got %v, %v", table, err)
	}
	undated := "series,date,return,H var\n"
	for day := range 600 {
		undated += fmt.Sprintf("%c,%d,%v,-2.5\n", 'A'+day/300, 2001+day%300, float64(day%7)-3.5)
	}
	table, err := ReadTable([]byte(undated), Options{})
	if err != nil || len(table.Sections) != 2 || table.Sections[1].Times != nil || len(table.Sections[1].Lines) != 300 || len(table.Sections[1].Columns) != 2 {
		t.Errorf("an undated export: got %v, %v", table, err)
	}
}

func TestEachKindGivesItsReturns(t *testing.T) {
	for kind, want := range map[Kind]string{
		Prices: "[-138.6] [2 0.5] false", LogPrices: "[-200 50] [7.389 1 1.649] false", Percent: "[2 0 0.5] [] false", Decimal: "[200 0 50] [] false", Money: "[2 0 0.5] [] true",
		PercentLosses: "[-2 0 -0.5] [] false", DecimalLosses: "[-200 0 -50] [] false", MoneyLosses: "[-2 0 -0.5] [] true",
	} {
		s := Series{Kind: kind, Times: []int64{1, 2, 3}, Values: []float64{2, 0, 0.5}}
		returns, times, _ := s.Returns()
		prices, priced := s.Prices()
		if got := fmt.Sprintf("%.4g %.4g %v", returns, prices, s.InMoney()); got != want || len(times) != len(returns) || len(priced) != len(prices) {
			t.Errorf("%s: got %s at %v and %v, want %s", kind, got, times, priced, want)
		}
	}
}
