package series

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/lists"
)

// drawn writes a preview with a line for each column and each row.
func drawn(p *Preview) string {
	var lines []string
	for _, c := range p.Columns {
		lines = append(lines, strings.TrimSpace(fmt.Sprintln(c.Place, c.Label, c.Name, c.Holds, c.Kind, c.Use)))
	}
	for _, row := range p.Rows {
		line := strings.TrimSpace(fmt.Sprintln(row.Line, strings.Join(row.Cells, "|"), row.Skipped))
		if row.Header {
			line += " header"
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func wantDrawn(t *testing.T, p *Preview, wanted ...string) {
	t.Helper()
	got := drawn(p)
	for _, want := range wanted {
		if !slices.Contains(strings.Split(got, "\n"), want) {
			t.Errorf("no line %q in\n%s", want, got)
		}
	}
}

func TestAPreviewShowsTheEndsAndWhatWasSkipped(t *testing.T) {
	text := "A title\n\n,Date,CAC-40,CAC-40,Note\n" + rows("{n},{iso},{c},{r},up", "\n", 0, 100) + "\n101,2022-05-23,null,0,\n" +
		rows("{n},{iso},{c},{r},up", "\n", 101, madeDays) + "\nSource: a bank\n"
	readings, p, err := PreviewColumns([]byte(text), Options{}, nil, 0)
	if err != nil || len(readings) != 1 || p.Lines != madeDays+4 || p.Width != 5 || p.Turnable || p.Direction != down {
		t.Fatalf("got %+v, %v", p, err)
	}
	wantDrawn(t, p, "1 #1 Column 1 row numbers", "2 Date Date dates  dates", "3 #3 CAC-40 numbers prices values",
		"4 #4 CAC-40 (2) numbers decimal",
		"5 Note Note text", "1 A title|||| text above the table", "3 |Date|CAC-40|CAC-40|Note header", "4 1|2022-01-03|99.39|0|up",
		"104 101|2022-05-23|null|0| no value", "264 Source: a bank|||| text, not data")
	if got := fmt.Sprint(lists.Map(p.Rows, func(row PreviewRow) int { return row.Line })); got != "[1 3 4 5 6 7 8 9 104 262 263 264]" {
		t.Errorf("got the lines %s", got)
	}
}

func TestAPreviewComesWithAQuestionOrARefusal(t *testing.T) {
	for text, want := range map[string][]string{
		"Date,Close\n01/02/2024,5\n01/03/2024,6": {"1 Date Date dates  dates", "2 Close Close numbers prices values",
			"3 01/03/2024|6"},
		"Date,Volume\n2024-01-12,500\n2024-01-15,900": {"1 Date Date dates  dates", "2 Volume Volume numbers prices"},
		"r\n0.06\n-0.07\n0.05":                        {"1 r r numbers  values"},
		"Name,Town\nAnn,Rome":                         {"1 #1 Column 1 text", "2 Ann|Rome"},
	} {
		_, p, err := PreviewColumns([]byte(text), Options{}, nil, 0)
		if err == nil || p == nil {
			t.Fatalf("%q: got %v, %v", text, p, err)
		}
		wantDrawn(t, p, want...)
	}
	faulty := "Date,Close" + rows("\n{iso},{c}", "", 0, 150) + rows("\n{iso},?{c}", "", 150, madeDays)
	if _, p, err := PreviewColumns([]byte(faulty), Options{}, nil, 0); err == nil || !strings.Contains(drawn(p), "\n152 2022-08-01|") {
		t.Errorf("the line of %v is not in\n%s", err, drawn(p))
	}
	if _, p, err := PreviewColumns([]byte("%PDF-1.7"), Options{}, nil, 0); err == nil || p != nil {
		t.Errorf("a PDF gave %v, %v", p, err)
	}
}

func TestAPreviewOfAWideTableMovesAndKeepsItsDates(t *testing.T) {
	names := lists.Map(lists.Indices(500, func(int) bool { return true }), func(i int) string { return fmt.Sprint("S", i+2) })
	text := []byte("Date," + strings.Join(names, ",") + "\n" + rows("{iso}"+strings.Repeat(",{c}", 500), "\n", 0, 12))
	for _, c := range []struct {
		column                string
		from, first, to, size int
	}{
		{"", 0, 1, 30, 30}, {"S200", 0, 200, 229, 31}, {"S200", 2, 2, 31, 31},
		{"", 495, 495, 501, 8}, {"", 9999, 501, 501, 2}, {"", -5, 1, 30, 30},
	} {
		_, p, err := PreviewColumns(text, Options{Column: c.column}, nil, c.from)
		if err != nil || p.From != c.first || p.To != c.to || len(p.Columns) != c.size || len(p.Rows[3].Cells) != c.size ||
			p.Columns[0].Use != "dates" {
			t.Errorf("%+v: got %d columns from %d to %d, %v", c, len(p.Columns), p.From, p.To, err)
		}
	}
}

func TestAPreviewOfSeveralSeries(t *testing.T) {
	const three = long + "2024-01-16,C,9,9\n2024-01-17,C,9,8\n2024-01-17,B,8,31\n"
	_, p, _ := PreviewColumns([]byte(three), Options{}, []string{"A", "B"}, 0)
	wantDrawn(t, p, "2 Ticker Ticker text  tickers", "3 2024-01-12|B|6|10", "6 2024-01-16|C|9|9 another series")
	_, p, _ = PreviewColumns([]byte(three), Options{Ticker: "B"}, nil, 0)
	wantDrawn(t, p, "2 2024-01-12|A|5|1 another series", "3 2024-01-12|B|6|10")
	_, p, _ = PreviewColumns([]byte(wide), Options{}, []string{"B", "A"}, 0)
	wantDrawn(t, p, "2 A A numbers prices values", "3 B B numbers prices values", "3 2024-01-15|2||8")
}

func TestTablesThatRunAcrossAreTurned(t *testing.T) {
	sideways := func(corner, date string) string {
		line := func(pattern string) string { return rows(pattern, ",", 0, madeDays) }
		return corner + line(date) + "\n700100.XX,Firm A," + line("{c}") + "\n700101.XX,Firm B," + line("{low}")
	}
	checkAll(t, map[string]madeCase{
		"spelled":     {text: sideways("code,name,", "{iso}"), column: "Firm A", says: "was turned"},
		"as numbers":  {text: "Closing prices,,\n\n" + sideways("code,name,", "{ymd}"), column: "Firm A"},
		"day numbers": {text: sideways(",,", "{excel}"), options: Options{Column: "700100"}, column: "Firm A"},
		"a lost date": {text: strings.ReplaceAll(sideways("name,,", "{ymd}"), "Firm A", "5.5"), column: "700100.XX",
			says: "Skipped 1 row (no date)"},
		"one row": {text: rows("{c}", ";", 0, madeDays), column: "#1", undated: true},
		"only if told": {text: "A," + rows("{c}", ",", 0, madeDays) + "\nB," + rows("{low}", ",", 0, madeDays),
			options: Options{Direction: across}, column: "A", undated: true},
		"expiry dates": {text: made("Date,20230317,20230616,20230915", "{iso},{c},{low},{high}"), column: "20230317"},
	})
	for direction, want := range map[string]string{"": "across true 261", down: "down true 3"} {
		_, p, _ := PreviewColumns([]byte(sideways("code,name,", "{ymd}")), Options{Direction: direction}, nil, 0)
		if got := fmt.Sprint(p.Direction, " ", p.Turnable, " ", min(p.Lines, 261)); got != want {
			t.Errorf("direction %q: got %s, want %s", direction, got, want)
		}
	}
	mustAsk(t, sideways(",,", "{iso}")+strings.Repeat("\nX,Y,5", 17000), Options{}, "too large to turn", "")
}
