package link

import (
	"bytes"
	"compress/flate"
	_ "embed"
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	headerSize  = 6 // the length and its check
	trailerSize = 5 // the checksum and the closing zero
	// maxFragment leaves room for the largest body, deflated to no gain, in base64.
	maxFragment = 2 * maxBody
)

// dictionary is part of the format: a change to it breaks every link made before.
//
//go:embed dictionary-v1.bin
var dictionary []byte

var base64url = base64.RawURLEncoding.Strict()

func prefix(version int) string { return "v" + strconv.Itoa(version) + "." }

// boundedBuffer refuses to grow past its room.
type boundedBuffer struct {
	data []byte
	room int
}

func (b *boundedBuffer) Write(more []byte) (int, error) {
	if len(b.data)+len(more) > b.room {
		return 0, ErrTooLarge
	}
	b.data = append(b.data, more...)
	return len(more), nil
}

func deflate(body []byte, room int) ([]byte, error) {
	deflated := boundedBuffer{room: room}
	writer, err := flate.NewWriterDict(&deflated, flate.DefaultCompression, dictionary)
	if err != nil {
		return nil, err
	}
	if _, err := writer.Write(body); err != nil {
		return nil, err
	}
	err = writer.Close()
	return deflated.data, err
}

func inflate(deflated []byte) ([]byte, error) {
	source := bytes.NewReader(deflated)
	body, err := io.ReadAll(io.LimitReader(flate.NewReaderDict(source, dictionary), maxBody+1))
	switch {
	case len(body) > maxBody:
		return nil, ErrTooLarge
	case err != nil || source.Len() > 0:
		return nil, ErrDamaged
	}
	return body, nil
}

func header(length uint32, version int) []byte {
	data := binary.BigEndian.AppendUint32(nil, length)
	checked := data
	if version > 1 { // or a changed digit would change the defaults unnoticed
		checked = append([]byte(prefix(version)), data...)
	}
	return binary.BigEndian.AppendUint16(data, uint16(crc32.ChecksumIEEE(checked)>>16))
}

func trailer(deflated []byte) []byte {
	return append(binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(deflated)), 0)
}

func seal(deflated []byte, version int) string {
	sealed := slices.Concat(header(uint32(len(deflated)+trailerSize), version), deflated, trailer(deflated))
	return prefix(version) + base64url.EncodeToString(sealed)
}

// unseal checks a fragment's version, length and checksum, and gives what is inside.
func unseal(fragment string) (deflated []byte, version int, err error) {
	if len(fragment) > maxFragment {
		return nil, 0, ErrTooLarge
	}
	fragment = Tidy(fragment)
	for version := 1; version <= LatestVersion; version++ {
		if text, ok := strings.CutPrefix(fragment, prefix(version)); ok {
			deflated, err = checked(text, version)
			return deflated, version, err
		} else if strings.HasPrefix(prefix(version), fragment) {
			return nil, 0, ErrCutOff
		}
	}
	return nil, 0, wrongPrefix(fragment)
}

// checked gives the deflated body in what follows a fragment's prefix.
func checked(text string, version int) (deflated []byte, err error) {
	headerText := base64url.EncodedLen(headerSize)
	if len(text) < headerText {
		return nil, ErrCutOff
	}
	head, err := base64url.DecodeString(text[:headerText])
	if err != nil {
		return nil, ErrDamaged
	}
	length := binary.BigEndian.Uint32(head)
	switch {
	case !bytes.Equal(head, header(length, version)) || length < trailerSize:
		return nil, ErrDamaged
	case length > maxFragment:
		return nil, ErrTooLarge
	case len(text)-headerText < base64url.EncodedLen(int(length)):
		return nil, ErrCutOff
	}
	data, err := base64url.DecodeString(text[headerText:])
	if err != nil || len(data) != int(length) {
		return nil, ErrDamaged
	}
	deflated = data[:length-trailerSize]
	if !bytes.Equal(data[len(deflated):], trailer(deflated)) {
		return nil, ErrDamaged
	}
	return deflated, nil
}

// wrongPrefix says why a fragment does not begin as a known version does.
func wrongPrefix(fragment string) error {
	name, _, _ := strings.Cut(fragment, ".")
	digits, named := strings.CutPrefix(name, "v")
	if version, err := strconv.ParseUint(digits, 10, 16); named && err == nil && version > LatestVersion {
		return ErrNewer
	}
	return ErrDamaged
}

// Tidy undoes what mail and chat programs do to a fragment, as [Decode] does first.
func Tidy(fragment string) string {
	// A mail filter that wraps a link in its own encodes it a second time.
	fragment = strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) {
			return -1
		}
		return c
	}, unescape(unescape(fragment)))
	fragment = strings.TrimLeftFunc(fragment, isPunctuation)
	if parameters := strings.IndexAny(fragment, "?&"); parameters >= 0 {
		fragment = fragment[:parameters]
	}
	return strings.TrimRightFunc(fragment, isPunctuation)
}

// isPunctuation reports whether c is anything but an ASCII letter or digit.
func isPunctuation(c rune) bool {
	return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c)
}

// unescape undoes percent-encoding. Unlike net/url it lets a stray "%" stand.
func unescape(text string) string {
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '%' && i+2 < len(text) {
			if code, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				c, i = byte(code), i+2
			}
		}
		plain = append(plain, c)
	}
	return string(plain)
}
