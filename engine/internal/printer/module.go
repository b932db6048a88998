package printer

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Rank prints an operator's name and sorts.
func Rank(sym *term.Symbol, d term.Decl) string { return rank(sym.Name, d, sym.Sig.Dialect) }

// Decl prints a declaration with the annotation in force.
func Decl(sym *term.Symbol, d term.Decl) string {
	d.Source.Written = d.Source.Written || sym.Arity > 0
	return new(writer).declaration(sym, d, sym.Sig.Dialect, false)
}

func rank(name string, d term.Decl, dialect term.Dialect) string {
	words := []string{name, ":"}
	for _, s := range d.Domain {
		words = append(words, sortName(s, dialect))
	}
	return strings.Join(append(words, "->", sortName(d.Range, dialect)), " ")
}

func sortName(s *term.Sort, dialect term.Dialect) string {
	name := s.Name
	switch cafe := dialect == term.CafeOBJ; {
	case s.IsKind() && cafe && name[0] == '[':
		name, _, _ = strings.Cut("?"+name[1:len(name)-1], ",")
	case s.IsKind() && !cafe && name[0] == '?':
		name = "[" + strings.ReplaceAll(name[1:], "+", ",") + "]"
	}
	if dialect == term.CafeOBJ {
		return strings.NewReplacer("{", "-", "}", "", ",", "-").Replace(name)
	}
	return name
}

func (w *writer) declaration(sym *term.Symbol, d term.Decl, dialect term.Dialect, whole bool) string {
	open := " ["
	closing := "]"
	colon := ""
	constructor := "ctor"
	if dialect == term.CafeOBJ {
		open = " {"
		closing = "}"
		colon = ":"
		constructor = "constr"
	}
	attributes := w.axioms(sym)
	if d.Ctor {
		attributes = append(attributes, constructor)
	}
	if whole {
		attributes = append(attributes, notation(sym, dialect)...)
	}
	if whole && dialect == term.Maude && len(d.Strat) == 0 {
		d.Strat = term.Indices(0) // Maude refuses an empty list
	}
	if d.Source.Written {
		attributes = append(attributes, "strat"+colon+" "+d.Strat.String())
	}
	name := w.nameOf(sym)
	if whole && dialect == term.CafeOBJ && sym.Mixfix && strings.Contains(name, ":") {
		name = "(" + name + ")" // or CafeOBJ takes the colon for the one before the sorts
	}
	line := "op " + rank(name, d, dialect)
	if len(attributes) > 0 {
		line += open + strings.Join(attributes, " ") + closing
	}
	return line
}

func (w *writer) axioms(sym *term.Symbol) (attributes []string) {
	add := func(holds bool, attribute string) {
		if holds {
			attributes = append(attributes, attribute)
		}
	}
	identity := func(t *term.Term) string {
		printed, _ := w.within(t, context{kindKnown: true}, math.MaxInt)
		return "id: " + printed
	}
	add(sym.Assoc, "assoc")
	add(sym.Comm, "comm")
	add(sym.Idem, "idem")
	add(sym.Memo, "memo")
	switch {
	case sym.LeftID != nil && sym.RightID != nil:
		add(true, identity(sym.LeftID))
	case sym.LeftID != nil:
		add(true, "left "+identity(sym.LeftID))
	case sym.RightID != nil:
		add(true, "right "+identity(sym.RightID))
	}
	return attributes
}

func notation(sym *term.Symbol, dialect term.Dialect) (attributes []string) {
	cafe := dialect == term.CafeOBJ
	if sym.Iter && !cafe {
		attributes = append(attributes, "iter")
	}
	if len(sym.Frozen) > 0 && !cafe {
		attributes = append(attributes, "frozen "+term.Indices(sym.Frozen...).String())
	}
	if !sym.OpenLeft() && !sym.OpenRight() {
		return attributes
	}
	if !cafe {
		gather := strings.Split(string(bytesOf(sym.Gather)), "")
		return append(attributes, "prec "+strconv.Itoa(sym.Prec), "gather ("+strings.Join(gather, " ")+")")
	}
	attributes = append(attributes, "prec: "+strconv.Itoa(sym.Prec))
	switch {
	case sym.Arity > 1 && sym.Gather[0] == term.GatherLess:
		attributes = append(attributes, "r-assoc")
	case sym.Arity > 1 && sym.Gather[sym.Arity-1] == term.GatherLess:
		attributes = append(attributes, "l-assoc")
	}
	return attributes
}

func bytesOf(gather []term.Gather) (letters []byte) {
	for _, g := range gather {
		letters = append(letters, byte(g))
	}
	return letters
}

