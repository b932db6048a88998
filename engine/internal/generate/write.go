package generate

// The last stage of a wide program: its text, in each of the three dialects.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// program draws the statements and the annotations, and writes the modules.
func (d *drawer) program() string {
	sketch := module.New("SKETCH", d.sig, d.statements())
	a := annotator{dice: d.dice, style: d.Annotations, module: sketch}
	declarations := d.sortDeclarations()
	naming := map[*term.Symbol]bool{} // the functions whose annotations name their equations
	for _, sym := range d.sig.Symbols {
		w := d.wordOf(sym)
		if w.role != constructor && w.role != function {
			continue
		}
		if w.role == function {
			naming[sym] = d.Annotations == FullInTime || d.Features.Has(NamedRules) && d.oneIn(2)
		}
		declarations = append(declarations, d.operatorDeclarations(sym, a, naming[sym])...)
	}
	if !d.Features.Has(Imports) {
		return d.module("MAIN", declarations, sketch.Rules)
	}
	// An annotation can name only the equations of its own module.
	var byModule [4][]*module.Rule // BASE, LEFT, RIGHT and MAIN
	for _, r := range sketch.Rules {
		home := 0
		if !naming[r.LHS.Sym] {
			home = d.below(len(byModule))
		}
		byModule[home] = append(byModule[home], r)
	}
	imports := pick(d.dice, [][]string{{"LEFT", "RIGHT"}, {"RIGHT", "LEFT"}, {"BASE", "LEFT", "RIGHT"}, {"LEFT", "BASE", "RIGHT"}})
	return d.module("BASE", declarations, byModule[0]) +
		d.module("LEFT", d.importing("BASE"), byModule[1]) +
		d.module("RIGHT", d.importing("BASE"), byModule[2]) +
		d.module("MAIN", d.importing(imports...), byModule[3])
}

// either returns what the dialect writes: OBJ writes as Maude does.
func (d *drawer) either(maude, cafe string) string {
	if d.Dialect == term.CafeOBJ {
		return cafe
	}
	return maude
}

func (d *drawer) module(name string, lines []string, rules []*module.Rule) string {
	lines = append(lines, d.variableDeclarations()...)
	for _, r := range rules {
		lines = append(lines, d.statement(r))
	}
	frame := "fmod %s is\n  %s\nendfm\n"
	switch {
	case d.Dialect == term.CafeOBJ:
		frame = "mod %s {\n  %s\n}\n"
	case d.Dialect == term.OBJ:
		frame = "obj %s is\n  %s\nendo\n"
	case d.Features.Has(Transitions):
		frame = "mod %s is\n  %s\nendm\n"
	}
	return fmt.Sprintf(frame, name, strings.Join(lines, "\n  "))
}

// variableDeclarations declares all the variables of the program, in the order of their names. Under
// `comm`, Maude takes a pattern's variables in the order in which it first read their names.
func (d *drawer) variableDeclarations() []string {
	var lines []string
	for _, sort := range d.sig.Sorts {
		var names []string
		for _, x := range d.declared {
			if x.Sort == sort {
				names = append(names, x.Sym.Name)
			}
		}
		slices.Sort(names)
		if len(names) > 0 {
			lines = append(lines, "vars "+strings.Join(slices.Compact(names), " ")+" : "+sort.Name+d.either(" .", ""))
		}
	}
	return lines
}

func (d *drawer) importing(names ...string) []string {
	var lines []string
	for _, name := range names {
		lines = append(lines, fmt.Sprintf(d.either("including %s .", "including(%s)"), name))
	}
	return lines
}

func (d *drawer) sortDeclarations() []string {
	var lines []string
	if d.Features.Has(Numbers) {
		lines = append(lines, d.either("protecting NAT .", "protecting(NAT)"))
	}
	lines = append(lines, d.either("sort S .", "[S]"))
	if d.Features.Has(Subsorts) {
		lines = append(lines, d.either("sorts Mid Lo . subsorts Lo < Mid < S .", "[Lo < Mid < S]"))
	}
	if d.Features.Has(Axioms) {
		lines = append(lines, d.either("sorts List Bag .", "[List] [Bag]"))
	}
	return lines
}

