package compile

import (
	"math/bits"
	"slices"

	"lazuli/engine/internal/fast/code"
)

// A routine's registers are packed into slots by greedy colouring of their interference graph: two share a
// slot unless one is written while the other is still needed. A backward data-flow analysis finds that.
// Liveness also tells the collector which slots hold terms, so that a dead
// slot keeps nothing alive, and a call how little of the frame it must leave standing.

type registerSet []uint64

func (s registerSet) add(r register)      { s[r/64] |= 1 << (r % 64) }
func (s registerSet) remove(r register)   { s[r/64] &^= 1 << (r % 64) }
func (s registerSet) has(r register) bool { return s[r/64]>>(r%64)&1 == 1 }

func (s registerSet) join(other registerSet) {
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
	width := int(a.highest)/64 + 1
	words := make([]uint64, count*width)
	sets := make([]registerSet, count)
	for i := range sets {
		sets[i] = words[i*width : (i+1)*width]
	}
	return sets
}

func (a *assembler) assignSlots() {
	routine := a.code[a.first:]
	before, across := a.liveness(routine)
	conflicts := a.newSets(int(a.highest))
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
				live.join(before[i+1])
			}
			a.joinTargets(live, before, in.hit, in.second, in.miss)
			a.joinTargets(live, before, in.table...)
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
			a.joinTargets(live, before, in.readBack)
			changed = changed || !slices.Equal(live, before[i])
			copy(before[i], live)
		}
	}
	return before, across
}

func (a *assembler) joinTargets(live registerSet, before []registerSet, targets ...label) {
	for _, target := range targets {
		if target != 0 {
			live.join(before[a.labels[target]-a.first])
		}
	}
}

func (in *instr) onlyLoads() bool { return in.op == code.Load || in.op == code.Const && !in.rewrites }

func (in *instr) goesOn() bool {
	switch in.op {
	case code.Return, code.ReturnConst, code.ReturnMake, code.Tail, code.TailEval, code.Update, code.Halt:
		return false
	}
	return in.hit == 0 && in.miss == 0
}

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
