// Package atlas draws the map: a part of the graph of the terms that one term can reach.
//
// The graph may be endless, so it is explored only as far as a picture needs, and what has been
// explored is kept for the next picture. A picture is chosen afresh from the view each time: first
// states breadth first, then the runs that are laid over them, then the states that the user has
// opened. So one view always gives one picture, whatever was drawn before, and a link can hold it.
//
// Every drawn state is expanded, which is how a picture knows its normal forms and its frontier. The
// work is done in slices: when time is up, Draw gives ErrPending, and the next call begins again and
// finds the earlier expansions done.
package atlas

import (
	"errors"
	"slices"
	"time"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/search"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Bounds on the exploration of one state. Beyond any of them it is marked as unexplored.
const (
	mostNodes = 3000      // in its term
	mostMoves = 500       // from it
	mostWork  = 3_000_000 // to evaluate its successors under the relation "rules"
)

// sliceWork is how much is done between two looks at the clock.
const sliceWork = 20_000

// ErrPending says that time ran out. Ask again.
var ErrPending = errors.New("the map is not ready")

var errNoStart = errors.New("the start term is still being evaluated after a long while, so there is no first state to draw")

// Atlas is the graph of one relation from one term, as far as it is explored.
type Atlas struct {
	module   *module.Module
	start    *term.Term
	options  strategy.Options
	relation *strategy.Relation
	// search is set for the map of a search, which has only the states and steps that the search met.
	search *search.Run

	table    explore.Table
	states   map[int]*state    // by their numbers in the table, or in the search
	origin   *strategy.Listing // has one move, to the first state
	runs     map[string]*run
	deadline time.Time
}

// state is a term of the graph.
type state struct {
	number int
	term   *term.Term

	expanded   bool
	unexplored bool   // edges may lack some steps
	edges      []edge // in the order of their first steps
	mark       string

	// One of these is set while the state is being expanded.
	listing   *strategy.Listing
	retracing *search.Retracing

	text map[bool]stateText // with and without numerals
}

// edge holds all the steps to one state.
type edge struct {
	to    *state
	moves []strategy.Move
}

// New prepares the map of a relation. The options say how the relation "rules" evaluates its states,
// and whether the runs that are laid over the map normalise.
func New(mod *module.Module, start *term.Term, relation string, options strategy.Options) (*Atlas, error) {
	r, err := strategy.NewRelation(mod, relation, options)
	if err != nil {
		return nil, err
	}
	a := &Atlas{module: mod, start: start, options: options, relation: r, states: map[int]*state{}, runs: map[string]*run{}}
	a.table.Labels = r.Labels()
	a.origin, err = r.ListOrigin(start, mostWork)
	return a, err
}

// Confine makes this the map of a search that has ended.
func (a *Atlas) Confine(run *search.Run) { a.search = run }

// isMatch reports whether this is the map of a `match`, which has one state and asks for no step.
func (a *Atlas) isMatch() bool { return a.search != nil && a.search.Query.Arrow == "" }

// checkTime gives ErrPending once the slice is over.
func (a *Atlas) checkTime() error {
	if time.Now().After(a.deadline) {
		return ErrPending
	}
	return nil
}

// finish advances a listing to its end, or until time is up.
func (a *Atlas) finish(listing *strategy.Listing) error {
	for {
		listing.Advance(sliceWork)
		if listing.Ended {
			return nil
		}
		err := a.checkTime()
		if err != nil {
			return err
		}
	}
}

// first returns the state that the graph starts from.
func (a *Atlas) first() (*state, error) {
	if a.search != nil {
		return a.searched(0), nil
	}
	err := a.finish(a.origin)
	if err != nil {
		return nil, err
	}
	if len(a.origin.Moves) == 0 {
		return nil, errNoStart
	}
	return a.intern(a.origin.Moves[0].Result), nil
}

func (a *Atlas) intern(t *term.Term) *state {
	number, isNew := a.table.Intern(t)
	if isNew {
		a.states[number] = &state{number: number, term: t}
	}
	return a.states[number]
}

// searched returns the state with a number of the search's.
func (a *Atlas) searched(number int) *state {
	if a.states[number] == nil {
		a.states[number] = &state{number: number, term: a.search.Term(number)}
	}
	return a.states[number]
}

// expand finds the edges and the mark of a state, unless they are known. Each call that gives
// ErrPending has done some of the work.
func (a *Atlas) expand(s *state) error {
	if s.expanded {
		return nil
	}
	var err error
	if a.search != nil {
		err = a.retrace(s)
	} else {
		err = a.list(s)
	}
	if err != nil {
		return err
	}
	s.expanded = true
	s.mark = a.markOf(s)
	err = limits.CheckMemory()
	if err != nil {
		return err
	}
	return a.checkTime()
}

// list finds the edges of a state by the relation.
func (a *Atlas) list(s *state) (err error) {
	if s.term.Size(mostNodes) == mostNodes {
		s.unexplored = true
		return nil
	}
	if s.listing == nil {
		s.listing, err = a.relation.List(s.term, mostMoves, mostWork)
		if err != nil {
			return err
		}
	}
	err = a.finish(s.listing)
	if err != nil {
		return err
	}
	for _, move := range s.listing.Moves {
		s.addMove(a.intern(move.Result), move)
	}
	s.unexplored = s.listing.Incomplete
	s.listing = nil
	return nil
}

// retrace finds the edges that the search took from a state.
func (a *Atlas) retrace(s *state) (err error) {
	if s.retracing == nil {
		s.retracing, err = a.search.Retrace(s.number)
		if err != nil {
			return err
		}
	}
	for {
		ended := s.retracing.Advance()
		if ended {
			break
		}
		err = a.checkTime()
		if err != nil {
			return err
		}
	}
	for _, step := range s.retracing.Steps() {
		s.addMove(a.searched(step.To), step.Move)
	}
	s.unexplored = !a.isMatch() && !a.search.Expanded(s.number)
	s.retracing = nil
	return nil
}

// addMove puts a step on the edge to a state. Two matches of one rule at one position count as one step.
func (s *state) addMove(to *state, move strategy.Move) {
	move.Result = to.term
	i := s.edgeTo(to)
	if i < 0 {
		s.edges = append(s.edges, edge{to: to, moves: []strategy.Move{move}})
		return
	}
	if !slices.ContainsFunc(s.edges[i].moves, func(other strategy.Move) bool { return sameStep(other, move) }) {
		s.edges[i].moves = append(s.edges[i].moves, move)
	}
}

func sameStep(a, b strategy.Move) bool {
	return a.Entry.Rule == b.Entry.Rule && slices.Equal(a.Entry.Position, b.Entry.Position)
}

// edgeTo returns the index of the edge to a state, or -1.
func (s *state) edgeTo(to *state) int {
	return slices.IndexFunc(s.edges, func(e edge) bool { return e.to == to })
}
