package load

// A unit is compiled piece by piece, as the pieces are asked for. The diagnostics need at most its signature,
// and a way to read terms. Its rules are built and indexed only when it is run. An editor loads the whole text at each key,
// and most of a module's rules are imported ones, which were checked where they were written.

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Module is a module that has been checked, and that terms can be read in.
type Module struct {
	Name string
	Span diag.Span
	// Broken says that it, or something it imports, has errors. It may run all the same: see Runs.
	Broken bool
	// Faults are the errors that its results are computed in spite of, in the order of the text.
	Faults []*diag.Diagnostic

	dialect   term.Dialect
	variables func() []*term.Symbol // those that it declares with `var`
	unit      *unit                 // nil for a rewrite system without modules
	read      func(tokens []syntax.Token) *mixfix.Reader
	runnable  func() *module.Module
}

// Runnable returns the module with its rules, and with CafeOBJ's default annotations, which depend on them.
func (m *Module) Runnable() *module.Module { return m.runnable() }

// Names returns the signature with the annotations in force, and the variables that the module declares. It
// does without the rules if it can.
func (m *Module) Names() (*term.Signature, []*term.Symbol) {
	isCafe := func(d *opDecl) bool { return d.dialect == term.CafeOBJ }
	if m.unit == nil || slices.ContainsFunc(m.unit.ops, isCafe) {
		return m.Runnable().Sig, m.variables()
	}
	return m.unit.sig().Signature, m.variables()
}

// ParseTerm reads a term, which may end with a period. The spans of its problem are in diag.TermFile.
func (m *Module) ParseTerm(text string) (*term.Term, *diag.Diagnostic) {
	tokens, _, problem := typedTokens(text, m.dialect)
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
		x.InPlace = !slices.Contains(m.variables(), x)
	}
}

// compile returns the unit as a module that can be run.
func (u *unit) compile() *Module {
	if u.compiled != nil {
		return u.compiled
	}
	for _, d := range u.undecodable(u.rules) {
		fault := diag.Errorf(d.span, "this rule uses an operator that a view or a renaming leaves undeclared")
		u.addFaults([]*diag.Diagnostic{fault})
	}
	u.finish(func() []*module.Rule { return u.decodeRules(u.rules, u.turns()) })
	return u.compiled
}

// isSuperseded reports whether a built-in rule is about an operator that the user has declared in another way.
func (s *signature) isSuperseded(d *ruleDecl) bool {
	isReplaced := func(ref *opRef) bool { return s.replaced[s.symbol(ref)] }
	return len(s.replaced) > 0 && d.basic && d.uses(isReplaced)
}

// undecodable lists the rules that the unit's signature cannot express. Only a mapping can part a rule from
// the operators that it uses.
func (u *unit) undecodable(decls []*ruleDecl) (lost []*ruleDecl) {
	s := u.sig()
	for _, d := range decls {
		if d.mapped && !s.canDecode(d) && !s.isSuperseded(d) {
			lost = append(lost, d)
		}
	}
	return lost
}

// decodeRules returns the rules in the unit's signature, less those that it cannot express.
func (u *unit) decodeRules(decls []*ruleDecl, turns map[string]int) (rules []*module.Rule) {
	s := u.sig()
	for _, d := range decls {
		if s.isSuperseded(d) {
			continue
		}
		r := s.decodeRule(d)
		if r != nil {
			r.Turn = turns[d.key]
			rules = append(rules, r)
		}
	}
	return rules
}

// finish sets u.compiled. It asks for the rules only once the module is run.
func (u *unit) finish(rules func() []*module.Rule) {
	m := &Module{Name: u.name, Span: u.span, Broken: len(u.faults) > 0 || u.tooLarge, dialect: u.dialect, unit: u}
	if !u.tooLarge {
		m.Faults = u.faults
	}
	byName := sync.OnceValue(func() map[string]*term.Symbol { return u.declaredVariables(slices.All(u.variables)) })
	m.variables = sync.OnceValue(func() []*term.Symbol { return u.inOrderOfDeclaration(byName()) })
	m.read = func(tokens []syntax.Token) *mixfix.Reader { return u.reader(tokens, byName()) }
	m.runnable = sync.OnceValue(func() *module.Module {
		runnable := module.New(m.Name, u.sig().Signature, rules())
		runnable.Span = m.Span
		runnable.Variables = m.variables()
		u.sig().applyCafeDefaults(runnable)
		return runnable
	})
	u.compiled = m
}

func (u *unit) inOrderOfDeclaration(byName map[string]*term.Symbol) (variables []*term.Symbol) {
	listed := map[*term.Symbol]bool{}
	for _, v := range u.variables {
		if x := byName[v.name]; x != nil && !listed[x] {
			variables = append(variables, x)
			listed[x] = true
		}
	}
	return variables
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
