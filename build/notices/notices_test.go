package notices

import (
	"strings"
	"testing"
	"testing/fstest"
)

func folder(texts map[string]string) fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func TestEveryBundledPackageNeedsANotice(t *testing.T) {
	t.Parallel()
	web := folder(map[string]string{
		"package-lock.json": `{"packages": {"": {}, "node_modules/@a/b": {"version": "1.0"},
			"node_modules/c": {"version": "2.0"}, "node_modules/tool": {"dev": true}}}`,
		"node_modules/@a/b/LICENSE.md":   "Copyright B",
		"node_modules/@a/b/package.json": `{}`,
		"node_modules/c/package.json":    `{"main": "./c.js", "license": "MIT"}`,
		"node_modules/c/c.js":            "/*! Copyright C */ run()",
	})
	found, err := OfNodePackages(web)
	if err != nil || len(found) != 2 {
		t.Fatalf("got %v, %v", found, err)
	}
	for _, piece := range []string{"@a/b 1.0", "Copyright B", "c 2.0", "Licence: MIT", "Copyright C"} {
		if !strings.Contains(string(Format(found)), piece) {
			t.Errorf("the notices lack %q", piece)
		}
	}
	delete(web, "node_modules/@a/b/LICENSE.md")
	if _, err := OfNodePackages(web); err == nil || !strings.Contains(err.Error(), "@a/b 1.0 cannot be bundled") {
		t.Errorf("a package with no licence gives %v", err)
	}
}

func TestGoLicenceIsFoundWhereADistributionHasMovedIt(t *testing.T) {
	t.Parallel()
	notice, err := OfGo("go1.26", folder(map[string]string{"src/vendor/golang.org/x/crypto/LICENSE": "The Go Authors"}))
	if err != nil || notice.Text != "The Go Authors" {
		t.Errorf("got %v, %v", notice, err)
	}
}
