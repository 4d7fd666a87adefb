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
	// alike is the relative gap below which two VaRs are called much the same.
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
			r.either("The returns are not normal, so a VaR from the normal distribution can be off, most of all far in the tail.",
				"The residuals are not normal, so this volatility needs another distribution beside it: a t, or the residuals' own, as in filtered historical simulation."),
			fmt.Sprintf("The %s could be normal, so a VaR from the normal distribution is not ruled out, though a short sample hides a heavy tail.", r.noun())),
		LjungBox: verdict(r.LjungBox, r.predictable(),
			fmt.Sprintf("Past %s say nothing clear about the next one's direction, so VaR loses little by not forecasting it.", r.noun())),
		LjungBoxSquares: verdict(r.LjungBoxSquares,
			r.either("The size of a move depends on those before it, so a VaR that stands still tends to be broken in clusters.",
				"The residuals' sizes still depend on those before, so this model's VaR may be broken in clusters."),
			r.either("The size of a move shows no clear link to those before it, so a VaR that stands still may do here.",
				"The residuals' sizes show no clear link to those before, so this model's violations should come scattered.")),
		ArchLM: verdict(r.ArchLM,
			r.either("Recent moves help to forecast volatility, so use a VaR that follows them, such as EWMA, GARCH or weighted quantiles.",
				"Recent residuals still help to forecast volatility, so another volatility model may give a better VaR."),
			r.either("Recent moves don't clearly help to forecast volatility, so GARCH and its kin may add little to VaR here.",
				"Recent residuals don't clearly help to forecast volatility, so the model has used what they could tell VaR.")),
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
		return fmt.Sprintf("These %d %s are too few to show whether risk changes over time, and any VaR from them is rough.", r.N, r.noun())
	}
	lowest, highest := volatilityRange(r.scaled, volatilitySteps)
	seen := fmt.Sprintf("Over periods of %d %ss, %s ran from %s to %s", volatilitySteps, r.sample.Step, r.either("volatility", "their volatility"), r.amount(lowest*r.SD), r.amount(highest*r.SD))
	if r.LjungBoxSquares.Rejects {
		return seen + r.either(": one VaR for the whole window is too cautious in the calm and too bold in the storms.",
			", and it still clusters: the model's VaR follows the calm and the storms only in part.")
	}
	return seen + r.either(", with no clear pattern that a VaR could follow.", ", with no clear pattern left for VaR to follow.")
}

// moments calls a skewness or kurtosis unusual beyond two of a normal sample's standard errors.
func (r *reading) moments() string {
	skewError := math.Sqrt(6 / float64(r.N))
	tails := "is close to a normal distribution's 3, so the standard deviation is a fair guide to VaR"
	if excess := r.Kurtosis - 3; excess > 4*skewError {
		tails = "is above a normal distribution's 3: the tails are heavy, so the standard deviation alone understates the rare losses"
	} else if excess < -4*skewError {
		tails = "is below a normal distribution's 3: the tails are light, so the standard deviation alone overstates the rare losses"
	} else if r.JarqueBera.P == nil {
		tails = "rests on too few values to say how heavy the tail is that VaR measures"
	}
	lean := ""
	if r.Skewness < -2*skewError {
		lean = " The skewness is negative: the largest moves tend to be losses, which a symmetric distribution misses."
	} else if r.Skewness > 2*skewError {
		lean = " The skewness is positive: the largest moves tend to be gains, so the opposite position has the longer tail."
	}
	return fmt.Sprintf("A kurtosis of %s %s.%s", figure(r.Kurtosis), tails, lean)
}

