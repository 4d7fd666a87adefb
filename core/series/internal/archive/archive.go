// Package archive unpacks zip and gzip files in memory, within limits that keep
// a small file from costing much.
package archive

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"strings"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/table"
)

// Limits on one file, with all that is nested in it.
const (
	MaxMembers = 2000
	MaxDepth   = 3 // archives inside one another; a workbook is one
)

// A workbook's parts unpack to at most about 40 times their size, even if they are mostly formatted, empty cells.
// What swells far more is refused before it is unpacked, unless it is too small to cost much.
const mostSwelling, smallEnough = 100, 16 << 20

// The reasons why an archive or a workbook cannot be unpacked.
var (
	ErrTooDeep = table.OverLimit("The file has archives nested more than %d deep. Unpack it and use the file inside.", MaxDepth)
	ErrSwollen = table.OverLimit("The workbook is too large when unpacked, and nearly all of it is empty or repeated cells. " +
		"Copy the date and price columns to a new workbook, or save them as CSV.")
	ErrDamaged = table.Refuse(0, "This archive or workbook is damaged, cut off or packed in an unusual way. Download it again. "+
		"Unpack an archive yourself, or open a workbook and save the sheet as CSV.")
)

// IsZip reports whether data starts as a zip file does.
func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// IsGzip reports whether data starts as a gzip file does.
func IsGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b")) }

// Budget counts what has been unpacked from a file. The zero value has spent nothing.
type Budget struct{ bytes, members int }

// Member is a file in a zip archive.
type Member struct {
	Name   string
	file   *zip.File
	budget *Budget
	// allowance is what is left for all the archive's members to swell to as text.
	allowance *uint64
}

// List gives the files of a zip archive, without its folders.
func (b *Budget) List(data []byte) (members []Member, refusal *table.Refusal) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, ErrDamaged
	}
	b.members += len(archive.File)
	if b.members > MaxMembers {
		return nil, table.OverLimit("The archive has more than the limit of %s members. Unpack it and use the file that you need.",
			prose.Grouped(MaxMembers))
	}
	allowance := smallEnough + mostSwelling*uint64(len(data))
	for _, file := range archive.File {
		if name := strings.ReplaceAll(strings.ToValidUTF8(file.Name, "\uFFFD"), `\`, "/"); name != "" && !strings.HasSuffix(name, "/") {
			members = append(members, Member{name, file, b, &allowance})
		}
	}
	return members, nil
}

// Bytes unpacks a member that is no larger than a file may be.
func (m Member) Bytes() ([]byte, *table.Refusal) {
	data, refusal := m.unpack(table.MaxBytes)
	return []byte(data), refusal
}

// Part unpacks a part of a workbook, within what is left of the budget.
func (m Member) Part() (string, *table.Refusal) {
	size := m.file.UncompressedSize64
	if size > *m.allowance && size <= table.MaxUnpacked {
		return "", ErrSwollen
	}
	*m.allowance -= min(size, *m.allowance)
	return m.unpack(table.MaxUnpacked)
}

// unpack trusts the declared size to refuse early, as archive/zip fails on reading more.
func (m Member) unpack(limit int) (string, *table.Refusal) {
	const encrypted, bestRatio = 1, 1032 // of deflate
	size := m.file.UncompressedSize64
	switch {
	case m.file.Flags&encrypted != 0:
		return "", table.Refuse(0, "The archive is encrypted. Unpack it with its password and use the file inside.")
	case size > uint64(min(limit, table.MaxUnpacked-m.budget.bytes)):
		return "", table.ErrTooLarge
	}
	m.budget.bytes += int(size)
	source, err := m.file.Open()
	if err != nil {
		return "", ErrDamaged
	}
	defer source.Close()
	var text strings.Builder
	text.Grow(int(min(size, bestRatio*min(size, m.file.CompressedSize64))))
	if _, err := io.Copy(&text, source); err != nil {
		return "", ErrDamaged
	}
	return text.String(), nil
}

// Gunzip unpacks a gzip file that is no larger than a file may be.
func (b *Budget) Gunzip(data []byte) ([]byte, *table.Refusal) {
	source, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, ErrDamaged
	}
	limit := min(table.MaxBytes, table.MaxUnpacked-b.bytes)
	unpacked, err := io.ReadAll(io.LimitReader(source, int64(limit)+1))
	switch {
	case len(unpacked) > limit:
		return nil, table.ErrTooLarge
	case err != nil:
		return nil, ErrDamaged
	}
	b.bytes += len(unpacked)
	return unpacked, nil
}
