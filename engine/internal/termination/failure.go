package termination

// What it takes for a rule to fail on a term that has variables.
//
// The left side is laid over the term. Where a pattern on numbers meets a number, the two ways are told
// apart by a fact, and each condition adds another. On f(N), the rule `f(s M) = … if M > 2` fails only if
// N ≤ 0 or N − 1 ≤ 2. That gives a later rule its facts, and lets stuck.go show that some rule applies.

import (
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

// overlay lays a rule's left side over a term whose variables are in the scope.
type overlay struct {
	outer, inner *scope // of the term, and of the rule
	bound        map[*term.Symbol]*term.Term
	reasons      []*proof.Term // for which the rule may fail
	unsure       bool          // the rule may fail for a reason that is no fact
	clashes      bool          // it matches no instance
	needs        *term.Term    // as in failure
}

// failure returns what it takes for a rule to fail on the instances of t.
func (c *scope) failure(r *module.Rule, t *term.Term) failure {
	inner := c.newScope()
	inner.unknowns = c.unknowns
	inner.operators = c.operators
	o := &overlay{outer: c, inner: inner, bound: map[*term.Symbol]*term.Term{}}
	o.lay(r.LHS, t)
	if o.clashes {
		return failure{}
	}
	if o.unsure {
		return failure{needs: o.needs}
	}
	for _, condition := range r.Conditions {
		o.reasons = append(o.reasons, inner.impliedBy(condition, false))
		if condition.Kind == module.Match {
			return failure{}
		}
	}
	c.assumedValues = c.assumedValues || inner.assumedValues
	return failure{fact: some(o.reasons...)}
}

// giveUp is for a subterm that may or may not match. It asks for the first variable that can be split.
func (o *overlay) giveUp(t *term.Term) {
	o.unsure = true
	for _, part := range t.Subterms() {
		if o.needs == nil && part.IsVariable() && o.outer.stuckTerms().splits(part.Sort) && !o.outer.unevaluated[part.Sym] {
			o.needs = part
		}
	}
}

func (o *overlay) lay(pattern, t *term.Term) {
	switch {
	case pattern.IsVariable() && t.Sort.Leq(pattern.Sort):
		o.bind(pattern, t)
	case o.isNumberPattern(pattern) && o.isEvaluatedNumber(t):
		o.layNumber(pattern, t)
	case pattern.Sym.HasAxioms():
		o.layModuloAxioms(pattern, t)
	case pattern.IsVariable() || t.IsVariable() || t.Sym.Identity() != nil:
		o.giveUp(t)
	case !term.SameHead(pattern, t):
		o.clashes = true
	default:
		for i := range pattern.Arity() {
			o.lay(pattern.Arg(i), t.Arg(i))
		}
	}
}

// bind lays a variable of the rule over a subterm. One that is met again may fail to match.
func (o *overlay) bind(x, t *term.Term) {
	value := o.outer.number(t)
	earlier := o.bound[x.Sym]
	switch {
	case earlier == nil && o.inner.names[x.Sym] == "":
		o.bound[x.Sym] = t
		o.inner.fixed[x.Sym] = o.outer.fixed[t.Sym]
		o.inner.names[x.Sym] = o.outer.spell(t)
		if value != nil && o.outer.isInteger(x.Sort) {
			o.inner.values[x.Sym] = value
		}
	case earlier != nil && o.outer.spell(earlier) == o.outer.spell(t):
		// The same term again always matches.
	case earlier != nil && o.isEvaluatedNumber(earlier) && o.isEvaluatedNumber(t):
		o.reasons = append(o.reasons, proof.Compute(proof.Unequal, o.outer.number(earlier), value))
	default:
		o.unsure = true
	}
}

// isEvaluatedNumber reports whether each instance of a pattern is a number by the time it is matched.
func (o *overlay) isEvaluatedNumber(t *term.Term) bool {
	for t.Sym.Builtin == term.Successor {
		t = t.Arg(0)
	}
	return t.Arity() == 0 && (t.IsVariable() || t.Value != nil) && !o.outer.unevaluated[t.Sym] && o.outer.givesNumber(t)
}

func (o *overlay) isNumberPattern(pattern *term.Term) bool {
	for pattern.Sym.Builtin == term.Successor {
		pattern = pattern.Arg(0)
	}
	_, small := smallInteger(pattern)
	return small || pattern.IsVariable() && o.outer.isBuiltinIntegerSort(pattern.Sort)
}

// layNumber is for a numeral, or for a variable beneath some successors.
func (o *overlay) layNumber(pattern, t *term.Term) {
	value := o.outer.number(t)
	if n, small := smallInteger(pattern); small {
		o.reasons = append(o.reasons, proof.Compute(proof.Unequal, value, proof.Number(n)))
		return
	}
	name := o.outer.spell(t)
	zero := proof.Number(0)
	for pattern.Sym.Builtin == term.Successor {
		o.reasons = append(o.reasons, proof.Compute(proof.AtMost, value, zero))
		pattern = pattern.Arg(0)
		value = proof.Compute(proof.Predecessor, value)
		name += "-1"
	}
	if !pattern.IsVariable() || o.inner.names[pattern.Sym] != "" {
		o.unsure = true
		return
	}
	o.inner.names[pattern.Sym] = name
	if ofSort := o.inner.bindInteger(pattern, value); ofSort != nil {
		o.reasons = append(o.reasons, negated(ofSort))
	}
}

func negated(comparison *proof.Term) *proof.Term {
	opposite := map[proof.Meaning]proof.Meaning{
		proof.Less: proof.AtMost, proof.AtMost: proof.Less, proof.Equal: proof.Unequal, proof.Unequal: proof.Equal,
	}
	return proof.Compute(opposite[comparison.Op.Meaning], comparison.Args[1], comparison.Args[0])
}

// layModuloAxioms takes the first match, with the term's variables read as constants. Every instance
// of the term has that match too, and a rule fails only if all its matches do.
func (o *overlay) layModuloAxioms(pattern, t *term.Term) {
	bindings, matches := firstMatch(pattern, t)
	if !matches && t.Sym == pattern.Sym && t.Arity() > pattern.Arity() {
		o.unsure = true // and to make the list longer would not help
		return
	}
	if !matches {
		o.giveUp(t)
		return
	}
	for _, part := range pattern.Subterms() {
		if part.IsVariable() {
			o.bind(part, bindings[part.ID])
		}
	}
}

// firstMatch matches a part of a left side, with the variables of t read as constants.
func firstMatch(pattern, t *term.Term) (bindings []*term.Term, matches bool) {
	slots := 0
	for _, part := range pattern.Subterms() {
		if part.IsVariable() {
			slots = max(slots, int(part.ID)+1)
		}
	}
	bindings = make([]*term.Term, slots)
	matches, _ = match.Matches(pattern, t, bindings) // a search that is cut short has found nothing
	return bindings, matches
}
