package atlas

import (
	"time"

	"lazuli/engine/frame"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/stage"
	"lazuli/engine/internal/strategy"
)

// Describe returns all that is known of the state with an address. It gives ErrPending if that needs
// more than the time given.
func (a *Atlas) Describe(address string, view frame.View, slice time.Duration) (frame.MapDetails, error) {
	a.deadline = time.Now().Add(slice)
	route, err := a.routeOf(address)
	if err != nil {
		return frame.MapDetails{}, err
	}
	s := route[len(route)-1]
	details := frame.MapDetails{
		Key: s.number, Term: printer.Brief(s.term, termBytes), Sort: s.term.Sort.Name, Nodes: stage.Still(a.relation.Show(s.term), view).Nodes,
		Route: []frame.MapStep{}, Next: []frame.MapMove{}, CutOff: []frame.MapMove{},
	}
	for i, from := range route[:len(route)-1] {
		taken := from.edgeTo(route[i+1])
		if taken < 0 {
			return frame.MapDetails{}, ErrNoState
		}
		details.Route = append(details.Route, stepOf(from.edges[taken].moves[0]))
	}
	for _, e := range s.edges {
		for _, move := range e.moves {
			next := moveOf(move)
			next.Address = a.addressBelow(address, s, e.to)
			next.Key = e.to.number
			details.Next = append(details.Next, next)
		}
	}
	for _, move := range a.cutOff(s) {
		details.CutOff = append(details.CutOff, moveOf(move))
	}
	return details, nil
}

// resultBytes bounds the text of the term that a step leads to.
const resultBytes = 200

func moveOf(move strategy.Move) frame.MapMove {
	described := frame.MapMove{Step: stepOf(move), Text: "a built-in operation", Result: printer.Brief(move.Result, resultBytes)}
	if move.Rule != nil {
		described.Text = printer.Rule(move.Rule)
	}
	return described
}
