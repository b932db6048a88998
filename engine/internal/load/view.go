package load

// A view says what stands in its target for each formal sort and operator of a theory. What it does not
// mention goes to the sort or operator of the same name. CafeOBJ and OBJ3 also take the theory's principal
// sort to the target's, and OBJ3 has more defaults for operators (obj3.go).

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

type view struct {
	name           string
	dialect        term.Dialect
	theory, target *unit
	parameters     []parameter
	sorts          map[string]string   // by the theory's name for the sort
	ops            map[string]opTarget // by the theory's declaration, as opRef.String spells it

	text         *syntax.View // of a declared view
	dependencies dependencies
}

// declareView returns nil after an error.
func (l *loader) declareView(text *syntax.View, names *environment, dialect term.Dialect) *view {
	if text.Broken {
		return nil
	}
	s := newScope(names, dialect)
	copies := s.bind(l, text.Parameters)
	theory, _ := l.evaluateTheory(text.From, s)
	target := l.evaluate(text.To, s)
	if theory == nil || target == nil || slices.Contains(copies, nil) {
		return nil
	}
	v := l.newView(theory, target, text.Mappings, s, text.Name.Span)
	if v == nil {
		return nil
	}
	v.name = text.Name.Text
	v.text = text
	if !names.library {
		v.dependencies = dependencies{imports: s.found, checkedAt: l.redefinitions}
	}
	for _, own := range copies {
		v.parameters = append(v.parameters, own.parameters[0])
	}
	return v
}

// newView returns nil after an error.
func (l *loader) newView(theory, target *unit, mappings []syntax.Mapping, s *scope, at diag.Span) *view {
	v := &view{
		name: target.name, dialect: s.dialect, theory: theory, target: target,
		sorts: map[string]string{}, ops: map[string]opTarget{},
	}
	errorsBefore := l.errors
	l.mapSorts(v, mappings, at)
	if l.errors == errorsBefore {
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
			from := l.needSort(v.theory, m.From[0])
			v.sorts[from] = l.needSort(v.target, m.To[0])
		}
	}
	for _, d := range v.theory.sorts {
		_, given := v.sorts[d.name]
		if given || !v.theory.isFormal(&d.origin) {
			continue
		}
		v.sorts[d.name] = v.defaultSort(d)
		if v.sorts[d.name] == "" {
			l.report(diag.Errorf(at, "the sort `%s` of %s is not mapped, and %s has no sort of that name", d.short(), v.theory.name, v.target.name))
		}
	}
}

// defaultSort is the sort of the same name, or else the principal one, or "".
func (v *view) defaultSort(formal *sortDecl) string {
	name := formal.short()
	if p := v.target.parameter(v.target.name); p != nil && v.target.hasSort(p.sortName(name)) {
		return p.sortName(name)
	}
	namesake := v.target.sortDecl(v.target.sortNamed(name))
	isPrincipal := v.dialect != term.Maude && formal.name == v.principalOfTheory() && v.target.principal != ""
	switch {
	case namesake != nil && (namesake.role.parameter == "" || !isPrincipal):
		return namesake.name
	case isPrincipal:
		return v.target.principal
	}
	return ""
}

// principalOfTheory is its principal sort if that is formal, and else its first formal one.
func (v *view) principalOfTheory() string {
	first := ""
	for _, d := range slices.Backward(v.theory.sorts) {
		if !v.theory.isFormal(&d.origin) {
			continue
		}
		if d.name == v.theory.principal {
			return d.name
		}
		first = d.name
	}
	return first
}

func (l *loader) mapOperators(v *view, mappings []syntax.Mapping, at diag.Span) {
	targets := map[*term.Symbol]opTarget{}
	errorsBefore := l.errors
	for _, m := range mappings {
		if m.Sort {
			continue
		}
		problem := v.mapOperator(m, targets)
		if problem != nil {
			l.report(problem)
		}
	}
	if l.errors > errorsBefore {
		return
	}
	// A constant comes last, since it may be the identity of an operator.
	withArguments := slices.DeleteFunc(slices.Clone(v.theory.ops), func(d *opDecl) bool { return len(d.domain) == 0 })
	constants := slices.DeleteFunc(slices.Clone(v.theory.ops), func(d *opDecl) bool { return len(d.domain) > 0 })
	for _, d := range slices.Concat(withArguments, constants) {
		sym := v.theory.sig().symbol(&d.opRef)
		if sym == nil || !v.theory.isFormal(&d.origin) {
			continue
		}
		to, found := targets[sym]
		if !found {
			to, found = v.defaultOperator(d, sym, targets)
			targets[sym] = to
		}
		if !found && !v.target.partial && !v.target.lost[d.name] {
			l.report(diag.Errorf(at, "the operator `%s` of %s is not mapped, and %s has none of that name on the mapped sorts", d.name, v.theory.name, v.target.name))
		}
		v.ops[d.String()] = to
	}
}

