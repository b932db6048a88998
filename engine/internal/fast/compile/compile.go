// Package compile turns the part of a module that a term can reach into a code.Program.
//
// An operator's annotation becomes straight-line code: evaluate an argument, walk a matching automaton,
// and at the end build the node that no rule applies to. A right side is not built and then visited.
// What its annotations evaluate at once is compiled to calls, and only the rest becomes fresh nodes.
// So `eq len(cons(X, L)) = s(len(L))` becomes
//
//	r0 = evaluate r0
//	case r0 of [cons @3] else @5, loading r1 r2
//	r1 = call len on (r2)     (this counts the rewrite)
//	return s(r1)
//	return len(r0)
//
// Evaluation always runs a subterm's annotation to its end, so the only nodes that a rule can see are
// fresh ones and finished ones, and one bit says where a node stands. Without sharing a node never
// changes, so a variable's copies cost nothing: evaluating one gives a new node. With sharing the fresh
// node is forwarded to its result.
//
// Where the compiled form would not do just what the step machines do, the compiler declines the program.
// Where that depends on the terms that the run meets, it emits a test that gives up.
//
// # The passes
//
//  1. survey.go finds the operators that the run can meet, and operator.go gives each its plan.
//  2. sorts.go finds which tests of a sort are needed.
//  3. routine.go writes each operator's code, through assembler.go. It calls on match.go and pattern.go for
//     the left sides, demand.go for the demanded positions, rule.go for conditions, and instance.go and
//     expr.go for the right sides. goal.go leads to the matches modulo axioms.
//  4. slots.go allocates the registers of each routine, and link.go lays out the code.
//  5. image.go puts the start term into the heap, and rank.go orders the symbols.
//
// # How to read the code that writes code
//
// Most functions here emit instructions, and their comments say what those do when they run. "Goes on if"
// means that the emitted code falls through to whatever is emitted next. If not, it jumps to a label that the
// function was given, usually named otherwise.
//
// The state is a chain of structs, each of which embeds the one before: an assembler, the compiler of a
// program, a routine, and a scope within one rule.
package compile

import (
	"errors"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Options say how the term is evaluated.
type Options struct {
	Strategy string
	Norm     bool
	Share    machine.Sharing
	// Formulas lets the connectives of BOOL work on any terms, and not only on truth values.
	Formulas bool
	// SearchGoal, which may be nil, has as its left side and conditions what a search tests each new state for.
	SearchGoal *module.Rule
	Task       Task
}

// Task says what a program does with the `rl` rules.
type Task uint8

// The tasks.
const (
	Reduce  Task = iota // leaves them alone
	Rewrite             // applies one after another, as `rew` does
	Search              // applies each in every way, to every state that it reaches
)

type compiler struct {
	Options
	Scheme strategy.Scheme
	assembler
	module  *module.Module
	program *code.Program

	operators    []*operator // in the order of their tags
	byKey        map[operatorKey]*operator
	recent       [64]*operator // a cache before byKey
	collections  []*collection
	sorts        sortFacts
	statics      *nodeSet
	hasVariables bool // the start term has some
	hasLiterals  bool // the run may meet some
}

// Compile returns the program that evaluates a term. The error says why it declines to.
func Compile(m *module.Module, start *term.Term, o Options) (*code.Program, error) {
	c := newCompiler(m, o)
	if c.Scheme == strategy.NotCompiled {
		return nil, errors.New("this strategy runs only on the step machines")
	}
	c.survey(start)
	if !c.declined() {
		c.generate()
	}
	if c.declined() {
		return nil, errors.New(c.declinedFor)
	}
	c.link(c.program)
	c.loadStart(start)
	c.describeOperators()
	return c.program, nil
}

func newCompiler(m *module.Module, o Options) *compiler {
	p := &code.Program{
		Sig:       m.Sig,
		Sharing:   o.Share == machine.ShareVariables || o.Share == machine.ShareSubterms,
		Operators: make([]code.Operator, code.FirstSymbol),
		// The image begins with two nodes of one word: that at code.Missing, and Nothing.
		Image:   []uint32{code.Busy | code.Normal, code.Nothing | code.Normal},
		Nothing: 4,
	}
	for i, sort := range []*term.Sort{m.Sig.NzInt, m.Sig.Zero, m.Sig.NzNat} {
		p.Literals.Integers[i] = code.LiteralHeader(code.Small, sort)
	}
	c := &compiler{Options: o, module: m, program: p, byKey: map[operatorKey]*operator{}, statics: new(nodeSet)}
	c.Scheme = strategy.TraitsOf(o.Strategy).Compiled
	c.newLabel() // label 0 is no label
	return c
}

// generate writes all the routines.
func (c *compiler) generate() {
	p := c.program
	c.findSorts()
	p.Data = make([]uint32, len(p.Operators)) // for describeOperators to fill in
	if p.Sig.True != nil {
		p.True = c.static(c.constant(p.Sig.True), nil)
		p.False = c.static(c.constant(p.Sig.False), nil)
	}
	c.describeCollections()
	c.updateRoutine()
	for _, op := range c.operators {
		if op.role != treeRole {
			c.operatorRoutine(op)
		}
	}
	c.mainRoutine()
}

// updateRoutine lays down code.UpdateSite.
func (c *compiler) updateRoutine() {
	c.begin("the update of a shared node", 1)
	result := c.newRegister()
	c.emit(instr{op: code.Call, defs: []register{result}})
	c.emit(instr{op: code.Update, uses: []register{0, result}})
	c.end()
}

// mainRoutine takes the start term, evaluates it, applies the `rl` rules and `norm` if asked to, and halts.
func (c *compiler) mainRoutine() {
	const root = 0
	var normalise label
	if c.normalises() {
		normalise = c.normRoutine()
	}
	var transitions []label
	if c.Task != Reduce {
		transitions = c.transitionRoutines()
	}
	c.begin("the start", 1)
	c.start = c.here()
	if normalise == 0 || c.Task != Reduce { // `norm` begins by evaluating
		c.eval(root, root)
	}
	if c.Task != Reduce {
		c.applyTransitions(root, transitions)
	}
	if normalise != 0 {
		c.call(normalise, root, []register{root})
	}
	c.emit(instr{op: code.Halt, uses: []register{root}})
	c.end()
}

// addData appends words to the program's data, and returns where they begin.
func (c *compiler) addData(words ...uint32) uint32 {
	p := c.program
	p.Data = append(p.Data, words...)
	return uint32(len(p.Data) - len(words))
}

func quoted(sym *term.Symbol) string { return "`" + sym.Name + "`" }
