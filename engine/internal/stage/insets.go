package stage

// While a condition is evaluated, the run has several terms: the whole term, and a side of each open
// condition. Each is a level. A level's redex is the focus of the level outside it.

import (
	"slices"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
)

const (
	shownConditions = 6  // titles
	outerInsets     = 2  // a deep nest shows so many of its outermost conditions
	innerInsets     = 2  // and so many of its innermost
	outerInsetNodes = 40 // the budget of an inset that is not the innermost
)

type level struct {
	// focus is where the control is in this term. Its Scope is nil in the whole term.
	focus *machine.Place
	// omitted counts the levels left out just outside this one.
	omitted int
}

func decides(e *machine.Event) bool { return e.Kind == machine.Holds || e.Kind == machine.Fails }

// innermostPlace returns an event's place, or at a verdict the root of the condition just decided.
func innermostPlace(e *machine.Event) *machine.Place {
	if decides(e) && e.Target != nil {
		return e.Target
	}
	return e.At
}

// shownLevels lists the levels of an event that a picture has room for, the innermost first.
func shownLevels(e *machine.Event) []level {
	at := innermostPlace(e)
	deepest := at.Nesting()
	var levels []level
	for {
		depth := at.Nesting()
		if depth <= outerInsets || depth > deepest-innerInsets {
			levels = append(levels, level{focus: at})
		} else {
			levels[len(levels)-1].omitted++
		}
		if at.Scope == nil {
			return levels
		}
		at = at.Scope.Redex
	}
}

// drawInsets draws the conditions that are open at an event, and returns the whole term as a subject.
func (h *History) drawInsets(e *machine.Event, own subject, view frame.View) (subject, []frame.Inset) {
	var main subject
	var insets []frame.Inset
	for i, l := range shownLevels(e) {
		s := subject{focus: l.focus}
		if l.focus.Scope == e.At.Scope {
			s = own
		}
		if l.focus.Scope == nil {
			main = s
			break
		}
		if i > 0 {
			view.Nodes = outerInsetNodes
		}
		inset := h.drawInset(s, view, l.omitted)
		if i == 0 && decides(e) {
			inset.Verdict = verdictNames[e.Kind]
		}
		insets = append(insets, inset)
	}
	slices.Reverse(insets)
	return main, insets
}

var verdictNames = map[machine.Kind]string{machine.Holds: "holds", machine.Fails: "fails"}

func (h *History) drawInset(s subject, view frame.View, omitted int) frame.Inset {
	scope := s.focus.Scope
	d := h.draw(s, view)
	inset := frame.Inset{
		Title:    h.conditionName(scope),
		Question: h.questionOf(scope).whole,
		Depth:    scope.Depth,
		Omitted:  omitted,
		Nodes:    d.nodes,
		Text:     d.text,
		Focus:    d.focus,
		Rule:     *h.ruleOfCondition(scope),
	}
	if omitted == 0 {
		inset.Redex = nodeID(scope.Redex.Term())
	}
	return inset
}

// conditionTitles names the conditions that a place is inside, outermost first.
func (h *History) conditionTitles(at *machine.Place) []string {
	titles := []string{}
	for scope := at.Scope; scope != nil; scope = scope.Redex.Scope {
		if len(titles) == shownConditions {
			titles = append(titles, printer.Count(scope.Depth, "more condition"))
			break
		}
		titles = append(titles, h.conditionTitle(scope))
	}
	slices.Reverse(titles)
	return titles
}

func (h *History) conditionTitle(scope *machine.Scope) string {
	return h.conditionName(scope) + " on " + codeOf(scope.Redex.Term())
}
