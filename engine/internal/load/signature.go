package load

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/term"
)

// signature is a unit's sorts and operators, with the way from their names and back. The declarations
// with one name on the same kinds are the overloads of one symbol.
type signature struct {
	*term.Signature
	unit       *unit
	sorts      map[string]*term.Sort
	names      []string // by a sort's index
	ops        map[string]*term.Symbol
	byRef      map[*opRef]*term.Symbol
	refs       map[*term.Symbol]*opRef
	tests      map[*term.Sort]*term.Symbol
	decls      map[*term.Symbol][]*opDecl // beside Symbol.Decls
	replaced   map[*term.Symbol]bool      // built-in operators that the user declared in another way
	collisions int                        // the user's declarations that have run together with a built-in one
	// mixedUp is the first symbol that has got two built-in operations, such as `_+_` of INT and of FLOAT.
	mixedUp *mixedOperations
	grammar *mixfix.Grammar
	// complain hears of a fault in a declaration.
	complain func(in *origin, problem *diag.Diagnostic)
}

// sig returns the signature of a unit that is complete, and whose faults have been reported.
func (u *unit) sig() *signature {
	if u.signature == nil {
		u.signature = newSignature(u, func(*origin, *diag.Diagnostic) {})
	}
	return u.signature
}

func newSignature(u *unit, complain func(*origin, *diag.Diagnostic)) *signature {
	s := &signature{
		Signature: term.NewSignature(u.dialect), unit: u, complain: complain,
		sorts: map[string]*term.Sort{}, ops: make(map[string]*term.Symbol, len(u.ops)), byRef: make(map[*opRef]*term.Symbol, len(u.ops)),
		refs: map[*term.Symbol]*opRef{}, tests: map[*term.Sort]*term.Symbol{},
		decls: make(map[*term.Symbol][]*opDecl, len(u.ops)), replaced: map[*term.Symbol]bool{},
	}
	s.Basics = u.basics
	s.RenamesBasics = u.renamesBasics
	s.declareSorts()
	for _, d := range u.ops {
		s.declare(d)
	}
	for _, sym := range s.Symbols {
		if sym.Class == term.Operator && sym.Tested == nil {
			mixfix.Declare(sym, s.decls[sym][0].dialect)
		}
	}
	for _, d := range u.ops {
		if d.identity == nil {
			continue
		}
		if sym := s.symbol(&d.opRef); sym != nil {
			setIdentity(sym, d, s.decode(d.identity))
		}
	}
	return s
}

func setIdentity(sym *term.Symbol, d *opDecl, identity *term.Term) {
	if d.LeftID {
		sym.LeftID = identity
	}
	if d.RightID {
		sym.RightID = identity
	}
}

func (s *signature) declareSorts() {
	for _, d := range s.unit.sorts {
		sort := s.AddSort(s.unit.shownName(d))
		sort.Basic = d.basic
		sort.Hidden = d.hidden
		s.sorts[d.name] = sort
		s.names = append(s.names, d.name)
	}
	for _, d := range s.unit.subsorts {
		sub := s.sorts[d.sub]
		super := s.sorts[d.super]
		if sub == nil || super == nil {
			continue
		}
		added := s.AddSubsort(sub, super)
		if !added {
			s.complain(&d.origin, diag.Errorf(d.span, "`%s < %s` makes a cycle of subsorts", d.sub, d.super))
		}
	}
	s.CloseSorts()
	s.names = append(s.names, make([]string, len(s.Kinds))...)
	for _, sort := range s.Sorts {
		name := "[" + s.names[sort.Index] + "]"
		s.sorts[name] = sort.Kind
		s.names[sort.Kind.Index] = name
	}
}

// sort takes the unit's name for a sort or kind, and returns nil if there is none.
func (s *signature) sort(name string) *term.Sort { return s.sorts[name] }

// written takes the user's name for it.
func (s *signature) written(name string) *term.Sort { return s.sorts[s.unit.sortNamed(name)] }

func (s *signature) nameOf(sort *term.Sort) string {
	if sort == nil {
		return ""
	}
	return s.names[sort.Index]
}

// rank gives the sorts of an operator's arguments and of its result. It fails if one of them is missing.
func (s *signature) rank(ref *opRef) (d term.Decl, ok bool) {
	d.Range = s.sorts[ref.result]
	d.Domain = slices.Grow(d.Domain, len(ref.domain))
	for _, name := range ref.domain {
		d.Domain = append(d.Domain, s.sorts[name])
	}
	return d, d.Range != nil && !slices.Contains(d.Domain, nil)
}

// familyKey is the same for overloads on the same kinds, which are one symbol.
func familyKey(name string, d term.Decl) string {
	var buffer [64]byte
	key := append(append(buffer[:0], name...), ' ')
	key = strconv.AppendInt(key, int64(d.Range.Kind.Index), 10)
	for _, sort := range d.Domain {
		key = strconv.AppendInt(append(key, ' '), int64(sort.Kind.Index), 10)
	}
	return string(key)
}

func (s *signature) symbol(ref *opRef) *term.Symbol {
	if ref.tested != "" {
		return s.tests[s.sorts[ref.tested]]
	}
	if s.byRef[ref] == nil {
		if d, ok := s.rank(ref); ok {
			s.byRef[ref] = s.ops[familyKey(ref.name, d)]
		}
	}
	return s.byRef[ref]
}

func (s *signature) refTo(sym *term.Symbol) *opRef {
	if s.refs[sym] == nil {
		d := sym.Decls[0]
		ref := &opRef{name: sym.Name, result: s.nameOf(d.Range), tested: s.nameOf(sym.Tested)}
		for _, sort := range d.Domain {
			ref.domain = append(ref.domain, s.nameOf(sort))
		}
		if sym.Tested != nil {
			ref.name = ""
		}
		s.refs[sym] = ref
	}
	return s.refs[sym]
}

func (s *signature) named(name string) (symbols []*term.Symbol) {
	for _, sym := range s.Symbols {
		if sym.Name == name {
			symbols = append(symbols, sym)
		}
	}
	return symbols
}

// declares reports whether a module, or a parameter, has a declaration of the operator.
func (s *signature) declares(module string, sym *term.Symbol) bool {
	return slices.ContainsFunc(s.decls[sym], func(d *opDecl) bool { return d.owner == module || d.role.parameter == module })
}
