package load

// A term points to the symbols of one signature, and each module has a signature of its own. So the rules
// that a unit passes on are kept in postfix form, with operators and sorts by name: `f(a, X)` is a, X, f.
// A mapping rewrites that form in one pass, and an importer builds its terms from it with a stack. Neither
// recurses, and neither parses the rule again.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// postfix is a term apart from any signature, with each node after its arguments.
type postfix []postfixNode

// postfixNode is an operator with so many arguments, a variable, or a literal.
type postfixNode struct {
	op             *opRef
	arguments      int
	variable, sort string
	value          *term.Literal
	class          term.Class
}

// encode gives the postfix form of a term of this signature.
func (s *signature) encode(t *term.Term) (p postfix) {
	p = make(postfix, 0, t.Size(limits.Nodes))
	term.Fold(t, func(t *term.Term, _ []struct{}) struct{} {
		switch {
		case t.IsVariable():
			p = append(p, postfixNode{variable: t.Sym.Name, sort: s.nameOf(t.Sym.Decls[0].Range)})
		case t.Value != nil:
			p = append(p, postfixNode{value: t.Value, class: t.Sym.Class})
		default:
			p = append(p, postfixNode{op: s.refTo(t.Sym), arguments: t.Arity()})
		}
		return struct{}{}
	})
	return p
}

// decode builds a term in this signature. It returns nil if the signature lacks something that the term uses.
func (s *signature) decode(p postfix) *term.Term {
	stack := make([]*term.Term, 0, 8)
	for _, n := range p {
		base := len(stack) - n.arguments
		t := s.decodeNode(n, slices.Clone(stack[base:]))
		if t == nil {
			return nil
		}
		stack = append(stack[:base], t)
	}
	return stack[0]
}

func (s *signature) decodeNode(n postfixNode, args []*term.Term) *term.Term {
	switch {
	case !s.hasMeaningFor(n):
		return nil
	case n.class == term.Number:
		return s.Rat(n.value.Rat())
	case n.class == term.String:
		return s.Str(n.value.Text)
	case n.class == term.Float:
		return s.Float(n.value.Float)
	case n.class == term.Qid:
		return s.Qid(n.value.Text)
	case n.op == nil:
		return term.New(s.Variable(n.variable, s.sort(n.sort)))
	}
	sym := s.symbol(n.op)
	// A view may map an associative operator to one that is not declared so.
	for len(args) > sym.Arity && !sym.Assoc {
		last := len(args) - 2
		args = append(args[:last], term.Canonical(sym, args[last], args[last+1]))
	}
	return term.Canonical(sym, args...)
}

// hasMeaningFor reports whether the signature has the node's operator, or its variable's sort. A literal
// always has one, since the module of its family comes with the rules that use it.
func (s *signature) hasMeaningFor(n postfixNode) bool {
	if n.op != nil {
		return s.symbol(n.op) != nil
	}
	return n.value != nil || s.sort(n.sort) != nil
}

// canDecode reports whether the signature has all that a rule uses.
func (s *signature) canDecode(d *ruleDecl) bool {
	for _, p := range d.encodedTerms() {
		for _, n := range p {
			if !s.hasMeaningFor(n) {
				return false
			}
		}
	}
	return true
}

// encodedTerms returns the rule's terms in the order of Rule.Map, and sets its sorts. They are encoded when
// they are first asked for, which for the module that is being edited may be never.
func (d *ruleDecl) encodedTerms() []postfix {
	if d.terms != nil {
		return d.terms
	}
	s := d.writtenIn.sig()
	r := d.written()
	r.Map(func(t *term.Term) *term.Term {
		d.terms = append(d.terms, s.encode(t))
		return t
	})
	d.sorts = []string{s.nameOf(r.Sort)}
	for _, c := range r.Conditions {
		d.sorts = append(d.sorts, s.nameOf(c.Sort))
	}
	return d.terms
}

// decodeRule returns nil if the signature lacks something that the rule uses.
func (s *signature) decodeRule(d *ruleDecl) *module.Rule {
	terms := d.encodedTerms()
	whole := true
	r := d.written().Map(func(*term.Term) *term.Term {
		t := s.decode(terms[0])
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
	return slices.ContainsFunc(d.encodedTerms(), func(p postfix) bool {
		return slices.ContainsFunc(p, func(n postfixNode) bool { return n.op != nil && test(n.op) })
	})
}

// describe spells out where the rule is written and what it says, so that two instances can be compared.
func (d *ruleDecl) describe() string { return spanKey(d.span) + d.written().Label + d.says() }

// says is the same for two rules that differ only in their labels.
func (d *ruleDecl) says() string {
	r := d.written()
	terms := d.encodedTerms()
	var text strings.Builder
	text.WriteString(strconv.FormatBool(r.Transition) + strconv.FormatBool(r.Behavioural) + strings.Join(d.sorts, " "))
	for _, c := range r.Conditions {
		text.WriteString(" " + strconv.Itoa(int(c.Kind)))
	}
	for _, p := range terms {
		for _, n := range p {
			text.WriteByte('\n')
			text.WriteString(n.spelling())
		}
	}
	return text.String()
}

func (n postfixNode) spelling() string {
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
