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
	// reach is the depth of the deepest left side, or -1 if a rewrite can matter at any distance.
	reach int32
}

func leftmostOutermost(r relation) starter {
	return func(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
		config := o.config(&outermost{relation: r, reach: reachOf(m)})
		// Only plain rewriting would come to every constructor, and settle it, in any case.
		_, everywhere := r.(plain)
		config.SettleEarly = everywhere && !o.Watched
		return begin(machine.New(m, t, config), o), nil
	}
}

func reachOf(m *module.Module) int32 {
	if m.BeyondPlain() != nil {
		return -1
	}
	reach := 0
	for _, rule := range m.Own() {
		if rule.Repeated() != nil {
			return -1
		}
		for p := range rule.LHS.Subterms() {
			reach = max(reach, len(p))
		}
	}
	return int32(reach)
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
	arriving walkPhase = iota
	descending
	departing
)

func (o *outermostTask) Resume(m *machine.Machine) {
	switch {
	case o.attempt != nil:
		result := o.runAttempt(m)
		if result == rewritten || result == noRedex && o.failure.Disturbed {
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
	if o.farSighted == nil && (o.reach < 0 || m.Share != machine.ShareNone || sym.Prelude || sym.Reshapes()) {
		o.farSighted = o.at
	}
	if m.Share != machine.ShareNone {
		changed := o.catchUp(m)
		if changed {
			o.goBack(m)
			return
		}
	}
	o.phase = descending
	o.argument = 0
	o.try(m, false)
}

// catchUp refreshes a node whose arguments may have been rewritten through another parent, and reports
// whether that has changed its form or its sort. A packed node is rebuilt even where nothing has changed.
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
		o.try(m, true)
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
	_, everywhere := o.relation.(plain)
	_, local := o.relation.(contextSensitive)
	return everywhere && machine.Has(t, machine.Evaluated) || machine.Has(t, machine.Settled) ||
		local && m.Share == machine.ShareNone && machine.Has(t, machine.Evaluated)
}

func (o *outermostTask) try(m *machine.Machine, afterArguments bool) {
	sym := o.at.Term().Sym
	rules := m.Module.Equations(sym)
	// A membership applied beneath may have made any rule match.
	if !afterArguments || !m.HasMemberships() {
		rules = slices.DeleteFunc(slices.Clone(rules), func(r *module.Rule) bool { return r.Owise != afterArguments })
	}
	operation := sym.Builtin != "" && builtin.NeedsValues(sym) == afterArguments
	if (operation || len(rules) > 0) && (o.onDemand == nil || o.allows(m, o.top, o.at)) {
		o.attempt = &machine.Attempt{At: o.at, Rules: rules, Builtin: operation}
	}
}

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
	_, partial := o.relation.(onDemandRewriting)
	m.Complete(at, !partial)
}

func (o *outermostTask) goBack(m *machine.Machine) {
	depth := max(o.at.Depth-max(o.reach, 0), o.top.Depth)
	if o.farSighted != nil {
		depth = min(depth, o.farSighted.Depth)
	}
	if o.onDemand != nil && o.onDemand.Depth > depth {
		o.onDemand = nil
	}
	for o.at.Depth > depth {
		o.at = o.at.Parent
		m.Work++
		m.Refresh(o.at)
	}
	o.phase = arriving
	o.farSighted = nil
}
