package termination

// How a loop is shown. When a rule has been applied at a position, what the strategy does there next
// depends only on the subterm and on the marks that it bears. Call that a state. The detector watches
// a real run, takes two states of which the later arose inside the earlier, and keeps what they have
// in common: a pattern, with holes where they differ. It then runs the pattern itself. If that run
// never looks into a hole, and reaches an instance of the pattern, then every instance of the pattern
// reaches another before it is finished, and none ends. The real run has reached one.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// effort bounds one watched run.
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
)

type detector struct {
	options strategy.Options
	module  *module.Module
	config  machine.Config
	// generalises says that a hole may be filled with any term of its sort, to no effect on the rest.
	generalises bool
	refuted     map[string]bool // patterns that have been run in vain
}

// state is a copy of a subterm at the moment its evaluation begins.
type state struct {
	term     *term.Term
	kind     machine.Kind
	rule     *module.Rule
	level    [2]int // how many conditions, and then how many arguments, deep
	rewrites int
}

// loop is a pattern that leads to an instance of itself, and the two states that suggested it.
type loop struct {
	pattern, instance string
	first, again      state
}

func (l *loop) reason() string {
	verb := "evaluating"
	if l.first.kind == machine.Layer {
		verb = "normalising"
	}
	if l.pattern == l.instance {
		return verb + " `" + l.pattern + "` leads to " + verb + " it again, for ever"
	}
	return verb + " any `" + l.pattern + "` leads to " + verb + " `" + l.instance + "`, and so on for ever"
}

func newDetector(m *module.Module, o strategy.Options) *detector {
	if o.ID == "" {
		o.ID = strategy.Default
	}
	// Under `thunk` it is the run of the transformed system whose state is all in its term.
	o.Watched = false
	o.Transformed = true
	return &detector{options: o, module: m}
}

// local reports whether the strategy finishes a subterm before it looks at anything above it again.
func (d *detector) local() bool {
	return !slices.Contains([]string{"outermost", "context-sensitive", "on-demand-rewriting"}, d.options.ID)
}

func (d *detector) shares() bool { return d.config.Share != machine.ShareNone }

// adopt takes its bearings from the first machine, and reports whether states say all that matters.
func (d *detector) adopt(m *machine.Machine) bool {
	if d.refuted == nil {
		d.config = m.Config
		d.refuted = map[string]bool{}
		differs := func(sym *term.Symbol) bool {
			return slices.ContainsFunc(sym.Decls, func(e term.Decl) bool { return !slices.Equal(e.Strat, sym.Decls[0].Strat) })
		}
		// Memberships make sorts depend on a hole, and added equations make built-in operations do so.
		extends := func(r *module.Rule) bool {
			return r.Prelude == "" && !r.Transition && (r.Sort != nil || r.LHS.Sym.Prelude)
		}
		d.generalises = analysis.SortRaising(m.Module) == nil &&
			!slices.ContainsFunc(m.Module.Sig.Symbols, differs) && !slices.ContainsFunc(m.Module.Rules, extends)
	}
	remembers := slices.ContainsFunc(m.Module.Sig.Symbols, func(sym *term.Symbol) bool { return sym.Memo })
	return !remembers && (d.local() || !d.shares())
}

// run watches the run of a term, and returns a loop that it enters, or nil.
func (d *detector) run(start *term.Term, most effort) (found *loop) {
	o := d.options
	o.MaxRewrites = most.rewrites
	m, err := strategy.Start(d.module, start, o)
	if err != nil || !d.adopt(m) {
		return nil
	}
	var open []state
	observe := func(e machine.Event) {
		if found != nil || most.patterns <= 0 {
			return
		}
		s, ok := d.stateAt(e, m)
		if !ok {
			return
		}
		open = slices.DeleteFunc(open[max(len(open)-window, 0):], func(earlier state) bool { return slices.Compare(earlier.level[:], s.level[:]) > 0 })
		found = d.compare(m.Module, open, s, &most.patterns)
		open = append(open, s)
		m.Work += s.term.Size(mostStateNodes) / 4
	}
	for opens := 0; found == nil && m.Stop == "" && m.Work < most.work && most.patterns > 0; m.Advance(64) {
		if m.Rewrites >= opens+window {
			m.Observe = nil
			opens = 2 * m.Rewrites
		} else if m.Rewrites >= opens {
			m.Observe = observe
		}
	}
	return found
}

// stateAt returns the state with which an event begins an evaluation, if it does.
func (d *detector) stateAt(e machine.Event, m *machine.Machine) (state, bool) {
	at := e.At
	switch {
	case e.Kind == machine.Condition:
	case e.Kind == machine.Layer && d.options.ID != "on-demand-rewriting" && d.options.ID != "thunk":
	case e.Kind != machine.Rewrite || e.Rule == nil || e.Rule.Transition:
		return state{}, false
	case d.local():
	case at.Depth > mostStateNodes || d.options.Norm && d.options.ID == "on-demand-rewriting":
		return state{}, false
	default:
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
			return d.options.ID == "on-demand-rewriting" || !clashesOutside(r.LHS, t, inside)
		}
		if t.Sym.Builtin != "" && t.Sym.Builtin != term.Successor || slices.ContainsFunc(m.Equations(t.Sym), mayMatch) {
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

// compare tries the patterns that a state has in common with the latest ones like it.
func (d *detector) compare(m *module.Module, open []state, s state, patterns *int) *loop {
	compared := 0
	for _, earlier := range slices.Backward(open) {
		if earlier.kind != s.kind || earlier.rule != s.rule {
			continue
		}
		compared++
		if compared > lookBack {
			break
		}
		p := generalise(m, earlier.term, s.term)
		if p.root.IsVariable() || len(p.holes) > 0 && !d.generalises {
			continue
		}
		var key strings.Builder
		p.spell(&key, s.kind)
		if d.refuted[key.String()] {
			continue
		}
		d.refuted[key.String()] = true
		*patterns--
		if instance := d.rehearse(m, p, s.kind, 2*(s.rewrites-earlier.rewrites)+8); instance != "" {
			return &loop{show(p.root), instance, earlier, s}
		}
	}
	return nil
}
