package link

import "math/bits"

// maxWidth is the most bits that are moved at once: a 64-bit buffer less a byte.
const maxWidth = 56

// bitWriter appends bits to data, lowest first.
type bitWriter struct {
	data   []byte
	buffer uint64
	held   uint
}

// write adds the low width bits of v.
func (w *bitWriter) write(v uint64, width uint) {
	w.buffer |= (v & (1<<width - 1)) << w.held
	for w.held += width; w.held >= 8; w.held -= 8 {
		w.data = append(w.data, byte(w.buffer))
		w.buffer >>= 8
	}
}

// writeZeros adds count zeros and a one.
func (w *bitWriter) writeZeros(count uint) { w.write(1<<count, count+1) }

func (w *bitWriter) finish() []byte {
	w.write(0, 7)
	return w.data
}

// bitReader reads what a bitWriter wrote. Bits that are not there read as zero
// and set broken.
type bitReader struct {
	rest   []byte
	buffer uint64
	held   uint
	broken bool
}

func (r *bitReader) fill() {
	for r.held < maxWidth && len(r.rest) > 0 {
		r.buffer |= uint64(r.rest[0]) << r.held
		r.rest, r.held = r.rest[1:], r.held+8
	}
}

func (r *bitReader) read(width uint) uint64 {
	r.fill()
	if width > maxWidth || width > r.held {
		r.broken = true
		return 0
	}
	v := r.buffer & (1<<width - 1)
	r.buffer, r.held = r.buffer>>width, r.held-width
	return v
}

// readZeros reads up to the next one, and gives the count of zeros before it.
func (r *bitReader) readZeros() uint {
	r.fill()
	count := uint(bits.TrailingZeros64(r.buffer))
	r.read(count + 1)
	return count
}

// finished reports whether every read succeeded and only padding is left.
func (r *bitReader) finished() bool {
	return !r.broken && len(r.rest) == 0 && r.held < 8 && r.buffer == 0
}
