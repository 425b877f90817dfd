package tabular

// Finding the columns with an edge's two ends.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"github.com/flowaug/cutkit/graphcore/internal/table"
	"github.com/flowaug/cutkit/graphcore/textio"
)

func hasStem(cell, stem string) bool { return strings.Contains(spelling.Key(cell), stem) }

// countsFrom reports whether the cells are the whole numbers from first on.
func countsFrom(cells []string, first int) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 0
}

// isNumberedHeader knows the header that pandas writes for unnamed columns beside an index.
func isNumberedHeader(cells []string) bool {
	return len(cells) >= 3 && cells[0] == "" && countsFrom(cells[1:], 0)
}

// findEnds returns the columns of the ends, and whether that is a guess to tell the user of.
func findEnds(columns *build.Columns, named [2]string) (ends [2]int, guessed bool, err error) {
	if named != [2]string{} {
		ends, err = findNamedEnds(columns, named)
		return ends, false, err
	}
	if columns.Style == build.Numbered {
		if len(columns.Names) >= 3 && firstIsID(columns, [3]int{0, 1, 2}) {
			return [2]int{1, 2}, true, nil
		}
		return [2]int{0, 1}, false, nil
	}
	names := columns.Names
	if ends, ok := role.NamedEnds(names); ok {
		return ends, false, nil
	}
	if isNumberedHeader(names) {
		return [2]int{1, 2}, false, nil
	}

	var others []int
	for i, name := range names {
		if r := role.Of(name); r == role.Unknown || r == role.Source || r == role.Target {
			others = append(others, i)
		}
	}
	if twins := role.Twins(names); len(twins) == 1 && (len(others) <= 3 || overlap(columns, twins[0].Columns[0], twins[0].Columns[1])) {
		return twins[0].Columns, len(others) > 2, nil
	}
	unweighted := len(role.Indices(names, role.Weight)) == 0
	bothNamed := len(role.Indices(names, role.Source)) > 0 && len(role.Indices(names, role.Target)) > 0
	switch {
	case bothNamed:
	case len(others) >= 3 && firstIsID(columns, [3]int(others)):
		return [2]int{others[1], others[2]}, true, nil
	case len(others) == 2 || len(others) == 3 && unweighted:
		return [2]int{others[0], others[1]}, len(others) == 3, nil
	}
	return ends, false, fmt.Errorf("%w: which of the columns %.40q are an edge's ends? Name them with --ends FROM,TO", textio.ErrAmbiguous, names)
}

func findNamedEnds(columns *build.Columns, named [2]string) (ends [2]int, err error) {
	for i, name := range named {
		ends[i], err = columns.Find("--ends", name)
		if err != nil {
			return ends, err
		}
	}
	if ends[0] == ends[1] {
		return ends, fmt.Errorf("%w: --ends names one column twice", textio.ErrSyntax)
	}
	return ends, nil
}

// firstIsID reports whether the first of three columns names the edges, and the others
// their ends. Its values must all differ, and the others' must meet. As numbers meet by
// chance, they count only if the first has a name for edges, and ids.
func firstIsID(columns *build.Columns, three [3]int) bool {
	first, second, third := three[0], three[1], three[2]
	if !table.Distinct(columns.Sample[first]) || !overlap(columns, second, third) {
		return false
	}
	ids := columns.Sample[first]
	isNumbering := len(ids) > 1 && (countsFrom(ids, 0) || countsFrom(ids, 1)) || strings.HasSuffix(spelling.Key(columns.Names[first]), "id")
	if columns.Style == build.Headed && role.NamesEdge(columns.Names[first]) && (isNumbering || !slices.ContainsFunc(ids, number.Is) && !overlap(columns, first, second)) {
		return true
	}
	return !overlap(columns, first, second) && !overlap(columns, first, third) && !slices.ContainsFunc(columns.Sample[third], number.Is)
}

// overlap reports whether the samples of two columns share a value.
func overlap(columns *build.Columns, one, other int) bool {
	return slices.ContainsFunc(columns.Sample[one], func(cell string) bool {
		return cell != "" && slices.Contains(columns.Sample[other], cell)
	})
}
