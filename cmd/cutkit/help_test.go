package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestTheHelpGroupsEveryCommandAndEveryFlag(t *testing.T) {
	help := func(args ...string) string {
		out, err := exec.CommandContext(t.Context(), "cutkit", append(args, "--help")...).Output()
		if err != nil {
			t.Fatal(args, err)
		}
		return string(out)
	}
	_, grouped, _ := strings.Cut(help(), "\nCuts and failures in a network:\n")
	grouped, _, _ = strings.Cut(grouped, "\nReading:\n")
	commands := regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(grouped, -1)
	if len(commands) != 17 || strings.Contains(grouped, "Commands:") {
		t.Errorf("the commands are:\n%s", grouped)
	}
	onlyHelp := regexp.MustCompile(`(?s)\nReading:\n.*\nAsking:\n.*\nWriting:\n.*\nOther flags:\n  -h, --help +help for \w+\n(\nRun .*)?$`)
	for _, command := range commands {
		if text := help(command[1]); !onlyHelp.MatchString(text) {
			t.Errorf("%s has a flag in no group:\n%s", command[1], text)
		}
	}
}
