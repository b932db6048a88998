package compile

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// operator is a symbol with what the program does at it. An associative symbol is a different
// operator for each number of arguments.
type operator struct {
	operatorKey
	tag     uint32
	builtin builtinKind
	plan    []step
	// eager lists the arguments, from 0, that are evaluated before any rule is tried. body is the
	// routine's code after them.
	eager       []int
	entry, body label
	// inert says that nothing ever rewrites a node of this operator.
	inert     bool
	sortTable uint32
}

type operatorKey struct {
	sym   *term.Symbol
	arity int
}

// step is an entry of an annotation: an argument to evaluate, counted from 1, or else an attempt.
type step struct {
	argument int
	rules    []*module.Rule
	builtin  bool
	active   term.Strat // what Definition 3 calls the active list, at this attempt
}

// mostRuleNodes bounds one term of a rule.
const mostRuleNodes = 1 << 17

// survey finds the operators that a run from the start term can meet.
func (c *compiler) survey(start *term.Term) {
	if sig := c.module.Sig; sig.True != nil {
		c.declined = !c.constant(sig.True).inert || !c.constant(sig.False).inert
	}
	for pending := []*term.Term{start}; len(pending) > 0 && !c.declined; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		c.open = c.open || t.IsVariable()
		c.meet(t)
		for i := t.Arity() - 1; i >= 0; i-- {
			pending = append(pending, t.Arg(i))
		}
	}
	for i := 0; i < len(c.operators) && !c.declined; i++ {
		for _, s := range c.operators[i].plan {
			for _, rule := range s.rules {
				c.surveyRule(c.operators[i], rule)
			}
		}
	}
	sig := c.module.Sig
	for _, family := range []*term.Symbol{sig.Numbers, sig.Strings, sig.Qids} {
		if c.literals && family != nil && len(c.module.Equations(family))+len(c.module.Memberships(family)) > 0 {
			c.declined = true
		}
	}
	if len(c.program.Symbols) > code.MostSymbols || len(sig.Sorts)+len(sig.Kinds) > code.MostSorts {
		c.declined = true
	}
}

func (c *compiler) surveyRule(op *operator, rule *module.Rule) {
	if rule.LHS.Sym != op.sym {
		c.declined = true
	}
	rule.Map(func(side *term.Term) *term.Term {
		c.declined = c.declined || side.Size(mostRuleNodes) == mostRuleNodes
		for _, t := range side.Subterms() {
			if !t.IsVariable() {
				c.meet(t)
			}
		}
		return side
	})
}

func (c *compiler) meet(t *term.Term) {
	if t.Value != nil {
		c.literals = true
	} else {
		c.operator(t)
	}
}

func (c *compiler) operator(t *term.Term) *operator {
	// A large start term asks for a few operators very often.
	key := operatorKey{t.Sym, t.Arity()}
	recent := &c.recent[uint(t.Sym.Index)%uint(len(c.recent))]
	if *recent == nil || (*recent).operatorKey != key {
		*recent = c.find(key)
	}
	return *recent
}

func (c *compiler) constant(sym *term.Symbol) *operator { return c.find(operatorKey{sym, 0}) }

func (c *compiler) find(key operatorKey) *operator {
	if op := c.byKey[key]; op != nil {
		return op
	}
	sym := key.sym
	p := c.program
	op := &operator{operatorKey: key, tag: uint32(len(p.Symbols))<<1 | 1, entry: c.newLabel(), body: c.newLabel()}
	p.Symbols = append(p.Symbols, sym)
	c.operators = append(c.operators, op)
	c.byKey[key] = op
	op.builtin = kindOf(sym)
	op.inert = op.builtin == notBuiltin && len(c.module.Equations(sym)) == 0
	if op.arity > code.MostArity {
		c.declined = true
		return op
	}
	op.plan = c.planFor(op)
	for _, s := range op.plan {
		if s.argument == 0 {
			break
		}
		op.eager = append(op.eager, s.argument-1)
	}
	c.literals = c.literals || op.builtin == primitive
	c.declined = c.declined || !c.covers(op)
	return op
}

