package table

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/flowaug/cutkit/graphcore/internal/peek"
	"github.com/flowaug/cutkit/graphcore/internal/workbook"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A Source is the text of a file, or of one sheet of a workbook.
type Source struct {
	*textio.Reader

	// Name is the file's, with that of any sheet.
	Name string

	Workbook bool
	notes    []string
	warning  string
}

// Open starts to read a file. The choice of a sheet bears only on a workbook. Call Close
// when done.
func Open(ctx context.Context, r io.Reader, name, encoding string, choice workbook.Choice) (Source, error) {
	in := bufio.NewReader(r)
	head, err := peek.Head(in, workbook.MagicLength)
	if err != nil {
		return Source{}, &textio.Error{Name: name, Err: err}
	}
	if !workbook.Is(head) {
		text, err := textio.NewReader(ctx, in, name, encoding)
		return Source{Reader: text, Name: name}, err
	}

	sheet, err := workbook.Read(ctx, in, choice)
	if err != nil {
		return Source{}, &textio.Error{Name: name, Err: err}
	}
	source := Source{Name: name + ", sheet " + sheet.Name, Workbook: true, notes: sheet.Notes, warning: sheet.Warning}
	source.Reader, err = textio.NewReader(ctx, bytes.NewReader(sheet.Text), source.Name, "")
	return source, err
}

// Notes tell of the sheet that was chosen, and of an encoding that was guessed. They are
// complete once the text has been read.
func (s Source) Notes() []string {
	notes := append(s.Reader.Notes(), s.notes...)
	if s.warning != "" {
		notes = append(notes, s.warning)
	}
	return notes
}

// Explain returns what went wrong in reading the source, given the reader's own error, which
// may be nil. What a reader made of text that was lost is beside the point.
func (s Source) Explain(err error) error {
	switch {
	case s.Err() != nil:
		return s.Err()
	case err != nil && s.warning != "":
		return fmt.Errorf("%w. Also, %s", err, s.warning)
	}
	return err
}
