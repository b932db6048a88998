package termination

// The operators and sorts of a system, made from a module's symbols as they are met.
//
// A small natural number is read as s(…s(0)) where the module has such a constructor, so that it unifies
// with the pattern `s N`. Every other literal is a constant of its own. A built-in operation is opaque.

import (
	"cmp"
	"math"
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
)

// Numerals up to this are read as s(…s(0)).
const largestUnary = 16

// operators holds the operators and sorts of one route's system.
type operators struct {
	route
	// exact says that the replacing arguments are just those that the strategy evaluates.
	exact bool
	// finishes says that an evaluated argument is never changed again.
	finishes bool
	// oneValueEach says that a term has one value, whenever its parts are evaluated.
	oneValueEach bool

	all       []*proof.Op // in the order they were met
	bySymbol  map[*term.Symbol]*proof.Op
	symbols   map[*proof.Op]*term.Symbol
	byLiteral map[literalKey]*proof.Op
	literals  map[*proof.Op]*term.Term
	sorts     map[sortKey]*proof.Sort
}

type literalKey struct {
	family *term.Symbol
	text   string
}

// sortKey is a sort, less one identity element if that is set.
type sortKey struct {
	sort    *term.Sort
	without *term.Term
}

func newOperators(r route) *operators {
	o := &operators{
		route:     r,
		bySymbol:  map[*term.Symbol]*proof.Op{},
		symbols:   map[*proof.Op]*term.Symbol{},
		byLiteral: map[literalKey]*proof.Op{},
		literals:  map[*proof.Op]*term.Term{},
		sorts:     map[sortKey]*proof.Sort{},
	}
	s := r.from
	o.exact = r.informed && s.predictable() && !r.demands && !s.isWiderThanAnnotations(o.isReplacing)
	// A part of a list is a new term, which an equation for the list's operator may yet rewrite. And the
	// lazy argument of a built-in operator, such as `and-then`, counts as replacing but may be unevaluated.
	unsettles := func(rule *module.Rule) bool {
		return contains(rule.LHS, func(t *term.Term) bool {
			splitsList := t.Sym.Assoc && len(s.Equations(t.Sym)) > 0
			entersLazyBuiltin := t.Sym.Prelude && t.Arity() > 0 && !s.evaluates(t.Sym, t.Sym.Arity)
			return splitsList || entersLazyBuiltin
		})
	}
	o.finishes = o.exact && !slices.ContainsFunc(s.Own(), unsettles)
	o.oneValueEach = o.exact && s.looksOnlyAtValues()
	return o
}

// isReplacing counts every argument of a built-in operator, and of one with axioms.
func (o *operators) isReplacing(sym *term.Symbol, argument int) bool {
	return sym.Prelude || sym.HasAxioms() || o.replacing(sym, argument)
}

// declare adds an operator, with the copy that marks it.
func (o *operators) declare(op *proof.Op) *proof.Op {
	op.Arity = len(op.Replacing)
	op.Marked = &proof.Op{
		Name: op.Name, Arity: op.Arity, Syntax: op.Syntax, Replacing: op.Replacing, Finished: op.Finished, Unmarked: op,
	}
	if op.Assoc {
		op.Marked = &proof.Op{Name: op.Name, Arity: 1, Replacing: []bool{true}, Finished: []bool{false}, Unmarked: op}
	}
	o.all = append(o.all, op)
	return op
}

