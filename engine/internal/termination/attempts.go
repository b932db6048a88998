package termination

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
	"lazuli/engine/internal/unify"
)

// A widening makes more arguments replacing than the annotations do. That only adds steps, and yet
// it can make a proof easier, since less is hidden.
type widening func(sym *term.Symbol, argument int) bool

func everyArgument(*term.Symbol, int) bool { return true }

func noArgument(*term.Symbol, int) bool { return false }

// A route is one way to cover a strategy with a context-sensitive system.
type route struct {
	covering transform.Covering
	widen    widening
	text     string
}

// attempts returns a proof under way for each distinct system that covers the strategy, the loosest first.
func attempts(m *module.Module, id string, end deadline) ([]*proof, error) {
	if err := beyondProver(m); err != nil {
		return nil, err
	}
	terms := "well-sorted term"
	if len(m.Sig.Kinds) == len(m.Sig.Sorts) {
		terms = "term"
	}
	var proofs []*proof
	var listings [][]string
	for _, r := range routes(m, id) {
		cover, err := transform.Cover(m, r.covering)
		if err != nil || end.passed() {
			continue
		}
		s := newSystem(cover, r.widen)
		listing := s.listing()
		if slices.ContainsFunc(listings, func(other []string) bool { return slices.Equal(other, listing) }) {
			continue
		}
		claim := fmt.Sprintf("Under `%s`, without sharing, the evaluation of every %s ends.", id, terms)
		if len(proofs) == 0 && r.text == unrestricted && r.covering.Idle == nil {
			claim = "The rules terminate whatever the annotations, so evaluation ends under every strategy."
		}
		proofs = append(proofs, newProof(s, claim, Step{"The system", r.text + s.remarks(r), listing}, end))
		listings = append(listings, listing)
	}
	return proofs, nil
}

const unrestricted = "Annotations are ignored: a step may be taken anywhere."

func routes(m *module.Module, id string) []route {
	all := []route{{widen: everyArgument, text: unrestricted}}
	idle := idleRules(m, id)
	if idle != nil {
		all = append(all, route{transform.Covering{Idle: idle}, everyArgument, unrestricted})
	}
	const restricted = "Each step of the strategy is a step of context-sensitive rewriting with this system. "
	widen := widening(noArgument)
	text := "An argument is replacing if its index is positive."
	reach := reachOf(m, id)
	switch {
	case id == "innermost" || id == "outermost":
		return all
	case id == "jit":
		return append(all, route{widen: func(sym *term.Symbol, argument int) bool {
			return slices.ContainsFunc(m.JITPlan(m.Sig.Symbols[sym.Index]), func(step module.PlanStep) bool { return step.Argument == argument })
		}, text: restricted + "An argument is replacing if the annotation has it."})
	case id == "on-demand-rewriting":
		widen = func(sym *term.Symbol, argument int) bool {
			return analysis.Edge(m.Sig.Symbols[sym.Index], argument) != term.Lazy
		}
		text = "An argument is replacing if it has an index, of either sign."
	case reach != transform.Nowhere:
		text = "An argument is replacing if its index is positive, or if some left side can demand it."
	}
	alsoDefined := func(sym *term.Symbol, argument int) bool {
		return sym.Index < len(m.Sig.Symbols) && m.Defined(m.Sig.Symbols[sym.Index]) || widen(sym, argument)
	}
	const defined = " Every argument of a defined operator is counted too."
	covering := transform.Covering{Reach: reach, Idle: idle}
	all = append(all, route{covering, alsoDefined, restricted + text + defined}, route{covering, widen, restricted + text})
	covering.Marked = true
	if reach != transform.Nowhere {
		text = "As in Alpuente's Theorem 6, a primed constructor is a copy whose demanded arguments are replacing. " +
			"Here a rule primes it as soon as the path down to it matches a left side, since that is all that a demand waits for."
		all = append(all, route{covering, alsoDefined, restricted + text + defined}, route{covering, widen, restricted + text})
	}
	return all
}

func reachOf(m *module.Module, id string) transform.Reach {
	switch id {
	case "on-demand":
		return transform.Listed
	case "lazy", "thunk":
		return transform.Anywhere
	case "nakamura-ogata", "ogata-futatsugi":
		if anyItem(m, func(item term.Item) bool { return item.Index < 0 }) {
			return transform.Anywhere
		}
	}
	return transform.Nowhere
}

func anyItem(m *module.Module, is func(term.Item) bool) bool {
	return slices.ContainsFunc(m.Sig.Symbols, func(sym *term.Symbol) bool {
		return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return slices.ContainsFunc(d.Strat, is) })
	})
}

// idleRules picks out the rules that a strategy never applies, or is nil if there are none: those that
// no annotation tries, and those that an earlier rule always comes before.
func idleRules(m *module.Module, id string) func(*module.Rule) bool {
	annotated := slices.Contains([]string{"on-demand", "positive", "nakamura-ogata", "ogata-futatsugi"}, id)
	ordered := slices.Contains([]string{"on-demand", "positive", "nakamura-ogata", "innermost", "outermost"}, id) &&
		!anyItem(m, func(item term.Item) bool { return item.Rule != "" })
	idle := map[*module.Rule]bool{}
	for _, r := range m.Own() {
		tries := func(d term.Decl) bool {
			return slices.ContainsFunc(d.Strat, func(item term.Item) bool { return item.Index == 0 && (item.Rule == "" || item.Rule == r.Name) })
		}
		rules := m.Equations(r.LHS.Sym)
		shadows := func(e *module.Rule) bool { return len(e.Conditions) == 0 && unify.Subsumes(e.LHS, r.LHS) }
		if annotated && !slices.ContainsFunc(r.LHS.Sym.Decls, tries) || ordered && slices.ContainsFunc(rules[:slices.Index(rules, r)], shadows) {
			idle[r] = true
		}
	}
	if len(idle) == 0 {
		return nil
	}
	return func(r *module.Rule) bool { return idle[r] }
}

func (s *system) remarks(r route) string {
	text := ""
	if r.covering.Idle != nil {
		text += " Rules that the strategy never applies are left out."
	}
	if s.conditional {
		text += " A conditional rule may be applied whatever its condition, or have the condition evaluated in its place."
	}
	if len(s.opaque) > 0 {
		text += " A built-in operation, or an operator with axioms, ends once its arguments have, and nothing is assumed of its result."
	}
	return text
}
