package engine

import (
	"slices"

	"lazuli/engine/internal/export"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/transform"
)

// Transformations lists the names that Transform takes.
func Transformations() []string {
	var names []string
	for _, t := range transform.All {
		names = append(names, t.Name)
	}
	return names
}

// Transform returns the source of a transformed module, the last if none is named. It fails, and says
// why, where the transformation would change the module's values.
func (p *Program) Transform(module, name string) (string, error) {
	transformation, err := transform.Find(name)
	if err != nil {
		return "", err
	}
	m, err := p.printable(module)
	if err != nil {
		return "", err
	}
	m, err = transformation.Apply(m)
	if err != nil {
		return "", p.failure(err)
	}
	text, err := export.Module(m, m.Sig.Dialect)
	return text, p.failure(err)
}

// printable returns the named module, or the last, if it can be written out with its imports flattened.
func (p *Program) printable(name string) (*module.Module, error) {
	m, err := p.module(name)
	if err != nil {
		return nil, err
	}
	if m.Sig.RenamesBasics {
		return nil, &Failure{Message: "module " + m.Name + " renames a built-in sort or operator, so it cannot be written out as one module"}
	}
	return m, nil
}

// ExportFormats lists the formats that Export takes.
func ExportFormats() []string { return slices.Clone(export.Formats) }

// Export writes a module for another tool, the last if none is named. It fails if the format cannot
// express the module, and says what it lacks.
func (p *Program) Export(module, format string) (string, error) {
	m, err := p.printable(module)
	if err != nil {
		return "", err
	}
	text, err := export.Text(m, format)
	return text, p.failure(err)
}
