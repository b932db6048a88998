package hint

// Missing cases. A witness is a well-sorted call on constructors that the chosen strategy leaves as it
// is, and that a strategy which ignores annotations leaves too. So it is an equation that is missing, and
// not an index. An operator that is declared partial, with `~>`, is not asked to cover anything.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

const (
	callsPerDecl = 100
	// Once there are this many calls to try, no further left side adds its near misses.
	enoughCalls = 400
)

func (f *finder) missingCases() []Hint {
	var hints []Hint
	for _, sym := range analysis.Operators(f.Module) {
		// Whether a behavioural equation applies depends on what stands above the call.
		isBehavioural := slices.ContainsFunc(f.Equations(sym), func(r *module.Rule) bool { return r.Behavioural })
		if sym.Arity == 0 || isBehavioural || f.samples.buildsData(sym) || len(hints) == mostHints {
			continue
		}
		call := f.stuckCall(sym)
		if call == nil {
			continue
		}
		hints = append(hints, Hint{
			Kind:    MissingCase,
			Message: "a case is missing: no equation applies to " + show(call) + ", so that call is stuck",
			Span:    sym.Decls[call.LeastDecl()].Source.Name,
			Witness: Run{call, call},
		})
	}
	return hints
}

// stuckCall returns the smallest witness that it finds for an operator, or nil.
func (f *finder) stuckCall(sym *term.Symbol) *term.Term {
	if f.exhausted() {
		return nil
	}
	var calls []*term.Term
	for _, d := range sym.Decls {
		for _, args := range f.samples.tuples(d.Domain, callsPerDecl) {
			calls = append(calls, term.Canonical(sym, args...))
		}
	}
	for _, r := range f.Equations(sym) {
		if r.LHS.Sym != sym || !isSmall(r.LHS) || len(calls) > enoughCalls {
			continue
		}
		for _, instance := range f.samples.instances(r.LHS, 1) {
			calls = append(calls, f.samples.nearMisses(instance)...)
		}
	}
	slices.SortStableFunc(calls, bySize)
	until := f.work + workPerOperator
	for _, call := range calls {
		if f.work > until {
			break
		}
		if call.Sym != sym || call.Sort.IsKind() || f.surelyRewrites(call) {
			continue
		}
		stuck := f.runsToItself(call)
		if stuck {
			return call
		}
	}
	return nil
}

// surelyRewrites reports whether an equation without conditions matches, which spares most runs.
func (f *finder) surelyRewrites(call *term.Term) bool {
	return slices.ContainsFunc(f.Equations(call.Sym), func(r *module.Rule) bool { return len(r.Conditions) == 0 && f.matches(r, call) })
}

// matches reports whether a left side matches t or, under an associative operator, a part of its list.
func (f *finder) matches(r *module.Rule, t *term.Term) bool {
	f.work++
	var search match.Search
	search.Start(r.LHS, t, make([]*term.Term, len(r.Variables)), true)
	found, _ := search.Next() // a search that is cut short has found nothing
	return found
}

// runsToItself runs a call under the chosen strategy and an exhaustive one, and reports whether both leave it.
func (f *finder) runsToItself(call *term.Term) bool {
	for _, id := range []string{f.id, exhaustive()} {
		result := f.evaluate(call, id)
		if result == nil || !term.Equal(result, call) {
			return false
		}
	}
	return true
}