func (v *view) defaultOperator(d *opDecl, sym *term.Symbol, targets map[*term.Symbol]opTarget) (opTarget, bool) {
	if v.dialect == term.OBJ {
		if to, found := v.defaultInOBJ3(d, sym, targets); found {
			return to, true
		}
	}
	tokens, _ := syntax.Tokens(d.source.Name.File, d.name, v.target.dialect)
	return v.byName(sym, tokens)
}

// mappedRef returns a formal operator's name with the sorts that the view gives.
func (v *view) mappedRef(ref *opRef) opRef {
	m := newMapping(v.theory)
	m.sorts = v.sorts
	return *m.ref(ref)
}

// byName finds the target's operator with a name and the mapped kinds. A constant may go to any term.
func (v *view) byName(sym *term.Symbol, name []syntax.Token) (opTarget, bool) {
	ref := v.mappedRef(v.theory.sig().refTo(sym))
	ref.name = syntax.OperatorName(name)
	if v.target.sig().symbol(&ref) != nil {
		return opTarget{name: ref.name, ref: &ref}, true
	}
	sort := v.target.sig().sort(ref.result)
	if sym.Arity > 0 || sort == nil || len(name) == 0 {
		return opTarget{}, false
	}
	t, problem := v.target.reader(name, nil).Term(sort.Kind)
	if problem != nil {
		return opTarget{}, false
	}
	return opTarget{body: v.target.sig().encode(t)}, true
}

// mapOperator enters in targets what a mapping gives each operator that it names.
func (v *view) mapOperator(m syntax.Mapping, targets map[*term.Symbol]opTarget) *diag.Diagnostic {
	symbols := v.theory.operators(m)
	if len(symbols) == 0 {
		return v.mapToTerm(m, targets)
	}
	problem := diag.Errorf(syntax.SpanOf(m.To), "%s has no such operator on the mapped sorts", v.target.name)
	for _, sym := range symbols {
		if to, found := v.byName(sym, m.To); found {
			targets[sym] = to
			problem = nil
		}
	}
	return problem
}

// mapToTerm reads a mapping such as `op X < Y to term Y > X`.
func (v *view) mapToTerm(m syntax.Mapping, targets map[*term.Symbol]opTarget) *diag.Diagnostic {
	call, problem := v.formalCall(m)
	if problem != nil {
		return problem
	}
	var target opTarget
	variables := map[string]*term.Symbol{}
	for _, x := range call.Args() {
		if sort := v.actualSort(x.Sort); sort != nil {
			variables[x.Sym.Name] = v.target.sig().Variable(x.Sym.Name, sort)
		}
		target.variables = append(target.variables, x.Sym.Name)
	}
	var kind *term.Sort
	if sort := v.actualSort(call.Sort); sort != nil {
		kind = sort.Kind
	}
	body, problem := v.target.reader(m.To, variables).Term(kind)
	if problem != nil {
		return problem
	}
	for _, x := range variablesOf(body) {
		if variables[x.Name] == nil {
			return diag.Errorf(syntax.SpanOf(m.To), "`%s` gets no value from the left side", x.Name)
		}
	}
	target.body = v.target.sig().encode(body)
	targets[call.Sym] = target
	return nil
}

// formalCall reads the left side of such a mapping.
func (v *view) formalCall(m syntax.Mapping) (*term.Term, *diag.Diagnostic) {
	theory := v.theory.sig()
	declared := map[string]*term.Symbol{}
	for _, x := range m.Variables {
		if sort := theory.written(x.Sort.Text); sort != nil {
			declared[x.Name.Text] = theory.Variable(x.Name.Text, sort)
		}
	}
	call, problem := v.theory.reader(m.From, declared).Term(nil)
	if problem != nil {
		return nil, problem
	}
	arity := call.Arity()
	hasOnlyLeaves := call.Size(arity+2) == arity+1
	if call.IsVariable() || !hasOnlyLeaves || len(variablesOf(call)) != arity {
		return nil, diag.Errorf(syntax.SpanOf(m.From), "expected an operator of %s, with a different variable for each argument", v.theory.name)
	}
	return call, nil
}

// actualSort returns the target's sort for one of the theory's, or nil.
func (v *view) actualSort(formal *term.Sort) *term.Sort {
	m := newMapping(v.theory)
	m.sorts = v.sorts
	return v.target.sig().sort(m.sort(v.theory.sig().nameOf(formal)))
}
