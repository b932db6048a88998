package stage

// The explanation of a stop surveys the result. It judges every rule at every node (verdict.go), and
// sorts the nodes into redexes that the strategy left, calls to which no equation applies, and places
// at which a transition matches. The summary says what that makes the result, and each finding gives
// the reason for one such node (leftovers.go). A run that has not ended is explained in repetition.go.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// Finding is one reason why a run stopped where it did, or does not stop.
type Finding struct {
	Message string
	Node    string
	Fix     *diag.Fix
	Norm    bool // `norm` would go on from here
}

const (
	mostFindings = 6
	// The survey stops after so many leftovers, or after judging so many rules.
	mostLeftovers = 200
	mostVerdicts  = 50_000
)

// A site is a place in the result, and what its rules make of it.
type site struct {
	*machine.Place
	verdicts []verdict
}

type survey struct {
	redexes, stuck []site
	// transitions has the places that have any, with their verdicts.
	transitions []site
	// partial says that some of the result was not judged.
	partial bool
}

// Explain says why the run stopped, or what repeats in a run that has not ended.
func (h *History) Explain() (summary string, findings []Finding) {
	if h.Final().Stop != limits.Done {
		return h.explainRepetition()
	}
	s := h.survey()
	summary = h.equationSummary(s)
	findings = h.leftovers(s)
	if h.hasTransitions() {
		var own []Finding
		summary, own = h.explainTransitions(s, summary)
		findings = append(own, findings...)
	}
	return summary, findings[:min(len(findings), mostFindings)]
}

func (h *History) survey() survey {
	var s survey
	j := &judge{History: h}
	judged := 0
	h.places(h.Machine.Root, func(at *machine.Place) bool {
		if len(s.redexes)+len(s.stuck) >= mostLeftovers || judged >= mostVerdicts {
			s.partial = true
			return false
		}
		t := at.Term()
		equations := site{at, j.equationVerdicts(at)}
		transitions := site{at, j.transitionVerdicts(at)}
		judged += len(equations.verdicts) + len(transitions.verdicts)
		switch {
		case equations.has(applies) || builtInApplies(t):
			s.redexes = append(s.redexes, equations)
		case equations.has(conditionUndecided):
			s.partial = true
		case h.Machine.Module.Defined(t.Sym) && isCall(t):
			s.stuck = append(s.stuck, equations)
		}
		if len(transitions.verdicts) > 0 {
			s.transitions = append(s.transitions, transitions)
		}
		return true
	})
	all := slices.Clone(s.redexes)
	s.redexes = slices.DeleteFunc(s.redexes, func(redex site) bool { return redex.needsValues() && holdsAny(redex.Place, all) })
	return s
}

func (s site) has(kind verdictKind) bool {
	return slices.ContainsFunc(s.verdicts, func(v verdict) bool { return v.kind == kind })
}

// isStuckForGood reports whether no equation can come to match a call, whatever is rewritten beneath it.
func (s site) isStuckForGood() bool {
	mayComeToMatch := func(v verdict) bool { return !v.final }
	return s.Term().Sym.Builtin == "" && !slices.ContainsFunc(s.verdicts, mayComeToMatch)
}

// needsValues reports whether a redex is one only once its arguments are evaluated, as are a
// comparison and a call that only an `owise` equation matches.
func (s site) needsValues() bool {
	ordinary := slices.ContainsFunc(s.verdicts, func(v verdict) bool { return v.kind == applies && !v.rule.Owise })
	return !ordinary && (!builtInApplies(s.Term()) || builtin.NeedsValues(s.Term().Sym))
}

// holdsAny reports whether one of the sites is strictly beneath a place.
func holdsAny(outer *machine.Place, sites []site) bool {
	return slices.ContainsFunc(sites, func(s site) bool { return s.Depth > outer.Depth && within(s.Place, outer) })
}

// isCall leaves out constructors that equations merely tidy, such as the union of sets.
func isCall(t *term.Term) bool {
	isConstructor := slices.ContainsFunc(t.Sym.Decls, func(d term.Decl) bool { return d.Ctor })
	return !isConstructor && (t.Sym.Builtin != "" || !t.Sym.HasAxioms())
}

func (h *History) equationSummary(s survey) string {
	word := h.equationWord()
	finished := "The strategy has finished"
	if h.ByHand {
		finished = "No further step is chosen"
	}
	switch {
	case len(s.redexes) > 0:
		return fmt.Sprintf("%s, but the result is not a normal form: %s still applies at %s.", finished, s.redexes[0].stepName(), where(s.redexes[0].Place))
	case s.partial && len(s.stuck) > 0:
		return fmt.Sprintf("%s, and the result holds calls to which no %s applies. Not all of it was examined.", finished, word)
	case s.partial:
		return finished + ". It would take too long to try every " + word + " on the result."
	case len(s.stuck) > 0 && h.hasTransitions():
		return "No equation applies to the result, and it holds a call that has no value."
	case slices.ContainsFunc(s.stuck, func(call site) bool { return call.has(conditionFails) }):
		return "The result is a normal form, but it holds a call to which no rule applies, because conditions fail."
	case len(s.stuck) > 0:
		return "The result is a normal form, but it holds a call to which no rule applies."
	case h.hasTransitions():
		return "No equation applies anywhere in the result."
	}
	return "The result is a normal form: no equation applies anywhere in it."
}

// stepName names what applies at a redex.
func (s site) stepName() string {
	if builtInApplies(s.Term()) {
		return "a built-in operation"
	}
	return ruleName(ofKind(s.verdicts, applies)[0].rule)
}
