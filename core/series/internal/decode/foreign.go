package decode

import (
	"bytes"
	"strings"

	"tailweight/core/internal/lists"
)

const (
	getCSV   = "Download the data as CSV, or copy the date and price columns and paste them."
	workbook = "This is a kind of workbook that cannot be read here, such as xls, xlsb, ods or Numbers. " +
		"Open it in a spreadsheet and save it as xlsx, or save the sheet as CSV, or copy the date and price columns and paste them."
	encrypted = "This workbook is encrypted. Open it with its password and save a copy without one, or save the sheet as CSV."
	archive   = "This archive is neither zip nor gzip. Unpack it and use the file inside."
	picture   = "This is a picture, not a table. " + getCSV
	dataFile  = "This is a program's own data file, not text. Export the table from that program as CSV."
	// compound starts Office's old container, which also holds encrypted workbooks.
	compound = "\xd0\xcf\x11\xe0"
)

var signatures = []struct{ start, refusal string }{
	{"%PDF-", "This is a PDF document, not a table of text. " + getCSV},
	{compound, workbook},
	{"BZh9", archive}, {"\xfd7zXZ", archive}, {"7z\xbc\xaf", archive}, {"Rar!\x1a", archive}, {"\x28\xb5\x2f\xfd", archive},
	{"\x89PNG", picture}, {"\xff\xd8\xff", picture}, {"GIF89a", picture},
	{"PAR1\x15", dataFile}, {"ARROW1", dataFile}, {"SQLite format", dataFile}, {"\x89HDF", dataFile}, {"MATLAB 5", dataFile},
	{"<stata_dta>", dataFile}, {"RDX2\n", dataFile}, {"RDX3\n", dataFile}, {"X\n\x00\x00\x00", dataFile},
	{`{\rtf`, "This is a rich text document. Save it as plain text."},
}

// RefuseBytes says why a file of a known binary format cannot be read, or "".
func RefuseBytes(data []byte) string {
	const tarMark = 257
	switch {
	case bytes.HasPrefix(data, []byte(compound)) && bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")):
		return encrypted
	case len(data) > tarMark && bytes.HasPrefix(data[tarMark:], []byte("ustar")) && data[tarMark-1] == 0:
		return archive
	}
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return s.refusal
		}
	}
	return ""
}

// RefuseMember says why a zip file with a member of this name is a document that cannot be read, or "".
func RefuseMember(name string) string {
	switch name {
	case "xl/workbook.bin", "content.xml", "Index/Document.iwa":
		return workbook
	case "word/document.xml", "ppt/presentation.xml":
		return "This is a word processor's document or a presentation, not a table. " + getCSV
	}
	return ""
}

// RefuseText says why a text is no table and on which line that shows, or "".
func RefuseText(text string) (line int, refusal string) {
	body := strings.TrimLeft(text, " \t\r\n")
	line = 1 + strings.Count(text[:len(text)-len(body)], "\n")
	head := strings.ToLower(body[:min(len(body), sampleSize)])
	controls := lists.Count(len(head), func(i int) bool { return head[i] < '\t' || head[i] > '\r' && head[i] < ' ' })
	markup := strings.HasPrefix(head, "<")
	switch {
	case body == "":
		return 0, "The file is empty."
	case controls > len(head)/50+1:
		return 0, "This is a binary file, not text. " + getCSV
	case markup && strings.Contains(head, "urn:schemas-microsoft-com:office"):
		return 0, workbook
	case markup && (strings.Contains(head, "<html") || strings.HasPrefix(head, "<!doctype html") || strings.Contains(head, "<table")):
		return line, "This is a web page (HTML), not a CSV file: the site may have sent an error or a login page. " + getCSV
	case markup && (strings.HasPrefix(head, "<?xml") || strings.Contains(head, "</")):
		return line, "This is XML or HTML, not a CSV file. " + getCSV
	case strings.HasPrefix(head, "[1] "):
		return line, "This is a vector as R prints it, with several values a line. Save it with write.csv."
	}
	return 0, ""
}
