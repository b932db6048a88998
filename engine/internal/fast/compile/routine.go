package compile

// An operator's routine follows its plan. It has two entries: a fresh node enters at the top, and a
// compiled right side, which has evaluated the first arguments itself, enters at the body.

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
	positions map[position]register
	demands   bool
}

// position names an argument of the node in a register.
type position struct {
	parent   register
	argument int
}

func (c *compiler) routine(op *operator) {
	c.begin(op.sym.Name+[...]string{joinRole: ", a join", topRole: ", its equations"}[op.role], op.arity)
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
		r.builtinStep()
	}
	r.follow(op.plan[len(op.eager):])
	c.bind(r.stuck)
	if reason := r.whyNotStay(); reason != "" {
		c.giveUp(reason)
	}
	c.returnNode(op, r.args)
	c.end()
}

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
	r.registers = register(r.op.arity)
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
	candidates := r.candidates(clauses, a.active)
	if len(candidates) == 0 {
		r.match(clauses, 0)
		return
	}
	r.match(clauses[:len(a.rules)], 0)
	r.demand(candidates, retry)
	r.match(clauses, len(a.rules))
}

// whyNotStay returns the reason to give up at a node that no rule applies to, or "" if such a node is
// simply finished.
func (r *routine) whyNotStay() string {
	op := r.op
	switch {
	case op.inert:
		return ""
	case op.builtin == connective:
		return NeedsFormulas
	case r.neverStays(op):
		return "the built-in " + quoted(op.sym) + " has an argument that it cannot compute with"
	case r.mayRenormalise(op):
		return "no rule applies to " + quoted(op.sym) + ", whose annotation names rules"
	case r.normalises() && !r.evaluatesIdlyAgain():
		return "`norm` would try the rules of " + quoted(op.sym) + " again"
	}
	return ""
}

// evaluatesIdlyAgain reports whether it comes to nothing when `norm` evaluates a finished node anew.
func (r *routine) evaluatesIdlyAgain() bool {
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

// neverStays reports whether the run gives up at a finished node of the operator.
func (c *compiler) neverStays(op *operator) bool {
	return op.onValues() || op.builtin == branch && c.sorts.tested && c.program.Sharing
}

// isWhole reports whether a rule must be matched against the whole redex, and not argument by argument.
func isWhole(rule *module.Rule) bool { return rule.LHS.Sym.HasAxioms() }

// demandsByNeed reports whether the strategy evaluates the positions that rules demand.
func (c *compiler) demandsByNeed() bool { return c.Scheme == strategy.CompiledOnDemand }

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
		c.emit(instr{op: code.ReturnMake, x: c.header(op, true), uses: args})
	default:
		result := c.newRegister()
		c.makeNode(op, true, args, result)
		c.ret(result)
	}
}
