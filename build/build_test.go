package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"io"
	"maps"
	"math/rand"
	"slices"
	"strings"
	"testing"
)

// smallSite has the files that the budgets weigh, each with its own name for its content.
func smallSite() *site {
	s := &site{files: fileSet{}, named: map[string]string{}, imports: importGraph{
		"assets/main.js":      {"assets/shared.js"},
		"assets/Program-A.js": {"assets/editor.js"},
	}}
	others := []string{
		"index.html", "learn/tour.html", "icon.svg", "assets/shared.js", "assets/Program-A.js", "assets/editor.js",
		"assets/tool.js", plainWorker, packedEngine,
	}
	for _, name := range slices.Concat(pageAssets, others) {
		s.files[name] = []byte(name)
	}
	return s
}

func TestSizeCheck(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file      string
		bytes     int
		complaint string
	}{
		{"assets/shared.js", 290_000, ""},
		{"assets/shared.js", 310_000, "the playground, before the first tree"},
		{"learn/tour.html", 310_000, "a tutorial, before the first tree"},
		{"assets/editor.js", 310_000, ""},
		{"assets/editor.js", 2_210_000, "until the first step"},
		{packedEngine, 2_210_000, "until the first step"},
		{"assets/tool.js", 2_210_000, ""},
	} {
		s := smallSite()
		// Noise does not shrink when it is gzipped.
		s.files[c.file] = make([]byte, c.bytes)
		rand.New(rand.NewSource(1)).Read(s.files[c.file])
		s.nameByContent(plainWorker)
		s.nameByContent(packedEngine)
		err := s.files.checkBudgets(io.Discard, s.budgets())
		if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%s of %d bytes: got %v, want the complaint %q", c.file, c.bytes, err, c.complaint)
		}
	}
	if (fileSet{}).checkBudgets(io.Discard, smallSite().budgets()) == nil {
		t.Error("a site with no files passed")
	}
	s := smallSite()
	s.nameByContent(plainWorker)
	s.nameByContent(packedEngine)
	delete(s.files, "assets/Program-A.js")
	if s.files.checkBudgets(io.Discard, s.budgets()) == nil {
		t.Error("a site whose editor was not weighed passed")
	}
}

func TestPagesNameTheirScriptsByContent(t *testing.T) {
	t.Parallel()
	linked := func(script string) string {
		s := smallSite()
		s.files["assets/main.js"] = []byte(script)
		s.files["learn/tour.html"] = []byte(`<head><script type="module" src="../assets/main.js"></script></head>assets/main.js"`)
		if err := s.linkPages(); err != nil {
			t.Fatal(err)
		}
		if s.files["assets/main.js"] != nil || string(s.files[s.named["assets/main.js"]]) != script {
			t.Errorf("the files are %v", s.files.paths())
		}
		return string(s.files["learn/tour.html"])
	}
	want := `<head><script type="module" src="../assets/main-` + hashOf([]byte("one")) + `.js"></script>` +
		`<link rel="modulepreload" href="../assets/shared.js">` + "\n" + `</head>assets/main.js"`
	if got := linked("one"); got != want || got == linked("two") {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestLightDarkIsLowered(t *testing.T) {
	t.Parallel()
	got, err := lowerLightDark("/* light-dark() */ a { color: light-dark(rgb(1, 2, 3), var(--b, red)); top: 0 }")
	want := "/* light-dark() */ a { color: var(--if-light, rgb(1, 2, 3)) var(--if-dark, var(--b, red)); top: 0 }"
	if got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	for _, broken := range []string{"light-dark(red)", "light-dark(red, blue"} {
		if _, err := lowerLightDark(broken); err == nil {
			t.Errorf("%s is accepted", broken)
		}
	}
}

func TestAnUnknownGoKeepsThePlainEngine(t *testing.T) {
	t.Parallel()
	// Shrinking would drop this module's segment, which holds only a zero.
	linked := []byte("\x00asm\x01\x00\x00\x00\x0b\x07\x01\x00\x41\x00\x0b\x01\x00")
	if got := shrunkIfPossible(linked, "go1.99.0"); !bytes.Equal(got, linked) {
		t.Errorf("under an unknown Go, got %q", got)
	}
	if got := shrunkIfPossible(linked, "go1.26.0"); len(got) >= len(linked) {
		t.Errorf("under a known Go, got %q", got)
	}
}

func TestAnUnchangedEngineIsPackedOnce(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	calls := 0
	for _, input := range []string{"a", "a", "b", "b"} {
		got, err := cached(folder, []byte(input), func(content []byte) ([]byte, error) {
			calls++
			return bytes.ToUpper(content), nil
		})
		if err != nil || string(got) != strings.ToUpper(input) {
			t.Errorf("%s gives %s, %v", input, got, err)
		}
	}
	if calls != 2 {
		t.Errorf("two engines were packed %d times", calls)
	}
}

func TestHashFollowsNamesAndContents(t *testing.T) {
	t.Parallel()
	hashes := []string{fileSet{"a": []byte("1")}.hash(), fileSet{"a": []byte("2")}.hash(), fileSet{"b": []byte("1")}.hash()}
	slices.Sort(hashes)
	if len(slices.Compact(hashes)) != 3 {
		t.Errorf("three sites have the hashes %v", hashes)
	}
}

func TestArchiveKeepsTheProgramExecutable(t *testing.T) {
	t.Parallel()
	packed, err := fileSet{"lazuli": []byte("program"), "docs/a.md": []byte("text")}.archive("top")
	if err != nil {
		t.Fatal(err)
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	modes := map[string]int64{}
	files := tar.NewReader(unzipped)
	for {
		header, err := files.Next()
		if err != nil {
			break
		}
		modes[header.Name] = header.Mode
	}
	if want := map[string]int64{"top/lazuli": 0o755, "top/docs/a.md": 0o644}; !maps.Equal(modes, want) {
		t.Errorf("got %v, want %v", modes, want)
	}
}
