package compile

// An expression is compiled in one of three ways, as in a compiler for a lazy functional language. lazy
// builds its nodes and evaluates nothing. strict evaluates it: the arguments that its operator begins with
// are evaluated in turn, and the operator's routine is called on them without a node being made. tail is
// strict for the last thing that a routine does, so that a loop needs no stack.
//
// These are the schemes C, E and R of the G-machine. If `cons` evaluates only its head, the right side
// `cons(f(X), g(X))` is tail at the top, strict at `f(X)`, which becomes a call, and lazy at `g(X)`, which
// becomes a fresh node.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
)

// An expression deeper than this is built and then evaluated, so that compiling it needs no recursion.
const mostDepth = 100

// buildIfNeeded builds an expression that cannot be compiled to calls, and reports whether it has a node.
func (s *scope) buildIfNeeded(e *expr) (built bool) {
	if !s.unbuilt(e) {
		s.checkBound(e)
		return true
	}
	if e.depth > mostDepth || e.buildFirst {
		s.lazy(e)
		return true
	}
	return false
}

func (s *scope) checkBound(e *expr) {
	if _, known := s.known[e]; e.isVariable() && !known {
		s.decline("rule " + s.rule.Name + " uses a variable that nothing binds")
	}
}

// lazy builds an expression without evaluating it.
func (s *scope) lazy(root *expr) value {
	for pending := []*expr{root}; len(pending) > 0; {
		e := pending[len(pending)-1]
		next := slices.IndexFunc(e.args, s.unbuilt)
		switch {
		case !s.unbuilt(e):
			pending = pending[:len(pending)-1]
		case next >= 0:
			pending = append(pending, e.args[next])
		default:
			s.known[e] = s.build(e)
		}
	}
	return s.valueOf(root)
}

// unbuilt reports whether an expression has no node yet.
func (s *scope) unbuilt(e *expr) bool {
	_, known := s.known[e]
	return !known && e.static == 0 && !e.isVariable()
}

// valueOf returns the node of an expression that has one.
func (s *scope) valueOf(e *expr) value {
	if e.static != 0 {
		return finishedValue(s.constantAt(e.static))
	}
	s.checkBound(e)
	return s.known[e]
}

// build makes the node of an expression whose arguments have theirs.
func (s *scope) build(e *expr) value {
	values := make([]value, len(e.args))
	args := make([]register, len(e.args))
	finished := e.op.inert
	for i, arg := range e.args {
		values[i] = s.valueOf(arg)
		args[i] = values[i].node
		finished = finished && (values[i].finished || !e.op.evaluates(i))
	}
	switch {
	case e.op.role == joinRole:
		return s.buildJoin(e, values[0], values[1])
	case e.op.role == topRole:
		return s.buildTop(e.op.collection, args[0])
	case e.op.isBinary():
		return s.buildBinary(e.op, args)
	case e.op.makesNumerals() && e.args[0].op != nil && e.args[0].op.sym.Collapses():
		return s.numeral(e.op, values[0])
	}
	result := s.newRegister()
	s.makeNode(e.op, finished, args, result)
	return value{result, finished}
}

// strict evaluates an expression.
func (s *scope) strict(e *expr) register {
	var result register
	built := s.buildIfNeeded(e)
	switch {
	case built:
		v := s.valueOf(e)
		if v.finished {
			return v.node
		}
		result = v.node
		if !s.program.Sharing {
			// The fresh node must stay in its register, since each use evaluates it anew.
			result = s.newRegister()
		}
		s.eval(result, v.node)
	case e.branchesAtOnce():
		result = s.branchAndJoin(e)
	default:
		result = s.apply(e.op, s.arguments(e))
	}
	if s.program.Sharing {
		s.known[e] = finishedValue(result)
	}
	return result
}

// tail evaluates an expression and returns it.
func (s *scope) tail(e *expr) {
	built := s.buildIfNeeded(e)
	switch {
	case e.static != 0:
		s.emit(instr{op: code.ReturnConst, x: e.static})
	case built && s.known[e].finished:
		s.ret(s.known[e].node)
	case built:
		s.emit(instr{op: code.TailEval, uses: []register{s.known[e].node}})
	case e.branchesAtOnce():
		s.branch(e, (*scope).tail, func(args []register) { s.tailCall(e.op, args) })
	case e.op.inert:
		s.returnNode(e.op, s.arguments(e))
	default:
		s.tailCall(e.op, s.arguments(e))
	}
}

func (s *scope) tailCall(op *operator, args []register) {
	s.emit(instr{op: code.Tail, routine: op.body, uses: args})
}

// arguments evaluates the arguments that an operator begins with, and builds the others.
func (s *scope) arguments(e *expr) []register {
	args := make([]register, len(e.args))
	ready := make([]bool, len(e.args))
	for _, i := range e.op.eager {
		// A static argument is loaded last, so that no call before has to keep its register.
		ready[i] = e.args[i].static == 0
		if ready[i] {
			args[i] = s.strict(e.args[i])
		}
	}
	for i, arg := range e.args {
		if !ready[i] {
			args[i] = s.lazy(arg).node
		}
	}
	return args
}

// apply evaluates an operator on arguments that are ready for its routine's body.
func (s *scope) apply(op *operator, args []register) register {
	result := s.newRegister()
	if op.inert {
		s.makeNode(op, asFinished, args, result)
		return result
	}
	done := s.newLabel()
	s.arithmetic(op, args, result, done)
	s.call(op.body, result, args)
	s.bind(done)
	return result
}
