package xlsx

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
)

// archive writes a zip file of XML parts. Writing to memory does not fail, so there are no errors.
type archive struct {
	members, directory []byte
	count              int

	// These are about the part that is being written.
	deflater       *flate.Writer
	checksum, size uint32
}

func (a *archive) Write(data []byte) (int, error) {
	a.checksum = crc32.Update(a.checksum, crc32.IEEETable, data)
	a.size += uint32(len(data))
	return a.deflater.Write(data)
}

func (a *archive) add(name string, write func(io.Writer)) {
	const level, zipVersion, deflateMethod, firstDayOf1980 = 3, 20, 8, 0x21
	var packed bytes.Buffer
	a.deflater, _ = flate.NewWriter(&packed, level)
	a.checksum, a.size = 0, 0
	io.WriteString(a, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n")
	write(a)
	a.deflater.Close()

	// The member's own header and its entry in the directory share these fields.
	fields := appendShorts(nil, zipVersion, 0, deflateMethod, 0, firstDayOf1980)
	fields = appendLongs(fields, a.checksum, uint32(packed.Len()), a.size)
	fields = appendShorts(fields, len(name), 0)

	entry := append(appendShorts([]byte("PK\x01\x02"), zipVersion), fields...)
	entry = appendLongs(appendShorts(entry, 0, 0, 0), 0, uint32(len(a.members)))
	a.directory = append(append(a.directory, entry...), name...)
	a.members = append(a.members, "PK\x03\x04"+string(fields)+name...)
	a.members = append(a.members, packed.Bytes()...)
	a.count++
}

func (a *archive) close() []byte {
	end := appendShorts([]byte("PK\x05\x06"), 0, 0, a.count, a.count)
	end = appendShorts(appendLongs(end, uint32(len(a.directory)), uint32(len(a.members))), 0)
	return append(append(a.members, a.directory...), end...)
}

func appendShorts(data []byte, numbers ...int) []byte {
	for _, n := range numbers {
		data = binary.LittleEndian.AppendUint16(data, uint16(n))
	}
	return data
}

func appendLongs(data []byte, numbers ...uint32) []byte {
	for _, n := range numbers {
		data = binary.LittleEndian.AppendUint32(data, n)
	}
	return data
}
