package load

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// scope is what a name in a module expression can mean.
type scope struct {
	*environment
	dialect    term.Dialect
	parameters map[string]*unit
}

// bind adds parameters to the scope, and returns each one's copy of its theory: nil after an error.
func (s *scope) bind(l *loader, parameters []syntax.Parameter) (copies []*unit) {
	s.parameters = map[string]*unit{}
	for _, p := range parameters {
		var own *unit
		if theory := l.evaluate(p.Theory, s); theory != nil {
			own = parameterCopy(parameter{p.Name.Text, theory, p.Braced})
			s.parameters[p.Name.Text] = own
		}
		copies = append(copies, own)
	}
	return copies
}

// isFormal reports whether a view has to account for one of the theory's declarations.
func (theory *unit) isFormal(o *origin) bool {
	return o.parameter == "" && (o.inTheory || o.owner == theory.name && !o.library)
}

func (p parameter) sortName(formal string) string {
	if p.braced {
		return p.name + "$" + formal
	}
	return formal + "." + p.name
}

// parameterCopy returns the theory with its sorts named after the parameter.
func parameterCopy(p parameter) *unit {
	m := mapping{from: p.theory, sorts: map[string]string{}}
	for _, d := range p.theory.sorts {
		if p.theory.isFormal(&d.origin) {
			m.sorts[d.name] = p.sortName(d.name)
		}
	}
	m.adjust = func(o *origin, name string) bool {
		if p.theory.isFormal(o) {
			o.parameter = p.name
			o.formal = name
		}
		return true
	}
	u := m.apply()
	u.name = p.name
	u.parameters = []parameter{p}
	u.variables = nil
	return u
}

// evaluate returns nil after an error, which it reports.
func (l *loader) evaluate(e *syntax.Expr, s *scope) *unit {
	switch {
	case e.Sum != nil:
		return l.sum(e, s)
	case e.Base == nil:
		return l.lookUp(e.Name, s)
	}
	base := l.evaluate(e.Base, s)
	switch {
	case base == nil || !l.spend(base.size(), e.Span):
		return nil
	case e.Arguments != nil:
		return l.instantiate(base, e, s)
	}
	return l.rename(base, e.Renaming)
}

func (l *loader) sum(e *syntax.Expr, s *scope) *unit {
	sum := &unit{dialect: s.dialect, span: e.Span}
	whole := true
	var names []string
	var summands []*unit
	for _, summand := range e.Sum {
		u := l.evaluate(summand, s)
		whole = whole && u != nil
		if u != nil {
			summands = append(summands, u)
		}
	}
	for _, u := range walkOrder(summands, s.dialect) {
		sum.addLayers(u.allLayers())
	}
	for _, u := range summands {
		l.merge(sum, u, e.Span)
		names = append(names, u.name)
		sum.principal = cmp.Or(sum.principal, u.principal)
	}
	sum.name = strings.Join(names, " + ")
	if !whole {
		return nil
	}
	return sum
}

func (l *loader) rename(base *unit, renaming []syntax.Mapping) *unit {
	m := mapping{from: base, sorts: map[string]string{}, ops: map[*term.Symbol]opTarget{}}
	for _, r := range renaming {
		if r.Sort {
			if from := base.sortNamed(r.From[0].Text); from != "" {
				m.sorts[from] = r.To[0].Text
			} else {
				l.report(diag.Warningf(r.From[0].Span, "%s has no sort %s to rename", base.name, r.From[0].Quoted()))
			}
			continue
		}
		symbols := base.operators(r)
		to := syntax.OperatorName(r.To)
		if len(symbols) == 0 {
			l.report(diag.Warningf(syntax.SpanOf(r.From), "%s has no such operator to rename", base.name))
		}
		for _, sym := range symbols {
			if places := strings.Count(to, "_"); places > 0 && places != sym.Arity || to == "" || to == "_" {
				l.report(diag.Errorf(syntax.SpanOf(r.To), "the new name needs an underscore for each of the %d arguments, or none", sym.Arity))
				return nil
			}
			m.ops[sym] = opTarget{name: to, notation: &r.Attributes}
		}
	}
	u := m.apply()
	u.parameters = base.parameters
	u.renamesBasics = u.renamesBasics ||
		slices.ContainsFunc(base.ops, func(d *opDecl) bool { return d.basic && m.ref(&d.opRef) != &d.opRef })
	return u
}

