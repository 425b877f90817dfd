package table

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/flowaug/cutkit/graphcore/textio"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

var (
	// errOpenQuote means that the row goes on in the next line, or is malformed.
	errOpenQuote = fmt.Errorf("%w: a quote is never closed", textio.ErrSyntax)

	errAfterQuote = fmt.Errorf(`%w: text follows a closing quote; write "" for a quote within quotes`, textio.ErrSyntax)
)

// A splitter cuts rows into fields, as RFC 4180 does. But it trims the blanks around a
// field, lets an unquoted field hold quotes, takes single quotes too, and keeps a field
// in brackets whole, as Python writes its tuples and dictionaries unquoted.
type splitter struct {
	separator byte

	// literal takes single quotes and brackets as any other character.
	literal bool

	fields   [][]byte
	unquoted []byte

	singleQuotedAt []int // the fields that were in single quotes

	// unbalanced is true once a bracket of this row has no partner. Looking for the
	// partner of each further one would take quadratic time.
	unbalanced bool
}

// split returns the fields of a row. They are valid until the next call, and while the
// row is. With errOpenQuote, it returns those before the quote.
func (s *splitter) split(row []byte) ([][]byte, error) {
	s.singleQuotedAt = s.singleQuotedAt[:0]
	if s.splitPlain(row) {
		return s.fields, nil
	}
	s.fields = s.fields[:0]
	s.unquoted = s.unquoted[:0]
	s.unbalanced = false
	for at := 0; at <= len(row); at++ {
		for at < len(row) && s.isPadding(row[at]) {
			at++
		}
		rest := row[at:]
		if s.separator == Blanks && (len(rest) == 0 || len(s.fields) >= 2 && isRemark(rest)) {
			break
		}
		length, err := s.takeField(rest)
		if err != nil {
			return s.fields, err
		}
		at += length
	}
	return s.fields, nil
}

// splitPlain splits a row of letters, digits and signs with one separator between its
// fields, as those of large files are, in one pass. It reports false for any other.
func (s *splitter) splitPlain(row []byte) bool {
	fields := s.fields[:0]
	separator := s.separator
	start := 0
	for i, c := range row {
		switch {
		case c == separator && i > start:
			fields = append(fields, row[start:i])
			start = i + 1
		case c == separator || c < '+' || c > 'z' || c == '[':
			return false
		}
	}
	s.fields = append(fields, row[start:])
	return start < len(row)
}

// isRemark reports whether the rest of a row is a comment.
func isRemark(rest []byte) bool { return rest[0] == '#' && (len(rest) == 1 || isBlank(rest[1])) }

// takeField adds the field that text starts with, and returns where its separator is.
func (s *splitter) takeField(text []byte) (int, error) {
	end := 0
	if len(text) > 0 && (!s.literal || text[0] == '"') {
		switch text[0] {
		case '"':
			return s.takeQuoted(text)
		case '\'':
			if closing, separator, ok := s.singleQuoted(text); ok {
				s.singleQuotedAt = append(s.singleQuotedAt, len(s.fields))
				s.fields = append(s.fields, Trim(text[1:closing]))
				return separator, nil
			}
		case '(', '[', '{':
			end = s.bracketed(text)
		}
	}
	for end < len(text) && !s.isSeparator(text[end]) {
		end++
	}
	s.fields = append(s.fields, Trim(text[:end]))
	return end, nil
}

func (s *splitter) takeQuoted(text []byte) (int, error) {
	start := len(s.unquoted)
	at := 1
	for {
		length := bytes.IndexByte(text[at:], '"')
		if length < 0 {
			return 0, errOpenQuote
		}
		s.unquoted = append(s.unquoted, text[at:at+length]...)
		at += length + 1
		if at == len(text) || text[at] != '"' {
			break
		}
		s.unquoted = append(s.unquoted, '"')
		at++
	}
	separator, ok := s.separatorAfter(text, at)
	if !ok {
		return 0, errAfterQuote
	}
	s.fields = append(s.fields, Trim(s.unquoted[start:]))
	return separator, nil
}

// singleQuoted finds the quote that closes a field. A name may start with an apostrophe,
// so the next one counts only if it ends the field.
func (s *splitter) singleQuoted(text []byte) (closing, separator int, ok bool) {
	closing = 1 + bytes.IndexByte(text[1:], '\'')
	if closing == 0 || s.separator == '\t' && bytes.IndexByte(text[:closing], '\t') >= 0 {
		return 0, 0, false
	}
	separator, ok = s.separatorAfter(text, closing+1)
	return closing, separator, ok
}

// separatorAfter skips padding, and reports whether the field ends there.
func (s *splitter) separatorAfter(text []byte, at int) (int, bool) {
	for at < len(text) && s.isPadding(text[at]) && !s.isSeparator(text[at]) {
		at++
	}
	return at, at == len(text) || s.isSeparator(text[at])
}

// bracketed returns where the first separator outside brackets is, or 0 if the brackets
// do not balance.
func (s *splitter) bracketed(text []byte) int {
	if s.unbalanced || s.separator == '\t' {
		return 0
	}
	end, balanced := OutsideBrackets(text, s.isSeparator)
	s.unbalanced = !balanced
	return end
}

// OutsideBrackets returns where the first byte that stop accepts is, outside brackets and
// Python's strings, or else the length of the text. It fails if one of those is left open.
func OutsideBrackets(text []byte, stop func(byte) bool) (at int, balanced bool) {
	depth := 0
	var quote byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
		case (c == '\'' || c == '"') && (i == 0 || strings.IndexByte("([{ ,:", text[i-1]) >= 0):
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case depth > 0 && (c == ')' || c == ']' || c == '}'):
			depth--
		case depth == 0 && stop(c):
			return i, true
		}
	}
	if depth > 0 || quote != 0 {
		return 0, false
	}
	return len(text), true
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func (s *splitter) isSeparator(c byte) bool {
	return c == s.separator || c == '\t' && s.separator == Blanks
}

func (s *splitter) isPadding(c byte) bool { return c == ' ' || c == '\t' && s.separator != '\t' }

// Trim removes white space, and the byte-order marks that joining files leaves.
func Trim(field []byte) []byte {
	plain := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf }
	if len(field) == 0 || plain(field[0]) && plain(field[len(field)-1]) {
		return field
	}
	return bytes.TrimSpace(bytes.Trim(bytes.TrimSpace(field), "\ufeff\u200b"))
}

// withoutEmptyEnd drops the empty fields at the end of a row.
func withoutEmptyEnd(fields [][]byte) [][]byte {
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// cellsOf returns a line's fields as strings, or nil if it is malformed. Those before an
// open quote are enough to judge a row by, though it goes on.
func cellsOf(text []byte, separator byte) []string {
	s := splitter{separator: separator}
	fields, err := s.split(text)
	if err == errAfterQuote {
		return nil
	}
	var cells []string
	for _, field := range withoutEmptyEnd(fields) {
		cells = append(cells, string(field))
	}
	return cells
}
