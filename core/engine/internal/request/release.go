package request

// Release names this release, in the command, on the page and in the packages.
const Release = "0.4.0"

// Revision rises whenever a request could give other forecasts than before, if
// only in their last digits, so that blocks of two revisions are never joined.
const Revision = 4
