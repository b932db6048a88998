package builtin

import (
	"math/big"
	"strings"

	"lazuli/engine/internal/term"
)

type values = []*term.Literal

// onText holds the operations on strings, which are bytes. Each returns nil where it has no value.
var onText = map[string]func(sig *term.Signature, v values) *term.Term{
	"concatenate": func(sig *term.Signature, v values) *term.Term { return sig.Str(v[0].Text + v[1].Text) },
	"length":      func(sig *term.Signature, v values) *term.Term { return natural(sig, len(v[0].Text)) },
	"code":        func(sig *term.Signature, v values) *term.Term { return natural(sig, int(v[0].Text[0])) },
	"same-text":   func(sig *term.Signature, v values) *term.Term { return sig.Bool(v[0].Text == v[1].Text) },
	"upper-case":  func(sig *term.Signature, v values) *term.Term { return sig.Str(shift(v[0].Text, 'a', 'A')) },
	"lower-case":  func(sig *term.Signature, v values) *term.Term { return sig.Str(shift(v[0].Text, 'A', 'a')) },
	"name":        func(sig *term.Signature, v values) *term.Term { return sig.Str(v[0].Text) },
	"character":   character,
	"quote":       quote,
	"substring":   substring,
	"slice":       slice,
	"find":        find,
	"find-back":   findBack,
	"numeral":     numeral,
	"value":       value,
}

func natural(sig *term.Signature, n int) *term.Term { return sig.Int(big.NewInt(int64(n))) }

// index returns a natural number, or most if it is greater. It is -1 for anything else.
func index(n *term.Literal, most int) int {
	switch {
	case n.Int == nil || n.Den != nil || n.Int.Sign() < 0:
		return -1
	case !n.Int.IsInt64() || n.Int.Int64() > int64(most):
		return most
	}
	return int(n.Int.Int64())
}

func shift(s string, from, to byte) string {
	shifted := []byte(s)
	for i, c := range shifted {
		if c-from < 26 {
			shifted[i] = c - from + to
		}
	}
	return string(shifted)
}

func character(sig *term.Signature, v values) *term.Term {
	if code := index(v[0], 256); code >= 0 && code < 256 {
		return sig.Str(string([]byte{byte(code)}))
	}
	return nil
}

// quote escapes with backquotes what would end an identifier.
func quote(sig *term.Signature, v values) *term.Term {
	name := strings.Join(strings.Fields(v[0].Text), "`")
	for _, special := range "()[]{}," {
		name = strings.ReplaceAll(strings.ReplaceAll(name, "`"+string(special), string(special)), string(special), "`"+string(special))
	}
	return sig.Qid(name)
}

func substring(sig *term.Signature, v values) *term.Term {
	rest := v[0].Text[index(v[1], len(v[0].Text)):]
	return sig.Str(rest[:index(v[2], len(rest))])
}

// slice takes a start and, if it is given, an end.
func slice(sig *term.Signature, v values) *term.Term {
	s := v[0].Text
	from := index(v[1], len(s)+1)
	to := len(s)
	if len(v) > 2 {
		to = index(v[2], len(s)+1)
	}
	if from > to || to > len(s) {
		return nil
	}
	return sig.Str(s[from:to])
}

func find(sig *term.Signature, v values) *term.Term {
	s := v[0].Text
	if from := index(v[2], len(s)+1); from <= len(s) {
		if i := strings.Index(s[from:], v[1].Text); i >= 0 {
			return natural(sig, from+i)
		}
	}
	return notFound(sig)
}

func findBack(sig *term.Signature, v values) *term.Term {
	s := v[0].Text
	if i := strings.LastIndex(s[:min(len(s), index(v[2], len(s))+len(v[1].Text))], v[1].Text); i >= 0 {
		return natural(sig, i)
	}
	return notFound(sig)
}

func notFound(sig *term.Signature) *term.Term {
	for _, sym := range sig.Symbols {
		if sym.Prelude && sym.Name == "notFound" {
			return term.New(sym)
		}
	}
	return nil
}

const leastBase, greatestBase = 2, 36

func numeral(sig *term.Signature, v values) *term.Term {
	base := index(v[1], greatestBase+1)
	if base < leastBase || base > greatestBase || v[0].Int == nil {
		return nil
	}
	digits := v[0].Int.Text(base)
	if v[0].Den != nil {
		digits += "/" + v[0].Den.Text(base)
	}
	return sig.Str(digits)
}

func value(sig *term.Signature, v values) *term.Term {
	base := index(v[1], greatestBase+1)
	if base < leastBase || base > greatestBase {
		return nil
	}
	above, below, isFraction := strings.Cut(v[0].Text, "/")
	if !isFraction {
		below = "1"
	}
	numerator, _ := new(big.Int).SetString(above, base)
	denominator, _ := new(big.Int).SetString(below, base)
	if numerator == nil || denominator == nil || denominator.Sign() <= 0 {
		return nil
	}
	return sig.Rat(new(big.Rat).SetFrac(numerator, denominator))
}
