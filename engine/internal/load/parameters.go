package load

// A parameter `X :: TRIV` brings into its module a copy of the theory, in which each formal sort and
// operator has a role that names the parameter, and each formal sort has a new name: `X$Elt` or `Elt.X`.
// An instance drops the declarations with that role, takes in the view's target, and maps every use of a
// formal sort or operator to what the view gives for it.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

type parameter struct {
	name   string
	theory *unit
	braced bool        // as in Maude
	inner  []parameter // those of its theory
}

func (u *unit) parameter(name string) *parameter { return parameterNamed(u.parameters, name) }

func parameterNamed(parameters []parameter, name string) *parameter {
	at := slices.IndexFunc(parameters, func(p parameter) bool { return p.name == name })
	if at < 0 {
		return nil
	}
	return &parameters[at]
}

func (p parameter) sortName(formal string) string {
	if p.braced {
		return p.name + "$" + formal
	}
	return formal + "." + p.name
}

// bind adds parameters to the scope, and returns each one's copy of its theory: nil after an error.
func (s *scope) bind(l *loader, parameters []syntax.Parameter) (copies []*unit) {
	for _, p := range parameters {
		var own *unit
		theory, inner := l.evaluateTheory(p.Theory, s)
		if theory != nil {
			own = parameterCopy(parameter{p.Name.Text, theory, p.Braced, inner})
			s.parameters[p.Name.Text] = own
		}
		copies = append(copies, own)
	}
	return copies
}

// evaluateTheory makes the theory's own parameters a part of it, so that a view accounts for their sorts
// and operators too, and returns them. Those of the enclosing module stay parameters.
func (l *loader) evaluateTheory(e *syntax.Expr, s *scope) (theory *unit, inner []parameter) {
	theory = l.evaluate(e, s)
	if theory == nil {
		return nil, nil
	}
	var outer []parameter
	for _, p := range theory.parameters {
		isEnclosing := s.parameters[p.name] != nil && (e.Base != nil || e.Sum != nil || s.parameters[e.Name.Text] != nil)
		if p.braced || isEnclosing {
			outer = append(outer, p)
		} else {
			inner = append(inner, p)
		}
	}
	if inner == nil {
		return theory, nil
	}
	theory = absorb(theory, inner)
	theory.parameters = outer
	return theory, inner
}

// absorb turns the declarations of some parameters into formal ones of the theory itself.
func absorb(theory *unit, inner []parameter) *unit {
	m := newMapping(theory)
	for _, d := range theory.sorts {
		if parameterNamed(inner, d.role.parameter) != nil {
			m.sorts[d.name] = theory.shownName(d)
		}
	}
	m.adjust = func(o *origin, _ string) bool {
		if parameterNamed(inner, o.role.parameter) != nil {
			o.innerRole = o.role
			o.role = role{}
			o.inTheory = true
		}
		return true
	}
	return m.apply()
}

// isFormal reports whether a view has to account for one of the theory's declarations.
func (u *unit) isFormal(o *origin) bool {
	return o.role.parameter == "" && (o.inTheory || o.owner == u.name && !o.library)
}

// parameterCopy returns the theory with its sorts named after the parameter.
func parameterCopy(p parameter) *unit {
	m := newMapping(p.theory)
	for _, d := range p.theory.sorts {
		if !p.theory.isFormal(&d.origin) {
			continue
		}
		shown := p.theory.shownName(d)
		m.sorts[d.name] = p.sortName(shown)
		if !p.braced {
			m.stems[d.name] = shown
		}
	}
	m.adjust = func(o *origin, name string) bool {
		if p.theory.isFormal(o) {
			o.role = role{p.name, name}
		}
		return true
	}
	u := m.apply()
	u.name = p.name
	u.parameters = []parameter{p}
	u.variables = nil
	return u
}

func (l *loader) instantiate(base *unit, e *syntax.Expr, s *scope) *unit {
	// A default view goes by principal sorts, which OBJ3 chooses in its own way.
	l.evidence.needsOBJ3 = l.evidence.needsOBJ3 || !s.library
	views := l.arguments(base.name, base.parameters, e, s)
	if views == nil {
		return nil
	}
	for _, earlier := range l.instances[base] {
		if maps.EqualFunc(earlier.views, views, sameView) {
			return earlier.unit
		}
	}
	u, _ := l.bindViews(base, views, e.Span)
	l.instances[base] = append(l.instances[base], instance{views, u})
	return u
}

