package series

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// withNeighbours writes the made-up share, with {before} and {after} for its closes of the days on either side.
// {top} and {bottom} are a high and a low that leave out the close before on some days.
func withNeighbours(pattern string) []string {
	var lines []string
	for day, closing := range closes {
		before, after := closes[max(0, day-1)], closes[min(day+1, madeDays-1)]
		opening := before + (closing-before)*float64(day%3)/3
		fill := strings.NewReplacer("{before}", fmt.Sprint(before), "{after}", fmt.Sprint(after), "{next}", fmt.Sprint(after/closing-1),
			"{top}", fmt.Sprint(max(opening, closing)+0.05), "{bottom}", fmt.Sprint(min(opening, closing)-0.05))
		lines = append(lines, fill.Replace(rows(pattern, "", day, day+1)))
	}
	return lines
}

func TestTheDaysOwnPriceIsRead(t *testing.T) {
	for _, c := range []struct{ header, pattern, column, says, warns string }{
		{"Date,PX_LAST,PX_HIGH,PX_LOW,PX_CLOSE_1D", "{iso},{c},{top},{bottom},{before}", "PX_LAST", "high and low", ""},
		{"Date,Close,Open,High,Low,Last", "{iso},{before},{before},{h},{l},{c}", "Last", "high and low", ""},
		{"Date,Close,A,B,C", "{iso},{before},{top},{bottom},{c}", "C", "high and low", ""},
		{"Date,Price,High,Low,Next close", "{iso},{c},{top},{bottom},{after}", "Price", "high and low", ""},
		{"Date,Ticker,Last,High,Low,Close", "{iso},A,{c},{top},{bottom},{before}\n{iso},B,{c},{top},{bottom},{before}", "Last", "", ""},
		{"Date,Target,High,Low,Close", "{iso},{after},{top},{bottom},{c}", "Close", "", ""},
		{"Date,Target,Close", "{iso},{after},{c}", "Close", "", ""},
		{"Date,Close,Next Close", "{iso},{c},{after}", "Close", "", ""},
		{"Date,Close,Last", "{iso},{c},{after}", "Close", "", "a day late"},
		{"Date,Open,High,Low,Close", "{iso},{before},{h},{l},{c}", "Close", "", ""},
	} {
		lines := withNeighbours(c.pattern)
		for range 2 {
			t.Run(c.header, madeCase{text: c.header + "\n" + strings.Join(lines, "\n"), column: c.column, says: c.says, warns: c.warns}.check)
			slices.Reverse(lines)
		}
	}
}

func TestUndatedRowsShowTheirOrder(t *testing.T) {
	for _, c := range []struct {
		header, pattern string
		shows           bool
	}{
		{"price,open", "{c},{o}", true},
		{"price,prev close", "{c},{before}", true},
		{"price,change", "{c},{pct}%", true},
		{"Close,Return", "{c},{r}", true},
		{"Close,Target", "{c},{next}", false},
		{"Close,Open", "{c},{twin}", false},
	} {
		lines := withNeighbours(c.pattern)
		for _, isNewestFirst := range []bool{false, true} {
			r := mustRead(t, []byte(c.header+"\n"+strings.Join(lines, "\n")), Options{})
			if mentions(r.Warnings, "newest to oldest") != (c.shows && isNewestFirst) {
				t.Errorf("%s, newest first %v: got %q", c.header, isNewestFirst, r.Warnings)
			}
			slices.Reverse(lines)
		}
	}
}
