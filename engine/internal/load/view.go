package load

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// view says what stands in its target for each sort and operator of a theory.
type view struct {
	name           string
	theory, target *unit
	parameters     []parameter
	// matchesPrincipals is set in CafeOBJ and OBJ3, where the two principal sorts need no mapping.
	matchesPrincipals bool
	sorts             map[string]string   // by the theory's name
	ops               map[string]opTarget // by the key of the theory's declaration
}

// declareView returns nil after an error.
func (l *loader) declareView(text *syntax.View, names *environment, dialect term.Dialect) *view {
	if text.Broken {
		return nil
	}
	s := &scope{environment: names, dialect: dialect}
	copies := s.bind(l, text.Parameters)
	theory := l.evaluate(text.From, s)
	target := l.evaluate(text.To, s)
	if theory == nil || target == nil || slices.Contains(copies, nil) {
		return nil
	}
	v := l.newView(theory, target, text.Mappings, s, text.Name.Span)
	if v != nil {
		v.name = text.Name.Text
		for _, own := range copies {
			v.parameters = append(v.parameters, own.parameters[0])
		}
	}
	return v
}

func (l *loader) newView(theory, target *unit, mappings []syntax.Mapping, s *scope, at diag.Span) *view {
	errorsBefore := l.errors
	v := &view{name: target.name, theory: theory, target: target, sorts: map[string]string{}, ops: map[string]opTarget{}}
	v.matchesPrincipals = s.dialect != term.Maude
	l.mapSorts(v, mappings, at)
	if l.errors == errorsBefore && !target.broken && !theory.broken {
		l.mapOperators(v, mappings, at)
	}
	if l.errors > errorsBefore {
		return nil
	}
	return v
}

func (l *loader) mapSorts(v *view, mappings []syntax.Mapping, at diag.Span) {
	for _, m := range mappings {
		if m.Sort {
			v.sorts[l.needSort(v.theory, m.From[0])] = l.needSort(v.target, m.To[0])
		}
	}
	for _, d := range v.theory.sorts {
		if _, given := v.sorts[d.name]; given || !v.theory.isFormal(&d.origin) {
			continue
		}
		v.sorts[d.name] = v.defaultSort(d.name)
		if v.sorts[d.name] == "" {
			l.report(diag.Errorf(at, "the sort `%s` of %s is not mapped, and %s has no sort of that name", d.name, v.theory.name, v.target.name))
		}
	}
}

// defaultSort is the sort of the same name, or else the principal one.
func (v *view) defaultSort(name string) string {
	if p := v.target.parameter(v.target.name); p != nil && v.target.has["sort "+p.sortName(name)] {
		return p.sortName(name)
	}
	if v.target.has["sort "+name] {
		return name
	}
	if name == v.theory.principal && v.matchesPrincipals {
		return v.target.principal
	}
	return ""
}

func (l *loader) mapOperators(v *view, mappings []syntax.Mapping, at diag.Span) {
	targets := map[*term.Symbol]opTarget{}
	errorsBefore := l.errors
	for _, m := range mappings {
		if !m.Sort {
			l.mapOperator(v, m, targets)
		}
	}
	if l.errors > errorsBefore {
		return
	}
	for _, d := range v.theory.ops {
		sym := v.theory.sig().symbol(&d.opRef)
		if sym == nil || !v.theory.isFormal(&d.origin) {
			continue
		}
		to, given := targets[sym]
		if !given {
			tokens, _ := syntax.Tokens(at.File, d.name, v.target.dialect)
			to, given = v.byName(sym, tokens)
			if !given {
				l.report(diag.Errorf(at, "the operator `%s` of %s is not mapped, and %s has none of that name on the mapped sorts", d.name, v.theory.name, v.target.name))
			}
		}
		v.ops[d.key] = to
	}
}

// byName finds the target's operator with a name and the mapped kinds. A constant may go to any term.
func (v *view) byName(sym *term.Symbol, name []syntax.Token) (opTarget, bool) {
	ref := *(&mapping{sorts: v.sorts, refs: map[*opRef]*opRef{}}).ref(v.theory.sig().refTo(sym))
	ref.name = syntax.OperatorName(name)
	if v.target.sig().symbol(&ref) != nil {
		return opTarget{name: ref.name}, true
	}
	if sort := v.target.sig().sort(ref.result); sym.Arity == 0 && sort != nil && len(name) > 0 {
		if t, problem := v.target.reader(name, nil).Term(sort.Kind); problem == nil {
			return opTarget{body: v.target.sig().freeze(t)}, true
		}
	}
	return opTarget{}, false
}

func (l *loader) mapOperator(v *view, m syntax.Mapping, targets map[*term.Symbol]opTarget) {
	symbols := v.theory.operators(m)
	if len(symbols) == 0 {
		if problem := l.mapToTerm(v, m, targets); problem != nil {
			l.report(problem)
		}
		return
	}
	mapped := false
	for _, sym := range symbols {
		if to, found := v.byName(sym, m.To); found {
			targets[sym] = to
			mapped = true
		}
	}
	if !mapped {
		l.report(diag.Errorf(syntax.SpanOf(m.To), "%s has no such operator on the mapped sorts", v.target.name))
	}
}

