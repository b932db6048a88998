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

// Severity says whether a diagnostic stands in the way of a run.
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

// Suggest attaches a fix of one edit and returns d.
func (d *Diagnostic) Suggest(title string, span Span, insert string) *Diagnostic {
	d.Fix = &Fix{Title: title, Edits: []Edit{{Span: span, Insert: insert}}}
	return d
}
