package series

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// handMade wraps a sheet's rows, and any shared strings and styles, in the least that makes a workbook.
func handMade(rows, shared, styles string) string {
	return zipped(
		"xl/workbook.xml", `<x:workbook><x:sheets><x:sheet name="Chart" r:id="c"/><x:sheet name='S' r:id='s'/></x:sheets></x:workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="s" Type="a/worksheet" Target="/xl/Sheet.xml"/><Relationship Id="c" Type="a/chartsheet" Target="c.xml"/></Relationships>`,
		"xl/sheet.xml", `<?xml version="1.0"?><x:worksheet><!-- <sheetData/> --><x:sheetData>`+rows+`</x:sheetData></x:worksheet>`,
		"xl/sharedStrings.xml", shared, "xl/styles.xml", styles, "xl/vbaProject.bin", "never run")
}

const (
	handRows = `<x:row><x:c t="inlineStr"><x:is><x:t>Date</x:t></x:is></x:c><x:c t="s"><x:v>1</x:v></x:c></x:row>
		<row r="3"><c r="A3" t="d"><v>2024-01-12T00:00:00</v></c><c r="B3"><f>1+1</f><v>1.234</v></c><c r="C3" t="b"><v>1</v></c></row>
		<row r="4"/><row><c t="str"><f>TEXT(A3+1)</f><v>2024-01-13</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c></row>
		<row><c s="1"><v>45306.999999999993</v></c><c s="0"/><c r="B6" s = "0"><v> 1.236E0 </v></c></row>`
	handStrings = `<sst><si/><si><r><t xml:space="preserve">Clo</t></r><r><t><![CDATA[se <]]></t></r><r><t>&#x20AC;&gt;</t></r><rPh><t>x</t></rPh></si></sst>`
	handStyles  = `<styleSheet><numFmts><numFmt formatCode="[>0]d/m/yy" numFmtId="164"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf numFmtId="0"><alignment/></xf><xf numFmtId="164"/></cellXfs><dxfs><dxf><numFmt numFmtId="0" formatCode="yy"/></dxf></dxfs></styleSheet>`
)

func TestCellsAsOtherProgramsWriteThem(t *testing.T) {
	reading := mustRead(t, []byte(handMade(handRows, handStrings, handStyles)), Options{})
	got := fmt.Sprint(summary(reading.Series), reading.Sheets, reading.Skipped, reading.Warnings)
	if want := "Close <€> prices [2024-01-12 2024-01-16] [1.234 1.236][S] [{empty row 1 [[4 4]]} {no value 1 [[5 5]]}] []"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := mustRead(t, []byte(handMade(handRows+`<row r="1048576"><c t="str"><v>end</v></c></row>`, handStrings, handStyles)), Options{}); len(got.Series.Values) != 2 {
		t.Errorf("with a cell in the last row: got %s", summary(got.Series))
	}
	mustAsk(t, handMade(`<row><c><f>1+1</f></c></row><row><c><f>A1</f><v/></c></row>`, "", ""), Options{}, "no value for 2 formulas", "")
	mustAsk(t, handMade(`<row><c r="ZZZZ1"><v>1</v></c></row>`, "", ""), Options{}, "damaged", "")
	mustAsk(t, handMade(`<row><c><v>1</v></c></row><!--`, "", ""), Options{}, "damaged", "")
	mustAsk(t, zipped("xl/workbook.xml", `<sheet name="S" id="s"/>`, "xl/sheet.xml", "</sheetData>",
		"xl/_rels/workbook.xml.rels", `<Relationship Id="s" Type="worksheet" Target="sheet.xml"/>`), Options{}, "damaged", "")
}

// priceRows makes a sheet of 60 days under those headings. Each row has a date, and then the cells that it is given.
func priceRows(headings string, cells func(day int) string) string {
	rows := "<row>"
	for heading := range strings.SplitSeq("Date,"+headings, ",") {
		rows += `<c t="inlineStr"><is><t>` + heading + `</t></is></c>`
	}
	rows += "</row>"
	for day := range 60 {
		rows += fmt.Sprintf(`<row><c s="1"><v>%d</v></c>%s</row>`, 45000+day, cells(day))
	}
	return rows
}

