package main

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/pem"
	"math/big"
	"testing"
	"time"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

// certificate returns the flags for one that signs itself.
func certificate(t *testing.T, name string) []string {
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{SerialNumber: big.NewInt(1), DNSNames: []string{name}, NotAfter: time.Now().Add(time.Hour)}
	cert, _ := x509.CreateCertificate(nil, template, template, public, private)
	key, _ := x509.MarshalPKCS8PrivateKey(private)
	certFile := clitest.File(t, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert})))
	keyFile := clitest.File(t, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))
	return []string{"-tls-cert", certFile, "-tls-key", keyFile, "-tls-ca", certFile}
}

func TestRunReachesItsOwnServerUnderAnyCertificate(t *testing.T) {
	Convey("The certificate may be for localhost, or for the name that workers use", t, func() {
		for _, name := range []string{"localhost", "squares.example"} {
			args := append(certificate(t, name), "-listen", "localhost:0", "-min-score", "90", "-size", "3", "run")
			outcome := clitest.Run(t, run, "", args...)
			So(outcome.Err, ShouldNotContainSubstring, "cannot reach")
			So(outcome.Status, ShouldEqual, 0)
		}
	})
}
