// Command plain is the project's own linter. It keeps Go code to one action a statement, and prints
// each place that breaks a rule of check.go. Its arguments are folders, which it searches in depth.
package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

func main() {
	var findings []string
	for _, folder := range os.Args[1:] {
		found, err := checkFolder(folder)
		if err != nil {
			fmt.Fprintln(os.Stderr, "plain:", err)
			os.Exit(2)
		}
		findings = append(findings, found...)
	}
	for _, finding := range findings {
		fmt.Println(finding)
	}
	if len(findings) > 0 {
		os.Exit(1)
	}
}

// checkFolder reads every Go file below a folder, whatever its build tags.
func checkFolder(folder string) ([]string, error) {
	var findings []string
	files := token.NewFileSet()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, f := range check(file) {
			findings = append(findings, fmt.Sprintf("%s: %s", files.Position(f.at), f.message))
		}
		return nil
	})
	return findings, err
}
