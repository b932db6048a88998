package compile

// Each `rl` rule is a routine on a subterm, and the main routine calls the rules that the machine's search
// for a redex offers (vm/redex.go). A rule builds its right side without evaluating it, for only the
// annotations above the redex can say whether it is to be.
//
// Under `rew` a rule returns that contractum, or code.Nothing if it does not apply. In a search it puts
// the contractum in place, evaluates the new state, and then goes back for its next match.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// transitionRoutines writes a routine for each of Program.Transitions, and returns their entries.
func (c *compiler) transitionRoutines() []label {
	c.describeHeads()
	finished := c.redexesAreFinished()
	if !finished {
		c.checkLazyCollapse()
	}
	var goalTest label
	if c.SearchGoal != nil {
		goalTest = c.searchGoalRoutine()
	}
	var entries []label
	for _, rule := range c.program.Transitions {
		entries = append(entries, c.transitionRoutine(rule, finished, goalTest))
	}
	return entries
}

// transitionRoutine writes a rule. finished says that its redex is sure to be, and goalTest may be 0.
func (c *compiler) transitionRoutine(rule *module.Rule, finished bool, goalTest label) label {
	const redex = 0
	c.begin("rule "+rule.Name, 1)
	entry := c.here()
	r := &routine{compiler: c, stuck: c.newLabel()}
	s := r.newScope(rule)
	nextMatch := s.matchRedex(value{redex, finished}, r.stuck)
	s.excludeIdentities(nextMatch)
	nextMatch = s.conditions(nextMatch)
	s.contract(func(s *scope, e *expr) {
		contractum := s.lazy(e).node
		if c.Task == Rewrite {
			c.ret(contractum)
			return
		}
		state := c.newRegister()
		c.evaluateAround(contractum, state)
		c.require(instr{op: code.Reach, uses: []register{state}}, nextMatch)
		if goalTest != 0 {
			c.call(goalTest, state, []register{state})
			c.emit(instr{op: code.Judge, uses: []register{state}})
		}
		c.jump(nextMatch)
	})
	c.bind(r.stuck)
	c.emit(instr{op: code.ReturnConst, x: c.program.Nothing})
	c.end()
	return entry
}

// searchGoalRoutine returns its state if that meets the goal of the search, and else code.Nothing.
func (c *compiler) searchGoalRoutine() label {
	const state = 0
	pattern := c.SearchGoal.LHS
	hasConditions := func(op *operator) bool {
		return op.sym.Kind() == pattern.Sort.Kind && slices.ContainsFunc(op.rules(), isConditional)
	}
	// A condition would evaluate such a variable's term anew, and count the conditions of its equations.
	if isConditional(c.SearchGoal) && mayBindRedex(pattern, nil) && slices.ContainsFunc(c.operators, hasConditions) {
		c.decline("a variable of the goal can stand for the whole state")
	}
	c.begin("the goal", 1)
	entry := c.here()
	r := &routine{compiler: c, stuck: c.newLabel()}
	s := r.newScope(c.SearchGoal)
	nextMatch := s.matchTerm(pattern, finishedValue(state), r.stuck)
	s.conditions(nextMatch)
	c.ret(state)
	c.bind(r.stuck)
	c.emit(instr{op: code.ReturnConst, x: c.program.Nothing})
	c.end()
	return entry
}

// evaluateAround puts a contractum in place of its redex, and evaluates the state that results.
func (c *compiler) evaluateAround(contractum, state register) {
	rebuilt := c.define(instr{op: code.Rebuild, uses: []register{contractum}})
	c.eval(state, rebuilt)
}

// applyTransitions goes on when no more rules are to be applied to the evaluated term in a register.
//
//	reached:  note the state
//	next:     find the next redex and rule, or go to done
//	          call the rule, and go to next if it returns nothing
//	          put the contractum in place, evaluate the state, and go to reached
//	done:
//
// In a search every rule returns nothing in the end, so the loop ends only when no state is left.
func (c *compiler) applyTransitions(state register, routines []label) {
	redex := c.newRegister()
	contractum := c.newRegister()
	tried := c.newLabel()
	done := c.newLabel()
	calls := make([]label, len(routines))
	for i := range calls {
		calls[i] = c.newLabel()
	}
	reached := c.here()
	next := c.newLabel()
	c.emit(instr{op: code.Reach, uses: []register{state}, hit: next, miss: next})
	c.bind(next)
	c.emit(instr{op: code.NextRedex, defs: []register{redex}, table: calls, miss: done, readBack: done})
	for i, routine := range routines {
		c.bind(calls[i])
		c.call(routine, contractum, []register{redex})
		c.jump(tried)
	}
	c.bind(tried)
	c.divert(isTag(contractum, code.Nothing), next)
	c.evaluateAround(contractum, state)
	c.jump(reached)
	c.bind(done)
}

// describeHeads tells the machine which rules to try at each symbol, where there can be none beneath it,
// and how to make the nodes above a redex anew.
func (c *compiler) describeHeads() {
	p := c.program
	p.Heads = make([]code.Head, len(p.Sig.Symbols))
	symbols := c.families()
	for _, op := range c.operators {
		if op.sym.Class != term.Variable && !slices.Contains(symbols, op.sym) {
			symbols = append(symbols, op.sym)
		}
	}
	for _, sym := range symbols {
		for _, rule := range c.module.Transitions(sym) {
			head := &p.Heads[sym.Index]
			head.Rules = append(head.Rules, uint32(slices.Index(p.Transitions, rule)))
		}
	}
	markAncestors(p.Heads, symbols)
	for _, op := range c.operators {
		if c.descendsInto(op) && op.role == plainRole {
			described := &p.Operators[code.Symbol(op.tag)]
			described.Fresh = c.header(op, asFresh)
			if c.sorts.computed(op) {
				described.SortAutomaton = c.sortAutomaton(op)
			}
		}
	}
}

// markAncestors sets Descends for each symbol that can stand above one with rules, and so on upwards.
func markAncestors(heads []code.Head, symbols []*term.Symbol) {
	hasNoRules := func(sym *term.Symbol) bool { return heads[sym.Index].Rules == nil }
	for pending := slices.DeleteFunc(slices.Clone(symbols), hasNoRules); len(pending) > 0; pending = pending[1:] {
		for _, parent := range symbols {
			head := &heads[parent.Index]
			if !head.Descends && mayHaveArgument(parent, pending[0]) {
				head.Descends = true
				pending = append(pending, parent)
			}
		}
	}
}

func mayHaveArgument(parent, child *term.Symbol) bool {
	if parent == child && parent.Assoc {
		return false
	}
	return slices.ContainsFunc(parent.Decls[0].Domain, func(sort *term.Sort) bool { return sort.Kind == child.Kind() })
}

func (c *compiler) descendsInto(op *operator) bool {
	return op.sym.Class != term.Variable && c.program.Heads[op.sym.Index].Descends
}

// redexesAreFinished reports whether the search for a redex meets only finished nodes.
func (c *compiler) redexesAreFinished() bool {
	return !slices.ContainsFunc(c.operators, func(op *operator) bool { return op.isLazy() && c.descendsInto(op) })
}

// checkLazyCollapse declines a binary operator that may collapse above a redex. In a lazy argument nothing
// would evaluate the rebuilt node, and so nothing would collapse it.
func (c *compiler) checkLazyCollapse() {
	for _, op := range c.operators {
		if op.isBinary() && op.sym.Collapses() && c.descendsInto(op) {
			c.decline("a rule may make " + quoted(op.sym) + " collapse in a lazy argument")
		}
	}
}
