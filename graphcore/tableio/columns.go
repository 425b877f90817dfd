package tableio

// Matching a header with the caller's columns.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"github.com/flowaug/cutkit/graphcore/internal/table"
	"github.com/flowaug/cutkit/graphcore/textio"
)

type knownColumns []Column

// find returns the column with a name, or -1.
func (columns knownColumns) find(name string) int {
	key := spelling.Key(name)
	return slices.IndexFunc(columns, func(c Column) bool {
		return slices.ContainsFunc(c.Names, func(own string) bool { return spelling.Key(own) == key })
	})
}

// nearest returns the column whose name a name is nearly, or -1: a slip of the finger
// away, or its last word, as "weight" is of "max_weight".
func (columns knownColumns) nearest(name string) int {
	const longest = 100
	key := spelling.Key(name)
	if len(key) > longest {
		return -1
	}
	ruler := spelling.NewRuler(key)
	return slices.IndexFunc(columns, func(c Column) bool {
		own := spelling.Key(c.Names[0])
		slips := min(len(own)/3, 2)
		return !c.Exact && (ruler.Distance(own) <= slips || strings.HasSuffix(c.Names[0], "_"+key) || key == own+own)
	})
}

// recognize knows a header by the required columns, even if one is misspelt.
func (columns knownColumns) recognize(cells []string, _ []table.SampleRow) table.Certainty {
	found := make([]bool, len(columns))
	exact := false
	for _, name := range cells[:min(len(cells), table.MaxColumns)] {
		if i := columns.find(name); i >= 0 {
			found[i] = true
			exact = true
		} else if i := columns.nearest(name); i >= 0 {
			found[i] = true
		}
	}
	for i, column := range columns {
		if !exact || column.Required && !found[i] {
			return table.NoHeader
		}
	}
	return table.Certain
}

// isUsable reports whether a row is a header that can be used.
func (columns knownColumns) isUsable(cells []string) bool {
	_, _, err := columns.place(cells)
	return err == nil && columns.recognize(cells, nil) == table.Certain
}

// indexKeys are what data frames call the column that numbers the rows.
var indexKeys = []string{"", "index", "unnamed0"}

// place returns where each column is in a header, or -1, and the header's other names.
func (columns knownColumns) place(header []string) (places []int, unknown []string, err error) {
	places = slices.Repeat([]int{-1}, len(columns))
	for at, name := range header {
		i := columns.find(name)
		switch {
		case i >= 0 && places[i] >= 0:
			return nil, nil, fmt.Errorf("%w: both %.40q and %.40q give the %s; keep one", textio.ErrAmbiguous, header[places[i]], name, columns[i].Names[0])
		case i >= 0:
			places[i] = at
		case at > 0 && name == "":
			unknown = append(unknown, fmt.Sprint("number ", at+1))
		case !slices.Contains(indexKeys, spelling.Key(name)):
			unknown = append(unknown, name)
		}
	}
	for _, name := range unknown {
		if i := columns.nearest(name); i >= 0 && places[i] < 0 {
			return nil, nil, fmt.Errorf("%w: the column %.40q is not known; did you mean %s? If not, remove or rename it", textio.ErrAmbiguous, name, columns[i].Names[0])
		}
	}
	for i, column := range columns {
		if column.Required && places[i] < 0 {
			return nil, nil, columns.noHeader()
		}
	}
	return places, unknown, nil
}

func (columns knownColumns) noHeader() error {
	return fmt.Errorf("%w: expected a header with %s", textio.ErrSyntax, columns.describe())
}

// describe lists the columns, as in "source, sink and any of id, k".
func (columns knownColumns) describe() string {
	var required, optional []string
	for _, column := range columns {
		if column.Required {
			required = append(required, column.Names[0])
		} else {
			optional = append(optional, column.Names[0])
		}
	}
	var parts []string
	if len(required) > 0 {
		parts = append(parts, strings.Join(required, ", "))
	}
	if len(optional) > 0 {
		parts = append(parts, "any of "+strings.Join(optional, ", "))
	}
	return strings.Join(parts, " and ")
}
