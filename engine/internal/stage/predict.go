package stage

// Predict judges a guess at the next redex. Where the guess is a redex but not the next, the reason
// comes from where the next rewrite really is, so that it holds under every strategy.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// Predict says whether a node is the redex of the rewrite after an event, and why. That rewrite should
// be recorded if there is one.
func (h *History) Predict(event int, node string) (right bool, reason string, err error) {
	guess, err := h.find(event, node)
	if err != nil {
		return false, "", err
	}
	rewrite := h.RewritesAt(event) + 1
	if rewrite > h.Rewrites() {
		if h.Complete() {
			return false, "The run makes no more rewrites. " + h.whyNot(guess, nil), nil
		}
		return false, "No further rewrite is in sight. " + h.whyNot(guess, nil), nil
	}
	index := h.rewrites[rewrite]
	next := h.event(index)
	if next.Rewritten.Redex.ID == guess.Term().ID {
		return true, h.whyNext(index), nil
	}
	place := seenFrom(next.At, guess.Scope)
	if place != nil && place != next.At && place.Term().ID == guess.Term().ID {
		return true, "A rule matches there, and the next rewrite is in its condition.", nil
	}
	if h.regroupsBetween(event, index) {
		place = nil
	}
	return false, h.whyNot(guess, place), nil
}

// seenFrom returns a place if it is in this scope, or else the redex there whose condition it is
// inside, or else nil.
func seenFrom(at *machine.Place, scope *machine.Scope) *machine.Place {
	for at.Scope != scope {
		if at.Scope == nil {
			return nil
		}
		at = at.Scope.Redex
	}
	return at
}

func (h *History) regroupsBetween(from, to int) bool {
	for index := from + 1; index < to; index++ {
		if h.event(index).Kind == machine.Regroup {
			return true
		}
	}
	return false
}

func (h *History) whyNext(index int) string {
	reason := ""
	leading := h.Leading(index, Skip{})
	if len(leading) > 0 {
		reason = h.narrate(leading[len(leading)-1]) + " "
	}
	return reason + h.narrate(index)
}

// whyNot says why a place is not rewritten next. It is given the place that is, if that is known.
func (h *History) whyNot(guess, next *machine.Place) string {
	t := guess.Term()
	j := &judge{History: h}
	verdicts := j.verdicts(guess)
	applicable := ofKind(verdicts, applies)
	if len(applicable) == 0 && !builtInApplies(t) {
		return h.whyNoRedex(guess, verdicts)
	}
	redex := codeOf(t) + " is a redex, but "
	below, region := h.barrier(guess.Top(), guess)
	onlyTransitions := len(applicable) > 0 && applicable[0].rule.Transition && !builtInApplies(t)
	switch {
	case next != nil && next.Depth > guess.Depth && within(next, guess):
		return redex + "one inside it comes first."
	case region == term.Lazy && !onlyTransitions:
		return redex + "it is lazy: " + h.edgeReason(below) + "."
	case region == term.OnDemand && !onlyTransitions && !h.isUnderway(below, next):
		return redex + "it is on-demand, and it is not demanded now."
	case next == nil:
		return redex + "the strategy does not rewrite it next."
	case within(guess, next):
		return redex + "one above it comes first."
	case slices.Compare(next.Position(), guess.Position()) < 0:
		return redex + "one to its left comes first."
	}
	return redex + "one to its right comes first."
}

// isUnderway reports whether the next rewrite may be inside an on-demand argument.
func (h *History) isUnderway(argument, next *machine.Place) bool {
	return next == nil && !h.Complete() || next != nil && within(next, argument)
}

func (h *History) whyNoRedex(guess *machine.Place, verdicts []verdict) string {
	t := guess.Term()
	because := reasons(verdicts)
	inapplicable := len(ofKind(verdicts, noMatch)) + len(ofKind(verdicts, conditionFails))
	switch {
	case because != "" && inapplicable == len(verdicts):
		return fmt.Sprintf("%s is no redex as it stands.%s", codeOf(t), because)
	case because != "":
		return fmt.Sprintf("%s is not rewritten as it stands.%s", codeOf(t), because)
	case h.hasEquations(t):
		return fmt.Sprintf("%s has no value for the arguments of %s as they stand.", headOf(t), codeOf(t))
	case guess.Parent != nil && guess.Parent.Term().Sym.Assoc:
		return fmt.Sprintf("No rule rewrites %s by itself. A rule that takes several elements has the whole list as its redex.", headOf(t))
	}
	return fmt.Sprintf("No rule rewrites %s, so %s is no redex.", headOf(t), codeOf(t))
}
