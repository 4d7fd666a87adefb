package formula

import (
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

var values = map[string]float64{"a": 2, "rₜ": -3, "α": 0.07, "n": 100, "'My (own) sheet'!$A$1": 5}

func valueOf(name string) *Value {
	if x, isKnown := values[name]; isKnown {
		return Single(x)
	}
	return Single(math.NaN())
}

var cases = []struct {
	text, inCells string
	want          float64
}{
	{"a + a × rₜ² − 1", "a+a*rₜ^2-1", 19},
	{"−a² ÷ 8", "-(a^2)/8", -0.5},
	{"-a^2", "-a^2", 4},
	{"12 ÷ a ÷ a − a − 1", "12/a/a-a-1", 0},
	{"√(a × 8) × |rₜ|³", "SQRT(a*8)*ABS(rₜ)^3", 108},
	{"√exp(ln(9)) + max(rₜ, 0) + min(−rₜ, a)", "SQRT(EXP(LN(9)))+MAX(rₜ,0)+MIN(-rₜ,a)", 5},
	{"a^(−(a + 1)) × π ÷ π", "a^(-(a+1))*PI()/PI()", 0.125},
	{"⌈α × n⌉ + ⌊α × n⌋", "ROUNDUP(α*n-1E-09,0)+INT(α*n+1E-09)", 14},
	{"IF('My (own) sheet'!$A$1<=5,1E-02,0)", "IF('My (own) sheet'!$A$1<=5,0.01,0)", 0.01},
}

func TestABooksFormulaAndItsSpreadsheetsGiveTheSameValue(t *testing.T) {
	for _, c := range cases {
		e := Parse(c.text)
		inCells := e.ForSpreadsheet(func(string) string { return "" })
		got, again := e.Value(valueOf), Parse(inCells).Value(valueOf)
		if inCells != c.inCells || !(math.Abs(got-c.want) < 1e-12) || again != got {
			t.Errorf("%s gives %v, and %s gives %v; want %s and %v", c.text, got, inCells, again, c.inCells, c.want)
		}
	}
}

func TestAProgramGivesTheFormulasValue(t *testing.T) {
	for _, c := range cases[:7] {
		program := Compile(c.text, "a", "rₜ")
		registers := program.Registers(2, -3)
		if got := program.Run(&registers); !(math.Abs(got-c.want) < 1e-12) {
			t.Errorf("%s gives %v, want %v", c.text, got, c.want)
		}
	}
}

func TestAWrongFormulaHasNoValueAndNoProgram(t *testing.T) {
	for _, text := range []string{"", "a +", "(a", "a)", "a a", "2 × b", "max(a 1)", "|a", "1.2.3"} {
		if got := Parse(text).Value(valueOf); !math.IsNaN(got) {
			t.Errorf("%q gives %v", text, got)
		}
		func() {
			defer func() { _ = recover() }()
			Compile(text, "a")
			t.Errorf("%q compiles", text)
		}()
	}
}

func TestASquareMayHaveItsOwnCell(t *testing.T) {
	cells := map[string]string{"σ": "A1", "σ²": "B1", "r": "C1"}
	if got := Parse("σ² + r² + σ³").ForSpreadsheet(func(name string) string { return cells[name] }); got != "B1+C1^2+A1^3" {
		t.Error(got)
	}
}

func TestNegativeNumbersGetBrackets(t *testing.T) {
	replace := strings.NewReplacer("r", "−3").Replace
	if got := Substitute("r + r × max(r, 0) − |r| ÷ (r²)", replace); got != "−3 + (−3) × max(−3, 0) − |−3| ÷ ((−3)²)" {
		t.Error(got)
	}
}

// No book's sign reaches a spreadsheet, and printing loses nothing.
func FuzzParse(f *testing.F) {
	for _, c := range cases {
		f.Add(c.text)
	}
	noCells := func(string) string { return "" }
	f.Fuzz(func(t *testing.T, text string) {
		if once := Parse(text).ForSpreadsheet(noCells); strings.ContainsAny(once, "×÷√²³") && !strings.Contains(text, "'") {
			t.Errorf("%q is written as %q", text, once)
		}
		if same := Substitute(text, func(word string) string { return word }); utf8.ValidString(text) && same != text {
			t.Errorf("%q became %q", text, same)
		}
	})
}
