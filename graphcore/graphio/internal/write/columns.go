package write

// The attributes to write: the marks of the cut, and then the input's own.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/internal/number"
)

// A kind is the type of a column's values, by GraphML's name for it.
type kind string

const (
	text    kind = "string"
	integer kind = "long"
	float   kind = "double"
	boolean kind = "boolean"
)

// A column has a value for each vertex or edge, which is "" where it has none.
type column struct {
	name  string
	kind  kind
	value func(item int) string
}

// withInput returns the columns followed by the input's, for so many items. One with a name
// that is taken is left out if it says the same, and otherwise gets "input_" before it. The
// reserved names count as taken.
func withInput(own, input []column, items int, reserved ...string) []column {
	all := slices.Clone(own)
	taken := map[string]bool{}
	for _, name := range reserved {
		taken[name] = true
	}
	for _, c := range own {
		taken[c.name] = true
	}
	inInput := map[string]bool{}
	for _, c := range input {
		inInput[c.name] = true
	}
	for _, c := range input {
		if i := slices.IndexFunc(own, func(o column) bool { return o.name == c.name }); i >= 0 && sameValues(own[i], c, items) {
			continue
		}
		for renamed := false; taken[c.name] || renamed && inInput[c.name]; renamed = true {
			c.name = "input_" + c.name
		}
		taken[c.name] = true
		all = append(all, c)
	}
	return all
}

func sameValues(a, b column, items int) bool {
	for item := range items {
		if x, y := a.value(item), b.value(item); !strings.EqualFold(x, y) && !number.Equal(x, y) {
			return false
		}
	}
	return true
}

func (m *Marking) vertexInput() []column {
	return inputColumns(&m.Read.Vertices, m.Graph.NumVertices(), func(v int) int { return v })
}

func (m *Marking) edgeInput() []column {
	columns := inputColumns(&m.Read.Edges, m.Graph.NumEdges(), func(id int) int { return m.Read.Position(graphcore.EdgeID(id)) })
	for i, c := range columns {
		if c.name == m.Read.Weight && m.Read.Merged > 0 {
			columns[i] = column{c.name, float, m.weight} // the sum, and not the first arc's
		}
	}
	return columns
}

// serviceColumns mark the edges at closed zones as out of service, so that the file gives
// the same cut when it is read again.
func (m *Marking) serviceColumns() []column {
	if !slices.Contains(m.closed, true) {
		return nil
	}
	return []column{{"in_service", boolean, func(id int) string {
		e := m.Graph.Edge(graphcore.EdgeID(id))
		return strconv.FormatBool(!m.closed.Has(int(e.U)) && !m.closed.Has(int(e.V)))
	}}}
}

// inputColumns returns the attributes that have values, with numbers made plain.
func inputColumns(t *attribute.Table, items int, rowOf func(item int) int) (columns []column) {
	for _, stored := range t.Columns {
		spelt := func(item int) string {
			value, _ := stored.Value(rowOf(item))
			return string(value)
		}
		plain := func(item int) string {
			value, _ := stored.Value(rowOf(item))
			return stored.Plain(value)
		}
		switch k := kindOf(plain, items); {
		case k == "":
		case k == text || stored.IsText:
			columns = append(columns, column{stored.Name, text, spelt})
		default:
			columns = append(columns, column{stored.Name, k, plain})
		}
	}
	return columns
}

// kindOf returns the narrowest kind of all the values, or "" if there are none.
func kindOf(value func(int) string, items int) (all kind) {
	for item := 0; item < items && all != text; item++ {
		switch own := kindOfValue(value(item)); {
		case own == "" || own == all:
		case all == "":
			all = own
		case own == integer && all == float || own == float && all == integer:
			all = float
		default:
			all = text
		}
	}
	return all
}

// kindOfValue takes for a number only what any program reads, and what loses nothing by it.
// So 007 is text, and so is an id too long for a float.
func kindOfValue(value string) kind {
	const exactDigits = 15
	unsigned := strings.ToLower(strings.TrimPrefix(value, "-"))
	whole := unsigned[:len(unsigned)-len(strings.TrimLeft(unsigned, "0123456789"))]
	switch {
	case value == "":
		return ""
	case strings.EqualFold(value, "true") || strings.EqualFold(value, "false"):
		return boolean
	case unsigned == "inf" || unsigned == "infinity":
		return float
	case len(whole) > exactDigits || len(whole) > 1 && whole[0] == '0' || strings.Trim(unsigned, "0123456789.e+-") != "":
		return text
	case whole == unsigned && whole != "":
		return integer
	}
	if _, err := strconv.ParseFloat(value, 64); err != nil {
		return text
	}
	return float
}
