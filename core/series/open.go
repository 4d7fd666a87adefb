package series

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/decode"
	"tailweight/core/series/internal/jsontable"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/spreadsheet"
	"tailweight/core/series/internal/table"
)

// sheet is a table, with what the form of its file tells the later stages.
type sheet struct {
	table *table.Table
	lines int     // at most this many hold data
	found Options // where the table is in the file, and how its text was read
	// relined is set where the table's lines are not the file's, and calendar where they are the cells of a grid.
	relined, calendar, from1904 bool
	hiddenColumns               []int
}

// source is the first stage's output: a sheet, or else the refusal of that part of the file.
type source struct {
	sheet
	remarks
	refusal         *Error
	sheets, members []string
	hint            string // for any refusal
	sheetIsMember   bool   // the option Sheet named an archive's member
}

func (s source) refused(err *Error) []source {
	s.refusal = err
	return []source{s}
}

func (s source) failed(why *table.Refusal) []source { return s.refused(errorOf(why)) }

// opener goes into a file. Its methods take the source as far as it is known, and give one or more that are complete.
type opener struct {
	request
	budget *archive.Budget
}

// open is the first stage: it finds the table in a file of any form, or one for each sheet or member that is listed.
func open(data []byte, wanted request) []source {
	if err := wanted.check(); err != nil {
		return source{}.refused(err)
	}
	if len(data) > MaxBytes {
		return source{}.refused(refuse(0, "The file is larger than the limit of %d MB. %s", MaxBytes>>20, table.KeepLess))
	}
	sources := opener{wanted, new(archive.Budget)}.unwrap(source{}, data, 1)
	switch s := sources[0]; {
	case s.refusal != nil:
	case wanted.Sheet != "" && s.found.Sheet == "" && !s.sheetIsMember:
		return s.refused(refuse(0, "The file has no sheets among which to find %s.", say.Quote(wanted.Sheet)))
	case wanted.Member != "" && s.found.Member == "":
		return s.refused(refuse(0, "The file is not an archive, so it has no member %s.", say.Quote(wanted.Member)))
	}
	return sources
}

// unwrap goes through archives, depth being that of the next, to a workbook or a text.
func (o opener) unwrap(s source, data []byte, depth int) []source {
	switch packed, foreign := archive.IsGzip(data) || archive.IsZip(data), decode.RefuseBytes(data); {
	case packed && depth > archive.MaxDepth:
		return s.failed(archive.ErrTooDeep)
	case archive.IsGzip(data):
		inner, err := o.budget.Gunzip(data)
		if err != nil {
			return s.failed(err)
		}
		return o.unwrap(s, inner, depth+1)
	case packed:
		return o.openZip(s, data, depth)
	case foreign != "":
		return s.refused(&Error{Message: foreign})
	}
	encoding, named := decode.Named(o.Encoding)
	if !named {
		encoding = decode.Guess(data)
	}
	s.found.Encoding = encoding.Name
	if encoding.Legacy() && !named {
		s.note("The file is not UTF-8, so it was read as %s.", encoding.Name)
	}
	text := encoding.Text(data)
	if jsontable.Is(text) {
		return o.openJSON(s, text)
	}
	if line, refusal := decode.RefuseText(text); refusal != "" {
		return s.refused(&Error{Line: line, Message: refusal})
	}
	return o.openText(s, text, false)
}

func (o opener) openZip(s source, data []byte, depth int) []source {
	members, err := o.budget.List(data)
	if err != nil {
		return s.failed(err)
	}
	if spreadsheet.Is(members) {
		return o.openWorkbook(s, members)
	}
	for _, member := range members {
		if refusal := decode.RefuseMember(member.Name); refusal != "" {
			return s.refused(&Error{Message: refusal})
		}
	}
	parts, err := o.memberParts(members, "", depth)
	switch {
	case err != nil:
		return s.failed(err)
	case parts == nil:
		return s.refused(refuse(0, "The archive has no table, workbook or JSON file in it. Unpack it to see what it holds."))
	case s.members != nil: // a zip under another name, inside one whose member is already chosen
		return o.openPart(s, "sheet", parts)
	case o.Member == "" && path.Ext(o.Sheet) != "" && findPart(parts, o.Sheet) >= 0:
		o.Member, o.Sheet, s.sheetIsMember = o.Sheet, "", true
	}
	return o.openPart(s, "file", parts)
}

// notTables are the endings of members that are not worth unpacking.
var notTables = strings.Fields(`.pdf .doc .docx .ppt .pptx .rtf .html .htm .md .tex .png .jpg .jpeg .gif .svg
	.r .rmd .py .ipynb .m .do .exe`)

