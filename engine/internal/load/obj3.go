package load

// This file has what only OBJ3 does with modules: its rule for BOOL, `define`, and the views that it
// makes from a sort, from an operator or from nothing.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// importBoolAsOBJ3Does leaves BOOL out of a module whose imports have brought the truth values without
// it, so that such a module can give `and` and `not` its own meaning.
func (b *builder) importBoolAsOBJ3Does() {
	if slices.Contains(b.included, "BOOL") && !slices.Contains(b.basics, "TRUTH-VALUE") {
		b.merge(b.unit, b.library(b.dialect).module(b.loader, "BOOL"), b.text.Span)
	}
}

// firstSortMentioned is OBJ3's principal sort: that of the first sort declaration or import in the text.
func (b *builder) firstSortMentioned() string {
	text := b.text
	importIsFirst := len(text.Sorts) == 0 || len(text.Imports) > 0 && text.Imports[0].Module.Span.From < text.Sorts[0].Span.From
	isFormalSort := len(text.Sorts) > 0 && b.theory
	switch {
	case b.principal != "" && (importIsFirst && !isFormalSort || b.isOpen):
		return b.principal
	case len(text.Sorts) > 0:
		return b.sortNamed(text.Sorts[0].Text)
	case len(text.Parameters) > 0 && b.scope.parameters[text.Parameters[0].Name.Text] != nil:
		return b.scope.parameters[text.Parameters[0].Name.Text].principal
	}
	return ""
}

// defineSort gives a module's principal sort a new name. For a built-in sort the new name is a second
// one, since a literal has only one sort.
func (b *builder) defineSort(imported *unit, name syntax.Token) *unit {
	principal := imported.sortDecl(imported.principal)
	if principal == nil {
		b.report(diag.Errorf(name.Span, "%s has no sort for %s to name", imported.name, name.Quoted()))
		return nil
	}
	if principal.basic {
		b.addAlias(name.Text, principal.name)
		return imported
	}
	m := newMapping(imported)
	m.sorts[principal.name] = name.Text
	return m.applyRenaming()
}

// alias makes the value of a module expression a module with a name.
func (l *loader) alias(base *unit, name string) *unit {
	named := base.clone()
	named.name = name
	l.user.modules[name] = named
	return named
}

// namesSort reports whether an argument is a sort, as in `LIST[Term]` and `LIST[Nat.NAT]`, and no module.
func (l *loader) namesSort(e *syntax.Expr, s *scope) bool {
	name := e.Name.Text
	if name == "" || l.find(name, s) != nil {
		return false
	}
	if b := s.enclosing; b != nil && (b.sortNamed(name) != "" || b.sortToCome(name) != nil) {
		return true
	}
	return l.qualifyingModule(name, s) != nil
}

// sortToCome returns the module's own declaration of a sort, which is taken after its imports, or nil.
func (b *builder) sortToCome(name string) *syntax.Token {
	at := slices.IndexFunc(b.text.Sorts, func(t syntax.Token) bool { return t.Text == name })
	if at < 0 {
		return nil
	}
	return &b.text.Sorts[at]
}

// qualifyingModule returns the module M for a name `Sort.M`, or nil.
func (l *loader) qualifyingModule(name string, s *scope) *unit {
	dot := strings.LastIndex(name, ".")
	if dot < 1 {
		return nil
	}
	return l.find(name[dot+1:], s)
}

// viewToSort is the default view to a module as if the sort were its principal one. The module is the
// enclosing one as far as it is built, unless the sort is qualified.
func (l *loader) viewToSort(p parameter, a syntax.Argument, s *scope) *view {
	sort := a.Expr.Name
	home := l.qualifyingModule(sort.Text, s)
	if b := s.enclosing; home == nil {
		if own := b.sortToCome(sort.Text); own != nil && b.sortNamed(sort.Text) == "" {
			b.declareSort(*own, b.parameterSorts())
		}
		home = b.unit
	}
	return l.viewWithPrincipal(p, home, sort, a, s)
}

func (l *loader) viewWithPrincipal(p parameter, home *unit, sort syntax.Token, a syntax.Argument, s *scope) *view {
	name := l.needSort(home, sort)
	within := l.spend(home.size(), sort.Span)
	if name == "" || !within {
		return nil
	}
	target := home.clone()
	target.name = sort.Text
	target.principal = name
	mappings := a.Mappings
	if formal := (&view{theory: p.theory}).principalOfTheory(); formal != "" {
		mappings = append(slices.Clone(mappings), sortMapping(formal, name, sort.Span))
	}
	return l.newView(p.theory, target, mappings, s, a.Expr.Span)
}

