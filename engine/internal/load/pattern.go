package load

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// pattern is a term apart from any signature, with each node after its arguments: `f(a, X)` is a, X, f.
// To freeze a term is to make its pattern, and to thaw a pattern is to build its term in a signature.
type pattern []patternNode

// patternNode is an operator with so many arguments, a variable, or a literal.
type patternNode struct {
	op             *opRef
	arguments      int
	variable, sort string
	value          *term.Literal
	class          term.Class
}

func (s *signature) freeze(t *term.Term) (p pattern) {
	p = make(pattern, 0, t.Size(limits.Nodes))
	term.Fold(t, func(t *term.Term, _ []struct{}) struct{} {
		switch {
		case t.IsVariable():
			p = append(p, patternNode{variable: t.Sym.Name, sort: s.nameOf(t.Sym.Decls[0].Range)})
		case t.Value != nil:
			p = append(p, patternNode{value: t.Value, class: t.Sym.Class})
		default:
			p = append(p, patternNode{op: s.refTo(t.Sym), arguments: t.Arity()})
		}
		return struct{}{}
	})
	return p
}

// thaw returns nil if the signature lacks something that the pattern uses.
func (s *signature) thaw(p pattern) *term.Term {
	stack := make([]*term.Term, 0, 8)
	for _, n := range p {
		base := len(stack) - n.arguments
		t := s.thawNode(n, slices.Clone(stack[base:]))
		if t == nil {
			return nil
		}
		stack = append(stack[:base], t)
	}
	return stack[0]
}

func (s *signature) thawNode(n patternNode, args []*term.Term) *term.Term {
	switch {
	case n.class == term.Number:
		return s.Rat(n.value.Rat())
	case n.class == term.String:
		return s.Str(n.value.Text)
	case n.class == term.Float:
		return s.Float(n.value.Float)
	case n.class == term.Qid:
		return s.Qid(n.value.Text)
	case n.op == nil && s.sort(n.sort) != nil:
		return term.New(s.Variable(n.variable, s.sort(n.sort)))
	case n.op == nil || s.symbol(n.op) == nil:
		return nil
	}
	sym := s.symbol(n.op)
	// A view may map an associative operator to one that is not declared so.
	for len(args) > sym.Arity && !sym.Assoc {
		last := len(args) - 2
		args = append(args[:last], term.Canonical(sym, args[last], args[last+1]))
	}
	return term.Canonical(sym, args...)
}

func (s *signature) declareRule(r *module.Rule, o origin) *ruleDecl {
	d := &ruleDecl{origin: o, shape: r, writtenIn: s, sorts: []string{s.nameOf(r.Sort)}}
	for _, c := range r.Conditions {
		d.sorts = append(d.sorts, s.nameOf(c.Sort))
	}
	return d
}

// patterns returns the rule's terms in the order of Rule.Map. They are frozen when they are first asked
// for, which for the module that is being edited may be never.
func (d *ruleDecl) patterns() []pattern {
	if d.terms == nil {
		d.shape.Map(func(t *term.Term) *term.Term {
			d.terms = append(d.terms, d.writtenIn.freeze(t))
			return t
		})
	}
	return d.terms
}

// thawRule returns nil if the signature lacks something that the rule uses.
func (s *signature) thawRule(d *ruleDecl) *module.Rule {
	terms := d.patterns()
	whole := true
	r := d.shape.Map(func(*term.Term) *term.Term {
		t := s.thaw(terms[0])
		terms = terms[1:]
		whole = whole && t != nil
		return t
	})
	r.Sort = s.sort(d.sorts[0])
	for i := range r.Conditions {
		r.Conditions[i].Sort = s.sort(d.sorts[i+1])
	}
	if !whole {
		return nil
	}
	return r
}

// uses reports whether the rule has an operator for which test holds.
func (d *ruleDecl) uses(test func(*opRef) bool) bool {
	return slices.ContainsFunc(d.patterns(), func(p pattern) bool {
		return slices.ContainsFunc(p, func(n patternNode) bool { return n.op != nil && test(n.op) })
	})
}

// describe spells out where the rule is written and what it says, so that two instances can be compared.
func (d *ruleDecl) describe() string { return spanKey(d.shape.Span) + d.shape.Label + d.says() }

// says is the same for two rules that differ only in their labels.
func (d *ruleDecl) says() string {
	var text strings.Builder
	text.WriteString(strconv.FormatBool(d.shape.Transition) + strconv.FormatBool(d.shape.Behavioural) + strings.Join(d.sorts, " "))
	for _, c := range d.shape.Conditions {
		text.WriteString(" " + strconv.Itoa(int(c.Kind)))
	}
	for _, p := range d.patterns() {
		for _, n := range p {
			text.WriteByte('\n')
			text.WriteString(n.spelling())
		}
	}
	return text.String()
}

func (n patternNode) spelling() string {
	switch {
	case n.op != nil:
		return n.op.String() + strconv.Itoa(n.arguments)
	case n.value == nil:
		return n.variable + ":" + n.sort
	case n.class == term.Number:
		return n.value.Rat().String()
	case n.class == term.Float:
		return strconv.FormatFloat(n.value.Float, 'g', -1, 64)
	}
	return strconv.Quote(n.value.Text)
}
