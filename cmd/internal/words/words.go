// Package words puts numbers, lists and names into messages and tables.
package words

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Counted writes "1 edge" or "2 edges".
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + Plural(noun)
}

// Plural knows the nouns of cutkit.
func Plural(noun string) string {
	switch noun {
	case "vertex":
		return "vertices"
	case "bus":
		return "buses"
	}
	return noun + "s"
}

// Abridged lists items in at most so many places.
func Abridged(items []string, most int) string { return AbridgedFrom(items, len(items), most) }

// AbridgedFrom is [Abridged] for a list of some length, of which only the first are at hand.
func AbridgedFrom(first []string, length, most int) string {
	if length > most {
		return fmt.Sprintf("%s and %d more", strings.Join(first[:most-1], ", "), length-most+1)
	}
	return strings.Join(first, ", ")
}

// Shown quotes a name that a terminal would act on or hide.
func Shown(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return strconv.QuoteToGraphic(name)
	}
	return name
}

// Printable escapes the control characters in a message, but for line ends and tabs.
func Printable(message string) string {
	var b strings.Builder
	for _, r := range message {
		if unicode.IsGraphic(r) || r == '\n' || r == '\t' {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}
