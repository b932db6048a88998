package stage

// Edits to the program's annotations, for a click on an edge and for the fixes of an explanation.

import (
	"errors"
	"fmt"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// Annotate returns the edit that gives the edge above a node this region.
func (h *History) Annotate(event int, node string, region term.Region) (*diag.Fix, error) {
	at, err := h.find(event, node)
	if err != nil || at.Parent == nil {
		return nil, errors.New("there is no edge above that node")
	}
	return h.annotateEdge(at, region)
}

func (h *History) annotateEdge(below *machine.Place, region term.Region) (*diag.Fix, error) {
	parent := below.Parent.Term()
	argument := int(below.Argument)
	strat := h.Machine.Annotation(parent)
	switch {
	case parent.Sym.HasAxioms() && region == term.OnDemand:
		return nil, fmt.Errorf("%s has axioms, and the papers give on-demand indices no meaning there", headOf(parent))
	case parent.Sym.Assoc || parent.Sym.Comm:
		strat = withRegion(strat, 1, region)
		strat = withRegion(strat, 2, region)
		return h.annotate(parent, strat, fmt.Sprintf("Make the arguments of %s %s", headOf(parent), region))
	}
	strat = withRegion(strat, argument, region)
	return h.annotate(parent, strat, fmt.Sprintf("Make argument %d of %s %s", argument, headOf(parent), region))
}

func (h *History) annotate(t *term.Term, strat term.Strat, title string) (*diag.Fix, error) {
	edit, ok := h.Machine.Decl(t).Annotate(strat)
	if !ok {
		return nil, fmt.Errorf("%s has no annotation in your text that could be changed", headOf(t))
	}
	return &diag.Fix{Title: title, Edits: []diag.Edit{edit}}, nil
}

// magnitude returns the argument that an entry of an annotation is about, or 0.
func magnitude(item term.Item) int { return max(item.Index, -item.Index) }

// withRegion changes an argument's index in place, or adds it in order before the final 0.
func withRegion(strat term.Strat, argument int, region term.Region) term.Strat {
	names := func(item term.Item) bool { return magnitude(item) == argument }
	at := slices.IndexFunc(strat, names)
	if at < 0 {
		at = slices.IndexFunc(strat, func(item term.Item) bool { return magnitude(item) > argument })
	}
	if at < 0 {
		at = len(strat)
		for at > 0 && strat[at-1].Index == 0 {
			at--
		}
	}
	strat = slices.DeleteFunc(slices.Clone(strat), names)
	switch region {
	case term.Positive:
		return slices.Insert(strat, at, term.Item{Index: argument})
	case term.OnDemand:
		return slices.Insert(strat, at, term.Item{Index: -argument})
	case term.Lazy:
	}
	return strat
}
