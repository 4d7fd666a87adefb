package workbook

import (
	"tailweight/core/internal/judge"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/xlsx"
)

// Backtest is the daily forecasts of some models, on one series or more.
type Backtest struct {
	Remarks
	Alpha  float64
	Series []Series
}

// Series is what happened on one series, with what each model forecast.
type Series struct {
	Name    string
	Dates   []string // empty without dates
	Returns []float64
	InMoney bool
	Models  []judge.ModelResult
}

// Bytes gives the backtest's workbook.
func (b *Backtest) Bytes() ([]byte, error) {
	var book xlsx.Book
	book.Expect(b.countCells())
	rows := 0
	for _, series := range b.Series {
		rows += len(series.Models)
	}
	s := newSheet(&book, "Tests", rows)
	s.startSummary("Backtest of Value-at-Risk", "A violation is a return below the VaR that was forecast for it. A loss is negative.",
		[]string{"Model", "Forecasts n", "Violations x", "Expected α × n", "Violation rate", "Kupiec's LR", "p-value", "Series"}, 30)
	s.lastStep++
	s.fixedLevel(valueColumn, s.label("alpha", "α, the tail level"), xlsx.Stored, b.Alpha)
	for i, name := range []string{"n", "x", "expected", "rate", "ratio", "p"} {
		s.columns[name] = 2 + i
	}
	row := 0
	for i, series := range b.Series {
		days := series.addSheet(&book, prose.Percent(1-b.Alpha))
		if i == 0 {
			if len(series.Models[0].ES) > 0 {
				book.Define("Expected_Shortfall", days.reference("es0:"))
			}
			book.Define("Value_at_Risk", days.reference("var0:"))
			book.Define("Values", days.reference("r:"))
		}
		for j, model := range series.Models {
			s.Text(1, s.firstRow+row, xlsx.Plain, model.Name)
			s.Text(s.lastColumn, s.firstRow+row, xlsx.Remark, series.Name)
			s.addKupiec(row, days.reference(numbered("violated#:", j)))
			row++
		}
	}
	s.addRemarks(b.Remarks,
		"Each series has a sheet of its own. Its returns and forecasts are values: a changed return does not change a forecast. "+
			"The violations and the tests are formulas.",
		"Kupiec's LR is 2 × (x × ln(x / αn) + (n − x) × ln((n − x) / (n − αn))). The p-value is from the χ² distribution with one degree "+
			"of freedom. One below 0.05 says that VaR was exceeded too often or too seldom.")
	return book.Bytes()
}

func (s *sheet) addKupiec(row int, violations string) {
	s.fill("n", row, xlsx.Plain, "COUNT("+violations+")")
	s.fill("x", row, xlsx.Plain, "SUM("+violations+")")
	s.fill("expected", row, xlsx.Money, "{alpha}*{n}")
	s.fill("rate", row, xlsx.Percentage, "{x}/{n}")
	s.fill("ratio", row, xlsx.Figure,
		"MAX(0,2*(IF({x}=0,0,{x}*LN({x}/{expected}))+IF({x}={n},0,({n}-{x})*LN(({n}-{x})/({n}-{expected})))))")
	s.fill("p", row, xlsx.Figure, "CHIDIST({ratio},1)")
}

// addSheet writes the days. The columns var, es and violated are numbered by model.
func (series *Series) addSheet(book *xlsx.Book, confidence string) *sheet {
	s := newSheet(book, series.Name, len(series.Returns))
	s.dates(func(i int) string {
		if len(series.Dates) == 0 {
			return ""
		}
		return series.Dates[i]
	})
	addValues := func(name, heading string, style xlsx.Style, values []float64) {
		column := s.heading(name, heading)
		for i, x := range values {
			s.Number(column, s.firstRow+i, style, x)
		}
	}
	heading := "Return (%)"
	if series.InMoney {
		heading = "Profit and loss"
	}
	addValues("r", heading, xlsx.InputFigure, series.Returns)
	for j, model := range series.Models {
		addValues(numbered("var#", j), model.Name+" VaR "+confidence, xlsx.Stored, model.VaR)
		if len(model.ES) > 0 {
			addValues(numbered("es#", j), model.Name+" ES "+confidence, xlsx.Stored, model.ES)
		}
		s.column(numbered("violated#", j), model.Name+" violation", xlsx.Plain, always(numbered("IF({r}<{var#},1,0)", j)))
		if len(model.Flags) > 0 {
			s.Width(s.heading("flag", "Why the forecast was replaced"), 80)
		}
		for _, flag := range model.Flags {
			s.Text(s.lastColumn, s.firstRow+flag.Day, xlsx.Remark, flag.Reason)
		}
	}
	return s
}
