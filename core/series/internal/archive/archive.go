// Package archive unpacks zip and gzip files in memory, within limits that keep
// a small file from costing much.
package archive

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
)

// Limits on one file, with all that is nested in it.
const (
	MaxUnpacked = 250 << 20
	MaxMembers  = 2000
	MaxDepth    = 3 // archives inside one another; a workbook is one
)

// A workbook's parts unpack to at most about 40 times their size, even if they are mostly formatted, empty cells.
// What swells far more is refused before it is unpacked, unless it is too small to cost much.
const (
	mostSwelling = 100
	smallEnough  = 16 << 20
)

// The reasons why an archive cannot be unpacked.
var (
	ErrTooLarge  = errors.New("too large when unpacked")
	ErrSwollen   = errors.New("mostly empty or repeated")
	ErrTooMany   = errors.New("too many members")
	ErrEncrypted = errors.New("encrypted")
	ErrDamaged   = errors.New("damaged, or packed by an unknown method")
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
func (b *Budget) List(data []byte) ([]Member, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, ErrDamaged
	}
	if b.members += len(archive.File); b.members > MaxMembers {
		return nil, ErrTooMany
	}
	var members []Member
	allowance := smallEnough + mostSwelling*uint64(len(data))
	for _, file := range archive.File {
		if name := strings.ReplaceAll(strings.ToValidUTF8(file.Name, "\uFFFD"), `\`, "/"); name != "" && !strings.HasSuffix(name, "/") {
			members = append(members, Member{name, file, b, &allowance})
		}
	}
	return members, nil
}

// Bytes unpacks a member of at most limit bytes.
func (m Member) Bytes(limit int) ([]byte, error) {
	var data bytes.Buffer
	err := m.unpack(&data, limit)
	return data.Bytes(), err
}

// String unpacks a part of a workbook, within what is left of the budget.
func (m Member) String() (string, error) {
	size := m.file.UncompressedSize64
	if size > *m.allowance && size <= MaxUnpacked {
		return "", ErrSwollen
	}
	*m.allowance -= min(size, *m.allowance)
	var text strings.Builder
	err := m.unpack(&text, MaxUnpacked)
	return text.String(), err
}

type buffer interface {
	io.Writer
	Grow(int)
}

// unpack trusts the declared size to refuse early, as archive/zip fails on reading more.
func (m Member) unpack(into buffer, limit int) error {
	const encrypted, bestRatio = 1, 1032 // of deflate
	size := m.file.UncompressedSize64
	switch {
	case m.file.Flags&encrypted != 0:
		return ErrEncrypted
	case size > uint64(min(limit, MaxUnpacked-m.budget.bytes)):
		return ErrTooLarge
	}
	m.budget.bytes += int(size)
	source, err := m.file.Open()
	if err != nil {
		return ErrDamaged
	}
	defer source.Close()
	into.Grow(int(min(size, bestRatio*min(size, m.file.CompressedSize64))) + bytes.MinRead)
	if _, err := io.Copy(into, source); err != nil {
		return ErrDamaged
	}
	return nil
}

// Gunzip unpacks a gzip file to at most limit bytes.
func (b *Budget) Gunzip(data []byte, limit int) ([]byte, error) {
	source, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, ErrDamaged
	}
	limit = min(limit, MaxUnpacked-b.bytes)
	unpacked, err := io.ReadAll(io.LimitReader(source, int64(limit)+1))
	switch {
	case len(unpacked) > limit:
		return nil, ErrTooLarge
	case err != nil:
		return nil, ErrDamaged
	}
	b.bytes += len(unpacked)
	return unpacked, nil
}
