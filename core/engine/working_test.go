package engine

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/working"
	"tailweight/core/series"
)

// These turn a printed formula into Go, in which x[y] stands for x to the power y. So the test shares no code with the sheet.
var (
	thousandsMark = regexp.MustCompile(`(\d),(\d)`)
	bars          = regexp.MustCompile(`\|([^|]+)\|`)
	exponent      = regexp.MustCompile(`\^(\([^()]+\)|[\d.]+(e-\d+)?)`)
	plainRoot     = regexp.MustCompile(`√([\d.]+)`)
	intoGo        = strings.NewReplacer(
		"−", "-", "×", "*", "÷", "/", "²", "[2]", "³", "[3]", "√exp", "rootOfExp", "√", "sqrt",
		"⌈", "ceil(", "⌊", "floor(", "⌉", ")", "⌋", ")", "π", fmt.Sprint(math.Pi),
	)
	calculatorKeys = map[string]func(float64) float64{
		"sqrt": math.Sqrt, "ln": math.Log, "exp": math.Exp, "abs": math.Abs,
		"rootOfExp": func(x float64) float64 { return math.Sqrt(math.Exp(x)) },
		// A calculator works in decimals, so 0.07 × 100 is 7 there.
		"ceil":  func(x float64) float64 { return math.Ceil(math.Round(x*1e9) / 1e9) },
		"floor": func(x float64) float64 { return math.Floor(math.Round(x*1e9) / 1e9) },
	}
)

// calculate gives NaN for anything but arithmetic on numbers.
func calculate(printed string) float64 {
	text := bars.ReplaceAllString(thousandsMark.ReplaceAllString(printed, "$1$2"), "abs($1)")
	text = plainRoot.ReplaceAllString(exponent.ReplaceAllString(text, "[$1]"), "sqrt($1)")
	expression, _ := parser.ParseExpr(intoGo.Replace(text))
	return valueOf(expression)
}

func valueOf(expression ast.Expr) float64 {
	switch e := expression.(type) {
	case *ast.BasicLit:
		value, _ := strconv.ParseFloat(e.Value, 64)
		return value
	case *ast.ParenExpr:
		return valueOf(e.X)
	case *ast.UnaryExpr:
		return -valueOf(e.X)
	case *ast.IndexExpr:
		return math.Pow(valueOf(e.X), valueOf(e.Index))
	case *ast.BinaryExpr:
		x, y := valueOf(e.X), valueOf(e.Y)
		return map[token.Token]float64{token.ADD: x + y, token.SUB: x - y, token.MUL: x * y, token.QUO: x / y}[e.Op]
	case *ast.CallExpr:
		name, x := fmt.Sprint(e.Fun), valueOf(e.Args[0])
		if len(e.Args) == 2 {
			return map[string]func(x, y float64) float64{"max": math.Max, "min": math.Min}[name](x, valueOf(e.Args[1]))
		}
		return calculatorKeys[name](x)
	}
	return math.NaN()
}

// agrees reports whether a number is within one unit of a figure's sixth digit, or of its last if it has more.
func agrees(x, figure float64) bool {
	unit := min(1, math.Pow(10, math.Floor(math.Log10(math.Abs(figure)))-5))
	return math.Abs(x-figure) <= 1.000001*unit+1e-14*math.Abs(figure)
}

// faultsOfWorking repeats a working with a calculator.
func faultsOfWorking(m ModelFit) (faults []string) {
	if m.Working == nil {
		return []string{"no working: " + m.WhyNoWorking}
	}
	results, lastLines := map[string]float64{}, []string{}
	var ranked *working.WorkedTable
	for _, step := range m.Working {
		for _, given := range step.Given {
			name, figure, _ := strings.Cut(given, " = ")
			if results[name] = calculate(figure); math.IsNaN(results[name]) {
				faults = append(faults, "no number: "+given)
			}
		}
		results["−x"] = -results["x"]
		// The column of quantiles gives each its value.
		for i, row := range request.Or(step.Table, working.WorkedTable{}).Rows {
			results[working.At(strings.TrimPrefix(step.Table.Columns[1], "Quantile "), i+1)] = calculate(row[1])
		}
		for _, line := range step.Lines {
			sides := strings.Split(line, " = ")
			name, numbers, result := sides[0], sides[len(sides)-2], calculate(sides[len(sides)-1])
			got := calculate(numbers)
			// A line such as "VaR = Q₃ = −1.2" only copies a number.
			if earlier, isCopy := results[numbers]; isCopy {
				got = earlier
			}
			if !agrees(got, result) {
				faults = append(faults, fmt.Sprintf("a calculator gives %v for %s", got, line))
			}
			results[name], lastLines = result, append(lastLines, name)
		}
		if ranked != nil && !slices.Contains(step.Given, "xₖ = "+ranked.Rows[ranked.Marked-1][2]) {
			faults = append(faults, fmt.Sprint("the marked row is not among ", step.Given))
		}
		ranked = nil
		if step.Table != nil && step.Table.Columns[1] == "Rank" {
			ranked = step.Table
		}
	}
	answer := map[string]float64{"VaR": m.VaR, "ES": m.ES}
	if m.Money != nil {
		answer["VaR in money"], answer["ES in money"] = m.Money.VaR, m.Money.ES
	}
	for name, want := range answer {
		if !agrees(want, results[name]) {
			faults = append(faults, fmt.Sprintf("%s is %v, and the working gives %v", name, want, results[name]))
		}
	}
	if _, isAnswer := answer[lastLines[len(lastLines)-1]]; !isAnswer {
		faults = append(faults, "the last line is not the answer")
	}
	return faults
}

