package series

import (
	"fmt"
	"strings"
	"testing"
)

// summary writes a series in one line: column, kind, dates and values.
func summary(s Series) string {
	var dates []string
	for _, t := range s.Times {
		dates = append(dates, FormatTime(t, s.Intraday()))
	}
	return fmt.Sprintf("%s %s %v %v", s.Column, s.Kind, dates, s.Values)
}

const (
	days  = " prices [2024-01-12 2024-01-15 2024-01-16] "
	usual = days + "[1234.5 1240.25 1229]"
	plain = "Date,Close\n2024-01-12,1234.5\n2024-01-15,1240.25\n2024-01-16,1229\n"
)

// files pairs a small file of each kind with its summary.
var files = []struct{ name, text, want string }{
	{"plain", plain, "Close" + usual},
	{"CR line ends", strings.ReplaceAll(plain, "\n", "\r"), "Close" + usual},
	{"doubled line ends", strings.ReplaceAll(plain, "\n", "\r\r\n"), "Close" + usual},
	{"pipes", strings.ReplaceAll(plain, ",", " | "), "Close" + usual},
	{"sep line", "sep=;\n" + strings.ReplaceAll(plain, ",", ";"), "Close" + usual},
	{"title and footer", "Prices, 2024\nRows,3\n\n" + plain + "\nAverage,1234.58\nSource: a bank\n", "Close" + usual},
	{"lines in quotes", "\"Date,Close\"\n\"2024-01-12,1234.5\"\n\"2024-01-15,1240.25\"\n\"2024-01-16,1229\"", "Close" + usual},
	{"stray quotes", "Date,Note,Close\n2024-01-12,\"up,1234.5\n2024-01-15,5\" pipe,1240.25\n2024-01-16,,1229", "Close" + usual},
	{"cells of several lines", "Date,Note,\"Adj\nClose\"\n2024-01-12,\"a, b\nc\",1234.5\n2024-01-15,,1240.25\n2024-01-16,,1229", "Adj Close" + usual},
	{"markdown", "| Date | Close |\n|---|---|\n| 2024-01-12 | 1234.5 |\n| 2024-01-15 | 1240.25 |\n| 2024-01-16 | 1229 |", "Close" + usual},
	{"spaces", "Date  Close  Adj Close\nJan 12, 2024  9  1,234.50\nJan 15, 2024  9  1,240.25\nJan 16, 2024  8  1,229.00", "Adj Close" + usual},
	{"pasted page", "Date\tOpen\tClose*\nJan 16, 2024\t1,230.00\t1,229.00\nJan 15, 2024\t0.24 Dividend\nJan 15, 2024\t1,231.00\t1,240.25\nJan 12, 2024\t1,232.00\t1,234.50", "Close*" + usual},
	{"German", "Datum;Erster;Schlusskurs;Stücke\n16. Jan. 2024;1,0;1.229,00 €;5\n15. Jan. 2024;1,0;1.240,25 €;7\n12. Jan. 2024;1,0;1.234,50 €;6", "Schlusskurs" + usual},
	{"French", "Date;Ouverture;Clôture\nven. 12 janv. 2024;1;1\u202f234,5\nlun. 15 janv. 2024;2;1 240,25\nmar. 16 janv. 2024;4;1 229", "Clôture" + usual},
	{"Swiss", "Datum;Kurs\n12.01.24;CHF 1'234.50\n15.01.24;CHF 1’240.25\n16.01.24;CHF 1'229.00", "Kurs" + usual},
	{"Japanese", "日付,始値,終値,調整後終値\n2024年1月12日,1,2,1234.5\n2024年1月15日,1,2,1240.25\n2024年1月16日,1,2,１２２９", "調整後終値" + usual},
	{"thousands shown elsewhere", "Data,Último,Var%\n12.01.2024,119.380,\"0,1%\"\n15.01.2024,119.508,\"0,1%\"\n16.01.2024,120.000,\"0,4%\"", "Último" + days + "[119380 119508 120000]"},
	{"thousands shown by jumps", "Date;Close\n2024-01-12;998\n2024-01-15;1.002\n2024-01-16;1.010", "Close" + days + "[998 1002 1010]"},
	{"previous close and volume", "Date,Volume,Prev Close,Last,Close\n20240112,5,1,1,1234.5\n20240115,6,2,2,1240.25\n20240116,9,4,4,1229", "Close" + usual},
	{"wordy names", "Date,Close time,Close adjusted for splits,Adj Close for splits and dividends\n2024-01-12,1600,1,1234.5\n2024-01-15,1600,2,1240.25\n2024-01-16,1300,4,1229", "Adj Close for splits and dividends" + usual},
	{"unnamed close first", "2024-01-19,14,13.1,15,12\n2024-01-18,13,11.1,14,10\n2024-01-17,11,12.1,13,10\n2024-01-16,12,10.1,13,9\n2024-01-15,10,9.1,11,8",
		"#2 prices [2024-01-15 2024-01-16 2024-01-17 2024-01-18 2024-01-19] [10 12 11 13 14]"},
	{"R row names", "\"\",\"Index\",\"GSPC.Close\",\"GSPC.Adjusted\"\n\"1\",2024-01-12,3,1234.5\n\"2\",2024-01-15,5,1240.25\n\"3\",2024-01-16,4,1229", "GSPC.Adjusted" + usual},
	{"R short header", "\"GSPC.Open\" \"GSPC.Close\"\n\"2024-01-12\" 3 1234.5\n\"2024-01-15\" 5 1240.25\n\"2024-01-16\" 4 1229", "GSPC.Close" + usual},
	{"pandas index", ",0\n0,1234.5\n1,1240.25\n2,1229", "0 prices [] [1234.5 1240.25 1229]"},
	{"fields over tickers", "Price,Close,Close,Volume,Volume\nTicker,A,B,A,B\nDate,,,,\n2024-01-12,1234.5,1,5,5\n2024-01-15,1240.25,2,6,6\n2024-01-16,1229,4,9,9", "Close A" + usual},
	{"merged tickers over fields", ",A,,B,\nDate,Open,Close,Open,Close\n2024-01-12,1,1234.5,5,5\n2024-01-15,2,1240.25,6,6\n2024-01-16,4,1229,9,9", "Close A" + usual},
	{"no header", "2024.01.12,00:00,1230,1250,1220,1234.5,70\n2024.01.15,00:00,1234,1251,1221,1240.25,9\n2024.01.16,00:00,1241,1252,1222,1229,300", "#6" + usual},
	{"long", "date,sym,close\n2024-01-12,A,1234.5\n2024-01-12,B,7\n2024-01-15,A,1240.25\n2024-01-15,B,8\n2024-01-16,A,1229\n2024-01-16,B,9", "close" + usual},
	{"research database", "PERMNO,date,PRC,RET\n10001,20240111,9.5,C\n10001,20240112,-9.6,0.0105\n10001,20240115,9.5,-0.0104\n10001,20240116,9.6,0.0105\n10001,20240117,9.6,-99", "RET decimal [2024-01-12 2024-01-15 2024-01-16] [0.0105 -0.0104 0.0105]"},
	{"monthly, then annual", "Factors\n\n,Mkt-RF,SMB\n202310, -3.19,1\n202311, 8.84,2\n202312,-99.99,3\n202401,0.71,1\n202402,5.06,1\n202403,2.83,1\n202404,-4.67,1\n202405,4.34,1\n\nAnnual\n,Mkt-RF,SMB\n2023,21.69,3",
		"Mkt-RF percent [2023-10-01 2023-11-01 2024-01-01 2024-02-01 2024-03-01 2024-04-01 2024-05-01] [-3.19 8.84 0.71 5.06 2.83 -4.67 4.34]"},
	{"two files joined", "Date,Close\n2024-01-12,1234.5\n\ufeffDate,Close\n2024-01-15,1240.25\n2024-01-16,1229", "Close" + usual},
	{"second table", plain + "\nDate,Volume\n2024-01-17,500\n", "Close" + usual},
	{"side by side", "Date,Volume,Date,Close\n2023-01-02,5,2024-01-12,1234.5\n2023-01-03,7,2024-01-15,1240.25\n2023-01-04,6,2024-01-16,1229", "Close" + usual},
	{"Unix times", "time,close\n1705017600,1234.5\n1705276800000,1240.25\n1705363200000,1229", "close" + usual},
	{"spreadsheet days", "45303\t1234,5\n45306\t1240,25\n45307\t1229", "#2" + usual},
	{"spreadsheet days that spell dates", "Date,X\n42186,5\n42187,6\n42191,7.5", "X prices [2015-07-01 2015-07-02 2015-07-06] [5 6 7.5]"},
	{"YYMMDD", "Date,X\n050128,5\n050131,6\n050201,7.5", "X prices [2005-01-28 2005-01-31 2005-02-01] [5 6 7.5]"},
	{"year, month and day", "Year,Month,Day,X\n2024,1,12,1234.5\n2024,1,15,1240.25\n2024,1,16,1229", "X" + usual},
	{"prices like years", "Year,Month,Day,X,Volume\n2024,1,12,2000,5\n2024,1,15,2007,9\n2024,1,16,1990,7", "X" + days + "[2000 2007 1990]"},
	{"times and zones", "Date,Close\n2024-01-12T23:00:00-05:00,1234.5\n1/15/2024 4:00 PM,1240.25\nTue Jan 16 16:00:00 EST 2024,1229", "Close" + usual},
	{"time column", "<DATE>,<TIME>,<CLOSE>\n20240112,93000,5\n20240112,100000,6\n20240115,93000,5.5", "<CLOSE> prices [2024-01-12T09:30:00 2024-01-12T10:00:00 2024-01-15T09:30:00] [5 6 5.5]"},
	{"across 1950", "Date,Close\n01/03/50,5\n12/30/49,6\n12/29/49,7.5", "Close prices [1949-12-29 1949-12-30 1950-01-03] [7.5 6 5]"},
	{"day first by sequence", "Date,Close\n11/01/2024,5\n12/01/2024,6\n01/02/2024,7\n02/02/2024,8", "Close prices [2024-01-11 2024-01-12 2024-02-01 2024-02-02] [5 6 7 8]"},
	{"no trading", "Date,Open,Close\n2024-01-11,0,0\n2024-01-12,1,1234.5\n2024-01-15,2,1240.25\n2024-01-16,4,1229", "Close" + usual},
	{"lone zero", "Date,Close\n2024-01-12,5\n2024-01-15,0\n2024-01-16,6", "Close" + days + "[5 0 6]"},
	{"last line cut off", "Date,Close,Volume\n2024-01-12,1234.5,5\n2024-01-15,1240.25,6\n2024-01-16,1229,9\n2024-01-17,12", "Close" + usual},
	{"ragged comments", "Date,Close,Comment\n2024-01-12,1234.5,up\n2024-01-15,1240.25\n2024-01-16,1229", "Close" + usual},
	{"a share called RIC", "Date,A,RIC\n2024-01-12,1234.5,1.5\n2024-01-15,1240.25,1.25\n2024-01-16,1229,1.75", "A" + usual},
	{"bare decimal commas", "12,5\n13,25\n12,75", "#1 prices [] [12.5 13.25 12.75]"},
	{"dates and whole prices", "20240112,120\n20240115,125\n20240116,121", "#2" + days + "[120 125 121]"},
	{"percent signs", "r\n0.01%\n(0.02%)\n−0.03 %", "r percent [] [0.01 -0.02 -0.03]"},
	{"decimal returns", "NA\n1.2e-2\n-0.008\n0.004", "#1 decimal [] [0.012 -0.008 0.004]"},
	{"returns named as prices", "Close\n0.012\n-0.008\n0.004", "Close decimal [] [0.012 -0.008 0.004]"},
	{"gross returns", "Gross return\n1.03125\n0.984375\n1.015625", "Gross return decimal [] [0.03125 -0.015625 0.015625]"},
	{"percent signs on some", "r\n1.5%\n-2%\n0.0125\n-1%", "r percent [] [1.5 -2 1.25 -1]"},
	{"rows in no order", "Date,Close\n2024-01-15,1240.25\n2024-01-12,1234.5\n2024-01-16,1229", "Close" + usual},
	{"comma by custom", "Date;X\n2024-01-12;1,234\n2024-01-15;1,240", "X prices [2024-01-12 2024-01-15] [1.234 1.24]"},
	{"hours as numbers", "Date,Time,X\n2024-01-12,9,5.5\n2024-01-12,10,6", "X prices [2024-01-12T09:00:00 2024-01-12T10:00:00] [5.5 6]"},
	{"one row", "Date,Close\n2024-01-12,5", "Close prices [2024-01-12] [5]"},
	{"constant", "Date,Close,Volume\n2024-01-12,5,1\n2024-01-15,5,9\n2024-01-16,5,4", "Close" + days + "[5 5 5]"},
}

