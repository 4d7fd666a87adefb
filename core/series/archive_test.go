package series

import (
	"archive/zip"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"

	"tailweight/core/series/internal/archive"
	"tailweight/core/series/internal/table"
)

// zipped packs names and contents in turn. Writing to memory cannot fail.
func zipped(members ...string) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	for i := 0; i < len(members); i += 2 {
		header := &zip.FileHeader{Name: members[i]}
		if len(members[i+1]) > 4096 {
			header.Method = zip.Deflate
		}
		member, _ := w.CreateHeader(header)
		io.WriteString(member, members[i+1])
	}
	w.Close()
	return out.String()
}

func gzipped(text string) string {
	var out strings.Builder
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	io.WriteString(w, text)
	w.Close()
	return out.String()
}

// declaring makes a zip of one member with nothing in it but what its header claims.
func declaring(header zip.FileHeader) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	w.CreateRaw(&header)
	w.Close()
	return out.String()
}

func TestArchives(t *testing.T) {
	csv, other := made("Date,Close", "{iso},{c}"), made("Date,Close", "{iso},{low}")
	two := zipped("README.txt", "Prices of 2 shares\nfrom 2022", "data/", "", "__MACOSX/data/._a.csv", other, "notes.pdf", "%PDF-", "data/a.csv", csv, "data/b.csv", other)
	checkAll(t, map[string]madeCase{
		"gzip":             {text: gzipped(csv), column: "Close"},
		"gzipped JSON":     {text: gzipped(jsonFiles["letters"].text), column: "c"},
		"after a read-me":  {text: two, column: "Close", says: `Of the 3 files ("README.txt", "data/a.csv", "data/b.csv"), "data/a.csv" was read`},
		"a chosen member":  {text: zipped("a.csv", other, "in/b.csv", csv), options: Options{Member: "B"}, column: "Close"},
		"chosen as sheet":  {text: zipped("a.csv", other, "b.csv", csv), options: Options{Sheet: "b.csv"}, column: "Close"},
		"zip in zip":       {text: zipped("a.csv", other, "more.zip", zipped("b.csv.gz", gzipped(csv))), options: Options{Member: "more.zip/b.csv.gz"}, column: "Close"},
		"a damaged member": {text: zipped("a.gz", "\x1f\x8b", "b.csv", csv), column: "Close"},
	})
	mustAsk(t, two, Options{Member: "c.csv"}, `no file "c.csv"`, "member", "README.txt", "data/a.csv", "data/b.csv")
	readings, err := ReadColumns([]byte(two), Options{Member: "b,a"}, nil)
	if err != nil || len(readings) != 2 || readings[1].Series.Values[0] != closes[0] || readings[0].Used.Member != "data/b.csv" {
		t.Errorf("two members: got %v, %v", readings, err)
	}
}

func TestArchivesAndWorkbooksThatAreRefused(t *testing.T) {
	var many []string
	for i := range archive.MaxMembers + 1 {
		many = append(many, fmt.Sprint(i), "")
	}
	whole := zipped("a.csv", plain)
	for text, says := range map[string]string{
		declaring(zip.FileHeader{Name: "a.csv", UncompressedSize64: MaxBytes + 1}):                    "limits are 50 MB for a table and 250 MB in all",
		declaring(zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: table.MaxUnpacked + 1}): "too large when unpacked",
		strings.Repeat(gzipped(strings.Repeat("1", 1<<20)), 51):                                       "too large when unpacked",
		declaring(zip.FileHeader{Name: "a.csv", Flags: 1}):                                            "encrypted",
		declaring(zip.FileHeader{Name: "a.csv", Method: 14}):                                          "packed in an unusual way",
		zipped(many...): "limit of 2,000 members",
		gzipped(gzipped(gzipped(gzipped(plain)))):                            "nested more than 3",
		zipped("a.zip", zipped("b.zip", zipped("c.zip", whole))):             "nested more than 3",
		whole[:len(whole)-30]:                                                "cut off",
		strings.Replace(whole, "1240", "1241", 1):                            "damaged",
		zipped("a.pdf", ""):                                                  "no table",
		zipped("mimetype", "", "content.xml", ""):                            "ods",
		zipped("xl/workbook.bin", ""):                                        "save it as xlsx",
		zipped("old.xls", "\xd0\xcf\x11\xe0"):                                "save it as xlsx",
		gzipped(strings.Repeat("\x00", 257) + "ustar 1"):                     "Unpack",
		"\xd0\xcf\x11\xe0E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00": "save a copy without one",
	} {
		mustAsk(t, text, Options{}, says, "")
	}
}
