package main

// The engine is shipped compressed, so that its download is as small on a plain host as on any other.
// web/src/engine/download.ts tells the format from the first bytes, and unpacks it.

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// pack uses xz, which leaves the engine almost a third smaller than gzip does, but takes some seconds.
func (s *site) pack(module []byte) ([]byte, error) {
	if s.quick {
		return module, nil
	}
	if s.preview {
		return gzipped(module, gzip.BestSpeed)
	}
	if _, err := exec.LookPath("xz"); err != nil {
		fmt.Println("There is no xz on the PATH, so the engine is packed with gzip, which makes a larger download.")
		return gzipped(module, gzip.BestCompression)
	}
	return cached(filepath.Join("bin", "packed"), module, xzipped)
}

func gzipped(content []byte, level int) ([]byte, error) {
	var packed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&packed, level)
	if err != nil {
		return nil, err
	}
	_, err = writer.Write(content)
	err = errors.Join(err, writer.Close())
	return packed.Bytes(), err
}

// The browser's decoder knows only the checksum CRC32. The dictionary spans the whole engine, and pb=0
// says that its content is not aligned to words.
func xzipped(content []byte) ([]byte, error) {
	command := exec.Command("xz", "--stdout", "--threads=1", "--check=crc32", "--lzma2=preset=6,dict=16MiB,pb=0")
	command.Stdin = bytes.NewReader(content)
	command.Stderr = os.Stderr
	packed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("packing the engine with xz: %w", err)
	}
	return packed, nil
}

// cached gives convert's result for the input. The folder holds the last result, under its input's hash.
func cached(folder string, input []byte, convert func([]byte) ([]byte, error)) ([]byte, error) {
	name := hashOf(input)
	if result, err := os.ReadFile(filepath.Join(folder, name)); err == nil {
		return result, nil
	}
	result, err := convert(input)
	if err != nil {
		return nil, err
	}
	// The result gets its name only once it is whole, in case the build is interrupted.
	if err := (fileSet{"unfinished": result}).write(folder); err != nil {
		return nil, err
	}
	return result, os.Rename(filepath.Join(folder, "unfinished"), filepath.Join(folder, name))
}
