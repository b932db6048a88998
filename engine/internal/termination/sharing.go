package termination

// When a proof also holds with sharing.
//
// A node that is shared between an active and a frozen position is rewritten in both, so a run with
// sharing takes steps that the system does not have. That can make it endless. Let `f` and `s` be frozen,
// and `g` replacing in its first argument only:
//
//	f(s(X)) = g(X, X)      g(Y, X) = f(X)      inf = s(inf)
//
// Without sharing f(s(inf)) ends at f(inf). With it, evaluating the first X unfolds the second, for ever.
// Either of the two conditions below rules that out.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// visitParts visits each subterm, and says whether its position is active, and whether it is finished.
func visitParts(t *proof.Term, visit func(t *proof.Term, active, finished bool)) {
	visit(t, true, true)
	for i, arg := range t.Args {
		visitParts(arg, func(part *proof.Term, active, finished bool) {
			visit(part, active && t.Op.Replacing[i], finished && t.Op.Finished[i])
		})
	}
}

func anyPart(t *proof.Term, is func(*proof.Term) bool) bool {
	return is(t) || slices.ContainsFunc(t.Args, func(arg *proof.Term) bool { return anyPart(arg, is) })
}

func isInteger(t *proof.Term) bool { return t.Variable != nil && t.Variable.Integer }

func (t *translation) ownRules() []*proof.Rule {
	return slices.DeleteFunc(slices.Clone(t.system.Rules), func(r *proof.Rule) bool { return r.LHS.Op.Trusted })
}

// isBlindToFrozenSteps reports whether no left side can tell that a frozen subterm has been rewritten:
// none has a pattern at a frozen position, or compares two subterms. The system can then put off such a
// step until the subterm comes to an active position.
func (t *translation) isBlindToFrozenSteps() bool {
	if !t.hasFrozenArgument() {
		return true
	}
	blind := true
	for _, r := range t.ownRules() {
		seen := map[*proof.Variable]bool{}
		visitParts(r.LHS, func(part *proof.Term, active, _ bool) {
			if part.Variable == nil {
				blind = blind && active
				return
			}
			blind = blind && !seen[part.Variable]
			seen[part.Variable] = true
		})
	}
	return blind
}

// makesNoFrozenSteps reports whether no rule shares a frozen call with a position that may be evaluated.
// No variable passes from a frozen position to an active one, a variable that is used twice is finished,
// and no right side has a frozen call twice. Only the start term can then share such a call, and that
// accounts for finitely many steps.
func (t *translation) makesNoFrozenSteps() bool {
	safe := true
	for _, r := range t.ownRules() {
		frozen := map[*proof.Variable]bool{}
		unfinished := map[*proof.Variable]bool{}
		visitParts(r.LHS, func(part *proof.Term, active, finished bool) {
			frozen[part.Variable] = frozen[part.Variable] || !active
			unfinished[part.Variable] = unfinished[part.Variable] || !finished
		})
		if len(r.Conditions) > 0 || r.RHS == nil {
			return false
		}
		uses := map[string]int{}
		visitParts(r.RHS, func(part *proof.Term, _, _ bool) { uses[format(part)]++ })
		visitParts(r.RHS, func(part *proof.Term, active, _ bool) {
			repeated := uses[format(part)] > 1
			if x := part.Variable; x != nil {
				safe = safe && (!frozen[x] || !active) && (!unfinished[x] || !repeated)
			} else if !active && repeated {
				safe = safe && part.Op.Trusted && !part.Op.Opaque && !part.Op.Conditional
			}
		})
	}
	return safe
}
