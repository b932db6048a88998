package load

// A rewrite system in the ARI or TPDB format, or of bare rules, becomes a module with one sort.

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// system is the signature of a rewrite system. Every name that is no function is a variable.
type system struct {
	format    syntax.SystemFormat
	sig       *term.Signature
	functions map[string][]*term.Symbol // by written name, one for each arity
	variables map[string]*term.Symbol
	inOrder   []*term.Symbol // the variables of the rules
	grammar   *mixfix.Grammar
}

func (l *loader) declareSystem(text *syntax.System) {
	errorsBefore := l.errors
	s := &system{
		format: text.Format, sig: term.NewSignature(term.ARI),
		functions: map[string][]*term.Symbol{}, variables: map[string]*term.Symbol{},
	}
	s.sig.AddSort("Term")
	s.sig.CloseSorts()
	for _, f := range text.Functions {
		problem := s.declare(f)
		if problem != nil {
			l.report(problem)
		}
	}
	var rules []*module.Rule
	for _, written := range text.Rules {
		r, problem := s.rule(written, text.Joins)
		if problem != nil {
			l.report(problem)
			continue
		}
		rules = append(rules, r)
	}
	m := module.New(systemName(l.reading[len(l.reading)-1]), s.sig, rules)
	m.Span = text.Span
	m.Variables = s.inOrder
	s.grammar = mixfix.New(s.sig)
	loaded := &Module{
		Name: m.Name, Span: m.Span, dialect: term.ARI, Broken: text.Broken || l.errors > errorsBefore,
		variables: func() []*term.Symbol { return m.Variables }, read: s.reader, runnable: func() *module.Module { return m },
	}
	l.program.Modules = append(l.program.Modules, loaded)
	l.program.last = loaded
	l.current = &unit{name: m.Name, dialect: term.ARI, compiled: loaded}
}

// systemName names a system after its file.
func systemName(file string) string {
	base := path.Base(file)
	stem := strings.TrimSuffix(base, path.Ext(base))
	return cmp.Or(strings.Trim(stem, "-"), "SYSTEM")
}

func (s *system) declare(f syntax.Function) *diag.Diagnostic {
	name := f.Name.Text
	if s.format == syntax.FormatARI && s.functions[name] != nil {
		return diag.Errorf(f.Name.Span, "%s is declared twice", f.Name.Quoted())
	}
	sort := s.sig.Sorts[0]
	d := term.Decl{Domain: slices.Repeat([]*term.Sort{sort}, f.Arity), Range: sort, Strat: f.Strat}
	d.Source = term.DeclSource{Span: f.Span, Name: f.Name.Span, Written: f.Strat != nil}
	if f.Strat == nil {
		d.Strat = term.Eager(f.Arity)
	}
	sym := &term.Symbol{Name: name, Arity: f.Arity, Decls: []term.Decl{d}, Assoc: f.Assoc, Comm: f.Comm}
	if f.Operator {
		makeMixfix(sym)
	}
	s.functions[name] = append(s.functions[name], s.sig.Add(sym))
	return nil
}

// makeMixfix turns `+` into `_+_`, or `-` with one argument into `-_`.
func makeMixfix(sym *term.Symbol) {
	precedence, groupsRight := syntax.OperatorSyntax(sym.Name, sym.Arity)
	sym.Mixfix = true
	sym.Prec = precedence
	sym.Syntax = []string{"_", sym.Name, "_"}
	switch {
	case sym.Arity == 1:
		sym.Syntax = sym.Syntax[1:]
		sym.Gather = []term.Gather{term.GatherEqual}
	case groupsRight:
		sym.Gather = []term.Gather{term.GatherLess, term.GatherEqual}
	default:
		sym.Gather = []term.Gather{term.GatherEqual, term.GatherLess}
	}
	sym.Name = strings.Join(sym.Syntax, "")
}

func (s *system) rule(written syntax.SystemRule, joins bool) (*module.Rule, *diag.Diagnostic) {
	sides, problem := s.sides([2]syntax.SystemTerm{written.Left, written.Right})
	if problem != nil {
		return nil, problem
	}
	r := &module.Rule{Label: written.Label, LHS: sides[0], RHS: sides[1], Span: written.Span}
	for _, condition := range written.Conditions {
		sides, problem := s.sides(condition)
		switch {
		case problem != nil:
			return nil, problem
		case joins:
			r.Conditions = append(r.Conditions, module.Condition{Kind: module.Equal, Left: sides[0], Right: sides[1]})
		default:
			r.Conditions = append(r.Conditions, orientedCondition(sides[0], sides[1]))
		}
	}
	if r.LHS.IsVariable() {
		return nil, diag.Errorf(written.Span, "the left side is only a variable")
	}
	if x := unbound(r); x != nil {
		return nil, diag.Errorf(written.Span, "`%s` gets no value from the left side", x.Name)
	}
	return r, nil
}

// orientedCondition holds if the value of from is an instance of to.
func orientedCondition(from, to *term.Term) module.Condition {
	return module.Condition{Kind: module.Match, Left: to, Right: from}
}

func (s *system) sides(written [2]syntax.SystemTerm) (sides [2]*term.Term, problem *diag.Diagnostic) {
	for i := range written {
		sides[i], problem = s.term(written[i])
		if problem != nil {
			break
		}
	}
	return sides, problem
}

func (s *system) term(written syntax.SystemTerm) (*term.Term, *diag.Diagnostic) {
	var finished []*term.Term
	for _, occurrence := range written {
		sym, problem := s.symbol(occurrence)
		if problem != nil {
			return nil, problem
		}
		first := len(finished) - occurrence.Arity
		args := slices.Clone(finished[first:])
		finished = append(finished[:first], term.Canonical(sym, args...))
	}
	return finished[0], nil
}

// symbol returns the function with an occurrence's name and arity, or else a variable.
func (s *system) symbol(o syntax.Occurrence) (*term.Symbol, *diag.Diagnostic) {
	name := o.Name.Text
	functions := s.functions[name]
	for _, sym := range functions {
		if sym.Arity == o.Arity {
			return sym, nil
		}
	}
	switch {
	case functions != nil:
		return nil, diag.Errorf(o.Name.Span, "the arity of %s is %d, and here it has %d", o.Name.Quoted(), functions[0].Arity, o.Arity)
	case o.Arity > 0 && s.format == syntax.FormatARI:
		return nil, diag.Errorf(o.Name.Span, "%s has arguments, and no `fun` declares it", o.Name.Quoted())
	case o.Arity > 0:
		return nil, diag.Errorf(o.Name.Span, "%s is a variable, and cannot have arguments", o.Name.Quoted())
	}
	if s.variables[name] == nil {
		s.variables[name] = s.sig.Variable(name, s.sig.Sorts[0])
		s.inOrder = append(s.inOrder, s.variables[name])
	}
	return s.variables[name], nil
}
