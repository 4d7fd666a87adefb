package series

import (
	"errors"
	"strings"
	"testing"
)

var refusals = []struct{ text, says, option string }{
	{" \n", "empty", ""},
	{"Name,Town\nAnn,Rome", "Line 1: No column of numbers", ""},
	{"Date,Close\n", "No column of numbers", ""},
	{"\n<!DOCTYPE html><html>404</html>", "Line 2: This is a web page", ""},
	{`{"Note": "Too many calls."}`, "no list of numbers", ""},
	{"%PDF-1.7", "PDF", ""},
	{"PK\x03\x04....xl/workbook.xml", "save the sheet as CSV", ""},
	{"\xd0\xcf\x11\xe0\xa1\xb1", "save the sheet as CSV", ""},
	{"PK\x03\x04....prices.csv", "Unpack", ""},
	{"\x1f\x8b\x08", "Unpack", ""},
	{"\x01\x02\x03\x04 12", "binary", ""},
	{"Portfolio,Stock,Holding\nA,AAA,120\nA,BBB,45\nB,AAA,-30", "list of holdings", "column"},
	{"Ticker,Shares,Price\nAAA,120,12.5\nBBB,45,80.25\nCCC,30,7.75", "list of holdings", "column"},
	{"Date,Close\n2024-01-12,12,5\n2024-01-15,12,75\n2024-01-16,13,1", "Line 2: This row and 2 others", ""},
	{"Date,Volume\n2024-01-12,500\n2024-01-15,900", "No column looks like", "column"},
	{"Date,Close\n01/02/2024,5\n01/03/2024,6", `Line 2: "01/02/2024" could be`, "dateOrder"},
	{"Date,Close\n13/01/2024,5\n14/01/2024,5\n01/15/2024,6", `Line 4: "01/15/2024" is not a date`, "dateOrder"},
	{"Date,Close\n16 Foo 2024,5\n15 Foo 2024,6", "cannot be read as a date", "dateColumn"},
	{"Date,Close\n2024-01-12,5\n2024-01-12,9\n2024-01-15,6\n2024-01-15,8\n2024-01-16,5\n2024-01-16,7", "Dates repeat", "dateColumn"},
	{"Date;Close\n2024-01-12;119.380\n2024-01-15;119.508", "119.38 with a decimal point and 119380", "decimal"},
	{"X\n1.5\n2.5\n1.25\n2.75\n1,5\n2,5\n1,75", "one decimal mark", "decimal"},
	{"Date,Close\n2024-01-12,5\n2024-01-15,6\n2024-13-45,7\n2024-13-46,8\n2024-13-47,7", "cannot be read as a date", "dateColumn"},
	{"r\n0.06\n-0.07\n0.05", "percent", "kind"},
}

func TestRefusals(t *testing.T) {
	check := func(text string, options Options, says, option string) {
		t.Helper()
		_, err := Read([]byte(text), options)
		if e, ok := errors.AsType[*Error](err); !ok || !strings.Contains(e.Error(), says) || e.Option != option || (option != "") != (len(e.Choices) > 0) {
			t.Errorf("%.40q: got %#v, want %q and option %q", text, err, says, option)
		}
	}
	for _, c := range refusals {
		check(c.text, Options{}, c.says, c.option)
	}
	check(plain, Options{Column: "Open"}, `no column "Open"`, "column")
	check(plain, Options{DateColumn: "Close"}, "cannot be read as a date", "dateColumn")
	check(plain, Options{Direction: "up"}, "not known", "direction")
	check(plain, Options{Ticker: "A"}, "no column of tickers", "")
	check(plain, Options{Kind: "log"}, "not known", "kind")
	check("Ticker,X\nA,5\nB,6", Options{Ticker: "C"}, `no series "C"`, "ticker")
	check(strings.Repeat("1", MaxBytes+1), Options{}, "50 MB", "")
	check("X\n"+strings.Repeat("5\n", MaxRows+1), Options{}, "1,000,001 rows", "")
}