// operator returns the system's operator for a symbol, which it makes at first use.
func (o *operators) operator(sym *term.Symbol) *proof.Op {
	if o.bySymbol[sym] != nil {
		return o.bySymbol[sym]
	}
	s := o.from
	op := &proof.Op{Name: sym.Name, Assoc: sym.Assoc, Comm: sym.Comm, Trusted: !s.extended[sym]}
	if sym.Mixfix {
		op.Syntax = sym.Syntax
	}
	for argument := 1; argument <= sym.Arity; argument++ {
		op.Replacing = append(op.Replacing, o.isReplacing(sym, argument))
		op.Finished = append(op.Finished, o.finishes && s.evaluatesFirst(sym, argument))
	}
	op.Conditional = sym.Builtin == builtin.Conditional
	op.Loose = sym.HasAxioms() || sym.Builtin == term.Minus || sym.Builtin == term.Division
	computes := sym.Builtin != "" && sym.Builtin != term.Successor && !op.Conditional
	// The rules of a connective are left out: no measure needs them.
	isConnective := op.Trusted && s.Defined(sym) && s.Sig.True != nil && sym.Kind() == s.Sig.True.Kind() && !op.Conditional
	// Under `idem` alone, the pattern f(X, Y) matches any term t as f(t, t), so its arguments are no parts
	// of what it matches. Under `assoc` too, the matcher repeats no element, and f(x, x) → x is a mere rule.
	op.Idem = sym.Idem && sym.Assoc
	op.Opaque = computes || isConnective || sym.Idem && !sym.Assoc
	if o.informed && s.predictable() {
		op.Meaning = cmp.Or(s.meaningOf(sym), o.meaningOnOtherTerms(sym))
	}
	op.Constructor = !s.Defined(sym) && len(s.Equations(sym)) == 0 && !op.Loose
	isBasic := sym.Decls[0].Basic || s.Sig.RenamesBasics
	isValue := sym.Prelude && isBasic && !s.Defined(sym) || sym.Builtin == term.Successor
	op.Primitive = isValue || computes && op.Trusted && len(s.Equations(sym)) == 0
	o.bySymbol[sym] = op
	o.symbols[op] = sym
	o.declare(op)
	op.LeftID = o.groundTerm(sym.LeftID)
	op.RightID = o.groundTerm(sym.RightID)
	return op
}

func (o *operators) groundTerm(t *term.Term) *proof.Term {
	if t == nil {
		return nil
	}
	return term.Fold(t, o.node)
}

// node translates a node that is no variable. A list is nested to the left.
func (o *operators) node(t *term.Term, args []*proof.Term) *proof.Term {
	if t.Value != nil {
		return o.literal(t)
	}
	op := o.operator(t.Sym)
	result := proof.Apply(op, slices.Clone(args[:op.Arity])...)
	for _, next := range args[op.Arity:] {
		result = proof.Apply(op, result, next)
	}
	return result
}

func (o *operators) successor() *term.Symbol {
	for _, sym := range o.from.Sig.Symbols {
		if sym.Builtin == term.Successor {
			return sym
		}
	}
	return nil
}

// smallInteger returns a literal's value, if it is an integer that the checker's arithmetic can take.
func smallInteger(t *term.Term) (value int, small bool) {
	n := t.Integer()
	if n == nil || !n.IsInt64() || n.Int64() > math.MaxInt32 || n.Int64() < -math.MaxInt32 {
		return 0, false
	}
	return int(n.Int64()), true
}

// literal translates a built-in value. A number that `s N`, `- N` or `N / M` may match is loose and opaque.
func (o *operators) literal(t *term.Term) *proof.Term {
	value, small := smallInteger(t)
	successor := o.successor()
	if small && successor != nil && value > 0 && value <= largestUnary {
		return proof.Apply(o.operator(successor), o.literal(o.from.Sig.Int(bigInt(value-1))))
	}
	key := literalKey{t.Sym, printer.Term(t)}
	if o.byLiteral[key] == nil {
		op := &proof.Op{Name: printer.Brief(t, shownBytes), Value: value, Primitive: true}
		isNatural := t.Integer() != nil && t.Integer().Sign() >= 0
		op.Loose = t.Sym.Class == term.Number && (!isNatural || successor != nil && t.Integer().Sign() > 0)
		op.Opaque = op.Loose
		if small && o.informed && o.from.predictable() {
			op.Meaning = proof.Numeral
		}
		o.byLiteral[key] = o.declare(op)
		o.literals[op] = t
	}
	return proof.Apply(o.byLiteral[key])
}

func isBuiltinDecl(d term.Decl) bool { return d.Basic || d.Source.Span.File == diag.PreludeFile }

// meaningOf returns what a built-in operation computes on integers, unless the user has added to it.
func (s *subject) meaningOf(sym *term.Symbol) proof.Meaning {
	claimsInteger := func(d term.Decl) bool { return !isBuiltinDecl(d) && d.Range.Leq(s.integers) }
	if s.integers == nil || s.extended[sym] || slices.ContainsFunc(sym.Decls, claimsInteger) {
		return proof.NoMeaning
	}
	return meanings[sym.Builtin]
}

