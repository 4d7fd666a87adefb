package xlsx

import (
	"fmt"
	"strings"
)

// Style is the look of a cell.
type Style uint8

// The styles.
const (
	Plain       Style = iota
	Title             // of a sheet
	Heading           // of a column of numbers
	TextHeading       // of a column of texts or dates
	Section           // the heading of some rows
	Remark            // a text beside a column of numbers
	Input             // a number that the reader may change
	InputFigure       // the same, with four decimals
	InputMoney
	Stored // a result that does not follow the inputs
	StoredMoney
	Result
	Figure     // with four decimals
	FineFigure // with six
	Money
	Percentage
	Count // of rows, in the place of their dates
	day
	moment
	wrapped
)

// look holds places in the lists of fonts and fills below, a number format, and the attributes of an alignment.
type look struct {
	font, fill int
	format     string
	alignment  string
}

const (
	bold, large, blue, italic = 1, 2, 3, 4
	shaded, yellow, grey      = 2, 3, 4
)

var looks = [...]look{
	Title:       {font: large},
	Heading:     {font: bold, fill: shaded, alignment: `horizontal="right" vertical="center" wrapText="1"`},
	TextHeading: {font: bold, fill: shaded, alignment: `horizontal="left" vertical="center"`},
	Section:     {font: bold},
	Remark:      {alignment: `horizontal="left" indent="1"`},
	Input:       {font: blue, fill: yellow},
	InputFigure: {font: blue, fill: yellow, format: "#,##0.0000"},
	Stored:      {font: italic, fill: grey, format: "#,##0.0000"},
	InputMoney:  {font: blue, fill: yellow, format: "#,##0.00"},
	StoredMoney: {font: italic, fill: grey, format: "#,##0.00"},
	Result:      {font: bold, format: "#,##0.0000"},
	Figure:      {format: "0.0000"},
	FineFigure:  {format: "0.000000"},
	Money:       {format: "#,##0.00"},
	Percentage:  {format: "0.00%"},
	Count:       {alignment: `horizontal="left"`},
	day:         {format: `yyyy\-mm\-dd`, alignment: `horizontal="left"`},
	moment:      {format: `yyyy\-mm\-dd\ hh:mm:ss`, alignment: `horizontal="left"`},
	wrapped:     {alignment: `vertical="top" wrapText="1"`},
}

// stylesPart lists each look twice. The second is for a text that would turn into a formula if its cell were edited.
func stylesPart() string {
	const firstOwnFormat = 164
	var formats, cells strings.Builder
	formatCount := 0
	for i := range 2 * len(looks) {
		l, format := looks[i%len(looks)], 0
		if l.format != "" && i < len(looks) {
			format = firstOwnFormat + formatCount
			formatCount++
			fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%s"/>`, format, l.format)
		}
		fmt.Fprintf(&cells, `<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="0" xfId="0" quotePrefix="%d" applyNumberFormat="1" `+
			`applyFont="1" applyFill="1" applyAlignment="1"><alignment %s/></xf>`, format, l.font, l.fill, i/len(looks), l.alignment)
	}
	return fmt.Sprintf(styleSheet, formatCount, &formats, 2*len(looks), &cells)
}

const (
	fontEnd         = `<name val="Calibri"/><family val="2"/></font>`
	solid, solidEnd = `<fill><patternFill patternType="solid"><fgColor rgb="FF`, `"/></patternFill></fill>`

	styleSheet = `<styleSheet xmlns="` + sheetSchema + `"><numFmts count="%d">%s</numFmts><fonts count="5">` +
		`<font><sz val="11"/>` + fontEnd + `<font><b/><sz val="11"/>` + fontEnd + `<font><b/><sz val="14"/>` + fontEnd +
		`<font><sz val="11"/><color rgb="FF0B3FC4"/>` + fontEnd + `<font><i/><sz val="11"/>` + fontEnd + `</fonts><fills count="5">` +
		`<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>` +
		solid + "DDE5F0" + solidEnd + solid + "FFFBE6" + solidEnd + solid + "EDEDED" + solidEnd + `</fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="%d">%s</cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>` +
		`<dxfs count="1"><dxf><font><b/></font><fill><patternFill><bgColor rgb="FFFFD9A8"/></patternFill></fill></dxf></dxfs></styleSheet>`
)
