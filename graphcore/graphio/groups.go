package graphio

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"golang.org/x/text/unicode/norm"
)

// A Group is vertices that belong together, under a name.
type Group struct {
	Name     string
	Vertices []graphcore.Vertex
}

// Groups returns one for each value of an attribute, which takes [Options.VertexAttributes]. Numbers are
// compared as numbers and come first, and the other values follow in order. A vertex whose value is empty,
// or a word such as NA, is in none. The notes tell of each value that could be meant otherwise.
//
// It fails with [ErrUnknownAttribute].
func (f *File) Groups(name string) (groups []Group, notes []string, err error) {
	column, err := f.vertexColumn(name)
	if err != nil {
		return nil, nil, err
	}
	g := grouping{column: column, byValue: map[string]int{}, byNumber: map[decimal.Number]int{}, byLetters: map[string]string{}}
	for v := range graphcore.Vertex(f.Graph.NumVertices()) {
		cell, _ := column.Value(int(v))
		value := bytes.TrimSpace(cell)
		index, isKnown := g.byValue[string(value)]
		if !isKnown {
			index = g.place(string(value))
			g.byValue[string(value)] = index
		}
		if index != noGroup {
			g.groups[index].Vertices = append(g.groups[index].Vertices, v)
		}
	}
	slices.SortFunc(g.groups, func(a, b Group) int { return compareValues(a.Name, b.Name) })
	return g.groups, g.notes, nil
}

const noGroup = -1

// unbracket keeps in a key what a value has in brackets, which is no unit.
var unbracket = strings.NewReplacer("(", "", "[", "")

// A grouping is the groups of a column so far.
type grouping struct {
	column    *attribute.Column
	groups    []Group
	byValue   map[string]int
	byNumber  map[decimal.Number]int
	byLetters map[string]string // a name, by its letters and digits
	notes     []string
}

// place returns the index of the group for a value that has not come before, or noGroup.
func (g *grouping) place(value string) int {
	if value == "" {
		return noGroup
	}
	if number.IsMissing(value) {
		g.note(value, "was read as none, so its vertices are in no group")
		return noGroup
	}
	n, err := decimal.Parse([]byte(g.column.Plain([]byte(value))))
	isNumber := err == nil
	if index, isKnown := g.byNumber[n]; isNumber && isKnown {
		g.note(value, fmt.Sprintf("is the same number as %.40q, so they are one group", g.groups[index].Name))
		return index
	}
	letters := value
	if isNumber {
		g.byNumber[n] = len(g.groups)
	} else {
		letters = spelling.Key(unbracket.Replace(norm.NFKC.String(value)))
	}
	if other, isKnown := g.byLetters[letters]; isKnown {
		g.note(value, fmt.Sprintf("is spelt nearly as %.40q is, but is a group of its own", other))
	}
	g.byLetters[letters] = value
	if role.IsPlaceholder(value) {
		g.note(value, "was read as a group; leave it empty for a vertex that is in none")
	}
	g.groups = append(g.groups, Group{Name: value})
	return len(g.groups) - 1
}

func (g *grouping) note(value, remark string) {
	if len(g.notes) < maxListed {
		g.notes = append(g.notes, fmt.Sprintf("the %s %.40q %s", g.column.Name, value, remark))
	}
}

// compareValues puts numbers first, by their size.
func compareValues(a, b string) int {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	switch {
	case errA == nil && errB != nil:
		return -1
	case errA != nil && errB == nil:
		return 1
	}
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}
