package batch

import (
	"cmp"
	"context"
	"io"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A Feed has the queries that have come and are not yet taken, and for a stream the way to more.
type Feed struct {
	List

	name   string
	pieces chan List // nil if the list is whole
	err    error     // what ended the stream, once pieces is closed
}

// WholeFeed reads all of a list first, so that a fault in it costs no search.
func WholeFeed(ctx context.Context, r io.Reader, name string, opts Options) (*Feed, error) {
	list, err := Read(ctx, r, name, opts)
	return &Feed{List: list, name: name}, err
}

// StreamFeed reads a list as its queries are wanted, until ctx ends.
func StreamFeed(ctx context.Context, r io.Reader, name string, opts Options) *Feed {
	f := &Feed{name: name, pieces: make(chan List)}
	l := listReader{Options: opts, isStream: true, take: func(more List) error {
		select {
		case f.pieces <- more:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}}
	go func() {
		defer close(f.pieces)
		defer schema.Recover(&f.err)
		f.err = l.read(ctx, r, name)
	}()
	return f
}

// IsStream reports whether the length of the list is unknown.
func (f *Feed) IsStream() bool { return f.pieces != nil }

// await adds the next piece of a stream. It returns io.EOF at the end of any list.
func (f *Feed) await(ctx context.Context) error {
	if !f.IsStream() {
		return io.EOF
	}
	select {
	case more, isOpen := <-f.pieces:
		if !isOpen {
			return cmp.Or(f.err, io.EOF)
		}
		f.Queries = append(f.Queries, more.Queries...)
		f.Notes = append(f.Notes, more.Notes...)
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// readAhead waits for so many queries, as any version would count them, or for the end.
func (f *Feed) readAhead(ctx context.Context, queries int) error {
	for seen := 0; queries > 0; seen++ {
		for seen == len(f.Queries) {
			err := f.await(ctx)
			if err == io.EOF {
				return nil
			}
			if err != nil {
				return err
			}
		}
		if !f.Queries[seen].likeComment {
			queries--
		}
	}
	return nil
}

// takeNotes returns those that have come since the last call.
func (f *Feed) takeNotes() (notes []schema.Note) {
	for _, note := range f.Notes {
		notes = append(notes, schema.Note{Code: schema.QueriesNote, Message: f.name + ": " + note})
	}
	f.Notes = nil
	return notes
}
