package workbook

import (
	"fmt"
	"strconv"

	"tailweight/core/internal/models/catalog"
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

	catalog.Settings // those that the models were fitted with
	Horizon          int
	Simple           bool // the returns are simple returns

	Fits []Fit
}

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
	*Forecast
	book                           xlsx.Book
	data, weights, returns, ranges *sheet
	origins                        []position.Origin
	dataRows                       [][]int // for each asset, the row of each of its values
}

// Bytes gives the forecast's workbook.
func (f *Forecast) Bytes() ([]byte, error) {
	b := &forecastBook{Forecast: f, origins: f.Position.Origins(f.Assets)}
	answer := newSheet(&b.book, "Answer", len(f.Fits))
	b.addData()
	b.addWeights()
	b.addReturns()
	b.fillAnswer(answer)
	b.book.Define("Expected_Shortfall", answer.Qualify(xlsx.Absolute(esColumn, answer.firstRow)))
	b.book.Define("Value_at_Risk", answer.Qualify(xlsx.Absolute(varColumn, answer.firstRow)))
	return b.book.Bytes()
}

// The first columns of the table of answers.
const (
	modelColumn = 1 + iota
	levelColumn
	horizonColumn
	varColumn
	esColumn
)

func (b *forecastBook) fillAnswer(s *sheet) {
	p := b.Position
	hasAmount := b.Amount > 0 && !p.InMoney
	headings := []string{"Model", "Tail level", "Horizon in " + p.Step + "s", "VaR" + unit(p.InMoney), "ES" + unit(p.InMoney)}
	if hasAmount {
		headings = append(headings, "VaR in money", "ES in money")
	}
	window := "The window has " + prose.Counted(b.N, "return")
	if last := p.Date(b.Offset + b.N - 1); last != "" {
		window += ", from " + p.Date(b.Offset) + " to " + last
	}
	s.startSummary("Value-at-Risk and Expected Shortfall: "+b.Name, window+". A loss is negative.", append(headings, "Worked out by"), 56)
	if hasAmount {
		b.addAmount(s)
	}
	for i, fit := range b.Fits {
		isLive := b.addAnswer(s, s.firstRow+i, fit)
		if hasAmount {
			b.addMoney(s, s.firstRow+i, isLive)
		}
	}
	rows, bounds := b.dataRows[0], b.origins[0].Bounds[b.Offset:]
	first := bounds[0]
	if !b.Assets[0].Series.Kind.Levels() {
		first++
	}
	s.addRemarks(b.Remarks,
		"Read the sheets from left to right. Blue numbers on yellow are inputs: change one, and the formulas follow it. "+
			"Grey cells hold values, which do not follow the data.",
		fmt.Sprintf("The window uses rows %d to %d of the sheet Data. ", rows[first], rows[bounds[b.N]])+
			"That sheet has the values after reading; a note says if they were rescaled. "+
			"A fitted parameter is an input, so it is not fitted again when you change the data.")
}

// addAnswer adds a model's sheet, if it has one, and its row of the table. It reports whether the row has formulas.
func (b *forecastBook) addAnswer(s *sheet, row int, fit Fit) bool {
	s.Text(modelColumn, row, xlsx.Plain, fit.Model.Name)
	s.Number(horizonColumn, row, xlsx.Plain, float64(b.Horizon))
	steps := b.addModel(fit)
	if steps != nil && !fit.IsSimulated {
		s.Formula(levelColumn, row, xlsx.Percentage, steps.reference("α"))
		if steps.addresses["h"] != "" {
			s.Formula(horizonColumn, row, xlsx.Plain, steps.reference("h"))
		}
		s.Formula(varColumn, row, xlsx.Result, steps.reference("VaR"))
		s.Formula(esColumn, row, xlsx.Result, steps.reference("ES"))
		remark := "Formulas, on the sheet " + steps.Name()
		if steps.addresses["isUsable"] == "" {
			s.Text(s.lastColumn, row, xlsx.Remark, remark)
		} else {
			s.Notice(s.lastColumn, row, steps.reference("isUsable")+"=1", remark, "Formulas, but the safeguard gives Historical's answer")
		}
		return true
	}
	s.fixedLevel(levelColumn, row, xlsx.Percentage, b.Alpha)
	s.Number(varColumn, row, xlsx.Stored, fit.Answer.VaR)
	s.Number(esColumn, row, xlsx.Stored, fit.Answer.ES)
	remark := "Values: there are no formulas for this forecast"
	if fit.IsSimulated {
		remark = "Values: the forecast is simulated"
	}
	if amount := s.addresses["amount"]; amount != "" {
		isSame := fmt.Sprintf("ABS(%s/%s-1)<1E-09", amount, strconv.FormatFloat(b.Amount, 'f', -1, 64))
		s.Notice(s.lastColumn, row, isSame, remark, "Values: they are for the position before your change")
	} else {
		s.Text(s.lastColumn, row, xlsx.Remark, remark)
	}
	return false
}

func (b *forecastBook) addAmount(s *sheet) {
	s.lastStep++
	if b.Shares == nil {
		s.Number(valueColumn, s.label("amount", "Amount held"), xlsx.InputMoney, b.Amount)
		s.restrict(amountLimits)
	} else {
		s.styledStep("amount", "Amount held", b.weights.reference("amount"), xlsx.Money)
	}
}

// addMoney puts VaR and ES in money two columns to the right of each.
func (b *forecastBook) addMoney(s *sheet, row int, isLive bool) {
	for _, column := range []int{varColumn, esColumn} {
		inMoney := s.inCells(b.Position.MoneyFormula("x"), "A", s.addresses["amount"], "x", xlsx.Address(column, row))
		money := s.Formula(column+2, row, xlsx.Money, inMoney)
		// A new amount may come from a new portfolio, which the old percentage is not for.
		if !isLive {
			s.Number(column+2, row, xlsx.StoredMoney, money)
		}
	}
}
