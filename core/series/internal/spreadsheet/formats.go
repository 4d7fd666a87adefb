package spreadsheet

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"tailweight/core/internal/numeric/vec"
	"tailweight/core/series/internal/table"
)

// format is what a cell's number format says that its number is.
type format uint8

const (
	plain format = iota + 1
	date
	clock
	percent     // 0.015, shown as 1.5%
	percentSign // 1.5, shown with a literal sign
	money
)

// builtIn gives the formats that ECMA-376 numbers, with those of East Asian and Thai Excel.
func builtIn(id int) format {
	switch {
	case id >= 5 && id <= 8, id == 42, id == 44:
		return money
	case id == 9, id == 10, id == 67, id == 68:
		return percent
	case id >= 18 && id <= 21, id == 32, id == 33, id >= 45 && id <= 47:
		return clock
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return date
	}
	return plain
}

// parseFormat reads the first section of a code such as [$-409]d\-mmm\-yy;@.
func parseFormat(code string) format {
	var symbols, literals strings.Builder
	for code != "" && code[0] != ';' {
		var literal string
		switch code[0] {
		case '"':
			literal, code, _ = strings.Cut(code[1:], `"`)
		case '[': // a colour or a condition, or [$€-407]: a currency and a locale
			var inside string
			inside, code, _ = strings.Cut(code[1:], "]")
			if len(inside) > 1 && inside[0] == '$' && inside[1] != '-' {
				literal = "¤"
			}
		case '\\', '_', '*':
			end := min(2, len(code))
			if code[0] == '\\' {
				literal = code[1:end]
			}
			code = code[end:]
		default:
			symbols.WriteByte(code[0])
			code = code[1:]
		}
		literals.WriteString(literal)
	}
	shown := strings.ReplaceAll(strings.ToLower(symbols.String()), "general", "0")
	// Beside the places for a number's digits, letters are a unit that lacks its quotes, as in 0.00 USD.
	if strings.ContainsAny(shown, "0#?") && !strings.Contains(shown, "yy") && !strings.Contains(shown, ":") {
		shown = strings.Join(strings.FieldsFunc(shown, unicode.IsLetter), "")
	}
	switch {
	case strings.ContainsAny(shown, "yd"):
		return date
	case strings.ContainsAny(shown, "hs"):
		return clock
	case strings.Contains(shown, "mm"):
		return date
	case strings.Contains(shown, "%"):
		return percent
	case strings.Contains(literals.String(), "%"):
		return percentSign
	case strings.ContainsFunc(shown+literals.String(), func(r rune) bool { return unicode.Is(unicode.Sc, r) }):
		return money
	}
	return plain
}

func (w *Workbook) readStyles(part string) *table.Refusal {
	m, err := w.markup(part)
	custom := map[int]format{}
	for m.next() {
		for list := m.name; (list == "numFmts" || list == "cellXfs") && m.within(list); {
			id, _ := strconv.Atoi(m.attribute("numFmtId"))
			if m.starts("numFmt") && len(custom) < math.MaxUint16 {
				custom[id] = parseFormat(m.attribute("formatCode"))
			} else if m.starts("xf") {
				w.formats = append(w.formats, cmp.Or(custom[id], builtIn(id)))
			}
		}
	}
	return err
}

func (w *Workbook) formatOf(style int) format {
	if style < 0 || style >= len(w.formats) {
		return plain
	}
	return w.formats[style]
}

// number writes a stored number as its format means it, with all its digits.
func (w *Workbook) number(stored string, f format) string {
	if f == plain {
		return table.Number(table.Text(stored))
	}
	v, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || !vec.Finite(v):
		return table.Text(stored)
	case f == percent:
		// Moving the exponent is exact, where multiplying by 100 would round.
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
		power, _ := strconv.Atoi(exponent)
		v, _ = strconv.ParseFloat(digits+"e"+strconv.Itoa(power+2), 64)
		return table.Number(strconv.FormatFloat(v, 'g', -1, 64)) + "%"
	case f == percentSign:
		return table.Number(stored) + "%"
	case f == money:
		return "¤" + table.Number(stored)
	}
	return w.moment(v, stored, f)
}

func (w *Workbook) moment(days float64, stored string, f format) string {
	const secondsPerDay, year9999, phantomLeapDay = 86400, 2958465, 60
	daysTo1970 := 25569.0
	if w.From1904 {
		daysTo1970 -= 1462
	} else if days < phantomLeapDay { // Excel gives 1900 a 29 February
		daysTo1970--
	}
	t := time.Unix(int64(math.Round((days-daysTo1970)*secondsPerDay)), 0).UTC()
	switch {
	case days < 0 || days > year9999:
		return table.Number(stored)
	case days == 0 && f == date: // what a formula makes of an empty cell
		return ""
	case days < 1:
		return t.Format(time.TimeOnly)
	case t.Unix()%secondsPerDay == 0:
		return t.Format(time.DateOnly)
	}
	return t.Format(time.DateTime)
}
