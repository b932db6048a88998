package main

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestThePreviewOutlivesAFailedBuild(t *testing.T) {
	t.Parallel()
	server := &previewServer{}
	expect := func(address string, status int, piece string) {
		t.Helper()
		response := httptest.NewRecorder()
		server.ServeHTTP(response, httptest.NewRequest(http.MethodGet, address, nil))
		if response.Code != status || !strings.Contains(response.Body.String(), piece) {
			t.Errorf("%s: got %d %s, want %d with %s", address, response.Code, response.Body, status, piece)
		}
	}
	server.publish(nil, errors.New("at the start"))
	expect("/", http.StatusOK, "reload.js")
	expect("/_preview/news.json", http.StatusOK, `"fault":"at the start"`)

	first := fileSet{"learn/index.html": []byte("<head></head>first")}
	server.publish(first, nil)
	expect("/learn/", http.StatusOK, `data-build="`+first.hash())
	expect("/learn", http.StatusFound, "/learn/")
	expect("/absent.js", http.StatusNotFound, "")
	expect("/_preview/news.json", http.StatusOK, `{"build":"`+first.hash()+`","fault":""}`)

	server.publish(nil, errors.New("a false claim"))
	expect("/learn/index.html", http.StatusOK, "first")
	expect("/_preview/news.json", http.StatusOK, `{"build":"`+first.hash()+`","fault":"a false claim"}`)
}

func TestTheWatcherSeesSourcesAlone(t *testing.T) {
	t.Parallel()
	project := t.TempDir()
	w := newWatcher(os.DirFS(project), watched)
	for file, isSeen := range map[string]bool{
		"tutorials/01-tour.md": true, "engine/internal/term/term.go": true, "web/src/main.tsx": true, "web/index.html": true,
		"engine/a_test.go": false, "tutorials/.01-tour.md.swp": false, "bin/preview/index.html": false,
	} {
		before := w.listing()
		path := filepath.Join(project, file)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, nil, 0o644)); err != nil {
			t.Fatal(err)
		}
		if changed := w.listing() != before; changed != isSeen {
			t.Errorf("%s: seen is %v", file, changed)
		}
	}
	// The changes were made before the wait, as during a build.
	w.waitForChange()
	if w.seen != w.listing() {
		t.Error("the change would be reported again")
	}
}

func TestListenAvoidsABusyPort(t *testing.T) {
	t.Parallel()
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
