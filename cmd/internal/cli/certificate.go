package cli

// The file of a certificate.

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

const proverLimit = "without a time limit, the prover stops after 2^32 visits to arcs, or about half a minute"

// addCertificateFlag refuses an empty path, as that of a variable which is not set would turn the proof off.
func addCertificateFlag(cmd *cobra.Command, path *string, usage string) {
	accept := func(text string) error {
		if text == "" {
			return errors.New("name a file")
		}
		return nil
	}
	cmd.Flags().Var(value{word{path, accept}, "FILE"}, "certificate", usage)
}

func (o *outputs) addCertificate(cmd *cobra.Command, command schema.Command) {
	if !command.Takes("certificate") {
		cmd.Flags().VarPF(refused{command.Refuse("certificate")}, "certificate", "", "").Hidden = true
		return
	}
	addCertificateFlag(cmd, &o.certificate, "also write to this `FILE` a proof that no answer is better, which check verifies; "+proverLimit)
}

// checkCertificate fails if its file is that of another output.
func (o *outputs) checkCertificate() error {
	if o.certificate == "" {
		return nil
	}
	own, _ := filepath.Abs(o.certificate)
	isOwn := func(path string) bool {
		other, _ := filepath.Abs(path)
		return path != "" && other == own
	}
	file, _ := os.Stat(o.certificate)
	stdout, _ := os.Stdout.Stat()
	switch {
	case o.certificate == "-" || os.SameFile(file, stdout) && file.Mode().IsRegular():
		return schema.Misuse("--certificate needs a file of its own, as standard output has the answer")
	case slices.ContainsFunc([]string{o.graph, o.plot, o.model}, isOwn):
		return schema.Misuse("--certificate needs a file of its own, and another flag names " + o.certificate)
	}
	return nil
}

// saveCertificate moves the claims of a report to their file. It comes before the report is printed, and if it has
// nothing to write or fails, it removes the file of an earlier run. So no answer stands beside another's certificate.
func (o *outputs) saveCertificate(report schema.Report) (err error) {
	answer, isAnswer := report.(*schema.Answer)
	if !isAnswer || answer.Certificate == nil {
		return nil
	}
	if c := answer.Certificate; c.Claims != nil {
		err = textio.WriteFile(o.certificate, func(w io.Writer) error {
			_, err := w.Write(schema.Claims(c.Claims))
			return err
		})
		if err == nil {
			c.Path, c.Claims = o.certificate, nil
			return nil
		}
		answer.Certificate = schema.NoCertificate("its file could not be written")
	}
	if _, isRegular := regularSize(o.certificate); isRegular {
		err = errors.Join(err, os.Remove(o.certificate))
	}
	return err
}
