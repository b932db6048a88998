package syntax

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/text"
)

// A period may also be an operator, as in `X . XS`, so what follows it decides whether it ends a
// sentence.
type ending uint8

const (
	atFirstPeriod ending = iota
	beforeKeyword
	atLineEnd // or before a keyword
)

// These cannot be taken for the rest of a term, where they start a line that is not indented further.
var sureKeywords = fields(`op ops eq ceq cq rl crl mb cmb var vars sorts subsort subsorts trans ctrans red reduce rew
	rewrite fmod close endfm endm endo endfth endth endv jbo`)

// sentence returns what stands between the keyword just read and its period, and moves past both.
func (p *parser) sentence(end ending, keywords []string) *cursor {
	keyword := p.last
	depth := 0
	for i, t := range p.tokens {
		if t.Text == "." && p.endsSentence(i, end, depth, keywords) {
			body := p.part(i)
			p.take(1)
			return body
		}
		if p.startsAnother(i, keyword, end, depth, keywords) {
			return p.withoutPeriod(i, end)
		}
		depth += t.Nesting()
	}
	return p.withoutPeriod(len(p.tokens), end)
}

func (p *parser) endsSentence(i int, end ending, depth int, keywords []string) bool {
	if i+1 == len(p.tokens) || end == atFirstPeriod && depth == 0 {
		return true
	}
	next := p.tokens[i+1]
	isKeyword := slices.Contains(keywords, next.Plain())
	isCall := p.peekAt(i+2) == "(" && next.Touches(p.tokens[i+2])
	switch {
	case depth > 0:
		return next.first && isKeyword && !isCall && next.Nesting() == 0
	case isKeyword:
		return next.first || !isCall
	case end == atLineEnd:
		return next.first || next.Text == ")"
	}
	return next.first && !isCall && len(next.Text) > 2 && text.Nearest(next.Text, sureKeywords) != ""
}

func (p *parser) startsAnother(i int, keyword Token, end ending, depth int, keywords []string) bool {
	t := p.tokens[i]
	switch {
	case !t.first || i == 0 || depth > 0:
		return false
	case t.Text == "}" && depth == 0:
		return true
	case p.peekAt(i+1) == "(" && t.Touches(p.tokens[i+1]):
		return false
	case end == atFirstPeriod || strings.HasSuffix(p.tokens[i-1].Text, "."):
		return slices.Contains(keywords, t.Text)
	}
	return slices.Contains(sureKeywords, t.Text) && (t.column <= keyword.column || strings.HasPrefix(t.Text, "end"))
}

// withoutPeriod reports a sentence of n tokens that lacks its period, and returns it all the same.
func (p *parser) withoutPeriod(n int, end ending) *cursor {
	body := p.part(n)
	last := p.last
	if _, closed := text.Unquote(last.Text); last.Text[0] == '"' && !closed {
		return body // the string has swallowed the period, and the term's parser says so
	}
	if n == 0 || len(last.Text) < 2 || !strings.HasSuffix(last.Text, ".") {
		after := diag.Span{File: last.Span.File, From: last.Span.To, To: last.Span.To}
		p.report(diag.Errorf(last.Span, "expected ` .` after %s", last.Quoted()).Suggest("Add the period", after, " ."))
		return body
	}
	word, period := last.Cut(len(last.Text) - 1)
	body.tokens[n-1] = word
	problem := diag.Errorf(last.Span, "expected a space before the period").Suggest("Insert a space", period.Span, " .")
	if end == atLineEnd {
		problem.Severity = diag.Warning
	}
	p.report(problem)
	p.last = period
	return body
}
