package compile

// A node's header has its least sort, and a variable's test is one look into a table. The compiler first
// finds which sorts the run's terms can have at all, as a least fixed point over the declarations, and
// leaves out each test that all of those pass. With `Nat < List`, a variable `L:List` needs none.
//
// Where a sort depends on the arguments, a finite automaton over their sorts finds it, like Maude's sort diagrams.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// sortFacts says where sorts matter. In a many-sorted system no variable needs a test, and then no
// node's sort is computed.
type sortFacts struct {
	// possible lists for each kind the sorts that a term of the run might have.
	possible map[*term.Sort][]*term.Sort
	count    int                   // of the possible sorts
	tested   bool                  // some rule or operation needs to test a sort
	tables   map[*term.Sort]uint32 // where the data has the table of HasSort for a sort
}

func (c *compiler) findSorts() {
	f := &c.sorts
	sig := c.module.Sig
	f.possible = map[*term.Sort][]*term.Sort{}
	f.tables = map[*term.Sort]uint32{}
	if c.hasLiterals {
		for _, sort := range []*term.Sort{sig.Zero, sig.NzNat, sig.NzInt, sig.PosRat, sig.NzRat, sig.CharSort, sig.FiniteFloat} {
			f.allow(sort)
		}
		for _, family := range []*term.Symbol{sig.Strings, sig.Qids, sig.Floats} {
			if family != nil {
				f.allow(family.Decls[0].Range)
			}
		}
	}
	for before := -1; before < f.count; {
		before = f.count
		for _, op := range c.operators {
			for _, d := range op.sym.Decls {
				f.allow(d.Range)
			}
			if !f.total(op.sym) {
				f.allow(op.sym.Kind())
			}
		}
	}
	f.tested = slices.ContainsFunc(c.program.Transitions, f.ruleTests) || c.SearchGoal != nil && f.ruleTests(c.SearchGoal)
	for _, op := range c.operators {
		f.tested = f.tested || op.builtin == sortTest || slices.ContainsFunc(op.rules(), f.ruleTests)
	}
}

func (f *sortFacts) allow(sort *term.Sort) {
	if sort != nil && !slices.Contains(f.possible[sort.Kind], sort) {
		f.possible[sort.Kind] = append(f.possible[sort.Kind], sort)
		f.count++
	}
}

// needsTest reports whether a term of the sort's kind can fail to have the sort.
func (f *sortFacts) needsTest(sort *term.Sort) bool {
	return slices.ContainsFunc(f.possible[sort.Kind], func(s *term.Sort) bool { return !s.Leq(sort) })
}

func (f *sortFacts) ruleTests(rule *module.Rule) bool {
	return slices.ContainsFunc(rule.Variables, func(v *term.Symbol) bool { return f.needsTest(v.Decls[0].Range) }) ||
		slices.ContainsFunc(rule.Conditions, func(c module.Condition) bool {
			return c.Kind == module.HasSort && f.needsTest(c.Sort)
		})
}

// total reports whether some declaration accepts whatever arguments there may be.
func (f *sortFacts) total(sym *term.Symbol) bool {
	return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return !slices.ContainsFunc(d.Domain, f.needsTest) })
}

// fixed reports whether all of an operator's nodes have one sort.
func (f *sortFacts) fixed(op *operator) bool {
	decls := op.sym.Decls
	rangesDiffer := slices.ContainsFunc(decls, func(d term.Decl) bool { return d.Range != decls[0].Range })
	return op.arity == 0 || !rangesDiffer && f.total(op.sym)
}

// usual returns the sort that an operator's nodes get unless it is computed.
func (f *sortFacts) usual(op *operator) *term.Sort {
	if op.sym.Arity == 0 {
		return op.sym.ResultSort()
	}
	return op.sym.Decls[0].Range
}

// computed reports whether the sort of an operator's nodes must be found at run time.
func (f *sortFacts) computed(op *operator) bool { return f.tested && !f.fixed(op) }

// testSort goes on if the node has the sort.
func (c *compiler) testSort(node register, sort *term.Sort, otherwise label) {
	if c.sorts.needsTest(sort) {
		c.require(c.hasSort(node, sort), otherwise)
	}
}

