// Package thunk holds the two transformations of Nguyen, Compact Normalisation Trace via Lazy
// Rewriting, by which innermost rewriting simulates lazy rewriting. An argument is eager if its
// index is positive.
package thunk

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// The preliminary transformation (Section 6) removes patterns from lazy arguments. For each such
// argument of a left side it adds a rule that activates it, by replacing the parent's symbol with a
// variant in which that argument is eager. The rule itself then matches on the variants.
//
// With a lazy tail, `2nd(cons(X, cons(Y, Z))) = Y` becomes `2nd(cons-e(X, cons(Y, Z))) = Y`, and the added rule
// is `2nd(cons(X, L)) = 2nd(cons-e(X, L))`. Afterwards a lazy argument of a left side is always a variable.
//
// The paper shows one rule. With several, an activation made for one must not hide the term from the
// others, so each rule is repeated for every variant that it can meet.

// Origin says which of the user's rules a transformed rule comes from.
type Origin struct {
	Rule *module.Rule
	// Activates is the position that an added rule makes eager. It is nil for the rule proper.
	Activates term.Position
}

// maxVariants bounds how often one rule is repeated.
const maxVariants = 1000

type activation struct {
	sym      *term.Symbol
	argument int
}

// site is a position in the left sides of one operator.
type site struct {
	root     *term.Symbol
	position string
}

type variantKey struct {
	sym       *term.Symbol
	activated string // the arguments, spelt as a position
}

type preliminary struct {
	names    *namer
	variants map[variantKey]*term.Symbol
	// An activation can be met at its own site, or anywhere once a variable can carry it off.
	at       map[site][]activation
	anywhere []activation
}

// Preliminary returns the system without patterns in lazy arguments.
func Preliminary(m *module.Module) (*module.Module, error) {
	transformed, _, err := removeLazyPatterns(m)
	return transformed, err
}

func removeLazyPatterns(m *module.Module) (*module.Module, []Origin, error) {
	if err := checkConditions(m); err != nil {
		return nil, nil, err
	}
	p := &preliminary{names: newNamer(m.Sig.Clone()), variants: map[variantKey]*term.Symbol{}, at: map[site][]activation{}}
	sources := m.Own()
	var own []*module.Rule
	for _, r := range sources {
		own = append(own, r.Map(p.names.sig.Adopt))
	}
	p.survey(own)
	// Added rules have the lowest priority, short of owise.
	var groups [4][]derived
	for i, r := range own {
		sets := p.activationSets(r.LHS)
		if len(sets) > maxVariants {
			return nil, nil, diag.Errorf(r.Span, "rule %s has too many lazy patterns to transform", sources[i].Name)
		}
		for _, set := range sets {
			d := p.derive(r, sources[i], set)
			group := 0
			if d.origin.Activates != nil {
				group++
			}
			if r.Owise {
				group += 2
			}
			groups[group] = append(groups[group], d)
		}
	}
	var rules []*module.Rule
	var origins []Origin
	for _, d := range slices.Concat(groups[:]...) {
		rules = append(rules, d.rule)
		origins = append(origins, d.origin)
	}
	return module.New(m.Name+"-PRELIMINARY", p.names.sig, rules), origins, nil
}

type derived struct {
	rule   *module.Rule
	origin Origin
}

func isEager(sym *term.Symbol, argument int) bool { return sym.Decls[0].Strat.Has(argument) }

// lazyPatterns lists the lazy arguments of a left side that are not variables, from the top and the left.
func lazyPatterns(lhs *term.Term) []term.Position {
	var positions []term.Position
	for p, t := range lhs.Subterms() {
		if len(p) > 0 && !t.IsVariable() && !isEager(lhs.At(parent(p)).Sym, p[len(p)-1]) {
			positions = append(positions, slices.Clone(p))
		}
	}
	return positions
}

func parent(p term.Position) term.Position { return p[:len(p)-1] }

// survey finds where each activation can be met.
func (p *preliminary) survey(rules []*module.Rule) {
	for _, r := range rules {
		for _, lazy := range lazyPatterns(r.LHS) {
			above := parent(lazy)
			a := activation{r.LHS.At(above).Sym, lazy[len(lazy)-1]}
			s := site{r.LHS.Sym, above.String()}
			p.at[s] = append(p.at[s], a)
			if slices.ContainsFunc(rules, func(other *module.Rule) bool { return carriesOff(other, r, above) }) {
				p.anywhere = append(p.anywhere, a)
			}
		}
	}
}

