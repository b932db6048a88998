package mixfix

import (
	"strings"

	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// The precedences that an operator has when it declares none.
const (
	outfixPrec = 0
	unaryPrec  = 15
	infixPrec  = 41
)

// Declare works out an operator's syntax from its name, and gives it the dialect's precedence and
// gathering where it has none (Prec is -1, Gather is nil).
func Declare(sym *term.Symbol, dialect term.Dialect) {
	sym.Syntax = []string{sym.Name}
	// A name with the wrong number of underscores has had its error, and is one word.
	places := strings.Count(sym.Name, "_")
	if dialect != term.ARI && (places == 0 || places == sym.Arity) {
		sym.Syntax = syntax.NameParts(sym.Name)
		sym.Mixfix = places > 0
	}
	if !sym.Mixfix {
		sym.Prec = outfixPrec
		sym.Gather = nil
		return
	}
	if sym.Prec < 0 {
		sym.Prec = defaultPrec(sym, dialect)
	}
	if len(sym.Gather) != sym.Arity {
		sym.Gather = defaultGather(sym, dialect)
	}
}

func defaultPrec(sym *term.Symbol, dialect term.Dialect) int {
	left := sym.OpenLeft()
	right := sym.OpenRight()
	switch {
	case !left && !right:
		return outfixPrec
	case sym.Arity == 1 && (right || dialect != term.CafeOBJ):
		return unaryPrec
	}
	return infixPrec
}

func defaultGather(sym *term.Symbol, dialect term.Dialect) (gather []term.Gather) {
	for i, part := range sym.Syntax {
		if part != "_" {
			continue
		}
		if i > 0 && i+1 < len(sym.Syntax) && sym.Syntax[i-1] != "_" && sym.Syntax[i+1] != "_" {
			gather = append(gather, term.GatherAny)
		} else {
			gather = append(gather, term.GatherEqual)
		}
	}
	if !sym.OpenLeft() || !sym.OpenRight() || sym.Prec == 0 {
		return gather
	}
	// An operator that can nest in itself on one side only is read that way.
	d := sym.Decls[0]
	last := sym.Arity - 1
	nestsLeft := d.Range.Leq(d.Domain[0])
	nestsRight := d.Range.Leq(d.Domain[last])
	bySort := dialect != term.CafeOBJ && d.Domain[0].Kind == d.Range.Kind && d.Domain[last].Kind == d.Range.Kind
	switch {
	case sym.Assoc, bySort && nestsRight && !nestsLeft:
		gather[0] = term.GatherLess
	case bySort && nestsLeft && !nestsRight:
		gather[last] = term.GatherLess
	}
	return gather
}
