package atlas

// This file turns a selection into the plain data of a picture.

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/stage"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Bounds on the text of a term, in bytes.
const (
	termBytes  = 10_000
	briefBytes = 60
)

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

func (a *Atlas) selectStates(view frame.MapView) (sel *selection, err error) {
	size := view.Size
	if size <= 0 {
		size, err = a.fittingSize()
	}
	if err == nil {
		sel, err = a.newSelection(max(size, MostStates))
	}
	if err == nil {
		err = sel.addBreadthFirst(size)
	}
	if err == nil && a.search != nil {
		err = sel.addSolutions()
	}
	for _, name := range view.Paths {
		if err == nil && a.runOf(name).isShort() {
			_, err = sel.lay(name)
		}
	}
	for _, address := range view.Opened {
		if err == nil {
			err = sel.open(address)
		}
	}
	return sel, err
}

// layAll lays the runs over a selection that is complete.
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
		drawn := frame.MapPath{Name: p.name, Ending: p.ending, Story: sel.story(p)}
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

// notes says how much of the graph a picture has, and whether the term has two normal forms.
func (sel *selection) notes(picture frame.MapPicture) []string {
	frontier := 0
	unexplored := 0
	for _, s := range picture.States {
		if s.Hidden > 0 {
			frontier++
		}
		if s.Unexplored {
			unexplored++
		}
	}
	states := counted(len(picture.States), "state")
	notes := []string{}
	switch {
	case sel.search != nil && len(picture.States) < sel.search.States():
		notes = append(notes, "This draws "+strconv.Itoa(len(picture.States))+" of the "+counted(sel.search.States(), "state")+" that the search met.")
	case sel.search != nil:
	case picture.Whole:
		notes = append(notes, "This is the whole graph: "+states+".")
	case frontier > 0:
		notes = append(notes, "This is a part of the graph: "+states+". It goes on from "+strconv.Itoa(frontier)+" of them.")
	}
	if picture.Full && frontier > 0 {
		notes = append(notes, "A map holds no more than "+states+", so the rest is left out.")
	}
	if unexplored > 0 && sel.search == nil {
		notes = append(notes, "Not every step is known from "+counted(unexplored, "state")+
			": the term is too large, it has too many steps, or an evaluation takes too long.")
	}
	return append(notes, sel.rivalNormalForms()...)
}

// rivalNormalForms has a sentence if the picture holds two different normal forms.
func (sel *selection) rivalNormalForms() []string {
	var forms []*state
	for _, s := range sel.drawn {
		isSame := func(other *state) bool { return term.Equal(other.term, s.term) }
		if s.mark == frame.MarkNormal && !slices.ContainsFunc(forms, isSame) {
			forms = append(forms, s)
		}
	}
	if len(forms) < 2 {
		return nil
	}
	name := func(s *state) string {
		return "`" + strings.ReplaceAll(printer.Brief(s.term, briefBytes), "`", "") + "` (state " + strconv.Itoa(sel.number(s)) + ")"
	}
	such := ": "
	if len(forms) > 2 {
		such = ", such as "
	}
	return []string{"The term has " + strconv.Itoa(len(forms)) + " different normal forms here" + such +
		name(forms[0]) + " and " + name(forms[1]) + ". So the rules are not confluent."}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
