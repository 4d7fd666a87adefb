package series

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/decode"
	"tailweight/core/series/internal/jsontable"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/workbook"
)

// open finds the table in a file of any form, and its columns of dates.
func (r *reader) open(data []byte) *Error {
	if err := r.checkOptions(); err != nil {
		return err
	}
	if len(data) > MaxBytes {
		return refuse(0, "The file is larger than the limit of %d MB. Keep only the date and price columns, or fewer rows.", MaxBytes>>20)
	}
	r.budget = new(archive.Budget)
	if err := r.unwrap(data, 1); err != nil {
		return err
	}
	if r.given.Sheet != "" && r.Used.Sheet == "" && !r.sheetIsMember {
		return refuse(0, "The file has no sheets among which to find %s.", quote(r.given.Sheet))
	}
	if r.given.Member != "" && r.Used.Member == "" {
		return refuse(0, "The file is no archive in which to find %s.", quote(r.given.Member))
	}
	return nil
}

// unwrap goes through archives, depth being that of the next, to a workbook or a text.
func (r *reader) unwrap(data []byte, depth int) *Error {
	switch packed := archive.IsGzip(data) || archive.IsZip(data); {
	case packed && depth > archive.MaxDepth:
		return tooDeep()
	case archive.IsGzip(data):
		inner, err := r.budget.Gunzip(data, MaxBytes)
		if err != nil {
			return r.unpackingError(err)
		}
		return r.unwrap(inner, depth+1)
	case packed:
		return r.openZip(data, depth)
	}
	if refusal := decode.RefuseBytes(data); refusal != "" {
		return &Error{Message: refusal}
	}
	encoding, named := decode.Named(r.given.Encoding)
	if !named {
		encoding = decode.Guess(data)
	}
	if r.Used.Encoding = encoding.Name; encoding.Legacy() && !named {
		r.note("The file is not UTF-8, so it was read as %s.", encoding.Name)
	}
	text := encoding.Text(data)
	if jsontable.Is(text) {
		return r.openJSON(text)
	}
	if line, refusal := decode.RefuseText(text); refusal != "" {
		return &Error{Line: line, Message: refusal}
	}
	return r.openText(text, false)
}

func tooDeep() *Error {
	return overLimit("The file has archives nested more than %d deep. Unpack it and use the file inside.", archive.MaxDepth)
}

// overLimit is a refusal after which nothing more of the file is tried.
func overLimit(format string, args ...any) *Error {
	err := refuse(0, format, args...)
	err.final = true
	return err
}

func (r *reader) unpackingError(err error) *Error {
	switch {
	case errors.Is(err, archive.ErrTooLarge), errors.Is(err, table.ErrTooLarge):
		return overLimit("The file is too large when unpacked: the limits are %d MB for a table and %d MB in all. Keep only the date and price columns, or fewer rows.",
			MaxBytes>>20, archive.MaxUnpacked>>20)
	case errors.Is(err, archive.ErrSwollen):
		return overLimit("The workbook is too large when unpacked, and nearly all of it is empty or repeated cells. " +
			"Copy the date and price columns to a new workbook, or save them as CSV.")
	case errors.Is(err, archive.ErrTooMany):
		return overLimit("The archive has more than the limit of %s members. Unpack it and use the file that you need.", prose.Grouped(archive.MaxMembers))
	case errors.Is(err, archive.ErrEncrypted):
		return refuse(0, "The archive is encrypted. Unpack it with its password and use the file inside.")
	}
	return refuse(0, "This archive or workbook is damaged, cut off or packed in an unusual way. Download it again. Unpack an archive yourself, or open a workbook and save the sheet as CSV.")
}

func (r *reader) openZip(data []byte, depth int) *Error {
	members, err := r.budget.List(data)
	if err != nil {
		return r.unpackingError(err)
	}
	if workbook.Is(members) {
		return r.openWorkbook(members)
	}
	for _, member := range members {
		if refusal := decode.RefuseMember(member.Name); refusal != "" {
			return &Error{Message: refusal}
		}
	}
	parts, refusal := r.memberParts(members, "", depth)
	if refusal != nil {
		return refusal
	}
	if parts == nil {
		return refuse(0, "The archive has no table, workbook or JSON file in it. Unpack it to see what it holds.")
	}
	if r.Members != nil { // a zip under another name, inside one whose member is already chosen
		return r.chooseAmong(parts, r.given.Sheet, "sheet")
	}
	if r.given.Member == "" && r.given.Sheet != "" && path.Ext(r.given.Sheet) != "" && findPart(parts, r.given.Sheet) >= 0 {
		r.given.Member, r.given.Sheet, r.sheetIsMember = r.given.Sheet, "", true
	}
	return r.chooseAmong(parts, r.given.Member, "member")
}

// notTables are the endings of members that are not worth unpacking.
var notTables = strings.Fields(".pdf .doc .docx .ppt .pptx .rtf .html .htm .md .tex .png .jpg .jpeg .gif .svg .r .rmd .py .ipynb .m .do .exe")

