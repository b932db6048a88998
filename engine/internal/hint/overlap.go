package hint

// Overlaps that matter: critical pairs, tested on small instances.
//
// Where two left sides may overlap, at the root or with one inside the other, instances of the overlap
// are tried. Each equation is applied once, with its conditions, and both outcomes are evaluated. With
// `f(0) = 1` and `f(N) = 2`, the term f(0) gives 1 and 2. An `owise` equation is meant to overlap, and is
// left out.
//
// Two lazy results may differ only in how far they are evaluated. So they count as different only if
// their normal forms differ, or if they have different constructors at one position.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

const instancesPerOverlap = 40

// overlap is an equation whose left side may match at a position in that of another.
type overlap struct {
	outer, inner *module.Rule
	position     term.Position
}

func (f *finder) overlaps() []Hint {
	var hints []Hint
	competes := func(r *module.Rule) bool { return r.Prelude == "" && !r.Owise && !r.Behavioural && isSmall(r.LHS) }
	earlier := map[*module.Rule]bool{}
	for _, outer := range f.Own() {
		if !competes(outer) || len(hints) == mostHints || f.exhausted() {
			continue
		}
		var candidates []overlap
		for position, t := range outer.LHS.Subterms() {
			for _, inner := range f.Equations(t.Sym) {
				if competes(inner) && (len(position) > 0 || earlier[inner]) {
					candidates = append(candidates, overlap{outer, inner, slices.Clone(position)})
				}
			}
		}
		earlier[outer] = true
		for _, o := range candidates {
			hint := f.witness(o)
			if hint != nil {
				hints = append(hints, *hint)
				break
			}
		}
	}
	return hints
}

// commonInstances returns terms that both left sides may match.
func (f *finder) commonInstances(o overlap) []*term.Term {
	f.work++
	part := o.outer.LHS.At(o.position)
	if f.exhausted() || clash(part, o.inner.LHS) {
		return nil
	}
	inner := unify.Apart(o.inner.LHS)
	var patterns []*term.Term
	if unifier, unifies := unify.Terms(part, inner); unifies {
		patterns = append(patterns, unifier.Apply(o.outer.LHS))
	}
	// Unification knows nothing of axioms or numerals, so there each left side is tried by itself too.
	if o.outer.Reshapes || o.inner.Reshapes || part.Sym.HasAxioms() {
		patterns = append(patterns, o.outer.LHS)
		if len(o.position) == 0 {
			patterns = append(patterns, inner)
		}
	}
	var instances []*term.Term
	for _, pattern := range patterns {
		instances = append(instances, f.samples.instances(pattern, instancesPerOverlap)...)
	}
	f.work += len(instances)
	slices.SortStableFunc(instances, bySize)
	return instances
}

// clash reports whether two patterns have different free operators, or literals, at one position.
func clash(a, b *term.Term) bool {
	if a.IsVariable() || b.IsVariable() || a.Sym.Reshapes() || b.Sym.Reshapes() {
		return false
	}
	if !term.SameHead(a, b) {
		return true
	}
	return anyArguments(a, b, clash)
}

// anyArguments reports whether two terms under one free operator have arguments at one place that pass a test.
func anyArguments(a, b *term.Term, passes func(a, b *term.Term) bool) bool {
	for i := range a.Arity() {
		if passes(a.Arg(i), b.Arg(i)) {
			return true
		}
	}
	return false
}

// witness returns the hint for the smallest instance of an overlap at which the order matters, or nil.
func (f *finder) witness(o overlap) *Hint {
	until := f.work + workPerOverlap
	for _, t := range f.commonInstances(o) {
		part := t.At(o.position)
		if f.work > until || part == nil || !f.matches(o.outer, t) || !f.matches(o.inner, part) {
			continue
		}
		byInner := f.follow(o.inner, t, o.position)
		if byInner == nil {
			continue
		}
		byOuter := f.follow(o.outer, t, nil)
		if byOuter == nil || !f.differ(byInner.Result, byOuter.Result) {
			continue
		}
		result := f.evaluate(t, f.id)
		switch {
		case result == nil:
		case term.Equal(result, byInner.Result):
			return describe(o, Run{t, result}, o.inner, o.outer, byOuter)
		case term.Equal(result, byOuter.Result):
			return describe(o, Run{t, result}, o.outer, o.inner, byInner)
		}
	}
	return nil
}

func describe(o overlap, witness Run, taken, passedOver *module.Rule, other *Run) *Hint {
	message := fmt.Sprintf("the order of equations matters: %s gives %s by rule %s, and would give %s by rule %s",
		show(witness.Start), show(witness.Result), nameOf(taken), show(other.Result), nameOf(passedOver))
	return &Hint{Kind: Overlap, Message: message, Span: o.outer.Span, Witness: witness, Other: other}
}

// nameOf writes a label as code, and a number as a word of the sentence.
func nameOf(r *module.Rule) string {
	if r.Label != "" {
		return "`" + r.Label + "`"
	}
	return r.Name
}

// oneStep is a task that tries one rule at the root, and then stops the machine.
type oneStep struct{ machine.Attempt }

func (s *oneStep) Resume(m *machine.Machine) {
	ended := s.Run(m)
	if ended {
		m.Halt(limits.Done, "")
	}
}

// follow applies a rule at a position and evaluates the outcome. It returns nil if either cannot be done.
func (f *finder) follow(r *module.Rule, t *term.Term, position term.Position) *Run {
	run, err := strategy.Start(f.Module, t.At(position), strategy.Options{ID: f.id})
	if err != nil {
		return nil
	}
	step := &oneStep{machine.Attempt{At: run.Root, Rules: []*module.Rule{r}}}
	run.Push(step)
	contractum := f.finish(run)
	if contractum == nil || !step.Applied {
		return nil
	}
	start := t.Replace(position, contractum)
	result := f.evaluate(start, f.id)
	if result == nil {
		return nil
	}
	return &Run{start, result}
}

// differ reports whether two results differ in more than how far they are evaluated.
func (f *finder) differ(a, b *term.Term) bool {
	if term.Equal(a, b) {
		return false
	}
	normalA := f.evaluate(a, exhaustive())
	normalB := f.evaluate(b, exhaustive())
	if normalA != nil && normalB != nil {
		return !term.Equal(normalA, normalB)
	}
	return f.differInConstructors(a, b)
}

func (f *finder) differInConstructors(a, b *term.Term) bool {
	isFixed := func(t *term.Term) bool {
		return len(f.Equations(t.Sym)) == 0 && !f.Defined(t.Sym) && !t.Sym.HasAxioms()
	}
	if !isFixed(a) || !isFixed(b) {
		return false
	}
	if !term.SameHead(a, b) {
		return true
	}
	return anyArguments(a, b, f.differInConstructors)
}
