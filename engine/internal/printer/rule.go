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

// ruleWriter prints the terms of one rule, each cut off after about most bytes.
type ruleWriter struct {
	*writer
	dialect term.Dialect
	most    int
}

func (w *writer) rule(r *module.Rule, dialect term.Dialect, most int) string {
	rw := ruleWriter{w, dialect, most}
	text := rw.side(r.LHS)
	switch {
	case r.Sort != nil:
		text += " : " + r.Sort.Name
	case r.Transition:
		text += " => " + rw.side(r.RHS)
	default:
		text += " = " + rw.side(r.RHS)
	}
	var conditions []string
	for _, c := range r.Conditions {
		conditions = append(conditions, rw.condition(c))
	}
	switch {
	case len(conditions) == 0:
		return text
	case dialect == term.CafeOBJ && len(conditions) > 1:
		return text + " if (" + strings.Join(conditions, ") and-also (") + ")"
	}
	return text + " if " + strings.Join(conditions, ` /\ `)
}

func (w ruleWriter) side(t *term.Term) string {
	if w.dialect != term.CafeOBJ {
		printed, _ := w.within(t, anywhere, w.most)
		return printed
	}
	// An operator that is spelt like a part of the statement has to be fenced off.
	if t.Sym.Mixfix && strings.ContainsAny(t.Sym.Name, `=:\`) && !t.Sym.IsEquality() {
		printed, _ := w.within(t, context{prec: -1}, w.most)
		return printed
	}
	printed, _ := w.within(t, anywhere, w.most)
	if strings.Contains(printed, " . ") && !strings.HasPrefix(printed, Label(t)+"(") {
		return "(" + printed + ")" // or CafeOBJ takes the period for the end
	}
	return printed
}

// operand prints a side of CafeOBJ's `:=`, which is an operator there and binds more tightly than some.
func (w ruleWriter) operand(t *term.Term) string {
	if t.Sym.OpenLeft() || t.Sym.OpenRight() {
		return "(" + w.side(t) + ")"
	}
	return w.side(t)
}

func (w ruleWriter) condition(c module.Condition) string {
	cafe := w.dialect == term.CafeOBJ
	left := w.side(c.Left)
	switch {
	case c.Kind == module.Match && cafe:
		return w.operand(c.Left) + " := " + w.operand(c.Right)
	case c.Kind == module.Match:
		return left + " := " + w.side(c.Right)
	case c.Kind == module.Rewrites:
		return left + " => " + w.side(c.Right)
	case c.Kind == module.HasSort && cafe:
		return "((" + left + ") :is " + sortName(c.Sort, w.dialect) + ")"
	case c.Kind == module.HasSort:
		return left + " : " + sortName(c.Sort, w.dialect)
	case c.Right.Sym == c.Right.Sym.Sig.True:
		return left
	case cafe:
		return "(" + left + ") == (" + w.side(c.Right) + ")"
	}
	return left + " = " + w.side(c.Right)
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
	if r.Behavioural && dialect == term.CafeOBJ {
		keyword = "b" + keyword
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
