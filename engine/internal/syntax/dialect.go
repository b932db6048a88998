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
	var opening, comments term.Dialect
	for line := range strings.FieldsFuncSeq(source, func(r rune) bool { return r == '\n' || r == '\r' }) {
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
			opening = dialectOfOpening(words, source)
		}
	}
	if opening == "" && isBareSystem(source) {
		return term.ARI
	}
	return cmp.Or(opening, comments, expected)
}

func dialectOfOpening(words []string, source string) term.Dialect {
	switch first := words[0]; {
	case first == "mod" && (slices.Contains(words, "is") || strings.Contains(source, "endm")):
		return term.Maude
	case first == "open" || slices.Contains(cafeModules, first):
		return term.CafeOBJ
	case maudeModules[first] != nil && slices.Contains(words, "is"), first == "fmod", first == "obj":
		return term.Maude
	}
	return ""
}
