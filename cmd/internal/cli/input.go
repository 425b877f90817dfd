package cli

// The files that are read, and what the process does to read them quickly.

import (
	"context"
	"errors"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"github.com/flowaug/cutkit/cmd/internal/engine"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// files open those of one run. They count what is read of the input, for a progress bar.
type files struct {
	input     string
	bytesRead atomic.Int64
	stdinUsed atomic.Bool
}

// open is a [network.Opener], which takes "-" for standard input.
func (f *files) open(path string) (io.ReadCloser, string, error) {
	if path == "-" && f.stdinUsed.Swap(true) {
		return nil, "", errors.New("standard input would have to be read twice; give a file")
	}
	if path == "-" {
		return io.NopCloser(os.Stdin), "standard input", nil
	}
	file, err := os.Open(path)
	if err != nil || path != f.input {
		return file, path, err
	}
	return counted{file, &f.bytesRead}, path, nil
}

type counted struct {
	io.ReadCloser
	bytes *atomic.Int64
}

func (c counted) Read(p []byte) (int, error) {
	n, err := c.ReadCloser.Read(p)
	c.bytes.Add(int64(n))
	return n, err
}

// regularSize reports false for a pipe, a terminal or a missing file.
func regularSize(path string) (size int64, isRegular bool) {
	info, err := os.Stat(path)
	if path == "-" {
		info, err = os.Stdin.Stat()
	}
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), true
}

// readText calls read on the text of a file.
func (f *files) readText(ctx context.Context, path, encoding string, read func(text *textio.Reader, name string) error) error {
	file, name, err := f.open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	text, err := textio.NewReader(ctx, file, name, encoding)
	if err != nil {
		return err
	}
	defer text.Close()
	return read(text, name)
}

// A small problem is solved sooner with few collections, and a large one needs far
// less memory with many, which cost little as its arrays hold no pointers.
const largeInput, smallGCPercent, largeGCPercent = 400_000, 400, 30

// paceCollector suits it to the largest input so far.
func (a *app) paceCollector(input *schema.Reading) {
	a.pacing.Lock()
	defer a.pacing.Unlock()
	a.largestInput = max(a.largestInput, input.Edges+input.Constraints)
	switch {
	case os.Getenv("GOGC") != "":
	case a.largestInput < largeInput:
		debug.SetGCPercent(smallGCPercent)
	default:
		debug.SetGCPercent(largeGCPercent)
	}
}

// read reads the input for a question, with a bar for its bytes, and passes on its notes.
func (a *app) read(ctx context.Context, n *engine.Network, q *schema.Question, f *files) error {
	var bar *progress
	if size, isRegular := regularSize(f.input); isRegular && f.input != "-" {
		preferHugePages(size)
		bar = a.startProgress(false)
		bar.count("reading", size, f.bytesRead.Load)
	}
	reading, notes, err := n.Read(ctx, q)
	bar.stop()
	if err != nil {
		return err
	}
	a.paceCollector(reading)
	a.note(notes...)
	return nil
}

// nameFiles are --source-file, --sink-file and each --group-file. The names in them become part of the question.
type nameFiles struct {
	source, sink string
	groups       []string
}

func (f *nameFiles) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.source, "source-file", "", "a `FILE` with more source vertices, one a line")
	cmd.Flags().StringVar(&f.sink, "sink-file", "", "a `FILE` with more sink vertices, one a line")
}

func (f *nameFiles) addGroupFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.groups, "group-file", nil, "a `FILE` with the vertices of one more group, one a line")
}

func (f *nameFiles) nameTerminals() bool { return f.source != "" || f.sink != "" }

func (f *nameFiles) paths() []string { return append([]string{f.source, f.sink}, f.groups...) }

// read returns a question that has only the names.
func (f *nameFiles) read(ctx context.Context, from *files, parsed *network.Parsed) (schema.Question, error) {
	paths := f.paths()
	lists := make([]schema.Texts, len(paths))
	err := network.Promptly(ctx, func() error {
		for i, path := range paths {
			if path == "" {
				continue
			}
			err := from.readText(ctx, path, parsed.Input.Options.Encoding, func(text *textio.Reader, _ string) (err error) {
				lists[i], err = parsed.ReadNames(text)
				return err
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return schema.Question{}, err
	}
	return schema.Question{Source: lists[0], Sink: lists[1], Group: lists[2:]}, nil
}

func refuseTwoStdins(paths ...string) error {
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return schema.Misuse("only one of the files can be standard input")
	}
	return nil
}

// pathsOf returns those of an input's file and its vertex table.
func pathsOf(input schema.Input) []string {
	if table, has := network.VertexTablePath(input); has {
		return []string{input.Path, table}
	}
	return []string{input.Path}
}
