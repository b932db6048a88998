package main

import (
	"bytes"
	"fmt"
	"path"
	"regexp"
	"strings"
)

// nameByContent moves a file such as assets/main.js to assets/main-0123456789ab.js, and gives that name.
func (s *site) nameByContent(plain string) string {
	folder, file := path.Split(plain)
	stem, extensions, _ := strings.Cut(file, ".")
	name := folder + stem + "-" + hashOf(s.files[plain]) + "." + extensions
	s.files[name] = s.files[plain]
	delete(s.files, plain)
	s.named[plain] = name
	return name
}

// pageAssets are the scripts and styles that the pages' sources refer to.
var pageAssets = []string{
	"assets/gate.js", "assets/main.js", "assets/main.css", "assets/embed.js", "assets/embed.css",
	"assets/course.js", "assets/course.css",
}

var (
	assetAttribute = regexp.MustCompile(`(<(?:script|link)\s[^<>]*(?:src|href)="(?:\.\./)*)(assets/[^"]+)"`)
	moduleScript   = regexp.MustCompile(`<script type="module" src="((?:\.\./)*)(assets/[^"]+)">`)
)

// linkPages names the scripts and styles by their content, and points the pages at them.
func (s *site) linkPages() error {
	for _, plain := range pageAssets {
		if s.files[plain] == nil {
			return fmt.Errorf("the bundler made no %s", plain)
		}
		s.nameByContent(plain)
	}
	for _, name := range s.files.pages() {
		s.files[name] = s.renameAssets(s.preloadImports(s.files[name]))
	}
	return nil
}

func (s fileSet) pages() []string {
	var pages []string
	for _, name := range s.paths() {
		if path.Ext(name) == ".html" {
			pages = append(pages, name)
		}
	}
	return pages
}

// preloadImports lets the browser fetch what a page's script imports without first reading that script.
func (s *site) preloadImports(page []byte) []byte {
	script := moduleScript.FindSubmatch(page)
	if script == nil {
		return page
	}
	root := script[1]
	entry := string(script[2])
	for _, chunk := range s.imports.reach(entry)[1:] {
		page = addToHead(page, fmt.Sprintf(`<link rel="modulepreload" href="%s%s">`, root, chunk))
	}
	return page
}

func (s *site) renameAssets(page []byte) []byte {
	return assetAttribute.ReplaceAllFunc(page, func(attribute []byte) []byte {
		parts := assetAttribute.FindSubmatch(attribute)
		return fmt.Appendf(nil, `%s%s"`, parts[1], s.finalName(string(parts[2])))
	})
}

func (s *site) finalName(name string) string {
	if named, ok := s.named[name]; ok {
		return named
	}
	return name
}

func addToHead(page []byte, element string) []byte {
	return bytes.Replace(page, []byte("</head>"), []byte(element+"\n</head>"), 1)
}
