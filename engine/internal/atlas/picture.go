package atlas

// This file turns a selection into the plain data of a picture.

import (
	"slices"
	"time"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/stage"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// termBytes bounds the text of a state's term.
const termBytes = 10_000

// Draw returns the picture of a view, or ErrPending if that needs more than the time given.
func (a *Atlas) Draw(view frame.MapView, slice time.Duration) (frame.MapPicture, error) {
	a.deadline = time.Now().Add(slice)
	picture := frame.MapPicture{
		Relation: a.relation.Name, States: []frame.MapState{}, Edges: []frame.MapEdge{}, Paths: []frame.MapPath{}, Notes: []string{},
	}
	if a.search != nil && a.search.States() == 0 {
		return picture, nil
	}
	view.Paths = a.runsAmong(view.Paths)
	sel, err := a.selectStates(view)
	if err != nil {
		return picture, err
	}
	paths, err := sel.layAll(view.Paths)
	if err != nil {
		return picture, err
	}
	sel.drawStates(&picture, view.Numerals)
	sel.drawPaths(&picture, paths)
	picture.Full = sel.isFull() && !picture.Whole
	picture.Notes = sel.notes(picture)
	return picture, nil
}

// layAll lays the runs over a selection that is complete. One that is not short may use states that were
// selected after it, which is why this is not left to selectStates.
func (sel *selection) layAll(names []string) ([]*path, error) {
	var paths []*path
	for _, name := range names {
		p, err := sel.lay(name)
		if err != nil {
			return nil, err
		}
		paths = append(paths, p)
	}
	return paths, nil
}

func (sel *selection) drawStates(picture *frame.MapPicture, numerals bool) {
	solutions := map[int]bool{}
	if sel.search != nil {
		for _, solution := range sel.search.Solutions {
			solutions[solution.State] = true
		}
	}
	addresses := sel.addresses()
	picture.Whole = true
	for i, s := range sel.drawn {
		text := sel.textOf(s, numerals)
		drawn := frame.MapState{
			Number: sel.number(s), Address: addresses[i], Key: s.number, Term: text.whole, Text: text.pieces, Activated: text.activated,
			Mark: s.mark, Solution: solutions[s.number], Unexplored: s.unexplored,
		}
		for _, e := range s.edges {
			if sel.has(e.to) {
				picture.Edges = append(picture.Edges, frame.MapEdge{From: drawn.Number, To: sel.number(e.to), Steps: stepsOf(e.moves)})
			} else {
				drawn.Hidden++
			}
		}
		picture.Whole = picture.Whole && drawn.Hidden == 0 && !s.unexplored
		picture.States = append(picture.States, drawn)
	}
}

func stepsOf(moves []strategy.Move) []frame.MapStep {
	steps := make([]frame.MapStep, len(moves))
	for i, move := range moves {
		steps[i] = stepOf(move)
	}
	return steps
}

func stepOf(move strategy.Move) frame.MapStep {
	return frame.MapStep{Rule: move.Entry.Rule, Position: move.Entry.Position.String(), Match: move.Entry.Match, Region: move.Region.String()}
}

// stateText is a state in print.
type stateText struct {
	whole     string
	pieces    []frame.MapText
	activated []string
}

func (a *Atlas) textOf(s *state, numerals bool) stateText {
	text, known := s.text[numerals]
	if known {
		return text
	}
	text.whole = printer.Brief(s.term, termBytes)
	for _, piece := range stage.Still(a.relation.Show(s.term), frame.View{Nodes: 1, Numerals: numerals}).Text {
		last := len(text.pieces) - 1
		if last >= 0 && text.pieces[last].Region == piece.Region {
			text.pieces[last].Text += piece.Text
		} else {
			text.pieces = append(text.pieces, frame.MapText{Text: piece.Text, Region: piece.Region})
		}
	}
	if a.relation.Labels() != 0 {
		text.activated = activatedPositions(s.term)
	}
	if s.text == nil {
		s.text = map[bool]stateText{}
	}
	s.text[numerals] = text
	return text
}

func activatedPositions(t *term.Term) []string {
	var positions []string
	for position, subterm := range t.Subterms() {
		if machine.Has(subterm, machine.Activated) {
			positions = append(positions, position.String())
		}
	}
	return positions
}

func (sel *selection) drawPaths(picture *frame.MapPicture, paths []*path) {
	for i, p := range paths {
		drawn := frame.MapPath{Name: p.name, Rules: p.rules, Ending: p.ending, Story: sel.story(p)}
		for _, s := range p.states {
			drawn.States = append(drawn.States, sel.number(s))
		}
		earlier := slices.DeleteFunc(slices.Clone(paths[:i]), func(other *path) bool { return other.run.refusal != nil })
		if len(earlier) > 0 && p.run.refusal == nil {
			beside := slices.MaxFunc(earlier, func(a, b *path) int { return commonStates(p, a) - commonStates(p, b) })
			drawn.Beside = beside.name
			drawn.PartsAt = sel.numberOrNil(parting(p, beside))
		}
		picture.Paths = append(picture.Paths, drawn)
	}
}

func (sel *selection) numberOrNil(s *state) *int {
	if s == nil {
		return nil
	}
	number := sel.number(s)
	return &number
}