// priceCell wanders above a level.
func priceCell(level, day int) string { return fmt.Sprintf(`<c><v>%d.5</v></c>`, level+day*7%13) }

func onePrice(day int) string { return priceCell(100, day) }

// bookParts lists the parts of a workbook whose sheets all have the same content, as names and contents in turn.
func bookParts(sheets int, content, shared, styles string) []string {
	var list string
	for i := range sheets {
		list += fmt.Sprintf(`<sheet name="S%d" id="s"/>`, i)
	}
	return []string{
		"xl/workbook.xml", "<workbook>" + list + "</workbook>",
		"xl/_rels/workbook.xml.rels", `<Relationship Id="s" Type="a/worksheet" Target="sheet.xml"/>`,
		"xl/sheet.xml", content, "xl/sharedStrings.xml", shared, "xl/styles.xml", styles,
	}
}

func sheetData(rows string) string { return "<sheetData>" + rows + "</sheetData>" }

func readSheet(t *testing.T, content string, options Options) *Reading {
	t.Helper()
	return mustRead(t, []byte(zipped(bookParts(1, content, "", handStyles)...)), options)
}

func mentions(sentences []string, words string) bool {
	return strings.Contains(strings.Join(sentences, " "), words)
}

func TestDatesWithoutTheirFormatAreDates(t *testing.T) {
	for name, bare := range map[string]func(day int) bool{
		"the first": func(day int) bool { return day < 20 },
		"the last":  func(day int) bool { return day >= 40 },
		"scattered": func(day int) bool { return day%3 > 0 },
	} {
		// Prices as large as the days stay prices.
		rows := priceRows("Close", func(day int) string { return priceCell(45000, day) })
		for day := range 60 {
			if bare(day) {
				rows = strings.Replace(rows, fmt.Sprintf(`<c s="1"><v>%d<`, 45000+day), fmt.Sprintf(`<c><v>%d<`, 45000+day), 1)
			}
		}
		r := readSheet(t, sheetData(rows), Options{})
		if times := r.Series.Times; len(times) != 60 || FormatTime(times[0], false) != "2023-03-15" || r.Series.Values[0] != 45000.5 {
			t.Errorf("%s: got %s", name, summary(r.Series))
		}
	}
	above := strings.Repeat(`<row><c t="str"><v>As of</v></c><c s="1"><v>45001</v></c></row>`, 3)
	r := readSheet(t, sheetData(above+priceRows("Close", func(day int) string { return priceCell(45000, day) })), Options{})
	if len(r.Series.Values) != 60 {
		t.Errorf("prices below dates: got %s", summary(r.Series))
	}
}

func TestHiddenRowsAreReadAndVisibleColumnsComeFirst(t *testing.T) {
	r := readSheet(t, sheetData(strings.Replace(priceRows("Close", onePrice), `<row><c s`, `<row hidden="true"><c s`, 25)), Options{})
	if len(r.Series.Values) != 60 || !mentions(r.Notes, "25 hidden rows") {
		t.Errorf("got %d values, and %q", len(r.Series.Values), r.Notes)
	}
	for _, c := range []struct {
		headings, asked string
		first           float64
		warns           bool
	}{
		{"Close,Close", "", 200.5, false},
		{"AAA,BBB", "", 200.5, false},
		{"Adj Close,Close", "", 200.5, false},
		{"Close,Open", "", 100.5, true},
		{"AAA,BBB", "AAA", 100.5, false},
	} {
		rows := priceRows(c.headings, func(day int) string { return priceCell(100, day) + priceCell(200, day) })
		columns := `<cols><col min="1" max="1"/><col min="2" max="2" hidden="1"/><col min="9" max="16384" hidden="1"/></cols>`
		r := readSheet(t, columns+sheetData(rows), Options{Column: c.asked})
		if r.Series.Values[0] != c.first || mentions(r.Warnings, "is hidden") != c.warns {
			t.Errorf("%+v: got %v, and %q", c, r.Series.Values[0], r.Warnings)
		}
	}
}

