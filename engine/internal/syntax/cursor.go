package syntax

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// cursor reads a run of tokens. At an error it panics with a diagnostic, which parser.attempt catches.
type cursor struct {
	tokens  []Token
	last    Token // the one read last
	dialect term.Dialect
	depth   int // of module expressions
}

func (c *cursor) done() bool { return len(c.tokens) == 0 }

func (c *cursor) peek() string { return c.peekAt(0) }

func (c *cursor) peekAt(i int) string {
	if i >= len(c.tokens) {
		return ""
	}
	return c.tokens[i].Plain()
}

func (c *cursor) at(words ...string) bool { return slices.Contains(words, c.peek()) }

func (c *cursor) take(n int) []Token {
	taken := c.tokens[:n:n]
	c.tokens = c.tokens[n:]
	if n > 0 {
		c.last = taken[n-1]
	}
	return taken
}

// next takes one token.
func (c *cursor) next() Token { return c.take(1)[0] }

// part returns a cursor over the next n tokens, and moves past them.
func (c *cursor) part(n int) *cursor {
	return &cursor{last: c.last, dialect: c.dialect, depth: c.depth, tokens: c.take(n)}
}

func (c *cursor) accept(words ...string) bool {
	found := c.at(words...)
	if found {
		c.take(1)
	}
	return found
}

func (c *cursor) expect(words ...string) {
	if c.accept(words...) {
		return
	}
	problem := c.expected("`" + words[0] + "`")
	if glued, found := strings.CutSuffix(c.last.Text, words[0]); found && glued != "" {
		problem = missingSpace(c.last, len(glued), words[0])
	} else if !c.done() && strings.HasPrefix(c.tokens[0].Text, words[0]) && words[0][0] < 'a' {
		problem = missingSpace(c.tokens[0], len(words[0]), words[0])
	}
	panic(problem)
}

func (c *cursor) expectEnd(what string) {
	if !c.done() {
		panic(c.expected(what))
	}
}

func (c *cursor) expected(what string) *diag.Diagnostic {
	if c.done() {
		return diag.Errorf(c.last.Span, "expected %s after %s", what, c.last.Quoted())
	}
	return diag.Errorf(c.tokens[0].Span, "expected %s, and found %s", what, c.tokens[0].Quoted())
}

// expectedOneOf suggests the keyword that the next token is nearest to.
func (c *cursor) expectedOneOf(what string, keywords []string) *diag.Diagnostic {
	problem := c.expected(what)
	if c.done() {
		return problem
	}
	return DidYouMean(problem, c.tokens[0], keywords)
}

// DidYouMean adds to a problem the candidate that a token is a misspelling of, if there is one.
func DidYouMean(problem *diag.Diagnostic, t Token, candidates []string) *diag.Diagnostic {
	if near := text.Nearest(t.Text, candidates); near != "" {
		problem.Message += "; did you mean `" + near + "`?"
		problem.Suggest("Change to "+near, t.Span, near)
	}
	return problem
}

func missingSpace(t Token, at int, word string) *diag.Diagnostic {
	head, tail := t.Cut(at)
	return diag.Errorf(t.Span, "`%s` needs a space on each side", word).Suggest("Insert a space", t.Span, head.Text+" "+tail.Text)
}

func (c *cursor) name(what string) Token {
	if c.done() || IsSpecial(rune(c.tokens[0].Text[0])) || c.at(".", ":", "<", "->") {
		panic(c.expected(what))
	}
	return c.take(1)[0]
}

func (c *cursor) number(what string) int {
	n, err := strconv.Atoi(c.peek())
	if err != nil || n < 0 {
		panic(c.expected(what))
	}
	c.take(1)
	return n
}

// group returns a cursor over what stands between the bracket that comes next and its partner.
func (c *cursor) group(open string) *cursor {
	if !c.at(open) {
		panic(c.expected("`" + open + "`"))
	}
	end := Closing(c.tokens, 0)
	if end < 0 {
		panic(diag.Errorf(c.tokens[0].Span, "this `%s` is never closed", open))
	}
	c.take(1)
	inside := c.part(end - 1)
	c.expect(map[string]string{"(": ")", "[": "]", "{": "}"}[open])
	return inside
}

// distanceTo counts the tokens before the first that is outside all brackets and satisfies stop.
func (c *cursor) distanceTo(stop func(i int) bool) int {
	depth := 0
	for i, t := range c.tokens {
		if depth <= 0 && stop(i) {
			return i
		}
		depth += t.Nesting()
	}
	return len(c.tokens)
}

// until takes the tokens before the first of these words that is outside all brackets.
func (c *cursor) until(words ...string) []Token {
	return c.take(c.distanceTo(func(i int) bool { return slices.Contains(words, c.peekAt(i)) }))
}

func (c *cursor) restOfLine() []Token {
	n := slices.IndexFunc(c.tokens, func(t Token) bool { return t.first })
	if n < 0 {
		n = len(c.tokens)
	}
	return c.take(n)
}

// skipToLine moves on to the next line that starts with one of these words.
func (c *cursor) skipToLine(words []string) {
	for !c.done() && (!c.tokens[0].first || !c.at(words...)) {
		c.take(1)
	}
}

// sort = name { "{" … "}" } | "[" sort { "," sort } "]"
func (c *cursor) sort() Token {
	start := c.tokens
	if c.at("[") && c.dialect != term.CafeOBJ {
		inside := c.group("[")
		if inside.at("[") {
			panic(inside.expected("a sort"))
		}
		kind := inside.sort()
		kind.Text, kind.Span = "["+kind.Text+"]", start[0].Span.Until(c.last.Span)
		return kind
	}
	c.name("a sort")
	for c.at("{") && c.dialect != term.CafeOBJ {
		c.group("{")
	}
	return Join(start[:len(start)-len(c.tokens)])
}
