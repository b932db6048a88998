package syntax

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// cursor reads a run of tokens. At an error it panics with a diagnostic, which attempt catches.
type cursor struct {
	*problemLog
	tokens  []Token
	last    Token // the one read last
	dialect term.Dialect
	depth   int // of module expressions
}

// problemLog is shared by all the cursors over one text.
type problemLog struct {
	problems []*diag.Diagnostic
	errors   int
}

func (log *problemLog) report(problem *diag.Diagnostic) {
	log.problems = append(log.problems, problem)
	if problem.Severity == diag.Error {
		log.errors++
	}
}

// attempt runs read, and reports the diagnostic that it panics with.
func (log *problemLog) attempt(read func()) (ok bool) {
	problem := catch(read)
	if problem != nil {
		log.report(problem)
	}
	return problem == nil
}

// catch returns the diagnostic that read panics with, or nil.
func catch(read func()) (problem *diag.Diagnostic) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *diag.Diagnostic:
			problem = caught
		default:
			panic(caught)
		}
	}()
	read()
	return nil
}

func (c *cursor) done() bool { return len(c.tokens) == 0 }

func (c *cursor) peek() string { return c.peekAt(0) }

// peekAt returns "" beyond the end.
func (c *cursor) peekAt(i int) string {
	if i >= len(c.tokens) {
		return ""
	}
	return c.tokens[i].Plain()
}

func (c *cursor) at(words ...string) bool { return slices.Contains(words, c.peek()) }

// isCall reports whether the token at i has a parenthesis right after it, as `f(` has.
func (c *cursor) isCall(i int) bool {
	return c.peekAt(i+1) == "(" && c.tokens[i].Touches(c.tokens[i+1])
}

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

// over returns a cursor like c over other tokens.
func (c *cursor) over(tokens []Token) *cursor {
	other := *c
	other.tokens = tokens
	return &other
}

// part returns a cursor over the next n tokens, and moves past them.
func (c *cursor) part(n int) *cursor {
	part := c.over(c.tokens[:n:n])
	c.take(n)
	return part
}

// replace puts tokens in the place of the one at i. It leaves the tokens of other cursors as they are.
func (c *cursor) replace(i int, tokens ...Token) {
	c.tokens = slices.Concat(c.tokens[:i], tokens, c.tokens[i+1:])
}

// accept moves past the next token if it is one of these words, and reports whether it was.
func (c *cursor) accept(words ...string) bool {
	found := c.at(words...)
	if found {
		c.next()
	}
	return found
}

func (c *cursor) expect(words ...string) {
	if c.at(words...) {
		c.next()
		return
	}
	word := words[0]
	isSign := word[0] < 'a'
	switch {
	case isSign && strings.HasSuffix(c.last.Text, word) && c.last.Text != word:
		panic(missingSpace(c.last, word))
	case isSign && strings.HasPrefix(c.peek(), word):
		panic(missingSpace(c.tokens[0], word))
	}
	panic(c.expected("`" + word + "`"))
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
	return suggestWord(problem, t, text.Nearest(t.Text, candidates))
}

// suggestWord adds to a problem the word that a token was meant for, unless that is "".
func suggestWord(problem *diag.Diagnostic, t Token, word string) *diag.Diagnostic {
	if word != "" {
		problem.Message += "; did you mean `" + word + "`?"
		problem.Suggest("Change to "+word, t.Span, word)
	}
	return problem
}

func (c *cursor) name(what string) Token {
	if c.done() || IsSpecial(rune(c.tokens[0].Text[0])) || c.at(".", ":", "<", "->") {
		panic(c.expected(what))
	}
	return c.next()
}

func (c *cursor) number(what string) int {
	n, err := strconv.Atoi(c.peek())
	if err != nil || n < 0 {
		panic(c.expected(what))
	}
	c.next()
	return n
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// group returns a cursor over what stands between the bracket that comes next and its partner.
func (c *cursor) group(open string) *cursor {
	if !c.at(open) {
		panic(c.expected("`" + open + "`"))
	}
	end := Closing(c.tokens, 0)
	if end < 0 {
		panic(diag.Errorf(c.tokens[0].Span, "this `%s` is never closed", open))
	}
	c.next()
	inside := c.part(end - 1)
	c.expect(closers[open])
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

// distanceToWord counts the tokens before the first of these words that is outside all brackets.
func (c *cursor) distanceToWord(words ...string) int {
	return c.distanceTo(func(i int) bool { return slices.Contains(words, c.peekAt(i)) })
}

// has reports whether one of these words is still to come, outside all brackets.
func (c *cursor) has(words ...string) bool { return c.distanceToWord(words...) < len(c.tokens) }

// until takes the tokens before the first of these words that is outside all brackets.
func (c *cursor) until(words ...string) []Token { return c.take(c.distanceToWord(words...)) }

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
		c.next()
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
		kind := asKind(inside.sort())
		kind.Span = start[0].Span.Until(c.last.Span)
		return kind
	}
	c.name("a sort")
	for c.at("{") && c.dialect != term.CafeOBJ && !c.startsStrayAttributes(0) {
		c.group("{")
	}
	return Join(start[:len(start)-len(c.tokens)])
}

func asKind(sort Token) Token {
	if sort.Text[0] != '[' {
		sort.Text = "[" + sort.Text + "]"
	}
	return sort
}
