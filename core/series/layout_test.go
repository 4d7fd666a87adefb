package series

import (
	"fmt"
	"strings"
	"testing"
)

func TestHeadersThatDoNotMatchTheirRows(t *testing.T) {
	const ohlc = "{o},{h},{l},{c}"
	tabs, spaces := strings.ReplaceAll(ohlc, ",", "\t"), strings.ReplaceAll(ohlc, ",", " ")
	checkAll(t, map[string]madeCase{
		"date in three words":     {text: made("Mon Day Year    Open\tHigh\tLow\tClose", "{m} {d} {y}\t"+tabs), column: "Close"},
		"names with spaces only":  {text: made("Date Open High Low Close", "{iso}\t"+tabs), column: "Close"},
		"names with commas":       {text: made("Date,Open,High,Low,Close", "{iso};{o};{h};{l};{c}"), column: "Close"},
		"some names with spaces":  {text: made("Date Open\tHigh\tLow\tClose\tVolume", "{iso}\t"+tabs+"\t{v}"), column: "Close"},
		"doubled tab in names":    {text: made("Date\t\tOpen\tHigh\tLow\tClose\tVolume", "{iso}\t"+tabs+"\t{v}"), column: "Close", says: "matched by what"},
		"doubled tab in rows":     {text: made("Date\tOpen\tHigh\tLow\tClose", "{iso}\t\t"+tabs), column: "Close"},
		"one name, three fields":  {text: made("Date Open High Low Close", "{y} {m} {d} "+spaces), column: "Close"},
		"the same, year last":     {text: made("Date,Open,High,Low,Close", "{m},{d},{y},"+ohlc), column: "Close"},
		"three names, one field":  {text: made("Mon Day Year Open High Low Close", "{mon} {d} {y} "+spaces), column: "Close"},
		"date and time as one":    {text: made("Date,Time,Open,High,Low,Close,Volume", "{iso} 16:00,"+ohlc+",{v}"), column: "Close"},
		"unnamed ticker":          {text: made("Date,Open,High,Low,Close", "{iso},ABC,"+ohlc), column: "Close"},
		"unnamed ticker first":    {text: made("Date,Open,High,Low,Close", "ABC,{iso},"+ohlc), column: "Close"},
		"unnamed dates":           {text: made("Open,High,Low,Close", "{ymd},"+ohlc), column: "Close"},
		"name without a column":   {text: made("Date,Ticker,Open,High,Low,Close,Volume", "{iso},"+ohlc+",{v}"), column: "Close"},
		"two-word names":          {text: made("Trade Date Open High Low Close Total Volume", "{iso} "+spaces+" {v}"), column: "Close"},
		"names that could be one": {text: made("Date Open High Low Price", "{iso} "+spaces), column: "Price"},
		"unnamed volume last":     {text: made("Date,Open,Close", "{iso},{o},{c},{v}"), column: "Close"},
		"empty last column":       {text: made("Date,Close,Volume,Comment", "{iso},{c},{v}"), column: "Close"},
		"comma after each row":    {text: made("Date,Open,Close", "{iso},{o},{c},"), column: "Close"},
		"no telling":              {text: made("Date,Close", "{iso},{c},{twin}"), column: "Close", warns: "more or fewer names"},
	})
	mustAsk(t, made("Date Big Oil Small Tech", "{iso} {c} {twin}"), Options{}, "cannot be matched", "column", "#2", "#3")
}

func TestRowsThatChangeTheirDelimiter(t *testing.T) {
	cases := map[string]madeCase{}
	for _, pair := range []string{"\t ", " \t", ",\t", ",;", ";,", "\t,"} {
		for _, at := range []int{3, 130, 257} {
			row := func(delimiter byte) string { return strings.ReplaceAll("{iso}|{o}|{c}", "|", string(delimiter)) }
			header := strings.ReplaceAll("Date|Open|Close\n", "|", pair[:1])
			cases[fmt.Sprintf("%q at %d", pair, at)] = madeCase{text: header + rows(row(pair[0]), "\n", 0, at) + "\n" + rows(row(pair[1]), "\n", at, madeDays), column: "Close"}
		}
	}
	cases["first rows"] = madeCase{text: "Date\tClose\n" + rows("{iso}  {c}", "\n", 0, 4) + "\n" + rows("{iso}\t{c}", "\n", 4, madeDays), column: "Close"}
	cases["a row that fits no way"] = madeCase{text: made("Date\tClose", "{iso}\t{c}") + "\n2023-01-02 5 6 7", column: "Close", warns: "do not line up"}
	checkAll(t, cases)
}

