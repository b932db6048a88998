package load

// A mapping turns one unit into another. It serves for a renaming, for a parameter's copy of its theory,
// and for an instance. It takes sorts to sorts and operators to operators or terms, and rewrites every
// declaration and rule to match. A declaration that comes out as it went in keeps its key, so that the
// parts which a mapping leaves alone are still shared with other imports.

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

type mapping struct {
	from      *unit
	sorts     map[string]string // the new names
	stems     map[string]string // the new stems, by the old names
	arguments map[string]string // what takes a parameter's place in a sort such as `List{X}`
	ops       map[*term.Symbol]opTarget
	// adjust may change the origin of a declaration, whose name it is given. It returns false to drop the
	// declaration. A renaming has none.
	adjust func(o *origin, name string) bool

	refs map[*opRef]*opRef // what ref has answered
}

func newMapping(from *unit) *mapping {
	return &mapping{
		from: from, sorts: map[string]string{}, stems: map[string]string{}, arguments: map[string]string{},
		ops: map[*term.Symbol]opTarget{}, refs: map[*opRef]*opRef{},
	}
}

// opTarget is another name, or a term over the operator's arguments.
type opTarget struct {
	name      string
	ref       *opRef             // the operator of that name, in a view's target
	notation  *syntax.Attributes // its precedence and gathering, in a renaming
	variables []string
	body      postfix
}

func (m *mapping) sort(name string) string {
	if inner, isKind := strings.CutPrefix(name, "["); isKind {
		return "[" + m.sort(strings.TrimSuffix(inner, "]")) + "]"
	}
	if to := m.sorts[name]; to != "" {
		return to
	}
	return substituteArguments(name, m.arguments)
}

func substituteArguments(name string, arguments map[string]string) string {
	if len(arguments) == 0 || !strings.Contains(name, "{") {
		return name
	}
	var result strings.Builder
	start := 0
	for i, c := range name {
		if c == '{' || c == '}' || c == ',' {
			word := name[start:i]
			if c != '{' {
				word = cmp.Or(arguments[word], word)
			}
			result.WriteString(word + string(c))
			start = i + 1
		}
	}
	return result.String() + name[start:]
}

func (m *mapping) target(ref *opRef) opTarget {
	if len(m.ops) == 0 {
		return opTarget{}
	}
	return m.ops[m.from.sig().symbol(ref)]
}

// ref returns the same pointer if nothing changes.
func (m *mapping) ref(ref *opRef) *opRef {
	if m.refs[ref] == nil {
		to := &opRef{name: cmp.Or(m.target(ref).name, ref.name), result: m.sort(ref.result), tested: m.sort(ref.tested)}
		for _, sort := range ref.domain {
			to.domain = append(to.domain, m.sort(sort))
		}
		if to.String() == ref.String() {
			to = ref
		}
		m.refs[ref] = to
	}
	return m.refs[ref]
}

// term maps a term node by node. Where an operator goes to a term, the operator's arguments, which end
// the output so far, are replaced by that term's instance. It returns nil for a term that grows beyond the limit.
func (m *mapping) term(p postfix) (mapped postfix) {
	var starts []int // of the subterms that await their parent
	for _, n := range p {
		base := len(starts) - n.arguments
		// Argument i is mapped[bounds[i]:bounds[i+1]].
		bounds := append(slices.Clip(starts[base:]), len(mapped))
		starts = append(starts[:base], bounds[0])
		if n.op == nil {
			n.sort = m.sort(n.sort)
			mapped = append(mapped, n)
			continue
		}
		to := m.target(n.op)
		if to.body == nil {
			n.op = m.ref(n.op)
			mapped = append(mapped, n)
			continue
		}
		args := make([]postfix, n.arguments)
		for i := range args {
			args[i] = mapped[bounds[i]:bounds[i+1]]
		}
		mapped = append(mapped[:bounds[0]], to.instance(args)...)
		if len(mapped) > limits.Declarations {
			return nil
		}
	}
	return mapped
}

// instance puts the arguments into the body. An associative operator may have more than two, and
// those are grouped to the right.
func (to opTarget) instance(args []postfix) (instance postfix) {
	for len(args) > len(to.variables) && len(instance) <= limits.Declarations {
		last := len(args) - 2
		args = append(args[:last], to.instance(args[last:]))
	}
	for _, n := range to.body {
		if i := slices.Index(to.variables, n.variable); i >= 0 && len(instance) <= limits.Declarations {
			instance = append(instance, args[i]...)
		} else {
			instance = append(instance, n)
		}
	}
	return instance
}

