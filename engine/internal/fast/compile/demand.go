package compile

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// Definition 3 demands the least position at which a rule disagrees with the subject, among the rules
// that can still come to match. The path to such a position follows the rule's own operators, so its
// region and its place in the order are known beforehand. The code therefore goes through the on-demand
// positions of all left sides from the least, and evaluates the first that its rule turns out to demand.

type candidate struct {
	clause  *clause
	at      *pattern
	regions []term.Region // of the clause's positions
	ranks   []int         // along the path, where each argument comes in its annotation
}

// demand evaluates the demanded position and goes to retry, or goes on if there is none.
func (r *routine) demand(clauses []*clause, active term.Strat, retry label) {
	var candidates []candidate
	for _, c := range clauses {
		candidates = append(candidates, r.candidates(c, active)...)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return slices.Compare(a.ranks, b.ranks) })
	for _, c := range candidates {
		if r.declined {
			return
		}
		r.demands = true
		shared := r.registers
		next := r.newLabel()
		r.disagreesAt(c.at, next)
		r.viable(c, next)
		r.evaluateAt(c.at)
		r.jump(retry)
		r.bind(next)
		r.registers = shared
	}
}

func (r *routine) candidates(c *clause, active term.Strat) []candidate {
	var candidates []candidate
	regions := make([]term.Region, len(c.patterns))
	ranks := make([][]int, len(c.patterns))
	for i, p := range c.patterns {
		list := active
		if p.parent != nil {
			list, regions[i], ranks[i] = p.parent.op.sym.Decls[0].Strat, regions[p.parent.order], ranks[p.parent.order]
		}
		rank := slices.IndexFunc(list, func(item term.Item) bool { return max(item.Index, -item.Index) == p.argument+1 })
		regions[i], ranks[i] = max(regions[i], list.Region(p.argument+1)), append(slices.Clip(ranks[i]), rank)
		if regions[i] == term.OnDemand && r.tests(p) && !p.finished {
			candidates = append(candidates, candidate{c, p, regions, ranks[i]})
		}
	}
	return candidates
}

// disagreesAt goes on if the subject agrees with the pattern down to a position, and has a fresh call
// there that does not.
func (r *routine) disagreesAt(at *pattern, otherwise label) {
	var path []*pattern
	for p := at.parent; p != nil; p = p.parent {
		path = append(path, p)
	}
	for _, p := range slices.Backward(path) {
		r.test(p, otherwise)
	}
	r.require(hasFlag(at.node, code.Demandable), otherwise)
	if isConstructor := at.term.Value != nil || at.op != nil && at.op.inert; !isConstructor {
		disagrees := r.newLabel()
		r.test(at, disagrees)
		r.jump(otherwise)
		r.bind(disagrees)
	}
}

// viable goes on unless the rule disagrees, somewhere else, with a subterm that has had its chance.
func (r *routine) viable(c candidate, otherwise label) {
	patterns := c.clause.patterns
	labels := make([]label, len(patterns)+1)
	for i := range labels {
		labels[i] = r.newLabel()
	}
	for i, p := range patterns {
		r.bind(labels[i])
		if above, below := i <= c.at.order && c.at.order < p.end, c.at.order < i && i < c.at.end; above || below || !r.tests(p) {
			continue
		}
		var excuses uint32
		if r.open {
			excuses |= code.Variable
		}
		if c.regions[i] != term.Positive {
			excuses |= code.Demandable
		}
		if excuses == 0 {
			r.test(p, otherwise)
			continue
		}
		disagrees := r.newLabel()
		r.test(p, disagrees)
		r.jump(labels[i+1])
		r.bind(disagrees)
		r.require(hasFlag(p.node, excuses), otherwise)
		r.jump(labels[p.end])
	}
	r.bind(labels[len(patterns)])
}

// evaluateAt evaluates the subject at a position. Without sharing it then builds the nodes above anew.
func (r *routine) evaluateAt(at *pattern) {
	r.emit(instr{op: code.Eval, defs: []register{at.node}, uses: []register{at.node}, frozen: r.stuck})
	for p := at.parent; p != nil && !r.program.Sharing; p = p.parent {
		var args []register
		for _, child := range p.children {
			args = append(args, child.node)
		}
		finished := r.newLabel()
		built := r.newLabel()
		if !p.finished {
			r.require(hasFlag(p.node, code.Fresh), finished)
			r.makeNode(p.op, false, args, p.node)
			r.jump(built)
		}
		r.bind(finished)
		r.makeNode(p.op, true, args, p.node)
		r.bind(built)
	}
}
