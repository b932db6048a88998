// Package prelude holds the built-in modules, written in the dialects themselves.
//
// `builtin(name)` ties an operator to package builtin, or tells the loader what a constant stands
// for: a truth value, or a family of literals with its least sort. An operator on the sort
// Universal is declared once for each kind.
package prelude

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Universal stands for every kind.
const Universal = "Universal"

//go:embed *.maude *.cafe
var files embed.FS

var (
	maude = sync.OnceValue(func() *syntax.File { return parse(".maude", term.Maude) })
	cafe  = sync.OnceValue(func() *syntax.File { return parse(".cafe", term.CafeOBJ) })
)

// parse reads the files with an extension as one text. Their order does not matter, since a built-in
// module is built when it is first asked for.
func parse(extension string, dialect term.Dialect) *syntax.File {
	var text strings.Builder
	entries, _ := files.ReadDir(".") // embedded, so it cannot fail
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), extension) {
			data, _ := files.ReadFile(entry.Name())
			text.Write(data)
		}
	}
	return syntax.Parse(diag.PreludeFile, text.String(), dialect)
}

// File returns a dialect's built-in modules and views. Callers do not change it.
func File(dialect term.Dialect) *syntax.File {
	if dialect == term.CafeOBJ {
		return cafe()
	}
	return maude()
}

var basics = strings.Fields("TRUTH-VALUE TRUTH BOOL-OPS BOOL EXT-BOOL NAT INT RAT STRING QID CONVERSION FLOAT RANDOM")

// IsBasic reports whether a module supplies values that the peers have under the same name, so that
// a printed module can import it.
func IsBasic(name string) bool { return slices.Contains(basics, name) }

var unsupported = map[string]string{
	"floating-point numbers": "FLOAT Float FLOAT-VALUE",
	"the meta level":         "META-LEVEL META-TERM META-MODULE META-VIEW META-STRATEGY META-INTERPRETER FULL-MAUDE LEXICAL",
	"model checking":         "MODEL-CHECKER SATISFACTION LTL LTL-SIMPLIFIER SAT-SOLVER",
	"objects":                "CONFIGURATION LOOP-MODE STD-STREAM FILE SOCKET PROCESS TIME",
	"this library module":    "RANDOM COUNTER LIST* SET* MACHINE-INT BOUND CHARACTER FOPL-CLAUSE IDENTICAL",
}

// Unsupported names the feature that one of the peers' built-in modules belongs to, if Lazuli lacks it.
func Unsupported(name string) string {
	for feature, modules := range unsupported {
		if slices.Contains(strings.Fields(modules), name) {
			return feature
		}
	}
	return ""
}
