package submitted

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/judge/forecastfile"
	"tailweight/core/internal/lists"
	"tailweight/core/series"
)

// ForecastColumns say which columns of a table hold forecasts. What is empty is guessed.
type ForecastColumns struct {
	VaR  request.List[string] `json:"var,omitempty"`
	ES   request.List[string] `json:"es,omitempty"`   // one for each of VaR, or "none"
	Sign string               `json:"sign,omitempty"` // how a loss is written: negative or positive
	// Against holds the column of returns for each of VaR, or one for all. It comes before the option Column.
	Against request.List[string] `json:"against,omitempty"`
}

// JudgeFileOptions choose how a table of forecasts is read and judged. Column and
// Kind are those of the returns.
type JudgeFileOptions struct {
	series.Options
	ForecastColumns
	JudgeOptions
}

// ForecastTable is a table of forecasts as it was read.
type ForecastTable struct {
	Inputs []plan.Input `json:"-"` // for [Judge]
	// Used holds every choice, guessed or given, with the level if the file names it.
	Used    JudgeFileOptions `json:"used"`
	Columns []string         `json:"columns"` // on offer
	Sheets  []string         `json:"sheets,omitempty"`
	// Warnings are the doubts that could change the verdict. They are also the last of each series' notes.
	Warnings []string `json:"warnings,omitempty"`
	// CanAddEs is set if a model has quantiles at several levels and no ES, which the option AddEs would give it.
	CanAddEs bool `json:"canAddEs,omitempty"`
}

// ForecastFile is a table of forecasts. Its name is that of its series, unless the table names them.
type ForecastFile struct {
	Name string
	Data []byte
	// Returns, if not nil, are matched to the forecasts by date, and the table needs none of its own.
	Returns *plan.Input
	// PreviewFrom is the place of the preview's first column, as in [series.PreviewTable].
	PreviewFrom int
}

// Read finds the returns and the forecasts. The preview also comes with an error unless the file has no table.
func (f ForecastFile) Read(options JudgeFileOptions) (*ForecastTable, *series.Preview, error) {
	choices := forecastfile.Choices{
		Options: options.Options, VaR: options.VaR, ES: options.ES, Against: options.Against, Sign: options.Sign,
		Alpha: request.Or(options.Alpha, 0), AddES: options.AddEs, PreviewFrom: f.PreviewFrom,
	}
	var outside, warnings []string
	if f.Returns != nil {
		choices.Returns = &f.Returns.Series
		for _, note := range f.Returns.Notes {
			outside = append(outside, f.Returns.Name+": "+note)
		}
		warnings = lists.Map(f.Returns.Warnings, func(warning string) string { return f.Returns.Name + ": " + warning })
	}
	file, err := forecastfile.Read(f.Data, choices)
	if err != nil {
		return nil, file.Preview, err
	}
	used := file.Used
	warnings = append(warnings, file.Warnings...)
	table := &ForecastTable{Columns: file.Columns, Sheets: file.Sheets, Warnings: file.Warnings, CanAddEs: file.CanAddES}
	table.Used = JudgeFileOptions{used.Options, ForecastColumns{used.VaR, used.ES, used.Sign, used.Against}, options.JudgeOptions}
	if options.Alpha == nil && used.Alpha != 0 {
		table.Used.Alpha = &used.Alpha
	}
	isWarning := func(note string) bool { return slices.Contains(warnings, note) }
	for _, s := range file.Series {
		kind := series.Percent
		if s.Money {
			kind = series.Money
		}
		add := func(column string, times []int64, values []float64, notes []string) {
			if values != nil {
				one := series.Series{Column: column, Kind: kind, Times: times, Values: values}
				table.Inputs = append(table.Inputs, plan.Input{Name: cmp.Or(s.Name, f.Name), Series: one, Notes: notes, Warnings: lists.Filter(notes, isWarning)})
			}
		}
		add(returnColumn, s.Times, s.Returns, slices.Concat(outside, file.Notes, s.Notes, file.Warnings))
		for _, m := range s.Models {
			add(m.Name+varColumn, nil, m.VaR, nil)
			add(m.Name+esColumn, nil, m.ES, nil)
			add(m.Name+flagColumn, nil, m.Flagged, nil)
			for _, q := range m.Lower {
				add(fmt.Sprint(m.Name, quantileColumn, q.Level), nil, q.Values, nil)
			}
		}
	}
	return table, file.Preview, nil
}
