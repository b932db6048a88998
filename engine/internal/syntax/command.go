package syntax

// This file reads commands. A command's terms stay tokens, since only its module's grammar can read them.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// CommandKind is what a command does with its term. It is spelt as in Maude.
type CommandKind string

// The commands.
const (
	Reduce         CommandKind = "red"
	Normalise      CommandKind = "norm"
	Rewrite        CommandKind = "rew"
	FairRewrite    CommandKind = "frew"
	ParseOnly      CommandKind = "parse"
	Search         CommandKind = "search"
	Match          CommandKind = "match"
	ExtendedMatch  CommandKind = "xmatch"
	ShowPath       CommandKind = "show path"
	ShowPathLabels CommandKind = "show path labels"
	ShowGraph      CommandKind = "show search graph"
)

// Shows reports whether the command shows a part of the search before it, and so has no term.
func (kind CommandKind) Shows() bool { return strings.HasPrefix(string(kind), "show") }

// Arrow says which of the states that a search reaches may be solutions.
type Arrow string

// The arrows of a search.
const (
	OneStep      Arrow = "=>1"
	SomeSteps    Arrow = "=>+"
	AnySteps     Arrow = "=>*"
	ToNormalForm Arrow = "=>!"
)

// Unbounded stands for a bound that a command does not give.
const Unbounded = -1

// Command evaluates, searches from or parses a term.
type Command struct {
	Kind CommandKind
	In   *Expr // nil for the current module
	// Term is all that follows the module. For a search that includes the arrow, the pattern and the
	// condition, since only the module's grammar can tell them apart.
	Term []Token
	// Bounds are the numbers in brackets, as in `search [1, 10]`, or Unbounded.
	Bounds      [2]int
	State       int  // of `show path`
	Behavioural bool // CafeOBJ's `bred`
	Span        diag.Span
}

// boundsOf says how many numbers each command may have in brackets.
var boundsOf = map[CommandKind]int{Rewrite: 1, FairRewrite: 2, Search: 2, Match: 1, ExtendedMatch: 1}

// ParseCommand reads tokens as one command, which has no period. It returns two nils if they do not
// start with a command's keyword.
func ParseCommand(tokens []Token, dialect term.Dialect) (*Command, *diag.Diagnostic) {
	p := newParser(tokens, "", dialect)
	kind := commandNamed(p.peek(), dialect)
	if kind == "" && !p.at("show") {
		return nil, refusal(tokens[0], dialect)
	}
	keyword := p.next()
	body := p.part(len(p.tokens))
	p.attempt(func() {
		if kind != "" {
			p.command(kind, keyword, body)
		} else {
			p.show(keyword, body)
		}
	})
	if len(p.problems) > 0 {
		return nil, p.problems[0]
	}
	if len(p.items) == 0 {
		return nil, diag.Errorf(keyword.Span, "Lazuli has `show path` and `show search graph`, and no other `show`")
	}
	return p.items[0].(*Command), nil
}

// commandNamed accepts Maude's commands in every dialect, so that the Term box takes them anywhere.
func commandNamed(word string, dialect term.Dialect) CommandKind {
	if dialect == term.CafeOBJ && cafeCommands[word] != "" {
		return cafeCommands[word]
	}
	return maudeCommands[word]
}

// refusal is the error for a command that Lazuli lacks, and nil for any other word.
func refusal(keyword Token, dialect term.Dialect) *diag.Diagnostic {
	feature := maudeUnsupported[keyword.Plain()]
	if dialect == term.CafeOBJ {
		feature = cafeUnsupported[keyword.Plain()]
	}
	if feature == "" {
		return nil
	}
	return unsupported(keyword, feature)
}

// command = keyword [ bounds ] [ "in" expression ":" ] tokens
func (p *parser) command(kind CommandKind, keyword Token, c *cursor) {
	command := &Command{Kind: kind, Span: keyword.Span.Until(p.last.Span)}
	command.Behavioural = strings.HasPrefix(keyword.Text, "bred")
	command.Bounds = c.bounds(boundsOf[kind])
	if c.at("in") && c.namesModule() {
		c.next()
		c.detachColon()
		command.In = c.namedExpression()
		c.expect(":")
	}
	if c.done() {
		panic(c.expected("a term"))
	}
	command.Term = c.tokens
	p.add(command)
}

// bounds = "[" [ number ] [ "," number ] "]"
//
// A term may start with a bracket too, so anything else is left unread.
func (c *cursor) bounds(most int) [2]int {
	none := [2]int{Unbounded, Unbounded}
	if most == 0 || !c.at("[") {
		return none
	}
	end := Closing(c.tokens, 0)
	if end < 2 || end+1 == len(c.tokens) {
		return none
	}
	bounds := none
	place := 0
	for _, t := range c.tokens[1:end] {
		n, err := strconv.Atoi(t.Text)
		switch {
		case t.Text == "," && place+1 < most:
			place++
		case err == nil && isDigits(t.Text) && bounds[place] == Unbounded:
			bounds[place] = n
		default:
			return none
		}
	}
	c.take(end + 1)
	return bounds
}

// namesModule reports whether the `in` that comes next starts `in M :`, and is no operator.
func (c *cursor) namesModule() bool {
	isColon := func(t Token) bool { return strings.HasSuffix(t.Text, ":") }
	return !c.isCall(0) || slices.ContainsFunc(c.tokens, isColon)
}

// detachColon makes two tokens of `NAT:`.
func (c *cursor) detachColon() {
	if len(c.peek()) < 2 || !strings.HasSuffix(c.tokens[0].Text, ":") {
		return
	}
	name, colon := c.tokens[0].Cut(len(c.tokens[0].Text) - 1)
	c.replace(0, name, colon)
}

// show = "show" ( "path" [ "labels" ] number | "search" "graph" )
//
// Every other `show` prints a part of the program's text, and is passed over.
func (p *parser) show(keyword Token, c *cursor) {
	command := &Command{Span: keyword.Span.Until(p.last.Span)}
	switch {
	case c.peek() == "search" && c.peekAt(1) == "graph", c.peek() == "sch" && c.peekAt(1) == "graph":
		command.Kind = ShowGraph
	case c.at("path"):
		c.next()
		command.Kind = ShowPath
		if c.at("labels") {
			c.next()
			command.Kind = ShowPathLabels
		}
		c.accept("states")
		command.State = c.stateNumber()
	default:
		return
	}
	p.add(command)
}

// stateNumber also reads CafeOBJ's `0-3`, which is state 3 of the outermost search.
func (c *cursor) stateNumber() int {
	if c.dialect == term.CafeOBJ && strings.HasPrefix(c.peek(), "0-") {
		_, number := c.tokens[0].Cut(len("0-"))
		c.replace(0, number)
	}
	return c.number("a state's number")
}
