package load

// This file reads the terms of commands. An ambiguous term in the program's text is read in one way, as Maude
// does, and one that a user has typed (typed.go) is refused.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Command is a command with its terms read. One that shows a part of a search has the Module, Term
// and Search of the last search before it.
type Command struct {
	Kind   syntax.CommandKind // empty for a bare term that ReadCommand was given
	Module *Module
	Term   *term.Term // where a run or a search starts, or the subject of a match
	Bound  int        // on the steps of `rew [n]` or `frew [n]`, or syntax.Unbounded
	Gas    int        // the steps that `frew [n, k]` takes at a position before it moves on
	Search *Search    // of a search or a match
	State  int        // of `show path`
	// Behavioural is set for CafeOBJ's `bred`, under which a `beq` also applies at the root.
	Behavioural    bool
	Span, TermSpan diag.Span

	putOff      func() *term.Term // reads Term, where that is nil
	ambiguities []*diag.Diagnostic
	lacksModule bool // it stands before any module
}

// Search is what a search or a match looks for.
type Search struct {
	Arrow syntax.Arrow // empty for a match
	// Goal has the pattern as its left side, and the condition. It has no right side.
	Goal             *module.Rule
	Solutions, Depth int // bounds, or syntax.Unbounded
	// Predicate is the whole term of a `red` in CafeOBJ's form, such as `a =(1,*)=>* b`. Its value is
	// whether there is a solution.
	Predicate *term.Term
}

// InFirstRelease reports whether the first release listed the command. It skipped all that needs a search.
func (c Command) InFirstRelease() bool {
	if c.lacksModule {
		return false
	}
	switch c.Kind {
	case syntax.Reduce, syntax.Normalise, syntax.ParseOnly:
		return !c.Module.hasSearchPredicate()
	case syntax.Rewrite:
		return !c.Module.searchesInConditions()
	}
	return false
}

func (m *Module) hasSearchPredicate() bool {
	return m.unit != nil && slices.ContainsFunc(m.unit.ops, func(d *opDecl) bool { return d.Builtin == syntax.SearchBuiltin })
}

// searchesInConditions reports whether a rule of the module has a condition with `=>`.
func (m *Module) searchesInConditions() bool {
	return m.unit != nil && slices.ContainsFunc(m.unit.rules, func(d *ruleDecl) bool { return d.searches })
}

// showCommand ties a `show` to the last search so far.
func (p *Program) showCommand(written *syntax.Command) (Command, *diag.Diagnostic) {
	search := p.loader.lastSearch
	if search == nil {
		return Command{}, diag.Warningf(written.Span, "`%s` needs a search before it", written.Kind)
	}
	command := *search
	command.Kind = written.Kind
	command.State = written.State
	command.Span = written.Span
	return command, nil
}

// onAmbiguity says what to do with a term that has two readings.
type onAmbiguity bool

const (
	takeOneReading  onAmbiguity = true // as Maude does with a file
	refuseAmbiguity onAmbiguity = false
)

// unreadCommand has all of a command but its terms.
func (m *Module) unreadCommand(written *syntax.Command) Command {
	command := Command{
		Kind: written.Kind, Module: m, Bound: syntax.Unbounded, Gas: 1,
		Behavioural: written.Behavioural, Span: written.Span, TermSpan: syntax.SpanOf(written.Term),
	}
	if hasOneTerm(written.Kind) {
		command.Bound = written.Bounds[0]
		command.Gas = max(written.Bounds[1], 1)
	}
	return command
}

func hasOneTerm(kind syntax.CommandKind) bool {
	return kind != syntax.Search && kind != syntax.Match && kind != syntax.ExtendedMatch
}

// putOffCommand returns a command whose one term is known to be right, and is read only if it is run.
func (m *Module) putOffCommand(written *syntax.Command, tokens []syntax.Token) Command {
	command := m.unreadCommand(written)
	command.putOff = func() *term.Term {
		t, problem := m.parse(tokens)
		if problem != nil {
			panic(misremembered)
		}
		return t
	}
	return command
}

// readCommand reads the terms of a command, which are given as tokens.
func (m *Module) readCommand(written *syntax.Command, tokens []syntax.Token, policy onAmbiguity) (Command, *diag.Diagnostic) {
	command := m.withPredicates(tokens).unreadCommand(written)
	reader := command.Module.read(tokens)
	if policy == takeOneReading {
		reader.TakeOneReading()
	}
	command, problem := command.Module.withTerms(command, written.Bounds, reader)
	if problem != nil {
		return command, cmp.Or(syntax.UnsupportedSearch(tokens), problem)
	}
	command.ambiguities = reader.Ambiguities()
	return command, nil
}

func (m *Module) withTerms(command Command, bounds [2]int, reader *mixfix.Reader) (Command, *diag.Diagnostic) {
	var query *mixfix.Query
	var problem *diag.Diagnostic
	switch command.Kind {
	case syntax.Search:
		query, problem = reader.Search()
	case syntax.Match, syntax.ExtendedMatch:
		query, problem = reader.Match()
	default:
		command.Term, problem = m.termOf(reader)
	}
	switch {
	case problem != nil:
		return command, problem
	case query != nil:
		command.Search = &Search{Solutions: bounds[0], Depth: bounds[1]}
		return m.withQuery(command, query)
	case command.Term.Sym.Builtin == syntax.SearchBuiltin && command.Kind != syntax.ParseOnly:
		return m.asSearch(command)
	}
	return command, nil
}

// lets are the abbreviations that the module itself declares.
func (m *Module) lets() abbreviations {
	if m.unit == nil {
		return nil
	}
	return m.unit.lets
}

// withQuery completes a command whose Search has its bounds.
func (m *Module) withQuery(command Command, query *mixfix.Query) (Command, *diag.Diagnostic) {
	goal := &module.Rule{LHS: query.Pattern, Conditions: query.Conditions, Span: command.Span}
	command.Term = query.Subject
	command.TermSpan = query.SubjectSpan
	command.Search.Arrow = query.Arrow
	command.Search.Goal = goal.WithSlots()
	m.markInPlace(variablesOf(query.Subject))
	m.markInPlace(command.Search.Goal.Variables)
	if hasRewriteCondition(goal) {
		return command, diag.Errorf(command.Span, "the condition of a command cannot have `=>`: only that of a rule can")
	}
	if x := unbound(goal); x != nil && command.Search.Predicate == nil {
		return command, diag.Errorf(command.Span, "`%s` in the condition gets no value from the pattern", x.Name)
	}
	return command, nil
}
