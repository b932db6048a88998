package engine

import (
	"strings"
	"unicode/utf16"

	"lazuli/engine/internal/diag"
)

// TermFile is the File of a range in a job's term.
const TermFile = diag.TermFile

// Range is a stretch of text.
type Range struct {
	// File is empty for the main text, TermFile for a job's term, and else the name of a loaded file.
	File string `json:"file,omitempty"`
	// From is where it starts, in UTF-16 units from 0, as editors count.
	From int `json:"from"`
	// To is where it ends, in the same units.
	To int `json:"to"`
	// Line is that of its start, from 1.
	Line int `json:"line"`
	// Column is that of its start, in characters from 1.
	Column int `json:"column"`
}

// Edit replaces a range.
type Edit struct {
	// Range is empty for an insertion.
	Range Range `json:"range"`
	// Insert is empty for a deletion.
	Insert string `json:"insert"`
}

// Fix is a suggested change.
type Fix struct {
	// Title is for its button, such as "Insert a space".
	Title string `json:"title"`
	// Edits are in the order of the text, and all their ranges refer to the text as it is before any of them.
	Edits []Edit `json:"edits"`
}

// Diagnostic is a problem in a text.
type Diagnostic struct {
	// Severity is "error" or "warning".
	Severity string `json:"severity" ts:"Severity"`
	// Range is where the problem is.
	Range Range `json:"range"`
	// Message has code between backticks.
	Message string `json:"message"`
	// Fix is present where one change mends the problem.
	Fix *Fix `json:"fix,omitempty"`
}

// Failure is an error that can point into the source or the term.
type Failure struct {
	// Message says what could not be done.
	Message string `json:"message"`
	// Diagnostics are the errors that are the reason.
	Diagnostics []Diagnostic `json:"diagnostics,omitempty"`
}

// Error returns the Message.
func (f *Failure) Error() string { return f.Message }

// locator turns spans of bytes into ranges. It keeps a landmark every so many bytes of each text, so
// that many ranges in a long text stay cheap.
type locator struct {
	texts     map[string]string
	landmarks map[string][]point
}

const landmarkBytes = 64

// point is one place of a text, in bytes, in UTF-16 units, and by line and column.
type point struct{ offset, unit, line, column int }

// advance moves to the first character at or after an offset.
func (p point) advance(text string, offset int) point {
	for i, r := range text[p.offset:] {
		if p.offset+i >= offset {
			p.offset += i
			return p
		}
		p.unit += utf16.RuneLen(r)
		p.column++
		isLoneReturn := r == '\r' && !strings.HasPrefix(text[p.offset+i:], "\r\n")
		if r == '\n' || isLoneReturn {
			p.line++
			p.column = 1
		}
	}
	p.offset = len(text)
	return p
}

// point finds an offset from the landmark before it, and first adds the landmarks that are missing.
func (l *locator) point(file string, offset int) point {
	text := l.texts[file]
	marks := l.landmarks[file]
	offset = min(offset, len(text))
	if marks == nil {
		marks = []point{{line: 1, column: 1}}
	}
	for len(marks) <= offset/landmarkBytes {
		marks = append(marks, marks[len(marks)-1].advance(text, len(marks)*landmarkBytes))
	}
	if l.landmarks == nil {
		l.landmarks = map[string][]point{}
	}
	l.landmarks[file] = marks
	return marks[offset/landmarkBytes].advance(text, offset)
}

func (l *locator) rangeOf(span diag.Span) Range {
	from := l.point(span.File, span.From)
	to := l.point(span.File, span.To)
	return Range{File: span.File, From: from.unit, To: to.unit, Line: from.line, Column: from.column}
}

// written returns nil for a span that is not in the user's text.
func (l *locator) written(span diag.Span) *Range {
	if span.To == 0 || span.File == diag.PreludeFile {
		return nil
	}
	r := l.rangeOf(span)
	return &r
}

func (l *locator) fix(f *diag.Fix) *Fix {
	if f == nil {
		return nil
	}
	fix := &Fix{Title: f.Title}
	for _, edit := range f.Edits {
		fix.Edits = append(fix.Edits, Edit{l.rangeOf(edit.Span), edit.Insert})
	}
	return fix
}

func (l *locator) diagnostic(d *diag.Diagnostic) Diagnostic {
	return Diagnostic{Severity: string(d.Severity), Range: l.rangeOf(d.Span), Message: d.Message, Fix: l.fix(d.Fix)}
}