// carriesOff reports whether a rule can apply after another's activation, with the variant in a variable.
func carriesOff(rule, activator *module.Rule, variant term.Position) bool {
	if rule.LHS.Sym != activator.LHS.Sym || !rule.Owise && len(lazyPatterns(rule.LHS)) == 0 {
		return false
	}
	for depth := range len(variant) + 1 {
		t := rule.LHS.At(variant[:depth])
		if t != nil && t.IsVariable() {
			return true
		}
	}
	return false
}

// optional lists the arguments of a node in a left side that may or may not have been activated.
func (p *preliminary) optional(lhs *term.Term, at term.Position) []int {
	var arguments []int
	for _, a := range slices.Concat(p.at[site{lhs.Sym, at.String()}], p.anywhere) {
		if a.sym == lhs.At(at).Sym && !slices.Contains(arguments, a.argument) {
			arguments = append(arguments, a.argument)
		}
	}
	return arguments
}

// activationSets lists the sets of activated positions with which a term can meet a left side.
func (p *preliminary) activationSets(lhs *term.Term) [][]term.Position {
	sets := [][]term.Position{nil}
	lazy := lazyPatterns(lhs)
	for at := range lhs.Subterms() {
		for _, argument := range p.optional(lhs, at) {
			for _, set := range sets[:min(len(sets), maxVariants)] {
				hidden := func(q term.Position) bool {
					return len(q) <= len(at) && slices.Equal(q, at[:len(q)]) && !contains(set, q)
				}
				if !slices.ContainsFunc(lazy, hidden) {
					sets = append(sets, append(slices.Clone(set), append(slices.Clone(at), argument)))
				}
			}
		}
	}
	return sets
}

func contains(positions []term.Position, p term.Position) bool {
	return slices.ContainsFunc(positions, func(q term.Position) bool { return slices.Equal(p, q) })
}

// activate replaces the parents of the positions by their variants.
func (p *preliminary) activate(lhs *term.Term, positions []term.Position) *term.Term {
	result := lhs
	for at, t := range lhs.Subterms() {
		var arguments term.Position
		for argument := 1; argument <= t.Arity(); argument++ {
			if contains(positions, append(slices.Clone(at), argument)) {
				arguments = append(arguments, argument)
			}
		}
		if len(arguments) > 0 {
			result = result.Replace(at, term.New(p.variant(t.Sym, arguments), result.At(at).Args()...))
		}
	}
	return result
}

func (p *preliminary) variant(sym *term.Symbol, activated term.Position) *term.Symbol {
	key := variantKey{sym, activated.String()}
	if p.variants[key] == nil {
		var strat term.Strat
		for argument := 1; argument <= sym.Arity; argument++ {
			if isEager(sym, argument) || slices.Contains(activated, argument) {
				strat = append(strat, term.Item{Index: argument})
			}
		}
		decls := slices.Clone(sym.Decls)
		for i := range decls {
			decls[i].Strat = append(strat, term.Item{})
			decls[i].Source = term.DeclSource{Written: true}
		}
		p.variants[key] = p.names.add(word(sym)+"-e", decls...)
	}
	return p.variants[key]
}

// derive returns what becomes of a rule where the positions in set are activated: the rule proper if
// no lazy pattern is left, and otherwise the added rule that activates the leftmost.
func (p *preliminary) derive(r, source *module.Rule, set []term.Position) derived {
	lhs := r.LHS
	origin := Origin{Rule: source}
	lazy := lazyPatterns(r.LHS)
	for i, position := range lazy {
		if contains(set, position) || lhs.At(position) == nil {
			continue
		}
		if origin.Activates == nil {
			origin.Activates = position
		}
		decls := lhs.At(parent(position)).Sym.Decls
		sort := decls[len(decls)-1].Domain[position[len(position)-1]-1]
		lhs = lhs.Replace(position, term.New(p.names.sig.Variable("LAZY"+strconv.Itoa(i+1), sort)))
	}
	rule := &module.Rule{Label: source.Label, LHS: p.activate(lhs, set), RHS: r.RHS, Span: r.Span}
	suffix := "-t"
	if origin.Activates != nil {
		rule.RHS = p.activate(lhs, append(slices.Clone(set), origin.Activates))
		suffix = "-a"
	}
	if rule.Label != "" && len(lazy) > 0 {
		rule.Label += suffix
	}
	return derived{rule, origin}
}
