package module

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// Rule is an equation, a transition (`rl`) or a membership.
type Rule struct {
	Name       string // the label, or else the number that New gives
	Label      string
	LHS, RHS   *term.Term // a membership has no RHS
	Sort       *term.Sort // what a membership gives
	Conditions []Condition
	Transition bool
	Owise      bool
	// Behavioural marks CafeOBJ's `beq`, which applies only beneath behavioural operators.
	Behavioural bool
	Prelude     string // the built-in module that it comes from, or empty
	Span        diag.Span
	// Turn orders the trying of rules: a lower turn is tried first, and rules of one turn are tried in
	// the order of Module.Rules. It has no effect on a rule's number.
	Turn int

	// Variables lists the rule's variables by slot: those of the left side first. New fills it.
	Variables []*term.Symbol
	// Reshapes says that an operator with axioms, or one that builds numbers, stands inside the left side.
	// New fills it.
	Reshapes bool
	// Excluded lists the sets of variables that may not all stand for identities at once. New fills it.
	Excluded [][]Vanishing
}

// Condition is one conjunct of a rule's condition. A Boolean condition c is `c = true`.
type Condition struct {
	Kind        ConditionKind
	Left, Right *term.Term
	Sort        *term.Sort
}

// ConditionKind tells the forms of condition apart.
type ConditionKind uint8

// The forms of condition.
const (
	Equal    ConditionKind = iota // Left = Right
	Match                         // Left := Right
	HasSort                       // Left : Sort
	Rewrites                      // Left => Right: the pattern Right matches a term that `rl` rules reach from Left
)

// IsEquation reports whether the rule is neither a transition nor a membership.
func (r *Rule) IsEquation() bool { return !r.Transition && r.Sort == nil }

// Body lists the terms of the rule beyond its left side: those of its conditions, and then its right side.
func (r *Rule) Body() []*term.Term {
	var terms []*term.Term
	for _, c := range r.Conditions {
		terms = append(terms, c.Left)
		if c.Right != nil {
			terms = append(terms, c.Right)
		}
	}
	if r.RHS != nil {
		terms = append(terms, r.RHS)
	}
	return terms
}

// Patterns lists the terms that the rule matches with values: the arguments of an equation, or else the
// whole left side, and the patterns of its conditions.
func (r *Rule) Patterns() []*term.Term {
	patterns := []*term.Term{r.LHS}
	if r.IsEquation() {
		patterns = r.LHS.Args()
	}
	for _, c := range r.Conditions {
		switch c.Kind {
		case Match:
			patterns = append(patterns, c.Left)
		case Rewrites:
			patterns = append(patterns, c.Right)
		}
	}
	return patterns
}

// Map returns a copy of the rule with f applied to each of its terms, left side first.
func (r *Rule) Map(f func(*term.Term) *term.Term) *Rule {
	c := *r
	c.LHS = f(r.LHS)
	c.Conditions = slices.Clone(r.Conditions)
	for i := range c.Conditions {
		condition := &c.Conditions[i]
		condition.Left = f(condition.Left)
		if condition.Right != nil {
			condition.Right = f(condition.Right)
		}
	}
	if r.RHS != nil {
		c.RHS = f(r.RHS)
	}
	return &c
}

// WithSlots returns a copy whose variables carry their slots. A slot is a variable's place in Variables, and
// in the bindings of a match.
func (r *Rule) WithSlots() *Rule {
	var variables []*term.Symbol
	slots := map[*term.Symbol]uint32{}
	c := r.Map(func(t *term.Term) *term.Term {
		return term.Fold(t, func(t *term.Term, args []*term.Term) *term.Term {
			n := t.WithArgs(slices.Clone(args))
			if t.IsVariable() {
				if _, seen := slots[t.Sym]; !seen {
					slots[t.Sym] = uint32(len(variables))
					variables = append(variables, t.Sym)
				}
				n.ID = slots[t.Sym]
			}
			return n
		})
	})
	c.Variables = variables
	c.Reshapes = false
	for position, t := range c.LHS.Subterms() {
		c.Reshapes = c.Reshapes || len(position) > 0 && t.Sym.Reshapes()
	}
	return c
}

// Repeated returns a variable that stands twice in the left side, or nil if the rule is left-linear.
func (r *Rule) Repeated() *term.Symbol {
	seen := make([]bool, len(r.Variables))
	for _, t := range r.LHS.Subterms() {
		if t.IsVariable() {
			if seen[t.ID] {
				return t.Sym
			}
			seen[t.ID] = true
		}
	}
	return nil
}

// Needs reports whether the rule looks at an argument, counted from 1: it has a pattern there, or a
// variable that another argument has too (van de Pol, Section 2.2).
func (r *Rule) Needs(argument int) bool {
	if argument > r.LHS.Arity() {
		return false
	}
	pattern := r.LHS.Arg(argument - 1)
	if !pattern.IsVariable() {
		return true
	}
	for p, t := range r.LHS.Subterms() {
		if t.Sym == pattern.Sym && p[0] != argument {
			return true
		}
	}
	return false
}
