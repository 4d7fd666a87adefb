package xlsx

import (
	"errors"
	"math"
	"testing"
)

func TestFormulasFollowASpreadsheetsRules(t *testing.T) {
	var book Book
	data, s := book.AddSheet("It's 1"), book.AddSheet("Sums")
	for i, x := range []float64{3, -1, 2} {
		data.Number(27, i+1, Plain, x)
	}
	all := data.Qualify(Rows(27, 1, 3))
	for formula, want := range map[string]float64{
		"1-2-3": -4, "2+3*4^2": 50, "-2^2": 4, "2^3^2": 64, "1+-2": -1, "1E-02*100": 1, "IF(1+1>=2,5,6)": 5, "IF(AND(1<2,2<2),5,6)": 6,
		"SMALL(" + all + ",2)": 2, "INDEX(" + all + ",2)": -1, "PERCENTILE(" + all + ",0.25)": 0.5,
		"SUMPRODUCT((" + all + ">0)*" + all + ")": 5, "SUMPRODUCT(" + all + "," + all + ")": 14, data.Qualify("AA4") + "+1": 1,
	} {
		if got := s.Formula(1, 1, Plain, formula); got != want || s.HasError {
			t.Errorf("%s is %v, want %v", formula, got, want)
		}
	}
	for _, formula := range []string{"XLOOKUP(1,2)", "SMALL(" + all + ",4)", "1+", "'Missing'!A1", all, "NORMSINV(2)"} {
		s.HasError = false
		if got := s.Formula(1, 1, Plain, formula); !math.IsNaN(got) || !s.HasError {
			t.Errorf("%s is %v, want an error", formula, got)
		}
	}
}

func TestSheetsGetNamesThatExcelAllows(t *testing.T) {
	var book Book
	for _, c := range [][2]string{
		{"S&P 500", "S&P 500"}, {"s&p 500", "s&p 500 2"}, {"'a/b:[c]*?'", "a b c"}, {"???", "2"}, {"History", "History 2"},
		{"a_x0041_", "a x0041_"}, {"usd_xau", "usd_xau"}, {"निफ्टी मूल्य", "निफ्टी मूल्य"},
		{"abcdefghijklmnopqrstuvwxyz and more", "abcdefghijklmnopqrstuvwxyz"},
	} {
		if got := book.AddSheet(c[0]).Name(); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}

func TestABookWithTooManyCellsIsRefused(t *testing.T) {
	book := Book{cells: MaxCells}
	book.AddSheet("Full").Number(1, 1, Plain, 1)
	if _, err := book.Bytes(); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
