package term

// This file gives each term one representative modulo the axioms of its operators, so that equality modulo
// axioms is plain equality. Under `assoc` nested applications are flattened into one node. Under `id:` the
// identities are dropped, under `comm` the arguments are sorted by Compare, and under `idem` repeats are dropped.
// With all four, `(b ; none) ; (a ; b)` is the node `_;_(a, b)`. A node with one argument left collapses to it.

import (
	"math/big"
	"slices"
)

// Canonical applies a symbol to canonical arguments and returns the one representative of that term
// modulo the symbol's axioms: flattened, without identities, ordered, and with `s 1` as 2. The result
// may be one of the arguments. It takes over the slice.
func Canonical(sym *Symbol, args ...*Term) *Term {
	isPackedCall := func(arg *Term) bool { return arg.Sym == sym && arg.IsPacked() }
	if sym.Assoc && slices.ContainsFunc(args, isPackedCall) {
		if packed := spliced(sym, args); packed != nil {
			return packed
		}
	}
	if sym.Assoc {
		args = flatten(sym, args)
	}
	if sym.HasAxioms() {
		return applied(sym, tidied(sym, args))
	}
	if number := asNumber(sym, args); number != nil {
		return number
	}
	return New(sym, args...)
}

// Regrouped returns the canonical form of a node whose arguments may have been rewritten, as a new
// node or one of the arguments.
func (t *Term) Regrouped() *Term {
	if t.IsPacked() {
		return Canonical(t.Sym, t)
	}
	return Canonical(t.Sym, t.Args()...)
}

// Grouped is Canonical, but keeps whole the arguments under an associative sym that the test picks out.
func Grouped(sym *Symbol, args []*Term, staysWhole func(*Term) bool) *Term {
	var opened []*Term
	for _, arg := range args {
		if arg.Sym == sym && !staysWhole(arg) {
			opened = append(opened, arg.ReadOnlyArgs()...)
		} else {
			opened = append(opened, arg)
		}
	}
	return applied(sym, tidied(sym, opened))
}

// applied is New, but lets a lone argument stand for itself.
func applied(sym *Symbol, args []*Term) *Term {
	if len(args) == 1 {
		return args[0]
	}
	return New(sym, args...)
}

// IsFlat reports whether t is under an associative operator and Canonical is sure to leave it as it is.
func (t *Term) IsFlat() bool {
	sym := t.Sym
	if t.IsPacked() {
		return t.args[0].IsSettled()
	}
	if !sym.Assoc || sym.Idem {
		return false
	}
	for i := range t.args {
		arg := t.Arg(i)
		if arg.Sym == sym || isIdentity(arg, sym.LeftID) || isIdentity(arg, sym.RightID) {
			return false
		}
		if sym.Comm && i > 0 && Compare(t.Arg(i-1), arg) > 0 {
			return false
		}
	}
	return true
}

// Reshapes reports whether Canonical can make of sym's arguments anything but a plain application.
func (s *Symbol) Reshapes() bool {
	return s.HasAxioms() || s.Builtin == Successor || s.Builtin == Minus
}

// tidied drops identities, and orders the arguments and drops repeated ones where the axioms allow it.
func tidied(sym *Symbol, args []*Term) []*Term {
	if sym.LeftID != nil || sym.RightID != nil {
		args = dropIdentities(sym, args)
	}
	if sym.Comm && !slices.IsSortedFunc(args, Compare) {
		slices.SortStableFunc(args, Compare)
	}
	if sym.Idem {
		args = slices.CompactFunc(args, Equal)
	}
	return args
}

// flatten replaces each argument under sym by its own arguments, at any depth.
func flatten(sym *Symbol, args []*Term) []*Term {
	count := len(args)
	for _, arg := range args {
		if arg.Sym == sym {
			count += arg.Arity() - 1
		}
	}
	if count == len(args) {
		return args
	}
	flat := make([]*Term, 0, count)
	// Each entry holds the arguments that are still to come at one level.
	pending := [][]*Term{args}
	for len(pending) > 0 {
		top := &pending[len(pending)-1]
		if len(*top) == 0 {
			pending = pending[:len(pending)-1]
			continue
		}
		arg := (*top)[0].Current()
		*top = (*top)[1:]
		if arg.Sym == sym {
			pending = append(pending, arg.ReadOnlyArgs())
		} else {
			flat = append(flat, arg)
		}
	}
	return flat
}

func isIdentity(t, identity *Term) bool {
	return identity != nil && t.Sym == identity.Sym && Equal(t, identity)
}

// dropIdentities keeps at least one argument. A left identity is dropped where an argument follows it, and
// a right identity where one stands before it.
func dropIdentities(sym *Symbol, args []*Term) []*Term {
	isEither := func(arg *Term) bool { return isIdentity(arg, sym.LeftID) || isIdentity(arg, sym.RightID) }
	if !slices.ContainsFunc(args, isEither) {
		return args
	}
	kept := args[:0]
	for i, arg := range args {
		isLeft := isIdentity(arg, sym.LeftID)
		isRight := isIdentity(arg, sym.RightID)
		if sym.Comm {
			isLeft = isLeft || isRight
			isRight = isLeft
		}
		isDropped := isLeft && i < len(args)-1 || isRight && len(kept) > 0
		if !isDropped {
			kept = append(kept, arg)
		}
	}
	if len(kept) > 1 && isIdentity(kept[0], sym.LeftID) {
		return kept[1:]
	}
	return kept
}

// asNumber returns the literal that `s n` or `- n` stands for, and nil for any other application.
func asNumber(sym *Symbol, args []*Term) *Term {
	if !sym.Reshapes() || args[0].Integer() == nil {
		return nil
	}
	n := args[0].Integer()
	switch {
	case sym.Builtin == Successor && n.Sign() >= 0:
		return sym.Sig.Int(new(big.Int).Add(n, big.NewInt(1)))
	case sym.Builtin == Minus && n.Sign() > 0:
		return sym.Sig.Int(new(big.Int).Neg(n))
	}
	return nil
}
