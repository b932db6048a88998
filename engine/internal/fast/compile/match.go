package compile

// The left sides of an attempt become one matching automaton, by the usual compilation of patterns to a
// decision tree (Maranget, "Compiling Pattern Matching to Good Decision Trees"). A state is the rules that
// may still match, in order, each with the positions where it has yet to see an operator. The automaton
// reads the first such position of the first rule, so it reads no node twice. A rule with none left is
// tried: its other tests, its conditions, and its right side. Equal states share their code.
//
// For `f(0, Y)` and `f(X, s(Y))` it reads argument 1. At `0` the first rule has nothing left and is
// tried. At anything else only the second remains, and it reads argument 2.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
)

// clause is a rule with its left side laid out.
type clause struct {
	rule      *module.Rule
	arguments []*pattern
	patterns  []*pattern // all the positions, in preorder
	// checked, if it is set, says at run time whether the rule's conditions have been evaluated.
	checked *register
	// certain says that the rule applies wherever its operators are found.
	certain bool
	// whole says that the left side has axioms at its top. It then has no arguments for the automaton.
	whole bool
}

// row is a rule that may still match.
type row struct {
	clause int
	unread []*pattern
}

type automaton struct {
	*routine
	clauses []*clause
	labels  map[string]label // of the states, by a key of their rows
	pending []state          // whose code is still to be written
	noMatch label
}

type state struct {
	label label
	rows  []row
}

func (r *routine) newClause(rule *module.Rule) *clause {
	if isWhole(rule) {
		return &clause{rule: rule, whole: true}
	}
	c := &clause{rule: rule, certain: len(rule.Conditions) == 0 && rule.Repeated() == nil}
	for i := range rule.LHS.Arity() {
		c.arguments = append(c.arguments, &pattern{term: rule.LHS.Arg(i), argument: i, node: r.args[i], finished: r.evaluated[i]})
	}
	c.patterns = r.layOut(c.arguments, r.registerAt)
	for _, p := range c.patterns {
		c.certain = c.certain && (p.op != nil || !r.testCanFail(p))
	}
	return c
}

// registerAt gives all rules the same register for a position.
func (r *routine) registerAt(p position) register {
	if _, known := r.positions[p]; !known {
		r.positions[p] = r.newRegister()
	}
	return r.positions[p]
}

// match applies the first rule from an index on that can be applied, and goes on if there is none.
func (r *routine) match(clauses []*clause, first int) {
	a := &automaton{routine: r, clauses: clauses, labels: map[string]label{}, noMatch: r.newLabel()}
	r.jump(a.labelOf(a.rowsFrom(first)))
	// The states have the registers of the positions in common. Each can use the later ones afresh.
	shared := r.nextRegister
	for len(a.pending) > 0 && !r.declined() {
		s := a.pending[len(a.pending)-1]
		a.pending = a.pending[:len(a.pending)-1]
		r.bind(s.label)
		if len(s.rows[0].unread) > 0 {
			a.read(s.rows)
		} else {
			a.try(s.rows)
		}
		r.nextRegister = shared
	}
	r.bind(a.noMatch)
}

func (a *automaton) rowsFrom(first int) []row {
	var rows []row
	for i := first; i < len(a.clauses); i++ {
		rows = append(rows, row{i, withOperators(nil, a.clauses[i].arguments)})
	}
	return rows
}

// withOperators appends those of some patterns that have a free operator.
func withOperators(list, patterns []*pattern) []*pattern {
	for _, p := range patterns {
		if p.op != nil {
			list = append(list, p)
		}
	}
	return list
}

// prepareToReconsider gives the conditional rules a register each, if they need one. It holds code.Missing
// until the rule's conditions are evaluated, and then code.Nothing.
//
// Under sharing, a condition that fails may have evaluated a part of the redex in place. The rules that did
// not match are then tried again from the first, but no rule has its conditions evaluated twice.
func (r *routine) prepareToReconsider(clauses []*clause) {
	mayChange := slices.Contains(r.evaluated, false) || slices.ContainsFunc(r.operators, (*operator).isLazy)
	if !r.program.Sharing || !mayChange {
		return
	}
	for _, c := range clauses {
		if isConditional(c.rule) {
			c.checked = new(r.constantAt(code.Missing))
		}
	}
}

// try applies the first rule, whose operators have been found, or else goes on with the others.
func (a *automaton) try(rows []row) {
	c := a.clauses[rows[0].clause]
	others := a.labelOf(rows[1:])
	if c.checked == nil {
		a.applyRule(c, others)
		return
	}
	failed := a.newLabel()
	a.divert(isTag(*c.checked, code.Nothing), others)
	a.applyRule(c, failed)
	a.bind(failed)
	// If it was a condition that failed, the automaton starts again.
	a.require(isTag(*c.checked, code.Nothing), others)
	a.jump(a.labelOf(a.rowsFrom(0)))
}

