// Package forecastfile reads a table of someone's own VaR and ES forecasts, each in the row of the return that it is for.
// Package series describes the columns. This one pairs them, brings them to one unit and sign, and notes all that it did.
// docs/reference/own-forecasts.md has the main rules.
//
// Columns of violations or variances, and those with a third of each sign, are not VaR. Of several columns of returns, a VaR
// prefers the one named after its asset, then the one in its unit, the portfolio's, and the one in its own group of columns.
// Otherwise it takes the first, with a warning. A forecast that is about 100 times too large or small is converted between decimal and
// percent. Zeros before a model's first forecast or after its last are missing. A column of names splits the table into series, or
// into models if they share their returns.
//
// A table without dates is a summary of results if it has two of three signs: under 20 rows, a name for each row, and
// returns that have one sign or are far smaller than the VaR implies.
package forecastfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// The signs that forecasts may be written with.
const (
	Negative = "negative" // as returns
	Positive = "positive" // as losses
)

// None stands in Choices.ES for a model without ES.
const None = "none"

// Choices override the guesses. What is empty is guessed.
type Choices struct {
	series.Options            // whose Column and Kind are those of the returns
	VaR, ES, Against []string // each model's columns; the last holds its returns
	Sign             string
	Alpha            float64
	AddES            bool           // also take the lower quantiles of the models without ES
	Returns          *series.Series // from another file
	PreviewFrom      int
}

// File is a table of forecasts, in percent or in money, with losses negative.
type File struct {
	Series []Series
	// Used holds every choice. Its Alpha is 0 if the level is neither given nor in the file.
	Used            Choices
	Columns, Sheets []string // on offer
	Notes, Warnings []string
	Preview         *series.Preview
	CanAddES        bool // a model has quantiles at several levels, and no ES
}

// Series is the rows of one series that have a return and every forecast.
type Series struct {
	Name    string // empty unless the file names it
	Times   []int64
	Returns []float64
	Money   bool
	Models  []Model
	Notes   []string
}

// Model is one model's forecasts.
type Model struct {
	Name    string
	VaR, ES []float64 // ES may be nil
	Flagged []float64 // 1 on the days that our own export flags, or nil if there are none
	Lower   []Quantile
}

// Quantile is a model's forecasts at a level below that of its VaR.
type Quantile struct {
	Level  float64
	Values []float64
}

// column is one of numbers, through all the sections.
type column struct {
	series.TableColumn // with only the values that are there
	header
	title        string // the heading, made unique as the table of cells shows it
	at           int
	sections     [][]float64
	exported     bool    // by a backtest, so that its unit and sign need no guess
	scale        float64 // to percent or money, a loss negative; 0 for returns
	balance      float64 // 1 if all the values other than zero are positive, -1 if all are negative, and 0 if as many are each
	hasBothSigns bool
	largeSize    float64
	largeAs      series.Kind // the kind for which largeSize was found
}

// pairing is the columns of one model.
type pairing struct {
	name                     string
	valueAtRisk, es, returns *column
	lower                    []*column // its quantiles at lower levels, if ES is to be made from them
}

// Read finds the forecasts in a file. Every error is a [*series.Error], and comes with the File's Preview.
func Read(data []byte, given Choices) (*File, error) {
	table, preview, err := series.PreviewTable(data, given.Options, given.PreviewFrom)
	f := &File{Preview: preview}
	if err != nil {
		return f, err
	}
	f.Sheets, f.Used.Options, f.Notes, f.Warnings = table.Account.Sheets, table.Account.Used, table.Account.Notes, table.Account.Warnings
	columns := columnsOf(table.Sections)
	f.Columns = lists.Map(columns, (*column).label)
	// The sheet that is best for prices need not be the one with the forecasts.
	if lists.Filter(columns, (*column).isVaR) == nil {
		if found := f.searchSheets(data, given); found != nil {
			return found, nil
		}
	}
	outside, err := f.matchReturns(given.Returns, table.Sections)
	if err != nil {
		return f, err
	}
	models, err := f.pair(columns, outside, given)
	if err != nil {
		return f, err
	}
	if given.Sign != "" && given.Sign != Negative && given.Sign != Positive {
		message := "The sign \"" + given.Sign + "\" is not known. Say whether VaR is written as a negative return or a positive loss."
		return f, &series.Error{Message: message, Option: "sign", Choices: []string{Negative, Positive}}
	}
	isChosen := len(given.VaR) > 0 && (given.Column != "" || len(given.Against) > 0)
	if err := f.refuseSummary(table.Sections, models[0]); err != nil && !isChosen {
		if found := f.searchSheets(data, given); found != nil {
			return found, nil
		}
		return f, err
	}
	f.settleUnits(models, given.Sign)
	f.doubtSmallReturns(models)
	f.nameUnused(table.Sections[0], models)
	return f, f.collect(table.Sections, models)
}

