package compile

// The strategy `on-demand`, which strategy/ondemand.go defines, demands the least position at which a rule
// disagrees with the subject, among the rules that can still come to match. Positions are ordered by where
// their indices come in the annotations along the path. At the redex only a part of the annotation counts,
// which is called the active list.
//
// The path to such a position follows the rule's own operators, so its region and its place in the order
// are known beforehand. The code therefore goes through the on-demand positions of all left sides from the
// least, and evaluates the first that its rule turns out to demand.
//
// For `2nd(cons(X, cons(Y, Z)))` with `cons` annotated (1 -2), only position 1.2 can be demanded. Its
// code tests for `cons` at 1 and for a fresh call at 1.2, evaluates that call, and tries the rules again.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// demandable is a position that a rule may demand.
type demandable struct {
	clause  *clause
	at      *pattern
	regions []term.Region // of the clause's positions
	entries []int         // along the path, where each argument comes in its annotation
}

// demandables lists the positions that the clauses may demand, from the least.
func (r *routine) demandables(clauses []*clause, active term.Strat) []demandable {
	if !r.demandsByNeed() {
		return nil
	}
	var demandables []demandable
	for _, c := range clauses {
		demandables = append(demandables, r.demandablesOf(c, active)...)
	}
	slices.SortStableFunc(demandables, func(a, b demandable) int { return slices.Compare(a.entries, b.entries) })
	return demandables
}

func (r *routine) demandablesOf(c *clause, active term.Strat) []demandable {
	var demandables []demandable
	regions := make([]term.Region, len(c.patterns))
	entries := make([][]int, len(c.patterns))
	for i, p := range c.patterns {
		list := active
		if p.parent != nil {
			list = p.parent.op.sym.Decls[0].Strat
			regions[i] = regions[p.parent.order]
			entries[i] = entries[p.parent.order]
		}
		entry := slices.IndexFunc(list, func(item term.Item) bool { return max(item.Index, -item.Index) == p.argument+1 })
		regions[i] = max(regions[i], list.Region(p.argument+1))
		entries[i] = append(slices.Clip(entries[i]), entry)
		if regions[i] == term.OnDemand && r.testCanFail(p) && !p.finished {
			demandables = append(demandables, demandable{c, p, regions, entries[i]})
		}
	}
	return demandables
}

// demand evaluates the demanded position and goes to retry, or goes on if there is none.
func (r *routine) demand(demandables []demandable, retry label) {
	r.demands = true
	for _, d := range demandables {
		if r.declined() {
			return
		}
		shared := r.nextRegister
		next := r.newLabel()
		r.disagreesAt(d.at, next)
		r.viable(d, next)
		r.evaluateAt(d.at)
		r.jump(retry)
		r.bind(next)
		r.nextRegister = shared
	}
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
	isConstructor := at.term.Value != nil || at.op != nil && at.op.inert
	if !isConstructor {
		disagrees := r.newLabel()
		r.test(at, disagrees)
		r.jump(otherwise)
		r.bind(disagrees)
	}
}

// viable goes on unless the rule disagrees, somewhere else, with a subterm that can no longer change.
func (r *routine) viable(d demandable, otherwise label) {
	patterns := d.clause.patterns
	labels := make([]label, len(patterns)+1) // of the test at each position, and of the end
	for i := range labels {
		labels[i] = r.newLabel()
	}
	for i, p := range patterns {
		r.bind(labels[i])
		above := i <= d.at.order && d.at.order < p.end
		below := d.at.order < i && i < d.at.end
		if above || below || !r.testCanFail(p) {
			continue
		}
		// A node with one of these flags may still come to agree, so what is below it is passed over.
		var excuses uint32
		if r.hasVariables {
			excuses |= code.Variable
		}
		if d.regions[i] != term.Positive {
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
	r.emit(instr{op: code.Eval, defs: []register{at.node}, uses: []register{at.node}, readBack: r.stuck})
	for p := at.parent; p != nil; p = p.parent {
		if r.program.Sharing {
			r.resort(p.op, p.node)
			continue
		}
		var args []register
		for _, child := range p.children {
			args = append(args, child.node)
		}
		finished := r.newLabel()
		built := r.newLabel()
		if !p.finished {
			r.require(hasFlag(p.node, code.Fresh), finished)
			r.makeNode(p.op, asFresh, args, p.node)
			r.jump(built)
		}
		r.bind(finished)
		r.makeNode(p.op, asFinished, args, p.node)
		r.bind(built)
	}
}
