package text

// This file finds the word that a misspelling was meant for. It measures the Damerau-Levenshtein distance,
// in its restricted form: the insertions, deletions, changes and swaps of neighbours that turn one word
// into another. So `revrese` is at distance 1 from `reverse`.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestWord bounds, in bytes, the words that are compared.
const longestWord = 64

// Nearest returns the candidate that word is most plausibly a misspelling of, or "". A word may have one
// slip for every three letters, and two at most. Of candidates that are as near, the first in the
// alphabet is taken.
func Nearest(word string, candidates []string) string {
	if len(word) > longestWord {
		return ""
	}
	var wordBuffer, candidateBuffer [longestWord]rune
	letters := appendLookalike(wordBuffer[:0], word)
	nearest := ""
	most := min(len(word)/3, 2)
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > longestWord {
			continue
		}
		d := distance(letters, appendLookalike(candidateBuffer[:0], candidate), most)
		if d < most || d == most && (nearest == "" || candidate < nearest) {
			nearest = candidate
			most = d
		}
	}
	return nearest
}

// LookAlike reports whether two words differ at most in case, in typesetting, or as O does from 0.
func LookAlike(a, b string) bool {
	return slices.Equal(appendLookalike(nil, a), appendLookalike(nil, b))
}

// IsShuffle reports whether two words have the same letters.
func IsShuffle(a, b string) bool {
	sorted := func(word string) []string { return slices.Sorted(strings.SplitSeq(word, "")) }
	return slices.Equal(sorted(a), sorted(b))
}

// appendLookalike appends letters that are the same for words that look alike.
func appendLookalike(letters []rune, word string) []rune {
	for _, r := range Plain(word) {
		switch {
		case r == '0':
			r = 'o'
		case r >= utf8.RuneSelf || 'A' <= r && r <= 'Z':
			r = unicode.ToLower(r)
		}
		letters = append(letters, r)
	}
	return letters
}

// distance returns some number above most as soon as it is sure that the distance is.
func distance(a, b []rune, most int) int {
	if len(a) > len(b)+most || len(b) > len(a)+most || len(b) > longestWord {
		return most + 1
	}
	// A row holds the distances from a prefix of a to each prefix of b. A swap looks two rows back.
	var rows [3][longestWord + 1]uint8
	for j := range len(b) + 1 {
		rows[0][j] = uint8(j)
	}
	for i := range a {
		older := &rows[(i+2)%3]
		previous := &rows[i%3]
		row := &rows[(i+1)%3]
		row[0] = uint8(i + 1)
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
		if int(slices.Min(row[:len(b)+1])) > most {
			return most + 1
		}
	}
	return int(rows[len(a)%3][len(b)])
}
