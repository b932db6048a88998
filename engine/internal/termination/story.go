package termination

// A proof, told for a student. The prose of each paragraph is a short argument by itself, and its lines
// hold the details that a page can fold away. Cycles that fall to the subterm criterion are told
// together, since in most modules they are nearly all there is.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
	"lazuli/engine/internal/termination/search"
	"lazuli/engine/internal/termination/verify"
)

func show(t *term.Term) string { return printer.Brief(t, shownBytes) }

// needsValues reports whether the proof may rest on no number and no test being stuck.
func (a *attempt) needsValues() bool {
	ranks := slices.ContainsFunc(a.Proof.Inferences, usesFacts)
	return a.assumesValues && (ranks || a.lazyIf != nil)
}

func (a *attempt) claim() string {
	s := a.from
	if !a.informed && a.text == unrestricted {
		return "The rules terminate whatever the annotations, so evaluation ends under every strategy, with or without sharing."
	}
	terms := "every well-sorted term"
	if len(s.Sig.Kinds) == len(s.Sig.Sorts) {
		terms = "every term"
	}
	if a.needsValues() {
		terms += " that is made of values and the module's own operators, with no variables,"
	}
	sharing := "without sharing"
	if a.coversSharing {
		sharing = "with or without sharing"
	}
	return fmt.Sprintf("Under `%s`, %s, the evaluation of %s ends.", s.id, sharing, terms)
}

func tellRunaway(start *term.Term, share machine.Sharing) string {
	return fmt.Sprintf("With the sharing of %s that may not be so: `%s` then runs on far beyond where it ends without.", share, show(start))
}

func (a *attempt) tellProof() []Paragraph {
	checked := Paragraph{
		Title: "Conclusion",
		Text:  "No cycle of calls can go on for ever, so every run ends. A separate checker has confirmed each step.",
	}
	return append(a.tellSteps(), checked)
}

func (a *attempt) tellSteps() []Paragraph {
	paragraphs := []Paragraph{a.tellSystem()}
	for _, removal := range a.Proof.Removals {
		paragraphs = append(paragraphs, a.tellRemoval(removal))
	}
	paragraphs = append(paragraphs, a.tellPairs())
	steps := slices.Clone(a.Proof.Inferences)
	structural := slices.DeleteFunc(slices.Clone(steps), func(step proof.Inference) bool { return !a.isStructural(step) })
	if len(structural) > 1 {
		paragraphs = append(paragraphs, a.tellStructural(structural))
		steps = slices.DeleteFunc(steps, a.isStructural)
	}
	for len(steps) > 0 {
		count := 1
		for count < len(steps) && isRefinement(steps[0]) && isRefinement(steps[count]) {
			count++
		}
		paragraphs = append(paragraphs, a.tellStep(steps[:count]))
		steps = steps[count:]
	}
	return paragraphs
}

func usesFacts(step proof.Inference) bool { return step.Ranking != nil || step.Sorting != nil }

func isRefinement(step proof.Inference) bool { return step.Narrowing != nil || step.Joining }

// isStructural reports whether a step is the subterm criterion on one of the graph's own cycles, and the
// only step on any of its pairs.
func (a *attempt) isStructural(step proof.Inference) bool {
	if step.Projection == nil || !slices.Contains(a.Proof.Pairs, step.Cycle[0]) {
		return false
	}
	touching := 0
	for _, other := range a.Proof.Inferences {
		if slices.ContainsFunc(other.Cycle, func(p *proof.Pair) bool { return slices.Contains(step.Cycle, p) }) {
			touching++
		}
	}
	return touching == 1
}

func (a *attempt) tellSystem() Paragraph {
	text := a.text
	if a.informed && a.exact && a.text == unrestricted {
		text = "A step may be taken in any argument, but the branches of an `if` wait for its test."
		if !a.from.waitsForTest() || !a.anyOp(func(op *proof.Op) bool { return op.Conditional }) {
			text = "A step may be taken in any argument."
		}
	}
	remark := func(applies bool, sentence string) {
		if applies {
			text += " " + sentence
		}
	}
	remark(len(a.idle) > 0, "Rules that the strategy never applies are left out.")
	remark(a.unravelled > 0, "A condition that is matched becomes a call of a new operator `U1`, `U2` and so on.")
	remark(a.anyOp(func(op *proof.Op) bool { return op.Opaque }), "Built-in operations end once their arguments have.")
	remark(a.needsValues(), "The equations cover every case that the tests below depend on, so none of those tests is stuck.")
	return Paragraph{"The rules", text, a.listing()}
}

func (a *attempt) anyOp(is func(*proof.Op) bool) bool { return slices.ContainsFunc(a.all, is) }

