package compile

// Register allocation. A routine's registers are packed into slots by greedy colouring of their interference
// graph: two may share a slot unless one is written while the other is still needed. Liveness analysis, a
// backward data-flow analysis run to a fixed point, finds what is still needed. In `r1 = f(r0); r2 = g(r1)`
// all three registers get slot 0.
//
// Liveness also tells the collector which slots hold terms, so that a dead slot keeps nothing alive. And it
// tells a call how much of the frame it must leave standing, so that deep recursion takes little stack.

import (
	"math/bits"
	"slices"

	"lazuli/engine/internal/fast/code"
)

// registerSet is a set of bits.
type registerSet []uint64

func (s registerSet) add(r register)      { s[r/64] |= 1 << (r % 64) }
func (s registerSet) remove(r register)   { s[r/64] &^= 1 << (r % 64) }
func (s registerSet) has(r register) bool { return s[r/64]>>(r%64)&1 == 1 }

func (s registerSet) addAll(other registerSet) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s registerSet) members() []register {
	var members []register
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			members = append(members, register(i*64+bits.TrailingZeros64(word)))
		}
	}
	return members
}

func (a *assembler) newSets(count int) []registerSet {
	width := int(a.registerCount)/64 + 1
	words := make([]uint64, count*width)
	sets := make([]registerSet, count)
	for i := range sets {
		sets[i] = words[i*width : (i+1)*width]
	}
	return sets
}

// assignSlots gives each instruction of the present routine its slots and its code.Site.
func (a *assembler) assignSlots() {
	routine := a.code[a.first:]
	before, across := a.liveness(routine)
	conflicts := a.newSets(int(a.registerCount))
	for i := range routine {
		for _, def := range routine[i].defs {
			for _, other := range append(across[i].members(), routine[i].defs...) {
				conflicts[def].add(other)
				conflicts[other].add(def)
			}
		}
	}
	slots := a.colour(conflicts)
	for i := range routine {
		in := &routine[i]
		in.slots = slots
		in.site = code.Site{Live: in.slotsOf(before[i].members()), InCondition: in.inCondition}
		if in.op == code.Call || in.op == code.Eval {
			in.site.Kept = in.slotsOf(across[i].members())
		}
	}
}

// liveness finds the registers that are needed before each instruction, and those that outlive it
// untouched. It drops loads that nothing needs.
func (a *assembler) liveness(routine []instr) (before, across []registerSet) {
	before = a.newSets(len(routine) + 1)
	across = a.newSets(len(routine))
	live := a.newSets(1)[0]
	for changed := true; changed; {
		changed = false
		for i := len(routine) - 1; i >= 0; i-- {
			in := &routine[i]
			clear(live)
			if in.goesOn() {
				live.addAll(before[i+1])
			}
			a.addLiveAt(live, before, in.hit, in.second, in.miss)
			a.addLiveAt(live, before, in.table...)
			in.dropped = in.onlyLoads() && !live.has(in.defs[0])
			for _, def := range in.defs {
				live.remove(def)
			}
			copy(across[i], live)
			for _, use := range in.uses {
				if !in.dropped {
					live.add(use)
				}
			}
			// A run that is read back jumps in place of the instruction, and so needs these before it.
			a.addLiveAt(live, before, in.readBack)
			changed = changed || !slices.Equal(live, before[i])
			copy(before[i], live)
		}
	}
	return before, across
}

func (a *assembler) addLiveAt(live registerSet, before []registerSet, targets ...label) {
	for _, target := range targets {
		if target != 0 {
			live.addAll(before[a.labels[target]-a.first])
		}
	}
}

// onlyLoads reports whether the instruction can be dropped if nothing needs its result.
func (in *instr) onlyLoads() bool { return in.op == code.Load || in.op == code.Const && !in.rewrites }

// goesOn reports whether the next instruction follows this one.
func (in *instr) goesOn() bool {
	switch in.op {
	case code.Return, code.ReturnConst, code.ReturnMake, code.Tail, code.TailEval, code.Update, code.Halt:
		return false
	}
	return in.hit == 0 && in.miss == 0
}

// colour gives each register the lowest slot that no earlier one in conflict with it has. An argument keeps its own.
func (a *assembler) colour(conflicts []registerSet) []uint16 {
	slots := make([]uint16, len(conflicts))
	taken := a.newSets(1)[0]
	for r := range register(len(conflicts)) {
		clear(taken)
		for _, other := range conflicts[r].members() {
			if other < r {
				taken.add(register(slots[other]))
			}
		}
		slot := r
		if int(r) >= a.arguments {
			slot = 0
			for taken.has(slot) {
				slot++
			}
		}
		slots[r] = uint16(slot)
	}
	return slots
}

func (in *instr) slotsOf(registers []register) []uint16 {
	slots := make([]uint16, len(registers))
	for i, r := range registers {
		slots[i] = in.slots[r]
	}
	return slots
}