// checkWorking gives nil for a request that is refused.
func checkWorking(t *testing.T, inputs []Input, options Options) []ModelFit {
	t.Helper()
	options.Working, options.StandAlone = true, new(false)
	result, err := FitPortfolio(t.Context(), inputs, options, nil)
	if err != nil {
		return nil
	}
	request, _ := json.Marshal(options)
	for _, m := range result.Models {
		for _, fault := range faultsOfWorking(m) {
			t.Errorf("%s, %s, %s: %s", inputs[0].Series.Kind, request, m.Name, fault)
		}
	}
	return result.Models
}

func TestEveryModelsWorkingCanBeRepeatedOnACalculator(t *testing.T) {
	names := everyModel
	models := checkWorking(t, []Input{withBars(1, 600)}, Options{Defaults: 3, Models: names, Amount: new(25e6)})
	if len(models) < len(everyModel) {
		t.Errorf("only %d models ran", len(models))
	}
}

// asKind writes the same percent returns as another kind of value.
func asKind(input Input, kind series.Kind) Input {
	values, logPrice := slices.Clone(input.Series.Values), math.Log(4321)
	for i, r := range values {
		logPrice += r / 100
		values[i] = map[series.Kind]float64{
			series.Prices: math.Exp(logPrice), series.LogPrices: logPrice, series.Percent: r, series.Decimal: r / 100, series.Money: 5e4 * r,
			series.PercentLosses: -r, series.DecimalLosses: -r / 100, series.MoneyLosses: -5e4 * r,
		}[kind]
	}
	input.Series.Kind, input.Series.Values = kind, values
	return input
}

func TestSweepOfWorkings(t *testing.T) {
	all := hardSeries()
	all["ordinary"] = daily(fixture.Returns(7, 700))
	seen := map[string]bool{}
	for name, input := range all {
		for round := range 4 * *sweepRounds {
			random := rand.New(rand.NewPCG(uint64(round), uint64(name[0])<<8|uint64(name[len(name)-1])))
			c := randomCase(random, input)
			o, kind := &c.options, series.Kinds()[random.IntN(len(series.Kinds()))]
			for i := range c.inputs {
				c.inputs[i] = asKind(c.inputs[i], kind)
			}
			o.Defaults, o.Paths, o.Horizon = 1+random.IntN(3), false, new([]int{1, 1, 3, 10}[random.IntN(4)])
			o.Models = append(o.Models, "Historical-Age", "Monte-Carlo", "FHS-Parts", "Student-t")
			o.Alpha, o.AgeLambda = new([]float64{0.01, 0.025, 0.07}[random.IntN(3)]), new([]float64{0.98, 1}[random.IntN(2)])
			o.Quantile, o.FileReturns = []string{"", "interpolated"}[random.IntN(2)], []string{"", "log", "simple"}[random.IntN(3)]
			if kind.Levels() && o.Weights != nil && random.IntN(2) == 0 {
				o.Shares, o.Weights = o.Weights, nil
			} else {
				o.Amount = new(1234567.0)
			}
			for _, m := range checkWorking(t, c.inputs, *o) {
				seen[m.Rule], seen[m.Flag], seen[string(kind)], seen[o.Mean] = true, true, true, true
				seen["shares"] = seen["shares"] || o.Shares != nil
			}
		}
	}
	wanted := []string{
		request.RuleOneStep, request.RuleRootTime, request.RuleOverlapping, request.RuleBlocks, request.RuleFitted, request.RuleRedraw, request.RuleMix, "ar1", "sample", "removed", "shares",
		catalog.FlagCrossed, catalog.FlagUnusable, catalog.FlagFailed,
	}
	for _, kind := range series.Kinds() {
		wanted = append(wanted, string(kind))
	}
	for _, what := range wanted {
		if !seen[what] {
			t.Errorf("the sweep never met %q", what)
		}
	}
}

func TestWorkingComesOnlyOnRequestAndChangesNoFigure(t *testing.T) {
	input, options := daily(fixture.Returns(1, 400)), Options{Models: List[string]{"auto", "FHS-GARCH"}, Horizon: new(5), Draws: new(1000)}
	plain, _ := json.Marshal(mustFit(t, input, options))
	options.Working = true
	worked := mustFit(t, input, options)
	for i := range worked.Models {
		worked.Models[i].Working = nil
	}
	if without, _ := json.Marshal(worked); string(without) != string(plain) {
		t.Errorf("got %s, want %s", without, plain)
	}
}

