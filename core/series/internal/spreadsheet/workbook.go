// Package spreadsheet reads the cells of an Excel workbook (xlsx or xlsm) as text.
// It takes stored values alone: no formula, macro or link is ever run or followed.
package spreadsheet

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/table"
)

// Workbook is an open workbook. Its sheets are unpacked only when they are read.
type Workbook struct {
	Sheets []Sheet
	// From1904 is set if days are counted from 1904, as on early Macs.
	From1904 bool

	parts   map[string]archive.Member
	strings texts
	formats []format // by style
	// awaitsCalculation is set by programs that write formulas, and leave it to a spreadsheet to work them out.
	awaitsCalculation bool
	// swelling is how much larger than their parts the sheets read so far have been as text.
	swelling int
}

// Sheet is a sheet of cells; chart and macro sheets are left out.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

const usualMainPart = "xl/workbook.xml"

// maxStrings is several for each row of a full sheet.
const maxStrings = 8 << 20

// Is reports whether a zip archive's members make a workbook. Other Office files have a main part too, but no sheets in it.
func Is(members []archive.Member) bool {
	w := newWorkbook(members)
	if _, found := w.parts[usualMainPart]; found {
		return true
	}
	main := w.mainPart()
	links, _ := w.links(main)
	return path.Ext(main) == ".xml" && slices.ContainsFunc(links, func(l link) bool { return l.kind == "worksheet" })
}

func newWorkbook(members []archive.Member) *Workbook {
	w := &Workbook{parts: map[string]archive.Member{}}
	for _, member := range members {
		w.parts[partName(member.Name)] = member
	}
	return w
}

func partName(name string) string { return strings.ToLower(strings.TrimPrefix(name, "/")) }

// link leads from one part to another.
type link struct{ id, kind, target string }

// links lists what a part refers to. Those of "" are the whole file's.
func (w *Workbook) links(part string) (links []link, err *table.Refusal) {
	folder, name := path.Split(part)
	m, err := w.markup(folder + "_rels/" + name + ".rels")
	for m.find("Relationship", "") && len(links) < 2*archive.MaxMembers {
		target := m.attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		links = append(links, link{m.attribute("Id"), path.Base(m.attribute("Type")), partName(target)})
	}
	return links, err
}

func (w *Workbook) mainPart() string {
	links, _ := w.links("") // without them, the usual name is tried
	for _, l := range links {
		if _, found := w.parts[l.target]; found && l.kind == "officeDocument" {
			return l.target
		}
	}
	return usualMainPart
}

// Open reads the list of sheets, and the strings and styles that they share.
func Open(members []archive.Member) (*Workbook, *table.Refusal) {
	w := newWorkbook(members)
	main := w.mainPart()
	sheetParts, byKind := map[string]string{}, map[string]string{"sharedStrings": "xl/sharedstrings.xml", "styles": "xl/styles.xml"}
	links, err := w.links(main)
	for _, l := range links {
		byKind[l.kind] = l.target
		if l.kind == "worksheet" {
			sheetParts[l.id] = l.target
		}
	}
	err = cmp.Or(err, w.readSheets(main, sheetParts), w.readStrings(byKind["sharedStrings"]), w.readStyles(byKind["styles"]))
	if err == nil && w.Sheets == nil {
		err = archive.ErrDamaged
	}
	return w, err
}

// markup opens a part. One that is not there is empty.
func (w *Workbook) markup(part string) (*markup, *table.Refusal) {
	member, found := w.parts[part]
	if !found {
		return &markup{}, nil
	}
	text, err := member.Part()
	return &markup{rest: text}, err
}

func (w *Workbook) readSheets(main string, parts map[string]string) *table.Refusal {
	m, err := w.markup(main)
	for m.next() && len(w.Sheets) < archive.MaxMembers {
		switch {
		case m.starts("workbookPr"):
			w.From1904 = w.From1904 || m.flag("date1904")
		case m.starts("calcPr"):
			w.awaitsCalculation = m.flag("fullCalcOnLoad")
		case m.starts("sheet") && parts[m.attribute("id")] != "":
			name, state := strings.Clone(m.attribute("name")), m.attribute("state")
			w.Sheets = append(w.Sheets, Sheet{name, state != "" && state != "visible", parts[m.attribute("id")]})
		}
	}
	return err
}

func (w *Workbook) readStrings(part string) *table.Refusal {
	m, err := w.markup(part)
	for m.find("si", "") {
		if len(w.strings.ends) == maxStrings {
			return archive.ErrSwollen
		}
		w.strings.add(richText(m, "si"))
	}
	return err
}

// texts holds many short strings in little more room than their letters take.
type texts struct {
	letters strings.Builder
	ends    []uint32
}

func (t *texts) add(text string) {
	t.letters.WriteString(text)
	t.ends = append(t.ends, uint32(t.letters.Len()))
}

func (t *texts) at(i int) string {
	if i == 0 {
		return t.letters.String()[:t.ends[0]]
	}
	return t.letters.String()[t.ends[i-1]:t.ends[i]]
}

// richText joins the runs of a string, without the phonetic guides of Japanese.
func richText(m *markup, element string) string {
	var runs strings.Builder
	for m.within(element) {
		if m.starts("t") {
			runs.WriteString(m.text())
		} else if m.starts("rPh") {
			for m.within("rPh") {
			}
		}
	}
	return table.Text(decodeEscapes(runs.String()))
}
