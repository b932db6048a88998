package stage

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
	at := h.find(event, node)
	if at == nil || at.Parent == nil {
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
		return h.annotate(parent, withRegion(withRegion(strat, 1, region), 2, region), "Make the arguments of "+headOf(parent)+" "+region.String())
	}
	return h.annotate(parent, withRegion(strat, argument, region), fmt.Sprintf("Make argument %d of %s %s", argument, headOf(parent), region))
}

func (h *History) annotate(t *term.Term, strat term.Strat, title string) (*diag.Fix, error) {
	edit, ok := h.Machine.Decl(t).Annotate(strat)
	if !ok {
		return nil, fmt.Errorf("%s has no annotation in your text that could be changed", headOf(t))
	}
	return &diag.Fix{Title: title, Edits: []diag.Edit{edit}}, nil
}

// withRegion changes an argument's index in place, or adds it in order before the final 0.
func withRegion(strat term.Strat, argument int, region term.Region) term.Strat {
	magnitude := func(item term.Item) int { return max(item.Index, -item.Index) }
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
	}
	return strat
}
