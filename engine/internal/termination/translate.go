package termination

// The translation of a module's statements into the rules of a system.
//
// Sorts are dropped, which only adds steps. What the prover needs of them stays with the variables: that
// one is an integer, or that it cannot be the empty list. Three things take more than one rule:
//
//   - A left side that can collapse. With the identity 0, `s(N) + M` also matches s(N) alone, so the
//     rule comes again with 0 for M.
//   - A condition `P := t`, which is unravelled (Marchiori; Ohlebusch): `l = r if P := t` becomes
//     l → U(t, …) and U(P, …) → r, where the dots carry the variables along. A route may ask for the
//     same of a condition `t = true`.
//   - `if_then_else_fi`, which such a route reads as an operator with two rules and frozen branches.

import (
	"math/big"
	"slices"
	"strconv"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
)

// translation is a system, with how it was made.
type translation struct {
	*operators
	system *proof.System
	// coversSharing says that the system also accounts for the runs that share.
	coversSharing bool
	// assumesValues says that a fact, or a frozen branch, holds only if no number or test is stuck.
	assumesValues bool

	lazyIf     *proof.Op
	unravelled int
}

func bigInt(n int) *big.Int { return big.NewInt(int64(n)) }

func translate(r route) (*translation, error) {
	s := r.from
	unhide := &proof.Op{Name: "UNHIDE", Arity: 1, Replacing: []bool{false}, Finished: []bool{false}}
	t := &translation{operators: newOperators(r), system: &proof.System{Unhide: unhide}}
	t.linear = r.linear && t.hasFrozenArgument()
	for _, rule := range s.InOrder() {
		evaluatesSomething := !rule.Transition && (rule.Sort == nil || len(rule.Conditions) > 0)
		if !evaluatesSomething || r.idle[rule] || rule.Prelude != "" && !s.extended[rule.LHS.Sym] {
			continue
		}
		if err := t.addStatement(rule); err != nil {
			return nil, err
		}
	}
	if err := t.addTrustedRules(); err != nil {
		return nil, err
	}
	t.finish()
	t.coversSharing = t.isBlindToFrozenSteps() || t.makesNoFrozenSteps()
	return t, nil
}

// addTrustedRules adds the built-in equations of the operators that have been met, such as those of
// `tail` on lists, since a measure may need to know what they give.
func (t *translation) addTrustedRules() error {
	for i := 0; i < len(t.all); i++ { //nolint:intrange // the loop adds to t.all
		op := t.all[i]
		sym := t.symbols[op]
		if sym == nil || !op.Trusted || op.Opaque {
			continue
		}
		for _, rule := range t.from.Equations(sym) {
			if err := t.addStatement(rule); err != nil {
				return err
			}
		}
	}
	return nil
}

// check says why no rule of a system can stand for a statement with this left side.
func (s *subject) check(r *module.Rule, lhs *term.Term) error {
	sym := lhs.Sym
	isValue := sym.Class != term.Operator || sym.Reshapes() && !sym.HasAxioms() || sym.Builtin == term.Division ||
		sym.Prelude && isBuiltinDecl(sym.Decls[0]) && (sym.Decls[0].Ctor || sym.Arity == 0) && sym.Decls[0].Range.Basic
	strange := func(c module.Condition) bool {
		return c.Kind != module.Equal && c.Kind != module.Match && c.Kind != module.HasSort
	}
	switch {
	case lhs.IsVariable():
		return obstacle(r, "can match as a lone variable does")
	case isValue && r.Prelude == "":
		return obstacle(r, "applies to built-in values")
	case sym.Idem && !sym.Assoc:
		return obstacle(r, "is for an idempotent operator")
	case contains(lhs, isConditional):
		return obstacle(r, "matches `if_then_else_fi`")
	case slices.ContainsFunc(r.Conditions, strange):
		return obstacle(r, "has a condition that rewrites")
	case slices.ContainsFunc(evaluatedBy(r), searches):
		return obstacle(r, "has a search predicate, which runs the module's transitions")
	case contains(lhs, s.hasCallAsIdentity):
		return obstacle(r, "matches modulo an identity that has equations")
	}
	return nil
}

func searches(t *term.Term) bool {
	return contains(t, func(part *term.Term) bool { return part.Sym.Builtin == syntax.SearchBuiltin })
}

func (s *subject) hasCallAsIdentity(t *term.Term) bool {
	hasCall := func(identity *term.Term) bool {
		return identity != nil && contains(identity, func(part *term.Term) bool { return len(statementsAt(s.Module, part.Sym)) > 0 })
	}
	return hasCall(t.Sym.LeftID) || hasCall(t.Sym.RightID)
}

func (t *translation) addStatement(r *module.Rule) error {
	identities := make([]*term.Term, len(r.Variables))
	for slot, x := range r.Variables {
		identities[slot] = term.New(x)
		identities[slot].ID = uint32(slot)
	}
	return t.addWithCollapses(r, identities)
}

// addWithCollapses adds an instance of a statement, and each further one in which all arguments of the
// root but one are its identity.
func (t *translation) addWithCollapses(r *module.Rule, bindings []*term.Term) error {
	if r.ExcludedBy(bindings) != nil {
		return nil
	}
	instance := r.Map(func(side *term.Term) *term.Term { return side.Substitute(bindings) })
	lhs := instance.LHS
	if err := t.from.check(r, lhs); err != nil {
		return err
	}
	t.addRule(r, instance)
	for staying := range lhs.Arity() {
		collapsed := vanishAllBut(lhs, staying, bindings)
		if collapsed == nil {
			continue
		}
		if err := t.addWithCollapses(r, collapsed); err != nil {
			return err
		}
	}
	return nil
}

// vanishAllBut returns bindings under which only one argument of a pattern is left, or nil.
func vanishAllBut(pattern *term.Term, staying int, bindings []*term.Term) []*term.Term {
	sym := pattern.Sym
	if sym.Identity() == nil {
		return nil
	}
	bindings = slices.Clone(bindings)
	for i, arg := range pattern.Args() {
		identity := sym.LeftID
		if i > staying {
			identity = sym.RightID
		}
		if sym.Comm {
			identity = sym.Identity()
		}
		if i == staying {
			continue
		}
		if identity == nil || !arg.IsVariable() || !identity.Sort.Leq(arg.Sort) {
			return nil
		}
		bindings[arg.ID] = identity
	}
	return bindings
}

// key is the same for two translations that give the prover the same task.
func (t *translation) key() string {
	var key []byte
	for _, line := range t.listing() {
		key = append(append(key, line...), '\n')
	}
	for _, op := range t.all {
		for _, finished := range op.Finished {
			key = strconv.AppendBool(key, finished)
		}
	}
	for _, rule := range t.system.Rules {
		key = strconv.AppendInt(key, int64(len(rule.Facts)), 10)
		key = strconv.AppendBool(key, anyPart(rule.LHS, isInteger))
	}
	return string(strconv.AppendBool(key, t.coversSharing))
}
