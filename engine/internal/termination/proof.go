package termination

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/unify"
)

// More pairs than this are not analysed.
const mostPairs = 2000

// proof is an argument under way: every cycle of pairs must lose a pair until none is left.
type proof struct {
	*system
	claim string
	steps []Step
	end   deadline
	pairs []rule
	graph graph // nil until the work begins
	open  []cycle
}

type cycle struct {
	pairs []int
	tried int // how many techniques have failed on it
}

// A decrease shows that some of a cycle's pairs cannot be used for ever.
type decrease struct {
	Step
	strict []bool
}

func newProof(s *system, claim string, first Step, end deadline) *proof {
	return &proof{system: s, claim: claim, steps: []Step{first}, end: end}
}

// advance works with the techniques up to this effort, and reports whether the proof is complete.
func (p *proof) advance(effort int) bool {
	if p.graph == nil && !p.begin() {
		return false
	}
	if slices.ContainsFunc(p.open, p.hopeless) {
		return false
	}
	for len(p.open) > 0 {
		c := &p.open[0]
		if c.tried > effort || p.end.passed() {
			return false
		}
		if found := p.try(c.tried, p.pick(c.pairs)); found != nil {
			p.remove(found)
		} else {
			c.tried++
		}
	}
	return true
}

func (p *proof) try(technique int, pairs []rule) *decrease {
	if technique > 0 {
		return p.interpret(pairs, interpretationShapes[technique-1], p.end)
	}
	if found := project(pairs, true, p.end); found != nil {
		return found
	}
	return project(pairs, false, p.end)
}

// hopeless reports whether a pair of the cycle can follow itself for ever.
func (p *proof) hopeless(c cycle) bool {
	return slices.ContainsFunc(p.pick(c.pairs), func(pair rule) bool { return unify.Subsumes(pair.lhs, pair.rhs) })
}

func (p *proof) begin() bool {
	if p.pairs != nil {
		return false
	}
	var unhides bool
	p.pairs, unhides = p.dependencyPairs()
	if len(p.pairs) > mostPairs {
		return false
	}
	g := make(graph, len(p.pairs))
	all := make([]int, len(p.pairs))
	for i, pair := range p.pairs {
		all[i] = i
		if p.end.passed() {
			return false
		}
		stable := p.stable(pair.rhs, true)
		for j, next := range p.pairs {
			if p.mayReach(pair.rhs, stable, next.lhs) {
				g[i] = append(g[i], j)
			}
		}
	}
	p.graph = g
	text := "A run that never ends follows an endless chain of these pairs, each from a call to a call that it gives rise to."
	if unhides {
		text += " `UNHIDE` digs out a call that a right side had put at a position that is not replacing."
	}
	if len(all) == 0 {
		text = "No rule gives rise to a further call, so there are none, and every run ends."
	}
	p.steps = append(p.steps, Step{"Dependency pairs", text, p.numbered(all)})
	if len(all) > 0 {
		p.steps = append(p.steps, Step{Title: "Dependency graph", Text: "An endless chain stays within one cycle of pairs that can follow one another. " + p.reopen(all)})
	}
	return true
}

// reopen adds the cycles among these pairs to the work, and says what they are.
func (p *proof) reopen(among []int) string {
	var sets []string
	var cycles []cycle
	for _, pairs := range p.graph.cycles(among) {
		cycles = append(cycles, cycle{pairs: pairs})
		sets = append(sets, set(pairs))
	}
	p.open = append(cycles, p.open...)
	if len(sets) == 0 {
		return "No cycle remains."
	}
	return "That leaves " + strings.Join(sets, ", ") + "."
}

func (p *proof) remove(found *decrease) {
	pairs := p.open[0].pairs
	p.open = p.open[1:]
	var gone, left []int
	for i, pair := range pairs {
		if found.strict[i] {
			gone = append(gone, pair)
		} else {
			left = append(left, pair)
		}
	}
	found.Title += " for " + set(pairs)
	found.Text += fmt.Sprintf(" It shrinks in %s, which an endless chain can therefore do without. %s", set(gone), p.reopen(left))
	p.steps = append(p.steps, found.Step)
}

// unfinished returns the steps so far, and the pairs at which they stop.
func (p *proof) unfinished() []Step {
	if len(p.open) == 0 {
		return p.steps
	}
	stuck := p.open[max(slices.IndexFunc(p.open, p.hopeless), 0)].pairs
	return append(p.steps, Step{"Where the proof stops", "No measure was found that shrinks along " + set(stuck) + ".", p.numbered(stuck)})
}

func (p *proof) pick(numbers []int) []rule {
	pairs := make([]rule, len(numbers))
	for i, n := range numbers {
		pairs[i] = p.pairs[n]
	}
	return pairs
}

func (p *proof) numbered(numbers []int) []string {
	lines := linesOf(p.pick(numbers))
	for i, n := range numbers {
		lines[i] = "(" + strconv.Itoa(n+1) + ") " + lines[i]
	}
	return lines
}

func set(numbers []int) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n + 1)
	}
	return "{" + strings.Join(words, ", ") + "}"
}
