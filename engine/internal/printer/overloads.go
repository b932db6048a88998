package printer

import (
	"slices"

	"lazuli/engine/internal/term"
)

// overloads knows which operators share a name, and so where a term needs its sort written out.
// A nil *overloads never asks for that.
type overloads struct {
	byName map[string][]*term.Symbol
	lone   []*term.Symbol // by index, the symbols whose name can mean nothing else
}

func overloadsOf(sig *term.Signature) *overloads {
	o := &overloads{byName: make(map[string][]*term.Symbol, len(sig.Symbols))}
	for _, sym := range sig.Symbols {
		o.byName[sym.Name] = append(o.byName[sym.Name], sym)
	}
	o.lone = make([]*term.Symbol, len(sig.Symbols))
	for i, sym := range sig.Symbols {
		if len(o.byName[sym.Name]) == 1 && (sig.Numbers == nil || !isNumeral(sym.Name)) {
			o.lone[i] = sym
		}
	}
	return o
}

// alone reports whether no other symbol or numeral has the name of sym.
func (o *overloads) alone(sym *term.Symbol) bool {
	return o == nil || sym.Index >= 0 && sym.Index < len(o.lone) && o.lone[sym.Index] == sym
}

// hasNamesake reports whether another symbol with the name and arity of sym passes a test.
func (o *overloads) hasNamesake(sym *term.Symbol, alike func(other *term.Symbol) bool) bool {
	return !o.alone(sym) && slices.ContainsFunc(o.byName[sym.Name], func(other *term.Symbol) bool {
		return other != sym && other.Arity == sym.Arity && alike(other)
	})
}

// ambiguous reports whether another operator would take the same arguments.
func (o *overloads) ambiguous(t *term.Term) bool {
	sym := t.Sym
	isConstant := func(other *term.Symbol) bool { return other.Arity == 0 }
	switch {
	case o == nil || t.IsVariable():
		return false
	case t.Value != nil:
		return t.Integer() != nil && t.Integer().IsInt64() && slices.ContainsFunc(o.byName[Label(t)], isConstant)
	case sym.Arity == 0 && sym.Sig.Numbers != nil && sym.Kind() != sym.Sig.Numbers.Kind() && isNumeral(sym.Name):
		return true
	}
	return o.hasNamesake(sym, func(other *term.Symbol) bool {
		return slices.EqualFunc(other.Decls[0].Domain, sym.Decls[0].Domain, func(a, b *term.Sort) bool { return a.Kind == b.Kind })
	})
}

// fixesArguments reports whether the operator's name tells the kinds of its arguments.
func (o *overloads) fixesArguments(sym *term.Symbol, kindKnown bool) bool {
	mayBeMeant := func(other *term.Symbol) bool { return !kindKnown || other.Kind() == sym.Kind() }
	return sym.Arity == 0 || !o.hasNamesake(sym, mayBeMeant)
}

func isNumeral(name string) bool {
	return !slices.ContainsFunc([]byte(name), func(c byte) bool { return c < '0' || c > '9' })
}
