package load

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// builder turns one module's text into a unit.
type builder struct {
	*loader
	*unit
	text   *syntax.Module
	scope  *scope
	origin origin
	ownOps []*opDecl
	// unsure is set when an import failed. What it would have declared is unknown, so the errors
	// that follow from that are not worth reporting.
	unsure bool
	lost   []string // the tokens of operators and variables whose sorts are unknown
}

// build takes the module's declarations on top of base, which is the opened module or nil.
func (l *loader) build(text *syntax.Module, base *unit, names *environment) *unit {
	u := &unit{name: text.Name.Text, span: text.Span, dialect: text.Dialect, theory: text.Theory, broken: text.Broken}
	b := &builder{loader: l, unit: u, text: text, scope: &scope{environment: names, dialect: text.Dialect}}
	b.origin = origin{owner: u.name, library: names.library, basic: names.library && prelude.IsBasic(u.name), inTheory: text.Theory}
	l.built++
	u.serial = l.built
	u.own.library = names.library
	errorsBefore := l.errors
	if base != nil {
		u.name, u.dialect, u.principal, u.variables = "%"+base.name, base.dialect, base.principal, slices.Clone(base.variables)
		if base.name[0] == '%' {
			u.name, u.span = base.name, base.span.Until(text.Span)
		}
		for i := range u.variables {
			u.variables[i].at = -1
		}
		b.merge(u, base, text.Span)
	}
	if base == nil && !names.library {
		b.automaticImports()
	}
	b.imports()
	if b.origin.basic {
		u.basics = append(u.basics, u.name)
	}
	b.declarations()
	if b.dialect == term.CafeOBJ {
		b.declareStatementPredicates()
	}
	b.finish()
	u.broken = u.broken || l.errors > errorsBefore
	if u.compiled != nil {
		u.compiled.Broken = u.broken
	}
	return u
}

func (b *builder) automaticImports() {
	for _, name := range b.included {
		if library := b.library(b.dialect).module(b.loader, name); library != nil {
			b.merge(b.unit, library, b.text.Span)
		}
	}
}

func (b *builder) imports() {
	for _, p := range b.scope.bind(b.loader, b.text.Parameters) {
		b.take(p, b.text.Span)
	}
	for _, e := range b.text.Imports {
		imported := b.evaluate(e, b.scope)
		b.take(imported, e.Span)
		if imported == nil {
			continue
		}
		b.principal = cmp.Or(b.principal, imported.principal)
		for _, p := range imported.parameters {
			if p.braced && b.scope.parameters[p.name] == nil {
				b.report(diag.Errorf(e.Span, "`%s` needs a view for its parameter `%s`, as in `%[1]s{Nat}`", imported.name, p.name))
			}
		}
	}
}

func (b *builder) take(imported *unit, at diag.Span) {
	if imported == nil {
		b.unsure = true
		b.broken = true
		return
	}
	b.unsure = b.unsure || imported.broken
	b.merge(b.unit, imported, at)
}

// merge is include, within the limit on all the work of loading.
func (l *loader) merge(into, other *unit, at diag.Span) {
	if l.spend(other.size(), at) {
		into.include(other)
	} else {
		into.broken = true
	}
}

func (b *builder) sortOf(t syntax.Token) string {
	if name := b.sortNamed(t.Text); name != "" || b.unsure {
		return name
	}
	if b.origin.library && t.Text == prelude.Universal {
		return t.Text
	}
	return b.needSort(b.unit, t)
}

func (b *builder) declarations() {
	b.declareSorts()
	for _, pair := range b.text.Subsorts {
		if sub, super := b.sortOf(pair[0]), b.sortOf(pair[1]); sub != "" && super != "" {
			b.addSubsort(&subsortDecl{b.origin, sub, super, pair[0].Span})
		}
	}
	for _, op := range b.text.Operators {
		d := &opDecl{origin: b.origin, opRef: opRef{name: op.Name}, Attributes: op.Attributes, source: op.Source, dialect: b.text.Dialect}
		for _, t := range op.Domain {
			d.domain = append(d.domain, b.sortOf(t))
		}
		d.result = b.sortOf(op.Range)
		if d.result == "" || slices.Contains(d.domain, "") {
			b.lost = append(b.lost, syntax.NameParts(op.Name)...)
			continue
		}
		b.addOp(d)
		b.ownOps = append(b.ownOps, d)
		// A constant hides a variable of the opened module.
		b.variables = slices.DeleteFunc(b.variables, func(v variableDecl) bool { return v.name == d.name })
	}
	for _, v := range b.text.Variables {
		if sort := b.sortOf(v.Sort); sort != "" {
			b.variables = append(b.variables, variableDecl{v.Name.Text, sort, v.Name.Span.From})
		} else {
			b.lost = append(b.lost, v.Name.Text)
		}
	}
}

func (b *builder) declareSorts() {
	first := ""
	for _, t := range b.text.Sorts {
		name := cmp.Or(b.sortNamed(t.Text), t.Text)
		// In CafeOBJ's brackets `Elt` may be the parameter's sort, while elsewhere a declaration is new.
		if b.dialect == term.Maude {
			name = t.Text
		}
		if !b.has["sort "+name] && len(b.sorts) >= limits.Sorts {
			b.report(diag.Errorf(t.Span, "a module may have at most %d sorts", limits.Sorts))
			return
		}
		if !b.has["sort "+name] {
			first = cmp.Or(first, name)
		}
		b.addSort(&sortDecl{origin: b.origin, name: name, hidden: slices.Contains(b.text.Hidden, t)})
	}
	b.principal = cmp.Or(first, b.principal)
	if b.text.Principal.Text != "" {
		b.principal = b.sortOf(b.text.Principal)
	}
}
