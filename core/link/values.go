package link

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// The counts of leading zeros that are not Rice quotients.
const (
	jumpMark = 20 // an integer far larger than the recent ones
	oddMark  = 21 // a value that the notation cannot write
)

// widthBits is the size of the field that gives a jump's width.
const widthBits = 6

// recent is about 16 times the mean of the latest folded integers. It lets the
// code follow a series' level and volatility.
type recent uint64

func (s recent) lowBits() uint { return uint(bits.Len64(uint64(s / 32))) }

func (s recent) after(u uint64) recent { return s - s/16 + recent(u) }

func appendValues(data []byte, values []float64, differenced bool) []byte {
	if w := chooseNotation(values, differenced); w.form != formRaw {
		header := append(data, w.form, w.places, w.printed)
		if coded := appendCoded(header, values, w, differenced); len(coded)-len(header) <= 8*len(values) {
			return coded
		}
	}
	data = append(slices.Grow(data, 3+8*len(values)), formRaw, 0, 0)
	for _, v := range values {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
	}
	return data
}

func appendCoded(data []byte, values []float64, w notation, differenced bool) []byte {
	out := bitWriter{data: data}
	var size recent
	var before int64
	for _, v := range values {
		n, exact := w.integer(v)
		if !exact {
			out.writeZeros(oddMark)
			out.write(math.Float64bits(v), 32)
			out.write(math.Float64bits(v)>>32, 32)
			continue
		}
		u := fold(n - before)
		if k := size.lowBits(); u>>k < jumpMark {
			out.writeZeros(uint(u >> k))
			out.write(u, k)
		} else {
			width := bits.Len64(u)
			out.writeZeros(jumpMark)
			out.write(uint64(width), widthBits)
			out.write(u, uint(width))
		}
		size = size.after(u)
		if differenced {
			before = n
		}
	}
	return out.finish()
}

// readValues reads the values, which must take up all that is left.
func readValues(in *fields, rows int, differenced bool) ([]float64, error) {
	header := in.take(3)
	if in.broken {
		return nil, errMalformed
	}
	w := notation{header[0], header[1], header[2]}
	if w.form > formSingleBits || max(w.places, w.printed) > maxPlaces || w.form == formRaw && len(in.rest) != 8*rows {
		return nil, errMalformed
	}
	values := make([]float64, rows)
	if w.form == formRaw {
		for i := range values {
			values[i] = math.Float64frombits(binary.LittleEndian.Uint64(in.rest[8*i:]))
		}
	} else if !readCoded(in.rest, values, w, differenced) {
		return nil, errMalformed
	}
	for _, v := range values {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return nil, errValue
		}
	}
	return values, nil
}

func readCoded(data []byte, values []float64, w notation, differenced bool) (ok bool) {
	in := bitReader{rest: data}
	var size recent
	var before int64
	for i := range values {
		var u uint64
		switch zeros := in.readZeros(); {
		case in.broken || zeros > oddMark:
			return false
		case zeros == oddMark:
			values[i] = math.Float64frombits(in.read(32) | in.read(32)<<32)
			continue
		case zeros == jumpMark:
			u = in.read(uint(in.read(widthBits)))
		default:
			k := size.lowBits()
			u = uint64(zeros)<<k | in.read(k)
		}
		n := before + unfold(u)
		if n <= -integerLimit || n >= integerLimit {
			return false
		}
		values[i] = w.value(n)
		size = size.after(u)
		if differenced {
			before = n
		}
	}
	return in.finished()
}
