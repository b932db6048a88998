package atlas

// A picture in Graphviz's language, with the colours and lines of the page.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/frame"
)

// regionAttributes says how a step is drawn, from the freest region to the least free.
var regionAttributes = []struct{ region, attributes string }{
	{"positive", `color="#2A52C9", fontcolor="#2A52C9"`},
	{"on-demand", `color="#9C4A00", fontcolor="#9C4A00", style=dashed`},
	{"lazy", `color="#565D6E", fontcolor="#565D6E", style=dotted`},
}

// DOT writes a picture as a directed graph.
func DOT(picture frame.MapPicture) string {
	var out strings.Builder
	out.WriteString("digraph " + quoted(picture.Relation) + " {\n")
	out.WriteString("  node [shape=box, style=rounded, fontname=monospace];\n  edge [fontname=monospace, fontsize=10];\n")
	for _, note := range picture.Notes {
		out.WriteString("  // " + oneLine(note) + "\n")
	}
	for _, p := range picture.Paths {
		out.WriteString("  // " + oneLine(p.Name+" "+p.Story) + ".\n")
	}
	for _, s := range picture.States {
		out.WriteString("  " + strconv.Itoa(s.Number) + " [" + stateAttributes(s) + "];\n")
	}
	for _, e := range picture.Edges {
		out.WriteString("  " + strconv.Itoa(e.From) + " -> " + strconv.Itoa(e.To) + " [" + edgeAttributes(e, picture.Paths) + "];\n")
	}
	out.WriteString("}\n")
	return out.String()
}

func stateAttributes(s frame.MapState) string {
	label := strconv.Itoa(s.Number) + ": " + s.Term
	if len(s.Activated) > 0 {
		label += "\nactivated: " + strings.Join(s.Activated, ", ")
	}
	if s.Hidden > 0 {
		label += "\n+" + strconv.Itoa(s.Hidden) + " not drawn"
	}
	attributes := "label=" + quoted(label)
	style := "rounded"
	if s.Hidden > 0 || s.Unexplored {
		style += ",dashed"
	}
	if s.Solution {
		style += ",filled"
		attributes += `, fillcolor="#FDF0C8"`
	}
	if style != "rounded" {
		attributes += ", style=" + quoted(style)
	}
	switch s.Mark {
	case frame.MarkNormal, frame.MarkFinal:
		attributes += `, peripheries=2, color="#0B6B4A"`
	case frame.MarkStuck:
		attributes += `, xlabel="stuck", color="#B3261E"`
	}
	return attributes
}

func edgeAttributes(e frame.MapEdge, paths []frame.MapPath) string {
	var lines []string
	for _, step := range e.Steps {
		lines = append(lines, step.Rule+" @ "+step.Position)
	}
	onPath := false
	for _, p := range paths {
		if takes(p, e) {
			lines = append(lines, "["+p.Name+"]")
			onPath = true
		}
	}
	attributes := "label=" + quoted(strings.Join(lines, "\n"))
	if onPath {
		attributes += ", penwidth=3"
	}
	for _, drawn := range regionAttributes {
		if slices.ContainsFunc(e.Steps, func(step frame.MapStep) bool { return step.Region == drawn.region }) {
			return attributes + ", " + drawn.attributes
		}
	}
	return attributes
}

func takes(p frame.MapPath, e frame.MapEdge) bool {
	for i := 1; i < len(p.States); i++ {
		if p.States[i-1] == e.From && p.States[i] == e.To {
			return true
		}
	}
	return false
}

func quoted(text string) string {
	text = strings.ReplaceAll(text, `\`, `\\`)
	text = strings.ReplaceAll(text, `"`, `\"`)
	return `"` + strings.ReplaceAll(text, "\n", `\n`) + `"`
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
