package compile

// Matching a bag. The patterns that leave the least choice go first: variables that are bound, then
// patterns for one element, and last the variables for several.
//
// A pattern for one element is a loop over the distinct elements. The bag is left as it is meanwhile, and
// the positions of the elements taken are kept in registers. Where the pattern begins with known symbols or
// bound variables, those make a probe, and the loop covers only the elements that begin like it. So
// `K |-> V, M` with K bound is one search down a tree, and `N, N` follows the marks on repeated elements.
//
// The last variable takes what is left. Any other goes through all the parts of that, the largest first.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// bag is the state of compiling the match of one bag.
type bag struct {
	*scope
	goal     *goal
	patterns []*term.Term // still to be matched
	// What is still to be matched is the bag in base without the positions in taken.
	base  register
	taken []register
	retry label // where to go for the next solution
}

// The classes of pattern, in the order they are matched. A collector is a variable for several elements.
const (
	boundVariable = iota
	nonVariable
	elementVariable
	repeatedCollector
	collector
)

func (s *scope) solveBag(g goal, otherwise label) label {
	b := &bag{scope: s, goal: &g, patterns: g.pattern.Args(), base: g.subject.node, retry: otherwise}
	if len(b.patterns) > code.MostArity {
		s.decline("a pattern of rule " + s.rule.Name + " has too many arguments")
	}
	// If the pattern takes a fixed number of elements, a larger bag is turned down before any search.
	exact := !g.extension && g.takesOneEach(b.patterns)
	if exact {
		s.divert(b.longerThan(len(b.patterns)), otherwise)
	}
	for len(b.patterns) > 0 && !s.declined() {
		pattern := slices.MinFunc(b.patterns, func(p, q *term.Term) int { return b.class(p) - b.class(q) })
		if b.class(pattern) == collector && len(b.patterns) == 1 && !g.extension {
			b.takeRest(pattern)
			return b.retry
		}
		b.take(pattern)
		at := slices.Index(b.patterns, pattern)
		b.patterns = slices.Delete(b.patterns, at, at+1)
	}
	if g.extension {
		s.extend(&g, &leftovers{after: b.rest()}, b.retry)
	} else if !exact {
		s.divert(b.longerThan(len(b.taken)), b.retry)
	}
	return b.retry
}

func (b *bag) class(pattern *term.Term) int {
	switch {
	case !pattern.IsVariable():
		return nonVariable
	case b.isBound(pattern):
		return boundVariable
	case !b.goal.collects(pattern):
		return elementVariable
	case b.occurrences(pattern) > 1:
		return repeatedCollector
	}
	return collector
}

func (b *bag) occurrences(variable *term.Term) int {
	count := 0
	for _, pattern := range b.patterns {
		if pattern.Sym == variable.Sym {
			count++
		}
	}
	return count
}

// longerThan returns the test that base has more than so many elements.
func (b *bag) longerThan(count int) instr {
	return b.goal.longer(b.base, b.constantAt(b.goal.Empty), count)
}

// rest returns the code for what is still to be matched at this point.
func (b *bag) rest() func() register {
	base := b.base
	taken := slices.Clone(b.taken)
	return func() register {
		if len(taken) == 0 {
			return base
		}
		return b.define(b.goal.on(code.Remove, slices.Concat([]register{base}, taken)...))
	}
}

// removeTaken removes the elements taken so far from base.
func (b *bag) removeTaken() {
	b.base = b.rest()()
	b.taken = nil
}

// take matches one of the patterns, and takes what it has matched out of what is still to be matched.
func (b *bag) take(pattern *term.Term) {
	switch {
	case b.goal.takesOne(pattern):
		b.takeOne(pattern)
	case b.isBound(pattern):
		b.takeBinding(pattern)
	case b.goal.collects(pattern):
		b.takeSome(pattern)
	default:
		b.takeOneOrNone(pattern)
	}
}

// takeOne is for a pattern of one element. If the probe is the whole pattern, there is one solution at most.
func (b *bag) takeOne(pattern *term.Term) {
	found := b.probe(pattern, 0)
	if found.knows == nothing {
		found.node = b.constantAt(code.Missing)
	}
	pick := code.Pick
	if b.class(pattern) == elementVariable && b.occurrences(pattern) > 1 {
		pick = code.PickRepeated
	}
	element := b.newRegister()
	position := b.constantAt(code.Missing)
	next := b.here()
	uses := slices.Concat([]register{b.base, position, found.node}, b.taken)
	b.seek(b.goal.on(pick, uses...), []register{element, position}, b.retry)
	b.taken = append(b.taken, position)
	if found.knows != everything {
		b.retry = b.matchTerm(pattern, b.goal.element(element), next)
	}
}

