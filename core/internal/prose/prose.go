// Package prose writes numbers and lists into the sentences that people read.
package prose

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Grouped writes a count with thousands marks.
func Grouped(n int) string { return GroupedDigits(strconv.Itoa(n)) }

// GroupedDigits puts thousands marks into a whole number of any size.
func GroupedDigits(digits string) string {
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Counted writes a count with its noun, such as "1 day" or "2,000 days".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Percent writes a share as a percentage, to four figures at most.
func Percent(share float64) string { return fmt.Sprintf("%.4g%%", 100*share) }

// Figure writes a number to three figures, or whole if it is larger, with a true minus sign.
func Figure(x float64) string { return figure(x, 3) }

// Distinct writes two numbers as Figure does, but with as many figures as tell them apart.
func Distinct(x, y float64) (string, string) {
	digits := 3
	for digits < 8 && figure(x, digits) == figure(y, digits) {
		digits++
	}
	return figure(x, digits), figure(y, digits)
}

func figure(x float64, digits int) string {
	size, sign := math.Abs(x), ""
	if x < 0 {
		sign = "−"
	}
	if size >= math.Pow10(digits)-0.5 && size < 1e9 {
		return sign + Grouped(int(math.Round(size)))
	}
	return sign + strconv.FormatFloat(size, 'g', digits, 64)
}

// Capitalised raises the first letter of one of our own texts, which must begin with an ASCII character.
func Capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// MostNamed is how many assets or models a sentence usually lists.
const MostNamed = 4

// Listed gives "A, B and C", or "A, B and 5 more" beyond the most to name.
func Listed(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most-1], ", "), len(items)-most+1)
	}
	return joined(items, " and ")
}

// Either gives "A, B or C".
func Either(items []string) string { return joined(items, " or ") }

func joined(items []string, conjunction string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + conjunction + items[last]
	}
	return strings.Join(items, "")
}

// Uncapitalised lowers the first letter of one of our own texts, unless it begins an abbreviation.
func Uncapitalised(text string) string {
	if text[1] >= 'A' && text[1] <= 'Z' {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}
