package termination

// What a guard says of the integers in a rule.
//
// A term of sort Int need not evaluate to a number: `head(nil)` may be stuck, and a variable is. Give each
// such term some value of its sort, and let the operations carry values upwards. Then every built-in step
// keeps the value, so a comparison that comes out true or false says the same of the values. That makes
// `N > 0` a fact in the rule that it guards, whatever N is bound to.
//
// Two things hold only if no term of the sort is stuck (stuck.go). One is that `N == 0` being false means
// N ≠ 0, since `==` is false of any stuck term. The other is that a test comes out at all: Maude evaluates
// both branches of an `if` whose test is stuck.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
)

// scope gives some variables of a rule their values.
type scope struct {
	*subject
	values map[*term.Symbol]*proof.Term
	// fixed has the other variables that have been evaluated, and operators says what may observe them.
	fixed     map[*term.Symbol]*proof.Term
	operators *operators
	// unevaluated has the variables that may stand for a term that is not yet evaluated when it is matched.
	unevaluated map[*term.Symbol]bool
	// unknowns, if set, gives a name to the value of a call, so that `p(X)` and `not p(X)` are related.
	// Calls are told apart by their spelling, in which a variable is spelt as names says.
	unknowns map[string]*proof.Term
	names    map[*term.Symbol]string
	// assumedValues is set once something has been concluded from a sort having no stuck terms.
	assumedValues bool
}

func (s *subject) newScope() *scope {
	return &scope{
		subject: s,
		values:  map[*term.Symbol]*proof.Term{},
		fixed:   map[*term.Symbol]*proof.Term{},
		names:   map[*term.Symbol]string{},
	}
}

func (s *subject) isInteger(sort *term.Sort) bool { return s.integers != nil && sort.Leq(s.integers) }

// hasOnlyValues also records a yes in assumedValues, since the proof may come to rest on it.
func (c *scope) hasOnlyValues(sort *term.Sort) bool {
	only := c.stuckTerms().hasOnlyValues(sort)
	c.assumedValues = c.assumedValues || only
	return only
}

// bindInteger gives a variable its value, and returns what its sort says of that, or nil.
func (c *scope) bindInteger(x *term.Term, value *proof.Term) *proof.Term {
	c.values[x.Sym] = value
	zero := proof.Number(0)
	switch {
	case x.Sort.Leq(c.Sig.NzNat):
		return proof.Compute(proof.Less, zero, value)
	case x.Sort.Leq(c.Sig.Zero):
		return proof.Compute(proof.Equal, value, zero)
	case x.Sort.Leq(c.naturals):
		return proof.Compute(proof.AtMost, zero, value)
	case c.Sig.NzInt != nil && x.Sort.Leq(c.Sig.NzInt):
		return proof.Compute(proof.Unequal, value, zero)
	}
	return nil
}

// number returns the value of a term of arithmetic, or nil.
func (c *scope) number(t *term.Term) *proof.Term {
	if t.IsVariable() {
		return c.values[t.Sym]
	}
	if value, small := smallInteger(t); small {
		return proof.Number(value)
	}
	meaning := c.meaningOf(t.Sym)
	if meaning == proof.NoMeaning {
		if observed := c.observation(t); observed != nil {
			return observed
		}
		if c.isInteger(t.Sort) && !c.raisesSorts {
			return c.unknown(t)
		}
		return nil
	}
	var args []*proof.Term
	for _, arg := range t.Args() {
		args = append(args, c.number(arg))
	}
	if slices.Contains(args, nil) {
		return nil
	}
	result := proof.Compute(meaning, args[:t.Sym.Arity]...)
	for _, next := range args[t.Sym.Arity:] {
		result = proof.Compute(meaning, result, next)
	}
	return result
}

// observation returns the term for a call such as `size(L)` on a fixed variable, or nil.
func (c *scope) observation(t *term.Term) *proof.Term {
	if t.Arity() != 1 || c.fixed[t.Arg(0).Sym] == nil {
		return nil
	}
	meaning := c.operators.meaningOnOtherTerms(t.Sym)
	if meaning != proof.Observation && meaning != proof.Length {
		return nil
	}
	return proof.Apply(c.operators.operator(t.Sym), c.fixed[t.Arg(0).Sym])
}

