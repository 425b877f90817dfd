package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/flowaug/cutkit/graphcore/textio"
)

// A table is in Markdown, with a sentence after it.
type table struct {
	rows    [][]string
	summary string
}

func newTable(header ...string) *table {
	rule := strings.Split(strings.Repeat("---: ", len(header)), " ")[:len(header)]
	rule[0] = "---"
	return &table{rows: [][]string{header, rule}}
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func (t *table) String() string {
	var b strings.Builder
	for _, row := range t.rows {
		fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
	}
	if t.summary != "" {
		fmt.Fprintf(&b, "\n%s\n", t.summary)
	}
	return b.String()
}

// replaceIn puts the table between its two marks in a page.
func (t *table) replaceIn(path, name string) error {
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	start, end := "<!-- "+name+" -->\n", "<!-- end -->"
	before, rest, found := strings.Cut(string(page), start)
	_, after, ended := strings.Cut(rest, end)
	if !found || !ended {
		return fmt.Errorf("%s lacks the marks %q and %q", path, start, end)
	}
	return textio.WriteFile(path, func(w io.Writer) error {
		_, err := fmt.Fprint(w, before, start, t.String(), end, after)
		return err
	})
}

// marked puts the name of a row in bold if the row counts in a mean.
func marked(name string, inMean bool) string {
	if inMean {
		return "**" + name + "**"
	}
	return name
}

// digits rounds to two significant digits, or to a whole number from 10 up.
func digits(x float64) string {
	if x >= 10 || x <= 0 {
		return whole(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'f', 1-int(math.Floor(math.Log10(x))), 64)
}

func whole(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", whole(n/1000), n%1000)
}

func ms(d time.Duration) string { return digits(d.Seconds() * 1000) }

func ratio(a, b time.Duration) float64 { return a.Seconds() / b.Seconds() }

func geometricMean(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += math.Log(x)
	}
	return math.Exp(sum / float64(len(xs)))
}
