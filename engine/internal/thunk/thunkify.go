package thunk

// This file is thunkification (Nguyen, Definition 4.3), for a system whose left sides have only variables in
// lazy arguments. A lazy argument of a right side becomes a thunk, `Theta(label, vec(its variables))`, which
// is a normal form. `inst` opens a thunk. A variable that moves from a lazy argument of the left side to an
// eager one of the right side is called migrant, and is put under `inst`.
//
// With a lazy tail, `from(X) = cons(X, from(s(X)))` and `tail(cons(X, Y)) = Y` become:
//
//	S0  from(X) = cons(X, Theta(lambda-1, vec-t1(X)))
//	S0  tail(cons(X, Y)) = inst(Y)
//	S2  inst(Theta(lambda-1, vec-t1(X))) = from(s(X))
//	S3  inst(X) = X
//
// S1 has a rule for each operator, which opens the thunks of the start term. Innermost rewriting never
// finds a redex inside a thunk, so every step is at a position that the original term has too.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// System is the result of both transformations: the rules S0 to S3 of Definition 4.3. A thunk can
// stand for a term of any sort, so the system has one sort.
type System struct {
	Module *module.Module
	// Origins holds the rules of S0.
	Origins     map[*module.Rule]Origin
	Theta, Inst *term.Symbol

	names *namer
	sort  *term.Sort
	// For each operator, by its index in the preliminary system: its counterpart here, and what a thunk
	// of it is made of.
	own    map[int]*term.Symbol
	thunks map[int]thunkSymbols
	s1, s2 []*module.Rule
}

// thunkSymbols are the label and the vec of a thunk `Theta(label, vec(…))`.
type thunkSymbols struct{ label, vec *term.Symbol }

// Thunkify returns the module of New's system, less the built-in constants that m has no use for.
func Thunkify(m *module.Module) (*module.Module, error) {
	s, err := newSystem(m, func(constant *term.Symbol) bool { return usesKind(m, constant.Kind()) })
	if err != nil {
		return nil, err
	}
	return s.Module, nil
}

// New applies the preliminary transformation and then thunkification.
func New(m *module.Module) (*System, error) {
	return newSystem(m, func(*term.Symbol) bool { return true })
}

// usesKind reports whether one of the user's operators takes or gives terms of a kind.
func usesKind(m *module.Module, kind *term.Sort) bool {
	return slices.ContainsFunc(m.Sig.Symbols, func(sym *term.Symbol) bool {
		takes := slices.ContainsFunc(sym.Decls[0].Domain, func(s *term.Sort) bool { return s.Kind == kind })
		return sym.Class == term.Operator && !sym.Prelude && (takes || sym.Kind() == kind)
	})
}

// newSystem leaves out the built-in constants that keeps turns down.
func newSystem(m *module.Module, keeps func(constant *term.Symbol) bool) (*System, error) {
	flat, origins, err := removeLazyPatterns(m)
	if err != nil {
		return nil, err
	}
	s := declare(flat, keeps)
	var s0 []*module.Rule
	for _, r := range flat.Rules {
		r = namedApart(flat.Sig, r)
		lhs := term.Fold(r.LHS, s.translate)
		s0 = append(s0, &module.Rule{Label: r.Label, LHS: lhs, RHS: s.rightSide(r), Span: r.Span})
	}
	x := s.variable("X")
	s3 := &module.Rule{Label: "s3", LHS: term.New(s.Inst, x), RHS: x}
	s.Module = module.New(m.Name+"-THUNKED", s.names.sig, slices.Concat(s0, s.s1, s.s2, []*module.Rule{s3}))
	for i, origin := range origins {
		s.Origins[s.Module.Rules[i]] = origin
	}
	return s, nil
}

// declare returns a system with the operators of the preliminary one, and the rules of S1.
func declare(flat *module.Module, keeps func(constant *term.Symbol) bool) *System {
	sig := term.NewSignature(flat.Sig.Dialect)
	s := &System{
		Origins: map[*module.Rule]Origin{}, names: newNamer(sig), sort: sig.AddSort("Term"),
		own: map[int]*term.Symbol{}, thunks: map[int]thunkSymbols{},
	}
	sig.CloseSorts()
	var originals, constants []*term.Symbol
	for _, sym := range flat.Sig.Symbols {
		switch {
		case sym.Class != term.Operator:
		case !sym.Prelude:
			originals = append(originals, sym)
		case sym.Arity == 0 && sym.Builtin == "" && keeps(sym):
			constants = append(constants, sym)
		}
	}
	// Built-in constants come last, so that the other rules have the same labels with and without them.
	originals = append(originals, constants...)
	for _, sym := range originals {
		s.own[sym.Index] = s.counterpart(sym)
	}
	s.Theta = s.operator("Theta", 2)
	s.Inst = s.operator("inst", 1)
	for _, sym := range originals {
		s.addS1(sym)
	}
	return s
}

