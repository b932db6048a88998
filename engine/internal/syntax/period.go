package syntax

// A sentence is a declaration, a statement or a command, with the period that ends it. Finding that
// period takes care, for two reasons. A period may be an operator, as in `X . XS`, so what follows it
// decides whether it ends the sentence. And people leave it out, so a line that starts with a keyword
// ends the sentence too, with an error.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// ending says which period ends a sentence.
type ending uint8

const (
	atFirstPeriod ending = iota // for a declaration that has no term in it
	beforeKeyword
	atLineEnd // or before a keyword
)

// sureKeywords cannot be taken for the rest of a term, where they start a line that is not indented
// further than the sentence.
var sureKeywords = fields(`op ops eq ceq cq rl crl mb cmb var vars sorts subsort subsorts trans ctrans red reduce rew
	rewrite frew search fmod close endfm endm endo endfth endth endv jbo`)

// mayDeclarePeriod reports whether the tokens may give an operator a period in its name, or load a file
// that does.
func mayDeclarePeriod(tokens []Token) bool {
	for i, t := range tokens {
		switch {
		case t.first && slices.Contains(loadKeywords, t.Text):
			return true
		case !strings.Contains(t.Text, "."):
		case strings.Contains(t.Text, "_"):
			return true
		case t.Text == "." && i+1 < len(tokens) && !tokens[i+1].first && isRestOfName(tokens[i+1].Text):
			return true
		}
	}
	return false
}

var loadKeywords = fields("load sload in input require")

func isRestOfName(word string) bool { return word == ":" || word == ")" || word[0] == '_' }

// sentence returns what stands between the keyword just read and its period, and moves past both.
func (p *parser) sentence(end ending, keywords []string) *cursor {
	keyword := p.last
	depth := 0
	inView := false // one of OBJ3's, written in an argument, whose mappings have periods of their own
	for i, t := range p.tokens {
		switch {
		case depth <= 0, inView && slices.Contains(viewEnds, t.Text):
			inView = false
		case t.Text == "view" && end == atFirstPeriod:
			inView = true
		}
		if t.Text == "." && !inView && p.endsSentence(i, end, depth, keywords) {
			body := p.part(i)
			p.next()
			return body
		}
		if depth <= 0 && p.followsGluedPeriod(i, end, keywords) {
			return p.withoutPeriod(i, end)
		}
		if depth <= 0 && p.startsAnother(i, keyword, end, keywords) {
			return p.withoutPeriod(i, end)
		}
		depth += t.Nesting()
	}
	return p.withoutPeriod(len(p.tokens), end)
}

// endsSentence reports whether the period at i does.
func (p *parser) endsSentence(i int, end ending, depth int, keywords []string) bool {
	if i+1 == len(p.tokens) || end == atFirstPeriod && depth == 0 {
		return true
	}
	next := p.tokens[i+1]
	if !p.periodIsOperator && next.first || p.isForeignComment(next) {
		return true
	}
	isKeyword := slices.Contains(keywords, next.Plain())
	isCall := p.isCall(i + 1)
	switch {
	case depth > 0:
		return next.first && isKeyword && !isCall && next.Nesting() == 0
	case isKeyword:
		return next.first || !isCall
	case end == atLineEnd:
		return next.first || next.Text == ")"
	}
	// The next line may start with a misspelt keyword.
	return next.first && !isCall && len(next.Text) > 2 && text.Nearest(next.Text, sureKeywords) != ""
}

// followsGluedPeriod reports whether the token at i is a keyword after a word that ends in a period, as
// in `pr NAT. op`.
func (p *parser) followsGluedPeriod(i int, end ending, keywords []string) bool {
	if i == 0 {
		return false
	}
	before := p.tokens[i-1].Text
	if len(before) < 2 || !strings.HasSuffix(before, ".") || p.declared[before] || before == "s.t." || p.isCall(i) {
		return false
	}
	word := p.tokens[i].Text
	isEnd := word == "}" && p.dialect == term.CafeOBJ
	return isEnd || end == atFirstPeriod && slices.Contains(keywords, word) || slices.Contains(sureKeywords, word)
}

