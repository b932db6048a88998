package atlas

// This file chooses the states of a picture, and names them by address.
//
// An address must mean the same state whatever else is drawn. It is the route by which the state was
// first selected: "root" for the start, and "2.1" for the first successor of the start's second
// successor. On the map of a search it is "#" and the search's number.

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/frame"
)

// Bounds on a picture.
const (
	// MostStates is what a picture holds, unless the view's Size is more.
	MostStates = 500
	// A graph of at most wholeStates is drawn whole. Of a larger one the whole layers are drawn that lie
	// within firstStates and firstLayers.
	wholeStates = 36
	firstStates = 14
	firstLayers = 6
	// The paths to a search's first solutions are drawn, as long as they add no more than routeStates.
	firstSolutions = 5
	routeStates    = 60
)

// selection holds the states of a picture, in order.
type selection struct {
	*Atlas
	drawn   []*state
	entries map[*state]entry
	room    int // the most states that it may hold
}

// entry is how a state came into a selection.
type entry struct {
	index  int
	parent *state
	depth  int
}

// selectStates chooses the states of a view: breadth first, then those on the way to a search's solutions
// or on a short run, and then those that the user has opened.
func (a *Atlas) selectStates(view frame.MapView) (*selection, error) {
	sel, err := a.selectBreadthFirst(view.Size)
	if err != nil {
		return nil, err
	}
	if a.search != nil {
		if err := sel.addSolutions(); err != nil {
			return nil, err
		}
	}
	for _, name := range view.Paths {
		if !a.runOf(name).isShort() {
			continue
		}
		if _, err := sel.lay(name); err != nil {
			return nil, err
		}
	}
	for _, address := range view.Opened {
		if err := sel.open(address); err != nil {
			return nil, err
		}
	}
	return sel, nil
}

// selectBreadthFirst selects so many states, or a fitting number if size is not positive.
func (a *Atlas) selectBreadthFirst(size int) (sel *selection, err error) {
	if size <= 0 {
		size, err = a.fittingSize()
		if err != nil {
			return nil, err
		}
	}
	sel, err = a.newSelection(max(size, MostStates))
	if err != nil {
		return nil, err
	}
	return sel, sel.addBreadthFirst(size)
}

func (a *Atlas) newSelection(room int) (*selection, error) {
	first, err := a.first()
	if err != nil {
		return nil, err
	}
	sel := &selection{Atlas: a, drawn: []*state{first}, entries: map[*state]entry{first: {}}, room: room}
	return sel, a.expand(first)
}

func (sel *selection) has(s *state) bool {
	_, has := sel.entries[s]
	return has
}

func (sel *selection) isFull() bool { return len(sel.drawn) >= sel.room }

// add selects and expands a successor of a selected state, if there is room.
func (sel *selection) add(parent, s *state) error {
	if sel.has(s) || sel.isFull() || !sel.has(parent) {
		return nil
	}
	sel.entries[s] = entry{index: len(sel.drawn), parent: parent, depth: sel.entries[parent].depth + 1}
	sel.drawn = append(sel.drawn, s)
	return sel.expand(s)
}

// addRoute selects the states of a route from the start.
func (sel *selection) addRoute(route []*state) error {
	for i := 1; i < len(route); i++ {
		err := sel.add(route[i-1], route[i])
		if err != nil {
			return err
		}
	}
	return nil
}

