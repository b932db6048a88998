package load

// This file evaluates module expressions: names, sums and renamings. Instances are in parameters.go.

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// evaluate returns nil after an error, which it reports.
func (l *loader) evaluate(e *syntax.Expr, s *scope) *unit {
	switch {
	case e.Sum != nil:
		return l.sum(e, s)
	case e.Base == nil:
		return l.lookUp(e.Name, s)
	}
	base := l.evaluate(e.Base, s)
	if base == nil {
		return nil
	}
	within := l.spend(base.size(), e.Span)
	switch {
	case !within:
		return nil
	case e.Alias.Text != "":
		return l.alias(base, e.Alias.Text)
	case e.Arguments != nil:
		return l.instantiate(base, e, s)
	}
	return l.rename(base, e.Renaming)
}

func (l *loader) sum(e *syntax.Expr, s *scope) *unit {
	var summands []*unit
	for _, summand := range e.Sum {
		summands = append(summands, l.evaluate(summand, s))
	}
	if slices.Contains(summands, nil) {
		return nil
	}
	sum := &unit{dialect: s.dialect, span: e.Span}
	for _, u := range walkOrder(summands, s.dialect) {
		sum.addLayers(u.allLayers())
	}
	var names []string
	for _, u := range summands {
		l.merge(sum, u, e.Span)
		names = append(names, u.name)
		sum.principal = cmp.Or(sum.principal, u.principal)
		sum.theory = sum.theory || u.theory
	}
	sum.name = strings.Join(names, " + ")
	return sum
}

func (l *loader) rename(base *unit, renaming []syntax.Mapping) *unit {
	m := newMapping(base)
	for _, r := range renaming {
		if r.Sort {
			l.renameSort(m, r)
			continue
		}
		problem := l.renameOperator(m, r)
		if problem != nil {
			l.report(problem)
			return nil
		}
	}
	return m.applyRenaming()
}

func (m *mapping) applyRenaming() *unit {
	u := m.apply()
	u.parameters = m.from.parameters
	isRenamedBasic := func(d *opDecl) bool { return d.basic && m.ref(&d.opRef) != &d.opRef }
	u.renamesBasics = u.renamesBasics || slices.ContainsFunc(m.from.ops, isRenamedBasic)
	return u
}

// renameSort takes the last of several sorts with the written stem, which is the module's own.
func (l *loader) renameSort(m *mapping, r syntax.Mapping) {
	written := r.From[0]
	from := m.from.sortNamed(written.Text)
	if namesakes := m.from.byStem[written.Text]; from == "" && namesakes != nil {
		from = namesakes[len(namesakes)-1]
	}
	if !m.from.hasSort(from) {
		l.report(diag.Warningf(written.Span, "%s has no sort %s to rename", m.from.name, written.Quoted()))
		return
	}
	m.renameSort(from, r.To[0].Text)
}

// renameSort keeps the instances of a module that still has parameters apart.
func (m *mapping) renameSort(from, to string) {
	if m.from.sortDecl(from).over != nil && len(m.from.parameters) > 0 {
		m.stems[from] = to
	} else {
		m.sorts[from] = to
	}
}

func (l *loader) renameOperator(m *mapping, r syntax.Mapping) *diag.Diagnostic {
	symbols := m.from.operators(r)
	if len(symbols) == 0 {
		l.report(diag.Warningf(syntax.SpanOf(r.From), "%s has no such operator to rename", m.from.name))
	}
	to := syntax.OperatorName(r.To)
	places := strings.Count(to, "_")
	for _, sym := range symbols {
		if places > 0 && places != sym.Arity || to == "" || to == "_" {
			return diag.Errorf(syntax.SpanOf(r.To), "the new name needs an underscore for each of the %d arguments, or none", sym.Arity)
		}
		m.ops[sym] = opTarget{name: to, notation: &r.Attributes}
	}
	return nil
}

// operators lists those with a mapping's name and, if it gives them, its kinds.
func (u *unit) operators(m syntax.Mapping) []*term.Symbol {
	s := u.sig()
	related := func(t syntax.Token, sort *term.Sort) bool {
		written := s.written(t.Text)
		return written != nil && written.Kind == sort.Kind
	}
	return slices.DeleteFunc(s.named(syntax.OperatorName(m.From)), func(sym *term.Symbol) bool {
		return m.Rank != nil && (!related(m.Rank.Range, sym.Kind()) || !slices.EqualFunc(m.Rank.Domain, sym.Decls[0].Domain, related))
	})
}
