package syntax

// The tokens of the TPDB format and of bare rules.
//
// In the TPDB format a name is whatever stands between spaces, parentheses and commas, so `a__+#` is
// one. Bare rules are written as on a slide, where `s(x)+y` is a sum. There a token is a word or a
// run of signs.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/text"
)

// arrow is the one spelling that the tokens have for the arrow of a rule.
const arrow = "->"

var arrows = []string{"->=", "-><-", arrow, "→", "⟶"}

// SystemTokens splits a text in one of the two formats without S-expressions.
func SystemTokens(file, source string, format SystemFormat) []Token {
	var tokens []Token
	firstOnLine := true
	for at := 0; at < len(source); {
		rest := source[at:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case text.IsSpace(r):
			firstOnLine = firstOnLine || r == '\n' || r == '\r'
			at += size
		case file != diag.TermFile && startsComment(rest, format, firstOnLine, len(tokens) == 0):
			at = lineEnd(source, at)
		default:
			length := systemTokenLength(rest, format)
			span := diag.Span{File: file, From: at, To: at + length}
			token := Token{Text: rest[:length], Span: span, first: firstOnLine}
			if token.Text == "→" || token.Text == "⟶" {
				token.Text = arrow
			}
			tokens = append(tokens, token)
			firstOnLine = false
			at += length
		}
	}
	return tokens
}

// startsComment allows a comment before the first section of the TPDB format, and anywhere among bare
// rules. After a rule, `;` and `%` are left to be operators.
func startsComment(rest string, format SystemFormat, firstOnLine, firstOfAll bool) bool {
	switch {
	case !isSystemComment(rest):
		return false
	case format == FormatTPDB:
		return firstOfAll
	}
	return firstOnLine || rest[0] != ';' && rest[0] != '%'
}

func systemTokenLength(rest string, format SystemFormat) int {
	if length := arrowLength(rest); length > 0 {
		return length
	}
	first, size := utf8.DecodeRuneInString(rest)
	bare := format == FormatBare
	switch {
	case bare && strings.HasPrefix(rest, "[]"):
		return len("[]")
	case standsAlone(first, format):
		return size
	}
	for i, r := range rest {
		switch {
		case i == 0:
		case text.IsSpace(r), standsAlone(r, format), arrowLength(rest[i:]) > 0:
			return i
		case bare && inWord(r) != inWord(first) && !joinsWords(rest[:i], rest[i:]):
			return i
		}
	}
	return len(rest)
}

func arrowLength(rest string) int {
	for _, spelling := range arrows {
		if strings.HasPrefix(rest, spelling) {
			return len(spelling)
		}
	}
	return 0
}

func standsAlone(r rune, format SystemFormat) bool {
	if format == FormatBare {
		return IsSpecial(r)
	}
	return r == '(' || r == ')' || r == ','
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("_'′", r)
}

// joinsWords reports whether after starts with the hyphen of a name such as `is-zero`, and not with
// the minus of `x-y` or `xs-ys`.
func joinsWords(before, after string) bool {
	next, hyphenated := strings.CutPrefix(after, "-")
	end := strings.IndexFunc(next+" ", func(r rune) bool { return !unicode.IsLetter(r) })
	next = next[:end]
	return hyphenated && !isSigns(before) && next != "" && !looksLikeVariable(before) && !isDigits(before)
}

// isSigns reports whether a token has no letter or digit, and so can be an operator.
func isSigns(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return inWord(r) || IsSpecial(r) })
}

// OperatorSyntax gives an operator between two arguments its usual precedence, as a number that is
// lower where it binds tighter, and says to which side it groups. One before a single argument binds
// tighter than all.
func OperatorSyntax(sign string, arity int) (precedence int, groupsRight bool) {
	if arity == 1 {
		return 15, true
	}
	switch sign {
	case "^":
		return 29, true
	case "*", "/", "·", "×", "÷", "%":
		return 31, false
	case "+", "-", "−":
		return 33, false
	case ":", "::", "++", "@", ".":
		return 35, true
	case "<", "<=", ">", ">=", "≤", "≥", "=", "==", "!=", "≠":
		return 51, false
	case "&", "&&", "∧", `/\`:
		return 55, false
	case "||", "∨", `\/`:
		return 59, false
	}
	return 41, false
}

// IsWord reports whether a token has a letter or a digit.
func IsWord(token string) bool { return strings.ContainsFunc(token, inWord) }
