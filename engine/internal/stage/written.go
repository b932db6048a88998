package stage

// A loaded rule has the arguments of each commutative operator in standard order, so `N + 1` has become
// `1 + N`. A reader should see the rule as it is written. This file puts the order back: from the leaves
// up, it tries the permutations of such arguments until the subterm's text occurs in the rule's source.
// Whatever it finds, the rule shown is the same rule modulo commutativity.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// mostPermuted bounds the arguments whose orders are tried.
const mostPermuted = 5

// A writtenRule is a copy of a rule for display.
type writtenRule struct {
	*module.Rule
	// loaded gives the rule's own node for each node of the copy.
	loaded map[*term.Term]*term.Term
}

func (h *History) asWritten(r *module.Rule) writtenRule {
	written, known := h.written[r]
	if known {
		return written
	}
	source := ""
	if h.Source != nil && r.Prelude == "" {
		source = bare(h.Source(r.Span))
	}
	written.loaded = map[*term.Term]*term.Term{}
	written.Rule = r.Map(func(side *term.Term) *term.Term {
		large := isLarge(side)
		return term.Fold(side, func(t *term.Term, args []*term.Term) *term.Term {
			n := t.WithArgs(slices.Clone(args))
			if t.Sym.Comm && !large && len(args) <= mostPermuted {
				n = inSourceOrder(n, source)
			}
			written.loaded[n] = t
			return n
		})
	})
	h.written[r] = written
	return written
}

// bare drops the spaces and parentheses in which two spellings of a term may differ.
func bare(text string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" \t\r\n()", r) {
			return -1
		}
		return r
	}, text)
}

func inSourceOrder(t *term.Term, source string) *term.Term {
	for _, args := range permutations(t.Args()) {
		candidate := t.WithArgs(args)
		if strings.Contains(source, bare(printer.Brief(candidate, rowLength))) {
			return candidate
		}
	}
	return t
}

// permutations lists every order of some terms, the given one first.
func permutations(terms []*term.Term) [][]*term.Term {
	if len(terms) <= 1 {
		return [][]*term.Term{terms}
	}
	var all [][]*term.Term
	for i, first := range terms {
		rest := slices.Concat(terms[:i], terms[i+1:])
		for _, tail := range permutations(rest) {
			all = append(all, slices.Concat([]*term.Term{first}, tail))
		}
	}
	return all
}
