package term

import (
	"cmp"
	"math/big"
	"strings"
)

// Literal is the value of a number, a float, a string or a quoted identifier. It is never changed.
type Literal struct {
	Int   *big.Int // an integer, or a fraction's numerator
	Den   *big.Int // a fraction's denominator, above 1; nil for an integer
	Text  string   // without quotes or escapes; for a float, its spelling
	Float float64
}

// Rat returns a number as a fraction.
func (l *Literal) Rat() *big.Rat {
	if l.Den == nil {
		return new(big.Rat).SetInt(l.Int)
	}
	return new(big.Rat).SetFrac(l.Int, l.Den)
}

// Compare orders two numbers, two floats or two texts.
func (l *Literal) Compare(other *Literal) int {
	switch {
	case l.Int == nil:
		return cmp.Or(cmp.Compare(l.Float, other.Float), strings.Compare(l.Text, other.Text))
	case l.Den == nil && other.Den == nil:
		return l.Int.Cmp(other.Int)
	}
	return l.Rat().Cmp(other.Rat())
}

// Int returns the term for an integer, or nil if the signature has no sort for it.
func (g *Signature) Int(n *big.Int) *Term {
	sort := g.Zero
	if n.Sign() > 0 {
		sort = g.NzNat
	} else if n.Sign() < 0 {
		sort = g.NzInt
	}
	return literal(g.Numbers, sort, &Literal{Int: n})
}

// Rat returns the term for a fraction, or nil if the signature has no sort for it.
func (g *Signature) Rat(r *big.Rat) *Term {
	if r.IsInt() {
		return g.Int(r.Num())
	}
	sort := g.NzRat
	if r.Sign() > 0 && g.PosRat != nil {
		sort = g.PosRat
	}
	return literal(g.Numbers, sort, &Literal{Int: r.Num(), Den: r.Denom()})
}

// Str returns the term for a string, or nil if the signature has no strings.
func (g *Signature) Str(text string) *Term {
	if g.Strings == nil {
		return nil
	}
	sort := g.Strings.Decls[0].Range
	if len(text) == 1 && g.CharSort != nil {
		sort = g.CharSort
	}
	return literal(g.Strings, sort, &Literal{Text: text})
}

// Qid returns the term for a quoted identifier, or nil if the signature has none.
func (g *Signature) Qid(text string) *Term {
	if g.Qids == nil {
		return nil
	}
	return literal(g.Qids, g.Qids.Decls[0].Range, &Literal{Text: text})
}

// Families lists the symbols that head literals. An entry is nil where its module is not imported.
func (g *Signature) Families() []*Symbol { return []*Symbol{g.Numbers, g.Floats, g.Strings, g.Qids} }

// Bool returns true or false as a term.
func (g *Signature) Bool(value bool) *Term {
	if value {
		return New(g.True)
	}
	return New(g.False)
}

// Integer returns the value of an integer literal, and nil for any other term.
func (t *Term) Integer() *big.Int {
	if t.Value == nil || t.Value.Den != nil {
		return nil
	}
	return t.Value.Int
}

func literal(family *Symbol, sort *Sort, value *Literal) *Term {
	if family == nil || sort == nil {
		return nil
	}
	return &Term{Sym: family, Value: value, Sort: sort}
}
