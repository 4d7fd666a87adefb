package link

import (
	"encoding/binary"
	"slices"

	"tailweight/core/series"
)

// seriesVersion is the newest version of the packed series.
const seriesVersion = 4

// versionFor gives the oldest version that has a kind of value.
func versionFor(kind series.Kind) byte {
	if kind == series.Prices || kind == series.Percent || kind == series.Decimal {
		return 1
	}
	return 2
}

// versionOf gives the oldest version that can hold a series.
func versionOf(s series.Series) byte {
	switch {
	case s.Traded != nil:
		return 4
	case s.Bars != nil:
		return 3
	}
	return versionFor(s.Kind)
}

// The first second of the year 1 and the last of 9999.
const (
	earliest = -62135596800
	latest   = 253402300799
)

// PackSeries writes a series as bytes, from which [UnpackSeries] gives back every
// bit. A series that breaks the rules of its type is packed as it is, and refused
// when it is unpacked.
func PackSeries(s series.Series) []byte {
	data := make([]byte, 0, 64+len(s.Column)+len(s.Times)+3*len(s.Values))
	data = append(data, versionOf(s))
	data = appendText(data, s.Kind)
	data = appendText(data, s.Column)
	data = binary.AppendUvarint(data, uint64(len(s.Values)))
	data = appendTimes(data, s.Times)
	if s.Traded != nil {
		data = appendTraded(data, s)
	}
	if s.Bars != nil {
		data = appendBars(data, s)
	}
	return appendValues(data, s.Values, s.Kind.Levels())
}

// UnpackSeries reads what [PackSeries] wrote. It checks the form of the data, but
// there is no checksum at this level.
func UnpackSeries(data []byte) (series.Series, error) {
	return unpackSeries(data, series.MaxRows)
}

func unpackSeries(data []byte, maxRows int) (series.Series, error) {
	in := &fields{rest: data}
	version := in.take(1)
	if in.broken || version[0] == 0 {
		return series.Series{}, errMalformed
	} else if version[0] > seriesVersion {
		return series.Series{}, errNewerSeries
	}
	s := series.Series{Kind: series.Kind(in.text()), Column: string(in.text())}
	rows := in.uvarint()
	var err error
	switch {
	case rows > uint64(maxRows):
		err = errRows
	case in.broken || rows > 8*uint64(len(in.rest)): // a row takes at least one bit
		err = errMalformed
	case !slices.Contains(series.Kinds(), s.Kind) || version[0] < versionFor(s.Kind):
		err = errSeriesKind
	default:
		s.Times, err = readTimes(in, int(rows))
	}
	hasBars := version[0] == 3
	if err == nil && version[0] >= 4 {
		s.Traded, hasBars, err = readTraded(in, s.Kind, int(rows))
	}
	if err == nil && hasBars {
		s.Bars, err = readBars(in, s.Kind, int(rows))
	}
	if err == nil {
		s.Values, err = readValues(in, int(rows), s.Kind.Levels())
	}
	if err != nil {
		return series.Series{}, err
	}
	if s.Bars != nil && s.Bars.Close == nil {
		s.Bars.Close = slices.Clone(usualCloses(s))
	}
	return s, nil
}

func appendTraded(data []byte, s series.Series) []byte {
	data = appendText(data, appendValues(nil, s.Traded, true))
	if s.Bars == nil {
		return append(data, 0)
	}
	return append(data, 1)
}

func readTraded(in *fields, kind series.Kind, rows int) (traded []float64, hasBars bool, err error) {
	packed, bars := in.text(), in.uvarint()
	if in.broken || kind != series.Prices || bars > 1 {
		return nil, false, errMalformed
	}
	traded, err = readValues(&fields{rest: packed}, rows, true)
	return traded, bars == 1, err
}

// usualCloses are those that most highs and lows belong to, so that they are not written twice.
func usualCloses(s series.Series) []float64 {
	if s.Traded != nil {
		return s.Traded
	}
	return s.Values
}

func appendBars(data []byte, s series.Series) []byte {
	data = appendText(data, appendValues(nil, s.Bars.High, true))
	data = appendText(data, appendValues(nil, s.Bars.Low, true))
	if slices.Equal(s.Bars.Close, usualCloses(s)) {
		return appendText(data, "")
	}
	return appendText(data, appendValues(nil, s.Bars.Close, true))
}

// readBars leaves Close nil where the closes are the usual ones.
func readBars(in *fields, kind series.Kind, rows int) (bars *series.Bars, err error) {
	bars = new(series.Bars)
	for _, column := range []*[]float64{&bars.High, &bars.Low, &bars.Close} {
		packed := in.text()
		if in.broken || kind != series.Prices {
			return nil, errMalformed
		}
		if len(packed) == 0 && column == &bars.Close {
			break
		}
		if *column, err = readValues(&fields{rest: packed}, rows, true); err != nil {
			return nil, err
		}
	}
	return bars, nil
}

func appendTimes(data []byte, times []int64) []byte {
	data = binary.AppendUvarint(data, uint64(len(times)))
	if len(times) == 0 {
		return data
	}
	var unit uint64 // the steps' greatest common divisor
	for i, t := range times[1:] {
		for step := uint64(t - times[i]); step != 0 && step != unit; {
			unit, step = step, unit%step
		}
	}
	unit = max(unit, 1)
	data = binary.AppendUvarint(binary.AppendVarint(data, times[0]), unit)
	for i, t := range times[1:] {
		data = binary.AppendUvarint(data, uint64(t-times[i])/unit)
	}
	return data
}

func readTimes(in *fields, rows int) ([]int64, error) {
	count := in.uvarint()
	if count == 0 {
		return nil, nil
	}
	t, unit := unfold(in.uvarint()), in.uvarint()
	if in.broken || count > uint64(len(in.rest)) {
		return nil, errMalformed
	}
	if count != uint64(rows) || t < earliest || t > latest || unit == 0 {
		return nil, errTimes
	}
	longest := (latest - earliest) / unit // keeps step × unit from overflowing
	times := make([]int64, rows)
	times[0] = t
	for i := 1; i < rows; i++ {
		step := in.uvarint()
		t += int64(step * unit)
		if step == 0 || step > longest || t > latest {
			return nil, errTimes
		}
		times[i] = t
	}
	return times, nil
}
