package main

import (
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func TestRules(t *testing.T) {
	t.Parallel()
	for statement, want := range map[string]string{
		"if err := f(); err != nil {}":     "",
		"if err = f(); err != nil {}":      actingHeader,
		"if n++; n > 1 {}":                 actingHeader,
		"if ok {} else if f(); ok {}":      actingHeader,
		"switch n += 1; {}":                actingHeader,
		"switch f(); x := y.(type) {}":     actingHeader,
		"for i := 0; i < n; i++ {}":        "",
		"for i = 0; i < n; i++ {}":         actingHeader,
		"for _, x := range xs {}":          "",
		"for _, t.x = range xs {}":         rangeAssigns,
		"a, b := f()":                      "",
		"a, b := 1, 2":                     parallel,
		"a, b = b, a+b":                    parallel,
		"xs[i], xs[j] = xs[j], xs[i]":      "",
		"if a, b := f(), g(); a == b {}":   parallel,
		"go func() { if f(); ready {} }()": actingHeader,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() { "+statement+" }", 0)
		if err != nil {
			t.Fatal(err)
		}
		var messages []string
		for _, f := range check(file) {
			messages = append(messages, f.message)
		}
		if got := strings.Join(messages, "; "); got != want {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}
