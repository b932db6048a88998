package compile

// An operator is a symbol together with its plan: what the strategy does at it, as a list of arguments to
// evaluate and rules to try. The annotation (1 0 2 0) gives the plan: evaluate 1, try the rules, evaluate
// 2, try the rules. Each operator has a tag of its own, and a routine that follows the plan.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

type operator struct {
	operatorKey
	tag        uint32 // in the headers of its nodes
	builtin    builtinKind
	collection *collection // set unless the role is plainRole
	plan       []action
	// eager lists the arguments, from 0, that are evaluated before any rule is tried. body is the
	// routine's code after them.
	eager       []int
	entry, body label
	// inert says that nothing ever rewrites a node of this operator.
	inert     bool
	sortTable uint32 // where sortAutomaton has put its table, or 0
}

// operatorKey tells apart the operators of one symbol. A built-in associative symbol has one for each
// number of arguments, and any other associative symbol has one for each role.
type operatorKey struct {
	sym   *term.Symbol
	arity int
	role  role
}

// action is an entry of a plan: an argument to evaluate, counted from 1, or else an attempt at rules.
type action struct {
	argument int
	// The owise rules are tried last, and only once the rules demand nothing.
	rules, owise []*module.Rule
	builtin      bool       // the built-in step is tried first
	active       term.Strat // the active list at this attempt: see demand.go
}

// operator returns the operator at the head of a term. For a collection it is that of its trees.
func (c *compiler) operator(t *term.Term) *operator {
	key := operatorKey{sym: t.Sym, arity: t.Arity()}
	if t.Sym.Assoc && c.builtinKindOf(t.Sym) == notBuiltin {
		key = operatorKey{sym: t.Sym, role: treeRole}
	}
	// A large start term asks for a few operators very often.
	recent := &c.recent[uint(t.Sym.Index)%uint(len(c.recent))]
	if *recent == nil || (*recent).operatorKey != key {
		*recent = c.find(key)
	}
	return *recent
}

func (c *compiler) constant(sym *term.Symbol) *operator { return c.find(operatorKey{sym: sym}) }

// find returns the operator with a key, and makes it if it is new.
func (c *compiler) find(key operatorKey) *operator {
	if op := c.byKey[key]; op != nil {
		return op
	}
	op := c.newOperator(key)
	c.checkCovered(op)
	if key.role == treeRole {
		c.newCollection(op)
	}
	return op
}

func (c *compiler) newOperator(key operatorKey) *operator {
	sym := key.sym
	p := c.program
	op := &operator{operatorKey: key, tag: uint32(len(p.Operators))<<1 | 1, entry: c.newLabel(), body: c.newLabel()}
	p.Operators = append(p.Operators, code.Operator{Symbol: sym})
	c.operators = append(c.operators, op)
	c.byKey[key] = op
	op.builtin = c.builtinKindOf(sym)
	isFreeConstructor := op.builtin == notBuiltin && !sym.HasAxioms() && len(c.module.Equations(sym)) == 0
	op.inert = isFreeConstructor || key.role == treeRole || key.role == joinRole
	c.hasLiterals = c.hasLiterals || op.builtin == primitive
	if op.arity > code.MostArity {
		c.decline(quoted(sym) + " has too many arguments")
		return op
	}
	op.plan = c.planFor(op)
	for _, a := range op.plan {
		if a.argument == 0 {
			break
		}
		op.eager = append(op.eager, a.argument-1)
	}
	return op
}

// checkCovered declines an operator whose attributes the compiled form does not cover.
func (c *compiler) checkCovered(op *operator) {
	sym := op.sym
	differs := func(d term.Decl) bool { return !slices.Equal(d.Strat, sym.Decls[0].Strat) }
	followsAnnotations := c.Scheme == strategy.CompiledOnDemand || c.Scheme == strategy.CompiledPositive
	switch {
	case sym.Memo:
		c.decline(quoted(sym) + " has the attribute `memo`")
	case c.module.BuiltinLast(sym):
		c.decline("the built-in " + quoted(sym) + " has equations")
	case len(c.module.Memberships(sym)) > 0:
		c.decline(quoted(sym) + " has memberships")
	case followsAnnotations && slices.ContainsFunc(sym.Decls, differs):
		c.decline("the overloads of " + quoted(sym) + " have different annotations")
	case (op.onValues() || sym.HasAxioms()) && len(op.eager) < op.arity:
		c.decline(quoted(sym) + " is built in or has axioms, and does not evaluate its arguments first")
	case op.onValues():
		neverComputes := len(op.plan) == op.arity && sym.Builtin != term.Successor
		if sym.Collapses() || neverComputes {
			c.decline("the built-in " + quoted(sym) + " has attributes of its own")
		}
	case sym.HasAxioms():
		c.checkAxioms(sym)
	case op.inert && c.mayRenormalise(op):
		c.decline("the annotation of the constructor " + quoted(sym) + " names rules")
	}
}

