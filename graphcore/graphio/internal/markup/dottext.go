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

var dotPlace = regexp.MustCompile(`line=(\d+), column=(\d+)|^(\d+):(\d+):`)

func parseDOT(source *textio.Reader) (*ast.Graph, error) {
	text, err := io.ReadAll(io.LimitReader(source, maxDOT+1))
	if err == nil && len(text) > maxDOT {
		err = fmt.Errorf("%w: a DOT file may have at most %d MiB; use CSV or GraphML", textio.ErrLimit, maxDOT>>20)
	}
	if err != nil {
		return nil, source.FaultAt(0, 0, err)
	}
	text, tooDeep := prepareDOT(text)
	if tooDeep {
		return nil, source.FaultAt(1+bytes.Count(text, []byte("\n")), 0, errNesting)
	}

	file, err := dot.ParseBytes(append(text, '\n'))
	if err != nil {
		place := dotPlace.FindStringSubmatch(err.Error())
		if place == nil {
			return nil, source.FaultAt(0, 0, fmt.Errorf("%w: %.200v", textio.ErrSyntax, err))
		}
		line, _ := strconv.Atoi(place[1] + place[3])
		column, _ := strconv.Atoi(place[2] + place[4])
		return nil, source.FaultAt(line, column, fmt.Errorf("%w: this is not DOT from here on, or is a list of nodes with commas; Graphviz's dot -Tcanon writes a form that is read", textio.ErrSyntax))
	}
	if len(file.Graphs) != 1 {
		return nil, source.FaultAt(0, 0, errManyGraphs)
	}
	return file.Graphs[0], nil
}

var dotConcatenation = regexp.MustCompile(`\A"\s*\+\s*"`)

// prepareDOT joins the strings that + joins, which the parser does not know. It stops where
// too many braces are open.
func prepareDOT(text []byte) (prepared []byte, tooDeep bool) {
	prepared = text[:0]
	depth := 0
	inString := false
	for at := 0; at < len(text); {
		rest := text[at:]
		length := 1
		switch c := rest[0]; {
		case inString && c == '\\':
			length = min(2, len(rest))
		case inString && c == '"' && isConcatenation(rest):
			at += len(dotConcatenation.Find(rest))
			continue
		case c == '"':
			inString = !inString
		case c == '{':
			depth++
		case c == '}':
			depth = max(depth-1, 0)
		case !inString && bytes.HasPrefix(rest, []byte("//")):
			length = len(rest) - len(bytes.TrimLeftFunc(rest, func(r rune) bool { return r != '\n' }))
		}
		if depth > maxNesting {
			return prepared, true
		}
		prepared = append(prepared, rest[:length]...)
		at += length
	}
	return prepared, false
}

func isConcatenation(rest []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(rest[1:], " \t\n"), []byte("+")) && dotConcatenation.Match(rest)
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
