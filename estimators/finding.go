package estimators

import "fmt"

// Severity says what a finding means for the result.
type Severity uint8

// The severities, from the least.
const (
	Note    Severity = iota // a default, a repair or something skipped
	Warning                 // the result stands but is in doubt
	Error                   // there is no result
)

// A Code names a kind of finding, as "topic.kind".
type Code string

// NoRow is the Row of a finding about the data as a whole.
const NoRow = -1

// A Finding is something an estimator has to say about its data.
// Estimators that refuse their data return a *Finding as the error.
type Finding struct {
	Code     Code
	Severity Severity
	Row      int       // index of the input row, or NoRow
	Input    string    // key of the column or setting at fault, if one is
	Values   []float64 // the numbers its wording needs
}

// Note returns a note about the data as a whole.
func (c Code) Note(values ...float64) *Finding { return &Finding{c, Note, NoRow, "", values} }

// Warning returns a warning about the data as a whole.
func (c Code) Warning(values ...float64) *Finding { return &Finding{c, Warning, NoRow, "", values} }

// Refusal returns an error about the data as a whole.
func (c Code) Refusal(values ...float64) *Finding { return &Finding{c, Error, NoRow, "", values} }

// At ties the finding to an input row, and returns it.
func (f *Finding) At(row int) *Finding {
	f.Row = row
	return f
}

// In ties the finding to a column or setting, and returns it.
func (f *Finding) In(input string) *Finding {
	f.Input = input
	return f
}

func (f *Finding) Error() string {
	if f.Row == NoRow {
		return fmt.Sprintf("%s %v", f.Code, f.Values)
	}
	return fmt.Sprintf("%s %v in row %d", f.Code, f.Values, f.Row)
}
