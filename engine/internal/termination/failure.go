package termination

// What it takes for a rule to fail on a term that has variables.
//
// The left side is laid over the term. Where a pattern on numbers meets a number, the two ways are told
// apart by a fact, and each condition adds another. On f(N), the rule `f(s M) = … if M > 2` fails only if
// N ≤ 0 or N − 1 ≤ 2. That gives a later rule its facts, and lets stuck.go show that some rule applies.

import (
	"slices"

	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
)

// failure is what it takes for a rule to fail on the instances of a term.
type failure struct {
	// fact holds if the rule fails. It is nil if the rule may fail for a reason that is no fact.
	fact *proof.Term
	// needs is a variable of the term of which more must be known before the rule can be seen to match.
	needs *term.Term
}

// comparison lays a rule's left side over a term whose variables are in the scope.
type comparison struct {
	outer, inner *scope // of the term, and of the rule
	bound        map[*term.Symbol]*term.Term
	reasons      []*proof.Term // for which the rule may fail
	unsure       bool
	clashes      bool
	needs        *term.Term
}

func (c *scope) failure(r *module.Rule, t *term.Term) failure {
	inner := c.newScope()
	inner.unknowns = c.unknowns
	inner.operators = c.operators
	k := &comparison{outer: c, inner: inner, bound: map[*term.Symbol]*term.Term{}}
	k.overlay(r.LHS, t)
	if k.clashes {
		return failure{}
	}
	if k.unsure {
		return failure{needs: k.needs}
	}
	for _, condition := range r.Conditions {
		k.reasons = append(k.reasons, inner.impliedBy(condition, false))
		if condition.Kind == module.Match {
			return failure{}
		}
	}
	c.assumedValues = c.assumedValues || inner.assumedValues
	return failure{fact: some(k.reasons...)}
}

func (k *comparison) giveUp(t *term.Term) {
	k.unsure = true
	for _, part := range t.Subterms() {
		if k.needs == nil && part.IsVariable() && k.outer.stuckTerms().splits(part.Sort) && !k.outer.unevaluated[part.Sym] {
			k.needs = part
		}
	}
}

func (k *comparison) overlay(pattern, t *term.Term) {
	switch {
	case pattern.IsVariable() && t.Sort.Leq(pattern.Sort):
		k.bind(pattern, t)
	case k.isNumberPattern(pattern) && k.isEvaluatedNumber(t):
		k.overlayNumber(pattern, t)
	case pattern.Sym.HasAxioms():
		k.overlayModuloAxioms(pattern, t)
	case pattern.IsVariable() || t.IsVariable() || t.Sym.Identity() != nil:
		k.giveUp(t)
	case !term.SameHead(pattern, t):
		k.clashes = true
	default:
		for i := range pattern.Arity() {
			k.overlay(pattern.Arg(i), t.Arg(i))
		}
	}
}

func (k *comparison) bind(x, t *term.Term) {
	value := k.outer.number(t)
	earlier := k.bound[x.Sym]
	switch {
	case earlier == nil && k.inner.names[x.Sym] == "":
		k.bound[x.Sym] = t
		k.inner.fixed[x.Sym] = k.outer.fixed[t.Sym]
		k.inner.names[x.Sym] = k.outer.spell(t)
		if value != nil && k.outer.isInteger(x.Sort) {
			k.inner.values[x.Sym] = value
		}
	case earlier != nil && k.outer.spell(earlier) == k.outer.spell(t):
	case earlier != nil && k.isEvaluatedNumber(earlier) && k.isEvaluatedNumber(t):
		k.reasons = append(k.reasons, proof.Compute(proof.Unequal, k.outer.number(earlier), value))
	default:
		k.unsure = true
	}
}

// isEvaluatedNumber reports whether each instance of a pattern is a number by the time it is matched.
func (k *comparison) isEvaluatedNumber(t *term.Term) bool {
	for t.Sym.Builtin == term.Successor {
		t = t.Arg(0)
	}
	return t.Arity() == 0 && (t.IsVariable() || t.Value != nil) && !k.outer.unevaluated[t.Sym] && k.outer.givesNumber(t)
}

func (k *comparison) isNumberPattern(pattern *term.Term) bool {
	for pattern.Sym.Builtin == term.Successor {
		pattern = pattern.Arg(0)
	}
	_, small := smallInteger(pattern)
	sig := k.outer.Sig
	known := []*term.Sort{k.outer.integers, k.outer.naturals, sig.NzNat, sig.NzInt, sig.Zero}
	return small || pattern.IsVariable() && slices.Contains(known, pattern.Sort)
}

// overlayNumber is for a numeral, or for a variable beneath some successors.
func (k *comparison) overlayNumber(pattern, t *term.Term) {
	value := k.outer.number(t)
	if n, small := smallInteger(pattern); small {
		k.reasons = append(k.reasons, proof.Compute(proof.Unequal, value, proof.Number(n)))
		return
	}
	name := k.outer.spell(t)
	zero := proof.Number(0)
	for pattern.Sym.Builtin == term.Successor {
		k.reasons = append(k.reasons, proof.Compute(proof.AtMost, value, zero))
		pattern = pattern.Arg(0)
		value = proof.Compute(proof.Predecessor, value)
		name += "-1"
	}
	if !pattern.IsVariable() || k.inner.names[pattern.Sym] != "" {
		k.unsure = true
		return
	}
	k.inner.names[pattern.Sym] = name
	if ofSort := k.inner.bindInteger(pattern, value); ofSort != nil {
		k.reasons = append(k.reasons, negated(ofSort))
	}
}

func negated(comparison *proof.Term) *proof.Term {
	opposite := map[proof.Meaning]proof.Meaning{
		proof.Less: proof.AtMost, proof.AtMost: proof.Less, proof.Equal: proof.Unequal, proof.Unequal: proof.Equal,
	}
	return proof.Compute(opposite[comparison.Op.Meaning], comparison.Args[1], comparison.Args[0])
}

// overlayModuloAxioms takes the first match, with the term's variables read as constants. Every instance
// of the term has that match too, and a rule fails only if all its matches do.
func (k *comparison) overlayModuloAxioms(pattern, t *term.Term) {
	slots := 0
	for _, part := range pattern.Subterms() {
		if part.IsVariable() {
			slots = max(slots, int(part.ID)+1)
		}
	}
	bindings := make([]*term.Term, slots)
	matches, _ := match.Matches(pattern, t, bindings) // a search that is cut short has found nothing
	if !matches && t.Sym == pattern.Sym && t.Arity() > pattern.Arity() {
		k.unsure = true // and to make the list longer would not help
		return
	}
	if !matches {
		k.giveUp(t)
		return
	}
	for _, part := range pattern.Subterms() {
		if part.IsVariable() {
			k.bind(part, bindings[part.ID])
		}
	}
}
