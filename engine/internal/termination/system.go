package termination

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// The prover takes rules up to these sizes, so it may recurse on their terms.
const (
	mostRules     = 1000
	mostRuleNodes = 400
	largestUnary  = 16 // a natural number up to this is read as s(…s(0))
)

type rule struct{ lhs, rhs *term.Term }

func (r rule) String() string { return show(r.lhs) + " → " + show(r.rhs) }

// system is a context-sensitive rewrite system without sorts, conditions or built-in values. An
// argument is replacing if the symbol's annotation has its index.
type system struct {
	sig    *term.Signature
	rules  []rule
	byRoot map[*term.Symbol][]rule
	// An opaque operator has rules that are not listed. They terminate, and call no listed rule.
	opaque      map[*term.Symbol]bool
	conditional bool
}

func replacing(sym *term.Symbol, i int) bool { return sym.Decls[0].Strat.Has(i + 1) }

func (s *system) defined(sym *term.Symbol) bool { return len(s.byRoot[sym]) > 0 }

// beyondProver says why no system covers the module, or returns nil.
func beyondProver(m *module.Module) error {
	if len(m.Own()) > mostRules {
		return errors.New("it has more than " + strconv.Itoa(mostRules) + " rules")
	}
	for _, r := range m.Rules {
		if what := ruleBeyondProver(m, r); what != "" {
			return diag.Errorf(r.Span, "rule %s %s", r.Name, what)
		}
	}
	return nil
}

func ruleBeyondProver(m *module.Module, r *module.Rule) (what string) {
	nodes := 0
	calls := false
	r.Map(func(t *term.Term) *term.Term {
		nodes = nodes + t.Size(mostRuleNodes)
		calls = calls || hasCall(m, t)
		return t
	})
	switch {
	case r.Transition || r.Prelude != "" && !calls:
		return ""
	case r.Prelude != "":
		return "is built in, and calls one of the module's own operators"
	case r.Sort != nil:
		return "is a membership"
	case nodes >= mostRuleNodes:
		return "is too large"
	case r.LHS.IsVariable() || r.LHS.Sym.Prelude:
		return "does not define one of the module's own operators"
	case slices.ContainsFunc(r.Conditions, func(c module.Condition) bool { return c.Kind == module.Match }):
		return "has a `:=` condition"
	}
	for _, t := range r.LHS.Subterms() {
		if isOpaque(m, t) {
			return "matches `" + show(t) + "` modulo axioms or built-in values"
		}
	}
	return ""
}

// hasCall reports whether a term has an operator that the user defined.
func hasCall(m *module.Module, t *term.Term) bool {
	return contains(t, func(t *term.Term) bool { return !t.Sym.Prelude && m.Defined(t.Sym) })
}

func contains(t *term.Term, is func(*term.Term) bool) bool {
	for _, t := range t.Subterms() {
		if is(t) {
			return true
		}
	}
	return false
}

func isConditional(sym *term.Symbol) bool { return sym.Prelude && sym.Name == "if_then_else_fi" }

func isOpaque(m *module.Module, t *term.Term) bool {
	if n := t.Integer(); n != nil {
		return n.Sign() > 0 && (!n.IsInt64() || n.Int64() > largestUnary)
	}
	return t.Sym.HasAxioms() || t.Sym.Prelude && m.Defined(t.Sym) && t.Sym.Builtin != term.Successor
}

type translator struct {
	*system
	from      *module.Module
	widen     widening
	symbols   map[*term.Symbol]*term.Symbol
	constants map[string]*term.Symbol
	variables map[string]*term.Symbol // the first of each name
}

func newSystem(m *module.Module, widen widening) *system {
	s := &system{sig: term.NewSignature(term.OBJ), byRoot: map[*term.Symbol][]rule{}, opaque: map[*term.Symbol]bool{}}
	s.sig.AddSort("Term")
	s.sig.CloseSorts()
	tr := translator{s, m, widen, map[*term.Symbol]*term.Symbol{}, map[string]*term.Symbol{}, map[string]*term.Symbol{}}
	for _, r := range m.Own() {
		lhs := tr.term(r.LHS)
		s.add(lhs, tr.term(r.RHS))
		var sides []*term.Term
		for _, c := range r.Conditions {
			sides = append(sides, tr.term(c.Left))
			if c.Right != nil {
				sides = append(sides, tr.term(c.Right))
			}
		}
		if len(sides) > 0 {
			s.add(lhs, term.New(s.declare("condition", len(sides), term.Eager(len(sides))), sides...))
			s.conditional = true
		}
	}
	return s
}

func (s *system) add(lhs, rhs *term.Term) {
	s.rules = append(s.rules, rule{lhs, rhs})
	s.byRoot[lhs.Sym] = append(s.byRoot[lhs.Sym], rule{lhs, rhs})
}

