package transform

// The conditional form simulates Alpuente's Definition 3 with equations that need no negative index
// and name no rule. It is Lazuli's own.
//
// A demand becomes an equation that evaluates one subterm, in a matching condition, and starts the
// call again with the value in its place. For `f(cons(X, nil)) = a`, with `cons` annotated (1 -2):
//
//	ceq f(cons(X, V)) = f(cons(X, V2)) if call(V) /\ V2 := V /\ not call(V2) .
//
// `call` looks at its argument without evaluating it, and is true if that is headed by a defined
// symbol. The first test says that evaluation could help. The last fails if V is stuck, for then it
// has had its chance.
//
// A rule demands only while each place where it disagrees with the call holds such a subterm. So a
// left side gives one equation for each cut: each way to put holes at positions that are not positive.
// The equation tests all its holes, and evaluates the least one that is on demand. These equations
// stand after those that give a result and before the `owise` ones, ordered by the position demanded.
//
// An annotation with several rounds (rounds.go) becomes a chain of operators f, f', f'2 with one round
// each. The last equation of each hands the call on to the next.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

type simulator struct {
	*draft
	*survey
	tests testers
}

func newSimulator(m *module.Module, target term.Dialect) *simulator {
	d := newDraft(m)
	return &simulator{draft: d, survey: newSurvey(d.Module), tests: testers{draft: d, target: target}}
}

// simulate returns the module's rules in order, with the equations of the chosen operators replaced by
// their simulation. It changes those operators' annotations.
func (c *simulator) simulate(chosen func(*term.Symbol) bool) ([]*module.Rule, error) {
	m := c.draft.Module
	replacements := map[*term.Symbol][]*module.Rule{}
	annotations := map[*term.Symbol]term.Strat{}
	for _, sym := range slices.Clone(m.Sig.Symbols) {
		if len(m.Equations(sym)) == 0 || !chosen(sym) {
			continue
		}
		rules, strat, err := c.simulateOperator(sym)
		if err != nil {
			return nil, err
		}
		replacements[sym] = rules
		annotations[sym] = strat
	}
	// The cuts of one operator read the annotations of others, so those change only now.
	for sym, strat := range annotations {
		annotate(sym, strat)
	}
	var rules []*module.Rule
	for _, r := range m.InOrder() {
		replacement, replaced := replacements[r.LHS.Sym]
		if !replaced || !isEquation(r) {
			rules = append(rules, r)
			continue
		}
		rules = append(rules, replacement...)
		replacements[r.LHS.Sym] = nil
	}
	return append(rules, c.tests.rules...), nil
}

// finishChecked returns the module that tries the rules in the order given. CafeOBJ tries the equations
// of a narrower overload first, whatever their order, which can put a demand before a result.
func (c *simulator) finishChecked(rules []*module.Rule) (*module.Module, error) {
	if c.tests.target == term.Maude {
		c.draft.Sig.Dialect = term.Maude // which has no such rule
	}
	m := c.finishInOrder(rules)
	for _, sym := range m.Sig.Symbols {
		if len(sym.Decls) == 1 || sym.Prelude {
			continue
		}
		tried := m.Equations(sym)
		for i, sooner := range tried {
			for _, later := range tried[i+1:] {
				moved := sooner.Owise == later.Owise && slices.Index(m.Rules, later) < slices.Index(m.Rules, sooner)
				if moved && Compete(sooner, later) {
					return nil, diag.Errorf(sooner.Span, "the new equations of `%s` must be tried in order, and CafeOBJ would start with those of its narrowest overload", sym.Name)
				}
			}
		}
	}
	return m, nil
}

// simulateOperator returns the equations and the annotation that take the place of sym's.
func (c *simulator) simulateOperator(sym *term.Symbol) ([]*module.Rule, term.Strat, error) {
	m := c.draft.Module
	rounds := roundsOf(m, sym, sym.Decls[0].Strat)
	if err := c.checkSimulable(sym, len(rounds)); err != nil {
		return nil, nil, err
	}
	chain := []*term.Symbol{sym}
	for _, later := range rounds[min(1, len(rounds)):] {
		next := c.declare(c.unused(stem(sym)+"'"), sym.Decls, later.annotation())
		next.Frozen = sym.Frozen
		chain = append(chain, next)
	}
	var rules []*module.Rule
	for i, current := range rounds {
		own, err := c.simulateRound(sym, current)
		if err != nil {
			return nil, nil, err
		}
		for _, r := range own {
			rules = append(rules, c.named(r.under(chain[i])))
		}
		if i+1 < len(rounds) {
			rules = append(rules, c.named(c.handOn(chain[i], chain[i+1])))
		}
	}
	if len(rounds) == 0 {
		return nil, term.Indices(0), nil
	}
	return rules, rounds[0].annotation(), nil
}

