package compile

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
)

// routine is the state of compiling one operator.
type routine struct {
	*compiler
	op        *operator
	args      []register
	evaluated []bool // the arguments that the steps so far have evaluated
	// stuck builds and returns the node as it stands.
	stuck     label
	positions map[position]register
	demands   bool
}

// position names an argument of the node in a register.
type position struct {
	parent   register
	argument int
}

func (c *compiler) routine(op *operator) {
	c.begin(op.arity)
	r := &routine{compiler: c, op: op, evaluated: make([]bool, op.arity), stuck: c.newLabel()}
	for i := range op.arity {
		r.args = append(r.args, register(i))
	}
	c.bind(op.entry)
	for i, s := range op.plan {
		if i == len(op.eager) {
			c.bind(op.body)
		}
		if s.argument > 0 {
			c.eval(r.args[s.argument-1], r.args[s.argument-1])
			r.evaluated[s.argument-1] = true
		} else {
			r.attempt(s)
		}
	}
	if len(op.plan) == len(op.eager) {
		c.bind(op.body)
		if op.onValues() {
			r.builtinStep()
		}
	}
	c.bind(r.stuck)
	if !r.mayStay() {
		c.giveUp()
	}
	c.returnNode(op, r.args)
	c.end()
}

// attempt tries the built-in operation and the rules, and goes on if nothing applies.
func (r *routine) attempt(s step) {
	r.registers = register(r.op.arity)
	r.positions = map[position]register{}
	retry := r.here()
	if s.builtin {
		r.builtinStep()
	}
	var clauses []*clause
	for _, rule := range s.rules {
		clauses = append(clauses, r.newClause(rule))
	}
	r.match(clauses)
	if r.Strategy == onDemand {
		r.demand(clauses, s.active, retry)
	}
}

// mayStay reports whether a node that no rule applies to is simply finished.
func (r *routine) mayStay() bool {
	op := r.op
	switch {
	case op.inert:
		return true
	case r.neverStays(op), r.mayRenormalise(op):
		return false
	case !r.Norm || r.Strategy == jit || r.allEager():
		return true
	}
	// `norm` evaluates such a node again, which must come to nothing.
	attempts := op.plan[len(op.eager):]
	conditional := func(rule *module.Rule) bool { return len(rule.Conditions) > 0 }
	return !r.program.Sharing && !r.demands &&
		(len(attempts) == 0 || len(attempts) == 1 && !slices.ContainsFunc(attempts[0].rules, conditional))
}

// neverStays reports whether the run gives up at a finished node of the operator.
func (c *compiler) neverStays(op *operator) bool {
	return op.onValues() || op.builtin == branch && c.sorts.tested && c.program.Sharing
}

func (c *compiler) makeNode(op *operator, finished bool, args []register, result register) {
	c.emit(instr{op: code.Make, x: c.header(op, finished), defs: []register{result}, uses: args})
	if c.sorts.computed(op) {
		c.emit(instr{op: code.Resort, x: c.sortAutomaton(op), uses: []register{result}})
	}
}

func (c *compiler) returnNode(op *operator, args []register) {
	if len(args) <= code.InlineFields && !c.sorts.computed(op) {
		c.emit(instr{op: code.ReturnMake, x: c.header(op, true), uses: args})
		return
	}
	result := c.newRegister()
	c.makeNode(op, true, args, result)
	c.ret(result)
}
