package load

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

// system reads ARI, which has one sort, and where every name that is not declared is a variable.
type system struct {
	sig       *term.Signature
	functions map[string]*term.Symbol
	variables map[string]*term.Symbol
	inOrder   []*term.Symbol
}

func (l *loader) declareSystem(text *syntax.System) {
	errorsBefore := l.errors
	s := &system{sig: term.NewSignature(term.ARI), functions: map[string]*term.Symbol{}, variables: map[string]*term.Symbol{}}
	s.sig.AddSort("Term")
	s.sig.CloseSorts()
	for _, f := range text.Functions {
		if problem := s.declare(f); problem != nil {
			l.report(problem)
		}
	}
	var rules []*module.Rule
	for _, written := range text.Rules {
		if r, problem := s.rule(written); problem != nil {
			l.report(problem)
		} else {
			rules = append(rules, r)
		}
	}
	file := path.Base(l.reading[len(l.reading)-1])
	m := module.New(cmp.Or(strings.Trim(strings.TrimSuffix(file, path.Ext(file)), "-"), "SYSTEM"), s.sig, rules)
	m.Span = text.Span
	m.Variables = s.inOrder
	grammar := mixfix.New(s.sig)
	scope := mixfix.Scope{Variables: s.variables, Sort: s.sig.Sort}
	loaded := &Module{Module: m, Broken: text.Broken || l.errors > errorsBefore}
	loaded.read = func(tokens []syntax.Token) *mixfix.Reader { return grammar.Read(tokens, scope) }
	l.program.Modules = append(l.program.Modules, loaded)
	l.program.last = loaded
	l.current = &unit{name: m.Name, dialect: term.ARI, compiled: loaded}
}

func (s *system) declare(f syntax.Function) *diag.Diagnostic {
	name := syntax.WithoutBars(f.Name.Text)
	sort := s.sig.Sorts[0]
	if s.functions[name] != nil {
		return diag.Errorf(f.Name.Span, "%s is declared twice", f.Name.Quoted())
	}
	d := term.Decl{Domain: slices.Repeat([]*term.Sort{sort}, f.Arity), Range: sort, Strat: f.Strat}
	d.Source = (term.DeclSource{Span: f.Span, Name: f.Name.Span, Written: f.Strat != nil})
	if f.Strat == nil {
		d.Strat = term.Eager(f.Arity)
	}
	s.functions[name] = s.sig.Add(&term.Symbol{Name: name, Arity: f.Arity, Decls: []term.Decl{d}})
	return nil
}

func (s *system) rule(written syntax.SystemRule) (r *module.Rule, problem *diag.Diagnostic) {
	r = &module.Rule{Span: written.Span}
	r.LHS, problem = s.term(written.Left)
	if problem != nil {
		return nil, problem
	}
	r.RHS, problem = s.term(written.Right)
	if problem != nil {
		return nil, problem
	}
	if r.LHS.IsVariable() {
		return nil, diag.Errorf(written.Span, "the left side is only a variable")
	}
	if x := unbound(r); x != nil {
		return nil, diag.Errorf(written.Span, "`%s` gets no value from the left side", x.Name)
	}
	return r, nil
}

// term reads an S-expression whose parentheses are balanced.
func (s *system) term(tokens []syntax.Token) (*term.Term, *diag.Diagnostic) {
	type call struct {
		head syntax.Token
		base int
	}
	var calls []call
	var results []*term.Term
	for i := 0; i < len(tokens); i++ {
		c := call{tokens[i], len(results)}
		switch {
		case c.head.Text == "(" && i+1 < len(tokens) && tokens[i+1].Nesting() == 0:
			i++
			calls = append(calls, call{tokens[i], len(results)})
			continue
		case c.head.Text == ")" && len(calls) > 0:
			c = calls[len(calls)-1]
			calls = calls[:len(calls)-1]
		case c.head.Nesting() != 0:
			return nil, diag.Errorf(c.head.Span, "expected a symbol after %s", c.head.Quoted())
		}
		sym := s.symbol(syntax.WithoutBars(c.head.Text))
		args := slices.Clone(results[c.base:])
		if sym.Class == term.Variable && len(args) > 0 {
			return nil, diag.Errorf(c.head.Span, "%s has arguments, and no `fun` declares it", c.head.Quoted())
		} else if len(args) != sym.Arity {
			return nil, diag.Errorf(c.head.Span, "the arity of %s is %d, and here it has %d", c.head.Quoted(), sym.Arity, len(args))
		}
		results = append(results[:c.base], term.New(sym, args...))
	}
	if len(calls) > 0 {
		return nil, diag.Errorf(calls[0].head.Span, "expected `)`")
	}
	return results[0], nil
}

func (s *system) symbol(name string) *term.Symbol {
	if s.functions[name] == nil && s.variables[name] == nil {
		s.variables[name] = s.sig.Variable(name, s.sig.Sorts[0])
		s.inOrder = append(s.inOrder, s.variables[name])
	}
	return cmp.Or(s.functions[name], s.variables[name])
}
