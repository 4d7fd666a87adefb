package engine

import (
	"tailweight/core/internal/lists"
	"tailweight/core/series"
)

// NewInput names a reading's series and keeps its notes and warnings.
func NewInput(name string, reading *series.Reading) Input {
	return Input{
		Name: name, Series: reading.Series, Notes: append(lists.NonNil(reading.Notes), reading.Warnings...),
		Warnings: reading.Warnings, WarnedRows: reading.WarnedRows,
	}
}

// ReadResult says how a file was read. N counts the rows kept, and the first and
// last values are the oldest and newest as the file has them.
type ReadResult struct {
	Column     string      `json:"column"`
	Kind       series.Kind `json:"kind"`
	N          int         `json:"n"`
	FirstDate  string      `json:"firstDate"` // empty without dates
	LastDate   string      `json:"lastDate"`
	FirstValue float64     `json:"firstValue"`
	LastValue  float64     `json:"lastValue"`
	Period     string      `json:"period"`
	Notes      []string    `json:"notes"`    // everything worth knowing, the warnings last
	Warnings   []string    `json:"warnings"` // what may spoil a fit

	Used        series.Options `json:"used"`
	Columns     []string       `json:"columns"`
	DateColumns []string       `json:"dateColumns"`
	Tickers     []string       `json:"tickers"`
	Encodings   []string       `json:"encodings"`
	Skipped     []series.Skip  `json:"skipped"`
	Sheets      []string       `json:"sheets,omitempty"`
	Members     []string       `json:"members,omitempty"`

	// Name is the asset's, if the file tells, and TickerNames has one for each of Tickers.
	Name        string   `json:"name,omitempty"`
	TickerNames []string `json:"tickerNames,omitempty"`

	// WarnedRows has the places of the values that some of the warnings are about.
	WarnedRows map[string][]int `json:"warnedRows,omitempty"`
	// LastTraded is the last price of a share, where the values are adjusted prices.
	LastTraded float64 `json:"lastTraded,omitempty"`

	// HasRanges is set if the series has each day's high and low.
	HasRanges bool `json:"hasRanges,omitempty"`

	// Repairable is the warning that the option repair would answer, and Repaired the note on what it did.
	Repairable string `json:"repairable,omitempty"`
	Repaired   string `json:"repaired,omitempty"`
}

// NewReadResult sums up a reading that has at least one value.
func NewReadResult(reading *series.Reading) ReadResult {
	s := reading.Series
	last := len(s.Values) - 1
	result := ReadResult{
		Column: s.Column, Kind: s.Kind, N: len(s.Values), Period: s.Period(),
		FirstValue: s.Values[0], LastValue: s.Values[last],
		Notes:    NewInput("", reading).Notes,
		Warnings: lists.NonNil(reading.Warnings),
		Used:     reading.Used, Columns: lists.NonNil(reading.Columns), DateColumns: lists.NonNil(reading.DateColumns),
		Tickers: lists.NonNil(reading.Tickers), Encodings: series.Encodings(), Skipped: lists.NonNil(reading.Skipped),
		Sheets: reading.Sheets, Members: reading.Members, Repairable: s.UnitWarning(), Repaired: reading.Repaired,
		Name: reading.Name, TickerNames: reading.TickerNames, HasRanges: s.Bars != nil, WarnedRows: reading.WarnedRows,
	}
	if s.Traded != nil {
		result.LastTraded = s.AsTraded().Values[last]
	}
	if s.Times != nil {
		intraday := s.Intraday()
		result.FirstDate, result.LastDate = series.FormatTime(s.Times[0], intraday), series.FormatTime(s.Times[last], intraday)
	}
	return result
}
