package xlsx

import (
	"fmt"
	"strings"

	"tailweight/core/internal/formula"
)

// Limits say which numbers may be typed into a cell. A spreadsheet refuses any other, and shows the message.
type Limits struct {
	Least, Most float64
	Message     string // of 255 letters at most
}

// Restrict gives limits to a cell or a range.
func (s *Sheet) Restrict(cells string, l Limits) {
	s.validations += fmt.Sprintf(`<dataValidation type="decimal" showErrorMessage="1" errorTitle="This number cannot be used" `+
		`error="%s" sqref="%s"><formula1>%G</formula1><formula2>%G</formula2></dataValidation>`,
		escape(l.Message), relative(cells), l.Least, l.Most)
}

// Highlight colours each cell of a range while a condition holds. The condition is written for the first cell.
func (s *Sheet) Highlight(cells, condition string) {
	priority := 1 + strings.Count(s.highlights, "<cfRule")
	s.highlights += fmt.Sprintf(`<conditionalFormatting sqref="%s"><cfRule type="expression" dxfId="0" priority="%d">`+
		`<formula>%s</formula></cfRule></conditionalFormatting>`, relative(cells), priority, escape(condition))
}

func relative(cells string) string { return strings.ReplaceAll(cells, "$", "") }

// Notice sets a cell to the usual text while a condition holds, and else to a highlighted warning.
// Neither text may have a straight double quote or a line break.
func (s *Sheet) Notice(column, row int, condition, usual, warning string) {
	shown, address := warning, Address(column, row)
	if formula.Parse(condition).Value(s.read) == 1 {
		shown = usual
	}
	text := "IF(" + condition + `,"` + usual + `","` + warning + `")`
	s.set(column, row, cell{kind: noticeCell, style: Remark}, text+"\n"+shown)
	s.Highlight(address, address+`="`+warning+`"`)
}