func (a *attempt) tellRemoval(removal proof.Removal) Paragraph {
	lines := []string{"These shrink:"}
	for _, r := range removal.Rules {
		lines = append(lines, "  "+formatRule(r))
	}
	return Paragraph{
		Title: "Rules that run out",
		Text: fmt.Sprintf("Give each term a size, as below. No rule makes it grow, and %s it shrink. "+
			"An endless run can therefore do without those.", counted(len(removal.Rules), "rule makes", "rules make")),
		Lines: append(lines, a.functions(removal.Interpretation)...),
	}
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "one " + one
	}
	return strconv.Itoa(n) + " " + many
}

func (a *attempt) tellPairs() Paragraph {
	pairs := a.Proof.Pairs
	text := "A run that never ends has an endless chain of calls, each made by the rule for the one before. "
	var cyclic []*proof.Pair
	for _, step := range a.Proof.Inferences {
		cyclic = append(cyclic, step.Cycle...)
	}
	cyclic = append(cyclic, a.Stuck()...)
	switch {
	case len(pairs) == 0:
		text += "Here no rule makes a call at all."
	case len(cyclic) == 0:
		text += "Here no call can lead back to itself."
	default:
		text += "Such a chain has to go round a cycle of calls, and each cycle is taken in turn below."
	}
	if slices.ContainsFunc(cyclic, func(p *proof.Pair) bool { return p.LHS.Op == a.system.Unhide }) {
		text += " `UNHIDE` stands for digging out a call that had been put in a lazy place."
	}
	if a.Proof.Orthogonal && len(cyclic) > 0 {
		text += " No two rules overlap, so it is enough to look at runs that evaluate arguments first."
	}
	return Paragraph{"The calls (dependency pairs)", text, formatPairs(pairs, formatPair)}
}

func formatPairs(pairs []*proof.Pair, write func(*proof.Pair) string) []string {
	var lines []string
	for _, p := range pairs {
		lines = append(lines, write(p))
	}
	return lines
}

// roots returns the operators of a cycle, UNHIDE last.
func (a *attempt) roots(cycle []*proof.Pair) []*proof.Op {
	var roots []*proof.Op
	unhides := false
	for _, p := range cycle {
		if p.LHS.Op == a.system.Unhide {
			unhides = true
		} else if !slices.Contains(roots, p.LHS.Op) {
			roots = append(roots, p.LHS.Op)
		}
	}
	if unhides {
		return append(roots, a.system.Unhide)
	}
	return roots
}

func (a *attempt) names(cycle []*proof.Pair) string {
	var names []string
	for _, op := range a.roots(cycle) {
		names = append(names, code(op.Name))
	}
	return inWords(names)
}

func (a *attempt) tellStructural(steps []proof.Inference) Paragraph {
	var cycles []*proof.Pair
	var lines []string
	for _, step := range steps {
		cycles = append(cycles, step.Cycle...)
		lines = append(lines, a.chosenArguments(step)+":")
		for _, line := range formatPairs(step.Cycle, formatPair) {
			lines = append(lines, "  "+line)
		}
	}
	return Paragraph{
		Title: "Recursion on a part of an argument",
		Text:  "Each time round a cycle through " + a.names(cycles) + ", one argument becomes a proper part of itself. That cannot go on for ever.",
		Lines: lines,
	}
}

func (a *attempt) chosenArguments(step proof.Inference) string {
	var chosen []string
	for _, op := range a.roots(step.Cycle) {
		chosen = append(chosen, "argument "+strconv.Itoa(step.Projection.Arguments[op]+1)+" of "+op.Name)
	}
	return strings.Join(chosen, ", ")
}

// tellStep tells one step that removes pairs, or several that refine them.
func (a *attempt) tellStep(steps []proof.Inference) Paragraph {
	step := steps[0]
	var p Paragraph
	switch {
	case isRefinement(step):
		return a.tellRefinements(steps)
	case usesFacts(step) && !slices.ContainsFunc(step.Removed, mayBeMade):
		return a.tellImpossible(step)
	case step.Projection != nil:
		p = a.tellProjection(step)
	case step.Ranking != nil:
		p = tellRanking(step)
	case step.Sorting != nil:
		p = Paragraph{
			Title: "a list gets more sorted",
			Text: "Two elements that are out of order change places " + example(step) +
				". Each such exchange leaves fewer pairs of elements out of order, so that cannot go on for ever.",
		}
	default:
		p = a.tellInterpretation(step)
	}
	p.Title = a.names(step.Cycle) + ": " + p.Title
	write := formatPair
	if usesFacts(step) {
		write = formatPairWithFacts
	}
	var pairs []string
	for _, pair := range step.Cycle {
		sign := "stays or shrinks:  "
		if slices.Contains(step.Removed, pair) {
			sign = "shrinks:  "
		}
		pairs = append(pairs, sign+write(pair))
	}
	p.Lines = append(pairs, p.Lines...)
	if len(step.Removed) < len(step.Cycle) {
		p.Text += " The other calls do not make it grow, so an endless chain would have to do with those alone."
	}
	return p
}

