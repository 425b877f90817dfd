//go:build unix

package main

// The manual is tested. A "console" block is commands after "$ ", each with its output,
// where a line "..." stands for any lines. A "go" block is a whole program whose last
// comment has its output, or else an excerpt of a file that the tests compile.

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

var block = regexp.MustCompile("(?ms)^```(console|go)\n(.*?)^```$")

func TestTheManualsCommandsAndProgramsDoWhatItSays(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	pages, _ := filepath.Glob(root + "/docs/*.md")
	if len(pages) == 0 {
		t.Skip("the manual is in a checkout, and not in this module")
	}
	for _, page := range append(pages, root+"/README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text, err := os.ReadFile(page)
			must(t, err)
			scratch := t.TempDir()
			must(t, os.CopyFS(scratch+"/docs", os.DirFS(root+"/docs")))
			for _, match := range block.FindAllStringSubmatch(string(text), -1) {
				if match[1] == "go" {
					checkProgram(t, scratch, match[2])
					continue
				}
				for _, step := range strings.Split("\n"+match[2], "\n$ ")[1:] {
					command, want, _ := strings.Cut(step, "\n")
					checkCommand(t, scratch, command, want)
				}
			}
		})
	}
}

func checkCommand(t *testing.T, dir, command, want string) {
	if _, err := exec.LookPath("parallel"); err != nil && strings.Contains(command, "parallel ") && os.Getenv("CI") == "" {
		t.Skip("GNU parallel is not installed")
	}
	if strings.HasPrefix(command, "go ") {
		dir = root
	}
	cmd := exec.CommandContext(t.Context(), "bash", "-o", "pipefail", "-c", command)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, `(?s:.*)`)
	got := regexp.MustCompile(`(?m) +$`).ReplaceAllString(strings.TrimSpace(string(out)), "")
	if !regexp.MustCompile(`\A`+pattern+`\z`).MatchString(got) || err != nil && want == "" {
		t.Errorf("$ %s\n%s\n(%v), but the manual has:\n%s", command, got, err, want)
	}
}

func checkProgram(t *testing.T, scratch, code string) {
	if _, want, isProgram := strings.Cut(code, "// Output: "); isProgram {
		path := filepath.Join(scratch, "main.go")
		must(t, os.WriteFile(path, []byte(code), 0o644))
		want, _, _ = strings.Cut(want, "\n")
		checkCommand(t, root, "go run "+path, want)
		return
	}
	examples, _ := filepath.Glob(root + "/*/example_test.go")
	deeper, _ := filepath.Glob(root + "/*/*/example_test.go")
	if !slices.ContainsFunc(append(examples, deeper...), func(path string) bool {
		text, _ := os.ReadFile(path)
		return strings.Contains(string(text), code)
	}) {
		t.Errorf("no example has this code:\n%s", code)
	}
}