// takeOneOrNone is for a variable that stands for each element in turn, and at last for the identity.
func (b *bag) takeOneOrNone(variable *term.Term) {
	g := b.goal
	b.removeTaken()
	element := b.newRegister()
	others := b.newRegister()
	position := b.constantAt(code.Missing)
	exhausted := b.newLabel()
	found := b.newLabel()
	next := b.here()
	b.seek(g.on(code.Pick, b.base, position, b.constantAt(code.Missing)), []register{element, position}, exhausted)
	remove := g.on(code.Remove, b.base, position)
	remove.defs = []register{others}
	b.emit(remove)
	b.jump(found)
	b.bind(exhausted)
	b.emit(instr{op: code.Const, x: g.Empty, defs: []register{element}})
	b.emit(instr{op: code.Const, x: code.Missing, defs: []register{position}})
	b.move(others, b.base)
	b.bind(found)
	earlier := b.retry
	b.retry = b.choicePoint(func() {
		b.divert(g.isEmpty(element), earlier)
		b.jump(next)
	})
	b.base = others
	b.retry = b.matchTerm(variable, g.element(element), b.retry)
}

// takeBinding is for a bound variable that may stand for any number of elements.
func (b *bag) takeBinding(variable *term.Term) {
	wanted := b.binding(variable)
	b.requireCanonical(b.goal.Symbol, wanted)
	b.removeTaken()
	others := b.newRegister()
	b.seek(b.goal.on(code.Subtract, b.base, wanted.node), []register{others}, b.retry)
	b.base = others
}

// takeRest is for the last variable, which takes all that is left.
func (b *bag) takeRest(variable *term.Term) {
	if !b.goal.vanishes(variable) {
		b.require(b.longerThan(len(b.taken)), b.retry)
	}
	b.deferPart(b.goal, variable, b.rest(), b.retry)
}

// takeSome is for a variable that stands for each part of the bag in turn.
func (b *bag) takeSome(variable *term.Term) {
	const tooMany = "a match modulo axioms has too many cases to try"
	times := b.occurrences(variable)
	b.removeTaken()
	choice := b.constantAt(code.Number(0))
	exhausted := b.retry
	// A variable that must take all that is left has one choice.
	if times < len(b.patterns) || b.goal.extension {
		b.enumerates = true
		b.retry = b.choicePoint(func() {
			b.increment(b.tries, limits.MatchSteps, tooMany)
			b.increment(choice, limits.MatchSteps, tooMany)
		})
	}
	part := b.newRegister()
	others := b.newRegister()
	portion := b.goal.on(code.Portion, b.base, choice)
	portion.u = uint32(times)
	b.seek(portion, []register{part, others}, exhausted)
	b.base = others
	b.bindPart(b.goal, variable, part, b.retry)
}

// probe is the start of a term: as much of a pattern, in preorder, as is known before it is matched.
type probe struct {
	node  register
	knows knowledge
}

// knowledge says how much of its pattern a probe has.
type knowledge uint8

const (
	nothing knowledge = iota
	something
	everything
)

// A probe goes no deeper than this.
const mostProbeDepth = 8

// probe emits the making of a pattern's probe. For `f(a, K, X, b)` with only K bound, that is a node of f
// with the two arguments a and K. vm/compare.go takes it as equal to every term that begins so.
func (s *scope) probe(pattern *term.Term, depth int) probe {
	switch {
	case pattern.IsVariable() && s.isBound(pattern):
		return probe{s.binding(pattern).node, everything}
	case pattern.Value != nil:
		return probe{s.constantAt(s.staticLiteral(pattern)), everything}
	case pattern.IsVariable() || pattern.Sym.Collapses() || s.operator(pattern).onValues():
		return probe{}
	}
	var args []register
	knows := everything
	for i := 0; i < pattern.Arity() && knows == everything; i++ {
		var arg probe
		if depth < mostProbeDepth && !pattern.Sym.HasAxioms() {
			arg = s.probe(pattern.Arg(i), depth+1)
		}
		if arg.knows != nothing {
			args = append(args, arg.node)
		}
		knows = max(arg.knows, something)
	}
	header := s.operator(pattern).tag | uint32(len(args))<<code.WordsShift
	if len(args) == 0 {
		return probe{s.constantAt(s.addNode(s.statics, []uint32{header})), knows}
	}
	return probe{s.define(instr{op: code.Make, x: header, uses: args}), knows}
}
