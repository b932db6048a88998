package course

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf16"

	"lazuli/engine"
)

// A Listing shows a program, or some of its modules.
type Listing struct {
	Program string
	Modules []string
	Edits   `yaml:",inline"`

	// Text is what the page lists.
	Text string `yaml:"-"`
}

func (l *Listing) check(project fs.FS) error {
	j, err := buildJob(project, Setting{Program: l.Program, Edits: l.Edits})
	if err != nil {
		return err
	}
	program, err := load(j.Source)
	if err != nil {
		return err
	}
	l.Text = j.Source.Text
	if l.Modules == nil {
		return nil
	}
	// The outline counts in UTF-16 units, as the editor does.
	modules := program.Outline().Modules
	units := utf16.Encode([]rune(l.Text))
	var shown []string
	for _, name := range l.Modules {
		found := slices.IndexFunc(modules, func(m engine.ModuleOutline) bool { return m.Name == name })
		if found < 0 {
			return fmt.Errorf("%s has no module %s", l.Program, name)
		}
		span := modules[found].Range
		shown = append(shown, string(utf16.Decode(units[span.From:span.To])))
	}
	l.Text = strings.Join(shown, "\n\n")
	return nil
}

func (*Listing) claims() []Claim { return nil }
