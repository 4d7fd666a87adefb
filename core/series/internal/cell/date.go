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
	isTimed := len(s) == len(time.DateTime) && (s[10] == ' ' || s[10] == 'T') && s[13] == ':' && s[16] == ':'
	if len(s) != len(time.DateOnly) && !isTimed || s[4] != '-' || s[7] != '-' {
		return Stamp{}
	}
	century, year, month, day := twoDigits(s, 0), twoDigits(s, 2), twoDigits(s, 5), twoDigits(s, 8)
	if min(century, year, month, day) < 0 {
		return Stamp{}
	}
	date := iso(100*century+year, month, day)
	if !isTimed {
		return date
	}
	hour, minute, second := twoDigits(s, 11), twoDigits(s, 14), twoDigits(s, 17)
	if min(hour, minute, second) < 0 {
		return Stamp{}
	}
	return date.at(hour, minute, second)
}

// twoDigits reads the number at a place in a text, or gives -1.
func twoDigits(s string, at int) int {
	if !digit(s[at]) || !digit(s[at+1]) {
		return -1
	}
	return 10*int(s[at]-'0') + int(s[at+1]-'0')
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
	case len(rest) == 1 && d.half == 'a':
		c.hour = rest[0].value % 12
	case len(rest) == 1 && d.half == 'p':
		c.hour = rest[0].value%12 + 12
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
	half       byte // a for am, p for pm
}

func (d *spelling) scan(s string) bool {
	sign := byte(' ')
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case digit(s[0]):
			var value int
			value, size = leadingInt(s)
			if size > 8 || d.count == len(d.numbers) {
				return false
			}
			d.numbers[d.count] = part{value, size, sign}
			d.count++
		case unicode.IsLetter(r):
			size = len(s) - len(strings.TrimLeftFunc(s, unicode.IsLetter))
			if !d.word(strings.Map(words.Fold, s[:size])) {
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

func (d *spelling) word(word string) bool {
	switch word {
	case "年", "년":
		d.yearFirst = d.count == 1
	case "月", "日", "월", "일", "t", "z", "m", "st", "nd", "rd", "th", "er", "o", "de", "del", "of", "at", "feira", "г", "года", "r", "den":
	case "q":
		d.quarter = true
	case "am", "pm":
		d.half = word[0]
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

// clock is a time of day, as written with colons.
type clock struct {
	hour, minute, second int
	utc                  bool
}

// halves lists the marks of a twelve-hour clock with the hours that they add.
var halves = []struct {
	mark  string
	hours int
}{{"am", 0}, {"pm", 12}, {"a.m.", 0}, {"p.m.", 12}, {"a. m.", 0}, {"p. m.", 12},
	{"上午", 0}, {"下午", 12}, {"午前", 0}, {"午後", 12}, {"오전", 0}, {"오후", 12}}

// ParseClock reads a cell that is only a time of day, as seconds since midnight, or gives -1.
func ParseClock(s string) int32 {
	before, after, c, found := cutClock(s)
	if someDay := Civil(2000, 1, 1).at(c.hour, c.minute, c.second); found && before == "" && after == "" && someDay.Valid() {
		return someDay.Seconds
	}
	return -1
}

// cutClock takes h:mm[:ss[.fff]] out of a cell, with its AM or PM and its zone.
func cutClock(s string) (before, after string, c clock, found bool) {
	colon := strings.IndexByte(s, ':')
	start := colon
	for start > 0 && colon-start < 2 && digit(s[start-1]) {
		start--
	}
	if start == colon {
		return s, "", c, false
	}
	c.hour, _ = leadingInt(s[start:])
	before, after = strings.TrimRight(s[:start], " "), s[colon:]
	for _, part := range []*int{&c.minute, &c.second} {
		if len(after) >= 3 && after[0] == ':' && digit(after[1]) && digit(after[2]) {
			*part, _ = leadingInt(after[1:3])
			after = after[3:]
		}
	}
	if len(after) > 1 && (after[0] == '.' || after[0] == ':') {
		after = strings.TrimLeft(after[1:], "0123456789")
	}
	after = strings.TrimLeft(after, " ")
	for _, half := range halves {
		if n := len(half.mark); len(after) >= n && strings.EqualFold(after[:n], half.mark) {
			after, c.hour = after[n:], c.hour%12+half.hours
		} else if strings.HasSuffix(before, half.mark) && half.mark[0] > 'z' {
			before, c.hour = before[:len(before)-n], c.hour%12+half.hours
		}
	}
	rest := skipZone(after)
	c.utc = isUTC(after[:len(after)-len(rest)])
	return before, rest, c, true
}

// isUTC reports whether a zone is written like Z, UTC, +00:00 or GMT+0000.
func isUTC(zone string) bool {
	zone, _, _ = strings.Cut(zone, "(")
	name := strings.ToUpper(strings.Trim(zone, " +-0:"))
	return name == "Z" || name == "UTC" || name == "GMT" || name == "" && strings.Contains(zone, "0")
}

// skipZone passes over the likes of Z, EST, +05:30, America/New_York and (CET).
func skipZone(s string) string {
	for s != "" {
		switch b := s[0]; {
		case b == ' ' || b == '_' || b == '/' || b|0x20 >= 'a' && b|0x20 <= 'z':
			s = s[1:]
		case b == '(' && s[len(s)-1] == ')' || b == '[' && s[len(s)-1] == ']':
			return ""
		case b == '+' || b == '-':
			rest := strings.TrimLeft(s[1:], "0123456789:")
			if rest != "" && rest[0] != ' ' && rest[0] != '[' {
				return s
			}
			s = rest
		default:
			return s
		}
	}
	return s
}

// leadingInt reads the digits that a string starts with.
func leadingInt(s string) (value, digits int) {
	for digits < len(s) && digit(s[digits]) {
		value = 10*value + int(s[digits]-'0')
		digits++
	}
	return value, digits
}
