// Package formula reads a formula once, and then works it out, prints it with its numbers, or writes it for a spreadsheet.
// So a part of a model states its formula in one place, and the Working and the workbook both show that.
//
// A formula may be written as a book prints it, with every × shown, or as a spreadsheet takes it:
//
//	√(ω + α₁ × rₜ²) ÷ |x|        SQRT($B$2+$B$3*E2^2)/ABS('Data'!A1)
//
// A book's functions are ln, exp, max, min, ⌈x⌉ and ⌊x⌋. Any other word is a number, π or a name, which may be a cell or a range.
// Each minus sign keeps its own custom: −2² is −4, and -2^2 is 4.
package formula

import (
	"math"
	"strconv"
	"strings"
)

// Expression is a formula that has been read. One that could not be read has the value NaN.
type Expression struct {
	kind kind
	// text is the name, or the operator or the function as a spreadsheet writes it.
	text     string
	number   float64
	operands []Expression
}

type kind uint8

const (
	numberKind kind = iota
	nameKind
	operatorKind
	negativeKind
	bracketsKind
	functionKind
)

// Rounding keeps a product such as 0.07 × 100 from being taken for just over 7.
const Rounding = 1e-9

// marks are the characters that stand between names and numbers.
const marks = " ,+-*/^<>=()−×÷²³√|⌈⌉⌊⌋"

// operators are listed from those that bind the least, with the book's spelling of each. All of them group from the left.
var operators = [][]struct{ text, inBooks string }{
	{{"<=", "<="}, {">=", ">="}, {"<", "<"}, {">", ">"}, {"=", "="}},
	{{"+", "+"}, {"-", "−"}},
	{{"*", "×"}, {"/", "÷"}},
	{{"^", "^"}},
}

// Parse reads a formula.
func Parse(text string) Expression {
	p := parser{rest: text}
	e := p.expression(0)
	if p.rest != "" || p.hasFailed {
		return number(math.NaN())
	}
	return e
}

type parser struct {
	rest      string
	hasFailed bool
}

func number(x float64) Expression { return Expression{number: x} }

func node(kind kind, text string, operands ...Expression) Expression {
	return Expression{kind: kind, text: text, operands: operands}
}

func (p *parser) skip(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), prefix)
	return found
}

func (p *parser) skipOperator(binding int) string {
	for _, operator := range operators[binding] {
		if p.skip(operator.text) || p.skip(operator.inBooks) {
			return operator.text
		}
	}
	return ""
}

func (p *parser) expression(binding int) Expression {
	if binding == len(operators) {
		return p.raised()
	}
	left := p.expression(binding + 1)
	for operator := p.skipOperator(binding); operator != ""; operator = p.skipOperator(binding) {
		left = node(operatorKind, operator, left, p.expression(binding+1))
	}
	return left
}

// raised reads an operand with any small power after it.
func (p *parser) raised() Expression {
	base := p.operand()
	switch {
	case p.skip("²"):
		return node(operatorKind, "^", base, number(2))
	case p.skip("³"):
		return node(operatorKind, "^", base, number(3))
	}
	return base
}

func (p *parser) operand() Expression {
	switch {
	case p.skip("-"):
		return node(negativeKind, "", p.operand())
	case p.skip("−"):
		return node(negativeKind, "", p.expression(len(operators)-1))
	case p.skip("("):
		return node(bracketsKind, "", p.enclosed(")"))
	case p.skip("|"):
		return node(functionKind, "ABS", p.enclosed("|"))
	case p.skip("√"):
		return node(functionKind, "SQRT", p.operand())
	case p.skip("⌈"):
		return node(functionKind, "ROUNDUP", node(operatorKind, "-", p.enclosed("⌉"), number(Rounding)), number(0))
	case p.skip("⌊"):
		return node(functionKind, "INT", node(operatorKind, "+", p.enclosed("⌋"), number(Rounding)))
	case p.skip("π"):
		return node(functionKind, "PI")
	}
	word := p.word()
	if p.skip("(") {
		return node(functionKind, strings.ToUpper(word), p.arguments()...)
	}
	if word != "" && !startsWithDigit(word) {
		return node(nameKind, word)
	}
	x, err := strconv.ParseFloat(word, 64)
	p.hasFailed = p.hasFailed || err != nil
	return number(x)
}

func (p *parser) enclosed(closing string) Expression {
	e := p.expression(0)
	p.hasFailed = !p.skip(closing) || p.hasFailed
	return e
}

func (p *parser) arguments() (all []Expression) {
	for !p.hasFailed && !p.skip(")") {
		p.hasFailed = all != nil && !p.skip(",")
		all = append(all, p.expression(0))
	}
	return all
}

func (p *parser) word() (word string) {
	word, p.rest = cutWord(p.rest)
	return word
}

// cutWord takes a number or a name off the front of a text. A sheet's name in quotes, and an exponent, may hold marks.
func cutWord(text string) (word, rest string) {
	end := 0
	if strings.HasPrefix(text, "'") {
		end = strings.Index(text, "'!") + 1
	}
	for at, c := range text[end:] {
		isExponent := c == '-' && startsWithDigit(text) && strings.HasSuffix(text[:end+at], "E")
		if strings.ContainsRune(marks, c) && !isExponent {
			return text[:end+at], text[end+at:]
		}
	}
	return text, ""
}

func startsWithDigit(text string) bool { return text[0] >= '0' && text[0] <= '9' }
