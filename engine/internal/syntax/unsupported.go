package syntax

import (
	"strings"

	"lazuli/engine/internal/diag"
)

// Lazuli names each feature that it lacks, so that nobody looks for a mistake of their own.

// maudeUnsupported names the feature that each keyword of Maude or OBJ3 belongs to.
var maudeUnsupported = features(map[string]string{
	"the command `eval`; use `red`, or `norm` for a normal form": "eval",

	"narrowing":                    "vu-narrow fvu-narrow narrow",
	"unification and variants":     "unify irredundant irred variant get filtered",
	"the strategy language":        "smod sth srew srewrite dsrew dsrewrite strat strats sd csd",
	"object-oriented modules":      "omod oth class classes subclass subclasses msg msgs",
	"external objects and I/O":     "erew erewrite loop",
	"SMT solving":                  "check smt-search",
	"Maude's interactive commands": "cont continue debug trace break print resume abort step where",
	"commands for the file system": "cd ls ll pwd pushd popd",
	"proof commands":               "start apply call-that",
	"Lisp":                         "bq beq cbq cbeq bsort ev evq eval-quiet",
})

var cafeUnsupported = features(map[string]string{
	"proof commands": `start apply choose match find unify check cbred resolve goal bgoal option flag param db list sos
		clause ax bax lex demod binspect bresolve bshow bgrind bguess inspect init sigmatch pvar`,
	"Lisp":                           "ev evq eval lisp lispq bsort",
	"commands for the file system":   "cd ls pwd pushd popd dirs save restore save-system dribble gendoc prelude !",
	"CafeOBJ's interactive commands": "cont continue stop",
	"records":                        "record class",
	"macros":                         "#define",
})

func features(keywords map[string]string) map[string]string {
	byKeyword := map[string]string{}
	for feature, words := range keywords {
		for _, word := range fields(words) {
			byKeyword[word] = feature
		}
	}
	return byKeyword
}

func unsupported(keyword Token, feature string) *diag.Diagnostic {
	return diag.Errorf(keyword.Span, "Lazuli does not support %s", feature)
}

// skipUnsupported warns of a command that is passed over.
func (p *parser) skipUnsupported(keyword Token, feature string) {
	p.report(diag.Warningf(keyword.Span, "%s is skipped: Lazuli does not support %s", keyword.Quoted(), feature))
}

// omitUnsupported leaves a declaration out of a module. Only the first of each feature gets an error,
// and results mention the others.
func (p *parser) omitUnsupported(m *Module, keyword Token, feature string) {
	problem := unsupported(keyword, feature)
	m.Partial = true
	if m.lacks[feature] {
		m.Faults = append(m.Faults, problem)
		return
	}
	if m.lacks == nil {
		m.lacks = map[string]bool{}
	}
	m.lacks[feature] = true
	p.report(problem)
}

// answerSettings are the settings that change an answer of Maude, OBJ3 or CafeOBJ, as they are written
// when they part from the default.
var answerSettings = []string{
	"print mixfix off", "print flat off", "print flattened off", "print with parens on", "print with parentheses on",
	"print with aliases off", "print number off", "print rat off", "print rational off", "print graph on",
	"print conceal on", "clear rules off", "print mode", "print depth", "mel sort on",
	"rewrite limit", "rwt limit", "exec limit", "cond limit", "exec normalize off", "reduce conditions on",
	"regularize signature on", "stop pattern",
}

// set heeds `set include BOOL off` and its like, and warns of a setting that would change an answer.
// The others concern only tracing and statistics.
func (p *parser) set(keyword Token, c *cursor) {
	if c.at("include", "protect", "extend") && len(c.tokens) >= 3 {
		p.add(&Include{Module: c.tokens[1], On: c.peekAt(2) == "on"})
		return
	}
	if c.at("accept") {
		p.add(&AcceptEquivalence{On: c.has("on")})
		return
	}
	written := strings.Join(Texts(c.tokens), " ")
	for _, setting := range answerSettings {
		if strings.HasPrefix(written, setting) {
			span := keyword.Span.Until(SpanOf(c.tokens))
			p.report(diag.Warningf(span, "`set %s` has no effect in Lazuli, so an answer may differ from the one that you expect", written))
			return
		}
	}
}
