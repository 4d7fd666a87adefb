// Package workbook reads the cells of an Excel workbook (xlsx or xlsm) as text.
// It takes stored values alone: no formula, macro or link is ever run or followed.
package workbook

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/table"
)

// ErrDamaged means that a part of the workbook is missing or makes no sense.
var ErrDamaged = errors.New("damaged workbook")

// Workbook is an open workbook. Its sheets are unpacked only when they are read.
type Workbook struct {
	Sheets []Sheet
	// From1904 is set if days are counted from 1904, as on early Macs.
	From1904 bool

	parts   map[string]archive.Member
	strings []string
	formats []format // by style
}

// Sheet is a sheet of cells; chart and macro sheets are left out.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

const mainPart = "xl/workbook.xml"

// Is reports whether a zip archive's members make a workbook.
func Is(members []archive.Member) bool {
	for _, member := range members {
		if partName(member.Name) == mainPart {
			return true
		}
	}
	return false
}

func partName(name string) string { return strings.ToLower(strings.TrimPrefix(name, "/")) }

// Open reads the list of sheets, and the strings and styles that they share.
func Open(members []archive.Member) (*Workbook, error) {
	w := &Workbook{parts: map[string]archive.Member{}}
	for _, member := range members {
		w.parts[partName(member.Name)] = member
	}
	sheetParts, stringsPart, stylesPart := map[string]string{}, "xl/sharedstrings.xml", "xl/styles.xml"
	m, err := w.markup("xl/_rels/workbook.xml.rels")
	for m.next() {
		target := m.attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		switch target = partName(target); path.Base(m.attribute("Type")) {
		case "worksheet":
			sheetParts[m.attribute("Id")] = target
		case "sharedStrings":
			stringsPart = target
		case "styles":
			stylesPart = target
		}
	}
	err = cmp.Or(err, w.readSheets(sheetParts), w.readStrings(stringsPart), w.readStyles(stylesPart))
	if err == nil && w.Sheets == nil {
		err = ErrDamaged
	}
	return w, err
}

// markup opens a part. One that is not there is empty.
func (w *Workbook) markup(part string) (*markup, error) {
	member, found := w.parts[part]
	if !found {
		return &markup{}, nil
	}
	text, err := member.String()
	return &markup{rest: text}, err
}

func (w *Workbook) readSheets(parts map[string]string) error {
	m, err := w.markup(mainPart)
	for m.next() && len(w.Sheets) < archive.MaxMembers {
		if m.starts("workbookPr") {
			from1904 := m.attribute("date1904")
			w.From1904 = w.From1904 || from1904 == "1" || from1904 == "true"
		} else if part := parts[m.attribute("id")]; m.starts("sheet") && part != "" {
			state := m.attribute("state")
			w.Sheets = append(w.Sheets, Sheet{strings.Clone(m.attribute("name")), state != "" && state != "visible", part})
		}
	}
	return err
}

func (w *Workbook) readStrings(part string) error {
	m, err := w.markup(part)
	for m.next() {
		if m.starts("si") {
			w.strings = append(w.strings, richText(m, "si"))
		}
	}
	return err
}

// richText joins the runs of a string, without the phonetic guides of Japanese.
func richText(m *markup, element string) string {
	var runs []string
	for m.within(element) {
		if m.starts("t") {
			runs = append(runs, m.text())
		} else if m.starts("rPh") {
			for m.within("rPh") {
			}
		}
	}
	return table.Text(strings.ReplaceAll(strings.Join(runs, ""), "_x000D_", "\r"))
}