func TestGroupTitles(t *testing.T) {
	const names, both = "\nDate,A,B,C,A,B,C", "{iso},{c},{high},{low},{r},{loss},{r}"
	checkAll(t, map[string]madeCase{
		"centred":              {text: made(",,PRICES,,,RETURNS,"+names, both), column: "A"},
		"at the right":         {text: made(",,,Prices,,,Returns"+names, both), column: "A"},
		"from the dates":       {text: made("Prices,,,,Returns,,"+names, both), column: "A"},
		"only the second":      {text: made(",,,,Daily returns,,"+names, both), column: "A"},
		"returns first":        {text: made(",,Returns,,,Closing prices,"+names, "{iso},{loss},{r},{r},{c},{high},{low}"), column: "A"},
		"two by two":           {text: made(",Prices,,Returns,\nDate,A,B,A,B", "{iso},{c},{high},{r},{loss}"), column: "A"},
		"a gap between":        {text: made(",,Prices,,,Returns\nDate,A,B,,A,B", "{iso},{c},{high},,{r},{loss}"), column: "A"},
		"volumes first":        {text: made(",Volume,,Close,\nDate,A,B,A,B", "{iso},{v},{v},{c},{low}"), column: "A"},
		"the returns":          {text: made(",,PRICES,,,RETURNS,"+names, both), options: Options{Column: "A returns"}, column: "A RETURNS", kind: Decimal},
		"centred tickers":      {text: made(",,X,,,Y,\nDate,Open,High,Close,Open,High,Close", "{iso},{low},{low},{low},{o},{h},{c}"), options: Options{Column: "Y"}, column: "Close Y"},
		"a ticker over each":   {text: made(",X,Y\nTimestamp,Trade Close,Trade Close", "{iso},{c},{low}"), column: "X Trade Close"},
		"by its earlier name":  {text: made(",X,Y\nTimestamp,Trade Close,Trade Close", "{iso},{low},{c}"), options: Options{Column: "Trade Close Y"}, column: "Y Trade Close"},
		"dates named above":    {text: made("Date,X,,Y,\n,Open,Close,Open,Close", "{excel},{o},{c},{low},{low}"), column: "Close X"},
		"one title, no groups": {text: made(",Prices,,\nDate,A,B,C", "{iso},{c},{high},{low}"), column: "A"},
	})
}

func TestCalendarGrids(t *testing.T) {
	grid := func(title, months string) string {
		var cells [32][13]string
		for i, c := range closes {
			cells[madeDay(i).Day()][madeDay(i).Month()] = fmt.Sprint(c)
		}
		text := title + "Day;" + months
		for day := 1; day <= 31; day++ {
			text += fmt.Sprintf("\n%d%s", day, strings.Join(cells[day][:], ";"))
		}
		return text + "\n\nMinimum;1;2;3;4;5;6;7;8;9;10;11;12"
	}
	const english = "Jan;Feb;Mar;Apr;May;Jun;Jul;Aug;Sep;Oct;Nov;Dec"
	checkAll(t, map[string]madeCase{
		"English":    {text: grid("An index in 2022\nPrinted 2023-01-05\n", english), column: "Jan to Dec", says: `of no day or year: "Minimum"`},
		"Portuguese": {text: strings.ReplaceAll(grid("IBOV - 2022\n\n", "Jan;Fev;Mar;Abr;Mai;Jun;Jul;Ago;Set;Out;Nov;Dez"), ".", ","), column: "Jan to Dez"},
	})
	mustAsk(t, grid("", english), Options{}, "calendar grid", "")
	const monthsDown = "Month,2021,2022\nJan,5,6\nFeb,7,8\nMar,6,7\nApr,7,9"
	mustAsk(t, monthsDown, Options{}, "calendar grid", "direction", "across")
	if got := mustRead(t, []byte(monthsDown), Options{Direction: across}).Series.Values; fmt.Sprint(got) != "[5 7 6 7 6 8 7 9]" {
		t.Errorf("turned, the grid gave %v", got)
	}
	years := "Year,Jan,Feb,Mar,YTD\n2023,1.5,-2,,-0.5\n2022,-1,2.5,3,4.5"
	if got, want := summary(mustRead(t, []byte(years), Options{}).Series), "Jan to Mar percent [2022-01-01 2022-02-01 2022-03-01 2023-01-01 2023-02-01] [-1 2.5 3 1.5 -2]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	madeCase{text: made("Date,Jan,Feb,Mar", "{iso},{c},{high},{low}"), column: "Jan"}.check(t) // futures, not a grid
}

