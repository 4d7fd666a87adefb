package formula

import "math"

// Value is one number, or the numbers of a range. True is 1, and false is 0, as is an empty cell.
type Value struct {
	Numbers []float64
	sorted  []float64 // once a function has needed them so
}

// Single gives the value that is one number.
func Single(x float64) *Value { return &Value{Numbers: []float64{x}} }

// Value works the formula out. It is NaN unless that gives one number.
func (e Expression) Value(valueOf func(name string) *Value) float64 {
	if v := e.evaluate(valueOf); len(v.Numbers) == 1 {
		return v.Numbers[0]
	}
	return math.NaN()
}

func (e *Expression) evaluate(valueOf func(name string) *Value) *Value {
	switch e.kind {
	case numberKind:
		return Single(e.number)
	case nameKind:
		return valueOf(e.text)
	case operatorKind:
		return combine(e.text, e.operands[0].evaluate(valueOf), e.operands[1].evaluate(valueOf))
	case negativeKind:
		return combine("-", Single(0), e.operands[0].evaluate(valueOf))
	case bracketsKind:
		return e.operands[0].evaluate(valueOf)
	}
	arguments := make([]*Value, len(e.operands))
	for i := range arguments {
		arguments[i] = e.operands[i].evaluate(valueOf)
	}
	return call(e.text, arguments)
}

// combine applies an operator to each number of a range, as happens inside SUMPRODUCT.
func combine(operator string, left, right *Value) *Value {
	a, b := left.Numbers, right.Numbers
	results := make([]float64, max(len(a), len(b)))
	for i := range results {
		results[i] = operate(operator, a[min(i, len(a)-1)], b[min(i, len(b)-1)])
	}
	return &Value{Numbers: results}
}

func operate(operator string, a, b float64) float64 {
	switch operator {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	case "^":
		return math.Pow(a, b)
	}
	if a < b && operator[0] == '<' || a > b && operator[0] == '>' || a == b && operator[len(operator)-1] == '=' {
		return 1
	}
	return 0
}