// emptiness returns what holds if a fixed string is the empty one, or is not, or nil for other terms.
func (c *scope) emptiness(text, other *term.Term, same bool) *proof.Term {
	isEmpty := other.Sym.Class == term.String && other.Value.Text == ""
	if !isEmpty || c.fixed[text.Sym] == nil || !text.Sort.Leq(other.Sort) {
		return nil
	}
	// A stuck term differs from "" too.
	if !same && !c.hasOnlyValues(other.Sort) {
		return nil
	}
	return truthOf(proof.Compute(proof.Length, c.fixed[text.Sym]), !same)
}

// unknown returns the one unknown for all terms that are spelt like t, or nil if the scope has none.
func (c *scope) unknown(t *term.Term) *proof.Term { return c.unknownFor(c.spell(t)) }

func (c *scope) unknownFor(spelling string) *proof.Term {
	if c.unknowns != nil && c.unknowns[spelling] == nil {
		c.unknowns[spelling] = proof.Var(&proof.Variable{Integer: true})
	}
	return c.unknowns[spelling]
}

// spell returns a text that is the same for two terms only if they are equal.
func (c *scope) spell(t *term.Term) string {
	return term.Fold(t, func(t *term.Term, args []string) string {
		switch {
		case t.IsVariable() && c.names[t.Sym] != "":
			return c.names[t.Sym]
		case t.IsVariable() || t.Value != nil:
			return strconv.Quote(printer.Term(t))
		}
		return strconv.Itoa(t.Sym.Index) + "(" + strings.Join(args, ",") + ")"
	})
}

// givesNumber reports whether a term is sure to evaluate to a number, if its evaluation ends.
func (c *scope) givesNumber(t *term.Term) bool {
	switch {
	case c.number(t) == nil || !c.isInteger(t.Sort):
		return false
	case t.Value != nil:
		return true
	case t.IsVariable() || c.meaningOf(t.Sym) == proof.NoMeaning:
		return c.hasOnlyValues(t.Sort)
	}
	return !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return !c.givesNumber(arg) })
}

// connective returns the name of a built-in operator on truth values, or "".
func (c *scope) connective(t *term.Term) string {
	sym := t.Sym
	if !sym.Prelude || c.extended[sym] || c.Sig.True == nil || sym.Kind() != c.Sig.True.Kind() || sym.Builtin != "" {
		return ""
	}
	switch sym.Name {
	case "_and_", "_and-then_", "_and-also_":
		return "and"
	case "_or_", "_or-else_":
		return "or"
	case "not_":
		return "not"
	}
	return ""
}

// operation returns the name of the built-in operation at a term's root, unless the user has added to it.
func (c *scope) operation(t *term.Term) string {
	if c.extended[t.Sym] {
		return ""
	}
	return t.Sym.Builtin
}

// decides reports whether a test is sure to come out true or false, if its evaluation ends.
func (c *scope) decides(test *term.Term) bool {
	if test.Sym == c.Sig.True || test.Sym == c.Sig.False {
		return true
	}
	switch c.operation(test) {
	case "equal", "unequal":
		return true
	case "less", "less-or-equal", "greater", "greater-or-equal":
		if !test.Sort.IsKind() && c.givesNumber(test.Arg(0)) && c.givesNumber(test.Arg(1)) {
			return true
		}
	}
	undecided := func(arg *term.Term) bool { return !c.decides(arg) }
	if c.connective(test) != "" && !slices.ContainsFunc(test.Args(), undecided) {
		return true
	}
	truths := c.Sig.True.Decls[0].Range
	return !c.raisesSorts && test.Sort.Leq(truths) && c.hasOnlyValues(truths)
}