// hasSort returns the test that a node has the sort.
func (c *compiler) hasSort(node register, sort *term.Sort) instr {
	f := &c.sorts
	if c.program.Sharing && c.mayGoStale(sort.Kind) {
		c.decline("a rule tests for the sort " + sort.Name + ", which may depend on a shared subterm that is not yet evaluated")
	}
	if f.tables[sort] == 0 {
		row := c.rowOfSorts()
		for _, s := range f.possible[sort.Kind] {
			if s.Leq(sort) {
				row[s.Index] = 1
			}
		}
		f.tables[sort] = c.addData(row...)
	}
	return instr{op: code.HasSort, x: f.tables[sort], uses: []register{node}}
}

// mayGoStale reports whether the sort of a node of this kind can depend on a lazy argument of a finished
// node. Under sharing another parent may evaluate that argument, and when the step machines notice is not
// modelled here. The sort of a fresh node is, for it is found when the node is built.
func (c *compiler) mayGoStale(kind *term.Sort) bool {
	kinds := []*term.Sort{kind}
	for i := 0; i < len(kinds); i++ {
		for _, op := range c.operators {
			if op.sym.Kind() != kinds[i] || c.sorts.fixed(op) {
				continue
			}
			if op.isLazy() && !c.givesUpIfStuck(op) {
				return true
			}
			for _, sort := range op.sym.Decls[0].Domain {
				if !slices.Contains(kinds, sort.Kind) {
					kinds = append(kinds, sort.Kind)
				}
			}
		}
	}
	return false
}

// resort gives a node of an operator the sort that its arguments now make, where something may ask for it.
func (c *compiler) resort(op *operator, node register) {
	if c.sorts.computed(op) {
		c.emit(instr{op: code.Resort, x: c.sortAutomaton(op), u: uint32(op.arity), uses: []register{node}})
	}
}

// rowOfSorts returns a cell for each sort and kind, by its index.
func (c *compiler) rowOfSorts() []uint32 {
	return make([]uint32, len(c.module.Sig.Sorts)+len(c.module.Sig.Kinds))
}

// sortAutomaton returns the table that finds a node's sort. It has a row for each state and in it a
// cell for each sort: the next argument's sort leads to the next row, and the last one's to the result.
func (c *compiler) sortAutomaton(op *operator) uint32 {
	if op.sortTable != 0 {
		return op.sortTable
	}
	type state struct {
		sorts []*term.Sort // arguments that lead here
		row   uint32
	}
	op.sortTable = c.addData(c.rowOfSorts()...)
	rows := map[string]uint32{}
	for states := []state{{row: op.sortTable}}; len(states) > 0; states = states[1:] {
		from := states[0]
		domain := op.sym.Decls[0].Domain
		argument := min(len(from.sorts), len(domain)-1) // an associative operator may have more than two
		for _, sort := range c.sorts.possible[domain[argument].Kind] {
			sorts := append(slices.Clone(from.sorts), sort)
			if len(sorts) == op.arity {
				c.program.Data[from.row+uint32(sort.Index)] = uint32(sortOver(op.sym, sorts).Index)
				continue
			}
			key := stateKey(op.sym, sorts)
			if rows[key] == 0 {
				rows[key] = c.addData(c.rowOfSorts()...)
				states = append(states, state{sorts, rows[key]})
			}
			c.program.Data[from.row+uint32(sort.Index)] = rows[key]
		}
	}
	return op.sortTable
}

// sortOver returns the sort of a term whose arguments have these sorts.
func sortOver(sym *term.Symbol, sorts []*term.Sort) *term.Sort {
	if !sym.HasAxioms() {
		return sym.ResultSort(sorts...)
	}
	result := sorts[0]
	for _, sort := range sorts[1:] {
		result = sym.ResultSort(result, sort)
	}
	return result
}

// stateKey is equal for two lists of first arguments if no later arguments can tell them apart:
// the same declarations accept both.
func stateKey(sym *term.Symbol, sorts []*term.Sort) string {
	key := []byte{byte(len(sorts))}
	if sym.HasAxioms() {
		return string(append(key, byte(sortOver(sym, sorts).Index)))
	}
	for _, d := range sym.Decls {
		accepts := byte(1)
		for i, sort := range sorts {
			if !sort.Leq(d.Domain[i]) {
				accepts = 0
			}
		}
		key = append(key, accepts)
	}
	return string(key)
}
