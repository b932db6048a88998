package main

import (
	"flag"
	"fmt"
	"slices"
	"strings"

	"lazuli/engine"
)

func (c *console) transform(args []string) int {
	return c.convert("transform", "NAME", engine.Transformations(), (*engine.Program).Transform, args)
}

func (c *console) export(args []string) int {
	return c.convert("export", "FORMAT", engine.ExportFormats(), (*engine.Program).Export, args)
}

// A moduleWriter returns the text of a module in one of several forms.
type moduleWriter func(p *engine.Program, module, form string) (string, error)

// convert is what transform and export have in common: the first operand chooses one of the forms.
func (c *console) convert(command, operand string, forms []string, write moduleWriter, args []string) int {
	flags := flag.NewFlagSet(command, flag.ContinueOnError)
	module := flags.String("module", "", moduleHelp)
	operands, status := c.parse(flags, args, operand, "FILE")
	choices := operand + " is one of " + strings.Join(forms, ", ")
	switch {
	case operands == nil && status == exitDone:
		fmt.Fprintln(c.out, choices+".")
		return status
	case operands == nil:
		fmt.Fprintln(c.err, choices+".")
		return status
	case !slices.Contains(forms, operands[0]):
		return c.misuse(fmt.Errorf("cannot %s with `%s`: %s", command, operands[0], choices))
	}
	in := c.load(operands[1])
	if in == nil {
		return exitBadInput
	}
	text, err := write(in.Program, *module, operands[0])
	if err != nil {
		return c.fail(in, err)
	}
	fmt.Fprint(c.out, text)
	return in.status()
}