// memberParts lists the members that may be tables, with those of any zip files among them.
func (r *reader) memberParts(members []archive.Member, folder string, depth int) (parts []part, refusal *Error) {
	for _, member := range members {
		name, ending := folder+member.Name, strings.ToLower(path.Ext(member.Name))
		if base := path.Base(name); base[0] == '.' || strings.HasPrefix(base, "~$") || strings.Contains(name, "__MACOSX/") || slices.Contains(notTables, ending) {
			continue
		}
		if ending != ".zip" {
			parts = append(parts, part{name, func(r *reader) *Error {
				data, err := member.Bytes(MaxBytes)
				if err != nil {
					return r.unpackingError(err)
				}
				return r.unwrap(data, depth+1)
			}})
			continue
		}
		if depth == archive.MaxDepth {
			return nil, tooDeep()
		}
		data, err := member.Bytes(MaxBytes)
		var inside []archive.Member
		if err == nil {
			inside, err = r.budget.List(data)
		}
		if err != nil {
			return nil, r.unpackingError(err)
		}
		nested, refusal := r.memberParts(inside, name+"/", depth+1)
		if refusal != nil {
			return nil, refusal
		}
		parts = append(parts, nested...)
	}
	return parts, nil
}

func (r *reader) openWorkbook(members []archive.Member) *Error {
	book, err := workbook.Open(members)
	if err != nil {
		return r.unpackingError(err)
	}
	r.from1904 = book.From1904
	var parts []part
	for _, sheet := range book.Sheets {
		parts = append(parts, part{sheet.Name, func(r *reader) *Error {
			cells, err := book.Read(sheet, MaxBytes)
			if err != nil {
				return r.unpackingError(err)
			}
			r.hint, r.hiddenColumns = cells.Hint, cells.HiddenColumns
			for _, note := range cells.Notes {
				r.note("%s", note)
			}
			for _, warning := range cells.Warnings {
				r.warn("%s", warning)
			}
			if cells.Text == "" {
				return refuse(0, "The sheet is empty.")
			}
			return r.openText(cells.Text, true)
		}})
	}
	return r.chooseAmong(parts, r.given.Sheet, "sheet")
}

func (r *reader) openJSON(text string) *Error {
	tables, err := jsontable.Find(text)
	syntax, _ := errors.AsType[*jsontable.SyntaxError](err)
	switch {
	case syntax != nil && syntax.CutOff:
		return refuse(syntax.Line, "This JSON is cut off. Download it again.")
	case syntax != nil:
		return refuse(syntax.Line, "This looks like JSON, but is not valid. Download it again, or as CSV.")
	case errors.Is(err, jsontable.ErrSaved):
		return refuse(0, "This is an analysis that Tailweight saved, not a table. Open it on the page, whole and unpacked.")
	case err != nil:
		return refuse(0, "This JSON is nested more than %d deep or has more than %s lists. Keep only the series, or save it as CSV.", jsontable.MaxDepth, prose.Grouped(jsontable.MaxLists))
	case len(tables) == 0:
		return refuse(0, "This JSON holds no list of numbers: the site may have sent an error. It starts with %.200q.", strings.Join(strings.Fields(text[:min(len(text), 400)]), " "))
	}
	r.fromJSON = true
	var parts []part
	for _, t := range tables {
		parts = append(parts, part{t.Name, func(r *reader) *Error {
			cells, err := t.Text(MaxBytes)
			if err != nil {
				return r.unpackingError(err)
			}
			return r.openText(cells, true)
		}})
	}
	if len(parts) == 1 && r.given.Sheet == "" {
		return parts[0].open(r)
	}
	return r.chooseAmong(parts, r.given.Sheet, "sheet")
}

// openText finds the table in a text. Exact text has been written from cells,
// which are in their columns unless there is only one, as when whole lines were pasted in.
func (r *reader) openText(text string, exact bool) *Error {
	delimiter := byte('\t')
	if exact = exact && strings.Contains(text, "\t"); !exact {
		if given := slices.Index(table.DelimiterNames, r.given.Delimiter); given >= 0 {
			delimiter = table.Delimiters[given]
		} else {
			delimiter = table.GuessDelimiter(text)
		}
		r.Used.Delimiter = table.DelimiterNames[strings.IndexByte(table.Delimiters, delimiter)]
	}
	r.table = table.Find(text, delimiter, exact)
	r.lines = strings.Count(text, "\n") + 2 - max(1, r.table.Start)
	if exact && r.lines > MaxRows { // a stray cell may lie at the foot of a sheet
		r.lines = 0
		for line := range strings.Lines(text) {
			r.lines += min(1, len(line)-1)
		}
	}
	switch {
	case r.lines > MaxRows:
		return refuse(0, "The file has %s rows, more than the limit of %s. Keep only the latest rows.", prose.Grouped(r.lines), prose.Grouped(MaxRows))
	case len(r.table.Columns) == 0:
		first := strings.TrimLeft(text, " \t\r\n")
		line := 1 + strings.Count(text[:len(text)-len(first)], "\n")
		first, _, _ = strings.Cut(first, "\n")
		return refuse(line, "No column of numbers was found in the file, which starts with %s. It needs a column of prices or returns.", quote(cmp.Or(strings.TrimSpace(first), "nothing")))
	case len(r.table.Columns) > table.MaxColumns:
		return refuse(r.table.Start, "The table has more than %s columns. Put the series in a column, one value a row.", prose.Grouped(table.MaxColumns))
	case r.table.Sideways != 0:
		return refuse(r.table.Sideways, "The series runs across a row. Transpose the table so that it runs down a column, one value a row.")
	}
	if err := r.unrollCalendar(); err != nil {
		return err
	}
	r.findDates()
	return nil
}
