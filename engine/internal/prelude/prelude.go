// Package prelude holds the built-in modules, written in the dialects themselves: one set for Maude, one
// for CafeOBJ and one for OBJ3.
//
// `builtin(name)` ties an operator to package builtin, or tells the loader what a constant stands
// for: a truth value, or a family of literals with its least sort. An operator on the sort
// Universal is declared once for each kind.
package prelude

import (
	"embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Universal stands for every kind.
const Universal = "Universal"

// IsUniversal reports whether a sort's name stands for every sort in one of the dialects.
func IsUniversal(sort string) bool {
	return slices.Contains([]string{Universal, "*Cosmos*", "*Universal*", "*HUniversal*"}, sort)
}

//go:embed *.maude *.cafe *.obj
var files embed.FS

// library is a dialect's built-in modules and views. Callers do not change them.
type library struct {
	file    *syntax.File
	modules []*syntax.Module
	views   map[string]*syntax.View
}

var libraries = map[term.Dialect]func() *library{
	term.Maude:   sync.OnceValue(func() *library { return parse(".maude", term.Maude) }),
	term.OBJ:     sync.OnceValue(func() *library { return parse(".obj", term.Maude) }),
	term.CafeOBJ: sync.OnceValue(func() *library { return parse(".cafe", term.CafeOBJ) }),
}

// parse reads the files with an extension as one text. Their order does not matter, since a built-in
// module is built when it is first asked for.
func parse(extension string, dialect term.Dialect) *library {
	var text strings.Builder
	entries, _ := files.ReadDir(".") // embedded, so it cannot fail
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), extension) {
			data, _ := files.ReadFile(entry.Name())
			text.Write(data)
		}
	}
	parsed := &library{file: syntax.Parse(diag.PreludeFile, text.String(), dialect), views: map[string]*syntax.View{}}
	for _, item := range parsed.file.Items {
		switch item := item.(type) {
		case *syntax.Module:
			parsed.modules = append(parsed.modules, item)
		case *syntax.View:
			parsed.views[item.Name.Text] = item
		}
	}
	return parsed
}

// File returns the built-in text of Maude, CafeOBJ or OBJ3, parsed.
func File(dialect term.Dialect) *syntax.File { return libraries[dialect]().file }

// Modules lists a dialect's built-in modules.
func Modules(dialect term.Dialect) []*syntax.Module { return libraries[dialect]().modules }

// Module returns the built-in module with a name, or nil.
func Module(dialect term.Dialect, name string) *syntax.Module {
	for _, m := range Modules(dialect) {
		if m.Name.Text == name {
			return m
		}
	}
	return nil
}

// View returns the built-in view with a name, or nil.
func View(dialect term.Dialect, name string) *syntax.View { return libraries[dialect]().views[name] }

// ViewNames lists a dialect's built-in views.
func ViewNames(dialect term.Dialect) []string {
	return slices.Collect(maps.Keys(libraries[dialect]().views))
}

// IsOBJ3 reports whether OBJ3 has a built-in module with this name.
func IsOBJ3(name string) bool { return Module(term.OBJ, name) != nil }

var basics = strings.Fields("TRUTH-VALUE TRUTH BOOL-OPS BOOL EXT-BOOL NAT INT RAT STRING QID CONVERSION FLOAT RANDOM QIDL IDENTICAL")

// IsBasic reports whether a module supplies values that its language has under the same name, so that
// a printed module can import it.
func IsBasic(name string) bool { return slices.Contains(basics, name) }

// feature is something of Maude, CafeOBJ or OBJ3 that Lazuli lacks, with the modules and the library
// files that belong to it.
type feature struct{ name, modules, files string }

var unsupported = []feature{
	{"the meta level", "META-LEVEL META-TERM META-CONDITION META-MODULE META-VIEW META-STRATEGY META-INTERPRETER FULL-MAUDE LEXICAL METALEVEL TERM-ORDER",
		"metaInterpreter term-order metalevel"},
	{"model checking", "MODEL-CHECKER SATISFACTION LTL LTL-SIMPLIFIER SAT-SOLVER STRATEGY-MODEL-CHECKER", "model-checker"},
	{"external objects and I/O", "LOOP-MODE STD-STREAM FILE SOCKET BUFFERED-SOCKET PROCESS TIME COMMON-MESSAGES", "file socket process time"},
	{"SMT solving", "BOOLEAN INTEGER REAL REAL-INTEGER", "smt"},
	{"linear algebra", "INDEX-PAIR MATRIX VECTOR INT-MATRIX INT-VECTOR DIOPHANTINE", "linear"},
	{"machine integers", "MACHINE-INT RENAMED-INT BIT-WIDTH", "machine-int"},
	{"counters, which change as they are read", "COUNTER", ""},
	{"proof commands", "FOPL-CLAUSE", "fopl"},
	{"CafeOBJ's characters", "CHARACTER CHAR-VALUE", "character"},
	{"identifiers without a quote: use QID", "ID", ""},
	{"Lisp", "LISP BUILT-IN", ""},
	{"operators on every sort", "UNIVERSAL", ""},
}

// Unsupported names the feature that a built-in module of another system belongs to, or returns "".
func Unsupported(module string) string {
	return featureWith(module, func(f feature) string { return f.modules })
}

// UnsupportedFile does so for a library file, which is named without its extension.
func UnsupportedFile(stem string) string {
	return featureWith(stem, func(f feature) string { return f.files })
}

func featureWith(name string, namesOf func(feature) string) string {
	for _, f := range unsupported {
		if slices.Contains(strings.Fields(namesOf(f)), name) {
			return f.name
		}
	}
	return ""
}
