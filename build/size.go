package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A budget is the most that some files may weigh together, gzipped one by one.
type budget struct {
	what  string
	files []string
	bytes int
}

// firstLoad counts every chunk that the playground can import, whether or not it does so at first.
func firstLoad(scripts importGraph) []budget {
	editor := []string{"index.html", "assets/main.js", "assets/main.css"}
	rest := []string{"assets/worker.js", "assets/wasm_exec.js", "assets/lazuli.wasm", "examples.json"}
	return []budget{
		{"before the editor works", scripts.reach(false, editor...), 250_000},
		{"the playground's first load", scripts.reach(true, slices.Concat(editor, rest)...), 2_000_000},
	}
}

func (s site) checkSize(report io.Writer, budgets []budget) error {
	var problems []error
	for _, b := range budgets {
		size, err := s.gzippedSize(b.files)
		if err != nil {
			return err
		}
		fmt.Fprintf(report, "%s: %d kB gzipped, of at most %d kB\n", b.what, size/1000, b.bytes/1000)
		if size > b.bytes {
			problems = append(problems, fmt.Errorf("%s: %d bytes too large, in %v", b.what, size-b.bytes, b.files))
		}
	}
	return errors.Join(problems...)
}

func (s site) gzippedSize(files []string) (int, error) {
	var packed bytes.Buffer
	for _, name := range files {
		content, ok := s[name]
		if !ok {
			return 0, fmt.Errorf("%s is in the size budget but not in the site", name)
		}
		writer := gzip.NewWriter(&packed)
		_, err := writer.Write(content)
		err = errors.Join(err, writer.Close())
		if err != nil {
			return 0, err
		}
	}
	return packed.Len(), nil
}
