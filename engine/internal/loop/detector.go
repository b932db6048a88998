package loop

// The detector watches a run and keeps the states that are still under evaluation. A state is dropped
// when the run has left its subterm, so each new state lies inside all that are kept, and any of them
// may be the beginning of a loop.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// effort bounds one watched run: its rewrites, the machine's work, and the patterns that are rehearsed.
type effort struct{ rewrites, work, patterns int }

var (
	shortRun = effort{rewrites: 80, work: 8000, patterns: 12}
	longRun  = effort{rewrites: 70_000, work: 1_500_000, patterns: 200}
)

const (
	// States are taken during this many rewrites, and again each time the count has doubled.
	window = 200
	// A state is compared with so many earlier ones.
	lookBack = 3
	// The machine does this much work between two looks at the limits and the window.
	workPerLook = 64
)

type detector struct {
	options  strategy.Options
	traits   strategy.Traits
	module   *module.Module
	config   machine.Config // of the watched runs, which a rehearsal copies
	prepared bool           // config and the fields below are set
	// generalises says that a hole may be filled with any term of its sort, to no effect on the rest.
	generalises bool
	// knowsStuckNumbers says that all stuck numbers behave alike.
	knowsStuckNumbers bool
	refuted           map[string]bool // patterns that have been run in vain
}

// state is a copy of a subterm at the moment its evaluation begins.
type state struct {
	term     *term.Term
	kind     machine.Kind // of the event with which it begins: a rewrite, a condition, or a layer of `norm`
	rule     *module.Rule // of that event
	level    [2]int       // how many conditions, and then how many arguments, deep
	rewrites int          // of the run, so far
}

func newDetector(m *module.Module, o strategy.Options) *detector {
	if o.ID == "" {
		o.ID = strategy.Default
	}
	o.Watched = false
	// Where a strategy transforms the system, it is that system's run whose state is all in its term.
	o.Transformed = true
	return &detector{options: o, traits: strategy.TraitsOf(o.ID), module: m}
}

// picksFromAbove reports whether a step at any depth may depend on a rule far above it.
func (d *detector) picksFromAbove() bool { return d.traits.Demands == strategy.DemandsNegative }

func (d *detector) shares() bool { return d.config.Share != machine.ShareNone }

// prepare takes the settings of the first machine, which runs the transformed system if there is one.
func (d *detector) prepare(m *machine.Machine) {
	if d.prepared {
		return
	}
	d.prepared = true
	d.config = m.Config
	d.refuted = map[string]bool{}
	overloadsDiffer := func(sym *term.Symbol) bool {
		return slices.ContainsFunc(sym.Decls, func(e term.Decl) bool { return !slices.Equal(e.Strat, sym.Decls[0].Strat) })
	}
	// Memberships make sorts depend on a hole, and added equations make built-in operations do so.
	extends := func(r *module.Rule) bool {
		return r.Prelude == "" && !r.Transition && (r.Sort != nil || r.LHS.Sym.Prelude)
	}
	d.generalises = analysis.SortRaising(m.Module) == nil &&
		!slices.ContainsFunc(m.Module.Sig.Symbols, overloadsDiffer) &&
		!slices.ContainsFunc(m.Module.Rules, extends)
	d.knowsStuckNumbers = stuckNumbersAreAlike(m.Module, d.traits)
}

// statesDecide reports whether a state is all that the later steps in its subterm depend on.
func (d *detector) statesDecide(m *module.Module) bool {
	remembers := slices.ContainsFunc(m.Sig.Symbols, func(sym *term.Symbol) bool { return sym.Memo })
	needsContext := slices.ContainsFunc(m.Rules, func(r *module.Rule) bool { return r.Behavioural })
	return d.traits.Memoryless && !remembers && !needsContext && (d.traits.Local || !d.shares())
}

// watch is one run under observation.
type watch struct {
	*detector
	machine  *machine.Machine
	open     []state // from the outermost
	patterns int     // how many more may be rehearsed
	found    *Loop
}

// run watches the run of a term, and returns a loop that it enters, or nil.
func (d *detector) run(start *term.Term, most effort) *Loop {
	o := d.options
	o.MaxRewrites = most.rewrites
	m, err := strategy.Start(d.module, start, o)
	if err != nil {
		return nil
	}
	d.prepare(m)
	if !d.statesDecide(m.Module) {
		return nil
	}
	w := &watch{detector: d, machine: m, patterns: most.patterns}
	windowOpens := 0
	for w.found == nil && m.Stop == "" && m.Work < most.work && w.patterns > 0 {
		if m.Rewrites >= windowOpens+window {
			m.Observe = nil
			windowOpens = 2 * m.Rewrites
		} else if m.Rewrites >= windowOpens {
			m.Observe = w.observe
		}
		m.Advance(workPerLook)
	}
	if w.found != nil {
		w.found.Start = start
	}
	return w.found
}