// operatorDeclarations declares an operator, with its overload in a program with subsorts.
func (d *drawer) operatorDeclarations(sym *term.Symbol, a annotator, namesRules bool) []string {
	w := d.wordOf(sym)
	profiles := [][]string{strings.Fields(w.signature)[1:]}
	if w.narrower != "" && d.Features.Has(Subsorts) {
		if sym.Arity == 0 {
			profiles = nil
		}
		profiles = append(profiles, strings.Fields(w.narrower))
	}
	shared := d.attributes(sym)
	annotation := d.annotationText(sym, a, namesRules)
	var lines []string
	for i, sorts := range profiles {
		if i > 0 && d.Features.Has(Overloads) {
			annotation = d.annotationText(sym, a, namesRules)
		}
		line := fmt.Sprintf("op %s : %s -> %s", sym.Name, strings.Join(sorts[:sym.Arity], " "), sorts[sym.Arity])
		if attributes := strings.TrimSpace(shared + " " + annotation); attributes != "" {
			line += fmt.Sprintf(d.either(" [%s]", " {%s}"), attributes)
		}
		lines = append(lines, line+d.either(" .", ""))
	}
	return lines
}

// attributes draws those that all the overloads of an operator have in common.
func (d *drawer) attributes(sym *term.Symbol) string {
	w := d.wordOf(sym)
	switch {
	case w.axioms != "":
		return w.axioms
	case w.role == function && d.Features.Has(Memo) && d.oneIn(3):
		return "memo"
	case sym.Arity > 0 && d.Features.Has(Transitions) && d.Dialect == term.Maude && d.oneIn(5):
		return "frozen (" + strconv.Itoa(1+d.below(sym.Arity)) + ")"
	default:
		return ""
	}
}

// annotationText draws an annotation, or nothing. An operator with axioms keeps the dialect's default.
func (d *drawer) annotationText(sym *term.Symbol, a annotator, namesRules bool) string {
	if d.wordOf(sym).axioms != "" || sym.Arity == 0 && !namesRules || d.Annotations == Unwritten {
		return ""
	}
	strat := a.annotation(sym, namesRules)
	if len(strat) == 0 {
		strat = term.Indices(0)
	}
	return d.either("strat ", "strat: ") + strat.String()
}

func (d *drawer) statement(r *module.Rule) string {
	keyword := "eq"
	body := written(r.LHS)
	switch {
	case r.Sort != nil:
		keyword = "mb"
		body += " : " + r.Sort.Name
	case r.Transition:
		keyword = d.either("rl", "trans")
		body += " => " + written(r.RHS)
	default:
		body += " = " + written(r.RHS)
	}
	if len(r.Conditions) > 0 {
		keyword = "c" + keyword
		body += " if " + d.conditionText(r.Conditions)
	}
	if r.Label != "" {
		keyword += fmt.Sprintf(d.either(" [%s] :", " [%s]:"), r.Label)
	}
	if r.Owise {
		body += " [owise]"
	}
	return keyword + " " + body + " ."
}

func (d *drawer) conditionText(conditions []module.Condition) string {
	var parts []string
	for _, c := range conditions {
		text := written(c.Left)
		switch {
		case c.Kind == module.Match:
			text += " := " + written(c.Right)
		case c.Kind == module.HasSort:
			text += " : " + c.Sort.Name
		case c.Right != nil:
			text += " = " + written(c.Right)
		}
		parts = append(parts, text)
	}
	if d.Dialect == term.Maude {
		return strings.Join(parts, ` /\ `)
	}
	return strings.Join(parts, " and ")
}

// written spells a sketch's term, with parentheses round every mixfix operator.
func written(t *term.Term) string {
	return term.Fold(t, func(t *term.Term, args []string) string {
		name := t.Sym.Name
		if len(args) == 0 {
			return name
		}
		if !strings.Contains(name, "_") {
			return name + "(" + strings.Join(args, ", ") + ")"
		}
		var tokens []string
		for i, token := range strings.Split(name, "_") {
			if token != "" {
				tokens = append(tokens, token)
			}
			if i < len(args) {
				tokens = append(tokens, args[i])
			}
		}
		return "(" + strings.Join(tokens, " ") + ")"
	})
}
