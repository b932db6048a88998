package stage

// Mismatches say why a left side does not match a call.
//
// The search walks the free part of the left side over the call, and asks the matcher about each
// subpattern at which that part ends: a variable, a number, or an operator with axioms. So whatever
// it reports is a subpattern that does not match its subterm, even by itself. Only if there is none
// does it look at what the parts have in common, a repeated variable.
//
// With `eval(Q, [Q, I] R)` and the call `eval('x, ['z, 4])`, each argument matches by itself. Once Q
// is `'x`, the second does not, so the reason is: needs `['x, I] R` at 2 and finds `['z, 4]`.

import (
	"fmt"
	"slices"
	"unicode"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

type mismatchKind uint8

const (
	// noMismatch is for a left side whose parts all match, though not with one choice of values.
	noMismatch mismatchKind = iota
	symbolClash
	sortClash
	// shapeClash is for a number, or a pattern with axioms, that the subterm is no instance of.
	shapeClash
	// unequalValues is for a repeated variable over two different subterms.
	unequalValues
	// excludedIdentity is for a match that OBJ3 and CafeOBJ do not take, since it would loop.
	excludedIdentity
)

type mismatch struct {
	kind    mismatchKind
	pattern *term.Term     // the node of the left side
	wanted  *term.Term     // that pattern, with the values that other parts force on it
	at      *machine.Place // the subterm under it
	other   *machine.Place // for unequalValues, the variable's first occurrence
}

// A pairing is a subpattern, and the place that it lies over.
type pairing struct {
	pattern *term.Term
	at      *machine.Place
}

// mismatches lists, from the left, the outermost places at which a call fails a rule's left side. It
// must not be asked about a rule that matches, and then returns at least one.
func mismatches(r *module.Rule, call *machine.Place) []mismatch {
	var found []mismatch
	var variables, others []pairing
	pending := []pairing{{r.LHS, call}}
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		subject := p.at.Term()
		isFree := !p.pattern.IsVariable() && !p.pattern.Sym.HasAxioms()
		switch {
		case isFree && term.SameHead(p.pattern, subject):
			for i := p.pattern.Arity(); i > 0; i-- {
				pending = append(pending, pairing{p.pattern.Arg(i - 1), p.at.Child(i)})
			}
		case !p.matches(r, nil):
			found = append(found, mismatch{kind: clashKind(p.pattern, subject), pattern: p.pattern, wanted: p.pattern, at: p.at})
		case p.pattern.IsVariable():
			variables = append(variables, p)
		default:
			others = append(others, p)
		}
	}
	if len(found) > 0 {
		return found
	}
	return []mismatch{conflict(r, call, variables, others)}
}

func firstMismatch(r *module.Rule, call *machine.Place) mismatch { return mismatches(r, call)[0] }

// decisiveMismatch returns the mismatch that a clash is told by. It is the first that no rewriting can
// remove, since that is why the rule demands nothing, or else the first of all. A strategy with flags looks no
// further than the first.
func (h *History) decisiveMismatch(r *module.Rule, call *machine.Place) (decisive mismatch, afterOthers bool) {
	all := mismatches(r, call)
	final := slices.IndexFunc(all, func(m mismatch) bool { return h.isFinal(m, call) })
	if final <= 0 || h.Traits.Demands == strategy.DemandsFlagged {
		return all[0], false
	}
	return all[final], true
}

// matches tries the subpattern by itself, or with the values that some variables already have.
func (p pairing) matches(r *module.Rule, bindings []*term.Term) bool {
	own := make([]*term.Term, len(r.Variables))
	copy(own, bindings)
	var search match.Search
	search.Start(p.pattern, standardForm(p.at.Term()), own, p.pattern == r.LHS)
	found, _ := search.Next()
	return found
}

func clashKind(pattern, subject *term.Term) mismatchKind {
	switch {
	case pattern.IsVariable():
		return sortClash
	case pattern.Sym.Reshapes() && (pattern.Sym.HasAxioms() || subject.Value != nil):
		return shapeClash
	}
	return symbolClash
}

// conflict finds the part that fails because of the value which another part gives a variable.
func conflict(r *module.Rule, call *machine.Place, variables, others []pairing) mismatch {
	bindings := make([]*term.Term, len(r.Variables))
	boundAt := make([]*machine.Place, len(r.Variables))
	for _, p := range variables {
		slot := p.pattern.ID
		if bindings[slot] == nil {
			bindings[slot] = standardForm(p.at.Term())
			boundAt[slot] = p.at
		} else if !term.Equal(bindings[slot], standardForm(p.at.Term())) {
			return mismatch{kind: unequalValues, pattern: p.pattern, at: p.at, other: boundAt[slot]}
		}
	}
	for _, p := range others {
		if !p.matches(r, bindings) {
			return mismatch{kind: shapeClash, pattern: p.pattern, wanted: instanceOf(p.pattern, bindings), at: p.at}
		}
	}
	_, excluded := searchMatch(r, call.Term())
	if len(excluded) > 0 {
		variable := term.New(r.Variables[excluded[0].Slot])
		return mismatch{kind: excludedIdentity, pattern: variable, wanted: excluded[0].Identity, at: call}
	}
	return mismatch{kind: noMismatch, at: call}
}

