// Package names is the table between vertices and their names.
package names

import (
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"golang.org/x/text/unicode/norm"
)

// denseNumbers bounds the names that index an array in place of a map. Most large files
// number their vertices, and the array reads them twice as fast.
const denseNumbers = 1 << 24

// A Table names the vertices from 0 on. Two spellings of an accented letter, composed and
// not, are one name. The zero value is empty.
type Table struct {
	numbered int // if not 0, the names are the numbers from 1 to this, and the rest is unused

	code     []int32 // by vertex: its number, or ^i for texts[i]
	texts    []string
	byNumber []graphcore.Vertex // one more than the vertex, or 0
	byText   map[string]graphcore.Vertex

	// DecimalComma says that a float has a comma for its point.
	DecimalComma bool

	hasFloats bool      // whether a vertex was first named by a float
	merged    [2]string // the first two spellings of one number

	// Former has other names for the same vertices, which Resolve falls back on.
	Former *Table
}

// Numbered returns the table of the names from 1 to n. Nothing can be added to it.
func Numbered(n int) Table { return Table{numbered: n} }

// Count returns the number of vertices.
func (t *Table) Count() int { return t.numbered + len(t.code) }

// Spelling returns the name of a vertex.
func (t *Table) Spelling(v graphcore.Vertex) string {
	if t.numbered > 0 {
		return strconv.Itoa(int(v) + 1)
	}
	if code := t.code[v]; code < 0 {
		return t.texts[^code]
	}
	return strconv.Itoa(int(t.code[v]))
}

// denseNumber parses a number below denseNumbers that has no other spelling.
func denseNumber(name []byte) (n int, ok bool) {
	whole, ok := number.Whole(name)
	return int(whole), ok && whole < denseNumbers && (name[0] != '0' || len(name) == 1)
}

// Find returns the vertex with a name.
func (t *Table) Find(name []byte) (graphcore.Vertex, bool) {
	if t.numbered > 0 {
		n, err := strconv.Atoi(string(name))
		return graphcore.Vertex(n - 1), err == nil && n >= 1 && n <= t.numbered
	}
	if n, ok := denseNumber(name); ok {
		if n < len(t.byNumber) && t.byNumber[n] != 0 {
			return t.byNumber[n] - 1, true
		}
		return 0, false
	}
	v, ok := t.byText[string(name)]
	if !ok && norm.NFC.QuickSpan(name) < len(name) {
		v, ok = t.byText[string(norm.NFC.Bytes(name))]
	}
	return v, ok
}

// Intern returns the vertex with a name, which it adds if need be.
func (t *Table) Intern(name []byte) graphcore.Vertex {
	if v, ok := t.Find(name); ok {
		return v
	}
	return t.add(name)
}

func (t *Table) add(name []byte) graphcore.Vertex {
	v := graphcore.Vertex(len(t.code))
	t.code = append(t.code, t.link(name, v))
	return v
}

// link makes a name lead to a vertex, and returns the code that spells it.
func (t *Table) link(name []byte, v graphcore.Vertex) int32 {
	if n, ok := denseNumber(name); ok {
		if n >= len(t.byNumber) {
			t.byNumber = append(t.byNumber, make([]graphcore.Vertex, min(2*n+1, denseNumbers)-len(t.byNumber))...)
		}
		t.byNumber[n] = v + 1
		return int32(n)
	}
	if t.byText == nil {
		t.byText = map[string]graphcore.Vertex{}
	}
	text := string(name)
	t.byText[norm.NFC.String(text)] = v
	t.texts = append(t.texts, text)
	return ^int32(len(t.texts) - 1)
}