func TestWorkingOfRareCases(t *testing.T) {
	crash := daily(fixture.Returns(1, 400))
	crash.Series.Values[399] = -9
	cases := []struct {
		says    string
		inputs  []Input
		options Options
	}{
		{"x = γ₀ + γ₁", []Input{crash}, Options{Models: List[string]{"ES-CAViaR-Add-SAV"}}},
		{"too few returns lie beyond", []Input{crash}, Options{Models: List[string]{"EVT", "Normal"}, Threshold: new(8.0)}},
		{"Scenario = x₂ × v₂ ÷ u₂ =", []Input{crash, crash}, Options{Models: List[string]{"FHS-Parts"}, Weights: List[float64]{0, 1}}},
		{"rₜ = 100 × ln(Pₜ ÷ Pₜ₋₁)", []Input{withBars(1, 600)}, Options{Models: List[string]{"WQ-Range"}, Before: "2021-03-01"}},
	}
	for _, c := range cases {
		models := checkWorking(t, c.inputs, c.options)
		if models == nil || !strings.Contains(fmt.Sprint(models[0].Working), c.says) {
			t.Errorf("the working of %v does not say %q", c.options.Models, c.says)
		}
	}
}

func TestAWorkingThatMissesTheAnswerIsWithheld(t *testing.T) {
	// The engine stops compounding once everything is lost, and the printed formula does not.
	wipedOut := daily(fixture.Returns(1, 400))
	wipedOut.Series.Values[398] = -150
	options := Options{Defaults: 3, Models: List[string]{"Historical"}, Horizon: new(3), HorizonRule: request.RuleOverlapping, Working: true}
	m := mustFit(t, wipedOut, options).Models[0]
	if m.Working != nil || !strings.Contains(m.WhyNoWorking, "its formulas give rₕ") {
		t.Errorf("got %d steps, and %q", len(m.Working), m.WhyNoWorking)
	}
}

func TestTheWorkingLeavesNoGapForAStudent(t *testing.T) {
	one := []Input{daily(fixture.Returns(1, 400))}
	five := slices.Clone(one)
	for seed := range uint64(4) {
		five = append(five, daily(fixture.Returns(2+seed, 400)))
	}
	for _, c := range []struct {
		model, options, says string
		inputs               []Input
	}{
		{"WQ-Beta-3-AS", ``, `quantile loss\. That loss.*joint score\. That score.*density at x`, one},
		{"Student-t", ``, `An error is.*T\.INV`, one},
		{"Normal", `"mean": "sample"`, `μ = Σr ÷ n.*σ = √\(SS ÷`, one},
		{"EVT", ``, `the worst tenth`, one},
		{"EVT", `"threshold": 1`, `was set as the threshold`, one},
		{"Normal", `"weights": "0.5,0.7,-0.2"`, `C₂₃ = .*2 × w₂ × w₃ × C₂₃.*σ = σₚ`, five[:3]},
		{"Monte-Carlo", `"weights": "0.5,0.5", "returns": "log"`, `differs from σₚ`, five[:2]},
		{"Normal", `"weights": "0.2,0.2,0.2,0.2,0.2"`, `The Portfolio tab`, five},
		{"Historical", `"weights": -1, "returns": "log", "horizon": 10, "horizonRule": "overlapping"`, `G₁₀ = G₉ × g₁₀`, one},
	} {
		options := Options{Defaults: 3, Models: List[string]{c.model}}
		if err := json.Unmarshal([]byte("{"+c.options+"}"), &options); err != nil {
			t.Fatal(err)
		}
		models := checkWorking(t, c.inputs, options)
		if models == nil || !regexp.MustCompile(c.says).MatchString(fmt.Sprint(models[0].Working)) {
			t.Errorf("the working of %s with %s does not say %q", c.model, c.options, c.says)
		}
	}
}

func TestTheWorkingGivesBetasWeightsAsADensity(t *testing.T) {
	_, returns := fixture.Sample(t, "USD_per_GBP")
	fit := checkWorking(t, []Input{daily(returns)}, Options{})[0]
	at := slices.IndexFunc(fit.Working, func(step working.WorkedStep) bool { return step.Title == "The weights of the quantiles" })
	rows := fit.Working[at].Table.Rows
	density := distuv.Beta{Alpha: fit.Shape[0], Beta: fit.Shape[1]}.Prob(0.25)
	if got := calculate(rows[0][2]); !(math.Abs(got/density-1) < 1e-5) || rows[0][1] != "0.25" || rows[1][2] != "about 0" {
		t.Errorf("the density at 0.25 is %v, and the table has %q", density, rows)
	}
}
