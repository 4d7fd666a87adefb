package jsontable

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
)

// value is the text of a JSON value that encoding/json has found valid. Walking
// the text keeps the order of keys and the digits of numbers, and builds no tree.
type value string

func (v value) isObject() bool { return v != "" && v[0] == '{' }
func (v value) isArray() bool  { return v != "" && v[0] == '[' }
func (v value) isScalar() bool { return !v.isObject() && !v.isArray() }

// measure gives the length of the value that a text starts with, and its depth of nesting.
func measure(text string) (length, deepest int) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			if depth == 0 {
				return min(i+1, len(text)), deepest
			}
		case '{', '[':
			depth++
			deepest = max(deepest, depth)
		case '}', ']':
			depth--
			if depth <= 0 {
				return i + 1 + depth, deepest
			}
		case ',', ' ', '\t', '\r', '\n':
			if depth == 0 {
				return i, deepest
			}
		}
	}
	return len(text), deepest
}

// cut takes the next value off a text, past any punctuation before it.
func cut(text string) (value, string) {
	for text != "" && (text[0] <= ' ' || text[0] == ',' || text[0] == ':') {
		text = text[1:]
	}
	length, _ := measure(text)
	return value(text[:length]), text[length:]
}

// entries gives an object's keys and values, or an array's values with empty keys.
func (v value) entries() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if v.isScalar() {
			return
		}
		for item, rest := cut(string(v[1:])); item != ""; item, rest = cut(rest) {
			key := ""
			if v.isObject() {
				key = item.text()
				item, rest = cut(rest)
			}
			if !yield(key, item) {
				return
			}
		}
	}
}

func (v value) items() (items []value) {
	for _, item := range v.entries() {
		items = append(items, item)
	}
	return items
}

// field gives the value under the first key that is one of some names, or "".
func (v value) field(names ...string) value {
	for key, item := range v.entries() {
		if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(key, name) }) {
			return item
		}
	}
	return ""
}

// text gives a string's content, nothing for null, and other values as written.
func (v value) text() (text string) {
	switch {
	case v == "" || v == "null":
		return ""
	case v[0] != '"':
		return string(v)
	case strings.IndexByte(string(v), '\\') < 0:
		return string(v[1 : len(v)-1])
	case json.Unmarshal([]byte(v), &text) != nil:
		return string(v)
	}
	return text
}

func (v value) cell() string {
	text := v.text()
	if v != "" && v[0] != '"' {
		return table.Number(text)
	}
	if milliseconds, found := strings.CutPrefix(text, "/Date("); found { // as .NET writes dates
		return milliseconds[:max(0, strings.IndexAny(milliseconds, ")+"))]
	}
	return table.Text(text)
}

// looksDated reports whether a text is a spelled date, or a number that is likelier a date than a price.
func looksDated(text string) bool {
	n := cell.ParseNumber(text).Either()
	return cell.ParseDate(text).Valid() || n > 1e7 && cell.FindCoding([]float64{n}) != nil
}

func isWhole(text string) bool {
	return text != "" && strings.Trim(strings.TrimPrefix(text, "-"), "0123456789") == ""
}
