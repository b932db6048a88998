// Package diag describes problems in a user's text as data.
package diag

import "fmt"

// Span is a range of bytes in a decoded source text. File is empty for the main text.
type Span struct {
	File     string
	From, To int
}

// Files with these names hold text that is not part of the user's program.
const (
	TermFile    = "<term>"
	PreludeFile = "<built-in>"
)

// Until returns the span from the start of s to the end of last.
func (s Span) Until(last Span) Span {
	s.To = last.To
	return s
}

// Start returns the empty span at the start of s, where text can be inserted before it.
func (s Span) Start() Span {
	s.To = s.From
	return s
}

// End returns the empty span at the end of s.
func (s Span) End() Span {
	s.From = s.To
	return s
}

// Recovery says how the loading of a module went on after an error.
type Recovery uint8

// The recoveries.
const (
	LeftOut     Recovery = iota // the declaration or statement is not in the module
	PartLeftOut                 // it is, less the faulty part, such as an attribute
	Repaired                    // it is read as it was meant
	Kept                        // it is taken as it stands
	OneReading                  // it is ambiguous, and one reading is taken
	Dependent                   // it is left out because of another error, and is not itself reported
)

// Severity says whether a diagnostic is a mistake, or only something to know of.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Edit replaces a span with new text.
type Edit struct {
	Span   Span
	Insert string
}

// Fix is a change that mends a problem.
type Fix struct {
	Title string
	Edits []Edit
}

// Diagnostic is one problem. Code in its message stands between backticks.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string
	Fix      *Fix
	Recovery Recovery
}

func (d *Diagnostic) Error() string { return d.Message }

// Errorf makes an error at span.
func Errorf(span Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Error, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Warningf makes a warning at span.
func Warningf(span Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Warning, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Recovered notes how loading went on, and returns d.
func (d *Diagnostic) Recovered(how Recovery) *Diagnostic {
	d.Recovery = how
	return d
}

// Suggest attaches a fix of one edit and returns d.
func (d *Diagnostic) Suggest(title string, span Span, insert string) *Diagnostic {
	d.Fix = &Fix{Title: title, Edits: []Edit{{Span: span, Insert: insert}}}
	return d
}

// SuggestEverywhere attaches a fix that puts one text in several places, which are in order.
func (d *Diagnostic) SuggestEverywhere(title string, places []Span, insert string) {
	d.Fix = &Fix{Title: title}
	for _, span := range places {
		d.Fix.Edits = append(d.Fix.Edits, Edit{Span: span, Insert: insert})
	}
}
