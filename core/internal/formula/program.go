package formula

import (
	"math"
	"slices"
)

// Program is a formula that is ready to be worked out millions of times, as a recursion is in a fit.
type Program struct {
	steps  []step
	start  Registers
	used   int
	result int
}

// Registers hold a program's values. The first are those of its names, in the order that [Compile] was given.
type Registers [32]float64

type step struct {
	operation       operation
	left, right, to uint8
	function        func(float64) float64
}

type operation uint8

const (
	add operation = iota
	subtract
	multiply
	divide
	raise
	larger
	smaller
	apply
)

var operations = map[string]operation{"+": add, "-": subtract, "*": multiply, "/": divide, "^": raise, "MAX": larger, "MIN": smaller}

// Compile takes a book's formula in these names. Formulas are constants of the source, so it panics on a wrong one.
func Compile(text string, names ...string) *Program {
	p := &Program{used: len(names)}
	p.result = p.compile(Parse(text), names)
	if p.result < 0 {
		panic("formula: cannot compile " + text)
	}
	return p
}

// compile adds the steps that give an expression. It gives the register that then holds it, or −1.
func (p *Program) compile(e Expression, names []string) int {
	switch {
	case e.kind == nameKind:
		return slices.Index(names, e.text)
	case e.kind == numberKind && !math.IsNaN(e.number):
		p.start[p.used] = e.number
		p.used++
		return p.used - 1
	case e.kind == bracketsKind:
		return p.compile(e.operands[0], names)
	case e.kind == negativeKind:
		return p.compile(node(operatorKind, "-", number(0), e.operands[0]), names)
	case e.text == "PI":
		return p.compile(number(math.Pi), names)
	case e.isSquare():
		base := p.compile(e.operands[0], names)
		return p.addStep(step{operation: multiply}, base, base)
	case elementwise(e.text) != nil:
		argument := p.compile(e.operands[0], names)
		return p.addStep(step{operation: apply, function: elementwise(e.text)}, argument, argument)
	}
	if operation, isKnown := operations[e.text]; isKnown && len(e.operands) == 2 {
		return p.addStep(step{operation: operation}, p.compile(e.operands[0], names), p.compile(e.operands[1], names))
	}
	return -1
}

func (p *Program) addStep(s step, left, right int) int {
	if left < 0 || right < 0 || p.used == len(p.start) {
		return -1
	}
	s.left, s.right, s.to = uint8(left), uint8(right), uint8(p.used)
	p.steps = append(p.steps, s)
	p.used++
	return p.used - 1
}

// Registers gives new registers, with these as their first values.
func (p *Program) Registers(values ...float64) Registers {
	registers := p.start
	copy(registers[:], values)
	return registers
}

// Run works the formula out. It leaves the names' registers as they were.
func (p *Program) Run(r *Registers) float64 {
	for i := range p.steps {
		s := &p.steps[i]
		a, b := r[s.left], r[s.right]
		switch s.operation {
		case add:
			a += b
		case subtract:
			a -= b
		case multiply:
			a *= b
		case divide:
			a /= b
		case raise:
			a = math.Pow(a, b)
		case larger:
			a = max(a, b)
		case smaller:
			a = min(a, b)
		case apply:
			a = s.function(a)
		}
		r[s.to] = a
	}
	return r[p.result]
}
