package load

// This file reads the terms of commands. A command comes from the program's text, or from what a user types
// as a term. An ambiguous term in the text is read in one way, as Maude does, and a typed one is refused.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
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