// searchSheets gives the first sheet with forecasts, or nil if there is none or the user has chosen where they are.
func (f *File) searchSheets(data []byte, given Choices) *File {
	const mostSheetsTried = 20
	if given.Sheet != "" || len(f.Sheets) < 2 || len(given.VaR) > 0 {
		return nil
	}
	for _, sheet := range lists.Head(f.Sheets, mostSheetsTried) {
		given.Sheet = sheet
		if found, err := Read(data, given); err == nil {
			found.note("The forecasts were found on the sheet %q.", sheet)
			return found
		}
	}
	return nil
}

func columnsOf(sections []series.Section) (columns []*column) {
	uses := map[string]int{}
	for i, first := range sections[0].Columns {
		c := &column{TableColumn: first, header: parseHeader(first.Name, false), title: first.Name, at: i}
		uses[c.Name]++
		if uses[c.Name] > 1 {
			c.title += fmt.Sprintf(" (%d)", uses[c.Name])
		}
		// Our own export names its models in full.
		if model := c.Name[:max(0, strings.LastIndexByte(c.Name, ' '))]; text(sections[0], model+" flag") != nil {
			c.header = parseHeader(c.Name[len(model):], false)
			c.model, c.exported = model, true
		}
		for _, section := range sections {
			c.sections, c.Percent = append(c.sections, section.Columns[i].Values), c.Percent || section.Columns[i].Percent
		}
		c.Values = slices.DeleteFunc(slices.Concat(c.sections...), math.IsNaN)
		gains := lists.Count(len(c.Values), func(i int) bool { return c.Values[i] > 0 })
		losses := lists.Count(len(c.Values), func(i int) bool { return c.Values[i] < 0 })
		c.balance, c.hasBothSigns = float64(gains-losses)/float64(max(1, gains+losses)), gains > 0 && losses > 0
		if len(c.Values) > 0 {
			columns = append(columns, c)
		}
	}
	for _, c := range columns {
		if c.Name == "return" && slices.ContainsFunc(columns, func(c *column) bool { return c.exported }) {
			c.Kind, c.Doubts, c.exported = series.Percent, nil, true
			if slices.Contains(text(sections[0], "unit"), "money") {
				c.Kind = series.Money
			}
		}
	}
	return columns
}

// nameUnused names each column that was passed over, unless a note has done so.
// A column of words counts only if its name promises numbers.
func (f *File) nameUnused(section series.Section, models []pairing) {
	var unused, unreadable []*column
	said := strings.Join(slices.Concat(f.Notes, f.Warnings), " ")
	used := slices.Clone(f.Used.Against)
	for _, m := range models {
		used = append(used, lists.Map(m.forecasts(), (*column).label)...)
	}
	for _, c := range section.Columns {
		isLevel := strings.EqualFold(c.Name, "alpha") && f.Used.Alpha != 0
		if !isLevel && !slices.Contains(used, c.Label) && !strings.Contains(said, strconv.Quote(c.Label)) {
			unused = append(unused, &column{TableColumn: c})
		}
	}
	for _, words := range section.Texts {
		c := &column{TableColumn: series.TableColumn{Label: words.Name}, header: parseHeader(words.Name, false)}
		// Our own export leaves a model's ES empty if it has none.
		isExported := text(section, strings.TrimSuffix(words.Name, " es")+" flag") != nil
		if c.role != other && !isExported {
			unreadable = append(unreadable, c)
		} else if c.saysReturn() {
			unused = append(unused, c)
		}
	}
	sayOf(f.note, unused, "These columns were not used: %s.")
	sayOf(f.warn, unreadable, "These columns are named as forecasts, but were left out because they hold few or no numbers: %s.")
}

// text gives the cells of a section's column of words, or nil.
func text(section series.Section, name string) []string {
	for _, column := range section.Texts {
		if column.Name == name {
			return column.Cells
		}
	}
	return nil
}

// matchReturns makes a column of another file's returns, each in the row of its date, or of its month or week if that is their step.
func (f *File) matchReturns(s *series.Series, sections []series.Section) (*column, error) {
	if s == nil {
		return nil, nil
	}
	returns, times, _ := s.Returns()
	c := &column{TableColumn: series.TableColumn{Name: s.Column, Label: s.Column, Kind: series.Percent, Values: returns}, at: -1}
	if s.InMoney() {
		c.Kind = series.Money
	}
	step, period := series.Series{Times: sections[0].Times}.Period(), s.Period()
	if step != period && step != "period" && period != "period" {
		return nil, refuse("The forecasts are for each %s, but the returns are of each %s. Give files with the same step.", step, period)
	}
	byDate := map[int64]float64{}
	for i, t := range times {
		byDate[periodKey(period, t)] = returns[i]
	}
	for _, section := range sections {
		matched := returns
		if times != nil && section.Times != nil {
			matched = lists.Map(section.Times, func(t int64) float64 {
				if r, found := byDate[periodKey(period, t)]; found {
					return r
				}
				return math.NaN()
			})
		} else if len(returns) != len(section.Lines) {
			return nil, refuse("There are %s and %s of forecasts, and no dates to match them by. Give both files dates, or the same rows.",
				prose.Counted(len(returns), "return"), prose.Counted(len(section.Lines), "row"))
		}
		c.sections = append(c.sections, matched)
	}
	if !slices.ContainsFunc(slices.Concat(c.sections...), isNumber) {
		return nil, refuse("No forecast has the date of a return in the other file. Check that the files cover the same days.")
	}
	f.note("The returns are those of %q in the other file. Each was compared with the forecast with its date, or without dates in its row.",
		s.Column)
	return c, nil
}

