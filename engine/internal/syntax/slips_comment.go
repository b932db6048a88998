package syntax

// This file repairs comments that are written as in another language.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// foreignComments gives the end of each comment of other languages, or "" for the end of the line.
var foreignComments = [][2]string{{"/*", "*/"}, {"//", ""}, {"#", ""}, {"%", ""}, {"--", ""}, {"**", ""}, {";;", ""}}

func (p *parser) foreignComment(t Token) (opener, closer string) {
	for _, comment := range foreignComments {
		if strings.HasPrefix(t.Text, comment[0]) && !p.declared[t.Text] && t.Text != "#define" {
			return comment[0], comment[1]
		}
	}
	return "", ""
}

// isForeignComment reports whether a token that follows a period starts a comment of another language.
func (p *parser) isForeignComment(t Token) bool {
	opener, _ := p.foreignComment(t)
	return opener != "" && !p.periodIsOperator
}

func (p *parser) atForeignComment() bool {
	opener, _ := p.foreignComment(p.tokens[0])
	return opener != ""
}

func (p *parser) skipForeignComment() {
	first := p.tokens[0]
	opener, closer := p.foreignComment(first)
	marker := "***"
	if p.dialect == term.CafeOBJ {
		marker = "--"
	}
	opening, _ := first.Cut(len(opener))
	problem := diag.Errorf(opening.Span, "a comment starts with `%s`, and not with `%s`", marker, opener)
	end := -1
	if closer != "" {
		end = slices.IndexFunc(p.tokens, func(t Token) bool { return strings.HasSuffix(t.Text, closer) })
	}
	if end < 0 {
		p.next()
		p.restOfLine()
		p.repair(problem.Suggest("Change to "+marker, opening.Span, marker+spaceAfter(first, opener)))
		return
	}
	whole := SpanOf(p.take(end + 1))
	inside := strings.TrimSuffix(strings.TrimPrefix(p.written(whole), opener), closer)
	block := "***(" + inside + ")"
	if p.dialect == term.CafeOBJ {
		block = "#|" + inside + "|#"
	}
	p.repair(problem.Suggest("Change the comment's marks", whole, block))
}

// spaceAfter returns the space that a marker needs if the comment's first word touches it.
func spaceAfter(t Token, opener string) string {
	if t.Text == opener {
		return ""
	}
	return " "
}
