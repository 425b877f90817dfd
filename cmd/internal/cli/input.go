package cli

import (
	"context"
	"io"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// promptly returns what work does, or the context's error as soon as it ends. The work
// may then still be running, so the caller must drop what it writes to.
func promptly(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// withInput calls read promptly on a file, or on standard input for "-", which may be
// a pipe that never answers.
func withInput(ctx context.Context, path string, read func(r io.Reader, name string) error) error {
	return promptly(ctx, func() error {
		f, name, err := openInput(path)
		if err != nil {
			return err
		}
		defer f.Close()
		return read(f, name)
	})
}

// openInput also returns the name that messages call the input by.
func openInput(path string) (f io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(os.Stdin), "standard input", nil
	}
	f, err = os.Open(path)
	return f, path, err
}

// A countingReader counts the bytes read through it.
type countingReader struct {
	io.Reader
	bytes atomic.Int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes.Add(int64(n))
	return n, err
}

// withProgress is withInput with a bar for the bytes of a file.
func (a *app) withProgress(ctx context.Context, path string, read func(r io.Reader, name string) error) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return withInput(ctx, path, read)
	}
	preferHugePages(info.Size())
	bar, counter := a.startProgress(false), new(countingReader)
	defer bar.stop()
	bar.count("reading", info.Size(), counter.bytes.Load)
	return withInput(ctx, path, func(r io.Reader, name string) error {
		counter.Reader = r
		return read(counter, name)
	})
}

// A small problem is solved sooner with few collections, and a large one needs far
// less memory with many, which cost little as its arrays hold no pointers.
const largeInput, smallGCPercent, largeGCPercent = 400_000, 400, 30

func (a *app) doneReading(notes []string, size int) {
	switch {
	case os.Getenv("GOGC") != "":
	case size < largeInput:
		debug.SetGCPercent(smallGCPercent)
	default:
		debug.SetGCPercent(largeGCPercent)
	}
	a.endReading()
	a.note(notes...)
}

// endReading counts all the time so far as spent on reading.
func (a *app) endReading() { a.read = time.Since(a.started) }