// memberParts lists the members that may be tables, with those of any zip files among them.
func (o opener) memberParts(members []archive.Member, folder string, depth int) (parts []part, err *table.Refusal) {
	for _, member := range members {
		name, ending := folder+member.Name, strings.ToLower(path.Ext(member.Name))
		switch base := path.Base(name); {
		case base[0] == '.' || strings.HasPrefix(base, "~$") || strings.Contains(name, "__MACOSX/") || slices.Contains(notTables, ending):
		case ending != ".zip":
			parts = append(parts, part{name, false, func(o opener, s source) []source {
				data, err := member.Bytes()
				if err != nil {
					return s.failed(err)
				}
				return o.unwrap(s, data, depth+1)
			}})
		case depth == archive.MaxDepth:
			return nil, archive.ErrTooDeep
		default:
			data, unpacking := member.Bytes()
			inside, listing := o.budget.List(data)
			nested, deeper := o.memberParts(inside, name+"/", depth+1)
			if err := cmp.Or(unpacking, listing, deeper); err != nil {
				return nil, err
			}
			parts = append(parts, nested...)
		}
	}
	return parts, nil
}

func (o opener) openWorkbook(s source, members []archive.Member) []source {
	book, err := spreadsheet.Open(members)
	if err != nil {
		return s.failed(err)
	}
	s.from1904 = book.From1904
	return o.openPart(s, "sheet", lists.Map(book.Sheets, func(sheet spreadsheet.Sheet) part {
		return part{sheet.Name, sheet.Hidden, func(o opener, s source) []source { return o.openSheet(s, book, sheet) }}
	}))
}

func (o opener) openSheet(s source, book *spreadsheet.Workbook, sheet spreadsheet.Sheet) []source {
	cells, err := book.Read(sheet)
	if err != nil {
		return s.failed(err)
	}
	s.hint, s.hiddenColumns = cells.Hint, cells.HiddenColumns
	s.notes, s.warnings = slices.Concat(s.notes, cells.Notes), slices.Concat(s.warnings, cells.Warnings)
	if sheet.Hidden && o.Sheet == "" {
		s.warn("Sheet %s is hidden in the workbook. Check that it has the series you mean.", say.Quote(sheet.Name))
	}
	if cells.Text == "" {
		return s.refused(refuse(0, "The sheet is empty."))
	}
	return o.openText(s, cells.Text, true)
}

func (o opener) openJSON(s source, text string) []source {
	tables, err := jsontable.Find(text)
	if err != nil {
		return s.failed(err)
	}
	s.relined = true
	parts := lists.Map(tables, func(t jsontable.Table) part {
		return part{t.Name, false, func(o opener, s source) []source {
			cells, err := t.Text(MaxBytes)
			if err != nil {
				return s.failed(err)
			}
			return o.openText(s, cells, true)
		}}
	})
	if len(parts) == 1 && o.Sheet == "" {
		return parts[0].open(o, s)
	}
	return o.openPart(s, "table", parts)
}

// openText finds the table in a text. Exact text has been written from cells,
// which are in their columns unless there is only one, as when whole lines were pasted in.
func (o opener) openText(s source, text string, exact bool) []source {
	exact = exact && strings.Contains(text, "\t")
	delimiter := byte('\t')
	if given := slices.Index(table.DelimiterNames, o.Delimiter); !exact && given >= 0 {
		delimiter, s.found.Delimiter = table.Delimiters[given], o.Delimiter
	} else if !exact {
		delimiter = table.GuessDelimiter(text)
		s.found.Delimiter = table.DelimiterNames[strings.IndexByte(table.Delimiters, delimiter)]
	}
	s.table = table.Find(text, delimiter, exact)
	s.lines = s.table.Lines + 1 - max(1, s.table.Start)
	if exact && s.lines > MaxRows { // a stray cell may lie at the foot of a sheet
		s.lines = 0
		for line := range strings.Lines(text) {
			s.lines += min(1, len(line)-1)
		}
	}
	switch {
	case s.lines > MaxRows:
		return s.refused(refuse(0, "The file has %s rows, more than the limit of %s. Keep only the latest rows.",
			prose.Grouped(s.lines), prose.Grouped(MaxRows)))
	case len(s.table.Columns) == 0:
		first := strings.TrimLeft(text, " \t\r\n")
		line := 1 + strings.Count(text[:len(text)-len(first)], "\n")
		first, _, _ = strings.Cut(first, "\n")
		return s.refused(refuse(line, "No column of numbers was found in the file, which starts with %s. "+
			"It needs a column of prices or returns.", say.Quote(cmp.Or(strings.TrimSpace(first), "nothing"))))
	case len(s.table.Columns) > table.MaxColumns:
		return s.refused(refuse(s.table.Start, "The table has more than %s columns. Put the series in a column, one value a row.",
			prose.Grouped(table.MaxColumns)))
	}
	return []source{reshape(s, o.Options)}
}