func TestFormulasStoredAsZeroAreWarnedOf(t *testing.T) {
	const zero, worked = `<c><f>B2*2</f><v>0</v></c>`, `<c><f>B2*2</f><v>3</v></c>`
	for _, c := range []struct {
		cells         string
		awaits, warns bool
	}{{zero, false, true}, {zero + worked, true, true}, {zero + worked, false, false}, {`<c><v>0</v></c>`, true, false}} {
		parts := bookParts(1, sheetData(priceRows("Local,Close,Other", func(day int) string { return onePrice(day) + c.cells })), "", handStyles)
		parts[1] += fmt.Sprintf(`<calcPr fullCalcOnLoad="%t"/>`, c.awaits)
		r := mustRead(t, []byte(zipped(parts...)), Options{Column: "Local"})
		if mentions(r.Warnings, `The formulas in "Close" seem to have no worked-out values`) != c.warns {
			t.Errorf("%+v: got %q", c, r.Warnings)
		}
	}
}

func TestTheMainPartMayHaveAnyName(t *testing.T) {
	root := func(target string) string { return `<Relationship Type="a/officeDocument" Target="` + target + `"/>` }
	for _, main := range [][2]string{{"xl/", "workbook2.xml"}, {"", "Book.xml"}, {"a/b/", "c.xml"}} {
		folder, name := main[0], main[1]
		book := zipped("_rels/.rels", root("/"+folder+name), folder+name, `<sheet name="S" id="s"/>`,
			folder+"_rels/"+name+".rels", `<Relationship Id="s" Type="a/worksheet" Target="s.xml"/><Relationship Type="a/styles" Target="f.xml"/>`,
			folder+"s.xml", sheetData(priceRows("Close", onePrice)), folder+"f.xml", handStyles)
		if r := mustRead(t, []byte(book), Options{}); len(r.Series.Times) != 60 || r.Used.Sheet != "S" {
			t.Errorf("%s: got %s", main, summary(r.Series))
		}
	}
	other := zipped("_rels/.rels", root("word/document.xml"), "word/document.xml", "<document/>")
	if _, err := Read([]byte(other), Options{}); err == nil || strings.Contains(err.Error(), "damaged") {
		t.Errorf("a text document gave %v", err)
	}
}

func TestAUnitInAFormatMakesNoDate(t *testing.T) {
	for _, formats := range [][2]string{
		{"yyyy-mm-dd 00:00:00", "0.00 USD"}, {"d/m/yy h:mm:ss.000", "CHF #,##0.00"}, {"dd.mm.", "0.0 mm"}, {"d-mmm", "General JPY"},
	} {
		styles := fmt.Sprintf(`<numFmts><numFmt numFmtId="164" formatCode="%s"/><numFmt numFmtId="165" formatCode="%s"/></numFmts>
			<cellXfs><xf numFmtId="165"/><xf numFmtId="164"/></cellXfs>`, formats[0], formats[1])
		r := mustRead(t, []byte(handMade(priceRows("Close", onePrice), "", styles)), Options{})
		if len(r.Series.Times) != 60 || r.Series.Values[0] != 100.5 || mentions(r.Notes, "day numbers") {
			t.Errorf("%q: got %s, and %q", formats, summary(r.Series), r.Notes)
		}
	}
}

func TestEscapedCharactersInHeadings(t *testing.T) {
	for stored, want := range map[string]string{
		"Adj_x000a_Close": "Adj Close", "Adj _x000D__x000A_Close": "Adj Close", "Close_x0020__x20AC_": "Close €",
		"a_x005F_x000a_": "a_x000a_", "eur_xbt_x": "eur_xbt_x",
	} {
		if got := readSheet(t, sheetData(priceRows(stored, onePrice)), Options{}).Series.Column; got != want {
			t.Errorf("%s: got %q, want %q", stored, got, want)
		}
	}
}

