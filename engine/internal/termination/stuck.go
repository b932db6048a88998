package termination

// Which calls may be stuck: a test for sufficient completeness.
//
// The terms in question have no variables, and are made of values and of the operators that the module
// declares or imports from a container such as LIST. A declaration is called stuck if the result of such
// a term may have it at a root. Constructors are. A defined operator is not, if its rules cover every
// call whose arguments are results.
//
// Coverage is shown by splitting cases (as in Maranget's test for exhaustive patterns). Begin with
// len(X). The rule for len(nil) needs to know more of X, so X is split into all that is stuck and has its
// sort: nil, and a first element before a rest. A rule matches each. Integers are not split. Patterns
// and conditions on them become facts, and the case is covered if it is contradictory for every rule to
// fail.
//
// All defined operators are first supposed covered, and those that then are not are added, until nothing
// changes. That is sound by induction on time: the first stuck call of a run has arguments in which
// nothing is stuck but what is listed.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
	"lazuli/engine/internal/termination/verify"
	"lazuli/engine/internal/unify"
)

// Coverage of one declaration is given up after this many cases, or at a case of this size.
const (
	mostCases     = 300
	mostCaseNodes = 30
)

type declaration struct {
	sym *term.Symbol
	term.Decl
}

type stuckTerms struct {
	*subject
	stuck []declaration
	// conditionals has the kinds in which `if_then_else_fi` may be stuck.
	conditionals map[*term.Sort]bool
	// culprit is the first of the user's operators that has cost the translation a fact, by keeping a sort
	// from having only values. It is named to the user when no proof is found.
	culprit *term.Symbol

	cases     int // tried for the declaration in hand
	variables int // made so far, which gives each its name
}

// stuckTerms works them out when they are first asked for.
func (s *subject) stuckTerms() *stuckTerms {
	if s.stuck == nil {
		s.stuck = &stuckTerms{subject: s, conditionals: map[*term.Sort]bool{}}
		s.stuck.compute()
		s.stuck.culprit = nil // of the questions that compute has asked itself
	}
	return s.stuck
}

// DecidesEveryTest reports whether no `if_then_else_fi` of the module's equations is ever stuck, in the
// run of a term that has no variables and is made of values and the module's own operators.
func DecidesEveryTest(m *module.Module, id string) bool {
	s := newSubject(m, id)
	if s.raisesSorts || s.checkSize() != nil {
		return false
	}
	stuck := s.stuckTerms()
	return stuck.knowsAnything() && len(stuck.conditionals) == 0
}

func (s *stuckTerms) knowsAnything() bool {
	return s.predictable() && !s.Sig.RenamesBasics && s.Sig.True != nil
}

// compute finds the least fixed point. The open declarations are those that are still supposed covered.
func (s *stuckTerms) compute() {
	if !s.knowsAnything() {
		return
	}
	used, rules := s.usedOperators()
	var open []declaration
	for _, sym := range used {
		for _, d := range sym.Decls {
			if !s.Defined(sym) {
				s.stuck = append(s.stuck, declaration{sym, d})
			} else if !d.Range.IsKind() && sym.Builtin != builtin.Conditional {
				open = append(open, declaration{sym, d})
			}
		}
	}
	for grown := true; grown; {
		before := len(s.stuck) + len(s.conditionals)
		var covered []declaration
		for _, d := range open {
			if s.isCovered(d) {
				covered = append(covered, d)
			} else {
				s.stuck = append(s.stuck, d)
			}
		}
		open = covered
		for _, r := range rules {
			s.noteConditionals(r)
		}
		grown = len(s.stuck)+len(s.conditionals) > before
	}
}

// usedOperators returns the operators that a run may meet, and their equations.
func (s *stuckTerms) usedOperators() (used []*term.Symbol, rules []*module.Rule) {
	add := func(sym *term.Symbol) {
		if sym.Class == term.Operator && !slices.Contains(used, sym) {
			used = append(used, sym)
		}
	}
	for _, sym := range s.Sig.Symbols {
		isOperation := sym.Builtin != "" || s.Defined(sym) && sym.Decls[0].Basic
		if !isOperation || sym.Builtin == term.Successor {
			add(sym)
		}
	}
	for i := 0; i < len(used); i++ { //nolint:intrange // the loop adds to used
		for _, r := range s.Equations(used[i]) {
			rules = append(rules, r)
			for _, side := range evaluatedBy(r) {
				for _, t := range side.Subterms() {
					add(t.Sym)
				}
			}
		}
	}
	return used, rules
}