// all returns the fact that all of these hold. A nil fact says nothing, and is the result if they all do.
func all(facts ...*proof.Term) *proof.Term {
	facts = slices.DeleteFunc(facts, func(fact *proof.Term) bool { return fact == nil })
	switch len(facts) {
	case 0:
		return nil
	case 1:
		return facts[0]
	}
	return proof.Compute(proof.And, facts...)
}

// some returns the fact that one of these holds.
func some(facts ...*proof.Term) *proof.Term {
	switch {
	case slices.Contains(facts, nil):
		return nil
	case len(facts) == 1:
		return facts[0]
	}
	return proof.Compute(proof.Or, facts...)
}

// implied returns what holds if a test evaluates to this truth value, or nil.
func (c *scope) implied(test *term.Term, outcome bool) *proof.Term {
	if test.Sym == c.Sig.Bool(!outcome).Sym {
		return some() // one of no facts, which is false
	}
	switch connective := c.connective(test); connective {
	case "not":
		return c.implied(test.Arg(0), !outcome)
	case "and", "or":
		var facts []*proof.Term
		for _, arg := range test.Args() {
			facts = append(facts, c.implied(arg, outcome))
		}
		if outcome == (connective == "and") {
			return all(facts...)
		}
		return some(facts...)
	}
	switch c.operation(test) {
	case "equal":
		return c.equality(test.Arg(0), test.Arg(1), outcome)
	case "unequal":
		return c.equality(test.Arg(0), test.Arg(1), !outcome)
	case "less":
		return c.order(test.Arg(0), test.Arg(1), outcome)
	case "greater":
		return c.order(test.Arg(1), test.Arg(0), outcome)
	case "greater-or-equal":
		return c.order(test.Arg(0), test.Arg(1), !outcome)
	case "less-or-equal":
		return c.order(test.Arg(1), test.Arg(0), !outcome)
	}
	return truthOf(c.unknown(test), outcome)
}

// truthOf reads an unknown as a truth value, which is true if it is positive.
func truthOf(unknown *proof.Term, outcome bool) *proof.Term {
	switch {
	case unknown == nil:
		return nil
	case outcome:
		return proof.Compute(proof.Less, proof.Number(0), unknown)
	}
	return proof.Compute(proof.AtMost, unknown, proof.Number(0))
}

// order returns the fact that a is less than b, or that it is not.
func (c *scope) order(a, b *term.Term, less bool) *proof.Term {
	x := c.number(a)
	y := c.number(b)
	switch {
	case x == nil || y == nil:
		return nil
	case less:
		return proof.Compute(proof.Less, x, y)
	}
	return proof.Compute(proof.AtMost, y, x)
}

// equality returns what holds if two terms evaluate to the same term, or to different ones.
func (c *scope) equality(a, b *term.Term, same bool) *proof.Term {
	if b.Sym == c.Sig.True && same {
		return c.implied(a, true)
	}
	if b.Sym == c.Sig.False && same {
		return c.implied(a, false)
	}
	if b.Sym == c.Sig.True || b.Sym == c.Sig.False {
		if !c.decides(a) {
			return nil
		}
		return c.implied(a, b.Sym == c.Sig.False)
	}
	if fact := c.emptiness(a, b, same); fact != nil {
		return fact
	}
	x := c.number(a)
	y := c.number(b)
	switch {
	case x == nil || y == nil:
		sides := []string{c.spell(a), c.spell(b)}
		slices.Sort(sides)
		return truthOf(c.unknownFor(strings.Join(sides, "=")), same)
	case same && (!a.Sort.IsKind() || !b.Sort.IsKind()):
		// Two ill-sorted terms, such as 1 quo 0 twice, may be the same and have no value.
		return proof.Compute(proof.Equal, x, y)
	case !same && c.givesNumber(a) && c.givesNumber(b):
		return proof.Compute(proof.Unequal, x, y)
	}
	return nil
}

// impliedBy returns what holds if a condition does, or if it fails.
func (c *scope) impliedBy(condition module.Condition, holds bool) *proof.Term {
	if condition.Kind != module.Equal {
		return nil
	}
	return c.equality(condition.Left, condition.Right, holds)
}
