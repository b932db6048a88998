package syntax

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
	// Counting first spares a long term the copies that a growing slice would make.
	count := 0
	counter := l
	for _, more := counter.next(); more; _, more = counter.next() {
		count++
	}
	tokens := make([]Token, count)
	for i := range tokens {
		tokens[i], _ = l.next()
	}
	return tokens, counter.unclosed
}

func (l *lexer) next() (Token, bool) {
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
		if l.skipComment(l.text[start:end]) {
			continue
		}
		t := Token{l.text[start:end], diag.Span{File: l.file, From: start, To: end}, int32(start - l.lineStart), l.fresh}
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

func (l *lexer) tokenEnd(first rune, size int) int {
	switch {
	case l.special(first):
		return l.at + 1
	case l.dialect == term.ARI && first == '|':
		return l.quotedEnd(size, "|")
	case l.dialect != term.ARI && (first == '"' || first == '“'):
		if first == '“' {
			return l.quotedEnd(size, `”"`)
		}
		return l.quotedEnd(size, `"`)
	}
	escaped := false
	for i, r := range l.text[l.at:] {
		if text.IsSpace(r) || l.special(r) && !escaped {
			return l.at + i
		}
		escaped = r == '`' && l.dialect != term.ARI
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

func (l *lexer) skipComment(word string) bool {
	if c := word[0]; c != '*' && c != '-' && c != ';' && c != '#' && c < utf8.RuneSelf {
		return false
	}
	plain := text.Plain(word)
	long := strings.HasPrefix(plain, "***") || strings.HasPrefix(plain, "---")
	switch l.dialect {
	case term.ARI:
		long = plain[:min(1, len(plain))] == ";" && l.file != diag.TermFile
	case term.CafeOBJ:
		if strings.HasPrefix(word, "#|") {
			return l.skipTo(strings.Index(l.text[l.at:], "|#"), "|#")
		}
		short := strings.HasPrefix(plain, "**") || strings.HasPrefix(plain, "--")
		long = long || short && (l.fresh || len(plain) == 2 || plain[2] == '>') || l.fresh && word == "–"
	default:
		if long && len(plain) == 3 && l.skipBlock(len(word)) {
			return true
		}
	}
	if long {
		l.at = lineEnd(l.text, l.at)
	}
	return long
}

// skipBlock skips a comment in parentheses. After a space, as in `*** (see below`, it is one only if
// it closes on a later line.
func (l *lexer) skipBlock(marker int) bool {
	rest := l.text[l.at+marker:]
	blank := len(rest) - len(strings.TrimLeft(rest, " \t"))
	if !strings.HasPrefix(rest[blank:], "(") {
		return false
	}
	depth := 0
	for i := blank; i < len(rest); i++ {
		switch rest[i] {
		case '`':
			i++
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return (blank == 0 || i > lineEnd(rest, 0)) && l.skipTo(marker+i, ")")
			}
		}
	}
	return l.skipTo(-1, ")")
}

func (l *lexer) skipTo(offset int, closer string) bool {
	if offset < 0 {
		opening := diag.Span{File: l.file, From: l.at, To: lineEnd(l.text, l.at)}
		l.unclosed = diag.Errorf(opening, "this comment never ends: expected `%s`", closer)
		l.at = len(l.text)
		return true
	}
	l.at += offset + len(closer)
	return true
}

func lineEnd(source string, from int) int {
	if i := strings.IndexAny(source[from:], "\r\n"); i >= 0 {
		return from + i
	}
	return len(source)
}
