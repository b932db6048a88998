package load

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// declarePredicates gives the unit CafeOBJ's search predicates with these names, but for those whose
// arrow is an operator of the user's. It reports whether any is new.
func (u *unit) declarePredicates(names []string) bool {
	before := len(u.ops)
	for _, name := range names {
		arrow := strings.TrimSuffix(name, "suchThat_")
		if slices.ContainsFunc(u.ops, func(d *opDecl) bool { return d.name == arrow && !d.library }) {
			continue
		}
		d := &opDecl{
			origin:     origin{owner: "RWL", library: true, basic: true},
			opRef:      opRef{name: name, domain: []string{prelude.Universal, prelude.Universal}, result: "Bool"},
			Attributes: syntax.Attributes{Builtin: syntax.SearchBuiltin, Prec: 51, Strat: term.Indices(0)},
			dialect:    term.CafeOBJ,
		}
		if name != arrow {
			d.domain = append(d.domain, "Bool")
		}
		u.addOp(d)
	}
	return len(u.ops) > before
}

// declareStatementPredicates leaves out `_=>_`, which in a statement is the arrow of a transition.
func (b *builder) declareStatementPredicates() {
	for _, s := range b.text.Statements {
		names := syntax.SearchPredicates(s.Tokens)
		b.declarePredicates(slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, "_=>_") }))
	}
}

// withPredicates returns the module with the search predicates that a command's tokens use.
func (m *Module) withPredicates(tokens []syntax.Token) *Module {
	names := syntax.SearchPredicates(tokens)
	if m.dialect != term.CafeOBJ || names == nil {
		return m
	}
	extended := m.unit.clone()
	if !extended.declarePredicates(names) {
		return m
	}
	return extended.compile()
}

// asSearch turns a `red` whose whole term is a search predicate into a search.
func (m *Module) asSearch(command Command) (Command, *diag.Diagnostic) {
	call := command.Term
	predicate := syntax.PredicateNamed(call.Sym.Name)
	query := &mixfix.Query{Subject: call.Arg(0), Pattern: call.Arg(1), Arrow: predicate.Arrow, SubjectSpan: command.TermSpan}
	if call.Arity() > 2 {
		query.Conditions = []module.Condition{{Kind: module.Equal, Left: call.Arg(2), Right: call.Sym.Sig.Bool(true)}}
	}
	command.Kind = syntax.Search
	command.Search = &Search{Solutions: predicate.Solutions, Depth: predicate.Depth, Predicate: call}
	return m.withQuery(command, query)
}

// freeVariables lists the variables of a term that need a value: all but those that the pattern of a
// search predicate binds.
func freeVariables(t *term.Term) []*term.Symbol {
	free := variablesOf(t)
	for _, inner := range t.Subterms() {
		if inner.Sym.Builtin == syntax.SearchBuiltin {
			inPattern := variablesOf(inner.Arg(1))
			free = slices.DeleteFunc(free, func(x *term.Symbol) bool { return slices.Contains(inPattern, x) })
		}
	}
	return free
}
