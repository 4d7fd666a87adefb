package cell

import "strings"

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

// ParseClock reads a cell that is only a time of day, as seconds since midnight.
func ParseClock(s string) (seconds int32, ok bool) {
	before, after, c, found := cutClock(s)
	someDay := Civil(2000, 1, 1).at(c.hour, c.minute, c.second)
	return someDay.Seconds, found && before == "" && after == "" && someDay.Valid()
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
