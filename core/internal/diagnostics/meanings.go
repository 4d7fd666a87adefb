package diagnostics

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/prose"
)

const (
	volatilitySteps = 20 // the steps over which the sentence on volatility measures it: about a month of days
	// farOut is the distance, in standard deviations, at which values are counted against the normal distribution.
	farOut = 3
	// alike is the relative gap below which two VaRs are called almost the same.
	alike = 0.05
	// nearlyNormal is the degrees of freedom from which a t distribution is hard to tell from the normal.
	nearlyNormal = 30
)

// Meanings says, for each finding, what it means for VaR.
type Meanings struct {
	Values           string `json:"values"` // how they move over time
	Moments          string `json:"moments"`
	Histogram        string `json:"histogram"`
	Quantile         string `json:"quantile"` // at VaR's level, which the QQ plot shows
	Autocorrelations string `json:"autocorrelations"`
	Squares          string `json:"squares"` // their autocorrelations
	Worst            string `json:"worst"`
	JarqueBera       string `json:"jarqueBera"`
	LjungBox         string `json:"ljungBox"`
	LjungBoxSquares  string `json:"ljungBoxSquares"`
	ArchLM           string `json:"archLM"`
}

// reading words a sample's findings.
type reading struct {
	sample Sample
	*Findings
	scaled []float64 // the values in standard deviations from the centre
}

func (r *reading) meanings() Meanings {
	return Meanings{
		Values: r.overTime(), Moments: r.moments(), Histogram: r.histogram(), Quantile: r.quantile(),
		Autocorrelations: r.memory(), Squares: r.memoryOfSize(), Worst: r.worstValue(),
		JarqueBera: verdict(r.JarqueBera,
			r.either("The returns are not normally distributed, so a normal VaR can be wrong, especially at a high confidence level.",
				"The residuals are not normally distributed. "+
					"Use this volatility model with a t distribution, or with filtered historical simulation."),
			fmt.Sprintf("The %s could be normally distributed, so a normal VaR may be suitable. But a short sample can hide a heavy tail.",
				r.noun())),
		LjungBox: verdict(r.LjungBox, r.predictable(),
			fmt.Sprintf("The %s show no significant autocorrelation, so a VaR model does not need to forecast their direction.", r.noun())),
		LjungBoxSquares: verdict(r.LjungBoxSquares,
			r.either("The size of a return depends on the returns before it, so a constant VaR tends to be exceeded in clusters.",
				"The size of a residual still depends on the residuals before it, so this model's VaR may be exceeded in clusters."),
			r.either("The size of a return does not clearly depend on the returns before it, so a constant VaR may be good enough.",
				"The size of a residual does not clearly depend on earlier ones, so this model's violations should not cluster.")),
		ArchLM: verdict(r.ArchLM,
			r.either("Recent returns help to forecast volatility, so choose a model that uses them, such as EWMA, "+
				"GARCH or weighted quantiles.",
				"Recent residuals still help to forecast volatility, so another volatility model may give a better VaR."),
			r.either("Recent returns do not clearly help to forecast volatility, so models such as GARCH may not improve VaR here.",
				"Recent residuals do not clearly help to forecast volatility, so the model seems to capture the volatility clustering.")),
	}
}

func verdict(test Diagnostic, rejected, kept string) string {
	switch {
	case test.P == nil:
		return test.Why
	case test.Rejects:
		return rejected
	}
	return kept
}

func (r *reading) either(ofReturns, ofResiduals string) string {
	if r.sample.Residuals {
		return ofResiduals
	}
	return ofReturns
}

func (r *reading) noun() string { return r.either("returns", "residuals") }

// amount writes a size in the values' unit.
func (r *reading) amount(x float64) string { return figure(x) + r.sample.Unit }

// figure writes a number to about three significant digits.
func figure(x float64) string {
	if size := math.Abs(x); size >= 1e-4 && size < 1e9 {
		return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(size)))), 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

func (r *reading) overTime() string {
	if r.N < 2*volatilitySteps {
		return fmt.Sprintf("These %d %s are too few to show whether risk changes over time, or to give a precise VaR.", r.N, r.noun())
	}
	lowest, highest := volatilityRange(r.scaled, volatilitySteps)
	seen := fmt.Sprintf("Over periods of %d %ss, the volatility of the %s ranged from %s to %s. ",
		volatilitySteps, r.sample.Step, r.noun(), r.amount(lowest*r.SD), r.amount(highest*r.SD))
	if r.LjungBoxSquares.Rejects {
		return seen + r.either("So a constant VaR overstates the risk in calm periods, and understates it in volatile periods.",
			"It still clusters, so the model's VaR follows the changes in volatility only partly.")
	}
	return seen + "Its changes have no clear pattern that a VaR model could use."
}

// moments calls a skewness or kurtosis unusual beyond two of a normal sample's standard errors.
func (r *reading) moments() string {
	skewError := math.Sqrt(6 / float64(r.N))
	tails := "The difference is not significant, so the standard deviation is a reasonable guide to VaR."
	switch excess := r.Kurtosis - 3; {
	case excess > 4*skewError:
		tails = "So the tails are heavy, and the standard deviation alone understates the rare losses."
	case excess < -4*skewError:
		tails = "So the tails are light, and the standard deviation alone overstates the rare losses."
	case r.JarqueBera.P == nil:
		tails = "There are too few values to say how heavy the tails are."
	}
	skew := ""
	if r.Skewness < -2*skewError {
		skew = " The skewness is negative: the largest moves tend to be losses. A symmetric distribution does not capture this."
	} else if r.Skewness > 2*skewError {
		skew = " The skewness is positive: the largest moves tend to be gains, so the opposite position has the longer tail of losses."
	}
	return fmt.Sprintf("The kurtosis is %s, and that of a normal distribution is 3. %s%s", figure(r.Kurtosis), tails, skew)
}

