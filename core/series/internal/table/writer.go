package table

import (
	"errors"
	"strings"
)

// ErrTooLarge is the error for a table that fills its [Writer].
var ErrTooLarge = errors.New("the table is too large")

// Writer sets cells out as text with tabs between them, one row a line, which is
// how workbooks and JSON reach the one reader.
type Writer struct {
	Limit int // in bytes
	text  strings.Builder
	lines int
}

// Row writes cells made by [Text] and [Number] on the next line.
func (w *Writer) Row(cells []string) { w.RowAt(w.lines+1, cells) }

// RowAt writes cells on a later line, counted from 1. An empty row takes no line.
func (w *Writer) RowAt(line int, cells []string) {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 || w.Full() {
		return
	}
	for w.lines++; w.lines < line; w.lines++ {
		w.text.WriteByte('\n')
	}
	for i, c := range cells {
		if i > 0 {
			w.text.WriteByte('\t')
		}
		w.text.WriteString(c)
		if w.Full() {
			return
		}
	}
	w.text.WriteByte('\n')
}

// Full reports whether the limit has been passed, so that rows were lost.
func (w *Writer) Full() bool { return w.text.Len() > w.Limit }

// String gives the text, whose last line has no end.
func (w *Writer) String() string { return strings.TrimSuffix(w.text.String(), "\n") }

// Text makes a cell of words, which stay on their line and in their column.
func Text(s string) string {
	if !strings.ContainsAny(s, "\t\r\n\"") {
		return s
	}
	s = strings.Join(strings.Fields(s), " ")
	if strings.Contains(s, `"`) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

// Number makes a cell of a number as programs write it. 1.234 gains a zero, so
// that its point cannot be taken to part thousands.
func Number(s string) string {
	end := len(s)
	for i := range len(s) {
		if s[i]|0x20 == 'e' {
			end = i
		}
	}
	if end >= 4 && s[end-4] == '.' {
		return s[:end] + "0" + s[end:]
	}
	return s
}