func (c *compiler) checkAxioms(sym *term.Symbol) {
	for _, identity := range []*term.Term{sym.LeftID, sym.RightID} {
		if identity == nil {
			continue
		}
		if identity.Arity() > 0 || identity.Value != nil || !c.constant(identity.Sym).inert {
			c.decline("the identity of " + quoted(sym) + " is not a constant constructor")
		}
	}
	differ := sym.LeftID != nil && sym.RightID != nil && sym.LeftID.Sym != sym.RightID.Sym
	oneSided := (sym.LeftID == nil) != (sym.RightID == nil)
	switch {
	case sym.Idem && !sym.Comm:
		c.decline(quoted(sym) + " is idempotent and not commutative")
	case differ && (sym.Assoc || sym.Comm), oneSided && sym.Assoc && !sym.Comm:
		c.decline(quoted(sym) + " has an identity on one side only")
	}
}

// mayRenormalise reports whether `jit` might find more to do in a node that it has left.
func (c *compiler) mayRenormalise(op *operator) bool {
	return c.Scheme == strategy.CompiledJIT && module.NamesRules(op.sym.Decls[0].Strat)
}

// planFor returns an operator's actions, without those that can have no effect.
func (c *compiler) planFor(op *operator) []action {
	var plan []action
	evaluate := func(argument int) {
		if !slices.ContainsFunc(plan, func(a action) bool { return a.argument == argument }) {
			plan = append(plan, action{argument: argument})
		}
	}
	for _, a := range c.annotation(op.sym) {
		last := len(plan) - 1
		switch {
		case a.argument > 0 && (op.sym.Assoc || op.sym.Comm): // whose arguments have no fixed places
			for i := range op.arity {
				evaluate(i + 1)
			}
		case a.argument > 0:
			evaluate(a.argument)
		case op.inert: // there is nothing to try
		case op.onValues(): // the first attempt computes a value or gives up
			if !a.builtin {
				c.decline("the annotation of the built-in " + quoted(op.sym) + " names rules")
			}
			return append(plan, action{builtin: true})
		case last >= 0 && plan[last].argument == 0 && c.mergesAttempts(op):
			plan[last].rules = slices.Concat(plan[last].rules, a.rules)
		default:
			plan = append(plan, a)
		}
	}
	return plan
}

// mergesAttempts reports whether attempts that follow one another can be one automaton. Under `jit` each
// rule has an attempt of its own, which matters only where a shared node can change between two.
func (c *compiler) mergesAttempts(op *operator) bool {
	disturbs := c.program.Sharing && slices.ContainsFunc(c.module.Equations(op.sym), isConditional)
	return c.Scheme == strategy.CompiledJIT && op.builtin == notBuiltin && !disturbs
}

// annotation returns all the actions that the strategy takes at a symbol.
func (c *compiler) annotation(sym *term.Symbol) []action {
	var actions []action
	if c.Scheme == strategy.CompiledJIT {
		for _, s := range c.module.JITPlan(sym) {
			actions = append(actions, action{argument: s.Argument, rules: s.Rules, builtin: true})
		}
		return actions
	}
	strat := sym.Decls[0].Strat
	if c.Scheme == strategy.CompiledInnermost {
		strat = term.Eager(sym.Arity)
	}
	for i, item := range strat {
		switch {
		case item.Index > 0:
			actions = append(actions, action{argument: item.Index})
		case item.Index == 0:
			rules, owise := c.module.RulesAt(sym, strat, i)
			actions = append(actions, action{
				rules: rules, owise: owise, builtin: module.TriesBuiltin(item, owise), active: activeList(strat, i),
			})
		}
	}
	return actions
}

// activeList returns the entries before one. If those have no index, it returns that entry and the later ones.
func activeList(strat term.Strat, entry int) term.Strat {
	if slices.ContainsFunc(strat[:entry], func(item term.Item) bool { return item.Index != 0 }) {
		return strat[:entry]
	}
	return strat[entry:]
}

// rules lists the equations of an operator's plan.
func (op *operator) rules() []*module.Rule {
	var rules []*module.Rule
	for _, a := range op.plan {
		rules = append(rules, a.rules...)
		rules = append(rules, a.owise...)
	}
	return rules
}

func isConditional(rule *module.Rule) bool { return len(rule.Conditions) > 0 }

// evaluates reports whether a finished node of the operator has a finished argument, counted from 0.
func (op *operator) evaluates(argument int) bool {
	return slices.ContainsFunc(op.plan, func(a action) bool { return a.argument == argument+1 })
}

// isLazy reports whether a finished node of the operator can have a fresh argument.
func (op *operator) isLazy() bool {
	for i := range op.arity {
		if !op.evaluates(i) {
			return true
		}
	}
	return false
}

// isBinary reports whether the operator has axioms, and is neither associative nor built in.
func (op *operator) isBinary() bool {
	return op.sym.HasAxioms() && op.role == plainRole && op.builtin == notBuiltin
}

// The two forms of a node, for calls of header and makeNode.
const (
	asFinished = true
	asFresh    = false
)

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
	case sym.HasAxioms():
		header |= code.Uncanonical
	}
	if c.module.Defined(sym) && len(sym.Decls[0].Strat) > 0 {
		header |= code.Demandable
	}
	return header | code.Fresh
}