// labelOf returns the label of a state, and queues the state if it is new. The rules after one that is sure
// to apply are dropped.
func (a *automaton) labelOf(rows []row) label {
	if len(rows) == 0 {
		return a.noMatch
	}
	var words []uint32
	for i, r := range rows {
		words = append(words, uint32(r.clause), uint32(len(r.unread)))
		for _, p := range r.unread {
			words = append(words, uint32(p.order))
		}
		if len(r.unread) == 0 && a.clauses[r.clause].certain {
			rows = rows[:i+1]
			break
		}
	}
	key := wordsKey(words)
	if a.labels[key] == 0 {
		a.labels[key] = a.newLabel()
		a.pending = append(a.pending, state{a.labels[key], rows})
	}
	return a.labels[key]
}

// read branches on the operator at the first rule's first unread position.
func (a *automaton) read(rows []row) {
	a.requireUncollapsed(rows[0].unread[0])
	node := rows[0].unread[0].node
	wanted := operatorsWantedAt(rows, node)
	otherwise := a.labelOf(specialise(rows, node, nil))
	successors := make([]label, len(wanted))
	cases := make([]tagCase, len(wanted))
	var loaded []register
	for i, p := range wanted {
		successors[i] = a.labelOf(specialise(rows, node, p.op))
		cases[i] = tagCase{p.op.tag, successors[i]}
		if len(p.laterChildren()) > 0 {
			cases[i].to = a.newLabel()
		}
		// An argument has one register whatever the operator, so the longest list serves every case.
		if first := p.firstChildren(); len(first) > len(loaded) {
			loaded = first
		}
	}
	a.dispatch(node, loaded, cases, otherwise)
	for i, p := range wanted {
		if len(p.laterChildren()) > 0 {
			a.bind(cases[i].to)
			a.loadRest(p)
			a.jump(successors[i])
		}
	}
}

// operatorsWantedAt returns a pattern for each operator that some rule wants at a position.
func operatorsWantedAt(rows []row, node register) []*pattern {
	var wanted []*pattern
	for _, r := range rows {
		i := r.at(node)
		if i >= 0 && !slices.ContainsFunc(wanted, func(p *pattern) bool { return p.op == r.unread[i].op }) {
			wanted = append(wanted, r.unread[i])
		}
	}
	return wanted
}

// at returns the index in unread of the position in a register, or -1.
func (r row) at(node register) int {
	return slices.IndexFunc(r.unread, func(p *pattern) bool { return p.node == node })
}

// specialise keeps the rules that allow an operator at a position. Nil is any that no rule names.
func specialise(rows []row, node register, op *operator) []row {
	var kept []row
	for _, r := range rows {
		switch i := r.at(node); {
		case i < 0:
			kept = append(kept, r)
		case r.unread[i].op == op:
			children := withOperators(nil, r.unread[i].children)
			kept = append(kept, row{r.clause, slices.Concat(r.unread[:i], children, r.unread[i+1:])})
		}
	}
	return kept
}

type tagCase struct {
	tag uint32
	to  label
}

// Up to this many tags are compared one by one, which is quicker than a table.
const mostCompared = 4

// dispatch branches on a node's tag, and loads its first arguments.
func (a *assembler) dispatch(node register, loaded []register, cases []tagCase, otherwise label) {
	if len(cases) > mostCompared {
		byTag := func(a, b tagCase) int { return cmp.Compare(a.tag, b.tag) }
		low := code.Symbol(slices.MinFunc(cases, byTag).tag)
		high := code.Symbol(slices.MaxFunc(cases, byTag).tag)
		table := slices.Repeat([]label{otherwise}, int(high-low+1))
		for _, c := range cases {
			table[code.Symbol(c.tag)-low] = c.to
		}
		a.emit(instr{op: code.Switch, t: low, table: table, miss: otherwise, defs: loaded, uses: []register{node}})
		return
	}
	// A Case tests for two tags.
	for ; len(cases) > 0; cases = cases[2:] {
		test := instr{op: code.Case, x: cases[0].tag, hit: cases[0].to, miss: otherwise, defs: loaded, uses: []register{node}}
		if len(cases) > 1 {
			test.x |= cases[1].tag << 16
			test.second = cases[1].to
		}
		if len(cases) <= 2 {
			a.emit(test)
			return
		}
		test.miss = a.newLabel()
		a.emit(test)
		a.bind(test.miss)
	}
	a.jump(otherwise)
}