// keep lets the mapping adjust a declaration's origin, and reports whether the declaration stays.
func (m *mapping) keep(o *origin, name string) bool { return m.adjust == nil || m.adjust(o, name) }

// spares reports whether a declaration is sure to stay as it is: only a renaming reaches into NAT.
func (m *mapping) spares(o *origin) bool { return m.adjust != nil && o.basic && o.owner != "TRUTH" }

// apply returns the mapped unit, which has no parameters yet.
func (m *mapping) apply() *unit {
	from := m.from
	u := &unit{name: from.name, span: from.span, dialect: from.dialect, theory: from.theory, serial: from.serial}
	u.inherit(from)
	m.mapSorts(u)
	m.mapSubsorts(u)
	m.mapOps(u)
	m.mapRules(u)
	u.principal = m.sort(from.principal)
	for _, v := range from.variables {
		u.variables = append(u.variables, variableDecl{v.name, m.sort(v.sort), v.at})
	}
	return u
}

// mapSorts comes first, since it completes the mapping with the sorts that are named after others.
func (m *mapping) mapSorts(u *unit) {
	for _, old := range m.from.sorts {
		d := m.sortDecl(*old)
		kept := m.keep(&d.origin, old.name)
		if kept {
			u.addSort(d)
		}
	}
}

func (m *mapping) sortDecl(d sortDecl) *sortDecl {
	old := d
	d.key = ""
	d.name = m.sort(old.name)
	switch {
	case m.sorts[old.name] != "":
		d.stem = m.stems[old.name]
		d.over = nil
	case old.over != nil:
		d.stem = cmp.Or(m.stems[old.name], old.stem)
		d.over = nil
		for _, sort := range old.over {
			d.over = append(d.over, m.sort(sort))
		}
		d.name = nameOver(d.stem, d.over)
		m.sorts[old.name] = d.name
	}
	return &d
}

func (m *mapping) mapSubsorts(u *unit) {
	for _, old := range m.from.subsorts {
		d := &subsortDecl{origin: old.origin, sub: m.sort(old.sub), super: m.sort(old.super), span: old.span}
		d.key = ""
		kept := m.keep(&d.origin, "")
		if kept && d.sub != d.super {
			u.addSubsort(d)
		}
	}
}

func (m *mapping) mapOps(u *unit) {
	for _, old := range m.from.ops {
		if m.spares(&old.origin) {
			u.addOp(old)
			continue
		}
		d := *old
		kept := m.keep(&d.origin, old.String())
		if kept {
			u.addOp(m.op(d, &old.opRef))
		}
	}
}

func (m *mapping) mapRules(u *unit) {
	keys := map[string]string{} // the new by the old
	for _, old := range m.from.rules {
		if m.spares(&old.origin) {
			u.addRule(old)
			keys[old.key] = old.key
			continue
		}
		old.encodedTerms()
		d := *old
		d.mapped = true
		kept := m.keep(&d.origin, "")
		if kept {
			keys[old.key] = m.addRule(u, d)
		}
	}
	for _, l := range m.from.layers {
		u.addLayers([]layer{l.renamed(keys)})
	}
	u.own = m.from.own.renamed(keys)
}

func (m *mapping) op(d opDecl, ref *opRef) *opDecl {
	if to := m.target(ref); to.name != "" {
		// Another shape of name has its own defaults.
		if !sameShape(d.name, to.name) {
			d.Prec = -1
			d.Gather = nil
		}
		if to.notation != nil && to.notation.Prec >= 0 {
			d.Prec = to.notation.Prec
		}
		if to.notation != nil && to.notation.Gather != nil {
			d.Gather = to.notation.Gather
		}
	}
	d.opRef = *m.ref(ref)
	d.identity = m.term(d.identity)
	d.key = ""
	return &d
}

func sameShape(a, b string) bool { return strings.Contains(a, "_") == strings.Contains(b, "_") }

// addRule returns the key of the mapped rule.
func (m *mapping) addRule(u *unit, d ruleDecl) string {
	terms := make([]postfix, len(d.terms))
	sorts := make([]string, len(d.sorts))
	for i, sort := range d.sorts {
		sorts[i] = m.sort(sort)
	}
	changed := !slices.Equal(sorts, d.sorts)
	for i, p := range d.terms {
		terms[i] = m.term(p)
		if terms[i] == nil {
			u.tooLarge = true
			return ""
		}
		changed = changed || !slices.Equal(terms[i], p)
	}
	if changed {
		d.terms = terms
		d.sorts = sorts
		d.content = ""
		d.key = d.describe()
	}
	u.addRule(&d)
	return d.key
}
