package termination

// A route is one way to cover a strategy with a context-sensitive system, so that every step of a run is
// a step of the system.
//
// The loosest route makes every argument replacing. Others keep to the annotations. Making more
// arguments replacing only adds steps, and yet it can make a proof easier, since less is hidden. So
// several routes are tried side by side. `from(X) = cons(X, from(s(X)))` defeats the loosest at once,
// and is proved by any in which the tail of `cons` is frozen.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
)

// A replacementMap says whether an argument, counted from 1, is replacing.
type replacementMap func(sym *term.Symbol, argument int) bool

func everyArgument(*term.Symbol, int) bool { return true }

func (a replacementMap) or(b replacementMap) replacementMap {
	return func(sym *term.Symbol, argument int) bool { return a(sym, argument) || b(sym, argument) }
}

// route says how one system is made.
type route struct {
	// from has the rules. It is the subject itself, or its cover with primed constructors.
	from      *subject
	replacing replacementMap
	idle      map[*module.Rule]bool
	text      string

	// informed uses what the strategy is known to do: which arguments come first, and what guards say.
	informed bool
	// demands says that the strategy may evaluate an argument that it does not always evaluate.
	demands bool
	// linear tells the repeated variables of a left side apart.
	linear bool
	// unravels turns conditions and conditionals into plain rules, which narrowing can see through.
	unravels bool
	// cheapOnly is for a route that a later one improves on in all but the breadth of its claim.
	cheapOnly bool
}

// reach returns through which edges the strategy may demand, as package transform names them.
func (s *subject) reach() transform.Reach {
	hasNegative := anyEntry(s.Module, func(item term.Item) bool { return item.Index < 0 })
	switch demands := s.traits.Demands; {
	case demands == strategy.DemandsListed && hasNegative:
		return transform.Listed
	case demands == strategy.DemandsPatterns, demands == strategy.DemandsFlagged && hasNegative:
		return transform.Anywhere
	}
	return transform.Nowhere
}

// positiveIn reads a replacement map off the positive indices of a module with the same symbols, or more.
func positiveIn(m *module.Module) replacementMap {
	return func(sym *term.Symbol, argument int) bool {
		return analysis.Edge(m.Sig.Symbols[sym.Index], argument) == term.Positive
	}
}

// followedMap returns the least replacement map that covers the strategy, or nil if it may rewrite anywhere.
func (s *subject) followedMap() (replacing replacementMap, text string) {
	isConditionalMembership := func(r *module.Rule) bool { return r.Sort != nil && len(r.Conditions) > 0 }
	switch {
	case s.traits.Follows == strategy.UnknownGuide, s.traits.Follows == strategy.NoAnnotation, s.traits.Demands == strategy.DemandsUnknown:
		return nil, ""
	case slices.ContainsFunc(s.Rules, isConditionalMembership):
		// Memberships are applied in lazy arguments too, so their conditions may make calls anywhere.
		return nil, ""
	case s.traits.Follows == strategy.JITPlans:
		return func(sym *term.Symbol, argument int) bool {
			return slices.ContainsFunc(s.JITPlan(sym), func(step module.PlanStep) bool { return step.Argument == argument })
		}, "An argument is replacing if the annotation has it."
	case s.traits.Demands == strategy.DemandsNegative:
		return func(sym *term.Symbol, argument int) bool { return analysis.Edge(sym, argument) != term.Lazy },
			"An argument is replacing if it has an index, of either sign."
	case s.reach() == transform.Nowhere:
		return positiveIn(s.Module), "An argument is replacing if its index is positive."
	}
	cover, err := transform.Cover(s.Module, transform.Covering{Reach: s.reach()})
	if err != nil {
		return nil, ""
	}
	return positiveIn(cover), "An argument is replacing if its index is positive, or if some left side can demand it."
}

const (
	unrestricted = "Annotations are ignored: a step may be taken anywhere."
	restricted   = "Each step of the strategy is a step of context-sensitive rewriting with this system. "
)

