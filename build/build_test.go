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

func TestSizeCheck(t *testing.T) {
	scripts := importGraph{
		"assets/main.js":   {{"assets/shared.js", "import-statement"}, {"assets/later.js", "dynamic-import"}},
		"assets/course.js": {{"assets/unused.js", "import-statement"}},
	}
	for _, c := range []struct {
		file      string
		bytes     int
		complaint string
	}{
		{"assets/shared.js", 240_000, ""},
		{"assets/shared.js", 260_000, "before the editor works"},
		{"assets/later.js", 260_000, ""},
		{"assets/later.js", 2_010_000, "first load"},
		{"assets/lazuli.wasm", 2_010_000, "first load"},
		{"assets/unused.js", 2_010_000, ""},
	} {
		s := site{}
		for _, name := range firstLoad(scripts)[1].files {
			s[name] = nil
		}
		// Noise does not shrink when it is gzipped.
		s[c.file] = make([]byte, c.bytes)
		rand.New(rand.NewSource(1)).Read(s[c.file])
		err := s.checkSize(io.Discard, firstLoad(scripts))
		if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%s of %d bytes: got %v, want the complaint %q", c.file, c.bytes, err, c.complaint)
		}
	}
	if (site{}).checkSize(io.Discard, firstLoad(scripts)) == nil {
		t.Error("a site with no files passed")
	}
}

func TestHashFollowsNamesAndContents(t *testing.T) {
	hashes := []string{site{"a": []byte("1")}.hash(), site{"a": []byte("2")}.hash(), site{"b": []byte("1")}.hash()}
	slices.Sort(hashes)
	if len(slices.Compact(hashes)) != 3 {
		t.Errorf("three sites have the hashes %v", hashes)
	}
}

func TestArchiveKeepsTheProgramExecutable(t *testing.T) {
	packed, err := site{"lazuli": []byte("program"), "docs/a.md": []byte("text")}.archive("top")
	if err != nil {
		t.Fatal(err)
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	modes := map[string]int64{}
	files := tar.NewReader(unzipped)
	for header, err := files.Next(); err == nil; header, err = files.Next() {
		modes[header.Name] = header.Mode
	}
	if want := map[string]int64{"top/lazuli": 0o755, "top/docs/a.md": 0o644}; !maps.Equal(modes, want) {
		t.Errorf("got %v, want %v", modes, want)
	}
}

func TestListenAvoidsABusyPort(t *testing.T) {
	first, err := listen("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = first.Close() })
	second, err := listen(first.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = second.Close() })
	if first.Addr().String() == second.Addr().String() {
		t.Errorf("both listen at %s", first.Addr())
	}
}
