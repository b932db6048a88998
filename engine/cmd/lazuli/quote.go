package main

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"lazuli/engine"
)

// quoteMargin is how many characters of a long line are shown on each side of a range's start.
const quoteMargin = 60

// plainSpacing ends lines where the engine does, and gives a tab the width of the one column that it counts as.
var plainSpacing = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ")

// quote shows the line of a range, with the range underlined.
func quote(text string, r engine.Range) string {
	lines := strings.SplitN(plainSpacing.Replace(text), "\n", r.Line+1)
	if r.Line > len(lines) {
		return ""
	}
	line := []rune(lines[r.Line-1])
	start := r.Column - 1
	if len(line) == 0 || start > len(line) {
		return ""
	}
	before := line[max(start-quoteMargin, 0):start]
	after := line[start:min(len(line), start+1+quoteMargin)]
	indent := strings.Repeat(" ", len(before))
	underline := strings.Repeat("^", max(charactersIn(after, r.To-r.From), 1))
	return fmt.Sprintf("  %s%s\n  %s%s\n", string(before), string(after), indent, underline)
}

// charactersIn counts the characters that make up a text's first so many UTF-16 units.
func charactersIn(text []rune, units int) int {
	for i, character := range text {
		if units <= 0 {
			return i
		}
		units -= utf16.RuneLen(character)
	}
	return len(text)
}
