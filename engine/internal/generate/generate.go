// Package generate draws random programs and terms for property tests.
//
// System draws the plain rewrite systems of which the papers speak. Wide draws programs as people write
// them, with imports, conditions, subsorts, axioms and the other Features. Check runs a property.
package generate

import (
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Shape restricts the systems drawn. The zero value allows any unconditional system of one sort.
type Shape struct {
	LeftLinear        bool
	ConstructorSystem bool
	Orthogonal        bool // implies both of those
	Conditions        bool // some rules get a condition `t = u`
	Annotations       Annotations
}

type operator struct {
	name  string
	arity int
}

var (
	constructors = []operator{{"a", 0}, {"b", 0}, {"s", 1}, {"c", 2}}
	functions    = []operator{{"k", 0}, {"f", 1}, {"g", 2}, {"h", 2}, {"m", 3}}
)

// generator draws the rules and terms of a plain system.
type generator struct {
	dice
	Shape
	sig       *term.Signature
	variables []*term.Term // of the rule being drawn
}

// System draws a module with the constructors a, b, s and c, and rules for k, f, g, h and m.
func System(t *rapid.T, shape Shape) *module.Module {
	if shape.Orthogonal {
		shape.LeftLinear = true
		shape.ConstructorSystem = true
	}
	g := &generator{dice: dice{t}, Shape: shape, sig: term.NewSignature(term.OBJ)}
	sort := g.sig.AddSort("S")
	g.sig.CloseSorts()
	for _, op := range slices.Concat(constructors, functions) {
		decl := term.Decl{Domain: slices.Repeat([]*term.Sort{sort}, op.arity), Range: sort, Source: term.DeclSource{Written: true}}
		g.sig.Add(&term.Symbol{Name: op.name, Arity: op.arity, Decls: []term.Decl{decl}})
	}
	var rules []*module.Rule
	for _, sym := range g.sig.Symbols[len(constructors):] {
		for range 1 + g.below(4) {
			r := g.rule(sym)
			overlaps := func(earlier *module.Rule) bool { return overlap(earlier.LHS, r.LHS) }
			if !shape.Orthogonal || !slices.ContainsFunc(rules, overlaps) {
				r.Label = "r" + strconv.Itoa(len(rules)+1)
				rules = append(rules, r)
			}
		}
	}
	m := module.New("RANDOM", g.sig, rules)
	for _, sym := range g.sig.Symbols {
		sym.Decls[0].Strat = annotator{g.dice, shape.Annotations, m}.annotation(sym, false)
	}
	return m
}

// Term draws a ground call in a module from System.
func Term(t *rapid.T, m *module.Module) *term.Term {
	g := &generator{dice: dice{t}, sig: m.Sig}
	calls := m.Sig.Symbols[len(constructors)+1:] // all the functions but the constant k
	return g.apply(calls[g.below(len(calls))], func() *term.Term { return g.term(3) })
}

func (g *generator) apply(sym *term.Symbol, argument func() *term.Term) *term.Term {
	args := make([]*term.Term, sym.Arity)
	for i := range args {
		args[i] = argument()
	}
	return term.New(sym, args...)
}

func (g *generator) symbol(among []*term.Symbol, depth int) *term.Symbol {
	if depth == 0 {
		among = slices.DeleteFunc(slices.Clone(among), func(s *term.Symbol) bool { return s.Arity > 0 })
	}
	return among[g.below(len(among))]
}

func (g *generator) term(depth int) *term.Term {
	if len(g.variables) > 0 && g.below(5) < 2 {
		return g.variables[g.below(len(g.variables))]
	}
	return g.apply(g.symbol(g.sig.Symbols, depth), func() *term.Term { return g.term(depth - 1) })
}

func (g *generator) pattern(depth int) *term.Term {
	if g.below(2) == 0 {
		if !g.LeftLinear && len(g.variables) > 0 && g.below(6) == 0 {
			return g.variables[g.below(len(g.variables))]
		}
		g.variables = append(g.variables, term.New(g.sig.Variable("X"+strconv.Itoa(len(g.variables)), g.sig.Sorts[0])))
		return g.variables[len(g.variables)-1]
	}
	among := g.sig.Symbols
	if g.ConstructorSystem || g.below(5) > 0 {
		among = among[:len(constructors)]
	}
	return g.apply(g.symbol(among, depth), func() *term.Term { return g.pattern(depth - 1) })
}

func (g *generator) rule(sym *term.Symbol) *module.Rule {
	g.variables = nil
	r := &module.Rule{LHS: g.apply(sym, func() *term.Term { return g.pattern(2) })}
	r.RHS = g.term(2)
	if g.Conditions && g.below(3) == 0 {
		r.Conditions = []module.Condition{{Left: g.term(1), Right: g.term(1)}}
	}
	return r
}

// overlap reports whether two linear patterns match a common term.
func overlap(a, b *term.Term) bool {
	if a.IsVariable() || b.IsVariable() {
		return true
	}
	return a.Sym == b.Sym && slices.EqualFunc(a.Args(), b.Args(), overlap)
}
