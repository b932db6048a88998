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

// activation makes one lazy argument of an operator eager. The argument is counted from 1.
type activation struct {
	sym      *term.Symbol
	argument int
}

// site is a position in the left sides of one operator.
type site struct {
	root     *term.Symbol
	position string
}

// variantKey names a variant: an operator with some of its lazy arguments made eager.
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

// removeLazyPatterns also returns the origin of each rule of the new module.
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
	var all []derived
	for i, r := range own {
		sets := p.activationSets(r.LHS)
		if len(sets) > maxVariants {
			return nil, nil, diag.Errorf(r.Span, "rule %s has too many lazy patterns to transform", sources[i].Name)
		}
		for _, set := range sets {
			all = append(all, p.derive(r, sources[i], set))
		}
	}
	slices.SortStableFunc(all, func(a, b derived) int { return a.turn() - b.turn() })
	var rules []*module.Rule
	var origins []Origin
	for _, d := range all {
		rules = append(rules, d.rule)
		origins = append(origins, d.origin)
	}
	return module.New(m.Name+"-PRELIMINARY", p.names.sig, rules), origins, nil
}

// derived is a rule of the transformed system.
type derived struct {
	rule   *module.Rule
	origin Origin
}

// turn orders the rules as `lazy` gives them their chances: the rules proper, then those that activate,
// and then the same two for `owise` equations.
func (d derived) turn() int {
	turn := 0
	if d.origin.Activates != nil {
		turn++
	}
	if d.origin.Rule.Owise {
		turn += 2
	}
	return turn
}

func isEager(sym *term.Symbol, argument int) bool { return sym.Decls[0].Strat.Has(argument) }

// lazyPatterns lists the lazy arguments of a left side that are not variables, from the top and the left.
func lazyPatterns(lhs *term.Term) []term.Position {
	var positions []term.Position
	for p, t := range lhs.Subterms() {
		if !t.IsVariable() && isLazyArgument(lhs, p) {
			positions = append(positions, slices.Clone(p))
		}
	}
	return positions
}

// isLazyArgument reports whether the last edge of a position in a term is lazy.
func isLazyArgument(t *term.Term, p term.Position) bool {
	return len(p) > 0 && !isEager(t.At(parent(p)).Sym, lastArgument(p))
}

func parent(p term.Position) term.Position { return p[:len(p)-1] }

func lastArgument(p term.Position) int { return p[len(p)-1] }

func child(p term.Position, argument int) term.Position { return append(slices.Clone(p), argument) }

// survey finds where each activation can be met.
func (p *preliminary) survey(rules []*module.Rule) {
	for _, r := range rules {
		for _, lazy := range lazyPatterns(r.LHS) {
			above := parent(lazy)
			a := activation{r.LHS.At(above).Sym, lastArgument(lazy)}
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
	// An ordinary rule without lazy patterns that matches is applied before any activation.
	goesFirst := !rule.Owise && len(lazyPatterns(rule.LHS)) == 0
	if rule.LHS.Sym != activator.LHS.Sym || goesFirst {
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

// activationSets lists the sets of activated positions with which a term can meet a left side. It
// gives up soon after there are more than maxVariants.
func (p *preliminary) activationSets(lhs *term.Term) [][]term.Position {
	sets := [][]term.Position{nil}
	lazy := lazyPatterns(lhs)
	for at := range lhs.Subterms() {
		for _, argument := range p.optional(lhs, at) {
			for _, set := range sets[:min(len(sets), maxVariants)] {
				if isActive(at, lazy, set) {
					sets = append(sets, append(slices.Clone(set), child(at, argument)))
				}
			}
		}
	}
	return sets
}

// isActive reports whether every lazy position at or above p is among the activated ones.
func isActive(p term.Position, lazy, activated []term.Position) bool {
	for depth := range len(p) + 1 {
		if contains(lazy, p[:depth]) && !contains(activated, p[:depth]) {
			return false
		}
	}
	return true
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
			if contains(positions, child(at, argument)) {
				arguments = append(arguments, argument)
			}
		}
		if len(arguments) > 0 {
			variant := p.variant(t.Sym, arguments)
			result = result.Replace(at, term.New(variant, result.At(at).Args()...))
		}
	}
	return result
}

// variant returns the operator that is like sym with these arguments eager, and declares it if need be.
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
	taken := variableNames(source)
	// Each lazy pattern that is not activated gives way to a variable, with the patterns inside it.
	for i, position := range lazy {
		if contains(set, position) || lhs.At(position) == nil {
			continue
		}
		if origin.Activates == nil {
			origin.Activates = position
		}
		decls := lhs.At(parent(position)).Sym.Decls
		sort := decls[len(decls)-1].Domain[lastArgument(position)-1]
		name := freshName("LAZY"+strconv.Itoa(i+1), taken)
		taken[name] = true
		lhs = lhs.Replace(position, term.New(p.names.sig.Variable(name, sort)))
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
