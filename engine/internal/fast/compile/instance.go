package compile

// An instance of a right side, or of a side of a condition, is first made into a graph of expressions.
// Under `--share subterms` equal subterms are one expression. What term.Canonical would do at the moment
// that the variables are filled in is done here too, before anything is evaluated. For example `s N` becomes a
// number at once, and `X + Y` is flattened if X is an unevaluated sum.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// expr is a subterm of a right side or of a condition. Subterms that share a node are one expr.
type expr struct {
	id      uint32
	op      *operator // nil for a variable or a literal
	args    []*expr
	static  uint32 // the address of a term of constructors, or 0
	parents int    // how many expressions have it as an argument
	depth   int    // 0 for a variable or a static term
	// buildFirst says that the expression is built and then evaluated, and never compiled to calls.
	buildFirst bool
}

func (e *expr) isVariable() bool { return e.op == nil && e.static == 0 }

func (e *expr) isConstant() bool { return e.static != 0 && e.op != nil && e.op.arity == 0 }

// hasKnownHead reports whether the expression's node is sure to have its operator at the top.
func (e *expr) hasKnownHead() bool { return e.op != nil && !e.op.sym.Collapses() }

// instantiation is the making of one graph of expressions.
type instantiation struct {
	*scope
	all   []*expr // arguments before their parents
	byKey map[string]*expr
	// idempotent lists the arguments of each idempotent operator.
	idempotent [][]*expr
}

// instance begins the code for an instance of a rule's term.
func (s *scope) instance(t *term.Term) *expr {
	b := s.newInstantiation()
	root := b.fold(t)
	b.finish()
	return root
}

func (s *scope) newInstantiation() *instantiation {
	return &instantiation{scope: s, byKey: map[string]*expr{}}
}

// fold returns the expression for a term.
func (b *instantiation) fold(t *term.Term) *expr {
	return term.Fold(t, func(t *term.Term, args []*expr) *expr {
		switch {
		case t.IsVariable():
			return b.use(t)
		case t.Value != nil:
			return b.add(&expr{static: b.staticLiteral(t)})
		}
		op := b.operator(t)
		if op.collection != nil {
			return b.collectionOver(op.collection, args)
		}
		e := b.add(&expr{op: op, args: slices.Clone(args)})
		if op.sym.Idem {
			b.idempotent = append(b.idempotent, e.args)
		}
		return e
	})
}

// add enters an expression, or returns an equal one where subterms are shared.
func (b *instantiation) add(e *expr) *expr {
	var statics []uint32
	for _, arg := range e.args {
		e.depth = max(e.depth, arg.depth+1)
		statics = append(statics, arg.static)
	}
	if e.op != nil && e.op.inert && e.op.role == plainRole && !slices.Contains(statics, 0) {
		e.static = b.static(e.op, statics)
		e.depth = 0
	}
	key := e.key()
	if earlier := b.byKey[key]; earlier != nil && b.Share == machine.ShareSubterms {
		return earlier
	}
	e.id = b.newID()
	b.byKey[key] = e
	b.all = append(b.all, e)
	for _, arg := range e.args {
		arg.parents++
	}
	return e
}

// key is equal for two expressions with one operator and the same arguments.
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

// finish does what term.Canonical would do to the instance, or gives up where that is more than the
// compiled form does later by itself.
func (b *instantiation) finish() {
	for _, e := range b.all {
		switch {
		case e.op == nil || !e.op.sym.Reshapes():
		case e.op.sym.HasAxioms():
			b.keepFlat(e)
			b.noteOrder(e)
		case !b.unbuilt(e.args[0]): // `s` or `-` over a node that is there already
			b.known[e] = b.numeral(e.op, b.valueOf(e.args[0]))
		}
	}
	for _, args := range b.idempotent {
		b.keepDistinct(args)
	}
	if b.program.Sharing && b.sorts.tested {
		b.buildLazyArguments()
	}
}

// buildLazyArguments builds the fresh nodes before anything is evaluated, as the step machines do. Built
// later, a node over a shared argument might have a lower sort.
func (b *instantiation) buildLazyArguments() {
	for _, e := range b.all {
		for i, arg := range e.args {
			if !slices.Contains(e.op.eager, i) && !e.branchesAtOnce() && b.unbuilt(arg) {
				b.lazy(arg)
			}
		}
	}
}

// unevaluated reports whether an expression may still have to be evaluated.
func (s *scope) unevaluated(e *expr) bool { return e.static == 0 && !s.known[e].finished }

// keepFlat gives up where a variable would bring further arguments to a built-in associative operator.
func (b *instantiation) keepFlat(e *expr) {
	if !e.op.onValues() || !e.op.sym.Assoc || b.keepsCallsWhole(e.op.sym) {
		return
	}
	reason := "an unevaluated " + quoted(e.op.sym) + " is flattened into another"
	if e.op.builtin == connective {
		reason = NeedsFormulas
	}
	for _, arg := range e.args {
		if !arg.isVariable() || !b.unevaluated(arg) {
			continue
		}
		for _, op := range b.operatorsOf(e.op.sym) {
			b.giveUpIf(isTag(b.known[arg].node, op.tag), reason)
		}
	}
}

// noteOrder notes that the arguments of a commutative operator are evaluated as they are written, where
// the step machines would sort them first.
func (b *instantiation) noteOrder(e *expr) {
	rewriting := 0
	for _, arg := range e.args {
		if b.mayRewrite(arg) {
			rewriting++
		}
	}
	if rewriting > 1 && e.op.sym.Comm {
		b.program.Reorders = true
	}
}

// mayRewrite reports whether evaluating an expression can take a rewrite.
func (s *scope) mayRewrite(root *expr) bool {
	for pending := []*expr{root}; len(pending) > 0; pending = pending[1:] {
		e := pending[0]
		switch {
		case !s.unevaluated(e):
		case e.isVariable() || !e.op.inert || e.depth > mostDepth:
			return true
		default:
			pending = append(pending, e.args...)
		}
	}
	return false
}

// keepDistinct gives up where two unevaluated arguments of an idempotent operator are equal, for the
// step machines evaluate only one of them.
func (b *instantiation) keepDistinct(args []*expr) {
	args = slices.DeleteFunc(slices.Clone(args), func(arg *expr) bool { return !b.mayRewrite(arg) })
	for i, first := range args {
		for _, second := range args[:i] {
			const reason = "it merges unevaluated arguments of an idempotent operator"
			switch {
			case !first.hasKnownHead() || !second.hasKnownHead():
				b.giveUp(reason)
			case first.op == second.op:
				left := b.lazy(first)
				right := b.lazy(second)
				b.giveUpIf(equal(left.node, right.node), reason)
			}
		}
	}
}

// operatorsOf lists the operators of a symbol.
func (c *compiler) operatorsOf(sym *term.Symbol) []*operator {
	return slices.DeleteFunc(slices.Clone(c.operators), func(op *operator) bool { return op.sym != sym })
}