func (s *system) declare(name string, arity int, strat term.Strat) *term.Symbol {
	decl := term.Decl{Domain: slices.Repeat(s.sig.Sorts, arity), Range: s.sig.Sorts[0], Strat: strat}
	return s.sig.Add(&term.Symbol{Name: name, Arity: arity, Decls: []term.Decl{decl}})
}

func (s *system) variable(name string) *term.Term {
	return term.New(s.sig.Variable(name, s.sig.Sorts[0]))
}

func (tr translator) term(t *term.Term) *term.Term {
	return term.Fold(t, func(t *term.Term, args []*term.Term) *term.Term {
		switch {
		case t.IsVariable():
			return tr.variableFor(t.Sym)
		case t.Value != nil:
			return tr.literal(t)
		}
		sym := tr.symbol(t)
		result := term.New(sym, slices.Clone(args[:sym.Arity])...)
		for _, next := range args[sym.Arity:] {
			result = term.New(sym, result, next)
		}
		return result
	})
}

// variableFor keeps variables of one name and different sorts apart.
func (tr translator) variableFor(x *term.Symbol) *term.Term {
	if tr.variables[x.Name] == nil {
		tr.variables[x.Name] = x
	}
	if tr.variables[x.Name] != x {
		return tr.variable(x.Name + ":" + x.Decls[0].Range.Name)
	}
	return tr.variable(x.Name)
}

func (tr translator) literal(t *term.Term) *term.Term {
	symbols := tr.from.Sig.Symbols
	successor := slices.IndexFunc(symbols, func(sym *term.Symbol) bool { return sym.Builtin == term.Successor })
	if n := t.Integer(); n != nil && n.Sign() > 0 && successor >= 0 && !isOpaque(tr.from, t) {
		unary := tr.constant("0")
		for range n.Int64() {
			unary = term.New(tr.symbol(&term.Term{Sym: symbols[successor]}), unary)
		}
		return unary
	}
	constant := tr.constant(show(t))
	if isOpaque(tr.from, t) {
		tr.opaque[constant.Sym] = true
	}
	return constant
}

func (tr translator) constant(text string) *term.Term {
	if tr.constants[text] == nil {
		tr.constants[text] = tr.declare(text, 0, nil)
	}
	return term.New(tr.constants[text])
}

func (tr translator) symbol(t *term.Term) *term.Symbol {
	from := t.Sym
	if tr.symbols[from] != nil {
		return tr.symbols[from]
	}
	opaque := isOpaque(tr.from, t) && !isConditional(from)
	var arguments []int
	for argument := 1; argument <= from.Arity; argument++ {
		if opaque || analysis.Edge(from, argument) == term.Positive || tr.widen(from, argument) {
			arguments = append(arguments, argument)
		}
	}
	sym := tr.declare(from.Name, from.Arity, term.Indices(arguments...))
	sym.Syntax = from.Syntax
	sym.Mixfix = from.Mixfix
	sym.Prec = from.Prec
	sym.Gather = from.Gather
	tr.symbols[from] = sym
	if opaque {
		tr.opaque[sym] = true
	}
	if isConditional(from) {
		x := tr.variable("Then")
		y := tr.variable("Else")
		tr.add(term.New(sym, tr.term(tr.from.Sig.Bool(true)), x, y), x)
		tr.add(term.New(sym, tr.term(tr.from.Sig.Bool(false)), x, y), y)
	}
	return sym
}

// listing shows the rules, and the replacing arguments of each operator that has others too.
func (s *system) listing() []string {
	lines := linesOf(s.rules)
	for _, sym := range s.sig.Symbols {
		var arguments []string
		for i := range sym.Arity {
			if replacing(sym, i) {
				arguments = append(arguments, strconv.Itoa(i+1))
			}
		}
		if len(arguments) < sym.Arity {
			lines = append(lines, "μ("+sym.Name+") = {"+strings.Join(arguments, ", ")+"}")
		}
	}
	return lines
}

func linesOf(rules []rule) []string {
	lines := make([]string, len(rules))
	for i, r := range rules {
		lines[i] = r.String()
	}
	return lines
}

// walk visits each subterm, and says whether it is at a replacing position.
func walk(t *term.Term, active bool, visit func(t *term.Term, active bool)) {
	visit(t, active)
	for i := range t.Arity() {
		walk(t.Arg(i), active && replacing(t.Sym, i), visit)
	}
}

// within reports whether part is t or lies in it: at a replacing position, if activeOnly.
func within(part, t *term.Term, activeOnly bool) (found bool) {
	walk(t, true, func(t *term.Term, active bool) {
		found = found || (active || !activeOnly) && t.Sym == part.Sym && term.Equal(t, part)
	})
	return found
}
