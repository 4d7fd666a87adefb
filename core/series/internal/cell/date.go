package cell

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"tailweight/core/series/internal/words"
)

const longestDate = 100

// ParseDate reads a trimmed cell as a date, with any weekday, time and zone. A
// month or a quarter stands for its first day. For bare numbers see [Coding].
func ParseDate(s string) Stamp {
	if stamp := parseISO(s); stamp.Valid() {
		return stamp
	}
	return parseSpelled(s)
}

// parseISO is the short way for 2024-01-31 and 2024-01-31 16:00:00.
func parseISO(s string) Stamp {
	const shape = "0000-00-00 00:00:00"
	if len(s) != len(time.DateOnly) && len(s) != len(shape) {
		return Stamp{}
	}
	var parts [6]int
	at := 0
	for i := range len(s) {
		switch b := s[i]; {
		case shape[i] == '0' && digit(b):
			parts[at] = 10*parts[at] + int(b-'0')
		case b == shape[i], b == 'T' && shape[i] == ' ':
			at++
		default:
			return Stamp{}
		}
	}
	return iso(parts[0], parts[1], parts[2]).at(parts[3], parts[4], parts[5])
}

func parseSpelled(s string) Stamp {
	if len(s) < 6 || len(s) > longestDate || s[len(s)-1] == ',' {
		return Stamp{}
	}
	before, after, c, timed := cutClock(strings.Map(asciiTwin, s))
	var d spelling
	if !d.scan(before) || !d.scan(after) {
		return Stamp{}
	}
	date, rest := d.date()
	switch {
	case len(rest) == 0:
	case timed:
		return Stamp{}
	case len(rest) == 1 && d.half != "":
		c.hour = rest[0].value % 12
		if d.half == "pm" {
			c.hour += 12
		}
	case len(rest) == 1 && rest[0].digits == 6 && d.numbers[0].digits == 8:
		c = clock{hour: rest[0].value / 1e4, minute: rest[0].value / 100 % 100, second: rest[0].value % 100}
	case len(rest) == 3 && rest[1].after != ' ' && rest[1].after == rest[2].after:
		c = clock{hour: rest[0].value, minute: rest[1].value, second: rest[2].value}
	default:
		return Stamp{}
	}
	date.UTC = c.utc
	return date.at(c.hour, c.minute, c.second)
}

// part is a number in a date.
type part struct {
	value, digits int
	after         byte // the sign just before it
}

// spelling is the numbers and words of a date.
type spelling struct {
	numbers    [6]part
	count      int
	month      int // of a month's name
	monthAt    int // how many numbers precede it
	quarter    bool
	yearFirst  bool
	hasWeekday bool
	half       string // am or pm
}

func (d *spelling) scan(s string) bool {
	sign := byte(' ')
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case digit(s[0]):
			var value int
			if value, size = leadingInt(s); size > 8 || d.count == len(d.numbers) {
				return false
			}
			d.numbers[d.count] = part{value, size, sign}
			d.count++
		case unicode.IsLetter(r):
			var buffer [32]byte
			word := buffer[:0]
			size = len(s) - len(strings.TrimLeftFunc(s, unicode.IsLetter))
			for _, letter := range s[:size] {
				word = words.AppendFolded(word, letter)
			}
			if !d.word(word) {
				return false
			}
		case r == ',':
			// Between bare numbers a comma parts cells.
			if d.month == 0 && d.count > 0 && d.count < 3 || len(s) > 1 && digit(s[1]) && d.month == 0 {
				return false
			}
		case !strings.ContainsRune(" -/.'()_", r):
			return false
		}
		sign, s = s[0], s[size:]
	}
	return true
}

func (d *spelling) word(word []byte) bool {
	switch string(word) {
	case "年", "년":
		d.yearFirst = d.count == 1
	case "月", "日", "월", "일", "t", "z", "m", "st", "nd", "rd", "th", "er", "o", "de", "del", "of", "at", "feira", "г", "года", "r", "den":
	case "q":
		d.quarter = true
	case "am":
		d.half = "am"
	case "pm":
		d.half = "pm"
	default:
		parts := d.count + min(d.month, 1)
		if month := words.Month(word); month != 0 && parts < 3 {
			// An earlier one was a weekday, such as the Spanish "mar".
			d.month, d.monthAt = month, d.count
			return true
		}
		weekday := !d.hasWeekday && (parts == 0 || parts == 3)
		d.hasWeekday = true
		return weekday
	}
	return true
}

// date makes a stamp of the first numbers and returns the rest.
func (d *spelling) date() (Stamp, []part) {
	n := d.numbers[:d.count]
	switch {
	case d.month != 0 && len(n) >= 2:
		return d.named(n[0], n[1]), n[2:]
	case len(n) >= 1 && n[0].digits == 8 && d.month == 0:
		return Civil(n[0].value/1e4, n[0].value/100%100, n[0].value%100), n[1:]
	case len(n) >= 3:
		return d.numeric(n[0], n[1], n[2]), n[3:]
	case d.hasWeekday:
	case d.month != 0 && len(n) == 1 && n[0].digits == 4:
		return Civil(n[0].value, d.month, 1), nil
	case d.month != 0 && len(n) == 1 && n[0].digits == 2 && d.monthAt == 0 && n[0].after != ' ':
		return stamp(n[0].value, d.month, 1, true, YMD), nil
	case len(n) == 2 && n[1].after != '.' && (n[1].after != ' ' || d.yearFirst || d.quarter):
		year, month := n[0], n[1]
		if month.digits == 4 {
			year, month = month, year
		}
		if d.quarter {
			month.value = 3*month.value - 2
		}
		return Civil(year.value, month.value, 1), nil
	}
	return Stamp{}, nil
}

func (d *spelling) named(a, b part) Stamp {
	short := b.digits == 2
	switch {
	case a.digits == 4:
		return Civil(a.value, d.month, b.value)
	case a.digits > 2 || !short && b.digits != 4 || d.monthAt > 1:
		return Stamp{}
	case d.monthAt == 0:
		return stamp(d.month, a.value, b.value, short, MDY)
	case !short:
		return stamp(a.value, d.month, b.value, false, DMY)
	}
	s := stamp(a.value, d.month, b.value, true, DMY, YMD)
	s.Usual = s.Valid()
	return s
}

func (d *spelling) numeric(a, b, c part) (s Stamp) {
	const taiwanEra = 1911
	switch {
	case b.digits > 2 || b.after != c.after && b.after != ' ' && c.after != ' ' && !d.yearFirst:
	case a.digits == 4 && c.digits <= 2:
		s = Civil(a.value, b.value, c.value)
	case a.digits == 3 && c.digits == 2 && (b.after == '/' || d.yearFirst):
		s = Civil(a.value+taiwanEra, b.value, c.value)
	case a.digits > 2:
	case c.digits == 4:
		s = stamp(a.value, b.value, c.value, false, DMY, MDY)
	case c.digits > 2:
	case d.yearFirst || a.digits == 2 && c.digits == 1 && c.after != ' ':
		s = stamp(a.value, b.value, c.value, true, YMD)
	case c.digits == 1 || c.after == ' ':
	case a.digits == 1:
		s = stamp(a.value, b.value, c.value, true, DMY, MDY)
	default:
		s = stamp(a.value, b.value, c.value, true, DMY, MDY, YMD)
	}
	s.Usual = s.Valid() && b.after == '.'
	return s
}