// periodKey gives a number that is the same for the times of one period.
func periodKey(period string, t int64) int64 {
	date := time.Unix(t, 0).UTC()
	switch year, week := date.ISOWeek(); period {
	case "month":
		return int64(12*date.Year() + int(date.Month()))
	case "week":
		return int64(100*year + week)
	}
	return t
}

// collect makes a series of each section and each column of returns.
func (f *File) collect(sections []series.Section, models []pairing) error {
	outcomes := returnsOf(models)
	for i, section := range sections {
		for _, returns := range outcomes {
			s, err := f.series(section, i, lists.Filter(models, func(m pairing) bool { return m.returns == returns }))
			if err != nil {
				return err
			}
			if len(outcomes) > 1 {
				s.Name = strings.TrimSpace(s.Name + " " + returns.title)
			}
			f.Series = append(f.Series, s)
		}
	}
	if len(f.Series) > 1 && len(models) == 1 && !models[0].returns.exported {
		f.joinStackedModels()
	}
	return nil
}

// joinStackedModels makes one series of sections that differ only in their one forecast.
func (f *File) joinStackedModels() {
	joined := f.Series[0]
	joined.Name, joined.Models = "", nil
	for _, s := range f.Series {
		if !slices.Equal(s.Returns, joined.Returns) || !slices.Equal(s.Times, joined.Times) {
			return
		}
		model := s.Models[0]
		model.Name = s.Name
		joined.Models = append(joined.Models, model)
	}
	f.Series = []Series{joined}
	f.note("The table stacks %d models' forecasts of the same returns, so they were set side by side.", len(joined.Models))
}

func (f *File) series(section series.Section, at int, models []pairing) (Series, error) {
	returns := models[0].returns
	s := Series{Name: section.Name, Returns: returns.scaled(at), Money: series.Series{Kind: returns.Kind}.InMoney()}
	needed := [][]float64{s.Returns}
	for _, p := range models {
		m := Model{Name: p.name, VaR: p.valueAtRisk.scaled(at), ES: p.es.scaled(at), Flagged: flagged(text(section, p.name+" flag"))}
		if m.VaR == nil { // a model may have no forecasts on one of several series
			continue
		}
		for _, c := range p.lower {
			if values := c.scaled(at); values != nil {
				m.Lower, needed = append(m.Lower, Quantile{c.level, values}), append(needed, values)
			}
		}
		s.Models, needed = append(s.Models, m), append(needed, m.VaR, m.ES)
	}
	lacks := func(i int) bool {
		return slices.ContainsFunc(needed, func(values []float64) bool { return values != nil && !isNumber(values[i]) })
	}
	rows := len(section.Lines)
	whole, lacking := lists.Indices(rows, func(i int) bool { return !lacks(i) }), kept(section.Lines, lists.Indices(rows, lacks))
	if s.Returns == nil || s.Models == nil || whole == nil {
		return s, f.ask("var", "No row%s has both a return and every chosen forecast. "+
			"Put each forecast in the row of its return, or choose other columns.", strings.TrimSuffix(" of "+s.Name, " of "))
	}
	if len(lacking) > 0 {
		left := fmt.Sprintf("Left out %d of the %d rows, which lack a return or a forecast (%s).",
			len(lacking), rows, prose.Lines(prose.Spans(lacking)))
		if returns.at < 0 && 10*len(lacking) > rows {
			f.warn("%s Check that the two files have the same dates.", left)
		} else {
			s.Notes = []string{left}
		}
	}
	s.Times, s.Returns = kept(section.Times, whole), kept(s.Returns, whole)
	for i, m := range s.Models {
		lower := lists.Map(m.Lower, func(q Quantile) Quantile { return Quantile{q.Level, kept(q.Values, whole)} })
		s.Models[i] = Model{m.Name, kept(m.VaR, whole), kept(m.ES, whole), kept(m.Flagged, whole), lower}
	}
	return s, nil
}

func isNumber(x float64) bool { return !math.IsNaN(x) }

func flagged(reasons []string) []float64 {
	if !slices.ContainsFunc(reasons, func(reason string) bool { return reason != "" }) {
		return nil
	}
	return lists.Map(reasons, func(reason string) float64 { return float64(min(1, len(reason))) })
}

// kept gives the values in some rows of a list, which may be nil.
func kept[T any](values []T, rows []int) []T {
	return lists.Map(lists.Head(rows, len(values)), func(row int) T { return values[row] })
}

func (f *File) note(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

func (f *File) warn(format string, args ...any) {
	f.Warnings = append(f.Warnings, fmt.Sprintf(format, args...))
}

// ask is a question that an option answers by naming a column.
func (f *File) ask(option, format string, args ...any) error {
	return &series.Error{Message: fmt.Sprintf(format, args...), Option: option, Choices: f.Columns}
}

func refuse(format string, args ...any) error {
	return &series.Error{Message: fmt.Sprintf(format, args...)}
}
