package xlsx

import (
	"math"
	"strings"

	"tailweight/core/internal/formula"
)

// read gives the numbers of a cell or a range, which may be on another sheet.
func (s *Sheet) read(address string) *formula.Value {
	const longRange = 100
	if name, there, isElsewhere := strings.Cut(address, "'!"); isElsewhere {
		s, address = s.book.sheet(name[1:]), there
	}
	from, to, isRange := strings.Cut(address, ":")
	if !isRange {
		to = from
	}
	firstColumn, firstRow := parseAddress(from)
	lastColumn, lastRow := parseAddress(to)
	if s == nil || firstColumn < 1 || firstRow < 1 || lastColumn < firstColumn || lastRow < firstRow {
		return formula.Single(math.NaN())
	}
	if known := s.ranges[address]; known != nil {
		return known
	}
	v := new(formula.Value)
	for column := firstColumn; column <= lastColumn; column++ {
		for row := firstRow; row <= lastRow; row++ {
			v.Numbers = append(v.Numbers, s.at(column, row).number)
		}
	}
	if len(v.Numbers) >= longRange {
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
