package load

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// builder turns one module's text into a unit. It takes the imports, then the sorts, the operators and
// the variables, and last the statements, so that the order of the text does not matter.
type builder struct {
	*loader
	*unit
	text   *syntax.Module
	scope  *scope
	origin origin
	ownOps []*opDecl
	isOpen bool // the text is added to an opened module
	// undeclared holds the variables that have been reported as undeclared.
	undeclared map[string]bool
	// allRules gives the imported rules and the module's own, as terms of its signature. It builds them
	// at its first call, which most of the modules in an editor never get.
	allRules func() []*module.Rule
}

// build takes the module's declarations on top of base, which is the opened module or nil.
func (l *loader) build(text *syntax.Module, base *unit, names *environment) *unit {
	l.built++
	u := &unit{name: text.Name.Text, span: text.Span, dialect: l.dialectOf(text.Dialect), theory: text.Theory, serial: l.built}
	u.own.library = names.library
	u.partial = text.Partial
	u.lose(text.Lost...)
	b := &builder{loader: l, unit: u, text: text, scope: newScope(names, u.dialect), undeclared: map[string]bool{}}
	b.scope.enclosing = b
	b.origin = origin{owner: u.name, library: names.library, basic: names.library && prelude.IsBasic(u.name), inTheory: text.Theory}
	faultsBefore := len(l.faults)
	if base != nil {
		b.startFrom(base)
	}
	b.imports()
	if b.origin.basic {
		u.basics = append(u.basics, u.name)
	}
	b.declarations()
	b.check()
	u.addFaults(slices.Concat(text.Faults, l.faults[faultsBefore:]))
	if base == nil {
		u.dependencies = dependencies{text: text, imports: b.scope.found, checkedAt: l.redefinitions}
	}
	// A built-in module is compiled only if a command names it.
	if !names.library {
		u.finish(b.allRules)
	}
	return u
}

// startFrom makes the unit a copy of an opened module, whose variables stay in sight.
func (b *builder) startFrom(base *unit) {
	b.isOpen = true
	b.name = openedMark + base.name
	if strings.HasPrefix(base.name, openedMark) {
		b.name = base.name
		b.span = base.span.Until(b.text.Span)
	}
	b.dialect = base.dialect
	b.principal = base.principal
	b.takeVariablesOf(base)
	b.merge(b.unit, base, b.text.Span)
}

func (b *builder) takeVariablesOf(other *unit) {
	for _, v := range other.variables {
		b.variables = append(b.variables, variableDecl{name: v.name, sort: v.sort, at: -1})
	}
}

func (b *builder) imports() {
	if !b.isOpen && !b.origin.library {
		b.automaticImports()
	}
	theories := b.scope.bind(b.loader, b.text.Parameters)
	for i, own := range theories {
		b.take(own, b.text.Parameters[i].Theory.Span)
	}
	for _, written := range b.text.Imports {
		b.importOne(written)
	}
	if !b.isOpen && !b.origin.library && b.obj3 {
		b.importBoolAsOBJ3Does()
	}
	for _, e := range b.text.VariablesOf {
		other := b.evaluate(e, b.scope)
		if other != nil {
			b.takeVariablesOf(other)
		}
	}
}

func (b *builder) automaticImports() {
	for _, name := range b.included {
		library := b.library(b.dialect).module(b.loader, name)
		if library != nil && (name != "BOOL" || !b.obj3) {
			b.merge(b.unit, library, b.text.Span)
		}
	}
}

func (b *builder) importOne(written syntax.Import) {
	e := written.Module
	imported := b.evaluate(e, b.scope)
	if imported != nil && written.Defines.Text != "" {
		imported = b.defineSort(imported, written.Defines)
	}
	b.take(imported, e.Span)
	if imported == nil {
		return
	}
	b.principal = cmp.Or(b.principal, imported.principal)
	if written.Copied {
		b.own.rules = append(b.own.rules, imported.own.rules...)
	}
	for _, p := range imported.parameters {
		if p.braced && b.scope.parameters[p.name] == nil {
			problem := diag.Errorf(e.Span, "`%s` needs a view for its parameter `%s`, as in `%[1]s{Nat}`", imported.name, p.name)
			b.report(problem.Recovered(diag.Kept))
			b.partial = true
		}
	}
}

// take merges an import, which is nil after an error.
func (b *builder) take(imported *unit, at diag.Span) {
	if imported != nil {
		b.merge(b.unit, imported, at)
		return
	}
	b.partial = true
	isInside := func(fault *diag.Diagnostic) bool {
		return fault.Span.File == at.File && at.From <= fault.Span.From && fault.Span.To <= at.To
	}
	if !slices.ContainsFunc(b.faultLog.faults, isInside) {
		b.omit(at)
	}
}

func (b *builder) declarations() {
	b.declareSorts()
	for _, pair := range b.text.Subsorts {
		sub := b.sortOf(pair[0])
		super := b.sortOf(pair[1])
		if sub != "" && super != "" {
			b.addSubsort(&subsortDecl{b.origin, sub, super, pair[0].Span})
		}
	}
	for _, op := range b.meantOperators() {
		b.declareOperator(op)
	}
	for _, v := range b.text.Variables {
		sort := b.sortOf(v.Sort, v.Name.Text)
		if sort != "" {
			b.variables = append(b.variables, variableDecl{v.Name.Text, sort, v.Name.Span.From})
		}
	}
	for _, let := range b.text.Lets {
		b.unit.lets = b.unit.lets.with(let)
	}
	if b.dialect == term.CafeOBJ {
		b.cafeDeclarations()
	}
}