// counterpart declares one of the user's operators. With one sort, only the first operator of a name can
// keep that name and its notation.
func (s *System) counterpart(sym *term.Symbol) *term.Symbol {
	own := s.operator(sym.Name, sym.Arity)
	if own.Name == sym.Name {
		own.Syntax = sym.Syntax
		own.Mixfix = sym.Mixfix
		own.Prec = sym.Prec
		own.Gather = sym.Gather
	} else if sym.Mixfix {
		own.Name = word(sym) + "-" + strconv.Itoa(own.Index)
		own.Syntax = []string{own.Name}
	}
	return own
}

func (s *System) operator(name string, arity int) *term.Symbol {
	domain := slices.Repeat([]*term.Sort{s.sort}, arity)
	return s.names.add(name, term.Decl{Domain: domain, Range: s.sort, Strat: term.Eager(arity)})
}

func (s *System) variable(name string) *term.Term {
	return term.New(s.names.sig.Variable(name, s.sort))
}

// translate puts one node into the system's signature.
func (s *System) translate(t *term.Term, args []*term.Term) *term.Term {
	if t.IsVariable() {
		return s.variable(t.Sym.Name)
	}
	return term.New(s.own[t.Sym.Index], slices.Clone(args)...)
}

func (s *System) thunk(symbols thunkSymbols, args []*term.Term) *term.Term {
	return term.New(s.Theta, term.New(symbols.label), term.New(symbols.vec, slices.Clone(args)...))
}

// addS1 adds inst(Θ(τf, vecf(x1 … xn))) → f(t1 … tn), where ti is inst(xi) for an eager argument.
func (s *System) addS1(f *term.Symbol) {
	tau := s.operator("tau-"+word(f), 0)
	vec := s.operator("vec-"+word(f), f.Arity)
	s.thunks[f.Index] = thunkSymbols{tau, vec}
	var xs, ts []*term.Term
	for argument := 1; argument <= f.Arity; argument++ {
		x := s.variable("X" + strconv.Itoa(argument))
		xs = append(xs, x)
		ts = append(ts, x)
		if isEager(f, argument) {
			ts[argument-1] = term.New(s.Inst, x)
		}
	}
	label := "s1-" + strconv.Itoa(len(s.s1)+1)
	thunk := s.thunk(s.thunks[f.Index], xs)
	s.s1 = append(s.s1, &module.Rule{Label: label, LHS: term.New(s.Inst, thunk), RHS: term.New(s.own[f.Index], ts...)})
}

// rightSide wraps each lazy argument in a thunk, with a rule of S2 to open it, and each migrant
// variable in inst.
func (s *System) rightSide(r *module.Rule) *term.Term {
	migrant := map[*term.Symbol]bool{}
	for p, t := range r.LHS.Subterms() {
		migrant[t.Sym] = t.IsVariable() && isLazyArgument(r.LHS, p)
	}
	return term.Fold(r.RHS, func(t *term.Term, args []*term.Term) *term.Term {
		for i := range args {
			if !isEager(t.Sym, i+1) {
				args[i] = s.addS2(t.Arg(i), args[i])
			}
		}
		if migrant[t.Sym] {
			return term.New(s.Inst, s.translate(t, nil))
		}
		return s.translate(t, args)
	})
}

// addS2 adds inst(Θ(λt, vect(x1 … xn))) → opened, and returns the thunk.
func (s *System) addS2(t, opened *term.Term) *term.Term {
	var xs []*term.Term
	for _, x := range t.Subterms() {
		if x.IsVariable() && !slices.ContainsFunc(xs, func(y *term.Term) bool { return y.Sym.Name == x.Sym.Name }) {
			xs = append(xs, s.translate(x, nil))
		}
	}
	number := strconv.Itoa(len(s.s2) + 1)
	lambda := s.operator("lambda-"+number, 0)
	vec := s.operator("vec-t"+number, len(xs))
	thunk := s.thunk(thunkSymbols{lambda, vec}, xs)
	s.s2 = append(s.s2, &module.Rule{Label: "s2-" + number, LHS: term.New(s.Inst, thunk), RHS: opened})
	return thunk
}

// Encode is φ of Figure 4: it wraps every operator at a lazy position of a start term in a thunk.
func (s *System) Encode(t *term.Term) *term.Term {
	// Folding goes up, and does not know yet whether a subterm stands at a lazy position. So it makes both forms.
	type forms struct{ active, lazy *term.Term }
	return term.Fold(t, func(t *term.Term, args []forms) forms {
		if t.IsVariable() {
			return forms{s.translate(t, nil), s.translate(t, nil)}
		}
		var active, lazy []*term.Term
		for i, arg := range args {
			active = append(active, arg.lazy)
			lazy = append(lazy, arg.lazy)
			if isEager(t.Sym, i+1) {
				active[i] = arg.active
			}
		}
		return forms{s.translate(t, active), s.thunk(s.thunks[t.Sym.Index], lazy)}
	}).active
}
