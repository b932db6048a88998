package builtin

// The operations on strings, which are bytes, and on quoted identifiers.

import (
	"math/big"
	"strings"

	"lazuli/engine/internal/term"
)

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

// shift changes the case of ASCII letters: from and to are the letter A in each case.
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
		escaped := "`" + string(special)
		name = strings.ReplaceAll(name, escaped, string(special))
		name = strings.ReplaceAll(name, string(special), escaped)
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
			return integer(sig, from+i)
		}
	}
	return preludeTerm(sig, "notFound")
}

func findBack(sig *term.Signature, v values) *term.Term {
	s := v[0].Text
	wanted := v[1].Text
	end := min(len(s), index(v[2], len(s))+len(wanted))
	if i := strings.LastIndex(s[:end], wanted); i >= 0 {
		return integer(sig, i)
	}
	return preludeTerm(sig, "notFound")
}

const leastBase, greatestBase = 2, 36

// numeral is `string(255, 16)`.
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

// value is `rat("ff", 16)`.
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
