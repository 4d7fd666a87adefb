package link

import "encoding/binary"

func appendText[T ~string | ~[]byte](data []byte, text T) []byte {
	return append(binary.AppendUvarint(data, uint64(len(text))), text...)
}

// fields reads the fields of a format in turn. One that is not there reads as
// zero and sets broken, so that a run of them needs only one check.
type fields struct {
	rest   []byte
	broken bool
}

func (f *fields) take(n uint64) []byte {
	if n > uint64(len(f.rest)) {
		f.rest, f.broken = nil, true
		return nil
	}
	taken := f.rest[:n]
	f.rest = f.rest[n:]
	return taken
}

func (f *fields) uvarint() uint64 {
	v, n := binary.Uvarint(f.rest)
	if n <= 0 {
		f.rest, f.broken = nil, true
		return 0
	}
	f.rest = f.rest[n:]
	return v
}

func (f *fields) text() []byte { return f.take(f.uvarint()) }

// fold interleaves the signs as a varint does: 0, −1, 1, −2 become 0, 1, 2, 3.
func fold(d int64) uint64 { return uint64(d<<1 ^ d>>63) }

func unfold(u uint64) int64 { return int64(u>>1) ^ -int64(u&1) }