// mapToTerm reads a mapping such as `op X < Y to term Y > X`.
func (l *loader) mapToTerm(v *view, m syntax.Mapping, targets map[*term.Symbol]opTarget) *diag.Diagnostic {
	from := v.theory.sig()
	to := v.target.sig()
	formal := map[string]*term.Symbol{}
	for _, x := range m.Variables {
		if sort := from.written(x.Sort.Text); sort != nil {
			formal[x.Name.Text] = from.Variable(x.Name.Text, sort)
		}
	}
	call, problem := v.theory.reader(m.From, formal).Term(nil)
	if problem != nil {
		return problem
	}
	if variables := variablesOf(call); call.IsVariable() || len(variables) != call.Arity() || call.Size(call.Arity()+2) != call.Arity()+1 {
		return diag.Errorf(syntax.SpanOf(m.From), "expected an operator of %s, with a different variable for each argument", v.theory.name)
	}
	sorts := mapping{sorts: v.sorts}
	actual := func(sort *term.Sort) *term.Sort { return to.sort(sorts.sort(from.nameOf(sort))) }
	var target opTarget
	variables := map[string]*term.Symbol{}
	for _, x := range call.Args() {
		if sort := actual(x.Sort); sort != nil {
			variables[x.Sym.Name] = to.Variable(x.Sym.Name, sort)
		}
		target.variables = append(target.variables, x.Sym.Name)
	}
	body, problem := v.target.reader(m.To, variables).Term(cmp.Or(actual(call.Sort), &term.Sort{}).Kind)
	if problem != nil {
		return problem
	}
	for _, x := range variablesOf(body) {
		if variables[x.Name] == nil {
			return diag.Errorf(syntax.SpanOf(m.To), "`%s` gets no value from the left side", x.Name)
		}
	}
	target.body = to.freeze(body)
	targets[call.Sym] = target
	return nil
}

// argument returns the view that an argument gives or implies, or nil after an error.
func (l *loader) argument(p parameter, a syntax.Argument, s *scope) *view {
	root := a.Expr
	for root.Arguments != nil {
		root = root.Base
	}
	name := root.Name.Text
	if v, declared := s.view(l, name); declared && a.Mappings == nil && s.parameters[name] == nil {
		return l.namedView(p, l.instantiateView(v, a.Expr, s), a.Expr.Span)
	}
	if s.dialect == term.Maude && s.parameters[name] == nil {
		l.reportMissing("view", root.Name, s.viewNames())
		return nil
	}
	target := l.evaluate(a.Expr, s)
	if target == nil {
		return nil
	}
	return l.newView(p.theory, target, a.Mappings, s, a.Expr.Span)
}

func (l *loader) instantiateView(v *view, e *syntax.Expr, s *scope) *view {
	if e.Arguments == nil {
		return v
	}
	v = l.instantiateView(v, e.Base, s)
	if v == nil {
		return nil
	}
	views := l.arguments(v.name, v.parameters, e, s)
	if views == nil {
		return nil
	}
	target, m := l.bindViews(v.target, views, e.Span)
	var names []string
	for _, p := range v.parameters {
		if views[p.name] != nil {
			names = append(names, views[p.name].name)
		}
	}
	return v.followedBy(m, v.name+"{"+strings.Join(names, ",")+"}", target)
}

// followedBy returns the view to what a mapping makes of v's target.
func (v *view) followedBy(m *mapping, name string, target *unit) *view {
	further := &view{name: name, theory: v.theory, target: target, sorts: map[string]string{}, ops: map[string]opTarget{}}
	for formal, sort := range v.sorts {
		further.sorts[formal] = m.sort(sort)
	}
	for key, to := range v.ops {
		to.body = m.pattern(to.body)
		further.ops[key] = to
	}
	return further
}

// namedView checks a declared view against a parameter. One that leads to a theory leaves the
// parameter free, now for that theory.
func (l *loader) namedView(p parameter, v *view, at diag.Span) *view {
	switch {
	case v == nil:
		return nil
	case v.theory.name != p.theory.name:
		l.report(diag.Errorf(at, "`%s` is a view from %s, and the parameter `%s` needs one from %s", v.name, v.theory.name, p.name, p.theory.name))
		return nil
	case len(v.parameters) > 0:
		l.report(diag.Errorf(at, "the view `%s` needs arguments of its own", v.name))
		return nil
	case !v.target.theory || !p.braced:
		return v
	}
	target := parameterCopy(parameter{p.name, v.target, true})
	m := &mapping{sorts: map[string]string{}, refs: map[*opRef]*opRef{}}
	for _, d := range target.sorts {
		if d.parameter != "" {
			m.sorts[d.formal] = d.name
		}
	}
	return v.followedBy(m, v.name+"}{"+p.name, target)
}