// checkSimulable refuses an operator whose calls cannot be told apart, or given another head.
func (c *simulator) checkSimulable(sym *term.Symbol, rounds int) error {
	m := c.draft.Module
	for _, r := range m.Equations(sym) {
		for _, t := range r.LHS.Subterms() {
			if annotationsDiffer(t.Sym) {
				return diag.Errorf(r.Span, "rule %s has `%s`, whose overloads have different annotations, and equations cannot tell which of them a call follows", r.Name, t.Sym.Name)
			}
		}
		if r.LHS.Size(mostPatternNodes) == mostPatternNodes {
			return tooManyCases(r)
		}
		// An equation that collapses onto sym belongs to another operator, and stays where it is.
		if r.LHS.Sym != sym {
			return diag.Errorf(r.Span, "rule %s can match a call of `%s` by an identity, so the equations of `%s` cannot be rearranged", r.Name, sym.Name, sym.Name)
		}
	}
	first := m.Equations(sym)[0]
	switch {
	case rounds <= 1:
	case sym.HasAxioms() || sym.Prelude:
		return diag.Errorf(first.Span, "the annotation of `%s` tries rules in several rounds, which takes a copy of it for each, and an operator that has axioms or is built in cannot be copied", sym.Name)
	case c.insideLeftSide(sym):
		return diag.Errorf(first.Span, "the annotation of `%s` tries rules in several rounds, which takes a copy of it for each, and a pattern with `%s` would not match the copies", sym.Name, sym.Name)
	}
	return nil
}

// annotation returns that of an operator which does just this round.
func (r round) annotation() term.Strat { return append(withoutNegatives(r.indices), term.Item{}) }

// equation is one of a round, still under the original operator.
type equation struct {
	module.Rule
	restarts bool // its right side is the same call again
}

// under returns the equation for one operator of the chain.
func (e equation) under(sym *term.Symbol) *module.Rule {
	r := e.Rule
	r.LHS = relabel(r.LHS, nil, sym)
	if e.restarts {
		r.RHS = relabel(r.RHS, nil, sym)
	}
	return &r
}

func (c *simulator) simulateRound(sym *term.Symbol, current round) ([]equation, error) {
	var demands []cut
	for _, r := range current.tried() {
		cuts, err := c.demandingCuts(r, current.active)
		if err != nil {
			return nil, err
		}
		for _, candidate := range cuts {
			if !slices.ContainsFunc(demands, candidate.sameAs) {
				demands = append(demands, candidate)
			}
		}
	}
	if len(demands) > 0 && sym.Sig.True == nil {
		return nil, diag.Errorf(demands[0].rule.Span, "rule %s makes a demand that only a conditional equation can stand for, and the module has no BOOL", demands[0].rule.Name)
	}
	slices.SortStableFunc(demands, func(a, b cut) int { return slices.Compare(a.target().ranks, b.target().ranks) })

	var equations []equation
	for _, r := range current.ordinary {
		equations = append(equations, equation{Rule: *r})
	}
	for _, demand := range demands {
		equations = append(equations, c.demandEquation(demand))
	}
	for _, r := range current.owise {
		equations = append(equations, equation{Rule: *r})
	}
	return equations, nil
}

func (c *simulator) demandEquation(demand cut) equation {
	sig := demand.pattern.Sym.Sig
	r := module.Rule{LHS: demand.pattern, Span: demand.rule.Span}
	for _, h := range demand.holes {
		awaited := c.tests.apply(h.test, h.variable)
		r.Conditions = append(r.Conditions, module.Condition{Left: awaited, Right: sig.Bool(true)})
	}
	target := demand.target()
	value := unify.Fresh(sig, "", target.variable.Sort)
	r.Conditions = append(r.Conditions,
		module.Condition{Kind: module.Match, Left: value, Right: target.variable},
		module.Condition{Left: c.tests.apply(target.test, value), Right: sig.Bool(false)})
	r.RHS = unify.Substitution{target.variable.Sym: value}.Apply(demand.pattern)
	return equation{Rule: r, restarts: true}
}

