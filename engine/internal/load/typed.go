package load

// This file reads what a user types in the place of a term, which may also be a whole command. Such a text is no
// part of the program, and reading it leaves the program as it is.

import (
	"maps"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// ReadCommand reads what a user types as a term: a term of m, or any command, with or without its
// period. m may be nil. The spans of the command and of its problem are in diag.TermFile.
func (p *Program) ReadCommand(m *Module, text string) (Command, *diag.Diagnostic) {
	dialect := p.Dialect
	if m != nil {
		dialect = m.dialect
	}
	if long := m.readLongTerm(text); long != nil {
		span := diag.Span{File: diag.TermFile, To: len(text)}
		return Command{Module: m, Term: long, Bound: syntax.Unbounded, Gas: 1, Span: span, TermSpan: span}, nil
	}
	tokens, ended, problem := typedTokens(text, dialect)
	if problem != nil {
		return Command{}, problem
	}
	span := syntax.SpanOf(tokens)
	bare := &syntax.Command{Term: tokens, Bounds: [2]int{syntax.Unbounded, syntax.Unbounded}, Span: span}
	written, problem := syntax.ParseCommand(tokens, dialect)
	if written == nil && problem == nil {
		return p.readTyped(m, bare)
	}
	var command Command
	if problem == nil {
		command, problem = p.readTyped(m, written)
	}
	// A keyword may be an operator too, as in `red` or `search(k, t)`. Only a period and a space after the
	// keyword make the command the likelier reading.
	startsCall := len(tokens) > 1 && tokens[0].Touches(tokens[1])
	isSure := problem == nil && ended && !startsCall
	if isSure || m == nil {
		return command, problem
	}
	asTerm, termProblem := m.readCommand(bare, tokens, refuseAmbiguity)
	if termProblem == nil {
		return asTerm, nil
	}
	hasOwnSyntax := written != nil && (written.In != nil || written.Kind == syntax.Search) && !startsCall
	if problem != nil && !hasOwnSyntax && m.read(tokens).Knows(tokens[0]) {
		return asTerm, termProblem
	}
	return command, problem
}

// A typed text of this many bytes is first tried as a term in prefix form.
const longTermBytes = 64 << 10

// readLongTerm reads a long term in plain prefix form, or returns nil. It keeps no list of the tokens, which
// would take twice the memory of the term. m may be nil.
func (m *Module) readLongTerm(text string) *term.Term {
	if m == nil || len(text) < longTermBytes || len(text) > limits.SourceBytes || len(m.lets()) > 0 || strings.Contains(text, ":") {
		return nil
	}
	t := m.read(nil).PrefixTerm(syntax.TokenStream(diag.TermFile, text, m.dialect))
	if t != nil {
		m.markInPlace(variablesOf(t))
	}
	return t
}

// typedTokens splits a typed text, and takes off its period if it has one.
func typedTokens(text string, dialect term.Dialect) (tokens []syntax.Token, ended bool, problem *diag.Diagnostic) {
	if len(text) > limits.SourceBytes {
		return nil, false, tooLong(diag.Span{File: diag.TermFile})
	}
	tokens, problem = syntax.Tokens(diag.TermFile, text, dialect)
	if problem != nil {
		return nil, false, problem
	}
	if len(tokens) == 0 {
		return nil, false, diag.Errorf(diag.Span{File: diag.TermFile, To: len(text)}, "expected a term")
	}
	last := len(tokens) - 1
	if last > 0 && tokens[last].Text == "." && dialect != term.ARI {
		return tokens[:last], true, nil
	}
	return tokens, false, nil
}

// readTyped reads a command that is no part of the program, and leaves the program as it is.
func (p *Program) readTyped(m *Module, written *syntax.Command) (Command, *diag.Diagnostic) {
	if written.Kind.Shows() {
		return p.showCommand(written)
	}
	if written.In != nil {
		named, problem := p.typedModule(written.In)
		if problem != nil {
			return Command{}, problem
		}
		m = named
	}
	if m == nil {
		return Command{}, diag.Errorf(written.Span, "there is no module to work in")
	}
	return m.readCommand(written, m.lets().expand(written.Term), refuseAmbiguity)
}

// typedModule evaluates a module expression in a copy of the loader, which keeps its problems apart.
func (p *Program) typedModule(e *syntax.Expr) (*Module, *diag.Diagnostic) {
	if e.Name.Text != "" {
		if m, problem := p.Module(e.Name.Text); problem == nil {
			return m, nil
		}
	}
	apart := *p.loader
	apart.program = &Program{Dialect: p.Dialect}
	apart.faultLog = faultLog{}
	apart.instances = map[*unit][]instance{}
	apart.user = &environment{modules: maps.Clone(p.loader.user.modules), views: maps.Clone(p.loader.user.views)}
	u := apart.evaluate(e, apart.topScope())
	for _, problem := range apart.program.Diagnostics {
		if problem.Severity == diag.Error {
			return nil, problem
		}
	}
	if u == nil {
		return nil, diag.Errorf(e.Span, "this module cannot be made, because a view in it has errors")
	}
	return u.compile(), nil
}
