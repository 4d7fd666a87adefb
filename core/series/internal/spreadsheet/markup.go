package spreadsheet

import (
	"slices"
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
	m.opens, tag = tag[0] != '/', strings.TrimPrefix(tag, "/")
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

// find moves to the next element with a name, unless the one around it ends first. That one may be "".
func (m *markup) find(name, around string) bool {
	for around == "" && m.next() || around != "" && m.within(around) {
		if m.starts(name) {
			return true
		}
	}
	return false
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
	for name, value, rest := cutAttribute(m.attributes); name != "" || rest != ""; name, value, rest = cutAttribute(rest) {
		if name == wanted {
			return unescape(value)
		}
	}
	return ""
}

func (m *markup) flag(name string) bool {
	return m.attribute(name) == "1" || m.attribute(name) == "true"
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

// replaceEach replaces what starts with a mark. A function reads the text after each mark, and gives its meaning and what is left.
func replaceEach(text, mark string, read func(after string) (meaning, rest string)) string {
	if !strings.Contains(text, mark) {
		return text
	}
	var plain strings.Builder
	before, after, found := strings.Cut(text, mark)
	for found {
		meaning, rest := read(after)
		plain.WriteString(before + meaning)
		before, after, found = strings.Cut(rest, mark)
	}
	return plain.String() + before
}

// unescape reads XML's entities, such as &amp; and &#x20AC;.
func unescape(text string) string {
	return replaceEach(text, "&", func(after string) (string, string) {
		name, rest, _ := strings.Cut(after, ";")
		if at := slices.Index([]string{"amp", "lt", "gt", "quot", "apos"}, name); at >= 0 {
			return `&<>"'`[at : at+1], rest
		}
		code, _ := strconv.ParseInt(strings.TrimPrefix(name, "#"), 10, 32)
		if hex, is := strings.CutPrefix(name, "#x"); is {
			code, _ = strconv.ParseInt(hex, 16, 32)
		}
		return string(max(' ', rune(code))), rest
	})
}

// decodeEscapes turns the likes of _x000A_ into the characters that they stand for. Control characters become line breaks.
func decodeEscapes(text string) string {
	const digits = 4
	return replaceEach(text, "_x", func(after string) (string, string) {
		switch code, err := strconv.ParseUint(after[:min(digits, len(after))], 16, 16); {
		case err != nil || len(after) <= digits || after[digits] != '_':
			return "_x", after
		case code < ' ':
			return "\n", after[digits+1:]
		default:
			return string(rune(code)), after[digits+1:]
		}
	})
}
