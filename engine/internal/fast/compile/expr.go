package compile

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// expr is a subterm of a right side or of a condition. Subterms that share a node are one expr.
type expr struct {
	id      uint32
	op      *operator // nil for a variable or a literal
	args    []*expr
	static  uint32 // the address of a term of constructors, or 0
	parents int
	depth   int
}

// An expression deeper than this is built and then evaluated, so that compiling it needs no recursion.
const mostDepth = 100

func (e *expr) isVariable() bool { return e.op == nil && e.static == 0 }

func (e *expr) isConstant() bool { return e.static != 0 && e.op != nil && e.op.arity == 0 }

// instance begins the code for an instance of a rule's term.
func (s *scope) instance(t *term.Term) *expr {
	var all []*expr
	equal := map[string]*expr{}
	root := term.Fold(t, func(t *term.Term, args []*expr) *expr {
		if t.IsVariable() {
			return s.variables[t.ID]
		}
		e := s.newExpr(t, args)
		key := e.key()
		if earlier := equal[key]; earlier != nil && s.Share == machine.ShareSubterms {
			return earlier
		}
		e.id, equal[key], all = uint32(len(s.variables)+len(all)), e, append(all, e)
		for _, arg := range args {
			arg.parents++
		}
		return e
	})
	for _, e := range all {
		s.canonicalise(e)
	}
	return root
}

func (s *scope) newExpr(t *term.Term, args []*expr) *expr {
	if t.Value != nil {
		return &expr{static: s.staticLiteral(t)}
	}
	e := &expr{op: s.operator(t), args: slices.Clone(args)}
	var statics []uint32
	for _, arg := range args {
		e.depth = max(e.depth, arg.depth+1)
		statics = append(statics, arg.static)
	}
	if e.op.inert && !slices.Contains(statics, 0) {
		e.static = s.static(e.op, statics)
		e.depth = 0
	}
	return e
}

func (e *expr) key() string {
	if e.static != 0 {
		return wordsKey([]uint32{0, e.static})
	}
	words := []uint32{e.op.tag}
	for _, arg := range e.args {
		words = append(words, arg.id)
	}
	return wordsKey(words)
}

// built reports whether the expression has a node, and builds one that is too deep to compile.
func (s *scope) built(e *expr) bool {
	if _, known := s.known[e]; known || e.static != 0 {
		return true
	}
	s.declined = s.declined || e.isVariable()
	if e.depth > mostDepth || e.isVariable() {
		s.lazy(e)
		return true
	}
	return false
}

// lazy builds an expression without evaluating it.
func (s *scope) lazy(root *expr) value {
	for pending := []*expr{root}; len(pending) > 0; {
		e := pending[len(pending)-1]
		if _, known := s.known[e]; known || e.static != 0 || e.isVariable() {
			pending = pending[:len(pending)-1]
		} else if i := slices.IndexFunc(e.args, s.unbuilt); i >= 0 {
			pending = append(pending, e.args[i])
		} else {
			s.known[e] = s.build(e)
		}
	}
	return s.valueOf(root)
}

func (s *scope) unbuilt(e *expr) bool {
	_, known := s.known[e]
	return !known && e.static == 0 && !e.isVariable()
}

func (s *scope) valueOf(e *expr) value {
	if e.static != 0 {
		return value{s.constantAt(e.static), true}
	}
	return s.known[e]
}

// build makes the node of an expression whose arguments have theirs.
func (s *scope) build(e *expr) value {
	args := make([]register, len(e.args))
	finished := e.op.inert
	for i, arg := range e.args {
		v := s.valueOf(arg)
		args[i], finished = v.node, finished && (v.finished || !e.op.evaluates(i))
	}
	result := s.newRegister()
	s.makeNode(e.op, finished, args, result)
	return value{result, finished}
}

// strict evaluates an expression.
func (s *scope) strict(e *expr) register {
	var result register
	switch {
	case s.built(e):
		v := s.valueOf(e)
		if v.finished {
			return v.node
		}
		result = v.node
		if !s.program.Sharing {
			result = s.newRegister()
		}
		s.eval(result, v.node)
	case e.branchesAtOnce():
		result = s.branchAndJoin(e)
	default:
		result = s.apply(e.op, s.arguments(e))
	}
	if s.program.Sharing {
		s.known[e] = value{result, true}
	}
	return result
}

// tail evaluates an expression and returns it.
func (s *scope) tail(e *expr) {
	switch {
	case e.static != 0:
		s.emit(instr{op: code.ReturnConst, x: e.static})
	case s.built(e) && s.known[e].finished:
		s.ret(s.known[e].node)
	case s.built(e):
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

func (s *scope) apply(op *operator, args []register) register {
	result := s.newRegister()
	if op.inert {
		s.makeNode(op, true, args, result)
		return result
	}
	done := s.newLabel()
	s.arithmetic(op, args, result, done)
	s.call(op.body, result, args)
	s.bind(done)
	return result
}