func (r *reading) histogram() string {
	far := 0
	for _, z := range r.scaled {
		if math.Abs(z) > farOut {
			far++
		}
	}
	text := fmt.Sprintf("Under a normal distribution, about %.1f of these %s would lie beyond %d standard deviations. There %s.",
		2*distuv.UnitNormal.CDF(-farOut)*float64(r.N), r.noun(), farOut, are(far))
	switch {
	case r.Student == nil:
		return text + " The more there are, the more a normal VaR understates the risk."
	case r.Student.Nu >= nearlyNormal:
		return text + " The fitted t distribution is nearly normal, so the two give almost the same VaR."
	}
	_, normal := dist.NormalTail(r.sample.Alpha)
	_, student := dist.StudentTail(r.Student.Nu, r.sample.Alpha)
	return text + fmt.Sprintf(" The fitted t distribution has %.1f degrees of freedom. "+
		"Its %s ES is a loss of %s, and that of the normal distribution is %s.",
		r.Student.Nu, r.confidence(), r.amount(-r.sample.Centre-r.Student.SD*student), r.amount(-r.sample.Centre-r.SD*normal))
}

func are(count int) string {
	switch count {
	case 0:
		return "are none"
	case 1:
		return "is 1"
	}
	return fmt.Sprint("are ", count)
}

func (r *reading) confidence() string { return fmt.Sprintf("%.5g%%", 100*(1-r.sample.Alpha)) }

func (r *reading) quantile() string {
	alpha := r.sample.Alpha
	if alpha*float64(r.N) < 1-rounding {
		return fmt.Sprintf("These %d %s are too few to estimate the %s VaR.", r.N, r.noun(), r.confidence())
	}
	observed, _ := empirical.Tail(r.sample.Values, alpha)
	normal := r.sample.Centre + r.SD*distuv.UnitNormal.Quantile(alpha)
	if observed >= 0 || normal >= 0 {
		return fmt.Sprintf("Losses are so rare here that the %s VaR may not be a loss at all.", r.confidence())
	}
	finding := "The two methods agree"
	if observed < (1+alike)*normal {
		finding = "The normal distribution understates the risk"
	} else if observed > (1-alike)*normal {
		finding = "The normal distribution overstates the risk"
	}
	return fmt.Sprintf("The %s VaR is a loss of %s by the historical method, and %s by the normal distribution. %s at this level.",
		r.confidence(), r.amount(-observed), r.amount(-normal), finding)
}

func (r *reading) outsideBand(correlations []float64) string {
	outside := 0
	for _, rho := range correlations {
		if math.Abs(rho) > r.Autocorrelations.Band {
			outside++
		}
	}
	return fmt.Sprintf("The autocorrelation is outside the 95%% band at %d of %d lags. By chance, about one in 20 would be.",
		outside, len(correlations))
}

func (r *reading) memory() string {
	correlations := r.Autocorrelations.Values
	if r.LjungBox.P == nil {
		return fmt.Sprintf("These %d %s are too few to show whether there is autocorrelation, which affects VaR over several %ss.",
			r.N, r.noun(), r.sample.Step)
	}
	return fmt.Sprintf("%s With these autocorrelations, the standard deviation over %d %ss would be %.2f times what the √%[2]d rule for "+
		"VaR assumes.",
		r.outsideBand(correlations), testLags, r.sample.Step, sumSpread(correlations, testLags))
}

func (r *reading) memoryOfSize() string {
	correlations := r.Autocorrelations.Squares
	if r.LjungBoxSquares.P == nil {
		return "The squared values are too few, or too similar, to show whether VaR should react to recent returns."
	}
	sum := 0.0
	for _, rho := range correlations[:testLags] {
		sum += rho
	}
	finding := r.either("Large moves do not clearly follow large moves, so VaR does not need to rise after one.",
		"Large residuals do not clearly follow large ones, so the model's VaR rises and falls about as it should.")
	if r.LjungBoxSquares.Rejects && sum > 0 {
		finding = r.either("Large moves follow large moves, so VaR should rise after one.",
			"Large residuals follow large ones, so the model's VaR should rise more after one.")
	} else if r.LjungBoxSquares.Rejects {
		finding = "Large and small moves tend to alternate. The usual VaR models do not expect this pattern."
	}
	return r.outsideBand(correlations) + " " + finding
}

func (r *reading) predictable() string {
	text := fmt.Sprintf("The %s are autocorrelated, so the √h rule may give a wrong VaR for a longer horizon.", r.noun())
	if r.LjungBoxSquares.Rejects {
		text += " But there is also volatility clustering, which makes this test reject too often."
	}
	return text
}

func (r *reading) worstValue() string {
	lowest, step := r.Worst[0], r.sample.Step
	if lowest.Value >= 0 || lowest.SDs >= 0 {
		return fmt.Sprintf("No %s in this window had an unusual loss, so the window says little about VaR.", step)
	}
	often := fmt.Sprintf("less than once in a billion %ss", step)
	switch wait := 1 / lowest.Chance; {
	case wait < 1e6:
		often = "once in " + prose.Counted(int(math.Round(wait)), step)
	case wait < 1e9:
		often = fmt.Sprintf("once in %.0f million %ss", wait/1e6, step)
	}
	// A log return of −64% loses only 47%, so the sentence gives the return.
	size := r.either("a return of −"+r.amount(-lowest.Value), "a loss of "+figure(-lowest.Value)+" times the model's volatility")
	return fmt.Sprintf("The worst %s had %s. Under a normal distribution, that would happen %s. "+
		"VaR says only where the large losses begin, and ES gives their average size.", step, size, often)
}
