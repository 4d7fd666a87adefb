// Package jsontable finds the tables in a JSON text by their shape, wherever they
// are nested, and sets each out as text:
//
//	records          [{"date": "2024-01-12", "close": 5}, …], or one a line
//	rows             [["2024-01-12", 5], …], with any list of names beside them
//	keyed rows       {"2024-01-12": {"close": 5}, …}
//	keyed columns    {"close": {"2024-01-12": 5, …}, …}
//	parallel arrays  {"t": [1705017600, …], "c": [5, …]}
package jsontable

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// The limits on a text's nesting, and on its tables and parallel arrays together.
const maxDepth, maxLists = 32, 2000

var errTooMuch = table.Refuse(0, "This JSON is nested more than %d deep or has more than %s lists. "+
	"Keep only the series, or save it as CSV.", maxDepth, prose.Grouped(maxLists))

// Table is a table in a JSON text.
type Table struct {
	// Name is the path to it, such as "chart.result", and empty at the top.
	Name  string
	rows  int
	write func(*table.Writer)
	// written counts the bytes that all the text's tables have been set out in.
	written *int
}

// Text sets the table out in at most limit bytes, with any names on the first line.
// A text's tables together may take twice that, as records with few keys in common make vast, empty tables.
func (t Table) Text(limit int) (string, *table.Refusal) {
	out := table.Writer{Limit: min(limit, 2*limit-*t.written)}
	t.write(&out)
	if out.Full() {
		return "", table.ErrTooLarge
	}
	*t.written += len(out.String())
	return out.String(), nil
}

// Is reports whether a text is meant as JSON.
func Is(text string) bool {
	text = unquoted(strings.TrimLeft(text, " \t\r\n"))
	if text == "" || text[0] != '{' && text[0] != '[' {
		return false
	}
	inside, last := strings.TrimLeft(text[1:], " \t\r\n"), text[len(text)-1]
	switch length, _ := measure(text); {
	case inside == "":
		return false
	case text[0] == '{':
		return inside[0] == '"' || last == '}'
	case inside[0] == '{' || inside[0] == '[':
		return true
	default: // unlike a header in brackets, or the [1] that R prints
		return length == len(text) || last == ']' && inside[0] <= '9'
	}
}

// unquoted undoes a second encoding, which leaves JSON inside one string.
func unquoted(text string) string {
	if (strings.HasPrefix(text, `"[`) || strings.HasPrefix(text, `"{`)) && json.Valid([]byte(text)) {
		return value(strings.TrimSpace(text)).text()
	}
	return text
}

// Find gives the tables of a text, but for those dwarfed by another. Unless it refuses, there is at least one.
func Find(text string) ([]Table, *table.Refusal) {
	root, err := parse(unquoted(text))
	if err != nil {
		return nil, err
	}
	if root.field("format").text() == "tailweight" {
		return nil, table.Refuse(0, "This is an analysis that Tailweight saved, not a table. Open it on the page, whole and unpacked.")
	}
	var f finder
	f.walk(root, nil, "")
	if f.full() {
		return nil, errTooMuch
	}
	f.joinLists()
	if f.tables == nil {
		start := strings.Join(strings.Fields(text[:min(len(text), 400)]), " ")
		return nil, table.Refuse(0, "This JSON holds no list of numbers: the site may have sent an error. It starts with %.200q.", start)
	}
	most, uses, written := slices.Max(lists.Map(f.tables, func(t Table) int { return t.rows })), map[string]int{}, 0
	tables := lists.Filter(f.tables, func(t Table) bool { return 10*t.rows >= most })
	for i, t := range tables {
		tables[i].written = &written
		uses[t.Name]++
		if uses[t.Name] > 1 || t.Name == "" && len(tables) > 1 {
			tables[i].Name = strings.TrimSpace(t.Name + " (" + strconv.Itoa(uses[t.Name]) + ")")
		}
	}
	return tables, nil
}

// Python writes these for values that JSON lacks. The lengths are kept for the sake of offsets.
var pythonValues = strings.NewReplacer("NaN", "1.0", "Infinity", "1.000000")

