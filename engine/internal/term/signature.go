package term

import (
	"maps"
	"slices"
)

// Dialect is the language that a module was written in.
type Dialect string

// The dialects. OBJ differs from Maude in adding no final 0 to an annotation.
const (
	Maude   Dialect = "maude"
	OBJ     Dialect = "obj"
	CafeOBJ Dialect = "cafeobj"
	ARI     Dialect = "ari"
)

// Signature holds the sorts and symbols of one flattened module.
type Signature struct {
	Dialect Dialect
	Sorts   []*Sort
	Kinds   []*Sort
	Symbols []*Symbol // operators and families of literals, in order of declaration

	// Basics names the built-in modules of values, such as NAT, that are imported as they are.
	Basics []string
	// RenamesBasics says that one of them is imported with a renaming, which a printed module cannot tell.
	RenamesBasics bool

	// What the built-in modules supply. A field is nil where its module is not imported.
	True, False             *Symbol
	Numbers, Strings, Qids  *Symbol
	Zero, NzNat, NzInt      *Sort // the least sorts of 0, 1 and -1
	PosRat, NzRat, CharSort *Sort // the least sorts of 1/2, -1/2 and "a"
	Floats                  *Symbol
	FiniteFloat             *Sort // the least sort of 1.0, if Infinity has another

	sortsByName map[string]*Sort
	variables   map[variableKey]*Symbol
}

type variableKey struct {
	name string
	sort *Sort
}

// NewSignature returns a signature with no sorts.
func NewSignature(dialect Dialect) *Signature {
	return &Signature{Dialect: dialect, sortsByName: map[string]*Sort{}, variables: map[variableKey]*Symbol{}}
}

// Add enters an operator or a family of literals, and returns it. Call it after CloseSorts.
func (g *Signature) Add(s *Symbol) *Symbol {
	s.Index = len(g.Symbols)
	s.Sig = g
	if s.Syntax == nil {
		s.Syntax = []string{s.Name}
	}
	g.Symbols = append(g.Symbols, s)
	return s
}

// Variable returns the one symbol for the variable with this name and sort.
func (g *Signature) Variable(name string, sort *Sort) *Symbol {
	key := variableKey{name, sort}
	if g.variables[key] == nil {
		g.variables[key] = &Symbol{Name: name, Index: -1, Class: Variable, Decls: []Decl{{Range: sort}}, Sig: g}
	}
	return g.variables[key]
}

// Clone returns a signature with the same sorts and its own copy of each symbol, at the same index.
func (g *Signature) Clone() *Signature {
	c := *g
	c.Symbols = nil
	c.variables = maps.Clone(g.variables)
	for _, s := range g.Symbols {
		own := *s
		own.Decls = slices.Clone(s.Decls)
		c.Add(&own)
	}
	for _, s := range []**Symbol{&c.True, &c.False, &c.Numbers, &c.Strings, &c.Qids, &c.Floats} {
		if *s != nil {
			*s = c.Symbols[(*s).Index]
		}
	}
	for _, s := range c.Symbols {
		s.LeftID = c.Adopt(s.LeftID)
		s.RightID = c.Adopt(s.RightID)
	}
	return &c
}

// Adopt rebuilds a term of the signature that g was cloned from with g's symbols. It keeps nil.
func (g *Signature) Adopt(t *Term) *Term {
	if t == nil {
		return nil
	}
	return Fold(t, func(t *Term, args []*Term) *Term {
		own := t.WithArgs(slices.Clone(args))
		if !t.IsVariable() {
			own.Sym = g.Symbols[t.Sym.Index]
		}
		return own
	})
}