func TestKindsOfFile(t *testing.T) {
	for _, file := range files {
		t.Run(file.name, func(t *testing.T) {
			if got := summary(mustRead(t, []byte(file.text), Options{}).Series); got != file.want {
				t.Errorf("got  %s\nwant %s", got, file.want)
			}
		})
	}
}

func TestOverrides(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{"Open,Close\n1,2\n5,4", Options{Column: "open"}, "Open prices [] [1 5]"},
		{"Open,Close\n1,2\n5,4", Options{Column: "#1", Kind: Percent}, "Open percent [] [1 5]"},
		{"r\n1.5%\n-2%", Options{Kind: Decimal}, "r decimal [] [0.015 -0.02]"},
		{"Date,X\n02/01/2024,5\n03/01/2024,6", Options{DateOrder: "mdy"}, "X prices [2024-02-01 2024-03-01] [5 6]"},
		{"Date,X\n02/01/2024,5\n01/01/2024,6", Options{DateColumn: "none"}, "X prices [] [5 6]"},
		{"A,B,X\n2024-01-12,2023-05-02,5", Options{DateColumn: "B"}, "X prices [2023-05-02] [5]"},
		{"X\n1.234\n1.240", Options{Decimal: "comma"}, "X prices [] [1234 1240]"},
		{"12,5\n17,6", Options{Delimiter: "comma", Column: "#2"}, "#2 prices [] [5 6]"},
		{"\xc0\n5\n6", Options{Encoding: "windows-1251"}, "А prices [] [5 6]"},
		{"Ticker,X\nA,5\nB,7\nA,6\nB,8", Options{Ticker: "b"}, "X prices [] [7 8]"},
	} {
		if got := summary(mustRead(t, []byte(c.text), c.options).Series); got != c.want {
			t.Errorf("%+v: got %s, want %s", c.options, got, c.want)
		}
	}
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	reading := mustRead(t, []byte("Title\nDate,Symbol,Close\n2024-01-10,A,5\n2024-01-11,A,null\n2024-01-12,A,.\n\n2024-01-15,A,6\n2024-01-15,A,7\n"+
		"2024-01-16,A,7x\n2024-01-17,B,1\n2024-02-30,A,8\n2024-01-18,A,8\n2024-01-18,A,8\nThe end"), Options{})
	got := fmt.Sprint(reading.Series.Values, reading.Tickers, reading.Skipped)
	want := "[5 7 8] [A B] [{text above the table 1 [[1 1]]} {empty row 1 [[6 6]]} {text, not data 1 [[14 14]]} {another series 1 [[10 10]]} {no value 2 [[4 5]]} " +
		"{unreadable value 1 [[9 9]]} {unreadable date 1 [[11 11]]} {same date and value as another row 1 [[12 12]]} {same date as another row, with another value 1 [[7 7]]}]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	warnings := strings.Join(reading.Warnings, "\n")
	for _, part := range []string{"disagree on 1 date (2024-01-15)", `"7x" (line 9)`, `"2024-02-30" (line 11)`} {
		if !strings.Contains(warnings, part) {
			t.Errorf("no %s in %s", part, warnings)
		}
	}
}

func TestRowsAreSortedOverAnySpanOfYears(t *testing.T) {
	const text = "Date,Close\n1969-12-30,2.5\n9999-01-04,9\n0001-01-04,1.5\n1970-01-02,3.5\n9999-01-04,4.5\n9999-01-05,5.5"
	r := mustRead(t, []byte(text), Options{})
	if got := fmt.Sprint(r.Series.Values); got != "[1.5 2.5 3.5 4.5 5.5]" {
		t.Errorf("got %s, want the later row of each date, oldest first", got)
	}
}