// noteConditionals notes the kind of each `if` in a rule whose test may be stuck.
func (s *stuckTerms) noteConditionals(r *module.Rule) {
	if s.hasOnlyValues(s.Sig.True.Decls[0].Range) {
		return
	}
	c := s.newScope()
	c.unknowns = map[string]*proof.Term{}
	finished := s.finishedVariables(r.LHS)
	for _, x := range r.Variables {
		if s.isInteger(x.Decls[0].Range) && (finished[x] || !s.raisesSorts) {
			c.values[x] = c.unknownFor(x.Name)
		}
	}
	for _, side := range evaluatedBy(r) {
		for _, t := range side.Subterms() {
			if isConditional(t) && (!c.decides(t.Arg(0)) || !s.triesEveryRule(t.Sym)) {
				s.conditionals[t.Sort.Kind] = true
			}
		}
	}
}

// hasOnlyValues reports whether every result of this sort is a built-in value.
func (s *stuckTerms) hasOnlyValues(sort *term.Sort) bool {
	if !s.knowsAnything() || !sort.Basic {
		return false
	}
	for _, d := range s.stuck {
		if d.Range.Leq(sort) && d.sym != s.Sig.True && d.sym != s.Sig.False {
			if s.culprit == nil && !d.sym.Prelude {
				s.culprit = d.sym
			}
			return false
		}
	}
	return !s.conditionals[sort.Kind]
}

// totalOperations give a value for all values that their declarations accept.
var totalOperations = []string{
	term.Successor, term.Minus, term.Division, term.Increment, "decrement", "absolute", "add", "subtract", "distance", "multiply",
	"quotient", "remainder", "power", "minimum", "maximum", "gcd", "lcm", "divides", "and", "or", "xor", "complement",
	"shift-left", "shift-right", "truncate", "floor", "ceiling", "fraction",
	"less", "less-or-equal", "greater", "greater-or-equal", "concatenate", "length", "substring",
}

// isCovered reports whether every call of a declaration is rewritten, if nothing is stuck but what is listed.
func (s *stuckTerms) isCovered(d declaration) bool {
	sym := d.sym
	if !s.triesEveryRule(sym) {
		return false
	}
	if sym.IsEquality() || sym.Tested != nil {
		return true
	}
	if sym.Builtin != "" && isBuiltinDecl(d.Decl) {
		mayBeStuck := func(sort *term.Sort) bool { return !s.hasOnlyValues(sort) }
		return slices.Contains(totalOperations, sym.Builtin) && !slices.ContainsFunc(d.Domain, mayBeStuck)
	}
	for _, fromLeft := range []bool{true, false} {
		s.cases = 0
		unevaluated := map[*term.Symbol]bool{}
		call := s.general(d, unevaluated, s.evaluatesBeforeGivingUp)
		if len(unevaluated) > 0 && s.raisesSorts {
			return false
		}
		covered := s.covers(call, unevaluated, fromLeft)
		if covered {
			return true
		}
	}
	return false
}

func (s *stuckTerms) variable(sort *term.Sort) *term.Term {
	s.variables++
	return unify.Fresh(s.Sig, "□"+strconv.Itoa(s.variables), sort)
}

// general applies a declaration to new variables, and notes those that need not be evaluated.
func (s *stuckTerms) general(d declaration, unevaluated map[*term.Symbol]bool, evaluated func(*term.Symbol, int) bool) *term.Term {
	args := make([]*term.Term, len(d.Domain))
	for i, sort := range d.Domain {
		args[i] = s.variable(sort)
		if !evaluated(d.sym, i+1) {
			unevaluated[args[i].Sym] = true
		}
	}
	return term.Canonical(d.sym, args...)
}

