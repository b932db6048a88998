package compile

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
	tested   bool
	tables   map[*term.Sort]uint32
}

func (c *compiler) findSorts() {
	f := &c.sorts
	sig := c.module.Sig
	f.possible, f.tables = map[*term.Sort][]*term.Sort{}, map[*term.Sort]uint32{}
	if c.literals {
		for _, sort := range []*term.Sort{sig.Zero, sig.NzNat, sig.NzInt, sig.PosRat, sig.NzRat, sig.CharSort} {
			f.allow(sort)
		}
		for _, family := range []*term.Symbol{sig.Strings, sig.Qids} {
			if family != nil {
				f.allow(family.Decls[0].Range)
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, op := range c.operators {
			for _, d := range op.sym.Decls {
				changed = f.allow(d.Range) || changed
			}
			if !f.total(op.sym) {
				changed = f.allow(op.sym.Kind()) || changed
			}
		}
	}
	for _, op := range c.operators {
		f.tested = f.tested || op.builtin == sortTest
		for _, s := range op.plan {
			f.tested = f.tested || slices.ContainsFunc(s.rules, f.ruleTests)
		}
	}
}

func (f *sortFacts) allow(sort *term.Sort) (added bool) {
	if sort == nil || slices.Contains(f.possible[sort.Kind], sort) {
		return false
	}
	f.possible[sort.Kind] = append(f.possible[sort.Kind], sort)
	return true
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
	return op.arity == 0 ||
		f.total(op.sym) && !slices.ContainsFunc(decls, func(d term.Decl) bool { return d.Range != decls[0].Range })
}

func (f *sortFacts) usual(op *operator) *term.Sort {
	if op.arity == 0 {
		return op.sym.ResultSort()
	}
	return op.sym.Decls[0].Range
}

func (f *sortFacts) computed(op *operator) bool { return f.tested && !f.fixed(op) }

// testSort goes on if the node has the sort. finished says that the node is known to be.
func (c *compiler) testSort(node register, sort *term.Sort, finished bool, otherwise label) {
	f := &c.sorts
	if !f.needsTest(sort) {
		return
	}
	c.declined = c.declined || c.program.Sharing && c.mayGoStale(sort.Kind, finished)
	if f.tables[sort] == 0 {
		row := c.rowOfSorts()
		for _, s := range f.possible[sort.Kind] {
			if s.Leq(sort) {
				row[s.Index] = 1
			}
		}
		f.tables[sort] = c.table(row...)
	}
	c.require(instr{op: code.HasSort, x: f.tables[sort], uses: []register{node}}, otherwise)
}

// mayGoStale reports whether the sort of a node of this kind can depend on a fresh node. Under sharing
// another parent may evaluate that one, and when the step machines notice is not modelled here.
func (c *compiler) mayGoStale(kind *term.Sort, finished bool) bool {
	kinds := []*term.Sort{kind}
	for i := 0; i < len(kinds); i++ {
		for _, op := range c.operators {
			if op.sym.Kind() != kinds[i] || c.sorts.fixed(op) || finished && c.neverStays(op) {
				continue
			}
			if !finished || len(op.eager) < op.arity {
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
	op.sortTable = c.table(c.rowOfSorts()...)
	rows := map[string]uint32{}
	for states := []state{{row: op.sortTable}}; len(states) > 0; states = states[1:] {
		from := states[0]
		domain := op.sym.Decls[0].Domain
		for _, sort := range c.sorts.possible[domain[min(len(from.sorts), len(domain)-1)].Kind] {
			sorts := append(slices.Clone(from.sorts), sort)
			if len(sorts) == op.arity {
				c.program.Data[from.row+uint32(sort.Index)] = uint32(sortOver(op.sym, sorts).Index)
				continue
			}
			key := prospects(op.sym, sorts)
			if rows[key] == 0 {
				rows[key] = c.table(c.rowOfSorts()...)
				states = append(states, state{sorts, rows[key]})
			}
			c.program.Data[from.row+uint32(sort.Index)] = rows[key]
		}
	}
	return op.sortTable
}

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

// prospects is equal for two lists of first arguments if no later arguments can tell them apart.
func prospects(sym *term.Symbol, sorts []*term.Sort) string {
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
