package syntax

// A token is a string, one of `( ) [ ] { } ,`, or else a run of characters up to one of those or a space.
// So `f(X+1)` is `f`, `(`, `X+1` and `)`. A backquote keeps the next character in the word. A comment starts
// only where a token could.

import (
	"strings"
	"unicode/utf8"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

type lexer struct {
	file, text string
	dialect    term.Dialect
	at         int
	lineStart  int
	fresh      bool // no token yet on this line
	unclosed   *diag.Diagnostic
}

// Tokens splits text into tokens and drops its comments. The problem is a comment that never ends.
func Tokens(file, source string, dialect term.Dialect) ([]Token, *diag.Diagnostic) {
	l := lexer{file: file, text: source, dialect: dialect, fresh: true}
	tokens := make([]Token, 0, estimateTokens(source))
	for l.at < len(l.text) {
		t, found := l.next()
		if found {
			tokens = append(tokens, t)
		}
	}
	return tokens, l.unclosed
}

// TokenStream returns a function that gives the tokens of a text one at a time, and after the last a token
// with no text. A comment that never ends gives opening parentheses, which end no term.
func TokenStream(file, source string, dialect term.Dialect) (next func() Token) {
	l := lexer{file: file, text: source, dialect: dialect, fresh: true}
	return func() Token {
		t, _ := l.next()
		if l.unclosed != nil {
			return Token{Text: "(", Span: l.unclosed.Span}
		}
		return t
	}
}

// estimateTokens counts the brackets, commas and words of a text, which spares a long term the copies that a
// growing slice would make.
func estimateTokens(source string) (count int) {
	inWord := false
	for i := range len(source) {
		switch c := source[i]; c {
		case '(', ')', '[', ']', '{', '}', ',':
			count++
			inWord = false
		default:
			if c > ' ' && !inWord {
				count++
			}
			inWord = c > ' '
		}
	}
	return count
}

func (l *lexer) next() (t Token, found bool) {
	for l.at < len(l.text) {
		r, size := utf8.DecodeRuneInString(l.text[l.at:])
		if text.IsSpace(r) {
			l.at += size
			if r == '\n' || r == '\r' {
				l.lineStart = l.at
				l.fresh = true
			}
			continue
		}
		start := l.at
		end := l.tokenEnd(r, size)
		if l.startsComment(l.text[start:end]) {
			l.skipComment(l.text[start:end])
			continue
		}
		t = Token{l.text[start:end], diag.Span{File: l.file, From: start, To: end}, int32(start - l.lineStart), l.fresh}
		l.at = end
		l.fresh = false
		return t, true
	}
	return Token{}, false
}

func (l *lexer) special(r rune) bool {
	if l.dialect == term.ARI {
		return r == '(' || r == ')' || r == ','
	}
	return IsSpecial(r)
}

// tokenEnd takes the token's first character, and its size in bytes.
func (l *lexer) tokenEnd(first rune, size int) int {
	isARI := l.dialect == term.ARI
	switch {
	case l.special(first):
		return l.at + 1
	case isARI && first == '|':
		return l.quotedEnd(size, "|")
	case !isARI && first == '"':
		return l.quotedEnd(size, `"`)
	case !isARI && first == '“':
		return l.quotedEnd(size, `”"`)
	}
	escaped := false
	for i, r := range l.text[l.at:] {
		if text.IsSpace(r) || l.special(r) && !escaped {
			return l.at + i
		}
		escaped = r == '`' && !isARI
	}
	return len(l.text)
}

// quotedEnd lets only CafeOBJ's strings span lines: they serve as long comments there.
func (l *lexer) quotedEnd(opening int, closers string) int {
	escaped := false
	for i, r := range l.text[l.at+opening:] {
		if !escaped && strings.ContainsRune(closers, r) {
			return l.at + opening + i + utf8.RuneLen(r)
		}
		if !escaped && (r == '\n' || r == '\r') && (l.dialect != term.CafeOBJ || !l.fresh) {
			return l.at + opening + i
		}
		escaped = r == '\\' && !escaped && l.dialect != term.ARI
	}
	return len(l.text)
}

func (l *lexer) startsComment(word string) bool {
	if c := word[0]; c != '*' && c != '-' && c != ';' && c != '#' && c < utf8.RuneSelf {
		return false
	}
	plain := text.Plain(word)
	isLong := strings.HasPrefix(plain, "***") || strings.HasPrefix(plain, "---")
	switch l.dialect {
	case term.ARI:
		return strings.HasPrefix(plain, ";") && l.file != diag.TermFile
	case term.CafeOBJ:
		// Inside a line, `**3` may be an operator and its argument. Typesetting makes a dash of `--`.
		isShort := strings.HasPrefix(plain, "**") || strings.HasPrefix(plain, "--")
		standsApart := isShort && (l.fresh || len(plain) == 2 || plain[2] == '>')
		return isLong || standsApart || strings.HasPrefix(word, "#|") || l.fresh && word == "–"
	default:
		return isLong
	}
}

// skipComment takes the comment's first word.
func (l *lexer) skipComment(word string) {
	rest := l.text[l.at:]
	isMaudeMarker := l.dialect != term.CafeOBJ && l.dialect != term.ARI && len(text.Plain(word)) == len("***")
	if strings.HasPrefix(word, "#|") {
		l.skipTo(strings.Index(rest, "|#"), "|#")
		return
	}
	if closing, isBlock := blockEnd(rest, len(word)); isMaudeMarker && isBlock {
		l.skipTo(closing, ")")
		return
	}
	l.at = lineEnd(l.text, l.at)
}

// blockEnd finds the parenthesis that ends a comment such as `***( … )`, or -1. After a space, as in
// `*** (see below)`, the comment is a block only if it goes on past its line.
func blockEnd(comment string, marker int) (closing int, isBlock bool) {
	opening := len(comment) - len(strings.TrimLeft(comment[marker:], " \t"))
	if !strings.HasPrefix(comment[opening:], "(") {
		return 0, false
	}
	depth := 0
	for i := opening; i < len(comment); i++ {
		switch comment[i] {
		case '`':
			i++
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			return i, opening == marker || i > lineEnd(comment, 0)
		}
	}
	return -1, true
}

// skipTo moves past the closer at an offset, or to the end of the text if the offset is -1.
func (l *lexer) skipTo(offset int, closer string) {
	if offset >= 0 {
		l.at += offset + len(closer)
		return
	}
	opening := diag.Span{File: l.file, From: l.at, To: lineEnd(l.text, l.at)}
	l.unclosed = diag.Errorf(opening, "this comment never ends: expected `%s`", closer)
	l.at = len(l.text)
}

func lineEnd(source string, from int) int {
	if i := strings.IndexAny(source[from:], "\r\n"); i >= 0 {
		return from + i
	}
	return len(source)
}
