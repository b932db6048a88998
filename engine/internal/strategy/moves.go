package strategy

// This file gives the map its edges: the steps of a relation from a term, each with the whole term
// that it leads to.

import (
	"errors"
	"slices"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Move is a step from a term, with the term that it leads to.
type Move struct {
	Entry TraceEntry
	// Rule is the rule that is applied, or that needs an activation. It is nil for a built-in step.
	Rule      *module.Rule
	Activates bool
	// Region is that of the step's position, by the annotations as they are written.
	Region term.Region
	Result *term.Term
}

// Relation lists the steps of one relation in one module.
type Relation struct {
	Name       string
	module     *module.Module
	relation   relation
	evaluation Options
}

// NewRelation returns a relation by its name. The options say how Rules evaluates its states.
func NewRelation(mod *module.Module, name string, evaluation Options) (*Relation, error) {
	r, err := findRelation(mod, name)
	if err != nil {
		return nil, err
	}
	return &Relation{Name: name, module: mod, relation: r, evaluation: evaluation}, nil
}

// StartIdle returns the machine of a strategy with nothing to do, for `rl` rules to be applied on it.
func StartIdle(mod *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
	if TraitsOf(o.ID).Transforms {
		return nil, errors.New("`" + o.ID + "` transforms equations only, so it cannot apply `rl` rules")
	}
	m, err := Start(mod, t, o)
	if err != nil {
		return nil, err
	}
	m.DropTasks()
	return m, nil
}

// StartSpace returns the states that `rl` rules reach from a term, on a step machine.
func StartSpace(mod *module.Module, t *term.Term, o Options) (explore.Space, error) {
	m, err := StartIdle(mod, t, o)
	if err != nil {
		return nil, err
	}
	return machine.NewSpace(m, o.Norm), nil
}

// Labels returns the flags of a node that are part of a state.
func (r *Relation) Labels() uint8 {
	if isLazy(r.relation) {
		return uint8(machine.Activated)
	}
	return 0
}

// Show returns a machine that holds a state, for a picture of it. The regions are those that the
// annotations give, but for what lazy rewriting has activated.
func (r *Relation) Show(state *term.Term) *machine.Machine {
	if isLazy(r.relation) {
		return Still(r.module, state, byHand{r.relation})
	}
	return Still(r.module, state, byHand{onDemandRewriting{}})
}

// Listing is the search for the moves from one term. It works in slices.
type Listing struct {
	Moves []Move
	// Incomplete says that a limit was met, so that there may be more moves.
	Incomplete bool
	// Ended says that there is nothing more to do.
	Ended bool

	most     int
	workLeft int
	from     *machine.Machine // holds the term, under Rules
	space    *machine.Space
}

// List begins to list the moves from a state, up to a number of them. Under Rules the work is bounded
// as given. The other relations have bounds of their own, and their listing has ended at once.
func (r *Relation) List(state *term.Term, most, work int) (*Listing, error) {
	if r.Name != Rules {
		return r.listEquations(state, most), nil
	}
	m, err := StartIdle(r.module, leafOf(state), r.evaluation)
	if err != nil {
		return nil, err
	}
	m.Take(state)
	listing := &Listing{most: most, workLeft: work, from: m, space: machine.NewSpace(m, r.evaluation.Norm)}
	listing.space.ExpandRoot()
	return listing, nil
}

// ListOrigin begins a listing whose one move leads to the first state: the term, evaluated under Rules.
func (r *Relation) ListOrigin(t *term.Term, work int) (*Listing, error) {
	if r.Name != Rules {
		m := machine.New(r.module, t, machine.Config{})
		return &Listing{Moves: []Move{{Result: m.Term()}}, Ended: true}, nil
	}
	m, err := StartIdle(r.module, t, r.evaluation)
	if err != nil {
		return nil, err
	}
	// A listing that reaches its bound counts as incomplete, so the bound lies beyond the one move.
	listing := &Listing{most: 2, workLeft: work, from: m, space: machine.NewSpace(m, r.evaluation.Norm)}
	listing.space.Expand(explore.Origin)
	return listing, nil
}

// Advance does about this much work.
func (l *Listing) Advance(work int) {
	if l.Ended {
		return
	}
	before := l.from.Work
	step, status := l.space.Next(work)
	l.workLeft -= l.from.Work - before
	if status == explore.Found {
		l.Moves = append(l.Moves, l.moveOf(step))
	}
	atBound := l.workLeft < 0 || len(l.Moves) >= l.most
	l.Incomplete = status == explore.Stopped || status != explore.Exhausted && atBound
	l.Ended = l.Incomplete || status == explore.Exhausted
}

func (l *Listing) moveOf(step explore.Successor) Move {
	move := Move{Rule: step.Rule, Result: l.space.Term(step.To)}
	if step.Rule != nil {
		move.Entry = TraceEntry{Rule: step.Rule.Name, Position: step.Position, Match: step.Match}
		move.Region = writtenRegion(l.from, l.from.Root.Below(step.Position))
	}
	return move
}

// listEquations lists the moves of any relation but Rules.
func (r *Relation) listEquations(state *term.Term, most int) *Listing {
	l := newLister(Still(r.module, state, onDemand{}), r.relation)
	l.listAll(most)
	listing := &Listing{Incomplete: l.incomplete, Ended: true}
	for _, c := range l.choices {
		listing.Moves = append(listing.Moves, Move{
			Entry: TraceEntry{Rule: c.Name(), Position: c.At.Position(), Match: c.Match},
			Rule:  c.Rule, Activates: c.Activates, Region: writtenRegion(l.m, c.At), Result: c.wholeResult(),
		})
	}
	return listing
}

func writtenRegion(m *machine.Machine, at *machine.Place) term.Region {
	region := term.Positive
	for ; at.Parent != nil; at = at.Parent {
		region = max(region, m.Written(at.Parent.Term(), int(at.Argument)))
	}
	return region
}

// wholeResult returns the term after a step. It rebuilds the path above the step, and each new node
// keeps the label of the one that it replaces.
func (c Choice) wholeResult() *term.Term {
	old := c.At.Term()
	replacement := c.Result
	if c.Activates {
		replacement = old
	}
	activated := c.Activates || machine.Has(old, machine.Activated)
	return rebuildAbove(c.At, labelled(replacement, activated))
}

func rebuildAbove(at *machine.Place, subterm *term.Term) *term.Term {
	for ; at.Parent != nil; at = at.Parent {
		parent := at.Parent.Term()
		args := parent.Args()
		args[at.Argument-1] = subterm
		subterm = labelled(term.Canonical(parent.Sym, args...), machine.Has(parent, machine.Activated))
	}
	return subterm
}

// labelled returns a term with or without the label of an activation, and leaves the given one as it is.
func labelled(t *term.Term, activated bool) *term.Term {
	if machine.Has(t, machine.Activated) == activated {
		return t
	}
	twin := t.WithArgs(slices.Clone(t.ReadOnlyArgs()))
	twin.Mark.Flags = t.Mark.Flags ^ uint8(machine.Activated)
	return twin
}
