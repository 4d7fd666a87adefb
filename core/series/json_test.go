package series

import (
	"strings"
	"testing"
)

func each(pattern string) string { return rows(pattern, ",", 0, madeDays) }

var jsonFiles = map[string]madeCase{
	"records":           {text: `[` + each(`{"date":"{iso}","open":{o},"close":{c},"symbol":"X"}`) + `]`, column: "close"},
	"keys in any order": {text: `[` + rows(`{"close":{c},"date":"{iso}"}`, ",", 0, 9) + "," + rows(`{"note":null,"date":"{iso}","close":"{c}"}`, ",", 9, madeDays) + `]`, column: "close"},
	"one a line":        {text: rows(`{"date":"{iso}T00:00:00.000Z","adjClose":{c},"close":{twin}}`, "\n", 0, madeDays), column: "adjClose"},
	"letters":           {text: `{"ticker":"X","results":[` + each(`{"v":{v},"vw":{twin},"o":{o},"c":{c},"h":{h},"l":{l},"t":{ms},"n":{v}}`) + `],"count":260}`, column: "c"},
	"nested fields":     {text: `{"data":{"quotes":[` + each(`{"timeOpen":"{iso}","quote":{"USD":{"open":{o},"close":{c},"volume":{v}}}}`) + `]}}`, column: "quote.USD.close"},
	"x and y":           {text: `[` + each(`{"x":{ms},"y":{c}}`) + `]`, column: "y"},
	".NET's dates":      {text: `[` + each(`{"Date":"\/Date({ms})\/","Value":{c}}`) + `]`, column: "Value"},
	"after a summary":   {text: `[{"page":1,"total":260},[` + each(`{"date":"{iso}","value":{c}}`) + `]]`, column: "value"},
	"pairs":             {text: `[` + each(`[{ms},{c}]`) + `]`, column: "#2"},
	"named pairs":       {text: `{"market_caps":[` + each(`[{ms},{v}.5]`) + `],"prices":[` + each(`[{ms},{c}]`) + `],"total_volumes":[` + each(`[{ms},{v}]`) + `]}`, column: "prices", says: "Of the 3 tables"},
	"candles":           {text: `[` + each(`[{ms},"{o}","{h}","{l}","{c}","{v}.25",{ms},"{v}.5",{v}]`) + `]`, column: "#5"},
	"rows under names":  {text: `[["Date","Open","Close"],` + each(`["{iso}",{o},{c}]`) + `]`, column: "Close"},
	"names beside rows": {text: `{"dataset":{"column_names":["Date","Open","Close"],"data":[` + each(`["{iso}",{o},{c}]`) + `]}}`, column: "Close"},
	"chart's series":    {text: `[{"name":"A","data":[` + each(`[{ms},{low}]`) + `]},{"name":"B","data":[` + each(`[{ms},{c}]`) + `]}]`, options: Options{Sheet: "B"}, column: "#2"},
	"by ticker":         {text: `{"A":[` + each(`{"t":"{iso}","c":{c}}`) + `],"B":[` + each(`{"t":"{iso}","c":{low}}`) + `]}`, column: "c", says: `"A" was read`},
	"keyed records":     {text: `{"Meta Data":{"1. Symbol":"X"},"Series":{` + each(`"{iso}":{"1. open":"{o}","4. close":"{c}","5. volume":"{v}"}`) + `}}`, options: Options{Column: "close"}, column: "4. close"},
	"keyed values":      {text: `{"bpi":{` + each(`"{iso}":{c}`) + `},"time":{"updated":"2023-01-01"}}`, column: "bpi"},
	"bare keyed values": {text: `{` + each(`"{ms}":{c}`) + `}`, column: "#2"},
	"keyed rows":        {text: `{` + each(`"{iso}":[{o},{h},{l},{c}]`) + `}`, column: "#4"},
	"pandas columns":    {text: `{"Open":{` + each(`"{ms}":{o}`) + `},"Close":{` + each(`"{ms}":{c}`) + `}}`, column: "Close"},
	"pandas row counts": {text: `{"Date":{` + each(`"{i}":{ms}`) + `},"X":{` + each(`"{i}":{c}`) + `}}`, column: "X"},
	"pandas index":      {text: `{` + each(`"{i}":{"Date":"{iso}","X":{c}}`) + `}`, column: "X"},
	"pandas split":      {text: `{"columns":[["Open","X"],["Close","X"]],"index":[` + each(`{ms}`) + `],"data":[` + each(`[{o},{c}]`) + `]}`, column: "Close X"},
	"pandas series":     {text: `{"name":"X","index":[` + each(`{ms}`) + `],"data":[` + each(`{c}`) + `]}`, column: "data"},
	"pandas table":      {text: `{"schema":{"fields":[{"name":"Date"},{"name":"X"}],"primaryKey":["Date"]},"data":[` + each(`{"Date":"{iso}T00:00:00.000","X":{c}}`) + `]}`, column: "X"},
	"numbered fields":   {text: `[` + each(`{"0":{ms},"1":{c}}`) + `]`, column: "field 1"},
	"numeric tickers":   {text: `{"7203":{` + each(`"{iso}":{low}`) + `},"6758":{` + each(`"{iso}":{c}`) + `}}`, options: Options{Column: "6758"}, column: "field 6758"},
	"an object a day":   {text: `[` + each(`{"{iso}":{c}}`) + `]`, column: "#2"},
	"kept by year":      {text: `{"2021":{},"2022":{` + rows(`"{iso}":{c}`, ",", 0, 99) + `},"2023":{` + rows(`"{iso}":{c}`, ",", 99, madeDays) + `}}`, column: "#2"},
	"encoded twice":     {text: `"[` + each(`{\"d\":\"{iso}\",\"o\":{o},\"c\":{twin},\"ac\":{c}}`) + `]"`, column: "ac"},
	"Python's NaN":      {text: `[{"date":"2021-12-31","close":NaN},` + each(`{"date":"{iso}","close":{c}}`) + `]`, column: "close", says: "no value"},
	"parallel letters":  {text: `{"c":[` + each(`{c}`) + `],"h":[` + each(`{h}`) + `],"s":"ok","t":[` + each(`{s}`) + `],"v":[` + each(`{v}`) + `]}`, column: "c"},
	"parallel, nested": {text: `{"chart":{"result":[{"meta":{"ranges":["1d","5d"]},"timestamp":[` + each(`{s}`) + `],"events":{"dividends":{"1643898600":{"amount":0.2}}},` +
		`"indicators":{"quote":[{"volume":[` + each(`{v}00`) + `],"close":[` + each(`{twin}`) + `]}],"adjclose":[{"adjclose":[` + each(`{c}`) + `]}]}}],"error":null}}`, column: "adjclose"},
	"labels apart":     {text: `{"axis":{"categories":[` + each(`"{iso}"`) + `]},"series":[{"name":"A","data":[` + each(`{low}`) + `]},{"name":"B","data":[` + each(`{c}`) + `]}]}`, options: Options{Column: "B"}, column: "B.data"},
	"parallel, by two": {text: `{"A":{"t":[` + each(`{s}`) + `],"c":[` + each(`{low}`) + `]},"B":{"t":[` + each(`{s}`) + `],"c":[` + each(`{c}`) + `]}}`, options: Options{Sheet: "B"}, column: "c"},
	"two long arrays":  {text: `[[` + each(`"{iso}"`) + `],[` + each(`{c}`) + `]]`, column: "#2"},
	"bare numbers":     {text: "\ufeff [" + each(`{r}`) + "]\n", column: "#1", kind: Decimal, undated: true},
}

