package stage_test

// The oracle is a second, naive account of terms, matching and evaluation. It reads a module's
// declarations and rules, and uses none of the engine's code for canonical forms, sorts, matching or
// rewriting. Its terms are small, so it recurses freely and matches by brute force.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

type tree struct {
	label    string
	args     []*tree
	id       string     // of a drawn node
	variable *term.Sort // set for a variable of a rule
}

func leaf(label string) *tree { return &tree{label: label} }

func (t *tree) String() string {
	if len(t.args) == 0 {
		return t.label
	}
	return t.label + fmt.Sprint(t.args)
}

func (t *tree) number() (int, bool) {
	n, err := strconv.Atoi(t.label)
	return n, err == nil
}

// at returns the subterm at a position such as "1.2", or nil.
func (t *tree) at(position string) *tree {
	if position == "root" || position == "the root" {
		return t
	}
	for word := range strings.SplitSeq(position, ".") {
		n, _ := strconv.Atoi(word)
		if n < 1 || n > len(t.args) {
			return nil
		}
		t = t.args[n-1]
	}
	return t
}

func (t *tree) subterms() []*tree {
	all := []*tree{t}
	for _, arg := range t.args {
		all = append(all, arg.subterms()...)
	}
	return all
}

// replaced returns t with another tree for each subterm that passes a test.
func (t *tree) replaced(test func(*tree) bool, with *tree) *tree {
	if test(t) {
		return with
	}
	n := &tree{label: t.label, id: t.id}
	for _, arg := range t.args {
		n.args = append(n.args, arg.replaced(test, with))
	}
	return n
}

func treeOf(t *term.Term) *tree {
	n := leaf(t.Sym.Name)
	if t.Value != nil {
		n.label = t.Value.Int.String()
	}
	if t.IsVariable() {
		n.variable = t.Sort
	}
	for _, arg := range t.Args() {
		n.args = append(n.args, treeOf(arg))
	}
	return n
}

type values map[string]*tree

func (t *tree) instance(v values) *tree {
	if t.variable != nil && v[t.label] != nil {
		return v[t.label]
	}
	n := &tree{label: t.label, variable: t.variable}
	for _, arg := range t.args {
		n.args = append(n.args, arg.instance(v))
	}
	return n
}

type oracle struct {
	*module.Module
	// givenSorts has the sorts that memberships have given drawn nodes, which no declaration tells.
	givenSorts map[string]*term.Sort
}

var noSymbol = &term.Symbol{}

func (o oracle) symbol(t *tree) *term.Symbol {
	for _, sym := range o.Sig.Symbols {
		if sym.Name == t.label && t.variable == nil && min(sym.Arity, 1) == min(len(t.args), 1) {
			return sym
		}
	}
	return noSymbol
}

func identityOf(sym *term.Symbol) string {
	if sym.LeftID == nil {
		return ""
	}
	return sym.LeftID.Sym.Name
}

// standard returns the one representative of a term modulo its axioms.
func (o oracle) standard(t *tree) *tree {
	sym := o.symbol(t)
	n := &tree{label: t.label, id: t.id, variable: t.variable}
	for _, arg := range t.args {
		n.args = append(n.args, o.elements(sym, o.standard(arg))...)
	}
	if sym.Comm {
		slices.SortStableFunc(n.args, func(a, b *tree) int { return strings.Compare(a.String(), b.String()) })
	}
	if sym.Assoc && len(n.args) < 2 {
		return o.joined(sym, n.args)
	}
	if t.label == "s_" {
		predecessor, ok := n.args[0].number()
		if ok {
			return leaf(strconv.Itoa(predecessor + 1))
		}
	}
	return n
}

// elements returns what a standard term adds to the arguments of an operator.
func (oracle) elements(sym *term.Symbol, t *tree) []*tree {
	switch {
	case sym.Assoc && t.label == sym.Name:
		return t.args
	case t.label == identityOf(sym):
		return nil
	}
	return []*tree{t}
}

// joined is the reverse of elements. It returns nil for no elements and no identity.
func (oracle) joined(sym *term.Symbol, elements []*tree) *tree {
	switch {
	case len(elements) == 1:
		return elements[0]
	case len(elements) > 1:
		return &tree{label: sym.Name, args: elements}
	case identityOf(sym) == "":
		return nil
	}
	return leaf(identityOf(sym))
}