func sortMapping(from, to string, at diag.Span) syntax.Mapping {
	return syntax.Mapping{Sort: true, From: []syntax.Token{{Text: from, Span: at}}, To: []syntax.Token{{Text: to, Span: at}}}
}

// viewToMember reads an argument such as `(sq_).FNS`. The theory's first operator with as many
// arguments goes to that one, and its sorts follow.
func (l *loader) viewToMember(p parameter, a syntax.Argument, s *scope) *view {
	target := l.evaluate(a.Expr, s)
	if target == nil {
		return nil
	}
	name := syntax.OperatorName(a.Member)
	at := syntax.SpanOf(a.Member)
	for _, formal := range p.theory.ops {
		for _, actual := range slices.Backward(target.ops) {
			if p.theory.isFormal(&formal.origin) && actual.name == name && len(actual.domain) == len(formal.domain) {
				return l.newView(p.theory, target, operatorMappings(p.theory, formal, actual, a.Member), s, at)
			}
		}
	}
	if len(a.Member) == 1 && target.sortNamed(name) != "" {
		return l.viewWithPrincipal(p, target, a.Member[0], a, s)
	}
	l.report(diag.Errorf(at, "%s has no operator `%s` that can stand for one of %s", target.name, name, p.theory.name))
	return nil
}

// operatorMappings takes one operator to another, and each formal sort of the first to the sort in the
// same place.
func operatorMappings(theory *unit, formal, actual *opDecl, name []syntax.Token) []syntax.Mapping {
	at := syntax.SpanOf(name)
	mappings := []syntax.Mapping{{From: []syntax.Token{{Text: formal.name, Span: at}}, To: name}}
	actualSorts := append([]string{actual.result}, actual.domain...)
	for i, sort := range append([]string{formal.result}, formal.domain...) {
		if d := theory.sortDecl(sort); d != nil && theory.isFormal(&d.origin) {
			mappings = append(mappings, sortMapping(sort, actualSorts[i], at))
		}
	}
	return mappings
}

// defaultInOBJ3 finds what a view gives an operator that it does not mention: an operator of that name
// on the mapped sorts, or else the identity of what its operator is mapped to, or else the only operator
// on those sorts.
func (v *view) defaultInOBJ3(d *opDecl, sym *term.Symbol, targets map[*term.Symbol]opTarget) (opTarget, bool) {
	wanted := v.mappedRef(&d.opRef)
	fitting := v.target.operatorsOnSorts(&wanted)
	if slices.ContainsFunc(fitting, func(actual *opDecl) bool { return actual.name == d.name }) {
		return opTarget{name: d.name, ref: &wanted}, true
	}
	if to, found := v.byName(sym, []syntax.Token{{Text: d.name}}); found && sym.Arity == 0 {
		return to, true
	}
	if identity := v.mappedIdentity(sym, targets); identity != nil {
		return v.byName(sym, identity)
	}
	isOtherwiseTaken := func(actual *opDecl) bool { return v.theory.has[actual.key] || d.Assoc && !actual.Assoc }
	fitting = slices.DeleteFunc(fitting, isOtherwiseTaken)
	isAnother := func(actual *opDecl) bool { return actual.name != fitting[0].name }
	if len(fitting) == 0 || slices.ContainsFunc(fitting, isAnother) {
		return opTarget{}, false
	}
	wanted.name = fitting[0].name
	return opTarget{name: wanted.name, ref: &wanted}, true
}

// operatorsOnSorts lists the declarations that take arguments of these sorts and give one of the result's.
func (u *unit) operatorsOnSorts(ref *opRef) (fitting []*opDecl) {
	wanted, known := u.sig().rank(ref)
	if !known {
		return nil
	}
	for _, d := range u.ops {
		actual, isDeclared := u.sig().rank(&d.opRef)
		takesThem := isDeclared && slices.EqualFunc(wanted.Domain, actual.Domain, (*term.Sort).Leq)
		if takesThem && actual.Range.Leq(wanted.Range) && u.sig().symbol(&d.opRef) != nil {
			fitting = append(fitting, d)
		}
	}
	return fitting
}

// mappedIdentity returns, for a constant that is the identity of a formal operator, the tokens of the
// identity of the operator that this is mapped to. It returns nil if there is none.
func (v *view) mappedIdentity(constant *term.Symbol, targets map[*term.Symbol]opTarget) []syntax.Token {
	for _, formal := range v.theory.ops {
		to := targets[v.theory.sig().symbol(&formal.opRef)]
		if constant.Arity > 0 || formal.Identity == nil || syntax.OperatorName(formal.Identity) != constant.Name || to.ref == nil {
			continue
		}
		for _, actual := range v.target.sig().decls[v.target.sig().symbol(to.ref)] {
			if actual.Identity != nil {
				return actual.Identity
			}
		}
	}
	return nil
}
