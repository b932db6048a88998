package strategy

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

var outermostEntry = Info{
	ID:      "outermost",
	Title:   "Outermost",
	Summary: "Rewrites the leftmost outermost redex, whatever the annotations say.",
	Source:  "standard",
	Traits: Traits{
		Follows:         NoAnnotation,
		Demands:         DemandsNothing,
		Guarantee:       AlwaysNormalForm,
		Told:            ToldBySearch,
		Memoryless:      true,
		FirstRuleWins:   true,
		RespectsClashes: true,
	},
	start: leftmostOutermost(plain{}),
}

var contextSensitiveEntry = Info{
	ID:      "context-sensitive",
	Title:   "Context-sensitive",
	Summary: "Rewrites the leftmost outermost redex at a positive position.",
	Source:  "Alpuente et al., Section 5.2",
	Traits: Traits{
		Follows:         Signs,
		Demands:         DemandsNothing,
		Guarantee:       ByReplacementMap,
		Told:            ToldBySearch,
		Memoryless:      true,
		RespectsClashes: true,
	},
	start: leftmostOutermost(contextSensitive{}),
}

var onDemandRewritingEntry = Info{
	ID:      "on-demand-rewriting",
	Title:   "On-demand rewriting",
	Summary: "Also rewrites at an on-demand position, if that may help a rule above to match.",
	Source:  "Alpuente et al., Definition 5",
	Traits: Traits{
		Follows:    Signs,
		Demands:    DemandsNegative,
		Guarantee:  ByReplacementMap,
		Told:       ToldBySearch,
		Memoryless: true,
	},
	start: leftmostOutermost(onDemandRewriting{}),
}

// outermost takes the leftmost-outermost step that a relation allows. It walks the term in preorder, and
// tries the rules at each node on arriving. No step is allowed at a position that it has passed.
//
// To keep that so after a rewrite, it need not start again at the root. A left side of depth n cannot see
// a change more than n levels below its own root, so the walk goes back up by the depth of the deepest
// left side. With `f(s(X))` as the deepest, a rewrite at 1.1.1.1 resumes at 1.1. Conditions, repeated
// variables, axioms and sharing let a change matter at any distance, and the walk then goes further.
//
// An owise rule, a comparison and a sort test say something of values, so they wait until the walk
// comes back up from the arguments.
type outermost struct {
	relation
	stateless
	// sight is how far down a left side can see: the depth of the deepest, or toTheTop.
	sight int32
	// seesFar holds the operators that have an equation with a condition or a repeated variable.
	seesFar map[*term.Symbol]bool
}

// toTheTop is the sight of a walk that starts again at the top after each rewrite.
const toTheTop = -1

func leftmostOutermost(r relation) starter {
	return func(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
		config := o.config(newOutermost(m, r, o.Watched))
		// Only plain rewriting would come to every constructor, and settle it, in any case.
		config.SettleEarly = isPlain(r) && !o.Watched
		return begin(machine.New(m, t, config), o), nil
	}
}

func newOutermost(m *module.Module, r relation, watched bool) *outermost {
	o := &outermost{relation: r, seesFar: map[*term.Symbol]bool{}}
	for _, sym := range m.Sig.Symbols {
		for _, rule := range m.Equations(sym) {
			if !sym.Prelude {
				o.sight = max(o.sight, depthOf(rule.LHS))
				o.seesFar[sym] = o.seesFar[sym] || len(rule.Conditions) > 0 || rule.Repeated() != nil
			}
		}
	}
	// Starting again gives the same rewrites, and more events. A stored link counts those events, so a
	// watched run of a program that is not plain keeps them. On-demand rewriting needs it in any case.
	repeatsVariable := func(rule *module.Rule) bool { return rule.Repeated() != nil }
	notPlain := m.BeyondPlain() != nil || slices.ContainsFunc(m.Own(), repeatsVariable)
	if notPlain && (watched || isOnDemand(r)) || m.HasMemberships() {
		o.sight = toTheTop
	}
	return o
}

func depthOf(pattern *term.Term) int32 {
	depth := 0
	for position := range pattern.Subterms() {
		depth = max(depth, len(position))
	}
	return int32(depth)
}

func (o *outermost) Evaluate(at *machine.Place) machine.Task {
	return &outermostTask{outermost: o, top: at, cursor: cursor{at: at}}
}

type outermostTask struct {
	*outermost
	cursor
	top *machine.Place
	// farSighted is the highest place on the path at which any change beneath may make a redex.
	farSighted *machine.Place
	// onDemand is the highest place on the path that an on-demand edge leads to.
	onDemand *machine.Place
	phase    walkPhase
	argument int // how many of at's have been looked at
}

type walkPhase uint8

const (
	arriving   walkPhase = iota // the rules are tried next
	descending                  // the walk goes through the arguments
	departing                   // it is done with them, and has tried what waits for values
)

