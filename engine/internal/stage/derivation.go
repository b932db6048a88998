package stage

// The derivation lists a run's rewrites. Its lines add the conditions, so that a reader can indent a
// condition's steps under the rule that asks for them:
//
//	insert(3, 1 : nil)
//	  Rule 2 at the root needs `3 <= 1`
//	    false
//	  It fails: `3 <= 1` gave `false`

import (
	"fmt"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	rowLength     = 2000
	excerptLength = 100
	// An excerpt of a long term begins at most so many edges above the contractum.
	excerptContext = 3
	// mostConditionLines bounds the lines between two rewrites.
	mostConditionLines = 24
)

// Row describes a rewrite that has been recorded. Row 0 has the start term.
func (h *History) Row(rewrite int) frame.DerivationRow {
	e := h.show(h.rewrites[rewrite])
	whole := e.At.Top().Term()
	row := frame.DerivationRow{
		Rewrite: rewrite,
		Event:   h.rewrites[rewrite],
		Term:    printer.Brief(whole, rowLength),
		Depth:   e.At.Nesting(),
	}
	if rewrite == 0 {
		row.Excerpt = abridgedTo(whole, excerptLength)
		return row
	}
	row.Rule = e.Rewritten.Name
	row.Position = e.At.Position().String()
	row.Contractum = abridged(replacement(e))
	row.Excerpt = excerptOf(h.landingOf(e), excerptLength)
	return row
}

// excerptOf prints the term after a rewrite, and if that is long, the part round the contractum.
func excerptOf(l landing, room int) string {
	top := l.at.Top()
	known := powers{}
	if known.widthOf(top.Term(), room) <= room {
		return known.abridgedRound(top.Term(), nil, room)
	}
	spine := nodeSet{}
	for _, part := range l.parts {
		addTop(spine, part, room/2)
	}
	top = l.at
	spine.add(top.Term())
	for top.Parent != nil && l.at.Depth-top.Depth < excerptContext {
		top = top.Parent
		spine.add(top.Term())
	}
	text := known.abridgedRound(top.Term(), spine, room)
	if top.Parent != nil {
		return ellipsis + " " + text + " " + ellipsis
	}
	return text
}

// addTop adds the upper levels of a term to a set, as many as print in about so many characters.
func addTop(set nodeSet, t *term.Term, room int) {
	for pending := []*term.Term{t}; len(pending) > 0 && room > 0; pending = pending[1:] {
		set.add(pending[0])
		room -= 1 + ownWidth(pending[0])
		pending = append(pending, pending[0].ReadOnlyArgs()...)
	}
}

// Lines returns a rewrite's line, followed by those of the conditions that begin or end between it
// and the next rewrite, as far as they are recorded.
func (h *History) Lines(rewrite int) []frame.DerivationLine {
	row := h.Row(rewrite)
	lines := []frame.DerivationLine{{DerivationRow: row, Kind: "rewrite"}}
	if rewrite == 0 {
		lines[0].Kind = "start"
	}
	end := h.count
	if rewrite < h.Rewrites() {
		end = h.rewrites[rewrite+1]
	}
	for index := row.Event + 1; index < end; index++ {
		e := h.event(index)
		if e.Kind != machine.Condition && !decides(e) {
			continue
		}
		line := h.conditionLine(index)
		line.Rewrite = rewrite
		if len(lines) > mostConditionLines {
			omitted := frame.DerivationRow{Rewrite: rewrite, Event: index, Depth: line.Depth}
			return append(lines, frame.DerivationLine{DerivationRow: omitted, Kind: "omitted", Text: "Further conditions, in which nothing is rewritten, are left out"})
		}
		lines = append(lines, line)
	}
	return lines
}

func (h *History) conditionLine(index int) frame.DerivationLine {
	e := h.show(index)
	side := innermostPlace(e)
	scope := side.Scope
	var line frame.DerivationLine
	line.Event = index
	line.Rule = e.Rule.Name
	line.Position = scope.Redex.Position().String()
	line.Depth = scope.Depth
	line.Term = printer.Brief(side.Term(), rowLength)
	line.Excerpt = abridgedTo(side.Term(), excerptLength)
	line.Kind = "condition"
	switch {
	case decides(e):
		line.Kind = verdictNames[e.Kind]
		line.Text = "It " + line.Kind + ": " + h.outcomeOf(e, "gave")
	case isSearch(scope):
		line.Text = fmt.Sprintf("%s at %s needs %s, and comes to %s", ruleTitle(e.Rule), where(scope.Redex), code(h.questionOf(scope).whole), codeOf(side.Term()))
	case scope.Earlier != nil:
		line.Text = "Its other side is " + codeOf(side.Term())
	default:
		line.Text = fmt.Sprintf("%s at %s needs %s", ruleTitle(e.Rule), where(scope.Redex), code(h.questionOf(scope).whole))
	}
	return line
}
