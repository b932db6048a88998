// Command lazuli runs, checks and transforms programs with strategy annotations.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"lazuli/engine"
)

// The exit statuses.
const (
	exitDone = iota
	exitBadInput
	exitUsage
	exitLimit
)

const usage = `Usage:
  lazuli run [flags] FILE            run the file's commands, or one --term
  lazuli replay [flags] FILE TRACE   check a trace against a rewrite relation
  lazuli graph [flags] FILE          print the terms that a term can reach, as DOT or JSON
  lazuli check [flags] FILE          report errors, guarantees and termination
  lazuli transform NAME FILE         print a transformed module
  lazuli export FORMAT FILE          print the module as ari, trs, maude or cafeobj
  lazuli disassemble [flags] FILE    print the fast machine's code, or why it has none
  lazuli strategies                  list the strategies

A FILE of - is standard input. "lazuli COMMAND --help" lists a command's flags.
Exit status: 0 done, 1 an error in the input, 2 wrong usage, 3 stopped by a limit or a loop.
`

// console is the outside world, which tests replace.
type console struct {
	in        io.Reader
	out, err  io.Writer
	interrupt <-chan os.Signal
	terminal  bool // err is a terminal, on which progress can be shown
}

var commands = map[string]func(*console, []string) int{
	"run":         (*console).run,
	"replay":      (*console).replay,
	"graph":       (*console).graph,
	"check":       (*console).check,
	"transform":   (*console).transform,
	"export":      (*console).export,
	"disassemble": (*console).disassemble,
	"strategies":  (*console).strategies,
}

func main() {
	debug.SetMemoryLimit(engine.SoftMemoryBytes)
	c := &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}
	info, err := os.Stderr.Stat()
	if err == nil {
		c.terminal = info.Mode()&os.ModeCharDevice != 0
	}
	os.Exit(c.main(os.Args[1:]))
}

// main carries out a command. Output that cannot be written, as on a full disk, makes it a failure.
func (c *console) main(args []string) int {
	out := &checkedWriter{to: c.out}
	c.out = out
	status := c.dispatch(args)
	if out.err != nil {
		fmt.Fprintf(c.err, "lazuli: cannot write the output: %v\n", withoutPath(out.err))
		return exitBadInput
	}
	return status
}

// checkedWriter keeps the first error of a writer, so that no single print need check for one.
type checkedWriter struct {
	to  io.Writer
	err error
}

func (w *checkedWriter) Write(bytes []byte) (int, error) {
	written, err := w.to.Write(bytes)
	if w.err == nil {
		w.err = err
	}
	return written, err
}

func (c *console) dispatch(args []string) int {
	if len(args) == 0 {
		fmt.Fprint(c.err, usage)
		return exitUsage
	}
	command := commands[args[0]]
	if command != nil {
		return command(c, args[1:])
	}
	if args[0] == "help" || args[0] == "--help" || args[0] == "-h" {
		fmt.Fprint(c.out, usage)
		return exitDone
	}
	fmt.Fprintf(c.err, "lazuli: there is no command `%s`\n\n%s", args[0], usage)
	return exitUsage
}

// parse reads flags from anywhere among the arguments, and expects one operand for each name. If the
// command is not to go on, operands is nil and status says why.
func (c *console) parse(flags *flag.FlagSet, args []string, names ...string) (operands []string, status int) {
	flags.SetOutput(io.Discard)
	operands = []string{}
	err := flags.Parse(args)
	// Package flag stops at the first operand, so it is started again after each.
	for err == nil && flags.NArg() > 0 {
		operands = append(operands, flags.Arg(0))
		err = flags.Parse(flags.Args()[1:])
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		describe(c.out, flags, names)
		return nil, exitDone
	case err == nil && len(operands) < len(names):
		err = fmt.Errorf("%s is missing", names[len(operands)])
	case err == nil && len(operands) > len(names):
		err = fmt.Errorf("`%s` is one argument too many", operands[len(names)])
	}
	if err != nil {
		fmt.Fprintf(c.err, "lazuli %s: %v\n\n", flags.Name(), err)
		describe(c.err, flags, names)
		return nil, exitUsage
	}
	return operands, exitDone
}

// describe prints a command's usage, with its flags and the names of its operands.
func describe(w io.Writer, flags *flag.FlagSet, names []string) {
	fmt.Fprintf(w, "Usage: lazuli %s [flags]", flags.Name())
	for _, name := range names {
		fmt.Fprint(w, " ", name)
	}
	fmt.Fprintln(w)
	flags.VisitAll(func(f *flag.Flag) {
		value, help := flag.UnquoteUsage(f)
		fmt.Fprintf(w, "  %-18s %s\n", "--"+f.Name+" "+value, help)
	})
}

// misuse reports a flag's bad value.
func (c *console) misuse(err error) int {
	fmt.Fprintf(c.err, "lazuli: %v\n", err)
	return exitUsage
}

func (c *console) strategies(args []string) int {
	operands, status := c.parse(flag.NewFlagSet("strategies", flag.ContinueOnError), args)
	if operands == nil {
		return status
	}
	for _, s := range engine.Strategies() {
		fmt.Fprintf(c.out, "%-20s %s (%s)\n", s.ID, strings.TrimSuffix(s.Summary, "."), s.Source)
	}
	return exitDone
}