// observe takes the state that an event begins, compares it with the open ones, and adds it to them.
func (w *watch) observe(e machine.Event) {
	if w.found != nil || w.patterns <= 0 {
		return
	}
	s, begins := w.stateAt(e, w.machine)
	if !begins {
		return
	}
	finished := func(earlier state) bool { return slices.Compare(earlier.level[:], s.level[:]) > 0 }
	w.open = w.open[max(len(w.open)-window, 0):]
	w.open = slices.DeleteFunc(w.open, finished)
	w.found = w.compare(s)
	w.open = append(w.open, s)
	w.machine.Work += s.term.Size(mostStateNodes) / 4 // for copying and comparing the state
}

// stateAt returns the state with which an event begins an evaluation, if it does.
func (d *detector) stateAt(e machine.Event, m *machine.Machine) (state, bool) {
	at := e.At
	opensLayer := e.Kind == machine.Layer && !d.picksFromAbove() && !d.traits.Transforms
	appliesEquation := e.Kind == machine.Rewrite && e.Rule != nil && !e.Rule.Transition
	if e.Kind != machine.Condition && !opensLayer && !appliesEquation {
		return state{}, false
	}
	if appliesEquation && !d.traits.Local {
		if at.Depth > mostStateNodes || d.options.Norm && d.picksFromAbove() {
			return state{}, false
		}
		m.Work += int(at.Depth)
		at = d.shelter(m.Module, at)
	}
	t := d.snapshot(at.Term())
	return state{t, e.Kind, e.Rule, [2]int{at.Nesting(), int(at.Depth)}, m.Rewrites}, t != nil
}

// shelter returns a place at or above this one such that no step within it enables one further up.
// A strategy that picks each step from the whole term stays there for as long as it finds one.
func (d *detector) shelter(m *module.Module, at *machine.Place) *machine.Place {
	position := at.Position()
	for above := at.Parent; above != nil; above = above.Parent {
		t := above.Term()
		inside := position[above.Depth:at.Depth]
		mayMatch := func(r *module.Rule) bool {
			return d.picksFromAbove() || !clashesOutside(r.LHS, t, inside)
		}
		computes := t.Sym.Builtin != "" && t.Sym.Builtin != term.Successor
		if computes || slices.ContainsFunc(m.Equations(t.Sym), mayMatch) {
			at = above
		}
	}
	return at
}

// clashesOutside reports whether a pattern has another free operator than t, not at or beneath a position.
func clashesOutside(pattern, t *term.Term, inside term.Position) (clashes bool) {
	match.Overlay(pattern, t, func(p term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		free := func(t *term.Term) bool {
			return !t.IsVariable() && !t.Sym.Reshapes() && (t.Arity() == 0 || !t.Sym.Prelude)
		}
		if slices.Equal(p, inside) || !free(pattern) || !free(subject) {
			return false, true
		}
		clashes = !term.SameHead(pattern, subject)
		return true, !clashes
	})
	return clashes
}

// compare rehearses the patterns that a state has in common with the latest ones like it.
func (w *watch) compare(s state) *Loop {
	compared := 0
	for _, earlier := range slices.Backward(w.open) {
		if earlier.kind != s.kind || earlier.rule != s.rule {
			continue
		}
		compared++
		if compared > lookBack {
			break
		}
		found := w.try(generalise(w.machine.Module, earlier.term, s.term), earlier, s)
		if found == nil && w.knowsStuckNumbers {
			found = w.try(generaliseStuck(w.machine.Module, earlier.term, s.term), earlier, s)
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// try rehearses a pattern, unless that has been done before, and returns the loop that it shows, or nil.
func (w *watch) try(p *pattern, first, again state) *Loop {
	if p.root.IsVariable() || len(p.holes) > 0 && !w.generalises {
		return nil
	}
	key := p.key(again.kind)
	if w.refuted[key] {
		return nil
	}
	w.refuted[key] = true
	w.patterns--
	// The pattern should come round in about as many rewrites as the run did. It gets twice those, and a few.
	period := again.rewrites - first.rewrites
	instance := w.rehearse(p, again.kind, 2*period+8)
	if instance == "" {
		return nil
	}
	return newLoop(p, instance, first, again)
}
