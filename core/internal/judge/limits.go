package judge

import (
	"cmp"
	"fmt"
	"math"

	"tailweight/core/internal/judge/mcs"
)

const (
	// maxBytes bounds a result's JSON. Making and handing it over takes about six
	// times as much memory, and a tab can count on about a gigabyte.
	maxBytes = 150e6
	// maxSteps bounds the judging, which can't be shared out or resumed, at about
	// a minute in a tab.
	maxSteps = 3e10
)

// What each part adds to the JSON, in bytes.
const (
	bytesPerDay      = 40 // a date and a return
	bytesPerForecast = 60 // VaR, ES and the cumulative loss
	bytesPerModel    = 1800
	bytesPerPair     = 70 // one way round, without the rival's name
)

// What each part costs, in steps of one resampled difference in the confidence set.
const (
	stepsPerForecast  = 300   // the losses and the tests that draw nothing
	stepsPerViolation = 70000 // those that do: 7,000 draws
	stepsPerBlock     = 40    // to draw one of the bootstrap's blocks
	stepsPerPairDay   = 20    // Diebold–Mariano
	// Beyond so many violations the tests draw no more.
	drawnViolations = 1000
)

// Load adds up what judging some series would take. The zero value is empty.
type Load struct {
	forecastBytes, pairBytes float64
	testSteps, setSteps      float64
}

// Add counts in a series of that many days with those models. It fails as soon
// as the whole could not be judged in a browser's tab.
func (l *Load) Add(names []string, days int, settings Settings) error {
	if len(names) > 1 && settings.Resamples > mcs.MaxMeans/len(names) {
		return fmt.Errorf("with %d models there is memory for only %d resamples, not %d; choose fewer resamples or models",
			len(names), mcs.MaxMeans/len(names), settings.Resamples)
	}
	models, m := float64(len(names)), float64(days)
	l.forecastBytes += m*bytesPerDay + models*(m*bytesPerForecast+bytesPerModel)
	for _, name := range names {
		l.pairBytes += (models - 1) * float64(bytesPerPair+len(name))
	}
	pairs := models * (models - 1) / 2
	l.testSteps += models*(m*stepsPerForecast+min(settings.Alpha*m, drawnViolations)*stepsPerViolation) + pairs*m*stepsPerPairDay
	if pairs > 0 {
		blocks := m / cmp.Or(float64(settings.Block), max(1, math.Floor(math.Sqrt(m))))
		l.setSteps += float64(settings.Resamples) * (2*pairs + blocks*(stepsPerBlock+models))
	}
	return l.check()
}

func (l *Load) check() error {
	tooLarge := fmt.Sprintf("the result would be over %.0f MB, more than a browser's tab can hold", maxBytes/1e6)
	const tooSlow = "judging this would keep a browser's tab busy for over a minute"
	large, slow := l.forecastBytes+l.pairBytes > maxBytes, l.testSteps+l.setSteps > maxSteps
	switch {
	case large && l.pairBytes > l.forecastBytes:
		return fmt.Errorf("%s, as every pair of models is compared on every series; choose fewer models or series", tooLarge)
	case large:
		return fmt.Errorf("%s, as it keeps every forecast; choose fewer days, models or series", tooLarge)
	case slow && l.setSteps > l.testSteps:
		return fmt.Errorf("%s, most of it in the confidence set's bootstrap; choose fewer resamples, models or series, or a longer block",
			tooSlow)
	case slow:
		return fmt.Errorf("%s; choose fewer days, models or series", tooSlow)
	}
	return nil
}
