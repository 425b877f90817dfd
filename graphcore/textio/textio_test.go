package textio

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func readLines(in io.Reader, encoding string) (lines []string, err error) {
	r, err := NewReader(context.Background(), in, "f", encoding)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	for line, ok := r.Next(); ok; line, ok = r.Next() {
		lines = append(lines, string(line))
	}
	return lines, r.Err()
}

func compressed(t testing.TB, text string, open func(io.Writer) (io.WriteCloser, error)) string {
	var out bytes.Buffer
	w, err := open(&out)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	if err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return out.String()
}

func asGzip(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil }

const clean = "ab\n\nSätra €\n"

func saved(t testing.TB) map[string]string {
	in := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	return map[string]string{
		"clean":                        clean,
		"no last line end":             strings.TrimSuffix(clean, "\n"),
		"CRLF":                         strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                           strings.ReplaceAll(clean, "\n", "\r"),
		"DOS end of file":              clean + "\x1a",
		"UTF-8 mark":                   "\ufeff" + clean,
		"UTF-16LE":                     in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE, unmarked":           in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":                       in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":                 in(charmap.Windows1252),
		"gzip":                         compressed(t, clean, asGzip),
		"xz":                           compressed(t, clean, func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) }),
		"zstd after a skippable frame": "\x5e\x2a\x4d\x18\x02\x00\x00\x00ab" + compressed(t, clean, func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) }),
		"zstd":                         compressed(t, clean, func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) }),
		"bzip2":                        "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x5a\xd3\x35\x2a\x00\x00\x03\x53\xd5\x00\x10\x40\x00\x08\x00\x30\x00\x14\x00\x10\x00\x04\x04\x08\x00\x10\x00\x20\x00\x22\x98\x01\xea\x10\x34\x0d\x07\x4c\x85\x94\x5a\xc0\x03\x85\xdc\x91\x4e\x14\x24\x16\xb4\xcd\x4a\x80",
	}
}

func TestEveryWayToSaveAFileGivesTheSameLines(t *testing.T) {
	for name, text := range saved(t) {
		for _, in := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, err := readLines(in, ""); err != nil || !slices.Equal(got, []string{"ab", "", "Sätra €"}) {
				t.Errorf("%s: got %q, %v", name, got, err)
			}
		}
	}
	if got, err := readLines(strings.NewReader("\xa3\xf3d\x9f"), "windows-1250"); err != nil || got[0] != "Łódź" {
		t.Errorf("a named encoding: got %q, %v", got, err)
	}
}

func TestWhatIsNoTextOrPastALimitIsRefused(t *testing.T) {
	whole := compressed(t, strings.Repeat("a,b\n", 1000), asGzip)
	for _, test := range []struct {
		text, says string
		want       error
	}{
		{"a\nb\x00", "line 2", ErrSyntax},
		{"ä\n\xe4\n", "line 2", ErrAmbiguous},
		{"PK\x03\x04", "workbook", ErrSyntax},
		{whole[:len(whole)-6], "cut short", ErrSyntax},
		{"\n" + strings.Repeat("x", MaxLine+2), "line 2", ErrLimit},
		{compressed(t, strings.Repeat(strings.Repeat("x", freeOutput/8)+"\n", 32), asGzip), "expands", ErrLimit},
		{"\xfd7zXZ\x00\x00\x01\x69\x22\xde\x36\x02\x00\x21\x01\x28", "xz data needs a dictionary", ErrLimit},
		{"\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00", "zstd data needs a dictionary", ErrLimit},
	} {
		if _, err := readLines(strings.NewReader(test.text), ""); !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.says) {
			t.Errorf("%.20q: got %v, want %v and %q", test.text, err, test.want, test.says)
		}
	}
}

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	path, full := filepath.Join(t.TempDir(), "out"), errors.New("the disk is full")
	write := func(text string, fault error) error {
		return WriteFile(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, fault)
		})
	}
	first, second := write("old", nil), write("half", full)
	got, _ := os.ReadFile(path)
	if all, _ := os.ReadDir(filepath.Dir(path)); first != nil || !errors.Is(second, full) || string(got) != "old" || len(all) != 1 {
		t.Errorf("got %v, then %v; the file has %q, and the folder %v", first, second, got, all)
	}
}

func FuzzLinesHoldNoLineEndAndNoNUL(f *testing.F) {
	for _, text := range saved(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		lines, err := readLines(strings.NewReader(text), "")
		if err != nil && !errors.As(err, new(*Error)) || strings.ContainsAny(strings.Join(lines, ""), "\r\n\x00") {
			t.Errorf("got %q, %v", lines, err)
		}
	})
}

func ExampleReader() {
	r, err := NewReader(context.Background(), strings.NewReader("one\r\nd\xe9j\xe0"), "notes.txt", "")
	if err != nil {
		panic(err)
	}
	defer r.Close()
	for line, ok := r.Next(); ok; line, ok = r.Next() {
		fmt.Printf("%d: %s\n", r.Line(), line)
	}
	// Output:
	// 1: one
	// 2: déjà
}

func TestOnlyAGuessedEncodingGetsANote(t *testing.T) {
	for text, want := range map[string]int{"Koln": 0, "Köln": 0, "K\xf6ln": 1} {
		r, err := NewReader(context.Background(), strings.NewReader(text), "", "")
		if err != nil {
			t.Fatal(err)
		}
		r.Next()
		if notes := r.Notes(); len(notes) != want {
			t.Errorf("%q has the notes %q", text, notes)
		}
		r.Close()
	}
}
