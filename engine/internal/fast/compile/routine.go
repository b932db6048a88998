package compile

// An operator's routine follows its plan. It has two entries: a fresh node enters at the top, and a
// compiled right side, which has evaluated the first arguments itself, enters at the body. For the
// annotation (1 0 2 0) it is
//
//	entry:  evaluate argument 1
//	body:   try the rules, each of which returns its result
//	        evaluate argument 2
//	        try the rules again
//	stuck:  return the finished node

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
)

// routine is the state of compiling one operator, or one `rl` rule.
type routine struct {
	*compiler
	op        *operator // nil for a rule
	args      []register
	evaluated []bool // the arguments that the actions so far have evaluated
	// stuck builds and returns the node as it stands.
	stuck     label
	positions map[position]register // of the present attempt
	demands   bool                  // some rule may demand a position
}

// position names an argument of the node in a register.
type position struct {
	parent   register
	argument int
}

// roleNames tells apart the routines of an associative symbol, in the disassembler.
var roleNames = map[role]string{joinRole: ", a join", topRole: ", its equations"}

func (c *compiler) operatorRoutine(op *operator) {
	c.begin(op.sym.Name+roleNames[op.role], op.arity)
	r := &routine{compiler: c, op: op, evaluated: make([]bool, op.arity), stuck: c.newLabel()}
	for i := range op.arity {
		r.args = append(r.args, register(i))
	}
	c.bind(op.entry)
	r.follow(op.plan[:len(op.eager)])
	c.bind(op.body)
	switch {
	case op.role == topRole:
		// What has collapsed to one element, or to none, is finished.
		c.require(isTag(r.args[0], op.collection.tree.tag), r.stuck)
	case op.isBinary():
		r.canonicalise()
	case op.onValues() && len(op.plan) == len(op.eager):
		// `s` has no 0 in its annotation, but makes a number all the same.
		r.builtinStep()
	}
	r.follow(op.plan[len(op.eager):])
	c.bind(r.stuck)
	if reason := r.reasonToGiveUpIfStuck(); reason != "" {
		c.giveUp(reason)
	}
	c.returnNode(op, r.args)
	c.end()
}

// follow emits the code of some actions of the plan.
func (r *routine) follow(actions []action) {
	for _, a := range actions {
		if a.argument == 0 {
			r.attempt(a)
			continue
		}
		r.eval(r.args[a.argument-1], r.args[a.argument-1])
		r.evaluated[a.argument-1] = true
	}
}

// attempt tries the built-in operation and the rules, and goes on if nothing applies.
func (r *routine) attempt(a action) {
	r.nextRegister = register(r.op.arity)
	r.positions = map[position]register{}
	retry := r.here()
	if a.builtin {
		r.builtinStep()
	}
	var clauses []*clause
	for _, rule := range slices.Concat(a.rules, a.owise) {
		clauses = append(clauses, r.newClause(rule))
	}
	r.prepareToReconsider(clauses)
	demandables := r.demandables(clauses, a.active)
	if len(demandables) == 0 {
		r.match(clauses, 0)
		return
	}
	// The ordinary rules come first, then what any rule demands, and only then the owise rules.
	r.match(clauses[:len(a.rules)], 0)
	r.demand(demandables, retry)
	r.match(clauses, len(a.rules))
}

// reasonToGiveUpIfStuck returns the reason to give up at a node that no rule applies to, or "" if such a node is
// simply finished.
func (r *routine) reasonToGiveUpIfStuck() string {
	op := r.op
	switch {
	case op.inert:
		return ""
	case op.builtin == connective:
		return NeedsFormulas
	case r.givesUpIfStuck(op):
		return "the built-in " + quoted(op.sym) + " has an argument that it cannot compute with"
	case r.mayRenormalise(op):
		return "no rule applies to " + quoted(op.sym) + ", whose annotation names rules"
	case r.normalises() && !r.reevaluationIsIdle():
		return "`norm` would try the rules of " + quoted(op.sym) + " again"
	}
	return ""
}

// reevaluationIsIdle reports whether it comes to nothing when `norm` evaluates a finished node anew.
func (r *routine) reevaluationIsIdle() bool {
	rules := r.op.rules()
	attempts := r.op.plan[len(r.op.eager):]
	switch {
	case r.op.builtin == notBuiltin && len(rules) == 0:
		return true
	case r.program.Sharing || r.demands || len(attempts) > 1:
		return false
	}
	return !slices.ContainsFunc(rules, isConditional)
}

// givesUpIfStuck reports whether the run gives up at a finished node of the operator.
func (c *compiler) givesUpIfStuck(op *operator) bool {
	return op.onValues() || op.builtin == branch && c.sorts.tested && c.program.Sharing
}

// isWhole reports whether a rule must be matched against the whole redex, and not argument by argument.
func isWhole(rule *module.Rule) bool { return rule.LHS.Sym.HasAxioms() }

// demandsByNeed reports whether the strategy evaluates the positions that rules demand.
func (c *compiler) demandsByNeed() bool { return c.Scheme == strategy.CompiledOnDemand }

// makeNode emits the making of a finished or a fresh node.
func (c *compiler) makeNode(op *operator, finished bool, args []register, result register) {
	switch {
	case finished && op.role == topRole:
		c.move(result, args[0])
	case finished && op.role == joinRole:
		join := op.collection.on(code.Join, args...)
		join.defs = []register{result}
		c.emit(join)
	default:
		c.emit(instr{op: code.Make, x: c.header(op, finished), defs: []register{result}, uses: args})
		c.resort(op, result)
	}
}

// returnNode returns a finished node.
func (c *compiler) returnNode(op *operator, args []register) {
	switch {
	case op.role == topRole:
		c.ret(args[0])
	case op.role == plainRole && len(args) <= code.InlineFields && !c.sorts.computed(op):
		c.emit(instr{op: code.ReturnMake, x: c.header(op, asFinished), uses: args})
	default:
		result := c.newRegister()
		c.makeNode(op, asFinished, args, result)
		c.ret(result)
	}
}
