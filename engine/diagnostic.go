package engine

import (
	"strings"
	"unicode/utf16"

	"lazuli/engine/internal/diag"
)

// TermFile is the File of a range in a job's term.
const TermFile = diag.TermFile

// Range is a stretch of text. From and To count UTF-16 units, as editors do. Line and Column count
// from 1, and Column counts characters. File is empty for the main text.
type Range struct {
	File   string `json:"file,omitempty"`
	From   int    `json:"from"`
	To     int    `json:"to"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// Edit replaces a range.
type Edit struct {
	Range  Range  `json:"range"`
	Insert string `json:"insert"`
}

// Fix is a suggested change.
type Fix struct {
	Title string `json:"title"`
	Edits []Edit `json:"edits"`
}

// Diagnostic is an "error" or a "warning". Code in its message stands between backticks.
type Diagnostic struct {
	Severity string `json:"severity" ts:"Severity"`
	Range    Range  `json:"range"`
	Message  string `json:"message"`
	Fix      *Fix   `json:"fix,omitempty"`
}

// Failure is an error that can point into the source or the term.
type Failure struct {
	Message     string       `json:"message"`
	Diagnostics []Diagnostic `json:"diagnostics,omitempty"`
}

func (f *Failure) Error() string { return f.Message }

// locator turns spans of bytes into ranges. It keeps a landmark every so many bytes of each text, so
// that many ranges in a long text stay cheap.
type locator struct {
	texts     map[string]string
	landmarks map[string][]point
}

const landmarkBytes = 64

type point struct{ offset, unit, line, column int }

// advance moves to the first character at or after an offset.
func (p point) advance(text string, offset int) point {
	for i, r := range text[p.offset:] {
		if p.offset+i >= offset {
			p.offset += i
			return p
		}
		p.unit = p.unit + utf16.RuneLen(r)
		p.column = p.column + 1
		if r == '\n' || r == '\r' && !strings.HasPrefix(text[p.offset+i:], "\r\n") {
			p.line = p.line + 1
			p.column = 1
		}
	}
	p.offset = len(text)
	return p
}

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
