package transform

// The form with primes is the transformation of Alpuente's Section 6. Where a left side has a pattern beneath
// a negative index, a new rule first swaps the operator above it for a copy in which that index is
// positive, and the old rule then looks for the copy:
//
//	2nd(cons(X, V)) = 2nd(cons'(X, V))      2nd(cons'(X, cons(Y, Z))) = Y
//
// The paper splits each rule by itself. So that the result also runs, the rules of one operator are
// split together here. A phase is a call as far as it is known, with the edges opened so far. At each
// phase every rule that may still match either is complete, or opens its next edge, in the order of
// the annotations, and so leads to a further phase.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// A phase is a call as far as it is known. An edge is given by the position of the argument that it leads to.
type phase struct {
	known  *term.Term
	opened []term.Position
}

// A move is what one rule does at one phase.
type move struct {
	*module.Rule     // its instance for the phase
	number       int // of the rule in its group
	opened       []term.Position
	pending      []term.Position // the edges that the rule has yet to open, in order
}

type demandRemover struct {
	*draft
	copies map[string]*term.Symbol // by the original's index and the arguments that are opened
	// leadsOn holds the positive arguments of an operator beneath which some rule opens an edge.
	leadsOn map[*term.Symbol][]int
}

// withPrimes returns a module without negative indices.
func withPrimes(m *module.Module) (*module.Module, error) {
	d := &demandRemover{draft: newDraft(m), copies: map[string]*term.Symbol{}, leadsOn: map[*term.Symbol][]int{}}
	groups := map[*term.Symbol][]*module.Rule{}
	demanding := map[*term.Symbol]bool{}
	for _, r := range d.Own() {
		edges, err := demandedEdges(r)
		if err != nil {
			return nil, err
		}
		d.notePaths(r.LHS, edges)
		sym := r.LHS.Sym
		groups[sym] = append(groups[sym], r)
		demanding[sym] = demanding[sym] || len(edges) > 0
	}
	var rules []*module.Rule
	for _, r := range d.InOrder() {
		group := groups[r.LHS.Sym]
		switch {
		case !demanding[r.LHS.Sym] || !slices.Contains(group, r):
			rules = append(rules, r)
		case r == group[0]:
			split, err := d.split(group)
			if err != nil {
				return nil, err
			}
			rules = append(rules, split...)
		}
	}
	d.dropNegatives()
	return d.finishInOrder(rules), nil
}

// demandedEdges lists the negative edges at which a rule has a pattern, in the order they are demanded.
func demandedEdges(r *module.Rule) ([]term.Position, error) {
	var edges []term.Position
	// These three describe the path down to the present position, by depth.
	regions := []term.Region{term.Positive}
	axioms := []bool{r.LHS.Sym.HasAxioms()}
	parents := []*term.Term{r.LHS}
	for p, t := range r.LHS.Subterms() {
		depth := len(p)
		if depth == 0 {
			continue
		}
		parent := parents[depth-1].Sym
		edge := analysis.Edge(parent, min(p[depth-1], parent.Arity))
		parents = append(parents[:depth], t)
		regions = append(regions[:depth], max(regions[depth-1], edge))
		axioms = append(axioms[:depth], axioms[depth-1] || t.Sym.HasAxioms())
		switch {
		case edge != term.OnDemand || regions[depth] == term.Lazy || t.IsVariable():
		case axioms[depth-1]:
			return nil, diag.Errorf(r.Span, "rule %s demands a position beneath an operator with axioms, where positions are not fixed", r.Name)
		case r.LHS.Size(mostPatternNodes) == mostPatternNodes:
			return nil, tooManyCases(r)
		default:
			edges = append(edges, slices.Clone(p))
		}
	}
	slices.SortFunc(edges, func(p, q term.Position) int { return slices.Compare(ranks(r.LHS, p), ranks(r.LHS, q)) })
	return edges, nil
}

// ranks says of each edge on a path where its index stands in the annotation.
func ranks(t *term.Term, p term.Position) []int {
	var ranks []int
	for _, argument := range p {
		last := t.Sym.Decls[len(t.Sym.Decls)-1]
		ranks = append(ranks, rankIn(last.Strat, argument))
		t = t.Arg(argument - 1)
	}
	return ranks
}

// rankIn returns the place in an annotation of an argument's first index, of either sign, or -1.
func rankIn(strat term.Strat, argument int) int {
	return slices.IndexFunc(strat, func(item term.Item) bool { return item.Index == argument || item.Index == -argument })
}

// notePaths adds to leadsOn the positive edges on the way to those that a left side demands.
func (d *demandRemover) notePaths(lhs *term.Term, edges []term.Position) {
	for _, edge := range edges {
		t := lhs
		for _, argument := range edge {
			if analysis.Edge(t.Sym, argument) == term.Positive && !slices.Contains(d.leadsOn[t.Sym], argument) {
				d.leadsOn[t.Sym] = append(d.leadsOn[t.Sym], argument)
			}
			t = t.Arg(argument - 1)
		}
	}
}