func (o oracle) equal(a, b *tree) bool { return o.standard(a).String() == o.standard(b).String() }

func (o oracle) sortOf(t *tree) *term.Sort {
	n, isNumber := t.number()
	switch {
	case o.givenSorts[t.id] != nil:
		return o.givenSorts[t.id]
	case isNumber && n == 0:
		return o.Sig.Sort("Zero")
	case isNumber:
		return o.Sig.Sort("NzNat")
	}
	var sorts []*term.Sort
	for _, arg := range t.args {
		sorts = append(sorts, o.sortOf(arg))
	}
	var overloads []*term.Symbol
	for _, sym := range o.Sig.Symbols {
		if sym.Name == t.label && min(sym.Arity, 1) == min(len(sorts), 1) && (len(sorts) == 0 || sym.Decls[0].Domain[sym.Arity-1].Kind == sorts[len(sorts)-1].Kind) {
			overloads = append(overloads, sym)
		}
	}
	sym := overloads[0]
	for len(sorts) > sym.Arity {
		sorts = append([]*term.Sort{leastRange(sym, sorts[:2])}, sorts[2:]...)
	}
	return leastRange(sym, sorts)
}

func leastRange(sym *term.Symbol, sorts []*term.Sort) *term.Sort {
	least := sym.Decls[0].Range.Kind
	for _, d := range sym.Decls {
		fits := slices.EqualFunc(sorts, d.Domain, (*term.Sort).Leq)
		fitsSwapped := sym.Comm && sorts[0].Leq(d.Domain[1]) && sorts[1].Leq(d.Domain[0])
		if (fits || fitsSwapped) && d.Range.Leq(least) {
			least = d.Range
		}
	}
	return least
}

// match lists every extension of some values under which a pattern gives a standard term.
func (o oracle) match(pattern, subject *tree, v values) []values {
	sym := o.symbol(pattern)
	n, isNumber := subject.number()
	switch {
	case pattern.variable != nil && v[pattern.label] != nil:
		return onlyIf(o.equal(v[pattern.label], subject), v)
	case pattern.variable != nil:
		extended := maps.Clone(v)
		extended[pattern.label] = subject
		return onlyIf(o.sortOf(subject).Leq(pattern.variable), extended)
	case sym.Assoc:
		return o.matchElements(sym, pattern.args, o.elements(sym, subject), v)
	case pattern.label == "s_" && isNumber && n > 0:
		return o.match(pattern.args[0], leaf(strconv.Itoa(n-1)), v)
	case pattern.label != subject.label:
		return nil
	}
	found := o.matchEach(pattern.args, subject.args, v)
	if sym.Comm {
		found = append(found, o.matchEach(pattern.args, []*tree{subject.args[1], subject.args[0]}, v)...)
	}
	return found
}

func onlyIf(holds bool, v values) []values {
	if holds {
		return []values{v}
	}
	return nil
}

func (o oracle) matchEach(patterns, subjects []*tree, v values) []values {
	if len(patterns) == 0 {
		return []values{v}
	}
	var found []values
	for _, first := range o.match(patterns[0], subjects[0], v) {
		found = append(found, o.matchEach(patterns[1:], subjects[1:], first)...)
	}
	return found
}

func (o oracle) matchElements(sym *term.Symbol, patterns, elements []*tree, v values) []values {
	if len(patterns) == 0 {
		return onlyIf(len(elements) == 0, v)
	}
	var found []values
	for _, s := range splits(sym, elements) {
		share := o.joined(sym, s.taken)
		if share == nil || len(patterns) == 1 && len(s.left) > 0 {
			continue
		}
		for _, first := range o.match(patterns[0], share, v) {
			found = append(found, o.matchElements(sym, patterns[1:], s.left, first)...)
		}
	}
	return found
}

type split struct{ taken, left []*tree }

// splits lists the prefixes of a list, or the parts of a multiset, each with the rest.
func splits(sym *term.Symbol, elements []*tree) []split {
	var all []split
	if !sym.Comm {
		for n := range len(elements) + 1 {
			all = append(all, split{elements[:n], elements[n:]})
		}
		return all
	}
	for mask := range 1 << len(elements) {
		var s split
		for i, element := range elements {
			if mask>>i&1 == 1 {
				s.taken = append(s.taken, element)
			} else {
				s.left = append(s.left, element)
			}
		}
		all = append(all, s)
	}
	return all
}