// Module prints a module with all that it imports, but for the built-in modules of values. A system
// in ARI is printed as OBJ.
func Module(m *module.Module, dialect term.Dialect) string {
	if dialect == term.ARI {
		dialect = term.OBJ
	}
	p := modulePrinter{Module: m, dialect: dialect}
	p.rules = slices.DeleteFunc(slices.Clone(m.Rules), func(r *module.Rule) bool { return slices.Contains(m.Sig.Basics, r.Prelude) })
	if dialect == term.CafeOBJ {
		// CafeOBJ has no `owise`, and tries equations in order.
		slices.SortStableFunc(p.rules, func(a, b *module.Rule) int {
			return strings.Compare(strconv.FormatBool(a.Owise), strconv.FormatBool(b.Owise))
		})
	}
	p.names = newNames(m, p.rules)
	p.writer = writer{overloads: overloadsOf(m.Sig), name: p.names.of}
	return p.print()
}

type modulePrinter struct {
	*module.Module
	writer
	dialect term.Dialect
	rules   []*module.Rule
	names   *names
	lines   []string
}

func (p *modulePrinter) print() string {
	p.imports()
	p.sorts()
	p.operators()
	p.variables()
	for _, r := range p.rules {
		p.lines = append(p.lines, p.statement(r, p.dialect))
	}
	name := oneWord(p.Name)
	head := "fmod " + name + " is"
	foot := "endfm"
	switch {
	case p.dialect == term.CafeOBJ:
		head = "mod! " + name + " {"
		foot = "}"
	case slices.ContainsFunc(p.rules, func(r *module.Rule) bool { return r.Transition }):
		head = "mod " + name + " is"
		foot = "endm"
	case p.dialect == term.OBJ:
		head = "obj " + name + " is"
		foot = "endo"
	}
	if p.Sig.True == nil && p.Sig.Dialect != term.ARI {
		head = p.ended("set include BOOL off") + "\n" + head
	}
	return head + "\n  " + strings.Join(p.lines, "\n  ") + "\n" + foot + "\n"
}

// ended adds the period that CafeOBJ does without.
func (p *modulePrinter) ended(line string) string {
	if p.dialect == term.CafeOBJ {
		return line
	}
	return line + " ."
}

func (p *modulePrinter) declare(line string) { p.lines = append(p.lines, p.ended(line)) }

func (p *modulePrinter) imports() {
	for _, name := range p.Sig.Basics {
		switch {
		case !slices.Contains([]string{"NAT", "INT", "RAT", "STRING", "QID"}, name) && (name != "EXT-BOOL" && name != "CONVERSION" || p.dialect == term.CafeOBJ):
		case p.dialect == term.CafeOBJ:
			p.declare("pr(" + name + ")")
		default:
			p.declare("pr " + name)
		}
	}
}

func (p *modulePrinter) sorts() {
	var names, subsorts []string
	for _, s := range p.Sig.Sorts {
		if !s.Basic {
			names = append(names, sortName(s, p.dialect))
		}
		for _, super := range s.Super {
			if !s.Basic || !super.Basic {
				subsorts = append(subsorts, sortName(s, p.dialect)+" < "+sortName(super, p.dialect))
			}
		}
	}
	open := "sorts "
	closing := ""
	subsort := "subsort "
	if p.dialect == term.CafeOBJ {
		open = "["
		closing = "]"
		subsort = "["
	}
	if len(names) > 0 {
		p.declare(open + strings.Join(names, " ") + closing)
	}
	for _, pair := range subsorts {
		p.declare(subsort + pair + closing)
	}
}

func (p *modulePrinter) operators() {
	for _, sym := range p.Sig.Symbols {
		for _, d := range sym.Decls {
			if d.Basic || sym.Class != term.Operator {
				continue
			}
			// A default is written out where the dialect that reads it back might choose another.
			eager := slices.Equal(d.Strat, term.Eager(sym.Arity))
			d.Source.Written = d.Source.Written || !eager || p.dialect == term.CafeOBJ && sym.Arity > 0 && p.Defined(sym)
			p.declare(p.declaration(sym, d, p.dialect, true))
		}
	}
}

func (p *modulePrinter) variables() {
	for _, sort := range slices.Concat(p.Sig.Sorts, p.Sig.Kinds) {
		var names []string
		for _, x := range p.names.variables {
			if x.Decls[0].Range == sort {
				names = append(names, p.names.of(x))
			}
		}
		keyword := "vars "
		if len(names) == 1 {
			keyword = "var "
		}
		if len(names) > 0 {
			p.declare(keyword + strings.Join(names, " ") + " : " + sortName(sort, p.dialect))
		}
	}
}