// operators lists those with a mapping's name and, if it gives them, its kinds.
func (u *unit) operators(m syntax.Mapping) []*term.Symbol {
	s := u.sig()
	related := func(t syntax.Token, sort *term.Sort) bool {
		return s.written(t.Text) != nil && s.written(t.Text).Kind == sort.Kind
	}
	return slices.DeleteFunc(s.named(syntax.OperatorName(m.From)), func(sym *term.Symbol) bool {
		return m.Rank != nil && (!related(m.Rank.Range, sym.Kind()) || !slices.EqualFunc(m.Rank.Domain, sym.Decls[0].Domain, related))
	})
}

func (l *loader) instantiate(base *unit, e *syntax.Expr, s *scope) *unit {
	views := l.arguments(base.name, base.parameters, e, s)
	if views == nil {
		return nil
	}
	u, _ := l.bindViews(base, views, e.Span)
	return u
}

// arguments returns the view for each parameter that gets one, or nil after an error.
func (l *loader) arguments(owner string, parameters []parameter, e *syntax.Expr, s *scope) map[string]*view {
	if len(e.Arguments) > len(parameters) || len(e.Arguments) < len(parameters) && s.dialect == term.Maude {
		l.report(diag.Errorf(e.Span, "the number of arguments is %d, and `%s` takes %d", len(e.Arguments), owner, len(parameters)))
		return nil
	}
	views := map[string]*view{}
	for i, a := range e.Arguments {
		if name, _, _ := strings.Cut(a.Parameter.Text, "."); name != "" {
			i = slices.IndexFunc(parameters, func(p parameter) bool { return p.name == name })
			if i < 0 {
				l.report(diag.Errorf(a.Parameter.Span, "`%s` has no parameter %s", owner, a.Parameter.Quoted()))
				return nil
			}
		}
		views[parameters[i].name] = l.argument(parameters[i], a, s)
		if views[parameters[i].name] == nil {
			return nil
		}
	}
	return views
}

// bindViews puts each view's target in the place of its parameter.
func (l *loader) bindViews(base *unit, views map[string]*view, at diag.Span) (*unit, *mapping) {
	m := &mapping{from: base, sorts: map[string]string{}, arguments: map[string]string{}, ops: map[*term.Symbol]opTarget{}}
	m.adjust = func(o *origin, _ string) bool { return views[o.parameter] == nil }
	for _, d := range base.sorts {
		if v := views[d.parameter]; v != nil {
			m.sorts[d.name] = cmp.Or(v.sorts[d.formal], d.formal)
		}
	}
	for _, d := range base.ops {
		if v := views[d.parameter]; v != nil {
			m.ops[base.sig().symbol(&d.opRef)] = v.ops[d.formal]
		}
	}
	delete(m.ops, nil)
	u := &unit{span: base.span, dialect: base.dialect, theory: base.theory}
	var names []string
	for _, p := range base.parameters {
		if v := views[p.name]; v != nil {
			m.arguments[p.name], names = v.name, append(names, v.name)
			l.merge(u, v.target, at)
		} else if u.parameter(p.name) == nil {
			u.parameters = append(u.parameters, p)
		}
	}
	mapped := m.apply()
	u.include(mapped)
	u.own = mapped.own
	u.serial = base.serial
	u.principal = mapped.principal
	u.variables = mapped.variables
	u.name = base.name + "{" + strings.Join(names, ",") + "}"
	if base.dialect != term.Maude {
		u.name = base.name + "(" + strings.Join(names, ",") + ")"
	}
	return u, m
}
