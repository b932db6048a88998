package transform

// A cover of a module has positive indices only, and context-sensitive rewriting with it can follow
// every step of a strategy that demands. So if the cover terminates, the strategy does.
//
// The form with primes does not give one: it opens an edge only once the rest of the left side matches, and
// Definition 3 demands sooner. What every demand does need is that the term agrees with a left side on
// the path down to the demanded position. So a cover opens an edge on that evidence alone.
//
// The plain cover makes each index positive that any left side can demand. The marked cover does that
// for defined operators only. A constructor c gets a copy c' with those indices positive, and a rule
// for each path to a demand that turns c into c' there. A mark stays when the term moves on, so every
// left side comes in variants that match c' wherever it has c, and repeated variables are told apart.
//
// With `cons` annotated (1 -2), the marked cover of `2nd(cons(X, cons(Y, Z))) = Y` has these rules:
//
//	2nd(cons(V, V2)) = 2nd(cons'(V, V2))    2nd(cons'(X, cons(Y, Z))) = Y    2nd(cons'(X, cons'(Y, Z))) = Y

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Reach says through which edges a strategy can demand a position.
type Reach uint8

// The reaches.
const (
	Nowhere  Reach = iota
	Listed         // through those with an index, as Definition 3 does
	Anywhere       // through all, as with flags, which leak, and with lazy rewriting
)

// Covering says what to cover, and how.
type Covering struct {
	Reach  Reach
	Marked bool // asks for the marked cover, and not the plain one
	// Idle, if set, picks out rules that are never applied. They still demand.
	Idle func(*module.Rule) bool
}

type coverer struct {
	*draft
	Covering
	illSorted bool                          // terms may be ill-sorted, so that any variable may fail to match
	opened    map[*term.Symbol][]int        // the arguments of each operator that can be demanded
	marks     map[*term.Symbol]*term.Symbol // the marked copy of each constructor that has one
	idle      map[*module.Rule]bool         // the rules of the draft that Idle picks out
	marking   []*module.Rule                // the rules so far that set a mark
}

// Cover returns the cover of a module whose left sides are small, and have no operators with axioms.
func Cover(m *module.Module, how Covering) (*module.Module, error) {
	c := &coverer{
		draft: newDraft(m), Covering: how, illSorted: analysis.SortRaising(m) != nil,
		opened: map[*term.Symbol][]int{}, marks: map[*term.Symbol]*term.Symbol{}, idle: map[*module.Rule]bool{},
	}
	demands := map[*module.Rule][]term.Position{}
	for i, r := range c.Rules {
		c.idle[r] = how.Idle != nil && how.Idle(m.Rules[i])
	}
	for _, r := range c.Own() {
		demands[r] = c.noteDemands(r.LHS, nil)
	}
	c.dropNegatives()
	c.open()
	var failure error
	rules := c.replacing(func(r *module.Rule) []*module.Rule {
		rules, ok := c.cases(r, demands[r])
		if !ok {
			failure = tooManyCases(r)
		}
		return c.withoutRepeatedMarking(rules)
	})
	return c.finish(rules), failure
}

// withoutRepeatedMarking drops the marking rules that the module already has. They have no name.
func (c *coverer) withoutRepeatedMarking(rules []*module.Rule) []*module.Rule {
	var kept []*module.Rule
	for _, r := range rules {
		same := func(old *module.Rule) bool { return term.Equal(old.LHS, r.LHS) && term.Equal(old.RHS, r.RHS) }
		switch {
		case r.Name != "":
			kept = append(kept, r)
		case !slices.ContainsFunc(c.marking, same):
			kept = append(kept, r)
			c.marking = append(c.marking, r)
		}
	}
	return kept
}

// noteDemands returns the positions of a pattern, from the top, whose operators have an argument that it
// can demand, and notes those arguments.
func (c *coverer) noteDemands(t *term.Term, p term.Position) (positions []term.Position) {
	var below []term.Position
	for argument := 1; argument <= t.Arity(); argument++ {
		edge := analysis.Edge(t.Sym, argument)
		if c.Reach == Nowhere || c.Reach == Listed && edge == term.Lazy {
			continue
		}
		alwaysPositive := !slices.ContainsFunc(t.Sym.Decls, func(d term.Decl) bool { return !d.Strat.Has(argument) })
		if !alwaysPositive && (c.illSorted || analysis.Inspects(t, argument)) {
			positions = []term.Position{p}
			if !slices.Contains(c.opened[t.Sym], argument) {
				c.opened[t.Sym] = append(c.opened[t.Sym], argument)
			}
		}
		below = append(below, c.noteDemands(t.Arg(argument-1), append(slices.Clone(p), argument))...)
	}
	return append(positions, below...)
}

// open makes the noted arguments positive, in the operator or in its marked copy.
func (c *coverer) open() {
	for _, sym := range analysis.Operators(c.Module) {
		var arguments []int
		for argument := 1; argument <= sym.Arity; argument++ {
			if analysis.Edge(sym, argument) == term.Positive || slices.Contains(c.opened[sym], argument) {
				arguments = append(arguments, argument)
			}
		}
		strat := term.Indices(append(arguments, 0)...)
		switch {
		case c.opened[sym] == nil:
		case c.Marked && len(c.Equations(sym)) == 0:
			c.marks[sym] = c.declarePrimed(sym, strat)
		default:
			annotate(sym, strat)
		}
	}
}

// cases returns the rules that set the marks which r asks for, and the variants of r.
func (c *coverer) cases(r *module.Rule, demands []term.Position) (rules []*module.Rule, ok bool) {
	demands = slices.DeleteFunc(demands, func(p term.Position) bool { return c.marks[r.LHS.At(p).Sym] == nil })
	for _, p := range demands {
		variants := c.variants(path(r.LHS, p), demands, p)
		if variants == nil {
			return nil, false
		}
		for _, lhs := range variants {
			rules = append(rules, c.named(&module.Rule{LHS: lhs, RHS: relabel(lhs, p, c.marks[lhs.At(p).Sym]), Span: r.Span}))
		}
	}
	if c.idle[r] {
		return rules, true
	}
	lhs := r.LHS
	if len(c.marks) > 0 {
		lhs = linear(lhs) // since equal terms may differ in their marks
	}
	variants := c.variants(lhs, demands, nil)
	for _, lhs := range variants {
		variant := *r
		variant.LHS = lhs
		rules = append(rules, c.named(&variant))
	}
	return rules, variants != nil
}

// path returns the operators of a pattern from its root down to p, with variables everywhere else.
func path(t *term.Term, p term.Position) *term.Term {
	call := anyCall(t.Sym)
	if len(p) == 0 {
		return call
	}
	return call.Replace(p[:1], path(t.Arg(p[0]-1), p[1:]))
}

// variants returns a pattern with a mark at each of the demands, with none at one position, and with
// every choice elsewhere. It returns nil if there are too many.
func (c *coverer) variants(pattern *term.Term, demands []term.Position, unmarked term.Position) []*term.Term {
	variants := []*term.Term{pattern}
	for p, t := range pattern.Subterms() {
		if c.marks[t.Sym] == nil || slices.Equal(p, unmarked) {
			continue
		}
		var marked []*term.Term
		for _, variant := range variants {
			marked = append(marked, relabel(variant, p, c.marks[t.Sym]))
		}
		if hasPosition(demands, p) {
			variants = nil
		}
		variants = append(variants, marked...)
		if len(variants) > mostCases {
			return nil
		}
	}
	return variants
}
