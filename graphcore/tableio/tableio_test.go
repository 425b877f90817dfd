package tableio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/flowaug/cutkit/graphcore/textio"
)

var columns = []Column{
	{Names: []string{"id"}},
	{Names: []string{"source", "from"}, Required: true},
	{Names: []string{"max_weight"}, Numeric: true},
}

// rows writes each row as its line and its cells, or "!" if it is malformed.
func rows(t *Table) string {
	var all []string
	for _, row := range t.Rows {
		cells := strings.Join(row.Cells, "|")
		if row.Err != nil {
			cells = "!"
		}
		all = append(all, fmt.Sprint(row.Line, ":", cells))
	}
	return strings.Join(all, " ")
}

var readable = []struct{ text, want, note string }{
	{"Max Weight,FROM\nNA,a\n\"1,200.5\",b\n\"2,500\",c\n", "2:|a| 3:|b|1200.5 4:|c|2500", ""},
	{"sep=;\n;source;max_weight\n0;a;1,50\n", "3:|a|1.50", ""},
	{"Plan B\nsource,remark\na,x\n", "3:|a|", `"remark"`},
	{"id,source\n#1,a\n# 2,b\n# prose\nthird,c\n", "2:#1|a| 5:third|c|", "line 3 looks like a row"},
	{"id,source,max_weight\n#1,a,2\n", "2:#1|a|2", "line 2 starts with #"},
	{"source,id\n#a,1\nb,2\n", "3:2|b|", "line 2 looks like a row"},
	{"id,source\n1\n2,a,b\n\"3,a\n4,\n", "2:! 3:! 4:! 5:4||", ""},
	{"id,source\n\"two\nlines\",a\n", "2:two\nlines|a|", ""},
	{"", "", "no rows"},
}

func TestTablesGiveTheKnownColumns(t *testing.T) {
	for _, test := range readable {
		table, err := Read(t.Context(), strings.NewReader(test.text), "", columns, Options{})
		if err != nil {
			t.Errorf("%q: %v", test.text, err)
		} else if notes := strings.Join(table.Notes, "\n"); rows(table) != test.want || !strings.Contains(notes, test.note) || test.note == "" && notes != "" {
			t.Errorf("%q: got %s with the notes %q", test.text, rows(table), notes)
		}
	}
}

func TestDoubtfulTablesAreRefused(t *testing.T) {
	for text, says := range map[string]string{
		"source,max_wieght\na,1\n":     "line 1: ambiguous input: the column \"max_wieght\" is not known; did you mean max_weight?",
		"source,weight\na,1\n":         "did you mean max_weight?",
		"id,sorce\n1,a\n":              "did you mean source?",
		"source,from\na,b\n":           "keep one",
		"\n1,a\n":                      "line 2: malformed input: expected a header with source and any of id, max_weight",
		"source;max_weight\na;1.500\n": "line 2: ambiguous input: the point in \"1.500\"",
	} {
		_, err := Read(t.Context(), strings.NewReader(text), "", columns, Options{})
		if !errors.As(err, new(*textio.Error)) || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzRowsComeInTheOrderOfTheirLines(f *testing.F) {
	for _, test := range readable {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Read(t.Context(), strings.NewReader(text), "", columns, Options{})
		if err != nil {
			if !errors.As(err, new(*textio.Error)) {
				t.Errorf("%v has no place", err)
			}
			return
		}
		for i, row := range table.Rows {
			if len(row.Cells) != len(columns) || i > 0 && row.Line <= table.Rows[i-1].Line {
				t.Errorf("row %d is %+v", i, row)
			}
		}
	})
}

func ExampleRead() {
	columns := []Column{
		{Names: []string{"site"}, Required: true},
		{Names: []string{"demand", "load"}, Numeric: true},
	}
	table, err := Read(context.Background(), strings.NewReader("Load (MW);Site\n1.250,5;port\n"), "sites.csv", columns, Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(table.Rows[0].Cells)
	// Output: [port 1250.5]
}

func TestAStreamGivesTheRowsAndNotesOfAFile(t *testing.T) {
	for _, test := range readable {
		var all Table
		err := Stream(t.Context(), iotest.OneByteReader(strings.NewReader(test.text)), "", columns, Options{}, func(more Table) error {
			all.Rows = append(all.Rows, more.Rows...)
			all.Notes = append(all.Notes, more.Notes...)
			return nil
		})
		if err != nil || rows(&all) != test.want || !strings.Contains(fmt.Sprint(all.Notes), test.note) {
			t.Errorf("%q: got %s, %q, %v", test.text, rows(&all), all.Notes, err)
		}
	}
}

func TestAStreamReadsNoFurtherThanItsRowAndJudgesANumberByThoseBefore(t *testing.T) {
	lines := []string{"source;max_weight\na;1.234\n", "é;1,5\n", "c;2.5\n", "d;1.234,5\n", "e;1.234\n"}
	in, pipe := io.Pipe()
	go fmt.Fprint(pipe, lines[0])
	var all Table
	err := Stream(t.Context(), in, "", columns, Options{}, func(more Table) error {
		if all.Rows = append(all.Rows, more.Rows...); len(all.Rows) == len(lines) {
			return pipe.Close()
		}
		go fmt.Fprint(pipe, lines[len(all.Rows)])
		return nil
	})
	if err != nil || rows(&all) != "2:! 3:|é|1.5 4:! 5:|d|1234.5 6:|e|1234" {
		t.Errorf("got %s, %v", rows(&all), err)
	}
}
