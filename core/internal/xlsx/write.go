package xlsx

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"tailweight/core/internal/numeric/vec"
)

const (
	schemas     = "http://schemas.openxmlformats.org/"
	sheetSchema = schemas + "spreadsheetml/2006/main"
	linkSchema  = schemas + "officeDocument/2006/relationships"
)

// Bytes gives the book as an xlsx file.
func (b *Book) Bytes() ([]byte, error) {
	if b.cells > MaxCells {
		return nil, ErrTooLarge
	}
	var types, links, sheets, names strings.Builder
	declare := func(part, kind string) {
		fmt.Fprintf(&types, `<Override PartName="/xl/%s.xml" `+
			`ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml"/>`, part, kind)
	}
	link := func(id, part, kind string) {
		declare(part, kind)
		fmt.Fprintf(&links, `<Relationship Id="%s" Type="%s/%s" Target="%s.xml"/>`, id, linkSchema, kind, part)
	}
	for i, s := range b.sheets {
		link(fmt.Sprint("rId", i+1), fmt.Sprint("worksheets/sheet", i+1), "worksheet")
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escape(s.name), i+1)
	}
	link(fmt.Sprint("rId", len(b.sheets)+1), "styles", "styles")
	link(fmt.Sprint("rId", len(b.sheets)+2), "sharedStrings", "sharedStrings")
	declare("workbook", "sheet.main")
	for _, n := range b.names {
		fmt.Fprintf(&names, `<definedName name="%s">%s</definedName>`, n.name, escape(n.reference))
	}

	var file archive
	add := func(name, format string, args ...any) {
		file.add(name, func(out io.Writer) { fmt.Fprintf(out, format, args...) })
	}
	const allLinks = `<Relationships xmlns="` + schemas + `package/2006/relationships">%s</Relationships>`
	add("[Content_Types].xml", `<Types xmlns="%spackage/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`+
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>%s</Types>`, schemas, &types)
	add("_rels/.rels", allLinks, `<Relationship Id="rId1" Type="`+linkSchema+`/officeDocument" Target="xl/workbook.xml"/>`)
	add("xl/_rels/workbook.xml.rels", allLinks, &links)
	add("xl/workbook.xml", `<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>%s</sheets>`+
		`<definedNames>%s</definedNames><calcPr fullCalcOnLoad="1"/></workbook>`, sheetSchema, linkSchema, &sheets, &names)
	add("xl/styles.xml", "%s", stylesPart())
	texts := sharedTexts{places: map[string]int{}}
	for i, s := range b.sheets {
		file.add(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), func(out io.Writer) { s.write(out, &texts) })
	}
	add("xl/sharedStrings.xml", `<sst xmlns="%s">%s</sst>`, sheetSchema, &texts.markup)
	return file.close(), nil
}

// sharedTexts lists each text of a book once.
type sharedTexts struct {
	places map[string]int
	markup strings.Builder
}

func (t *sharedTexts) place(text string) int {
	if _, isListed := t.places[text]; !isListed {
		t.places[text] = len(t.places)
		// A spreadsheet would read _x0041_ as the letter A.
		literal := strings.ReplaceAll(escape(text), "_x", "_x005F_x")
		fmt.Fprintf(&t.markup, `<si><t xml:space="preserve">%s</t></si>`, literal)
	}
	return t.places[text]
}

// escape writes a text for XML, with a space for each character that XML can't hold.
func escape(text string) string {
	var escaped strings.Builder
	for _, c := range text {
		switch {
		case c == '&' || c == '<' || c == '>' || c == '"':
			escaped.WriteString("&#" + strconv.Itoa(int(c)) + ";")
		case c < ' ' || c == 0xFFFE || c == 0xFFFF:
			escaped.WriteByte(' ')
		default:
			escaped.WriteRune(c)
		}
	}
	return escaped.String()
}

func (s *Sheet) write(out io.Writer, texts *sharedTexts) {
	fmt.Fprintf(out, `<worksheet xmlns="%s"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>`, sheetSchema)
	if s.FrozenRows > 0 {
		fmt.Fprintf(out, `<sheetView workbookViewId="0"><pane ySplit="%d" topLeftCell="A%d" activePane="bottomLeft" state="frozen"/>`+
			`</sheetView>`, s.FrozenRows, s.FrozenRows+1)
	} else {
		io.WriteString(out, `<sheetView showGridLines="0" workbookViewId="0"/>`)
	}
	io.WriteString(out, `</sheetViews><sheetFormatPr defaultRowHeight="15"/><cols>`)
	rows := 0
	for i, c := range s.columns {
		rows = max(rows, len(c.cells))
		fmt.Fprintf(out, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, c.width)
	}
	io.WriteString(out, `</cols><sheetData>`)
	var line []byte
	for row := 1; row <= rows; row++ {
		line = fmt.Appendf(line[:0], `<row r="%d"%s>`, row, s.height(row))
		for i, in := range s.columns {
			if c := s.at(i+1, row); c.kind != emptyCell {
				line = c.appendTo(line, Address(i+1, row), string(in.contents[c.from:][:c.length]), texts)
			}
		}
		out.Write(append(line, "</row>"...))
	}
	io.WriteString(out, `</sheetData>`)
	if len(s.paragraphs) > 0 {
		io.WriteString(out, `<mergeCells>`)
		for _, p := range s.paragraphs {
			fmt.Fprintf(out, `<mergeCell ref="A%d:%s"/>`, p.row, Address(p.lastColumn, p.row))
		}
		io.WriteString(out, `</mergeCells>`)
	}
	io.WriteString(out, s.highlights)
	if s.validations != "" {
		io.WriteString(out, `<dataValidations>`+s.validations+`</dataValidations>`)
	}
	io.WriteString(out, `<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`)
}

// height is set only for a paragraph, because spreadsheets do not fit a row to merged cells.
func (s *Sheet) height(row int) string {
	const pointsPerLine, highest = 15, 400
	for _, p := range s.paragraphs {
		if p.row == row {
			return fmt.Sprintf(` ht="%d" customHeight="1"`, min(highest, pointsPerLine*p.lines+3))
		}
	}
	return ""
}

func (c cell) appendTo(line []byte, address, content string, texts *sharedTexts) []byte {
	style, attribute, formula := int(c.style), "", ""
	stored := strconv.FormatFloat(c.number, 'g', -1, 64)
	switch {
	case c.kind == textCell:
		attribute, stored = ` t="s"`, strconv.Itoa(texts.place(content))
		if strings.IndexAny(content, "=+-@") == 0 {
			style += len(looks)
		}
	case c.kind == noticeCell:
		condition, text, _ := strings.Cut(content, "\n")
		attribute, formula, stored = ` t="str"`, "<f>"+escape(condition)+"</f>", escape(text)
	case !vec.Finite(c.number):
		attribute, stored = ` t="e"`, "#NUM!"
	}
	if c.kind == formulaCell {
		formula = "<f>" + escape(content) + "</f>"
	}
	return append(line, `<c r="`+address+`" s="`+strconv.Itoa(style)+`"`+attribute+">"+formula+"<v>"+stored+"</v></c>"...)
}
