package load

// An editor loads the whole text at each key, and nearly all of it is as it was. So a load may be given a
// Memory of the checks that earlier loads have passed without any remark. Such a check is not made again. The
// work that it would have done, making a signature or parsing a term, is put off until the module is run.
//
// This is memoisation by content. A check is known by a fingerprint of all that it depends on, and no
// position is part of that:
//
//	the declarations of a module    its sorts and operators, with the imported ones, and its variables
//	a statement                     those declarations, how many of the variables precede it, and its tokens
//	a command                       those declarations, and its tokens
//
// So after an edit of an equation, only that equation is parsed. After an edit of a declaration, its module
// and those that import it are checked whole. The invariant is that a load gives the same program with a
// Memory as without, and a property test holds it to that. Whoever adds to what a check depends on must add
// to its fingerprint, in fingerprint.go.

import (
	"slices"

	"lazuli/engine/internal/term"
)

// Memory holds the fingerprints of checks that were passed. The zero value is empty, and nil holds nothing.
type Memory struct{ passed map[fingerprint]bool }

// mostRemembered bounds a Memory, which starts afresh when it is full.
const mostRemembered = 200_000

func (m *Memory) has(check fingerprint) bool { return m != nil && m.passed[check] }

func (m *Memory) add(check fingerprint) {
	if m == nil {
		return
	}
	if m.passed == nil || len(m.passed) >= mostRemembered {
		m.passed = map[fingerprint]bool{}
	}
	m.passed[check] = true
}

// alwaysChecksDeclarations reports whether checking the module's own operators also completes them, by
// reading an identity element, or depends on its statements, as an annotation that names a rule does.
func (b *builder) alwaysChecksDeclarations() bool {
	namesRule := func(entry term.Item) bool { return entry.Rule != "" }
	return slices.ContainsFunc(b.ownOps, func(d *opDecl) bool { return d.Identity != nil || slices.ContainsFunc(d.Strat, namesRule) })
}

// misremembered is the panic if a term that was put off cannot be read: a fingerprint has left something out.
const misremembered = "a term that an earlier load has read cannot be read now"