// routes lists the routes, the loosest first.
func (s *subject) routes() []route {
	idle := s.idleRules()
	followed, text := s.followedMap()
	demands := followed != nil && s.reach() != transform.Nowhere && s.isWiderThanAnnotations(followed)
	blind := route{from: s, replacing: everyArgument, text: unrestricted, cheapOnly: true}
	loose := route{from: s, replacing: everyArgument, text: unrestricted, idle: idle, informed: true, demands: demands}
	all := []route{blind, loose}
	closest := loose
	if followed != nil {
		closest.replacing = followed
		closest.text = restricted + text
		all = append(all, closest.withWidenings()...)
	}
	closest.unravels = true
	all = append(all, closest)
	if !demands {
		return all
	}
	if primed := s.primedCover(idle); primed != nil {
		text := restricted + "As in Alpuente's Theorem 6, a primed constructor is a copy whose demanded arguments are replacing. " +
			"Here a rule primes it as soon as the path down to it matches a left side, since that is all that a demand waits for."
		all = append(all, route{from: newSubject(primed, s.id), replacing: positiveIn(primed), text: text}.withWidenings()...)
	}
	return all
}

func (s *subject) isWiderThanAnnotations(replacing replacementMap) bool {
	for _, sym := range analysis.Operators(s.Module) {
		for argument := 1; argument <= sym.Arity; argument++ {
			if replacing(sym, argument) && !s.evaluates(sym, argument) {
				return true
			}
		}
	}
	return false
}

// primedCover returns nil where a prime could get in the way of matching, as it can with axioms.
func (s *subject) primedCover(idle map[*module.Rule]bool) *module.Module {
	beyond := func(r *module.Rule) bool {
		matches := slices.ContainsFunc(r.Conditions, func(c module.Condition) bool { return c.Kind == module.Match })
		return matches || contains(r.LHS, func(t *term.Term) bool { return t.Sym.HasAxioms() })
	}
	if s.reach() == transform.Nowhere || s.hasMemberships || slices.ContainsFunc(s.Own(), beyond) {
		return nil
	}
	isIdle := func(r *module.Rule) bool { return idle[r] }
	cover, err := transform.Cover(s.Module, transform.Covering{Reach: s.reach(), Marked: true, Idle: isIdle})
	if err != nil {
		return nil
	}
	return cover
}

// withWidenings returns two looser routes and then this one.
func (r route) withWidenings() []route {
	usages := analysis.Usages(r.from.Module)
	inspected := r
	inspected.linear = true
	inspected.replacing = r.replacing.or(func(sym *term.Symbol, argument int) bool { return usages[sym.Index].Patterns[argument-1] > 0 })
	if inspected.differsFrom(r) {
		inspected.text += " So is one in which a left side has a pattern."
	}
	defined := r
	defined.replacing = r.replacing.or(func(sym *term.Symbol, _ int) bool { return r.from.Defined(sym) })
	if defined.differsFrom(r) {
		defined.text += " Every argument of a defined operator is counted too."
	}
	return []route{defined, inspected, r}
}

func (r route) differsFrom(other route) bool {
	for _, sym := range analysis.Operators(r.from.Module) {
		for argument := 1; argument <= sym.Arity; argument++ {
			if r.replacing(sym, argument) != other.replacing(sym, argument) {
				return true
			}
		}
	}
	return false
}

// translations returns the different systems that the routes give, first those that cover sharing.
func (s *subject) translations(expired func() bool) ([]*translation, error) {
	if err := s.checkSize(); err != nil {
		return nil, err
	}
	var covering, others []*translation
	byKey := map[string]*translation{}
	var obstacles []error
	for _, r := range s.routes() {
		if expired() {
			break
		}
		t, err := translate(r)
		if err != nil {
			obstacles = append(obstacles, err)
			continue
		}
		key := t.key()
		if known := byKey[key]; known != nil {
			known.cheapOnly = known.cheapOnly && t.cheapOnly
			continue
		}
		byKey[key] = t
		if t.coversSharing {
			covering = append(covering, t)
		} else {
			others = append(others, t)
		}
	}
	if len(byKey) == 0 && len(obstacles) > 0 {
		return nil, obstacles[0]
	}
	return append(covering, others...), nil
}
