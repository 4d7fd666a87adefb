package workbook

import (
	"slices"
	"strings"

	"tailweight/core/internal/xlsx"
)

// Remarks are the engine's sentences about an analysis.
type Remarks struct{ Warnings, Notes []string }

// Warn puts warnings before the others. One that is among the notes moves from there, with any asset's name before it.
func (r *Remarks) Warn(warnings []string) {
	var first []string
	for _, warning := range warnings {
		saysIt := func(text string) bool { return text == warning || strings.HasSuffix(text, ": "+warning) }
		for _, note := range r.Notes {
			if saysIt(note) {
				first = append(first, note)
			}
		}
		r.Notes = slices.DeleteFunc(r.Notes, saysIt)
		if !slices.ContainsFunc(first, saysIt) {
			first = append(first, warning)
		}
	}
	r.Warnings = append(first, r.Warnings...)
}

// startSummary writes a title and a sentence above a table. The table's first column holds names, and its last a remark.
func (s *sheet) startSummary(title, sentence string, headings []string, lastWidth int) {
	s.FrozenRows, s.firstRow, s.lastColumn = 0, 5, len(headings)
	s.Text(1, 1, xlsx.Title, title)
	for i, heading := range headings {
		s.Text(i+1, s.firstRow-1, xlsx.Heading, heading)
		s.Width(i+1, 17)
	}
	s.Text(1, s.firstRow-1, xlsx.TextHeading, headings[0])
	s.Text(s.lastColumn, s.firstRow-1, xlsx.TextHeading, "  "+headings[s.lastColumn-1])
	s.Width(1, 24)
	s.Width(s.lastColumn, lastWidth)
	s.Paragraph(2, s.lastColumn, sentence)
	s.lastStep = s.firstRow + s.rows - 1
}

// unit follows the heading of a column of returns.
func unit(inMoney bool) string {
	if inMoney {
		return ""
	}
	return " (%)"
}

func (s *sheet) addRemarks(r Remarks, howToUse ...string) {
	s.paragraphs("Warnings, at the time of the export", r.Warnings...)
	s.paragraphs("How to use this workbook", howToUse...)
	s.paragraphs("Notes, at the time of the export", r.Notes...)
}

// paragraphs writes texts across the sheet, under a title. It writes nothing if there are none.
func (s *sheet) paragraphs(title string, texts ...string) {
	for _, text := range texts {
		if text == "" {
			continue
		}
		if title != "" {
			s.section(title)
			title = ""
		}
		s.lastStep++
		s.Paragraph(s.lastStep, s.lastColumn, text)
	}
}
