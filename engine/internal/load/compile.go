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
	// Broken says that it, or something it imports, has errors. It may run all the same: see Runs.
	Broken bool
	// Faults are the errors that its results are computed in spite of, in the order of the text.
	Faults []*diag.Diagnostic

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
	return m.termOf(m.read(tokens))
}

func (m *Module) termOf(reader *mixfix.Reader) (*term.Term, *diag.Diagnostic) {
	t, problem := reader.Term(nil)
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

// compile returns the unit as a module that can be run.
func (u *unit) compile() *Module {
	if u.compiled != nil {
		return u.compiled
	}
	rules, lost := u.thawRules(u.rules, u.ranks())
	for _, d := range lost {
		fault := diag.Errorf(d.shape.Span, "this rule uses an operator that a view or a renaming leaves undeclared")
		u.addFaults([]*diag.Diagnostic{fault})
	}
	u.assemble(rules)
	return u.compiled
}

// thawRules returns the rules in the unit's signature, and those that it cannot express.
func (u *unit) thawRules(decls []*ruleDecl, ranks map[string]int) (rules []*module.Rule, lost []*ruleDecl) {
	s := u.sig()
	isReplaced := func(ref *opRef) bool { return s.replaced[s.symbol(ref)] }
	for _, d := range decls {
		if len(s.replaced) > 0 && d.basic && d.uses(isReplaced) {
			continue
		}
		r := s.thawRule(d)
		if r == nil {
			lost = append(lost, d)
			continue
		}
		r.Rank = ranks[d.key]
		rules = append(rules, r)
	}
	return rules, lost
}

// assemble sets u.compiled.
func (u *unit) assemble(rules []*module.Rule) {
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
	u.compiled = &Module{Module: m, unit: u, Broken: len(u.faults) > 0 || u.tooLarge}
	u.compiled.read = func(tokens []syntax.Token) *mixfix.Reader { return u.reader(tokens, variables) }
	if !u.tooLarge {
		u.compiled.Faults = u.faults
	}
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
	return s.grammar.Read(tokens, mixfix.Scope{Variables: variables, Sort: s.written, Qualifies: u.qualifies, Declares: s.declares})
}

// qualifies reports whether a name is that of the module, of a parameter or of an import with operators.
func (u *unit) qualifies(name string) bool {
	return u.parameter(name) != nil || name == strings.TrimPrefix(u.name, openedMark) ||
		slices.ContainsFunc(u.ops, func(d *opDecl) bool { return d.owner == name })
}