// matches lists the matches of a left side on a term or, under an associative operator, on a part of it.
func (o oracle) matches(r *module.Rule, subject *tree) []values {
	pattern := treeOf(r.LHS)
	subject = o.standard(subject)
	sym := o.symbol(pattern)
	if !sym.Assoc || subject.label != pattern.label {
		return o.match(pattern, subject, values{})
	}
	var found []values
	for from := range subject.args {
		for _, s := range splits(sym, subject.args[from:]) {
			if len(s.taken) > 1 {
				found = append(found, o.matchElements(sym, pattern.args, s.taken, values{})...)
			}
		}
	}
	return found
}

func truth(holds bool) *tree { return leaf(strconv.FormatBool(holds)) }

// builtIn returns the value of a built-in operation of the generated programs, or nil.
func (o oracle) builtIn(t *tree) *tree {
	var numbers []int
	var others []*tree
	for _, arg := range t.args {
		n, isNumber := arg.number()
		if isNumber {
			numbers = append(numbers, n)
		} else {
			others = append(others, arg)
		}
	}
	switch {
	case t.label == "_==_" || t.label == "_=/=_":
		return truth(o.equal(t.args[0], t.args[1]) == (t.label == "_==_"))
	case t.label == "if_then_else_fi":
		return map[string]*tree{"true": t.args[1], "false": t.args[2]}[t.args[0].label]
	case len(numbers) < 2:
		return nil
	case t.label == "sd":
		return leaf(strconv.Itoa(max(numbers[0]-numbers[1], numbers[1]-numbers[0])))
	case t.label == "_<=_":
		return truth(numbers[0] <= numbers[1])
	case t.label == "_+_":
		sum := 0
		for _, n := range numbers {
			sum += n
		}
		return o.joined(o.symbol(t), append(others, leaf(strconv.Itoa(sum))))
	}
	return nil
}

// value evaluates a term innermost, in a terminating program without axioms of its own. It leaves the
// connectives to connective, and so needs none of the rules of built-in modules.
func (o oracle) value(t *tree) *tree {
	n := &tree{label: t.label}
	for _, arg := range t.args {
		n.args = append(n.args, o.value(arg))
	}
	n = o.standard(n)
	result := o.builtIn(n)
	if result != nil {
		return o.standard(result)
	}
	for _, r := range o.Own() {
		for _, v := range o.matches(r, n) {
			for _, solution := range o.solve(r.Conditions, v) {
				return o.value(treeOf(r.RHS).instance(solution))
			}
		}
	}
	return connective(n)
}

// connective evaluates `not` and `and` on truth values, and panics with stuckConnective on others.
func connective(t *tree) *tree {
	if t.label != "not_" && t.label != "_and_" {
		return t
	}
	allTrue := true
	for _, arg := range t.args {
		if arg.label != "true" && arg.label != "false" {
			panic(stuckConnective{})
		}
		allTrue = allTrue && arg.label == "true"
	}
	return truth(allTrue == (t.label == "_and_"))
}

// stuckConnective says that a value depends on the Boolean ring's normal forms, which the oracle lacks.
type stuckConnective struct{}

// solve lists the extensions of some values under which conditions hold.
func (o oracle) solve(conditions []module.Condition, v values) []values {
	if len(conditions) == 0 {
		return []values{v}
	}
	c := conditions[0]
	valueOf := func(side *term.Term) *tree { return o.value(treeOf(side).instance(v)) }
	var firsts []values
	switch c.Kind {
	case module.Match:
		firsts = o.match(treeOf(c.Left), valueOf(c.Right), v)
	case module.HasSort:
		firsts = onlyIf(o.sortOf(valueOf(c.Left)).Leq(c.Sort), v)
	default:
		firsts = onlyIf(o.equal(valueOf(c.Left), valueOf(c.Right)), v)
	}
	var found []values
	for _, first := range firsts {
		found = append(found, o.solve(conditions[1:], first)...)
	}
	return found
}