// split returns what the rules of one operator become. Those that give a result come first, since
// Definition 3 demands nothing of a redex. A later phase comes before the ones it is a case of.
func (d *demandRemover) split(group []*module.Rule) ([]*module.Rule, error) {
	var results, openings []move
	phases := []phase{{known: anyCall(group[0].LHS.Sym)}}
	for i := 0; i < len(phases); i++ {
		if len(results)+len(openings) > mostCases {
			return nil, tooManyCases(group[0])
		}
		moves := movesAt(phases[i], group)
		for _, m := range moves {
			if len(m.pending) == 0 || slices.ContainsFunc(moves, m.mayLoseTo) {
				results = append(results, m)
			}
			if len(m.pending) > 0 && !slices.ContainsFunc(openings, m.opensAs) {
				openings = append(openings, m)
				phases = append(phases, m.next())
			}
		}
	}
	slices.SortStableFunc(results, func(a, b move) int {
		return slices.Compare([]int{a.number, -len(a.opened)}, []int{b.number, -len(b.opened)})
	})
	slices.SortStableFunc(openings, func(a, b move) int { return slices.Compare(a.urgency(), b.urgency()) })
	return d.rulesFor(results, openings), nil
}

// movesAt returns a move for each rule that may still match at a phase.
func movesAt(s phase, group []*module.Rule) []move {
	var moves []move
	for number, r := range group {
		if unifier, ok := unify.Terms(r.LHS, unify.Apart(s.known)); ok {
			edges, _ := demandedEdges(r) // withPrimes has seen that there is no error
			pending := slices.DeleteFunc(edges, func(edge term.Position) bool { return hasPosition(s.opened, edge) })
			moves = append(moves, move{r.Map(unifier.Apply), number, s.opened, pending})
		}
	}
	return moves
}

func hasPosition(edges []term.Position, edge term.Position) bool {
	return slices.ContainsFunc(edges, func(e term.Position) bool { return slices.Equal(e, edge) })
}

// cut returns the left side with a variable beneath each edge that is yet to be opened.
func (m move) cut() *term.Term {
	t := m.LHS
	for _, edge := range slices.Backward(m.pending) {
		last := len(edge) - 1
		t = t.Replace(edge, anyArgument(t.At(edge[:last]).Sym, edge[last]))
	}
	return t
}

// next returns the phase that opening the first pending edge leads to.
func (m move) next() phase { return phase{m.cut(), append(slices.Clone(m.opened), m.pending[0])} }

// urgency orders the openings: those of later phases first, and then as the annotations do.
func (m move) urgency() []int { return append([]int{-len(m.opened)}, ranks(m.LHS, m.pending[0])...) }

// mayLoseTo reports whether another move could take a call that m's rule matches as it stands.
func (m move) mayLoseTo(other move) bool {
	opensTheSame := len(other.pending) > 0 && slices.Equal(m.pending[0], other.pending[0])
	return !opensTheSame && unify.Possible(m.LHS, unify.Apart(other.cut()))
}

// opensAs reports whether an earlier move opens the same edge in every call in which m does.
func (m move) opensAs(earlier move) bool {
	return slices.EqualFunc(m.next().opened, earlier.next().opened, slices.Equal) && unify.Subsumes(earlier.cut(), m.cut())
}

// rulesFor writes the moves as rules, but for those that an earlier rule leaves no call to.
func (d *demandRemover) rulesFor(results, openings []move) []*module.Rule {
	var rules []*module.Rule
	add := func(r module.Rule) {
		shadows := func(earlier *module.Rule) bool {
			return len(earlier.Conditions) == 0 && unify.Subsumes(earlier.LHS, r.LHS)
		}
		if !slices.ContainsFunc(rules, shadows) {
			r.Owise = false // its place says the same, and puts it before any demand
			rules = append(rules, d.named(&r))
		}
	}
	for _, m := range results {
		r := *m.Rule
		r.LHS = d.withCopies(r.LHS, m.opened)
		add(r)
	}
	for _, m := range openings {
		next := m.next()
		add(module.Rule{LHS: d.withCopies(next.known, m.opened), RHS: d.withCopies(next.known, next.opened), Span: m.Span})
	}
	return rules
}

// withCopies replaces the operator above each opened edge.
func (d *demandRemover) withCopies(t *term.Term, opened []term.Position) *term.Term {
	original := t
	for _, edge := range opened {
		parent := edge[:len(edge)-1]
		var arguments []int
		for _, other := range opened {
			if slices.Equal(other[:len(other)-1], parent) {
				arguments = append(arguments, other[len(parent)])
			}
		}
		slices.Sort(arguments)
		t = relabel(t, parent, d.copyOf(original.At(parent).Sym, arguments))
	}
	return t
}

// copyOf returns the operator that is like sym, but evaluates these arguments.
func (d *demandRemover) copyOf(sym *term.Symbol, arguments []int) *term.Symbol {
	key := strconv.Itoa(sym.Index) + " " + term.Position(arguments).String()
	if d.copies[key] == nil {
		strat := term.Indices(slices.Concat(d.leadsOn[sym], arguments)...)
		old := sym.Decls[0].Strat
		if first := slices.IndexFunc(old, func(item term.Item) bool { return item.Index == 0 }); first >= 0 {
			strat = append(strat, withoutNegatives(old[first:])...)
		}
		d.copies[key] = d.declarePrimed(sym, strat)
	}
	return d.copies[key]
}
