package table

import (
	"fmt"
	"strings"
)

// Limits on a file.
const (
	MaxBytes    = 50 << 20  // of the file, and of a table's text
	MaxUnpacked = 250 << 20 // with all that is nested in it
	// MaxColumns is the width of a spreadsheet. Cells beyond it stay in one piece.
	MaxColumns = 16384
	// KeepLess is the way out of a limit on size.
	KeepLess = "Keep only the date and price columns, or fewer rows."
)

// Refusal is why a file, or a part of one, gives no table.
type Refusal struct {
	Line    int // or 0
	Message string
	Final   bool // the file is over a limit, so nothing more of it is tried
}

// Refuse makes a refusal of full sentences.
func Refuse(line int, format string, args ...any) *Refusal {
	return &Refusal{Line: line, Message: fmt.Sprintf(format, args...)}
}

// OverLimit makes a final refusal.
func OverLimit(format string, args ...any) *Refusal {
	return &Refusal{0, fmt.Sprintf(format, args...), true}
}

// ErrTooLarge refuses what fills a [Writer], or unpacks to too much.
var ErrTooLarge = OverLimit("The file is too large when unpacked: the limits are %d MB for a table and %d MB in all. %s",
	MaxBytes>>20, MaxUnpacked>>20, KeepLess)

// Writer sets cells out as text with tabs between them, one row a line, which is
// how workbooks and JSON reach the one reader.
type Writer struct {
	Limit int // in bytes
	text  strings.Builder
}

// Row writes cells made by [Text] and [Number] on the next line. An empty row takes no line.
func (w *Writer) Row(cells []string) {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	for i := 0; i < len(cells) && !w.Full(); i++ {
		end := byte('\t')
		if i+1 == len(cells) {
			end = '\n'
		}
		w.text.WriteString(cells[i])
		w.text.WriteByte(end)
	}
}

// Skip leaves some lines empty.
func (w *Writer) Skip(lines int) { w.text.WriteString(strings.Repeat("\n", lines)) }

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
	end := max(strings.LastIndexByte(s, 'e'), strings.LastIndexByte(s, 'E'))
	if end < 0 {
		end = len(s)
	}
	if end >= 4 && s[end-4] == '.' {
		return s[:end] + "0" + s[end:]
	}
	return s
}