func (r *reading) histogram() string {
	far := 0
	for _, z := range r.scaled {
		if math.Abs(z) > farOut {
			far++
		}
	}
	text := fmt.Sprintf("Beyond %d standard deviations a normal distribution expects %.1f of these %s, and there %s.",
		farOut, 2*distuv.UnitNormal.CDF(-farOut)*float64(r.N), r.noun(), are(far))
	switch {
	case r.Student == nil:
		return text + " The more there are, the more a normal VaR hides."
	case r.Student.Nu >= nearlyNormal:
		return text + " The best t distribution is nearly normal, so the two give much the same VaR."
	}
	_, normal := dist.NormalTail(r.sample.Alpha)
	_, student := dist.StudentTail(r.Student.Nu, r.sample.Alpha)
	return text + fmt.Sprintf(" The best t distribution has %.1f degrees of freedom, and puts the mean loss beyond the %s VaR at %s, where the normal says %s.",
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
		return fmt.Sprintf("These %d %s are too few to reach the %s VaR.", r.N, r.noun(), r.confidence())
	}
	observed, _ := empirical.Tail(r.sample.Values, alpha)
	normal := r.sample.Centre + r.SD*distuv.UnitNormal.Quantile(alpha)
	if observed >= 0 || normal >= 0 {
		return fmt.Sprintf("Losses are so rare here that the %s VaR may not be a loss at all.", r.confidence())
	}
	finding := "the two agree at this level"
	if observed < (1+alike)*normal {
		finding = "the normal distribution understates it"
	} else if observed > (1-alike)*normal {
		finding = "the normal distribution overstates it at this level"
	}
	return fmt.Sprintf("The %s VaR is a loss of %s by the %s themselves and %s by the normal distribution: %s.",
		r.confidence(), r.amount(-observed), r.noun(), r.amount(-normal), finding)
}

func (r *reading) outsideBand(correlations []float64) string {
	outside := 0
	for _, rho := range correlations {
		if math.Abs(rho) > r.Autocorrelations.Band {
			outside++
		}
	}
	return fmt.Sprintf("The band of chance is exceeded at %d of %d lags, where about one in 20 is usual.", outside, len(correlations))
}

func (r *reading) memory() string {
	correlations := r.Autocorrelations.Values
	if r.LjungBox.P == nil {
		return fmt.Sprintf("These %d %s are too few to show whether moves carry on, which VaR over several %ss depends on.", r.N, r.noun(), r.sample.Step)
	}
	return fmt.Sprintf("%s Taken at face value, the correlations make the spread over %d %ss %.2f times what the √%[2]d rule for VaR assumes.",
		r.outsideBand(correlations), testLags, r.sample.Step, sumSpread(correlations, testLags))
}

func (r *reading) memoryOfSize() string {
	correlations := r.Autocorrelations.Squares
	if r.LjungBoxSquares.P == nil {
		return "The squares are too few, or too much alike, to show whether VaR should move with recent returns."
	}
	sum := 0.0
	for _, rho := range correlations[:testLags] {
		sum += rho
	}
	finding := r.either("Large moves don't clearly follow large moves, so VaR has little reason to rise after one.",
		"Large residuals don't clearly follow large ones, so the model's VaR rises and falls about as it should.")
	if r.LjungBoxSquares.Rejects && sum > 0 {
		finding = r.either("Large moves follow large moves, so VaR should rise after one.",
			"Large residuals follow large ones, so the model's VaR should rise more after one.")
	} else if r.LjungBoxSquares.Rejects {
		finding = "Large and small moves take turns, a pattern that the usual VaR models don't expect."
	}
	return r.outsideBand(correlations) + " " + finding
}

func (r *reading) predictable() string {
	text := fmt.Sprintf("Past %s say something about the next one's direction, so scaling VaR by √h to a longer horizon may be off.", r.noun())
	if r.LjungBoxSquares.Rejects {
		text += " Volatility clusters here, though, which makes this test reject too readily."
	}
	return text
}

func (r *reading) worstValue() string {
	lowest, step := r.Worst[0], r.sample.Step
	if lowest.Value >= 0 || lowest.SDs >= 0 {
		return fmt.Sprintf("No %s here was a loss out of the ordinary, so this window can't show VaR a bad one.", step)
	}
	often := fmt.Sprintf("less than once in a billion %ss", step)
	switch wait := 1 / lowest.Chance; {
	case wait < 1e6:
		often = "once in " + prose.Counted(int(math.Round(wait)), step)
	case wait < 1e9:
		often = fmt.Sprintf("once in %.0f million %ss", wait/1e6, step)
	}
	size := r.either("lost "+r.amount(-lowest.Value), "lost "+figure(-lowest.Value)+" times the model's volatility")
	return fmt.Sprintf("The worst %s %s, which a normal distribution expects %s. VaR says only where such %[1]ss begin; ES counts how deep they go.", step, size, often)
}