// covers reports whether some rule applies to each instance of a call. Lists are split at one end.
func (s *stuckTerms) covers(call *term.Term, unevaluated map[*term.Symbol]bool, fromLeft bool) bool {
	s.cases++
	if s.cases > mostCases || call.Size(mostCaseNodes) == mostCaseNodes {
		return false
	}
	c := s.newScope()
	c.unknowns = map[string]*proof.Term{}
	c.unevaluated = unevaluated
	var facts []*proof.Term
	for _, x := range call.Subterms() {
		if x.IsVariable() && s.isInteger(x.Sort) {
			facts = append(facts, c.bindInteger(x, c.unknown(x)))
		}
	}
	ofSorts := all(facts...)
	var failures []*proof.Term
	var split *term.Term
	for _, r := range s.Equations(call.Sym) {
		if !appliesToEveryMatch(r) {
			continue
		}
		failed := c.failure(r, call)
		failures = append(failures, failed.fact)
		if split == nil {
			split = failed.needs
		}
	}
	allFail := all(failures...)
	if allFail != nil && verify.Contradictory([]*proof.Term{all(allFail, ofSorts)}) {
		return true
	}
	if split == nil {
		return false
	}
	for _, value := range s.forms(split.Sort, unevaluated, fromLeft) {
		instance := unify.Substitution{split.Sym: value}.Apply(call)
		// A call from which an identity has dropped out is no call.
		covered := instance.Sym != call.Sym || s.covers(instance, unevaluated, fromLeft)
		if !covered {
			return false
		}
	}
	return true
}

// splits reports whether the results of a sort can be listed by their roots, which literals cannot.
func (s *stuckTerms) splits(sort *term.Sort) bool {
	if !s.knowsAnything() || sort.IsKind() || s.conditionals[sort.Kind] {
		return false
	}
	for _, family := range s.Sig.Families() {
		if family != nil && slices.ContainsFunc(family.Decls, func(d term.Decl) bool { return d.Range == sort }) {
			return false
		}
	}
	return !sort.Basic || sort == s.Sig.True.Decls[0].Range
}

// forms returns terms such that each result of a sort is an instance of one: a variable for each
// direct subsort, and each stuck declaration with just that sort.
func (s *stuckTerms) forms(sort *term.Sort, unevaluated map[*term.Symbol]bool, fromLeft bool) []*term.Term {
	var forms []*term.Term
	for _, below := range s.Sig.Sorts {
		if slices.Contains(below.Super, sort) {
			forms = append(forms, s.variable(below))
		}
	}
	for _, d := range s.stuck {
		if d.Range != sort {
			continue
		}
		general := s.general(d, unevaluated, s.evaluates)
		lists := s.lists(d.sym, unevaluated, fromLeft)
		if lists == nil || unevaluated[general.Arg(0).Sym] || unevaluated[general.Arg(1).Sym] {
			lists = []*term.Term{general}
		}
		forms = append(forms, lists...)
	}
	return forms
}

// lists returns, for an associative operator, each form of an element joined to any rest, or nil.
func (s *stuckTerms) lists(sym *term.Symbol, unevaluated map[*term.Symbol]bool, fromLeft bool) []*term.Term {
	if !sym.Assoc {
		return nil
	}
	top := sym.Decls[0].Domain[0]
	for _, d := range sym.Decls {
		for _, sort := range d.Domain {
			if top.Leq(sort) {
				top = sort
			} else if !sort.Leq(top) {
				return nil
			}
		}
	}
	var lists []*term.Term
	for _, element := range s.elements(sym, top, unevaluated) {
		args := []*term.Term{element, s.variable(top)}
		if !fromLeft {
			slices.Reverse(args)
		}
		lists = append(lists, term.Canonical(sym, args...))
	}
	return lists
}

// elements returns the forms of a sort that are neither a list of the operator nor its identity.
func (s *stuckTerms) elements(sym *term.Symbol, sort *term.Sort, unevaluated map[*term.Symbol]bool) []*term.Term {
	holdsLists := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return d.Range.Leq(sort) })
	if !holdsLists || !s.splits(sort) {
		return []*term.Term{s.variable(sort)}
	}
	var elements []*term.Term
	for _, below := range s.Sig.Sorts {
		if slices.Contains(below.Super, sort) {
			elements = append(elements, s.elements(sym, below, unevaluated)...)
		}
	}
	for _, d := range s.stuck {
		if d.Range != sort || d.sym == sym {
			continue
		}
		element := s.general(d, unevaluated, s.evaluates)
		if !isFlanked(sym) || !term.Equal(element, sym.Identity()) {
			elements = append(elements, element)
		}
	}
	return elements
}