func (b *builder) declareSorts() {
	over := b.parameterSorts()
	first := ""
	for _, t := range b.text.Sorts {
		// In CafeOBJ's brackets `Elt` may be the parameter's sort, while in Maude a declaration is new.
		known := b.sortNamed(t.Text)
		if b.dialect == term.Maude && known != t.Text {
			known = ""
		}
		if known == "" && len(b.sorts) >= limits.Sorts {
			b.report(diag.Errorf(t.Span, "a module may have at most %d sorts", limits.Sorts))
			b.tooLarge = true
			b.partial = true
			return
		}
		if known == "" {
			known = b.declareSort(t, over)
			first = cmp.Or(first, known)
		}
	}
	b.choosePrincipal(first)
}

// declareSort returns the unit's name for the new sort.
func (b *builder) declareSort(t syntax.Token, over []string) string {
	d := &sortDecl{origin: b.origin, name: t.Text, hidden: slices.Contains(b.text.Hidden, t)}
	if over != nil {
		d.name = nameOver(t.Text, over)
		d.stem = t.Text
		d.over = over
	}
	b.addSort(d)
	return d.name
}

// parameterSorts lists the sorts that tell one instance of the module from another, or returns nil if
// its sorts are not to be named after them.
func (b *builder) parameterSorts() (sorts []string) {
	if b.sharesSorts || b.theory || len(b.text.Parameters) == 0 || b.text.Parameters[0].Braced {
		return nil
	}
	for _, d := range b.sorts {
		if b.scope.parameters[d.role.parameter] != nil {
			sorts = append(sorts, d.name)
		}
	}
	return sorts
}

// choosePrincipal takes the sort that the text names, or else its first own one, or else that of its
// first import.
func (b *builder) choosePrincipal(firstOwn string) {
	switch {
	case b.text.Principal.Text != "":
		b.principal = b.sortOf(b.text.Principal)
	case b.obj3:
		b.principal = b.firstSortMentioned()
	default:
		b.principal = cmp.Or(firstOwn, b.principal)
	}
}

// sortOf returns the unit's name for a sort in a declaration. A sort that nothing declares is reported
// and then declared, as Maude does, and the tokens of the name that has it are lost. It returns "" if
// even that cannot be done.
func (b *builder) sortOf(t syntax.Token, nameTokens ...string) string {
	if name := b.sortNamed(t.Text); name != "" && !b.lost[name] {
		return name
	}
	if b.origin.library && t.Text == prelude.Universal {
		return t.Text
	}
	meant := b.repairSort(t)
	if meant != "" {
		return meant
	}
	b.lose(nameTokens...)
	sort := strings.TrimSuffix(strings.TrimLeft(t.Text, "[?"), "]")
	if b.hasSort(sort) {
		return b.sortNamed(t.Text)
	}
	canDeclare := sort != "" && b.byStem[sort] == nil && len(b.sorts) < limits.Sorts
	switch {
	case !b.partial && !b.lost[sort]:
		b.report(b.undeclaredSort(t, sort, canDeclare))
	case !canDeclare:
		b.omit(t.Span)
	}
	if canDeclare {
		b.addSort(&sortDecl{origin: b.origin, name: sort})
		b.lose(sort)
	}
	return b.sortNamed(t.Text)
}

// undeclaredSort offers the import or the declaration that the module lacks.
func (b *builder) undeclaredSort(t syntax.Token, sort string, isKept bool) *diag.Diagnostic {
	problem := b.missingSort(b.unit, t)
	if !isKept {
		return problem
	}
	problem.Recovery = diag.Kept
	if problem.Fix != nil || b.text.Body.To == 0 || prelude.IsUniversal(sort) {
		return problem
	}
	library := b.libraryWithSort(sort, b.dialect)
	isCafe := b.dialect == term.CafeOBJ
	switch {
	case library != "" && isCafe:
		return problem.Suggest("Import "+library, b.text.Body, "\n  protecting("+library+")")
	case library != "":
		return problem.Suggest("Import "+library, b.text.Body, "\n  protecting "+library+" .")
	case isCafe:
		return problem.Suggest("Declare "+sort, b.text.Body, "\n  ["+sort+"]")
	}
	return problem.Suggest("Declare "+sort, b.text.Body, "\n  sort "+sort+" .")
}

func (b *builder) declareOperator(op *syntax.Operator) {
	d := &opDecl{
		origin: b.origin, opRef: opRef{name: op.Name}, Attributes: op.Attributes,
		keyword: op.Keyword, source: op.Source, dialect: b.dialectOf(b.text.Dialect), obj3: b.obj3,
	}
	tokens := syntax.NameParts(op.Name)
	for _, t := range op.Domain {
		d.domain = append(d.domain, b.sortOf(t, tokens...))
	}
	d.result = b.sortOf(op.Range, tokens...)
	if d.result == "" || slices.Contains(d.domain, "") {
		return
	}
	b.addOwnOp(d)
	// A constant hides a variable of the opened module.
	b.variables = slices.DeleteFunc(b.variables, func(v variableDecl) bool { return v.name == d.name })
}

func (b *builder) addOwnOp(d *opDecl) {
	b.addOp(d)
	b.ownOps = append(b.ownOps, d)
}
