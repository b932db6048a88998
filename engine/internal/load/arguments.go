package load

// This file finds the view that an argument of an instance gives or implies.

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// argument returns nil after an error.
func (l *loader) argument(p parameter, a syntax.Argument, s *scope) *view {
	root := a.Expr
	for root.Arguments != nil {
		root = root.Base
	}
	name := root.Name.Text
	isParameter := s.parameters[name] != nil
	named, isView := s.view(l, name)
	// In OBJ3 a sort hides a built-in view of its name, such as Nat.
	isBuiltInView := named != nil && named.dependencies.imports == nil
	switch {
	case a.Member != nil:
		return l.viewToMember(p, a, s)
	case s.dialect == term.OBJ && l.namesSort(a.Expr, s) && (!isView || isBuiltInView):
		return l.viewToSort(p, a, s)
	case isView && a.Mappings == nil && !isParameter:
		return l.namedView(p, l.instantiateView(named, a.Expr, s), a.Expr.Span)
	case s.dialect == term.Maude && !isParameter:
		l.reportMissingView(root.Name, s)
		return nil
	}
	target := l.evaluate(a.Expr, s)
	if target == nil {
		return nil
	}
	return l.newView(p.theory, target, a.Mappings, s, a.Expr.Span)
}

// instantiateView gives a parameterised view its arguments. It takes and returns nil after an error.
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
	for formal, to := range v.ops {
		further.ops[formal] = m.opTarget(to)
	}
	return further
}

// opTarget returns what the mapping makes of the operator or the term that a view gives.
func (m *mapping) opTarget(to opTarget) opTarget {
	if to.ref == nil {
		to.body = m.term(to.body)
		return to
	}
	next := m.target(to.ref)
	if next.body != nil {
		return next
	}
	return opTarget{name: cmp.Or(next.name, to.name), ref: m.ref(to.ref)}
}

// namedView checks a declared view against a parameter. One that leads to a theory leaves the
// parameter free, now for that theory.
func (l *loader) namedView(p parameter, v *view, at diag.Span) *view {
	switch {
	case v == nil:
		return nil
	case !sameTheory(v.theory, p.theory):
		l.report(diag.Errorf(at, "`%s` is a view from %s, and the parameter `%s` needs one from %s", v.name, v.theory.name, p.name, p.theory.name))
		return nil
	case len(v.parameters) > 0:
		l.report(diag.Errorf(at, "the view `%s` needs arguments of its own", v.name))
		return nil
	case !v.target.theory || !p.braced:
		return v
	}
	target := parameterCopy(parameter{name: p.name, theory: v.target, braced: true})
	m := newMapping(v.target)
	for _, d := range target.sorts {
		if d.role.parameter != "" {
			m.sorts[d.role.formal] = d.name
		}
	}
	// The sort `List{X}` becomes `List{View}{X}`.
	return v.followedBy(m, v.name+"}{"+p.name, target)
}

// sameTheory goes by name, and takes the summands of a sum in any order.
func sameTheory(a, b *unit) bool {
	summands := func(u *unit) []string { return slices.Sorted(strings.SplitSeq(u.name, " + ")) }
	return slices.Equal(summands(a), summands(b))
}
