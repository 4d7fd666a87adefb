package working

import (
	"math"
	"strings"
)

// formula is written as a book prints it, with every × shown. It may use π, ln, exp, max and min.
type formula struct {
	sheet  *Sheet
	tokens []string // with the spaces, and an empty one at the end

	// These belong to one evaluation.
	next, digits int
}

// marks are the characters that stand between symbols, numbers and the names of functions.
const marks = " ,+−×÷^²³√()|⌈⌉⌊⌋"

func tokensOf(text string) []string {
	for _, mark := range strings.Split(marks, "") {
		text = strings.ReplaceAll(text, mark, "\n"+mark+"\n")
	}
	return strings.Split(strings.ReplaceAll("\n"+text+"\n", "\n\n", "\n"), "\n")[1:]
}

// inSymbols takes the place of a count of digits.
const inSymbols = 0

// print puts a negative number in brackets after an operator and before a power.
func (f *formula) print(digits int) (text string) {
	followsOperator := false
	for i, token := range f.tokens {
		shown := f.sheet.name(token)
		value, isSymbol := f.sheet.values[shown]
		if isSymbol && digits != inSymbols {
			shown = written(value, digits)
			if value < 0 && (followsOperator || strings.ContainsAny(f.tokens[i+1], "²³^")) {
				shown = "(" + shown + ")"
			}
		}
		if token != " " {
			followsOperator = strings.ContainsAny(token, "+−×÷^√")
		}
		text += shown
	}
	return text
}

// digitsFor gives the fewest digits with which a calculator comes within one unit of the printed result's last digit.
func (f *formula) digitsFor(result float64) int {
	digits, printed := usualDigits, parsed(written(result, usualDigits))
	for digits < allDigits && !(math.Abs(f.evaluate(digits)-printed) <= lastPlace(result)) {
		digits++
	}
	return digits
}

// evaluate takes each symbol's value as it is printed with that many digits.
func (f *formula) evaluate(digits int) float64 {
	f.next, f.digits = 0, digits
	return f.read(ofSum)
}

// These say how tightly the operators bind.
const ofSum, ofProduct, ofPower = 1, 2, 3

func (f *formula) take() string {
	for f.tokens[f.next] == " " {
		f.next++
	}
	f.next++
	return f.tokens[f.next-1]
}

// read goes on until an operator binds less tightly than it is asked to, or a bracket closes.
func (f *formula) read(binding int) float64 {
	x := f.operand()
	for {
		switch token := f.take(); {
		case token == "²":
			x *= x
		case token == "³":
			x *= x * x
		case token == "^":
			x = math.Pow(x, f.operand())
		case token == "×" && binding <= ofProduct:
			x *= f.read(ofPower)
		case token == "÷" && binding <= ofProduct:
			x /= f.read(ofPower)
		case token == "+" && binding == ofSum:
			x += f.read(ofProduct)
		case token == "−" && binding == ofSum:
			x -= f.read(ofProduct)
		default:
			f.next--
			return x
		}
	}
}

// rounding keeps a product such as 0.07 × 100 from being taken for just over 7.
const rounding = 1e-9

func (f *formula) operand() float64 {
	token := f.take()
	switch token {
	case "−":
		return -f.read(ofPower)
	case "(":
		return f.enclosed()
	case "|":
		return math.Abs(f.enclosed())
	case "⌈":
		return math.Ceil(f.enclosed() - rounding)
	case "⌊":
		return math.Floor(f.enclosed() + rounding)
	case "√":
		return math.Sqrt(f.operand())
	case "ln":
		return math.Log(f.operand())
	case "exp":
		return math.Exp(f.operand())
	case "max":
		f.next++
		return max(f.enclosed(), f.enclosed())
	case "min":
		f.next++
		return min(f.enclosed(), f.enclosed())
	case "π":
		return math.Pi
	}
	if value, isSymbol := f.sheet.values[f.sheet.name(token)]; isSymbol {
		token = written(value, f.digits)
	}
	return parsed(token)
}

// enclosed reads a sum, and the bracket or comma that ends it.
func (f *formula) enclosed() float64 {
	x := f.read(ofSum)
	f.next++
	return x
}
