package workbook_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tailweight/core/engine"
	"tailweight/core/series"
)

var stock = []engine.Input{made("Stock", series.Prices, 1, 420)}

// stepCell gives the cell beside the first label that starts in this way.
func stepCell(book *excelize.File, sheet, label string) string {
	row := slices.IndexFunc(rowsOf(book, sheet), func(row []string) bool { return len(row) > 0 && strings.HasPrefix(row[0], label) })
	return "B" + strconv.Itoa(row+1)
}

func TestTheAnswerSheetSaysWhatItsRemarksAreAbout(t *testing.T) {
	e := example{"short", few, `"weights": -1`, stock}
	result, _ := e.export(t)
	result.FailedChecks, result.Spread = []engine.FailedCheck{{Model: "EWMA-Normal", Text: "It fits poorly."}}, "The models differ widely."
	book := open(must(engine.FitWorkbook(result, stock, engine.Options{Defaults: 3, Weights: []float64{-1}})))
	text := fmt.Sprint(rowsOf(book, "Answer"))
	for _, want := range []string{"Stock, short]", "[EWMA-Normal: It fits poorly.]", result.Spread} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %s", want, text)
		}
	}
}

func TestInputsRefuseWhatMakesNoSense(t *testing.T) {
	_, file := example{"limits", "Historical,Historical-Age,EWMA-t,WQ-Steady", `"amount": 100`, stock}.export(t)
	book := open(file)
	for _, c := range []struct {
		sheet, label     string
		allowed, refused float64
	}{
		{"Historical", "α", 0.1, 0.11}, {"EWMA-t", "α", 0.01, 0.99}, {"EWMA-t", "λ", 0.97, 97}, {"Historical-Age", "λ", 1, 0},
		{"EWMA-t", "ν", 2.5, 2}, {"Answer", "Amount", 1e12, -1}, {"WQ-Steady", "α", 0.025, 0.05}, {"WQ-Steady", "ν", 4, 1},
	} {
		rules, cell := must(book.GetDataValidations(c.sheet)), stepCell(book, c.sheet, c.label)
		i := slices.IndexFunc(rules, func(rule *excelize.DataValidation) bool { return rule.Sqref == cell })
		allows := func(x float64) bool {
			return x >= must(strconv.ParseFloat(rules[i].Formula1, 64)) && x <= must(strconv.ParseFloat(rules[i].Formula2, 64))
		}
		if i < 0 || !rules[i].ShowErrorMessage || !allows(c.allowed) || allows(c.refused) {
			t.Errorf("%v: the limits are missing or wrong", c)
		}
	}
}

func TestTheRankIsMarkedAndTheSafeguardComesLast(t *testing.T) {
	_, file := example{"layout", "Historical,Normal", "", stock}.export(t)
	book := open(file)
	marks := must(book.GetConditionalFormats("Historical"))["G2:H45"]
	if want := "$G2=$B$" + stepCell(book, "Historical", "k =")[1:]; len(marks) != 1 || marks[0].Criteria != want {
		t.Errorf("got %v, want %s", must(book.GetConditionalFormats("Historical")), want)
	}
	if labels := must(book.GetCols("Normal"))[0]; !regexp.MustCompile(`The answer.*ES \(%\) +The safeguard`).MatchString(fmt.Sprint(labels)) {
		t.Errorf("got %q", labels[:30])
	}
}

func TestTheWorkingHasEveryLetterThatTheWorkbookNames(t *testing.T) {
	named := regexp.MustCompile(`^(\pL[₀-ₜ′]?)(,|:| =) `)
	for _, e := range []example{
		{"one step", unfitted + "," + fitted + ",GARCH-Skew-t,WQ-Range", `"working": true`, []engine.Input{changed(stock[0], withBars(1))}},
		{"root time", "Normal", `"working": true, "mean": "ar1", "horizon": 5`, stock},
	} {
		result, file := e.export(t)
		book := open(file)
		for _, m := range result.Models {
			symbols := strings.FieldsFunc(fmt.Sprint(m.Working), func(c rune) bool { return strings.ContainsRune(" []{}(),.²", c) })
			for _, label := range must(book.GetCols(m.Name))[0] {
				// Not every Working needs the count n or the rank k.
				if match := named.FindStringSubmatch(label); match != nil && !strings.Contains("nk", match[1]) &&
					!slices.Contains(symbols, match[1]) {
					t.Errorf("%s: the Working has no %s", m.Name, label)
				}
			}
		}
	}
}
