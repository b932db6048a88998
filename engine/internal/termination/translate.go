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

	lazyIf     *proof.Op // the `if` with frozen branches, once a rule has needed it
	unravelled int       // how many operators U1, U2, … there are
}

func bigInt(n int) *big.Int { return big.NewInt(int64(n)) }

func translate(r route) (*translation, error) {
	s := r.from
	unhide := &proof.Op{Name: "UNHIDE", Arity: 1, Replacing: []bool{false}, Finished: []bool{false}}
	t := &translation{operators: newOperators(r), system: &proof.System{Unhide: unhide}}
	t.linear = r.linear && t.hasFrozenArgument()
	for _, rule := range s.InOrder() {
		evaluatesSomething := !rule.Transition && (rule.Sort == nil || len(rule.Conditions) > 0)
		isTrusted := rule.Prelude != "" && !s.extended[rule.LHS.Sym]
		if !evaluatesSomething || r.idle[rule] || isTrusted {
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

func (t *translation) addStatement(r *module.Rule) error {
	unchanged := make([]*term.Term, len(r.Variables))
	for slot, x := range r.Variables {
		unchanged[slot] = term.New(x)
		unchanged[slot].ID = uint32(slot)
	}
	return t.addWithCollapses(r, unchanged)
}

// addWithCollapses adds an instance of a statement, and each further one in which all arguments of the
// root but one are its identity.
func (t *translation) addWithCollapses(r *module.Rule, bindings []*term.Term) error {
	if r.ExcludedBy(bindings) != nil {
		return nil
	}
	instance := r.Map(func(side *term.Term) *term.Term { return side.Substitute(bindings) })
	lhs := instance.LHS
	if err := t.from.checkInstance(r, lhs); err != nil {
		return err
	}
	t.addRule(r, instance)
	for staying := range lhs.Arity() {
		if !collapsesTo(lhs, staying) {
			continue
		}
		collapsed := slices.Clone(bindings)
		for i, x := range lhs.Args() {
			if i != staying {
				collapsed[x.ID] = identityBeside(lhs.Sym, i, staying)
			}
		}
		if err := t.addWithCollapses(r, collapsed); err != nil {
			return err
		}
	}
	return nil
}

// collapsesTo reports whether all arguments of a pattern but one, counted from 0, are variables that may
// stand for the identity. As in the matcher, that goes by its declared sort, whatever memberships say.
func collapsesTo(pattern *term.Term, staying int) bool {
	if pattern.Sym.Identity() == nil {
		return false
	}
	for i, arg := range pattern.Args() {
		identity := identityBeside(pattern.Sym, i, staying)
		vanishes := identity != nil && arg.IsVariable() && identity.Sort.Leq(arg.Sort)
		if i != staying && !vanishes {
			return false
		}
	}
	return true
}

// identityBeside returns the identity that drops out at one argument while another stays, or nil.
func identityBeside(sym *term.Symbol, dropping, staying int) *term.Term {
	switch {
	case sym.Comm:
		return sym.Identity()
	case dropping < staying:
		return sym.LeftID
	}
	return sym.RightID
}

// key is the same for two translations that give the prover the same task.
func (t *translation) key() string {
	var key []byte
	for _, line := range t.listing() {
		key = append(key, line...)
		key = append(key, '\n')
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