// startsAnother reports whether the token at i starts a new sentence, though no period came before it.
func (p *parser) startsAnother(i int, keyword Token, end ending, keywords []string) bool {
	t := p.tokens[i]
	switch {
	case !t.first || i == 0:
		return false
	case t.Text == "}":
		return p.dialect == term.CafeOBJ
	case p.isCall(i) || p.declared[t.Text] && p.continuesTerm(i, keyword):
		return false
	case end == atFirstPeriod || strings.HasSuffix(p.tokens[i-1].Text, "."):
		return slices.Contains(keywords, t.Text)
	}
	return slices.Contains(sureKeywords, t.Text) && (t.column <= keyword.column || strings.HasPrefix(t.Text, "end"))
}

// continuesTerm reports whether the word at i, which starts a line and is both a keyword and an operator,
// is the operator.
func (p *parser) continuesTerm(i int, keyword Token) bool {
	needsMore := slices.Contains([]string{"=", "=>", "if", `/\`}, p.tokens[i-1].Text)
	return needsMore || p.peekAt(i+1) == "." || p.tokens[i].column > keyword.column
}

// withoutPeriod reports a sentence of n tokens that lacks its period, and returns it all the same.
func (p *parser) withoutPeriod(n int, end ending) *cursor {
	body := p.part(n)
	last := p.last
	_, isString := text.Unquote(last.Text)
	switch {
	case last.Text[0] == '"' && !isString:
		// The string has swallowed the period, and the term's parser says so.
	case n > 0 && strings.HasSuffix(last.Text, ";") && !p.endsName[last.Text]:
		semicolon := body.dropLastByte()
		problem := diag.Errorf(semicolon.Span, "expected a period, and found `;`")
		p.repair(problem.Suggest("Change to a period", semicolon.Span, periodAfter(body, semicolon)))
	case n > 0 && strings.HasSuffix(last.Text, ".") && last.Text != ".":
		period := body.dropPeriods()
		problem := diag.Errorf(last.Span, "expected a space before the period").Suggest("Insert a space", period.Span, " .")
		if end == atLineEnd {
			problem.Severity = diag.Warning
		}
		p.repair(problem)
		p.last = period
	default:
		p.repair(diag.Errorf(last.Span, "expected ` .` after %s", last.Quoted()).Suggest("Add the period", last.Span.End(), " ."))
	}
	return body
}

// dropLastByte takes the last byte off the tokens, and returns it as a token.
func (c *cursor) dropLastByte() Token {
	last := len(c.tokens) - 1
	word, sign := c.tokens[last].Cut(len(c.tokens[last].Text) - 1)
	if word.Text == "" {
		c.replace(last)
	} else {
		c.replace(last, word)
	}
	return sign
}

// dropPeriods takes all the periods off the end of the last token, and returns them as one token.
func (c *cursor) dropPeriods() Token {
	periods := c.dropLastByte()
	for !c.done() && strings.HasSuffix(c.tokens[len(c.tokens)-1].Text, ".") && c.tokens[len(c.tokens)-1].Touches(periods) {
		periods = Join([]Token{c.dropLastByte(), periods})
	}
	return periods
}

// periodAfter returns a period to put in the place of a sign, with the space that it needs.
func periodAfter(body *cursor, sign Token) string {
	if !body.done() && body.tokens[len(body.tokens)-1].Touches(sign) {
		return " ."
	}
	return "."
}

// detachPeriod makes two tokens of `NAT.` at the end of a line.
func (p *parser) detachPeriod() {
	t := p.tokens[0]
	endsLine := len(p.tokens) == 1 || p.tokens[1].first
	if endsLine && len(t.Text) > 1 && strings.HasSuffix(t.Text, ".") {
		// The period is optional here. Dropping it in place spares a copy of the rest of the text.
		p.tokens[0], _ = t.Cut(len(t.Text) - 1)
	}
}
