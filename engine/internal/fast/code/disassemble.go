package code

// The disassembler prints each instruction by a template, in which {A} stands for the field A as a slot,
// {T} for the field T as an address in the code, and a word in braces for one of the cases of operand.
// A star marks an instruction that counts a rewrite.

import (
	"strconv"
	"strings"
)

var templates = [...]string{
	Skip:         "skip",
	Jump:         "jump {T}",
	Case:         "case {B} of {cases} else {V}{loads}",
	Switch:       "switch {B} of {table} else {V}{loads}",
	Flag:         "if {B} is {flags} then {T} else {V}",
	HasSort:      "if {B} has a sort of {sorts} then {T} else {V}",
	Same:         "if {B} is {C} then {T} else {V}",
	Equal:        "if {B} equals {C} then {T} else {V}",
	Move:         "{A} = {B}",
	Const:        "{A} = {constant}",
	Load:         "{A} = argument {argument} of {B}",
	Make:         "{A} = {node}",
	MakeMany:     "{A} = {node}",
	Resort:       "find the sort of {B}",
	Mark:         "mark {B} as {flags}",
	Return:       "return {B}",
	ReturnConst:  "return {constant}",
	ReturnMake:   "return {node}",
	Call:         "{A} = call {T} on {arguments}",
	CallMany:     "{A} = call {T} on {arguments}",
	Tail:         "return call {T} on {arguments}",
	TailMany:     "return call {T} on {arguments}",
	Eval:         "{A} = evaluate {B}",
	TailEval:     "return evaluate {B}",
	Update:       "forward {B} to {C} and return it",
	Arithmetic:   "{A} = {operation} {B} {C} then {T} else {V}",
	Primitive:    "{A} = built-in {symbol} on {list} then {T} else {V}",
	Decrement:    "{A} = large {B} - 1 then {T} else {V}",
	Ordered:      "if {B} is not after {C} then {T} else {V}",
	Count:        "{A} = {B} + 1, at most {number}",
	Join:         "{A} = join {B} {C} under {collection}",
	SplitFirst:   "{A}, {K} = first and others of {B} then {T} else {V}",
	SplitLast:    "{A}, {K} = last and others of {B} then {T} else {V}",
	Before:       "{A} = what {B} has before {C}",
	After:        "{A} = what {B} has after {C}",
	Longer:       "if {B} is over {number} longer than {C} then {T} else {V}",
	Pick:         "{A} at {K} = pick from {B} after {C} like {D} except {list} then {T} else {V}",
	PickRepeated: "{A} at {K} = pick a repeated from {B} after {C} like {D} except {list} then {T} else {V}",
	Remove:       "{A} = {B} without those at {list}",
	Subtract:     "{A} = {B} without {C} then {T} else {V}",
	Portion:      "{A}, {K} = part {C} that {B} has {number} times, and the rest, then {T} else {V}",
	Reach:        "reach the state {B}, if new then {T} else {V}",
	Judge:        "note whether {B} says that the state meets the goal",
	NextRedex:    "{A} = next redex for {rules} else {V}",
	Rebuild:      "{A} = the state rebuilt around {B}",
	GiveUp:       "give up: {reason}",
	Halt:         "halt with {B}",
}

var operationNames = [...]string{
	Successor: "successor", Predecessor: "predecessor", Negate: "negate", Add: "add", Difference: "subtract",
	Distance: "distance", Multiply: "multiply", Quotient: "quotient", Remainder: "remainder",
	Minimum: "minimum", Maximum: "maximum",
	Less: "less", LessOrEqual: "less-or-equal", Greater: "greater", GreaterOrEqual: "greater-or-equal",
}

// Disassemble returns the program as text. It needs the Image, which a machine takes over.
func (p *Program) Disassemble() string {
	var text strings.Builder
	routines := p.Routines
	for i := range p.Code {
		for len(routines) > 0 && int(routines[0].First) == i {
			text.WriteString("\n" + routines[0].Name + ":\n")
			routines = routines[1:]
		}
		in := &p.Code[i]
		number := strconv.Itoa(i)
		star := "   "
		if in.Rewrites > 0 || in.Op == Arithmetic && in.U > 0 {
			star = " * "
		}
		text.WriteString(strings.Repeat(" ", max(6-len(number), 0)) + number + star + p.line(in) + "\n")
	}
	return strings.TrimPrefix(text.String(), "\n")
}

