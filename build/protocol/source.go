package main

// This file finds declarations in the project's Go source. It reads syntax only, which is enough for
// plain data types and spares a compilation of the engine.

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

const modulePrefix = "lazuli/"

// project reads packages when they are first asked for.
type project struct {
	root     string
	packages map[string]*goPackage // by import path
	read     []*goPackage          // in the order they were read
}

type goPackage struct {
	files   []*ast.File
	imports map[string]string // import paths by package name
	types   map[string]*ast.TypeSpec
	methods map[string]*ast.FuncDecl // those of Bridge
}

func (p *project) load(importPath string) (*goPackage, error) {
	if known := p.packages[importPath]; known != nil {
		return known, nil
	}
	folder, inProject := strings.CutPrefix(importPath, modulePrefix)
	if !inProject {
		return nil, fmt.Errorf("package %s is not the project's: give the field a `ts` tag", importPath)
	}
	names, err := filepath.Glob(filepath.Join(p.root, folder, "*.go"))
	if err != nil {
		return nil, err
	}
	loaded := &goPackage{imports: map[string]string{}, types: map[string]*ast.TypeSpec{}, methods: map[string]*ast.FuncDecl{}}
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		loaded.add(file)
	}
	p.packages[importPath] = loaded
	p.read = append(p.read, loaded)
	return loaded, nil
}

func (g *goPackage) add(file *ast.File) {
	g.files = append(g.files, file)
	for _, imported := range file.Imports {
		importPath := unquote(imported.Path)
		name := path.Base(importPath)
		if imported.Name != nil {
			name = imported.Name.Name
		}
		g.imports[name] = importPath
	}
	for _, declaration := range file.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			if declaration.Recv != nil && isBridge(declaration.Recv.List[0].Type) {
				g.methods[declaration.Name.Name] = declaration
			}
		case *ast.GenDecl:
			g.addTypes(declaration)
		}
	}
}

func (g *goPackage) addTypes(declaration *ast.GenDecl) {
	for _, spec := range declaration.Specs {
		spec, isType := spec.(*ast.TypeSpec)
		if !isType {
			continue
		}
		if !declaration.Lparen.IsValid() {
			spec.Doc = declaration.Doc
		}
		g.types[spec.Name.Name] = spec
	}
}

func isBridge(receiver ast.Expr) bool {
	pointer, ok := receiver.(*ast.StarExpr)
	if !ok {
		return false
	}
	name, ok := pointer.X.(*ast.Ident)
	return ok && name.Name == "Bridge"
}

func unquote(literal *ast.BasicLit) string {
	// The parser has accepted the literal, so it is well formed.
	text, _ := strconv.Unquote(literal.Value)
	return text
}

// namedType is a type declaration, with the package in which to look up the names that it uses.
type namedType struct {
	*ast.TypeSpec
	in *goPackage
}

// lookUp returns the declaration that a name or a qualified name stands for, past any aliases.
func (p *project) lookUp(name ast.Expr, in *goPackage) (namedType, error) {
	if qualified, ok := name.(*ast.SelectorExpr); ok {
		imported, err := p.load(in.imports[fmt.Sprint(qualified.X)])
		if err != nil {
			return namedType{}, err
		}
		return p.lookUp(qualified.Sel, imported)
	}
	spec := in.types[fmt.Sprint(name)]
	if spec == nil {
		return namedType{}, fmt.Errorf("type %v has no form in TypeScript: give the field a `ts` tag", name)
	}
	if spec.Assign.IsValid() {
		return p.lookUp(spec.Type, in)
	}
	return namedType{spec, in}, nil
}

// operation is a line of one of the bridge's tables: `"seek": typed((*Bridge).seek)`.
type operation struct {
	name   string
	method *ast.FuncDecl
}

func (g *goPackage) operations() []operation {
	var found []operation
	for _, file := range g.files {
		for node := range ast.Preorder(file) {
			entry, isEntry := node.(*ast.KeyValueExpr)
			if !isEntry {
				continue
			}
			name, isNamed := entry.Key.(*ast.BasicLit)
			call, isCall := entry.Value.(*ast.CallExpr)
			if isNamed && isCall && fmt.Sprint(call.Fun) == "typed" {
				method := call.Args[0].(*ast.SelectorExpr).Sel.Name
				found = append(found, operation{unquote(name), g.methods[method]})
			}
		}
	}
	return found
}

// union is a block of string constants with a `//protocol:union` line.
type union struct {
	name   string
	values []string // as Go literals
}

func (g *goPackage) unions() []union {
	var found []union
	for _, file := range g.files {
		for _, declaration := range file.Decls {
			block, ok := declaration.(*ast.GenDecl)
			if !ok || block.Doc == nil {
				continue
			}
			for _, line := range block.Doc.List {
				if name, marked := strings.CutPrefix(line.Text, "//protocol:union "); marked {
					found = append(found, union{name, literals(block)})
				}
			}
		}
	}
	return found
}

func literals(block *ast.GenDecl) []string {
	var values []string
	for node := range ast.Preorder(block) {
		if literal, ok := node.(*ast.BasicLit); ok {
			values = append(values, literal.Value)
		}
	}
	return values
}
