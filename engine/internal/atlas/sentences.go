package atlas

// The sentences beneath a map: how each path ends, and how much of the graph is drawn.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/frame"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// briefBytes bounds the text of a term in a sentence.
const briefBytes = 60

// story says how a path ends, as a sentence without its subject.
func (sel *selection) story(p *path) string {
	at := "state " + strconv.Itoa(sel.number(p.last()))
	after := " after " + printer.Count(p.run.rewrites, sel.stepNoun())
	switch {
	case p.run.refusal != nil:
		return "cannot run: " + p.run.refusal.Error()
	case p.ending == frame.EndsNormal && p.last().mark == frame.MarkFinal:
		return "ends" + after + " at " + at + ", to which no rule applies"
	case p.ending == frame.EndsNormal:
		return "ends" + after + " at " + at + ", a normal form"
	case p.ending == frame.EndsEarly && (len(p.last().edges) > 0 || p.last().mark == frame.MarkStuck):
		return "stops" + after + " at " + at + ", which is no normal form"
	case p.ending == frame.EndsEarly:
		return "stops" + after + " at " + at
	case p.ending == frame.EndsInCycle:
		return "runs round a cycle through " + at + ", and is still going" + after
	case p.ending == frame.EndsOutside:
		return "leaves this map at " + at + ", by the step `" + p.next.rule + "` at " + p.next.position.String()
	case p.ending == frame.EndsOffEdge && p.run.ended:
		return "runs off the edge at " + at + ", and ends" + after
	case p.ending == frame.EndsOffEdge:
		return "runs off the edge at " + at + ", and has not ended" + after
	}
	return "has come to " + at + after + ", and was followed no further"
}

func (a *Atlas) stepNoun() string {
	if a.relation.Name == strategy.Rules {
		return "step"
	}
	return "rewrite"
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
	states := printer.Count(len(picture.States), "state")
	notes := []string{}
	switch {
	case sel.search != nil && len(picture.States) < sel.search.States():
		notes = append(notes, "This draws "+strconv.Itoa(len(picture.States))+" of the "+printer.Count(sel.search.States(), "state")+" that the search met.")
	case sel.search != nil:
		// The search's own summary says whether it has met every state.
	case picture.Whole:
		notes = append(notes, "This is the whole graph: "+states+".")
	case frontier > 0:
		notes = append(notes, "This is a part of the graph: "+states+". It goes on from "+strconv.Itoa(frontier)+" of them.")
	}
	if picture.Full && frontier > 0 {
		notes = append(notes, "A map holds no more than "+states+", so the rest is left out.")
	}
	if unexplored > 0 && sel.search == nil {
		notes = append(notes, "Not every step is known from "+printer.Count(unexplored, "state")+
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