func (p *Program) line(in *Instr) string {
	pieces := strings.Split(templates[in.Op], "{")
	for i, piece := range pieces[1:] {
		name, after, _ := strings.Cut(piece, "}")
		pieces[i+1] = p.operand(in, name) + after
	}
	return strings.Join(pieces, "")
}

func (p *Program) operand(in *Instr, name string) string {
	if field := strings.Index("ABCDK", name); field >= 0 {
		slots := []uint16{in.A, in.B, in.C, in.D, in.K}
		return slotName(uint32(slots[field]))
	}
	switch name {
	case "T":
		return address(in.T)
	case "V":
		return address(in.V)
	case "number":
		return decimal(in.U)
	case "argument":
		return decimal(in.X + 1)
	case "operation":
		return operationNames[in.X]
	case "symbol":
		return p.Operators[in.X].Symbol.Name
	case "collection":
		return p.Collections[in.X].Symbol.Name
	case "reason":
		return p.Reasons[in.X]
	case "flags":
		return flagNames(in.X)
	case "constant":
		return p.constant(in.X)
	case "loads":
		return ", loading " + slotName(uint32(in.A)) + " " + slotName(uint32(in.C))
	case "list":
		return slotNames(p.Data[in.U+1:][:p.Data[in.U]])
	case "node":
		return p.node(in)
	case "arguments":
		return slotNames(p.arguments(in))
	case "sorts":
		return p.sortNames(in.X)
	}
	return p.branches(in)
}

// branches lists where an instruction with several targets goes.
func (p *Program) branches(in *Instr) string {
	var branches []string
	add := func(name string, target uint32) {
		if target != in.V {
			branches = append(branches, name+" "+address(target))
		}
	}
	switch in.Op {
	case Case:
		add(p.headName(in.X&0xffff), in.T)
		if in.X>>16 != 0 {
			add(p.headName(in.X>>16), in.U)
		}
	case Switch:
		for i := range in.U {
			add(p.headName((in.T+i)<<1|1), p.Data[in.X+i])
		}
	case NextRedex:
		for i, rule := range p.Transitions {
			add("rule "+rule.Name, p.Data[int(in.X)+i])
		}
	}
	return "[" + strings.Join(branches, ", ") + "]"
}

func (p *Program) node(in *Instr) string {
	header := in.X
	slots := []uint32{uint32(in.B), uint32(in.C), uint32(in.D)}
	if in.Op == MakeMany {
		header = p.Data[in.X]
		slots = p.Data[in.X+1:]
	}
	text := p.headName(header) + slotNames(slots[:Words(header)])
	if header&Fresh != 0 {
		return "fresh " + text
	}
	return text
}

func (p *Program) arguments(in *Instr) []uint32 {
	if in.Op == CallMany || in.Op == TailMany {
		return p.Data[in.X:][:in.U]
	}
	return []uint32{uint32(in.B), uint32(in.C), uint32(in.D), uint32(in.E)}[:in.U]
}

// constant shows a Number, or the head of a static node.
func (p *Program) constant(word uint32) string {
	if word&1 == 1 {
		return "#" + decimal(word>>1)
	}
	node := p.Image[word/4:]
	switch {
	case node[0]&TagMask == Small:
		return p.Literals.Term(p.Sig, node).Integer().String()
	case Arity(node[0]) > 0:
		return p.headName(node[0]) + "(…)"
	}
	return p.headName(node[0])
}

func (p *Program) headName(header uint32) string {
	number := Symbol(header)
	if number < FirstSymbol {
		return [FirstSymbol]string{"<missing>", "<integer>", "<literal>", "<nothing>"}[number]
	}
	return p.Operators[number].Symbol.Name
}

func (p *Program) sortNames(table uint32) string {
	var names []string
	for _, sort := range p.Sig.Sorts {
		if p.Data[int(table)+sort.Index] != 0 {
			names = append(names, sort.Name)
		}
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// flagNames relies on the order of the flags in a header.
func flagNames(flags uint32) string {
	var names []string
	for i, name := range []string{"fresh", "demandable", "normal", "raw", "a variable"} {
		if flags&(Fresh<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " or ")
}

func slotNames(slots []uint32) string {
	names := make([]string, len(slots))
	for i, slot := range slots {
		names[i] = slotName(slot)
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func slotName(slot uint32) string { return "r" + decimal(slot) }
func address(at uint32) string    { return "@" + decimal(at) }
func decimal(n uint32) string     { return strconv.Itoa(int(n)) }
