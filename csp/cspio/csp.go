package cspio

// The .csp format:
//
//	line    = ( number | "hard" ) ":" terms
//	terms   = term { "&" term }
//	term    = "(" terms ")" | literal ( "=" | "!=" | "->" ) literal | literal { "|" literal }
//	literal = { "!" } name

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/textio"
	"golang.org/x/text/unicode/norm"
)

// maxNesting is the most brackets that may be open.
const maxNesting = 100

type parser struct {
	*reader
	at       int // in the line
	terms    []csp.Term
	literals []csp.Literal
	composed map[string]csp.Literal // the variables whose names are not ASCII, by normal form
}

func (r *reader) readCSP() error {
	p := &parser{reader: r, composed: map[string]csp.Literal{}}
	for line, ok := r.Next(); ok; line, ok = r.Next() {
		r.line, _, _ = bytes.Cut(line, []byte("#"))
		p.at = 0
		if p.skipSpace() {
			if err := p.constraint(); err != nil {
				return err
			}
		}
	}
	return nil
}

// skipSpace reports whether anything is left of the line.
func (p *parser) skipSpace() bool {
	for p.at < len(p.line) {
		c, size := utf8.DecodeRune(p.line[p.at:])
		if !unicode.IsSpace(c) && c != '\ufeff' {
			return true
		}
		p.at += size
	}
	return false
}

func (p *parser) take(token string) bool {
	if p.skipSpace(); !bytes.HasPrefix(p.line[p.at:], []byte(token)) {
		return false
	}
	p.at += len(token)
	return true
}

func (p *parser) expected(what string) error {
	if !p.skipSpace() {
		return p.syntaxAt(p.at, "expected "+what+", but the line ends")
	}
	return p.syntaxAt(p.at, fmt.Sprintf("expected %s, not %.20q", what, bytes.TrimSpace(p.line[p.at:])))
}

func (p *parser) constraint() error {
	start := p.at
	weight, _, found := bytes.Cut(p.line[start:], []byte(":"))
	if !found {
		return p.syntaxAt(start, `expected a weight or "hard", a colon, and a constraint; start a title or a remark with #`)
	}
	n, err := parseWeight(bytes.TrimSpace(weight))
	if err == nil {
		err = p.weights.Append(n)
	}
	if err != nil {
		return p.faultAt(start, err)
	}
	p.at, p.terms, p.literals = start+len(weight)+1, p.terms[:0], p.literals[:0]
	if err := p.conjunction(0); err != nil {
		return err
	}
	if p.skipSpace() {
		return p.expected(`"&" or the end of the line`)
	}
	p.file.Formula.Prefer(0, p.terms...)
	p.file.text = append(p.file.text, bytes.TrimSpace(p.line[start:])...)
	p.endConstraint(p.Line())
	return nil
}

var mayBeThousands = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

func parseWeight(text []byte) (decimal.Number, error) {
	if bytes.EqualFold(text, []byte("hard")) {
		return decimal.Infinity(), nil
	}
	if bytes.Count(text, []byte(",")) == 1 && !bytes.Contains(text, []byte(".")) {
		if mayBeThousands.Match(text) {
			return decimal.Number{}, fmt.Errorf("%w: the comma in %q may be decimal or group thousands; write a point, or nothing", textio.ErrAmbiguous, text)
		}
		text = bytes.Replace(text, []byte(","), []byte("."), 1)
	}
	n, err := decimal.Parse(text)
	switch {
	case err != nil:
		return n, fmt.Errorf("the weight %w", err)
	case n.Negative():
		return n, fmt.Errorf("%w %.40s", graphcore.ErrNegativeWeight, text)
	}
	return n, nil
}

func (p *parser) conjunction(depth int) error {
	for more := true; more; more = p.take("&") {
		if !p.take("(") {
			if err := p.term(); err != nil {
				return err
			}
			continue
		}
		if depth == maxNesting {
			return p.faultAt(p.at, fmt.Errorf("%w: at most %d brackets may be open", textio.ErrLimit, maxNesting))
		}
		if err := p.conjunction(depth + 1); err != nil {
			return err
		}
		if !p.take(")") {
			return p.expected(`")"`)
		}
	}
	return nil
}

var relations = []struct {
	token string
	term  func(a, b csp.Literal) csp.Term
}{{"=", csp.Equal}, {"!=", csp.Differ}, {"->", csp.Implies}}

func (p *parser) term() error {
	a, err := p.literal()
	if err != nil {
		return err
	}
	for _, r := range relations {
		if p.take(r.token) {
			b, err := p.literal()
			p.terms = append(p.terms, r.term(a, b))
			return err
		}
	}
	start := len(p.literals)
	for p.literals = append(p.literals, a); err == nil && p.take("|"); p.literals = append(p.literals, a) {
		a, err = p.literal()
	}
	p.terms = append(p.terms, csp.Or(p.literals[start:]...))
	return err
}

func (p *parser) literal() (csp.Literal, error) {
	negated := false
	for p.take("!") {
		negated = !negated
	}
	start, plain := p.at, true
	for p.at < len(p.line) {
		c, size := utf8.DecodeRune(p.line[p.at:])
		inner := p.at > start && strings.ContainsRune("-.,[]'/", c) && !bytes.HasPrefix(p.line[p.at:], []byte("->"))
		if !unicode.IsLetter(c) && !unicode.IsNumber(c) && !unicode.IsMark(c) && !strings.ContainsRune("_$@", c) && !inner {
			break
		}
		p.at, plain = p.at+size, plain && size == 1
	}
	if p.at == start {
		return 0, p.expected(`a variable, with "!" to negate it`)
	}
	v := p.variable(string(p.line[start:p.at]), plain)
	if negated {
		return v.Not(), nil
	}
	return v, nil
}

// variable takes the two spellings of an accented letter as one name.
func (p *parser) variable(name string, plain bool) csp.Literal {
	if plain {
		return p.file.Formula.Var(name)
	}
	key := norm.NFC.String(name)
	if p.composed[key] == 0 {
		p.composed[key] = p.file.Formula.Var(name)
	}
	return p.composed[key]
}
