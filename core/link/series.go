package link

import (
	"encoding/binary"
	"slices"

	"tailweight/core/series"
)

// seriesVersion is the newest version of the packed series.
const seriesVersion = 3

// versionFor gives the oldest version that has a kind of value.
func versionFor(kind series.Kind) byte {
	if kind == series.Prices || kind == series.Percent || kind == series.Decimal {
		return 1
	}
	return 2
}

// versionOf gives the oldest version that can hold a series.
func versionOf(s series.Series) byte {
	if s.Bars != nil {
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
	if err == nil && version[0] >= 3 {
		s.Bars, err = readBars(in, s.Kind, int(rows))
	}
	if err == nil {
		s.Values, err = readValues(in, int(rows), s.Kind.Levels())
	}
	if err != nil {
		return series.Series{}, err
	}
	if s.Bars != nil && s.Bars.Close == nil {
		s.Bars.Close = slices.Clone(s.Values)
	}
	return s, nil
}

func appendBars(data []byte, s series.Series) []byte {
	data = appendText(data, appendValues(nil, s.Bars.High, true))
	data = appendText(data, appendValues(nil, s.Bars.Low, true))
	if slices.Equal(s.Bars.Close, s.Values) {
		return appendText(data, "")
	}
	return appendText(data, appendValues(nil, s.Bars.Close, true))
}

// readBars leaves Close nil where the closes are the series' own values.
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
