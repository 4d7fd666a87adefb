package engine

// FailedCheck is a rule that a result does not obey. Its numbers are kept, and Text says what is wrong with them.
type FailedCheck struct {
	Kind  string `json:"kind"`
	Model string `json:"model"` // empty if the check is about the position
	Text  string `json:"text"`
}
