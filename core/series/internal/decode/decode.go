// Package decode turns a file's bytes into text, and recognises files that are no table.
package decode

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// Encoding is a named way to turn bytes into text.
type Encoding struct {
	Name   string
	mark   string // the byte-order mark; legacy encodings have none
	decode func([]byte) string
}

// All lists the encodings. Among legacy ones that fit a file equally, the earlier wins.
var All = []Encoding{
	{Name: "utf-8", mark: "\xef\xbb\xbf", decode: fromUTF8},
	{Name: "utf-32le", mark: "\xff\xfe\x00\x00", decode: with(utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM))},
	{Name: "utf-32be", mark: "\x00\x00\xfe\xff", decode: with(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM))},
	{Name: "utf-16le", mark: "\xff\xfe", decode: with(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))},
	{Name: "utf-16be", mark: "\xfe\xff", decode: with(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))},
	{Name: "windows-1252", decode: with(charmap.Windows1252)},
	{Name: "windows-1250", decode: with(charmap.Windows1250)},
	{Name: "windows-1251", decode: with(charmap.Windows1251)},
	{Name: "windows-1253", decode: with(charmap.Windows1253)},
	{Name: "windows-1254", decode: with(charmap.Windows1254)},
	{Name: "macintosh", decode: with(charmap.Macintosh)},
	{Name: "cp850", decode: with(charmap.CodePage850)},
	{Name: "gbk", decode: doubleByte("gbk")},
	{Name: "shift-jis", decode: doubleByte("shift-jis")},
	{Name: "euc-kr", decode: doubleByte("euc-kr")},
	{Name: "big5", decode: doubleByte("big5")},
}

func fromUTF8(b []byte) string {
	if utf8.Valid(b) { // many times faster than the repair
		return string(b)
	}
	return strings.ToValidUTF8(string(b), "\uFFFD")
}

func with(e encoding.Encoding) func([]byte) string {
	return func(b []byte) string {
		// These decoders replace what they cannot read, and never fail.
		text, _ := e.NewDecoder().Bytes(b)
		return string(text)
	}
}

// Named finds an encoding by its name.
func Named(name string) (Encoding, bool) {
	at := slices.IndexFunc(All, func(e Encoding) bool { return strings.EqualFold(e.Name, name) })
	return All[max(at, 0)], at >= 0
}

// Legacy reports whether the encoding is a code page, which nothing in a file marks.
func (e Encoding) Legacy() bool { return e.mark == "" }

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Text decodes a file. Its lines end in \n or \r\n, and the last has no end.
func (e Encoding) Text(data []byte) string {
	text := strings.TrimLeft(e.decode(data), "\uFEFF")
	text = strings.TrimPrefix(text, "ï»¿") // a mark that was once taken for Windows-1252
	text = strings.TrimRight(text, "\x00\x1a\r\n ")
	if returns := strings.Count(text, "\r"); returns > 0 && returns != strings.Count(text, "\r\n") {
		return lineEnds.Replace(text)
	}
	return text
}

const sampleSize = 4096

// Guess picks a file's encoding from its mark, its zero bytes or its words.
func Guess(data []byte) Encoding {
	for _, e := range All {
		if !e.Legacy() && bytes.HasPrefix(data, []byte(e.mark)) {
			return e
		}
	}
	head := lists.Head(data, sampleSize)
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	name := "utf-8"
	switch {
	case zeros[1] > len(head)/5 && zeros[1] > 4*zeros[0]:
		name = "utf-16le"
	case zeros[0] > len(head)/5 && zeros[0] > 4*zeros[1]:
		name = "utf-16be"
	case !utf8.Valid(data):
		name = guessLegacy(foreignCells(data))
	}
	e, _ := Named(name)
	return e
}

// foreignCells gathers the first cells that are not ASCII, one a line.
func foreignCells(data []byte) []byte {
	var cells []byte
	start, foreign := 0, false
	for i := 0; i <= len(data) && len(cells) < sampleSize/4; i++ {
		if i < len(data) && (data[i] > ';' || !strings.ContainsRune(",;\t\r\n\"", rune(data[i]))) {
			foreign = foreign || data[i] >= utf8.RuneSelf
			continue
		}
		if foreign {
			cells = append(append(cells, data[start:min(i, start+sampleSize)]...), '\n')
		}
		start, foreign = i+1, false
	}
	return cells
}

// guessLegacy picks the encoding under which most cells are known names, numbers
// or dates. Failing that, it goes by how the bytes above ASCII are grouped.
func guessLegacy(cells []byte) string {
	var high, inRuns, oddRuns, run int
	for _, b := range cells {
		if b >= utf8.RuneSelf {
			high++
			run++
			continue
		}
		if run >= 4 {
			inRuns += run
		}
		oddRuns += run % 2
		run = 0
	}
	best := "windows-1252"
	switch broken := len(cells) - len(bytes.ToValidUTF8(cells, nil)); {
	case 8*broken < high:
		best = "utf-8"
	case 2*inRuns > high && oddRuns == 0:
		best = "gbk"
	case 2*inRuns > high:
		best = "windows-1251"
	}
	favourite, _ := Named(best)
	most := sense(favourite.decode(cells))
	for _, e := range lists.Filter(All, Encoding.Legacy) {
		if known := sense(e.decode(cells)); known > most {
			best, most = e.Name, known
		}
	}
	return best
}

// sense counts the lines whose characters beyond ASCII help to give them a meaning.
func sense(text string) (known int) {
	for line := range strings.SplitSeq(text, "\n") {
		masked := strings.Map(func(r rune) rune {
			if r >= utf8.RuneSelf {
				return 'x'
			}
			return r
		}, line)
		class := cell.Classify(cell.Trim(line))
		if class == cell.Numeric || class == cell.Dated || words.Meaning(line)&^words.Meaning(masked) != 0 {
			known++
		}
	}
	return known
}