// addBreadthFirst selects states until there are so many.
func (sel *selection) addBreadthFirst(size int) error {
	// The selection is its own queue, and grows in the loop.
	for i := 0; i < len(sel.drawn) && len(sel.drawn) < size; i++ {
		for _, e := range sel.drawn[i].edges {
			if len(sel.drawn) >= size {
				return nil
			}
			err := sel.add(sel.drawn[i], e.to)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// fittingSize returns how many states to draw where the view does not say.
func (a *Atlas) fittingSize() (int, error) {
	trial, err := a.newSelection(MostStates)
	if err == nil {
		err = trial.addBreadthFirst(wholeStates + 1)
	}
	if err != nil {
		return 0, err
	}
	if len(trial.drawn) <= wholeStates {
		return len(trial.drawn), nil
	}
	layers := min(trial.entries[trial.drawn[firstStates]].depth, firstLayers)
	if layers == 1 {
		// The start alone would say nothing.
		return firstStates, nil
	}
	return slices.IndexFunc(trial.drawn, func(s *state) bool { return trial.entries[s].depth == layers }), nil
}

// addSolutions selects the paths to a search's first solutions.
func (sel *selection) addSolutions() error {
	most := len(sel.drawn) + routeStates
	solutions := sel.search.Solutions
	for _, solution := range solutions[:min(len(solutions), firstSolutions)] {
		if len(sel.drawn)+len(sel.search.Path(solution.State)) > most {
			return nil
		}
		err := sel.addRoute(sel.searchRoute(solution.State))
		if err != nil {
			return err
		}
	}
	return nil
}

// open selects a state, the route to it and its successors. An address that names no state, as one may
// after an edit, is passed over.
func (sel *selection) open(address string) error {
	route, err := sel.routeOf(address)
	if errors.Is(err, ErrNoState) {
		return nil
	}
	if err == nil {
		err = sel.addRoute(route)
	}
	if err != nil {
		return err
	}
	opened := route[len(route)-1]
	for _, e := range opened.edges {
		err = sel.add(opened, e.to)
		if err != nil {
			return err
		}
	}
	return nil
}

// number returns what a picture calls a selected state.
func (sel *selection) number(s *state) int {
	if sel.search != nil {
		return s.number
	}
	return sel.entries[s].index
}

const rootAddress = "root"

// addresses returns the address of each selected state.
func (sel *selection) addresses() []string {
	addresses := make([]string, len(sel.drawn))
	for i, s := range sel.drawn {
		parent := sel.entries[s].parent
		if parent == nil {
			addresses[i] = sel.firstAddress()
		} else {
			addresses[i] = sel.addressBelow(addresses[sel.entries[parent].index], parent, s)
		}
	}
	return addresses
}

func (a *Atlas) firstAddress() string {
	if a.search != nil {
		return "#0"
	}
	return rootAddress
}

// addressBelow returns the address of a successor of the state with a given address.
func (a *Atlas) addressBelow(address string, parent, s *state) string {
	if a.search != nil {
		return "#" + strconv.Itoa(s.number)
	}
	choice := strconv.Itoa(parent.edgeTo(s) + 1)
	if address == rootAddress {
		return choice
	}
	return address + "." + choice
}

// ErrNoState says that an address leads nowhere.
var ErrNoState = errors.New("the map has no such state")

// routeOf returns the states from the start to the one with an address, all expanded.
func (a *Atlas) routeOf(address string) ([]*state, error) {
	if a.search != nil {
		return a.routeByNumber(address)
	}
	current, err := a.first()
	if err != nil {
		return nil, err
	}
	route := []*state{current}
	var choices []string
	if address != rootAddress {
		choices = strings.Split(address, ".")
	}
	for _, choice := range choices {
		err = a.expand(current)
		if err != nil {
			return nil, err
		}
		number, err := strconv.Atoi(choice)
		if err != nil || number < 1 || number > len(current.edges) || len(route) > MostStates {
			return nil, ErrNoState
		}
		current = current.edges[number-1].to
		route = append(route, current)
	}
	return route, a.expand(current)
}

func (a *Atlas) routeByNumber(address string) ([]*state, error) {
	digits, isNumber := strings.CutPrefix(address, "#")
	number, err := strconv.Atoi(digits)
	if !isNumber || err != nil || number < 0 || number >= a.search.States() {
		return nil, ErrNoState
	}
	route := a.searchRoute(number)
	for _, s := range route {
		err = a.expand(s)
		if err != nil {
			return nil, err
		}
	}
	return route, nil
}

func (a *Atlas) searchRoute(number int) []*state {
	var route []*state
	for _, passed := range a.search.Path(number) {
		route = append(route, a.searched(passed))
	}
	return route
}