// instance is a module with views for its parameters. It is kept, since many modules import `LIST{Nat}`.
type instance struct {
	views map[string]*view
	unit  *unit
}

// sameView reports whether two views are one declared view, or the same default view.
func sameView(a, b *view) bool {
	sameTarget := func(one, other opTarget) bool { return one.name == other.name && one.body == nil && other.body == nil }
	if a == b {
		return true
	}
	return a.name == b.name && a.target == b.target && maps.Equal(a.sorts, b.sorts) && maps.EqualFunc(a.ops, b.ops, sameTarget)
}

// arguments returns the view for each parameter that gets one, or nil after an error. The parameter X of
// the theory of a parameter Y is called `X.Y`.
func (l *loader) arguments(owner string, parameters []parameter, e *syntax.Expr, s *scope) map[string]*view {
	byPosition := e.Arguments[0].Parameter.Text == ""
	tooMany := byPosition && len(e.Arguments) > len(parameters)
	tooFew := s.dialect == term.Maude && len(e.Arguments) < len(parameters)
	if tooMany || tooFew {
		l.report(diag.Errorf(e.Span, "the number of arguments is %d, and `%s` takes %d", len(e.Arguments), owner, len(parameters)))
		return nil
	}
	views := map[string]*view{}
	for i, a := range e.Arguments {
		p, name := parameterFor(a, i, parameters)
		if p == nil {
			l.report(diag.Errorf(cmp.Or(a.Parameter.Span, a.Expr.Span), "`%s` has no parameter %s", owner, a.Parameter.Quoted()))
			return nil
		}
		views[name] = l.argument(*p, a, s)
		if views[name] == nil {
			return nil
		}
	}
	return views
}

// parameterFor returns the parameter that an argument is for, or nil, and its full name.
func parameterFor(a syntax.Argument, position int, parameters []parameter) (*parameter, string) {
	if a.Parameter.Text == "" && position < len(parameters) {
		return &parameters[position], parameters[position].name
	}
	name, qualifier, _ := strings.Cut(a.Parameter.Text, ".")
	if outer := parameterNamed(parameters, qualifier); outer != nil && parameterNamed(outer.inner, name) != nil {
		return parameterNamed(outer.inner, name), a.Parameter.Text
	}
	return parameterNamed(parameters, name), name
}

// viewFor returns the view that accounts for a declaration, or nil, and the declaration's name in it.
func viewFor(o *origin, views map[string]*view) (*view, string) {
	if inner := views[o.innerRole.parameter+"."+o.role.parameter]; inner != nil {
		return inner, o.innerRole.formal
	}
	return views[o.role.parameter], o.role.formal
}

// bindViews puts each view's target in the place of its parameter.
func (l *loader) bindViews(base *unit, views map[string]*view, at diag.Span) (*unit, *mapping) {
	m := bindingOf(base, views)
	u := &unit{span: base.span, dialect: base.dialect, theory: base.theory, serial: base.serial}
	var names []string
	for _, p := range base.parameters {
		for _, inner := range p.inner {
			if v := views[inner.name+"."+p.name]; v != nil {
				l.merge(u, v.target, at)
			}
		}
		v := views[p.name]
		if v != nil {
			m.arguments[p.name] = v.name
			names = append(names, v.name)
			l.merge(u, v.target, at)
		}
		if v == nil && u.parameter(p.name) == nil {
			u.parameters = append(u.parameters, p)
		}
	}
	mapped := m.apply()
	u.include(mapped)
	u.own = mapped.own
	u.principal = mapped.principal
	u.variables = mapped.variables
	u.name = base.name + "(" + strings.Join(names, ",") + ")"
	if base.dialect == term.Maude {
		u.name = base.name + "{" + strings.Join(names, ",") + "}"
	}
	return u, m
}

// bindingOf returns the mapping that takes each formal sort and operator to what its view gives.
func bindingOf(base *unit, views map[string]*view) *mapping {
	m := newMapping(base)
	m.adjust = func(o *origin, _ string) bool {
		v, _ := viewFor(o, views)
		return v == nil
	}
	for _, d := range base.sorts {
		if v, formal := viewFor(&d.origin, views); v != nil {
			m.sorts[d.name] = cmp.Or(v.sorts[formal], formal)
		}
	}
	for _, d := range base.ops {
		if v, formal := viewFor(&d.origin, views); v != nil {
			m.ops[base.sig().symbol(&d.opRef)] = v.ops[formal]
		}
	}
	delete(m.ops, nil)
	return m
}