// parse checks a text. Several values in a row, as in JSON Lines, become an array.
func parse(text string) (value, *table.Refusal) {
	for v, rest := cut(text); v != "" || rest != ""; v, rest = cut(rest) {
		if _, depth := measure(string(v)); depth > maxDepth {
			return "", errTooMuch
		} else if json.Valid([]byte(v)) {
			continue
		}
		err := json.Unmarshal([]byte(pythonValues.Replace(string(v))), new(json.RawMessage))
		if syntax, is := errors.AsType[*json.SyntaxError](err); is {
			before := text[:len(text)-len(rest)-len(v)+min(len(v), int(syntax.Offset))]
			line := 1 + strings.Count(before, "\n")
			if len(before) == len(text) && strings.Contains(err.Error(), "end of") {
				return "", table.Refuse(line, "This JSON is cut off. Download it again.")
			}
			return "", table.Refuse(line, "This looks like JSON, but is not valid. Download it again, or as CSV.")
		}
	}
	root, rest := cut(text)
	if next, _ := cut(rest); next != "" {
		root = value("[" + text + "]")
	}
	return root, nil
}

// list is an array of scalars, or an object of them keyed by date: a column.
type list struct {
	path  []string
	value value
	rows  int
	dated bool // the values are dates
}

type finder struct {
	tables []Table
	lists  []list
}

func (f *finder) full() bool { return len(f.tables)+len(f.lists) > maxLists }

func (f *finder) add(path []string, rows int, write func(*table.Writer)) {
	f.tables = append(f.tables, Table{Name: strings.Join(path, "."), rows: rows, write: write})
}

// shape counts what a collection holds.
type shape struct {
	scalars, arrays, objects, nulls int
	keyed                           int // keys that are dates or whole numbers
	first                           value
}

func (s shape) rows() int { return s.scalars + s.arrays + s.objects + s.nulls }

func shapeOf(v value) (s shape) {
	for key, item := range v.entries() {
		switch {
		case item == "null":
			s.nulls++
		case item.isObject():
			s.objects++
		case item.isArray():
			s.arrays++
		default:
			s.scalars++
		}
		if s.first == "" && item != "null" {
			s.first = item
		}
		if key != "" && (isWhole(key) || cell.ParseDate(key).Valid()) {
			s.keyed++
		}
	}
	return s
}

func (f *finder) walk(v value, path []string, parent value) {
	s := shapeOf(v)
	listed := v.isArray() || 2*s.keyed > s.rows()
	switch most := s.rows() - s.nulls; {
	case most == 0:
		return
	case !listed:
	case s.scalars == most:
		countsMoney := words.Meaning(lastKey(path)).Has(words.Volume | words.Other) // which can be as large as Unix times
		f.lists = append(f.lists, list{path, v, s.rows(), looksDated(s.first.text()) && !countsMoney})
		return
	case s.objects == s.rows() && isByYear(v) && followOneAnother(v.items()):
		entries := lists.Map(v.items(), func(object value) string { return string(object[1 : len(object)-1]) })
		f.walk(value("{"+strings.Join(entries, ",")+"}"), path, parent)
		return
	case v.isArray() && s.arrays == most && isFewColumns(v, s):
		f.add(path, len(s.first.items()), func(out *table.Writer) { writeParallel(out, nil, v.items()) })
		return
	case holdsSeries(s.first, s.rows()):
	case v.isArray() && s.arrays == most:
		f.add(path, s.rows(), func(out *table.Writer) { writeRows(out, v, path, parent) })
		return
	case 2*s.objects > most || v.isObject():
		f.add(path, s.rows(), func(out *table.Writer) { writeRecords(out, v) })
		return
	}
	place := 0
	for key, item := range v.entries() {
		place++
		if item.isScalar() || f.full() {
			continue
		}
		if title := item.field("name", "label", "symbol", "ticker"); v.isArray() && title != "" && title.isScalar() {
			key = title.text()
		} else if v.isArray() && s.rows() > 1 {
			key = strconv.Itoa(place)
		}
		if key == "" {
			f.walk(item, path, v)
		} else {
			f.walk(item, append(slices.Clip(path), key), v)
		}
	}
}

