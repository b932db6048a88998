package builtin

import (
	"math/big"

	"lazuli/engine/internal/term"
)

// values are the arguments of an operation.
type values = []*term.Literal

// onLiterals holds the operations other than arithmetic, by the name in their `builtin(…)`. Each gets
// literals of its declared sorts, and returns nil where it has no value.
var onLiterals = map[string]func(sig *term.Signature, v values) *term.Term{
	"concatenate": func(sig *term.Signature, v values) *term.Term { return sig.Str(v[0].Text + v[1].Text) },
	"length":      func(sig *term.Signature, v values) *term.Term { return integer(sig, len(v[0].Text)) },
	"code":        func(sig *term.Signature, v values) *term.Term { return integer(sig, int(v[0].Text[0])) },
	"same-text":   func(sig *term.Signature, v values) *term.Term { return sig.Bool(v[0].Text == v[1].Text) },
	"upper-case":  func(sig *term.Signature, v values) *term.Term { return sig.Str(changeCase(v[0].Text, 'a', 'A')) },
	"lower-case":  func(sig *term.Signature, v values) *term.Term { return sig.Str(changeCase(v[0].Text, 'A', 'a')) },
	"name":        func(sig *term.Signature, v values) *term.Term { return sig.Str(v[0].Text) },
	"character":   character,
	"quote":       quote,
	"substring":   substring,
	"slice":       slice,
	"find":        find,
	"find-back":   findBack,
	"numeral":     numeral,
	"value":       readNumeral,

	"float-of-string": func(sig *term.Signature, v values) *term.Term { return sig.ReadFloat(v[0].Text) },
	"float-of-number": floatOfNumber,
	"number-of-float": numberOfFloat,
	"decimal-digits":  decimalDigits,

	"random": random,
}

func integer(sig *term.Signature, n int) *term.Term { return sig.Int(big.NewInt(int64(n))) }

// preludeTerm applies a constructor of a built-in module. It is nil if the user has renamed that.
func preludeTerm(sig *term.Signature, name string, args ...*term.Term) *term.Term {
	for _, sym := range sig.Symbols {
		if sym.Prelude && sym.Name == name {
			return term.New(sym, args...)
		}
	}
	return nil
}