func (o *outermostTask) Resume(m *machine.Machine) {
	switch {
	case o.attempt != nil:
		result := o.runAttempt(m)
		changed := result == rewritten || result == noRedex && o.failure.Disturbed
		if changed {
			o.goBack(m)
		}
	case o.phase == arriving:
		o.arrive(m)
	case o.phase == descending:
		o.descend(m)
	default:
		o.depart(m)
	}
}

func (o *outermostTask) arrive(m *machine.Machine) {
	sym := o.at.Term().Sym
	seesFar := o.sight == toTheTop || m.Share != machine.ShareNone || sym.Prelude || sym.Reshapes() || o.seesFar[sym]
	if o.farSighted == nil && seesFar {
		o.farSighted = o.at
	}
	if m.Share != machine.ShareNone { // an argument may have been rewritten through another parent
		changed := o.catchUp(m)
		if changed {
			o.goBack(m)
			return
		}
	}
	o.phase = descending
	o.argument = 0
	o.try(m)
}

// catchUp refreshes the current node, and reports whether that has changed its form or its sort. A packed
// node is rebuilt even where nothing has changed.
func (o *outermostTask) catchUp(m *machine.Machine) (changed bool) {
	before := o.at.Term()
	sort := before.Sort
	packed := before.IsPacked()
	m.Refresh(o.at)
	after := o.at.Term()
	return after.Sort != sort || after != before && !packed
}

// descend goes into the next argument that may hold a step. After the last it tries what waits for values.
func (o *outermostTask) descend(m *machine.Machine) {
	t := o.at.Term()
	next := t.NextLoose(o.argument)
	if next >= t.Arity() {
		o.phase = departing
		o.try(m)
		return
	}
	o.argument = next + 1
	edge := o.Edge(m, t, o.argument)
	if edge == term.Lazy || o.searched(m, t.Arg(next)) {
		return
	}
	o.at = o.at.Child(o.argument)
	o.phase = arriving
	if o.onDemand == nil && edge == term.OnDemand {
		o.onDemand = o.at
	}
	m.Emit(machine.Event{Kind: machine.Enter, At: o.at})
}

// searched reports whether a subterm is known to allow no step, wherever it stands.
func (o *outermostTask) searched(m *machine.Machine, t *term.Term) bool {
	switch {
	case machine.Has(t, machine.Settled):
		return true
	case isPlain(o.relation):
		return machine.Has(t, machine.Evaluated)
	case isOnDemand(o.relation): // what is allowed in a subterm depends on the rules above it
		return false
	default: // with sharing, a lazy argument may have been rewritten through another parent
		return m.Share == machine.ShareNone && machine.Has(t, machine.Evaluated)
	}
}

// try begins an attempt of the steps whose turn it is, before the arguments or after them, if the relation
// allows one here.
func (o *outermostTask) try(m *machine.Machine) {
	afterArguments := o.phase == departing
	sym := o.at.Term().Sym
	rules := m.Module.Equations(sym)
	// A membership applied beneath may have made any rule match.
	if !afterArguments || !m.HasMemberships() {
		rules = slices.DeleteFunc(slices.Clone(rules), func(r *module.Rule) bool { return r.Owise != afterArguments })
	}
	operation := sym.Builtin != "" && builtin.NeedsValues(sym) == afterArguments
	if !operation && len(rules) == 0 {
		return
	}
	if o.onDemand == nil || o.allows(m, o.top, o.at) {
		o.attempt = &machine.Attempt{At: o.at, Rules: rules, Builtin: operation}
	}
}

// depart goes up to the parent, or ends the walk at its top.
func (o *outermostTask) depart(m *machine.Machine) {
	at := o.at
	if at == o.top {
		m.Pop()
	} else {
		o.at = at.Parent
		o.argument = int(at.Argument)
		o.phase = descending
	}
	if at == o.farSighted {
		o.farSighted = nil
	}
	if at == o.onDemand {
		o.onDemand = nil
	}
	if isOnDemand(o.relation) {
		m.Complete(at, machine.MayBeRedex)
	} else {
		m.Complete(at, machine.NoRedex)
	}
}

// goBack climbs to the highest place at which the last change may have made a redex. A node on the way
// that collapses, or gets another sort, is a further change.
func (o *outermostTask) goBack(m *machine.Machine) {
	depth := o.highestInSight()
	if o.farSighted != nil {
		depth = min(depth, o.farSighted.Depth)
	}
	for o.at.Depth > depth {
		o.at = o.at.Parent
		m.Work++
		head := o.at.Term().Sym
		sort := o.at.Term().Sort
		m.Refresh(o.at)
		if o.at.Term().Sym != head || o.at.Term().Sort != sort {
			depth = min(depth, o.highestInSight())
		}
	}
	if o.onDemand != nil && o.onDemand.Depth > depth {
		o.onDemand = nil
	}
	o.phase = arriving
	o.farSighted = nil
}

// highestInSight returns the depth of the highest place whose left sides can see the current one.
func (o *outermostTask) highestInSight() int32 { return max(o.at.Depth-max(o.sight, 0), o.top.Depth) }
