package text

// What a certificate shows, and what a check has.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

// Certificate returns one line on that of an answer.
func Certificate(c *schema.Certificate) string {
	line := fmt.Sprintf("%s shows that %s", c.Path, c.Message)
	switch {
	case c.Shows == schema.ShowsNothing:
		line = "no certificate: " + c.Message
	case c.Stopped != "":
		line = fmt.Sprintf("%s before the proof was whole; %s shows only that %s", c.Stopped.Clause(), c.Path, c.Message)
	case c.Shows != schema.ShowsBest:
		line = fmt.Sprintf("%s shows only that %s", c.Path, c.Message)
	}
	return words.Printable(line)
}

var checkHeadings = map[schema.Level]string{
	schema.ShowsValid: "valid",
	schema.ShowsBound: "valid and within a gap",
	schema.ShowsValue: "valid and best, but for ties",
	schema.ShowsBest:  "valid and best",
}

func (p *page) check(c *schema.Check) {
	if c.Message != "" {
		fmt.Fprintf(p, "%s: %s\n", c.Status, words.Printable(c.Message))
		return
	}
	if c.Solutions == 0 {
		fmt.Fprintln(p, "valid: infeasible, as the answer says")
	} else {
		fmt.Fprintf(p, "%s: %s\n", checkHeadings[c.Shows], words.Counted(c.Solutions, "solution"))
	}
	fmt.Fprintf(p, "This proves that %s.\n", c.Proved)
	if c.NotProved != "" {
		fmt.Fprintf(p, "It does not prove %s.\n", c.NotProved)
	}
	if len(c.Certificates) > 1 || c.Shows == schema.ShowsValid {
		p.shortfalls(c.Certificates)
	}
	if len(c.NotChecked) > 0 {
		fmt.Fprintf(p, "These fields were not verified: %s.\n", words.Printable(strings.Join(c.NotChecked, ", ")))
	}
	if c.Skipped > 0 {
		fmt.Fprintf(p, "Nothing was verified of %s with no solution.\n", words.Counted(c.Skipped, "answer"))
	}
}

// shortfalls lists the first of the certificates that do not show all.
func (p *page) shortfalls(all []schema.Certificate) {
	short := slices.DeleteFunc(slices.Clone(all), func(c schema.Certificate) bool { return c.Shows == schema.ShowsBest })
	for _, c := range short[:min(len(short), maxListed)] {
		fmt.Fprintf(p, "Answer %d: %s.\n", c.Answer, c.Message)
	}
	if more := len(short) - maxListed; more > 0 {
		fmt.Fprintf(p, "... and %d more that fall short; --json has them all.\n", more)
	}
}
