package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

var typeset = strings.NewReplacer(
	"−", "-", "–", "-", "‐", "-", "‑", "-", "—", "---", "→", "->", "⟶", "->", "⇒", "=>", "⇝", "~>",
	"‘", "'", "’", "'", "′", "'", "“", `"`, "”", `"`, "∗", "*", "≤", "<=", "≥", ">=", "≠", "=/=", "∧", `/\`,
	"ﬁ", "fi", "ﬂ", "fl", "ﬀ", "ff", "ﬃ", "ffi", "ﬄ", "ffl", "ˆ", "^", "˜", "~", "…", "...",
	"\u00AD", "", "\u200B", "",
)

// Plain returns a word with the characters of typeset text replaced by those that they stand for.
func Plain(word string) string {
	for i := range len(word) {
		if word[i] >= utf8.RuneSelf {
			return typeset.Replace(word)
		}
	}
	return word
}

// IsSpace reports whether a character separates words. Invisible characters do.
func IsSpace(r rune) bool {
	return r <= ' ' || r >= utf8.RuneSelf && (unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\u2060')
}

// Shorten cuts a word that is too long for a message.
func Shorten(word string) string {
	const most = 60
	if len(word) <= most {
		return word
	}
	return strings.ToValidUTF8(word[:most], "") + "…"
}
