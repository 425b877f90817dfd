package main

// The commands of the scripts that look into pictures and maps.

import (
	"encoding/xml"
	"image/png"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// checkPicture is "picture FILE TEXT...". An SVG must be well formed, with each text as that of an
// element. A PNG must have something black in it.
func checkPicture(ts *testscript.TestScript, _ bool, args []string) {
	content := strings.NewReader(ts.ReadFile(args[0]))
	if strings.HasSuffix(args[0], ".png") {
		checkPNG(ts, content)
		return
	}
	var texts []string
	for decoder := xml.NewDecoder(content); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		}
		ts.Check(err)
		if text, ok := token.(xml.CharData); ok && strings.TrimSpace(string(text)) != "" {
			texts = append(texts, string(text))
		}
	}
	for _, want := range args[1:] {
		if !slices.Contains(texts, want) {
			ts.Fatalf("%s lacks the text %q, and has %q", args[0], want, texts)
		}
	}
}

func checkPNG(ts *testscript.TestScript, content io.Reader) {
	picture, err := png.Decode(content)
	ts.Check(err)
	size := picture.Bounds().Size()
	for i := range size.X * size.Y {
		if r, g, b, _ := picture.At(i%size.X, i/size.X).RGBA(); r+g+b == 0 {
			return
		}
	}
	ts.Fatalf("the picture is blank")
}

// checkWithGDAL is "ogrinfo FILE TEXT...". GDAL must read the file without a warning, and say each
// text. Only CI demands that it is installed.
func checkWithGDAL(ts *testscript.TestScript, _ bool, args []string) {
	if _, err := exec.LookPath("ogrinfo"); err != nil && os.Getenv("CI") == "" {
		ts.Logf("ogrinfo is not installed")
		return
	}
	ts.Check(ts.Exec("ogrinfo", "-ro", "-al", args[0]))
	if warnings := ts.ReadFile("stderr"); warnings != "" {
		ts.Fatalf("ogrinfo warns: %s", warnings)
	}
	for _, want := range args[1:] {
		if !strings.Contains(ts.ReadFile("stdout"), want) {
			ts.Fatalf("ogrinfo does not say %q", want)
		}
	}
}
