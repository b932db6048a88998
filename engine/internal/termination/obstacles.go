package termination

// What the prover does not take. An obstacle names a rule that no rule of a system can stand for, so no
// proof is tried.

import (
	"errors"
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// The prover takes rules up to these sizes, so it may recurse on their terms.
const (
	mostRules     = 1000
	mostRuleNodes = 400
)

func (s *subject) checkSize() error {
	if len(s.Own()) > mostRules {
		return errors.New("it has more than 1,000 equations")
	}
	for _, r := range s.Rules {
		nodes := r.LHS.Size(mostRuleNodes)
		for _, side := range evaluatedBy(r) {
			nodes += side.Size(mostRuleNodes)
		}
		for _, c := range r.Conditions {
			if c.Kind == module.Match {
				nodes += c.Left.Size(mostRuleNodes)
			}
		}
		if nodes >= mostRuleNodes && !r.Transition {
			return obstacle(r, "is too large")
		}
	}
	return nil
}

func obstacle(r *module.Rule, what string) error { return errors.New("rule " + r.Name + " " + what) }

// checkInstance says why no rule of a system can stand for a statement with this left side.
func (s *subject) checkInstance(r *module.Rule, lhs *term.Term) error {
	rewrites := func(c module.Condition) bool {
		return c.Kind != module.Equal && c.Kind != module.Match && c.Kind != module.HasSort
	}
	switch {
	case lhs.IsVariable():
		return obstacle(r, "can match as a lone variable does")
	case buildsValues(lhs.Sym) && r.Prelude == "":
		return obstacle(r, "applies to built-in values")
	case lhs.Sym.Idem && !lhs.Sym.Assoc:
		return obstacle(r, "is for an idempotent operator")
	case hasVanishingPattern(lhs):
		return obstacle(r, "has an argument that is no variable and can match the identity")
	case contains(lhs, isConditional):
		return obstacle(r, "matches `if_then_else_fi`")
	case slices.ContainsFunc(r.Conditions, rewrites):
		return obstacle(r, "has a condition that rewrites")
	case slices.ContainsFunc(evaluatedBy(r), searches):
		return obstacle(r, "has a search predicate, which runs the module's transitions")
	case contains(lhs, s.hasCallAsIdentity):
		return obstacle(r, "matches modulo an identity that has equations")
	}
	return nil
}

// buildsValues reports whether a symbol may be the root of what a built-in operation gives.
func buildsValues(sym *term.Symbol) bool {
	if sym.Class != term.Operator || sym.BuildsNumbers() {
		return true
	}
	if !sym.Prelude {
		return false
	}
	d := sym.Decls[0]
	return isBuiltinDecl(d) && (d.Ctor || sym.Arity == 0) && d.Range.Basic
}

// hasVanishingPattern reports whether a left side can collapse in a way that collapsesTo does not see,
// as `a + (X * Y)` does if `X * Y` matches the identity of `+`. Under `assoc` only a variable can vanish.
func hasVanishingPattern(lhs *term.Term) bool {
	if lhs.Sym.Assoc {
		return false
	}
	for _, identity := range []*term.Term{lhs.Sym.LeftID, lhs.Sym.RightID} {
		vanishes := func(arg *term.Term) bool {
			_, matches := firstMatch(arg, identity)
			return matches && !arg.IsVariable() && !term.Equal(arg, identity)
		}
		if identity != nil && slices.ContainsFunc(lhs.Args(), vanishes) {
			return true
		}
	}
	return false
}

func searches(t *term.Term) bool {
	return contains(t, func(part *term.Term) bool { return part.Sym.Builtin == syntax.SearchBuiltin })
}

func (s *subject) hasCallAsIdentity(t *term.Term) bool {
	isCall := func(part *term.Term) bool { return len(statementsAt(s.Module, part.Sym)) > 0 }
	hasCall := func(identity *term.Term) bool { return identity != nil && contains(identity, isCall) }
	return hasCall(t.Sym.LeftID) || hasCall(t.Sym.RightID)
}
