package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A budget is the most that some files may weigh together, gzipped one by one.
type budget struct {
	what  string
	files []string
	bytes int
}

// The budgets, in bytes. docs/hosting.md states them.
const (
	firstTreeBytes = 300_000
	firstStepBytes = 2_200_000
)

// editorChunk begins the name that the bundler gives to the editor's script.
const editorChunk = "assets/Program-"

// budgets gives those of the playground, and of the tutorial with the largest page.
func (s *site) budgets() []budget {
	playground := s.firstTree("index.html", "assets/main")
	tutorial := s.firstTree(s.files.largest("learn/"), "assets/course")
	// The editor is loaded beside the engine, and works before the first step.
	editor := s.files.matching(editorChunk)
	if len(editor) == 0 {
		// It has been renamed. The check must then fail for a missing file, and not pass without it.
		editor = []string{editorChunk + "*.js"}
	}
	rest := append(s.imports.reach(editor...), s.named[plainWorker], s.named[packedEngine])
	return []budget{
		{"the playground, before the first tree", playground, firstTreeBytes},
		{"the playground, until the first step", union(playground, rest), firstStepBytes},
		{"a tutorial, before the first tree", tutorial, firstTreeBytes},
		{"a tutorial, until the first step", union(tutorial, rest), firstStepBytes},
	}
}

// firstTree lists what a page loads before it can draw. Its script and styles are entry.js and entry.css.
func (s *site) firstTree(page, entry string) []string {
	files := s.imports.reach(page, "icon.svg", "assets/gate.js", entry+".js", entry+".css")
	for i, name := range files {
		files[i] = s.finalName(name)
	}
	return files
}

func union(some, others []string) []string {
	all := slices.Concat(some, others)
	slices.Sort(all)
	return slices.Compact(all)
}

func (s fileSet) matching(prefix string) []string {
	return slices.DeleteFunc(s.paths(), func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

func (s fileSet) largest(prefix string) string {
	return slices.MaxFunc(s.matching(prefix), func(a, b string) int { return len(s[a]) - len(s[b]) })
}

func (s fileSet) checkBudgets(report io.Writer, budgets []budget) error {
	var problems []error
	for _, b := range budgets {
		plain, packed, err := s.weigh(b.files)
		if err != nil {
			return err
		}
		fmt.Fprintf(report, "%s: %d kB gzipped, of at most %d kB (%d kB from a host that does not compress)\n",
			b.what, packed/1000, b.bytes/1000, plain/1000)
		if packed > b.bytes {
			problems = append(problems, fmt.Errorf("%s: %d bytes too large, in %v", b.what, packed-b.bytes, b.files))
		}
	}
	return errors.Join(problems...)
}

// weigh gives the bytes of some files as they are, and gzipped.
func (s fileSet) weigh(files []string) (plain, packed int, err error) {
	for _, name := range files {
		content, ok := s[name]
		if !ok {
			return 0, 0, fmt.Errorf("%s is in the size budget but not in the site", name)
		}
		compressed, err := gzipped(content, gzip.DefaultCompression)
		if err != nil {
			return 0, 0, err
		}
		plain += len(content)
		packed += len(compressed)
	}
	return plain, packed, nil
}