func mayBeMade(p *proof.Pair) bool { return !verify.Contradictory(p.Facts) }

// tellImpossible tells a step whose measure plays no part, since the facts of its pairs never hold.
func (a *attempt) tellImpossible(step proof.Inference) Paragraph {
	return Paragraph{
		Title: a.names(step.Cycle) + ": a call is never made",
		Text:  "The guards contradict each other " + example(step) + ".",
		Lines: formatPairs(step.Removed, formatPairWithFacts),
	}
}

// example names the first removed pair.
func example(step proof.Inference) string {
	lhs, rhs := namedApart(step.Removed[0])
	text := "when " + code(format(lhs)) + " calls " + code(format(rhs))
	if usesFacts(step) && len(step.Removed[0].Facts) > 0 {
		text += " with " + code(formatFacts(step.Removed[0].Facts))
	}
	if others := len(step.Removed) - 1; others > 0 {
		text += ", and in " + counted(others, "other call", "other calls")
	}
	return text
}

func (a *attempt) tellProjection(step proof.Inference) Paragraph {
	first := step.Removed[0]
	lhs, rhs := namedApart(first)
	before := lhs.Args[step.Projection.Arguments[lhs.Op]]
	after := rhs.Args[step.Projection.Arguments[rhs.Op]]
	return Paragraph{
		Title: "an argument gets smaller",
		Text:  fmt.Sprintf("The argument `%s` becomes its part `%s` %s.", format(before), format(after), example(step)),
		Lines: []string{"measured: " + a.chosenArguments(step)},
	}
}

func tellRanking(step proof.Inference) Paragraph {
	ranking := step.Ranking
	first := step.Removed[0]
	var lines []string
	for _, p := range step.Cycle {
		line := "measure of " + format(p.LHS) + ":  " + format(search.Measure(ranking, p.LHS))
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return Paragraph{
		Title: "a number counts down",
		Text: fmt.Sprintf("The integer `%s` gets smaller %s. It is then at least %d, so that cannot go on for ever.",
			format(search.Measure(ranking, first.LHS)), example(step), ranking.Floor),
		Lines: lines,
	}
}

func (a *attempt) tellInterpretation(step proof.Inference) Paragraph {
	i := step.Interpretation
	method := "a polynomial interpretation"
	if i.Dimension > 1 {
		method = "a matrix interpretation"
	}
	if i.MaxPlus {
		method = "a max-plus interpretation"
	}
	text := "Give each call a size, by " + method + ". No rule that can be used between two calls makes it grow, and it shrinks " + example(step) + "."
	lines := a.functions(i)
	if i.Dimension > 1 {
		lines = append(lines, "x1.2 is the second number of x1, and the size of a call is its first number")
	}
	for _, sort := range i.Positive {
		lines = append(lines, "a variable of sort "+sort.Name+" in a list is never empty, and has a size of at least 1")
	}
	return Paragraph{"a size gets smaller", text, lines}
}

func (a *attempt) functions(i *proof.Interpretation) []string {
	var calls, others []string
	for _, op := range append(slices.Clone(a.all), a.system.Unhide) {
		if i.Functions[op.Marked] != nil {
			calls = append(calls, formatFunction(op.Marked, i))
		}
		if i.Functions[op] != nil {
			others = append(others, formatFunction(op, i))
		}
	}
	return append(calls, others...)
}

func (a *attempt) tellRefinements(steps []proof.Inference) Paragraph {
	var lines, methods []string
	use := func(method string) {
		if !slices.Contains(methods, method) {
			methods = append(methods, method)
		}
	}
	for _, step := range steps {
		verb := "joined with what follows"
		if step.Joining {
			use("joining a call with the next (instantiation)")
		} else {
			verb = "split by the first step in argument " + strconv.Itoa(step.Narrowing.Argument+1)
			use("splitting cases on what an argument can evaluate to (narrowing)")
		}
		lines = append(lines, formatPair(step.Removed[0])+"  is "+verb+":")
		for _, p := range step.Added {
			lines = append(lines, "  "+formatPair(p))
		}
		if len(step.Added) == 0 {
			lines = append(lines, "  nothing is left of it")
		}
	}
	text := "The cycle is made more exact by " + strings.Join(methods, ", and by ") + "."
	last := steps[len(steps)-1]
	isUsed := func(p *proof.Pair) bool {
		return slices.ContainsFunc(a.Proof.Inferences, func(step proof.Inference) bool { return slices.Contains(step.Cycle, p) })
	}
	if i := slices.IndexFunc(last.Added, isUsed); i >= 0 {
		lhs, rhs := namedApart(last.Added[i])
		text += " That shows, for one, that " + code(format(lhs)) + " calls " + code(format(rhs)) + "."
	} else {
		text += " The calls that this leaves form no cycle."
	}
	return Paragraph{a.names(steps[0].Cycle) + ": a closer look", text, lines}
}
