package xlsx

import (
	"bytes"
	"compress/flate"
	"hash/crc32"
	"io"
)

// archive writes a zip file of XML parts. Writing to memory does not fail, so there are no errors.
type archive struct {
	file      pieces
	directory string
	count     int

	// These are about the part that is being written.
	deflater *flate.Writer
	checksum uint32
	size     int
}

// pieces is a file that grows without being copied. A buffer would leave all its smaller copies behind,
// and a browser's worker never gives memory back.
type pieces struct {
	all  [][]byte
	size int
}

func (p *pieces) Write(data []byte) (int, error) {
	p.all = append(p.all, bytes.Clone(data))
	p.size += len(data)
	return len(data), nil
}

func (a *archive) Write(data []byte) (int, error) {
	a.checksum = crc32.Update(a.checksum, crc32.IEEETable, data)
	a.size += len(data)
	return a.deflater.Write(data)
}

func (a *archive) add(name string, write func(io.Writer)) {
	const level, zipVersion, deflateMethod, firstDayOf1980 = 3, 20, 8, 0x21
	var packed pieces
	a.deflater, _ = flate.NewWriter(&packed, level)
	a.checksum, a.size = 0, 0
	io.WriteString(a, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n")
	write(a)
	a.deflater.Close()

	// The member's own header and its entry in the directory share these fields.
	fields := shorts(zipVersion, 0, deflateMethod, 0, firstDayOf1980) + longs(int(a.checksum), packed.size, a.size) + shorts(len(name), 0)
	a.directory += "PK\x01\x02" + shorts(zipVersion) + fields + shorts(0, 0, 0) + longs(0, a.file.size) + name
	io.WriteString(&a.file, "PK\x03\x04"+fields+name)
	a.file = pieces{append(a.file.all, packed.all...), a.file.size + packed.size}
	a.count++
}

func (a *archive) close() []byte {
	io.WriteString(&a.file, a.directory+"PK\x05\x06"+shorts(0, 0, a.count, a.count)+longs(len(a.directory), a.file.size)+shorts(0))
	return bytes.Join(a.file.all, nil)
}

// shorts and longs write numbers in two and in four bytes, the lowest first.
func shorts(numbers ...int) (data string) {
	for _, n := range numbers {
		data += string([]byte{byte(n), byte(n >> 8)})
	}
	return data
}

func longs(numbers ...int) (data string) {
	for _, n := range numbers {
		data += shorts(n, n>>16)
	}
	return data
}
