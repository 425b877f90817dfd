package cspio

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/textio"
)

func read(name, text string) (*File, error) {
	return Read(context.Background(), strings.NewReader(text), name, Options{})
}

// constraints writes each as "line/weight[clause][clause]".
func constraints(f *File) string {
	var all []string
	for id := range f.Formula.NumConstraints() {
		text := fmt.Sprintf("%d/%s", f.Line(id), f.Scale.Format(f.Formula.Weight(id)))
		for clause := range f.Formula.Clauses(id) {
			text += fmt.Sprint(clause)
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

var readable = []struct{ about, name, text, want string }{
	{"each kind of term", "", "hard: s\n1.5: s != c\n4: s -> !c\n1: s | !c | !!x", "1/inf[1] 2/1.5[-1 -2][1 2] 3/4[-1 -2] 4/1[1 -2 3]"},
	{"a conjunction", "", "7: a = b & ((!a | !b) & a)", "1/7[-1 2][1 -2][-1 -2][1]"},
	{"no blanks", "", "2:a-1->x[1,2]&a-1!=b", "1/2[-1 2][-1 -3][1 3]"},
	{"case, line ends, comments and empty rows", "", "\ufeff# title: x\r\n\r\n HARD :\ta # why\r\n", "3/inf[1]"},
	{"a decimal comma", "", "1,5: a", "1/1.5[1]"},
	{"two spellings of an accent", "", "1: Sätra | !Sa\u0308tra", "1/1[1 -1]"},
	{"Windows-1252", "", "1: S\xe4tra", "1/1[1]"},
	{"CNF", "", "c a: b\np cnf 3 2\n1\nc x\n-2 0 3 0 c why\n%\n0\n", "3/1[1 -2] 5/1[3]"},
	{"WCNF with TOP", "", "p wcnf 1 3 18446744073709551615\n18446744073709551615 1 0\n49 -1 0\n0 0\n", "2/inf[1] 3/49[-1] 4/0[]"},
	{"WCNF without", "", "p wcnf 1 1\n50 1 0\n", "2/50[1]"},
	{"WCNF since 2022", "", "c x\nh 1 2 0\n3 -1 -1 0\n", "2/inf[1 2] 3/3[-1 -1]"},
	{"a WCNF named after its CNF", "f.cnf.wcnf", "3 -1 2 0\n", "1/3[-1 2]"},
	{"a CNF named after its WCNF", "f.wcnf.cnf.gz", "3 -1 2 0\n", "1/1[3 -1 2]"},
	{"decimal weights", "", "0.5 1 0\n1e1 -1 0\n", "1/0.5[1] 2/10[-1]"},
	{"a decimal TOP", "", "p wcnf 1 3 2.5\n2.50 1 0\n2 -1 0\n3 1 0\n", "2/inf[1] 3/2[-1] 4/inf[1]"},
	{"an empty WCNF", "f.wcnf", "c nothing\n", ""},
}

func TestFilesGiveTheirConstraints(t *testing.T) {
	for _, test := range readable {
		if f, err := read(test.name, test.text); err != nil {
			t.Errorf("%s: %v", test.about, err)
		} else if constraints(f) != test.want {
			t.Errorf("%s: got %s", test.about, constraints(f))
		}
	}
}

var faulty = []struct {
	text         string
	want         error
	line, column int
}{
	{"1: a\nMy rota\n", textio.ErrSyntax, 2, 1},
	{"1: ä = ", textio.ErrSyntax, 1, 8},
	{"1: a = b = c", textio.ErrSyntax, 1, 10},
	{"1: ~a", textio.ErrSyntax, 1, 4},
	{"1: -a", textio.ErrSyntax, 1, 4},
	{"1: (a | b", textio.ErrSyntax, 1, 10},
	{"1: " + strings.Repeat("(", 999), textio.ErrLimit, 1, 105},
	{" -2: a", graphcore.ErrNegativeWeight, 1, 2},
	{"soft: a", decimal.ErrNotANumber, 1, 1},
	{"1,500: a", textio.ErrAmbiguous, 1, 1},
	{"p cnf 2 1\n1 x 0\n", textio.ErrSyntax, 2, 3},
	{"p cnf 2 1\n1\n2\n", textio.ErrSyntax, 2, 1},
	{"p cnf 2000000000 1\n1 0\n", textio.ErrLimit, 1, 1},
	{"h 1 0\n1 1000000000 0\n", textio.ErrLimit, 2, 1},
	{"4611686018427387904 1 0\n1 1 0\n", graphcore.ErrOverflow, 2, 1},
}

func TestFaultsNameTheirLineAndColumn(t *testing.T) {
	for _, test := range faulty {
		_, err := read("", test.text)
		var placed *textio.Error
		if !errors.Is(err, test.want) || !errors.As(err, &placed) || placed.Line != test.line || placed.Column != test.column {
			t.Errorf("%.30q: got %v; want %v at %d:%d", test.text, err, test.want, test.line, test.column)
		}
	}
}

func FuzzAConstraintsTextReadsAsOneConstraint(f *testing.F) {
	for _, test := range readable {
		f.Add(test.text)
	}
	for _, test := range faulty {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read("", text)
		if err != nil {
			if !errors.As(err, new(*textio.Error)) {
				t.Errorf("%v has no place", err)
			}
			return
		}
		for id := range min(file.Formula.NumConstraints(), 3) {
			again, err := Read(t.Context(), strings.NewReader(file.Text(id)), "", Options{Format: file.Format})
			if !errors.Is(err, textio.ErrLimit) && !errors.Is(err, graphcore.ErrOverflow) && (err != nil || again.Formula.NumConstraints() != 1) {
				t.Errorf("%q: %v", file.Text(id), err)
			}
		}
	})
}

func ExampleRead() {
	f, err := Read(context.Background(), strings.NewReader("hard: a\n2.5: a -> b  # a remark\n"), "rota.csp", Options{})
	if err != nil {
		panic(err)
	}
	fmt.Printf("line %d: %s\n", f.Line(1), f.Text(1))
	// Output: line 2: 2.5: a -> b
}
