package main

// The server for development. It watches the sources, and on a change makes the preview again in a new
// process, because this one has the engine that it started with compiled in, and the tutorials must be
// checked against the present one. Each page gets a script that asks for news of the build, and reloads
// the page or shows the build's errors.

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path"
	"strings"
	"sync"
	"syscall"
	"time"
)

func serve(address string) error {
	sources := newWatcher(os.DirFS("."), watched)
	server := &previewServer{}
	server.publish(makePreview())

	listener, err := listen(address)
	if err != nil {
		return err
	}
	fmt.Printf("Lazuli is at %s (Ctrl-C stops it)\n", addressOf(address, listener))
	go func() {
		for {
			sources.waitForChange()
			fmt.Println("A source has changed. Building…")
			server.publish(makePreview())
		}
	}()
	host := http.Server{Handler: server, ReadHeaderTimeout: 10 * time.Second}
	return host.Serve(listener)
}

// listen takes a free port if the wanted one is in use.
func listen(address string) (net.Listener, error) {
	listener, err := net.Listen("tcp", address)
	if !errors.Is(err, syscall.EADDRINUSE) {
		return listener, err
	}
	host, _, _ := net.SplitHostPort(address)
	return net.Listen("tcp", net.JoinHostPort(host, "0"))
}

// addressOf has the host that was asked for, and the port that was got.
func addressOf(wanted string, listener net.Listener) string {
	host, _, _ := net.SplitHostPort(wanted)
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	if host == "" {
		host = "localhost"
	}
	return "http://" + net.JoinHostPort(host, port) + "/"
}

// makePreview shows what the build prints. If the build fails, that is also the error's text.
func makePreview() (fileSet, error) {
	var printed bytes.Buffer
	command := exec.Command("go", "run", "./build", "preview")
	command.Stdout = io.MultiWriter(os.Stdout, &printed)
	command.Stderr = command.Stdout
	if err := command.Run(); err != nil {
		// The last line is that of `go run`, and adds nothing.
		faults := strings.TrimSuffix(printed.String(), "exit status 1\n")
		return nil, errors.New(cmp.Or(strings.TrimSpace(faults), err.Error()))
	}
	files := fileSet{}
	err := files.addFolder("", previewFolder)
	return files, err
}

//go:embed reload.js
var reloadScript []byte

// A previewServer serves the last preview that was built without a fault.
type previewServer struct {
	lock  sync.Mutex
	files fileSet
	news  news
}

// news is what reload.js asks for.
type news struct {
	// Build is the hash of the files that are served.
	Build string `json:"build"`
	// Fault is the text of the latest build's errors, if it failed.
	Fault string `json:"fault"`
}

func (p *previewServer) publish(files fileSet, fault error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if fault != nil {
		p.news.Fault = fault.Error()
		return
	}
	p.files = files
	p.news = news{Build: files.hash()}
}

// notBuilt stands in for every page until a build has succeeded. The script adds the errors.
const notBuilt = `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Lazuli</title></head><body></body></html>`

func (p *previewServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	content, found := p.content(name)
	if !found {
		p.redirectToFolder(w, r, name)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", `"`+hashOf(content)+`"`)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

// redirectToFolder leads from /learn to /learn/, and answers that anything else is not found.
func (p *previewServer) redirectToFolder(w http.ResponseWriter, r *http.Request, name string) {
	if _, isFolder := p.content(name + "/index.html"); isFolder {
		http.Redirect(w, r, path.Base(name)+"/", http.StatusFound)
		return
	}
	http.NotFound(w, r)
}

func (p *previewServer) content(name string) (content []byte, found bool) {
	p.lock.Lock()
	defer p.lock.Unlock()
	switch name {
	case "_preview/reload.js":
		return reloadScript, true
	case "_preview/news.json":
		return []byte(asJSON(p.news)), true
	}
	content, found = p.files[name]
	if p.files == nil && name == "index.html" {
		content = []byte(notBuilt)
		found = true
	}
	if found && path.Ext(name) == ".html" {
		script := fmt.Sprintf(`<script defer src="/_preview/reload.js" data-build="%s"></script>`, p.news.Build)
		content = addToHead(content, script)
	}
	return content, found
}