func TestTheRowThatRepeatsAWeek(t *testing.T) {
	for _, c := range []struct {
		days, extraDays int
		change          float64
		rows            int
		warns           bool
	}{{7, 4, 0, 30, false}, {7, 2, 1, 31, true}, {7, 7, 0, 31, false}, {1, 1, 0, 31, false}, {-1, 12, 0, 30, false}, {-1, 12, 1, 31, true}} {
		text, day := "Date,Close\n", madeDay(0)
		for i, price := range closes[:30] {
			if day = madeDay(0).AddDate(0, 0, i*c.days); c.days < 0 {
				day = madeDay(0).AddDate(0, i, -2)
			}
			text += fmt.Sprintf("%s,%v\n", day.Format("2006-01-02"), price)
		}
		text += fmt.Sprintf("%s,%v", day.AddDate(0, 0, c.extraDays).Format("2006-01-02"), closes[29]+c.change)
		if reading := mustRead(t, []byte(text), Options{}); len(reading.Series.Values) != c.rows || c.warns != (reading.Warnings != nil) {
			t.Errorf("%+v: got %d rows and %q", c, len(reading.Series.Values), reading.Warnings)
		}
	}
}

func TestDatesInPartsAndAsCounts(t *testing.T) {
	cases := map[string]madeCase{
		"misnamed":          {text: made("Day Mon Year X", "{m} {d} {y} {c}"), column: "X", says: "was read as the month"},
		"after the values":  {text: made("X,Volume,d,m,y", "{c},{v},{d},{m},{y}"), column: "X"},
		"no names":          {text: rows("{d} {m} {y} {c}", "\n", 0, madeDays), column: "#4"},
		"R's years":         {text: made(`"","time","value"`, `"{n}",{years},{c}`), column: "value", undated: true},
		"unnamed years":     {text: rows("{years} {c}", "\n", 0, madeDays), column: "#2", undated: true},
		"years as an index": {text: made("Index,DAX", "{years},{c}"), column: "DAX", undated: true},
		"years after":       {text: made("DAX,t", "{c},{years}"), column: "DAX", undated: true},
		"Unix times last":   {text: made("y,x", "{c},{ms}"), column: "y"},
	}
	for header, pattern := range map[string]string{
		"year mon day": "{y} {m} {d}", "Mo Dy Yr": "{m} {d} {y}", "DD MM YY": "{d} {m} {yy}", "yyyy dd mth": "{y} {d} {m}", "Y M D": "{y} {m} {d}",
		"Day Month Year": "{d} {mon} {y}", "Jahr Monat Tag": "{y} {mon} {d}", "a b c": "{y} {m} {d}",
	} {
		cases[header] = madeCase{text: strings.ReplaceAll(made(header+" X", pattern+" {c}"), " ", ","), column: "X"}
	}
	for origin, count := range map[string]string{"spreadsheet": "{excel}", "Stata": "{stata}", "R's": "{rdays}", "MATLAB": "{matlab}", "Python": "{python}"} {
		cases[origin] = madeCase{text: made("date,close", count+",{c}"), column: "close", says: origin}
		cases[origin+" unnamed"] = madeCase{text: rows(count+",{c}", "\n", 0, madeDays), column: "#2", says: origin}
	}
	checkAll(t, cases)

	everyDay, early, months := "date,close\n", "date,close\n", "time,x\n"
	for i, c := range closes {
		everyDay += fmt.Sprintf("%d,%v\n", 19000+i, c)
		early += fmt.Sprintf("%d,%v\n", madeDay(i).Unix()/secondsPerDay-7*1000, c)
		months += fmt.Sprintf("%.3f,%v\n", 2000+float64(i)/12, c)
	}
	mustAsk(t, everyDay, Options{}, "2022-01-08 in R's", "dateOrigin", "excel", "stata", "r")
	for want, reading := range map[string]*Reading{
		"2012-01-09": mustRead(t, []byte(everyDay), Options{DateOrigin: "stata"}), "2002-11-05": mustRead(t, []byte(early), Options{}), "2000-02-01": mustRead(t, []byte(months), Options{}),
	} {
		if got := FormatTime(reading.Series.Times[1], false); got != want {
			t.Errorf("the second date is %s, want %s", got, want)
		}
	}
}

