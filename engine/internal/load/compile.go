package load

import (
	"iter"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Module is a module that terms can be read in.
type Module struct {
	*module.Module
	// Broken says that it, or something it imports, has errors. It is not to be run.
	Broken bool

	read     func(tokens []syntax.Token) *mixfix.Reader
	searches *diag.Span
}

// ParseTerm reads a term as a user types it. The spans of its problem are in diag.TermFile.
func (m *Module) ParseTerm(text string) (*term.Term, *diag.Diagnostic) {
	whole := diag.Span{File: diag.TermFile, To: len(text)}
	if len(text) > limits.SourceBytes {
		return nil, tooLong(diag.Span{File: diag.TermFile})
	}
	tokens, problem := syntax.Tokens(diag.TermFile, text, m.Sig.Dialect)
	// A command pasted whole is read as its term.
	if n := len(tokens); n > 1 && tokens[n-1].Text == "." && m.Sig.Dialect != term.ARI {
		tokens = tokens[:n-1]
		if n > 2 && (tokens[0].Text == "red" || tokens[0].Text == "reduce") && !tokens[0].Touches(tokens[1]) {
			tokens = tokens[1:]
		}
	}
	switch {
	case problem != nil:
		return nil, problem
	case len(tokens) == 0:
		return nil, diag.Errorf(whole, "expected a term")
	}
	return m.parse(tokens)
}

func (m *Module) parse(tokens []syntax.Token) (*term.Term, *diag.Diagnostic) {
	t, problem := m.read(tokens).Term(nil)
	if problem == nil {
		for _, x := range variablesOf(t) {
			x.InPlace = !slices.Contains(m.Variables, x)
		}
	}
	return t, problem
}

// compile returns the module for a unit that a module expression gave.
func (u *unit) compile() *Module {
	if u.compiled == nil {
		rules, lost := u.thawRules()
		u.assemble(rules).Broken = u.broken || lost != nil
	}
	return u.compiled
}

// thawRules also returns a rule that the signature cannot express, if there is one.
func (u *unit) thawRules() (rules []*module.Rule, lost *ruleDecl) {
	s := u.sig()
	for _, d := range u.rules {
		if len(s.taken) > 0 && d.basic && d.uses(func(ref *opRef) bool { return s.taken[s.symbol(ref)] }) {
			continue
		}
		if r := s.thawRule(d); r != nil {
			rules = append(rules, r)
		} else {
			lost = d
		}
	}
	return rules, lost
}

func (u *unit) assemble(rules []*module.Rule) *Module {
	m := module.New(u.name, u.sig().Signature, rules)
	m.Span = u.span
	u.sig().applyCafeDefaults(m)
	variables := u.declaredVariables(slices.All(u.variables))
	listed := map[*term.Symbol]bool{}
	for _, v := range u.variables {
		if x := variables[v.name]; x != nil && !listed[x] {
			m.Variables = append(m.Variables, x)
			listed[x] = true
		}
	}
	u.compiled = &Module{Module: m, searches: u.searches, read: func(tokens []syntax.Token) *mixfix.Reader { return u.reader(tokens, variables) }}
	return u.compiled
}

// declaredVariables keeps the last of each name.
func (u *unit) declaredVariables(decls iter.Seq2[int, variableDecl]) map[string]*term.Symbol {
	variables := map[string]*term.Symbol{}
	for _, v := range decls {
		if sort := u.sig().sort(v.sort); sort != nil {
			variables[v.name] = u.sig().Variable(v.name, sort)
		}
	}
	return variables
}

func (u *unit) reader(tokens []syntax.Token, variables map[string]*term.Symbol) *mixfix.Reader {
	s := u.sig()
	if s.grammar == nil {
		s.grammar = mixfix.New(s.Signature)
	}
	return s.grammar.Read(tokens, mixfix.Scope{Variables: variables, Sort: s.written, Qualifies: u.qualifies})
}

func (u *unit) qualifies(name string) bool {
	return u.parameter(name) != nil || name == strings.TrimPrefix(u.name, "%") ||
		slices.ContainsFunc(u.ops, func(d *opDecl) bool { return d.owner == name })
}
