package mixfix

// A condition is cut into conjuncts at `/\`, and each conjunct at its sign. Since those may be operators too,
// the search backtracks: it takes the first way of cutting under which every part parses.

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// conditions = conjunct { "/\" conjunct }
//
// tried remembers where the rest has failed already, which keeps the search quadratic.
func (r *Reader) conditions(s stretch, tried map[int]failure) ([]clause, failure) {
	if tried[s.from] != nil {
		return nil, tried[s.from]
	}
	for _, at := range append(r.conjunctions(s), s.to) {
		clauses, failed := r.conjunct(stretch{s.from, at})
		var rest []clause
		if failed == nil && at < s.to {
			rest, failed = r.conditions(stretch{at + 1, s.to}, tried)
		}
		if failed == nil {
			return append(clauses, rest...), nil
		}
		tried[s.from] = first(tried[s.from], failed)
	}
	return nil, tried[s.from]
}

// conjunctions lists the places where a conjunct may end.
func (r *Reader) conjunctions(s stretch) []int {
	places := r.places(s, `/\`)
	if r.hasCafeMatch(s) {
		places = slices.Concat(places, r.places(s, "and"), r.places(s, "and-also"))
		slices.Sort(places)
	}
	return places
}

// hasCafeMatch reports whether the stretch has CafeOBJ's `:=`. That is a Boolean operator there, so it may
// stand in parentheses and under `and`.
func (r *Reader) hasCafeMatch(s stretch) bool {
	isMatch := func(t syntax.Token) bool { return t.Text == ":=" }
	return r.sig.Dialect == term.CafeOBJ && !r.inner[":="] && slices.ContainsFunc(r.all[s.from:s.to], isMatch)
}

// conjunct = condition | "(" conditions ")"
func (r *Reader) conjunct(s stretch) ([]clause, failure) {
	const longest = 1000 // tokens, which bounds the recursion
	isGroup := s.from < s.to && r.all[s.from].Text == "(" && syntax.Closing(r.all, s.from) == s.to-1
	if isGroup && s.to-s.from < longest && r.hasCafeMatch(s) {
		return r.conditions(stretch{s.from + 1, s.to - 1}, map[int]failure{})
	}
	c, failed := r.condition(s)
	return []clause{c}, failed
}

var conditionForms = []struct {
	word string
	kind module.ConditionKind
}{{":=", module.Match}, {"=", module.Equal}, {"=>", module.Rewrites}}

// condition = term ( ":=" | "=" | "=>" ) term | term ":" sort | term
func (r *Reader) condition(s stretch) (clause, failure) {
	var failed failure
	for _, form := range conditionForms {
		// In CafeOBJ `=` is a Boolean operator, which equations may define further.
		isOperator := form.kind != module.Match && r.sig.Dialect == term.CafeOBJ
		if isOperator || len(r.places(s, form.word)) == 0 {
			continue
		}
		c, sidesFailed := r.sides(s, form.word, form.kind)
		if sidesFailed == nil {
			return c, nil
		}
		failed = first(failed, sidesFailed)
	}
	if s.to-s.from > 2 && r.all[s.to-2].Text == ":" && r.scope.Sort(r.all[s.to-1].Text) != nil {
		return r.sortTest(s)
	}
	if r.sig.True == nil {
		return clause{}, first(failed, r.missing(s, "`=` in this condition, since the module does not import BOOL"))
	}
	c, termFailed := r.ofKind(s, r.sig.True.Decls[0].Range)
	if termFailed == nil {
		return c, nil
	}
	return c, first(failed, termFailed)
}
