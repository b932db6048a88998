package compile

// The operators of the built-in modules. Arithmetic on small integers has instructions of its own
// (numbers.go), and any other step on literals is left to package builtin.
//
// `and`, `or` and `xor` are defined by equations modulo axioms, which on truth values come to a table.
// The compiler fills that in by asking a step machine, which also says how many rewrites each entry takes.
// With Options.Formulas they are compiled like a user's operators instead, which is slower on truth values.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// NeedsFormulas is the reason for giving up that Options.Formulas removes.
const NeedsFormulas = "a connective has an argument that is no truth value"

// builtinKind says how an operator of a built-in module is compiled.
type builtinKind uint8

const (
	notBuiltin builtinKind = iota
	equality
	inequality
	branch     // if_then_else_fi
	sortTest   // `T :: Sort`
	connective // an operator with axioms on truth values
	primitive  // any other built-in operation
)

func (c *compiler) builtinKindOf(sym *term.Symbol) builtinKind {
	switch truth := sym.Sig.True; {
	case sym.Builtin == "equal":
		return equality
	case sym.Builtin == "unequal":
		return inequality
	case sym.Builtin == "if":
		return branch
	case sym.Tested != nil:
		return sortTest
	case !c.Formulas && sym.Prelude && sym.Assoc && sym.Comm && truth != nil && sym.Kind() == truth.Kind():
		return connective
	case sym.Builtin != "":
		return primitive
	}
	return notBuiltin
}

// onValues reports whether the operator is compiled only for arguments that come to literals or truth
// values. At any others the run gives up, so no finished node ever needs matching modulo axioms.
func (op *operator) onValues() bool { return op.builtin == connective || op.builtin == primitive }

// builtinStep makes the operator's built-in step, and goes on if there is none.
func (r *routine) builtinStep() {
	none := r.newLabel()
	switch r.op.builtin {
	case equality, inequality:
		differ := r.newLabel()
		r.requireEvaluated()
		r.require(equal(r.args[0], r.args[1]), differ)
		r.returnTruth(r.op.builtin == equality, 1)
		r.bind(differ)
		r.returnTruth(r.op.builtin == inequality, 1)
	case sortTest:
		fails := r.newLabel()
		r.requireEvaluated()
		r.testSort(r.args[0], r.op.sym.Tested, fails)
		r.returnTruth(true, 1)
		r.bind(fails)
		r.returnTruth(false, 1)
	case branch:
		cases := r.truthCases()
		r.dispatch(r.args[0], nil, cases, none)
		for i, c := range cases {
			r.bind(c.to)
			r.rewrite(r.stuck)
			r.emit(instr{op: code.TailEval, uses: r.args[i+1 : i+2]})
		}
	case connective:
		r.truthTable(none)
	case primitive:
		result := r.newRegister()
		done := r.newLabel()
		r.arithmetic(r.op, r.args, result, done)
		r.emit(instr{op: code.Primitive, x: code.Symbol(r.op.tag), defs: []register{result}, uses: r.args, hit: done, miss: none})
		r.bind(done)
		r.ret(result)
	case notBuiltin:
	}
	r.bind(none)
}

func (r *routine) requireEvaluated() {
	if slices.Contains(r.evaluated, false) {
		r.decline(quoted(r.op.sym) + " does not evaluate its arguments first")
	}
}

// returnTruth counts so many rewrites, and returns true or false from the routine.
func (r *routine) returnTruth(truth bool, rewrites int) {
	for range rewrites {
		r.rewrite(r.stuck)
	}
	address := r.program.False
	if truth {
		address = r.program.True
	}
	r.emit(instr{op: code.ReturnConst, x: address})
}

// truthTable counts the arguments that are true. What the connective then gives, and in how many
// rewrites, is asked of a step machine.
func (r *routine) truthTable(otherwise label) {
	// The code is a triangle of tests with a row for each argument. trues[n] is the place in the present row
	// where n of the arguments before were true.
	trues := []label{r.newLabel()}
	for _, arg := range r.args {
		next := []label{r.newLabel()}
		for _, l := range trues {
			r.bind(l)
			cases := r.truthCases()
			cases[1].to = next[len(next)-1]
			next = append(next, cases[0].to)
			r.dispatch(arg, nil, cases, otherwise)
		}
		trues = next
	}
	for count, l := range trues {
		r.bind(l)
		r.returnTruth(r.evaluateConnective(count))
	}
}

// evaluateConnective returns what the connective gives when so many of its arguments are true.
func (r *routine) evaluateConnective(trues int) (truth bool, rewrites int) {
	// BOOL's own equations need far less. A user's further ones might not end.
	const mostWork = 100_000
	const mostRewritesPerArgument = 4
	sig := r.module.Sig
	args := make([]*term.Term, r.op.arity)
	for i := range args {
		args[i] = sig.Bool(i < trues)
	}
	call := term.Canonical(r.op.sym, args...)
	options := strategy.Options{ID: r.Strategy, Share: r.Share, MaxRewrites: mostRewritesPerArgument * r.op.arity}
	m, err := strategy.Start(r.module, call, options)
	if err != nil {
		r.decline(err.Error())
		return false, 0
	}
	m.Advance(mostWork)
	result := m.Term().Sym
	isTruthValue := result == sig.True || result == sig.False
	if m.Stop != limits.Done || call.Arity() != len(args) || !isTruthValue {
		r.decline("the equations of " + quoted(r.op.sym) + " do not give a truth value")
	}
	if m.Rewrites > 1 {
		// The compiled code passes over the terms between them.
		r.program.Reorders = true
	}
	return result == sig.True, m.Rewrites
}
