package jsontable

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

func lastKey(path []string) string {
	if len(path) == 0 {
		return ""
	}
	return path[len(path)-1]
}

// heading makes a cell of a name. A number would be taken for data, so it gains a word.
func heading(name string) string {
	if isWhole(name) {
		return "field " + name
	}
	return table.Text(name)
}

// columnNames names lists by their last keys, with the key before where those repeat.
func columnNames(columns []list) []string {
	uses := map[string]int{}
	for _, l := range columns {
		uses[lastKey(l.path)]++
	}
	return lists.Map(columns, func(l list) string {
		keys := min(2, uses[lastKey(l.path)])
		return heading(strings.Join(l.path[max(0, len(l.path)-keys):], "."))
	})
}

func writeParallel(out *table.Writer, names []string, arrays []value) {
	out.Row(names)
	rests, row := lists.Map(arrays, func(array value) string { return string(array[1:]) }), make([]string, len(arrays))
	for more := true; more && !out.Full(); out.Row(row) {
		more = false
		for i := range rests {
			var item value
			item, rests[i] = cut(rests[i])
			row[i], more = item.cell(), more || item != ""
		}
	}
}

// writeRows takes the names from a list beside the rows, and with pandas the dates too.
func writeRows(out *table.Writer, rows value, path []string, parent value) {
	var index []value
	width := len(shapeOf(rows).first.items())
	header := namesBeside(parent, width)
	if list := parent.field("index"); list != "" && header != nil {
		index, header = list.items(), slices.Insert(header, 0, keyName(shapeOf(list).first.text()))
	}
	if key := lastKey(path); header == nil && width == 2 && words.Meaning(key).Has(table.ValueNames|words.Other) {
		header = []string{"", table.Text(key)}
	}
	out.Row(header)
	var row []string
	for _, cells := range rows.entries() {
		row = row[:0]
		if len(index) > 0 {
			row, index = append(row, index[0].cell()), index[1:]
		}
		flatten("", cells, func(_ string, v value) { row = append(row, v.cell()) })
		out.Row(row)
	}
}

// namesBeside finds a list of so many names in an object.
func namesBeside(parent value, count int) []string {
	for key, list := range parent.entries() {
		isInKey := func(word string) bool { return strings.Contains(strings.ToLower(key), word) }
		if list.isArray() && slices.ContainsFunc([]string{"col", "field", "head", "name"}, isInKey) && len(list.items()) == count {
			return lists.Map(list.items(), func(item value) string {
				var parts []string
				flatten("", cmp.Or(item.field("name", "label", "id"), item), func(_ string, v value) { parts = append(parts, v.text()) })
				return heading(strings.Join(parts, " "))
			})
		}
	}
	return nil
}

// flatten visits the scalars in a value, under names such as quote.USD.close.
func flatten(name string, v value, visit func(string, value)) {
	if v.isScalar() {
		visit(name, v)
		return
	}
	place := 0
	for key, item := range v.entries() {
		place++
		if v.isArray() {
			key = "#" + strconv.Itoa(place)
		}
		if name != "" {
			key = name + "." + key
		}
		flatten(key, item, visit)
	}
}

// keyName names the column of a table's keys, going by the first.
func keyName(key string) string {
	if looksDated(key) {
		return "Date"
	}
	return ""
}

// keyedRow is a row of a keyed table.
type keyedRow struct {
	key    string
	record value
	cells  []string
}

// inOrder undoes the sorting of row numbers as words, where 10 comes before 2.
func inOrder(rows []keyedRow) {
	if !slices.ContainsFunc(rows, func(row keyedRow) bool { return !isWhole(row.key) || looksDated(row.key) }) {
		order.Stable(rows, func(a, b keyedRow) int { return cmp.Or(len(a.key)-len(b.key), strings.Compare(a.key, b.key)) })
	}
}

// writeRecords writes an array of records, or an object of them with its keys first.
func writeRecords(out *table.Writer, records value) {
	var header []string
	var rows []keyedRow
	columns := map[string]int{}
	for key, record := range records.entries() {
		if records.isObject() && header == nil {
			header = []string{keyName(key)}
		}
		rows = append(rows, keyedRow{key: key, record: record})
		flatten("", record, func(name string, _ value) {
			if _, known := columns[name]; !known && name != "" && len(header) < table.MaxColumns {
				columns[name], header = len(header), append(header, heading(name))
			}
		})
	}
	inOrder(rows)
	out.Row(header)
	cells := make([]string, len(header)+1)
	for _, row := range rows {
		width := 1
		cells[0] = table.Text(row.key)
		flatten("", row.record, func(name string, v value) {
			if at, known := columns[name]; known {
				cells[at], width = v.cell(), max(width, at+1)
			}
		})
		out.Row(cells[:width])
		if out.Full() {
			return
		}
		clear(cells[:width])
	}
}

// writeKeyed joins columns on their keys.
func writeKeyed(out *table.Writer, names []string, columns []value) {
	var rows []keyedRow
	at, cells := map[string]int{}, 0
	for i, column := range columns {
		for key, v := range column.entries() {
			if _, known := at[key]; !known {
				at[key], rows = len(rows), append(rows, keyedRow{key: key, cells: []string{table.Text(key)}})
			}
			row := &rows[at[key]]
			gap := max(0, i+2-len(row.cells))
			cells += gap
			if cells > out.Limit/4 { // columns that share no keys make a vast, empty table
				out.Limit = -1
				return
			}
			row.cells = append(row.cells, make([]string, gap)...)
			row.cells[i+1] = v.cell()
		}
	}
	inOrder(rows)
	out.Row(slices.Insert(slices.Clone(names), 0, keyName(rows[0].key)))
	for _, row := range rows {
		out.Row(row.cells)
	}
}
