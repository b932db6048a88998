package printer

import (
	"math"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Rule prints a rule for reading: its sides and conditions, with no keyword or label.
func Rule(r *module.Rule) string {
	const most = 2000
	return new(writer).rule(r, r.LHS.Sym.Sig.Dialect, most)
}

func (w *writer) rule(r *module.Rule, dialect term.Dialect, most int) string {
	side := func(t *term.Term) string {
		outer := anywhere
		// An operator that is spelt like a part of the statement has to be fenced off.
		if t.Sym.Mixfix && strings.ContainsAny(t.Sym.Name, `=:\`) && t.Sym.Builtin != "equal" && t.Sym.Builtin != "unequal" && dialect == term.CafeOBJ {
			outer.prec = -1
		}
		printed, _ := w.within(t, outer, most)
		if dialect == term.CafeOBJ && outer.prec >= 0 && strings.Contains(printed, " . ") && !strings.HasPrefix(printed, Label(t)+"(") {
			return "(" + printed + ")" // or CafeOBJ takes the period for the end
		}
		return printed
	}
	var out strings.Builder
	out.WriteString(side(r.LHS))
	switch {
	case r.Sort != nil:
		out.WriteString(" : " + r.Sort.Name)
	case r.Transition:
		out.WriteString(" => " + side(r.RHS))
	default:
		out.WriteString(" = " + side(r.RHS))
	}
	joint := " if "
	for _, c := range r.Conditions {
		if dialect == term.CafeOBJ && len(r.Conditions) > 1 {
			out.WriteString(joint + "(" + condition(c, dialect, side) + ")")
			joint = " and-also "
			continue
		}
		out.WriteString(joint + condition(c, dialect, side))
		joint = ` /\ `
	}
	return out.String()
}

func condition(c module.Condition, dialect term.Dialect, side func(*term.Term) string) string {
	cafe := dialect == term.CafeOBJ
	switch {
	case c.Kind == module.Match:
		return side(c.Left) + " := " + side(c.Right)
	case c.Kind == module.HasSort && cafe:
		return "((" + side(c.Left) + ") :is " + c.Sort.Name + ")"
	case c.Kind == module.HasSort:
		return side(c.Left) + " : " + c.Sort.Name
	case c.Right.Sym == c.Right.Sym.Sig.True:
		return side(c.Left)
	case cafe:
		return "(" + side(c.Left) + ") == (" + side(c.Right) + ")"
	}
	return side(c.Left) + " = " + side(c.Right)
}

// statement prints a rule as it stands in a module.
func (w *writer) statement(r *module.Rule, dialect term.Dialect) string {
	keyword := "eq"
	switch {
	case r.Sort != nil:
		keyword = "mb"
	case r.Transition && dialect == term.CafeOBJ:
		keyword = "trans"
	case r.Transition:
		keyword = "rl"
	}
	if len(r.Conditions) > 0 {
		keyword = "c" + keyword
	}
	if r.Label != "" {
		keyword += " [" + r.Label + "] :"
	}
	body := w.rule(r, dialect, math.MaxInt)
	if r.Owise && dialect != term.CafeOBJ {
		body += " [owise]"
	}
	return keyword + " " + body + " ."
}