func TestLongFilesAndPlainNames(t *testing.T) {
	stacked := func(header string, patterns ...string) string {
		for _, pattern := range patterns {
			header = made(header, pattern)
		}
		return header
	}
	crsp := stacked("PERMNO,date,TICKER,COMNAM,RET", "10001,{iso},AAA,ALPHA CORP,{loss}", "10002,{iso},BBB,BETA INC,{r}")
	codes := stacked("gid,day,val", "000651,{iso},{low}", "002415,{iso},{c}")
	twoKeys := made("Date,Market,Currency,Value", "{iso},spot,EUR,{c}\n{iso},spot,USD,{low}\n{iso},forward,EUR,{high}\n{iso},forward,USD,{twin}")
	fieldRows := made("date,symbol,variable,value", "{iso},X,volume,{v}\n{iso},X,open,{o}\n{iso},X,close,{c}\n{iso},Y,close,{low}")
	described := made("Title,A$1=USD,A$1=EUR\nUnits,USD,EUR\n,,\nPublication date,18-Dec-2024,18-Dec-2024\nSeries ID,FXRUSD,FXREUR", "{iso},{low},{c}")
	vendor := made("Name,BOEING,EXXON MOBIL\nCode,U:BA(P),U:XOM(P)", "{iso},{low},{c}")
	twoRows := made("Price,Close,Close,Open,Open\nTicker,X,Y,X,Y\nDate,,,,", "{iso},{low},{c},{low},{o}")
	checkAll(t, map[string]madeCase{
		"code first":           {text: stacked("gid,date,val", "7,{iso},{c}", "12,{iso},{low}"), column: "val", says: `"7" was read`},
		"code last":            {text: made("date,val,fund", "{iso},{c},3\n{iso},{low},4"), column: "val"},
		"codes like money":     {text: made("Date;D0;D1;Value", "{iso};M0;EUR1;{c}\n{iso};M0;JPY100;{low}"), column: "Value"},
		"codes like millions":  {text: made("Date,Tenor,Value", "{iso},1M,{c}\n{iso},3M,{low}"), column: "Value"},
		"code without zeros":   {text: codes, options: Options{Ticker: "2415"}, column: "val"},
		"two columns":          {text: twoKeys, column: "Value", says: "4 series"},
		"both, in any order":   {text: twoKeys, options: Options{Ticker: "eur spot"}, column: "Value"},
		"a row for each field": {text: fieldRows, column: "value", says: "X close"},
		"and by its ticker":    {text: fieldRows, options: Options{Ticker: "X"}, column: "value"},
		"ticker beside a code": {text: crsp, options: Options{Ticker: "bbb"}, column: "RET", kind: Decimal},
		"company's name":       {text: crsp, options: Options{Ticker: "Beta"}, column: "RET", kind: Decimal},
		"ticker as a column":   {text: crsp, options: Options{Column: "BBB"}, column: "RET", kind: Decimal},
		"the only ticker":      {text: made("Date,Name,Close", "{iso},AAPL.O,{c}"), options: Options{Ticker: "AAPL"}, column: "Close"},
		"series' id":           {text: described, options: Options{Column: "FXREUR"}, column: "FXREUR"},
		"series' title":        {text: described, options: Options{Column: "A$1=EUR"}, column: "FXREUR"},
		"inside a code":        {text: vendor, options: Options{Column: "XOM"}, column: "U:XOM(P)", says: "was used for"},
		"long name":            {text: vendor, options: Options{Column: "Exxon"}, column: "U:XOM(P)"},
		"ticker of two rows":   {text: twoRows, options: Options{Column: "Y"}, column: "Close Y"},
		"column as a ticker":   {text: twoRows, options: Options{Ticker: "Y", Column: "close"}, column: "Close Y"},
	})
	mustAsk(t, twoKeys, Options{Ticker: "EUR"}, "Several series", "ticker", "spot EUR", "forward EUR")
	mustAsk(t, twoRows, Options{Column: "Open"}, "Several columns", "column", "Open X", "Open Y")
	mustAsk(t, crsp, Options{Column: "Price"}, `no column "Price"`, "column")
	mustAsk(t, made("Date,Prev Close,Open", "{iso},{c},{o}"), Options{Column: "Close"}, `no column "Close"`, "column")
}