func TestJSONByItsShape(t *testing.T) { checkAll(t, jsonFiles) }

func TestJSONKeepsItsDigitsAndItsOrder(t *testing.T) {
	for text, want := range map[string]string{
		`{"close":[1.234,1.236,1.229e0]}`:                    "close prices [] [1.234 1.236 1.229]",
		`{"x":{"0":5.5,"1":6,"10":9,"2":7}}`:                 "x prices [] [5.5 6 7 9]",
		`[{"a\tb \"c\"":5.5,"d":"x\ny"},{"a\tb \"c\"":6.5}]`: `a b "c" prices [] [5.5 6.5]`,
		"[Close]\n5\n6": "[Close] prices [] [5 6]",
	} {
		if got := summary(mustRead(t, []byte(text), Options{}).Series); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestJSONRefusals(t *testing.T) {
	whole := jsonFiles["records"].text
	for text, says := range map[string]string{
		whole[:len(whole)/2]:       "cut off",
		"{\"a\":\n[1,2,,3]}":       "Line 2: This looks like JSON, but is not valid",
		`{"error":"No such key."}`: "No such key.",
		`{}`:                       "no list of numbers",
		`{"format":"tailweight","version":1,"analyses":[]}`:     "Tailweight saved",
		strings.Repeat("[", 40) + "1" + strings.Repeat("]", 40): "nested more than 32",
		"{" + strings.Repeat(`"a":[1],`, 2001) + `"b":1}`:       "more than 2,000 lists",
	} {
		mustAsk(t, text, Options{}, says, "")
	}
}
