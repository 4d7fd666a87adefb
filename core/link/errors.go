package link

import "errors"

// The errors of [Decode], each with the way out. Those of [Encode] and
// [UnpackSeries] have their own words, but match one of these under [errors.Is].
var (
	ErrDamaged error = sentence("This link is damaged. Copy the whole of it again, or ask the sender for the saved file.")
	ErrCutOff  error = sentence("Part of this link is missing: mail and chat programs often cut long links. " +
		"Copy the whole of it again, or ask the sender for the saved file.")
	ErrNewer error = sentence("This link was made by a newer version of Tailweight. " +
		"Reload the page while online to update it, then open the link again.")
	ErrTooLarge error = sentence("This analysis is too large for a link. Share it as a saved file instead.")
)

// sentence is an error that is shown to people as it is.
type sentence string

func (s sentence) Error() string { return string(s) }

// fault says what exactly is wrong, and matches the public error of its class.
type fault struct {
	sentence
	class error
}

func (f fault) Unwrap() error { return f.class }

// classOf gives the public error that err matches.
func classOf(err error) error {
	if class := errors.Unwrap(err); class != nil {
		return class
	}
	return err
}

var (
	errMalformed     = fault{"The stored series is damaged. Read it from its file again.", ErrDamaged}
	errNewerSeries   = fault{"The series was stored by a newer version of Tailweight. Reload the page while online to update it.", ErrNewer}
	errRows          = fault{"The series has more than 1,000,000 rows. Use a shorter one.", ErrTooLarge}
	errSeriesKind    = fault{"The series' kind is not one that Tailweight knows.", ErrDamaged}
	errTimes         = fault{"The series must have no dates, or one for each value, increasing and within the years 1 to 9999.", ErrDamaged}
	errValue         = fault{"The series has a value that is not a finite number.", ErrDamaged}
	errAnalysisKind  = fault{"The analysis must be a forecast, a backtest, a simulation, a problem or judged forecasts.", ErrDamaged}
	errNeedsVersion3 = fault{"A link before version 3 cannot hold a problem. Use version 3.", ErrDamaged}
	errNeedsVersion2 = fault{"A link of version 1 cannot hold log prices, losses, money or judged forecasts. Use version 2.", ErrDamaged}
	errSettings      = fault{"The settings must be a JSON object.", ErrDamaged}
	errSample        = fault{"A sample's id must consist of letters, digits, hyphens and underscores.", ErrDamaged}
)
