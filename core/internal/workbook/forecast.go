package workbook

import (
	"fmt"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/xlsx"
)

// Forecast is a fit to one window, with all that it was made from.
type Forecast struct {
	Remarks
	Name     string
	Assets   []position.Asset
	Position *position.Position
	Shares   []float64 // if the weights come from counts of shares
	Amount   float64   // 0 if there is none
	// The window has N of the position's returns, after Offset others.
	Offset, N int

	Alpha        float64
	Horizon      int
	Direct       catalog.Direct
	Mean         mean.Model
	Simple       bool // the returns are simple returns
	Interpolated bool // Historical quantiles are

	Fits []Fit
}

// Remarks are the engine's sentences about an analysis.
type Remarks struct{ Warnings, Notes []string }

// Fit is one fitted model, with the engine's answer.
type Fit struct {
	Model            catalog.Model
	Answer, OneStep  Risk
	Flag             string
	IsSimulated      bool
	Params           map[string]float64 // the model's and its volatility's, and a and b of Beta weights
	Levels           []float64          // of a grid of quantiles
	RecursionsParams [][]float64        // for each of those levels
}

// Risk is a VaR with its ES.
type Risk struct{ VaR, ES float64 }

// forecastBook is a forecast's workbook while it is written.
type forecastBook struct {
	Forecast
	book                           xlsx.Book
	data, weights, returns, ranges *sheet
	origins                        []position.Origin
	dataRows                       [][]int // for each asset, the row of each of its values
}

// Bytes gives the forecast's workbook.
func (f Forecast) Bytes() ([]byte, error) {
	b := &forecastBook{Forecast: f, origins: f.Position.Origins(f.Assets)}
	answer := newSheet(&b.book, "Answer", len(f.Fits))
	b.addData()
	b.addWeights()
	b.addReturns()
	b.fillAnswer(answer)
	b.book.Define("Expected_Shortfall", answer.Qualify(xlsx.Absolute(esColumn, answer.firstRow)))
	b.book.Define("Value_at_Risk", answer.Qualify(xlsx.Absolute(varColumn, answer.firstRow)))
	b.book.Define("Values", b.data.Qualify(xlsx.Rows(b.data.columns["0"], b.dataRows[0][0], b.dataRows[0][len(b.dataRows[0])-1])))
	return b.book.Bytes()
}

// The first columns of the table of answers.
const (
	modelColumn = 1 + iota
	levelColumn
	varColumn
	esColumn
)

// startSummary writes a title and a sentence above a table. The table's first column holds names, and its last a remark.
func (s *sheet) startSummary(title, sentence string, headings []string, lastWidth int) {
	s.FrozenRows, s.firstRow, s.lastColumn = 0, 5, len(headings)
	s.Text(1, 1, xlsx.Title, title)
	for i, heading := range headings {
		s.Text(i+1, s.firstRow-1, xlsx.Heading, heading)
		s.Width(i+1, 17)
	}
	s.Text(1, s.firstRow-1, xlsx.TextHeading, headings[0])
	s.Text(s.lastColumn, s.firstRow-1, xlsx.TextHeading, "  "+headings[s.lastColumn-1])
	s.Width(1, 24)
	s.Width(s.lastColumn, lastWidth)
	s.Paragraph(2, s.lastColumn, sentence)
	s.lastStep = s.firstRow + s.rows - 1
}

// unit follows the heading of a column of returns.
func unit(inMoney bool) string {
	if inMoney {
		return ""
	}
	return " (%)"
}

func (b *forecastBook) fillAnswer(s *sheet) {
	p := b.Position
	hasAmount := b.Amount > 0 && !p.InMoney
	headings := []string{"Model", "Tail level", "VaR" + unit(p.InMoney), "ES" + unit(p.InMoney)}
	if hasAmount {
		headings = append(headings, "VaR in money", "ES in money")
	}
	sentence := fmt.Sprintf("The forecast is for the next %s, from %s", prose.Counted(b.Horizon, p.Step), prose.Counted(b.N, "return"))
	if last := p.Date(b.Offset + b.N - 1); last != "" {
		sentence += " between " + p.Date(b.Offset) + " and " + last
	}
	s.startSummary("Value-at-Risk and Expected Shortfall: "+b.Name, sentence+". A loss is negative.", append(headings, "Worked out by"), 46)
	for i, fit := range b.Fits {
		b.addAnswer(s, s.firstRow+i, fit)
	}
	if hasAmount {
		b.addMoney(s)
	}
	s.paragraphs("Warnings, for the data as it was exported", b.Warnings...)
	s.paragraphs("How to use this workbook",
		"Read the sheets from left to right. Blue numbers on yellow are inputs: change one, and the formulas follow it.",
		"A fitted parameter is an input. It is not fitted again when you change the data. Grey cells hold values, which follow nothing.")
	s.paragraphs("Notes", b.Notes...)
}

// addAnswer adds a model's sheet, if it has one, and its row of the table.
func (b *forecastBook) addAnswer(s *sheet, row int, fit Fit) {
	s.Text(modelColumn, row, xlsx.Plain, fit.Model.Name)
	working := b.addModel(fit)
	if working != nil && !fit.IsSimulated {
		s.Formula(levelColumn, row, xlsx.Percentage, working.reference("alpha"))
		s.Formula(varColumn, row, xlsx.Result, working.reference("var"))
		s.Formula(esColumn, row, xlsx.Result, working.reference("es"))
		s.Text(s.lastColumn, row, xlsx.Remark, "Formulas, on the sheet "+working.Name())
		return
	}
	s.Number(levelColumn, row, xlsx.Percentage, b.Alpha)
	s.Number(varColumn, row, xlsx.Stored, fit.Answer.VaR)
	s.Number(esColumn, row, xlsx.Stored, fit.Answer.ES)
	remark := "Values: there are no formulas for this forecast"
	if fit.IsSimulated {
		remark = "Values: the forecast is simulated"
	}
	s.Text(s.lastColumn, row, xlsx.Remark, remark)
}

func (b *forecastBook) addMoney(s *sheet) {
	s.lastStep++
	if b.Shares == nil {
		s.input("amount", "Amount held", b.Amount)
	} else {
		s.Formula(valueColumn, s.label("amount", "Amount held"), xlsx.Money, b.weights.reference("amount"))
	}
	for row := s.firstRow; row < s.firstRow+s.rows; row++ {
		for _, column := range []int{varColumn, esColumn} {
			share := xlsx.Address(column, row) + "/100"
			if b.Position.Logarithmic {
				share = "(EXP(" + share + ")-1)"
			}
			s.Formula(column+2, row, xlsx.Money, s.addresses["amount"]+"*"+share)
		}
	}
}
