package compile

// Operators that are commutative, idempotent or have an identity, and are not associative. A finished node
// of one has two arguments, in the order of terms if it is commutative, and none that it could collapse to.
//
// A subject has a few readings as such an operator on two arguments: `a + b` is also `b + a`, and `a` is
// `0 + a`. A match tries each in turn, and a register remembers which it has come to.

import (
	"cmp"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// collapse goes to done with the argument that a binary operator collapses to, and goes on if there is none.
func (c *compiler) collapse(op *operator, args []register, result register, done label) {
	sym := op.sym
	identities := []*term.Term{sym.LeftID, sym.RightID}
	for i, identity := range identities {
		if sym.Comm { // an identity on one side is then one on both
			identity = cmp.Or(identities...)
		}
		if identity != nil {
			c.collapseIf(isTag(args[i], c.constant(identity.Sym).tag), result, args[1-i], done)
		}
	}
	if sym.Idem {
		c.collapseIf(equal(args[0], args[1]), result, args[0], done)
	}
}

// buildBinary makes the fresh node of a binary operator, unless that collapses.
func (s *scope) buildBinary(op *operator, args []register) value {
	result := s.newRegister()
	done := s.newLabel()
	s.collapse(op, args, result, done)
	s.makeNode(op, asFresh, args, result)
	s.bind(done)
	return value{node: result}
}

// canonicalise returns what the routine's evaluated arguments collapse to, or puts them in order.
func (r *routine) canonicalise() {
	survivor := r.newRegister()
	collapsed := r.newLabel()
	ordered := r.newLabel()
	r.collapse(r.op, r.args, survivor, collapsed)
	if r.op.sym.Comm {
		r.divert(instr{op: code.Ordered, uses: r.args}, ordered)
		r.swap(r.args[0], r.args[1])
	}
	r.jump(ordered)
	r.bind(collapsed)
	r.ret(survivor)
	r.bind(ordered)
}

func (a *assembler) swap(first, second register) {
	kept := a.copyOf(first)
	a.move(first, second)
	a.move(second, kept)
}

// readings is the state of compiling the readings of one subject.
type readings struct {
	*scope
	comm bool
	// left and right hold a reading, and number says which. resumes has the code that follows each.
	left, right, number register
	resumes             []label
	found               label
}

func (s *scope) solveBinary(g goal, otherwise label) label {
	sym := g.pattern.Sym
	subject := g.subject.node
	r := &readings{scope: s, comm: sym.Comm, left: s.newRegister(), right: s.newRegister(), number: s.newRegister(), found: s.newLabel()}
	otherHead := s.newLabel()
	s.require(isTag(subject, s.operator(g.pattern).tag, r.left, r.right), otherHead)
	r.offerBothWays()
	s.bind(otherHead)
	if sym.LeftID != nil {
		r.offerPair(r.identity(sym.LeftID), subject)
	}
	if sym.RightID != nil && (!sym.Comm || sym.LeftID == nil) {
		r.offerPair(subject, r.identity(sym.RightID))
	}
	if sym.Idem {
		r.offerPair(subject, subject)
	}
	s.jump(otherwise)
	retry := r.resume()
	s.bind(r.found)
	return s.matchAll([]*pattern{
		{term: g.pattern.Arg(0), node: r.left, finished: g.subject.finished},
		{term: g.pattern.Arg(1), node: r.right, finished: g.subject.finished},
	}, retry)
}

func (r *readings) identity(t *term.Term) register {
	return r.constantAt(r.static(r.constant(t.Sym), nil))
}

func (r *readings) offerPair(left, right register) {
	r.move(r.left, left)
	r.move(r.right, right)
	r.offerBothWays()
}

// offerBothWays offers the reading in left and right, and then its mirror image if that is another.
func (r *readings) offerBothWays() {
	r.offer()
	if r.comm {
		same := r.newLabel()
		r.divert(equal(r.left, r.right), same)
		r.swap(r.left, r.right)
		r.offer()
		r.bind(same)
	}
}

// offer goes to found, and goes on when the next reading is wanted.
func (r *readings) offer() {
	r.emit(instr{op: code.Const, x: code.Number(uint32(len(r.resumes))), defs: []register{r.number}})
	r.jump(r.found)
	r.resumes = append(r.resumes, r.here())
}

// resume returns a label that goes on after the reading that was offered last.
func (r *readings) resume() label {
	start := r.here()
	last := len(r.resumes) - 1
	for i, after := range r.resumes[:last] {
		number := r.constantAt(code.Number(uint32(i)))
		r.divert(instr{op: code.Same, uses: []register{r.number, number}}, after)
	}
	r.jump(r.resumes[last])
	return start
}
