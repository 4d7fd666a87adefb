package formula

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Substitute gives a book's formula with what stands for each of its words, such as a number.
// A negative one gets brackets after an operator and before a power.
func Substitute(text string, replace func(word string) string) (written string) {
	followsOperator := false
	for text != "" {
		word, rest := cutWord(text)
		if word == "" {
			mark, size := utf8.DecodeRuneInString(text)
			followsOperator = strings.ContainsRune("+−×÷^√", mark) || mark == ' ' && followsOperator
			written, text = written+string(mark), text[size:]
			continue
		}
		shown := replace(word)
		next, _ := utf8.DecodeRuneInString(rest)
		if strings.HasPrefix(shown, "−") && (followsOperator || strings.ContainsRune("²³^", next)) {
			shown = "(" + shown + ")"
		}
		written, text, followsOperator = written+shown, rest, false
	}
	return written
}

// ForSpreadsheet writes the formula with each name's cell in its place. A name's square may have a cell of its own, as σₜ² has.
// A name with no cell stays, and the spreadsheet then shows an error.
func (e Expression) ForSpreadsheet(cellOf func(name string) string) string {
	operands := make([]string, len(e.operands))
	for i, operand := range e.operands {
		if operand.kind == bracketsKind && e.kind == functionKind {
			operand = operand.operands[0]
		}
		operands[i] = operand.ForSpreadsheet(cellOf)
	}
	switch e.kind {
	case numberKind:
		return Number(e.number)
	case nameKind:
		return cmp.Or(cellOf(e.text), e.text)
	case operatorKind:
		if base := e.operands[0]; e.isSquare() && base.kind == nameKind && cellOf(base.text+"²") != "" {
			return cellOf(base.text + "²")
		}
		return operands[0] + e.text + operands[1]
	case negativeKind:
		if e.operands[0].kind == operatorKind {
			return "-(" + operands[0] + ")"
		}
		return "-" + operands[0]
	}
	return e.text + "(" + strings.Join(operands, ",") + ")"
}

func (e Expression) isSquare() bool { return e.text == "^" && e.operands[1].number == 2 }

// Number writes a constant for a formula.
func Number(x float64) string { return strconv.FormatFloat(x, 'G', -1, 64) }
