package workbook

import (
	"strconv"
	"strings"
)

// column is what a column's cells show together, and no one of them alone.
type column struct {
	heading         string // the last text above its first number
	hasNumber       bool
	formulas, zeros int // the formulas with a stored value, and those of them stored as 0

	dates        int     // cells with a date's format
	lastDay      float64 // of those cells, and of the numbers that may be days
	rises, falls int
}

// note takes in the next cell, and reports whether it is a number that may be a date without its format.
func (c *column) note(cell stored, f format, text string) (mayBeDay bool) {
	if cell.formula {
		c.formulas++
	}
	if !cell.isNumber() {
		if !c.hasNumber {
			c.heading = text
		}
		return false
	}
	c.hasNumber = true
	if cell.formula && strings.Trim(cell.value, "0.") == "" {
		c.zeros++
	}
	// The days from 1927 to 2173 have five digits.
	whole, _, _ := strings.Cut(cell.value, ".")
	if f != date && (f != plain || len(whole) != 5) {
		return false
	}
	day, err := strconv.ParseFloat(cell.value, 64)
	if err != nil || day <= 0 {
		return false
	}
	if f == date {
		c.dates++
	}
	if c.lastDay > 0 && day > c.lastDay {
		c.rises++
	} else if day < c.lastDay {
		c.falls++
	}
	c.lastDay = day
	return f == plain
}

// holdsDates reports whether the numbers that may be days continue the column's dates.
// Prices of that size below a date or two, such as those of a download's period, go both up and down.
func (c *column) holdsDates() bool {
	const leastDates = 3
	return c.dates >= leastDates && 10*min(c.rises, c.falls) <= max(c.rises, c.falls)
}

// columnLetters gives AB for the place 27.
func columnLetters(place int) string {
	letter := string(rune('A' + place%26))
	if place < 26 {
		return letter
	}
	return columnLetters(place/26-1) + letter
}
