package decode

import (
	"bytes"
	"strings"
)

const (
	saveAsCSV = "Open it in a spreadsheet and save the sheet as CSV, or copy the date and price columns and paste them."
	getCSV    = "Download the data as CSV, or copy the date and price columns and paste them."
	workbook  = "This is a spreadsheet workbook, not a CSV file. " + saveAsCSV
	archive   = "This is a compressed archive. Unpack it and use the CSV file inside."
	picture   = "This is a picture, not a table. " + getCSV
	dataFile  = "This is a program's own data file, not text. Export the table from that program as CSV."
)

var signatures = []struct{ start, refusal string }{
	{"%PDF-", "This is a PDF document, not a table of text. " + getCSV},
	{"\xd0\xcf\x11\xe0", workbook},
	{"PK\x03\x04", archive}, {"PK\x05\x06", archive}, {"\x1f\x8b", archive}, {"BZh9", archive}, {"\xfd7zXZ", archive},
	{"7z\xbc\xaf", archive}, {"Rar!\x1a", archive}, {"\x28\xb5\x2f\xfd", archive},
	{"\x89PNG", picture}, {"\xff\xd8\xff", picture}, {"GIF89a", picture},
	{"PAR1\x15", dataFile}, {"ARROW1", dataFile}, {"SQLite format", dataFile}, {"\x89HDF", dataFile}, {"MATLAB 5", dataFile},
	{`{\rtf`, "This is a rich text document. Save it as plain text."},
}

// RefuseBytes says why a file of a known binary format cannot be read, or "".
func RefuseBytes(data []byte) string {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		// A zip file names its members at its start and at its end.
		ends := string(data[:min(len(data), sampleSize)]) + string(data[max(0, len(data)-sampleSize):])
		for _, member := range []string{"xl/workbook", "xl/worksheets", "opendocument.spreadsheet", "Index/Document.iwa"} {
			if strings.Contains(ends, member) {
				return workbook
			}
		}
		if strings.Contains(ends, "word/document") {
			return "This is a word processor's document, not a CSV file. " + getCSV
		}
	}
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return s.refusal
		}
	}
	return ""
}

// RefuseText says why a text is no table and on which line that shows, or "".
func RefuseText(text string) (line int, refusal string) {
	body := strings.TrimLeft(text, " \t\r\n")
	line = 1 + strings.Count(text[:len(text)-len(body)], "\n")
	head := strings.ToLower(body[:min(len(body), sampleSize)])
	controls := 0
	for i := range len(head) {
		if b := head[i]; b < '\t' || b > '\r' && b < ' ' {
			controls++
		}
	}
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
	case isJSON(head, body[len(body)-1]):
		return line, "This is JSON, not a CSV file. " + getCSV
	case strings.HasPrefix(head, "[1] "):
		return line, "This is a vector as R prints it, with several values a line. Save it with write.csv."
	}
	return 0, ""
}

func isJSON(head string, last byte) bool {
	inside := strings.TrimLeft(head[1:], " \t\r\n")
	switch {
	case inside == "":
		return false
	case head[0] == '{':
		return inside[0] == '"' || last == '}'
	}
	return head[0] == '[' && (inside[0] == '{' || inside[0] == '[' || last == ']')
}
