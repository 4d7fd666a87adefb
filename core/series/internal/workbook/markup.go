package workbook

import (
	"strconv"
	"strings"
)

// markup steps through the tags of an XML text. It stands in for encoding/xml,
// which is three times slower on a sheet (see BenchmarkMarkup) and would be a
// further download. It knows no namespaces and expands no declared entities.
type markup struct {
	rest string
	// The current tag: its name without a prefix, and whether it opens an element,
	// closes one or, as <a/> does, both.
	name          string
	opens, closes bool
	attributes    string
}

// next moves to the next tag, past text, comments and declarations.
func (m *markup) next() bool {
	for {
		start := strings.IndexByte(m.rest, '<')
		if start < 0 || start+1 == len(m.rest) {
			m.rest = ""
			return false
		}
		switch tag := m.rest[start+1:]; {
		case tag[0] != '!' && tag[0] != '?':
			return m.read(tag)
		case strings.HasPrefix(tag, "!--"):
			_, m.rest, _ = strings.Cut(tag, "-->")
		case strings.HasPrefix(tag, "![CDATA["):
			_, m.rest, _ = strings.Cut(tag, "]]>")
		default:
			_, m.rest, _ = strings.Cut(tag, ">")
		}
	}
}

func (m *markup) read(tag string) bool {
	if m.opens = tag[0] != '/'; !m.opens {
		tag = tag[1:]
	}
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' ' && tag[to] != '>' && tag[to] != '/'; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	var quote byte
	for end := to; end < len(tag); end++ {
		switch b := tag[end]; {
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '"' || b == '\'':
			quote = b
		case b == '>':
			m.name, m.attributes, m.rest = tag[from:to], tag[to:end], tag[end+1:]
			m.closes = !m.opens || end > 0 && tag[end-1] == '/'
			return true
		}
	}
	m.rest = ""
	return false
}

func (m *markup) starts(name string) bool { return m.opens && m.name == name }

// within moves to the next tag, unless the named element has ended.
func (m *markup) within(name string) bool {
	return !(m.closes && m.name == name) && m.next() && !(m.closes && m.name == name)
}

// cutAttribute takes the first attribute off a list, and drops its name's prefix.
func cutAttribute(list string) (name, value, rest string) {
	from, to := 0, 0
	for ; to < len(list) && list[to] != '='; to++ {
		if list[to] == ':' {
			from = to + 1
		}
	}
	start := to + 1
	for start < len(list) && list[start] <= ' ' {
		start++
	}
	if start >= len(list) {
		return "", "", ""
	}
	value, rest, _ = strings.Cut(list[start+1:], list[start:start+1])
	return strings.TrimSpace(list[from:to]), value, rest
}

func (m *markup) attribute(wanted string) string {
	for list := m.attributes; list != ""; {
		var name, value string
		if name, value, list = cutAttribute(list); name == wanted {
			return unescape(value)
		}
	}
	return ""
}

func (m *markup) flag(name string) bool {
	value := m.attribute(name)
	return value == "1" || value == "true"
}

// text gives what stands between the current tag and the next.
func (m *markup) text() string {
	if m.closes {
		return ""
	}
	text, _, _ := strings.Cut(m.rest, "<")
	if literal, found := strings.CutPrefix(m.rest[len(text):], "<![CDATA["); found {
		literal, _, _ = strings.Cut(literal, "]]>")
		return unescape(text) + literal
	}
	return unescape(text)
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

func unescape(text string) string {
	if strings.IndexByte(text, '&') < 0 {
		return text
	}
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		if plain.WriteString(before); !found {
			return plain.String()
		}
		var name string
		name, text, _ = strings.Cut(after, ";")
		character, known := entities[name]
		if !known {
			digits, base := strings.TrimPrefix(name, "#"), 10
			if hex, is := strings.CutPrefix(digits, "x"); is {
				digits, base = hex, 16
			}
			code, _ := strconv.ParseInt(digits, base, 32)
			character = max(' ', rune(code))
		}
		plain.WriteRune(character)
	}
}
