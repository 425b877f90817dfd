// Package words has what the formats share whose lines are words between blanks.
package words

import (
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// Append splits a line at blanks.
func Append(words [][]byte, line []byte) [][]byte {
	for i := 0; i < len(line); i++ {
		start := i
		for i < len(line) && line[i] != ' ' && line[i] != '\t' {
			i++
		}
		if i > start {
			words = append(words, line[start:i])
		}
	}
	return words
}

// EachLine calls read with the words of each line that does not start with the comment
// character, and places its error.
func EachLine(text *textio.Reader, comment byte, read func(words [][]byte) error) error {
	var words [][]byte
	for line, ok := text.Next(); ok; line, ok = text.Next() {
		words = Append(words[:0], line)
		if len(words) > 0 && words[0][0] == comment {
			continue
		}
		if err := read(words); err != nil {
			return text.Fault(err)
		}
	}
	return nil
}

// Count reads a header's number of vertices or edges.
func Count(word []byte) (int, error) {
	n, err := strconv.ParseUint(string(word), 10, 64)
	switch {
	case n > build.MaxItems:
		return 0, fmt.Errorf("%w: the header promises %.40s, and a file may have at most %d vertices and as many edges", textio.ErrLimit, word, build.MaxItems)
	case err != nil:
		return 0, fmt.Errorf("%w: %.40q is no count", textio.ErrSyntax, word)
	}
	return int(n), nil
}

// CheckCount compares the edges read with a header's promise. Its error has a place.
func CheckCount(b *build.Builder, promised int) error {
	found := fmt.Sprintf("the header promises %d edges, but the file has %d", promised, b.NextPosition())
	switch {
	case b.NextPosition() < promised:
		return b.Source.Fault(fmt.Errorf("%w: %s; is it cut short?", textio.ErrSyntax, found))
	case b.NextPosition() > promised:
		b.Note(found)
	}
	return nil
}