// isByYear reports whether a collection is an array or starts at a year, unlike one keyed by numeric tickers.
func isByYear(v value) bool {
	for key := range v.entries() {
		return v.isArray() || key >= "1800" && key <= "2100"
	}
	return false
}

// followOneAnother reports whether objects are keyed by dates and go on from one another, as a series kept by year does.
func followOneAnother(objects []value) bool {
	seen := map[string]bool{}
	for _, object := range objects {
		for key := range object.entries() {
			if seen[key] || !cell.ParseDate(key).Valid() {
				return false
			}
			seen[key] = true
		}
	}
	return len(objects) > 1
}

// isFewColumns tells [[dates…], [values…]] from rows.
func isFewColumns(v value, s shape) bool {
	first := s.first.items()
	return s.nulls == 0 && len(first) >= 3 && first[0].isScalar() && (looksDated(first[1].text()) && looksDated(first[2].text()) ||
		len(first) >= 20 && s.rows() < 10 && len(v.items()[s.rows()-1].items()) == len(first))
}

// holdsSeries reports whether one of so many items is no row, but holds a series of its own.
func holdsSeries(item value, count int) bool {
	longest, dated := longestList(item)
	own := shapeOf(item)
	isColumn := item.isObject() && 2*own.keyed > own.rows() && own.rows() > max(count, 5) // under a numeric name
	return isColumn || longest > count || dated && longest > 5 || count == 1 && longest > 0
}

// longestList measures the lists inside a value, and reports whether any has dates.
func longestList(v value) (longest int, dated bool) {
	isDate := func(v value) bool { return looksDated(v.text()) }
	for _, inner := range v.entries() {
		if s := shapeOf(inner); inner.isObject() && 2*s.keyed <= s.rows() {
			length, hasDates := longestList(inner)
			longest, dated = max(longest, length), dated || hasDates
		} else if s.first != "" {
			startsDated := s.first.isScalar() && isDate(s.first) || slices.ContainsFunc(s.first.items(), isDate)
			longest, dated = max(longest, s.rows()), dated || s.rows() > 1 && (inner.isObject() || startsDated)
		}
	}
	return longest, dated
}

// joinLists makes tables of the lists. Keyed ones go with their siblings, and an
// array with those of its length that are nearest to the same array of dates.
func (f *finder) joinLists() {
	type home struct {
		path  string
		rows  int
		keyed bool
	}
	groups := map[home][]list{}
	homes := lists.Map(f.lists, func(l list) home {
		h := home{path: strings.Join(l.parent(), "."), keyed: l.value.isObject()}
		if !h.keyed {
			h.rows, h.path = l.rows, strings.Join(f.datesFor(l), ".")
		}
		groups[h] = append(groups[h], l)
		return h
	})
	for _, h := range lists.Distinct(homes) {
		values, write := lists.Map(groups[h], func(l list) value { return l.value }), writeParallel
		if h.keyed {
			write = writeKeyed
		}
		if slices.ContainsFunc(values, func(v value) bool { return cell.HasDigit(string(v)) }) {
			rows := slices.Max(lists.Map(groups[h], func(l list) int { return l.rows }))
			f.add([]string{h.path}, rows, func(out *table.Writer) { write(out, columnNames(groups[h]), values) })
		}
	}
}

func (l list) parent() []string { return l.path[:max(0, len(l.path)-1)] }

// datesFor gives the path of the object with the dates nearest to an array.
func (f *finder) datesFor(l list) (nearest []string) {
	most := -1
	for _, dates := range f.lists {
		parent, shared := dates.parent(), 0
		for shared < min(len(parent), len(l.path)) && parent[shared] == l.path[shared] {
			shared++
		}
		if shared > most && dates.dated && dates.rows == l.rows && dates.value.isArray() {
			nearest, most = parent, shared
		}
	}
	return nearest
}
