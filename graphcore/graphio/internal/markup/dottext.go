package markup

// Parsing DOT, through gonum. That takes the text whole, and keeps no lines, so an error in
// a weight names its edge.

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/textio"
	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
)

const maxDOT = 64 << 20 // bytes

var errLongDOT = fmt.Errorf("%w: a DOT file may have at most %d MiB; use CSV or GraphML", textio.ErrLimit, maxDOT>>20)

var dotPlace = regexp.MustCompile(`line=(\d+), column=(\d+)|^(\d+):(\d+):`)

func parseDOT(source *textio.Reader) (*ast.Graph, error) {
	text, err := io.ReadAll(io.LimitReader(source, maxDOT+1))
	if err == nil && len(text) > maxDOT {
		err = errLongDOT
	}
	if err != nil {
		return nil, source.FaultAt(0, 0, err)
	}
	text, err = prepareDOT(text)
	if err != nil {
		return nil, source.FaultAt(1+bytes.Count(text, []byte("\n")), 0, err)
	}

	file, err := dot.ParseBytes(append(text, '\n'))
	if err != nil {
		place := dotPlace.FindStringSubmatch(err.Error())
		if place == nil {
			return nil, source.FaultAt(0, 0, fmt.Errorf("%w: %.200v", textio.ErrSyntax, err))
		}
		line, _ := strconv.Atoi(place[1] + place[3])
		column, _ := strconv.Atoi(place[2] + place[4])
		if bytes.Contains(text, []byte(dotComma)) {
			column = 0 // it may have moved
		}
		return nil, source.FaultAt(line, column, fmt.Errorf("%w: this is not DOT from here on", textio.ErrSyntax))
	}
	if len(file.Graphs) != 1 {
		return nil, source.FaultAt(0, 0, errManyGraphs)
	}
	return file.Graphs[0], nil
}

// dotComma stands for the comma in a list of nodes, which the parser does not know: "a, b" is
// given to it as a path through a node with this id. No file has one, as textio drops the byte.
const dotComma = "\"\x1a\""

// prepareDOT rewrites what the parser does not know: lists of nodes, and strings that + joins.
// Lines keep their numbers. With an error, it returns the text so far.
func prepareDOT(text []byte) ([]byte, error) {
	prepared := make([]byte, 0, len(text)+1)
	depth := 0
	inAttributes := false
	for len(text) > 0 {
		length := 1
		switch text[0] {
		case '"':
			prepared, text = appendDOTString(prepared, text)
			continue
		case '<':
			length = htmlLength(text)
		case '/', '#':
			length = max(commentLength(text), 1)
		case '[', ']':
			inAttributes = text[0] == '['
		case '{':
			depth++
		case '}':
			depth = max(depth-1, 0)
		}
		if text[0] == ',' && !inAttributes {
			prepared = append(prepared, "--"+dotComma+"--"...)
		} else {
			prepared = append(prepared, text[:length]...)
		}
		text = text[length:]
		if depth > maxNesting {
			return prepared, errNesting
		}
		if len(prepared) > maxDOT {
			return prepared, errLongDOT
		}
	}
	return prepared, nil
}

// appendDOTString moves the string that the text starts with, and those joined to it, as one.
func appendDOTString(prepared, text []byte) (longer, rest []byte) {
	start := 0
	for at := 1; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '"':
			joint := jointLength(text[at:])
			if joint == 0 {
				return append(prepared, text[start:at+1]...), text[at+1:]
			}
			prepared = append(prepared, text[start:at]...)
			for range bytes.Count(text[at:at+joint], []byte("\n")) {
				prepared = append(prepared, "\\\n"...)
			}
			start = at + joint
			at = start - 1
		}
	}
	return append(prepared, text[start:]...), nil
}

// jointLength returns the length from a closing quote over a + to the next opening one, or 0.
func jointLength(text []byte) int {
	const blanks = " \t\n"
	rest, hasPlus := bytes.CutPrefix(bytes.TrimLeft(text[1:], blanks), []byte("+"))
	if !hasPlus {
		return 0
	}
	rest, hasQuote := bytes.CutPrefix(bytes.TrimLeft(rest, blanks), []byte(`"`))
	if !hasQuote {
		return 0
	}
	return len(text) - len(rest)
}

// htmlLength returns the length of the string in angle brackets that the text starts with.
func htmlLength(text []byte) int {
	depth := 0
	for at, c := range text {
		switch c {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
	return len(text)
}

// commentLength returns the length of the comment that the text starts with, or 0.
func commentLength(text []byte) int {
	var rest []byte
	switch {
	case text[0] == '#' || bytes.HasPrefix(text, []byte("//")):
		_, rest, _ = bytes.Cut(text, []byte("\n"))
	case bytes.HasPrefix(text, []byte("/*")):
		_, rest, _ = bytes.Cut(text[2:], []byte("*/"))
	default:
		return 0
	}
	return len(text) - len(rest)
}

// In a string only a quote and a line break can be escaped. Two backslashes stay two, but
// do not escape what follows them.
var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

// unquoteDOT returns an id as Graphviz compares it: "a", <a> and a are one.
func unquoteDOT(id string) string {
	switch {
	case len(id) >= 2 && id[0] == '"':
		return dotEscapes.Replace(id[1 : len(id)-1])
	case len(id) >= 2 && id[0] == '<':
		return id[1 : len(id)-1]
	}
	return id
}