// handOn returns the equation by which a call that nothing else matches goes to the next round.
func (c *simulator) handOn(from, to *term.Symbol) *module.Rule {
	call := c.callOnAnyTerms(from)
	return &module.Rule{LHS: call, RHS: term.New(to, call.Args()...), Owise: true}
}

// A hole stands in a cut for a subterm that is yet to become what the rule wants there.
type hole struct {
	variable *term.Term
	test     testKey // for a subterm that is a call, and not yet what the rule wants
	onDemand bool
	// ranks says of each edge down to the hole where its index stands in the annotation. Definition 3
	// demands in the lexicographic order of these.
	ranks []int
}

// A cut is a left side with holes.
type cut struct {
	rule    *module.Rule
	pattern *term.Term
	holes   []hole
}

// target returns the hole that is demanded, or nil if none is on demand.
func (c cut) target() *hole {
	var least *hole
	for i := range c.holes {
		h := &c.holes[i]
		if h.onDemand && (least == nil || slices.Compare(h.ranks, least.ranks) < 0) {
			least = h
		}
	}
	return least
}

// sameAs reports whether two cuts give the same equation.
func (c cut) sameAs(other cut) bool {
	sameHole := func(a, b hole) bool {
		return slices.Equal(a.ranks, b.ranks) && a.onDemand == b.onDemand && a.test == b.test
	}
	samePattern := unify.Subsumes(c.pattern, other.pattern) && unify.Subsumes(other.pattern, c.pattern)
	return samePattern && slices.EqualFunc(c.holes, other.holes, sameHole) && samePlaces(c, other)
}

func samePlaces(a, b cut) bool {
	for p, t := range a.pattern.Subterms() {
		isHole := func(c cut, t *term.Term) bool {
			return slices.ContainsFunc(c.holes, func(h hole) bool { return h.variable.Sym == t.Sym })
		}
		if isHole(a, t) != isHole(b, b.pattern.At(p)) {
			return false
		}
	}
	return true
}

// demandingCuts lists the cuts of a rule's left side that have a hole on demand.
func (c *simulator) demandingCuts(r *module.Rule, active term.Strat) ([]cut, error) {
	if r.LHS.Sym.HasAxioms() {
		return nil, nil
	}
	cuts := c.cutsBelow(linear(r.LHS), active, term.Positive, nil)
	if cuts == nil {
		return nil, tooManyCases(r)
	}
	cuts = slices.DeleteFunc(cuts, func(c cut) bool { return c.target() == nil })
	for i := range cuts {
		cuts[i].rule = r
	}
	return cuts, nil
}

// cutsBelow lists the cuts of a pattern that keep its head, or returns nil if there are too many. The
// pattern has this annotation, and stands in this region.
func (c *simulator) cutsBelow(pattern *term.Term, strat term.Strat, region term.Region, ranks []int) []cut {
	switch {
	case collapses(pattern.Sym):
		return []cut{{pattern: c.anyTerm(pattern.Sort.Kind)}}
	case pattern.Sym.HasAxioms():
		// A demand does not look beneath it, so any term under this operator agrees.
		return []cut{{pattern: c.callOnAnyTerms(pattern.Sym)}}
	}
	cuts := []cut{{pattern: pattern}}
	for i := range pattern.Arity() {
		rank := slices.IndexFunc(strat, func(item term.Item) bool { return max(item.Index, -item.Index) == i+1 })
		choices := c.cutsOfArgument(pattern, i+1, max(region, strat.Region(i+1)), append(slices.Clone(ranks), rank))
		if choices == nil || len(cuts)*len(choices) > mostCases {
			return nil
		}
		var combined []cut
		for _, earlier := range cuts {
			for _, choice := range choices {
				args := earlier.pattern.Args()
				args[i] = choice.pattern
				combined = append(combined, cut{pattern: pattern.WithArgs(args), holes: slices.Concat(earlier.holes, choice.holes)})
			}
		}
		cuts = combined
	}
	return cuts
}

func (c *simulator) cutsOfArgument(parent *term.Term, argument int, region term.Region, ranks []int) []cut {
	wanted := parent.Arg(argument - 1)
	cuts := c.cutsBelow(wanted, wanted.Sym.Decls[0].Strat, region, ranks)
	if cuts == nil || region == term.Positive || !c.inspects(parent, argument) {
		return cuts
	}
	variable := c.anyTermAt(parent.Sym, argument)
	return append(cuts, cut{pattern: variable, holes: []hole{{variable, c.tests.keyFor(wanted), region == term.OnDemand, ranks}}})
}
