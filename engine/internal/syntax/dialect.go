package syntax

import (
	"cmp"
	"slices"
	"strings"

	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// DialectOf tells the dialect from the text. A text of commands alone gives no sign, and has the
// dialect that the caller expects. OBJ3 is read as Maude is, and told apart module by module.
func DialectOf(source string, expected term.Dialect) term.Dialect {
	if isTPDB(source) {
		return term.ARI
	}
	hasEndm := strings.Contains(source, "endm")
	var opening, comments term.Dialect
	for line := range strings.FieldsFuncSeq(source, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if opening != "" && !strings.Contains(line, "end") && !strings.Contains(line, "jbo") {
			continue // only the end of a Maude module can still tell more
		}
		words := strings.FieldsFunc(line[:min(len(line), 200)], func(r rune) bool { return text.IsSpace(r) || IsSpecial(r) })
		if len(words) == 0 {
			continue
		}
		switch first := words[0]; {
		case first == "format" && opening == "" && strings.Contains(line, "(format"):
			return term.ARI
		case slices.Contains(maudeEnds, first):
			return term.Maude
		case first == "--" || first == "**" || first == "-->":
			comments = term.CafeOBJ
		case opening == "":
			opening = dialectOfOpening(words, hasEndm, expected)
		}
	}
	if opening == "" && isBareSystem(source) {
		return term.ARI
	}
	return cmp.Or(opening, comments, expected)
}

// dialectOfOpening tells the dialect from the words of a line that starts a module or opens one, and
// returns "" for any other line.
func dialectOfOpening(words []string, hasEndm bool, expected term.Dialect) term.Dialect {
	switch first := words[0]; {
	case first == "mod" && (slices.Contains(words, "is") || hasEndm):
		return term.Maude
	case first == "openr" || first == "open" && (expected == term.OBJ || slices.Contains(words[1:min(2, len(words))], ".")):
		return term.Maude
	case first == "open" || slices.Contains(cafeModules, first):
		return term.CafeOBJ
	case maudeModules[first] != nil && slices.Contains(words, "is"), first == "fmod", first == "obj":
		return term.Maude
	}
	return ""
}
