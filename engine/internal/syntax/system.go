package syntax

// Rewrite systems as researchers write them: one sort, and no modules. There are three formats, and
// all have the dialect term.ARI.

import (
	"iter"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// SystemFormat says how a System was written.
type SystemFormat uint8

// The formats.
const (
	// FormatARI declares its functions, and every other name is a variable.
	FormatARI SystemFormat = iota
	// FormatTPDB has the sections `(VAR …)` and `(RULES …)`. Every name but a variable is a function.
	FormatTPDB
	// FormatBare is a list of rules, perhaps after a `(VAR …)`.
	FormatBare
)

// System is a rewrite system.
type System struct {
	Format    SystemFormat
	Span      diag.Span
	Functions []Function
	Rules     []SystemRule
	// Joins says that a condition holds if its sides have the same value. Otherwise it holds if the
	// value of its left side is an instance of its right side.
	Joins  bool
	Broken bool
}

// mostArguments bounds the arity of a Function.
const mostArguments = 10_000

// Function is a symbol of a System.
type Function struct {
	Name  Token
	Arity int
	Strat term.Strat // nil without a replacement map
	Span  diag.Span
	// Operator says that it is written between its two arguments, or before its one without parentheses.
	Operator    bool
	Assoc, Comm bool
}

// SystemRule is a rule of a System.
type SystemRule struct {
	Label       string
	Left, Right SystemTerm
	Conditions  [][2]SystemTerm
	Span        diag.Span
}

// terms lists the rule's terms, left side first.
func (r SystemRule) terms() []SystemTerm {
	terms := []SystemTerm{r.Left, r.Right}
	for _, sides := range r.Conditions {
		terms = append(terms, sides[0], sides[1])
	}
	return terms
}

// SystemTerm lists a term's symbols with each after its arguments: `f(a, b)` is a, b, f.
type SystemTerm []Occurrence

// Occurrence is a symbol in a SystemTerm.
type Occurrence struct {
	Name     Token
	Arity    int
	operator bool // as in Function
}

// ariSystem reads a text of the dialect term.ARI.
func (p *parser) ariSystem() {
	var whole diag.Span
	if !p.done() {
		whole = SpanOf(p.tokens)
		whole.From = 0
	}
	var s *System
	switch {
	case isTPDB(p.source):
		s = readTRS(whole.File, p.source, FormatTPDB, p.report)
	case isARI(p.source):
		s = p.ariEntries()
	default:
		s = readTRS(whole.File, p.source, FormatBare, p.report)
	}
	s.Span = whole
	s.Broken = p.errors > 0
	p.add(s)
}

// opensSection reports whether a text has a parenthesis with this name after it, outside the lines
// that are comments.
func opensSection(source, name string) bool {
	for line := range systemLines(source) {
		before, after, found := strings.Cut(line, name)
		opened := strings.HasSuffix(strings.TrimSpace(before), "(")
		ended := after == "" || strings.ContainsAny(after[:1], " \t\r\n)")
		if found && opened && ended && !isSystemComment(strings.TrimSpace(line)) {
			return true
		}
	}
	return false
}

func isARI(source string) bool { return opensSection(source, "format") }

// isTPDB reports whether a text starts with a section, and has one of rules.
func isTPDB(source string) bool {
	for line := range systemLines(source) {
		line = strings.TrimSpace(line)
		if line != "" && !isSystemComment(line) {
			return line[0] == '(' && opensSection(source, "RULES")
		}
	}
	return false
}

// statementWords begin the statements with an arrow in the languages that have modules.
var statementWords = fields("op ops bop bops pred eq ceq cq rl crl trans ctrans red reduce rew search view make")

// isBareSystem reports whether a text without a module has a line that can only be a rule `l -> r`.
func isBareSystem(source string) bool {
	found := false
	for line := range systemLines(source) {
		words := strings.Fields(line)
		if len(words) == 0 || isSystemComment(words[0]) {
			continue
		}
		if slices.Contains(statementWords, words[0]) && strings.HasSuffix(strings.TrimSpace(line), ".") {
			return false
		}
		found = found || strings.Contains(line, "->") || strings.Contains(line, "→")
	}
	return found
}

// isSystemComment reports whether a line of bare rules is a comment from here on. A slide's rules
// may be pasted from any language, so the usual markers are all taken.
func isSystemComment(rest string) bool {
	markers := []string{";", "#", "%", "//", "--", "***"}
	return slices.ContainsFunc(markers, func(marker string) bool { return strings.HasPrefix(rest, marker) })
}

// systemLines yields the lines that are not empty, whatever ends them.
func systemLines(source string) iter.Seq[string] {
	return strings.FieldsFuncSeq(source, func(r rune) bool { return r == '\n' || r == '\r' })
}