func (c *compiler) covers(op *operator) bool {
	sym := op.sym
	if sym.Memo || len(c.module.Memberships(sym)) > 0 {
		return false
	}
	differs := func(d term.Decl) bool { return !slices.Equal(d.Strat, sym.Decls[0].Strat) }
	if c.followsAnnotations() && slices.ContainsFunc(sym.Decls, differs) {
		return false
	}
	if op.onValues() {
		plain := sym.LeftID == nil && sym.RightID == nil && !sym.Idem
		return plain && len(op.eager) == op.arity && (len(op.plan) > op.arity || sym.Builtin == term.Successor)
	}
	return !sym.HasAxioms() && (!op.inert || !c.mayRenormalise(op))
}

func (c *compiler) followsAnnotations() bool { return c.Strategy == onDemand || c.Strategy == positive }

// mayRenormalise reports whether `jit` might find more to do in a node that it has left.
func (c *compiler) mayRenormalise(op *operator) bool {
	return c.Strategy == jit && module.NamesRules(op.sym.Decls[0].Strat)
}

// planFor returns an operator's steps, without those that can have no effect.
func (c *compiler) planFor(op *operator) []step {
	var plan []step
	evaluate := func(argument int) {
		if !slices.ContainsFunc(plan, func(s step) bool { return s.argument == argument }) {
			plan = append(plan, step{argument: argument})
		}
	}
	for _, s := range c.annotation(op.sym) {
		last := len(plan) - 1
		switch {
		case s.argument > 0 && (op.sym.Assoc || op.sym.Comm):
			for i := range op.arity {
				evaluate(i + 1)
			}
		case s.argument > 0:
			evaluate(s.argument)
		case op.inert:
		case op.onValues():
			c.declined = c.declined || !s.builtin
			return append(plan, step{builtin: true})
		case c.Strategy == jit && op.builtin == notBuiltin && last >= 0 && plan[last].argument == 0:
			plan[last].rules = slices.Concat(plan[last].rules, s.rules)
		default:
			plan = append(plan, s)
		}
	}
	return plan
}

func (c *compiler) annotation(sym *term.Symbol) []step {
	var steps []step
	if c.Strategy == jit {
		for _, s := range c.module.JITPlan(sym) {
			steps = append(steps, step{argument: s.Argument, rules: s.Rules, builtin: true})
		}
		return steps
	}
	strat := sym.Decls[0].Strat
	if c.Strategy == innermost {
		strat = term.Eager(sym.Arity)
	}
	for i, item := range strat {
		if item.Index > 0 {
			steps = append(steps, step{argument: item.Index})
		} else if item.Index == 0 {
			active := strat[:i]
			if !slices.ContainsFunc(active, func(item term.Item) bool { return item.Index != 0 }) {
				active = strat[i:]
			}
			steps = append(steps, step{rules: c.module.NamedRules(sym, item), builtin: item.Rule == "", active: active})
		}
	}
	return steps
}

// evaluates reports whether a finished node of the operator has a finished argument, counted from 0.
func (op *operator) evaluates(argument int) bool {
	return slices.ContainsFunc(op.plan, func(s step) bool { return s.argument == argument+1 })
}

// allEager reports whether evaluation leaves nothing for `norm` to do.
func (c *compiler) allEager() bool {
	return !slices.ContainsFunc(c.operators, func(op *operator) bool {
		strat := op.sym.Decls[0].Strat
		triesLast := c.Strategy == innermost || len(strat) > 0 && strat[len(strat)-1] == term.Item{}
		return len(op.eager) < op.arity || !op.inert && !triesLast
	})
}

// header returns the header of a finished or a fresh node. Where a sort depends on the arguments and
// something asks for it, Resort puts it right.
func (c *compiler) header(op *operator, finished bool) uint32 {
	sym := op.sym
	header := op.tag | uint32(op.arity)<<code.WordsShift | uint32(c.sorts.usual(op).Index)<<code.SortShift
	switch {
	case sym.Class == term.Variable:
		return header | code.Variable
	case finished:
		return header
	case sym.Comm:
		return header | code.Demandable | code.Unordered
	case c.module.Defined(sym) && len(sym.Decls[0].Strat) > 0:
		return header | code.Fresh | code.Demandable
	}
	return header | code.Fresh
}
