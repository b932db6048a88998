package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"lazuli/engine"
	"lazuli/engine/internal/limits"
)

// input is a loaded program, with the texts that its messages quote.
type input struct {
	*engine.Program
	name   string
	texts  map[string]string   // by Range.File
	failed bool                // an error has been reported
	shown  []engine.Diagnostic // those that have been reported
}

func (in *input) status() int {
	if in.failed {
		return exitBadInput
	}
	return exitDone
}

// readText reads and decodes a file, or standard input for the name "-".
func (c *console) readText(name string) (string, error) {
	reader := c.in
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return "", withoutPath(err)
		}
		defer func() { _ = file.Close() }()
		reader = file
	}
	// UTF-16 takes up to twice the bytes of its text.
	bytes, err := io.ReadAll(io.LimitReader(reader, 2*limits.SourceBytes+1))
	if err != nil {
		return "", withoutPath(err)
	}
	if len(bytes) > 2*limits.SourceBytes {
		return "", fmt.Errorf("it is larger than the limit of %d MB", limits.SourceBytes>>20)
	}
	return engine.Decode(bytes)
}

// withoutPath leaves the file's name out of an error, for a message that has it already.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// load reads a program and reports its diagnostics. It returns nil if the file cannot be read.
func (c *console) load(name string) *input {
	text, err := c.readText(name)
	if err != nil {
		fmt.Fprintf(c.err, "lazuli: cannot read %s: %v\n", name, err)
		return nil
	}
	in := &input{name: name, texts: map[string]string{"": text}}
	open := func(from, wanted string) (string, string, error) { return c.open(in, from, wanted) }
	in.Program = engine.Load(engine.Source{Name: name, Text: text, Open: open})
	for _, d := range in.Diagnostics() {
		c.report(in, d)
	}
	return in
}

// open finds a file relative to the one that loads it.
func (c *console) open(in *input, from, wanted string) (file, text string, err error) {
	if from == "" {
		from = in.name
	}
	if !filepath.IsAbs(wanted) {
		wanted = filepath.Join(filepath.Dir(from), wanted)
	}
	for _, extension := range engine.Extensions() {
		file = wanted + extension
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			text, err = c.readText(file)
			in.texts[file] = text
			return file, text, err
		}
	}
	return "", "", fmt.Errorf("there is no file %s", wanted)
}

// fail reports an error, with those of its diagnostics that the user has not seen.
func (c *console) fail(in *input, err error) int {
	in.failed = true
	if failure, ok := errors.AsType[*engine.Failure](err); ok {
		for _, d := range failure.Diagnostics {
			same := func(shown engine.Diagnostic) bool { return shown.Range == d.Range && shown.Message == d.Message }
			if !slices.ContainsFunc(in.shown, same) {
				c.report(in, d)
			}
		}
		saysNoMore := len(failure.Diagnostics) == 1 && failure.Diagnostics[0].Message == failure.Message
		if saysNoMore {
			return exitBadInput
		}
	}
	fmt.Fprintf(c.err, "lazuli: %v\n", err)
	return exitBadInput
}

// Only the first quotedDiagnostics are shown with their lines.
const quotedDiagnostics = 100

func (c *console) report(in *input, d engine.Diagnostic) {
	in.failed = in.failed || d.Severity == engine.SeverityError
	in.shown = append(in.shown, d)
	fmt.Fprintf(c.err, "%s%s: %s\n", in.placeOf(&d.Range), d.Severity, d.Message)
	if len(in.shown) <= quotedDiagnostics {
		fmt.Fprint(c.err, quote(in.texts[d.Range.File], d.Range))
	}
	if d.Fix != nil {
		fmt.Fprintf(c.err, "  suggestion: %s\n", d.Fix.Title)
	}
}

// placeOf begins a line with the file, line and column of a range, if there is one.
func (in *input) placeOf(r *engine.Range) string {
	if r == nil {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d: ", cmp.Or(r.File, in.name), r.Line, r.Column)
}
