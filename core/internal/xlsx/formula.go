package xlsx

import (
	"math"
	"strconv"
	"strings"
)

// value is one number, or the numbers of a range. True is 1, and false is 0, as is an empty cell.
type value struct {
	numbers []float64
	sorted  []float64 // once a function has needed them so
}

func single(x float64) *value { return &value{numbers: []float64{x}} }

// reader works out a formula as it reads it. A formula that it does not understand gives NaN.
type reader struct {
	sheet *Sheet
	rest  string
}

func evaluate(s *Sheet, formula string) float64 {
	r := reader{s, formula}
	v := r.expression(0)
	if r.rest != "" || len(v.numbers) != 1 {
		return math.NaN()
	}
	return v.numbers[0]
}

// operators are listed from those that bind the least. All of them group from the left.
var operators = [][]string{{"<=", ">=", "<", ">", "="}, {"+", "-"}, {"*", "/"}, {"^"}}

func (r *reader) skip(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

func (r *reader) skipAny(choices []string) string {
	for _, choice := range choices {
		if r.skip(choice) {
			return choice
		}
	}
	return ""
}

func (r *reader) expression(binding int) *value {
	if binding == len(operators) {
		return r.operand()
	}
	left := r.expression(binding + 1)
	for {
		operator := r.skipAny(operators[binding])
		if operator == "" {
			return left
		}
		left = combine(operator, left, r.expression(binding+1))
	}
}

// combine applies an operator to each number of a range, as happens inside SUMPRODUCT.
func combine(operator string, left, right *value) *value {
	a, b := left.numbers, right.numbers
	results := make([]float64, max(len(a), len(b)))
	for i := range results {
		results[i] = operate(operator, a[min(i, len(a)-1)], b[min(i, len(b)-1)])
	}
	return &value{numbers: results}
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

// operand reads a minus sign too, so −2^2 is 4, as in every spreadsheet.
func (r *reader) operand() *value {
	switch {
	case r.skip("-"):
		return combine("-", single(0), r.operand())
	case r.skip("("):
		defer r.skip(")")
		return r.expression(0)
	case r.skip("'"):
		name, rest, _ := strings.Cut(r.rest, "'!")
		r.rest = rest
		return r.sheet.book.sheet(name).read(r.word())
	}
	word := r.word()
	switch {
	case r.skip("("):
		var arguments []*value
		for r.rest != "" && !r.skip(")") {
			arguments = append(arguments, r.expression(0))
			r.skip(",")
		}
		return call(word, arguments)
	case word == "" || word[0] < '0' || word[0] > '9':
		return r.sheet.read(word)
	}
	if strings.HasSuffix(word, "E") && r.skip("-") {
		word += "-" + r.word()
	}
	number, err := strconv.ParseFloat(word, 64)
	if err != nil {
		number = math.NaN()
	}
	return single(number)
}

// word reads a number, a name or an address.
func (r *reader) word() string {
	end := strings.IndexAny(r.rest, "+-*/^<>=(),")
	if end < 0 {
		end = len(r.rest)
	}
	word := r.rest[:end]
	r.rest = r.rest[end:]
	return word
}

// read gives the numbers of a cell or a range.
func (s *Sheet) read(address string) *value {
	const longRange = 100
	from, to, isRange := strings.Cut(address, ":")
	if !isRange {
		to = from
	}
	firstColumn, firstRow := parseAddress(from)
	lastColumn, lastRow := parseAddress(to)
	if s == nil || firstColumn < 1 || firstRow < 1 || lastColumn < firstColumn || lastRow < firstRow {
		return single(math.NaN())
	}
	if known := s.ranges[address]; known != nil {
		return known
	}
	v := new(value)
	for column := firstColumn; column <= lastColumn; column++ {
		for row := firstRow; row <= lastRow; row++ {
			v.numbers = append(v.numbers, s.at(column, row).number)
		}
	}
	if len(v.numbers) >= longRange {
		s.ranges[address] = v
	}
	return v
}

func parseAddress(address string) (column, row int) {
	for _, c := range address {
		switch {
		case c >= 'A' && c <= 'Z':
			column = 26*column + int(c-'A') + 1
		case c >= '0' && c <= '9':
			row = 10*row + int(c-'0')
		case c != '$':
			return 0, 0
		}
	}
	return column, row
}
