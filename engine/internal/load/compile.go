package load

import (
	"iter"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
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

	unit *unit // nil for a rewrite system without modules
	read func(tokens []syntax.Token) *mixfix.Reader
}

// ParseTerm reads a term, which may end with a period. The spans of its problem are in diag.TermFile.
func (m *Module) ParseTerm(text string) (*term.Term, *diag.Diagnostic) {
	tokens, _, problem := typedTokens(text, m.Sig.Dialect)
	if problem != nil {
		return nil, problem
	}
	return m.parse(tokens)
}

func (m *Module) parse(tokens []syntax.Token) (*term.Term, *diag.Diagnostic) {
	t, problem := m.read(tokens).Term(nil)
	if problem == nil {
		m.markInPlace(variablesOf(t))
	}
	return t, problem
}

// markInPlace notes which of a command's variables have no `var`, so that they are printed with their sorts.
func (m *Module) markInPlace(variables []*term.Symbol) {
	for _, x := range variables {
		x.InPlace = !slices.Contains(m.Variables, x)
	}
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
	ranks := u.ranks()
	for _, d := range u.rules {
		if len(s.taken) > 0 && d.basic && d.uses(func(ref *opRef) bool { return s.taken[s.symbol(ref)] }) {
			continue
		}
		if r := s.thawRule(d); r != nil {
			r.Rank = ranks[d.key]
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
	u.compiled = &Module{Module: m, unit: u, read: func(tokens []syntax.Token) *mixfix.Reader { return u.reader(tokens, variables) }}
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
