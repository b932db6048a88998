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

// changeCase changes the case of ASCII letters: from and to are the letter A in each case.
func changeCase(s string, from, to byte) string {
	const letters = 26
	changed := []byte(s)
	for i, c := range changed {
		if from <= c && c < from+letters {
			changed[i] = c - from + to
		}
	}
	return string(changed)
}

// character is `char(65)`.
func character(sig *term.Signature, v values) *term.Term {
	if code := index(v[0], 256); code >= 0 && code < 256 {
		return sig.Str(string([]byte{byte(code)}))
	}
	return nil
}

// quote is `qid("a b(c)")`, which is 'a`b`(c`). A backquote stands for the space between two words, and
// escapes what would end an identifier. No identifier holds a control character.
func quote(sig *term.Signature, v values) *term.Term {
	const (
		separators = " \t\n\v\f\r`"
		escaped    = "()[]{},"
	)
	var name []byte
	inWord := false    // the name so far ends in an ordinary character
	separated := false // and a separator has come since
	for _, c := range []byte(v[0].Text) {
		switch {
		case strings.IndexByte(separators, c) >= 0:
			separated = inWord
			continue
		case c < ' ' || c == '\x7f':
			return nil
		}
		isEscaped := strings.IndexByte(escaped, c) >= 0
		if isEscaped || separated {
			name = append(name, '`')
		}
		name = append(name, c)
		inWord = !isEscaped
		separated = false
	}
	return sig.Qid(string(name))
}

// substring is Maude's `substr`, which takes a start and a length, and cuts both to fit.
func substring(sig *term.Signature, v values) *term.Term {
	rest := v[0].Text[index(v[1], len(v[0].Text)):]
	return sig.Str(rest[:index(v[2], len(rest))])
}

// slice is CafeOBJ's `substring`. It takes a start and, if it is given, an end.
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

// find gives the first place of a string in another, from a start on.
func find(sig *term.Signature, v values) *term.Term {
	s := v[0].Text
	if from := index(v[2], len(s)+1); from <= len(s) {
		if i := strings.Index(s[from:], v[1].Text); i >= 0 {
			return integer(sig, from+i)
		}
	}
	return preludeTerm(sig, "notFound")
}

// findBack is `rfind`: the last place of a string in another, up to a start.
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

// readNumeral is `rat("ff", 16)`. As in Maude, "+5", "007" and "-0" are no numerals.
func readNumeral(sig *term.Signature, v values) *term.Term {
	base := index(v[1], greatestBase+1)
	if base < leastBase || base > greatestBase {
		return nil
	}
	if v[0].Text == "0" {
		return integer(sig, 0)
	}
	unsigned, isNegative := strings.CutPrefix(v[0].Text, "-")
	above, below, isFraction := strings.Cut(unsigned, "/")
	if !isFraction {
		below = "1"
	}
	numerator := readPositive(above, base)
	denominator := readPositive(below, base)
	if numerator == nil || denominator == nil {
		return nil
	}
	if isNegative {
		numerator.Neg(numerator)
	}
	return sig.Rat(new(big.Rat).SetFrac(numerator, denominator))
}

// readPositive returns the value of digits that have no sign and no leading zero, or else nil.
func readPositive(digits string, base int) *big.Int {
	if digits == "" || strings.IndexByte("+-0", digits[0]) >= 0 {
		return nil
	}
	n, _ := new(big.Int).SetString(digits, base)
	return n
}
