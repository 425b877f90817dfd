// Package peek looks at the start of an input to tell what it is, without waiting for a pipe that has sent
// a line and wants its answer.
package peek

import (
	"bufio"
	"bytes"
	"io"
)

// Head returns the first so many bytes. It returns fewer if the input ends, or once a whole line of plain
// text has come, which no compressed or binary file starts with, and no wide encoding has.
func Head(in *bufio.Reader, length int) ([]byte, error) {
	for {
		head, _ := in.Peek(min(in.Buffered(), length))
		if len(head) == length || hasPlainLine(head) {
			return head, nil
		}
		if head, err := in.Peek(len(head) + 1); err == io.EOF {
			return head, nil
		} else if err != nil {
			return nil, err
		}
	}
}

// hasPlainLine does not count XML, whose declaration may go on.
func hasPlainLine(head []byte) bool {
	line, _, isWhole := bytes.Cut(bytes.TrimLeft(head, "\r\n"), []byte("\n"))
	isControl := func(r rune) bool { return r < ' ' && r != '\t' && r != '\r' }
	return isWhole && line[0] != '<' && !bytes.ContainsFunc(line, isControl)
}
