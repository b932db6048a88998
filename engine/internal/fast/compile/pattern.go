package compile

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// pattern is a position of a left side, or of the pattern of a `:=`.
type pattern struct {
	term     *term.Term // a free operator, a literal, or the variable under any successors
	op       *operator  // set for a free operator
	parent   *pattern   // nil at the top
	argument int        // of the parent, or of the redex
	children []*pattern
	node     register // holds the subject's node here
	// successors counts the `s` above the variable, which is bound to that much less than the node.
	successors int
	bound      register
	finished   bool // the subject's node is known to be
	order, end int  // in preorder: this position, and the first that is not below it
}

// mostPatternNodes bounds a left side.
const mostPatternNodes = mostRegisters / 2

// flatten lists the positions under some patterns in preorder.
func (r *routine) flatten(tops []*pattern, registerAt func(position) register) []*pattern {
	var all []*pattern
	pending := slices.Clone(tops)
	slices.Reverse(pending)
	for len(pending) > 0 && !r.declined {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p.order = len(all)
		all = append(all, p)
		r.classify(p)
		for i := range p.term.Arity() {
			p.children = append(p.children, &pattern{
				term: p.term.Arg(i), parent: p, argument: i, node: registerAt(position{p.node, i}),
				finished: p.finished && p.op.evaluates(i),
			})
		}
		for _, child := range slices.Backward(p.children) {
			pending = append(pending, child)
		}
		r.declined = r.declined || len(all) > mostPatternNodes
	}
	for _, p := range slices.Backward(all) {
		p.end = max(p.end, p.order+1)
		if p.parent != nil {
			p.parent.end = max(p.parent.end, p.end)
		}
	}
	return all
}

func (r *routine) classify(p *pattern) {
	p.bound = p.node
	for ; p.term.Sym.Builtin == term.Successor; p.term = p.term.Arg(0) {
		p.successors++
		if p.successors == 1 {
			p.bound = r.newRegister()
		}
	}
	if !p.term.IsVariable() && p.term.Value == nil {
		p.op = r.operator(p.term)
	}
	if p.op != nil && p.op.onValues() || p.successors > 0 && !p.term.IsVariable() {
		r.declined = true
	}
}

// test goes on if the subject agrees with the pattern at one position, with the arguments there loaded.
func (r *routine) test(p *pattern, otherwise label) {
	switch {
	case p.op != nil:
		test := isTag(p.node, p.op.tag)
		for _, child := range p.children[:min(2, len(p.children))] {
			test.defs = append(test.defs, child.node)
		}
		r.require(test, otherwise)
		r.loadRest(p)
	case p.term.Value != nil:
		r.require(equal(p.node, r.constantAt(r.staticLiteral(p.term))), otherwise)
	default:
		for i, from := 0, p.node; i < p.successors; i, from = i+1, p.bound {
			r.predecessor(p.bound, from, otherwise)
		}
		r.testSort(p.bound, p.term.Sort, p.finished || p.successors > 0, otherwise)
	}
}

// tests reports whether test can fail.
func (r *routine) tests(p *pattern) bool {
	return !p.term.IsVariable() || p.successors > 0 || r.sorts.needsTest(p.term.Sort)
}

// loadRest loads the arguments that a test of the tag does not.
func (r *routine) loadRest(p *pattern) {
	for _, child := range p.children[min(2, len(p.children)):] {
		r.load(p.node, child.argument, child.node)
	}
}

func equal(a, b register) instr { return instr{op: code.Equal, uses: []register{a, b}} }

// guard checks what the tags of free operators leave open, and binds the variables.
func (s *scope) guard(p *pattern, otherwise label) {
	if p.op != nil {
		return
	}
	s.test(p, otherwise)
	if !p.term.IsVariable() {
		return
	}
	variable := s.variables[p.term.ID]
	if earlier, bound := s.known[variable]; bound {
		s.require(equal(earlier.node, p.bound), otherwise)
	} else {
		s.known[variable] = value{p.bound, p.finished || p.successors > 0}
	}
}
