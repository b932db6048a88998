// Package compile turns the part of a module that a term can reach into a code.Program.
//
// An operator's annotation becomes straight-line code: evaluate an argument, walk a matching automaton,
// and at the end build the node that no rule applies to. A right side is not built and then visited.
// What its annotations evaluate at once is compiled to calls, and only the rest becomes fresh nodes.
//
// Evaluation always runs a subterm's annotation to its end, so the only nodes that a rule can see are
// fresh ones and finished ones, and one bit says where a node stands. Without sharing a node never
// changes, so a variable's copies cost nothing: evaluating one gives a new node. With sharing the fresh
// node is forwarded to its result.
package compile

import (
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Options say how the term is evaluated.
type Options struct {
	Strategy string
	Norm     bool
	Share    machine.Sharing
}

// The strategies that can be compiled.
const (
	onDemand  = "on-demand"
	positive  = "positive"
	jit       = "jit"
	innermost = "innermost"
)

type compiler struct {
	Options
	assembler
	module  *module.Module
	program *code.Program

	operators []*operator
	byKey     map[operatorKey]*operator
	recent    [64]*operator
	sorts     sortFacts
	statics   *nodeSet
	// open says that the start term has variables, literals that some term has a literal.
	open, literals bool
}

// Compile returns the program that evaluates a term, or false if it would need what is not covered.
func Compile(m *module.Module, start *term.Term, o Options) (*code.Program, bool) {
	switch o.Strategy {
	case "":
		o.Strategy = onDemand
	case onDemand, positive, jit, innermost:
	default:
		return nil, false
	}
	c := newCompiler(m, o)
	c.survey(start)
	if c.declined {
		return nil, false
	}
	c.findSorts()
	c.prologue()
	for _, op := range c.operators {
		c.routine(op)
	}
	c.main()
	if c.declined {
		return nil, false
	}
	c.link(c.program)
	for _, op := range c.operators {
		c.program.Data[code.Symbol(op.tag)] = c.address(op.entry)
	}
	c.loadStart(start)
	return c.program, true
}

func newCompiler(m *module.Module, o Options) *compiler {
	p := &code.Program{
		Sig:     m.Sig,
		Sharing: o.Share == machine.ShareVariables || o.Share == machine.ShareSubterms,
		Symbols: make([]*term.Symbol, code.FirstSymbol),
		Image:   []uint32{code.Busy | code.Normal},
	}
	for i, sort := range []*term.Sort{m.Sig.NzInt, m.Sig.Zero, m.Sig.NzNat} {
		p.Literals.Integers[i] = code.LiteralHeader(code.Small, sort)
	}
	c := &compiler{Options: o, module: m, program: p, byKey: map[operatorKey]*operator{}, statics: new(nodeSet)}
	c.newLabel() // label 0 is no label
	return c
}

// prologue reserves the table of routines, and lays down code.UpdateSite.
func (c *compiler) prologue() {
	p := c.program
	p.Data = make([]uint32, len(p.Symbols))
	if p.Sig.True != nil {
		p.True, p.False = c.static(c.constant(p.Sig.True), nil), c.static(c.constant(p.Sig.False), nil)
	}
	c.begin(1)
	result := c.newRegister()
	c.emit(instr{op: code.Call, defs: []register{result}})
	c.emit(instr{op: code.Update, uses: []register{0, result}})
	c.end()
}

func (c *compiler) main() {
	norm := c.Norm && c.Strategy != jit && !c.allEager()
	var normalise label
	if norm {
		normalise = c.normRoutine()
	}
	c.begin(1)
	c.start = c.here()
	if norm {
		c.call(normalise, 0, []register{0})
	} else {
		c.eval(0, 0)
	}
	c.emit(instr{op: code.Halt, uses: []register{0}})
	c.end()
}

// table appends words to the program's data, and returns where they begin.
func (c *compiler) table(words ...uint32) uint32 {
	p := c.program
	p.Data = append(p.Data, words...)
	return uint32(len(p.Data) - len(words))
}