// meaningOnOtherTerms is for the operators through which a guard sees a string, a list or the like.
func (o *operators) meaningOnOtherTerms(sym *term.Symbol) proof.Meaning {
	s := o.from
	isOwn := func(d term.Decl) bool { return !isBuiltinDecl(d) }
	isPurelyBuiltin := !s.extended[sym] && !slices.ContainsFunc(sym.Decls, isOwn)
	givesOther := func(d term.Decl) bool { return !s.isInteger(d.Range) }
	switch {
	case sym.Builtin == "length" && isPurelyBuiltin:
		return proof.Length
	case sym.Builtin == "substring" && isPurelyBuiltin:
		return proof.Substring
	case sym.Builtin == "" && sym.Arity == 1 && o.oneValueEach && !slices.ContainsFunc(sym.Decls, givesOther):
		return proof.Observation
	}
	return proof.NoMeaning
}

var meanings = map[string]proof.Meaning{
	term.Successor: proof.Successor,
	term.Increment: proof.Successor,
	"decrement":    proof.Predecessor,
	term.Minus:     proof.Negation,
	"absolute":     proof.Absolute,
	"add":          proof.Sum,
	"subtract":     proof.Difference,
	"distance":     proof.Distance,
	"multiply":     proof.Product,
	"quotient":     proof.Quotient,
	"remainder":    proof.Remainder,
	"minimum":      proof.Minimum,
	"maximum":      proof.Maximum,
}

// sortOf returns what is known of the terms of a sort, or nil. Its heads are filled in by finish.
func (o *operators) sortOf(key sortKey) *proof.Sort {
	s := o.from
	grants := func(r *module.Rule) bool { return r.Sort != nil && r.Sort.Leq(key.sort) }
	if key.sort.IsKind() || slices.ContainsFunc(s.Rules, grants) {
		return nil
	}
	if o.sorts[key] == nil {
		vanishes := func(identity *term.Term) bool {
			return identity != nil && identity.Sort.Leq(key.sort) && (key.without == nil || !term.Equal(identity, key.without))
		}
		mayVanish := slices.ContainsFunc(s.Sig.Symbols, func(sym *term.Symbol) bool {
			return vanishes(sym.LeftID) || vanishes(sym.RightID)
		})
		o.sorts[key] = &proof.Sort{
			Name: key.sort.Name, Solid: !mayVanish, Heads: map[*proof.Op]bool{}, Inherited: map[*proof.Op]bool{},
		}
	}
	return o.sorts[key]
}

// finish fills in what depends on all the operators.
func (o *operators) finish() {
	for _, sym := range o.from.Sig.Symbols {
		for _, identity := range []*term.Term{sym.LeftID, sym.RightID} {
			if identity != nil {
				o.markIdentity(identity)
			}
		}
	}
	for key, sort := range o.sorts {
		o.findHeads(key, sort)
	}
}

func (o *operators) findHeads(key sortKey, sort *proof.Sort) {
	for op, literal := range o.literals {
		sort.Heads[op] = literal.Sort.Leq(key.sort)
	}
	for op, sym := range o.symbols {
		fitting := slices.DeleteFunc(slices.Clone(sym.Decls), func(d term.Decl) bool { return !d.Range.Leq(key.sort) })
		sort.Heads[op] = len(fitting) > 0 || sym.Builtin == builtin.Conditional
		sort.Inherited[op] = isFlanked(sym) && !slices.ContainsFunc(fitting, func(d term.Decl) bool {
			return !d.Domain[0].Leq(key.sort) && !d.Domain[1].Leq(key.sort)
		})
	}
	if key.without != nil {
		sort.Heads[o.groundTerm(key.without).Op] = false
	}
}

// markIdentity marks the roots of the patterns that may match an identity element.
func (o *operators) markIdentity(identity *term.Term) {
	o.groundTerm(identity).Op.Identity = true
	// A large numeral is a constant of its own, and yet `s N` matches it.
	isPositive := identity.Integer() != nil && identity.Integer().Sign() > 0
	if isPositive && o.successor() != nil {
		o.operator(o.successor()).Identity = true
	}
}

// isFlanked reports whether an operator has one identity, which drops out on either side.
func isFlanked(sym *term.Symbol) bool {
	if sym.LeftID == nil || sym.RightID == nil {
		return sym.Comm && sym.Identity() != nil
	}
	return term.Equal(sym.LeftID, sym.RightID)
}

// hasFrozenArgument reports whether any operator of the module has one, in a rule or not.
func (o *operators) hasFrozenArgument() bool {
	for _, sym := range analysis.Operators(o.from.Module) {
		for argument := 1; argument <= sym.Arity; argument++ {
			if !o.isReplacing(sym, argument) {
				return true
			}
		}
	}
	return false
}
