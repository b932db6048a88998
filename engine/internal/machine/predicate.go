package machine

// CafeOBJ's search predicates are operators, and may stand anywhere in a term. The machine decides
// `t =(n,m)=>* p suchThat c` as it would the condition `t => p /\ c = true`, with the predicate's arrow
// and bound on depth, and rewrites it to true or false. One solution settles it, whatever n is.

import (
	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
)

// startPredicate returns the check of the search predicate at a place.
func (m *Machine) startPredicate(at *Place) *candidate {
	call := at.Term()
	truth := m.Module.Sig.Bool(true)
	rule := &module.Rule{Name: syntax.SearchBuiltin, LHS: call, RHS: truth, Prelude: "RWL"}
	rule.Conditions = []module.Condition{{Kind: module.Rewrites, Left: call.Arg(0), Right: call.Arg(1)}}
	if call.Arity() > 2 {
		rule.Conditions = append(rule.Conditions, module.Condition{Kind: module.Equal, Left: call.Arg(2), Right: truth})
	}
	c := newCandidate(at, rule.WithSlots())
	// The call's variables stay unbound, so the left side's place is taken by a match that binds nothing.
	c.search(m, leftSide, truth, truth, wholeSubject)
	predicate := syntax.PredicateNamed(call.Sym.Name)
	c.startReach(m, explore.Query{Arrow: explore.Arrow(predicate.Arrow), Depth: predicate.Depth, NoReturn: true})
	return c
}

// resumePredicate goes on with the attempt's predicate, and rewrites it once it is decided.
func (a *Attempt) resumePredicate(m *Machine) {
	outcome := a.predicate.run(m)
	if outcome == undecided {
		return
	}
	a.predicate = nil
	a.Applied = true
	m.checkRewriteLimit(a.At)
	if m.Stop == "" {
		m.rewrite(a.At, m.Module.Sig.Bool(outcome == satisfied), nil, Rewritten{Name: BuiltinStep})
	}
}