// allocated gives the bytes that some work asks for, which unlike its time are the same on any machine.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestWorkFollowsTheCellsThatExist(t *testing.T) {
	const corner = `<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`
	var r *Reading
	book := []byte(zipped(bookParts(30, sheetData(priceRows("Close", onePrice)+corner), "", handStyles)...))
	if bytes := allocated(func() { r = mustRead(t, book, Options{}) }); bytes > 60<<20 {
		t.Errorf("30 small sheets took %d MB", bytes>>20)
	}
	if len(r.Series.Times) != 60 || !mentions(r.Notes, "far from the others") {
		t.Errorf("got %s, and %q", summary(r.Series), r.Notes)
	}

	var steps strings.Builder
	for i := range 500 {
		fmt.Fprintf(&steps, `<row r="%d"><c t="str"><v>x</v></c></row>`, 2000*(i+1))
	}
	long := "<si><t>" + strings.Repeat("x", 30_000) + "</t></si>"
	for name, parts := range map[string][]string{
		"empty strings":    bookParts(1, sheetData(corner), strings.Repeat("<si/>", 6<<20), ""),
		"empty rows":       bookParts(500, sheetData(steps.String()), "", ""),
		"repeated strings": bookParts(500, sheetData(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 2000)), long, ""),
	} {
		wantCheapRefusal(t, name, zipped(parts...))
	}
}

func wantCheapRefusal(t *testing.T, name, file string) {
	t.Helper()
	var err error
	bytes := allocated(func() { _, err = Read([]byte(file), Options{}) })
	if err == nil || !strings.Contains(err.Error(), "too large when unpacked") || bytes > 400<<20 {
		t.Errorf("%s took %d MB, and gave %v", name, bytes>>20, err)
	}
}

func TestAVisibleSheetComesFirstAndNamesItsAsset(t *testing.T) {
	for sheets, want := range map[string]string{
		`<sheet name="Old" state="hidden" id="s"/><sheet name="Apple" id="s"/>`:                "Apple Apple false",
		`<sheet name="Old" state="hidden" id="s"/><sheet name="Apple" state="hidden" id="s"/>`: "Old Old true",
		`<sheet name="Sheet1" id="s"/><sheet name="Apple" id="s"/>`:                            "Sheet1  false",
	} {
		parts := bookParts(1, sheetData(priceRows("Close", onePrice)), "", handStyles)
		parts[1] = "<workbook>" + sheets + "</workbook>"
		r := mustRead(t, []byte(zipped(parts...)), Options{})
		if got := fmt.Sprint(r.Used.Sheet, " ", r.Name, " ", mentions(r.Warnings, "is hidden")); got != want {
			t.Errorf("%s: got %q, want %q", sheets, got, want)
		}
	}
}

func TestVisiblePricesOfAnyNameComeBeforeAHiddenClose(t *testing.T) {
	rows := priceRows("Adj Close,Mine", func(day int) string { return onePrice(day) + fmt.Sprintf("<c><v>%v</v></c>", closes[day]) })
	r := readSheet(t, `<cols><col min="2" max="2" hidden="1"/></cols>`+sheetData(rows), Options{})
	if r.Series.Column != "Mine" || !mentions(r.Warnings, `"Adj Close" is hidden`) {
		t.Errorf("got %s and %q", r.Series.Column, r.Warnings)
	}
}

func TestAHiddenSheetOfMoreSeriesKeepsItsPlace(t *testing.T) {
	parts := bookParts(1, sheetData(priceRows("Close", onePrice)), "", handStyles)
	parts[1] = `<workbook><sheet name="All" state="hidden" id="all"/><sheet name="One" id="s"/></workbook>`
	parts[3] += `<Relationship Id="all" Type="a/worksheet" Target="all.xml"/>`
	parts = append(parts, "xl/all.xml", sheetData(priceRows("A,B", func(day int) string { return onePrice(day) + priceCell(200, day) })))
	if r := mustRead(t, []byte(zipped(parts...)), Options{}); r.Used.Sheet != "All" || !mentions(r.Warnings, "is hidden") {
		t.Errorf("got %s and %q", r.Used.Sheet, r.Warnings)
	}
}
