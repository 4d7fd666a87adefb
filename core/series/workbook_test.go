package series

import (
	"fmt"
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
	mustAsk(t, handMade(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 4000), "", ""), Options{}, "too large when unpacked", "")
}
