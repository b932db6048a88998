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

// Nearest returns the candidate that word is most plausibly a misspelling of, or "".
func Nearest(word string, candidates []string) string {
	const longest = 64
	nearest := ""
	least := min(len(word)/3, 2) + 1
	if len(word) > longest {
		return ""
	}
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > longest {
			continue
		}
		if d := distance(lookalike(word), lookalike(candidate)); d < least || d == least && nearest != "" && candidate < nearest {
			nearest = candidate
			least = d
		}
	}
	return nearest
}

// lookalike makes words equal that differ in case, in typesetting, or as O does from 0.
func lookalike(word string) []rune {
	return []rune(strings.ToLower(strings.ReplaceAll(Plain(word), "0", "o")))
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b []rune) int {
	older := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// Shorten cuts a word that is too long for a message.
func Shorten(word string) string {
	const most = 60
	if len(word) <= most {
		return word
	}
	return strings.ToValidUTF8(word[:most], "") + "…"
}
