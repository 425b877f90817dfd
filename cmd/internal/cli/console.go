package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/text"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"golang.org/x/term"
)

// A console has reports for standard output, and messages for standard error.
type console struct {
	json   bool
	screen text.Screen

	mu       sync.Mutex
	out      *bufio.Writer
	flushDue bool
	noted    map[schema.Note]bool
}

func newConsole() *console {
	c := &console{out: bufio.NewWriterSize(os.Stdout, 64<<10), noted: map[schema.Note]bool{}}
	if isTerminal(os.Stdout) { // one that does not tell its size has the classic one
		width, height, _ := term.GetSize(int(os.Stdout.Fd()))
		c.screen = text.Screen{Width: cmp.Or(max(width, 0), 80), Height: cmp.Or(max(height, 0), 24)}
	}
	return c
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// tell writes a line to standard error.
func (c *console) tell(message string) { fmt.Fprintln(os.Stderr, "cutkit:", words.Printable(message)) }

// note tells the user of each once.
func (c *console) note(notes ...schema.Note) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, note := range notes {
		if !c.noted[note] {
			c.noted[note] = true
			c.tell("note: " + note.Message)
		}
	}
}

// flushDelay is the longest that a report waits in the buffer.
const flushDelay = 100 * time.Millisecond

// print writes a report as JSON, or as text for a person. A write that fails may show only in a later call.
func (c *console) print(r schema.Report) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.flushDue {
		c.flushDue = true
		time.AfterFunc(flushDelay, func() { c.flush() })
	}
	if c.json {
		return cmp.Or(schema.Write(c.out, r), c.out.WriteByte('\n'))
	}
	_, err := c.out.Write(text.Of(r, c.screen))
	return err
}

func (c *console) flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flushDue = false
	return c.out.Flush()
}