// matches reports whether a left side matches a term in a way that the machine would take.
func matches(r *module.Rule, t *term.Term) bool {
	found, _ := searchMatch(r, t)
	return found
}

// searchMatch also returns, if it finds only matches that are excluded, the reason for the last.
func searchMatch(r *module.Rule, t *term.Term) (found bool, excluded []module.Vanishing) {
	var search match.Search
	search.Start(r.LHS, standardForm(t), make([]*term.Term, len(r.Variables)), true)
	for {
		another, _ := search.Next()
		if !another {
			return false, excluded
		}
		excluded = r.ExcludedBy(search.Bindings)
		if excluded == nil {
			return true, nil
		}
	}
}

// String continues a sentence that begins with the rule's name.
func (m mismatch) String() string {
	subject := m.at.Term()
	needs := func(wanted, found string) string {
		return fmt.Sprintf("needs %s at %s and finds %s", wanted, where(m.at), found)
	}
	switch m.kind {
	case symbolClash:
		return needs(wanted(m.pattern), headOf(subject))
	case sortClash:
		return needs(wanted(m.pattern), codeOf(subject)+", of sort "+code(standardForm(subject).Sort.Name))
	case shapeClash:
		return needs(codeOf(m.wanted), codeOf(subject))
	case unequalValues:
		return fmt.Sprintf("needs equal terms for each %s, and finds %s at %s and %s at %s",
			headOf(m.pattern), codeOf(m.other.Term()), where(m.other), codeOf(subject), where(m.at))
	case excludedIdentity:
		return fmt.Sprintf("needs %s to stand for the identity %s here, which it may not, since the equation would then loop", headOf(m.pattern), codeOf(m.wanted))
	case noMismatch:
	}
	return "does not match " + codeOf(subject)
}

// wanted says what a pattern asks of the top of a subterm.
func wanted(pattern *term.Term) string {
	switch {
	case pattern.IsVariable():
		return "the sort " + code(pattern.Sort.Name)
	case looksLikeVariable(pattern):
		return "the constant " + headOf(pattern)
	}
	return headOf(pattern)
}

// looksLikeVariable is true of a constant such as N or X1, which a beginner may have declared with
// `op` by mistake.
func looksLikeVariable(t *term.Term) bool {
	name := []rune(t.Sym.Name)
	return t.Arity() == 0 && t.Value == nil && len(name) <= 2 && unicode.IsUpper(name[0])
}

// isFinal reports whether no rewriting beneath the call can ever remove a mismatch.
func (h *History) isFinal(m mismatch, call *machine.Place) bool {
	subject := m.at.Term()
	for p := m.at; p.Depth > call.Depth; p = p.Parent {
		if !h.keepsItsHead(p) {
			return false
		}
	}
	switch m.kind {
	case symbolClash:
		return true
	case sortClash:
		fits := func(d term.Decl) bool { return d.Range.Leq(m.pattern.Sort) }
		lowerable := subject.Arity() > 0 && slices.ContainsFunc(subject.Sym.Decls, fits)
		return !lowerable && len(h.Machine.Module.Memberships(subject.Sym)) == 0
	case shapeClash:
		return subject.Arity() == 0 && m.wanted == m.pattern && !h.Machine.HasMemberships()
	case noMismatch, unequalValues, excludedIdentity:
	}
	return false
}

// keepsItsHead reports whether a term has the same topmost symbol whatever is rewritten in it.
func (h *History) keepsItsHead(at *machine.Place) bool {
	t := at.Term()
	sym := t.Sym
	mod := h.Machine.Module
	usesTransitions := h.Transitions || at.Scope != nil && isSearch(at.Scope)
	movable := usesTransitions && len(mod.Transitions(sym)) > 0
	// `s X` becomes a number once X is one.
	folds := sym.Reshapes() && !sym.HasAxioms()
	return !sym.Collapses() && !folds && !movable && !h.hasEquations(t)
}

// hasEquations reports whether an equation or a built-in operation may apply at the top of a term.
func (h *History) hasEquations(t *term.Term) bool {
	mod := h.Machine.Module
	return mod.Defined(t.Sym) || len(mod.Equations(t.Sym)) > 0
}
